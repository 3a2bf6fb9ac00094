"""Editing the draft: the steps that moves are made of, and keeping or dropping the result."""

from .compiled import compiled, inlined
from .data import ANY, State, Tables, below, chance


@inlined
def track_at(tables: Tables, state: State, at: int) -> int:
    return tables.talks[state.draft[at].talk].track


@inlined
def length_at(tables: Tables, state: State, at: int) -> int:
    return tables.talks[state.draft[at].talk].length


@inlined
def any_entry(tables: Tables, state: State, track: int) -> int:
    span = tables.tracks[track]
    return span.first + below(state, span.end - span.first)


@inlined
def touch(state: State, track: int) -> None:
    """Note that the draft of a track is about to change."""
    if not state.is_touched[track]:
        state.is_touched[track] = 1
        state.touched[state.tally.touched] = track
        state.tally.touched += 1


@inlined
def swap_entries(state: State, one: int, other: int) -> None:
    """Exchange two talks, leaving the cells and slots where they are."""
    talk = state.draft[one].talk
    state.draft[one].talk = state.draft[other].talk
    state.draft[other].talk = talk


@compiled
def shift_entry(state: State, source: int, target: int) -> None:
    """Take an entry, with its cell and slot, to another place in the running order."""
    draft = state.draft
    talk, cell, slot = draft[source].talk, draft[source].cell, draft[source].slot
    step = 1 if target > source else -1
    while source != target:
        draft[source] = draft[source + step]
        source += step
    draft[target].talk, draft[target].cell, draft[target].slot = talk, cell, slot


@compiled
def sort_by_cell(tables: Tables, state: State, track: int) -> None:
    draft, first = state.draft, tables.tracks[track].first
    for at in range(first + 1, tables.tracks[track].end):
        target = at
        while target > first and draft[target - 1].cell > draft[at].cell:
            target -= 1
        if target != at:
            shift_entry(state, at, target)


@compiled
def settle(tables: Tables, state: State, track: int) -> bool:
    """Give a track's talks, sorted by cell, the nearest slots that do not overlap. False if a cell is too full."""
    draft, span, gaps = state.draft, tables.tracks[track], tables.facts.gaps
    cell, free, overrun = -1, 0, False
    for at in range(span.first, span.end):
        entry = draft[at]
        talk = tables.talks[entry.talk]
        free = free if entry.cell == cell else 0
        cell = entry.cell
        if gaps:
            at_home = talk.slot_cost and (talk.home_session == ANY or talk.home_session == tables.cells[cell].session)
            free = max(free, talk.home_slot if at_home else entry.slot)
        entry.slot = free
        free += talk.length
        overrun |= free > tables.cells[cell].slots
    if not (overrun and gaps):
        return not overrun
    cell, limit = -1, 0
    for at in range(span.end - 1, span.first - 1, -1):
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
def list_cells(tables: Tables, state: State, track: int, without: int) -> int:
    """Fill `cell_list` with a track's cells in order, and return how many there are."""
    count, previous = 0, without
    for at in range(tables.tracks[track].first, tables.tracks[track].end):
        cell = state.draft[at].cell
        if cell != previous and cell != without:
            count = add_cell(state, count, cell)
            previous = cell
    return count


@compiled
def _pour(tables: Tables, state: State, track: int, count: int, spare: int) -> bool:
    """Fill the listed cells from one end, leaving up to `spare` slots free at random places."""
    span, forwards = tables.tracks[track], chance(state, 50)
    step = 1 if forwards else -1
    at, end = (span.first, span.end) if forwards else (span.end - 1, span.first - 1)
    for index in range(count):
        cell = state.cell_list[index if forwards else count - 1 - index]
        room = tables.cells[cell].slots
        held_back = below(state, min(spare + 1, room)) if spare > 0 and below(state, count - index) == 0 else 0
        while at != end and length_at(tables, state, at) <= room - held_back:
            room -= length_at(tables, state, at)
            state.draft[at].cell, state.draft[at].slot = cell, 0
            at += step
        spare -= room
    return at == end


@compiled
def _cell_to_grow_into(tables: Tables, state: State, count: int) -> int:
    """A cell just before or after the listed ones that may be free, or else one beside them; -1 if none is seen."""
    rooms, after = tables.facts.rooms, chance(state, 50)
    for attempt in range(4):
        cell = state.cell_list[count - 1] + rooms if after else state.cell_list[0] - rooms
        if attempt >= 2:
            cell = tables.cells[state.cell_list[below(state, count)]].session * rooms + below(state, rooms)
        if 0 <= cell < len(tables.cells) and state.draft_owners[cell] == tables.facts.nobody:
            return cell
        after = not after
    return -1


@compiled
def flow(tables: Tables, state: State, track: int, count: int) -> bool:
    """Let a track's talks flow, in running order, into the listed cells and, if need be, one more."""
    for attempt in range(2):
        spare = -tables.tracks[track].need
        for index in range(count):
            spare += tables.cells[state.cell_list[index]].slots
        if spare >= 0 and (_pour(tables, state, track, count, spare) or _pour(tables, state, track, count, 0)):
            return settle(tables, state, track)
        cell = _cell_to_grow_into(tables, state, count) if attempt == 0 and count else -1
        if cell < 0:
            break
        count = add_cell(state, count, cell)
    return False


@compiled
def fit(tables: Tables, state: State, track: int) -> bool:
    """Settle a track's talks in the cells they were given or, failing that, let them flow through those cells."""
    sort_by_cell(tables, state, track)
    return settle(tables, state, track) or flow(tables, state, track, list_cells(tables, state, track, -1))


@compiled
def fit_in_order(tables: Tables, state: State, track: int) -> bool:
    """Like `fit`, but the talks keep their running order: each cell only keeps its number of talks."""
    draft, span = state.draft, tables.tracks[track]
    for at in range(span.first + 1, span.end):
        cell, slot, target = draft[at].cell, draft[at].slot, at
        while target > span.first and draft[target - 1].cell > cell:
            draft[target].cell, draft[target].slot = draft[target - 1].cell, draft[target - 1].slot
            target -= 1
        draft[target].cell, draft[target].slot = cell, slot
    return fit(tables, state, track)


@compiled
def conclude(tables: Tables, state: State, keep: bool) -> None:
    """Make the draft the schedule, or the schedule the draft."""
    tally = state.tally
    source, target = (state.draft, state.entries) if keep else (state.entries, state.draft)
    for index in range(tally.touched):
        track = state.touched[index]
        state.is_touched[track] = 0
        if keep:
            state.track_costs[track] = state.draft_costs[track]
        for at in range(tables.tracks[track].first, tables.tracks[track].end):
            target[at] = source[at]
    source, target = (state.draft_places, state.places) if keep else (state.places, state.draft_places)
    for index in range(tally.moved):
        target[state.moved[index]] = source[state.moved[index]]
    source, target = (state.draft_owners, state.owners) if keep else (state.owners, state.draft_owners)
    for index in range(tally.contested):
        target[state.contested[index]] = source[state.contested[index]]
    for index in range(tally.sent):
        cell = state.sent[index]
        state.destination[cell] = cell
        target[cell] = source[cell]
    tally.touched = tally.moved = tally.contested = tally.sent = 0
