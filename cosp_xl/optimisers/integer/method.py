"""The method "ip", and phase one of the matheuristic."""

from dataclasses import replace

from ...model import Conference, Schedule
from ...problems import InputError
from ..options import Options
from ..run import Result, Run, Status
from . import notes
from .driving import Driver
from .job import BYTES_PER_ENTRY, Findings, Job, appraise
from .models import MODELS, TRACK_LEVEL
from .scope import Scope
from .solver_names import pulp_name

_TIDY_SECONDS, _TIDY_SHARE = 1.5, 0.1
_EXPLAIN_SECONDS = 15.0
_TIDIED_RULES = frozenset({"submission_order", "attendee_session", "attendee_slot"})
"""What can still change when the tracks keep their cells, in a model with one room per track."""
_LARGEST_PLAN = 250_000


def solve(conference: Conference, options: Options, run: Run) -> Result:
    """Solve `options.model`. Raises InputError for an unknown solver, or a model too large for memory."""
    model = MODELS[options.model]
    job = Job(Scope(conference, model), run.left, pulp_name(options.solver), options.seed)
    causes = notes.plain_causes(conference, model)
    findings = Findings(infeasible=True)
    if not causes:
        if (needed := job.scope.with_needed_detail().size * BYTES_PER_ENTRY) > job.memory:
            raise InputError(notes.too_large(model, needed, job.memory))
        findings = _solve_and_tidy(job, options, run)
    if findings.infeasible:
        explaining = replace(job, explain=True, seconds=min(_EXPLAIN_SECONDS, run.left))
        causes = causes or list(Driver(explaining, run, "Looking for the cause").alone().notes)
        said = [*notes.infeasible(model, causes)]
    else:
        said = [*findings.notes, *notes.unproved(model, findings), *notes.left_out(conference, model)]
    return Result(
        findings.schedule,
        _status(findings),
        f"integer programming, {model.name} model, {job.solver}",
        findings.objective,
        None if findings.infeasible else findings.bound,
        seconds=run.elapsed,
        notes=tuple(said),
        stopped=run.stopped,
    )


def plan_tracks(conference: Conference, options: Options, run: Run, seconds: float) -> Schedule | None:
    """The best schedule that the track-level model finds in `seconds`; None if it finds none or is too large."""
    seconds = min(seconds, run.left)
    job = Job(Scope(conference, TRACK_LEVEL), seconds, pulp_name(options.solver), options.seed)
    if job.scope.with_needed_detail().size > min(_LARGEST_PLAN, job.memory // BYTES_PER_ENTRY):
        return None
    return Driver(job, run, "Placing tracks").alone().schedule


def _status(findings: Findings) -> Status:
    if findings.schedule:
        return "optimal" if findings.optimal else "feasible"
    return "infeasible" if findings.infeasible else "unknown"


def _solve_and_tidy(job: Job, options: Options, run: Run) -> Findings:
    scope = job.scope
    untidy = _TIDIED_RULES.intersection(scope.model.left_out(scope.conference)) if scope.one_room else frozenset()
    reserve = min(_TIDY_SECONDS, _TIDY_SHARE * run.left) if untidy else 0.0
    stage = f"Solving the {scope.model.name} model"
    findings = Driver(replace(job, seconds=run.left - reserve), run, stage).with_search(options)
    return _tidied(job, findings, untidy, run) if untidy and findings.schedule else findings


def _tidied(job: Job, findings: Findings, rules: frozenset[str], run: Run) -> Findings:
    """Among solutions with the same cells and objective, the one that does best on rules the model leaves out."""
    model = job.scope.model
    scope = replace(job.scope, model=replace(model, counts=model.counts | rules), kept=findings.schedule)
    if appraise(scope, findings.schedule).objective == findings.objective:
        return findings
    seconds = min(_TIDY_SECONDS, run.left)
    tidy = Driver(replace(job, scope=scope, seconds=seconds, start=findings.schedule), run, "Tidying up").alone()
    return findings.joined(appraise(job.scope, tidy.schedule))
