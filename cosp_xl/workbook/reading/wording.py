"""Headers understood by their words, such as "Name of speaker", where they are none of the usual spellings."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..book import Value
from . import numbers, times
from .names import key, text, without_asides
from .zones import zone_name

SPEAKER_CLASH = "Clash (Speaker)"
AUDIENCE_CLASH = "Clash (Including same session/stream)"
IGNORE = "(ignore)"
"""In a header or a sheet's name, it marks one that is the organiser's own."""

_SMALL_WORDS = {"of", "the", "for", "in", "per", "or", "by", "s"}
_PLACE_IN_LIST = "1st 2nd 3rd 4th 5th first second third fourth fifth co other additional further"
_NAME_PARTS = {"given": "given", "forename": "given", "family": "family", "surname": "family", "last": "family"}
_TALK = "submission paper talk abstract contribution presentation proposal"
_ONE_OF_SEVERAL = f"name full list all main lead primary # {_PLACE_IN_LIST} {' '.join(_NAME_PARTS)} {_TALK}"
_YES_OR_NO = {"yes", "no", "y", "n", "x", "true", "false"}


@lru_cache(maxsize=4096, typed=True)
def words(header: Value) -> tuple[str, ...]:
    """A header's words, in lower case and in the singular. "SpeakerNames" has two, and so has "speaker2"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\b[Cc]o(?=presenter|speaker|author|chair)", r"\g<0> ", text(header)[:120])
    found = re.findall(r"\d(?:st|nd|rd|th)\b|\d+|[^\W\d_]+", spaced.casefold().replace("#", " number "))
    return tuple(re.sub(r"(?<=\wsh)es$|(?<=\w[^su])s$", "", re.sub(r"(?<=\w{3})ies$", "y", word)) for word in found)


def is_ignored(header: Value) -> bool:
    return IGNORE in key(header)


def _readable(parse: Callable[[Value], object]) -> Callable[[Sequence[Value]], bool]:
    def fits(values: Sequence[Value]) -> bool:
        try:
            for value in set(values) - {None}:
                parse(value)
        except numbers.Unreadable:
            return False
        return True

    return fits


def _whole(least: int, most: int) -> Callable[[Sequence[Value]], bool]:
    return _readable(lambda value: numbers.whole(numbers.number(value), "", least, most))


def _are_texts(values: Sequence[Value]) -> bool:
    return all(isinstance(value, str | None) for value in values)


def _are_people(values: Sequence[Value]) -> bool:
    filled = set(values) - {None}
    return _are_texts(values) and not any(numbers.is_number(value) or key(value) in _YES_OR_NO for value in filled)


class Wording(NamedTuple):
    """The headers that say one thing, and the values that their column must hold to be believed."""

    needs: str
    """The words that such a header has. A bar stands between words of which one will do."""
    allows: str = ""
    """The only other words that it may have. "#" is any number."""
    fits: Callable[[Sequence[Value]], bool] = lambda values: True

    def matches(self, header: Value) -> bool:
        """Whether a header is worded so, with or without what it has in brackets."""
        groups = [set(group.split("|")) for group in self.needs.split()]
        allowed = _SMALL_WORDS.union(self.allows.split(), *groups)
        readings = ({"#" if w.isdecimal() else w for w in words(each)} for each in (header, without_asides(header)))
        return any(said <= allowed and all(said & group for group in groups) for said in readings)


_ID = "id|ref|reference|number|no|nr|code"
_SLOT = "slot|timeslot"
_TIME = _readable(times.minutes)
WORDINGS: Mapping[str, Sequence[Wording]] = {
    "Reference": [
        Wording("id|ref|reference", f"{_TALK} number no code unique"),
        Wording(f"{_TALK.replace(' ', '|')} {_ID}"),
    ],
    "Track": [Wording("track|stream", f"{_TALK} name title conference assigned", lambda values: None not in values)],
    "Required Timeslots": [Wording(_SLOT, "time number no required needed count", _whole(1, 1_000))],
    "Order": [Wording("order", f"{_TALK} track stream within running", _whole(0, 1_000_000))],
    "Time Zone": [Wording("zone|timezone|tz", "time presenter speaker author local", _readable(zone_name))],
    "Presenters": [
        Wording("presenter|speaker|presenting|presented|lecturer", f"{_ONE_OF_SEVERAL} author", _are_people),
        Wording("author", _ONE_OF_SEVERAL, _are_people),
        Wording("first|" + "|".join(_NAME_PARTS), "name", _are_people),
    ],
    "Attendees": [Wording("attendee|attended", _ONE_OF_SEVERAL, _are_people)],
    "Title": [Wording("title", f"{_TALK} full", _are_texts)],
    SPEAKER_CLASH: [Wording("clash|conflict speaker|presenter", "with same")],
    AUDIENCE_CLASH: [Wording("clash|conflict attendee|audience|including", "with same session stream track")],
    "Tracks": [Wording("track|stream", "name title conference")],
    "Chairs": [
        Wording(
            "chair|chaired|chairperson|organiser|organizer|convenor|convener",
            f"{_ONE_OF_SEVERAL} track stream",
            _are_people,
        )
    ],
    "Sessions": [Wording("session", "name title id code")],
    "Max Number of Timeslots": [Wording(f"{_SLOT}|talk", "time max maximum number no available count session")],
    "Date": [Wording("date|day", "session", _readable(times.date_readings))],
    "Start Time": [Wording("start|starting|begin|beginning", "time at session local", _TIME)],
    "End Time": [Wording("end|ending|finish|finishing", "time at session local", _TIME)],
    "Rooms": [Wording("room", "name title id code number no")],
}
"""Each usual header's wordings, the likeliest first."""
PEOPLE = ("Presenters", "Attendees", "Chairs")
"""The headers whose people may be spread over several columns."""


def wording_rank(usual: str, header: Value) -> int | None:
    """Which of the wordings of a usual header this one has, if any."""
    wordings = WORDINGS.get(usual, ()) if isinstance(header, str) and not is_ignored(header) else ()
    return next((rank for rank, wording in enumerate(wordings) if wording.matches(header)), None)


def person_columns(headers: Mapping[int, Value]) -> list[tuple[int, ...]]:
    """The columns to read people from: the first for each place in the list ("Speaker 2", "Co-presenter").

    Where a name comes in two parts, that is two columns: the given name's and the family name's.
    """
    places: dict[frozenset[str], dict[str, int]] = {}
    for column, header in headers.items():
        said = re.sub(r"\bfirst (?:or given )?name", "given", " ".join(words(without_asides(header)))).split()
        part = next((_NAME_PARTS[word] for word in said if word in _NAME_PARTS), "whole")
        place = frozenset(word for word in said if word.isdecimal() or word in _PLACE_IN_LIST.split())
        places.setdefault(place, {}).setdefault(part, column)
    return sorted(
        (parts["whole"],) if "whole" in parts else (parts["given"], parts["family"])
        for parts in places.values()
        if "whole" in parts or len(parts) == 2
    )
