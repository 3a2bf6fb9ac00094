"""Making the drafted talks fit their cells. Each step returns False if they do not."""

from .compiled import compiled
from .data import NONE, State, Tables, chance, random_below
from .draft import claim, length_at, sort_by_cell
from .grid import along, any_in_session


@compiled
def settle(tables: Tables, state: State) -> bool:
    """Give the talks, which stand together by cell, the nearest slots that do not overlap."""
    draft, first, end, empty_slots = state.entries, state.tally.opened, state.tally.drafted, tables.facts.empty_slots
    cell, free, overrun = NONE, 0, False
    for at in range(first, end):
        entry = draft[at]
        talk = tables.talks[entry.talk]
        free = free if entry.cell == cell else 0
        cell = entry.cell
        if empty_slots:
            at_home = talk.slot_cost and (talk.home_session == NONE or talk.home_session == tables.cells[cell].session)
            free = max(free, talk.home_slot if at_home else entry.slot)
        entry.slot = free
        free += talk.length
        overrun |= free > tables.cells[cell].slots
    if not (overrun and empty_slots):
        return not overrun
    cell, limit = NONE, 0
    for at in range(end - 1, first - 1, -1):
        entry = draft[at]
        limit = limit if entry.cell == cell else tables.cells[entry.cell].slots
        cell = entry.cell
        limit = entry.slot = min(entry.slot, limit - length_at(tables, state, at))
        if limit < 0:
            return False
    return True


@compiled
def add_cell(state: State, count: int, cell: int) -> int:
    """Put a cell in its place among the first `count` of `cell_list`, unless it is there. Returns the new count."""
    cells, at = state.cell_list, count
    while at > 0 and cells[at - 1] > cell:
        at -= 1
    if at > 0 and cells[at - 1] == cell:
        return count
    for later in range(count, at, -1):
        cells[later] = cells[later - 1]
    cells[at] = cell
    return count + 1


@compiled
def list_cells(state: State, without: int) -> int:
    """Fill `cell_list` with the talks' cells in order, and return how many there are."""
    count, previous = 0, without
    for at in range(state.tally.opened, state.tally.drafted):
        cell = state.entries[at].cell
        if cell != previous and cell != without:
            count = add_cell(state, count, cell)
            previous = cell
    return count


@compiled
def _pour(tables: Tables, state: State, count: int, spare: int) -> bool:
    """Fill the listed cells from one end, leaving up to `spare` slots free at random places."""
    tally, forwards = state.tally, chance(state, 50)
    step = 1 if forwards else -1
    at, end = (tally.opened, tally.drafted) if forwards else (tally.drafted - 1, tally.opened - 1)
    for index in range(count):
        cell = state.cell_list[index if forwards else count - 1 - index]
        room = tables.cells[cell].slots
        holds_back = spare > 0 and random_below(state, count - index) == 0
        held_back = random_below(state, min(spare + 1, room)) if holds_back else 0
        while at != end and length_at(tables, state, at) <= room - held_back:
            room -= length_at(tables, state, at)
            state.entries[at].cell, state.entries[at].slot = cell, 0
            at += step
        spare -= room
    return at == end


@compiled
def _cell_to_grow_into(tables: Tables, state: State, count: int) -> int:
    """Take a free cell just before or after the listed ones, or else one beside them; NONE if none is seen."""
    after = chance(state, 50)
    for attempt in range(4):
        cell = along(tables, state.cell_list[count - 1 if after else 0], 1 if after else -1)
        if attempt >= 2:
            cell = any_in_session(tables, state, tables.cells[state.cell_list[random_below(state, count)]].session)
        if cell != NONE and state.draft_owners[cell] == tables.facts.no_track:
            claim(state, cell)
            state.draft_owners[cell] = tables.talks[state.entries[state.tally.opened].talk].track
            return cell
        after = not after
    return NONE


@compiled
def flow(tables: Tables, state: State, count: int) -> bool:
    """Let the talks flow, in running order, into the listed cells and, if need be, one more."""
    need = 0
    for at in range(state.tally.opened, state.tally.drafted):
        need += length_at(tables, state, at)
    for attempt in range(2):
        spare = -need
        for index in range(count):
            spare += tables.cells[state.cell_list[index]].slots
        for held_back in (spare, 0):
            if spare >= 0 and _pour(tables, state, count, held_back):
                return settle(tables, state)
        cell = _cell_to_grow_into(tables, state, count) if attempt == 0 and count else NONE
        if cell == NONE:
            break
        count = add_cell(state, count, cell)
    return False


@compiled
def fit(tables: Tables, state: State) -> bool:
    """Settle the talks in the cells they were given or, failing that, let them flow through those cells."""
    sort_by_cell(state)
    return settle(tables, state) or flow(tables, state, list_cells(state, NONE))


@compiled
def keep_running_order(state: State) -> None:
    """Sort the cells and leave the talks in their order, so that each cell only keeps its number of talks."""
    draft, first = state.entries, state.tally.opened
    for at in range(first + 1, state.tally.drafted):
        cell, slot, target = draft[at].cell, draft[at].slot, at
        while target > first and draft[target - 1].cell > cell:
            draft[target].cell, draft[target].slot = draft[target - 1].cell, draft[target - 1].slot
            target -= 1
        draft[target].cell, draft[target].slot = cell, slot
