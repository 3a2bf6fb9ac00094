"""Put a conference together from its sheets."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from ...model import Conference, Number, Session, Submission, Track
from ...problems import InputError, Problem
from ..book import Source, address
from .advice import weight_advice, zone_advice
from .lists import Lists
from .orders import report_bad_orders
from .parameters import Parameters, read_parameters
from .penalties import read_penalties
from .people import People
from .pins import read_pins
from .sessions import read_sessions
from .settings import read_settings
from .sheet import Log
from .submissions import read_submissions

MOST_PLACES = 1_000_000
"""Rooms times time slots."""


@dataclass(frozen=True)
class Reading:
    conference: Conference
    warnings: tuple[Problem, ...]
    settings: Mapping[str, object]
    """Keyword arguments for Options, where the workbook sets them."""
    sheets: Mapping[str, str]
    """Our name for each input sheet that the workbook has -> its name there."""
    cells: Mapping[str, Sequence[tuple[str, str]]] = field(repr=False, compare=False)

    def locate(self, kind: Literal["submission", "track", "session", "room", "pin"], index: int) -> tuple[str, str]:
        """The sheet and the cell that name something."""
        return self.cells[kind][index]


def read_conference(source: Source, name: str = "") -> Reading:
    """`name` is for a workbook that gives none. Raises InputError with every problem found."""
    with suppress(MemoryError):
        return _read(source, name)
    raise InputError(
        "There is not enough memory to read this workbook. Clear the cells that the conference does not need."
    )


def _read(source: Source, name: str) -> Reading:
    log = Log()
    lists = Lists(source, log)
    sheets = lists.sheets
    sessions = _sessions(lists)
    people = People()
    penalties, former = _penalties(lists)
    submissions = _submissions(lists, people, former)
    tracks = _tracks(lists, people)
    people.report_lookalikes()
    parameters = read_parameters(sheets["parameters"]) if "parameters" in sheets else Parameters()
    settings = read_settings(sheets[sheet] for sheet in ("Start", "parameters") if sheet in sheets)
    pins = read_pins(sheets["pins"], lists.names, sessions) if "pins" in sheets else []
    if log.failed:
        raise InputError(log.problems())

    conference = Conference(
        submissions,
        tracks,
        sessions,
        tuple(lists.names["room"].names),
        parameters.weights,
        penalties.get("track_session", {}),
        penalties.get("track_room", {}),
        penalties.get("session_room", {}),
        penalties.get("similar_tracks", {}),
        parameters.zone or "GMT+0",
        parameters.hours,
        tuple(pin for pin, _, _ in pins),
        str(settings.pop("name", name)),
    )
    _advise(lists, conference, parameters)
    cells = {**lists.cells, "pin": [(sheets["pins"].name, address(row, column)) for _, row, column in pins]}
    return Reading(conference, log.problems(), settings, lists.sheet_names, cells)


def _sessions(lists: Lists) -> tuple[Session, ...]:
    if "session" not in lists.columns:
        return ()
    sessions = read_sessions(lists.columns["session"], lists.names["session"], lists.rows["session"])
    places = sum(session.slots for session in sessions) * len(lists.names["room"])
    if places > MOST_PLACES and not lists.log.failed:
        message = f"rooms times time slots come to {places:,}, and the limit is {MOST_PLACES:,}. Check the slots."
        lists.log.add(Problem("error", message, lists.sheet_names["sessions"]))
    return sessions


def _penalties(lists: Lists) -> tuple[dict[str, dict[tuple[int, int], Number]], set[str]]:
    layouts = lists.layouts()
    penalties = {
        sheet.field: read_penalties(lists.sheets[sheet.name], layout, lists.names[sheet.rows])
        for sheet, layout in layouts.items()
    }
    return penalties, lists.former_places(layouts)


def _submissions(lists: Lists, people: People, former: set[str]) -> tuple[Submission, ...]:
    if lists.wishes is None:
        return ()
    if lists.names["session"] and lists.names["room"]:
        lists.wishes.report(former)
    names = lists.names
    return tuple(read_submissions(lists.wishes, names["submission"], lists.rows["submission"], names["track"], people))


def _tracks(lists: Lists, people: People) -> tuple[Track, ...]:
    names, rows = lists.names["track"].names, lists.rows["track"]
    if not rows:
        return tuple(map(Track, names))
    columns = lists.columns["track"]
    return tuple(
        Track(name, people.read(columns.sheet, row, columns["Chairs"])) for name, row in zip(names, rows, strict=True)
    )


def _advise(lists: Lists, conference: Conference, parameters: Parameters) -> None:
    for rule, message in weight_advice(conference):
        cell = parameters.cells.get(rule)
        lists.log.add(Problem("warning", message, lists.sheet_names.get("parameters"), cell and address(*cell)))
    columns = lists.columns["submission"]
    report_bad_orders(columns, lists.rows["submission"], lists.names["track"])
    for message in zone_advice(conference, parameters.zone is not None):
        columns.sheet.warn(columns.top, columns["Time Zone"] or 0, message)
