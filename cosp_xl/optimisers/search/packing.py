"""A first valid schedule: talks packed into cells, as near as can be to where they are wanted."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...model import Cell, Conference, Placement, Schedule, Spot

Wishes = Sequence[tuple[int, Spot]]
"""Talks and where to put them if possible, the most important first."""
Loads = dict[int, list[list[int]]]
"""By size of cell, the talks to put in each."""


class DoesNotFit(Exception):
    """No valid schedule exists."""


class _Grid:
    """A schedule being filled in."""

    def __init__(self, conference: Conference) -> None:
        self.conference = conference
        self.lengths = [submission.slots for submission in conference.submissions]
        self.talks_in: dict[Cell, list[int]] = {}
        self.free: dict[Cell, int] = {}
        self.cells_of: dict[int, list[Cell]] = defaultdict(list)
        self.wished_slot: dict[int, int] = {}
        self.placed: set[int] = set()
        self.empty: dict[int, dict[Cell, None]] = defaultdict(dict)
        """By size, room after room, so that a track tends to get one room in consecutive sessions."""
        for room in range(len(conference.rooms)):
            for index, session in enumerate(conference.sessions):
                self.empty[session.slots][Cell(index, room)] = None

    def put(self, talk: int, cell: Cell) -> None:
        if cell not in self.talks_in:
            self.talks_in[cell], self.free[cell] = [], self.conference.sessions[cell.session].slots
            self.cells_of[self.conference.submissions[talk].track].append(cell)
            del self.empty[self.free[cell]][cell]
        self.talks_in[cell].append(talk)
        self.free[cell] -= self.lengths[talk]
        self.placed.add(talk)

    def cells_for(self, talk: int, spot: Spot) -> Iterator[Cell]:
        """Cells at a spot with room for a talk, those of its track first."""
        sessions, rooms = self.conference.sessions, self.conference.rooms
        for cell in self.cells_of[self.conference.submissions[talk].track]:
            fits = self.free[cell] >= self.lengths[talk]
            if fits and spot.session in (None, cell.session) and spot.room in (None, cell.room):
                yield cell
        if spot.session is not None or spot.room is not None:
            for session in range(len(sessions)) if spot.session is None else (spot.session,):
                for room in range(len(rooms)) if spot.room is None else (spot.room,):
                    if Cell(session, room) not in self.talks_in and sessions[session].slots >= self.lengths[talk]:
                        yield Cell(session, room)

    def grant(self, talk: int, spot: Spot) -> None:
        if talk not in self.placed and (cell := next(self.cells_for(talk, spot), None)):
            self.put(talk, cell)
            if spot.slot is not None:
                self.wished_slot[talk] = spot.slot

    def fill(self, track: int, thrift: float, rng: random.Random) -> bool:
        """Place the rest of a track. With `thrift` 0, in running order; else in the cells it fills best."""
        talks = self.conference.talks_of[track]
        waiting = sorted(talks, key=lambda talk: self.conference.submissions[talk].order or len(talks))
        if thrift:
            waiting.sort(key=lambda talk: -self.lengths[talk])
        if self.cells_of[track]:
            for talk in waiting:
                self.grant(talk, Spot())
        while waiting := [talk for talk in waiting if talk not in self.placed]:
            loads = {size: self._first_fit(waiting, size) for size, cells in self.empty.items() if cells}
            loads = {size: load for size, load in loads.items() if waiting[0] in load}
            if not loads:
                return False
            if thrift:
                size = min(loads, key=lambda size: self._waste(size, loads[size]) + rng.random() / thrift)
            else:
                size = min(loads, key=lambda size: next(iter(self.empty[size]))[::-1])
            cell = next(iter(self.empty[size]))
            for talk in loads[size]:
                self.put(talk, cell)
        return True

    def _waste(self, size: int, talks: list[int]) -> int:
        return size - sum(self.lengths[talk] for talk in talks)

    def _first_fit(self, talks: list[int], room: int) -> list[int]:
        load = []
        for talk in talks:
            if self.lengths[talk] <= room:
                load.append(talk)
                room -= self.lengths[talk]
                if not room:
                    break
        return load

    def schedule(self) -> Schedule:
        """Each cell's talks as near to their wished slots as they fit."""
        places = {}
        for cell, talks in self.talks_in.items():
            size = self.conference.sessions[cell.session].slots
            spare, slot = self.free[cell], 0
            wished = sorted((talk for talk in talks if talk in self.wished_slot), key=self.wished_slot.__getitem__)
            others = [talk for talk in talks if talk not in self.wished_slot]
            while wished or others:
                gap = min(self.wished_slot[wished[0]], size) - slot if wished else size
                talk = next((talk for talk in others if self.lengths[talk] <= gap), None)
                if talk is None:
                    talk, skipped = wished.pop(0), min(max(gap, 0), spare)
                    slot, spare = slot + skipped, spare - skipped
                else:
                    others.remove(talk)
                places[talk] = Placement(*cell, slot)
                slot += self.lengths[talk]
        return Schedule(tuple(places[talk] for talk in range(len(places))))


def pinned_wishes(conference: Conference) -> list[tuple[int, Spot]]:
    """A talk for each pin and all of a track confined to a room, the most exact first."""
    spots = defaultdict(Spot, conference.confined)
    for pin in conference.pins:
        talks = () if pin.confines else conference.pinned_talks(pin)
        loose = [talk for talk in talks if spots[talk].session is None]
        if loose and not any(spots[talk][:2] == pin.spot[:2] for talk in talks):
            talk = min(loose, key=lambda talk: conference.submissions[talk].slots)
            spots[talk] = spots[talk].completed(pin.spot)
    wishes = [(talk, spot) for talk, spot in spots.items() if spot != Spot()]
    return sorted(wishes, key=lambda wish: (wish[1].count(None), -conference.submissions[wish[0]].slots))


def pack(conference: Conference, pinned: Wishes, former: Wishes, attempt: int) -> Schedule | None:
    """One greedy try. Later attempts pack tighter, and let more tracks go from their `former` places."""
    rng, grid = random.Random(attempt), _Grid(conference)
    tracks = list(range(len(conference.tracks)))
    homeless = {conference.submissions[talk].track for talk in set(range(len(grid.lengths))) - dict(former).keys()}
    released = {track for track in tracks if attempt > 1 and (track in homeless or rng.random() < (attempt - 2) / 20)}
    for talk, spot in (*pinned, *(wish for wish in former if conference.submissions[wish[0]].track not in released)):
        grid.grant(talk, spot)
    if attempt:
        rng.shuffle(tracks)
    tracks.sort(key=lambda track: -max((grid.lengths[talk] for talk in conference.talks_of[track]), default=0))
    thrift = rng.choice((0.5, 1, 2)) if attempt else 0
    return grid.schedule() if all(grid.fill(track, thrift, rng) for track in tracks) else None


def lay_out(conference: Conference, loads: Loads, wishes: Wishes) -> Schedule:
    """Give each load, listed by the size of cell it needs, a cell: one that a talk of it wishes for, if possible."""
    grid = _Grid(conference)
    wished = {talk: Cell(spot.session or 0, spot.room or 0) for talk, spot in reversed(wishes)}
    for size, sized in loads.items():
        homes = [(load, [wished[talk] for talk in load if talk in wished]) for load in sized]
        for load, cells in sorted(homes, key=lambda home: not home[1]):
            cell = next((cell for cell in cells if cell in grid.empty[size]), next(iter(grid.empty[size])))
            for talk in load:
                grid.put(talk, cell)
    return grid.schedule()
