"""Mend a schedule after a late change, moving as little as possible.

The search minimises the score plus a price for each talk that moves. What was wrong before the change is forgiven,
so that nothing moves to improve a programme that has already been published.
"""

import statistics
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ..model import Conference, Number, Schedule, Spot, exact
from ..phrases import figure
from ..scoring import CLASH_RULES, Violation, broken_pins, score
from .methods import supervised
from .options import DEFAULT_REPAIR_TIME_LIMIT, Options
from .run import Control, Result, Run
from .search import policies
from .search.folding import fold, give_home
from .search.forgiving import forgive
from .search.hyper_heuristic import DOES_NOT_FIT, NOT_PACKED, outcome
from .search.packing import DoesNotFit
from .search.pinning import obey_pins
from .search.start import compile_search, first_schedule
from .search.strategy import exhaust, geometric
from .search.team import Team

_PRICE_SHARES = (1, Fraction(1, 2), Fraction(2, 3))
"""Of the price of a move: another session, another room, another slot of the same session."""
_MOVES_PER_TROUBLE = 5
_URGENT = (*CLASH_RULES, "submission_session", "submission_room", "session_room", "track_session")
_BURST, _FRUITLESS_BURSTS = 1 / 400, 100


def repair(
    conference: Conference,
    former: Mapping[int, Spot],
    accepted: Mapping[str, Number] | None,
    options: Options,
    control: Control | None = None,
) -> Result:
    """`former` is where talks stood, valid or not; `accepted` the cost of each violation to leave, by identity.

    Without `accepted`, only clashes and unavailabilities are mended.
    """

    def method(conference: Conference, options: Options, run: Run) -> Result:
        return replace(_repair(conference, former, accepted, options, run), method="repair")

    run = Run(options.seconds(DEFAULT_REPAIR_TIME_LIMIT), control)
    return supervised(method, conference, replace(options, method="auto"), run)


def _repair(
    conference: Conference,
    former: Mapping[int, Spot],
    accepted: Mapping[str, Number] | None,
    options: Options,
    run: Run,
) -> Result:
    former = {talk: spot if spot.session is not None else spot._replace(slot=None) for talk, spot in former.items()}
    try:
        start = first_schedule(conference, run, _by_claim(conference, former))
    except DoesNotFit:
        return DOES_NOT_FIT
    if start is None:
        return NOT_PACKED
    displaced = {
        submission.track
        for talk, submission in enumerate(conference.submissions)
        if former.get(talk) != start.placements[talk]
    }
    old, new = _old_and_new(conference, start, accepted, displaced)
    if not (new or displaced or broken_pins(conference, start)):
        return Result(start, "feasible")

    price = options.move_price if options.move_price is not None else _usual_price(conference, new)
    price = price or Fraction(_usual_price(conference, new), 1000)  # Even free moves should be of some use.
    prices = [price * share for share in _PRICE_SHARES]
    folded = fold(conference, prices)
    forgive(folded, start, old)
    session_cost, room_cost, slot_cost = map(folded.whole, prices)
    for talk, spot in former.items():
        give_home(folded.tables, talk, spot, (session_cost, room_cost, slot_cost))
    compile_search(run)
    with Team(folded, start, options, run, run.left) as team:
        team.after_slice = lambda: run.report("Repairing")
        _search_in_bursts(team, session_cost)
        if team.best_score is None:
            obey_pins(team)
            _search_in_bursts(team, session_cost)
        result = outcome(team, team.best_schedule())
    if result.schedule is None or not (left := _still_there(conference, result.schedule, new)):
        return result
    note = (
        f"Not mended, because no remedy was found that is worth {figure(exact(price))} a move: {left[0].sentence}"
        f"{f' (and {len(left) - 1} more)' if len(left) > 1 else ''}. Lower the price of a move to let more talks move."
    )
    return replace(result, notes=(*result.notes, note))


def _by_claim(conference: Conference, former: Mapping[int, Spot]) -> list[tuple[int, Spot]]:
    """Talks whose place still exists come first and, where tracks share a cell, the track with most talks there."""

    def claim(talk: int) -> tuple[object, ...]:
        return conference.submissions[talk].track, *former[talk][:2]

    strength = Counter(map(claim, former))
    return sorted(former.items(), key=lambda wish: (wish[1].count(None), -strength[claim(wish[0])]))


def _old_and_new(
    conference: Conference, start: Schedule, accepted: Mapping[str, Number] | None, displaced: set[int]
) -> tuple[list[Violation], list[Violation]]:
    """The violations to forgive, and those to mend. What only the packing of displaced talks caused is in neither."""
    cells = start.cells(conference)
    track_in = {cell: conference.submissions[talks[0]].track for cell, talks in cells.items()}
    orders: dict[int, list[int]] = {track: [] for track in track_in.values()}
    for cell, talks in cells.items():
        orders[track_in[cell]] += [order for talk in talks if (order := conference.submissions[talk].order)]
    in_order = {track for track, row in orders.items() if all(one < other for one, other in pairwise(row))}
    old, new = [], []
    for violation in score(conference, start).violations:
        tracks = {track_in[cell] for cell in violation.cells}
        left_by_withdrawal = violation.rule == "consecutive_tracks" or (
            violation.rule == "submission_order" and tracks <= in_order
        )
        if accepted is not None and violation.cost <= accepted.get(violation.identity, 0):
            old.append(violation)
        elif tracks & displaced:
            continue
        elif left_by_withdrawal or not violation.cost or (accepted is None and violation.rule not in _URGENT):
            old.append(violation)
        else:
            new.append(violation)
    return old, new


def _usual_price(conference: Conference, new: Sequence[Violation]) -> Number:
    """As much as ignoring a talk's mildest wish, but little enough that any new violation is worth a few moves."""
    weights = [weight for weight in conference.weights.values() if weight] or [1]
    wish = conference.weight("submission_session") or statistics.median_low(weights)
    return min([wish, *(Fraction(violation.cost, _MOVES_PER_TROUBLE) for violation in new)])


def _search_in_bursts(team: Team, price: int) -> None:
    """Warm the best schedule a little and cool it again, until that has long stopped helping."""
    policy, fruitless = policies.homing(team.folded.tables), 0
    while not team.finished and fruitless < _FRUITLESS_BURSTS:
        before = team.best_cost
        team.gather(1)
        exhaust(team.sweep(policy, _BURST, geometric(price * 2 ** team.random.uniform(-3, 2), price / 20), slices=1))
        fruitless = 0 if team.best_cost < before else fruitless + 1


def _still_there(conference: Conference, schedule: Schedule, new: Sequence[Violation]) -> list[Violation]:
    identities = {violation.identity for violation in new}
    return [each for each in score(conference, schedule).violations if each.identity in identities]
