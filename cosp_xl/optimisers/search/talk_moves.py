"""Moves of a few talks, within one cell or between two. Each returns False if it comes to nothing."""

from .compiled import compiled
from .data import NEAREST, NONE, State, Tables, chance, random_below
from .draft import entry_of, length_at, lift, shift_entry, size_in, sort_by_cell, swap_entries
from .fitting import fit, settle
from .grid import any_of_track, any_of_type, index_in_track, is_empty, room_left


@compiled
def other_cell(tables: Tables, state: State, talk: int) -> int:
    """Another cell that might take a talk: one of its track or, if it can be a guest, any. NONE if none is seen."""
    cell, guest, track = state.places[talk].cell, tables.talks[talk], tables.talks[talk].track
    if guest.compared and chance(state, 70):
        other = state.places[tables.nearest[talk, random_below(state, NEAREST)]].cell
        return NONE if other == cell else other
    if guest.roams and chance(state, 60):
        other = any_of_type(tables, state, guest.type)
        return NONE if other == cell else other
    if guest.end_host > guest.first_host and chance(state, 50):
        track = tables.hosts[guest.first_host + random_below(state, guest.end_host - guest.first_host)]
    elif tables.facts.guests and guest.own_track == track and chance(state, 50):
        span = tables.tracks[track]
        other = state.places[
            tables.members[span.first_member + random_below(state, span.end_member - span.first_member)]
        ].cell
        return NONE if other == cell else other
    if state.shapes[track].cells <= (state.owners[cell] == track):
        return NONE
    other = cell
    while other == cell:
        other = any_of_track(tables, state, track)
    return other


@compiled
def swap_in_cell(tables: Tables, state: State, talk: int) -> bool:
    lift(state, state.places[talk].cell)
    at, other = entry_of(state, talk), random_below(state, state.tally.drafted - 1)
    if state.tally.drafted < 2:
        return False
    swap_entries(state, at, other + (other >= at))
    return settle(tables, state)


@compiled
def swap_across_cells(tables: Tables, state: State, talk: int) -> bool:
    """Swap two talks. A shorter one takes its neighbours along where that makes room."""
    cell, there = state.places[talk].cell, other_cell(tables, state, talk)
    if there == NONE or is_empty(state, there):
        return False
    lift(state, cell)
    middle, at = lift(state, there), entry_of(state, talk)
    other = middle + random_below(state, state.tally.drafted - middle)
    long, short = (at, other) if length_at(tables, state, at) > length_at(tables, state, other) else (other, at)
    tight, roomy = state.entries[short].cell, state.entries[long].cell
    lacking = length_at(tables, state, long) - length_at(tables, state, short) - room_left(tables, state, tight, tight)
    swap_entries(state, at, other)
    if lacking > 0:
        for entry in range(state.tally.drafted):
            if lacking > 0 and entry != short and state.entries[entry].cell == tight:
                lacking -= size_in(tables, state, entry, tight)
                state.entries[entry].cell = roomy
        sort_by_cell(state)
    return settle(tables, state)


@compiled
def move_to_cell(tables: Tables, state: State, talk: int) -> bool:
    """Move a talk to another cell, before or after a talk there."""
    cell, other = state.places[talk].cell, other_cell(tables, state, talk)
    if (
        other == NONE
        or room_left(tables, state, other, other) < tables.talks[talk].length + tables.cells[other].changeover
    ):
        return False
    lift(state, cell)
    middle, at = lift(state, other), entry_of(state, talk)
    state.entries[at].cell, state.entries[at].slot = other, 0
    shift_entry(state, at, middle - 1 + random_below(state, state.tally.drafted - middle + 1))
    return settle(tables, state)


@compiled
def move_boundary(tables: Tables, state: State, talk: int) -> bool:
    """Hand the first or last talk of a cell to its track's neighbouring cell, and so on while that is too full."""
    cell, step = state.places[talk].cell, 1 if chance(state, 50) else -1
    track, index = state.owners[cell], index_in_track(tables, state, cell)
    first, load = tables.tracks[track].first, 0
    at = lift(state, cell)
    while True:
        # The draft grows away from the first cell, so going backwards each cell's talks stand in reverse.
        if step < 0:
            reverse_entries(state, at, state.tally.drafted - 1)
        if state.tally.changed > 1 and load <= room_left(tables, state, cell, cell):
            break
        index += step
        if not first <= index < first + state.shapes[track].cells or state.tally.changed > 8:
            return False
        cell = state.track_cells[index]
        at = lift(state, cell)
        state.entries[at - 1].cell, state.entries[at - 1].slot = cell, 0
        load = size_in(tables, state, at - 1, cell)
    if step < 0:
        reverse_entries(state, 0, state.tally.drafted - 1)
    return settle(tables, state)


@compiled
def reverse_entries(state: State, low: int, high: int) -> None:
    for step in range((high - low + 1) // 2):
        one, other = state.entries[low + step], state.entries[high - step]
        one.talk, other.talk = other.talk, one.talk
        one.cell, other.cell = other.cell, one.cell
        one.slot, other.slot = other.slot, one.slot


@compiled
def swap_cell_contents(tables: Tables, state: State, talk: int) -> bool:
    """Two cells, mostly of one track, exchange all their talks."""
    cell, other = state.places[talk].cell, other_cell(tables, state, talk)
    if other == NONE:
        return False
    lift(state, max(cell, other))
    lift(state, min(cell, other))
    for at in range(state.tally.drafted):
        state.entries[at].cell = cell + other - state.entries[at].cell
    return fit(tables, state)


@compiled
def _move_to_slot(tables: Tables, state: State, talk: int, cell: int, slot: int) -> bool:
    """Move a talk to before those of a cell that start at `slot` or later."""
    first = lift(state, state.places[talk].cell)
    if cell != state.places[talk].cell:
        first = lift(state, cell) - 1
    at, target = entry_of(state, talk), first
    for entry in range(state.tally.drafted):
        target += entry != at and state.entries[entry].cell == cell and state.entries[entry].slot < slot
    state.entries[at].cell, state.entries[at].slot = cell, slot
    shift_entry(state, at, target)
    return settle(tables, state)


@compiled
def change_slot(tables: Tables, state: State, talk: int) -> bool:
    """Start a talk at another slot of its cell, which may leave slots empty before it."""
    cell = state.places[talk].cell
    slot = random_below(state, tables.cells[cell].slots - tables.talks[talk].length + 1)
    return room_left(tables, state, cell, cell) > 0 and _move_to_slot(tables, state, talk, cell, slot)


@compiled
def close_gaps(tables: Tables, state: State, talk: int) -> bool:
    """Start a talk a step earlier, or as early as can be: alone, with those after it, or with all of its cell."""
    cell, kind = state.places[talk].cell, random_below(state, 4)
    lift(state, cell)
    at = entry_of(state, talk)
    for entry in range(0 if kind == 3 else at, state.tally.drafted if kind >= 2 else at + 1):
        state.entries[entry].slot = 0 if kind else max(state.entries[entry].slot - tables.cells[cell].tick, 0)
    return settle(tables, state)


@compiled
def send_talk_home(tables: Tables, state: State, talk: int) -> bool:
    """Move a talk to where it is pinned, or stood before a repair, if that cell may take it."""
    home, now = tables.talks[talk], tables.cells[state.places[talk].cell]
    session = now.session if home.home_session == NONE else home.home_session
    cell = tables.cell_at[session, now.room if home.home_room == NONE else home.home_room]
    if cell == NONE or not (tables.facts.guests or is_empty(state, cell) or state.owners[cell] == home.track):
        return False
    return _move_to_slot(tables, state, talk, cell, max(home.home_slot, 0))
