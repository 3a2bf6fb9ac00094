"""Optional columns and sheets, whose names an organiser may already use for something of their own.

So that such a workbook still opens, one that cannot be read is left out whole, with a warning. Only where it is
plainly meant for us, as in a workbook with timed sessions, is that an error.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from ...problems import Problem
from ..book import Value
from .columns import Columns
from .names import Names, quoted, text
from .numbers import Unreadable
from .sheet import Log, Sheet
from .wording import IGNORE

T = TypeVar("T")
_SEPARATOR = re.compile("([;,\n\r])")
_MOST_PARTS = 8
"""Of one name that has separators in it."""


@contextmanager
def on_trial(sheet: Sheet, what: str, strict: bool) -> Iterator[Log]:
    """Read `what` within this block, and use it unless the log that is given has failed."""
    log, trial = sheet.log, Log()
    sheet.log = log if strict else trial
    try:
        yield trial
    finally:
        sheet.log = log
    problems: Iterable[Problem] = trial.problems()
    if trial.failed:
        first = trial.problems()[0]
        message = f"{first.message} Until then {what} is not used. If it is your own, add {IGNORE} to its name."
        problems = [replace(first, severity="warning", message=message)]
    for problem in problems:
        log.add(problem)


def read_optional(
    columns: Columns, header: str, rows: Iterable[int], parse: Callable[[Value], T], strict: bool
) -> dict[int, T]:
    """Row -> value, for the filled cells of an optional column."""
    sheet, column = columns.sheet, columns.optional.get(header)
    if column is None:
        return {}
    with on_trial(sheet, f"the column {quoted(columns.others[column])}", strict) as trial:
        values = {row: value for row in rows if (value := sheet.read(row, column, parse)) is not None}
    (columns.refused if trial.failed else columns.used).add(column)
    return {} if trial.failed else values


def several(names: Names, value: Value) -> tuple[int, ...]:
    """The names in a cell, in the order of their list. A name may itself hold a comma or a semicolon."""
    parts = _SEPARATOR.split(value if isinstance(value, str) else text(value))
    found, start = set(), 0
    while start < len(parts):
        ends = range(min(len(parts), start + 2 * _MOST_PARTS - 1), start, -2)
        end = next((end for end in ends if names.find("".join(parts[start:end])) is not None), start + 1)
        if (index := names.find("".join(parts[start:end]))) is not None:
            found.add(index)
        elif text(parts[start]):
            raise Unreadable(names.unknown(parts[start]))
        start = end + 1
    return tuple(sorted(found))
