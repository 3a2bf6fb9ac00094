"""Time zones, and the instants at which sessions and slots begin and end."""

import datetime as dt
import re
from functools import cache

import pytz

from .conference import Conference, Session

_OFFSET = re.compile(r"GMT([+-])(\d{1,2})(?::(\d\d))?")
_UNDATED = dt.date(2001, 1, 15)


@cache
def zone(name: str) -> pytz.BaseTzInfo:
    """The zone "GMT+2" (ahead of Greenwich), "GMT-3:30" or "Europe/London". Raises KeyError for an unknown name."""
    if match := _OFFSET.fullmatch(name):
        minutes = int(match[2]) * 60 + int(match[3] or 0)
        return pytz.FixedOffset(minutes if match[1] == "+" else -minutes)
    return pytz.timezone(name)


def session_span(conference: Conference, session: Session) -> tuple[dt.datetime, dt.datetime] | None:
    """When a session starts and ends, or None without times. A session without a date gets an arbitrary one."""
    if session.start is None or session.end is None:
        return None
    day = session.date or _UNDATED
    last_day = day + dt.timedelta(days=session.end < session.start)
    local = zone(conference.zone)
    return (
        local.localize(dt.datetime.combine(day, session.start)),
        local.localize(dt.datetime.combine(last_day, session.end)),
    )


def slot_span(
    conference: Conference, session: Session, slot: int, slots: int = 1
) -> tuple[dt.datetime, dt.datetime] | None:
    """When `slots` slots from `slot` start and end, to the minute, in the conference's zone."""
    span = session_span(conference, session)
    if span is None:
        return None
    start, end = span
    minutes = (end - start).total_seconds() / 60 / session.slots

    def boundary(index: int) -> dt.datetime:
        return in_zone(start + dt.timedelta(minutes=round(index * minutes)), conference.zone)

    return boundary(slot), boundary(slot + slots)


def in_zone(instant: dt.datetime, name: str) -> dt.datetime:
    """The same instant on the clocks of the named zone."""
    return instant.astimezone(pytz.utc).astimezone(zone(name))
