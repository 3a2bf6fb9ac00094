"""The repair mechanism: find the talks that have one of the three dearest kinds of trouble, to aim moves at them."""

from enum import IntEnum, auto

from .cell_costs import cell_cost, guest_cost, run_cost, window_cost
from .compiled import compiled
from .data import State, Tables, random_below
from .link_costs import cost_of_links
from .shared_costs import pair_cost
from .track_costs import is_misplaced, spread_costs, touch, untouch


class Trouble(IntEnum):
    """Kinds of term that are mended by the same moves count as one."""

    TALK_SESSION = 0
    TALK_ROOM = auto()
    TALK_PAIRS = auto()
    ORDER = auto()
    TRACK_CELL = auto()
    TRACK_PAIRS = auto()
    ROOMS = auto()
    SESSIONS = auto()
    GUESTS = auto()
    LINKS = auto()


TROUBLES = len(Trouble)


@compiled
def _blame_cell(tables: Tables, state: State, cell: int, ahead: int, rooms: float, sessions: float) -> None:
    """Share a cell's costs out among its talks. `rooms` and `sessions` are its part of its track's."""
    row, where, track, blame = state.rows[cell], tables.cells[cell], state.owners[cell], state.blame
    talks, between_cells = row.end - row.first, row.shared
    of_cell = cost_of_links(tables, state, tables.tracks[track].first_link, tables.tracks[track].end_link)
    of_cell += cost_of_links(tables, state, where.first_link, where.end_link) + run_cost(
        tables, state, cell, row.first, row.end
    )
    for at in range(row.first, row.end):
        talk, clashes = state.entries[at].talk, 0
        for pair in range(tables.talks[talk].first_pair, tables.talks[talk].end_pair if row.shared else 0):
            clashes += pair_cost(tables, state.places, talk, pair)
        between_cells -= clashes
        misplaced = is_misplaced(tables, talk, ahead + at - row.first)
        blame[Trouble.TALK_SESSION.value, talk] = tables.talk_session[talk, where.session]
        blame[Trouble.TALK_ROOM.value, talk] = tables.talk_room[talk, where.room]
        blame[Trouble.TALK_PAIRS.value, talk] = clashes / 2 + window_cost(tables, state.places, talk)
        blame[Trouble.ORDER.value, talk] = tables.tracks[track].order_cost * misplaced
        blame[Trouble.TRACK_CELL.value, talk] = cell_cost(tables, track, cell) / talks
        blame[Trouble.ROOMS.value, talk] = rooms / talks
        blame[Trouble.SESSIONS.value, talk] = sessions / talks
        blame[Trouble.GUESTS.value, talk] = guest_cost(tables, talk, track, cell)
        links = cost_of_links(tables, state, tables.talks[talk].first_link, tables.talks[talk].end_link)
        blame[Trouble.LINKS.value, talk] = links + of_cell / talks
    for at in range(row.first, row.end):
        blame[Trouble.TRACK_PAIRS.value, state.entries[at].talk] = between_cells / 2 / talks


@compiled
def take_aim(tables: Tables, state: State) -> None:
    """Choose one of the three dearest kinds of trouble, and list the talks of the part that have it."""
    for track in range(tables.facts.no_track):
        touch(tables, state, track)
        rooms, sessions = spread_costs(tables, state, track)
        ahead, count = 0, state.shapes[track].cells
        for index in range(tables.tracks[track].first, tables.tracks[track].first + count):
            cell = state.track_cells[index]
            _blame_cell(tables, state, cell, ahead, rooms / count, sessions / count)
            ahead += state.rows[cell].end - state.rows[cell].first
    untouch(state)
    totals = state.trouble_costs
    for trouble in range(TROUBLES):
        totals[trouble] = 0
        for talk in range(len(state.places)):
            totals[trouble] += state.blame[trouble, talk]
    chosen = 0
    for _ in range(1 + random_below(state, 3)):
        dearest = chosen
        for trouble in range(TROUBLES):
            dearest = trouble if totals[trouble] > totals[dearest] else dearest
        chosen, totals[dearest] = dearest, 0
    state.aim.trouble, state.aim.talks = chosen, 0
    for talk in range(len(state.places)):
        if state.blame[chosen, talk] > 0 and tables.in_part[state.places[talk].cell]:
            state.aims[state.aim.talks] = talk
            state.aim.talks += 1
