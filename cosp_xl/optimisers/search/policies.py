"""Which moves the search draws from, and how often."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ...scoring import terms
from ..options import THESIS_HEURISTICS
from .aim import Trouble
from .data import Array, Tables
from .kernel import Policy
from .moves import Move

Shares = Mapping[Move, float]
_BAG = 1024

_DEFAULT: Shares = {
    Move.SWAP_CELLS_ACROSS_SESSIONS: 8,
    Move.SWAP_CELLS_IN_SESSION: 3,
    Move.SWAP_CELLS_REPEATEDLY: 0.5,
    Move.REJOIN_TRACK: 5,
    Move.CHANGE_ROOM: 3,
    Move.SWAP_ROOMS: 5,
    Move.SWAP_BLOCKS: 8,
    Move.ROTATE_ROOM: 8,
    Move.SWAP_SESSIONS: 1,
    Move.GATHER_TRACK: 4,
    Move.SWAP_TRACKS: 3,
    Move.SEND_CELL_HOME: 5,
    Move.SWAP_IN_CELL: 2,
    Move.SWAP_ACROSS_CELLS: 12,
    Move.MOVE_TO_CELL: 6,
    Move.MOVE_IN_ORDER: 3,
    Move.SORT_BY_ORDER: 1,
    Move.MOVE_BOUNDARY: 4,
    Move.OPEN_CELL: 5,
    Move.CLOSE_CELL: 4,
    Move.TRADE_CELLS: 5,
    Move.RUIN_AND_RECREATE: 2,
    Move.RELAY_TRACK: 4,
    Move.REVERSE_TALKS: 0.5,
    Move.SWAP_CELL_CONTENTS: 2,
    Move.CHANGE_SLOT: 3,
    Move.CLOSE_GAPS: 0.5,
    Move.SEND_TALK_HOME: 5,
    Move.SWAP_GROUPS: 40,
    Move.SEND_CELL_TO_PARTNER: 4,
    Move.JOIN_PARTNER: 4,
}

_THESIS: Mapping[str, Sequence[Move]] = {
    "llh1": [Move.SWAP_CELLS_ACROSS_SESSIONS],
    "llh2": [Move.SWAP_CELLS_IN_SESSION],
    "llh3": [Move.SWAP_IN_CELL],
    "llh4": [Move.SWAP_ACROSS_CELLS],
    "llh5": [Move.SWAP_CELLS_REPEATEDLY],
    "reverse": [Move.REVERSE_TALKS],
    "ruin-recreate": [Move.RUIN_AND_RECREATE],
}
_THESIS_AIMED: Mapping[str, tuple[Sequence[Move], Sequence[Trouble]]] = {
    "llh6": (_THESIS["llh1"], [Trouble.TRACK_CELL, Trouble.TRACK_PAIRS, Trouble.ROOMS, Trouble.SESSIONS]),
    "llh7": (_THESIS["llh2"], [Trouble.TRACK_CELL, Trouble.ROOMS]),
    "llh8": (_THESIS["llh3"], [Trouble.TALK_PAIRS, Trouble.ORDER]),
    "llh9": (_THESIS["llh4"], [Trouble.TALK_SESSION, Trouble.TALK_ROOM, Trouble.TALK_PAIRS, Trouble.ORDER]),
    "llh10": ([Move.SWAP_CELL_CONTENTS, Move.OPEN_CELL], [Trouble.TALK_PAIRS]),
}
"""The heuristics of the repair mechanism, and the troubles that each is for (table 4.4 of the thesis)."""
AIMED_HEURISTICS = tuple(_THESIS_AIMED)
_PATIENCE, _AIMED_MOVES = 500, 100
_CELL_KINDS = (
    *(terms.TrackInSession, terms.TrackInRoom, terms.CellInUse, terms.TracksAtOnce),
    *(terms.ExtraRooms, terms.ParallelCells, terms.Gap, terms.TrackBefore, terms.DistinctLabels),
    *(terms.ExtraCells, terms.UnevenRooms),
)
_CELL_CHANGING = {move for move in Move if move < Move.SWAP_IN_CELL} | {
    Move.OPEN_CELL,
    Move.CLOSE_CELL,
    Move.TRADE_CELLS,
    Move.RELAY_TRACK,
}


def _bag(shares: Shares) -> Array:
    ends = np.cumsum(list(shares.values())) / sum(shares.values())
    return np.array(list(shares), np.int64)[np.searchsorted(ends, (np.arange(_BAG) + 0.5) / _BAG)]


def _useful(tables: Tables) -> dict[Move, float]:
    """The default shares, without the moves that can do nothing for this conference."""
    ordered, gaps = tables.tracks.ordered.any(), tables.facts.empty_slots
    linked = tables.talks.end_link.any()
    needs = {
        Move.SEND_CELL_HOME: tables.facts.homes,
        Move.SEND_TALK_HOME: tables.facts.homes,
        Move.CHANGE_SLOT: gaps,
        Move.CLOSE_GAPS: gaps,
        Move.SWAP_IN_CELL: gaps or ordered or tables.facts.runs or linked,
        Move.SEND_CELL_TO_PARTNER: linked,
        Move.JOIN_PARTNER: linked,
        Move.SORT_BY_ORDER: ordered,
        Move.SWAP_GROUPS: tables.facts.guests,
    }
    return {move: share for move, share in _DEFAULT.items() if needs.get(move, True)}


def only(*moves: Move) -> Policy:
    bag = _bag(dict.fromkeys(moves, 1))
    return Policy(bag, np.array([bag] * len(Trouble)), 0, 0)


def named(tables: Tables, heuristics: Sequence[str]) -> Policy:
    """The policy for a choice among `options.HEURISTICS`."""
    names = [name for name in THESIS_HEURISTICS if name in heuristics or "thesis" in heuristics]
    default = _useful(tables) if "default" in heuristics else {}
    free: Counter[Move] = Counter(default)
    aimed: list[Counter[Move]] = [Counter(default) for _ in Trouble]
    for name in names:
        free.update(dict.fromkeys(_THESIS.get(name, ()), 10))
        moves, troubles = _THESIS_AIMED.get(name, ((), ()))
        for trouble in troubles:
            aimed[trouble].update(dict.fromkeys(moves, 10 // len(moves)))
    any_aimed = Counter(move for name in names if name in _THESIS_AIMED for move in _THESIS_AIMED[name][0])
    # Taking aim looks at every talk, so a large conference does it less often and makes more of it.
    stretch = 1 + len(tables.talks) // 200
    return Policy(
        _bag(free or any_aimed),
        np.array([_bag(shares or any_aimed or free) for shares in aimed]),
        _PATIENCE * stretch if free else 0,
        _AIMED_MOVES * stretch if any_aimed else 0,
    )


def suited_to(policy: Policy, term: terms.Term) -> Policy:
    """For a term about whole cells, the same moves with far more of those that change a track's cells."""
    if not isinstance(term, _CELL_KINDS):
        return policy
    shares = Counter(map(Move, policy.bag.tolist()))
    return policy._replace(bag=_bag({move: n * (8 if move in _CELL_CHANGING else 1) for move, n in shares.items()}))


def homing(tables: Tables) -> Policy:
    """The default moves, nearly all aimed at trouble: for mending a schedule that is mostly right."""
    bag = _bag(_useful(tables))
    return Policy(bag, np.array([bag] * len(Trouble)), _PATIENCE // 5, _AIMED_MOVES * (3 + len(tables.talks) // 100))
