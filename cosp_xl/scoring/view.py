"""A schedule as the rules look at it, and what they find."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..model import Cell, Conference, Number, Schedule


class Finding(NamedTuple):
    """What a rule says about one spot of trouble."""

    amount: Number
    sentence: str
    about: tuple[str, ...]
    """Names that tell this finding from the rule's others, in any version of the workbook."""
    cells: tuple[Cell, ...]
    talks: tuple[int, ...] = ()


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


class View:
    """A valid schedule, indexed by cell, track and session."""

    def __init__(self, conference: Conference, schedule: Schedule) -> None:
        self.conference = conference
        self.placements = schedule.placements
        self.talks_in = schedule.cells(conference)
        self.track_in = {cell: conference.submissions[talks[0]].track for cell, talks in self.talks_in.items()}
        self.cells_of_track: dict[int, list[Cell]] = defaultdict(list)
        self.cells_of_session: dict[int, list[Cell]] = defaultdict(list)
        for cell, track in self.track_in.items():
            self.cells_of_track[track].append(cell)
            self.cells_of_session[cell.session].append(cell)

    def talks_through(self, cells: list[Cell]) -> Iterator[int]:
        for cell in cells:
            yield from self.talks_in[cell]

    def reference(self, talk: int) -> str:
        return self.conference.submissions[talk].reference

    def track(self, cell: Cell) -> str:
        return self.conference.tracks[self.track_in[cell]].name

    def session(self, cell: Cell) -> str:
        return self.conference.sessions[cell.session].name

    def room(self, cell: Cell) -> str:
        return self.conference.rooms[cell.room]

    def cell(self, talk: int) -> Cell:
        return self.placements[talk].cell

    def talk_in_room(self, talk: int) -> str:
        return f"{self.reference(talk)} in {self.room(self.cell(talk))}"
