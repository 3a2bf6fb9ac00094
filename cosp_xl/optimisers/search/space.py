"""Where in each cell the search and the packing put talks."""

from functools import cached_property
from typing import NamedTuple

from ...model import Cell, Conference, Timetable
from ...scoring import costs_of
from ...scoring.terms import DuringEvents


class Shape(NamedTuple):
    """All that packing needs to know of a cell."""

    type: str
    changeover: int
    sizes: tuple[int, ...]
    """Of its stretches. Each talk takes its length and a changeover, so each stretch has a changeover to spare."""


class Space:
    """With `polite`, talks keep clear of an event that has their room, where that costs and no pin may call for it."""

    def __init__(self, conference: Conference, polite: bool = True) -> None:
        self.conference, self.timetable, self._polite = conference, Timetable(conference), polite

    @cached_property
    def _minds_events(self) -> bool:
        during = self._polite and any(self.timetable.events_during)
        return during and any(isinstance(cost.term, DuringEvents) for cost in costs_of(self.conference))

    def open_stretches(self, cell: Cell) -> list[range]:
        if self._minds_events and not any(
            pin.spot.session == cell.session and pin.spot.room in (None, cell.room) for pin in self.conference.pins
        ):
            return self.timetable.free_stretches(cell)
        return self.timetable.stretches[cell.session]

    @cached_property
    def stretches(self) -> dict[Cell, list[range]]:
        """The open stretches, at least a changeover apart so that each can be packed by itself."""
        found = {}
        for cell in self.timetable.cells:
            runs: list[range] = []
            for run in self.open_stretches(cell):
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
