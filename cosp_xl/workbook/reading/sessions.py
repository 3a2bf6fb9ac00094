"""The sessions sheet."""

import datetime as dt
import re
from collections.abc import Sequence
from itertools import pairwise

from ...model import Session, clock
from ...phrases import listed
from ..book import address
from . import times
from .columns import Columns
from .names import Names, quoted, text
from .numbers import is_nothing
from .sheet import Sheet

MOST_SLOTS = 1_000
_SLOTS = "Max Number of Timeslots"


def read_sessions(columns: Columns, names: Names, rows: list[int]) -> tuple[Session, ...]:
    sheet = columns.sheet
    if rows:
        columns.require(_SLOTS)
    dates = _dates(columns, rows)
    sessions = tuple(
        Session(name, _slots(sheet, row, columns[_SLOTS]), dates.get(row), *_times(columns, row))
        for name, row in zip(names.names, rows, strict=True)
    )
    if rows and not sheet.log.failed:
        _check_timetable(columns, sessions, rows)
    return sessions


def _slots(sheet: Sheet, row: int, column: int | None) -> int:
    if column is not None and is_nothing(sheet.at(row, column)):
        sheet.error(row, column, "this session has no number of time slots. Type how many it has.")
    return sheet.whole(row, column, "the number of time slots", 1, MOST_SLOTS) or MOST_SLOTS


def _times(columns: Columns, row: int) -> tuple[dt.time | None, dt.time | None]:
    sheet = columns.sheet
    found = [sheet.read(row, columns[header], times.minutes) for header in ("Start Time", "End Time")]
    if found[0] is not None and found[1] is not None:
        length = (found[1] - found[0]) % times.DAY
        if not length:
            sheet.error(row, columns.found["End Time"], "this session ends when it starts. Correct one of its times.")
        elif length > 12 * 60 and 0 < found[1] < found[0]:
            message = "this session is taken to end on the next day. If it does not, use the 24-hour clock."
            sheet.warn(row, columns.found["End Time"], message, "long sessions")
    start, end = (None if minutes is None else dt.time(*divmod(minutes % times.DAY, 60)) for minutes in found)
    return start, end


def _dates(columns: Columns, rows: list[int]) -> dict[int, dt.date]:
    """Each row's date, from the Date column or else from a start time that has one."""
    sheet = columns.sheet
    cells = {}
    for row in rows:
        column = columns["Date"]
        if is_nothing(sheet.at(row, column)) and times.has_date(sheet.at(row, columns["Start Time"])):
            column = columns["Start Time"]
        if column is not None and (readings := sheet.read(row, column, times.date_readings)):
            cells[row, column] = readings
    doubtful = [cell for cell, readings in cells.items() if len(readings) > 1]
    dotted = all(re.search(r"\d\. ?\d+\. ?\d", text(sheet.at(*cell))) for cell in doubtful)
    first = times.day_order(cells.values(), dotted)
    shown = {
        order: cell for cell, readings in reversed(cells.items()) if len(readings) == 1 for order in readings if order
    }
    if len(shown) > 1:
        message = f"this date has the month first, but {address(*shown['day'])} has the day first."
        sheet.error(*shown["month"], f"{message} Type the dates as 2027-06-14.")
    elif doubtful and first is None:
        one, other = cells[doubtful[0]].values()
        sheet.error(
            *doubtful[0],
            f"{quoted(sheet.at(*doubtful[0]))} could be {one.day} {one:%B} or {other.day} {other:%B}, and no other "
            f"date tells which. Type it as {one} or {other}.",
        )
    return {row: readings.get(first or "") or next(iter(readings.values())) for (row, _), readings in cells.items()}


def check_clock_changes(columns: Columns, sessions: Sequence[Session], rows: list[int], zone: str) -> None:
    """Refuse a time that the clocks skip, and warn of one that they show twice."""
    for session, row in zip(sessions, rows, strict=True):
        span = clock.clock_span(session) if session.date else None
        for header, shown in zip(("Start Time", "End Time"), span or (), strict=False):
            times_shown = len(clock.instants(shown, zone))
            ends_at_change = header == "End Time" and clock.instants(shown - dt.timedelta(minutes=1), zone)
            when = f"{shown:%H:%M} on {shown:%Y-%m-%d} in {zone}"
            if not times_shown and not ends_at_change:
                message = f"there is no {when}, as the clocks go forward. Type a time before or after the change."
                columns.sheet.error(row, columns.found[header], message)
            elif times_shown > 1:
                message = f"{when} comes twice, as the clocks go back. It is taken to be the later."
                columns.sheet.warn(row, columns.found[header], message, "changes of the clocks")


def _check_timetable(columns: Columns, sessions: tuple[Session, ...], rows: list[int]) -> None:
    """One warning for each kind of oddity, however many sessions have it."""

    def warn(odd: list[int], header: str, message: str) -> None:
        if odd:
            column = columns.found.get(header, columns.found["Sessions"])
            columns.sheet.warn(rows[min(odd)], column, message.format(listed(sessions[s].name for s in sorted(odd))))

    everyone = range(len(sessions))
    dated = {s: date for s in everyone if (date := sessions[s].date)}
    if dated:
        warn([s for s in everyone if s not in dated], "Date", "no date is given for {}. Type one in each row.")
    if any(session.start is not None or session.end is not None for session in sessions):
        untimed = [s for s in everyone if sessions[s].start is None or sessions[s].end is None]
        warn(untimed, "Start Time", "the start or end of {} is missing, so time zones are not considered there.")
    distant = [b for a, b in pairwise(sorted(dated, key=dated.__getitem__)) if (dated[b] - dated[a]).days > 27]
    warn(distant, "Date", "four weeks or more pass before {}. Check that day and month have not changed places.")

    spans = {s: _span(sessions[s], date) for s, date in dated.items()}
    early = [b for a, b in pairwise(spans) if spans[b][0] < spans[a][0]]
    warn(
        early,
        "Date",
        "the sessions are not in time order, at {}. Order and gaps are judged by the rows of this sheet, so sort them.",
    )
    warn(
        _overlapping(spans),
        "Start Time",
        "{} overlap in time with other sessions. Clashes are only looked for within a session, so check the times.",
    )


def _span(session: Session, date: dt.date) -> tuple[dt.datetime, dt.datetime]:
    start = dt.datetime.combine(date, session.start or dt.time())
    return clock.clock_span(session) or (start, start)


def _overlapping(spans: dict[int, tuple[dt.datetime, dt.datetime]]) -> list[int]:
    overlapping: set[int] = set()
    longest = None
    for session in sorted((s for s, (start, end) in spans.items() if start < end), key=spans.__getitem__):
        if longest is not None and spans[session][0] < spans[longest][1]:
            overlapping |= {session, longest}
        if longest is None or spans[session][1] > spans[longest][1]:
            longest = session
    return list(overlapping)
