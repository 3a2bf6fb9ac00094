"""A conference as input sheets: the inverse of reading."""

import datetime as dt
from collections.abc import Mapping, Sequence

from ..model import Conference, Number, plain
from ..scoring import RULES
from .reading.columns import PINS, ROOMS, SESSIONS, SUBMISSIONS, TRACKS
from .reading.names import Names, text
from .reading.settings import NAME_LABEL
from .reading.sheets import PENALTY_SHEETS
from .reading.splitting import doubt_about, split
from .reading.wishes import header_for
from .tab import Area, Block, Content, Style, Tab

_HEADER = Style(fill="1F3864", colour="FFFFFF", bold=True)
_CENTRED = Style(align="center")
_TIME = Style(number_format="hh:mm")


def input_tabs(conference: Conference) -> list[Tab]:
    """CoSPLib's nine sheets in their usual order, and the pins if there are any."""
    names = {
        "track": [track.name for track in conference.tracks],
        "session": [session.name for session in conference.sessions],
        "room": list(conference.rooms),
    }
    return [
        _parameters(conference),
        _submissions(conference, Names("session", names["session"]), Names("room", names["room"])),
        _list_tab("tracks", [[*TRACKS], *([track.name, _people(track.chairs)] for track in conference.tracks)]),
        _sessions(conference),
        _list_tab("rooms", [[*ROOMS], *([room] for room in conference.rooms)]),
        *(
            _penalty_tab(sheet.name, names[sheet.rows], names[sheet.columns], getattr(conference, sheet.field))
            for sheet in PENALTY_SHEETS
        ),
        *([pins_tab(conference)] if conference.pins else []),
    ]


def pins_tab(conference: Conference) -> Tab:
    rows: list[list[Content]] = [[*PINS]]
    for pin in conference.pins:
        session, room, slot = pin.spot
        rows.append(
            [
                None if pin.submission is None else conference.submissions[pin.submission].reference,
                None if pin.track is None else conference.tracks[pin.track].name,
                None if session is None else conference.sessions[session].name,
                None if room is None else conference.rooms[room],
                None if slot is None else slot + 1,
            ]
        )
    return _list_tab("pins", rows)


def _penalty_tab(
    name: str, down: Sequence[str], across: Sequence[str], penalties: Mapping[tuple[int, int], Number]
) -> Tab:
    rows: list[list[Content]] = [[None, *across]]
    rows += [[title, *(_penalty(penalties.get((r, c))) for c in range(len(across)))] for r, title in enumerate(down)]
    names = Block(Style(bold=True), [Area(0, 0, len(down), 0)])
    return _list_tab(name, rows, names, Block(_CENTRED, [Area(0, 1, len(down), max(len(across), 1))]))


def _submissions(conference: Conference, sessions: Names, rooms: Names) -> Tab:
    rows: list[list[Content]] = [
        [
            *SUBMISSIONS,
            *(header_for(name, "session", rooms) for name in sessions.names),
            *(header_for(name, "room", sessions) for name in rooms.names),
        ]
    ]
    rows += [
        [
            talk.reference,
            conference.tracks[talk.track].name,
            talk.slots,
            talk.order,
            talk.zone,
            _people(talk.presenters),
            _people(talk.attendees),
            talk.title or None,
            *(_penalty(talk.session_penalties.get(session)) for session in range(len(sessions))),
            *(_penalty(talk.room_penalties.get(room)) for room in range(len(rooms))),
        ]
        for talk in conference.submissions
    ]
    last, first_penalty = len(conference.submissions), len(SUBMISSIONS)
    numbers = [Area(0, 2, last, 3), Area(0, first_penalty, last, max(len(rows[0]) - 1, first_penalty))]
    return _list_tab("submissions", rows, Block(_CENTRED, numbers))


def _sessions(conference: Conference) -> Tab:
    rows: list[list[Content]] = [[*SESSIONS]]
    rows += [[each.name, each.slots, each.date, each.start, each.end] for each in conference.sessions]
    last = max(len(conference.sessions), 1)
    dates = Block(Style(number_format="yyyy-mm-dd"), [Area(1, 2, last, 2)])
    return _list_tab(
        "sessions", rows, dates, Block(_TIME, [Area(1, 3, last, 4)]), Block(_CENTRED, [Area(0, 1, last, 4)])
    )


def _parameters(conference: Conference) -> Tab:
    hours = conference.hours
    left: list[tuple[Content, Content]] = [
        ("Sessions", None),
        ("Local time zone:", conference.zone),
        ("Suitable scheduling times", None),
        ("From:", _clock(hours.suitable_from)),
        ("To:", _clock(hours.suitable_to)),
        ("Less suitable scheduling times", None),
        ("From:", _clock(hours.less_suitable_from)),
        ("To:", _clock(hours.less_suitable_to)),
        ("Penalty:", plain(hours.less_suitable_penalty)),
        ("Unsuitable scheduling times", None),
        ("Penalty:", plain(hours.unsuitable_penalty)),
        (None, None),
        (NAME_LABEL, conference.name) if conference.name else (None, None),
    ]
    right: list[tuple[Content, Content]] = [("Weights", None)]
    right += [(rule.label, plain(conference.weight(key))) for key, rule in RULES.items()]
    left += [(None, None)] * (len(right) - len(left))
    return Tab(
        "parameters",
        [[*one, None, *other] for one, other in zip(left, right, strict=True)],
        blocks=[
            Block(_HEADER, [Area(0, 0, 0, 1), Area(0, 3, 0, 4)]),
            Block(Style(bold=True), [Area(row, 0, row, 0) for row in (2, 5, 9)]),
            Block(Style(align="right"), [Area(1, 1, 10, 1)]),
            Block(_TIME, [Area(3, 1, 4, 1), Area(6, 1, 7, 1)]),
        ],
        widths=[31, min(max(18, len(conference.name) + 2), 48), 3, 37, 12],
        gridlines=True,
    )


def _list_tab(name: str, rows: Sequence[Sequence[Content]], *blocks: Block) -> Tab:
    widths = [min(max(8, *(len(text(value)) for value in column)) + 3, 48) for column in zip(*rows, strict=True)]
    header = Block(_HEADER, [Area(0, 0, 0, len(widths) - 1)])
    return Tab(name, rows, blocks=[*blocks, header], widths=widths, frozen=(1, 1), gridlines=True)


def _people(people: Sequence[str]) -> str | None:
    """With commas, as CoSPLib has them, unless those could be misread."""
    with_commas = ", ".join(people)
    if split(with_commas) == list(people) and not doubt_about(with_commas):
        return with_commas or None
    return "; ".join(people) + (";" if len(people) == 1 else "")


def _penalty(penalty: Number | None) -> Content:
    return plain(penalty) if penalty else None


def _clock(minutes: int) -> dt.time:
    """The end of the day is 00:00, as it is read."""
    return dt.time(*divmod(minutes % (24 * 60), 60))
