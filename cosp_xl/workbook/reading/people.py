"""Lists of people, and spellings that may be one person."""

import re
import unicodedata
from collections.abc import Iterator

from ..book import Value
from .names import key, quoted, text
from .numbers import Unreadable, is_stored_number
from .sheet import Sheet

_STRONG = re.compile("[;；؛\n\r\v\x85\u2028\u2029]")
_COMMA = re.compile(r"[,，、،](?![^()]{0,100}\))")
"""But not within brackets, where an affiliation may stand."""
_JOINED = re.compile(r"\S (?:and|&) \S|\w ?[|/] ?\w")
_NOBODY = {"tba", "tbc", "tbd", "n/a", "none", "?", "??", "???"}
_TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms", "sir"}
_BARE = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "'": "", "’": ""})


class People:
    """Everyone named so far, each under the first spelling met."""

    def __init__(self) -> None:
        self._by_key: dict[str, str] = {}
        self._by_spelling: dict[str, str] = {}
        self._first_seen: dict[str, tuple[Sheet, int, int]] = {}

    def read(self, sheet: Sheet, row: int, column: int | None) -> tuple[str, ...]:
        typed = sheet.read(row, column, _typed)
        if column is None or typed is None:
            return ()
        spellings = split(typed)
        if doubt := doubt_about(typed):
            sheet.warn(row, column, doubt, "lists of people")
        people = (self._by_spelling.get(name) or self._meet(name, sheet, row, column) for name in spellings)
        return tuple(dict.fromkeys(filter(None, people)))

    def _meet(self, spelling: str, sheet: Sheet, row: int, column: int) -> str | None:
        name = text(spelling)
        identity = key(name)
        if not identity.strip("-"):
            return None
        if identity in _NOBODY:
            sheet.warn(row, column, f"{quoted(name)} is taken to mean nobody.", "placeholders for people")
            return None
        known = self._by_key.setdefault(identity, name)
        self._first_seen.setdefault(known, (sheet, row, column))
        if known != name and _words(known) != _words(name):
            message = f"{quoted(name)} is taken to be {quoted(known)}, as spacing does not count."
            sheet.warn(row, column, f"{message} If they are two people, add an initial to one.", "spellings of people")
        self._by_spelling[spelling] = known
        return known

    def report_lookalikes(self) -> None:
        for name, other in _lookalikes(list(self._first_seen)):
            sheet, row, column = self._first_seen[name]
            message = f"{quoted(name)} and {quoted(other)} count as two people. If they are one, spell them alike."
            sheet.warn(row, column, message, "spellings of people")


def split(typed: str) -> list[str]:
    """Semicolons and line breaks separate people where a cell has them, and otherwise commas do."""
    # A line break at either end is a slip, and cannot be seen.
    typed = typed.strip()
    parts = _STRONG.split(typed) if _STRONG.search(typed) else _COMMA.split(typed)
    return [name for part in parts if (name := part.strip().strip(",").strip())]


def doubt_about(typed: str) -> str | None:
    """Why a list of people might not be split as it was meant."""
    parts = split(typed)
    if typed == "0":
        return '"0" is taken as a person. If it comes from a formula that found nobody, make the formula give "".'
    if len(parts) > 1 and not _STRONG.search(typed.strip()) and any(map(_is_half_a_name, parts)):
        return (
            f'{quoted(typed)} is read as {len(parts)} people, but looks like "Surname, Given". '
            "To be sure, end each person with a semicolon."
        )
    if part := next(filter(_looks_like_several, parts), None):
        return f"{quoted(part)} is read as one person. If they are several, put semicolons between them."
    return None


def _looks_like_several(part: str) -> bool:
    if _COMMA.search(part) and all(" " in name.strip() for name in _COMMA.split(part)):
        return True
    return bool(_JOINED.search(part)) and key(part) not in _NOBODY


def _typed(value: Value) -> str:
    if isinstance(value, str):
        return value
    if is_stored_number(value) and text(value).isdecimal():
        return text(value)
    raise Unreadable(f"{quoted(value)} is not a list of people. Format the cell as Text and type their names.")


def _is_half_a_name(part: str) -> bool:
    """One word, or initials alone, in a script that sets given and family names apart."""
    if not re.fullmatch(r"[^\W\d_]+(?:['’-][^\W\d_]+)*\.?|(?:[^\W\d_]\.[ -]?)+", text(part)):
        return False
    return part.lower() != part.upper() and key(part) not in _NOBODY


def _words(name: str) -> list[str]:
    """A name's words without case, accents, punctuation or titles."""
    bare = name.casefold()
    if not bare.isascii():
        bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", bare))
    words = re.findall(r"\d+|[^\s\d.,_()-]+", bare.translate(_BARE))
    return [word for word in words if word not in _TITLES]


def _lookalikes(names: list[str]) -> Iterator[tuple[str, str]]:
    """Pairs of names that may be one person, found through shared forms rather than by comparing all pairs."""
    owners: dict[str, str] = {}
    forms = [(name, *_forms(name)) for name in names if len(name) <= 80]
    reported = set()
    for name, own, _ in forms:
        others = [owners.setdefault(form, name) for form in own]
        if other := next((other for other in others if other != name), None):
            reported.add(frozenset((name, other)))
            yield name, other
    for name, _, shortened in forms:
        other = next((owners[form] for form in shortened if owners.get(form, name) != name), None)
        if other and frozenset((name, other)) not in reported:
            yield other, name


def _forms(name: str) -> tuple[list[str], list[str]]:
    """Forms that make a lookalike of whoever shares one, and shorter forms that do if they are someone's own."""
    words = _words(" ".join(reversed(_COMMA.split(name, maxsplit=1))))
    if not words or any(word.isdecimal() for word in words):
        return [], []
    own = [" ".join(sorted(words))]
    if len(words) == 1:
        return own, []
    *given, surname = words
    if len(surname) > 5:  # One letter more, less or changed.
        own += [f"{given}{place}{surname[:place]}{surname[place + 1 :]}" for place in range(1, len(surname))]
    initials = [word[0] for word in given]
    shortened = [[*initials, surname], [initials[0], surname], [given[0], surname], [given[0], *initials[1:], surname]]
    if "(" in name:
        shortened.append(_words(name.partition("(")[0]))
    if len(surname) > 5:
        shortened += [[*given, surname[:place] + surname[place + 1 :]] for place in range(1, len(surname))]
    return own, [" ".join(sorted(form)) for form in shortened]
