"""One worker's schedule, as Python sees it."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...model import Placement, Schedule
from . import data, kernel
from .aim import TROUBLES
from .data import NONE, Array, State, Tables
from .kernel import Policy
from .link_costs import Kind

_PADDING = 16
"""Keeps the small arrays of different workers out of each other's cache lines."""


def places_of(tables: Tables, schedule: Schedule) -> Array:
    session, room, slot = np.array(schedule.placements, np.int64).reshape(-1, 3).T
    places = data.records(len(slot), data.PLACE)
    places.cell, places.session, places.slot = tables.cell_at[session, room], session, slot
    return places


def schedule_of(tables: Tables, places: Array) -> Schedule:
    rooms = tables.cells.room[places.cell]
    return Schedule(tuple(map(Placement, places.session.tolist(), rooms.tolist(), places.slot.tolist())))


class Walker:
    """Walks from schedule to schedule, and remembers the best since it was last put somewhere."""

    def __init__(self, tables: Tables, places: Array, seed: Sequence[int]) -> None:
        self.tables = tables
        self.state = _blank_state(tables)
        self.state.random[:] = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        self._empty_rows = self.state.rows.copy()
        self.put(places)

    def put(self, places: Array) -> None:
        """Empty every cell, and make one move that brings each talk to its place."""
        state = self.state
        entries = data.records(len(places), data.ENTRY)
        talks = np.lexsort((places["slot"], places["cell"]))
        entries["talk"], entries["cell"], entries["slot"] = talks, places["cell"][talks], places["slot"][talks]
        state.best[:], state.rows[:], state.shapes[:] = places, self._empty_rows, 0
        state.link_costs[:] = state.rooms_in_use[:] = 0
        state.places[:] = state.draft_places[:] = NONE
        state.owners[:] = state.draft_owners[:] = len(self.tables.tracks) - 1
        state.tally.cost = state.tally.best = self._rearrange(entries, [len(entries)], keep=True)[0]
        state.is_unsaved[:] = state.tally.unsaved = state.tally.at_best = state.aim.moves_left = 0

    def walk(self, policy: Policy, moves: int, hot: float, cold: float, goal: int = 0) -> None:
        kernel.anneal(self.tables, self.state, policy, moves, float(hot), float(cold), goal)

    def price(self, candidates: Sequence[Mapping[int, Placement]]) -> list[int]:
        """The change in cost of each way to move some talks. Each must lead to another valid schedule."""
        cell_at = self.tables.cell_at
        moves = [(talk, cell_at[place[:2]], place.slot) for each in candidates for talk, place in each.items()]
        entries = data.records(len(moves), data.ENTRY)
        entries[:] = moves
        return self._rearrange(entries, [*map(len, candidates)], keep=False)

    def _rearrange(self, entries: Array, sizes: Sequence[int], keep: bool) -> list[int]:
        changes = np.zeros(len(sizes), np.int64)
        kernel.rearrange(self.tables, self.state, entries, np.cumsum(sizes, dtype=np.int64), changes, keep)
        return changes.tolist()

    def schedule(self) -> Schedule:
        return schedule_of(self.tables, self.state.places)

    @property
    def cost(self) -> int:
        return int(self.state.tally.cost)

    @property
    def best_cost(self) -> int:
        return int(self.state.tally.best)

    def trouble(self) -> Array:
        """By cell, the most that it costs by itself, with others, through its track or through a link."""
        state, rows = self.state, self.state.rows
        trouble = np.maximum.reduce([rows["cost"], rows["shared"], state.shapes["cost"][state.owners]])
        for number in np.flatnonzero(state.link_costs["cost"]):
            kind, one, *_ = self.tables.links[number]
            if kind < Kind.TRACK_BEFORE:
                cells = state.places["cell"][one]
            elif kind == Kind.UNEVEN_ROOMS:  # No cell is more to blame than another.
                cells = self.tables.session_rooms["group"][self.tables.cells["session"]] == one
                trouble[cells] = np.maximum(trouble[cells], self.tables.links["cost"][number])
                continue
            else:
                cells = (state.owners if kind < Kind.IMBALANCE else self.tables.cells["session"]) == one
            trouble[cells] = np.maximum(trouble[cells], state.link_costs["cost"][number])
        return trouble * (rows["load"] > 0)

    @property
    def moves(self) -> int:
        """How many candidates have been costed, in full or until they proved too dear."""
        return int(self.state.tally.costed)


def _blank_state(tables: Tables) -> State:
    talks, tracks, cells = len(tables.talks), len(tables.tracks), len(tables.cells)

    def numbers(length: int) -> Array:
        return np.zeros(length + _PADDING, np.int64)[:length]

    seats = np.minimum(tables.cells.slots // tables.talks.length.min(), talks)
    rows = data.records(cells, data.ROW)
    rows.first = rows.end = rows.draft_first = rows.draft_end = talks + np.cumsum(seats) - seats
    rows.destination = np.arange(cells)
    return State(
        tally=data.records(_PADDING, data.TALLY)[1],
        random=numbers(1).view(np.uint64),
        entries=data.records(talks + seats.sum(), data.ENTRY),
        rows=rows,
        shapes=data.records(tracks, data.SHAPE),
        places=data.records(talks, data.PLACE),
        owners=numbers(cells),
        track_cells=numbers(talks),
        link_costs=data.records(len(tables.links), data.LINK_COST),
        rooms_in_use=numbers(len(tables.sessions)),
        draft_places=data.records(talks, data.PLACE),
        draft_owners=numbers(cells),
        draft_track_cells=numbers(talks),
        changed=numbers(cells),
        touched=numbers(tracks),
        moved=numbers(talks),
        touched_links=numbers(len(tables.links)),
        best=data.records(talks, data.PLACE),
        unsaved=numbers(talks),
        is_unsaved=numbers(talks),
        cell_list=numbers(cells),
        loads=numbers(cells),
        room_stamps=numbers(len(tables.rooms)),
        talk_stamps=numbers(talks),
        label_stamps=numbers(len(tables.rooms) + len(tables.sessions)),
        aim=data.records(_PADDING, data.AIM)[_PADDING // 2],
        aims=numbers(talks),
        blame=np.zeros((TROUBLES, talks)),
        trouble_costs=np.zeros(TROUBLES),
    )
