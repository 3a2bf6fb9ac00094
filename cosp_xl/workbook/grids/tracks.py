"""What an edit of High-level asks for: the talks follow their track."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...model import Cell, Conference, Placement, Schedule
from ...phrases import counted, listed
from ...problems import Problem
from .grid import Grid, GridCell
from .labels import Directory, bare

Moves = dict[int, Placement]


def _by_cell(names: Directory, grid: Grid, headings: bool) -> Iterator[tuple[Cell, GridCell]]:
    for entry in grid.entries():
        session, room = names.sessions.find(entry.line.session), names.rooms.find(entry.room)
        if session is not None and room is not None and not (headings and entry.line.slot is not None):
            yield Cell(session, room), entry


def edited_tracks(names: Directory, grid: Grid, former: Grid | None, headings: bool = False) -> dict[Cell, GridCell]:
    """The cells that name another track than we wrote there. `headings` looks at the track rows of Low-level."""

    def meaning(text: str) -> int | str:
        track = names.tracks.read(text)
        return text if track is None else track

    before = {cell: meaning(entry.text) for cell, entry in _by_cell(names, former, headings)} if former else {}
    return {
        cell: entry for cell, entry in _by_cell(names, grid, headings) if meaning(entry.text) != before.get(cell, "")
    }


class TrackEdits:
    """The edited cells of a grid of tracks that say something other than the talks do."""

    def __init__(self, names: Directory, schedule: Schedule, grid: Grid, edited: Mapping[Cell, GridCell]) -> None:
        self.conference, self.schedule, self.grid = names.conference, schedule, grid
        self._names = names
        self._talks = schedule.cells(self.conference)
        self._held = schedule.tracks(self.conference)
        asked = {cell: names.tracks.read(entry.text) for cell, entry in edited.items()}
        self.unknown = [entry for cell, entry in edited.items() if entry.text and asked[cell] is None]
        self.entries = {cell: edited[cell] for cell in sorted(edited) if asked[cell] != self._held.get(cell)}
        self._asked = asked

    def unknown_tracks(self) -> list[Problem]:
        return [
            self.grid.error(
                entry,
                f'"{bare(entry.text)}" is not on the tracks sheet.'
                + (self._names.tracks.hint(entry.text) or " Type a track's name, or clear the cell."),
            )
            for entry in self.unknown
        ]

    def disagreements(self) -> Iterator[tuple[GridCell, str]]:
        for cell, entry in self.entries.items():
            says = f'says "{bare(entry.text)}"' if entry.text else "is empty"
            held = f"talks of {self.conference.tracks[self._held[cell]].name}" if cell in self._held else "no talks"
            yield entry, f"this cell {says}, but {self._where(cell)} has {held}"

    def follow(self) -> tuple[Moves, list[Problem]]:
        """Where the talks go. With problems, the moves show what was asked for and need not be valid."""
        left: dict[int, list[Cell]] = defaultdict(list)
        entered: dict[int, list[Cell]] = defaultdict(list)
        for cell in self.entries:
            if cell in self._held:
                left[self._held[cell]].append(cell)
            if (track := self._asked[cell]) is not None:
                entered[track].append(cell)
        moves: Moves = {}
        problems = []
        for track in dict.fromkeys([*left, *entered]):
            sources, targets = left[track], entered[track]
            fitted = self._cell_for_cell(sources, targets) or self._repacked(sources, targets)
            if fitted is None:
                problems += self._cannot_follow(self.conference.tracks[track].name, sources, targets)
                fitted = {
                    talk: Placement(*target, self.schedule.placements[talk].slot)
                    for source, target in zip(sources, targets, strict=False)
                    for talk in self._talks[source]
                }
            moves |= fitted
        return moves, problems

    def _where(self, cell: Cell) -> str:
        return f"{self.conference.rooms[cell.room]} in {self.conference.sessions[cell.session].name}"

    def _length(self, talk: int) -> int:
        return self.conference.submissions[talk].slots

    def _cell_for_cell(self, sources: list[Cell], targets: list[Cell]) -> Moves | None:
        """Talks stay together, and keep their slots where the new session is long enough."""
        if len(sources) != len(targets):
            return None
        moves: Moves = {}
        for source, target in zip(sources, targets, strict=True):
            talks = self._talks[source]
            end = self.schedule.placements[talks[-1]].slot + self._length(talks[-1])
            if end <= self.conference.sessions[target.session].slots:
                moves |= {talk: Placement(*target, self.schedule.placements[talk].slot) for talk in talks}
            elif packed := _first_fit(self.conference, talks, [target]):
                moves |= packed
            else:
                return None
        return moves

    def _repacked(self, sources: list[Cell], targets: list[Cell]) -> Moves | None:
        """The talks of all the old cells over all the new ones, in running order if that fits."""
        talks = [talk for source in sources for talk in self._talks[source]]
        for order in (talks, sorted(talks, key=self._length, reverse=True)):
            moves = _first_fit(self.conference, order, targets)
            if moves and {place.cell for place in moves.values()} == set(targets):
                return moves
        return None

    def _cannot_follow(self, track: str, sources: list[Cell], targets: list[Cell]) -> list[Problem]:
        talks = [talk for source in sources for talk in self._talks[source]]
        references = listed(self.conference.submissions[talk].reference for talk in talks)
        needed = sum(map(self._length, talks))
        offered = sum(self.conference.sessions[cell.session].slots for cell in targets)
        if not targets:
            message = f"{track} was taken out of this cell and put nowhere else, which leaves no place for {references}"
        elif not sources or _first_fit(self.conference, talks, targets):
            message = f"{track} was put in more cells than it was taken out of, so it is unclear which talks go here"
        else:
            space = f"{listed(map(self._where, targets))} {'has' if len(targets) == 1 else 'have'} {offered}"
            message = f"{track} does not fit here: it needs {counted(needed, 'slot')} for {references}, and {space}"
        remedy = "Take the edit back, or move the talks themselves on Low-level."
        return [self.grid.error(self.entries[cell], f"{message}. {remedy}") for cell in targets or sources]


def _first_fit(conference: Conference, talks: Sequence[int], cells: Sequence[Cell]) -> Moves | None:
    used = dict.fromkeys(cells, 0)
    moves = {}
    for talk in talks:
        slots = conference.submissions[talk].slots
        cell = next((cell for cell in cells if used[cell] + slots <= conference.sessions[cell.session].slots), None)
        if cell is None:
            return None
        moves[talk] = Placement(*cell, used[cell])
        used[cell] += slots
    return moves
