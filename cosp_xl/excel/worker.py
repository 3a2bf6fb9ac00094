"""The background process: find a schedule, save it to disk, and only then look for the workbook.

The modules it needs are imported late, because the click that started it waits until it holds the lock.
"""

import contextlib
import datetime as dt
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..phrases import figure
from .bridge import TRANSFER, Bridge, failure
from .runs import BackgroundRun, key_of

if TYPE_CHECKING:
    from ..optimisers.run import Progress
    from .background import RunRequest

SECONDS_OF_PATIENCE = 600
"""How long a busy Excel is waited for. After that, the next click offers the result."""
_SECONDS_BETWEEN_TRIES = 1.0
_COM_ATTEMPTS = 20


def work(run: BackgroundRun) -> None:
    with run.taken() as request:
        _limit_retries()
        status = StatusBar(request, run)
        status.start()
        try:
            run.save(_search(run, request, status))
        finally:
            status.done.set()
    status.join(SECONDS_OF_PATIENCE)
    deliver(run, request.excel)


def _limit_retries() -> None:
    """While a cell is being edited, xlwings on Windows would repeat a call without pause, and starve the search."""
    import xlwings

    if sys.platform == "win32":
        xlwings._xlwindows.N_COM_ATTEMPTS = _COM_ATTEMPTS


def _search(run: BackgroundRun, request: "RunRequest", status: "StatusBar") -> dict[str, Any]:
    try:
        from .. import actions
        from ..optimisers.run import Control

        found = actions.find(request.source, request.task, request.options, Control(status.note, run.should_stop))
    except Exception as error:
        return {"failure": failure(error).text}
    return {"found": found.to_json(), "finished": dt.datetime.now().isoformat()}


class StatusBar(threading.Thread):
    """It has a thread of its own, so that a busy Excel never holds up the search."""

    def __init__(self, request: "RunRequest", run: BackgroundRun) -> None:
        super().__init__(daemon=True)
        self.done = threading.Event()
        self._request, self._run = request, run
        self._progress: Progress | None = None

    def note(self, progress: "Progress") -> None:
        self._progress = progress

    def run(self) -> None:
        while not self.done.is_set():
            with contextlib.suppress(Exception):
                _show(self._request.excel, self._text())
            self.done.wait(_SECONDS_BETWEEN_TRIES)

    def _text(self) -> str:
        progress = self._progress
        parts = ["Stopping" if self._run.should_stop() else progress.stage.rstrip(".") if progress else "Starting"]
        if progress and progress.seconds_left is not None:
            minutes, seconds = divmod(round(progress.seconds_left), 60)
            parts.append(f"{minutes}:{seconds:02} left")
        if progress and progress.best is not None:
            parts.append(f"best score {figure(progress.best)}")
        return f"cosp-xl: {', '.join(parts)} ({self._request.name})"[:255]


def _show(excel: int, text: str | bool) -> None:
    """Excel is looked up afresh each time: a reference to it would keep it alive after the organiser quits."""
    import xlwings

    with contextlib.suppress(KeyError):
        xlwings.apps[excel].status_bar = text


def deliver(run: BackgroundRun, excel: int) -> None:
    """Try until the workbook has been told, or is found to be closed."""
    deadline = time.monotonic() + SECONDS_OF_PATIENCE
    while True:
        try:
            _show(excel, False)
            return _hand_over(run)
        except Exception:
            if time.monotonic() >= deadline:
                return traceback.print_exc()
            time.sleep(_SECONDS_BETWEEN_TRIES)


def _hand_over(run: BackgroundRun) -> None:
    """Raises whatever may pass: a busy Excel, another click, a cell edited at that very moment."""
    from . import background
    from .live import EditedMeanwhile, LiveBook

    with run.turn():
        if not run.waiting or (bridge := _workbook_of(run)) is None:
            return
        try:
            reply = background.receive(LiveBook(bridge), run, fresh=True)
        except Exception as error:
            if isinstance(error, EditedMeanwhile) or _comes_from_excel(error):
                raise
            reply = failure(error)
            reply = replace(reply, ending=f"{background.KEPT}\n\n{reply.ending}")
        bridge.reply(reply)


def _comes_from_excel(error: Exception) -> bool:
    """xlwings has no exception of its own for a call that Excel turns away."""
    return type(error).__name__ in ("com_error", "CommandError")


def _workbook_of(run: BackgroundRun) -> Bridge | None:
    """The workbook that started the run, whatever it is called now; or else the same file, opened again."""
    reopened, silent = None, None
    for bridge in _our_workbooks():
        try:
            if bridge.ask("job") == run.key:
                return bridge
            if key_of(bridge.ask("path")) == run.key:
                reopened = bridge
        except Exception as error:  # Perhaps only a copy whose macros are switched off.
            silent = error
    if silent and not reopened:
        raise silent
    return reopened


def _our_workbooks() -> Iterator[Bridge]:
    """No macro is called in a workbook that is not ours."""
    import xlwings

    for app in xlwings.apps:
        for book in app.books:
            if book.name.lower().endswith((".xlsm", ".xlsb")) and TRANSFER in (sheet.name for sheet in book.sheets):
                yield Bridge(book)


if __name__ == "__main__":
    work(BackgroundRun(sys.argv[1]))
