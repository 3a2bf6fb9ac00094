"""Whether a row of an export is to be scheduled."""

import re
from collections.abc import Mapping

from ..workbook.book import Value
from ..workbook.reading.names import closest, text
from ..workbook.reading.numbers import is_nothing
from ..workbook.reading.status import LEFT_OUT, why_left_out
from ..workbook.reading.wording import words
from .columns import Listing, says_no, says_yes
from .prose import line

UNDECIDED = "not accepted yet"
_ACCEPTED, _CONFIRMED, _UNKNOWN = "accepted", "confirmed", "unknown"
_WAITING = {
    *("submitted", "awaiting", "pending", "nominated", "undecided", "hold", "draft", "queue"),
    *("waitlist", "waitlisted", "waiting", "reserve", "backup"),
}
_FINE = {"confirmed", "scheduled", "approved", "invited", "oral", "poster", "talk", "spotlight", "keynote"}
_MARK = re.compile(r"(?:[\[(]([A-Za-z]+)[\])]|([A-Z]+)\b).*[a-z]")


def marked_in(title: str) -> str:
    """Why a talk is left out, if its title opens with that in capitals or brackets, such as "CANCELLED: Ferries"."""
    mark = _MARK.match(title)
    word = (mark[1] or mark[2]).lower() if mark else ""
    return (why_left_out(word) or "") if word in ("withdrawn", "cancelled", "canceled") else ""


class Decisions:
    """A talk that awaits its decision is left out only if others have been accepted."""

    def __init__(self, listing: Listing) -> None:
        self._listing = listing
        self._columns = [column for columns in listing.chosen["Status"] for column in columns]
        self._said = {c: {self._meaning(c, row.get(c)) for row in listing.rows} for c in self._columns}
        self.unknown: dict[str, None] = {}
        """The statuses that we do not understand, of talks that were taken."""

    def why_left_out(self, row: Mapping[int, Value]) -> str:
        """Empty for a talk that is to be scheduled."""
        meanings = {column: self._meaning(column, row.get(column)) for column in self._columns}
        for meaning in meanings.values():
            if meaning not in ("", _ACCEPTED, _CONFIRMED, _UNKNOWN, UNDECIDED):
                return meaning
        if {_ACCEPTED, _CONFIRMED}.intersection(meanings.values()):
            return ""
        for column, meaning in meanings.items():
            said = self._said[column]
            if (meaning == UNDECIDED and said & {_ACCEPTED, _CONFIRMED}) or (not meaning and _ACCEPTED in said):
                return UNDECIDED
        self.unknown.update({line(row[column]): None for column in meanings if meanings[column] == _UNKNOWN})
        return ""

    def as_poster(self, row: Mapping[int, Value]) -> bool:
        return any("poster" in words(row.get(column)) for column in self._columns)

    def _meaning(self, column: int, value: Value) -> str:
        listing = self._listing
        if is_nothing(value):
            return ""
        if listing.says(column, "withdrawn", "deleted", "cancelled", "canceled", "rejected"):
            return "" if says_no(value) else why_left_out(listing.headers[column].strip("?")) or "withdrawn"
        if listing.says(column, "acceptance", "accepted", "accept", "decision"):
            if (number := text(value)).removeprefix("-").isdecimal():  # ConfTool's.
                return "rejected" if number.startswith("-") else _ACCEPTED if number.strip("0") else UNDECIDED
            if says_yes(value) or says_no(value):
                return _ACCEPTED if says_yes(value) else "rejected"
        return _in_words(value)


def _in_words(value: Value) -> str:
    said = set(words(value))
    if said & {"decline", "queue"} == {"decline", "queue"}:
        return "rejected"
    if why := why_left_out(value):
        return why
    accepted = bool(said & {"accept", "accepted", "acceptance"})
    if accepted and "not" in said and "yet" not in said:
        return "rejected"
    if accepted and not said & {"not", "queue"}:
        return _ACCEPTED
    if said & {"reject", "rejected", "rejection"} and "not" not in said:
        return "rejected"
    if "deleted" in said:
        return "withdrawn"
    if accepted or said & _WAITING or said >= {"no", "decision"} or said >= {"under", "review"}:
        return UNDECIDED
    if said & _FINE:
        return _CONFIRMED
    misspelt = text(value).isalpha() and closest(text(value), LEFT_OUT, 85)
    return misspelt if misspelt and text(value)[0].lower() == misspelt[0] else _UNKNOWN
