"""Warnings about a conference that can be read but may not be what the organiser wants."""

from collections.abc import Iterable, Iterator

from ...model import Conference, Number
from ...phrases import figure
from ...scoring import CLASH_RULES, RULES


def weight_advice(conference: Conference) -> Iterator[tuple[str, str]]:
    """A rule's key and a warning, where clashes are free or cheaper than breaking a wish."""
    wish, price = _dearest_wish(conference)
    weight = conference.weight
    presenters = any(talk.presenters for talk in conference.submissions)
    chairs = [chair for track in conference.tracks for chair in track.chairs]
    for who, rule, cost, possible in (
        ("presenter", "presenter_session", weight("presenter_session") + weight("presenter_slot"), presenters),
        ("chair", "chair_session", weight("chair_session"), len(set(chairs)) < len(chairs)),
    ):
        risk = f"so a {who} may be needed in two rooms at once. Raise this weight"
        if possible and not cost:
            yield rule, f"{who} clashes weigh 0, {risk} to avoid that."
        elif possible and cost < price:
            cheaper = f'a {who} clash costs {figure(cost)} and "{RULES[wish].title}" up to {figure(price)}'
            yield rule, f"{cheaper}, {risk} if clashes matter more."


def _dearest_wish(conference: Conference) -> tuple[str, Number]:
    """The rule whose worst breach costs most. A room that is not to be had is no mere wish, and is left out."""
    talks = conference.submissions
    ordered = [1] if any(talk.order for talk in talks) else []
    attended = [1] if any(talk.attendees for talk in talks) else []
    penalties: dict[str, Iterable[Number]] = {
        "track_session": conference.track_session.values(),
        "track_room": conference.track_room.values(),
        "session_room": [],
        "similar_tracks": conference.similar_tracks.values(),
        "time_zone": [conference.hours.unsuitable_penalty] if any(talk.zone for talk in talks) else [],
        "submission_session": (penalty for talk in talks for penalty in talk.session_penalties.values()),
        "submission_room": (penalty for talk in talks for penalty in talk.room_penalties.values()),
        "submission_order": ordered,
        "order_overlap": ordered,
        "attendee_session": attended,
        "attendee_slot": attended,
    }
    prices = {
        rule: conference.weight(rule) * max(penalties.get(rule, [1]), default=0)
        for rule in RULES
        if rule not in CLASH_RULES
    }
    return max(prices.items(), key=lambda item: item[1])


def _has_remote_talks(conference: Conference) -> bool:
    return any(talk.zone not in (None, conference.zone) for talk in conference.submissions)


def zone_advice(conference: Conference, zone_given: bool) -> Iterator[str]:
    """What is missing for presenters' local times to be right."""
    if not _has_remote_talks(conference):
        return
    if not any(session.start is not None and session.end is not None for session in conference.sessions):
        yield "time zones are not considered, as the sessions have no start and end times."
        return
    if not zone_given:
        yield 'the conference is taken to be in GMT+0. If it is not, give "Local time zone:" among the parameters.'
    zones = {conference.zone, *(talk.zone for talk in conference.submissions)}
    named = any(zone and not zone.startswith("GMT") for zone in zones)
    if named and any(session.date is None for session in conference.sessions):
        yield "summer time cannot be worked out for sessions without a date. Give each session its date."
