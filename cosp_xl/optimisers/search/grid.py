"""Finding one's way among the cells, of which a room or a session may have few."""

from .cell_costs import cell_cost
from .compiled import compiled, inlined
from .data import INVALID, NONE, State, Tables, chance, random_below

_MOST_LOOKS = 12


@inlined
def is_empty(state: State, cell: int) -> bool:
    return state.rows[cell].first == state.rows[cell].end


@inlined
def room_left(tables: Tables, state: State, source: int, cell: int) -> int:
    """What would be left of a cell's capacity with the talks that `source` has now."""
    row = state.rows[source]
    return tables.cells[cell].capacity - row.load - (row.end - row.first) * tables.cells[cell].changeover


@inlined
def in_room(tables: Tables, room: int, position: int) -> int:
    """The cell at a position of `by_room`, if that belongs to the room."""
    return tables.by_room[position] if tables.rooms[room].first <= position < tables.rooms[room].end else NONE


@inlined
def along(tables: Tables, cell: int, steps: int) -> int:
    """The cell so many later in the same room, if there is one."""
    return in_room(tables, tables.cells[cell].room, tables.cells[cell].position + steps)


@inlined
def any_in_session(tables: Tables, state: State, session: int) -> int:
    span = tables.part_sessions[session]
    return tables.part_cells[span.first + random_below(state, span.end - span.first)] if span.end > span.first else NONE


@inlined
def any_cell(tables: Tables, state: State) -> int:
    return tables.part_cells[random_below(state, len(tables.part_cells))]


@inlined
def any_talk(tables: Tables, state: State) -> int:
    return tables.part_talks[random_below(state, len(tables.part_talks))]


@compiled
def _suiting(tables: Tables, state: State, cell: int, first: int, end: int) -> int:
    """Another of a span of the part's cells, or NONE. Half the time it is the best of a few for the cell's track."""
    track, chosen, least = state.owners[cell], NONE, INVALID
    for _ in range(min(end - first, 1) if chance(state, 50) else min((end - first + 3) >> 2, _MOST_LOOKS)):
        other = tables.part_cells[first + random_below(state, end - first)]
        if other != cell and cell_cost(tables, track, other) < least:
            chosen, least = other, cell_cost(tables, track, other)
    return chosen


@inlined
def cell_in_session(tables: Tables, state: State, cell: int, session: int) -> int:
    """Where in a session a cell might go, or NONE."""
    return _suiting(tables, state, cell, tables.part_sessions[session].first, tables.part_sessions[session].end)


@inlined
def cell_elsewhere(tables: Tables, state: State, cell: int) -> int:
    """Where a cell might go, which is seldom the same."""
    other = _suiting(tables, state, cell, 0, len(tables.part_cells))
    return cell if other == NONE else other


@compiled
def room_elsewhere(tables: Tables, state: State, cell: int) -> int:
    """The room of another cell of the same session, or seldom its own."""
    other = cell_in_session(tables, state, cell, tables.cells[cell].session)
    return tables.cells[cell if other == NONE else other].room


@inlined
def any_of_type(tables: Tables, state: State, type: int) -> int:
    span = tables.types[type]
    return tables.by_type[span.first + random_below(state, span.end - span.first)] if span.end > span.first else NONE


@inlined
def any_of_track(tables: Tables, state: State, track: int) -> int:
    return state.track_cells[tables.tracks[track].first + random_below(state, state.shapes[track].cells)]


@compiled
def another_near(state: State, limit: int, this: int) -> int:
    """Any number below `limit` but `this`, where there is one, and often within three of it."""
    near = this + (1 + random_below(state, 3)) * (1 if chance(state, 50) else -1)
    if 0 <= near < limit and chance(state, 50):
        return near
    choice = this + 1 + random_below(state, limit - 1)
    return choice - limit if choice >= limit else choice


@compiled
def index_in_track(tables: Tables, state: State, cell: int) -> int:
    """Where a cell stands in `track_cells`."""
    low = tables.tracks[state.owners[cell]].first
    high = low + state.shapes[state.owners[cell]].cells - 1
    while low < high:
        middle = (low + high) >> 1
        if state.track_cells[middle] < cell:
            low = middle + 1
        else:
            high = middle
    return low
