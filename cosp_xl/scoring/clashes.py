"""Rules about things that run at the same time and should not."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice

from ..phrases import counted, listed
from .pairs import Partners, attendee_partners, members, order_partners, presenter_partners
from .tracks import about_pair, side_by_side
from .view import Finding, View

_MOST_PAIRS = 8
"""A talk that clashes with more talks than this gets one sentence for them all."""

Reason = Callable[[View, int, int], str]


def _slots(view: View, talk: int) -> range:
    first = view.placements[talk].slot
    return range(first, first + view.conference.submissions[talk].slots)


def _clashes(view: View, partners: Partners, reason: Reason, trouble: str, by_slot: bool) -> Iterator[Finding]:
    """The pairs that share a session in different rooms; `by_slot`, once for each slot in which both run."""
    for cells in view.cells_of_session.values():
        talks = list(view.talks_through(cells))
        running: dict[int, int] = defaultdict(int)
        for index, talk in enumerate(talks):
            for slot in _slots(view, talk):
                running[slot] |= 1 << index
        paired = iter(partners(view.conference, talks))
        end_of_cell = 0
        for cell in cells:
            end_of_cell += len(view.talks_in[cell])
            for talk in view.talks_in[cell]:
                later = next(paired) >> end_of_cell << end_of_cell
                # One set of clashing talks for each time that they count.
                counts = [later & running[slot] for slot in _slots(view, talk)] if by_slot else [later]
                if any(counts):
                    yield from _findings(view, talk, talks, counts, reason, trouble, by_slot)


def _findings(
    view: View, talk: int, talks: list[int], counts: list[int], reason: Reason, trouble: str, by_slot: bool
) -> Iterator[Finding]:
    others = 0
    for count in counts:
        others |= count
    cell = view.cell(talk)
    session = view.session(cell)
    if others.bit_count() > _MOST_PAIRS:
        some = [talks[index] for index in islice(members(others), 3)]
        names = listed(map(view.reference, some), total=others.bit_count())
        sentence = f"{view.talk_in_room(talk)} {trouble} {names} in {session}"
        amount = sum(count.bit_count() for count in counts)
        yield Finding(amount, sentence, (view.reference(talk), session), (cell,), (talk,))
        return
    for index in members(others):
        other = talks[index]
        amount = sum(count >> index & 1 for count in counts)
        when = f"both running in {counted(amount, 'slot')} of {session}" if by_slot else f"both in {session}"
        about = (*sorted((view.reference(talk), view.reference(other))), session)
        yield Finding(amount, f"{reason(view, talk, other)}, {when}", about, (cell, view.cell(other)), (talk, other))


def _shared(people: tuple[str, ...], others: tuple[str, ...]) -> list[str]:
    return sorted(set(people).intersection(others))


def _verb(people: list[str], verb: str) -> str:
    return f"{verb}s" if len(people) == 1 else verb


def _chairing(view: View, talk: int, other: int, people: tuple[str, ...], deed: Callable[[list[str]], str]) -> str:
    """Who of `people`, busy with `talk`, chairs the track of `other`; empty if nobody."""
    track = view.conference.tracks[view.conference.submissions[other].track]
    if chairs := _shared(people, track.chairs):
        return (
            f"{listed(chairs, 3)} {deed(chairs)} {view.talk_in_room(talk)} and {_verb(chairs, 'chair')} "
            f"{track.name}, which has {view.talk_in_room(other)}"
        )
    return ""


def _present(people: list[str]) -> str:
    return _verb(people, "present")


def _attend(people: list[str]) -> str:
    return f"{_verb(people, 'want')} to attend"


def _presenter_reason(view: View, talk: int, other: int) -> str:
    first, second = (view.conference.submissions[each].presenters for each in (talk, other))
    if people := _shared(first, second):
        return f"{listed(people, 3)} {_present(people)} {view.talk_in_room(talk)} and {view.talk_in_room(other)}"
    return _chairing(view, talk, other, first, _present) or _chairing(view, other, talk, second, _present)


def _attendee_reason(view: View, talk: int, other: int) -> str:
    submissions = view.conference.submissions
    first, second = submissions[talk].attendees, submissions[other].attendees
    if people := _shared(first, second):
        return f"{listed(people, 3)} {_attend(people)} {view.talk_in_room(talk)} and {view.talk_in_room(other)}"
    for attended, presented in ((talk, other), (other, talk)):
        if people := _shared(submissions[attended].attendees, submissions[presented].presenters):
            return (
                f"{listed(people, 3)} {_attend(people)} {view.talk_in_room(attended)} "
                f"and {_present(people)} {view.talk_in_room(presented)}"
            )
    return _chairing(view, talk, other, first, _attend) or _chairing(view, other, talk, second, _attend)


def _order_reason(view: View, talk: int, other: int) -> str:
    return f"{view.talk_in_room(talk)} and {view.talk_in_room(other)} should follow one another"


def presenter_session(view: View) -> Iterator[Finding]:
    return _clashes(view, presenter_partners, _presenter_reason, "has a presenter clash with", by_slot=False)


def presenter_slot(view: View) -> Iterator[Finding]:
    return _clashes(view, presenter_partners, _presenter_reason, "has a presenter clash with", by_slot=True)


def attendee_session(view: View) -> Iterator[Finding]:
    return _clashes(view, attendee_partners, _attendee_reason, "competes for attendees with", by_slot=False)


def attendee_slot(view: View) -> Iterator[Finding]:
    return _clashes(view, attendee_partners, _attendee_reason, "competes for attendees with", by_slot=True)


def order_overlap(view: View) -> Iterator[Finding]:
    return _clashes(view, order_partners, _order_reason, "has an Order, but runs at the same time as", by_slot=True)


def chair_session(view: View) -> Iterator[Finding]:
    chairs = [frozenset(track.chairs) for track in view.conference.tracks]
    for one, other in side_by_side(view):
        if people := sorted(chairs[view.track_in[one]] & chairs[view.track_in[other]]):
            sentence = (
                f"{listed(people, 3)} {_verb(people, 'chair')} {view.track(one)} in {view.room(one)} "
                f"and {view.track(other)} in {view.room(other)}, both in {view.session(one)}"
            )
            yield Finding(1, sentence, about_pair(view, one, other), (one, other))
