import math
from dataclasses import replace

from cosp_xl.optimisers.options import Options
from cosp_xl.optimisers.run import Run
from cosp_xl.optimisers.search import policies, strategy
from cosp_xl.optimisers.search.encoding import encode
from cosp_xl.optimisers.search.team import Team
from cosp_xl.scoring import score
from tests.conferences import random_conference

CONFERENCE, START = random_conference(3, sessions=4, rooms=3, tracks=5)


def team_of(iterations):
    return Team(encode(CONFERENCE), START, Options(iterations=iterations, workers=2), Run(math.inf), math.inf)


def test_a_cost_under_other_weights_is_never_taken_for_the_best():
    easier = encode(replace(CONFERENCE, weights={"rooms_per_track": 1}))
    with team_of(10_000) as team:
        before = team.best_cost
        with team.using(easier.tables):
            strategy.exhaust(team.sweep(policies.named(easier.tables, ["default"]), 0.5, lambda done: 0.0))
            assert team.walkers[0].cost < before == team.best_cost
        for walker in team.walkers:
            assert team.encoding.score(walker.cost) == score(CONFERENCE, walker.schedule()).objective


def test_a_long_run_takes_detours_and_knows_its_true_score(monkeypatch):
    raised = []
    monkeypatch.setattr(strategy, "encode", lambda conference, costs: raised.append(costs) or encode(conference, costs))
    with team_of(40_000 * len(START.placements)) as team:
        strategy.anneal(team, policies.named(team.encoding.tables, ["default"]), warm=False)
        assert team.best_score == score(CONFERENCE, team.best_schedule()).objective
    assert raised
    for costs in raised:
        assert sum(weight != CONFERENCE.weights[rule] for rule, weight, _ in costs) == 1
