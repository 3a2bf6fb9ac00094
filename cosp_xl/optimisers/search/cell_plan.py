"""The plan of a cell move: which cell goes where. Most plans are rejected before any talk is looked at."""

from .cell_costs import cell_cost
from .compiled import compiled, inlined
from .data import NONE, State, Tables, chance
from .draft import claim, lift, lift_track
from .fitting import fit, flow, keep_running_order, list_cells
from .grid import is_empty, room_left
from .link_costs import cost_of_links
from .track_costs import spread_costs, touch_tracks, untouch


@inlined
def send(state: State, cell: int, destination: int) -> None:
    claim(state, cell)
    state.rows[cell].destination = destination
    state.draft_owners[destination] = state.owners[cell]


@compiled
def exchange(tables: Tables, state: State, one: int, other: int) -> None:
    """Plan for two cells to change places, if both exist, are of one type, and are not yet part of the plan."""
    if one == other or min(one, other) == NONE or tables.cells[one].type != tables.cells[other].type:
        return
    if not (state.rows[one].changed or state.rows[other].changed):
        send(state, one, other)
        send(state, other, one)


@inlined
def _clashes_on_arrival(tables: Tables, state: State, cell: int) -> int:
    """What a cell's talks would cost against their partners that stay, in the other session that it is sent to."""
    row, cost = state.rows[cell], 0
    session = tables.cells[row.destination].session
    if session == tables.cells[cell].session or (
        tables.tracks[state.owners[cell]].ordered and state.shapes[state.owners[cell]].cells > 1
    ):
        return 0
    for at in range(row.first, row.end):
        talk = tables.talks[state.entries[at].talk]
        for pair in range(talk.first_pair, talk.end_pair):
            there = state.places[tables.pairs[pair].other]
            if there.session == session and not state.rows[there.cell].changed:
                cost += tables.pairs[pair].session_cost
    return cost


@compiled
def _links_of(tables: Tables, state: State, cell: int) -> int:
    """What the links cost that sending a cell away could mend."""
    track, cost = tables.tracks[state.owners[cell]], 0
    for where in (tables.cells[cell], tables.cells[state.rows[cell].destination]):
        cost += cost_of_links(tables, state, where.first_link, where.end_link)
    for at in range(state.rows[cell].first, state.rows[cell].end):
        talk = tables.talks[state.entries[at].talk]
        cost += cost_of_links(tables, state, talk.first_link, talk.end_link)
    return cost + cost_of_links(tables, state, track.first_link, track.end_link)


@compiled
def too_dear(tables: Tables, state: State, most: float) -> bool:
    """Whether the planned cells, their tracks' shapes and new clashes cost `most` above all that could be saved."""
    change, all_fit = 0, True
    state.tally.stamp += 1
    for index in range(state.tally.changed):
        row, track = state.rows[state.changed[index]], state.owners[state.changed[index]]
        if row.load:
            change += cell_cost(tables, track, row.destination) - row.cost - row.shared
            change -= state.shapes[track].cost if state.shapes[track].stamp != state.tally.stamp else 0
            state.shapes[track].stamp = state.tally.stamp
            change -= _links_of(tables, state, state.changed[index]) if len(tables.links) else 0
            all_fit &= room_left(tables, state, state.changed[index], row.destination) >= 0
    if change > most or (not all_fit and chance(state, 30)):  # A track that has to flow may end up in other cells.
        return change > most
    touch_tracks(tables, state)
    for index in range(state.tally.touched):
        rooms, sessions = spread_costs(tables, state, state.touched[index])
        change += max(rooms + sessions - tables.tracks[state.touched[index]].allowance, 0)
    untouch(state)
    for index in range(state.tally.changed if all_fit else 0):
        if change > most:
            break
        change += _clashes_on_arrival(tables, state, state.changed[index])
    return change > most


@inlined
def _send_talks(tables: Tables, state: State, cell: int, with_track: bool, in_order: bool) -> bool:
    """Draft a cell's talks at its destination, and perhaps those of its track's other cells at theirs."""
    state.tally.opened = state.tally.drafted
    if with_track:
        lift_track(tables, state, cell)
    else:
        lift(state, cell)
    for at in range(state.tally.opened, state.tally.drafted):
        state.entries[at].cell = state.rows[state.entries[at].cell].destination
    if in_order and chance(state, 30):
        return flow(tables, state, list_cells(state, NONE))
    if in_order:
        keep_running_order(state)
    return fit(tables, state)


@inlined
def _keeps_order(tables: Tables, state: State, cell: int) -> int:
    """The chance in percent that a cell's track keeps its running order, rather than its talks their cell."""
    track, destination = state.owners[cell], state.rows[cell].destination
    span = tables.sessions[tables.cells[cell].session]
    if not span.first <= destination < span.end:
        return 90 if tables.tracks[track].ordered else 10
    beside = 0
    for other in range(span.first, span.end if tables.tracks[track].ordered else 0):
        beside += state.owners[other] == track
    return 90 if beside > 1 else 0


@compiled
def carry_out(tables: Tables, state: State) -> bool:
    """Draft the plan. Talks go along with their cell or, mostly where they have an Order, keep their order.

    Cells that do not fit where they go come first, as the rest of their track must make room.
    """
    planned = state.tally.changed
    state.tally.stamp += 1
    for fitting in (False, True):
        for index in range(planned):
            cell = state.changed[index]
            row, track = state.rows[cell], state.owners[cell]
            if row.lifted or is_empty(state, cell) or (room_left(tables, state, cell, row.destination) >= 0) != fitting:
                continue
            undecided, state.shapes[track].stamp = state.shapes[track].stamp != state.tally.stamp, state.tally.stamp
            in_order = undecided and chance(state, _keeps_order(tables, state, cell))
            if not _send_talks(tables, state, cell, in_order or not fitting, in_order):
                return False
    return True
