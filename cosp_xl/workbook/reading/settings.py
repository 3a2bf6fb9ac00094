"""The settings that a workbook may hold on its Start or parameters sheet."""

from collections.abc import Callable, Iterable, Sequence

from ...model import plain
from ...model.choices import METHODS, MODELS
from ..book import Value
from .labelled import Labelled, labels, look_up
from .names import closest, did_you_mean, label, quoted, text
from .numbers import Unreadable
from .sheet import Sheet

NAME_LABEL = "Conference name"
SETTINGS = {
    label("Method"): "method",
    label("Model"): "model",
    label("Time limit (seconds)"): "time_limit",
    label("Time limit"): "time_limit",
    label("Seed"): "seed",
    label("Price of a move"): "move_price",
    label(NAME_LABEL): "name",
}


def read_settings(sheets: Iterable[Sheet]) -> dict[str, object]:
    """Keyword arguments for Options, and "name". The first sheet that has a setting decides it."""
    settings: dict[str, object] = {}
    for sheet in sheets:
        found = Labelled(sheet)
        for _, beside, typed in labels(sheet):
            setting = look_up(SETTINGS, typed)
            if setting == "time_limit" and any(unit in typed.lower() for unit in ("min", "hour")):
                sheet.error(*beside, 'the time limit is in seconds. Label it "Time limit (seconds)".')
            elif setting:
                found.cells[setting].append(beside)
        for setting, value in _values(found).items():
            if value is not None and settings.setdefault(setting, value) != value and (cell := found.place(setting)):
                sheet.warn(*cell, "this setting is ignored, as the Start sheet has it too. Clear one of them.")
    return settings


def _values(found: Labelled) -> dict[str, object]:
    sheet = found.sheet
    seconds = found.number("time_limit")
    if seconds == 0 and (cell := found.place("time_limit")):
        sheet.error(*cell, "the time limit must be above 0 seconds. Leave it blank for the default.")
    return {
        "method": found.parsed("method", _one_of("method", METHODS)),
        "model": found.parsed("model", _one_of("model", MODELS)),
        "time_limit": None if seconds is None else plain(seconds),
        "seed": found.value("seed", lambda row, column: sheet.whole(row, column, "the seed", 0, 10**12)),
        "move_price": found.number("move_price"),
        "name": found.parsed("name", text),
    }


def _one_of(what: str, choices: Sequence[str]) -> Callable[[Value], str]:
    def parse(value: Value) -> str:
        for choice in choices:
            if label(choice) == label(value):
                return choice
        guess = did_you_mean(closest(text(value), choices))
        raise Unreadable(f"there is no {what} {quoted(value)}.{guess} Choose from: {', '.join(choices)}.")

    return parse
