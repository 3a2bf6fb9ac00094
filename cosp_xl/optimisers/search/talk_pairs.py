"""The table of pairs of talks, which holds every `TalksAtOnce` term."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import cast

import numpy as np

from ...model import Conference, Number
from ...scoring import Cost
from ...scoring.terms import TalksAtOnce
from . import data
from .data import Array

_MOST_PAIRS = 12_000_000
"""Of one term, counting each pair from both sides. More would take gigabytes, and slow every move to a crawl."""


class TalkPairs:
    """Each talk's partners, talk after talk."""

    def __init__(self, conference: Conference, costs: Sequence[Cost]) -> None:
        self._talks = len(conference.submissions)
        self._terms: list[tuple[Number, TalksAtOnce, list[int]]] = []
        self.costs: list[Cost] = []
        """Those that have pairs."""
        notes = []
        for cost in costs:
            term = cast(TalksAtOnce, cost.term)
            while _count(sets := term.sets(conference)) > _MOST_PAIRS and term.fewer:
                term = term.fewer()
            notes += [term.left_out] if term.left_out else []
            if any(sets):
                self._terms.append((cost.weight, term, sets))
                self.costs.append(cost)
        self.notes = tuple(dict.fromkeys(notes))
        by_talk = zip([0] * self._talks, *(sets for *_, sets in self._terms), strict=True)
        self._partners = [reduce(operator.or_, sets) for sets in by_talk]
        self.ends: Array = np.cumsum([partners.bit_count() for partners in self._partners], dtype=np.int64)
        self.count = _count(self._partners)

    def table(self, whole: Callable[[Number], int]) -> Array:
        table = data.records(self.count, data.PAIR)
        others = table["other"]
        columns = [
            (table["slot_cost" if term.by_slot else "session_cost"], np.int64(whole(weight)), sets)
            for weight, term, sets in self._terms
        ]
        for talk, (partners, end) in enumerate(zip(self._partners, self.ends.tolist(), strict=True)):
            if partners:
                span = slice(end - partners.bit_count(), end)
                others[span] = np.flatnonzero(self._bits(partners))
                for column, cost, sets in columns:
                    if sets[talk]:
                        column[span] += cost if sets[talk] == partners else cost * self._bits(sets[talk])[others[span]]
        return table

    def _bits(self, partners: int) -> Array:
        packed = np.frombuffer(partners.to_bytes(self._talks // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, bitorder="little")


def _count(sets: Sequence[int]) -> int:
    return sum(each.bit_count() for each in sets)
