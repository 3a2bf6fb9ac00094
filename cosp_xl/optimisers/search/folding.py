"""From a conference to the search's tables: weights folded in, and every cost a whole number."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ...model import Conference, Number, Spot, exact
from ...scoring.pairs import attendee_partners, chair_pairs, presenter_partners
from ...scoring.talks import local_hours
from . import data
from .data import ANY, NOWHERE, Array, Tables

_MOST_PAIRS = 12_000_000
"""Counting each pair from both sides. More would take gigabytes, and slow every move to a crawl."""
_PIN_FACTOR = 10_000
"""A broken pin costs this many times the dearest violation."""
_LARGEST_TOTAL = 2**61
ROUNDED = (
    "The weights and penalties span more digits than the search can hold, so it rounded them and may have missed a "
    "small gain. The score itself is exact."
)


@dataclass(frozen=True)
class Folded:
    conference: Conference
    tables: Tables
    unit: Fraction
    """The score that a cost of 1 stands for."""
    steps: tuple[int, int]
    """The cheapest and the dearest single violation, pins aside."""
    exact: bool
    """False where costs had to be rounded up to fit 64 bits, or attendees left out."""
    notes: tuple[str, ...]

    @property
    def pin_cost(self) -> int:
        return self.steps[1] * _PIN_FACTOR

    def whole(self, cost: Number) -> int:
        return math.ceil(cost / self.unit)

    def score(self, cost: int) -> Number:
        return exact(cost * self.unit)


def fold(conference: Conference, extra_costs: Sequence[Number] = ()) -> Folded:
    """`extra_costs` are those that the caller will add to the tables. Scaling all weights changes only the unit."""
    notes: list[str] = []
    sparse = _sparse_costs(conference)
    pairs = _pairs(conference, notes)
    flat = ("rooms_per_track", "parallel_tracks", "consecutive_tracks", "submission_order", "order_overlap")
    costs = {cost for table in sparse.values() for cost in table.values()}
    costs |= {conference.weight(rule) for rule in (*flat, *_PAIR_RULES)} | set(extra_costs)
    costs = costs - {0} or {1}
    longest = max((session.slots for session in conference.sessions), default=1)
    cells = len(conference.sessions) * len(conference.rooms)
    pinned = sum(len(conference.pinned_talks(pin)) for pin in conference.pins)
    terms = (len(conference.submissions) * (12 + len(conference.rooms)) + 2 * len(pairs.other)) * (longest + 1) + cells
    unit = max(_common_unit(costs), Fraction(max(costs) * (terms + 3 * pinned * _PIN_FACTOR), _LARGEST_TOTAL))
    if any(cost % unit for cost in costs):
        notes.append(ROUNDED)
    whole = {0: 0} | {cost: math.ceil(cost / unit) for cost in costs}

    def dense(name: str, height: int, width: int) -> Array:
        table = np.zeros((height, width), np.int64)
        for index, cost in sparse[name].items():
            table[index] = whole[cost]
        return table

    talks, tracks = len(conference.submissions), len(conference.tracks)
    sessions, rooms = len(conference.sessions), len(conference.rooms)
    facts = data.record(data.FACTS)
    facts.sessions, facts.rooms, facts.nobody = sessions, rooms, tracks
    facts.room_cost, facts.parallel_cost, facts.gap_cost, facts.order_cost, facts.overlap_cost = (
        whole[conference.weight(rule)] for rule in flat
    )
    rivals = dense("track_track", tracks + 1, tracks + 1)
    tables = Tables(
        facts,
        _talks(conference, pairs),
        _tracks(conference, rivals + rivals.T),
        _cells(conference, dense("session_room", sessions, rooms)),
        _pair_costs(pairs, [whole[conference.weight(rule)] for rule in _PAIR_RULES]),
        data.records(len(conference.pins), data.TRACK_PIN),
        dense("talk_session", talks, sessions),
        dense("talk_room", talks, rooms),
        dense("track_session", tracks, sessions),
        dense("track_room", tracks, rooms),
        rivals + rivals.T,
    )
    facts.gaps = tables.pairs.slot_cost.any() or (facts.overlap_cost and tables.tracks.ordered.any())
    steps = whole[min(costs)], whole[max(costs)]
    folded = Folded(conference, tables, unit, steps, not notes, tuple(notes))
    _add_pins(conference, tables, folded.pin_cost)
    return folded


def _common_unit(costs: Iterable[Number]) -> Fraction:
    fractions = [Fraction(cost) for cost in costs]
    return Fraction(math.gcd(*(f.numerator for f in fractions)), math.lcm(*(f.denominator for f in fractions)))


def _sparse_costs(conference: Conference) -> dict[str, Mapping[tuple[int, int], Number]]:
    """Weight times penalty, for every table that has an entry per pair of things."""
    weight = conference.weight

    def weighted(rule: str, table: Mapping[tuple[int, int], Number]) -> Counter[tuple[int, int]]:
        return Counter({index: weight(rule) * penalty for index, penalty in table.items()} if weight(rule) else {})

    sessions = range(len(conference.sessions) if weight("time_zone") else 0)
    awkward = {
        zone: {session: penalty for session in sessions if (penalty := local_hours(conference, session, zone).penalty)}
        for zone in {submission.zone for submission in conference.submissions}
    }

    def per_slot(rule: str, rows: Iterable[Mapping[int, Number]]) -> Counter[tuple[int, int]]:
        lengths = (submission.slots for submission in conference.submissions)
        return weighted(
            rule,
            {
                (talk, column): penalty * slots
                for talk, (row, slots) in enumerate(zip(rows, lengths, strict=True))
                for column, penalty in row.items()
            },
        )

    talks = conference.submissions
    return {
        "talk_session": per_slot("submission_session", (talk.session_penalties for talk in talks))
        + per_slot("time_zone", (awkward[talk.zone] for talk in talks)),
        "talk_room": per_slot("submission_room", (talk.room_penalties for talk in talks)),
        "track_session": weighted("track_session", conference.track_session),
        "track_room": weighted("track_room", conference.track_room),
        "session_room": weighted("session_room", conference.session_room),
        "track_track": weighted("similar_tracks", conference.similar_tracks)
        + weighted("chair_session", dict.fromkeys(chair_pairs(conference), 1)),
    }


_PAIR_RULES = ("presenter_session", "presenter_slot", "attendee_session", "attendee_slot")


@dataclass(frozen=True)
class _Pairs:
    """Each talk's partners, talk after talk."""

    ends: Array
    other: Array
    presenter: Array
    attendee: Array


def _pairs(conference: Conference, notes: list[str]) -> _Pairs:
    talks = range(len(conference.submissions))
    weights = [conference.weight(rule) for rule in _PAIR_RULES]
    presenters = presenter_partners(conference, talks) if any(weights[:2]) else [0] * len(talks)
    attendees = _bounded_attendee_partners(conference, notes) if any(weights[2:]) else [0] * len(talks)

    def bits(partners: int) -> Array:
        return np.unpackbits(
            np.frombuffer(partners.to_bytes(len(talks) // 8 + 1, "little"), np.uint8), bitorder="little"
        )

    none: Array = np.zeros(0, np.uint8)
    counts, others, presenter, attendee = [], [none.astype(np.int64)], [none], [none]
    for presenting, attending in zip(presenters, attendees, strict=True):
        counts.append((presenting | attending).bit_count())
        if counts[-1]:
            others.append(np.flatnonzero(bits(presenting | attending)))
            presenter.append(bits(presenting)[others[-1]])
            attendee.append(bits(attending)[others[-1]])
    return _Pairs(np.cumsum(counts, dtype=np.int64), *(np.concatenate(each) for each in (others, presenter, attendee)))


def _bounded_attendee_partners(conference: Conference, notes: list[str]) -> list[int]:
    """Attendee pairs; where there are too many, without the longest wish lists, which say the least."""
    wishes = Counter(person for submission in conference.submissions for person in submission.attendees)
    longest, trimmed = max(wishes.values(), default=0), conference
    while True:
        partners = attendee_partners(trimmed, range(len(conference.submissions)))
        if sum(each.bit_count() for each in partners) <= _MOST_PAIRS:
            break
        longest = max((count for count in wishes.values() if count <= longest * 0.8), default=0)
        submissions = (
            replace(each, attendees=tuple(person for person in each.attendees if wishes[person] <= longest))
            for each in conference.submissions
        )
        trimmed = replace(conference, submissions=tuple(submissions))
    if trimmed is not conference:
        notes.append(
            f"There are too many attendee wishes to weigh them all: the search left out those of attendees who list "
            f"more than {longest:,} talks. The score still counts them."
        )
    return partners


def _pair_costs(pairs: _Pairs, costs: Sequence[int]) -> Array:
    presenter_session, presenter_slot, attendee_session, attendee_slot = map(np.int64, costs)
    table = data.records(len(pairs.other), data.PAIR)
    table.other = pairs.other
    table.session_cost = pairs.presenter * presenter_session + pairs.attendee * attendee_session
    table.slot_cost = pairs.presenter * presenter_slot + pairs.attendee * attendee_slot
    return table


def _talks(conference: Conference, pairs: _Pairs) -> Array:
    talks = data.records(len(conference.submissions), data.TALK)
    talks.track = [submission.track for submission in conference.submissions]
    talks.length = [submission.slots for submission in conference.submissions]
    talks.order = [min(submission.order, len(talks) + 1) for submission in conference.submissions]
    talks.home_session = talks.home_room = talks.home_slot = NOWHERE
    talks.end_pair = pairs.ends
    talks.first_pair[1:] = pairs.ends[:-1]
    return talks


def _tracks(conference: Conference, rivals: Array) -> Array:
    """With one more at the end, for empty cells."""
    members = [[conference.submissions[talk] for talk in talks] for talks in (*conference.talks_of, ())]
    order_counts = bool(conference.weight("submission_order") or conference.weight("order_overlap"))
    tracks = data.records(len(members), data.TRACK)
    tracks.end = np.cumsum([len(talks) for talks in members])
    tracks.first[1:] = tracks.end[:-1]
    tracks.need = [sum(talk.slots for talk in talks) for talks in members]
    tracks.ordered = [order_counts and any(talk.order for talk in talks) for talks in members]
    tracks.rivalled = rivals.any(axis=1)
    return tracks


def _cells(conference: Conference, costs: Array) -> Array:
    cells = data.records(costs.size, data.CELL)
    cells.session, cells.room = np.divmod(np.arange(costs.size), len(conference.rooms))
    cells.slots = np.repeat([session.slots for session in conference.sessions], len(conference.rooms))
    cells.cost = costs.ravel()
    return cells


def _add_pins(conference: Conference, tables: Tables, cost: int) -> None:
    for talk, spot in conference.confined.items():
        give_home(tables, talk, spot, (cost, cost, cost))
    loose = sorted((pin for pin in conference.pins if not pin.confines), key=lambda pin: pin.track or 0)
    for index, pin in enumerate(loose):
        tables.facts.pin_cost, tables.facts.homes = cost, 1
        tables.facts.gaps |= pin.spot.slot is not None
        tables.track_pins[index] = tuple(ANY if part is None else part for part in pin.spot)
        span = tables.tracks[pin.track]
        span.first_pin, span.end_pin = span.first_pin if span.end_pin else index, index + 1


def give_home(tables: Tables, talk: int, spot: Spot, costs: tuple[int, int, int]) -> None:
    """Make it cost to take a talk from a spot's session, room and slot. What an earlier call asked comes first."""
    session_cost, room_cost, slot_cost = costs
    home, tables.facts.homes = tables.talks[talk], 1
    if spot.session is not None:
        tables.talk_session[talk] += session_cost
        tables.talk_session[talk, spot.session] -= session_cost
        home.home_session = spot.session if home.home_session == NOWHERE else home.home_session
    if spot.room is not None:
        tables.talk_room[talk] += room_cost
        tables.talk_room[talk, spot.room] -= room_cost
        home.home_room = spot.room if home.home_room == NOWHERE else home.home_room
    if spot.slot is not None and not home.slot_cost:
        home.home_slot, home.slot_cost = spot.slot, slot_cost
        home.home_session = ANY if home.home_session == NOWHERE else home.home_session
        tables.facts.gaps = 1
