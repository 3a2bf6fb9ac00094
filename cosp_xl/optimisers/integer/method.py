"""The method "ip", and phase one of the matheuristic."""

from dataclasses import replace

from ...model import Conference, Schedule
from ...problems import InputError
from ..options import Options
from ..run import Result, Run, Status
from . import notes
from .job import BYTES_PER_ENTRY, Findings, Job, appraise, memory_allowance
from .models import MODELS, TRACK_LEVEL
from .process import SolverProcess
from .scope import Scope
from .solver_names import pulp_name

_TICK = 0.1
_COLD_SECONDS, _COLD_SHARE = 2.0, 0.25
"""How long the solver tries on its own. Easy models are done by then, and never wait for the search to load."""
_SEARCH_SECONDS, _SEARCH_SHARE = 1.0, 0.25
_TIDY_SECONDS, _TIDY_SHARE = 1.5, 0.1
_EXPLAIN_SECONDS = 15.0
_TIDIED_RULES = frozenset({"submission_order", "attendee_session", "attendee_slot"})
"""What can still change when the tracks keep their cells, in a model with one room per track."""
_LARGEST_PLAN = 250_000


def solve(conference: Conference, options: Options, run: Run) -> Result:
    """Solve `options.model`. Raises InputError for an unknown solver, or a model too large for memory."""
    model = MODELS[options.model]
    job = Job(Scope(conference, model), run.left, pulp_name(options.solver), options.seed, memory=memory_allowance())
    causes = notes.plain_causes(conference, model)
    findings = Findings(infeasible=True)
    if not causes:
        if (needed := job.scope.with_needed_detail().size * BYTES_PER_ENTRY) > job.memory:
            raise InputError(notes.too_large(model, needed, job.memory))
        findings = _solve_and_tidy(job, options, run)
    if findings.infeasible:
        explaining = replace(job, explain=True, seconds=min(_EXPLAIN_SECONDS, 0.8 * run.left))
        causes = causes or list(_watch(explaining, run, "Looking for the cause", run.left).notes)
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
    job = Job(
        Scope(conference, TRACK_LEVEL), seconds, pulp_name(options.solver), options.seed, memory=memory_allowance()
    )
    if job.scope.with_needed_detail().size > min(_LARGEST_PLAN, job.memory // BYTES_PER_ENTRY):
        return None
    return _watch(job, run, "Placing tracks", seconds).schedule


def _status(findings: Findings) -> Status:
    if findings.schedule:
        return "optimal" if findings.optimal else "feasible"
    return "infeasible" if findings.infeasible else "unknown"


def _watch(job: Job, run: Run, stage: str, seconds: float) -> Findings:
    if run.over:
        return Findings()
    with SolverProcess(job) as process:
        _wait(process, run, stage, seconds)
    return process.findings


def _wait(process: SolverProcess, run: Run, stage: str, seconds: float) -> None:
    until = run.elapsed + seconds
    while not (process.done or run.over or run.elapsed >= until):
        run.report(stage, process.findings.score)
        process.wait(min(_TICK, until - run.elapsed))


def _solve_and_tidy(job: Job, options: Options, run: Run) -> Findings:
    scope = job.scope
    untidy = _TIDIED_RULES.intersection(scope.model.left_out(scope.conference)) if scope.one_room else frozenset()
    reserve = min(_TIDY_SECONDS, _TIDY_SHARE * run.left) if untidy else 0.0
    findings = _optimise(job, options, run, reserve)
    return _tidied(job, findings, untidy, run) if untidy and findings.schedule else findings


def _optimise(job: Job, options: Options, run: Run, reserve: float) -> Findings:
    """Solvers are good at bounds and poor at finding schedules, so the search lends a hand unless the model is easy."""
    stage = f"Solving the {job.scope.model.name} model"
    cold = min(_COLD_SECONDS, _COLD_SHARE * run.left)
    with SolverProcess(job) as process:
        _wait(process, run, stage, cold)
    findings = process.findings
    if process.done and findings.settled:
        return findings
    if not run.over:
        findings = findings.joined(_searched(job, options, run, 5))
    if not findings.settled:
        seconds = run.left - reserve
        findings = findings.joined(_watch(replace(job, seconds=seconds, start=findings.schedule), run, stage, seconds))
    return findings


def _searched(job: Job, options: Options, run: Run, seconds: float) -> Findings:
    return Findings()


def _tidied(job: Job, findings: Findings, rules: frozenset[str], run: Run) -> Findings:
    """Among solutions with the same cells and objective, the one that does best on rules the model leaves out."""
    model = job.scope.model
    scope = replace(job.scope, model=replace(model, counts=model.counts | rules), kept=findings.schedule)
    if appraise(scope, findings.schedule).objective == findings.objective:
        return findings
    seconds = min(_TIDY_SECONDS, run.left)
    tidy = _watch(replace(job, scope=scope, seconds=seconds, start=findings.schedule), run, "Tidying up", seconds)
    return findings.joined(appraise(job.scope, tidy.schedule))
