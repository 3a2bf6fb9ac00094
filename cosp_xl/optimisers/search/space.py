"""Where in each cell the packing puts talks."""

from functools import cached_property
from typing import NamedTuple

from ...model import Cell, Conference, Timetable


class Shape(NamedTuple):
    """All that packing needs to know of a cell."""

    type: str
    changeover: int
    sizes: tuple[int, ...]
    """Of its stretches. Each talk takes its length and a changeover, so each stretch has a changeover to spare."""


class Space:
    """With `polite`, talks keep clear of the events that have their room."""

    def __init__(self, conference: Conference, polite: bool = True) -> None:
        self.conference, self.timetable, self._polite = conference, Timetable(conference), polite

    @cached_property
    def stretches(self) -> dict[Cell, list[range]]:
        """Each cell's stretches, at least a changeover apart so that each can be packed by itself."""
        found = {}
        for cell in self.timetable.cells:
            runs: list[range] = []
            for run in self.timetable.free_stretches(cell) if self._polite else self.timetable.stretches[cell.session]:
                earliest = runs[-1].stop + self.conference.sessions[cell.session].changeover if runs else 0
                runs += filter(None, [range(max(run.start, earliest), run.stop)])
            found[cell] = runs
        return found

    @cached_property
    def shapes(self) -> dict[Cell, Shape]:
        """Of the cells that have any room."""
        sessions = self.conference.sessions
        return {
            cell: Shape(each.type, each.changeover, tuple(len(run) + each.changeover for run in runs))
            for cell, runs in self.stretches.items()
            if runs and (each := sessions[cell.session])
        }

    @cached_property
    def whole(self) -> bool:
        """Whether it is all the space that a valid schedule may use, so that what does not fit here fits nowhere."""
        return all(runs == self.timetable.stretches[cell.session] for cell, runs in self.stretches.items())
