"""iCalendar (RFC 5545): an event per talk."""

import datetime as dt

from ..model import Conference, Schedule
from .entries import Entry, dated_entries, identifiers, line, title_of

_FIRST_VERSION = dt.datetime(2025, 1, 1, tzinfo=dt.UTC)


def render(conference: Conference, schedule: Schedule) -> bytes:
    """Times are in UTC, which every calendar shows rightly whatever it knows about summer time."""
    from icalendar import Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//cosp_xl//Conference programme//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", title_of(conference))
    identify, now = identifiers(conference), dt.datetime.now(dt.UTC).replace(microsecond=0)
    for entry in dated_entries(conference, schedule, "A calendar"):
        event = Event()
        event.add("uid", str(identify("talk", entry.reference)))
        event.add("dtstamp", now)
        # A calendar replaces an event only by one with a higher number, and the clock needs no record to count from.
        event.add("sequence", max(0, int((now - _FIRST_VERSION).total_seconds())))
        event.add("dtstart", entry.times[0].astimezone(dt.UTC))
        event.add("dtend", entry.times[1].astimezone(dt.UTC))
        event.add("summary", entry.title)
        event.add("location", entry.room)
        event.add("categories", [entry.track])
        event.add("description", _description(entry))
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return calendar.to_ical()


def _description(entry: Entry) -> str:
    facts = {
        "Presented by": "; ".join(entry.presenters),
        "Track": entry.track,
        "Session": line(entry.session.name),
        "Reference": entry.reference,
    }
    return "\n".join(f"{label}: {text}" for label, text in facts.items() if text)
