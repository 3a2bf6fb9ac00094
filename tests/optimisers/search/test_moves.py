from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cosp_xl.optimisers.search import policies
from cosp_xl.optimisers.search.folding import fold
from cosp_xl.optimisers.search.moves import Move
from cosp_xl.optimisers.search.walker import Walker, entries_of, schedule_of
from cosp_xl.scoring import broken_pins, faults, score
from tests.conferences import random_conference, with_pins

HOT = 1e15
conferences = st.builds(
    random_conference, st.integers(0, 10**6), st.integers(1, 6), st.integers(1, 4), st.integers(1, 6)
)


def walker_at(conference, schedule, seed=0):
    folded = fold(conference)
    return folded, Walker(folded.tables, entries_of(folded.tables, schedule), [seed])


def check(folded, walker):
    schedule = walker.schedule()
    assert not faults(folded.conference, schedule)
    pins, cost = divmod(walker.cost, folded.pin_cost)
    assert bool(pins) == bool(broken_pins(folded.conference, schedule))
    assert folded.score(cost) == score(folded.conference, schedule).objective
    return schedule


@pytest.mark.parametrize("move", Move, ids=lambda move: move.name)
def test_incremental_cost_equals_the_plain_score(move):
    changed = []

    @settings(max_examples=25)
    @given(conferences, st.integers(0, 99), st.integers(0, 5))
    def walk(made, seed, pins):
        folded, walker = walker_at(with_pins(*made, seed, pins), made[1], seed)
        for temperature in (HOT, HOT, HOT, 30, 30, 0):
            walker.walk(policies.only(Move.SWAP_CELLS_ACROSS_SESSIONS, Move.CHANGE_SLOT), 3, HOT, HOT, goal=-1)
            before = check(folded, walker)
            walker.walk(policies.only(move), 4, temperature, temperature, goal=-1)
            changed.append(check(folded, walker) != before)

    walk()
    assert any(changed)


@settings(max_examples=40)
@given(conferences, st.sets(st.sampled_from(["presenter_slot", "attendee_slot", "order_overlap", "submission_order"])))
def test_a_long_aimed_walk_does_not_drift_and_keeps_its_best(made, unweighted):
    conference, schedule = made
    weights = {rule: 0 if rule in unweighted else Fraction(weight, 7) for rule, weight in conference.weights.items()}
    folded, walker = walker_at(replace(conference, weights=weights), schedule)
    walker.walk(policies.named(folded.tables, ["default", "thesis"]), 5000, 200, 20)
    check(folded, walker)
    best = score(folded.conference, schedule_of(folded.tables, walker.state.best)).objective
    assert folded.score(walker.best_cost) == best <= score(folded.conference, schedule).objective


def test_there_is_no_cap_at_64_rooms_or_sessions():
    folded, walker = walker_at(*random_conference(1, sessions=70, rooms=70, tracks=60, most_slots=1, fill=0.05))
    walker.walk(policies.named(folded.tables, ["default"]), 20_000, HOT, 100)
    schedule = check(folded, walker)
    assert (
        min(max(place.room for place in schedule.placements), max(place.session for place in schedule.placements)) > 64
    )


def test_enormous_and_tiny_weights_do_not_overflow():
    conference, schedule = random_conference(3)
    weights = {**conference.weights, "presenter_session": 10**30, "track_room": Fraction(1, 10**9)}
    folded, walker = walker_at(replace(conference, weights=weights), schedule)
    walker.walk(policies.named(folded.tables, ["default"]), 20_000, HOT, 1)
    assert walker.best_cost >= 0
    assert score(folded.conference, schedule_of(folded.tables, walker.state.best)).amounts["presenter_session"] == 0
