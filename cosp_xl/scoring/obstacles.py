"""Reasons, found by counting, why a conference can have no valid schedule."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from ..model import Cell, Conference, Spot
from ..phrases import counted, listed
from .validity import describe_pin


@dataclass(frozen=True)
class Obstacle:
    message: str
    kind: Literal["submission", "pin"] | None = None
    """What it is about; `index` says which one."""
    index: int = 0


def obstacles(conference: Conference) -> list[Obstacle]:
    """Finding none does not prove that a schedule exists."""
    found = list(_too_long(conference)) or list(_too_little_space(conference))[:1]
    return list(dict.fromkeys(found + (list(_pin_by_pin(conference)) or list(_pins_together(conference)))))


def _longest(conference: Conference) -> int:
    return max((session.slots for session in conference.sessions), default=0)


def _slots(conference: Conference, talks: Iterable[int]) -> int:
    return sum(conference.submissions[talk].slots for talk in talks)


def _cells_needed(slots: int, size: int) -> int:
    return -(-slots // size)


def _too_long(conference: Conference) -> Iterator[Obstacle]:
    longest = _longest(conference)
    for talk, submission in enumerate(conference.submissions):
        if submission.slots > longest:
            message = (
                f"{submission.reference} needs {counted(submission.slots, 'time slot')}, but the longest session has "
                f"{longest}. Shorten it, split it into parts, or give a session more time slots."
            )
            yield Obstacle(message, "submission", talk)


def _too_little_space(conference: Conference) -> Iterator[Obstacle]:
    sessions, rooms = conference.sessions, len(conference.rooms)
    cells, remedy = len(sessions) * rooms, "Add a room or a session"
    grid = f"{counted(len(sessions), 'session')} in {counted(rooms, 'room')}"
    need, slots = _slots(conference, range(len(conference.submissions))), rooms * sum(each.slots for each in sessions)
    if need > slots:
        yield Obstacle(
            f"The talks need {counted(need, 'time slot')}, but {grid} offer only {slots:,}. "
            f"{remedy}, or give sessions more time slots."
        )
    needs = [_slots(conference, talks) for talks in conference.talks_of if talks]
    if len(needs) > cells:
        yield Obstacle(
            f"There are {counted(len(needs), 'track')} with talks, and a room holds one track per session, "
            f"but {grid} can hold only {cells:,}. {remedy}, or merge small tracks."
        )
    least = sum(_cells_needed(need, _longest(conference)) for need in needs)
    if least > cells:
        yield Obstacle(
            f"A room holds one track per session, so the tracks need a room for at least {counted(least, 'session')} "
            f"in all, but {grid} offer only {cells:,}. {remedy}, or merge small tracks."
        )
    lengths = Counter(submission.slots for submission in conference.submissions)
    for length in sorted(lengths, reverse=True):
        talks = sum(count for other, count in lengths.items() if other >= length)
        places = rooms * sum(session.slots // length for session in sessions)
        if talks > places:
            yield Obstacle(
                f"{talks:,} talks need {length} time slots or more, but the sessions have room for only {places:,} "
                f"that long. {remedy}, or give sessions more time slots."
            )


def _against(conference: Conference, pins: Iterable[int], trouble: str) -> Obstacle:
    indices = sorted(set(pins))
    demands = listed((describe_pin(conference, conference.pins[index]) for index in indices), most=4)
    remedy = "Change or remove this pin" if len(indices) == 1 else "Change or remove one of these pins"
    return Obstacle(f"Impossible: {demands}, but {trouble}. {remedy}.", "pin", indices[-1])


def _confinements(conference: Conference) -> dict[int, list[int]]:
    """The pins that confine each talk."""
    pins: dict[int, list[int]] = defaultdict(list)
    for index, pin in enumerate(conference.pins):
        for talk in conference.pinned_talks(pin) if pin.confines else ():
            pins[talk].append(index)
    return pins


def _agree(one: Spot, other: Spot) -> bool:
    return all(mine is None or theirs is None or mine == theirs for mine, theirs in zip(one, other, strict=True))


def _merged(conference: Conference, pins: Iterable[int]) -> Spot:
    """What some pins that agree demand together. With one session or one room, that is demanded too."""
    spot = Spot(0 if len(conference.sessions) == 1 else None, 0 if len(conference.rooms) == 1 else None)
    for index in pins:
        spot = spot.completed(conference.pins[index].spot)
    return spot


def _size(conference: Conference, spot: Spot) -> int:
    return _longest(conference) if spot.session is None else conference.sessions[spot.session].slots


def _pin_by_pin(conference: Conference) -> Iterator[Obstacle]:
    """Pins on one talk or one track that cannot hold, whatever the rest of the conference does."""
    confinements = _confinements(conference)
    for talk, pins in confinements.items():
        submission, spot = conference.submissions[talk], _merged(conference, pins)
        for one, other in combinations(pins, 2):
            if not _agree(conference.pins[one].spot, conference.pins[other].spot):
                yield _against(conference, (one, other), "a talk can be in only one place")
        if submission.slots <= _longest(conference) and (spot.slot or 0) + submission.slots > _size(conference, spot):
            lengths = f"it lasts {counted(submission.slots, 'slot')} and the session has {_size(conference, spot)}"
            yield _against(conference, pins, lengths)
    for index, pin in enumerate(conference.pins):
        if pin.confines:
            continue
        size, talks = _size(conference, pin.spot), conference.pinned_talks(pin)
        fitting = [talk for talk in talks if conference.submissions[talk].slots <= size]
        if (pin.spot.slot or 0) >= size:
            yield _against(conference, [index], f"the session has {counted(size, 'slot')}")
        elif not fitting:
            yield _against(conference, [index], "it has no talk that fits there")
        elif not any(_agree(_merged(conference, confinements[talk]), pin.spot._replace(slot=None)) for talk in fitting):
            others = [other for talk in fitting for other in confinements[talk]]
            yield _against(conference, [index, *others], "then none of the track's talks can be there")


@dataclass(frozen=True)
class _Claim:
    """A track's demand for space: a confined talk, or a track pin that some talk has yet to meet."""

    track: int
    spot: Spot
    slots: int
    pins: Sequence[int]


def _claims(conference: Conference) -> Iterator[_Claim]:
    for talk, pins in _confinements(conference).items():
        submission = conference.submissions[talk]
        yield _Claim(submission.track, _merged(conference, pins), submission.slots, pins)
    for index, pin in enumerate(conference.pins):
        if not pin.confines and pin.track is not None:
            yield _Claim(pin.track, _merged(conference, [index])._replace(slot=None), 0, [index])


def _pins_of(claims: Iterable[_Claim]) -> list[int]:
    return [pin for claim in claims for pin in claim.pins]


def _least_cells(claims: Sequence[_Claim], size: int) -> int:
    by_track: dict[int, list[_Claim]] = defaultdict(list)
    for claim in claims:
        by_track[claim.track].append(claim)
    return sum(
        max(
            1,
            _cells_needed(sum(claim.slots for claim in own), size),
            len({claim.spot[:2] for claim in own if None not in claim.spot[:2]}),
        )
        for own in by_track.values()
    )


def _pins_together(conference: Conference) -> Iterator[Obstacle]:
    """Pins that ask more of a cell, a session, a room or a track than it has."""
    cells: dict[Cell, list[_Claim]] = defaultdict(list)
    sessions: dict[int, list[_Claim]] = defaultdict(list)
    rooms: dict[int, list[_Claim]] = defaultdict(list)
    tracks: dict[int, list[_Claim]] = defaultdict(list)
    for claim in _claims(conference):
        session, room, _ = claim.spot
        if session is not None:
            sessions[session].append(claim)
            tracks[claim.track].append(claim)
        if room is not None:
            rooms[room].append(claim)
        if session is not None and room is not None:
            cells[Cell(session, room)].append(claim)
    crowded = [each for cell, claims in cells.items() for each in _crowded_cell(conference, cell, claims)]
    yield from crowded
    for session, claims in sessions.items() if not crowded else ():
        if (need := _least_cells(claims, conference.sessions[session].slots)) > len(conference.rooms):
            trouble = f"that takes {need} rooms at once and there are {len(conference.rooms)}"
            yield _against(conference, _pins_of(claims), trouble)
    offered = sum(session.slots for session in conference.sessions)
    for room, claims in rooms.items() if not crowded else ():
        if (need := sum(claim.slots for claim in claims)) > offered:
            trouble = f"that takes {need} time slots and {conference.rooms[room]} has {offered}"
            yield _against(conference, _pins_of(claims), trouble)
        elif (need := _least_cells(claims, _longest(conference))) > len(conference.sessions):
            trouble = (
                f"that takes {conference.rooms[room]} for {need} sessions and there are {len(conference.sessions)}"
            )
            yield _against(conference, _pins_of(claims), trouble)
    for track, claims in tracks.items():
        exact = {claim.spot[:2] for claim in claims if claim.spot.room is not None}
        places = len(exact) + len({claim.spot.session for claim in claims} - {session for session, _ in exact})
        if places > (talks := len(conference.talks_of[track])):
            yield _against(conference, _pins_of(claims), f"the track has only {counted(talks, 'talk')}")


def _crowded_cell(conference: Conference, cell: Cell, claims: Sequence[_Claim]) -> Iterator[Obstacle]:
    size = conference.sessions[cell.session].slots
    if rival := next((claim for claim in claims if claim.track != claims[0].track), None):
        yield _against(conference, _pins_of([claims[0], rival]), "a room holds one track per session")
        return
    holders: dict[int, _Claim] = {}
    for claim in claims:
        for slot in () if claim.spot.slot is None else range(claim.spot.slot, claim.spot.slot + claim.slots):
            if holders.setdefault(slot, claim) is not claim:
                yield _against(conference, _pins_of([holders[slot], claim]), f"they would share slot {slot + 1}")
                return
    if (need := sum(claim.slots for claim in claims)) > size:
        yield _against(conference, _pins_of(claims), f"that takes {need} time slots and the session has {size}")
