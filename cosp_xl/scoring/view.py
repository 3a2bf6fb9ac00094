"""A schedule as the rules look at it, and what they find."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..model import Cell, Conference, Number, Schedule, Timetable, host_track
from ..model.timetable import Minutes
from .fullness import Fullness


class Finding(NamedTuple):
    """What a rule says about one spot of trouble."""

    amount: Number
    sentence: str
    about: tuple[str, ...]
    """Names that tell this finding from the rule's others, in any version of the workbook."""
    cells: tuple[Cell, ...]
    talks: tuple[int, ...] = ()
    event: int | None = None
    wish: int | None = None


@dataclass(frozen=True)
class Violation:
    """A finding with its cost. `cells` is never empty; `talks` is empty where whole tracks are at fault."""

    rule: str
    amount: Number
    cost: Number
    sentence: str
    identity: str
    """The same text whenever the same trouble is found again."""
    cells: tuple[Cell, ...]
    talks: tuple[int, ...]
    event: int | None = None
    wish: int | None = None
    """The event and the wish that it is about, if any, by their places in the conference."""


def identity(rule: str, about: Iterable[str]) -> str:
    return " | ".join((rule, *about))


class View:
    """A valid schedule, indexed by cell, track and session. With `among`, the cells hold only those talks."""

    def __init__(self, conference: Conference, schedule: Schedule, among: Container[int] | None = None) -> None:
        self.conference = conference
        self.placements = schedule.placements
        self.talks_in = schedule.cells(conference)
        if among is not None:
            kept = {cell: [talk for talk in talks if talk in among] for cell, talks in self.talks_in.items()}
            self.talks_in = {cell: talks for cell, talks in kept.items() if talks}
        self.timetable = Timetable(conference)
        self.fullness = Fullness(self.timetable)
        hosts = {cell: host_track(conference, talks) for cell, talks in self.talks_in.items()}
        self.track_in = {cell: track for cell, track in hosts.items() if track is not None}
        self.cells_of_track: dict[int, list[Cell]] = defaultdict(list)
        """The cells that make a track's shape, which posters have no part in."""
        for cell, track in self.track_in.items():
            if not conference.sessions[cell.session].poster:
                self.cells_of_track[track].append(cell)
        self.cells_of_session: dict[int, list[Cell]] = defaultdict(list)
        for cell in self.talks_in:
            self.cells_of_session[cell.session].append(cell)

    def talks_through(self, cells: Iterable[Cell]) -> Iterator[int]:
        for cell in cells:
            yield from self.talks_in[cell]

    def running_order(self, track: int) -> list[int]:
        """A track's talks by session, room and slot, guests elsewhere among them and posters not."""
        talks = (talk for talk in self.conference.talks_of[track] if not self.conference.submissions[talk].poster)
        return sorted(talks, key=self.placements.__getitem__)

    def guests(self) -> Iterator[tuple[int, int]]:
        """Each talk that has a track and is in a cell of another, with that other. Posters mix freely."""
        for cell, host in self.track_in.items() if self.conference.has_guests else ():
            for talk in () if self.conference.sessions[cell.session].poster else self.talks_in[cell]:
                if self.conference.submissions[talk].track not in (None, host):
                    yield talk, host

    def slots(self, talk: int) -> range:
        """The slots in which a talk runs. All the posters of a session run in its first."""
        submission = self.conference.submissions[talk]
        first = 0 if submission.poster else self.placements[talk].slot
        return range(first, first + submission.slots)

    def minutes(self, talk: int) -> Minutes | None:
        session, _, slot = self.placements[talk]
        return self.timetable.during(session, slot, self.conference.submissions[talk].slots)

    def moment(self, talk: int) -> tuple[int, int]:
        session, _, slot = self.placements[talk]
        return self.timetable.moment(session, slot, self.conference.submissions[talk].slots)

    def reference(self, talk: int) -> str:
        return self.conference.submissions[talk].reference

    def track(self, cell: Cell) -> str:
        return self.conference.track_name(self.track_in.get(cell))

    def session(self, cell: Cell) -> str:
        return self.conference.sessions[cell.session].name

    def room(self, cell: Cell) -> str:
        return self.conference.rooms[cell.room]

    def cell(self, talk: int) -> Cell:
        return self.placements[talk].cell

    def talk_in_room(self, talk: int) -> str:
        return f"{self.reference(talk)} in {self.room(self.cell(talk))}"
