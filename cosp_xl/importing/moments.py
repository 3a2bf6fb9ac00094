"""When an export's talks start and end, by the conference's clocks."""

import datetime as dt
import re
from collections.abc import Mapping
from contextlib import suppress

from ..model import clock
from ..workbook.book import Value
from ..workbook.reading import times
from ..workbook.reading.names import quoted, text
from ..workbook.reading.numbers import Unreadable
from ..workbook.reading.zones import zone_name
from .columns import Listing

_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d")


class Moments:
    def __init__(self, listing: Listing, named_zone: str) -> None:
        self._listing = listing
        starts = [listing.first(row, "Start") for row in listing.rows]
        offsets = [f"{start:%z}" for start in map(_stamp, starts) if start and start.tzinfo]
        self._named = _zone(named_zone)
        self.zone = self._named or _zone(next(iter(offsets), ""))
        """As a workbook spells it. Empty if the file does not tell."""
        self.offsets_differ = not self._named and len(set(offsets)) > 1
        readings, dotted = [], True
        for value in {self._dated(row) for row in listing.rows}:
            with suppress(Unreadable):
                readings.append(times.date_readings(value))
                dotted &= text(value).count(".") > 1
        self._first = times.day_order(readings, dotted)

    def _dated(self, row: Mapping[int, Value]) -> Value:
        start = self._listing.first(row, "Start")
        return start if times.has_date(start) else self._listing.first(row, "Date")

    def period(self, row: Mapping[int, Value], minutes: int | None) -> tuple[dt.datetime, dt.datetime, int] | None:
        """What the clocks show at a row's start and end, and its length. Raises Unreadable."""
        first, last = (self._listing.first(row, field) for field in ("Start", "End"))
        if first is None:
            return None
        start = _stamp(first) or _at(self._day(row), first)
        if last is None:
            end = start + dt.timedelta(minutes=minutes or 0)
        elif (stamp := _stamp(last)) and bool(stamp.tzinfo) == bool(start.tzinfo):
            end = stamp
        else:
            end = _at(start.date(), last).replace(tzinfo=start.tzinfo)
            end += dt.timedelta(days=end < start)
        if not 0 < (length := round((end - start) / dt.timedelta(minutes=1))) < times.DAY:
            raise Unreadable("it has no length, or one of a day or more.")
        return self._shown(start), self._shown(end), length

    def _day(self, row: Mapping[int, Value]) -> dt.date:
        if (value := self._dated(row)) is None:
            raise Unreadable("it has no date.")
        readings = times.date_readings(value)
        if len(readings) > 1 and self._first is None:
            raise Unreadable(f"{quoted(value)} could have the day or the month first. Write it as 2027-06-14.")
        return readings.get(self._first or "") or next(iter(readings.values()))

    def _shown(self, moment: dt.datetime) -> dt.datetime:
        local = clock.in_zone(moment, self._named) if moment.tzinfo and self._named else moment
        return local.replace(tzinfo=None, second=0, microsecond=0)


def _at(day: dt.date, time: Value) -> dt.datetime:
    return dt.datetime.combine(day, dt.time()) + dt.timedelta(minutes=times.minutes(time))


def _stamp(value: Value) -> dt.datetime | None:
    if isinstance(value, str) and _ISO.match(value):
        with suppress(ValueError):
            return stamp if 1927 <= (stamp := dt.datetime.fromisoformat(value.strip())).year <= 2200 else None
    return None


def _zone(name: str) -> str:
    if whole := re.fullmatch(r"Etc/GMT([+-]\d\d?)", name):  # Its sign is the opposite of the usual.
        name = f"GMT{-int(whole[1]):+}"
    with suppress(Unreadable):
        return zone_name(name) if name else ""
    return ""
