"""What the integer models cannot hold."""

from itertools import pairwise

from ...model import Conference, Timetable


def beyond_models(conference: Conference) -> list[str]:
    """The features with which no model is built, since its schedules or its bound could be wrong."""
    timetable, talks = Timetable(conference), conference.submissions
    cut = any(runs != [range(each.slots)] for each, runs in zip(conference.sessions, timetable.stretches, strict=True))
    features = {
        "talks in minutes": conference.timed,
        "posters": any(talk.poster for talk in talks),
        "mixed tracks": conference.mixes_tracks,
        "Other Tracks": any(talk.other_tracks for talk in talks),
        "talks without a track": any(talk.track is None for talk in talks),
        "a plenary event during a session": cut,
    }
    return [feature for feature, present in features.items() if present]


def has_plain_gaps(conference: Conference) -> bool:
    """Whether a track has a gap just if it skips a row of the sessions sheet, which is how the models count it."""
    timetable, sessions = Timetable(conference), range(len(conference.sessions))
    in_a_row = all(timetable.precedes(*pair) for pair in pairwise(sessions))
    return in_a_row and len({session.type for session in conference.sessions}) < 2
