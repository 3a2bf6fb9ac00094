"""How a cell reads as a name, and when two names are the same."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from ..book import CellError, Value

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_FOLDED = str.maketrans("‘’ʼ“”‐‑‒–—−ı", "'''\"\"------i", " \u200c\u200d\ufe0f")
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
FIRST_YEAR = 1905
"""A spreadsheet hands over a bare time of day as a moment of a year before this one."""


def with_line_breaks(typed: str) -> str:
    """A text with its carriage returns, which programs that rewrite a workbook often leave in Excel's code."""
    return typed.replace("_x000D_", "\r")


def text(value: Value) -> str:
    """A cell as one tidy line: 7.0 is "7", runs of spaces are one, and a blank is ""."""
    if isinstance(value, str):
        value = with_line_breaks(value)
        if not (value.isascii() and value.isprintable()):
            value = unicodedata.normalize("NFC", _INVISIBLE.sub("", value))
        return " ".join(value.split())
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float | Decimal):
        number = float(value)
        return str(int(number)) if number.is_integer() and abs(number) < 1e18 else f"{number:.15g}"
    if isinstance(value, dt.datetime):
        if value.year < FIRST_YEAR:
            return text(value.time())
        return value.date().isoformat() if value.time() == dt.time() else f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, dt.time):
        return f"{value:%H:%M}"
    return value.text if isinstance(value, CellError) else str(value)


@lru_cache(maxsize=1 << 16, typed=True)
def key(value: Value) -> str:
    """What makes two names the same: case, spacing, Unicode form and the shape of quotes and dashes do not count."""
    name = text(value)
    if name.isascii():
        return name.lower().replace(" ", "")
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return folded.replace("i\u0307", "i").translate(_FOLDED)


def label(value: Value) -> str:
    """What makes two headers or sheet names the same: as `key`, and punctuation and plurals do not count either.

    Every "s" is dropped, which settles plurals however the words were run together.
    """
    return "".join(filter(str.isalnum, key(value))).replace("ies", "y").replace("s", "")


def bare_label(value: Value) -> str:
    """The label without any aside in brackets, such as "(optional)"."""
    return label(_ASIDE.sub("", key(value)))


def without_asides(value: Value) -> str:
    return _ASIDE.sub("", text(value))


def closest(name: str, candidates: Iterable[str], likeness: int = 70) -> str | None:
    """The candidate that `name` is most likely a slip for, if any is at least `likeness` per cent alike."""
    from rapidfuzz import fuzz, process

    options = list(candidates)
    match = process.extractOne(key(name), [key(option) for option in options], scorer=fuzz.ratio, score_cutoff=likeness)
    return None if match is None else options[match[2]]


def did_you_mean(guess: str | None) -> str:
    """The end of a message about an unknown name."""
    return f' Did you mean "{guess}"?' if guess else ""


def quoted(value: Value) -> str:
    """A cell's content for a message, cut short if long."""
    shown = text(value)
    return f'"{shown}"' if len(shown) <= 80 else f'"{shown[:77]}..."'


class Names:
    """The tracks, sessions, rooms or submissions of a workbook, in order, to look up by any spelling."""

    _MOST_GUESSES = 200

    def __init__(self, kind: str, names: Iterable[str] = ()) -> None:
        self.kind = kind
        self.names: list[str] = []
        self.left_out: dict[str, str] = {}
        """Why, by the key of each name that is on the sheet but is not among these."""
        self._indices: dict[str, int] = {}
        self._guesses: dict[str, str | None] = {}
        for name in names:
            self.add(name)

    def __len__(self) -> int:
        return len(self.names)

    def add(self, name: str) -> int:
        """The name's index, which is a new one unless the name is known."""
        index = self._indices.setdefault(key(name), len(self.names))
        if index == len(self.names):
            self.names.append(name)
        return index

    def find(self, value: Value) -> int | None:
        return self._indices.get(key(value))

    def guess(self, value: Value) -> str | None:
        """The name that was probably meant. Each guess reads the whole list, so only so many are made."""
        name = text(value)
        if name not in self._guesses and len(self._guesses) < self._MOST_GUESSES:
            self._guesses[name] = closest(name, self.names)
        return self._guesses.get(name)

    def unknown(self, value: Value) -> str:
        """The message for a name that is not among these."""
        remedy = did_you_mean(self.guess(value)) or " Correct it, or add it there."
        return f"{self.kind} {quoted(value)} is not on the {self.kind}s sheet.{remedy}"
