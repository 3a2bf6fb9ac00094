"""Pin and Unpin: both edit the pins sheet, and then show the pins in the grids."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from ..model import Conference, Pin, Placement, Schedule, Spot
from ..phrases import counted, listed
from ..problems import InputError
from ..scoring.obstacles import obstacles
from ..scoring.validity import describe_pin
from ..workbook.book import Source, Table
from ..workbook.inputs import pins_tab
from ..workbook.reading.columns import PINS, Columns
from ..workbook.reading.sheet import Log, Sheet
from ..workbook.tab import Tab
from . import results
from .checking import snapshot
from .desk import Desk
from .outcome import Outcome
from .scoring import rescored
from .selection import Chosen, Selection, chosen, index_of

Level = Literal["session", "room", "slot"]
LEVELS = ("session", "room", "slot")


def _spot(level: str, place: Placement, whole_cell: bool = False) -> Spot:
    spots = {
        "session": Spot(place.session),
        "room": Spot(room=place.room),
        "slot": Spot(place.session, place.room, None if whole_cell else place.slot),
    }
    if level not in spots:
        raise InputError(f'There is no kind of pin "{level}". Choose from: {", ".join(LEVELS)}.')
    return spots[level]


def _selected(desk: Desk, selection: Selection) -> Chosen:
    found = chosen(desk, selection)
    if not found.talks and not found.tracks:
        raise InputError("Select some talks on Low-level or Programme, or some tracks on High-level, and try again.")
    return found


def _where_they_stand(desk: Desk, subjects: Chosen, level: str) -> Outcome:
    schedule = desk.verdict.schedule
    if schedule is None:
        return results.broken(desk, desk.verdict.problems)
    pins = [Pin(_spot(level, schedule.placements[talk]), submission=talk) for talk in subjects.talks]
    pins += [Pin(_spot(level, Placement(*cell, 0), whole_cell=True), track=track) for track, cell in subjects.tracks]
    return _add(desk, list(dict.fromkeys(pins)))


def pin(source: Source, selection: Selection, level: Level) -> Outcome:
    """Keep the selected talks or tracks in their session, in their room, or exactly where they are."""
    desk = Desk(source)
    return _where_they_stand(desk, _selected(desk, selection), level)


def _subject(desk: Desk, talk: str | None, track: str | None) -> Pin:
    if (talk is None) == (track is None):
        raise InputError("Name either a talk or a track.")
    return Pin(Spot(), index_of(desk.names.talks, talk), index_of(desk.names.tracks, track))


def pin_by_name(
    source: Source,
    *,
    talk: str | None = None,
    track: str | None = None,
    session: str | None = None,
    room: str | None = None,
    slot: int | None = None,
    level: str | None = None,
) -> Outcome:
    """Pin to the given session, room and slot (from 1), or else to where the talk or track stands, at `level`."""
    desk = Desk(source)
    subject = _subject(desk, talk, track)
    spot = Spot(index_of(desk.names.sessions, session), index_of(desk.names.rooms, room), slot and slot - 1)
    if spot != Spot():
        if level is not None:
            raise InputError("Either give a session, room or slot, or keep the present one, but not both.")
        return _add(desk, [replace(subject, spot=spot)])
    if subject.submission is not None:
        return _where_they_stand(desk, Chosen([subject.submission], []), level or "slot")
    schedule = desk.verdict.schedule or Schedule(())
    talks = desk.conference.pinned_talks(subject)
    if not talks:
        raise InputError(f'The track "{track}" has no talks to pin.')
    cells = sorted({schedule.placements[talk].cell for talk in talks}) if schedule.placements else []
    return _where_they_stand(desk, Chosen([], [(subject.track or 0, cell) for cell in cells]), level or "slot")


def _supersedes(new: Pin, old: Pin) -> bool:
    """A talk has one session and one room; a track may be pinned to several sessions."""
    if (new.submission, new.track) != (old.submission, old.track):
        return False
    if new.submission is not None:
        return any(None not in parts for parts in zip(new.spot, old.spot, strict=True))
    return new.spot.session == old.spot.session


def _add(desk: Desk, pins: Sequence[Pin]) -> Outcome:
    conference = desk.conference
    dropped = [index for index, old in enumerate(conference.pins) if any(_supersedes(new, old) for new in pins)]
    kept = [old for index, old in enumerate(conference.pins) if index not in dropped]
    known = {obstacle.message for obstacle in obstacles(conference)}
    for obstacle in obstacles(replace(conference, pins=(*kept, *pins))):
        if obstacle.message not in known:
            raise InputError(f"{obstacle.message} Nothing was pinned.")
    return _rewrite(desk, dropped, pins, f"{counted(len(pins), 'pin')} set: {_described(conference, pins)}.")


def _described(conference: Conference, pins: Sequence[Pin]) -> str:
    return listed((describe_pin(conference, each) for each in pins), 3)


def unpin(source: Source, selection: Selection) -> Outcome:
    """Remove the pins of the selected talks or track cells, or those in the selected rows of the pins sheet."""
    desk = Desk(source)
    pins = desk.conference.pins
    if selection.sheet == desk.reading.sheets.get("pins"):
        return _remove(desk, [index for index, row in enumerate(_rows(desk)) if selection.covers(row)])
    talks, tracks = _selected(desk, selection)
    return _remove(
        desk,
        [
            index
            for index, each in enumerate(pins)
            if each.submission in talks
            or any(each.track == track and each.spot.session in (None, cell.session) for track, cell in tracks)
        ],
    )


def unpin_by_name(source: Source, *, talk: str | None = None, track: str | None = None) -> Outcome:
    desk = Desk(source)
    subject = _subject(desk, talk, track)
    pins = desk.conference.pins
    return _remove(desk, [index for index, each in enumerate(pins) if replace(each, spot=Spot()) == subject])


def _remove(desk: Desk, dropped: Sequence[int]) -> Outcome:
    if not dropped:
        return Outcome(True, "Nothing was pinned there.", conference=desk.conference)
    return _rewrite(desk, dropped, (), f"{counted(len(dropped), 'pin')} removed.")


def _rows(desk: Desk) -> list[int]:
    """The row of each pin."""
    cells = (desk.reading.locate("pin", index)[1] for index in range(len(desk.conference.pins)))
    return [int("".join(filter(str.isdecimal, cell))) - 1 for cell in cells]


def _edited_sheet(desk: Desk, table: Table, dropped: Sequence[int], added: Tab) -> Tab:
    """The organiser's own pins sheet, with its other columns and rows as they are."""
    layout = Columns(Sheet(table, Log()), PINS)
    rows = [list(row) for row in table.rows]

    def put(row: int, column: int, value: object) -> None:
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row] += [None] * (column + 1 - len(rows[row]))
        rows[row][column] = value  # type: ignore[call-overload]

    columns = dict(layout.found)
    for header in PINS:
        if header not in columns:
            columns[header] = max(map(len, rows), default=0)
            put(layout.top, columns[header], header)
    pin_rows = _rows(desk)
    for index in dropped:
        for column in columns.values():
            put(pin_rows[index], column, None)
    free = 1 + max(row for row, values in enumerate(rows) if any(value is not None for value in values))
    for row, values in enumerate(added.rows[1:], free):
        for header, value in zip(PINS, values, strict=True):
            put(row, columns[header], value)
    return Tab(table.name, rows, values_only=True)  # type: ignore[arg-type]


def _rewrite(desk: Desk, dropped: Sequence[int], added: Sequence[Pin], headline: str) -> Outcome:
    tab = pins_tab(replace(desk.conference, pins=tuple(added)))
    if name := desk.reading.sheets.get("pins"):
        tab = _edited_sheet(desk, desk.read(name), dropped, tab)
    book = snapshot(desk)
    book.write([tab])
    after = Desk(book)
    if after.typed is None or after.verdict.schedule is None:
        return Outcome(True, headline, problems=after.warnings, tabs=[tab], conference=after.conference)
    outcome = rescored(after)
    return replace(outcome, headline=headline, lines=[outcome.headline], tabs=[tab, *outcome.tabs])
