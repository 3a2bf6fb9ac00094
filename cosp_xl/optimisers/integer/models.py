"""What each integer model demands and counts, said in terms of the scorer's rules."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby, pairwise

from ...model import Cell, Conference, Number, Schedule, exact
from ...scoring import RULES, Report

CELL_RULES = frozenset({"track_session", "track_room", "session_room"})
TALK_RULES = frozenset({"time_zone", "submission_session", "submission_room"})
SLOT_RULES = frozenset({"presenter_slot", "attendee_slot", "order_overlap"})

_IMPLIED = {
    "rooms_per_track": ("parallel_tracks", "order_overlap"),
    "presenter_session": ("presenter_slot",),
    "attendee_session": ("attendee_slot",),
}
"""A schedule that keeps the rule on the left cannot break those on the right."""


@dataclass(frozen=True)
class Model:
    name: str
    demands: frozenset[str]
    """The rules that may not be broken, whatever their weight."""
    counts: frozenset[str]
    """The rules whose weighted amounts make the objective."""
    in_order: bool = False
    """Whether a talk must run before those of its track with a higher Order."""
    shares_cells: bool = False
    """Whether a cell's penalties are charged by the share of its slots in use."""

    @property
    def guarantees(self) -> frozenset[str]:
        return self.demands.union(*(_IMPLIED.get(rule, ()) for rule in self.demands))

    def left_out(self, conference: Conference) -> list[str]:
        """The weighted rules that the model neither guarantees nor counts."""
        return [rule for rule in RULES if conference.weight(rule) and rule not in self.guarantees | self.counts]

    def objective(self, conference: Conference, schedule: Schedule, report: Report) -> Number | None:
        """The model's exact objective for a valid schedule; None if the schedule breaks a demand."""
        amounts = report.amounts
        if any(amounts[rule] for rule in self.demands) or (self.in_order and out_of_order(conference, schedule)):
            return None
        whole = self.counts - CELL_RULES if self.shares_cells else self.counts
        total = sum(conference.weight(rule) * amounts[rule] for rule in whole)
        if self.shares_cells:
            total += sum(
                talk.slots * slot_cost(conference, talk.track, place.cell)
                for talk, place in zip(conference.submissions, schedule.placements, strict=True)
            )
        return exact(total)

    def for_search(self, conference: Conference) -> Conference:
        """The conference re-weighted so that a search looks for good solutions of this model."""
        weights = {rule: conference.weight(rule) for rule in self.counts}
        demands = self.demands | ({"submission_order"} if self.in_order else set())
        weights |= dict.fromkeys(demands, 10 * _dearest_step(conference, weights))
        if "rooms_per_track" in demands:
            weights["parallel_tracks"] = weights["rooms_per_track"]
        similar = conference.similar_tracks
        if "similar_tracks" in demands:
            similar = {pair: 1 for pair, penalty in similar.items() if penalty}
        conference = replace(conference, weights=weights, similar_tracks=similar)
        return _ranked(conference) if self.in_order else conference


def cell_cost(conference: Conference, track: int, cell: Cell) -> Number:
    """The weighted penalties for a track in a cell."""
    return (
        conference.weight("track_session") * conference.track_session.get((track, cell.session), 0)
        + conference.weight("track_room") * conference.track_room.get((track, cell.room), 0)
        + conference.weight("session_room") * conference.session_room.get(cell, 0)
    )


def slot_cost(conference: Conference, track: int, cell: Cell) -> Fraction:
    """One slot's share of `cell_cost`."""
    return Fraction(cell_cost(conference, track, cell), conference.sessions[cell.session].slots)


def order_groups(conference: Conference, track: int) -> list[list[int]]:
    """The talks of a track that have an Order, grouped by it, lowest first."""

    def order(talk: int) -> int:
        return conference.submissions[talk].order

    return [list(group) for _, group in groupby(sorted(filter(order, conference.talks_of[track]), key=order), order)]


def out_of_order(conference: Conference, schedule: Schedule) -> list[int]:
    """The tracks in which a talk runs after one with a higher Order."""
    place = schedule.placements.__getitem__
    return [
        track
        for track in range(len(conference.tracks))
        if any(
            max(map(place, one)) > min(map(place, next_)) for one, next_ in pairwise(order_groups(conference, track))
        )
    ]


def _ranked(conference: Conference) -> Conference:
    """Orders without repeats or places past the track's end, so that talks at their places are also in order."""
    submissions = list(conference.submissions)
    for track, talks in enumerate(conference.talks_of):
        ordered = [talk for group in order_groups(conference, track) for talk in group]
        place = 0
        for rank, talk in enumerate(ordered, 1):
            place = min(max(place + 1, submissions[talk].order), len(talks) - len(ordered) + rank)
            submissions[talk] = replace(submissions[talk], order=place if len(ordered) > 1 else 0)
    return replace(conference, submissions=tuple(submissions))


def _dearest_step(conference: Conference, weights: dict[str, Number]) -> Number:
    """About the most that one misplaced cell or talk can cost."""
    talks = conference.submissions
    penalties = {
        "track_session": conference.track_session.values(),
        "track_room": conference.track_room.values(),
        "session_room": conference.session_room.values(),
        "similar_tracks": conference.similar_tracks.values(),
        "time_zone": [conference.hours.unsuitable_penalty, conference.hours.less_suitable_penalty],
        "submission_session": [talk.slots * each for talk in talks for each in talk.session_penalties.values()],
        "submission_room": [talk.slots * each for talk in talks for each in talk.room_penalties.values()],
    }
    return sum(weight * max(penalties.get(rule, [1]), default=0) for rule, weight in weights.items()) or 1


FORBIDDEN = math.inf
"""The price of breaking a demand."""

_CLASHES = frozenset({"presenter_session", "attendee_session", "chair_session"})
_SPREAD = frozenset({"rooms_per_track", "parallel_tracks", "similar_tracks"})
_EXACT = Model("exact", frozenset({"rooms_per_track", "presenter_session"}), CELL_RULES | TALK_RULES)
_EXTENDED = Model("extended", _CLASHES | {"rooms_per_track", "similar_tracks"}, _EXACT.counts | {"consecutive_tracks"})

MODELS = {
    model.name: model
    for model in (
        _EXACT,
        _EXTENDED,
        replace(_EXACT, name="exact-slots", in_order=True),
        replace(_EXTENDED, name="extended-slots", in_order=True),
        replace(_EXACT, name="approximation", in_order=True, shares_cells=True),
        Model("relaxed", _CLASHES, _EXTENDED.counts | _SPREAD | {"submission_order", "order_overlap"}),
    )
}
TRACK_LEVEL = Model("track-level", frozenset({"chair_session"}), CELL_RULES | _SPREAD)
"""Phase one of the matheuristic."""
FULL = Model("full", frozenset(), frozenset(RULES))
"""The workbook's own objective."""
