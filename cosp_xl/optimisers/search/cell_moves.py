"""Moves that take whole cells elsewhere. Each starts from a cell that has talks, and only makes a plan."""

from .cell_plan import exchange, send
from .compiled import compiled
from .data import NONE, State, Tables, chance, random_below
from .grid import along, another_near, any_of_track, any_talk, cell_elsewhere, cell_in_session, in_room, room_elsewhere

_WIDEST = 12
"""No move spans more rooms or sessions than about twice this, however large the conference."""


@compiled
def _run_end(tables: Tables, state: State, cell: int, step: int) -> int:
    """The first (`step` -1) or last (1) of the cells that a cell's track holds in its room without a break."""
    track = state.owners[cell]
    for _ in range(2 * _WIDEST if track != tables.facts.no_track else 0):
        further = along(tables, cell, step)
        if further == NONE or state.owners[further] != track:
            break
        cell = further
    return cell


@compiled
def _run_around(tables: Tables, state: State, cell: int) -> tuple[int, int]:
    """The positions of both ends of a cell's run."""
    first, last = _run_end(tables, state, cell, -1), _run_end(tables, state, cell, 1)
    return tables.cells[first].position, tables.cells[last].position


@compiled
def swap_cells_across_sessions(tables: Tables, state: State, cell: int) -> None:
    session = another_near(state, len(tables.sessions), tables.cells[cell].session)
    other = tables.cell_at[session, tables.cells[cell].room]
    exchange(
        tables,
        state,
        cell,
        other if other != NONE and chance(state, 50) else cell_in_session(tables, state, cell, session),
    )


@compiled
def swap_cells_in_session(tables: Tables, state: State, cell: int) -> None:
    exchange(tables, state, cell, cell_in_session(tables, state, cell, tables.cells[cell].session))


@compiled
def swap_cells_repeatedly(tables: Tables, state: State, cell: int) -> None:
    for _ in range(2 + random_below(state, 3)):
        swap_cells_across_sessions(tables, state, cell)
        cell = state.places[any_talk(tables, state)].cell


@compiled
def rejoin_track(tables: Tables, state: State, cell: int) -> None:
    """Take a cell to just before or after another run of its track."""
    step = 1 if chance(state, 50) else -1
    end = _run_end(tables, state, any_of_track(tables, state, state.owners[cell]), step)
    exchange(tables, state, cell, along(tables, end, step))


@compiled
def change_room(tables: Tables, state: State, cell: int) -> None:
    """Take all of a track's cells in one room to another room."""
    track, room = state.owners[cell], tables.cells[cell].room
    other = tables.cells[any_of_track(tables, state, track)].room
    if other == room:
        other = room_elsewhere(tables, state, cell)
    for index in range(tables.tracks[track].first, tables.tracks[track].first + state.shapes[track].cells):
        where = tables.cells[state.track_cells[index]]
        if where.room == room:
            exchange(tables, state, state.track_cells[index], tables.cell_at[where.session, other])


@compiled
def _widened(tables: Tables, state: State, session: int, room: int, step: int) -> int:
    """The session at one end of the run that a room has in a session."""
    cell = tables.cell_at[session, room]
    return session if cell == NONE else tables.cells[_run_end(tables, state, cell, step)].session


@compiled
def swap_rooms(tables: Tables, state: State, cell: int) -> None:
    """Swap two rooms over a range of sessions, widened until it cuts no track in two."""
    first = last = tables.cells[cell].session
    room = tables.cells[cell].room
    other = room_elsewhere(tables, state, cell)
    for turn in range(2 + 2 * random_below(state, 6)):
        first = _widened(tables, state, first, room if turn & 1 else other, -1)
        last = _widened(tables, state, last, room if turn & 1 else other, 1)
    if chance(state, 20):
        last = min(last + random_below(state, _WIDEST), len(tables.sessions) - 1)
    for session in range(first, last + 1):
        exchange(tables, state, tables.cell_at[session, room], tables.cell_at[session, other])


@compiled
def swap_blocks(tables: Tables, state: State, cell: int) -> None:
    """Swap a track's run of cells, or a little more, with a block as long anywhere else."""
    other = cell_elsewhere(tables, state, cell)
    first, last = _run_around(tables, state, cell)
    other_first, other_last = _run_around(tables, state, other)
    reach = max(last - first, other_last - other_first) + chance(state, 15)
    if chance(state, 50):
        first, other_first = last - reach, other_last - reach
    one, two = tables.rooms[tables.cells[cell].room], tables.rooms[tables.cells[other].room]
    if one.first <= first < one.end - reach and two.first <= other_first < two.end - reach:
        for offset in range(reach + 1):
            exchange(tables, state, tables.by_room[first + offset], tables.by_room[other_first + offset])


@compiled
def rotate_room(tables: Tables, state: State, cell: int) -> None:
    """Take a cell or a run earlier or later in its room, and let the cells in between close up."""
    here, span = tables.cells[cell].position, tables.rooms[tables.cells[cell].room]
    first, last = _run_around(tables, state, cell) if chance(state, 75) else (here, here)
    goal = span.first + another_near(state, span.end - span.first, here - span.first)
    if first <= goal <= last:
        goal = first - 1 if chance(state, 50) else last + 1
    if span.first <= goal < span.end and abs(goal - here) <= 2 * _WIDEST:
        goal_first, goal_last = _run_around(tables, state, tables.by_room[goal])
        low, high = min(first, goal_first), max(last, goal_last)
        size = high - low + 1
        shift = high - last if goal > last else size - (first - low)
        for source in range(size):
            send(state, tables.by_room[low + source], tables.by_room[low + (source + shift) % size])


@compiled
def swap_sessions(tables: Tables, state: State, cell: int) -> None:
    """Swap two sessions in some of the rooms."""
    session, share = tables.cells[cell].session, 100 if chance(state, 30) else random_below(state, 100)
    span, other = tables.part_sessions[session], another_near(state, len(tables.sessions), session)
    at = span.first + random_below(state, span.end - span.first)
    for step in range(min(span.end - span.first, 2 * _WIDEST) + 1):
        if step == 0 or chance(state, share):
            exchange(tables, state, cell, tables.cell_at[other, tables.cells[cell].room])
        cell, at = tables.part_cells[at], at + 1 if at + 1 < span.end else span.first


@compiled
def gather_track(tables: Tables, state: State, cell: int) -> None:
    """Bring all of a track's cells together in one room. What stood there gets the cells it leaves."""
    track = state.owners[cell]
    room = tables.cells[cell if chance(state, 40) else cell_elsewhere(tables, state, cell)].room
    span, count = tables.rooms[room], state.shapes[track].cells
    size = min(count, span.end - span.first)
    first = target = span.first + random_below(state, span.end - span.first - size + 1)
    for index in range(tables.tracks[track].first, tables.tracks[track].first + count):
        if not first <= tables.cells[state.track_cells[index]].position < first + size:
            while target < first + size and state.owners[tables.by_room[target]] == track:
                target += 1
            if target == first + size:
                break
            exchange(tables, state, state.track_cells[index], in_room(tables, room, target))
            target += 1


@compiled
def swap_tracks(tables: Tables, state: State, cell: int) -> None:
    """Two tracks exchange their cells one for one, as far as they have as many."""
    track, other = state.owners[cell], state.owners[cell_elsewhere(tables, state, cell)]
    mine, theirs = tables.tracks[track].first, tables.tracks[other].first
    for index in range(min(state.shapes[track].cells, state.shapes[other].cells) if other != track else 0):
        exchange(tables, state, state.track_cells[mine + index], state.track_cells[theirs + index])


@compiled
def send_cell_home(tables: Tables, state: State, talk: int) -> None:
    """Take a talk's cell to where the talk or its track is pinned, or to where it stood before a repair."""
    cell, home = state.places[talk].cell, tables.talks[talk]
    track, session, room = tables.tracks[home.own_track], home.home_session, home.home_room
    if track.end_pin and chance(state, 50):
        pin = tables.track_pins[track.first_pin + random_below(state, track.end_pin - track.first_pin)]
        session, room = pin.session, pin.room
    session = tables.cells[cell].session if session == NONE else session
    exchange(tables, state, cell, tables.cell_at[session, tables.cells[cell].room if room == NONE else room])
