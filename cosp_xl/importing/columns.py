"""Which columns of an export are taken for what, and the organiser's corrections to that."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from ..phrases import listed
from ..problems import InputError
from ..workbook.book import Table, Value, column_letters
from ..workbook.reading import times
from ..workbook.reading.columns import OPTIONAL_SUBMISSIONS, SUBMISSIONS, Columns
from ..workbook.reading.durations import duration
from ..workbook.reading.names import closest, did_you_mean, key, label, quoted, text
from ..workbook.reading.numbers import Unreadable, is_nothing, is_number
from ..workbook.reading.sheet import Log, Sheet
from ..workbook.reading.wording import WORDINGS, Wording, person_columns, words
from .export import MOST_COLUMNS, MOST_TALKS, too_many

Corrections = Mapping[str, str]
"""Field -> what the organiser typed for it."""
Choice = list[tuple[int, ...]]
"""The columns of a field. Those that stand together hold the parts of one name."""

SHEET, NONE, AUTO = "Sheet", "none", "auto"
PLACE = ("Room", "Date", "Start", "End")
_TALK = "submission paper talk abstract contribution presentation proposal session your proposed"
_HONORIFICS = ("Dr", "Prof", "Professor", "Mr", "Ms", "Mrs", "Mx")
_MOST_SAMPLED = 200


def _mostly(parse: Callable[[Value], object]) -> Callable[[Sequence[Value]], bool]:
    def reads(value: Value) -> bool:
        try:
            return bool(parse(value))
        except Unreadable:
            return False

    return lambda values: 2 * sum(map(reads, values)) > len(values)


_WORDS = _mostly(lambda value: isinstance(value, str) and not is_number(value) and not is_yes_or_no(value))
_NO_FILES = _mostly(lambda value: not re.fullmatch(r"http\S+|\S+\.(pdf|tex|docx?)", text(value)))
_SENTENCES = _mostly(lambda value: text(value).count(" ") > 2)
_CLOCK = _mostly(lambda value: ":" in text(value) or (is_number(value) and times.minutes(value)))
_PEOPLE = [wording._replace(fits=_WORDS) for wording in WORDINGS["Presenters"]]

FIELDS: Mapping[str, Sequence[Wording]] = {
    "Reference": [*WORDINGS["Reference"], Wording("id|code", "session"), Wording("number|no|nr")],
    "Title": [
        Wording("title", f"{_TALK} full plain", lambda values: not _are_honorifics(values)),
        Wording("titel|titre|título|titulo|titolo|vortragstitel"),
        Wording("name talk|paper|submission|presentation"),
    ],
    "Presenters": [
        _PEOPLE[0]._replace(allows=f"{_PEOPLE[0].allows} your"),
        Wording("person|referent|vortragende|intervenant|orateur|ponente|relatore", "", _WORDS),
    ],
    "Authors": [
        _PEOPLE[1]._replace(allows=f"{_PEOPLE[1].allows} formatted"),
        Wording("autor|autoren|auteur|autore|autori", "", _WORDS),
        _PEOPLE[2]._replace(allows="name your"),
        Wording("name|owner", "your full", _WORDS),
    ],
    "Track": [
        Wording("track|stream", f"{_TALK} name title conference assigned theme", _WORDS),
        Wording("theme|symposium|minisymposium|section", f"{_TALK} name title main", _WORDS),
        Wording("track|stream", "number"),
    ],
    "Type": [Wording("type|format", _TALK, _WORDS)],
    "Minutes": [Wording("duration|length|minute", f"{_TALK} scheduled min", _mostly(duration))],
    "Keywords": [
        Wording("keyword|keyphrase|key", "word phrase author your", _WORDS),
        Wording("topic|tag|area", "main sub primary secondary subject", _WORDS),
    ],
    "Abstract": [
        Wording("abstract", f"{_TALK} text plain", _NO_FILES),
        Wording("description|summary|zusammenfassung|résumé|resumen", f"{_TALK} short", _SENTENCES),
    ],
    "Status": [
        Wording("status|state|decision|acceptance|accepted|accept", f"{_TALK} final"),
        Wording("withdrawn|deleted|cancelled|canceled|rejected", "is"),
    ],
    "Room": [Wording("room", "name session"), Wording("location|hall")],
    "Date": [Wording("date|day", "session start", _mostly(times.date_readings))],
    "Start": [Wording("start|begin|scheduled", "time at session date", _CLOCK), Wording("time", "", _CLOCK)],
    "End": [Wording("end|finish", "time at session date", _CLOCK)],
    "Board": [Wording("board", "poster number no")],
    "Event": [Wording("is an event")],
}
"""Each field's wordings, the likeliest first."""
_APART = {key(each): each for each in ("first name", "last name", "full name", "paper id", "session id")}
"""Headers that some systems run together, and that only their capitals would part."""
_QUESTION = re.compile(r"(?:what|which|who|please|enter|provide|select|choose)\b", re.IGNORECASE)
_ASKING = re.compile(rf"\b(?:{_QUESTION.pattern}|(?:is|are|an?|your|list|give|best|fits?)\b)", re.IGNORECASE)
_SUBHEADERS = ('{"ImportId"', "Open-Ended Response")
"""What Qualtrics and SurveyMonkey put in a row between the questions and the answers."""
_TAKES_ALL = ("Keywords", "Abstract", "Status")
_HEADERS = {
    "Title": (*SUBMISSIONS["Title"], "Proposal title", "Titel", "Titre", "Título"),
    **{header: SUBMISSIONS[header] for header in ("Reference", "Presenters", "Track")},
    **{header: OPTIONAL_SUBMISSIONS[header] for header in ("Abstract", "Keywords", "Status")},
}
"""Enough to tell the row of headers from the titles above it."""


def is_yes_or_no(value: Value) -> bool:
    return says_yes(value) or says_no(value)


def says_yes(value: Value) -> bool:
    return key(value) in ("yes", "y", "true", "1", "x", "✔", "✓")


def says_no(value: Value) -> bool:
    return key(value) in ("no", "n", "false", "0")


def _are_honorifics(values: Sequence[Value]) -> bool:
    return _mostly(lambda value: label(value) in map(label, _HONORIFICS))(values)


def _gist(header: str) -> str:
    """A header with its words apart, and without those that make a question of it."""
    return _ASKING.sub("", header) if _QUESTION.match(header) else _APART.get(key(header), header)


def field_named(typed: str) -> str:
    for name in (SHEET, *FIELDS):
        if label(name) == label(typed):
            return name
    raise InputError(f"There is no field {quoted(typed)}. Choose from: {', '.join((SHEET, *FIELDS))}.")


class Listing:
    """A table of an export: its headers, its rows, and the columns that are taken for each field."""

    def __init__(self, table: Table, corrections: Corrections) -> None:
        if len(table.rows) > 2 * MOST_TALKS or max(map(len, table.rows), default=0) > MOST_COLUMNS:
            raise too_many()
        self.name, self.warnings = table.name, table.warnings
        sheet = Sheet(table, Log())
        top = Columns(sheet, {**_HEADERS, "Corrected": [*corrections.values()]}).top
        self.chosen: dict[str, Choice] = {}
        self.corrected: set[str] = set()
        """The fields whose columns are not the guessed ones."""
        self._head(sheet, top)
        if not self.chosen["Title"] and top + 1 in sheet.rows:
            self._head(sheet, top + 1)  # A survey has its questions below their codes.
            if not self.chosen["Title"]:
                self._head(sheet, top)

    def _head(self, sheet: Sheet, top: int) -> None:
        self.headers = {column: text(value) for column, value in sheet.own(top).items()} if sheet.rows else {}
        self.rows = [cells for row, cells in sheet.rows.items() if row > top and cells != sheet.rows[top]]
        if self.rows and any(text(value).startswith(_SUBHEADERS) for value in self.rows[0].values()):
            del self.rows[0]
        self.guess()

    def guess(self) -> None:
        self.chosen = {}
        for field in FIELDS:
            self.chosen[field] = self._guessed(field)

    def _guessed(self, field: str) -> Choice:
        taken, found = self.taken(), []
        headers = {column: _gist(header) for column, header in self.headers.items()}
        if field == "Minutes":  # A survey has the seconds that it took to fill in.
            taken |= {column for column in headers if self.says(column, "second")}
        for wording in FIELDS[field]:
            matching = [c for c, header in headers.items() if c not in taken and wording.matches(header)]
            fitting = [column for column in matching if (values := self._sample(column)) and wording.fits(values)]
            if field in ("Presenters", "Authors"):
                found += person_columns({column: headers[column] for column in fitting})
            else:
                found += [(column,) for column in fitting if (column,) not in found]
            if found and field not in _TAKES_ALL:
                return found if field in ("Presenters", "Authors") else found[:1]
        return found

    def _sample(self, column: int) -> list[Value]:
        return list(islice((row[column] for row in self.rows if not is_nothing(row.get(column))), _MOST_SAMPLED))

    def taken(self) -> set[int]:
        return {column for choice in self.chosen.values() for columns in choice for column in columns}

    def correct(self, corrections: Corrections) -> None:
        """A column that the organiser gives to one field is no longer guessed for another."""
        given = {field: [*self._named(field, typed)] for field, typed in corrections.items() if field in FIELDS}
        guessed, claimed = self.chosen, {columns for choice in given.values() for columns in choice}
        self.chosen = {f: [each for each in choice if each not in claimed] for f, choice in self.chosen.items()} | given
        if given.get("Presenters") == [] and "Authors" not in given:
            self.chosen["Authors"] = []
        self.corrected = {field for field in FIELDS if self.chosen[field] != guessed[field]}
        if not (self.chosen["Room"] and self.chosen["Start"]):  # A form has the time at which it was filled in.
            self.chosen |= {field: [] for field in PLACE if field not in given}

    def _named(self, field: str, typed: str) -> Iterator[tuple[int, ...]]:
        """Semicolons separate columns, and a plus joins them."""
        places = {key(f"column {column_letters(column)}"): column for column in self.headers}
        places |= {key(header): column for column, header in reversed(self.headers.items())}
        if key(typed) in places:
            yield (places[key(typed)],)
            return
        for group in filter(str.strip, typed.split(";")) if key(typed) not in (NONE, "-") else ():
            parts = [group] if key(group) in places else group.split("+")
            for part in (part for part in parts if key(part) not in places):
                raise InputError(
                    f"The file has no column {quoted(part)}, which was chosen for {field}."
                    f"{did_you_mean(closest(part, self.headers.values()))} Its columns are {self.every_header()}. "
                    f"Correct or clear that choice on the Import tab, or give --column {field}={AUTO}."
                )
            yield tuple(places[key(part)] for part in parts)

    def every_header(self) -> str:
        return listed(map(quoted, self.headers.values()), 40)

    def described(self, field: str) -> str:
        """A field's columns, as a correction would name them."""
        return "; ".join(" + ".join(self.headers[column] for column in columns) for columns in self.chosen[field])

    def cells(self, row: Mapping[int, Value], field: str) -> list[Value]:
        """What a row has for a field, without blanks."""
        values = (
            " ".join(filter(None, (text(row.get(column)) for column in columns)))
            if columns[1:]
            else row.get(columns[0])
            for columns in self.chosen[field]
        )
        return [value for value in values if value != "" and not is_nothing(value)]

    def first(self, row: Mapping[int, Value], field: str) -> Value:
        return next(iter(self.cells(row, field)), None)

    def says(self, column: int, *said: str) -> bool:
        """Whether a header has one of these words."""
        return not set(said).isdisjoint(words(self.headers[column]))
