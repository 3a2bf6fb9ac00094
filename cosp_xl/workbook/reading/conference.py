"""Put a conference together from its sheets."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from ...model import Conference, Session, Submission, Track
from ...problems import InputError, Problem
from ...scoring.forced import forced_clashes
from ..book import Source, address
from .advice import weight_advice, zone_advice
from .columns import PINS, Columns
from .lists import Lists
from .names import quoted
from .orders import report_bad_orders
from .parameters import Parameters, read_parameters
from .penalties import Layout, is_stranger, read_penalties
from .people import People
from .pins import read_pins
from .sessions import check_clock_changes, read_sessions
from .settings import read_settings
from .sheet import Log
from .sheets import PenaltySheet
from .submissions import read_submissions
from .unused import unused_columns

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
    unused: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The names of each sheet's columns that hold something but are not read."""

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
    people = People(lists.columns.values())
    layouts = lists.layouts()
    penalties = {
        sheet.field: read_penalties(sheets[sheet.name], layout, lists.names[sheet.rows], sessions)
        for sheet, layout in layouts.items()
    }
    submissions = _submissions(lists, people, sessions, lists.former_places(layouts))
    tracks = _tracks(lists, people)
    people.report_lookalikes()
    parameters = read_parameters(sheets["parameters"]) if "parameters" in sheets else Parameters()
    if sessions and parameters.zone:
        check_clock_changes(lists.columns["session"], sessions, lists.rows["session"], parameters.zone)
    settings = read_settings(sheets[sheet] for sheet in ("Start", "parameters") if sheet in sheets)
    pin_columns = Columns(sheets["pins"], PINS) if "pins" in sheets else None
    pins = read_pins(pin_columns, lists.names, sessions, submissions) if pin_columns else []
    unused = _unused(lists, layouts, pin_columns)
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
    return Reading(conference, log.problems(), settings, lists.sheet_names, cells, unused)


def _sessions(lists: Lists) -> tuple[Session, ...]:
    if "session" not in lists.columns:
        return ()
    sessions = read_sessions(lists.columns["session"], lists.names["session"], lists.rows["session"])
    places = sum(session.slots for session in sessions) * len(lists.names["room"])
    if places > MOST_PLACES and not lists.log.failed:
        message = f"rooms times time slots come to {places:,}, and the limit is {MOST_PLACES:,}. Check the slots."
        lists.log.add(Problem("error", message, lists.sheet_names["sessions"]))
    return sessions


def _submissions(lists: Lists, people: People, sessions: Sequence[Session], former: set[str]) -> tuple[Submission, ...]:
    if lists.wishes is None:
        return ()
    if lists.names["session"] and lists.names["room"]:
        lists.wishes.report(former)
    names, rows, targets = lists.names, lists.rows["submission"], lists.wishes.targets(sessions)
    return tuple(read_submissions(lists.wishes.columns, targets, names["submission"], rows, names["track"], people))


def _tracks(lists: Lists, people: People) -> tuple[Track, ...]:
    names, rows = lists.names["track"].names, lists.rows["track"]
    if not rows:
        return tuple(map(Track, names))
    columns = lists.columns["track"]
    return tuple(Track(name, people.read(columns, row, "Chairs")) for name, row in zip(names, rows, strict=True))


def _unused(lists: Lists, layouts: Mapping[PenaltySheet, Layout], pins: Columns | None) -> dict[str, list[str]]:
    wishes, unused = lists.wishes, {}
    for columns in filter(None, (*lists.columns.values(), pins)):
        read = [*wishes.places, *wishes.days] if wishes and columns is wishes.columns else []
        unused[columns.sheet.name] = unused_columns(columns, read)
    for penalties, layout in layouts.items():
        sheet = lists.sheets[penalties.name]
        headers = layout.column_names(sheet).values()
        unused[sheet.name] = [quoted(header) for header in headers if is_stranger(header, layout.across)]
    return unused


def _advise(lists: Lists, conference: Conference, parameters: Parameters) -> None:
    for rule, message in weight_advice(conference):
        cell = parameters.cells.get(rule)
        lists.log.add(Problem("warning", message, lists.sheet_names.get("parameters"), cell and address(*cell)))
    for clash in forced_clashes(conference):
        sheet, place = lists.cells[clash.kind][clash.index]
        lists.log.add(Problem("warning", clash.message, sheet, place), "clashes that cannot be avoided")
    columns = lists.columns["submission"]
    report_bad_orders(columns, lists.rows["submission"], lists.names["track"])
    for message in zone_advice(conference, parameters.zone is not None):
        columns.sheet.warn(columns.top, columns["Time Zone"] or 0, message)
