"""The repair mechanism: find the talks that break one of the three most violated rules, to aim moves at them."""

from enum import IntEnum, auto

from .compiled import compiled
from .costs import cell_cost, pair_cost, rivalry, track_parts
from .data import State, Tables, below


class Trouble(IntEnum):
    """Rules that share a table, and are mended by the same moves, count as one."""

    TALK_SESSION = 0
    TALK_ROOM = auto()
    TALK_PAIRS = auto()
    ORDER = auto()
    TRACK_CELL = auto()
    TRACK_PAIRS = auto()
    ROOMS = auto()
    SESSIONS = auto()


TROUBLES = len(Trouble)


@compiled
def _blame_track(tables: Tables, state: State, track: int) -> None:
    """Share a track's costs out among its entries."""
    facts, span = tables.facts, tables.tracks[track]
    _, rooms, parallel, gap, _ = track_parts(tables, state, track)
    talks, previous = span.end - span.first, -1
    for at in range(span.first, span.end):
        talk, cell = state.entries[at].talk, state.entries[at].cell
        order, clashes, opens_cell = tables.talks[talk].order, 0, cell != previous
        for pair in range(tables.talks[talk].first_pair, tables.talks[talk].end_pair):
            clashes += pair_cost(tables, state.places, talk, pair)
        blame = state.blame
        blame[Trouble.TALK_SESSION.value, at] = tables.talk_session[talk, tables.cells[cell].session]
        blame[Trouble.TALK_ROOM.value, at] = tables.talk_room[talk, tables.cells[cell].room]
        blame[Trouble.TALK_PAIRS.value, at] = clashes / 2
        blame[Trouble.ORDER.value, at] = facts.order_cost * (order != 0 and order != at - span.first + 1)
        blame[Trouble.TRACK_CELL.value, at] = cell_cost(tables, track, cell) * opens_cell
        blame[Trouble.TRACK_PAIRS.value, at] = rivalry(tables, state, cell) / 2 if opens_cell and span.rivalled else 0
        blame[Trouble.ROOMS.value, at] = rooms * facts.room_cost / talks
        blame[Trouble.SESSIONS.value, at] = (parallel * facts.parallel_cost + gap * facts.gap_cost) / talks
        previous = cell


@compiled
def take_aim(tables: Tables, state: State) -> None:
    """Choose one of the three dearest kinds of trouble, and list the entries that have it."""
    for track in range(tables.facts.nobody):
        _blame_track(tables, state, track)
    totals = state.trouble_costs
    for trouble in range(TROUBLES):
        totals[trouble] = 0
        for at in range(len(state.entries)):
            totals[trouble] += state.blame[trouble, at]
    chosen = 0
    for _ in range(1 + below(state, 3)):
        dearest = chosen
        for trouble in range(TROUBLES):
            dearest = trouble if totals[trouble] > totals[dearest] else dearest
        chosen, totals[dearest] = dearest, 0
    state.tally.trouble, state.tally.aims = chosen, 0
    for at in range(len(state.entries)):
        if state.blame[chosen, at] > 0:
            state.aims[state.tally.aims] = at
            state.tally.aims += 1
