"""Lifting cells into the draft, and the edits that moves are made of."""

from .compiled import compiled, inlined
from .data import State, Tables, random_below
from .grid import index_in_track

_SHORT_TRACK, _STRETCH = 8, 4
"""In cells. Of a track that is not short, a move mostly lifts only a stretch. With an Order, twice as long is short."""


@inlined
def length_at(tables: Tables, state: State, at: int) -> int:
    return tables.talks[state.entries[at].talk].length


@inlined
def size_in(tables: Tables, state: State, at: int, cell: int) -> int:
    """What an entry's talk takes of a cell's capacity."""
    return length_at(tables, state, at) + tables.cells[cell].changeover


@inlined
def any_entry(state: State) -> int:
    return state.tally.opened + random_below(state, state.tally.drafted - state.tally.opened)


@inlined
def claim(state: State, cell: int) -> None:
    """Note that the draft changes a cell."""
    if not state.rows[cell].changed:
        state.rows[cell].changed = 1
        state.changed[state.tally.changed] = cell
        state.tally.changed += 1


@compiled
def stays_in_part(tables: Tables, state: State) -> bool:
    inside = 1
    for index in range(state.tally.changed if len(tables.part_cells) < len(tables.cells) else 0):
        inside &= tables.in_part[state.changed[index]]
    return inside == 1


@inlined
def lift(state: State, cell: int) -> int:
    """Add a cell's talks to the draft, and return the entry of the first."""
    row, first = state.rows[cell], state.tally.drafted
    claim(state, cell)
    row.lifted = 1
    for offset in range(row.end - row.first):
        state.entries[first + offset] = state.entries[row.first + offset]
    state.tally.drafted += row.end - row.first
    return first


@compiled
def entry_of(state: State, talk: int) -> int:
    at = state.tally.opened
    while state.entries[at].talk != talk:
        at += 1
    return at


@inlined
def affordable(state: State, size: int, usual: int) -> bool:
    """Whether to do something of a size: always up to the usual, and beyond that so seldom that it adds little."""
    return size <= usual or random_below(state, min(size * size, 2**30)) < usual * usual


@compiled
def lift_track(tables: Tables, state: State, cell: int) -> None:
    """Lift the cells of a cell's track and type in order: all, or those near it and those that are claimed."""
    first, count = tables.tracks[state.owners[cell]].first, state.shapes[state.owners[cell]].cells
    low, high, type = first, first + count, tables.cells[cell].type
    if not affordable(state, count, _SHORT_TRACK << tables.tracks[state.owners[cell]].ordered):
        low = index_in_track(tables, state, cell) - random_below(state, _STRETCH)
        high = low + _STRETCH
    state.tally.opened, state.tally.ahead = state.tally.drafted, 0
    for index in range(first, first + count):
        row = state.rows[state.track_cells[index]]
        is_near = low <= index < high and tables.in_part[state.track_cells[index]]
        if (is_near or row.changed) and tables.cells[state.track_cells[index]].type == type:
            lift(state, state.track_cells[index])
        elif index < low:
            state.tally.ahead += row.end - row.first


@inlined
def swap_entries(state: State, one: int, other: int) -> None:
    """Exchange two talks, leaving the cells and slots where they are."""
    talk = state.entries[one].talk
    state.entries[one].talk = state.entries[other].talk
    state.entries[other].talk = talk


@compiled
def shift_entry(state: State, source: int, target: int) -> None:
    """Take an entry, with its cell and slot, to another place in the running order."""
    draft = state.entries
    talk, cell, slot = draft[source].talk, draft[source].cell, draft[source].slot
    step = 1 if target > source else -1
    while source != target:
        draft[source] = draft[source + step]
        source += step
    draft[target].talk, draft[target].cell, draft[target].slot = talk, cell, slot


@compiled
def sort_by_cell(state: State) -> None:
    draft, first = state.entries, state.tally.opened
    for at in range(first + 1, state.tally.drafted):
        target = at
        while target > first and draft[target - 1].cell > draft[at].cell:
            target -= 1
        if target != at:
            shift_entry(state, at, target)
