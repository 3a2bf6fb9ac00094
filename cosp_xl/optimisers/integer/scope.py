"""One problem for the solver: a model of a conference, at some level of detail.

A talk is given a session only, unless its room or slot matters. Leaving detail out can only lower the optimum, so
every bound holds for the model in full. Where a solution turns out to cost more than the solver thought, the tracks
at fault get more detail and the problem is solved again.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from ...model import Conference, Number, Schedule
from ...scoring import Report
from ...scoring.pairs import Partners, attendee_partners, chair_pairs, order_partners, presenter_partners
from .models import FORBIDDEN, SLOT_RULES, Model

Price = Number | float

PAIR_RULES: dict[str, Partners] = {
    "presenter_session": presenter_partners,
    "attendee_session": attendee_partners,
    "presenter_slot": presenter_partners,
    "attendee_slot": attendee_partners,
    "order_overlap": order_partners,
}
_COVERED_BY = {"presenter_slot": "presenter_session", "attendee_slot": "attendee_session"}


@dataclass(frozen=True)
class Scope:
    conference: Conference
    model: Model
    ceiling: Number | None = None
    """The objective of a known solution. Whatever costs more than that on its own is left out."""
    kept: Schedule | None = None
    """A schedule whose tracks keep their cells, and whose talks may only move where they cost the same."""
    by_room: frozenset[int] = frozenset()
    """The tracks whose talks are given a room."""
    by_slot: frozenset[tuple[int, int]] = frozenset()
    """The tracks and sessions in which talks are given a slot."""

    def price(self, rule: str) -> Price:
        if rule in self.model.demands:
            return FORBIDDEN
        return self.conference.weight(rule) if rule in self.model.counts else 0

    def weight(self, rule: str) -> Number:
        """The price of a rule that no model demands."""
        return self.conference.weight(rule) if rule in self.model.counts else 0

    def forbids(self, cost: Price) -> bool:
        return cost == FORBIDDEN or (self.ceiling is not None and cost > self.ceiling)

    @cached_property
    def one_room(self) -> bool:
        return len(self.conference.rooms) == 1 or self.forbids(self.price("rooms_per_track"))

    def most_abreast(self, track: int) -> int:
        """The most cells that a track can have in one session."""
        each = self.price("rooms_per_track") + self.price("parallel_tracks")
        most = min(len(self.conference.rooms), len(self.conference.talks_of[track]))
        return next((cells for cells in range(1, most) if self.forbids(cells * each)), most)

    @cached_property
    def tracks(self) -> list[int]:
        """Those that have talks."""
        return [track for track, talks in enumerate(self.conference.talks_of) if talks]

    @cached_property
    def track_sets(self) -> list[int]:
        """Each track's talks, as a set of `scoring.pairs`."""
        return [sum(1 << talk for talk in talks) for talks in self.conference.talks_of]

    @cached_property
    def partners(self) -> dict[str, list[int]]:
        """By rule, the set of talks that each talk can be seen to clash with at this level of detail."""
        talks = self.conference.submissions
        slotted_tracks = {track for track, _ in self.by_slot}
        slotted = sum(self.track_sets[track] for track in slotted_tracks)
        everyone = (1 << len(talks)) - 1
        found = {}
        for rule, partners in PAIR_RULES.items():
            covered = rule in _COVERED_BY and self.forbids(self.price(_COVERED_BY[rule]))
            if covered or not self.price(rule) or (rule in SLOT_RULES and not slotted):
                continue
            visible = {}
            for track in self.tracks:
                seen = everyone if rule not in SLOT_RULES else slotted if track in slotted_tracks else 0
                splits = track in self.by_room and self.most_abreast(track) > 1
                visible[track] = seen if splits else seen & ~self.track_sets[track]
            sets = partners(self.conference, range(len(talks)))
            found[rule] = [others & visible[talk.track] for talk, others in zip(talks, sets, strict=True)]
        return found

    def with_needed_detail(self) -> "Scope":
        """With the detail that pins and talks' room penalties call for."""
        conference = self.conference
        rooms = {
            talk.track for talk in conference.submissions if self.weight("submission_room") and talk.room_penalties
        }
        slots = set()
        for pin in conference.pins:
            for track in {conference.submissions[talk].track for talk in conference.pinned_talks(pin)}:
                if pin.spot.room is not None and not (pin.confines and pin.submission is None):
                    rooms.add(track)
                if pin.spot.slot is not None:
                    slots |= {each for each in self._in_every_session([track]) if pin.spot.session in (None, each[1])}
        return self._with(rooms, slots)

    def refined(self, abreast: Iterable[int], report: Report | None) -> "Scope":
        """With more detail where a solution was misjudged, given the tracks that it ran against themselves."""
        talks = self.conference.submissions
        slotted = {
            talks[talk].track
            for violation in (report.violations if report else ())
            if violation.rule in SLOT_RULES and self.price(violation.rule)
            for talk in violation.talks
        }
        finer = self._with(abreast, self._in_every_session(slotted))
        if slotted and finer == self:
            # A violation names only one talk of a large clash.
            return self._with((), self._in_every_session(self.tracks))
        return finer

    def _in_every_session(self, tracks: Iterable[int]) -> set[tuple[int, int]]:
        return {(track, session) for track in tracks for session in range(len(self.conference.sessions))}

    def _with(self, rooms: Iterable[int], slots: set[tuple[int, int]]) -> "Scope":
        rooms = {*rooms, *(track for track, _ in slots if self.most_abreast(track) > 1)}
        return replace(self, by_room=self.by_room | (set() if self.one_room else rooms), by_slot=self.by_slot | slots)

    @cached_property
    def size(self) -> int:
        """About how many variables and constraints the problem has, found without building it."""
        conference = self.conference
        sessions, rooms = len(conference.sessions), len(conference.rooms)
        size = (4 if self.model.shares_cells else 2) * len(self.tracks) * sessions * rooms
        for track in self.tracks:
            talks = [conference.submissions[talk] for talk in conference.talks_of[track]]
            spots = sum(
                session.slots if (track, index) in self.by_slot else 1
                for index, session in enumerate(conference.sessions)
            ) * (rooms if track in self.by_room else 1)
            size += 2 * spots * len(talks)
            if self.model.in_order or self.price("submission_order"):
                size += 4 * spots * sum(talk.order > 0 for talk in talks)
            if self.price("consecutive_tracks"):
                size += sessions * min(sessions, len(talks))
        longest = max((session.slots for session in conference.sessions), default=0)
        for rule, sets in self.partners.items():
            size += sum(others.bit_count() for others in sets) * sessions * (longest if rule in SLOT_RULES else 1)
        if self.price("similar_tracks"):
            size += 2 * sessions * len(conference.similar_tracks)
        if self.price("chair_session"):
            size += 2 * sessions * sum(1 for _ in chair_pairs(conference))
        return size
