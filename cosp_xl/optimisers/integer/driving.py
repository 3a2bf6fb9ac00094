"""Keeping the solver's process at work within a run: its clock, Stop and progress, and the search as its helper."""

import math
from dataclasses import replace

from ..options import Options
from ..run import PREPARING, Control, Progress, Run
from .job import Findings, Job, appraise
from .process import SolverProcess

_TICK = 0.1
_TURNS = ((1.0, 2.5), (3.0, 6.0), (8.0, 30.0))
"""Seconds for the solver alone, then for the search. Easy models are done before the search is even loaded."""
_MOST_PER_TURN = 0.25
"""Of the time left."""
_BEFORE_COMPILING = 10.0
"""The solver's further seconds alone, if the search would first have to be compiled."""


class Driver:
    """Works on a job until it is settled, `job.seconds` are up or the run is over."""

    def __init__(self, job: Job, run: Run, stage: str) -> None:
        self._job, self._run, self._stage = job, run, stage
        self._until = run.elapsed + job.seconds
        self._known = Findings()
        self._process: SolverProcess | None = None

    def alone(self) -> Findings:
        try:
            self._solve(math.inf)
        finally:
            self._rest()
        return self._known

    def with_search(self, options: Options) -> Findings:
        """Solvers are good at bounds and poor at finding schedules, so the search offers them its best as a start."""
        try:
            for turn, (solving, searching) in enumerate(_TURNS):
                self._solve(min(solving, _MOST_PER_TURN * self._left))
                if not (turn or self._ended or _search_is_compiled()):
                    self._solve(min(_BEFORE_COMPILING, self._left / 2))
                    if not self._ended:
                        self._rest()  # Its clock would run on while ours is paused.
                if self._ended:
                    break
                self._search(replace(options, seed=options.seed + turn), min(searching, _MOST_PER_TURN * self._left))
                # A better start means starting again, which in the first turn loses more than it gains.
                if turn and self._solver_is_behind and not self._ended:
                    self._rest()
            self._solve(math.inf)
        finally:
            self._rest()
        return self._known

    @property
    def _left(self) -> float:
        return max(0.0, min(self._until - self._run.elapsed, self._run.left))

    @property
    def _findings(self) -> Findings:
        return self._known.joined(self._process.findings) if self._process else self._known

    @property
    def _ended(self) -> bool:
        return (
            self._run.stopped or not self._left or self._findings.settled or bool(self._process and self._process.done)
        )

    def _solve(self, seconds: float) -> None:
        if self._ended:
            return
        if not self._process:
            self._process = SolverProcess(
                replace(self._job, seconds=self._left, start=self._known.schedule or self._job.start)
            )
            with self._run.paused("Loading the solver"):
                while not (self._process.loaded or self._process.done or self._run.stopped):
                    self._process.wait(_TICK / 10)
        until = self._run.elapsed + seconds
        while not self._ended and self._run.elapsed < until:
            self._run.report(self._stage, self._findings.score)
            self._process.wait(min(_TICK, self._left))

    def _rest(self) -> None:
        if self._process:
            self._process.close()
        self._known, self._process = self._findings, None

    def _search(self, options: Options, seconds: float) -> None:
        from ..search import search
        from ..search.start import compile_search

        if options.threads == 1:
            self._rest()
        compile_search(self._run)
        reached = False

        def on_progress(progress: Progress) -> None:
            nonlocal reached
            reached = progress.best is not None and progress.best <= (self._findings.bound or 0)
            self._run.report(self._stage, self._findings.score)

        scope = self._job.scope
        settings = Options(seed=options.seed, workers=max(1, options.threads - 1))
        run = Run(seconds, Control(on_progress, lambda: reached or self._ended))
        found = appraise(scope, search(scope.model.for_search(scope.conference), settings, run).schedule)
        self._known = self._known.joined(found)

    @property
    def _solver_is_behind(self) -> bool:
        return self._process is not None and self._process.findings.objective != self._findings.objective


class _NotCompiled(Exception):
    pass


class _NoTimeToCompile(Run):
    def report(self, stage: str, best: object = None) -> None:
        if stage != PREPARING:
            raise _NotCompiled


def _search_is_compiled() -> bool:
    """Load the search if it is in its cache."""
    from ..search.start import compile_search

    try:
        compile_search(_NoTimeToCompile(math.inf))
    except _NotCompiled:
        return False
    return True
