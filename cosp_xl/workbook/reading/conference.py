"""Put a conference together from its sheets."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal

from ...chairing.following import Typed, with_chairs
from ...model import Conference, Event, Session, Submission, Track, Wish
from ...phrases import listed
from ...problems import InputError, Problem
from ...scoring import RULES
from ...scoring.forced import forced_clashes
from ...scoring.rules.talk_wishes import relative_pairs
from ..book import Source, address
from .advice import contradiction_advice, idle_advice, rules_advice, weight_advice, zone_advice
from .chairs import ChairsTab, Written, read_typed
from .clock_advice import Row, advise_on_clock
from .columns import PINS, Columns
from .events import event_columns, read_events
from .lists import Lists
from .names import key, quoted
from .orders import report_bad_orders
from .parameters import Parameters, missing_rules, read_parameters, with_start
from .penalties import Layout, is_stranger, read_penalties
from .people import People
from .pins import read_pins
from .rooms import read_audiences, read_buildings, read_capacities
from .sessions import read_sessions
from .settings import read_settings
from .sheet import Log
from .sheets import PenaltySheet
from .status import left_out_note
from .submissions import read_submissions
from .unused import unused_columns
from .volunteers import read_volunteers
from .wishes import read_wishes, wish_columns
from .wording import IGNORE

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
    newly_read: tuple[Problem, ...] = ()
    """For a workbook of format 1, a warning for each column or sheet that counts now but did not then."""
    left_out: str = ""
    """A sentence that counts the submissions which their Status leaves out, if there are any."""
    typed: tuple[Typed, ...] = ()
    """The titles and chairs that are typed on the Chairs tab."""
    by_topic: bool | None = None
    """What Start says to grouping by topic, if anything."""

    def locate(
        self, kind: Literal["submission", "track", "session", "room", "event", "pin", "wish"], index: int
    ) -> tuple[str, str]:
        """The sheet and the cell that name something."""
        return self.cells[kind][index]


def read_conference(source: Source, name: str = "", chairs: Sequence[Written] = ()) -> Reading:
    """`name` is for a workbook that gives none, and `chairs` is the Chairs tab as it was last written.

    Raises InputError with every problem found.
    """
    with suppress(MemoryError):
        return _read(source, name, chairs)
    raise InputError(
        "There is not enough memory to read this workbook. Clear the cells that the conference does not need."
    )


def _read(source: Source, name: str, chairs: Sequence[Written]) -> Reading:
    log = Log()
    lists = Lists(source, log)
    sheets = lists.sheets
    parameters = read_parameters(sheets["parameters"]) if "parameters" in sheets else Parameters()
    if "Start" in sheets:
        parameters = with_start(parameters, sheets["Start"], sheets.get("parameters"))
    zone = parameters.zone or "GMT+0"
    sessions, breaks = _sessions(lists, zone)
    timed = any(session.timed for session in sessions)
    event_sheet = event_columns(sheets["events"], timed) if "events" in sheets else None
    people = People(filter(None, (*lists.columns.values(), event_sheet)))
    layouts = lists.layouts()
    penalties = {
        sheet.field: read_penalties(sheets[sheet.name], layout, lists.names[sheet.rows], sessions)
        for sheet, layout in layouts.items()
    }
    submissions = _submissions(lists, people, sessions, lists.former_places(layouts))
    tracks = _tracks(lists, people)
    events = event_sheet and read_events(event_sheet, sessions, lists.names["room"], people, zone)
    if events is None and "events" in sheets and sheets["events"].rows:
        event_sheet = None
        del lists.sheet_names["events"]
    volunteers = read_volunteers(sheets["volunteers"], people) if "volunteers" in sheets else ()
    typed = read_typed(ChairsTab(next(iter(lists.chairs_tabs), None), chairs), lists.names, people, log)
    lookalikes = people.report_lookalikes()
    settings = read_settings(sheets[sheet] for sheet in ("Start", "parameters") if sheet in sheets)
    rooms = lists.columns.get("room")
    conference = Conference(
        submissions,
        tracks,
        sessions,
        tuple(lists.names["room"].names),
        {},
        penalties.get("track_session", {}),
        penalties.get("track_room", {}),
        penalties.get("session_room", {}),
        penalties.get("similar_tracks", {}),
        zone,
        parameters.hours,
        name=str(settings.pop("name", name)),
        events=tuple(event for _, event in (*(events or ()), *breaks)),
        buildings=read_buildings(rooms, lists.rows["room"]) if rooms else {},
        capacities=read_capacities(rooms, lists.rows["room"]) if rooms else {},
        priorities=parameters.priorities,
        volunteers=volunteers,
        lookalikes=lookalikes,
    )
    conference = with_chairs(conference, typed)
    wish_sheet, wishes = _wishes(lists, conference, people)
    pin_columns = Columns(sheets["pins"], PINS) if "pins" in sheets else None
    pins = read_pins(pin_columns, lists.names, conference) if pin_columns else []
    unused = _unused(lists, layouts, (event_sheet, wish_sheet, pin_columns))
    if log.failed:
        raise InputError(log.problems())

    conference = replace(conference, pins=tuple(pin for pin, _, _ in pins), wishes=tuple(wish for wish, _ in wishes))
    conference = replace(conference, weights=parameters.weights(conference))
    event_rows = [Row(event_sheet, row) for row, _ in events or () if event_sheet]
    event_rows += [Row(lists.columns["session"], row) for row, _ in breaks]
    advise_on_clock(conference, [Row(lists.columns["session"], row) for row in lists.rows["session"]], event_rows)
    cells = {
        **lists.cells,
        "event": [row.cell for row in event_rows],
        "pin": [(sheets["pins"].name, address(row, column)) for _, row, column in pins],
        "wish": [Row(wish_sheet, row).cell for _, row in wishes if wish_sheet],
    }
    _advise(lists, conference, parameters)
    for problem in contradiction_advice(conference, cells):
        log.add(problem)
    news, left_out = (*_newly_read(lists, conference, parameters),), left_out_note(lists.left_out.values())
    found = (lists.sheet_names, cells, unused, news, left_out, (*typed,), parameters.by_topic)
    return Reading(conference, log.problems(), settings, *found)


def _wishes(lists: Lists, conference: Conference, people: People) -> tuple[Columns | None, list[tuple[Wish, int]]]:
    """The header of the wishes sheet if that is in use, and each wish with its row."""
    sheet = lists.sheets.get("wishes")
    if sheet is None or not sheet.rows or not (conference.submissions and conference.sessions):
        return None, []
    left_out = {
        key(person): f"has only talks that are {why}"
        for row, why in lists.left_out.items()
        for person in people.glance(lists.columns["submission"], row, "Presenters")
    } | {reference: f"is {why}" for reference, why in lists.names["submission"].left_out.items()}
    columns = wish_columns(sheet)
    if columns is None or (wishes := read_wishes(columns, conference, left_out)) is None:
        del lists.sheet_names["wishes"]
        return None, []
    return columns, wishes


def _sessions(lists: Lists, zone: str) -> tuple[tuple[Session, ...], list[tuple[int, Event]]]:
    if not lists.rows["session"]:
        return (), []
    sessions, breaks = read_sessions(lists, zone)
    places = sum(session.slots * len(session.rooms or lists.names["room"]) for session in sessions)
    if places > MOST_PLACES and not lists.log.failed:
        unit, remedy = ("minutes", "times") if lists.types.timed else ("time slots", "slots")
        message = f"rooms times {unit} come to {places:,}, and the limit is {MOST_PLACES:,}. Check the {remedy}."
        lists.log.add(Problem("error", message, lists.sheet_names["sessions"]))
    return sessions, breaks


def _submissions(lists: Lists, people: People, sessions: Sequence[Session], former: set[str]) -> tuple[Submission, ...]:
    if lists.penalty_columns is None:
        return ()
    if lists.names["session"] and lists.names["room"]:
        lists.penalty_columns.report(former)
    columns, names, rows = lists.penalty_columns.columns, lists.names, lists.rows["submission"]
    targets, types = lists.penalty_columns.targets(sessions), lists.types.submissions
    return tuple(read_submissions(columns, targets, names["submission"], rows, names["track"], people, types, sessions))


def _tracks(lists: Lists, people: People) -> tuple[Track, ...]:
    names, rows = lists.names["track"].names, lists.rows["track"]
    if not rows:
        return tuple(map(Track, names))
    columns = lists.columns["track"]
    audiences = read_audiences(columns, rows)
    return tuple(
        Track(name, people.read(columns, row, "Chairs"), audiences.get(row))
        for name, row in zip(names, rows, strict=True)
    )


def _unused(
    lists: Lists, layouts: Mapping[PenaltySheet, Layout], more: Iterable[Columns | None]
) -> dict[str, list[str]]:
    headed, unused = lists.penalty_columns, {}
    for columns in filter(None, (*lists.columns.values(), *more)):
        read = [*headed.places, *headed.days] if headed and columns is headed.columns else []
        unused[columns.sheet.name] = unused_columns(columns, read)
    for penalties, layout in layouts.items():
        sheet = lists.sheets[penalties.name]
        headers = layout.column_names(sheet).values()
        unused[sheet.name] = [quoted(header) for header in headers if is_stranger(header, layout.across)]
    return unused


def _newly_read(lists: Lists, conference: Conference, parameters: Parameters) -> Iterator[Problem]:
    news = f"now bears on the schedule, which was made without it. If it is your own, add {IGNORE} to its name."
    for kind, header, counts in (
        ("session", "Type", any(session.type for session in conference.sessions)),
        ("session", "Rooms", any(session.rooms for session in conference.sessions)),
        ("submission", "Other Tracks", any(talk.other_tracks for talk in conference.submissions)),
        ("submission", "Relative Order", any(relative_pairs(conference))),
        ("submission", "Mode", RULES["mode_changes"].applies(conference)),
        ("submission", "Status", bool(lists.left_out)),
        ("session", "Preferred Timeslots", RULES["preferred_slots"].applies(conference)),
        ("room", "Building", RULES["buildings_per_track"].applies(conference)),
        ("room", "Capacity", RULES["capacity"].applies(conference)),
    ):
        if counts:
            columns = lists.columns[kind]
            yield Problem(
                "warning", f"this column {news}", columns.sheet.name, address(columns.top, columns.optional[header])
            )
    if any(event.before is None for event in conference.events):
        yield Problem("warning", f"this sheet {news}", lists.sheet_names["events"])
    if conference.wishes:
        yield Problem("warning", f"this sheet {news}", lists.sheet_names["wishes"])
    if conference.priorities:
        cell = address(*parameters.priority_cells[next(iter(conference.priorities))])
        yield Problem("warning", f"this column {news}", lists.sheet_names["parameters"], cell)


def _advise(lists: Lists, conference: Conference, parameters: Parameters) -> None:
    if missing := [f'"{RULES[key].label}"' for key in missing_rules(parameters.given, conference)]:
        message = f"a rule without a row weighs 0. There is no row for {listed(missing)}."
        first = next(iter(parameters.cells.values()))
        lists.sheets["parameters"].warn(*first, f"{message} Update sheets offers to add what is missing.")
    given = parameters.given
    for rule, message in (
        *weight_advice(conference, given),
        *idle_advice(conference, given),
        *rules_advice(conference),
    ):
        cell = parameters.cells.get(rule)
        lists.log.add(Problem("warning", message, lists.sheet_names.get("parameters"), cell and address(*cell)))
    for clash in forced_clashes(conference):
        if clash.kind == "session" and not conference.weight("clock_clash"):
            continue  # The warning about that weight has said enough.
        sheet, place = lists.cells[clash.kind][clash.index]
        lists.log.add(Problem("warning", clash.message, sheet, place), "clashes that cannot be avoided")
    for kind, things in (("submission", conference.submissions), ("track", conference.tracks)):
        if not conference.capacities and any(each.audience for each in things):
            header = lists.columns[kind]
            message = f'no room has a "Capacity", so {quoted(header.others[header.optional["Audience"]])} is not used.'
            remedy = f"Give the seats on the rooms sheet or, if the column is your own, add {IGNORE} to its header."
            header.sheet.warn(header.top, header.optional["Audience"], f"{message} {remedy}")
    columns = lists.columns["submission"]
    report_bad_orders(columns, lists.talk_rows, lists.names["track"])
    for message in zone_advice(conference, parameters.zone is not None):
        columns.sheet.warn(columns.top, columns["Time Zone"] or 0, message)
