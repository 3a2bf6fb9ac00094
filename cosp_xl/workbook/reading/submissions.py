"""The submissions sheet."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ...model import POSTER, Number, Session, Submission
from ..book import CellError, Value
from .clashes import shared_people
from .columns import Columns
from .lengths import read_lengths
from .names import Names, closest, key, label, quoted, text
from .numbers import Unreadable, is_nothing
from .optional import read_optional, several
from .orders import order_in
from .penalty_columns import Target
from .people import People
from .rooms import read_audiences
from .sheet import Sheet
from .wording import AUDIENCE_CLASH, SPEAKER_CLASH
from .zones import zone_name

ONLY_TRACK = "General"
_MOST_COMPARED = 300
_MODES = {
    **dict.fromkeys(map(label, ("onsite", "in person", "physical", "offline", "face to face")), False),
    **dict.fromkeys(map(label, ("online", "remote", "virtual")), True),
}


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
    types: Mapping[int, str],
    sessions: Sequence[Session],
) -> Iterator[Submission]:
    """Each row's talk. `targets` says what each column's penalties apply to; of two, the larger counts."""
    sheet = columns.sheet
    if rows and columns["Presenters"] is None and columns[SPEAKER_CLASH] is None:
        message = 'no column gives the presenters, so their clashes cannot be found. Head one "Presenters".'
        sheet.warn(columns.top, columns.found["Reference"], message)
    speakers = shared_people(columns, SPEAKER_CLASH, "the speaker", references, rows)
    listeners = shared_people(columns, AUDIENCE_CLASH, "the audience", references, rows)
    lengths = read_lengths(columns, rows, types, sessions)
    timed = any(session.timed for session in sessions)
    _doubt_blank_tracks(columns, rows)
    others = read_optional(columns, "Other Tracks", rows, partial(several, tracks), timed)
    relative = read_optional(
        columns, "Relative Order", rows, lambda value: sheet.amount(value, columns.optional["Relative Order"]), False
    )
    audiences, online = read_audiences(columns, rows), read_optional(columns, "Mode", rows, _is_online, strict=False)
    keywords, abstracts = _prose(columns, "Keywords", rows, "; "), _prose(columns, "Abstract", rows, "\n")
    for talk, (reference, row) in enumerate(zip(references.names, rows, strict=True)):
        if isinstance(sheet.at(row, columns["Reference"]), dt.date | dt.time):
            message = f"this reference has turned into {reference}. Format the cell as Text and retype it."
            sheet.warn(row, columns.found["Reference"], message, "references")
        track = _track(columns, row, tracks)
        mixes_freely = track is None or types.get(row) == POSTER
        if (order := order_in(columns, row)) and mixes_freely:
            what = "a talk without a track" if track is None else "a poster"
            sheet.warn(
                row, columns.found["Order"], f"the Order of {what} is not used. Clear it, or use a pin.", "Order"
            )
        if track is None and relative.pop(row, None) is not None:
            message = 'the Relative Order of a talk without a track is not used. Clear it, or use the wish "before".'
            sheet.warn(row, columns.optional["Relative Order"], message, "Relative Order")
        yield Submission(
            reference,
            track,
            lengths[row],
            0 if mixes_freely else order,
            sheet.read(row, columns["Time Zone"], zone_name),
            people.read(columns, row, "Presenters") + speakers.get(talk, ()),
            people.read(columns, row, "Attendees") + listeners.get(talk, ()),
            sheet.text(row, columns["Title"]),
            *_penalties(sheet, row, targets),
            types.get(row, ""),
            () if mixes_freely else tuple(other for other in others.get(row, ()) if other != track),
            relative.get(row),
            audiences.get(row),
            online.get(row, False),
            keywords.get(row, ""),
            abstracts.get(row, ""),
        )


def _prose(columns: Columns, header: str, rows: Sequence[int], line_break: str) -> dict[int, str]:
    """Row -> text. A cell in error costs only its own text."""
    sheet, column, texts = columns.sheet, columns.optional.get(header), {}
    if column is None:
        return {}
    columns.used.add(column)
    for row in rows:
        value = sheet.at(row, column)
        if isinstance(value, CellError):
            message = f"this cell shows {value.text or 'no value'}, and is taken as blank. Type the text as text."
            sheet.warn(row, column, message, header)
        elif not is_nothing(value):
            lines = value.splitlines() if isinstance(value, str) else [text(value)]
            texts[row] = line_break.join(filter(None, map(text, lines)))
    return texts


def _is_online(value: Value) -> bool:
    if (online := _MODES.get(label(value))) is None:
        raise Unreadable(f"{quoted(value)} is neither onsite nor online. Type one of the two, or leave the cell blank.")
    return online


def _penalties(
    sheet: Sheet, row: int, targets: Mapping[int, Sequence[Target]]
) -> tuple[dict[int, Number], dict[int, Number]]:
    """By session, and by room."""
    penalties: dict[str, dict[int, Number]] = {"session": {}, "room": {}}
    for column in sheet.rows[row]:
        if column in targets and (penalty := sheet.number(row, column)):
            for kind, index in targets[column]:
                penalties[kind][index] = max(penalty, penalties[kind].get(index, 0))
    return dict(sorted(penalties["session"].items())), dict(sorted(penalties["room"].items()))


def _doubt_blank_tracks(columns: Columns, rows: Sequence[int]) -> None:
    """A track that is typed once for a group of talks leaves the others without one."""
    sheet, column = columns.sheet, columns["Track"]
    typed = [key(sheet.at(row, column)) for row in rows]
    uses = Counter(typed)
    firsts = [at for at, name in enumerate(typed) if not name and (not at or typed[at - 1])]
    if column is not None and firsts and all(at and uses[typed[at - 1]] == 1 for at in firsts):
        above = quoted(sheet.at(rows[firsts[0] - 1], column))
        message = (
            f"this talk has no track, so it may join any. If it belongs to {above}, type that in each of its rows."
        )
        sheet.warn(rows[firsts[0]], column, f"{message} If not, type a dash.")


def _track(columns: Columns, row: int, tracks: Names) -> int | None:
    sheet, column = columns.sheet, columns["Track"]
    if column is None or sheet.is_faulty(row, column):
        return 0
    value = sheet.at(row, column)
    if is_nothing(value) or not key(value):
        if len(sheet.own(row)) == 1:
            message = f"{quoted(sheet.at(row, columns['Reference']))} is taken as a talk without a track."
            remedy = "If it is a note or a heading, move it to another column."
            sheet.warn(row, columns.found["Reference"], f"{message} {remedy}", "rows with only a reference")
        return None
    if (track := tracks.find(value)) is None:
        sheet.error(row, column, tracks.unknown(value))
    return track or 0
