"""A typed title or chair belongs to a group of talks, and goes to the cell that has most of them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model import Cell, Chairing, Conference

TITLE, CHAIR = "Title", "Chair"


@dataclass(frozen=True)
class Typed:
    """One title or chair that the organiser typed."""

    column: str
    """TITLE or CHAIR."""
    text: str
    """As it was typed."""
    references: tuple[str, ...]
    """Its group, withdrawn talks included."""
    talks: tuple[int, ...]
    origin: str = ""
    """The same for as long as it follows its group, so that Undo can tell which group it had."""
    home: Cell | None = None
    """Where it last stood, if it had a place and that still exists."""
    people: tuple[str, ...] = ()
    declined: bool = False
    """Whether it says that no title or chair is wanted."""


class Following(NamedTuple):
    conference: Conference
    """With each typed chair in charge of all the talks of the cell that they have gone to."""
    placed: Mapping[tuple[str, Cell], Typed]
    """By column and cell."""
    homeless: Sequence[tuple[Typed, Cell | None]]
    """The others, each with the cell that it lost to another, or None if its group has dissolved."""


def follow(conference: Conference, typed: Sequence[Typed], cells: Mapping[int, Cell]) -> Following:
    """`cells` has the talks that are placed. A cell needs half of a group, and the larger share wins it."""
    talks_in: dict[Cell, list[int]] = {}
    for talk, cell in cells.items() if typed else ():
        talks_in.setdefault(cell, []).append(talk)
    claims = sorted(
        (-count, cell != each.home, each.home is None, len(talks_in[cell]), cell, index)
        for index, each in enumerate(typed)
        for cell, count in Counter(cells[talk] for talk in each.talks if talk in cells).items()
        if 2 * count >= len(each.talks)
    )
    placed: dict[tuple[str, Cell], Typed] = {}
    lost: dict[int, Cell | None] = dict.fromkeys(range(len(typed)))
    for *_, cell, index in claims:
        if index in lost and (typed[index].column, cell) in placed:
            lost[index] = lost[index] or cell
        elif index in lost:
            del lost[index]
            placed[typed[index].column, cell] = replace(typed[index], talks=tuple(sorted(talks_in[cell])))
    return Following(with_chairs(conference, placed.values()), placed, [(typed[at], lost[at]) for at in lost])


def with_chairs(conference: Conference, typed: Iterable[Typed]) -> Conference:
    chaired = tuple(sorted(Chairing(each.talks, each.people) for each in typed if each.people))
    return conference if chaired == conference.chaired else replace(conference, chaired=chaired)
