"""What the selected cells stand for."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model import Cell
from ..problems import InputError
from ..workbook.grids.grid import Grid, cell_text, find_header
from ..workbook.reading.names import Names
from ..workbook.tab import Area
from ..workbook.tabs.names import CHANGES, HIGH, LOW, PROGRAMME
from .open_book import OpenBook


class Selection(NamedTuple):
    sheet: str
    areas: Sequence[Area]

    def covers(self, row: int, column: int | None = None) -> bool:
        """Without a column, whether any cell of the row is selected."""
        return any(
            top <= row <= bottom and (column is None or left <= column <= right)
            for top, left, bottom, right in self.areas
        )


class Chosen(NamedTuple):
    talks: list[int]
    tracks: list[tuple[int, Cell]]


def index_of(names: Names, name: str | None) -> int | None:
    """The index of a name given instead of a selection. Raises InputError for an unknown one."""
    index = None if name is None else names.find(name)
    if name is not None and index is None:
        raise InputError(names.unknown(name))
    return index


def role_of(book: OpenBook, selection: Selection, *roles: str) -> str | None:
    return next((role for role in roles if book.name_of(role).casefold() == selection.sheet.casefold()), None)


def values_under(book: OpenBook, role: str, label: str, selection: Selection) -> list[str]:
    """What the selected rows of a list hold under one heading."""
    table = book.table_of(role)
    header = find_header(table, [label]) if table else None
    if table is None or header is None:
        return []
    rows = (row for row in range(header.row + 1, len(table.rows)) if selection.covers(row))
    return [text for row in rows if (text := cell_text(table.at(row, header.columns[0])))]


def chosen(book: OpenBook, selection: Selection) -> Chosen:
    """The talks and the track cells in a selection. Where talks are selected, a track's row above them is not."""
    role = role_of(book, selection, HIGH, LOW, PROGRAMME, CHANGES)
    if role in (HIGH, LOW):
        grid = book.grid(role)
        return _in_grid(book, grid, role == LOW, selection) if grid else Chosen([], [])
    references = values_under(book, role, "Reference", selection) if role else []
    return Chosen([talk for talk in map(book.names.talks.find, references) if talk is not None], [])


def _in_grid(book: OpenBook, grid: Grid, low: bool, selection: Selection) -> Chosen:
    names, talks, tracks = book.names, [], []
    for entry in grid.entries():
        if not entry.text or not selection.covers(entry.line.row, entry.column):
            continue
        if low and entry.line.slot is not None:
            talks.append(names.talks.read(entry.text))
            continue
        track = names.tracks.read(entry.text)
        session, room = names.sessions.find(entry.line.session), names.rooms.find(entry.room)
        if track is not None and session is not None and room is not None:
            tracks.append((track, Cell(session, room)))
    found = [talk for talk in dict.fromkeys(talks) if talk is not None]
    return Chosen(found, [] if found else tracks)
