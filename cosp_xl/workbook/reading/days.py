"""Penalties under a day's name or date, which apply to each session of that day."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

from ...model import Session
from ..book import Value
from . import numbers, times
from .names import quoted, text
from .sheet import Sheet

_LEAP_YEAR = 2028
_SERIAL = re.compile(r"4[5-9]\d{3}|5\d{4}")
"""A date from 2023 to 2064 in a cell that has lost its format."""


@lru_cache(maxsize=4096, typed=True)
def is_day(header: Value) -> bool:
    """Whether a header is a weekday or a date, with or without its year."""
    return times.weekday(header) is not None or bool(dates_meant(header, [_LEAP_YEAR]))


def dates_meant(header: Value, years: Iterable[int]) -> set[dt.date]:
    """Each date that a header may be. `years` are tried where it has none."""
    if numbers.is_number(header):
        is_serial = _SERIAL.fullmatch(text(header))
        return set(times.date_readings(header).values()) if is_serial else set()
    if not isinstance(header, str | dt.date) or ":" in text(header).strip(":"):
        return set()
    with suppress(numbers.Unreadable):
        return set(times.date_readings(header).values())
    dates: set[dt.date] = set()
    for year in years:
        with suppress(numbers.Unreadable):
            dates.update(times.date_readings(f"{text(header)} {year}").values())
    return dates


def _is_amount(value: Value) -> bool:
    try:
        numbers.number(value, ".")
    except numbers.Unreadable:
        return numbers.is_nothing(value)
    return True


def sessions_under(
    sheet: Sheet, cell: tuple[int, int], penalties: Iterable[Value], sessions: Sequence[Session]
) -> list[int]:
    """The sessions of the day that a cell names. None, with a warning, if its penalties cannot be applied."""
    header, values = sheet.at(*cell), [value for value in penalties if not numbers.is_nothing(value)]
    held = {session.date for session in sessions if session.date}
    dates = held & dates_meant(header, {date.year for date in held})
    weekday = times.weekday(header)
    found = [
        s for s, each in enumerate(sessions) if each.date in dates or (each.date and each.date.weekday() == weekday)
    ]
    if stray := [value for value in values if not _is_amount(value)]:
        trouble = f"{quoted(stray[0])} is no penalty. Type a number, such as 100, for a day to avoid"
    elif len(dates) > 1:
        trouble = f"it could be {min(dates)} or {max(dates)}. Type it as one of those"
    elif not found and any(map(numbers.is_penalty, values)):
        trouble = "no session is dated on that day. Check the dates on the sessions sheet"
    else:
        return found
    sheet.warn(*cell, f"what is typed for {quoted(header)} is ignored, as {trouble}.", "days")
    return []
