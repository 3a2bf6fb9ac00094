"""CoSPLib's solution layout: the grid of tracks, an empty row, and the grid of talks."""

from ..model import Conference, Schedule
from ..workbook.tab import Area, Block, Content, Style, Tab


def solution_tab(conference: Conference, schedule: Schedule) -> Tab:
    """A long talk's reference stands in each of its slots."""

    def empty_row(label: str) -> list[Content]:
        return [label, *[None] * len(conference.rooms)]

    tracks = [empty_row(session.name) for session in conference.sessions]
    talks = [[empty_row(session.name) for _ in range(session.slots)] for session in conference.sessions]
    for submission, (session, room, slot) in zip(conference.submissions, schedule.placements, strict=True):
        tracks[session][room + 1] = conference.tracks[submission.track].name
        for row in talks[session][slot : slot + submission.slots]:
            row[room + 1] = submission.reference
    header: list[Content] = [None, *conference.rooms]
    rows = [header, *tracks, [], *(row for session in talks for row in session)]
    headers = [Area(0, 0, 0, len(conference.rooms)), Area(0, 0, len(rows) - 1, 0)]
    return Tab(
        "sol",
        rows,
        [Block(Style(bold=True), headers)],
        widths=[12, *[24] * len(conference.rooms)],
        frozen=(1, 1),
        gridlines=True,
    )
