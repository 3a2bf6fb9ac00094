"""Proposed titles: a cell's track and part, or the words that its talks share."""

from collections import Counter

from ..model import Cell
from ..scoring.topics import shared_words
from ..scoring.view import View

PART = ", part "
POSTERS = "Posters"
_MOST_WORDS = 3


def proposed_titles(view: View) -> dict[Cell, str]:
    """Cells that would have one title are its parts, in order of time."""
    in_order = sorted(view.talks_in, key=lambda cell: (view.timetable.moment(cell.session)[0], cell))
    names = {cell: _name(view, cell) for cell in in_order}
    parts, seen, titles = Counter(names.values()), Counter[str](), {}
    for cell, name in names.items():
        seen[name] += 1
        titles[cell] = f"{name}{PART}{seen[name]}" if name and parts[name] > 1 else name
    return titles


def _name(view: View, cell: Cell) -> str:
    """Words stand in for a track that says nothing, and add to a long one whose talks were grouped by topic."""
    conference, talks, track = view.conference, view.talks_in[cell], view.track(cell)
    if conference.sessions[cell.session].poster:
        one_track = track and len({conference.submissions[talk].track for talk in talks}) == 1
        return f"{track}: posters" if one_track else POSTERS
    if not track:
        return _words(view, cell)
    is_long = len(view.cells_of_track[view.track_in[cell]]) > 1
    if is_long and len(conference.tracks) == 1:
        return _words(view, cell) or track
    words = _words(view, cell) if is_long and conference.weight("topics") else ""
    return f"{track}: {words}" if words else track


def _words(view: View, cell: Cell) -> str:
    words = ", ".join(shared_words(view.conference, view.talks_in[cell])[:_MOST_WORDS])
    return words[:1].upper() + words[1:]
