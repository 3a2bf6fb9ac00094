"""The compiled entry points."""

import math
from typing import NamedTuple

from .aim import take_aim
from .compiled import compiled, entry_point
from .costs import count_afresh, price_draft
from .data import INVALID, Array, State, Tables, below, chance
from .draft import any_entry, conclude, shift_entry, touch, track_at
from .moves import Move, make_move
from .reference import by_reference


class Policy(NamedTuple):
    """How moves are chosen: by drawing from a bag, in which each lies as often as it should come up."""

    bag: Array
    aimed_bags: Array
    """One for each kind of trouble."""
    patience: int
    """After this many rejected moves, the next `aimed_moves` are aimed at trouble."""
    aimed_moves: int


@compiled
def _choose(tables: Tables, state: State, policy: Policy) -> tuple[int, int]:
    """A move, and the entry it starts from."""
    tally = state.tally
    if policy.aimed_moves and tally.rejections >= policy.patience and not tally.aimed_left:
        take_aim(tables, state)
        tally.aimed_left, tally.rejections = policy.aimed_moves if tally.aims else 0, 0
    if tally.aimed_left:
        tally.aimed_left -= 1
        tally.rejections = 0
        return policy.aimed_bags[tally.trouble, below(state, len(policy.bag))], state.aims[below(state, tally.aims)]
    move, at = policy.bag[below(state, len(policy.bag))], below(state, len(state.entries))
    if move < Move.SWAP_IN_CELL and chance(state, 50):  # Small tracks deserve their turn.
        track = below(state, tables.facts.nobody)
        at = any_entry(tables, state, track) if tables.tracks[track].need else at
    return move, at


@compiled
def _is_unchanged(tables: Tables, state: State) -> bool:
    for index in range(state.tally.touched):
        for at in range(tables.tracks[state.touched[index]].first, tables.tracks[state.touched[index]].end):
            new, old = state.draft[at], state.entries[at]
            if new.cell != old.cell or new.talk != old.talk or new.slot != old.slot:
                return False
    return True


@compiled
def _save_best(state: State) -> None:
    """The best schedule is copied only when the search is about to leave it for a worse one."""
    if state.tally.best_unsaved:
        state.tally.best_unsaved = 0
        for at in range(len(state.entries)):
            state.best[at] = state.entries[at]


@compiled
def _try_move(tables: Tables, state: State, move: int, at: int, temperature: float) -> bool:
    """Make a move, and tell whether it is to be kept."""
    tally, outcome = state.tally, state.outcomes[move]
    outcome.tried += 1
    most = -temperature * math.log((below(state, 2**30) + 1) / 2**30)
    if not make_move(tables, state, move, at, most) or _is_unchanged(tables, state):
        return False
    change, shared = price_draft(tables, state, most)
    outcome.costed += change != INVALID
    if change > most or change == INVALID:
        return False
    outcome.changed += change != 0
    if change > 0:
        _save_best(state)
    tally.cost += change
    tally.shared += shared
    if tally.cost <= tally.best:
        tally.best, tally.best_unsaved = tally.cost, 1
    return True


@entry_point
def anneal(tables: Tables, state: State, policy: Policy, moves: int, hot: float, cold: float, goal: int) -> None:
    """Try `moves` moves while cooling, or fewer once the best cost is down to `goal`.

    At temperature 0 only moves that improve the cost, or leave it equal, are kept.
    """
    tables, state, policy = by_reference(tables), by_reference(state), by_reference(policy)
    temperature, cooling = hot, (cold / hot) ** (1 / moves) if hot > 0 else 0.0
    for _ in range(moves):
        if state.tally.best <= goal:
            break
        move, at = _choose(tables, state, policy)
        keep = _try_move(tables, state, move, at, temperature)
        conclude(tables, state, keep)
        state.tally.rejections += not keep
        temperature *= cooling
    _save_best(state)


@entry_point
def recount(tables: Tables, state: State) -> None:
    count_afresh(by_reference(tables), by_reference(state))


@compiled
def _put(tables: Tables, state: State, talk: int, cell: int, slot: int) -> None:
    """Draft a talk at exactly this place."""
    span, draft = tables.tracks[tables.talks[talk].track], state.draft
    source = target = span.first
    for at in range(span.first, span.end):
        source = at if draft[at].talk == talk else source
        target += draft[at].talk != talk and (draft[at].cell, draft[at].slot) < (cell, slot)
    touch(state, track_at(tables, state, source))
    draft[source].cell, draft[source].slot = cell, slot
    shift_entry(state, source, target)


@entry_point
def price(tables: Tables, state: State, entries: Array, ends: Array, changes: Array) -> None:
    """Fill `changes` with what each candidate would change. A candidate is the new `entries` up to its end."""
    tables, state = by_reference(tables), by_reference(state)
    first = 0
    for candidate in range(len(ends)):
        for at in range(first, ends[candidate]):
            _put(tables, state, entries[at].talk, entries[at].cell, entries[at].slot)
        changes[candidate] = price_draft(tables, state, math.inf)[0]
        conclude(tables, state, False)
        first = ends[candidate]
