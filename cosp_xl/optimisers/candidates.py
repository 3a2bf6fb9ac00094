"""The moves and swaps that an organiser might make by hand. Each leaves the schedule valid."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from ..model import Cell, Conference, Placement, Schedule, Timetable
from ..phrases import counted, listed
from ..scoring import Violation
from ..scoring.validity import slot_name, unwelcome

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


def _with_pushed(candidate: Candidate, named: int) -> Candidate:
    """The candidate, saying so if more talks move than it names."""
    pushed = len(candidate.moves) - named
    if pushed <= 0:
        return candidate
    return candidate._replace(describe=lambda: f"{candidate.describe()}, which shifts {counted(pushed, 'other talk')}")


class Candidates:
    def __init__(self, conference: Conference, schedule: Schedule) -> None:
        self.conference, self.placements = conference, schedule.placements
        self.talks_in = schedule.cells(conference)
        self.tracks, self.timetable = schedule.tracks(conference), Timetable(conference)

    def around(self, subjects: Iterable[int | Cell]) -> list[Candidate]:
        """Those of some talks and cells, as many as can be priced at once."""
        lists = (
            self.for_cell(each) if isinstance(each, Cell) else self.for_talk(each) for each in dict.fromkeys(subjects)
        )
        return list(islice(chain.from_iterable(lists), _MOST_CANDIDATES))

    def _cells_like(self, cell: Cell) -> list[Cell]:
        sessions = self.conference.sessions
        return [each for each in self.timetable.cells if sessions[each.session].type == sessions[cell.session].type]

    def _may_join(self, talk: int, cell: Cell) -> bool:
        submission = self.conference.submissions[talk]
        roams = self.conference.roams(submission)
        return roams or self.tracks.get(cell) in (None, submission.track, *submission.other_tracks)

    def _starts(self, cell: Cell, talks: Sequence[int]) -> Iterable[int]:
        """The slots worth trying beside some talks: in a timed session, where a talk or a stretch begins or ends."""
        session, firsts = (
            self.conference.sessions[cell.session],
            [run.start for run in self.timetable.stretches[cell.session]],
        )
        if not session.timed:
            return range(session.slots) if talks else firsts
        starts = [self.placements[talk].slot for talk in talks]
        ends = [
            start + self.conference.submissions[talk].slots + session.changeover
            for talk, start in zip(talks, starts, strict=True)
        ]
        return sorted({*firsts, *starts, *ends})

    def for_talk(self, talk: int) -> Iterator[Candidate]:
        """Swap it with a talk of a cell that it may join, or move it there, or to another slot."""
        here = self.placements[talk].cell
        rest = [other for other in self.talks_in[here] if other != talk]
        cells = [cell for cell in self._cells_like(here) if cell == here or self._may_join(talk, cell)]
        for other in (other for cell in cells for other in self.talks_in.get(cell, ())):
            swap, both = {talk: other, other: talk}, {here, self.placements[other].cell}
            wanted = {one: self.placements[another].slot for one, another in swap.items()}
            rows = {cell: [swap.get(each, each) for each in self.talks_in[cell]] for cell in both}
            for candidate in self._candidate(rows, wanted, partial(self._say_swap, talk, other)):
                yield _with_pushed(candidate, 2)
        for cell in cells:
            others = rest if cell == here else self.talks_in.get(cell, [])
            for slot in self._starts(cell, others):
                before = [other for other in others if self.placements[other].slot < slot]
                rows = {here: rest, cell: [*before, talk, *others[len(before) :]]}
                for candidate in self._candidate(rows, {talk: slot}, partial(self._say_move, talk, cell, slot)):
                    if talk in candidate.moves and candidate.moves[talk].slot == slot:
                        yield _with_pushed(candidate, 1)

    def for_cell(self, cell: Cell) -> Iterator[Candidate]:
        """Swap it with any other, merge it into another of its track, or take its whole track to another room."""
        talks, track = self.talks_in.get(cell, []), self.tracks.get(cell)
        for other in self._cells_like(cell) if cell.room in self.conference.rooms_of(cell.session) else ():
            theirs = self.talks_in.get(other, [])
            if other != cell:
                yield from self._candidate({other: talks, cell: theirs}, {}, partial(self._say_cell_swap, cell, other))
            if other != cell and talks and self.tracks.get(other) == track:
                row = theirs + talks if other < cell else talks + theirs
                yield from self._candidate({other: row}, dict.fromkeys(talks, 0), partial(self._say_merge, cell, other))
        own = [each for each in self.talks_in if each.room == cell.room and self.tracks.get(each) == track]
        for room in range(len(self.conference.rooms) if len(own) > 1 and track is not None else 0):
            if not all(room in self.conference.rooms_of(each.session) for each in own):
                continue
            pairs = [(each, Cell(each.session, room)) for each in own]
            rows = {to: self.talks_in.get(source, []) for pair in pairs for source, to in (pair, pair[::-1])}
            yield from self._candidate(rows, {}, partial(self._say_room_change, cell, [to for _, to in pairs]))

    def _candidate(
        self, rows: Mapping[Cell, Sequence[int]], wanted: Mapping[int, int], describe: Callable[[], str]
    ) -> Iterator[Candidate]:
        """Cells with these rows of talks, each as near as it fits to its wanted or present slot; if anything moves."""
        moves: Moves = {}
        for cell, talks in rows.items():
            lengths = [self.conference.submissions[talk].slots for talk in talks]
            wishes = [wanted.get(talk, self.placements[talk].slot) for talk in talks]
            slots = self.timetable.lay_out(cell.session, lengths, wishes)
            if slots is None or unwelcome(self.conference, talks):
                return
            places = zip(talks, (Placement(*cell, slot) for slot in slots), strict=True)
            moves |= {talk: place for talk, place in places if place != self.placements[talk]}
        if moves:
            yield Candidate(moves, describe)

    def _track_name(self, cell: Cell) -> str:
        """Or its talks, where it has no track."""
        references = (self.conference.submissions[talk].reference for talk in self.talks_in[cell])
        return self.conference.track_name(self.tracks.get(cell)) or listed(references, 3)

    def _slot(self, cell: Cell, slot: int) -> str:
        return f"{self._where(cell)}, {slot_name(self.conference, cell.session, slot)}"

    def _where(self, cell: Cell) -> str:
        return f"{self.conference.sessions[cell.session].name}, {self.conference.rooms[cell.room]}"

    def _say_swap(self, talk: int, other: int) -> str:
        one, another = (self.conference.submissions[each].reference for each in (talk, other))
        there = self.placements[other]
        return f"Swap {one} with {another} ({self._slot(there.cell, there.slot)})"

    def _say_move(self, talk: int, cell: Cell, slot: int) -> str:
        return f"Move {self.conference.submissions[talk].reference} to {self._slot(cell, slot)}"

    def _say_cell_swap(self, cell: Cell, other: Cell) -> str:
        if cell not in self.talks_in:
            cell, other = other, cell
        if other not in self.talks_in:
            return f"Move {self._track_name(cell)} from {self._where(cell)} to {self._where(other)}"
        if self._track_name(cell) == self._track_name(other):
            return f"Swap the {self._track_name(cell)} talks of {self._where(cell)} with those of {self._where(other)}"
        return (
            f"Swap {self._track_name(cell)} ({self._where(cell)}) with {self._track_name(other)} ({self._where(other)})"
        )

    def _say_merge(self, cell: Cell, other: Cell) -> str:
        return f"Move the {self._track_name(cell)} talks of {self._where(cell)} in with those of {self._where(other)}"

    def _say_room_change(self, cell: Cell, targets: Sequence[Cell]) -> str:
        old, new = self.conference.rooms[cell.room], self.conference.rooms[targets[0].room]
        swapping = ", swapping with what is there" if any(each in self.talks_in for each in targets) else ""
        return f"Move all of {self._track_name(cell)} in {old} to {new}{swapping}"
