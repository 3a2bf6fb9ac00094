"""What heads each used cell."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..model import Cell, Schedule
from ..scoring.view import View
from .following import CHAIR, TITLE, Following
from .proposals import Proposal, proposed_chairs
from .titles import proposed_titles


@dataclass(frozen=True)
class Heading:
    title: str
    """The typed one, or else the proposed one. It may be blank."""
    proposed_title: str
    typed_chairs: tuple[str, ...]
    proposal: Proposal | None
    """None where a chair was typed, none is wanted or nobody is free."""

    @property
    def own_title(self) -> bool:
        """Whether the title is the organiser's."""
        return self.title != self.proposed_title

    @property
    def chairs(self) -> tuple[str, ...]:
        """Those who can be announced without reserve."""
        return (self.proposal.person,) if self.proposal and self.proposal.settled else self.typed_chairs

    @property
    def proposed_chair(self) -> str:
        """Someone who may not have been asked yet."""
        return self.proposal.person if self.proposal and not self.proposal.settled else ""


Headings = Mapping[Cell, Heading]
NO_HEADINGS: Headings = {}


def headings_of(following: Following, schedule: Schedule, before: Mapping[int, str] = {}) -> dict[Cell, Heading]:
    """In running order. `before` has, by talk, who was last proposed to chair it."""
    view = View(following.conference, schedule)
    wanted = [
        cell
        for cell in view.talks_in
        if (CHAIR, cell) not in following.placed and not view.conference.sessions[cell.session].poster
    ]
    titles, proposals, headings = proposed_titles(view), proposed_chairs(view, wanted, before), {}
    for cell in view.talks_in:
        title, chair = (following.placed.get((column, cell)) for column in (TITLE, CHAIR))
        shown = titles[cell] if title is None else "" if title.declined else " ".join(title.text.split())
        headings[cell] = Heading(shown, titles[cell], chair.people if chair else (), proposals.get(cell))
    return headings
