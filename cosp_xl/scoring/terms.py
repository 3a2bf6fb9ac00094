"""The kinds of term in which a rule tells the optimisers what it costs.

A term is plain data, and holds amounts: the rule's weight is applied later. The search, the integer models, Repair and
the advice on weights know these kinds, and no rule.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple, Self

from ..model import Cell, Conference, Number
from ..model.timetable import Minutes
from .pairs import Partners, order_partners
from .view import View, Violation

Rows = Mapping[int, Mapping[int, Number]]
"""A sparse table. Rows that are alike may be one object, which then costs memory and time only once."""


def rows_of(table: Mapping[tuple[int, int], Number]) -> Rows:
    rows: dict[int, dict[int, Number]] = defaultdict(dict)
    for (row, column), amount in table.items():
        rows[row][column] = amount
    return dict(rows)


@dataclass(frozen=True)
class Term(ABC):
    wish: int | None = field(default=None, kw_only=True)
    """The wish that it stands for, if any. Only that wish's violations are its own."""

    @abstractmethod
    def amounts(self) -> set[Number]:
        """What a single breach can amount to. Empty if the term can cost nothing."""

    @abstractmethod
    def most(self, conference: Conference) -> Number:
        """No schedule makes it amount to more."""

    @abstractmethod
    def without(self, view: View, violations: Sequence[Violation]) -> "Term":
        """The term that no longer charges for some of its own violations in a schedule."""

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        """Whether merely taking talks out of a schedule can explain a violation."""
        return False


@dataclass(frozen=True)
class AtPlace(Term):
    """An amount for something that is somewhere."""

    rows: Rows

    @abstractmethod
    def entry(self, view: View, violation: Violation) -> tuple[int, int] | None:
        """The row and column behind a violation, if it is one that this kind of term has."""

    def most(self, conference: Conference) -> Number:
        return sum(max(row.values(), default=0) for row in self.rows.values())

    def amount(self, row: int, column: int) -> Number:
        return self.rows[row].get(column, 0) if row in self.rows else 0

    def amounts(self) -> set[Number]:
        distinct = {id(row): row for row in self.rows.values()}
        return {amount for row in distinct.values() for amount in row.values()} - {0}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        rows = dict(self.rows)
        for row, column in filter(None, (self.entry(view, violation) for violation in violations)):
            rows[row] = {**rows.get(row, {}), column: 0}
        return replace(self, rows=rows)


class TalkInSession(AtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int] | None:
        return (violation.talks[0], violation.cells[0].session) if violation.talks else None


class TalkInRoom(AtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.talks[0], violation.cells[0].room


class TalkInRow(AtPlace):
    """By talk, and what is true of its place among the talks of its cell. A talk has one entry."""

    FIRST, NOT_FIRST, LAST, NOT_LAST = range(4)

    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.talks[0], min(self.rows[violation.talks[0]])


class _TrackAtPlace(AtPlace):
    """For each of the track's cells there."""

    def most(self, conference: Conference) -> Number:
        return sum(max(row.values(), default=0) * len(conference.talks_of[track]) for track, row in self.rows.items())


class TrackInSession(_TrackAtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int] | None:
        return None if violation.talks else (view.track_in[violation.cells[0]], violation.cells[0].session)


class TrackInRoom(_TrackAtPlace):
    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return view.track_in[violation.cells[0]], violation.cells[0].room


class CellInUse(AtPlace):
    """By session and room, whatever the cell holds."""

    def entry(self, view: View, violation: Violation) -> tuple[int, int]:
        return violation.cells[0]

    def most(self, conference: Conference) -> Number:
        return sum(sum(row.values()) for row in self.rows.values())


@dataclass(frozen=True)
class TracksAtOnce(Term):
    """An amount for each pair of cells in one session that hold these two tracks, the lower track first."""

    pairs: Mapping[tuple[int, int], Number]
    waived: Collection[tuple[int, int, int]] = ()
    """Two tracks, and a session in which they cost nothing."""

    def amounts(self) -> set[Number]:
        return set(self.pairs.values()) - {0}

    def most(self, conference: Conference) -> Number:
        talks, rooms = conference.talks_of, len(conference.rooms)
        return sum(
            amount * len(talks[one]) * min(len(talks[other]), rooms) for (one, other), amount in self.pairs.items()
        )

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

    def most(self, conference: Conference) -> Number:
        counts = enumerate(partners.bit_count() for partners in self.sets(conference))
        return sum(count * (conference.counted_slots(talk) if self.by_slot else 1) for talk, count in counts) // 2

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

    def most(self, conference: Conference) -> Number:
        return math.comb(len(conference.submissions), 2)

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        pairs = ((each.talks[0], each.talks[1]) for each in violations if len(each.talks) == 2)
        return replace(self, waived={*self.waived, *pairs})


class Window(NamedTuple):
    """A time in some sessions that some talks, and any in one room, should keep clear of."""

    minutes: Minutes
    sessions: Collection[int]
    talks: Collection[int]
    amount: Number = 1
    room: int | None = None
    event: int | None = None


@dataclass(frozen=True)
class TalksDuring(Term):
    """An amount for each talk that overlaps a window that it should keep clear of."""

    windows: Sequence[Window]
    waived: Collection[tuple[int | None, int]] = ()
    """A window's event, and a talk that may overlap it."""

    def amounts(self) -> set[Number]:
        return {window.amount for window in self.windows} - {0}

    def most(self, conference: Conference) -> Number:
        return sum(
            each.amount * len(each.talks if each.room is None else conference.submissions) for each in self.windows
        )

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        pairs = ((each.event, each.talks[0]) for each in violations if len(each.talks) == 1)
        return replace(self, waived={*self.waived, *pairs})


@dataclass(frozen=True)
class Guests(Term):
    """1 for each talk in a cell of another track: one that its Other Tracks names if `invited`, and else any other."""

    invited: bool
    waived: Mapping[int, Cell] = field(default_factory=dict)
    """By talk, a cell in which it costs nothing."""

    def amounts(self) -> set[Number]:
        return {1}

    def most(self, conference: Conference) -> Number:
        return len(conference.submissions)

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

    def most(self, conference: Conference) -> Number:
        return sum(len(conference.talks_of[track]) for track in self.tracks)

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

    def most(self, conference: Conference) -> Number:
        return self.pairs().most(conference)

    def without(self, view: View, violations: Sequence[Violation]) -> Term:
        return self.pairs().without(view, violations) if violations else self


class Link(NamedTuple):
    """Two talks or tracks, or one track or session twice. Their count costs `amount` for each beyond `free`."""

    one: int
    other: int
    amount: Number = 1
    free: int = 0


@dataclass(frozen=True)
class Links(Term):
    """A count that is made for each of some links."""

    links: Sequence[Link]

    def subject(self, view: View, violation: Violation) -> tuple[int, ...]:
        """The link behind a violation, where the term does not stand for a single wish."""
        return violation.talks

    def amounts(self) -> set[Number]:
        return {link.amount for link in self.links} - {0}

    def most(self, conference: Conference) -> Number:
        return sum(link.amount for link in self.links)

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        found = {self.subject(view, each) if self.wish is None else None: each.amount for each in violations}
        amounts = (found.get(link[:2] if self.wish is None else None, 0) for link in self.links)
        links = zip(self.links, amounts, strict=True)
        return replace(
            self, links=[link._replace(free=link.free + int(old and old // link.amount)) for link, old in links]
        )


class TalkBefore(Links):
    """1 unless one talk has ended when the other starts, by `Timetable.moment`."""


class NextInRoom(Links):
    """1 unless the other talk is the next in the room, on the same day."""


class SameSession(Links):
    """1 unless two talks share a session."""


class OtherSession(Links):
    """1 if two talks share a session."""


class SameCell(Links):
    """1 unless two talks share a cell."""


class _TrackLinks(Links):
    def subject(self, view: View, violation: Violation) -> tuple[int, ...]:
        return (view.track_in[violation.cells[0]],) * 2

    def most(self, conference: Conference) -> Number:
        return sum(link.amount * len(conference.talks_of[track]) for link in self.links for track in {*link[:2]})


class TrackBefore(_TrackLinks):
    """One track's cells whose session has not ended when the other's first starts, by `Timetable.moment`."""


@dataclass(frozen=True)
class DistinctLabels(_TrackLinks):
    """How many labels the cells of two tracks have between them. A room or a session need not have one."""

    labels: Mapping[int, Hashable]
    of_rooms: bool


class Imbalance(Links):
    """The talks in a session's fullest cell, less those in its emptiest used one."""

    def subject(self, view: View, violation: Violation) -> tuple[int, ...]:
        return (violation.cells[0].session,) * 2

    def most(self, conference: Conference) -> Number:
        return len(conference.submissions) * max(self.amounts(), default=0)

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        return True


@dataclass(frozen=True)
class CellCount(Term):
    """A count that is made for each used cell."""

    waived: Mapping[Cell, Number] = field(default_factory=dict, kw_only=True)
    """By cell, how much of its count costs nothing."""

    def amounts(self) -> set[Number]:
        return {1}

    def without(self, view: View, violations: Sequence[Violation]) -> Self:
        return replace(self, waived={**self.waived, **{each.cells[0]: each.amount for each in violations}})


@dataclass(frozen=True)
class LoadGap(CellCount):
    """How far the slots that a cell's talks fill are from its session's target."""

    targets: Mapping[int, int]

    def most(self, conference: Conference) -> Number:
        return sum(
            max(target, conference.sessions[at].slots) * len(conference.rooms_of(at))
            for at, target in self.targets.items()
        )

    def left_by_withdrawal(self, view: View, violation: Violation) -> bool:
        filled = sum(view.conference.submissions[talk].slots for talk in view.talks_in[violation.cells[0]])
        return filled < self.targets[violation.cells[0].session]


@dataclass(frozen=True)
class Alternations(CellCount):
    """A cell's changes, beyond the first, between talks that are marked and talks that are not. Posters have none."""

    marked: Collection[int]

    def most(self, conference: Conference) -> Number:
        return 2 * len(self.marked)
