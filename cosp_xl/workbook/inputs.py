"""A conference as input sheets: the inverse of reading."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..model import Conference, Event, Number, Verb, Wish, clock, plain
from ..scoring import RULES
from ..scoring.validity import slot_name
from .reading.columns import EVENTS, OPTIONAL_SESSIONS, PINS, SESSIONS, SUBMISSIONS, WISHES
from .reading.days import is_day
from .reading.names import Names, text
from .reading.penalty_columns import header_for
from .reading.priorities import PRIORITY
from .reading.settings import NAME_LABEL
from .reading.sheets import PENALTY_SHEETS
from .reading.splitting import doubt_about, split
from .reading.subjects import Subjects
from .tab import Area, Block, Content, Style, Tab

_HEADER = Style(fill="1F3864", colour="FFFFFF", bold=True)
_CENTRED = Style(align="center")
_TIME = Style(number_format="hh:mm")
_ROWS_TO_FILL = 50

Column = tuple[str, Sequence[Content]]


def input_tabs(conference: Conference) -> list[Tab]:
    """CoSPLib's nine sheets in their usual order, and the events, wishes, volunteers and pins if there are any."""
    names = {
        "track": [track.name for track in conference.tracks],
        "session": [session.name for session in conference.sessions],
        "room": list(conference.rooms),
    }
    return [
        _parameters(conference),
        _submissions(conference, Names("session", names["session"]), Names("room", names["room"])),
        _tracks(conference),
        _sessions(conference),
        _rooms(conference),
        *(
            _penalty_tab(sheet.name, names[sheet.rows], names[sheet.columns], getattr(conference, sheet.field))
            for sheet in PENALTY_SHEETS
        ),
        *([events_tab(events)] if (events := [event for event in conference.events if event.before is None]) else []),
        *([wishes_tab(conference)] if conference.wishes else []),
        *([volunteers_tab(conference.volunteers)] if conference.volunteers else []),
        *([pins_tab(conference)] if conference.pins else []),
    ]


def _in_use(columns: Mapping[str, Sequence[Content]]) -> list[Column]:
    """The optional columns that hold something."""
    return [(header, values) for header, values in columns.items() if any(value is not None for value in values)]


def _rows(columns: Iterable[Column]) -> list[list[Content]]:
    return [*map(list, zip(*([header, *values] for header, values in columns), strict=True))]


def _tracks(conference: Conference) -> Tab:
    tracks = conference.tracks
    usual: list[Column] = [
        ("Tracks", [track.name for track in tracks]),
        ("Chairs", [people_cell(track.chairs) for track in tracks]),
    ]
    return _list_tab("tracks", _rows([*usual, *_in_use({"Audience": [track.audience for track in tracks]})]))


def _rooms(conference: Conference) -> Tab:
    rooms = range(len(conference.rooms))
    buildings, seats = [*map(conference.buildings.get, rooms)], [*map(conference.capacities.get, rooms)]
    return _list_tab(
        "rooms", _rows([("Rooms", conference.rooms), *_in_use({"Building": buildings, "Capacity": seats})])
    )


def wishes_tab(conference: Conference | None = None) -> Tab:
    """A row for each wish, or else the header alone."""
    rows: list[list[Content]] = [[*WISHES]]
    if conference is None or not conference.wishes:
        return replace(_list_tab("wishes", rows), widths=[30, 24, 30, 11])
    subjects = Subjects(conference)
    for wish in conference.wishes:
        penalty = None if wish.penalty == 1 else plain(wish.penalty)
        subject, other = _subject_and_object(conference, subjects, wish)
        rows.append([subject, wish.verb.value, other, penalty])
    return _list_tab("wishes", rows, Block(Style(align="left"), [Area(1, 2, len(rows) - 1, 2)]))


def _subject_and_object(conference: Conference, subjects: Subjects, wish: Wish) -> tuple[str, Content]:
    kind = "person" if wish.person else "track" if wish.talk is None else "talk"
    names = subjects.names[kind].names
    subject = subjects.spelt(kind, wish.person or names[wish.talk or wish.track or 0])
    if wish.time:
        return subject, f"{wish.date or ''} {wish.time:%H:%M}".strip()
    if wish.other is not None:
        return subject, wish.other if wish.verb == Verb.AT_MOST_DAYS else subjects.spelt(kind, names[wish.other])
    return subject, "; ".join(_sessions_or_days(conference, wish.sessions)) or None


def _sessions_or_days(conference: Conference, sessions: Sequence[int]) -> list[str]:
    """A day stands for its sessions, where it has several and all are meant."""
    named, dates = [], [session.date for session in conference.sessions]
    for session in sessions:
        name, day = conference.sessions[session].name, [at for at, date in enumerate(dates) if date == dates[session]]
        if all(dates) and len(day) > 1 and set(day) <= set(sessions):
            is_taken = any(each.name == str(dates[session]) for each in conference.sessions)
            named.append(f"{dates[session]}{' (day)' * is_taken}")
        else:
            named.append(f"{name} (session)" if is_day(name) else name)
    return [*dict.fromkeys(named)]


def volunteers_tab(volunteers: Sequence[str] = ()) -> Tab:
    return _list_tab("volunteers", [["Volunteers"], *([people_cell((name,))] for name in volunteers)])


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
                None if slot is None else _slot(conference, session, slot),
            ]
        )
    times = [Area(row, 4, row, 4) for row, values in enumerate(rows) if isinstance(values[4], dt.time)]
    return _list_tab("pins", rows, *([Block(_TIME, times)] if times else []))


def _slot(conference: Conference, session: int | None, slot: int) -> Content:
    held = None if session is None else conference.sessions[session]
    span = clock.slot_span(conference, held, slot) if held and held.timed else None
    if span is None:
        return slot + 1
    name = slot_name(conference, session, slot)
    return name if name.endswith(clock.TURNS) else span[0].time()


def _penalty_tab(
    name: str, down: Sequence[str], across: Sequence[str], penalties: Mapping[tuple[int, int], Number]
) -> Tab:
    rows: list[list[Content]] = [[None, *across]]
    rows += [[title, *(_penalty(penalties.get((r, c))) for c in range(len(across)))] for r, title in enumerate(down)]
    names = Block(Style(bold=True), [Area(0, 0, len(down), 0)])
    return _list_tab(name, rows, names, Block(_CENTRED, [Area(0, 1, len(down), max(len(across), 1))]))


def _submissions(conference: Conference, sessions: Names, rooms: Names) -> Tab:
    talks, timed = conference.submissions, conference.timed
    usual: Sequence[Sequence[Content]] = [
        [talk.reference for talk in talks],
        [conference.track_name(talk.track) or "-" for talk in talks],
        [None if timed and talk.poster else talk.slots for talk in talks],
        [talk.order for talk in talks],
        [talk.zone for talk in talks],
        [people_cell(talk.presenters) for talk in talks],
        [people_cell(talk.attendees) for talk in talks],
        [talk.title or None for talk in talks],
    ]
    headers = ["Minutes" if timed and header == "Required Timeslots" else header for header in SUBMISSIONS]
    columns = [*zip(headers, usual, strict=True)]
    if any(session.type for session in conference.sessions):
        columns.append(("Type", [talk.type or None for talk in talks]))
    columns += _in_use(
        {
            "Other Tracks": [_several(map(conference.track_name, talk.other_tracks)) for talk in talks],
            "Relative Order": [None if talk.relative_order is None else plain(talk.relative_order) for talk in talks],
            "Audience": [talk.audience for talk in talks],
            "Keywords": [talk.keywords or None for talk in talks],
            "Abstract": [talk.abstract or None for talk in talks],
        }
    )
    if any(talk.online for talk in talks):
        columns.append(("Mode", ["online" if talk.online else "onsite" for talk in talks]))
    first_penalty = len(columns)
    for index, name in enumerate(sessions.names):
        penalties = [_penalty(talk.session_penalties.get(index)) for talk in talks]
        columns.append((header_for(name, "session", rooms), penalties))
    for index, name in enumerate(rooms.names):
        penalties = [_penalty(talk.room_penalties.get(index)) for talk in talks]
        columns.append((header_for(name, "room", sessions), penalties))
    numbers = [Area(0, 2, len(talks), 3), Area(0, first_penalty, len(talks), max(len(columns) - 1, first_penalty))]
    return _list_tab("submissions", _rows(columns), Block(_CENTRED, numbers))


def _sessions(conference: Conference) -> Tab:
    rows: list[list[Content]] = [[*SESSIONS, *OPTIONAL_SESSIONS]]
    for index, each in enumerate((*conference.sessions, None)):
        breaks = (event for event in conference.events if event.before == index)
        rows += [[event.title, 0, *_period(event), None, event.room or None, None, None] for event in breaks]
        if each:
            rooms = _several(conference.rooms[room] for room in each.rooms)
            optional = (each.changeover or None, rooms, each.type or None, each.preferred_slots)
            rows.append([each.name, None if each.timed else each.slots, each.date, each.start, each.end, *optional])
    kept = [at for at in range(len(rows[0])) if at < len(SESSIONS) or any(row[at] for row in rows[1:])]
    last = max(len(rows) - 1, 1)
    centred = Block(_CENTRED, [Area(0, 1, last, 5 if 5 in kept else 4)])
    return _list_tab("sessions", [[row[at] for at in kept] for row in rows], *_periods(2, last), centred)


def events_tab(events: Sequence[Event]) -> Tab:
    rows: list[list[Content]] = [[*EVENTS]]
    for each in events:
        plenary = "yes" if each.plenary else "no"
        rows.append([each.title, *_period(each), each.room or None, people_cell(each.presenters), plenary])
    last = len(events) or _ROWS_TO_FILL
    tab = _list_tab("events", rows, *_periods(1, last), Block(_CENTRED, [Area(0, 1, last, 3)]))
    return tab if events else replace(tab, widths=[34, 13, 13, 13, 20, 28, 11])


def _period(event: Event) -> tuple[Content, Content, Content]:
    """An end on a later day is text, as the format of its column would hide the date."""
    return event.date, event.start, f"{event.last_day} {event.end:%H:%M}" if event.last_day else event.end


def _periods(column: int, last: int) -> list[Block]:
    """The formats of a date, a start and an end, from this column on."""
    dates = Block(Style(number_format="yyyy-mm-dd"), [Area(1, column, last, column)])
    return [dates, Block(_TIME, [Area(1, column + 1, last, column + 2)])]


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
    ranks = conference.priorities
    right: list[tuple[Content, ...]] = [("Weights", None, *[PRIORITY] * bool(ranks))]
    right += [
        (rule.label, plain(conference.weight(key)), *[ranks.get(key)] * bool(ranks))
        for key, rule in RULES.items()
        if rule.original or key in conference.weights or key in ranks
    ]
    left += [(None, None)] * (len(right) - len(left))
    return Tab(
        "parameters",
        [[*one, None, *other] for one, other in zip(left, right, strict=True)],
        blocks=[
            Block(_HEADER, [Area(0, 0, 0, 1), Area(0, 3, 0, 4 + bool(ranks))]),
            Block(Style(bold=True), [Area(row, 0, row, 0) for row in (2, 5, 9)]),
            Block(Style(align="right"), [Area(1, 1, 10, 1)]),
            Block(_TIME, [Area(3, 1, 4, 1), Area(6, 1, 7, 1)]),
        ],
        widths=[31, min(max(18, len(conference.name) + 2), 48), 3, 37, 12, *[10] * bool(ranks)],
        gridlines=True,
    )


def _list_tab(name: str, rows: Sequence[Sequence[Content]], *blocks: Block) -> Tab:
    widths = [min(max(8, *(len(text(value)) for value in column)) + 3, 48) for column in zip(*rows, strict=True)]
    header = Block(_HEADER, [Area(0, 0, 0, len(widths) - 1)])
    return Tab(name, rows, blocks=[*blocks, header], widths=widths, frozen=(1, 1), gridlines=True)


def people_cell(people: Sequence[str]) -> str | None:
    """With commas, as CoSPLib has them, unless those could be misread."""
    with_commas = ", ".join(people)
    if split(with_commas) == list(people) and not doubt_about(with_commas):
        return with_commas or None
    return "; ".join(people) + (";" if len(people) == 1 else "")


def _several(names: Iterable[str]) -> str | None:
    """A number alone could be read as a count."""
    joined = "; ".join(names)
    return joined + ";" * joined.isdecimal() or None


def _penalty(penalty: Number | None) -> Content:
    return plain(penalty) if penalty else None


def _clock(minutes: int) -> dt.time:
    """The end of the day is 00:00, as it is read."""
    return dt.time(*divmod(minutes % (24 * 60), 60))
