"""Put the two grids together. Low-level is the truth, unless only High-level was edited."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...model import Placement, Schedule, Spot
from ...problems import Problem, errors_first
from .grid import Grids
from .labels import Directory
from .talks import Talks
from .tracks import TrackEdits, edited_tracks


@dataclass(frozen=True)
class Verdict:
    schedule: Schedule | None
    """Valid; None if `problems` has an error."""
    problems: tuple[Problem, ...]
    starts: Mapping[int, Spot]
    """Where the grids want each talk, valid or not."""
    unused: tuple[Problem, ...] = ()
    """The errors about what was typed and has no part in `starts`."""


def read_schedule(
    names: Directory, typed: Grids, written: Grids | None = None, parked: Mapping[int, str] | None = None
) -> Verdict:
    """`written` is the grids as we last wrote them, and `parked` the cells beside Low-level that hold a talk."""
    former = written and Talks(names, written.low)
    talks = Talks(names, typed.low, former)
    problems = talks.problems(parked or {})
    starts = talks.starts()
    strangers = {entry.address for entry in talks.unknown}
    unused = [each for each in problems if each.cell in strangers and each.severity == "error"]
    if not _any_error(problems):
        places = [talks.seats[talk][0].place for talk in range(len(names.conference.submissions))]
        schedule = Schedule(tuple(place for place in places if place is not None))
        low_edited = former is not None and former.spots() != talks.spots()
        moves, trouble = _follow_tracks(names, schedule, typed, written, low_edited)
        problems += trouble
        unused += [] if moves else trouble
        starts |= {talk: _spot(names, place) for talk, place in moves.items()}
        if not _any_error(problems):
            return Verdict(schedule.moved(moves), errors_first(problems), starts)
    elif typed.high and written:
        waiting = [
            typed.high.warning(entry, f"this edit is not followed while {typed.low.sheet} has errors.")
            for entry in edited_tracks(names, typed.high, written.high).values()
        ]
        problems += waiting
        unused += waiting
    return Verdict(None, errors_first(problems), starts, tuple(unused))


def _any_error(problems: list[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


def _spot(names: Directory, place: Placement) -> Spot:
    exists = place.slot < names.conference.sessions[place.session].slots
    return Spot(place.session, place.room, place.slot if exists else None)


def _follow_tracks(
    names: Directory, schedule: Schedule, typed: Grids, written: Grids | None, low_edited: bool
) -> tuple[dict[int, Placement], list[Problem]]:
    high, low = typed
    problems = []
    if written:
        headings = TrackEdits(names, schedule, low, edited_tracks(names, low, written.low, headings=True))
        problems += headings.unknown_tracks()
        problems += [
            low.error(entry, f"{fact}. This row only shows the track: move the talks below it, or clear the cell.")
            for entry, fact in headings.disagreements()
            if entry.text and entry not in headings.unknown
        ]
    if high is None:
        return {}, problems
    edits = TrackEdits(names, schedule, high, edited_tracks(names, high, written and written.high))
    if written is None or written.high is None:
        remedy = f"With no record of which grid was edited, {low.sheet} counts."
        return {}, [high.warning(entry, f"{fact}. {remedy}") for entry, fact in edits.disagreements()]
    if edits.unknown:
        return {}, problems + edits.unknown_tracks()
    if low_edited:
        remedy = "Both grids were edited and they disagree: make them match, or take one of the edits back."
        return {}, problems + [
            high.error(entry, f"{fact} on {low.sheet}. {remedy}") for entry, fact in edits.disagreements()
        ]
    moves, trouble = edits.follow()
    return moves, problems + trouble
