"""Requests to the macros of an open workbook. The other side is vba/CospBridge.bas.

Saved workbooks keep their macros, so a request, a step or a button of a protocol version never changes its meaning.
"""

import traceback
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..problems import InputError
from .home import log_path

if TYPE_CHECKING:
    import xlwings

PROTOCOL = 1
TRANSFER = "cosp-xl transfer"
"""The very hidden sheet on which tabs are handed to the macros."""

_INFORMATION, _WARNING, _YES_NO_CANCEL = 64, 48, 32 + 3
_LONGEST_MESSAGE = 1000


class MacroError(Exception):
    """Excel could not carry out a request."""


@dataclass(frozen=True)
class Reply:
    """A message for the organiser. With `if_yes` it is a question, whose answer presses one of two buttons."""

    text: str = ""
    ok: bool = True
    if_yes: str = ""
    if_no: str = ""
    show: str | None = None
    """The sheet to bring to the front afterwards."""
    ending: str = ""
    """The last lines, which stay when a long text is cut to fit a message box."""

    @property
    def message(self) -> str:
        room = _LONGEST_MESSAGE - len(self.ending)
        text = self.text if len(self.text) <= room else self.text[: room - 3] + "..."
        return "\n\n".join(filter(None, (text, self.ending)))


def setback(text: str, show: str | None = None) -> Reply:
    """Say that something could not be done, here and in the log."""
    print(text)
    return Reply(text, ok=False, show=show, ending=f"Log: {log_path()}")


def failure(error: Exception) -> Reply:
    """Plain words for any exception. Its traceback goes to the log."""
    if isinstance(error, InputError):
        return setback(str(error))
    traceback.print_exception(error)
    if isinstance(error, MemoryError):
        return setback("The computer ran out of memory. Close other programs, or choose the method hyper-heuristic.")
    if isinstance(error, MacroError):
        return setback(f"Excel could not finish: {error}\n\nLeave any cell that you are editing, and click again.")
    return setback(
        "Something unexpected went wrong. Save your workbook and click again. "
        "If it happens again, run cosp-xl doctor in a terminal, and report it with the log."
    )


def check_protocol(protocol: float) -> None:
    if protocol > PROTOCOL:
        raise InputError("This workbook was made by a newer cosp-xl. Install that version, then run cosp-xl setup.")


class Bridge:
    def __init__(self, book: "xlwings.Book") -> None:
        self.book = book
        self.app = book.app
        self.name = book.name
        # Book.macro does not double the apostrophe of "Ada's conference.xlsm".
        self._serve = self.app.macro("'{}'!CospServe".format(self.name.replace("'", "''")))

    def ask(self, request: str, *arguments: str) -> str:
        answer = self._serve(request, *arguments)
        if not isinstance(answer, str) or not answer.startswith("+"):
            raise MacroError(answer[1:] if isinstance(answer, str) and answer else "The macros did not answer.")
        return answer[1:]

    def reply(self, reply: Reply) -> None:
        """Returns at once. Excel shows the message when it is free."""
        if reply.message or reply.show:
            style = _YES_NO_CANCEL if reply.if_yes else _INFORMATION if reply.ok else _WARNING
            self.ask("reply", reply.message, str(style), reply.if_yes, reply.if_no, reply.show or "")
