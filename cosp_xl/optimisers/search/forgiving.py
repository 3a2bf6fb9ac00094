"""Taking violations out of the search's tables, so that mending them gains nothing."""

from collections.abc import Iterable

from ...model import Schedule
from ...scoring import Violation
from .folding import Folded


def forgive(folded: Folded, schedule: Schedule, violations: Iterable[Violation]) -> None:
    """`violations` are those of `schedule`."""
    conference, tables = folded.conference, folded.tables
    track_in = {cell: conference.submissions[talks[0]].track for cell, talks in schedule.cells(conference).items()}
    for violation in violations:
        session, room = violation.cells[0]
        track, cost = track_in[violation.cells[0]], int(violation.cost / folded.unit)
        match violation.rule, violation.talks:
            case "track_session", _:
                tables.track_session[track, session] = 0
            case "track_room", _:
                tables.track_room[track, room] = 0
            case "session_room", _:
                tables.cells.cost[session * len(conference.rooms) + room] = 0
            case "similar_tracks" | "chair_session", _:
                other = track_in[violation.cells[1]]
                tables.track_track[track, other] = tables.track_track[other, track] = 0
            case "time_zone" | "submission_session", (talk,):
                tables.talk_session[talk, session] -= cost
            case "submission_room", (talk,):
                tables.talk_room[talk, room] -= cost
            case "presenter_session" | "attendee_session" | "presenter_slot" | "attendee_slot", talks:
                column = tables.pairs.slot_cost if violation.rule.endswith("slot") else tables.pairs.session_cost
                weight = folded.whole(conference.weight(violation.rule))
                for talk, other in _pairs_of(folded, schedule, talks):
                    span = slice(tables.talks.first_pair[talk], tables.talks.end_pair[talk])
                    pair = (tables.pairs.other[span] == other) & (column[span] >= weight)
                    column[span] -= weight * pair
            case _:
                tables.tracks.allowance[track] += cost


def _pairs_of(folded: Folded, schedule: Schedule, talks: tuple[int, ...]) -> list[tuple[int, int]]:
    """A clash's pairs, from both sides. One that names a single talk is with all its partners in later rooms."""
    talk, others = talks[0], list(talks[1:])
    if not others:
        row, here = folded.tables.talks[talk], schedule.placements[talk]
        partners = folded.tables.pairs.other[row.first_pair : row.end_pair].tolist()
        places = ((other, schedule.placements[other]) for other in partners)
        others = [other for other, there in places if there.session == here.session and there.room > here.room]
    return [pair for other in others for pair in ((talk, other), (other, talk))]
