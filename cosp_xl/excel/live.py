"""The live back end: the workbook as it stands in Excel, unsaved edits included."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

from ..problems import InputError, Problem
from ..workbook.book import CellError, Table, Value, address
from ..workbook.loading.cells import MOST_SPAN
from ..workbook.tab import Area, Tab
from .bridge import TRANSFER, Bridge
from .steps import Drawing

_ERRORS = {
    2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A",
    2045: "#SPILL!", 2050: "#CALC!",
}  # fmt: skip
_DAY_ZERO = (dt.date(1899, 12, 30), dt.date(1899, 12, 31), dt.date(1904, 1, 1))


class EditedMeanwhile(InputError):
    def __init__(self) -> None:
        super().__init__("A cell was edited just now, so nothing was written over it. Click the button again.")


class LiveBook:
    """A Book for one action. It reads each sheet once, and refuses to write if a cell was edited since."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        self._edits = bridge.ask("edits")
        self._tables: dict[str, Table] = {}

    @cached_property
    def _sheets(self) -> dict[str, Any]:
        return {sheet.name: sheet for sheet in self.bridge.book.sheets}

    def sheet_names(self) -> Sequence[str]:
        return list(self._sheets)

    def read(self, name: str) -> Table:
        if name not in self._tables:
            self._tables[name] = self._fetch(name)
        return self._tables[name]

    def selection(self) -> tuple[str, list[Area]]:
        """The sheet in front and its selected cells; no sheet if a chart or another workbook is selected."""
        sheet, _, areas = self.bridge.ask("selection").partition("/")
        return sheet, _areas(areas)

    def obstacles(self, names: Sequence[str]) -> list[Problem]:
        structure, *protected = self.bridge.ask("protected").split("/")
        wanted = {name.lower(): name for name in (*names, TRANSFER)}
        problems = [
            Problem("error", "the sheet is protected. Choose Review > Unprotect Sheet, and click again.", name)
            for name in protected
            if name.lower() in wanted
        ]
        if structure == "locked" and wanted.keys() - {name.lower() for name in self._sheets}:
            message = (
                "The workbook is protected against new tabs. Switch off Review > Protect Workbook, and click again."
            )
            problems.append(Problem("error", message))
        return problems

    def write(self, tabs: Sequence[Tab]) -> None:
        """Hand everything over on the transfer sheet, then let one macro draw it: all, or as good as nothing."""
        if not tabs:
            return
        if problems := self.obstacles([tab.name for tab in tabs]):
            raise InputError(problems)
        present = {name.lower(): name for name in self._sheets}
        kept = [tab.name for tab in tabs if tab.values_only and tab.name.lower() in present]
        day_zero = dt.datetime.fromisoformat(self.bridge.ask("day-zero"))
        drawing = Drawing(tabs, {name: self.read(present[name.lower()]) for name in kept}, day_zero)
        self.bridge.ask("transfer")
        transfer = self.bridge.book.sheets[TRANSFER]
        for cells, rows in drawing.parcels:
            transfer.range(cells).raw_value = rows  # Setting `value` takes dozens of calls to measure the range.
        if self.bridge.ask("draw", drawing.steps_address, self._edits) == "edited":
            raise EditedMeanwhile
        self._edits = self.bridge.ask("edits")
        self._tables.clear()
        del self._sheets

    def _fetch(self, name: str) -> Table:
        height, width = map(int, self.bridge.ask("size", name).split(","))
        if not height:
            return Table(name, ())
        last = address(height - 1, width - 1)
        if height * width > MOST_SPAN:
            message = f"the values reach this far, which makes more than {MOST_SPAN:,} cells. Delete any stray ones."
            raise InputError([Problem("error", message, name, last)])
        block = f"A1:{last}"
        cells = self._sheets[name].range(block)
        rows = [list(map(_value, row)) for row in cells.options(ndim=2).value]
        # xlwings reads an error as a blank, and its option to do otherwise fails on a Mac.
        for row, column, number in _numbers(self.bridge.ask("errors", name, block)):
            rows[row - 1][column - 1] = CellError(_ERRORS.get(number, "#VALUE!"))
        formulas = _formulas(cells.formula, rows) if self.bridge.ask("formulas", name, block) else ()
        return Table(name, rows, _areas(self.bridge.ask("merged", name, block)), formulas)


def _formulas(typed: Any, rows: list[list[Value]]) -> set[tuple[int, int]]:
    """Where the formulas are. Text such as "=x" is typed as it shows, which a formula is not."""
    lines = [[typed]] if isinstance(typed, str) else [typed] if isinstance(typed[0], str) else typed
    return {
        (row, column)
        for row, line in enumerate(lines)
        for column, entry in enumerate(line)
        if str(entry).startswith("=") and entry != rows[row][column]
    }


def _value(value: Any) -> Value:
    if isinstance(value, dt.datetime) and value.date() in _DAY_ZERO:
        return value.time()
    return float(value) if isinstance(value, Decimal) else value


def _numbers(answer: str) -> list[list[int]]:
    return [[int(number) for number in entry.split(",")] for entry in answer.split("/") if entry]


def _areas(answer: str) -> list[Area]:
    return [Area(*(number - 1 for number in corners)) for corners in _numbers(answer)]
