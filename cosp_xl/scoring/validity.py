"""What no weight can excuse: an invalid schedule, or a broken pin."""

from ..model import Conference, Pin, Placement, Schedule


def faults(conference: Conference, schedule: Schedule) -> list[str]:
    """Why a schedule is not valid; empty if it is."""
    if len(schedule.placements) != len(conference.submissions):
        return [f"The schedule has {len(schedule.placements)} talks, the conference {len(conference.submissions)}"]
    found = [
        f"{submission.reference} does not lie within a session and a room"
        for submission, (session, room, slot) in zip(conference.submissions, schedule.placements, strict=True)
        if not (0 <= session < len(conference.sessions) and 0 <= room < len(conference.rooms))
        or not 0 <= slot <= conference.sessions[session].slots - submission.slots
    ]
    if found:
        return found
    for cell, talks in schedule.cells(conference).items():
        where = f"{conference.rooms[cell.room]} in {conference.sessions[cell.session].name}"
        if len({conference.submissions[talk].track for talk in talks}) > 1:
            found.append(f"{where} holds more than one track")
        free = 0
        for talk in talks:
            submission, slot = conference.submissions[talk], schedule.placements[talk].slot
            if slot < free:
                found.append(f"{submission.reference} shares a slot of {where} with another talk")
            free = max(free, slot + submission.slots)
    return found


def meets(conference: Conference, pin: Pin, talk: int, place: Placement) -> bool:
    """Whether a talk that the pin is about would be at the pin's spot."""
    session, room, slot = pin.spot
    length = 1 if pin.submission is not None else conference.submissions[talk].slots
    return (
        session in (None, place.session)
        and room in (None, place.room)
        and (slot is None or place.slot <= slot < place.slot + length)
    )


def broken_pins(conference: Conference, schedule: Schedule) -> list[int]:
    """The positions in `conference.pins` of the pins that a schedule does not obey."""
    return [
        index
        for index, pin in enumerate(conference.pins)
        if not (all if pin.confines else any)(
            meets(conference, pin, talk, schedule.placements[talk]) for talk in conference.pinned_talks(pin)
        )
    ]


def describe_pin(conference: Conference, pin: Pin) -> str:
    """ "T12 is pinned to Mon2, Hall A, slot 3"."""
    session, room, slot = pin.spot
    parts = [
        *([] if session is None else [conference.sessions[session].name]),
        *([] if room is None else [conference.rooms[room]]),
        *([] if slot is None else [f"slot {slot + 1}"]),
    ]
    if pin.submission is not None:
        return f"{conference.submissions[pin.submission].reference} is pinned to {', '.join(parts)}"
    return f"track {conference.tracks[pin.track or 0].name} is pinned to {', '.join(parts)}"
