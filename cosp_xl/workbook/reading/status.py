"""What a status says, to Import and to the reader alike, and the rows that the Status column leaves out."""

from collections import Counter
from collections.abc import Collection, Iterable

from ...phrases import counted, listed
from ..book import Value
from .columns import Columns
from .names import closest, did_you_mean, quoted, text
from .wording import words

LEFT_OUT = ("withdrawn", "rejected", "cancelled")
ACCEPTED, CONFIRMED, WAITLISTED, UNDECIDED = "accepted", "confirmed", "waitlisted", "undecided"
NOT_YET = "not accepted yet"
"""Why a talk that is waitlisted or undecided is left out."""

_GONE = {
    **dict.fromkeys(("withdrawn", "withdraw", "withdrew", "withdrawal", "deleted"), "withdrawn"),
    **dict.fromkeys(("rejected", "reject", "rejection", "declined", "decline"), "rejected"),
    **dict.fromkeys(("cancelled", "canceled", "cancel"), "cancelled"),
}
_BESIDE = {"desk", "talk", "paper", "submission", "is", "was"}
_HEDGES = {"not", "if", "maybe", "pending", "requested", "resubmitted", "reinstated", "accepted"}
_ACCEPTED = {"accept", "accepted", "acceptance"}
_WAITLISTED = {"waitlist", "waitlisted", "reserve", "backup"}
_UNDECIDED = {"submitted", "awaiting", "pending", "nominated", "undecided", "hold", "draft", "queue", "waiting"}
_CONFIRMED = {"confirmed", "scheduled", "approved", "invited", "oral", "poster", "talk", "spotlight", "keynote"}


def why_left_out(value: Value) -> str | None:
    """One of `LEFT_OUT`, if that is what a status says: "Withdrawn by author" does, and "not withdrawn" does not."""
    said = [word for word in words(value) if word not in _BESIDE]
    if "?" in str(value) or not said:
        return None
    if said[0] == "not" and _ACCEPTED.intersection(said[1:2]) and "yet" not in said:
        return "rejected"
    return _GONE.get(said[0]) if _HEDGES.isdisjoint(said) else None


def meaning_of(value: Value) -> str | None:
    """One of `LEFT_OUT`, ACCEPTED, CONFIRMED, WAITLISTED or UNDECIDED. None for a status that is not plainly any."""
    said = set(words(value))
    if why := why_left_out(value):
        return why
    if said & _ACCEPTED and not said & {"not", "queue"}:
        return ACCEPTED
    if said & _WAITLISTED or said >= {"waiting", "list"} or said >= {"wait", "list"}:
        return None if "not" in said else WAITLISTED
    if guess_at(value):
        return None
    if said & (_ACCEPTED | _UNDECIDED) or said >= {"no", "decision"} or said >= {"under", "review"}:
        return UNDECIDED
    return CONFIRMED if said & _CONFIRMED else None


def guess_at(value: Value) -> str | None:
    """One of `LEFT_OUT` that a status may mean, as "probably reject" and "withdrwan" do."""
    said = words(value)
    if said[:1] == ("not",):
        return None
    misspelt = closest(text(value), LEFT_OUT, 85)
    if misspelt and text(value)[0].lower() != misspelt[0]:
        misspelt = None
    return next((_GONE[word] for word in said if word in _GONE), misspelt)


def reason_to_leave_out(meaning: str | None, others: Collection[str | None]) -> str | None:
    """Why a talk is not scheduled, if it is not. One that awaits its decision is left out if `others` have theirs."""
    if meaning == WAITLISTED or (meaning == UNDECIDED and (ACCEPTED in others or CONFIRMED in others)):
        return NOT_YET
    return meaning if meaning in LEFT_OUT else None


def left_out_rows(columns: Columns) -> dict[int, str]:
    """Row -> why it is left out. Any other status is the organiser's own, and the row is scheduled."""
    sheet, column = columns.sheet, columns.optional.get("Status")
    if column is None:
        return {}
    columns.used.add(column)
    typed = {row: cells[column] for row, cells in sheet.rows.items() if row > columns.top and column in cells}
    first_rows = {value: row for row, value in reversed(typed.items())}
    meanings = {value: meaning_of(value) for value in first_rows}
    reasons = {value: reason_to_leave_out(meaning, {*meanings.values()}) for value, meaning in meanings.items()}
    for value, row in sorted(first_rows.items(), key=lambda pair: pair[1]):
        if meanings[value] == UNDECIDED and reasons[value]:
            message = f"a talk whose status is {quoted(value)} is left out, as others have been accepted."
            sheet.warn(row, column, f'{message} To schedule it, clear its status or type "accepted".', "statuses")
        elif not reasons[value] and (guess := guess_at(value)):
            message = f"a talk whose status is {quoted(value)} is scheduled.{did_you_mean(guess)} That leaves it out."
            sheet.warn(row, column, message, "statuses")
    return {row: why for row, value in typed.items() if (why := reasons[value])}


def left_out_note(reasons: Iterable[str]) -> str:
    """Empty if no row is left out."""
    counts = Counter(reasons)
    parts = listed(f"{counts[why]:,} {why}" for why in (*LEFT_OUT, NOT_YET) if counts[why])
    return parts and f"{counted(counts.total(), 'submission')} left out by Status: {parts}."
