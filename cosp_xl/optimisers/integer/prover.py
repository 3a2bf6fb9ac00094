"""A lower bound on the workbook's full objective, worked out in the background."""

import time
from typing import NamedTuple

from ...model import Conference, Number, Schedule
from ..options import Options
from .job import Job
from .models import FULL
from .process import SolverProcess
from .scope import Scope
from .solver_names import pulp_name

_LARGEST = 60_000
"""Past this size the solver does not get beyond its first bound within a minute."""


class Answer(NamedTuple):
    bound: Number | None
    """No valid schedule that obeys the pins scores less."""
    schedule: Schedule | None
    """The best that the solver has met, which may be the start."""
    done: bool


class Prover:
    """Takes one core until it is done or closed. The better the start, the smaller its model."""

    def __init__(self, conference: Conference, options: Options, seconds: float, start: Schedule | None) -> None:
        job = Job(Scope(conference, FULL), seconds, pulp_name(options.solver), options.seed, start)
        self._deadline = time.monotonic() + seconds
        self._process = SolverProcess(job)

    @staticmethod
    def worthwhile(conference: Conference) -> bool:
        """Whether the conference is small enough for a useful bound."""
        return Scope(conference, FULL).with_needed_detail().size <= _LARGEST

    def poll(self) -> Answer:
        if time.monotonic() > self._deadline:
            self.close()
        done = self._process.done
        findings = self._process.findings
        return Answer(findings.bound, findings.schedule, done)

    def close(self) -> None:
        self._process.close()
