"""Everything about a conference that it takes to write and read its grids."""

from functools import cached_property

from ...model import Conference, Timetable
from ..reading.names import Names
from .bands import Band, bands_of
from .labels import Labels

NO_TRACK = "(no track)"
POSTERS = "(posters)"
FREE = "(free)"
"""What High-level calls a cell whose talks have no track, one whose posters have none, and an empty one."""

TRACKLESS = -1
"""Stands for the track of a used cell that has none."""


class Directory:
    """Every name of a conference."""

    def __init__(self, conference: Conference) -> None:
        self.conference, self.timetable = conference, Timetable(conference)
        self.talks = Labels("submission", (submission.reference for submission in conference.submissions))
        self.tracks = Labels("track", (track.name for track in conference.tracks))
        self.sessions = Names("session", (session.name for session in conference.sessions))
        self.rooms = Names("room", conference.rooms)
        self.hosts = Labels("track", (*self.tracks.names, NO_TRACK, POSTERS, FREE))
        """The tracks, and what else a cell of High-level may be called."""

    @cached_property
    def bands(self) -> list[Band]:
        return bands_of(self.timetable)

    def host_in(self, text: str) -> int | str | None:
        """The track that a cell names, TRACKLESS, None for an empty cell, or else its text."""
        index = self.hosts.read(text) if text else None
        if index is None:
            return text or None
        if index < len(self.tracks):
            return index
        return None if self.hosts.names[index] == FREE else TRACKLESS

    def host_name(self, track: int) -> str:
        return NO_TRACK if track == TRACKLESS else self.conference.tracks[track].name

    def where(self, session: int, room: int) -> str:
        return f"{self.conference.rooms[room]} in {self.conference.sessions[session].name}"
