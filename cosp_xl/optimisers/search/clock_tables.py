"""The tables for costs that go by the clock."""

from collections.abc import Callable, Sequence

import numpy as np

from ...model import Number, Timetable
from ...scoring import Cost
from ...scoring.terms import ClockOverlaps, DuringEvents
from . import data
from .data import NONE, Array, Tables
from .layout import spans_of


def with_clock(tables: Tables, timetable: Timetable, costs: Sequence[Cost], whole: Callable[[Number], int]) -> Tables:
    """The tables with times, rival cells and events, if any cost needs them."""
    during = [(whole(weight), term) for _, weight, term in costs if isinstance(term, DuringEvents)]
    tables.facts.room_clash_cost = sum(whole(weight) for _, weight, term in costs if isinstance(term, ClockOverlaps))
    if not (during or tables.facts.room_clash_cost):
        return tables
    tables.facts.clock, cells = 1, tables.cells
    times = [_times(timetable, session) for session in range(len(tables.sessions))]
    cells.first_time = spans_of([*map(len, times)])[0][cells.session]
    rivals = [
        tables.cell_at[timetable.overlapping[session], room] for session, room in cells[["session", "room"]].tolist()
    ]
    rivals = [each[each != NONE] for each in rivals]
    cells.first_rival, cells.end_rival = spans_of([*map(len, rivals)])
    events, event_talk = _events(tables, timetable, during)
    tables.facts.room_events = events.in_room.any()
    return tables._replace(
        times=np.concatenate(times), rivals=np.concatenate(rivals), events=events, event_talk=event_talk
    )


def _times(timetable: Timetable, session: int) -> Array:
    """When each slot starts, and the last ends. All 0, which overlaps nothing, where that is not known."""
    spans = [timetable.during(session, slot) or (0, 0) for slot in range(timetable.conference.sessions[session].slots)]
    starts = spans[:1] if timetable.conference.sessions[session].poster else spans
    return np.array([*(start for start, _ in starts), spans[-1][1]], np.int64)


def _events(tables: Tables, timetable: Timetable, terms: Sequence[tuple[int, DuringEvents]]) -> tuple[Array, Array]:
    conference = timetable.conference
    rows = [(cost, term, event) for cost, term in terms for event in term.needing]
    event_talk = np.zeros((len(rows), len(tables.talks)), np.int8)
    for row, (_, term, event) in enumerate(rows):
        event_talk[row, list(term.needing[event])] = 1
        event_talk[row, [talk for waived, talk in term.waived if waived == event]] = -1
    by_cell = [
        [
            (*(timetable.event_spans[event] or ()), conference.events[event].room == conference.rooms[room], row, cost)
            for row, (cost, _, event) in enumerate(rows)
            if event in timetable.events_during[session]
        ]
        for session, room in tables.cells[["session", "room"]].tolist()
    ]
    tables.cells.first_event, tables.cells.end_event = spans_of([*map(len, by_cell)])
    events = data.records(sum(map(len, by_cell)), data.EVENT)
    events[:] = [event for each in by_cell for event in each]
    return events, event_talk
