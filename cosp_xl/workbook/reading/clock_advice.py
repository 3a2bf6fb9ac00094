"""Warnings about how the sessions and the events lie in time."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...model import Conference, Event, Timetable
from ...phrases import listed
from ...scoring.double_bookings import event_clashes
from ..book import address
from .columns import Columns
from .names import quoted
from .numbers import is_nothing

_FAR = dt.timedelta(weeks=4)


class Row(NamedTuple):
    """Where a session or an event was read."""

    columns: Columns
    row: int

    @property
    def cell(self) -> tuple[str, str]:
        return self.columns.sheet.name, address(self.row, min(self.columns.found.values()))

    def warn(self, header: str, message: str, topic: str = "") -> None:
        found = self.columns.found
        self.columns.sheet.warn(self.row, found.get(header, min(found.values())), message, topic)


def advise_on_clock(conference: Conference, sessions: Sequence[Row], events: Sequence[Row]) -> None:
    """One warning for each kind of oddity, however many sessions have it, and one for each odd event."""
    timetable = Timetable(conference)
    for odd, header, message in _odd_sessions(timetable):
        if odd:
            sessions[min(odd)].warn(header, message.format(listed(conference.sessions[s].name for s in sorted(odd))))
    for index, (event, row) in enumerate(zip(conference.events, events, strict=True)):
        if trouble := _out_of_time(timetable, event, timetable.event_spans[index] is not None):
            row.warn(*trouble, "events' times")
        elif event.before is None and is_nothing(row.columns.sheet.at(row.row, row.columns["Plenary"])):
            taken = [conference.sessions[s].name for s, during in enumerate(timetable.events_during) if index in during]
            if taken and not conference.timed:
                message = (
                    f"no talk of {listed(taken)} can run during {quoted(event.title)}, which is taken to be plenary."
                )
                row.warn("Plenary", f'{message} Type yes or no under "Plenary".', "plenary events")
    for index, sentence in dict(sorted(event_clashes(timetable), reverse=True)).items():
        events[index].warn("Start Time", f"{sentence}. Check their times.", "events that overlap")


def _odd_sessions(timetable: Timetable) -> Iterator[tuple[list[int], str, str]]:
    """Some sessions, the column to point at, and a message with a place for their names."""
    conference = timetable.conference
    sessions, everyone = conference.sessions, range(len(conference.sessions))
    dated = {s: date for s in everyone if (date := sessions[s].date)}
    untimed = [s for s in everyone if sessions[s].start is None or sessions[s].end is None]
    if dated:
        yield [s for s in everyone if s not in dated], "Date", "no date is given for {}. Type one in each row."
    elif not untimed and not any(timetable.spans) and any(each.timed or each.rooms for each in sessions):
        yield [*everyone], "Date", "{} have no dates, so clashes between them cannot be found. Type one in each row."
    if any(session.start is not None or session.end is not None for session in sessions):
        yield untimed, "Start Time", "the start or end of {} is missing, so time zones are not considered there."
    distant = [b for a, b in pairwise(sorted(dated, key=dated.__getitem__)) if dated[b] - dated[a] >= _FAR]
    yield distant, "Date", "four weeks or more pass before {}. Check that day and month have not changed places."
    starts = {s: (date, sessions[s].start or dt.time()) for s, date in dated.items()}
    if not timetable.by_clock or any(talk.ordered for talk in conference.submissions):
        judged = "Order is" if timetable.by_clock else "Order and gaps are"
        yield (
            [b for a, b in pairwise(starts) if starts[b] < starts[a]],
            "Date",
            f"the sessions are not in time order, at {{}}. {judged} judged by the rows of this sheet, so sort them.",
        )
    yield (
        [s for s in everyone if not timetable.stretches[s]],
        "Start Time",
        'plenary events leave no place in {}. If that is not meant, type no under "Plenary" on the events sheet.',
    )
    rooms = [set(conference.rooms_of(s)) if others else set() for s, others in enumerate(timetable.overlapping)]
    yield (
        [s for s in everyone if any(not rooms[s].isdisjoint(rooms[other]) for other in timetable.overlapping[s])],
        "Start Time",
        "{} overlap in time with other sessions that use the same rooms, so two talks may need one room at once. "
        'Check the times, or list each session\'s own rooms under "Rooms".',
    )
    if any(talk.attendees for talk in conference.submissions):
        yield (
            [s for s in everyone if timetable.overlapping[s]],
            "Start Time",
            "attendees' clashes are looked for only within a session, and not between {}, which overlap.",
        )


def _out_of_time(timetable: Timetable, event: Event, placed: bool) -> tuple[str, str] | None:
    """A column and a warning, if an event cannot be compared with the sessions."""
    sessions = timetable.conference.sessions
    days = [session.date for session in sessions if session.date]
    idle = f"so talks are not kept clear of {quoted(event.title)}."
    if event.before is not None and not (event.start and event.end and days):
        return None  # Its row says where it stands.
    if event.start is None or event.end is None:
        return "End Time" if event.start else "Start Time", f"the start or end is missing, {idle} Type both."
    if not any(session.start and session.end for session in sessions):
        return "Start Time", f"the sessions have no times, {idle} Give each session its date, start and end."
    if not days and (event.date or not placed):
        return "Date", f"the sessions have no dates, {idle} Give each session and each event its date."
    if not placed:
        return "Date", f"the date is missing, {idle} Type its day, several days, or daily."
    if event.date and all(abs(event.date - day) >= _FAR for day in days):
        return "Date", f"{quoted(event.title)} is four weeks or more from every session. Check its date."
    return None
