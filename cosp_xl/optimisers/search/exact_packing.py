"""Packing by integer programming, for conferences too tight for greed. It can also prove that nothing fits.

Each cell that a track uses is a path from slot 0 to the cell's size, in steps that are talks or empty slots. The
model counts how often each track takes each step, so it is small: cells of one size, and talks of one length, are
not told apart.
"""

from collections import Counter, defaultdict
from typing import Any

import highspy

from ...model import Conference
from ..run import Run
from .packing import DoesNotFit, Loads

_EMPTY, _END = 0, -1


def pack_exactly(conference: Conference, run: Run) -> Loads | None:
    """None if the run is over first."""
    supply = Counter(session.slots for session in conference.sessions)
    model: Any = highspy.Highs()
    model.silent()
    steps = [_add_track(model, conference, talks, supply) for talks in conference.talks_of]
    for size, sessions in supply.items():
        model.addConstr(sum(each[size, _END] for each in steps) <= sessions * len(conference.rooms))
    model.HandleUserInterrupt = True
    model.startSolve()
    while not model.wait(0.1)[0]:
        run.report("Packing the talks")
        if run.over:
            model.cancelSolve()
    if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        raise DoesNotFit
    if model.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    values, loads = model.getSolution().col_value, defaultdict(list)
    for talks, variables in zip(conference.talks_of, steps, strict=True):
        counts = Counter({step: round(values[variable.index]) for step, variable in variables.items()})
        for size, load in _follow_paths(conference, talks, counts):
            loads[size].append(load)
    return loads


def _add_track(model: Any, conference: Conference, talks: tuple[int, ...], sizes: Counter[int]) -> dict[Any, Any]:
    """A track's variables, by the slot that a step leaves and its length."""
    lengths, longest = Counter(conference.submissions[talk].slots for talk in talks), max(sizes)
    keys = [(slot, length) for length in (*lengths, _EMPTY) for slot in range(longest - max(length, 1) + 1)]
    steps = {key: model.addIntegral() for key in (*keys, *((size, _END) for size in sizes))}
    balance: dict[int, Any] = defaultdict(int)
    for (slot, length), variable in steps.items():
        balance[slot] = balance[slot] - variable
        if length != _END:
            balance[slot + max(length, 1)] = balance[slot + max(length, 1)] + variable
    for slot in range(1, longest + 1):
        model.addConstr(balance[slot] == 0)
    for length, count in lengths.items():
        model.addConstr(sum(steps[slot, length] for slot in range(longest - length + 1)) == count)
    return steps


def _follow_paths(
    conference: Conference, talks: tuple[int, ...], counts: Counter[tuple[int, int]]
) -> list[tuple[int, list[int]]]:
    waiting = defaultdict(list)
    for talk in reversed(talks):
        waiting[conference.submissions[talk].slots].append(talk)
    loads = []
    while any(waiting.values()):
        slot, load = 0, []
        while (length := next(length for length in (*waiting, _EMPTY, _END) if counts[slot, length])) != _END:
            counts[slot, length] -= 1
            load += [waiting[length].pop()] if length else []
            slot += max(length, 1)
        counts[slot, _END] -= 1
        loads += [(slot, load)] if load else []
    return loads
