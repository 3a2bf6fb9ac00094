"""How the budget is spent: population annealing, in ever longer rounds.

Weights can span many powers of ten, and each scale of cost freezes at its own temperature. A quick first round finds
the temperatures at which the cost still changes, and the later rounds spend their time there. They cool many
schedules side by side and now and then copy the good over the bad, so a decision that froze badly in one is replaced.
"""

import math
from collections import deque
from collections.abc import Iterable, Sequence

import numpy as np

from .data import Array
from .kernel import Policy
from .team import Cooling, Team

_SURVEY = 0.02
_ROUNDS = (0.06, 0.22, 0.68)
"""Shares of the budget. The short ones make sure that Stop finds a good schedule. What is left polishes the best."""
_MOVES_PER_TALK = 5_000
"""What each schedule of a population should get in a round."""
_MOST_PER_THREAD = 24
_COLDEST = 1 / 10
"""As a share of the cheapest violation."""
_POWER = 0.5


def geometric(hot: float, cold: float) -> Cooling:
    return lambda done: hot * (cold / hot) ** done


def exhaust(sweep: Iterable[float]) -> None:
    deque(sweep, maxlen=0)


def descend(team: Team, policy: Policy) -> None:
    """Keep only the moves that improve the cost or leave it equal."""
    exhaust(team.sweep(policy, 1, lambda done: 0.0))


def anneal(team: Team, policy: Policy, warm: bool) -> None:
    """With `warm`, first make the most of the schedule that the team was given."""
    cheapest, dearest = team.folded.steps
    cold = cheapest * _COLDEST
    exhaust(team.sweep(policy, _SURVEY if warm else _SURVEY / 10, geometric(cheapest, cold)))
    team.gather(1)
    cooling = _survey(team, policy, dearest, cold)
    for share in _ROUNDS:
        if team.finished:
            return
        moves = share * team.budget / len(team.best)
        team.gather(min(max(int(moves / _MOVES_PER_TALK), 1), _MOST_PER_THREAD))
        _cool_population(team, team.sweep(policy, share, cooling, slices=30), cooling(0))
    team.gather(1)
    exhaust(team.sweep(policy, 1, geometric(cheapest / 3, cold)))


def _survey(team: Team, policy: Policy, hot: float, cold: float) -> Cooling:
    """Cool once at an even pace, and return a cooling that lingers where the cost fell."""
    temperatures, costs = [], []
    for temperature in team.sweep(policy, _SURVEY, geometric(hot, cold), slices=50):
        temperatures.append(temperature)
        costs.append(sum(walker.cost % team.folded.pin_cost for walker in team.walkers) / len(team.walkers))
    if len(set(temperatures)) < 10:
        return geometric(hot, cold)
    return _lingering(np.array(temperatures), np.array(costs))


def _lingering(temperatures: Array, costs: Array) -> Cooling:
    """Time at each temperature goes with the square root of the heat capacity: constant thermodynamic speed."""
    falls = -np.diff(np.maximum.accumulate(costs[::-1])[::-1])
    capacity = falls / np.maximum(-np.diff(temperatures), 1e-12)
    density = np.convolve(capacity, [0.3, 0.25, 0.2, 0.15, 0.1][::-1], "same") ** _POWER
    widths = -np.diff(np.log(temperatures))
    times = np.concatenate([[0], np.cumsum((density + 0.1 * density.mean() + 1e-9) * widths)])
    return lambda done: math.exp(np.interp(done * times[-1], times, np.log(temperatures)))


def _cool_population(team: Team, sweep: Iterable[float], previous: float) -> None:
    """Weigh the walkers as annealed importance sampling does, and resample once a few carry most of the weight."""
    log_weights = np.zeros(len(team.walkers))
    for temperature in sweep:
        costs = [walker.cost for walker in team.walkers]
        log_weights -= (1 / temperature - 1 / previous) * (np.array(costs) - min(costs))
        previous = temperature
        weights = np.exp(log_weights - log_weights.max())
        weights /= weights.sum()
        if 1 / (weights**2).sum() < 0.6 * len(weights):
            _resample(team, weights)
            log_weights[:] = 0


def _resample(team: Team, weights: Sequence[float] | Array) -> None:
    points = (np.arange(len(weights)) + team.random.random()) / len(weights)
    copies = np.bincount(np.searchsorted(np.cumsum(weights)[:-1], points), minlength=len(weights))
    dropped = [walker for walker, count in zip(team.walkers, copies, strict=True) if count == 0]
    for walker, count in zip(team.walkers, copies, strict=True):
        for _ in range(count - 1):
            dropped.pop().put(walker.state.entries)
