"""Moves that take whole cells elsewhere. Each starts from the entry `at`, and returns False if it comes to nothing."""

from .compiled import compiled, inlined
from .costs import cell_cost
from .data import State, Tables, below, chance
from .draft import fit, fit_in_order, flow, list_cells, touch, track_at

_WIDEST = 12
"""No move spans more rooms or sessions than about this, however large the conference."""


@compiled
def _send(state: State, cell: int, destination: int) -> None:
    state.destination[cell] = destination
    state.draft_owners[destination] = state.owners[cell]
    state.sent[state.tally.sent] = cell
    state.tally.sent += 1


@compiled
def exchange(tables: Tables, state: State, one: int, other: int) -> None:
    """Plan for two cells to change places, unless either is already part of the plan."""
    if one != other and state.destination[one] == one and state.destination[other] == other:
        _send(state, one, other)
        _send(state, other, one)


@compiled
def too_dear(tables: Tables, state: State, most: float) -> bool:
    """Whether the planned cells alone cost `most` above all that their tracks could save. Far quicker than travel."""
    change = -state.tally.shared
    for index in range(state.tally.sent):
        cell = state.sent[index]
        track = state.owners[cell]
        if track != tables.facts.nobody:
            change += cell_cost(tables, track, state.destination[cell])
            change -= 0 if state.is_touched[track] else state.track_costs[track]
            state.is_touched[track] = 1
    for index in range(state.tally.sent):
        if state.owners[state.sent[index]] != tables.facts.nobody:
            state.is_touched[state.owners[state.sent[index]]] = 0
    return change > most


@compiled
def travel(tables: Tables, state: State) -> bool:
    """Carry out the plan. Talks go along with their cell or, mostly where they have an Order, keep their order."""
    for index in range(state.tally.sent):
        if state.owners[state.sent[index]] != tables.facts.nobody:
            touch(state, state.owners[state.sent[index]])
    for index in range(state.tally.touched):
        track = state.touched[index]
        span = tables.tracks[track]
        for at in range(span.first, span.end):
            state.draft[at].cell = state.destination[state.draft[at].cell]
        if not chance(state, 90 if span.ordered else 15):
            fits = fit(tables, state, track)
        elif chance(state, 70):
            fits = fit_in_order(tables, state, track)
        else:
            fits = flow(tables, state, track, list_cells(tables, state, track, -1))
        if not fits:
            return False
    return state.tally.touched > 0


@inlined
def _other(state: State, limit: int, this: int) -> int:
    """Any number below `limit` but `this`, where there is one."""
    choice = this + 1 + below(state, limit - 1)
    return choice - limit if choice >= limit else choice


@compiled
def _other_session(tables: Tables, state: State, session: int) -> int:
    near = session + (1 + below(state, 3)) * (1 if chance(state, 50) else -1)
    return (
        near
        if 0 <= near < tables.facts.sessions and chance(state, 50)
        else _other(state, tables.facts.sessions, session)
    )


@compiled
def _run_around(tables: Tables, state: State, cell: int) -> tuple[int, int]:
    """The first and last of the cells that a cell's track holds in its room without a break."""
    rooms, track, first, last = tables.facts.rooms, state.owners[cell], cell, cell
    if track != tables.facts.nobody:
        while first >= rooms and state.owners[first - rooms] == track:
            first -= rooms
        while last + rooms < len(tables.cells) and state.owners[last + rooms] == track:
            last += rooms
    return first, last


@compiled
def swap_cells_across_sessions(tables: Tables, state: State, at: int) -> bool:
    cell = state.draft[at].cell
    session = _other_session(tables, state, tables.cells[cell].session)
    room = tables.cells[cell].room if chance(state, 50) else below(state, tables.facts.rooms)
    exchange(tables, state, cell, session * tables.facts.rooms + room)
    return True


@compiled
def swap_cells_in_session(tables: Tables, state: State, at: int) -> bool:
    cell = state.draft[at].cell
    room = tables.cells[cell].room
    exchange(tables, state, cell, cell - room + _other(state, tables.facts.rooms, room))
    return True


@compiled
def swap_cells_repeatedly(tables: Tables, state: State, at: int) -> bool:
    for _ in range(2 + below(state, 3)):
        swap_cells_across_sessions(tables, state, at)
        at = below(state, len(state.draft))
    return True


@compiled
def rejoin_track(tables: Tables, state: State, at: int) -> bool:
    """Take a cell to just before or after another run of its track."""
    span, rooms = tables.tracks[track_at(tables, state, at)], tables.facts.rooms
    first, last = _run_around(tables, state, state.draft[span.first + below(state, span.end - span.first)].cell)
    destination = first - rooms if chance(state, 50) else last + rooms
    if not 0 <= destination < len(tables.cells):
        return False
    exchange(tables, state, state.draft[at].cell, destination)
    return True


@compiled
def change_room(tables: Tables, state: State, at: int) -> bool:
    """Take all of a track's cells in one room to another room."""
    span, room = tables.tracks[track_at(tables, state, at)], tables.cells[state.draft[at].cell].room
    other = tables.cells[state.draft[span.first + below(state, span.end - span.first)].cell].room
    if other == room:
        other = _other(state, tables.facts.rooms, room)
    for entry in range(span.first, span.end):
        cell = state.draft[entry].cell
        if tables.cells[cell].room == room:
            exchange(tables, state, cell, cell - room + other)
    return True


@compiled
def swap_rooms(tables: Tables, state: State, at: int) -> bool:
    """Swap two rooms over a range of sessions, widened until it cuts no track in two."""
    first = last = state.draft[at].cell
    rooms, room = tables.facts.rooms, tables.cells[first].room
    offset = _other(state, rooms, room) - room
    for _ in range(1 + below(state, 6)):
        first = _run_around(tables, state, _run_around(tables, state, first + offset)[0] - offset)[0]
        last = _run_around(tables, state, _run_around(tables, state, last + offset)[1] - offset)[1]
    if chance(state, 20):
        last = min(last + below(state, _WIDEST) * rooms, len(tables.cells) - rooms + room)
    for cell in range(first, last + 1, rooms):
        exchange(tables, state, cell, cell + offset)
    return True


@compiled
def swap_blocks(tables: Tables, state: State, at: int) -> bool:
    """Swap a track's run of cells, or a little more, with a block as long anywhere else."""
    rooms, cells = tables.facts.rooms, len(tables.cells)
    first, last = _run_around(tables, state, state.draft[at].cell)
    other_first, other_last = _run_around(tables, state, below(state, cells))
    reach = max(last - first, other_last - other_first) + (rooms if chance(state, 15) else 0)
    if chance(state, 50):
        first, other_first = last - reach, other_last - reach
    if min(first, other_first) < 0 or max(first, other_first) + reach >= cells:
        return False
    for offset in range(0, reach + 1, rooms):
        exchange(tables, state, first + offset, other_first + offset)
    return True


@compiled
def rotate_room(tables: Tables, state: State, at: int) -> bool:
    """Take a cell or a run earlier or later in its room, and let the cells in between close up."""
    rooms, cell = tables.facts.rooms, state.draft[at].cell
    first, last = _run_around(tables, state, cell) if chance(state, 75) else (cell, cell)
    goal = _other_session(tables, state, tables.cells[cell].session) * rooms + tables.cells[cell].room
    if first <= goal <= last:
        goal = first - rooms if chance(state, 50) else last + rooms
    if not 0 <= goal < len(tables.cells) or abs(goal - cell) > 2 * _WIDEST * rooms:
        return False
    goal_first, goal_last = _run_around(tables, state, goal)
    low, high = min(first, goal_first), max(last, goal_last)
    size = high - low + rooms
    shift = high - last if goal > last else size - (first - low)
    for source in range(low, high + 1, rooms):
        _send(state, source, low + (source - low + shift) % size)
    return True


@compiled
def swap_sessions(tables: Tables, state: State, at: int) -> bool:
    """Swap two sessions in some of the rooms."""
    cell, rooms = state.draft[at].cell, tables.facts.rooms
    session, share = tables.cells[cell].session, 100 if chance(state, 30) else below(state, 100)
    other = _other_session(tables, state, session)
    for step in range(min(rooms, 2 * _WIDEST)):
        if step == 0 or chance(state, share):
            room = (tables.cells[cell].room + step) % rooms
            exchange(tables, state, session * rooms + room, other * rooms + room)
    return True


@compiled
def gather_track(tables: Tables, state: State, at: int) -> bool:
    """Bring all of a track's cells together in one room. What stood there gets the cells it leaves."""
    track, rooms = track_at(tables, state, at), tables.facts.rooms
    count = list_cells(tables, state, track, -1)
    size = min(count, tables.facts.sessions)
    room = tables.cells[state.draft[at].cell].room if chance(state, 40) else below(state, rooms)
    first = below(state, tables.facts.sessions - size + 1) * rooms + room
    last, target = first + (size - 1) * rooms, first
    for index in range(count):
        cell = state.cell_list[index]
        if tables.cells[cell].room != room or not first <= cell <= last:
            while target <= last and state.owners[target] == track:
                target += rooms
            if target <= last:
                exchange(tables, state, cell, target)
                target += rooms
    return True


@compiled
def swap_tracks(tables: Tables, state: State, at: int) -> bool:
    """Two tracks exchange their cells one for one, as far as they have as many."""
    track, other = track_at(tables, state, at), state.owners[below(state, len(tables.cells))]
    if other in (track, tables.facts.nobody):
        return False
    count, index, previous = list_cells(tables, state, other, -1), 0, -1
    for entry in range(tables.tracks[track].first, tables.tracks[track].end):
        if state.draft[entry].cell != previous and index < count:
            previous = state.draft[entry].cell
            exchange(tables, state, previous, state.cell_list[index])
            index += 1
    return True


@compiled
def send_cell_home(tables: Tables, state: State, at: int) -> bool:
    """Take a talk's cell to where the talk or its track is pinned, or to where it stood before a repair."""
    cell, talk = state.draft[at].cell, tables.talks[state.draft[at].talk]
    span, session, room = tables.tracks[talk.track], talk.home_session, talk.home_room
    if span.end_pin > span.first_pin and chance(state, 50):
        pin = tables.track_pins[span.first_pin + below(state, span.end_pin - span.first_pin)]
        session, room = pin.session, pin.room
    session = session if session >= 0 else tables.cells[cell].session
    room = room if room >= 0 else tables.cells[cell].room
    exchange(tables, state, cell, session * tables.facts.rooms + room)
    return True
