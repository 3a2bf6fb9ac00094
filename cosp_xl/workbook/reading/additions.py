"""The optional columns and the events sheet that a workbook lacks, for Update sheets to add."""

import re
from collections.abc import Iterator

from ...model import Conference, Timetable
from ...phrases import listed
from .columns import OPTIONAL_SESSIONS, OPTIONAL_SUBMISSIONS, Columns
from .lists import Lists
from .names import label, quoted

_EVENT = re.compile(
    r"(lunch|coffee|tea|dinner|keynote|plenary)( break| talk| lecture)?( ?\d*$|:)|break$", re.IGNORECASE
)


def missing_columns(lists: Lists) -> dict[str, list[str]]:
    """Our name for a sheet -> the optional headers that it lacks."""
    sessions, talks = lists.columns["session"], lists.columns["submission"]
    missing = {
        "submissions": [header for header in OPTIONAL_SUBMISSIONS if _lacks(talks, header)],
        "sessions": [header for header in OPTIONAL_SESSIONS if _lacks(sessions, header)],
    }
    if lists.types.ignored and "Type" in missing["submissions"]:  # It would bring the sessions' types into force.
        missing["submissions"].remove("Type")
    return {sheet: headers for sheet, headers in missing.items() if headers}


def _lacks(columns: Columns, header: str) -> bool:
    return header not in columns.optional and label(header) not in map(label, columns.others.values())


def lacks_events(lists: Lists) -> bool:
    return "events" not in lists.sheets


def signs_of_use(lists: Lists, conference: Conference | None) -> Iterator[str]:
    """Why the organiser may want what is missing. A workbook that shows no sign is not asked."""
    missing = {header for headers in missing_columns(lists).values() for header in headers}
    if lists.types.timed and missing & {"Minutes", "Changeover"}:
        yield "Sessions without a number of slots go by the clock."
    if conference is None:
        return
    if "Rooms" in missing and any(Timetable(conference).overlapping):
        yield "Sessions that overlap can each have their own rooms."
    names = [session.name for session in conference.sessions]
    names += [name for talk in conference.submissions for name in (talk.reference, talk.title)]
    if lacks_events(lists) and (events := [*dict.fromkeys(filter(_EVENT.match, names))]):
        yield f"{listed(map(quoted, events), 3)} could go on an events sheet."
