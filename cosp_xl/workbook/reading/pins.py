"""The optional pins sheet."""

from collections.abc import Mapping, Sequence

from ...model import Pin, Session, Spot
from ...phrases import counted
from .columns import PINS, Columns
from .names import Names
from .numbers import is_nothing
from .sessions import MOST_SLOTS
from .sheet import Sheet


def read_pins(sheet: Sheet, lists: Mapping[str, Names], sessions: Sequence[Session]) -> list[tuple[Pin, int, int]]:
    """Each pin, with the row and column that name what it pins."""
    columns = Columns(sheet, PINS)
    if "Track" not in columns.found and len(sheet.rows) > 1 and not columns.require("Submission"):
        return []
    pins = []
    for row in columns.rows():
        given = {header for header, column in columns.found.items() if not is_nothing(sheet.at(row, column))}
        talk, track, session, room = (
            _index(columns, row, lists[kind]) for kind in ("submission", "track", "session", "room")
        )
        slot = sheet.whole(row, columns["Slot"], "the slot", 1, MOST_SLOTS)
        subjects = given & {"Submission", "Track"}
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


def _index(columns: Columns, row: int, names: Names) -> int | None:
    sheet, column = columns.sheet, columns[names.kind.title()]
    if column is None or not (name := sheet.text(row, column)):
        return None
    index = names.find(name)
    if index is None and names:
        sheet.error(row, column, f"{names.unknown(name)} If it is gone, delete this pin.")
    return index
