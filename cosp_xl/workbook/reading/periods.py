"""The Date, Start Time and End Time of a session or an event."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...model import Event, clock
from ..book import address
from . import times
from .columns import Columns
from .names import quoted, text
from .numbers import is_nothing


class Period(NamedTuple):
    date: dt.date | None
    start: dt.time | None
    end: dt.time | None


def read_periods(
    columns: Columns, rows: Sequence[int], noun: str, zone: str, nearby: Iterable[dt.date] = ()
) -> dict[int, Period]:
    """By row. `nearby` dates may tell whether day or month comes first."""
    dates = _dates(columns, rows, nearby)
    periods = {row: Period(dates.get(row), *_times(columns, row, noun)) for row in rows}
    for row, period in periods.items():
        _check_clock_change(columns, row, period, zone)
    return periods


def _times(columns: Columns, row: int, noun: str) -> tuple[dt.time | None, dt.time | None]:
    sheet = columns.sheet
    found = [sheet.read(row, columns[header], times.minutes) for header in ("Start Time", "End Time")]
    if found[0] is not None and found[1] is not None:
        length = (found[1] - found[0]) % times.DAY
        if not length:
            sheet.error(row, columns.found["End Time"], f"this {noun} ends when it starts. Correct one of its times.")
        elif length > 12 * 60 and 0 < found[1] < found[0]:
            message = f"this {noun} is taken to end on the next day. If it does not, use the 24-hour clock."
            sheet.warn(row, columns.found["End Time"], message, f"long {noun}s")
    start, end = (None if minutes is None else dt.time(*divmod(minutes % times.DAY, 60)) for minutes in found)
    return start, end


def _dates(columns: Columns, rows: Sequence[int], nearby: Iterable[dt.date]) -> dict[int, dt.date]:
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
    first = times.day_order([*cells.values(), *({"": date} for date in nearby)], dotted)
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


def _check_clock_change(columns: Columns, row: int, period: Period, zone: str) -> None:
    """Refuse a time that the clocks skip, and warn of one that they show twice."""
    span = clock.clock_span(Event("", *period)) if period.date else None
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
