"""Solve a model, adding detail until the solver's optimum is the scorer's too."""

import time
from collections.abc import Callable
from dataclasses import replace

from ...model import Number
from ...scoring import score
from .formulation import Formulation, Values
from .job import BYTES_PER_ENTRY, Findings, Job, appraise
from .scope import Scope
from .solvers import Request, run_solver


class Rounds:
    """`tell` hears of every better solution and bound."""

    def __init__(self, job: Job, tell: Callable[[Findings], None] = lambda findings: None) -> None:
        self._job = job
        self._tell = tell
        self._deadline = time.monotonic() + job.seconds
        self._findings = appraise(job.scope, job.start)

    def solve(self) -> Findings:
        self._tell(self._findings)
        scope: Scope | None = self._job.scope
        while scope and not self._findings.settled and time.monotonic() < self._deadline:
            scope = replace(scope, ceiling=self._findings.objective).with_needed_detail()
            if scope.size * BYTES_PER_ENTRY > self._job.memory:
                self._learn(Findings(notes=("The solver stopped early: going on would have taken too much memory.",)))
                break
            scope = self._round(scope)
        return self._findings

    def _learn(self, news: Findings) -> None:
        findings = self._findings.joined(news)
        if findings != self._findings:
            self._findings = findings
            self._tell(findings)

    def _round(self, scope: Scope) -> Scope | None:
        """Solve at one level of detail. Returns the next, if there is a use for one."""
        formulation = Formulation(scope)
        costs, scale = formulation.program.scaled_costs()
        last: Values | None = None
        highest = -1.0

        def on_solution(values: Values) -> None:
            nonlocal last
            last = values
            self._learn(appraise(scope, formulation.schedule(values)))

        def on_bound(value: float) -> None:
            nonlocal highest
            if value > highest:
                highest = value
                bound: Number = scale.bound(value)
                objective = self._findings.objective
                close = objective is not None and objective - bound <= scale.negligible
                self._learn(Findings(bound=objective if close else bound))

        start = formulation.values(self._findings.schedule) if self._findings.schedule else None
        seconds = max(0.0, self._deadline - time.monotonic())
        request = Request(formulation.program, costs, scale.gap, start, seconds, self._job.seed, on_solution, on_bound)
        ending = run_solver(self._job.solver, request)
        if ending == "infeasible":
            self._learn(Findings(infeasible=True))
        if ending != "optimal" or last is None:
            return None
        value, highest = highest, -1.0
        on_bound(value)
        schedule = formulation.schedule(last)
        finer = scope.refined(formulation.abreast(last), score(scope.conference, schedule) if schedule else None)
        return None if finer == scope else finer
