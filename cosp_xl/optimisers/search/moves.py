"""The moves by name, and the compiled choice between them."""

from enum import IntEnum, auto

from . import cell_moves, guest_moves, link_moves, talk_moves, track_moves
from .cell_plan import carry_out, too_dear
from .compiled import compiled
from .data import State, Tables
from .draft import affordable, stays_in_part

_USUAL_CELLS = 12


class Move(IntEnum):
    """Each is the function of that name. Cell moves come first."""

    SWAP_CELLS_ACROSS_SESSIONS = 0
    SWAP_CELLS_IN_SESSION = auto()
    SWAP_CELLS_REPEATEDLY = auto()
    REJOIN_TRACK = auto()
    CHANGE_ROOM = auto()
    SWAP_ROOMS = auto()
    SWAP_BLOCKS = auto()
    ROTATE_ROOM = auto()
    SWAP_SESSIONS = auto()
    GATHER_TRACK = auto()
    SWAP_TRACKS = auto()
    SEND_CELL_HOME = auto()
    SEND_CELL_TO_PARTNER = auto()

    SWAP_IN_CELL = auto()
    SWAP_ACROSS_CELLS = auto()
    MOVE_TO_CELL = auto()
    MOVE_BOUNDARY = auto()
    SWAP_CELL_CONTENTS = auto()
    CHANGE_SLOT = auto()
    CLOSE_GAPS = auto()
    SEND_TALK_HOME = auto()

    MOVE_IN_ORDER = auto()
    SORT_BY_ORDER = auto()
    OPEN_CELL = auto()
    CLOSE_CELL = auto()
    TRADE_CELLS = auto()
    RUIN_AND_RECREATE = auto()
    RELAY_TRACK = auto()
    REVERSE_TALKS = auto()

    SWAP_GROUPS = auto()
    GROUP_BY_TRACK = auto()
    JOIN_PARTNER = auto()


@compiled
def make_move(tables: Tables, state: State, move: int, talk: int, most: float) -> bool:
    """Draft a move that starts from a talk. False if it came to nothing, or would plainly cost more than `most`."""
    if move >= Move.SWAP_IN_CELL:
        return _make_talk_move(tables, state, move, talk)
    _plan_cell_move(tables, state, move, talk)
    if not (
        state.tally.changed and stays_in_part(tables, state) and affordable(state, state.tally.changed, _USUAL_CELLS)
    ):
        return False
    if too_dear(tables, state, most):
        state.tally.costed += 1
        return False
    return carry_out(tables, state)


@compiled
def _plan_cell_move(tables: Tables, state: State, move: int, talk: int) -> None:
    cell = state.places[talk].cell
    if move == Move.SWAP_CELLS_ACROSS_SESSIONS:
        cell_moves.swap_cells_across_sessions(tables, state, cell)
    elif move == Move.SWAP_CELLS_IN_SESSION:
        cell_moves.swap_cells_in_session(tables, state, cell)
    elif move == Move.SWAP_CELLS_REPEATEDLY:
        cell_moves.swap_cells_repeatedly(tables, state, cell)
    elif move == Move.REJOIN_TRACK:
        cell_moves.rejoin_track(tables, state, cell)
    elif move == Move.CHANGE_ROOM:
        cell_moves.change_room(tables, state, cell)
    elif move == Move.SWAP_ROOMS:
        cell_moves.swap_rooms(tables, state, cell)
    elif move == Move.SWAP_BLOCKS:
        cell_moves.swap_blocks(tables, state, cell)
    elif move == Move.ROTATE_ROOM:
        cell_moves.rotate_room(tables, state, cell)
    elif move == Move.SWAP_SESSIONS:
        cell_moves.swap_sessions(tables, state, cell)
    elif move == Move.GATHER_TRACK:
        cell_moves.gather_track(tables, state, cell)
    elif move == Move.SWAP_TRACKS:
        cell_moves.swap_tracks(tables, state, cell)
    elif move == Move.SEND_CELL_TO_PARTNER:
        link_moves.send_cell_to_partner(tables, state)
    else:
        cell_moves.send_cell_home(tables, state, talk)


@compiled
def _make_talk_move(tables: Tables, state: State, move: int, talk: int) -> bool:
    if move == Move.SWAP_IN_CELL:
        return talk_moves.swap_in_cell(tables, state, talk)
    if move == Move.SWAP_ACROSS_CELLS:
        return talk_moves.swap_across_cells(tables, state, talk)
    if move == Move.MOVE_TO_CELL:
        return talk_moves.move_to_cell(tables, state, talk)
    if move == Move.MOVE_BOUNDARY:
        return talk_moves.move_boundary(tables, state, talk)
    if move == Move.SWAP_CELL_CONTENTS:
        return talk_moves.swap_cell_contents(tables, state, talk)
    if move == Move.CHANGE_SLOT:
        return talk_moves.change_slot(tables, state, talk)
    if move == Move.CLOSE_GAPS:
        return talk_moves.close_gaps(tables, state, talk)
    if move == Move.SEND_TALK_HOME:
        return talk_moves.send_talk_home(tables, state, talk)
    if move == Move.MOVE_IN_ORDER:
        return track_moves.move_in_order(tables, state, talk)
    if move == Move.SORT_BY_ORDER:
        return track_moves.sort_by_order(tables, state, talk)
    if move == Move.OPEN_CELL:
        return track_moves.open_cell(tables, state, talk)
    if move == Move.CLOSE_CELL:
        return track_moves.close_cell(tables, state, talk)
    if move == Move.TRADE_CELLS:
        return track_moves.trade_cells(tables, state, talk)
    if move == Move.RUIN_AND_RECREATE:
        return track_moves.ruin_and_recreate(tables, state, talk)
    if move == Move.RELAY_TRACK:
        return track_moves.relay_track(tables, state, talk)
    if move == Move.REVERSE_TALKS:
        return track_moves.reverse_talks(tables, state, talk)
    if move == Move.SWAP_GROUPS:
        return guest_moves.swap_groups(tables, state, talk)
    if move == Move.JOIN_PARTNER:
        return link_moves.join_partner(tables, state)
    return guest_moves.group_by_track(tables, state, talk)
