"""Proposed chairs: from a cell's track, else a volunteer, else its last speaker. Each is free, and none is overused."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model import Cell
from ..scoring.view import View
from .diary import Diary

TRACK_CHAIR, VOLUNTEER, SPEAKER = "track chair", "volunteer", "speaker"


class Proposal(NamedTuple):
    person: str
    role: str
    settled: bool
    """Whether the organiser has in effect named them, as the only chair of the track."""


def proposed_chairs(view: View, cells: Sequence[Cell], before: Mapping[int, str]) -> dict[Cell, Proposal]:
    """A chair for each of these cells for which somebody is free. `before` has the last proposals, by talk."""
    conference, rota = view.conference, _Rota(view)
    former = {
        cell: Counter(names).most_common(1)[0][0]
        for cell in cells
        if (names := [before[talk] for talk in view.talks_in[cell] if talk in before])
    }

    def candidates(cell: Cell, role: str) -> Sequence[str]:
        speakers = [
            name for talk in view.talks_in[cell][::-1] for name in conference.submissions[talk].named_presenters
        ]
        if role == SPEAKER:
            return speakers
        people = conference.volunteers
        if role == TRACK_CHAIR:
            people = conference.tracks[view.track_in[cell]].chairs if cell in view.track_in else ()
        # It is awkward to keep time for oneself.
        return people if set(speakers).isdisjoint(people) else sorted(people, key=speakers.__contains__)

    proposals: dict[Cell, Proposal] = {}
    for role in (TRACK_CHAIR, VOLUNTEER, SPEAKER):
        options = {cell: rota.diary.free(candidates(cell, role), cell) for cell in cells if cell not in proposals}
        rota.fill(options, {} if role == SPEAKER else former)
        for cell in filter(rota.chair.__contains__, options):
            settled = role == TRACK_CHAIR and len(candidates(cell, role)) == 1
            proposals[cell] = Proposal(rota.chair[cell], role, settled)
    return proposals


class _Rota:
    """Who is proposed where, and how many cells each person chairs, typed ones included."""

    def __init__(self, view: View) -> None:
        self.diary = Diary(view)
        self.chair: dict[Cell, str] = {}
        self._cells: dict[str, list[Cell]] = defaultdict(list)
        self._load: dict[str, int] = defaultdict(int)
        for each in view.conference.chaired:
            for person in each.people:
                self._load[person] += 1

    def fill(self, options: Mapping[Cell, Sequence[str]], former: Mapping[Cell, str]) -> None:
        """Former proposals stay unless they must give way, and it ends only when a second call would change nothing."""
        for cell, people in options.items():
            if cell in former and former[cell] in people and not self._in_the_way(former[cell], cell):
                self._give(cell, former[cell])
        cells = sorted((cell for cell in options if options[cell]), key=lambda cell: len(options[cell]))
        while any([self._improve(cell, options) for cell in cells]):  # noqa: C419 (Every cell has its turn.)
            pass

    def _improve(self, cell: Cell, options: Mapping[Cell, Sequence[str]]) -> bool:
        """Give a cell a chair, or one with less to do."""
        best, now = self._least_used(options[cell], cell), self.chair.get(cell)
        if best is not None and (now is None or self._load[best] + 1 < self._load[now]):
            self._give(cell, best)
            return True
        for person in options[cell] if now is None else ():
            other, *more = self._in_the_way(person, cell)
            if not more and (stand_in := self._least_used(options.get(other, ()), other)) is not None:
                self._give(other, stand_in)
                self._give(cell, person)
                return True
        return False

    def _least_used(self, people: Sequence[str], cell: Cell) -> str | None:
        return next(
            (each for each in sorted(people, key=self._load.__getitem__) if not self._in_the_way(each, cell)), None
        )

    def _in_the_way(self, person: str, cell: Cell) -> list[Cell]:
        return [other for other in self._cells[person] if self.diary.at_once(cell, other)]

    def _give(self, cell: Cell, person: str) -> None:
        if (old := self.chair.get(cell)) is not None:
            self._cells[old].remove(cell)
            self._load[old] -= 1
        self.chair[cell] = person
        self._cells[person].append(cell)
        self._load[person] += 1
