"""The Status column, by which a submission is left out while its row stays."""

from collections import Counter
from collections.abc import Iterable

from ...phrases import counted, listed
from ..book import Value
from .columns import Columns
from .names import closest, did_you_mean, quoted
from .wording import words

LEFT_OUT = ("withdrawn", "rejected", "cancelled")
_MEANINGS = {
    **dict.fromkeys(("withdrawn", "withdraw", "withdrew", "withdrawal"), "withdrawn"),
    **dict.fromkeys(("rejected", "reject", "declined"), "rejected"),
    **dict.fromkeys(("cancelled", "canceled", "cancel"), "cancelled"),
}
_BESIDE = {"desk", "talk", "paper", "submission", "is", "was"}
_UNDECIDED = {"not", "if", "maybe", "pending", "requested", "resubmitted", "reinstated", "accepted"}


def why_left_out(value: Value) -> str | None:
    """One of `LEFT_OUT`, if that is what a status says: "Withdrawn by author" does, and "not withdrawn" does not."""
    said = [word for word in words(value) if word not in _BESIDE]
    return _MEANINGS.get(said[0]) if said and _UNDECIDED.isdisjoint(said) and "?" not in str(value) else None


def left_out_rows(columns: Columns) -> dict[int, str]:
    """Row -> why it is left out. Any other status is the organiser's own, and the row is scheduled."""
    sheet, column = columns.sheet, columns.optional.get("Status")
    if column is None:
        return {}
    columns.used.add(column)
    rows = {}
    others: dict[Value, int] = {}
    for row, cells in sheet.rows.items():
        if row > columns.top and column in cells:
            if why := why_left_out(cells[column]):
                rows[row] = why
            else:
                others.setdefault(cells[column], row)
    for value, row in others.items():
        guess = next(filter(None, map(_MEANINGS.get, words(value))), None) or closest(str(value), LEFT_OUT, 85)
        if guess and words(value)[:1] != ("not",):
            message = f"a talk whose status is {quoted(value)} is scheduled.{did_you_mean(guess)} That leaves it out."
            sheet.warn(row, column, message, "statuses")
    return rows


def left_out_note(reasons: Iterable[str]) -> str:
    """Empty if no row is left out."""
    counts = Counter(reasons)
    parts = listed(f"{counts[why]:,} {why}" for why in LEFT_OUT if counts[why])
    return parts and f"{counted(counts.total(), 'submission')} left out by Status: {parts}."
