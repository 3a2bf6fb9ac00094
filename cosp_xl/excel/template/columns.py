"""The columns of a new workbook's input sheets: the help on each header, its drop-down or its number check."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...model import POSTER
from ...workbook.reading.priorities import MOST_PRIORITY
from ...workbook.reading.status import LEFT_OUT
from ...workbook.reading.wishes import EXAMPLE

Check = Mapping[str, Any]
"""A data validation, as XlsxWriter takes it."""

TEXT, _DATE, TIME = "@", "yyyy-mm-dd", "hh:mm"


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
PENALTY = _at_least("decimal", 0, "Type a number, 0 or more, or leave the cell blank.")
_NUMBER = _at_least("decimal", 0, "Type a number, or leave the cell blank.")
RANK = {
    "validate": "integer", "criteria": "between", "minimum": 1, "maximum": MOST_PRIORITY,
    "error_message": "Type 1 for the rules that come first, 2 for the next, or leave the cell blank.",
}  # fmt: skip
CLOCK = {
    "validate": "decimal", "criteria": "between", "minimum": 0, "maximum": 1,
    "error_message": "Type a time of day, such as 14:30.",
}  # fmt: skip
_END = _at_least("decimal", 0, "Type a time of day, such as 14:30, or a date and a time.")
_TRACK = _one_of("=CospTracks", "That track is not on the tracks sheet. Remember to add it there.")
ZONE = _one_of("=CospZones", "Other zones work too, written like GMT+5:30 or Europe/Oslo.")
_TYPE = _suggesting([POSTER, "Tutorial", "Workshop", "Demo"])
_ROOM = _suggesting("=CospRooms")
_PEOPLE = "Separate people with commas, or with semicolons if you write Surname, Given."
_TOPICS = 'With yes for "Group by topic" on Start, talks that are alike are put together.'
SCALE = "Blank: fine. 1: rather not. 10: avoid. 100: all but impossible."


class Column(NamedTuple):
    header: str
    width: float
    help: str
    number_format: str = TEXT
    check: Check | None = None
    optional: bool = False
    """Whether most conferences do without it. It then stands last, with a paler header."""


def _optional(header: str, width: float, help: str, check: Check | None = None, shown: str = TEXT) -> Column:
    return Column(header, width, f"Optional. {help}", shown, check, optional=True)


SUBMISSIONS = (
    Column("Reference", 11, "A short code for the talk, different on every row. Update sheets can number them."),
    Column("Title", 34, "Shown in the grids and the programme. Optional."),
    Column("Track", 18, "One of the tracks on the tracks sheet. A talk without a track may join any.", check=_TRACK),
    Column("Required Timeslots", 11, "How many time slots in a row the talk needs. Blank means 1.", "0", _COUNT),
    Column("Order", 7, "The talk's place in its track: 1 for first. Blank or 0 if any place will do.", "0", _ORDER),
    Column(
        "Time Zone",
        19,
        "The zone of an online presenter. Blank for someone on site: no hour then costs anything.",
        check=ZONE,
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
TRACKS = (
    Column("Tracks", 28, "A group of talks on one subject. After a change here, click Update sheets."),
    Column("Chairs", 36, f"Who chairs the track, and so cannot be elsewhere while it runs. {_PEOPLE}"),
    _optional("Audience", 11, "How many people you expect. It is set against each room's Capacity.", _ORDER, "0"),
)
SESSIONS = (
    Column("Sessions", 20, "A block between two breaks, in order of time. After a change here, click Update sheets."),
    Column(
        "Max Number of Timeslots",
        16,
        "How many time slots of equal length the session has, or boards for posters. Blank in every session for "
        "talks: each talk lasts its Minutes. 0: a break.",
        "0",
        _SLOTS,
    ),
    Column(
        "Date",
        24,
        "The day of the session, or several: 2027-07-05 to 2027-07-07; 2027-07-09. A row called Morning then stands "
        "for Mon Morning, Tue Morning and so on.",
        _DATE,
    ),
    Column("Start Time", 12, "When it starts, in the zone on Start.", TIME, CLOCK),
    Column("End Time", 12, "When it ends, in the zone on Start.", TIME, CLOCK),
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
EVENTS = (
    Column("Title", 34, "A keynote, a break or a dinner: anything fixed that is no talk. This sheet may stay empty."),
    Column("Date", 24, "The day of the event, or several: daily, Mon to Wed, or 2027-07-05; 2027-07-07.", _DATE),
    SESSIONS[3],
    Column("End Time", 12, "When it ends. For an end on a later day, type that too: 2027-07-06 16:00.", TIME, _END),
    Column("Room", 20, "One of the rooms, or any other place. Optional.", check=_ROOM),
    Column("Presenters", 26, f"Nobody speaks or chairs during an event of their own. Optional. {_PEOPLE}"),
    Column(
        "Plenary",
        10,
        "Yes or blank: no talk runs meanwhile. No: the event takes only its room and its presenters.",
        check=_one_of(["yes", "no"], "Type yes or no."),
    ),
)
ROOMS = (
    Column("Rooms", 28, "A room, real or online. After a change here, click Update sheets."),
    _optional("Building", 20, "A track is kept within one building where it can be."),
    _optional("Capacity", 11, "The seats. They are set against each talk's or track's Audience.", _ORDER, "0"),
)
VOLUNTEERS = (
    Column("Volunteers", 36, "People who would chair a session, one to a row, for the Chairs tab. It may stay empty."),
)
WISHES = (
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
    Column("Penalty", 10, "Blank means 1. 10: ten times as important. 0: switched off.", "General", PENALTY),
)
