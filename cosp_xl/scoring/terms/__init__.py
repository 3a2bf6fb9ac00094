"""The kinds of term in which a rule tells the optimisers what it costs.

A term is plain data, and holds amounts: the rule's weight is applied later. The search, the integer models, Repair and
the advice on weights know these kinds, and no rule.
"""

from .at_once import ClockOverlaps, OrderedAtOnce, TalksAtOnce, TalksDuring, TracksAtOnce, Window
from .base import Term
from .cells import Alternations, CellCount, Guests, LoadGap, Thinness, TracklessGuests, Unlikeness, Waiting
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
    UnevenRooms,
)
from .places import AtPlace, CellInUse, Rows, TalkInRoom, TalkInRow, TalkInSession, TrackInRoom, TrackInSession, rows_of
from .shapes import ExtraCells, ExtraRooms, Gap, MisplacedTalks, ParallelCells, TrackShape

__all__ = [
    "Alternations",
    "AtPlace",
    "CellCount",
    "CellInUse",
    "ClockOverlaps",
    "DistinctLabels",
    "ExtraCells",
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
    "Thinness",
    "TrackBefore",
    "TrackInRoom",
    "TrackInSession",
    "TrackShape",
    "TracklessGuests",
    "TracksAtOnce",
    "UnevenRooms",
    "Unlikeness",
    "Waiting",
    "Window",
    "rows_of",
]
