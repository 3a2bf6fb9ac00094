"""Plain immutable data. Submissions, tracks, sessions and rooms refer to each other by position, from 0."""

from .conference import Conference, Hours, Number, Pin, Session, Spot, Submission, Track, Unnamed, exact, plain
from .schedule import Cell, Placement, Schedule

__all__ = [
    "Cell",
    "Conference",
    "Hours",
    "Number",
    "Pin",
    "Placement",
    "Schedule",
    "Session",
    "Spot",
    "Submission",
    "Track",
    "Unnamed",
    "exact",
    "plain",
]
