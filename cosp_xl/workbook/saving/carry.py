"""Carry the values of a workbook that we cannot edit (.xls, .ods, CSV files) into tabs of a new one."""

import itertools
import re
from collections.abc import Iterator

from ..book import Source, Table
from ..tab import Tab

_LONGEST_NAME = 31
_MEASURED_ROWS = 200


def carried(source: Source) -> Iterator[tuple[Tab, Table]]:
    """Each sheet as a tab under a name that Excel allows, and the table that it came from."""
    taken: set[str] = set()
    for name in source.sheet_names():
        table = source.read(name)
        allowed = _allowed(name, taken)
        taken.add(allowed.lower())
        yield Tab(allowed, table.rows, widths=_widths(table), gridlines=True), table  # type: ignore[arg-type]


def _allowed(name: str, taken: set[str]) -> str:
    name = re.sub(r"[\\/?*\[\]:\x00-\x1f]", " ", name)[:_LONGEST_NAME].strip("' ") or "Sheet"
    numbered = (f"{name[: _LONGEST_NAME - 6]} ({number})" for number in itertools.count(2))
    return next(choice for choice in itertools.chain([name], numbered) if choice.lower() not in taken)


def _widths(table: Table) -> list[float]:
    columns = itertools.zip_longest(*table.rows[:_MEASURED_ROWS])
    return [min(40, max(9, *(len(str(value)) + 2 for value in column))) for column in columns]
