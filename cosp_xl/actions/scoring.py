"""Actions on the schedule that a workbook holds: Re-evaluate, Undo and Share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..model import Conference, Schedule
from ..phrases import counted, listed
from ..problems import InputError, Problem
from ..scoring import faults, score
from ..scoring.talks import local_hours
from ..workbook import record
from ..workbook.book import MemoryBook, Source
from ..workbook.grids.grid import Grid, Grids, read_solution
from ..workbook.grids.verdict import Verdict, read_schedule
from ..workbook.reading.names import key
from ..workbook.record import Version
from ..workbook.tabs import times
from ..workbook.tabs.names import HIGH, LOW
from . import results
from .desk import Desk
from .outcome import Outcome

_UNKNOWN_ORIGIN = "Read from the grids"


def story_of(desk: Desk, version: Version, schedule: Schedule) -> Version:
    """Where a schedule read from the grids came from. What was said of it holds only while nothing has changed."""
    now = times.places(desk.conference, schedule)
    moved = any(now[name][:3] != place[:3] for name, place in version.places.items() if name in now)
    same = not moved and version.remarks and version.score == str(score(desk.conference, schedule).objective)
    same = same and not (version.edition == 1 and _on_site_hours_were_charged(desk.conference))
    origin = version.origin or _UNKNOWN_ORIGIN
    return replace(version, origin=origin, by_hand=version.by_hand or moved, remarks=version.remarks if same else ())


def _on_site_hours_were_charged(conference: Conference) -> bool:
    """Whether edition 1 priced some session for talks without a zone, so that its proofs may hold no longer."""
    on_site = conference.weight("time_zone") and any(talk.zone is None for talk in conference.submissions)
    sessions = range(len(conference.sessions) if on_site else 0)
    return any(local_hours(conference, session, conference.zone).penalty for session in sessions)


def evaluate(source: Source, schedule_from: Source | None = None) -> Outcome:
    """Score the workbook's own grids, or take the schedule of a CoSPLib solution or of another workbook of ours."""
    desk = Desk(source)
    if schedule_from is not None:
        return _adopt(desk, _verdict_on(Desk(schedule_from, desk.reading)), "Taken from another file")
    return rescored(desk)


def rescored(desk: Desk) -> Outcome:
    verdict = desk.verdict
    if verdict.schedule is None:
        return results.broken(desk, verdict.problems)
    story = story_of(desk, desk.record.current, verdict.schedule)
    return results.scored(desk, verdict.schedule, story, problems=verdict.problems)


def _verdict_on(other: Desk) -> Verdict:
    solution = next((name for name in other.sheet_names() if key(name) == "sol"), None)
    if other.table_of(LOW) is not None:
        notes = Problem("warning", "The other file has notes typed on its tabs. They are not copied: read them there.")
        return replace(other.verdict, problems=(*other.verdict.problems, *[notes] * other.has_notes()))
    if solution is None:
        raise InputError(f'The other file holds no schedule: it has neither our {LOW} tab nor CoSPLib\'s sheet "sol".')
    return read_schedule(other.names, Grids(None, read_solution(other.read(solution))))


def _adopt(desk: Desk, verdict: Verdict, origin: str) -> Outcome:
    """The problems' cells are in the other file, so they get no tab of links here."""
    if verdict.schedule is None:
        outcome = results.broken(desk, verdict.problems, write=False)
        return replace(outcome, lines=["It was not taken into this workbook. Mend it where it came from."])
    story = replace(desk.record.current, origin=origin, remarks=(), by_hand=False)
    outcome = results.scored(desk, verdict.schedule, story, earlier=results.replacing(desk))
    return replace(outcome, problems=(*verdict.problems, *outcome.problems))


def evaluate_placements(source: Source, placements: Mapping[str, Sequence[str | int]]) -> Outcome:
    """Score placements given as reference -> session, room and first slot from 1."""
    desk = Desk(source)
    names, unknown = desk.names, []
    for reference, place in placements.items():
        if isinstance(place, str) or len(place) != 3 or not hasattr(place[2], "__index__"):
            raise InputError(f"The place of {reference} must be a session, a room and a slot counted from 1.")
        asked = ((names.talks, reference), (names.sessions, place[0]), (names.rooms, place[1]))
        unknown += [known.unknown(name) for known, name in asked if known.find(name) is None]
    places = results.by_name(desk, placements)
    missing = [name for talk, name in enumerate(names.talks.names) if talk not in places]
    schedule = Schedule(tuple(places[talk] for talk in sorted(places)))
    trouble = unknown or (
        [f"There is no place for {listed(missing)}"] if missing else faults(desk.conference, schedule)
    )
    problems = tuple(Problem("error", message) for message in trouble)
    return _adopt(desk, Verdict(None if problems else schedule, problems, {}), "Given in Python")


def current(source: Source) -> Outcome:
    """The schedule in the grids and its score, with no tabs."""
    desk = Desk(source)
    verdict = desk.verdict
    if verdict.schedule is None:
        return results.broken(desk, verdict.problems, write=False)
    report = score(desk.conference, verdict.schedule)
    problems = [*results.pin_warnings(desk, verdict.schedule), *verdict.problems]
    return Outcome(
        True,
        results.headline(report),
        problems=problems,
        conference=desk.conference,
        schedule=verdict.schedule,
        report=report,
    )


def undo(source: Source) -> Outcome:
    """Bring back the grids as they stood before they were last replaced.

    What stands now goes to the far end of the list, so going on undoing comes round to it again and nothing is lost.
    """
    desk = Desk(source)
    if not desk.record.earlier:
        raise InputError("There is nothing to undo: no Optimise, Repair or suggestion has replaced a schedule here.")
    version, *earlier = desk.record.earlier
    earlier += filter(None, [desk.standing()])
    written = version.written and _here(desk, version.written)
    grids = _here(desk, version.typed) if version.typed else written
    if grids is None:
        raise InputError("There is nothing to undo: the earlier schedule was empty.")
    if written and grids.high is None:
        grids = grids._replace(high=written.high)
    verdict = read_schedule(desk.names, grids, written)
    if verdict.schedule is None:
        outcome = results.drawn_as_is(desk, grids, replace(version, written=written), earlier, verdict.problems)
    else:
        story = story_of(desk, version, verdict.schedule)
        outcome = results.scored(desk, verdict.schedule, story, earlier=earlier, problems=verdict.problems)
    onward = f"goes further back ({counted(len(earlier) - 1, 'more schedule')}), and then " if earlier[1:] else ""
    again = f" Undo again {onward}returns to the one just replaced." if earlier else ""
    return replace(outcome, lines=[f"The earlier schedule is back.{again}", *outcome.lines])


def _here(desk: Desk, grids: Grids) -> Grids:
    """Kept grids under the names that the tabs have now."""
    high, low = grids
    return Grids(
        high and Grid.laid_out(desk.name_of(HIGH), high.rooms, high.rows),
        Grid.laid_out(desk.name_of(LOW), low.rooms, low.rows),
    )


def export(source: Source, format: str, out: Path) -> Outcome:
    """Write the schedule in the grids to `out`. This is the one action that writes, and never to the workbook."""
    from .. import exports

    if format not in exports.FORMATS:
        raise InputError(f'There is no format "{format}". Choose from: {", ".join(exports.FORMATS)}.')
    desk = Desk(source)
    verdict = desk.verdict
    if verdict.schedule is None:
        return results.broken(desk, verdict.problems, write=False)
    clean = Desk(MemoryBook(), desk.reading)
    clean.record = record.Record(colours=desk.record.colours)
    story = replace(story_of(desk, desk.record.current, verdict.schedule), since=None)
    outcome = results.scored(clean, verdict.schedule, story, shared=True)
    exports.export(format, desk.conference, verdict.schedule, Path(out), tabs=outcome.tabs)
    problems = [*results.pin_warnings(desk, verdict.schedule), *verdict.problems, *desk.warnings]
    return replace(outcome, headline=f"Exported to {out}", lines=[outcome.headline], problems=problems, tabs=())
