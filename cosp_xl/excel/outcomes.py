"""Put an action's outcome into the open workbook, and into words."""

import contextlib
import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from .. import actions
from ..actions import Outcome
from ..problems import InputError, Problem
from ..workbook.reading.names import key
from ..workbook.tab import Tab
from ..workbook.tabs import names
from .bridge import Reply, setback
from .live import LiveBook
from .start import LAST_RESULT, START

_PROBLEMS_IN_MESSAGE = 3


def write_outcome(book: LiveBook, outcome: Outcome, checked: bool = False, scored: bool = False) -> Reply:
    """Write the tabs. A `checked` or `scored` outcome renews the Problems tab, and the latter is the last result."""
    tabs, show = list(outcome.tabs), outcome.show
    extras = _last_result(book, outcome.headline) if scored else []
    unsaid = len(outcome.problems) > _PROBLEMS_IN_MESSAGE
    wanted = (checked and outcome.problems) or (not outcome.ok and not tabs and _any_in_cells(outcome.problems))
    if wanted or ((checked or scored) and (unsaid or names.locate(book, names.PROBLEMS)[1])):
        extras.append(problems := actions.problems_tab(outcome.problems, book))
        show = problems.name if wanted else show
    # A protected Start tab is no reason to withhold a schedule.
    book.write(tabs + [tab for tab in extras if not book.obstacles([tab.name])])
    return Reply(outcome.message, show=show) if outcome.ok else setback(outcome.message, show)


def refuse(book: LiveBook, error: InputError) -> Reply:
    """List bad input with links to its cells, where there are any and the workbook lets us."""
    if _any_in_cells(error.problems):
        with contextlib.suppress(InputError):
            return write_outcome(book, Outcome.refused(error))
    return setback(str(error))


def quiet(reply: Reply) -> Reply:
    """For a button whose success can be seen."""
    return replace(reply, text="") if reply.ok else reply


def _any_in_cells(problems: Sequence[Problem]) -> bool:
    return any(problem.cell for problem in problems)


def _last_result(book: LiveBook, headline: str) -> list[Tab]:
    """The Start tab with the headline beside its label, wherever the organiser has moved that."""
    for name in (name for name in book.sheet_names() if key(name) == key(START)):
        rows: list[list] = [list(row) for row in book.read(name).rows]
        for row in rows:
            if LAST_RESULT in row:
                column, now = row.index(LAST_RESULT) + 1, dt.datetime.now()
                row[column : column + 1] = [f"{headline} ({now.day} {now:%b, %H:%M})"]
                return [Tab(name, rows, values_only=True)]
    return []
