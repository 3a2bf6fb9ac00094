"""Where Low-level puts each talk, and what is wrong with that."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ...model import Cell, Placement, Spot
from ...phrases import counted, listed
from ...problems import Problem
from .grid import Grid, GridCell
from .labels import Directory, bare


class Seat(NamedTuple):
    """A cell that holds a talk. Any part of its spot that no longer exists is None."""

    spot: Spot
    entry: GridCell

    @property
    def place(self) -> Placement | None:
        session, room, slot = self.spot
        return None if session is None or room is None or slot is None else Placement(session, room, slot)


class Talks:
    """The talks of a Low-level grid. `former` is the same grid as we last wrote it."""

    def __init__(self, names: Directory, grid: Grid, former: "Talks | None" = None) -> None:
        self.names, self.grid, self.former = names, grid, former
        self.conference = names.conference
        self.seats: dict[int, list[Seat]] = defaultdict(list)
        self.unknown: list[GridCell] = []
        self.filled: set[Spot] = set()
        for entry in grid.entries():
            if entry.text and entry.line.slot is not None:
                self._enter(entry)
        for seats in self.seats.values():
            seats.sort(key=lambda seat: seat.place or (-1,))

    def _enter(self, entry: GridCell) -> None:
        talk = self.names.talks.read(entry.text)
        if talk is None:
            self.unknown.append(entry)
        else:
            spot = self.spot_of(entry)
            self.seats[talk].append(Seat(spot, entry))
            self.filled.add(spot)

    def spot_of(self, entry: GridCell) -> Spot:
        session, slot = self.names.sessions.find(entry.line.session), entry.line.slot
        exists = session is not None and slot is not None and slot < self.conference.sessions[session].slots
        return Spot(session, self.names.rooms.find(entry.room), slot if exists else None)

    def spots(self) -> dict[int, list[Spot]]:
        return {talk: [seat.spot for seat in seats] for talk, seats in self.seats.items()}

    def starts(self) -> dict[int, Spot]:
        """Where each talk is meant to start, however wrong the grid is.

        Of a talk's two places, the newly typed one counts. A deleted talk keeps its place while that is free.
        """
        before = self.former.spots() if self.former else {}
        starts = {talk: spots[0] for talk, spots in before.items() if self.filled.isdisjoint(spots)}
        for talk, spots in self.spots().items():
            typed = [spot for spot in spots if spot not in before.get(talk, ())]
            starts[talk] = typed[0] if typed and not self._in_a_row(talk) else spots[0]
        return starts

    def problems(self, parked: Mapping[int, str]) -> list[Problem]:
        """`parked` has the cells beside the grid that hold a talk."""
        found = list(self._unknown())
        for talk in range(len(self.conference.submissions)):
            found += self._misplaced(talk) if talk in self.seats else [self._missing(talk, parked)]
        return [*found, *self._shared_slots(), *self._mixed_tracks()]

    def _reference(self, talk: int) -> str:
        return self.conference.submissions[talk].reference

    def _unknown(self) -> Iterator[Problem]:
        withdrawn = {entry.text for entry in self.former.unknown} if self.former else set()
        told = set()
        for entry in self.unknown:
            name = bare(entry.text)
            if entry.text not in withdrawn:
                advice = self.names.talks.hint(entry.text) or " Type a talk's reference, or clear the cell."
                yield self.grid.error(entry, f'"{name}" is not on the submissions sheet.{advice}')
            elif name not in told:
                told.add(name)
                yield self.grid.warning(entry, f"{name} is no longer on the submissions sheet, so its slot is free.")

    def _missing(self, talk: int, parked: Mapping[int, str]) -> Problem:
        reference, sheet = self._reference(talk), self.grid.sheet
        if talk in parked:
            message = f"{reference} stands outside the grid. Move it to a slot, under a room and beside a session."
            return Problem("error", message, sheet, parked[talk])
        remedy = "Type it into a free slot, or use Repair."
        if self.former and talk in self.former.seats:
            spot = self.former.seats[talk][0].spot
            if None not in spot and (cell := self._addresses.get(spot)):
                return Problem("error", f"{reference} was here and is now missing. {remedy}", sheet, cell)
        return Problem("error", f"{reference} is not in the grid. {remedy}", sheet)

    @cached_property
    def _addresses(self) -> dict[Spot, str]:
        return {self.spot_of(entry): entry.address for entry in self.grid.entries()}

    def _in_a_row(self, talk: int) -> bool:
        spots = [seat.spot for seat in self.seats[talk]]
        session, room, slot = spots[0]
        fits = slot is not None and len(spots) <= self.conference.submissions[talk].slots
        return fits and spots == [Spot(session, room, (slot or 0) + step) for step in range(len(spots))]

    def _misplaced(self, talk: int) -> list[Problem]:
        seats, reference = self.seats[talk], self._reference(talk)
        slots = self.conference.submissions[talk].slots
        if lost := next((seat for seat in seats if seat.place is None), None):
            return [self.grid.error(lost.entry, f"{reference} is in {_lost(lost)}. Move it, or use Repair.")]
        if not self._in_a_row(talk):
            cells = listed(seat.entry.address for seat in seats)
            if len(seats) > slots:
                message = f"{reference} takes {counted(slots, 'slot')} but stands in {len(seats)} cells: {cells}."
                return [self.grid.error(seat.entry, f"{message} Clear what is too much.") for seat in seats[:6]]
            message = f"{reference} is split over {cells}. Give it {slots} slots in a row, in one room and session."
            return [self.grid.error(seat.entry, message) for seat in seats[:6]]
        return [self._too_short(talk)] if len(seats) < slots else []

    def _too_short(self, talk: int) -> Problem:
        """A long talk that is typed once takes the slots below it, if they are free."""
        seats, slots = self.seats[talk], self.conference.submissions[talk].slots
        session, room, first = seats[0].place or (0, 0, 0)
        needs = f"{self._reference(talk)} takes {slots} slots"
        if first + slots > self.conference.sessions[session].slots:
            name = self.conference.sessions[session].name
            return self.grid.error(seats[0].entry, f"{needs}, and {name} ends too soon after this one. Move it.")
        if any(Spot(session, room, slot) in self.filled for slot in range(first + len(seats), first + slots)):
            return self.grid.error(seats[0].entry, f"{needs}, and another talk is in the way. Move one of them.")
        return self.grid.warning(seats[0].entry, f"{needs}, so it also fills the free space below this cell.")

    def _shared_slots(self) -> Iterator[Problem]:
        """A copied row or column gives one slot two cells."""
        taken: dict[Placement, tuple[int, Seat]] = {}
        for talk, seats in self.seats.items():
            for seat in seats:
                other, first = taken.setdefault(seat.place, (talk, seat)) if seat.place else (talk, seat)
                if other != talk:
                    yield self.grid.error(
                        seat.entry,
                        f"{self._reference(talk)} has the same session, slot and room as {self._reference(other)} "
                        f"in {first.entry.address}. Move one of them.",
                    )

    def _mixed_tracks(self) -> Iterator[Problem]:
        cells: dict[Cell, dict[int, Seat]] = defaultdict(dict)
        for talk, seats in self.seats.items():
            for seat in seats:
                if seat.place:
                    cells[seat.place.cell].setdefault(talk, seat)
        for cell, talks in cells.items():
            tracks = {talk: self.conference.submissions[talk].track for talk in talks}
            if len(set(tracks.values())) == 1:
                continue
            settled = [track for talk, track in tracks.items() if self._was_in(talk, cell)]
            host = Counter(settled or tracks.values()).most_common(1)[0][0]
            for talk in (talk for talk, track in tracks.items() if track != host):
                yield self.grid.error(
                    talks[talk].entry,
                    f"{self._reference(talk)} belongs to {self.conference.tracks[tracks[talk]].name}, but "
                    f"{self.conference.rooms[cell.room]} holds {self.conference.tracks[host].name} in "
                    f"{self.conference.sessions[cell.session].name}. A room has one track in a session: "
                    "move the talk, or change its track on the submissions sheet.",
                )

    def _was_in(self, talk: int, cell: Cell) -> bool:
        return bool(self.former and any(seat.spot[:2] == cell for seat in self.former.seats.get(talk, ())))


def _lost(seat: Seat) -> str:
    line = seat.entry.line
    if seat.spot.room is None:
        return f"{seat.entry.room}, which is not on the rooms sheet (if it was renamed, retype the column's heading)"
    if seat.spot.session is None:
        return f"{line.session}, which is not on the sessions sheet (if it was renamed, retype it beside its slots)"
    return f"slot {line.labels[1]} of {line.session}, which does not have that many slots"
