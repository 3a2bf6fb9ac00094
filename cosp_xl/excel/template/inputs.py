"""The input sheets of a new workbook, with help on each header, drop-downs and number checks."""

import datetime as dt
import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import xlsxwriter

from ...model import POSTER, Hours, Verb
from ...scoring import RULES
from ...workbook import example
from ...workbook.reading.priorities import MOST_PRIORITY, PRIORITY
from ...workbook.reading.status import LEFT_OUT
from ...workbook.reading.wishes import EXAMPLE
from ..start import FIELD, GREY, LINE, NAVY, PALE

Check = Mapping[str, Any]
"""A data validation, as XlsxWriter takes it."""

_LISTS = "cosp-xl lists"
_LAST_ROW, _LAST_COLUMN = 1_048_575, 499
_ROW = 16
_TEXT, _DATE, _TIME = "@", "yyyy-mm-dd", "hh:mm"
_ZONES = [f"GMT{hours:+d}" for hours in range(-12, 15)] + [
    "Africa/Cairo", "Africa/Johannesburg", "Africa/Lagos", "America/Chicago", "America/Denver", "America/Los_Angeles",
    "America/Mexico_City", "America/New_York", "America/Santiago", "America/Sao_Paulo", "Asia/Dubai", "Asia/Kolkata",
    "Asia/Seoul", "Asia/Shanghai", "Asia/Singapore", "Asia/Tehran", "Asia/Tokyo", "Australia/Perth", "Australia/Sydney",
    "Europe/Athens", "Europe/Berlin", "Europe/Istanbul", "Europe/Lisbon", "Europe/London", "Europe/Paris",
    "Pacific/Auckland",
]  # fmt: skip


def _at_least(kind: str, least: object, error: str) -> Check:
    return {"validate": kind, "criteria": ">=", "value": least, "error_message": error}


def _one_of(source: str | list[str], error: str) -> Check:
    return {"validate": "list", "source": source, "error_type": "warning", "error_message": error}


def _suggesting(source: str | list[str]) -> Check:
    """A drop-down beside which anything may be typed."""
    return {"validate": "list", "source": source, "show_error": False}


_COUNT = _at_least("integer", 1, "Type a whole number, 1 or more.")
_ORDER = _at_least("integer", 0, "Type a whole number, or leave the cell blank.")
_SLOTS = _at_least("integer", 0, "Type a whole number, or leave it blank in every session to go by the clock.")
_MINUTES = {**_at_least("decimal", 0, "Type the minutes, such as 20."), "error_type": "warning"}
_PENALTY = _at_least("decimal", 0, "Type a number, 0 or more, or leave the cell blank.")
_NUMBER = _at_least("decimal", 0, "Type a number, or leave the cell blank.")
_RANK = {
    "validate": "integer", "criteria": "between", "minimum": 1, "maximum": MOST_PRIORITY,
    "error_message": "Type 1 for the rules that come first, 2 for the next, or leave the cell blank.",
}  # fmt: skip
_DAY = _at_least("date", dt.date(2000, 1, 1), "Type a date, such as 2027-07-05.")
_CLOCK = {
    "validate": "decimal", "criteria": "between", "minimum": 0, "maximum": 1,
    "error_message": "Type a time of day, such as 14:30.",
}  # fmt: skip
_TRACK = _one_of("=CospTracks", "That track is not on the tracks sheet. Remember to add it there.")
_ZONE = _one_of("=CospZones", "Other zones work too, written like GMT+5:30 or Europe/Oslo.")
_TYPE = _suggesting([POSTER, "Tutorial", "Workshop", "Demo"])
_ROOM = _suggesting("=CospRooms")
_PEOPLE = "Separate people with commas, or with semicolons if you write Surname, Given."
_TOPICS = 'With a weight for "Topics:" on the parameters sheet, talks that are alike are put together.'
_SCALE = "Blank: fine. 1: rather not. 10: avoid. 100: all but impossible."


class Column(NamedTuple):
    header: str
    width: float
    help: str
    number_format: str = _TEXT
    check: Check | None = None
    optional: bool = False
    """Whether most conferences do without it. It then stands last, with a paler header."""


def _optional(header: str, width: float, help: str, check: Check | None = None, shown: str = _TEXT) -> Column:
    return Column(header, width, f"Optional. {help}", shown, check, optional=True)


_SUBMISSIONS = (
    Column("Reference", 11, "A short code for the talk, different on every row."),
    Column("Title", 34, "Shown in the grids and the programme. Optional."),
    Column("Track", 18, "One of the tracks on the tracks sheet. A talk without a track may join any.", check=_TRACK),
    Column("Required Timeslots", 11, "How many time slots in a row the talk needs. Blank means 1.", "0", _COUNT),
    Column("Order", 7, "The talk's place in its track: 1 for first. Blank or 0 if any place will do.", "0", _ORDER),
    Column(
        "Time Zone",
        19,
        "The zone of an online presenter. Blank for someone on site: no hour then costs anything.",
        check=_ZONE,
    ),
    Column("Presenters", 24, f"Nobody is put in two rooms at once. {_PEOPLE}"),
    Column("Attendees", 18, f"Who wants to hear this talk. Optional, and never published. {_PEOPLE}"),
    Column(
        "Minutes",
        9,
        "Optional. The talk's length. To schedule by minutes, fill this in and clear Max Number of Timeslots on the "
        "sessions sheet.",
        "General",
        _MINUTES,
        optional=True,
    ),
    Column(
        "Type",
        10,
        "Optional. The talk goes only to sessions with the same Type, such as Poster.",
        check=_TYPE,
        optional=True,
    ),
    Column(
        "Other Tracks",
        14,
        "Optional. Tracks that the talk may join as a guest. Separate several with semicolons.",
        check=_suggesting("=CospTracks"),
        optional=True,
    ),
    _optional("Relative Order", 9, "Within a track, smaller numbers run first. Gaps do no harm.", _NUMBER, "General"),
    _optional("Audience", 10, "How many people you expect, if not as many as for the track.", _ORDER, "0"),
    _optional(
        "Mode",
        8,
        "Online talks are grouped within their room and session. Blank means onsite.",
        _one_of(["onsite", "online"], "Type onsite or online."),
    ),
    _optional(
        "Status",
        11,
        "A talk that is withdrawn, rejected or cancelled is left out, and its row can stay.",
        _suggesting(["accepted", *LEFT_OUT]),
    ),
    _optional("Keywords", 18, f"What the talk is about, separated by semicolons. {_TOPICS}"),
    _optional("Abstract", 18, f"Published in the web programme. Read a long one in the formula bar. {_TOPICS}"),
)
_TRACKS = (
    Column("Tracks", 28, "A group of talks on one subject. After a change here, click Update sheets."),
    Column("Chairs", 36, f"Who chairs the track, and so cannot be elsewhere while it runs. {_PEOPLE}"),
    _optional("Audience", 11, "How many people you expect. It is set against each room's Capacity.", _ORDER, "0"),
)
_SESSIONS = (
    Column("Sessions", 20, "A block between two breaks, in order of time. After a change here, click Update sheets."),
    Column(
        "Max Number of Timeslots",
        16,
        "How many time slots of equal length the session has, or boards for posters. Blank in every session for "
        "talks: each talk lasts its Minutes. 0: a break.",
        "0",
        _SLOTS,
    ),
    Column("Date", 13, "The day of the session.", _DATE, _DAY),
    Column("Start Time", 12, "When it starts, in the zone on the parameters sheet.", _TIME, _CLOCK),
    Column("End Time", 12, "When it ends, in the zone on the parameters sheet.", _TIME, _CLOCK),
    Column(
        "Changeover",
        13,
        "Optional, for sessions without time slots: the least minutes between two talks in a room.",
        "General",
        _MINUTES,
        optional=True,
    ),
    Column(
        "Rooms",
        26,
        "Optional. The rooms that the session uses, separated by semicolons. Blank for all. Sessions with different "
        "rooms may overlap.",
        check=_ROOM,
        optional=True,
    ),
    Column(
        "Type",
        12,
        "Optional. The session takes only submissions with the same Type. In a Poster session, each lasts the whole "
        "time.",
        check=_TYPE,
        optional=True,
    ),
    _optional("Preferred Timeslots", 11, "How many slots, or minutes, each room in use should fill.", _COUNT, "0"),
)
_EVENTS = (
    Column("Title", 34, "A keynote, a break or a dinner: anything fixed that is no talk. This sheet may stay empty."),
    Column("Date", 13, "The day of the event. One that is held daily has a row for each day.", _DATE, _DAY),
    *_SESSIONS[3:5],
    Column("Room", 20, "One of the rooms, or any other place. Optional.", check=_ROOM),
    Column("Presenters", 26, f"Nobody speaks or chairs during an event of their own. Optional. {_PEOPLE}"),
    Column(
        "Plenary",
        10,
        "Yes or blank: no talk runs meanwhile. No: the event takes only its room and its presenters.",
        check=_one_of(["yes", "no"], "Type yes or no."),
    ),
)
_ROOMS = (
    Column("Rooms", 28, "A room, real or online. After a change here, click Update sheets."),
    _optional("Building", 20, "A track is kept within one building where it can be."),
    _optional("Capacity", 11, "The seats. They are set against each talk's or track's Audience.", _ORDER, "0"),
)
_VOLUNTEERS = (
    Column("Volunteers", 36, "People who would chair a session, one to a row, for the Chairs tab. It may stay empty."),
)
_WISHES = (
    Column(
        "Subject",
        28,
        "A talk's reference, a track or a person. Separate several with semicolons. This sheet may stay empty, and a "
        f"row that begins with {EXAMPLE} is only an example.",
        check=_suggesting("=CospReferences"),
    ),
    Column(
        "Wish",
        24,
        "Choose from the list, so that the row reads as a sentence.",
        check=_one_of("=CospWishes", "Choose a wish from the list."),
    ),
    Column(
        "Object",
        28,
        "Another talk or track; days or sessions (Monday; 2027-07-06); a time (14:00, or 2027-07-06 14:00); or a "
        "number of days. Blank for first and last, or to pair up several subjects.",
        check=_suggesting("=CospSessions"),
    ),
    Column("Penalty", 10, "Blank means 1. 10: ten times as important. 0: switched off.", "General", _PENALTY),
)


def input_sheets(empty: bool) -> bytes:
    """A workbook of the input sheets, with the example unless `empty`."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"title": "Conference scheduler", "created": dt.datetime(2026, 1, 1)})
        book.set_tab_ratio(85)
        book.set_size(1600, 1000)
        _Writer(book, empty).write()
    return buffer.getvalue()


class _Writer:
    def __init__(self, book: Any, empty: bool) -> None:
        self._book, self._empty = book, empty
        heading = {"bold": True, "font_color": "#FFFFFF", "bg_color": f"#{NAVY}", "valign": "vcenter"}
        self._heading = book.add_format({**heading, "text_wrap": True, "num_format": _TEXT})
        pale = {"bold": True, "bg_color": f"#{PALE}", "valign": "vcenter", "num_format": _TEXT}
        self._optional_heading = book.add_format(
            {**heading, "bg_color": f"#{GREY}", "text_wrap": True, "num_format": _TEXT}
        )
        self._subheading = book.add_format(pale)
        self._penalty_heading = book.add_format({**pale, "text_wrap": True, "align": "center"})
        self._penalty = book.add_format({"align": "center"})

    def _sample(self, rows: Sequence[Any]) -> Sequence[Any]:
        return () if self._empty else rows

    def write(self) -> None:
        tracks, sessions = ([row[0] for row in self._sample(rows)] for rows in (example.TRACKS, example.SESSIONS))
        rooms = self._sample(example.ROOMS)
        submissions = self._list("submissions", _SUBMISSIONS, example.SUBMISSIONS)
        submissions.set_default_row(_ROW)  # A fixed height, which an abstract cannot stretch.
        references = [row[0] for row in self._sample(example.SUBMISSIONS)]
        wish = "How bad this session or room is for the talk."
        self._penalties(submissions, len(_SUBMISSIONS), references, [*sessions, *rooms], wish)
        self._list("tracks", _TRACKS, example.TRACKS)
        self._list("sessions", _SESSIONS, example.SESSIONS)
        self._list("rooms", _ROOMS, [(room,) for room in example.ROOMS])
        self._list("events", _EVENTS, example.EVENTS)
        self._wishes()
        self._list("volunteers", _VOLUNTEERS, ())
        self._grid("tracks_sessions|penalty", tracks, sessions, "How bad this session is for the track.")
        self._grid("tracks_rooms|penalty", tracks, rooms, "How bad this room is for the track.")
        self._grid("similar tracks", tracks, tracks, "How bad it is that both tracks run at once. Fill in one half.")
        self._grid("sessions_rooms|penalty", sessions, rooms, "How bad it is to use this room in the session.")
        self._parameters()
        self._lists()

    def _sheet(self, name: str, colour: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_tab_color(f"#{colour}")
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _list(self, name: str, columns: Sequence[Column], rows: Sequence[Sequence[object]]) -> Any:
        sheet = self._sheet(name, NAVY)
        sheet.freeze_panes(1, 1)
        for index, column in enumerate(columns):
            # "fill" keeps an abstract from running over the cells beside it.
            look = {"align": "fill", "valign": "top"} if column.header == "Abstract" else {"align": "left"}
            plain = self._book.add_format({"num_format": column.number_format, **look})
            sheet.set_column(index, index, column.width, plain)
            sheet.write_string(0, index, column.header, self._optional_heading if column.optional else self._heading)
            _validate(sheet, (0, index, 0, index), title=column.header, advice=column.help)
            if column.check:
                _validate(sheet, (1, index, _LAST_ROW, index), column.check)
            if not column.optional:
                sheet.write_column(1, index, [row[index] for row in self._sample(rows)], plain)
        sheet.set_row(0, 32)
        return sheet

    def _wishes(self) -> None:
        """Its examples are skipped by the reader, so even an empty workbook has them."""
        sheet = self._list("wishes", _WISHES, ())
        plain = self._book.add_format({"num_format": _TEXT, "align": "left"})
        for row, (subject, *rest) in enumerate(example.WISHES, 1):
            sheet.write_row(row, 0, [f"{EXAMPLE} {subject}", *rest], plain)
        faint = self._book.add_format({"font_color": f"#{GREY}", "italic": True})
        is_example = f'=LEFT($A2,{len(EXAMPLE)})="{EXAMPLE}"'
        sheet.conditional_format(1, 0, _LAST_ROW, 3, {"type": "formula", "criteria": is_example, "format": faint})

    def _grid(self, name: str, rows: Sequence[str], columns: Sequence[str], wish: str) -> None:
        sheet = self._sheet(name, LINE)
        sheet.freeze_panes(1, 1)
        sheet.set_column(0, 0, 28, self._subheading)
        sheet.write_column(1, 0, rows, self._subheading)
        advice = "Update sheets keeps these rows and columns in step with your tracks, sessions and rooms."
        _validate(sheet, (0, 0, _LAST_ROW, 0), title="Names", advice=advice)
        self._penalties(sheet, 1, rows, columns, wish)

    def _penalties(self, sheet: Any, left: int, rows: Sequence[str], columns: Sequence[str], wish: str) -> None:
        """Formats and checks run far to the right, ready for the columns that Update sheets adds."""
        sheet.set_column(left, _LAST_COLUMN, 14, self._penalty)
        sheet.set_row(0, 32, self._penalty_heading)
        sheet.write_row(0, left, columns, self._penalty_heading)
        _validate(sheet, (0, left, 0, _LAST_COLUMN), title="Penalty", advice=f"{wish} {_SCALE}")
        # Only a warning, since the organiser may keep notes to the right.
        _validate(sheet, (1, left, _LAST_ROW, _LAST_COLUMN), {**_PENALTY, "error_type": "warning"})
        for (row, column), penalty in example.PENALTIES[sheet.name].items() if rows else ():
            sheet.write_number(1 + rows.index(row), left + columns.index(column), penalty)

    def _parameters(self) -> None:
        sheet, hours = self._sheet("parameters", GREY), Hours()
        sheet.hide_gridlines(2)
        for column, width in enumerate((30, 17, 4, 37, 13, 9, 40)):
            sheet.set_column(column, column, width)
        sheet.set_row(0, 24)
        sheet.write_row(0, 0, ["Sessions", None], self._heading)
        sheet.write_row(0, 3, ["Weights", None, None, None], self._heading)
        sheet.write_string(0, 5, PRIORITY, self._optional_heading)
        _validate(sheet, (0, 0, 0, 1), title="Sessions", advice="The hours at which presenters can be asked to speak.")
        advice = "The score adds up weight times amount for every rule. Lower is better. A weight of 0 ignores a rule."
        more = "Update sheets adds the rules for wishes and optional columns once you use them."
        _validate(sheet, (0, 3, 0, 4), title="Weights", advice=f"{advice} {more}")
        advice = (
            "Optional. 1 for the rules that come first, 2 for the next. Nothing at 2 is worth any loss at 1, whatever "
            "the weights. Blank is last, so give the clashes a priority too."
        )
        _validate(sheet, (0, 5, 0, 5), title=PRIORITY, advice=advice)
        _validate(sheet, (1, 5, len(RULES), 5), _RANK)
        self._field(sheet, 1, 0, "Local time zone:", "Europe/London", _TEXT, _ZONE)
        for row, title, advice in (
            (2, "Suitable scheduling times", "On the presenter's own clock, a session within these hours is free."),
            (5, "Less suitable scheduling times", "A session within these wider hours costs the penalty below."),
            (9, "Unsuitable scheduling times", "A session at any other hour costs the penalty below."),
        ):
            sheet.write_row(row, 0, [title, None], self._subheading)
            _validate(sheet, (row, 0, row, 1), title=title, advice=advice)
        spans = (3, hours.suitable_from, hours.suitable_to), (6, hours.less_suitable_from, hours.less_suitable_to)
        for row, start, end in spans:
            self._field(sheet, row, 0, "From:", dt.time(*divmod(start, 60)), _TIME, _CLOCK)
            self._field(sheet, row + 1, 0, "To:", dt.time(*divmod(end, 60)), _TIME, _CLOCK)
        self._field(sheet, 8, 0, "Penalty:", hours.less_suitable_penalty, "General", _PENALTY)
        self._field(sheet, 10, 0, "Penalty:", hours.unsuitable_penalty, "General", _PENALTY)
        note = self._book.add_format({"font_color": f"#{GREY}", "indent": 1})
        box = self._book.add_format({"border": 1, "border_color": f"#{LINE}", "align": "center"})
        # Update sheets adds the row of a rule that works without one, once it has a use.
        for row, rule in enumerate((rule for rule in RULES.values() if not rule.default_if_missing), 1):
            self._field(sheet, row, 3, rule.label, rule.default_weight, "General", _PENALTY)
            sheet.write_blank(row, 5, None, box)
            sheet.write_string(row, 6, rule.title + " (0 forbids it)" * (rule.key == "mixed_tracks"), note)

    def _field(self, sheet: Any, row: int, column: int, label: str, value: object, shown: str, check: Check) -> None:
        look = {"bg_color": f"#{FIELD}", "border": 1, "border_color": f"#{LINE}", "align": "right", "num_format": shown}
        sheet.write_string(row, column, label)
        sheet.write(row, column + 1, value, self._book.add_format(look))
        _validate(sheet, (row, column + 1, row, column + 1), check)

    def _lists(self) -> None:
        sheet = self._book.add_worksheet(_LISTS)
        sheet.write_column(0, 0, _ZONES)
        sheet.very_hidden()
        self._book.define_name("CospZones", f"='{_LISTS}'!$A$1:$A${len(_ZONES)}")
        sheet.write_column(0, 1, [verb.value for verb in Verb])
        self._book.define_name("CospWishes", f"='{_LISTS}'!$B$1:$B${len(Verb)}")
        # From the header down, so that deleting the example's rows does not break it.
        lists = {
            "CospTracks": "tracks",
            "CospRooms": "rooms",
            "CospSessions": "sessions",
            "CospReferences": "submissions",
        }
        for name, listing in lists.items():
            self._book.define_name(name, f"=OFFSET({listing}!$A$1,1,0,MAX(2,COUNTA({listing}!$A:$A))-1,1)")


def _validate(
    sheet: Any, cells: tuple[int, int, int, int], check: Check | None = None, title: str = "", advice: str = ""
) -> None:
    prompt = {"input_title": title, "input_message": advice} if advice else {}
    if sheet.data_validation(*cells, {"validate": "any", **(check or {}), **prompt}):
        raise ValueError(f"Excel would refuse the validation of {sheet.name} at {cells}")
