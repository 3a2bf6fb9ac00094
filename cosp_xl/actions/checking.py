"""Actions on the input sheets, and what a back end needs to know before it starts a run."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from ..optimisers.options import Options
from ..problems import InputError, Problem
from ..scoring import RULES
from ..scoring.rules import topics
from ..workbook.book import MemoryBook, Source
from ..workbook.inputs import events_tab, wishes_tab
from ..workbook.reading import input_sheet_names, unused, update
from ..workbook.reading.advice import room_advice
from ..workbook.reading.parameters import BY_TOPIC_LABEL, TOPICS_WEIGHT
from ..workbook.tab import Tab
from ..workbook.tabs import lists, names
from .open_book import OpenBook
from .outcome import Outcome
from .overview import overview
from .running import preflight

_ADD_IN_SHEETS = ("cosp-xl ", "xlwings.conf", "_xlwings.conf")
"""How the names of the add-in's hidden sheets begin."""
_TOPICS = (
    f'To put talks on like topics together, say yes to "{BY_TOPIC_LABEL}" on Start, or give '
    f'"{RULES["topics"].label}" a weight on the parameters sheet, such as {TOPICS_WEIGHT}.'
)


def check(source: Source) -> Outcome:
    """Every problem of the inputs. Bad input is listed, not raised."""
    try:
        book = OpenBook(source)
        ready = preflight(book)
    except InputError as error:
        return Outcome.refused(error)
    conference, not_used = book.conference, _not_used(book)
    if not ready.ok:
        return replace(ready, lines=not_used)
    is_undecided = book.reading.by_topic is None
    hints = [_TOPICS if is_undecided and topics.would_help(conference) else "", book.reading.left_out]
    lines = [*overview(conference), *filter(None, hints), *not_used]
    doubts = (Problem("warning", doubt, *book.reading.locate("session", at)) for at, doubt in room_advice(conference))
    problems = (*ready.problems, *doubts)
    return Outcome(True, lists.problems_summary(problems), lines, problems, conference=conference)


def _not_used(book: OpenBook) -> list[str]:
    """A line that names the columns and sheets which are not read, if there are any."""
    roles = (*names.RESULTS, names.CHANGES, names.SUGGESTIONS, names.NOTES, names.PROBLEMS, names.IMPORT)
    ours = {*book.reading.sheets.values(), book.record_sheet, *map(book.name_of, roles)}
    sheets = [name for name in book.sheet_names() if name not in ours and not name.startswith(_ADD_IN_SHEETS)]
    return list(filter(None, [unused.described(book.reading.unused, sheets)]))


def problems_tab(problems: Sequence[Problem], source: Source | None = None) -> Tab:
    """The Problems tab. With `source`, it steers clear of an organiser's own sheet called Problems."""
    return lists.problems_tab(names.locate(source or MemoryBook(), names.PROBLEMS)[0], problems)


def options_for(source: Source, **overrides: Any) -> Options:
    """Overrides beat the workbook's settings, which beat the defaults. None is "not given"."""
    given = {name: value for name, value in overrides.items() if value is not None}
    settings: dict[str, Any] = dict(OpenBook(source).reading.settings)
    if "iterations" in given:
        settings.pop("time_limit", None)
    if "model" in given:
        settings["method"] = "ip"
    return Options(**settings | given)


def result_tab_names(source: Source) -> list[str]:
    """The sheets that a run would write."""
    book = OpenBook(source)
    others = [role for role in (names.CHANGES, names.SUGGESTIONS, names.NOTES) if book.table_of(role)]
    return [*map(book.name_of, (*names.RESULTS, *others)), book.record_sheet]


def snapshot(source: Source) -> MemoryBook:
    """Every sheet that an action reads."""
    sheets = list(source.sheet_names())
    inputs = set(input_sheet_names(sheets))
    return MemoryBook(source.read(name) for name in sheets if name in inputs or names.may_be_ours(name))


def update_sheets(source: Source, accept: Collection[str] = ()) -> Outcome:
    """Bring the penalty sheets in line with the lists, and carry out the offers whose keys are in `accept`.

    `problems` are the values that writing the tabs would drop.
    """
    done = update.update_sheets(OpenBook(source), accept)
    tabs = (*done.tabs, *(tab for tab in (events_tab(()), wishes_tab()) if tab.name in done.new_sheets))
    return Outcome(True, done.summary, problems=tuple(done.dropped), tabs=tabs, offers=tuple(done.offers))
