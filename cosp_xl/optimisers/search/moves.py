"""The moves by name, and the compiled choice between them."""

from enum import IntEnum, auto

from . import cell_moves, talk_moves
from .compiled import compiled
from .data import State, Tables
from .draft import touch, track_at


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

    SWAP_IN_CELL = auto()
    SWAP_ACROSS_CELLS = auto()
    MOVE_TO_CELL = auto()
    MOVE_IN_ORDER = auto()
    SORT_BY_ORDER = auto()
    MOVE_BOUNDARY = auto()
    OPEN_CELL = auto()
    CLOSE_CELL = auto()
    RUIN_AND_RECREATE = auto()
    RELAY_TRACK = auto()
    REVERSE_TALKS = auto()
    SWAP_CELL_CONTENTS = auto()
    CHANGE_SLOT = auto()
    CLOSE_GAPS = auto()
    SEND_TALK_HOME = auto()


@compiled
def make_move(tables: Tables, state: State, move: int, at: int, most: float) -> bool:
    """Draft a move from the entry `at`. False if it came to nothing, or would plainly cost more than `most`."""
    if move < Move.SWAP_IN_CELL:
        planned = _plan_cell_move(tables, state, move, at)
        if planned and cell_moves.too_dear(tables, state, most):
            state.outcomes[move].costed += 1
            return False
        return planned and cell_moves.travel(tables, state)
    touch(state, track_at(tables, state, at))
    return _make_talk_move(tables, state, move, at)


@compiled
def _plan_cell_move(tables: Tables, state: State, move: int, at: int) -> bool:
    if move == Move.SWAP_CELLS_ACROSS_SESSIONS:
        return cell_moves.swap_cells_across_sessions(tables, state, at)
    if move == Move.SWAP_CELLS_IN_SESSION:
        return cell_moves.swap_cells_in_session(tables, state, at)
    if move == Move.SWAP_CELLS_REPEATEDLY:
        return cell_moves.swap_cells_repeatedly(tables, state, at)
    if move == Move.REJOIN_TRACK:
        return cell_moves.rejoin_track(tables, state, at)
    if move == Move.CHANGE_ROOM:
        return cell_moves.change_room(tables, state, at)
    if move == Move.SWAP_ROOMS:
        return cell_moves.swap_rooms(tables, state, at)
    if move == Move.SWAP_BLOCKS:
        return cell_moves.swap_blocks(tables, state, at)
    if move == Move.ROTATE_ROOM:
        return cell_moves.rotate_room(tables, state, at)
    if move == Move.SWAP_SESSIONS:
        return cell_moves.swap_sessions(tables, state, at)
    if move == Move.GATHER_TRACK:
        return cell_moves.gather_track(tables, state, at)
    if move == Move.SWAP_TRACKS:
        return cell_moves.swap_tracks(tables, state, at)
    return cell_moves.send_cell_home(tables, state, at)


@compiled
def _make_talk_move(tables: Tables, state: State, move: int, at: int) -> bool:
    if move == Move.SWAP_IN_CELL:
        return talk_moves.swap_in_cell(tables, state, at)
    if move == Move.SWAP_ACROSS_CELLS:
        return talk_moves.swap_across_cells(tables, state, at)
    if move == Move.MOVE_TO_CELL:
        return talk_moves.move_to_cell(tables, state, at)
    if move == Move.MOVE_IN_ORDER:
        return talk_moves.move_in_order(tables, state, at)
    if move == Move.SORT_BY_ORDER:
        return talk_moves.sort_by_order(tables, state, at)
    if move == Move.MOVE_BOUNDARY:
        return talk_moves.move_boundary(tables, state, at)
    if move == Move.OPEN_CELL:
        return talk_moves.open_cell(tables, state, at)
    if move == Move.CLOSE_CELL:
        return talk_moves.close_cell(tables, state, at)
    if move == Move.RUIN_AND_RECREATE:
        return talk_moves.ruin_and_recreate(tables, state, at)
    if move == Move.RELAY_TRACK:
        return talk_moves.relay_track(tables, state, at)
    if move == Move.REVERSE_TALKS:
        return talk_moves.reverse_talks(tables, state, at)
    if move == Move.SWAP_CELL_CONTENTS:
        return talk_moves.swap_cell_contents(tables, state, at)
    if move == Move.CHANGE_SLOT:
        return talk_moves.change_slot(tables, state, at)
    if move == Move.CLOSE_GAPS:
        return talk_moves.close_gaps(tables, state, at)
    return talk_moves.send_talk_home(tables, state, at)
