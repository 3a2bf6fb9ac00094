"""One worker's schedule, as Python sees it."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...model import Placement, Schedule
from . import data, kernel
from .aim import TROUBLES
from .data import Array, State, Tables
from .kernel import Policy
from .moves import Move


def entries_of(tables: Tables, schedule: Schedule) -> Array:
    session, room, slot = np.array(schedule.placements, np.int64).reshape(-1, 3).T
    cell = session * tables.facts.rooms + room
    talks = np.lexsort((slot, cell, tables.talks.track))
    entries = data.records(len(talks), data.ENTRY)
    entries.talk, entries.cell, entries.slot = talks, cell[talks], slot[talks]
    return entries


def schedule_of(tables: Tables, entries: Array) -> Schedule:
    by_talk = entries[np.argsort(entries.talk)]
    cells = tables.cells[by_talk.cell]
    return Schedule(tuple(map(Placement, cells.session.tolist(), cells.room.tolist(), by_talk.slot.tolist())))


class Walker:
    """Walks from schedule to schedule, and remembers the best since it was last put somewhere."""

    def __init__(self, tables: Tables, entries: Array, seed: Sequence[int]) -> None:
        self.tables = tables
        self.state = _blank_state(tables)
        self.state.random[:] = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        self.put(entries)

    def put(self, entries: Array) -> None:
        tables, state = self.tables, self.state
        state.entries[:] = entries
        state.draft[:] = state.best[:] = state.entries
        places, talks, cells = state.places, state.entries.talk, state.entries.cell
        places.cell[talks], places.session[talks] = cells, tables.cells.session[cells]
        places.slot[talks] = state.entries.slot
        state.draft_places[:] = places
        state.owners[:] = tables.facts.nobody
        state.owners[cells] = tables.talks.track[talks]
        state.draft_owners[:] = state.owners
        kernel.recount(tables, state)
        state.tally.best, state.tally.aimed_left = state.tally.cost, 0

    def walk(self, policy: Policy, moves: int, hot: float, cold: float, goal: int = 0) -> None:
        kernel.anneal(self.tables, self.state, policy, moves, float(hot), float(cold), goal)

    def price(self, candidates: Sequence[Mapping[int, Placement]]) -> list[int]:
        """The change in cost of each way to move some talks. Each must lead to a valid schedule."""
        rooms = int(self.tables.facts.rooms)
        moves = [
            (talk, session * rooms + room, slot) for each in candidates for talk, (session, room, slot) in each.items()
        ]
        entries = data.records(len(moves), data.ENTRY)
        entries[:] = moves
        changes = np.zeros(len(candidates), np.int64)
        kernel.price(self.tables, self.state, entries, np.cumsum([*map(len, candidates)], dtype=np.int64), changes)
        return changes.tolist()

    def schedule(self) -> Schedule:
        return schedule_of(self.tables, self.state.entries)

    @property
    def cost(self) -> int:
        return int(self.state.tally.cost)

    @property
    def best_cost(self) -> int:
        return int(self.state.tally.best)

    @property
    def moves(self) -> int:
        """How many candidates have been costed, in full or until they proved too dear."""
        return int(self.state.outcomes.costed.sum())


def _blank_state(tables: Tables) -> State:
    talks, tracks, cells = len(tables.talks), len(tables.tracks), len(tables.cells)

    def numbers(length: int) -> Array:
        return np.zeros(length + _PADDING, np.int64)[:length]

    return State(
        tally=data.records(_PADDING, data.TALLY)[1],
        random=numbers(1).view(np.uint64),
        entries=data.records(talks, data.ENTRY),
        places=data.records(talks, data.PLACE),
        owners=numbers(cells),
        track_costs=numbers(tracks),
        best=data.records(talks, data.ENTRY),
        draft=data.records(talks, data.ENTRY),
        draft_places=data.records(talks, data.PLACE),
        draft_owners=numbers(cells),
        draft_costs=numbers(tracks),
        touched=numbers(tracks),
        is_touched=numbers(tracks),
        sent=numbers(cells),
        destination=np.arange(cells, dtype=np.int64),
        contested=numbers(cells),
        moved=numbers(talks),
        cell_list=numbers(cells),
        loads=numbers(cells),
        room_stamps=numbers(tables.facts.rooms),
        running=numbers(tables.cells.slots.max()),
        aims=numbers(talks),
        blame=np.zeros((TROUBLES, talks)),
        trouble_costs=np.zeros(TROUBLES),
        outcomes=data.records(len(Move), data.OUTCOME),
    )


_PADDING = 16
"""Keeps the small arrays of different workers out of each other's cache lines."""
