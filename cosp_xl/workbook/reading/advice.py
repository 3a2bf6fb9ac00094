"""Warnings about a conference that can be read but may not be what the organiser wants."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from math import inf

from ...model import Conference
from ...phrases import figure, listed
from ...problems import Problem
from ...scoring import RULES, costs_of
from ...scoring.contradictions import contradictions
from ...scoring.demands import Demand
from ...scoring.rules.wishes import WishRule
from ...scoring.terms import CellInUse

_MOST_CONTRADICTIONS = 10


def weight_advice(conference: Conference, with_row: Collection[str]) -> Iterator[tuple[str, str]]:
    """A rule's key and a warning, where clashes are free or cheaper than breaking a wish."""
    # A room that is not to be had is no mere wish.
    wishes = [
        each for each in costs_of(conference) if not (RULES[each.rule].clash_of or isinstance(each.term, CellInUse))
    ]

    def level(key: str) -> float:
        return conference.priorities.get(key, inf)

    prices = sorted(((each.dearest, each.rule) for each in wishes), key=lambda pair: (level(pair[1]), -pair[0]))
    price, wish = next((pair for pair in prices if pair[0]), (0, ""))
    for who in dict.fromkeys(rule.clash_of for rule in RULES.values() if rule.clash_of):
        rules = [rule for rule in RULES.values() if rule.clash_of == who]
        if not any(rule.applies(conference) for rule in rules):
            continue
        rank = min((level(rule.key) for rule in rules if conference.weight(rule.key)), default=inf)
        cost = sum(conference.weight(rule.key) for rule in rules if level(rule.key) == rank)
        risk = f"so {rules[0].risk}. Raise this weight"
        if not cost and not rules[0].original and rules[0].key not in with_row:
            missing = f'there is no row for "{rules[0].label}", which therefore weighs 0, so {rules[0].risk}.'
            yield rules[0].key, f"{missing} Add it with the weight {figure(rules[0].default_weight)} to avoid that."
        elif not cost:
            yield rules[0].key, f"{who} clashes weigh 0, {risk} to avoid that."
        elif level(wish) < rank:
            ranked = f'"{RULES[wish].label}" has priority {level(wish)} and comes before {who} clashes at any weight'
            yield rules[0].key, f"{ranked}, so {rules[0].risk}. Give this rule priority 1 if clashes matter more."
        elif level(wish) == rank and cost < price:
            cheaper = f'a {who} clash costs {figure(cost)} and "{RULES[wish].title}" up to {figure(price)}'
            yield rules[0].key, f"{cheaper}, {risk} if clashes matter more."


def idle_advice(conference: Conference, with_row: Collection[str]) -> Iterator[tuple[str, str]]:
    """A rule's key and a warning, where a weight of 0 or a missing row undoes a priority or some wishes."""
    unlisted = [key for key, rule in RULES.items() if rule.default_if_missing and key not in with_row]
    if conference.priorities and (unranked := [key for key in unlisted if RULES[key].applies(conference)]):
        labels = listed(f'"{RULES[key].label}"' for key in unranked)
        yield unranked[0], f"a rule without a row has no priority, and comes last. Update sheets adds {labels}."
    for key, rule in RULES.items():
        if conference.weight(key):
            continue
        if isinstance(rule, WishRule) and rule.applies(conference):
            yield key, f'"{rule.label}" weighs 0, so its wishes are ignored. Give it a weight to have them met.'
        elif key in conference.priorities:
            yield key, f'"{rule.label}" weighs 0, so its priority does nothing. Give it a weight, such as 1.'


def rules_advice(conference: Conference) -> Iterator[tuple[str, str]]:
    """A rule's key and a warning of its own, if it has a weight."""
    weighted = (rule for rule in RULES.values() if conference.weight(rule.key))
    return ((rule.key, warning) for rule in weighted for warning in rule.warnings(conference))


def contradiction_advice(conference: Conference, cells: Mapping[str, Sequence[tuple[str, str]]]) -> Iterator[Problem]:
    """`cells` has the sheet and the cell of each wish, submission and pin."""

    def located(demand: Demand) -> str:
        return f"{demand.described(conference)} ({'!'.join(cells[demand.kind][demand.place])})"

    found = contradictions(conference)
    for reason, demands in islice(found, _MOST_CONTRADICTIONS):
        opening = {1: "this cannot be met", 2: "these cannot both be met"}.get(len(demands), "these cannot all be met")
        remedy = "Change one of them, or a wish will be broken." if demands[1:] else "Change it, or it will be broken."
        message = f"{opening}: {listed(map(located, demands), 8)}. {reason}. {remedy}"
        yield Problem("warning", message, *cells[demands[-1].kind][demands[-1].place])
    if more := next(found, None):
        message = "more wishes cannot be met, such as this one. Mend those above, and Check names the next."
        yield Problem("warning", message, *cells[more.demands[-1].kind][more.demands[-1].place])


def room_advice(conference: Conference) -> Iterator[tuple[int, str]]:
    """A session and a warning, if talks may go into a room that looks as if it were meant for posters."""
    sessions = conference.sessions
    for_talks = {room for each in sessions if not each.poster for room in each.rooms}
    for_posters = {room for each in sessions if each.poster for room in each.rooms}
    rooms = for_posters - for_talks
    anywhere = [
        index
        for index, each in enumerate(sessions)
        if not (each.poster or each.rooms) and any(not conference.session_room.get((index, room)) for room in rooms)
    ]
    if anywhere and len(rooms) < len(conference.rooms):
        names = listed(conference.rooms[room] for room in sorted(rooms))
        where = listed(sessions[index].name for index in anywhere)
        remedy = 'To keep them out, or to confirm that they may, list the rooms for talks under "Rooms".'
        yield anywhere[0], f"the talks of {where} may go into {names}, which only a poster session names. {remedy}"


def _has_remote_talks(conference: Conference) -> bool:
    return any(talk.zone not in (None, conference.zone) for talk in conference.submissions)


def zone_advice(conference: Conference, zone_given: bool) -> Iterator[str]:
    """What is missing for presenters' local times to be right."""
    if not _has_remote_talks(conference):
        return
    if not any(session.start is not None and session.end is not None for session in conference.sessions):
        yield "time zones are not considered, as the sessions have no start and end times."
        return
    if not zone_given:
        yield 'the conference is taken to be in GMT+0. If it is not, give "Local time zone:" on Start or parameters.'
    zones = {conference.zone, *(talk.zone for talk in conference.submissions)}
    named = any(zone and not zone.startswith("GMT") for zone in zones)
    if named and any(session.date is None for session in conference.sessions):
        yield "summer time cannot be worked out for sessions without a date. Give each session its date."
