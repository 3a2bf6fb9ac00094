"""The kinds of term in which a rule tells the optimisers what it costs.

A term is plain data, and holds amounts: the rule's weight is applied later. The search, the integer models, Repair and
the advice on weights know these kinds, and no rule.
"""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

from ..model import Cell, Conference, Number
from .pairs import Partners, order_partners
from .view import View, Violation

Rows = Mapping[int, Mapping[int, Number]]
"""A sparse table. Rows that are alike may be one object, which then costs memory and time only once."""


def rows_of(table: Mapping[tuple[int, int], Number]) -> Rows:
    rows: dict[int, dict[int, Number]] = defaultdict(dict)
    for (row, column), amount in table.items():
        rows[row][column] = amount
    return dict(rows)


class Term(ABC):
    @abstractmethod
    def amounts(self) -> set[Number]:
        """What a single breach can amount to. Empty if the term can cost nothing."""

    @abstractmethod
    def without(self, view: View, violations: Sequence[Violation]) -> "Term":
        """The term that no longer charges for some of its rule's violations in a schedule."""

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        """Whether merely taking talks out of a schedule can explain a violation."""
        return False


@dataclass(frozen=True)
class AtPlace(Term):
    """An amount for something that is somewhere."""

    rows: Rows

    @abstractmethod
    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        """The row and column behind a violation."""

    def amount(self, row: int, column: int) -> Number:
        return self.rows[row].get(column, 0) if row in self.rows else 0

    def amounts(self) -> set[Number]:
        distinct = {id(row): row for row in self.rows.values()}
        return {amount for row in distinct.values() for amount in row.values()} - {0}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        rows = dict(self.rows)
        for violation in violations:
            row, column = self.entry(view, violation)
            rows[row] = {**rows.get(row, {}), column: 0}
        return replace(self, rows=rows)


class TalkInSession(AtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.talks[0], violation.cells[0].session


class TalkInRoom(AtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.talks[0], violation.cells[0].room


class TrackInSession(AtPlace):
    """For each of the track's cells there."""

    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return view.track_in[violation.cells[0]], violation.cells[0].session


class TrackInRoom(AtPlace):
    """For each of the track's cells there."""

    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return view.track_in[violation.cells[0]], violation.cells[0].room


class CellInUse(AtPlace):
    """By session and room, whatever the cell holds."""

    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.cells[0]


@dataclass(frozen=True)
class TracksAtOnce(Term):
    """An amount for each pair of cells in one session that hold these two tracks, the lower track first."""

    pairs: Mapping[tuple[int, int], Number]
    waived: Collection[tuple[int, int, int]] = ()
    """Two tracks, and a session in which they cost nothing."""

    def amounts(self) -> set[Number]:
        return set(self.pairs.values()) - {0}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        def meeting(violation: Violation) -> tuple[int, int, int]:
            one, other = sorted(view.track_in[cell] for cell in violation.cells)
            return one, other, violation.cells[0].session

        return replace(self, waived={*self.waived, *map(meeting, violations)})


@dataclass(frozen=True)
class TalksAtOnce(Term):
    """1 for each pair of partners in one session and different rooms; `by_slot`, for each slot in which both run.

    Posters and timed talks that overlap count as sharing one slot.
    """

    partners: Partners
    by_slot: bool = False
    waived: Collection[tuple[int, int]] = ()
    fewer: Callable[[], "TalksAtOnce"] | None = None
    """Gives the term without the pairs that matter least, for when there are too many to hold."""
    left_out: str = ""
    """What the organiser is told if this term stands in for a fuller one."""

    def sets(self, conference: Conference) -> list[int]:
        """Each talk's partners, as a set of `scoring.pairs`."""
        sets = self.partners(conference, range(len(conference.submissions)))
        for talk, other in self.waived:
            sets[talk] &= ~(1 << other)
            sets[other] &= ~(1 << talk)
        return sets

    def amounts(self) -> set[Number]:
        return {1}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        fewer = self.fewer
        return replace(
            self,
            waived={*self.waived, *(pair for each in violations for pair in _pairs_behind(view, each))},
            fewer=fewer and (lambda: fewer().without(view, violations)),
        )


def _pairs_behind(view: View, violation: Violation) -> Iterator[tuple[int, int]]:
    """A violation that names a single talk is with all its partners in the later rooms of its session."""
    talk, *others = violation.talks
    here = view.cell(talk)
    for other in others or view.talks_through([cell for cell in view.cells_of_session[here.session] if cell > here]):
        yield talk, other


@dataclass(frozen=True)
class ClockOverlaps(Term):
    """1 for each pair of talks in different sessions that overlap by the clock, and are partners or share a room."""

    partners: Partners
    waived: Collection[tuple[int, int]] = ()

    def amounts(self) -> set[Number]:
        return {1}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        pairs = ((each.talks[0], each.talks[1]) for each in violations if len(each.talks) == 2)
        return replace(self, waived={*self.waived, *pairs})


@dataclass(frozen=True)
class DuringEvents(Term):
    """1 for each talk and event that overlap by the clock, if the talk is in the event's room or needs its people."""

    needing: Mapping[int, Collection[int]]
    """By event, the talks that need one of its people."""
    waived: Collection[tuple[int, int]] = ()
    """An event, and a talk that may overlap it."""

    def amounts(self) -> set[Number]:
        return {1} if self.needing else set()

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        pairs = ((each.event, each.talks[0]) for each in violations if each.event is not None)
        return replace(self, waived={*self.waived, *pairs})


@dataclass(frozen=True)
class Guests(Term):
    """1 for each talk in a cell of another track: one that its Other Tracks names if `invited`, and else any other."""

    invited: bool
    waived: Mapping[int, Cell] = field(default_factory=dict)
    """By talk, a cell in which it costs nothing."""

    def amounts(self) -> set[Number]:
        return {1}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        return replace(self, waived={**self.waived, **{each.talks[0]: each.cells[0] for each in violations}})


@dataclass(frozen=True)
class TrackShape(Term):
    """A count that is made for each of some tracks."""

    tracks: Collection[int]
    waived: Mapping[int, Number] = field(default_factory=dict)
    """By track, how much of its count costs nothing."""

    def amounts(self) -> set[Number]:
        return {1} if self.tracks else set()

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        waived = Counter(self.waived)
        for violation in violations:
            waived.update({_track_behind(view, violation): violation.amount})
        return replace(self, waived=waived)


def _track_behind(view: View, violation: Violation) -> int:
    track = view.conference.submissions[violation.talks[0]].track if violation.talks else None
    return view.track_in[violation.cells[0]] if track is None else track


class ExtraRooms(TrackShape):
    """A track's rooms beyond the first."""


class ParallelCells(TrackShape):
    """A track's cells beyond the first in each session."""


class Gap(TrackShape):
    """1 if a session that a track could use lies between two of its own, as `Timetable.precedes` orders them."""

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        return True


class MisplacedTalks(TrackShape):
    """A track's talks that are not at the place that their Order names."""

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        talks = view.running_order(_track_behind(view, violation))
        orders = [order for talk in talks if (order := view.conference.submissions[talk].order)]
        return all(one < other for one, other in pairwise(orders))


@dataclass(frozen=True)
class OrderedAtOnce(Term):
    """1 for each slot in which two talks of a track, both with an Order, run.

    Without guests and minutes it says the same as `pairs`, which a long track has too many of to list.
    """

    def pairs(self) -> TalksAtOnce:
        return TalksAtOnce(order_partners, by_slot=True)

    def amounts(self) -> set[Number]:
        return {1}

    def without(self, view: View, violations: Sequence[Violation]) -> Term:
        return self.pairs().without(view, violations) if violations else self
