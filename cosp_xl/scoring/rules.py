"""The list of rules."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..model import Number
from . import clashes, talks, tracks
from .view import Finding, View


@dataclass(frozen=True)
class Rule:
    find: Callable[[View], Iterator[Finding]]
    title: str
    """Its name for people."""
    label: str
    """Its row on the parameters sheet."""
    default_weight: Number
    """Its weight in a new workbook: clashes outrank wishes."""

    @property
    def key(self) -> str:
        return self.find.__name__


RULES: dict[str, Rule] = {
    rule.key: rule
    for rule in (
        Rule(tracks.track_session, "Track in a session to avoid", "Tracks_Sessions|Penalty:", 100),
        Rule(tracks.track_room, "Track in a room to avoid", "Tracks_Rooms|Penalty:", 10),
        Rule(tracks.session_room, "Room used when it should be free", "Sessions_Rooms|Penalty:", 1000),
        Rule(tracks.similar_tracks, "Similar tracks at the same time", "Similar Tracks:", 10),
        Rule(tracks.rooms_per_track, "Track in several rooms", "Number of Rooms per Track:", 20),
        Rule(tracks.parallel_tracks, "Track running against itself", "Parallel Tracks:", 50),
        Rule(tracks.consecutive_tracks, "Track with a gap", "Consecutive Tracks:", 10),
        Rule(talks.time_zone, "Awkward hour for the presenter", "Submissions_Timezones:", 20),
        Rule(talks.submission_order, "Talk out of order", "Submissions Order:", 100),
        Rule(talks.submission_session, "Talk in a session to avoid", "Submissions_Sessions|Penalty:", 100),
        Rule(talks.submission_room, "Talk in a room to avoid", "Submissions_Rooms|Penalty:", 100),
        Rule(clashes.presenter_session, "Presenter clash in a session", "Presenters Conflicts:", 1_000_000),
        Rule(clashes.attendee_session, "Attendee clash in a session", "Attendees Conflicts:", 1),
        Rule(clashes.chair_session, "Chair clash", "Chairs Conflicts:", 1_000_000),
        Rule(clashes.presenter_slot, "Presenter clash in a slot", "Presenters Conflicts Timeslot Level:", 1_000_000),
        Rule(clashes.attendee_slot, "Attendee clash in a slot", "Attendees Conflicts Timeslot Level:", 2),
        Rule(clashes.order_overlap, "Ordered talks at the same time", "Submissions Order Overlap:", 100),
    )
}

CLASH_RULES = ("presenter_session", "chair_session", "presenter_slot")
"""Someone is needed in two rooms. These are listed even at weight 0."""
