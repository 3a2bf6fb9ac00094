"""Solve a model, adding detail until the solver's optimum is the scorer's too."""

import time
from collections.abc import Callable
from dataclasses import replace

from ...scoring import score
from .formulation import Formulation, Values
from .job import BYTES_PER_ENTRY, Findings, Job, appraise
from .program import Scale
from .scope import Scope
from .solver_names import BOUNDING
from .solvers import Request, run_solver

_NEARLY_OPTIMAL = (
    "The weights have more digits than the solver can tell apart, so optimal means within a ten-thousandth of the "
    "smallest cost."
)


class Rounds:
    """`tell` hears of every better solution and bound."""

    def __init__(self, job: Job, tell: Callable[[Findings], None] = lambda findings: None) -> None:
        self._job = job
        self._tell = tell
        self._deadline = time.monotonic() + job.seconds
        self._findings = appraise(job.scope, job.start)

    def solve(self) -> Findings:
        self._tell(self._findings)
        scope = self._next(self._job.scope)
        while scope:
            scope = self._next(self._round(scope))
        if self._job.solver not in BOUNDING and not self._findings.settled:
            note = f"{self._job.solver} does not tell how far from the optimum it stopped. HiGHS, CBC and Gurobi do."
            self._learn(Findings(notes=(note,)))
        return self._findings

    @property
    def _left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def _next(self, scope: Scope | None) -> Scope | None:
        """The scope with what is known by now, if there is a use for another round, and time and memory."""
        if scope is None or self._findings.settled or not self._left:
            return None
        scope = replace(scope, ceiling=self._findings.objective).with_needed_detail()
        if scope.size * BYTES_PER_ENTRY > self._job.memory:
            self._learn(Findings(notes=("The solver stopped early: going on would have taken too much memory.",)))
            return None
        return scope

    def _learn(self, news: Findings) -> None:
        findings = self._findings.joined(news)
        if findings != self._findings:
            self._findings = findings
            self._tell(findings)

    def _learn_bound(self, scale: Scale, value: float) -> None:
        bound, objective = scale.bound(value), self._findings.objective
        if objective is not None and 0 < objective - bound <= scale.negligible:
            self._learn(Findings(bound=objective, notes=(_NEARLY_OPTIMAL,)))
        else:
            self._learn(Findings(bound=bound))

    def _round(self, scope: Scope) -> Scope | None:
        """Solve at one level of detail. Returns the next, if there is one."""
        formulation = Formulation(scope)
        values, finished = self._run(formulation)
        if values is None or not finished:
            return None
        schedule = formulation.schedule(values)
        finer = scope.refined(formulation.abreast(values), score(scope.conference, schedule) if schedule else None)
        return None if finer == scope else finer

    def _run(self, formulation: Formulation) -> tuple[Values | None, bool]:
        """The solver's last solution, and whether it finished."""
        costs, scale = formulation.program.scaled_costs()
        last: Values | None = None
        highest = 0.0

        def solved(values: Values) -> None:
            nonlocal last
            last = values
            self._learn(appraise(self._job.scope, formulation.schedule(values)))
            self._learn_bound(scale, highest)

        def bounded(value: float) -> None:
            nonlocal highest
            if value > highest:
                highest = value
                self._learn_bound(scale, value)

        start = formulation.values(self._findings.schedule) if self._findings.schedule else None
        request = Request(formulation.program, costs, scale.gap, start, self._left, self._job.seed, solved, bounded)
        ending = run_solver(self._job.solver, request)
        self._learn(Findings(infeasible=ending == "infeasible"))
        return last, ending == "finished"
