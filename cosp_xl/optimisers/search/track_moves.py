"""Moves along a track, or a stretch of a long one. Each returns False if it comes to nothing."""

from .cell_costs import talk_cost
from .compiled import compiled
from .data import NONE, State, Tables, chance, random_below
from .draft import any_entry, claim, entry_of, lift, lift_track, size_in, sort_by_cell, swap_entries
from .fitting import add_cell, fit, flow, list_cells, settle
from .grid import along, any_cell, any_in_session, any_of_track, cell_elsewhere, is_empty, room_left


@compiled
def _lift_around(tables: Tables, state: State, talk: int) -> int:
    """Lift a talk's track, and return the talk's entry."""
    lift_track(tables, state, state.places[talk].cell)
    return entry_of(state, talk)


@compiled
def _free_cell(tables: Tables, state: State, talk: int) -> int:
    """An empty cell for a talk, by preference near its cell's track; NONE if a few looks find none."""
    track = state.owners[state.places[talk].cell]
    for _ in range(6):
        near, kind = tables.cells[any_of_track(tables, state, track)], random_below(state, 10)
        session = near.session + random_below(state, 3) - 1 if kind < 7 else random_below(state, len(tables.sessions))
        if 0 <= session < len(tables.sessions):
            same_room = kind < 4 or 7 <= kind < 9
            cell = tables.cell_at[session, near.room] if same_room else any_in_session(tables, state, session)
            if cell != NONE and is_empty(state, cell) and tables.cells[cell].type == tables.talks[talk].type:
                return cell
    return NONE


@compiled
def _wished_entry(tables: Tables, state: State, at: int) -> int:
    """The entry that a talk's Order names; NONE if it has no Order, or that place is not lifted."""
    wished = tables.talks[state.entries[at].talk].order - 1 - state.tally.ahead
    return wished if 0 <= wished < state.tally.drafted else NONE


@compiled
def move_in_order(tables: Tables, state: State, talk: int) -> bool:
    """Give a talk another place in the running order, its own if it has an Order. Those in between move up."""
    at = _lift_around(tables, state, talk)
    target = _wished_entry(tables, state, at)
    if target in (NONE, at):
        target = any_entry(state)
    step = 1 if target > at else -1
    for entry in range(at, target, step):
        swap_entries(state, entry, entry + step)
    return target != at and fit(tables, state)


@compiled
def sort_by_order(tables: Tables, state: State, talk: int) -> bool:
    """Put as many of a track's talks as possible in the places that their Order names, perhaps in other cells."""
    at, changed = _lift_around(tables, state, talk), False
    for entry in range(state.tally.drafted):
        while True:
            target = _wished_entry(tables, state, entry)
            if target == NONE or _wished_entry(tables, state, target) == target:
                break
            swap_entries(state, entry, target)
            changed = True
    if not changed or chance(state, 30):
        return changed and fit(tables, state)
    count = list_cells(state, state.entries[at].cell if chance(state, 70) else NONE)
    cell = _free_cell(tables, state, talk)
    return flow(tables, state, count if cell == NONE else add_cell(state, count, cell))


@compiled
def open_cell(tables: Tables, state: State, talk: int) -> bool:
    """Move a talk, and perhaps some others, to an empty cell."""
    track = state.owners[state.places[talk].cell]
    cell = _free_cell(tables, state, talk)
    if cell == NONE:
        return False
    in_order, alone = tables.tracks[track].ordered and chance(state, 70), chance(state, 50)
    if alone and not in_order:
        lift(state, state.places[talk].cell)
    else:
        lift_track(tables, state, state.places[talk].cell)
    if in_order:
        return flow(tables, state, add_cell(state, list_cells(state, NONE), cell))
    at, free, in_a_row = entry_of(state, talk), tables.cells[cell].capacity, chance(state, 50)
    for _ in range(1 if alone else 1 + random_below(state, min(free, 12))):
        if at < state.tally.drafted and size_in(tables, state, at, cell) <= free:
            free -= size_in(tables, state, at, cell)
            state.entries[at].cell, state.entries[at].slot = cell, 0
        at = at + 1 if in_a_row else any_entry(state)
    sort_by_cell(state)
    return settle(tables, state)


@compiled
def _reinsert(tables: Tables, state: State, count: int) -> bool:
    """Put each talk whose cell is NONE in the listed cell with room for it that it minds least."""
    draft = state.entries
    for index in range(count):
        state.loads[state.cell_list[index]] = 0
    for at in range(state.tally.opened, state.tally.drafted):
        if draft[at].cell != NONE:
            state.loads[draft[at].cell] += size_in(tables, state, at, draft[at].cell)
    for at in range(state.tally.opened, state.tally.drafted):
        if draft[at].cell == NONE:
            chosen, least, index = NONE, 0, random_below(state, count)
            for _ in range(count):
                cell, index = state.cell_list[index], index + 1 if index + 1 < count else 0
                cost = talk_cost(tables, draft[at].talk, cell)
                fits = state.loads[cell] + size_in(tables, state, at, cell) <= tables.cells[cell].capacity
                if fits and (chosen == NONE or cost < least):
                    chosen, least = cell, cost
            if chosen == NONE:
                return False
            state.loads[chosen] += size_in(tables, state, at, chosen)
            draft[at].cell, draft[at].slot = chosen, 0
    sort_by_cell(state)
    return settle(tables, state)


@compiled
def _hand_over(tables: Tables, state: State, lost: tuple[int, int], gained: tuple[int, int]) -> bool:
    """Draft a track without one or two of its cells, and with up to two others. NONE stands for no cell."""
    claim(state, lost[0])
    claim(state, lost[1])
    lift_track(tables, state, lost[0])
    flows, count = chance(state, 80 if tables.tracks[state.owners[lost[0]]].ordered else 20), 0
    for at in range(state.tally.opened, state.tally.drafted):
        entry = state.entries[at]
        if entry.cell != lost[0] and entry.cell != lost[1]:
            count = add_cell(state, count, entry.cell)
        elif not flows:
            entry.cell = NONE
    for cell in gained:
        count = count if cell == NONE else add_cell(state, count, cell)
    return flow(tables, state, count) if flows else _reinsert(tables, state, count)


@compiled
def close_cell(tables: Tables, state: State, talk: int) -> bool:
    """Empty a cell into the track's other cells."""
    cell = state.places[talk].cell
    return _spare(tables, state, cell) >= tables.cells[cell].capacity and _hand_over(
        tables, state, (cell, cell), (NONE, NONE)
    )


@compiled
def _spare(tables: Tables, state: State, cell: int) -> int:
    """What is left of the capacity of the cells of a cell's track. A long track is taken to have plenty."""
    track, spare = state.owners[cell], 0
    if state.shapes[track].cells > 16:
        return 2**31
    for index in range(tables.tracks[track].first, tables.tracks[track].first + state.shapes[track].cells):
        spare += room_left(tables, state, state.track_cells[index], state.track_cells[index])
    return spare


@compiled
def trade_cells(tables: Tables, state: State, talk: int) -> bool:
    """One track gives another a cell for two of its own. Where no cell is free, nothing else lets a track grow."""
    cell = state.places[talk].cell
    room = tables.rooms[tables.cells[cell].room]
    for _ in range(4):
        near = tables.by_room[room.first + random_below(state, room.end - room.first)]
        other = near if chance(state, 70) else any_cell(tables, state)
        single, first = (cell, other) if chance(state, 50) else (other, cell)
        if is_empty(state, other) or state.owners[other] == state.owners[cell]:
            continue
        second = any_of_track(tables, state, state.owners[first])
        gain = tables.cells[first].capacity + tables.cells[second].capacity - tables.cells[single].capacity
        if first != second and -_spare(tables, state, single) <= gain <= _spare(tables, state, first):
            if not tables.cells[single].type == tables.cells[first].type == tables.cells[second].type:
                return False
            return _hand_over(tables, state, (first, second), (single, NONE)) and _hand_over(
                tables, state, (single, single), (first, second)
            )
    return False


@compiled
def ruin_and_recreate(tables: Tables, state: State, talk: int) -> bool:
    """Take a few talks of a track out, and put each back where it fits best."""
    at, count = _lift_around(tables, state, talk), list_cells(state, NONE)
    for _ in range(2 + random_below(state, 5)):
        state.entries[at].cell = NONE
        at = any_entry(state)
    return count > 1 and _reinsert(tables, state, count)


@compiled
def relay_track(tables: Tables, state: State, talk: int) -> bool:
    """Lay a track out afresh, through the cells of one room that are empty or its own."""
    lift_track(tables, state, state.places[talk].cell)
    cell = cell_elsewhere(tables, state, state.places[talk].cell)
    if chance(state, 40):
        cell = tables.cell_at[tables.cells[cell].session, tables.cells[state.places[talk].cell].room]
    count, lacking, step = 0, random_below(state, 3), 1 if chance(state, 50) else -1
    for at in range(state.tally.drafted):
        lacking += size_in(tables, state, at, state.entries[at].cell)
    while lacking > 0 and cell != NONE:
        usable = state.rows[cell].lifted or (
            is_empty(state, cell) and tables.cells[cell].type == tables.talks[talk].type
        )
        if usable and not chance(state, 5):
            count = add_cell(state, count, cell)
            lacking -= tables.cells[cell].capacity
        cell = along(tables, cell, step)
    return flow(tables, state, count)


@compiled
def reverse_talks(tables: Tables, state: State, talk: int) -> bool:
    """Reverse a stretch of a track's running order."""
    at, other = _lift_around(tables, state, talk), any_entry(state)
    low, high = min(at, other), max(at, other)
    for step in range((high - low + 1) // 2):
        swap_entries(state, low + step, high - step)
    return low != high and fit(tables, state)
