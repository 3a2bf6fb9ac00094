"""CSV: a row per talk."""

import csv
import io
import re

from ..model import Conference, Schedule
from .entries import Entry, entries, line

_TEXTS = ("Reference", "Title", "Presenters", "Track", "Session", "Room")
_HEADER = (*_TEXTS, "Slot", "Slots", "Date", "Start", "End", "Time zone")
_FORMULA = re.compile(r'(^|;)(?="?[-=+@＝＋－＠])')
"""Where a spreadsheet would start a formula. In many countries Excel begins a new cell at each semicolon."""


def render(conference: Conference, schedule: Schedule) -> bytes:
    """UTF-8 with a byte order mark, without which Excel garbles accents."""
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(_HEADER)
    writer.writerows(_row(entry, conference.zone) for entry in entries(conference, schedule))
    return text.getvalue().encode("utf-8-sig")


def _row(entry: Entry, zone: str) -> list[object]:
    texts = entry.reference, entry.title, "; ".join(entry.presenters), entry.track, line(entry.session.name), entry.room
    date = entry.span[0].date() if entry.span and entry.session.date else entry.session.date
    times = [*(f"{moment:%H:%M}" for moment in entry.span), zone] if entry.span else ["", "", ""]
    return [*(_FORMULA.sub(r"\1'", text) for text in texts), entry.place.slot + 1, entry.slots, date, *times]
