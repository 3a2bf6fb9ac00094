"""Update sheets: bring the penalty rows and columns in line with the lists of tracks, sessions and rooms."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import cast

from ...model import Conference
from ...phrases import counted, listed
from ...problems import InputError, Problem
from ..book import Source, Table, Value, address
from ..tab import Content, Tab
from .conference import read_conference
from .lists import Lists
from .names import Names, key, quoted, text
from .numbers import is_nothing, is_number, is_penalty
from .offers import Cells, Offer, further_edits
from .penalties import Layout, is_stranger
from .penalty_columns import PenaltyColumns, header_for
from .sheet import Log, Sheet
from .wording import is_ignored


@dataclass(frozen=True)
class Update:
    tabs: list[Tab]
    """Each sheet that changes, as it was read but for the changes. Only cells that differ are to be written."""
    dropped: list[Problem]
    """Each value that writing the tabs would lose."""
    summary: str
    offers: list[Offer]
    """The offers that were not accepted."""
    new_sheets: list[str]
    """The optional sheets that are to be written too, empty."""


@dataclass
class _Lines:
    """The rows or the columns of a table: those it has, and those it should have."""

    first: int
    """The first place that one of them may take."""
    wanted: Sequence[str]
    """The headers that it should have, in order."""
    present: dict[int, int] = field(default_factory=dict)
    """Index in `wanted` -> place now."""
    gone: dict[int, Value] = field(default_factory=dict)
    """Place -> header, of those whose name has left the lists."""
    places: dict[int, int] = field(default_factory=dict)
    """Index in `wanted` -> place to be."""

    def arrange(self, occupied: Collection[int], may_move: bool) -> dict[int, int]:
        """Place every wanted line around the organiser's own, and give the new place of each present one."""
        vacated = {*self.gone, *(self.present.values() if may_move else ())}
        free = (place for place in count(self.first) if place in vacated or place not in occupied)
        for index in range(len(self.wanted)):
            stays = index in self.present and not may_move
            self.places[index] = self.present[index] if stays else next(free)
        return {place: self.places[index] for index, place in self.present.items()}

    def added(self) -> dict[int, str]:
        return {self.places[index]: name for index, name in enumerate(self.wanted) if index not in self.present}


def update_sheets(source: Source, accept: Collection[str] = ()) -> Update:
    """The updated sheets. Every value keeps its names. Formulas and the organiser's own lines stay where they are.

    `accept` has the keys of the offers to carry out. Raises InputError if the lists themselves cannot be read.
    """
    lists = Lists(source, Log())
    headed = _usable_columns(lists)
    layouts = lists.layouts()
    axes = [axis for sheet, layout in layouts.items() for axis in _axes(lists.sheets[sheet.name], layout)]
    # How often each name is a header. A name that has left the lists is still a header on several sheets.
    mentions = Counter(name for _, headers in axes for name in set(map(key, headers.values())))
    mentions.update(set(map(key, headed.strangers.values())))
    tables = Counter(names.kind for names, _ in axes)

    plans = [_plan_submissions(lists, headed, lists.former_places(layouts))]
    for penalties, layout in layouts.items():
        sheet = lists.sheets[penalties.name]
        rows, columns = (
            _lines(first, names, headers, mentions, alone=tables[names.kind] == 1)
            for first, (names, headers) in zip((layout.top + 1, layout.left + 1), _axes(sheet, layout), strict=True)
        )
        plans.append(_Plan(lists.tables[penalties.name], layout.top, layout.left, rows, columns))
    tops = {f"{kind}s": columns.top for kind, columns in lists.columns.items() if kind != "submission"}
    for name, top in ({"parameters": 0} | tops).items():
        plans += [_Plan(lists.tables[name], top, 0, _Lines(0, ()), _Lines(0, ()))] if name in lists.tables else []
    plan_of = {name: plan for name, table in lists.tables.items() for plan in plans if plan.table is table}
    edits = list(further_edits(lists, _conference(source)))
    made = [edit for edit in edits if edit.offer is None or edit.offer.key in accept]
    for edit in made:
        for name, cells in edit.cells.items():
            plan_of[name].after.update(cells)
        for name, headers in edit.headers.items():
            plan_of[name].append(headers)
    changed = [plan for plan in plans if plan.after != plan.before]
    dropped = [problem for plan in changed for problem in plan.dropped()]
    summary = " ".join([_summary(plans, changed), *(edit.summary for edit in made)])
    offers = [edit.offer for edit in edits if edit not in made and edit.offer and edit.offer.question]
    new_sheets = [name for edit in made for name in edit.new_sheets]
    return Update([plan.tab() for plan in changed], dropped, summary, offers, new_sheets)


def _conference(source: Source) -> Conference | None:
    try:
        return read_conference(source).conference
    except InputError:
        return None


def _usable_columns(lists: Lists) -> PenaltyColumns:
    """What is wrong below the header of the submissions sheet does not stand in the way."""
    headed = lists.penalty_columns
    errors = [problem for problem in lists.log.problems() if problem.severity == "error"]
    if headed is not None:
        header = {
            address(headed.columns.top, column)
            for column in (0, *headed.columns.sheet.rows.get(headed.columns.top, ()))
        }
        errors = [error for error in errors if error.sheet != headed.columns.sheet.name or error.cell in header]
    if errors or headed is None:
        raise InputError(errors)
    return headed


def _is_words(value: Value) -> bool:
    return bool(text(value)) and not is_number(value) and not is_nothing(value)


def _axes(sheet: Sheet, layout: Layout) -> list[tuple[Names, dict[int, Value]]]:
    return [(layout.down, layout.row_names(sheet)), (layout.across, layout.column_names(sheet))]


def _lines(first: int, names: Names, headers: Mapping[int, Value], mentions: Counter[str], alone: bool) -> _Lines:
    """An unknown header is a name that has gone if other sheets have it too, and else the organiser's own.

    Where no other sheet can tell (`alone`), it is enough that it adjoins the others.
    """
    lines = _Lines(first, names.names)
    for place, header in headers.items():
        if (index := names.find(header)) is not None:
            lines.present.setdefault(index, place)
    for place, header in headers.items():
        adjoins = place == first or (place - 1 in headers and place > first)
        if is_stranger(header, names) and not is_ignored(header) and (mentions[key(header)] > 1 or (alone and adjoins)):
            lines.gone[place] = header
    lines.first = min([*lines.present.values(), *lines.gone], default=first)
    return lines


def _plan_submissions(lists: Lists, headed: PenaltyColumns, former: Collection[str]) -> "_Plan":
    sessions, rooms = lists.names["session"], lists.names["room"]
    wanted = [header_for(name, "session", rooms) for name in sessions.names]
    wanted += [header_for(name, "room", sessions) for name in rooms.names]
    gone = {column: header for column, header in headed.strangers.items() if headed.is_former(column, former)}
    first = min([*headed.places, *gone], default=max(*headed.columns.taken, *headed.columns.optional.values(), 0) + 1)
    columns = _Lines(first, wanted, gone=gone)
    for column, (kind, index) in sorted(headed.places.items()):
        columns.present.setdefault(index + (len(sessions) if kind == "room" else 0), column)
    reference = headed.columns.found["Reference"]
    return _Plan(lists.tables["submissions"], headed.columns.top, reference, _Lines(0, ()), columns)


class _Plan:
    """One sheet before and after. Nothing moves on a sheet with formulas or merged cells, as they would not follow."""

    def __init__(self, table: Table, top: int, left: int, rows: _Lines, columns: _Lines) -> None:
        self.table, self.top, self.left, self.rows, self.columns = table, top, left, rows, columns
        self.before: Cells = {
            (row, column): value
            for row, values in enumerate(table.rows)
            for column, value in enumerate(values)
            if value is not None and value != ""
        }
        self.spared: list[str] = []
        """Names that have gone, but whose lines hold formulas."""
        self._formulas = {cell for cell in table.formulas if cell[0] >= top}
        self._spare_own_lines()
        self.after = self._rebuilt()

    def _spare_own_lines(self) -> None:
        """A line with formulas is never cleared, and one with words for penalties is the organiser's notes."""
        words = {
            (row, column)
            for (row, column), value in self.before.items()
            if row > self.top and column != self.left and _is_words(value)
        }
        known_columns = set(self.columns.present.values())
        wordy = ({row for row, column in words if column in known_columns}, {column for _, column in words})
        for axis, lines in enumerate((self.rows, self.columns)):
            with_formulas = {cell[axis] for cell in self._formulas}
            self.spared += [text(header) for place, header in lines.gone.items() if place in with_formulas]
            for place in with_formulas | wordy[axis]:
                lines.gone.pop(place, None)

    def _rebuilt(self) -> Cells:
        merged = [area for area in self.table.merged if area[2] >= self.top]
        may_move = not self.table.formulas and not merged
        taken = {cell for cell in self.before if cell[0] >= self.top} | self._formulas
        taken_rows = {row for row, _ in taken}.union(*(range(top, bottom + 1) for top, _, bottom, _ in merged))
        taken_columns = {column for _, column in taken}.union(*(range(left, right + 1) for _, left, _, right in merged))
        new_rows = self.rows.arrange(taken_rows, may_move)
        new_columns = self.columns.arrange(taken_columns, may_move)
        after: Cells = {}
        for (row, column), value in self.before.items():
            if row < self.top:
                after[row, column] = value
            elif row not in self.rows.gone and column not in self.columns.gone:
                after[new_rows.get(row, row), new_columns.get(column, column)] = value
        after.update({(row, self.left): name for row, name in self.rows.added().items()})
        for index, header in enumerate(self.columns.wanted):
            cell = (self.top, self.columns.places[index])
            if cell not in self._formulas and key(after.get(cell)) != key(header):
                after[cell] = header
        return after

    def append(self, headers: Sequence[str]) -> None:
        """Put empty columns to the right of everything."""
        cells = (*self.before, *self.after, *self.table.formulas, *(area[2:] for area in self.table.merged))
        first = max(column for row, column in cells if row >= self.top) + 1
        self.after.update({(self.top, column): header for column, header in enumerate(headers, first)})

    def dropped(self) -> Iterator[Problem]:
        for (row, column), value in self.before.items():
            gone = self.rows.gone.get(row, self.columns.gone.get(column))
            is_lost = is_penalty(value) or _is_words(value)
            if gone is not None and row > self.top and column != self.left and is_lost:
                pair = [text(self.table.at(row, self.left)), text(self.table.at(self.top, column))]
                message = (
                    f"{quoted(value)} for {listed(filter(None, pair))} would be dropped, as {quoted(gone)} is no "
                    "longer listed. If it was renamed, rename it here too."
                )
                yield Problem("warning", message, self.table.name, address(row, column))

    def tab(self) -> Tab:
        rows: dict[int, list[Value]] = {}
        for row, column in sorted(self.after.keys() | self.before.keys()):
            values = rows.setdefault(row, [])
            values += [*[None] * (column - len(values)), self.after.get((row, column))]
        every_row = [rows.get(row, ()) for row in range(max(rows) + 1)]
        return Tab(self.table.name, cast("list[Sequence[Content]]", every_row), values_only=True)


def _summary(plans: Sequence[_Plan], changed: Sequence[_Plan]) -> str:
    every_axis = [lines for plan in changed for lines in (plan.rows, plan.columns)]
    added = dict.fromkeys(name for lines in every_axis for name in lines.added().values())
    removed = dict.fromkeys(text(header) for lines in every_axis for header in lines.gone.values())
    spared = dict.fromkeys(name for plan in plans for name in plan.spared)
    sentences = [
        f"Updated {counted(len(changed), 'sheet')}." if changed else "The penalty sheets are up to date.",
        f"Added {listed(added)}." if added else "",
        f"Removed {listed(removed)}." if removed else "",
        f"The rows or columns of {listed(spared)} hold formulas and were left: delete them if unused."
        if spared
        else "",
    ]
    return " ".join(filter(None, sentences))
