"""The volunteers sheet: people who may be proposed as the chair of any room and session."""

from .columns import VOLUNTEERS, Columns
from .optional import on_trial
from .people import People
from .sheet import Sheet
from .wording import IGNORE


def read_volunteers(sheet: Sheet, people: People) -> tuple[str, ...]:
    """Nobody, with a warning, if the sheet cannot be read: it may be the organiser's own."""
    if not sheet.rows:
        return ()
    with on_trial(sheet, "this sheet", strict=False) as trial:
        columns = Columns(sheet, VOLUNTEERS)
        names = [name for row in columns.rows() for name in people.read(columns, row, "Chairs")]
    if "Chairs" not in columns.found:
        remedy = f"Type that above those who would chair. If the sheet is your own, add {IGNORE} to its name."
        sheet.warn(columns.top, 0, f'no column is headed "Volunteers", so this sheet is not used. {remedy}')
    return () if trial.failed else tuple(dict.fromkeys(names))
