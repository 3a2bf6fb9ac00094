"""The programme as one web page that needs no other file. Its script adds only search and time zones."""

import datetime as dt
from importlib.resources import files
from typing import NamedTuple

from ...model import Conference, Schedule
from ...model.clock import session_span
from ...phrases import counted
from ..entries import Entry, Span, entries, grouped, line, title_of

# strftime would follow the computer's language, and the page is in English.
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
)  # fmt: skip
_GOLDEN_ANGLE = 137.508


class Sitting(NamedTuple):
    """A session, with the talks of each room in use."""

    name: str
    span: Span | None
    rooms: list[list[Entry]]


class Day(NamedTuple):
    date: dt.date | None
    heading: str
    label: str
    sittings: list[Sitting]


def render(conference: Conference, schedule: Schedule) -> bytes:
    import jinja2

    talks = entries(conference, schedule)
    by_date = grouped(talks, lambda entry: entry.session.date)
    dates = sorted(date for date in by_date if date)
    days = [Day(date, _day(date), _short_day(date), _sittings(conference, by_date[date])) for date in dates]
    if None in by_date:
        heading = "Date to be announced" if dates else "Sessions"
        days.append(Day(None, heading, "Undated", _sittings(conference, by_date[None])))
    used = {entry.track for entry in talks}
    tracks = [line(track.name) for track in conference.tracks]
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    page = environment.from_string(_asset("page.html")).render(
        title=title_of(conference),
        named=bool(line(conference.name)),
        facts=[*_period(dates), counted(len(talks), "talk"), counted(len(used), "track")],
        days=days,
        hues={name: round(210 + index * _GOLDEN_ANGLE) % 360 for index, name in enumerate(tracks) if name in used},
        zone=conference.zone.replace("_", " ") if any(entry.span for entry in talks) else None,
        convertible=any(entry.span and entry.session.date for entry in talks),
        style=_asset("page.css"),
        script=_asset("page.js"),
    )
    return page.encode()


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _sittings(conference: Conference, talks: list[Entry]) -> list[Sitting]:
    return [
        Sitting(
            line(session.name),
            session_span(conference, session),
            list(grouped(within, lambda entry: entry.place.room).values()),
        )
        for session, within in grouped(talks, lambda entry: entry.session).items()
    ]


def _day(date: dt.date) -> str:
    return f"{_WEEKDAYS[date.weekday()]} {date.day} {_MONTHS[date.month - 1]}"


def _short_day(date: dt.date) -> str:
    return f"{_WEEKDAYS[date.weekday()][:3]} {date.day} {_MONTHS[date.month - 1][:3]}"


def _period(dates: list[dt.date]) -> list[str]:
    """ "5–7 July 2027", or nothing without dates."""
    if not dates:
        return []
    first, last = ([str(date.day), _MONTHS[date.month - 1], str(date.year)] for date in (dates[0], dates[-1]))
    differing = next((count for count in range(3) if first[count:] == last[count:]), 3)
    dash = ("", "–", " – ", " – ")[differing]
    return [" ".join(first[:differing]) + dash + " ".join(last)]
