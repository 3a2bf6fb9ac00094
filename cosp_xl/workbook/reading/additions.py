"""The optional columns and sheets that a workbook lacks, for Update sheets to add."""

import re
from collections.abc import Iterator

from ...model import Conference, Timetable, Verb
from ...phrases import listed
from ...scoring.rules.rooms import audience_of
from .columns import OPTIONAL, Columns
from .lists import Lists
from .names import label, quoted

_EVENT = re.compile(
    r"(lunch|coffee|tea|dinner|keynote|plenary)( break| talk| lecture)?( ?\d*$|:)|break$", re.IGNORECASE
)


def missing_columns(lists: Lists) -> dict[str, list[str]]:
    """Our name for a sheet -> the optional headers that it lacks."""
    missing = {
        f"{kind}s": [header for header in headers if _lacks(lists.columns[kind], header)]
        for kind, headers in OPTIONAL.items()
        if kind in lists.columns
    }
    if lists.types.ignored and "Type" in missing["submissions"]:  # It would bring the sessions' types into force.
        missing["submissions"].remove("Type")
    return {sheet: headers for sheet, headers in missing.items() if headers}


def _lacks(columns: Columns, header: str) -> bool:
    return header not in columns.optional and label(header) not in map(label, columns.others.values())


def missing_sheets(lists: Lists) -> list[str]:
    return [name for name in ("events", "wishes") if name not in lists.sheets]


def signs_of_use(lists: Lists, conference: Conference | None) -> Iterator[str]:
    """Why the organiser may want what is missing. A workbook that shows no sign is not asked."""
    missing = {header for headers in missing_columns(lists).values() for header in headers}
    if lists.types.timed and missing & {"Minutes", "Changeover"}:
        yield "Sessions without a number of slots go by the clock."
    if conference is None:
        return
    if "Rooms" in missing and any(Timetable(conference).overlapping):
        yield "Sessions that overlap can each have their own rooms."
    if "Building" in missing and any(wish.verb == Verb.SAME_BUILDING for wish in conference.wishes):
        yield "A wish is about buildings."
    if "Capacity" in missing and any(audience_of(conference, talk) for talk in range(len(conference.submissions))):
        yield "An audience counts only where the rooms have a capacity."
    names = [session.name for session in conference.sessions]
    names += [name for talk in conference.submissions for name in (talk.reference, talk.title)]
    if "events" in missing_sheets(lists) and (events := [*dict.fromkeys(filter(_EVENT.match, names))]):
        yield f"{listed(map(quoted, events), 3)} could go on an events sheet."
