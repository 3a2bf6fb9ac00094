"""Moves within one track. Each starts from the entry `at`, and returns False if it comes to nothing."""

from .compiled import compiled, inlined
from .data import State, Tables, below, chance
from .draft import (
    add_cell,
    any_entry,
    fit,
    flow,
    length_at,
    list_cells,
    settle,
    shift_entry,
    sort_by_cell,
    swap_entries,
    track_at,
)


@compiled
def _cell_span(tables: Tables, state: State, at: int) -> tuple[int, int, int]:
    """The entries, from and up to, that share the cell of `at`, and how many of its slots are free."""
    span, cell, first = tables.tracks[track_at(tables, state, at)], state.draft[at].cell, at
    while first > span.first and state.draft[first - 1].cell == cell:
        first -= 1
    end, free = first, tables.cells[cell].slots
    while end < span.end and state.draft[end].cell == cell:
        free -= length_at(tables, state, end)
        end += 1
    return first, end, free


@compiled
def _entry_elsewhere(tables: Tables, state: State, at: int) -> int:
    """An entry of the same track in another cell; -1 if there is none."""
    span = tables.tracks[track_at(tables, state, at)]
    first, end, _ = _cell_span(tables, state, at)
    others = span.end - span.first - (end - first)
    choice = span.first + below(state, others)
    return -1 if others == 0 else choice if choice < first else choice + end - first


@compiled
def _free_cell(tables: Tables, state: State, track: int) -> int:
    """An empty cell, by preference near the track; -1 if a few looks find none."""
    rooms = tables.facts.rooms
    for _ in range(6):
        near, kind = tables.cells[state.draft[any_entry(tables, state, track)].cell], below(state, 10)
        session = near.session + below(state, 3) - 1 if kind < 7 else below(state, tables.facts.sessions)
        room = near.room if kind < 4 or 7 <= kind < 9 else below(state, rooms)
        if 0 <= session < tables.facts.sessions and state.owners[session * rooms + room] == tables.facts.nobody:
            return session * rooms + room
    return -1


@inlined
def _resettle(tables: Tables, state: State, track: int) -> bool:
    sort_by_cell(tables, state, track)
    return settle(tables, state, track)


@compiled
def swap_in_cell(tables: Tables, state: State, at: int) -> bool:
    first, end, _ = _cell_span(tables, state, at)
    other = first + below(state, end - first - 1)
    if end - first < 2:
        return False
    swap_entries(state, at, other + (other >= at))
    return settle(tables, state, track_at(tables, state, at))


@compiled
def swap_across_cells(tables: Tables, state: State, at: int) -> bool:
    """Swap two talks. A shorter one takes its neighbours along where that makes room."""
    other = _entry_elsewhere(tables, state, at)
    if other < 0:
        return False
    long, short = (at, other) if length_at(tables, state, at) > length_at(tables, state, other) else (other, at)
    first, end, free = _cell_span(tables, state, short)
    lacking = length_at(tables, state, long) - length_at(tables, state, short) - free
    for entry in range(first, end):
        if lacking > 0 and entry != short:
            lacking -= length_at(tables, state, entry)
            state.draft[entry].cell = state.draft[long].cell
    swap_entries(state, at, other)
    return _resettle(tables, state, track_at(tables, state, at))


@compiled
def move_to_cell(tables: Tables, state: State, at: int) -> bool:
    """Move a talk to another cell of its track, before or after a talk there."""
    track, other = track_at(tables, state, at), _entry_elsewhere(tables, state, at)
    if other < 0 or _cell_span(tables, state, other)[2] < length_at(tables, state, at):
        return False
    state.draft[at].cell, state.draft[at].slot = state.draft[other].cell, 0
    shift_entry(state, at, other + below(state, 2) - (other > at))
    return settle(tables, state, track)


@compiled
def move_in_order(tables: Tables, state: State, at: int) -> bool:
    """Give a talk another place in the running order, its own if it has an Order. Those in between move up."""
    track, order = track_at(tables, state, at), tables.talks[state.draft[at].talk].order
    target = tables.tracks[track].first + order - 1
    if order <= 0 or target == at or target >= tables.tracks[track].end:
        target = any_entry(tables, state, track)
    step = 1 if target > at else -1
    for entry in range(at, target, step):
        swap_entries(state, entry, entry + step)
    return target != at and fit(tables, state, track)


@compiled
def sort_by_order(tables: Tables, state: State, at: int) -> bool:
    """Put as many of a track's talks as possible in the places that their Order names, perhaps in other cells."""
    track, changed = track_at(tables, state, at), False
    span = tables.tracks[track]
    for entry in range(span.first, span.end):
        while True:
            order = tables.talks[state.draft[entry].talk].order
            target = span.first + order - 1
            if order <= 0 or target >= span.end or tables.talks[state.draft[target].talk].order == order:
                break
            swap_entries(state, entry, target)
            changed = True
    if not changed or chance(state, 30):
        return changed and fit(tables, state, track)
    count = list_cells(tables, state, track, state.draft[at].cell if chance(state, 70) else -1)
    cell = _free_cell(tables, state, track)
    return flow(tables, state, track, add_cell(state, count, cell) if cell >= 0 else count)


@compiled
def move_boundary(tables: Tables, state: State, at: int) -> bool:
    """Hand the first or last talk of a cell to the neighbouring cell, and so on while that is too full."""
    track, step = track_at(tables, state, at), 1 if chance(state, 50) else -1
    while True:
        first, end, _ = _cell_span(tables, state, at)
        at = end - 1 if step > 0 else first
        if not tables.tracks[track].first <= at + step < tables.tracks[track].end:
            return False
        state.draft[at].cell, state.draft[at].slot = state.draft[at + step].cell, 0
        if _cell_span(tables, state, at)[2] >= 0:
            return settle(tables, state, track)


@compiled
def open_cell(tables: Tables, state: State, at: int) -> bool:
    """Move a talk, and perhaps some others, to an empty cell."""
    track = track_at(tables, state, at)
    cell = _free_cell(tables, state, track)
    if cell < 0:
        return False
    if tables.tracks[track].ordered and chance(state, 70):
        return flow(tables, state, track, add_cell(state, list_cells(tables, state, track, -1), cell))
    free, in_a_row = tables.cells[cell].slots, chance(state, 50)
    for _ in range(1 if chance(state, 50) else 1 + below(state, min(free, 12))):
        if at < tables.tracks[track].end and length_at(tables, state, at) <= free:
            free -= length_at(tables, state, at)
            state.draft[at].cell, state.draft[at].slot = cell, 0
        at = at + 1 if in_a_row else any_entry(tables, state, track)
    return free < tables.cells[cell].slots and _resettle(tables, state, track)


@compiled
def _reinsert(tables: Tables, state: State, track: int, count: int) -> bool:
    """Put each talk whose cell is -1 in the listed cell with room for it that it minds least."""
    span, index = tables.tracks[track], 0
    for listed in range(count):
        state.loads[listed] = 0
    for at in range(span.first, span.end):
        if state.draft[at].cell >= 0:
            while state.cell_list[index] != state.draft[at].cell:
                index += 1
            state.loads[index] += length_at(tables, state, at)
    for at in range(span.first, span.end):
        if state.draft[at].cell < 0:
            talk, chosen, least, start = state.draft[at].talk, -1, 0, below(state, count)
            for step in range(count):
                index = (start + step) % count
                cell = tables.cells[state.cell_list[index]]
                cost = tables.talk_session[talk, cell.session] + tables.talk_room[talk, cell.room]
                if state.loads[index] + tables.talks[talk].length <= cell.slots and (chosen < 0 or cost < least):
                    chosen, least = index, cost
            if chosen < 0:
                return False
            state.loads[chosen] += tables.talks[talk].length
            state.draft[at].cell, state.draft[at].slot = state.cell_list[chosen], 0
    return _resettle(tables, state, track)


@compiled
def close_cell(tables: Tables, state: State, at: int) -> bool:
    """Empty a cell into the track's other cells."""
    track = track_at(tables, state, at)
    first, end, _ = _cell_span(tables, state, at)
    count = list_cells(tables, state, track, state.draft[at].cell)
    if tables.tracks[track].ordered and chance(state, 80):
        return flow(tables, state, track, count)
    for entry in range(first, end):
        state.draft[entry].cell = -1
    return _reinsert(tables, state, track, count)


@compiled
def ruin_and_recreate(tables: Tables, state: State, at: int) -> bool:
    """Take a few talks of a track out, and put each back where it fits best."""
    track = track_at(tables, state, at)
    count = list_cells(tables, state, track, -1)
    for _ in range(2 + below(state, 5)):
        state.draft[at].cell = -1
        at = any_entry(tables, state, track)
    return count > 1 and _reinsert(tables, state, track, count)


@compiled
def relay_track(tables: Tables, state: State, at: int) -> bool:
    """Lay a track out afresh, through the cells of one room that are empty or its own."""
    track, rooms = track_at(tables, state, at), tables.facts.rooms
    cell = below(state, len(tables.cells))
    if chance(state, 40):
        cell += tables.cells[state.draft[at].cell].room - tables.cells[cell].room
    count, lacking = 0, tables.tracks[track].need + below(state, 3)
    step = rooms if chance(state, 50) else -rooms
    while lacking > 0 and 0 <= cell < len(tables.cells):
        if state.owners[cell] in (track, tables.facts.nobody) and not chance(state, 5):
            count = add_cell(state, count, cell)
            lacking -= tables.cells[cell].slots
        cell += step
    return flow(tables, state, track, count)


@compiled
def reverse_talks(tables: Tables, state: State, at: int) -> bool:
    """Reverse a stretch of a track's running order."""
    track = track_at(tables, state, at)
    other = any_entry(tables, state, track)
    low, high = min(at, other), max(at, other)
    for step in range((high - low + 1) // 2):
        swap_entries(state, low + step, high - step)
    return low != high and fit(tables, state, track)


@compiled
def swap_cell_contents(tables: Tables, state: State, at: int) -> bool:
    """Two cells of a track exchange all their talks."""
    track, other = track_at(tables, state, at), _entry_elsewhere(tables, state, at)
    if other < 0:
        return False
    one, another = state.draft[at].cell, state.draft[other].cell
    for entry in range(tables.tracks[track].first, tables.tracks[track].end):
        cell = state.draft[entry].cell
        state.draft[entry].cell = another if cell == one else one if cell == another else cell
    return fit(tables, state, track)


@compiled
def change_slot(tables: Tables, state: State, at: int) -> bool:
    """Start a talk at another slot of its cell, which may leave slots empty before it."""
    first, end, free = _cell_span(tables, state, at)
    if free == 0:
        return False
    slot = below(state, tables.cells[state.draft[at].cell].slots - length_at(tables, state, at) + 1)
    target = first
    for entry in range(first, end):
        target += entry != at and state.draft[entry].slot < slot
    state.draft[at].slot = slot
    shift_entry(state, at, target)
    return settle(tables, state, track_at(tables, state, at))


@compiled
def close_gaps(tables: Tables, state: State, at: int) -> bool:
    """Start a talk, and perhaps all those of its cell, as early as can be."""
    first, end, free = _cell_span(tables, state, at)
    if chance(state, 50):
        first, end = at, at + 1
    for entry in range(first, end):
        state.draft[entry].slot = 0
    return free > 0 and settle(tables, state, track_at(tables, state, at))


@compiled
def send_talk_home(tables: Tables, state: State, at: int) -> bool:
    """Move a talk to where it is pinned, or stood before a repair, if that cell is empty or its track's."""
    talk, now = tables.talks[state.draft[at].talk], tables.cells[state.draft[at].cell]
    session = talk.home_session if talk.home_session >= 0 else now.session
    cell = session * tables.facts.rooms + (talk.home_room if talk.home_room >= 0 else now.room)
    if state.owners[cell] not in (talk.track, tables.facts.nobody):
        return False
    span = tables.tracks[talk.track]
    target = span.first
    for entry in range(span.first, span.end):
        other = state.draft[entry]
        target += entry != at and (other.cell < cell or (other.cell == cell and other.slot < talk.home_slot))
    state.draft[at].cell = cell
    shift_entry(state, at, target)
    return settle(tables, state, talk.track)
