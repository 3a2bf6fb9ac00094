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
from .numbers import Unreadable, number, whole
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


def whole_number(header: str, least: int, most: int) -> Callable[[Value], int]:
    """How to read the cells of a column of counts, in which "1,500" and "1.500" can only be thousands."""
    return lambda value: whole(number(value, "." if "," in text(value) else ","), f'"{header}"', least, most)


def parts_of(value: Value, is_name: Callable[[Value], bool]) -> list[Value]:
    """The names that a cell lists, in its order. Semicolons separate, and so do commas that stand next to a name.

    A name may itself hold either.
    """
    if not isinstance(value, str):
        return [value]
    pieces = _SEPARATOR.split(value)
    parts: list[Value] = []
    start, joins = 0, False
    while start < len(pieces):
        ends = range(min(len(pieces), start + 2 * _MOST_PARTS - 1), start, -2)
        end = next((end for end in ends if is_name("".join(pieces[start:end]))), None)
        part = "".join(pieces[start : end or start + 1])
        if joins and not end:
            part = f"{parts.pop()},{part}"
        parts.append(part)
        start = (end or start + 1) + 1
        joins = not end and pieces[start - 1 : start] == [","]
    return [name for part in parts if (name := text(part).strip(", ") if not is_name(part) else text(part))]


def several(names: Names, value: Value) -> tuple[int, ...]:
    """The names in a cell, in the order of their list."""
    found = set()
    for part in parts_of(value, lambda name: names.find(name) is not None):
        if (index := names.find(part)) is None:
            raise Unreadable(names.unknown(part))
        found.add(index)
    return tuple(sorted(found))
