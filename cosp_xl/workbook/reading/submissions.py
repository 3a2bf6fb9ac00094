"""The submissions sheet."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence

from ...model import Number, Submission
from .clashes import shared_people
from .columns import Columns
from .names import Names, closest, key, quoted
from .numbers import is_nothing
from .orders import order_in
from .people import People
from .sessions import MOST_SLOTS
from .wishes import Target
from .wording import AUDIENCE_CLASH, SPEAKER_CLASH
from .zones import zone_name

ONLY_TRACK = "General"
_MOST_COMPARED = 300


def infer_tracks(columns: Columns, rows: list[int], tracks: Names) -> list[int]:
    """Without a list of tracks, fill `tracks` with those that the submissions name, and give each one's first row."""
    sheet, column = columns.sheet, columns["Track"]
    if column is None:
        if rows:
            sheet.warn(columns.top, 0, f'no column is headed "Track", so all submissions form one track, {ONLY_TRACK}.')
        tracks.add(ONLY_TRACK)
        return [columns.top]
    first_rows: list[int] = []
    for row in rows:
        if key(name := sheet.text(row, column)) and tracks.add(name) == len(first_rows):
            first_rows.append(row)
    for index, name in enumerate(tracks.names[:_MOST_COMPARED]):
        # "Robotics 1" and "Robotics 2", or "Stream A" and "Stream B", differ on purpose.
        others = [other for other in tracks.names[:index] if _stem(other) != _stem(name)]
        if others and (other := closest(name, others, 90)):
            message = f"{quoted(name)} and {quoted(other)} count as two tracks. If they are one, spell them alike."
            sheet.warn(first_rows[index], column, message, "spellings of tracks")
    return first_rows


def _stem(name: str) -> str:
    return key(" ".join(word for word in name.split() if len(word) > 3)).rstrip("0123456789")


def read_submissions(
    columns: Columns,
    targets: Mapping[int, Sequence[Target]],
    references: Names,
    rows: list[int],
    tracks: Names,
    people: People,
) -> Iterator[Submission]:
    """Each row's talk. `targets` says what each column's penalties apply to; of two, the larger counts."""
    sheet = columns.sheet
    if rows and columns["Presenters"] is None and columns[SPEAKER_CLASH] is None:
        message = 'no column gives the presenters, so their clashes cannot be found. Head one "Presenters".'
        sheet.warn(columns.top, columns.found["Reference"], message)
    speakers = shared_people(columns, SPEAKER_CLASH, "the speaker", references, rows)
    listeners = shared_people(columns, AUDIENCE_CLASH, "the audience", references, rows)
    for talk, (reference, row) in enumerate(zip(references.names, rows, strict=True)):
        if isinstance(sheet.at(row, columns["Reference"]), dt.date | dt.time):
            message = f"this reference has turned into {reference}. Format the cell as Text and retype it."
            sheet.warn(row, columns.found["Reference"], message, "references")
        track = _track(columns, row, tracks)
        slots = sheet.whole(row, columns["Required Timeslots"], "the number of time slots", 1, MOST_SLOTS)
        order = order_in(columns, row)
        zone = sheet.read(row, columns["Time Zone"], zone_name)
        presenters = people.read(columns, row, "Presenters") + speakers.get(talk, ())
        attendees = people.read(columns, row, "Attendees") + listeners.get(talk, ())
        title = sheet.text(row, columns["Title"])
        penalties: dict[str, dict[int, Number]] = {"session": {}, "room": {}}
        for column in sheet.rows[row]:
            if column in targets and (penalty := sheet.number(row, column)):
                for kind, index in targets[column]:
                    penalties[kind][index] = max(penalty, penalties[kind].get(index, 0))
        sessions, rooms = (dict(sorted(found.items())) for found in penalties.values())
        yield Submission(reference, track, slots or 1, order, zone, presenters, attendees, title, sessions, rooms)


def _track(columns: Columns, row: int, tracks: Names) -> int:
    sheet, column = columns.sheet, columns["Track"]
    if column is None or sheet.is_faulty(row, column):
        return 0
    value = sheet.at(row, column)
    track = tracks.find(value)
    if is_nothing(value) or not key(value):
        sheet.error(row, column, "this submission has no track. Type one in each row.")
    elif track is None:
        sheet.error(row, column, tracks.unknown(value))
    return track or 0
