"""The default method: the search, with an integer model beside it that bounds the score from below."""

import math
from dataclasses import replace

from ..model import Conference, Number
from .integer import Prover
from .options import Options
from .run import Result, Run
from .search import search
from .search.team import Team

_PROOF_BEGINS, _PROOF_SHARE = 0.1, 0.4
"""As shares of the time. By then the search has a good schedule, and the better that is, the smaller the model."""
_LATEST_START = 20.0


class _Proof:
    """Starts the integer model, and hands the search its bound and any better schedule that it meets."""

    def __init__(self, conference: Conference, options: Options) -> None:
        self._conference, self._options = conference, options
        self._prover: Prover | None = None
        # With iterations the result must not depend on how far another process gets.
        self._due = not options.iterations and Prover.worthwhile(conference)
        self._offered: object = None
        self.bound: Number | None = None

    def accompany(self, team: Team) -> None:
        run = team.run
        if self._due and team.best_score and run.elapsed >= min(_PROOF_BEGINS * run.limit, _LATEST_START):
            self._due = False
            self._prover = Prover(self._conference, self._options, _PROOF_SHARE * run.limit, team.best_schedule())
        if self._prover is None:
            return
        answer = self._prover.poll()
        if answer.schedule is not None and answer.schedule is not self._offered:
            self._offered = answer.schedule
            team.offer(answer.schedule)
        if answer.bound is not None:
            self.bound = answer.bound
            team.goal = math.floor(answer.bound / team.folded.unit) if team.folded.exact else 0
        if answer.done:
            self.close()

    def close(self) -> None:
        if self._prover is not None:
            self._prover.close()
            self._prover = None


def auto(conference: Conference, options: Options, run: Run) -> Result:
    proof = _Proof(conference, options)
    try:
        result = search(conference, options, run, companion=proof.accompany)
    finally:
        proof.close()
    return replace(result, method=f"auto, seed {options.seed}", bound=proof.bound)
