"""From a conference and the terms of its rules to the search's tables, in which every cost is a whole number."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...model import Conference, Number, exact
from ...scoring import Cost, costs_of, terms
from ..units import common_unit
from .clock_tables import with_clock
from .data import Array, Tables
from .homes import add_pins
from .layout import Layout
from .talk_pairs import TalkPairs

_PIN_FACTOR = 10_000
"""A broken pin costs this many times the dearest violation."""
_LARGEST_TOTAL = 2**61
_ROUNDED = (
    "The weights and penalties span more digits than the search can hold, so it rounded them and may have missed a "
    "small gain. The score itself is exact."
)
_SHAPE_COSTS = {
    terms.ExtraRooms: "room_cost",
    terms.ParallelCells: "parallel_cost",
    terms.Gap: "gap_cost",
    terms.MisplacedTalks: "order_cost",
}

Whole = Callable[[Number], int]


@dataclass(frozen=True)
class Encoding:
    conference: Conference
    costs: Sequence[Cost]
    tables: Tables
    unit: Fraction
    """The score that a cost of 1 stands for."""
    cheapest: int
    dearest: int
    """Of the single violations, pins aside."""
    notes: tuple[str, ...]
    """Why a cost need not be the score, if so."""

    @property
    def pin_cost(self) -> int:
        return self.dearest * _PIN_FACTOR

    def whole(self, cost: Number) -> int:
        return math.ceil(cost / self.unit)

    def score(self, cost: int) -> Number:
        return exact(cost * self.unit)


def encode(conference: Conference, costs: Sequence[Cost] | None = None, extra: Sequence[Number] = ()) -> Encoding:
    """`costs` are the score's by default. `extra` are those that the caller will add to the tables.

    Scaling all weights changes only the unit.
    """
    costs = costs_of(conference) if costs is None else costs
    pairs = TalkPairs(conference, costs)
    others = [cost for cost in costs if not isinstance(cost.term, terms.TalksAtOnce)]
    breaches = {weight * amount for _, weight, term in (*pairs.costs, *others) for amount in term.amounts()}
    steps = {*breaches, *extra} - {0} or {1}
    unit = _unit(conference, steps, len(costs), pairs.count)
    notes = [*pairs.notes, *([_ROUNDED] if any(breach % unit for breach in breaches) else [])]
    known = {step: math.ceil(step / unit) for step in steps}

    def whole(cost: Number) -> int:
        return known.get(cost) or math.ceil(cost / unit)

    layout = Layout(conference)
    track_track, meeting_costs = _meetings(conference, costs, whole)
    tables = layout.tables()._replace(
        pairs=pairs.table(whole), track_track=track_track[np.ix_(layout.real, layout.real)], meeting_costs=meeting_costs
    )
    tables = with_clock(tables, layout.timetable, costs, whole)
    tables.talks.end_pair, tables.talks.first_pair[1:] = pairs.ends, pairs.ends[:-1]
    for cost in costs:
        _add(tables, cost, whole)
    for table in (tables.track_session, tables.track_room):
        table[:] = table[layout.real]
    tracks = tables.tracks
    tracks.ordered[tables.talks.track[tables.talks.order > 0]] = 1
    tracks.overlap_cost *= tracks.ordered
    tracks.ordered &= (tracks.order_cost | tracks.overlap_cost) > 0
    tracks.rivalled = tables.track_track.any(axis=1)
    tables.facts.empty_slots = tables.facts.clock or tables.pairs.slot_cost.any() or tracks.overlap_cost.any()
    encoding = Encoding(conference, costs, tables, unit, whole(min(steps)), whole(max(steps)), tuple(notes))
    add_pins(conference, tables, encoding.pin_cost)
    return encoding


def _unit(conference: Conference, steps: set[Number], costs: int, pairs: int) -> Fraction:
    """The largest that divides every cost, unless a schedule's total might then not fit 64 bits."""
    longest = max((session.slots for session in conference.sessions), default=1)
    pinned = sum(len(conference.pinned_talks(pin)) for pin in conference.pins)
    breaches = (
        len(conference.submissions) * (costs + 4 + len(conference.rooms) + len(conference.events)) + 2 * pairs
    ) * (longest + 1)
    return max(common_unit(steps), Fraction(max(steps) * (breaches + 3 * pinned * _PIN_FACTOR), _LARGEST_TOTAL))


def _add(tables: Tables, cost: Cost, whole: Whole) -> None:
    """Add a term to the table of its kind."""
    _, weight, term = cost
    match term:
        case terms.TalkInSession():
            _add_rows(tables.talk_session, term, weight, whole)
        case terms.TalkInRoom():
            _add_rows(tables.talk_room, term, weight, whole)
        case terms.TrackInSession():
            _add_rows(tables.track_session, term, weight, whole)
        case terms.TrackInRoom():
            _add_rows(tables.track_room, term, weight, whole)
        case terms.CellInUse():
            grid = np.zeros(tables.cell_at.shape, np.int64)
            _add_rows(grid, term, weight, whole)
            tables.cells.cost += grid[tables.cells.session, tables.cells.room]
        case terms.TrackShape():
            tables.tracks[_SHAPE_COSTS[type(term)]][list(term.tracks)] += whole(weight)
            for track, amount in term.waived.items():
                tables.tracks.allowance[track] += math.floor(whole(weight) * amount)
        case terms.OrderedAtOnce():
            tables.tracks.overlap_cost += whole(weight)
        case terms.Guests():
            tables.facts["invited_cost" if term.invited else "mixed_cost"] += whole(weight)
            for talk, cell in term.waived.items():
                tables.talks.free_cell[talk] = tables.cell_at[cell]
        case terms.TalksAtOnce() | terms.TracksAtOnce() | terms.ClockOverlaps() | terms.DuringEvents():
            pass  # These have tables of their own making.
        case _:
            raise TypeError(f"The search does not know the term {type(term).__name__}")


def _add_rows(table: Array, term: terms.AtPlace, weight: Number, whole: Whole) -> None:
    alike = defaultdict(list)
    for index, row in term.rows.items():
        if row:
            alike[id(row)].append(index)
    for indices in alike.values():
        row = term.rows[indices[0]]
        table[np.ix_(indices, list(row))] += [whole(weight * amount) for amount in row.values()]


def _meetings(conference: Conference, costs: Sequence[Cost], whole: Whole) -> tuple[Array, Array]:
    """`Tables.track_track`, for the real tracks and one that is none, and `Tables.meeting_costs`."""
    totals: dict[tuple[int, int], int] = defaultdict(int)
    discounts: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for _, weight, term in costs:
        if isinstance(term, terms.TracksAtOnce):
            for pair, amount in term.pairs.items():
                totals[pair] += whole(weight * amount)
            for one, other, session in term.waived:
                discounts[one, other].append((session, whole(weight * term.pairs.get((one, other), 0))))
    track_track = np.zeros((len(conference.tracks) + 1,) * 2, np.int32)
    rows: dict[tuple[int, tuple[tuple[int, int], ...]], int] = {(0, ()): 0}
    for (one, other), total in totals.items():
        if one != other:
            row = rows.setdefault((total, tuple(discounts.get((one, other), ()))), len(rows))
            track_track[one, other] = track_track[other, one] = row
    meeting_costs = np.zeros((len(rows), len(conference.sessions)), np.int64)
    for (total, less), row in rows.items():
        meeting_costs[row] = total
        for session, discount in less:
            meeting_costs[row, session] -= discount
    return track_track, meeting_costs
