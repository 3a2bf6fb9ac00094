"""Rules about where and when tracks run."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ..model import Cell
from ..phrases import counted, listed
from .view import Finding, View


def track_session(view: View) -> Iterator[Finding]:
    for cell, track in view.track_in.items():
        if penalty := view.conference.track_session.get((track, cell.session)):
            name, session, room = view.track(cell), view.session(cell), view.room(cell)
            sentence = f"{name} runs in {session} ({room}), a session it should avoid"
            yield Finding(penalty, sentence, (name, session, room), (cell,))


def track_room(view: View) -> Iterator[Finding]:
    for cell, track in view.track_in.items():
        if penalty := view.conference.track_room.get((track, cell.room)):
            name, session, room = view.track(cell), view.session(cell), view.room(cell)
            sentence = f"{name} is in {room} in {session}, a room it should avoid"
            yield Finding(penalty, sentence, (name, session, room), (cell,))


def session_room(view: View) -> Iterator[Finding]:
    for cell in view.track_in:
        if penalty := view.conference.session_room.get(cell):
            session, room = view.session(cell), view.room(cell)
            sentence = f"{room} should stay free in {session}, but holds {view.track(cell)}"
            yield Finding(penalty, sentence, (session, room), (cell,))


def side_by_side(view: View) -> Iterator[tuple[Cell, Cell]]:
    """Every pair of cells in one session that hold different tracks, the lower track first."""
    for cells in view.cells_of_session.values():
        for one, other in combinations(sorted(cells, key=view.track_in.__getitem__), 2):
            if view.track_in[one] != view.track_in[other]:
                yield one, other


def about_pair(view: View, one: Cell, other: Cell) -> tuple[str, ...]:
    return (view.session(one), *sorted(f"{view.track(cell)} in {view.room(cell)}" for cell in (one, other)))


def similar_tracks(view: View) -> Iterator[Finding]:
    for one, other in side_by_side(view):
        if penalty := view.conference.similar_tracks.get((view.track_in[one], view.track_in[other])):
            sentence = f"{view.track(one)} and {view.track(other)} are similar, and both run in {view.session(one)}"
            yield Finding(penalty, sentence, about_pair(view, one, other), (one, other))


def rooms_per_track(view: View) -> Iterator[Finding]:
    for cells in view.cells_of_track.values():
        rooms = dict.fromkeys(view.room(cell) for cell in cells)
        if len(rooms) > 1:
            name = view.track(cells[0])
            yield Finding(len(rooms) - 1, f"{name} uses {len(rooms)} rooms: {listed(rooms)}", (name,), tuple(cells))


def parallel_tracks(view: View) -> Iterator[Finding]:
    for cells in view.cells_of_track.values():
        by_session: dict[int, list[Cell]] = defaultdict(list)
        for cell in cells:
            by_session[cell.session].append(cell)
        for parallel in by_session.values():
            if len(parallel) > 1:
                name, session = view.track(parallel[0]), view.session(parallel[0])
                sentence = f"{name} runs against itself in {session}, in {listed(map(view.room, parallel))}"
                yield Finding(len(parallel) - 1, sentence, (name, session), tuple(parallel))


def consecutive_tracks(view: View) -> Iterator[Finding]:
    for cells in view.cells_of_track.values():
        sessions = dict.fromkeys(view.session(cell) for cell in cells)
        if skipped := cells[-1].session - cells[0].session + 1 - len(sessions):
            name = view.track(cells[0])
            sentence = f"{name} runs in {listed(sessions)}, skipping {counted(skipped, 'session')}"
            yield Finding(1, sentence, (name,), tuple(cells))
