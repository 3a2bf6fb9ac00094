"""What a draft would change in cost. Only the tracks it touches and the talks it moves are looked at."""

from .compiled import compiled, inlined
from .data import ANY, INVALID, Array, State, Tables


@inlined
def wish_cost(tables: Tables, talk: int, cell: int) -> int:
    return tables.talk_session[talk, tables.cells[cell].session] + tables.talk_room[talk, tables.cells[cell].room]


@inlined
def cell_cost(tables: Tables, track: int, cell: int) -> int:
    where = tables.cells[cell]
    return where.cost + tables.track_session[track, where.session] + tables.track_room[track, where.room]


@compiled
def track_parts(tables: Tables, state: State, track: int) -> tuple[int, int, int, int, int]:
    """A drafted track's cost in wishes, and its amounts of extra rooms, parallel cells, gaps and misplaced talks."""
    span = tables.tracks[track]
    state.tally.stamp += 1
    stamp = state.tally.stamp
    wishes = rooms = parallel = gap = misplaced = 0
    cell = session = room = -1
    for at in range(span.first, span.end):
        entry = state.draft[at]
        if entry.cell != cell:
            cell, previous = entry.cell, session
            session, room = tables.cells[cell].session, tables.cells[cell].room
            wishes += cell_cost(tables, track, cell)
            rooms += state.room_stamps[room] != stamp
            state.room_stamps[room] = stamp
            parallel += session == previous
            gap |= (previous >= 0) & (session > previous + 1)
        order = tables.talks[entry.talk].order
        misplaced += (order != 0) & (order != at - span.first + 1)
        wishes += tables.talk_session[entry.talk, session] + tables.talk_room[entry.talk, room]
    return wishes, max(rooms - 1, 0), parallel, gap, misplaced


@compiled
def overlaps(tables: Tables, state: State, track: int) -> int:
    """Over all pairs of a drafted track's ordered talks, the slots in which both run."""
    count, session = 0, -1
    for at in range(tables.tracks[track].first, tables.tracks[track].end):
        entry = state.draft[at]
        if tables.cells[entry.cell].session != session:
            session = tables.cells[entry.cell].session
            for slot in range(tables.cells[entry.cell].slots):
                state.running[slot] = 0
        if tables.talks[entry.talk].order:
            for slot in range(entry.slot, entry.slot + tables.talks[entry.talk].length):
                count += state.running[slot]
                state.running[slot] += 1
    return count


@compiled
def _slot_and_pin_cost(tables: Tables, state: State, track: int) -> int:
    span, cost = tables.tracks[track], 0
    for at in range(span.first, span.end):
        entry = state.draft[at]
        talk = tables.talks[entry.talk]
        at_home = talk.home_session == ANY or talk.home_session == tables.cells[entry.cell].session
        cost += talk.slot_cost * (at_home and entry.slot != talk.home_slot)
    for index in range(span.first_pin, span.end_pin):
        pin, met = tables.track_pins[index], False
        for at in range(span.first, span.end):
            entry = state.draft[at]
            met |= (
                (pin.session == ANY or pin.session == tables.cells[entry.cell].session)
                and (pin.room == ANY or pin.room == tables.cells[entry.cell].room)
                and (pin.slot == ANY or 0 <= pin.slot - entry.slot < tables.talks[entry.talk].length)
            )
        cost += 0 if met else tables.facts.pin_cost
    return cost


@compiled
def track_cost(tables: Tables, state: State, track: int) -> int:
    """Everything that a drafted track costs whatever the others do."""
    facts, span = tables.facts, tables.tracks[track]
    cost, rooms, parallel, gap, misplaced = track_parts(tables, state, track)
    shape = (
        rooms * facts.room_cost + parallel * facts.parallel_cost + gap * facts.gap_cost + misplaced * facts.order_cost
    )
    if parallel and span.ordered and facts.overlap_cost:
        shape += overlaps(tables, state, track) * facts.overlap_cost
    if facts.homes:
        cost += _slot_and_pin_cost(tables, state, track)
    return cost + max(shape - span.allowance, 0)


@inlined
def pair_cost(tables: Tables, places: Array, talk: int, pair: int) -> int:
    """What a talk and the other of one of its pairs cost, with the talks at `places`."""
    other = tables.pairs[pair].other
    here, there = places[talk], places[other]
    if here.session != there.session or here.cell == there.cell:
        return 0
    end = min(here.slot + tables.talks[talk].length, there.slot + tables.talks[other].length)
    return tables.pairs[pair].session_cost + tables.pairs[pair].slot_cost * max(end - max(here.slot, there.slot), 0)


@compiled
def _claim_cells(tables: Tables, state: State) -> bool:
    """Work out who owns each cell in the draft. False if two tracks want the same one."""
    tally, nobody = state.tally, tables.facts.nobody
    for index in range(tally.sent):
        state.draft_owners[state.sent[index]] = state.owners[state.sent[index]]
    for index in range(tally.touched):
        span = tables.tracks[state.touched[index]]
        for at in range(span.first, span.end):
            cell = state.entries[at].cell
            if state.draft_owners[cell] != nobody:
                state.draft_owners[cell] = nobody
                state.contested[tally.contested] = cell
                tally.contested += 1
    for index in range(tally.touched):
        track = state.touched[index]
        for at in range(tables.tracks[track].first, tables.tracks[track].end):
            cell = state.draft[at].cell
            if state.draft_owners[cell] != track:
                if state.draft_owners[cell] != nobody:
                    return False
                state.draft_owners[cell] = track
                if state.owners[cell] == nobody:
                    state.contested[tally.contested] = cell
                    tally.contested += 1
    return True


@compiled
def _change_between_cells(tables: Tables, state: State) -> int:
    """Similar tracks and shared chairs."""
    change, before, after = 0, state.owners, state.draft_owners
    for index in range(state.tally.contested):
        cell = state.contested[index]
        old, new = before[cell], after[cell]
        if old != new and (tables.tracks[old].rivalled or tables.tracks[new].rivalled):
            first = cell - tables.cells[cell].room
            for other in range(first, first + tables.facts.rooms):
                if other > cell or before[other] == after[other]:  # Two changed cells count once.
                    change += tables.track_track[new, after[other]] - tables.track_track[old, before[other]]
    return change


@compiled
def _change_between_talks(tables: Tables, state: State) -> int:
    """Presenter and attendee pairs."""
    tally, before, after = state.tally, state.places, state.draft_places
    for index in range(tally.touched):
        span = tables.tracks[state.touched[index]]
        for at in range(span.first, span.end):
            entry = state.draft[at]
            place = after[entry.talk]
            if place.cell != entry.cell or place.slot != entry.slot:
                place.cell, place.session, place.slot = entry.cell, tables.cells[entry.cell].session, entry.slot
                state.moved[tally.moved] = entry.talk
                tally.moved += 1
    change = 0
    for index in range(tally.moved):
        talk = state.moved[index]
        for pair in range(tables.talks[talk].first_pair, tables.talks[talk].end_pair):
            difference = pair_cost(tables, after, talk, pair) - pair_cost(tables, before, talk, pair)
            if difference:
                other = tables.pairs[pair].other
                stayed = before[other].cell == after[other].cell and before[other].slot == after[other].slot
                change += difference if stayed or other > talk else 0  # Two moved talks count once.
    return change


@compiled
def price_draft(tables: Tables, state: State, most: float) -> tuple[int, int]:
    """The draft's change in cost, and the part of it that lies between tracks.

    The change is INVALID if two tracks share a cell. Where the tracks' own costs already put it above `most`, the
    rest is skipped and the change returned is only a lower bound.
    """
    own = 0
    for index in range(state.tally.touched):
        track = state.touched[index]
        state.draft_costs[track] = track_cost(tables, state, track)
        own += state.draft_costs[track] - state.track_costs[track]
    if own - state.tally.shared > most:
        return own - state.tally.shared, 0
    if not _claim_cells(tables, state):
        return INVALID, 0
    shared = _change_between_cells(tables, state) + _change_between_talks(tables, state)
    return own + shared, shared


@compiled
def rivalry(tables: Tables, state: State, cell: int) -> int:
    """What a cell's track costs against the other tracks of its session."""
    first, cost = cell - tables.cells[cell].room, 0
    for other in range(first, first + tables.facts.rooms):
        cost += tables.track_track[state.owners[cell], state.owners[other]]
    return cost


@compiled
def count_afresh(tables: Tables, state: State) -> None:
    """Cost the whole schedule."""
    own = twice_shared = 0
    for track in range(tables.facts.nobody):
        state.track_costs[track] = track_cost(tables, state, track)
        own += state.track_costs[track]
    for cell in range(len(tables.cells)):
        twice_shared += rivalry(tables, state, cell) if tables.tracks[state.owners[cell]].rivalled else 0
    for talk in range(len(tables.talks)):
        for pair in range(tables.talks[talk].first_pair, tables.talks[talk].end_pair):
            twice_shared += pair_cost(tables, state.places, talk, pair)
    state.tally.shared = twice_shared // 2
    state.tally.cost = own + state.tally.shared
