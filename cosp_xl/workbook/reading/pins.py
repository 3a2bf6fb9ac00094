"""The optional pins sheet."""

from collections.abc import Collection, Mapping, Sequence

from ...model import Pin, Session, Spot, Submission
from ...phrases import counted
from .columns import Columns
from .names import Names, did_you_mean, quoted
from .numbers import is_nothing
from .sessions import MOST_SLOTS


def read_pins(
    columns: Columns, lists: Mapping[str, Names], sessions: Sequence[Session], submissions: Sequence[Submission]
) -> list[tuple[Pin, int, int]]:
    """Each pin that has something to hold, with the row and column that name what it pins."""
    sheet, tracks_with_talks = columns.sheet, {submission.track for submission in submissions}
    if "Track" not in columns.found and len(sheet.rows) > 1 and not columns.require("Submission"):
        return []
    pins = []
    for row in columns.rows():
        given = {header for header, column in columns.found.items() if not is_nothing(sheet.at(row, column))}
        subjects = given & {"Submission", "Track"}
        if len(subjects) == 1 and _is_withdrawn(columns, row, lists[min(subjects).lower()], tracks_with_talks):
            continue
        talk, track, session, room = (
            _index(columns, row, lists[kind]) for kind in ("submission", "track", "session", "room")
        )
        slot = sheet.whole(row, columns["Slot"], "the slot", 1, MOST_SLOTS)
        column = min(columns.found[header] for header in subjects or columns.found)
        if len(subjects) != 1:
            sheet.error(row, column, "a pin is for either a submission or a track. Fill in just one of the two.")
        elif given == subjects:
            sheet.error(row, column, "this pin does not say where. Give a session, a room or a slot, or clear the row.")
        elif slot and session is not None and slot > sessions[session].slots:
            has = f"{sessions[session].name} has only {counted(sessions[session].slots, 'time slot')}"
            sheet.error(row, columns.found["Slot"], f"{has}. Choose an earlier slot, counting from 1.")
        pins.append((Pin(Spot(session, room, slot and slot - 1), talk, track), row, column))
    return pins


def _is_withdrawn(columns: Columns, row: int, names: Names, tracks_with_talks: Collection[int]) -> bool:
    """Whether the pin is for a talk that has gone or a track that has none left, which gets a warning."""
    sheet, column = columns.sheet, columns.found[names.kind.title()]
    name = sheet.text(row, column)
    index = names.find(name)
    if not name or not names or (index is not None and (names.kind != "track" or index in tracks_with_talks)):
        return False
    trouble = "is not among the submissions" if names.kind == "submission" else "has no talks"
    guess = did_you_mean(names.guess(name)) if index is None else ""
    message = f"{quoted(name)} {trouble}, so this pin is ignored.{guess} If it was withdrawn, delete this row."
    sheet.warn(row, column, message, "pins")
    return True


def _index(columns: Columns, row: int, names: Names) -> int | None:
    sheet, column = columns.sheet, columns[names.kind.title()]
    if column is None or not (name := sheet.text(row, column)):
        return None
    index = names.find(name)
    if index is None and names:
        sheet.error(row, column, f"{names.unknown(name)} If it is gone, delete this pin.")
    return index
