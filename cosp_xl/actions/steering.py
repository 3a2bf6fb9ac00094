"""How typed titles and chairs bear on a run.

The optimisers know each typed chair's talks as they stood. Afterwards a chair has all the talks of their new cell.
"""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ..chairing import Following, follow
from ..model import Cell, Conference, Number, Schedule, Spot, Verb, Wish, exact
from ..optimisers.options import Options
from ..optimisers.run import Control, RunResult
from ..problems import InputError
from ..scoring import RULES, score
from ..scoring.rules.talk_wishes import Together
from .open_book import OpenBook

_NOWHERE = -1
_MOST_MENDS = 3
_MENDING_SECONDS = 2.0


def before_run(book: OpenBook) -> Following:
    """With the groups that the grids show, unscored edits included. Talks whose place has gone stay as a group."""
    cells: dict[int, Cell] = {}
    for number, row in enumerate(book.record.chairs if book.reading.typed else ()):
        talks = map(book.names.talks.find, row.references if row.session else ())
        cells |= {talk: Cell(_NOWHERE, number) for talk in talks if talk is not None}
    with suppress(InputError):
        for talk, (session, room, _) in book.verdict.starts.items() if book.reading.typed else ():
            if session is not None and room is not None:
                cells[talk] = Cell(session, room)
    return follow(book.conference, book.reading.typed, cells)


def keeping_groups(following: Following) -> Conference:
    """The conference with a mild wish that each titled or chaired group stay in one cell.

    Taking a talk out of its group costs at most half of what any clash, wish or unavailability does.
    """
    conference, rule = following.conference, Together()
    groups = sorted({each.talks for each in following.placed.values() if not each.declined})
    weight, priorities = conference.weight(rule.key), conference.priorities
    if not rule.applies(conference):
        weight, priorities = 1, {key: level for key, level in priorities.items() if key != rule.key}
    if not groups or not weight or rule.key in priorities:
        return conference
    weights = {key: each for key, each in conference.weights.items() if each and key in RULES}
    cheapest = min([each for key, each in weights.items() if RULES[key].urgent] or [*weights.values()] or [1])
    penalty = exact(Fraction(cheapest) / 4 / weight)
    links = [Wish(Verb.TOGETHER, one, other=other, penalty=penalty) for each in groups for one, other in pairwise(each)]
    weights = {**conference.weights, rule.key: weight}
    return replace(conference, wishes=(*conference.wishes, *links), weights=weights, priorities=priorities)


def settled(
    book: OpenBook, known: Conference, result: RunResult, options: Options, control: Control | None
) -> RunResult:
    """Mend what the chairs' new talks bring about, which a run on the `known` groups could not see."""
    from ..optimisers.repair import repair

    schedule, seconds = result.schedule, result.seconds
    if schedule is None or result.stopped:
        return result
    accepted = {each.identity: each.cost for each in score(known, schedule).violations}
    brief = replace(options, time_limit=None if options.iterations else _MENDING_SECONDS, move_price=None)
    best, latest = schedule, schedule
    for _ in range(_MOST_MENDS):
        conference = book.following(latest).conference
        if all(each.cost <= accepted.get(each.identity, 0) for each in score(conference, latest).violations):
            break
        mended = repair(
            conference, dict(enumerate(Spot(*each) for each in latest.placements)), accepted, brief, control
        )
        if mended.schedule in (None, latest):
            break
        latest, seconds = mended.schedule or latest, seconds + mended.seconds
        best = min(best, latest, key=lambda each: _rank(book, each))
    return replace(result, schedule=best, seconds=seconds)


def _rank(book: OpenBook, schedule: Schedule) -> list[Number]:
    report = book.score(schedule)
    return [*report.levels.values(), report.objective]
