"""The moves and swaps that an organiser might make by hand. Each leaves the schedule valid."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from ..model import Cell, Conference, Placement, Schedule
from ..scoring import Violation

Moves = dict[int, Placement]
_MOST_CANDIDATES = 30_000


class Candidate(NamedTuple):
    moves: Moves
    describe: Callable[[], str]


def subjects_of(violations: Iterable[Violation]) -> list[int | Cell]:
    subjects: list[int | Cell] = []
    for violation in violations:
        subjects += [*violation.talks, *violation.cells]
    return subjects


class Candidates:
    def __init__(self, conference: Conference, schedule: Schedule) -> None:
        self.conference, self.placements = conference, schedule.placements
        self.talks_in = schedule.cells(conference)
        self.cells = [
            Cell(session, room) for session in range(len(conference.sessions)) for room in range(len(conference.rooms))
        ]

    def around(self, subjects: Iterable[int | Cell]) -> list[Candidate]:
        """Those of some talks and cells, as many as can be priced at once."""
        lists = (
            self.for_cell(each) if isinstance(each, Cell) else self.for_talk(each) for each in dict.fromkeys(subjects)
        )
        return list(islice(chain.from_iterable(lists), _MOST_CANDIDATES))

    def for_talk(self, talk: int) -> Iterator[Candidate]:
        """Swap it with a talk of its track, or move it to another slot, to its track's other cells or an empty one."""
        here, track = self.placements[talk].cell, self.conference.submissions[talk].track
        rest = [other for other in self.talks_in[here] if other != talk]
        for other in self.conference.talks_of[track]:
            swap, cells = {talk: other, other: talk}, {here, self.placements[other].cell}
            wanted = {one: self.placements[another].slot for one, another in swap.items()}
            rows = {cell: [swap.get(each, each) for each in self.talks_in[cell]] for cell in cells}
            yield from self._candidate(rows, wanted, partial(self._say_swap, talk, other))
        for cell in self.cells:
            if cell in self.talks_in and self._track(cell) != track:
                continue
            others = rest if cell == here else self.talks_in.get(cell, [])
            for slot in range(self.conference.sessions[cell.session].slots if others else 1):
                before = [other for other in others if self.placements[other].slot < slot]
                rows = {cell: [*before, talk, *others[len(before) :]]}
                for candidate in self._candidate(rows, {talk: slot}, partial(self._say_move, talk, cell, slot)):
                    if talk in candidate.moves and candidate.moves[talk].slot == slot:
                        yield candidate

    def for_cell(self, cell: Cell) -> Iterator[Candidate]:
        """Swap it with any other, merge it into another of its track, or take its whole track to another room."""
        talks, track = self.talks_in.get(cell, []), self._track(cell)
        for other in self.cells:
            theirs = self.talks_in.get(other, [])
            if other != cell:
                yield from self._candidate({other: talks, cell: theirs}, {}, partial(self._say_cell_swap, cell, other))
            if other != cell and talks and self._track(other) == track:
                row = theirs + talks if other < cell else talks + theirs
                yield from self._candidate({other: row}, dict.fromkeys(talks, 0), partial(self._say_merge, cell, other))
        own = [each for each in self.talks_in if each.room == cell.room and self._track(each) == track]
        for room in range(len(self.conference.rooms) if len(own) > 1 else 0):
            pairs = [(each, Cell(each.session, room)) for each in own]
            rows = {to: self.talks_in.get(source, []) for pair in pairs for source, to in (pair, pair[::-1])}
            yield from self._candidate(rows, {}, partial(self._say_room_change, cell, [to for _, to in pairs]))

    def _candidate(
        self, rows: Mapping[Cell, Sequence[int]], wanted: Mapping[int, int], describe: Callable[[], str]
    ) -> Iterator[Candidate]:
        """Cells with these rows of talks, each as near as it fits to its wanted or present slot; if anything moves."""
        moves: Moves = {}
        for cell, talks in rows.items():
            free = 0
            last = self.conference.sessions[cell.session].slots
            last -= sum(self.conference.submissions[talk].slots for talk in talks)
            if last < 0:
                return
            for talk in talks:
                slot = min(max(free, wanted.get(talk, self.placements[talk].slot)), last)
                if (*cell, slot) != self.placements[talk]:
                    moves[talk] = Placement(*cell, slot)
                free, last = (
                    slot + self.conference.submissions[talk].slots,
                    last + self.conference.submissions[talk].slots,
                )
        if moves:
            yield Candidate(moves, describe)

    def _track(self, cell: Cell) -> int | None:
        return self.conference.submissions[self.talks_in[cell][0]].track if cell in self.talks_in else None

    def _track_name(self, cell: Cell) -> str:
        return self.conference.tracks[self._track(cell) or 0].name

    def _where(self, cell: Cell) -> str:
        return f"{self.conference.sessions[cell.session].name}, {self.conference.rooms[cell.room]}"

    def _say_swap(self, talk: int, other: int) -> str:
        one, another = (self.conference.submissions[each].reference for each in (talk, other))
        there = self.placements[other]
        return f"Swap {one} with {another} ({self._where(there.cell)}, slot {there.slot + 1})"

    def _say_move(self, talk: int, cell: Cell, slot: int) -> str:
        return f"Move {self.conference.submissions[talk].reference} to {self._where(cell)}, slot {slot + 1}"

    def _say_cell_swap(self, cell: Cell, other: Cell) -> str:
        if cell not in self.talks_in:
            cell, other = other, cell
        if other not in self.talks_in:
            return f"Move {self._track_name(cell)} from {self._where(cell)} to {self._where(other)}"
        return (
            f"Swap {self._track_name(cell)} ({self._where(cell)}) with {self._track_name(other)} ({self._where(other)})"
        )

    def _say_merge(self, cell: Cell, other: Cell) -> str:
        return f"Move the {self._track_name(cell)} talks of {self._where(cell)} in with those of {self._where(other)}"

    def _say_room_change(self, cell: Cell, targets: Sequence[Cell]) -> str:
        old, new = self.conference.rooms[cell.room], self.conference.rooms[targets[0].room]
        swapping = ", swapping with what is there" if any(each in self.talks_in for each in targets) else ""
        return f"Move all of {self._track_name(cell)} in {old} to {new}{swapping}"
