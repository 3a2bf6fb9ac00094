"""Optimise and Repair. Finding a schedule is apart from publishing it, as the workbook may change in between."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Literal

from ..model import Number, Schedule, exact
from ..optimisers.options import Options
from ..optimisers.run import Control, Result, Status
from ..phrases import figure
from ..problems import InputError, Problem, errors_first
from ..scoring import faults
from ..scoring.obstacles import obstacles
from ..workbook.book import Source
from ..workbook.grids.verdict import read_schedule
from ..workbook.record import Place, Version
from ..workbook.tabs import lists, times
from ..workbook.tabs.grids import grids_of
from ..workbook.tabs.names import CHANGES, HIGH, LOW
from . import results
from .desk import Desk, fingerprint
from .outcome import Outcome

Task = Literal["optimise", "repair"]


@dataclass(frozen=True)
class Found:
    """What a run found, by name, so that it can wait on disk for its workbook."""

    task: Task
    placements: Mapping[str, Sequence[str | int]] | None
    status: Status
    inputs: str
    grids: str
    """The fingerprints at the start of the run."""
    method: str = ""
    model_objective: str | None = None
    bound: str | None = None
    moves: int = 0
    seconds: float = 0.0
    notes: Sequence[str] = ()
    stopped: bool = False

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Found":
        data = json.loads(text)
        return cls(**data | {"notes": tuple(data["notes"])})

    def result(self, schedule: Schedule | None) -> Result:
        objective, bound = (
            None if text is None else exact(Fraction(text)) for text in (self.model_objective, self.bound)
        )
        facts = (self.moves, self.seconds, tuple(self.notes), self.stopped)
        return Result(schedule, self.status, self.method, objective, bound, *facts)


def _desk(source: Source) -> Desk:
    return source if isinstance(source, Desk) else Desk(source)


def impossibilities(desk: Desk) -> list[Problem]:
    return [
        Problem("error", each.message, *(desk.reading.locate(each.kind, each.index) if each.kind else ()))
        for each in obstacles(desk.conference)
    ]


def preflight(source: Source, task: Task = "optimise") -> Outcome:
    """Not ok if no schedule can exist. Raises InputError for bad input, and for a repair of no schedule."""
    desk = _desk(source)
    problems = errors_first([*impossibilities(desk), *desk.warnings])
    if any(problem.severity == "error" for problem in problems):
        result = Result(None, "infeasible")
        return Outcome(False, "No schedule is possible.", problems=problems, conference=desk.conference, result=result)
    if task == "repair":
        _ = desk.verdict
    return Outcome(True, "Ready.", problems=problems, conference=desk.conference)


def _grids_fingerprint(desk: Desk) -> str:
    return fingerprint(desk.typed and desk.typed.contents())


def _run(desk: Desk, task: Task, options: Options, control: Control | None) -> Result:
    if reasons := impossibilities(desk):
        return Result(None, "infeasible", notes=tuple(map(str, reasons)))
    if task == "optimise":
        from ..optimisers import methods

        return methods.optimise(desk.conference, options, control)
    from ..optimisers import repair as repairing

    kept = desk.record.current.accepted
    accepted = None if kept is None else {identity: exact(Fraction(cost)) for identity, cost in kept.items()}
    return repairing.repair(desk.conference, desk.verdict.starts, accepted, options, control)


def find(source: Source, task: Task, options: Options, control: Control | None = None) -> Found:
    desk = _desk(source)
    inputs, grids = fingerprint(desk.conference), _grids_fingerprint(desk)
    result = _run(desk, task, options, control)
    named = result.schedule.named(desk.conference) if result.schedule else None
    return Found(
        task,
        None if named is None else {reference: list(place) for reference, place in named.items()},
        result.status,
        inputs,
        grids,
        result.method,
        _text(result.model_objective),
        _text(result.bound),
        int(result.moves),
        float(result.seconds),
        tuple(result.notes),
        bool(result.stopped),
    )


def _text(number: Number | None) -> str | None:
    return None if number is None else str(exact(number))


def changed_since(source: Source, found: Found) -> list[str]:
    """What was edited while the run went on."""
    desk = _desk(source)
    try:
        inputs = fingerprint(desk.conference)
    except InputError:
        return ["The input sheets were changed during the run, and now have errors."]
    edits = {
        "The input sheets were changed during the run, so the schedule was found for the earlier ones.": inputs
        != found.inputs,
        "The grids were edited during the run. Undo brings those edits back once they are replaced.": found.grids
        != _grids_fingerprint(desk),
    }
    return [sentence for sentence, happened in edits.items() if happened]


def publish(source: Source, found: Found) -> Outcome:
    """The tabs for what was found, matched by name with the workbook as it is now."""
    desk = _desk(source)
    if found.placements is None:
        return _none_found(desk, found)
    places, earlier = results.by_name(desk, found.placements), results.replacing(desk)
    if fingerprint(desk.conference) != found.inputs:
        found = replace(found, status="feasible", model_objective=None, bound=None, notes=())
    warnings = [Problem("warning", sentence) for sentence in changed_since(desk, found)]
    story = Version(None, origin=_origin(found), remarks=_remarks(found), since=_since(desk, found.task))
    schedule = Schedule(tuple(places[talk] for talk in sorted(places)))
    if faults(desk.conference, schedule):
        grids = grids_of(desk.names, places, None, desk.name_of(HIGH), desk.name_of(LOW))
        problems = [*read_schedule(desk.names, grids, grids).problems, *warnings]
        return replace(results.drawn_as_is(desk, grids, story, earlier, problems), result=found.result(None))
    if found.task == "repair":
        warnings += _set_aside(desk)
    outcome = results.scored(desk, schedule, story, earlier=earlier, problems=warnings, found=True)
    kept = ["Undo brings back the schedule that this one replaces."] if earlier else []
    moved = [] if outcome.changes is None else [lists.changes_summary(outcome.changes)]
    return replace(
        outcome,
        lines=[*moved, *outcome.lines, f"{story.origin}.", *story.remarks, *kept],
        result=found.result(schedule),
        show=desk.name_of(CHANGES if found.task == "repair" else HIGH),
    )


def _none_found(desk: Desk, found: Found) -> Outcome:
    verdict = "No schedule is possible" if found.status == "infeasible" else "No valid schedule was found"
    if found.status == "infeasible" and not impossibilities(desk):
        verdict += " with this method"
    reasons = found.notes or ("Allow more time, or add a room or a session.",)
    problems = [*(Problem("error", reason) for reason in reasons), *desk.warnings]
    return Outcome(False, f"{verdict}.", problems=problems, conference=desk.conference, result=found.result(None))


def _origin(found: Found) -> str:
    how = f" ({found.method})" if found.method and found.method != found.task else ""
    took = f" in {figure(round(found.seconds))} seconds" if found.seconds >= 5 else ""
    return f"{found.task.capitalize()}{how}{took}{', stopped early' if found.stopped else ''}"


def _remarks(found: Found) -> list[str]:
    return [*_proof(found), *(note if note.endswith((".", "?")) else f"{note}." for note in found.notes)]


def _proof(found: Found) -> list[str]:
    """What is known of the best possible: of the model where one was solved, and otherwise of the score."""
    result = found.result(None)
    if result.model_objective is not None:
        bound = "" if result.bound is None else f", and cannot go below {figure(result.bound)}"
        proof = ", which is proven optimal" if result.status == "optimal" else bound
        return [f"The model's own objective is {figure(result.model_objective)}{proof}."]
    if found.task == "optimise" and result.status == "optimal":
        return ["No schedule has a lower score."]
    return [f"No schedule can score below {figure(result.bound)}."] if result.bound and found.task == "optimise" else []


def _since(desk: Desk, task: Task) -> Mapping[str, Place] | None:
    """Changes are told against the last schedule that was scored, which is the one that people know."""
    version = desk.record.current
    if task == "optimise":
        return None if version.since is None else version.places
    if version.places or desk.typed is None:
        return version.places
    return times.places_at(desk.conference, desk.verdict.starts)


def _set_aside(desk: Desk) -> list[Problem]:
    """What Repair could make nothing of."""
    return [
        replace(
            problem, severity="warning", message=f"Repair set this aside, and Undo brings it back: {problem.message}"
        )
        for problem in (desk.verdict.unused if desk.typed else ())
    ]


def _solve(source: Source, task: Task, options: Options, control: Control | None) -> Outcome:
    desk = Desk(source)
    ready = preflight(desk, task)
    return publish(desk, find(desk, task, options, control)) if ready.ok else ready


def optimise(source: Source, options: Options, control: Control | None = None) -> Outcome:
    return _solve(source, "optimise", options, control)


def repair(source: Source, options: Options, control: Control | None = None) -> Outcome:
    return _solve(source, "repair", options, control)
