"""What a drafted track costs as a whole: its shape, its order and its pins. Each is one walk along its cells."""

from .compiled import compiled, inlined
from .data import NONE, State, Tables


@compiled
def touch(tables: Tables, state: State, track: int) -> None:
    """Note that a track's cost may change, and list the cells that it keeps."""
    shape, first = state.shapes[track], tables.tracks[track].first
    if not shape.touched:
        shape.touched, count = 1, 0
        state.touched[state.tally.touched] = track
        state.tally.touched += 1
        for index in range(first, first + shape.cells):
            state.draft_track_cells[first + count] = state.track_cells[index]
            count += state.draft_owners[state.track_cells[index]] == track
        shape.draft_cells = count


@compiled
def untouch(state: State) -> None:
    for index in range(state.tally.touched):
        state.shapes[state.touched[index]].touched = 0
    state.tally.touched = 0


@compiled
def touch_tracks(tables: Tables, state: State) -> None:
    """Touch the tracks that gain or lose a cell, or mind what is in one, and list their drafted cells."""
    for index in range(state.tally.changed):
        cell = state.changed[index]
        old, new = state.owners[cell], state.draft_owners[cell]
        if old != new or tables.tracks[old].order_cost or tables.tracks[old].end_pin:
            for track in (old, new):
                if track != tables.facts.no_track:
                    touch(tables, state, track)
        if old != new and new != tables.facts.no_track:
            cells, first = state.draft_track_cells, tables.tracks[new].first
            at = first + state.shapes[new].draft_cells
            while at > first and cells[at - 1] > cell:
                cells[at] = cells[at - 1]
                at -= 1
            cells[at] = cell
            state.shapes[new].draft_cells += 1


@compiled
def spread_costs(tables: Tables, state: State, track: int) -> tuple[int, int]:
    """What a touched track pays for its rooms, and for its sessions."""
    costs = tables.tracks[track]
    state.tally.stamp += 1
    stamp, rooms, parallel, gap, previous = state.tally.stamp, 0, 0, False, NONE
    for index in range(costs.first, costs.first + state.shapes[track].draft_cells):
        cell = tables.cells[state.draft_track_cells[index]]
        rooms += state.room_stamps[cell.room] != stamp
        state.room_stamps[cell.room] = stamp
        parallel += cell.session == previous
        gap |= (previous != NONE) & (cell.session > previous + 1)
        previous = cell.session
    return max(rooms - 1, 0) * costs.room_cost, parallel * costs.parallel_cost + gap * costs.gap_cost


@inlined
def is_misplaced(tables: Tables, talk: int, ahead: int) -> bool:
    return (tables.talks[talk].order != 0) & (tables.talks[talk].order != ahead + 1)


@compiled
def _misplaced(tables: Tables, state: State, track: int) -> int:
    """A cell remembers its count, which holds until its talks or the number ahead of them change."""
    total = ahead = 0
    for index in range(tables.tracks[track].first, tables.tracks[track].first + state.shapes[track].draft_cells):
        row = state.rows[state.draft_track_cells[index]]
        if row.changed or row.ahead != ahead:
            count = 0
            for at in range(row.draft_first, row.draft_end):
                count += is_misplaced(tables, state.entries[at].talk, ahead + at - row.draft_first)
            row.ahead, row.misplaced = NONE if row.changed else ahead, count
        total += row.misplaced
        ahead += row.draft_end - row.draft_first
    return total


@compiled
def _unmet_pins(tables: Tables, state: State, track: int) -> int:
    first, unmet = tables.tracks[track].first, 0
    for number in range(tables.tracks[track].first_pin, tables.tracks[track].end_pin):
        pin, met = tables.track_pins[number], False
        for index in range(first, first + state.shapes[track].draft_cells):
            cell, row = tables.cells[state.draft_track_cells[index]], state.rows[state.draft_track_cells[index]]
            if (pin.session == NONE or pin.session == cell.session) and (pin.room == NONE or pin.room == cell.room):
                for at in range(row.draft_first, row.draft_end):
                    entry = state.entries[at]
                    met |= pin.slot == NONE or 0 <= pin.slot - entry.slot < tables.talks[entry.talk].length
        unmet += not met
    return unmet


@compiled
def track_cost(tables: Tables, state: State, track: int) -> int:
    costs = tables.tracks[track]
    rooms, sessions = spread_costs(tables, state, track)
    order = costs.order_cost * _misplaced(tables, state, track) if costs.order_cost else 0
    pins = tables.facts.pin_cost * _unmet_pins(tables, state, track) if costs.end_pin else 0
    return max(rooms + sessions + order - costs.allowance, 0) + pins
