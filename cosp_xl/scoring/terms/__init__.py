"""The kinds of term in which a rule tells the optimisers what it costs.

A term is plain data, and holds amounts: the rule's weight is applied later. The search, the integer models, Repair and
the advice on weights know these kinds, and no rule.
"""

from .at_once import ClockOverlaps, OrderedAtOnce, TalksAtOnce, TalksDuring, TracksAtOnce, Window
from .base import Term
from .cells import Alternations, CellCount, Guests, LoadGap, Unlikeness
from .links import (
    DistinctLabels,
    Imbalance,
    Link,
    Links,
    NextInRoom,
    OtherSession,
    SameCell,
    SameSession,
    TalkBefore,
    TrackBefore,
)
from .places import AtPlace, CellInUse, Rows, TalkInRoom, TalkInRow, TalkInSession, TrackInRoom, TrackInSession, rows_of
from .shapes import ExtraRooms, Gap, MisplacedTalks, ParallelCells, TrackShape

__all__ = [
    "Alternations",
    "AtPlace",
    "CellCount",
    "CellInUse",
    "ClockOverlaps",
    "DistinctLabels",
    "ExtraRooms",
    "Gap",
    "Guests",
    "Imbalance",
    "Link",
    "Links",
    "LoadGap",
    "MisplacedTalks",
    "NextInRoom",
    "OrderedAtOnce",
    "OtherSession",
    "ParallelCells",
    "Rows",
    "SameCell",
    "SameSession",
    "TalkBefore",
    "TalkInRoom",
    "TalkInRow",
    "TalkInSession",
    "TalksAtOnce",
    "TalksDuring",
    "Term",
    "TrackBefore",
    "TrackInRoom",
    "TrackInSession",
    "TrackShape",
    "TracksAtOnce",
    "Unlikeness",
    "Window",
    "rows_of",
]
