"""Clashes that counting shows no schedule can avoid. Finding none does not prove that all can be avoided."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Literal

from ..model import Conference
from ..phrases import counted, listed


@dataclass(frozen=True)
class ForcedClash:
    message: str
    kind: Literal["submission", "track"]
    """What it is about; `index` says which one."""
    index: int


def forced_clashes(conference: Conference) -> Iterator[ForcedClash]:
    """The first clash of each person. Sharing a session but no slot counts only if its rule has a weight."""
    talks: dict[str, list[int]] = defaultdict(list)
    chaired: dict[str, list[int]] = defaultdict(list)
    for talk, submission in enumerate(conference.submissions):
        for person in submission.presenters:
            talks[person].append(talk)
    for track, each in enumerate(conference.tracks):
        for person in each.chairs if conference.talks_of[track] else ():
            chaired[person].append(track)
    for person in dict.fromkeys((*talks, *chaired)):
        own, tracks = talks[person], chaired[person]
        if len(own) + len(tracks) > 1 and (trouble := next(_troubles(conference, own, tracks), None)):
            message = f"{person} {trouble}, so every schedule has a clash. {_remedy(own, tracks)}"
            yield ForcedClash(message, "submission", own[-1]) if own else ForcedClash(message, "track", tracks[-1])


def _remedy(talks: Sequence[int], chaired: Sequence[int]) -> str:
    roles = ["presenter"] * bool(talks) + ["chair"] * bool(chaired)
    return f"Name another {' or '.join(roles)}, or allow more sessions."


def _slots_by_track(conference: Conference, talks: Iterable[int]) -> Counter[int]:
    slots: Counter[int] = Counter()
    for talk in talks:
        slots[conference.submissions[talk].track] += conference.submissions[talk].slots
    return slots


def _troubles(conference: Conference, talks: Sequence[int], chaired: Sequence[int]) -> Iterator[str]:
    sizes = [session.slots for session in conference.sessions]
    yield from _crowding(conference, talks, sizes, "the conference has")
    pinned = defaultdict(list)
    for talk in talks:
        if talk in conference.confined and (session := conference.confined[talk].session) is not None:
            pinned[session].append(talk)
    for session, own in pinned.items():
        yield from _crowding(conference, own, [sizes[session]], "they are pinned to")
    yield from _chairing(conference, talks, chaired, max(sizes))


def _crowding(conference: Conference, talks: Sequence[int], sizes: Sequence[int], limit: str) -> Iterator[str]:
    """One presenter's talks, in sessions of these sizes. A room holds one track per session."""
    if len(talks) < 2:
        return
    slots = _slots_by_track(conference, talks)
    names = listed(conference.submissions[talk].reference for talk in talks)
    opening = f"has more talks than can avoid each other: {names} need"
    if slots.total() > sum(sizes):
        yield f"{opening} {slots.total():,} time slots and {limit} {sum(sizes):,}"
    sessions = sum(ceil(need / max(sizes)) for need in slots.values())
    if conference.weight("presenter_session") and sessions > len(sizes):
        yield f"{opening} {sessions:,} sessions and {limit} {len(sizes):,}"


def _chairing(conference: Conference, talks: Sequence[int], chaired: Sequence[int], longest: int) -> Iterator[str]:
    """A chair is needed for every session of a track, in however many rooms it runs."""
    at_once = longest * len(conference.rooms)
    needs = [ceil(_slots_by_track(conference, conference.talks_of[track])[track] / at_once) for track in chaired]
    sessions = sum(needs) if conference.weight("chair_session") else max(needs, default=0)
    elsewhere = [need for track, need in _slots_by_track(conference, talks).items() if track not in chaired]
    presenting = sum(ceil(need / longest) for need in elsewhere) if conference.weight("presenter_session") else 0
    if (len(chaired) > 1 or (chaired and presenting)) and sessions + presenting > len(conference.sessions):
        deeds = f"chairs {listed(conference.tracks[track].name for track in chaired)}"
        deeds += " and presents in another track" if presenting else ""
        yield f"{deeds}, which takes {counted(sessions + presenting, 'session')} of {len(conference.sessions):,}"
