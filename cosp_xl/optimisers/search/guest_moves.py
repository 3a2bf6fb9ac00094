"""Moves for cells that hold several tracks. Each returns False if it comes to nothing."""

from .compiled import compiled, inlined
from .data import NONE, State, Tables, chance, random_below
from .draft import any_entry, lift, shift_entry, size_in, sort_by_cell
from .fitting import settle
from .grid import any_of_type, room_left
from .talk_moves import other_cell


@inlined
def _track_at(tables: Tables, state: State, at: int) -> int:
    return tables.talks[state.entries[at].talk].track


@compiled
def _send(tables: Tables, state: State, at: int, cell: int) -> None:
    """Give an entry another lifted cell. `loads` holds what is left of each."""
    entry = state.entries[at]
    state.loads[entry.cell] += size_in(tables, state, at, entry.cell)
    state.loads[cell] -= size_in(tables, state, at, cell)
    entry.cell, entry.slot = cell, 0


@compiled
def _lift(tables: Tables, state: State, cell: int) -> int:
    state.loads[cell] = room_left(tables, state, cell, cell)
    return lift(state, cell)


@compiled
def _cell_with_room(tables: Tables, state: State, at: int) -> int:
    """A cell for an entry, lifted: by preference one that is already. NONE if a few looks find none."""
    talk = state.entries[at].talk
    for look in range(state.tally.changed + 8):
        cell = state.changed[look] if look < state.tally.changed else other_cell(tables, state, talk)
        if cell == NONE and tables.talks[talk].roams:
            cell = any_of_type(tables, state, tables.talks[talk].type)
        if cell != NONE:
            left = state.loads[cell] if state.rows[cell].lifted else room_left(tables, state, cell, cell)
            if left >= size_in(tables, state, at, cell):
                if not state.rows[cell].lifted:
                    _lift(tables, state, cell)
                return cell
    return NONE


@compiled
def _make_room(tables: Tables, state: State, cell: int, keeper: int) -> bool:
    """Send talks out of a cell until the rest fit, by preference not those of the track `keeper`."""
    for attempt in range(24):
        if state.loads[cell] >= 0:
            return True
        at = any_entry(state)
        if state.entries[at].cell == cell and (attempt >= 12 or _track_at(tables, state, at) != keeper):
            target = _cell_with_room(tables, state, at)
            if target != NONE:
                _send(tables, state, at, target)
    return state.loads[cell] >= 0


@compiled
def swap_groups(tables: Tables, state: State, talk: int) -> bool:
    """Send a talk, or all of its track's in its cell, to another cell, perhaps for one track's talks from there.

    Whatever then does not fit goes where there is room.
    """
    cell, other = state.places[talk].cell, other_cell(tables, state, talk)
    if other == NONE:
        return False
    _lift(tables, state, cell)
    middle, track, alone = _lift(tables, state, other), tables.talks[talk].track, chance(state, 40)
    coming = NONE
    if not alone and state.tally.drafted > middle and chance(state, 70):
        coming = _track_at(tables, state, middle + random_below(state, state.tally.drafted - middle))
    for at in range(state.tally.drafted):
        if at < middle and (state.entries[at].talk == talk if alone else _track_at(tables, state, at) == track):
            _send(tables, state, at, other)
        elif at >= middle and _track_at(tables, state, at) == coming:
            _send(tables, state, at, cell)
    if not (_make_room(tables, state, other, track) and _make_room(tables, state, cell, coming)):
        return False
    sort_by_cell(state)
    return settle(tables, state)


@compiled
def group_by_track(tables: Tables, state: State, talk: int) -> bool:
    """Let the talks of each track in a cell follow one another."""
    lift(state, state.places[talk].cell)
    for at in range(state.tally.drafted):
        state.entries[at].slot = 0
        for earlier in range(at - 1, -1, -1):
            if _track_at(tables, state, earlier) == _track_at(tables, state, at):
                shift_entry(state, at, earlier + 1)
                break
    return settle(tables, state)
