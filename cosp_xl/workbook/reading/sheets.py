"""Which of a workbook's sheets is which."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...problems import Problem
from .names import closest, did_you_mean, key, label
from .sheet import Log
from .wording import IGNORE, is_ignored, words


class PenaltySheet(NamedTuple):
    name: str
    field: str
    """The field of Conference that holds its penalties."""
    rows: str
    columns: str


PENALTY_SHEETS = (
    PenaltySheet("tracks_sessions|penalty", "track_session", "track", "session"),
    PenaltySheet("tracks_rooms|penalty", "track_room", "track", "room"),
    PenaltySheet("similar tracks", "similar_tracks", "track", "track"),
    PenaltySheet("sessions_rooms|penalty", "session_room", "session", "room"),
)
REQUIRED = ("submissions", "sessions", "rooms")
_OTHER_NAMES = {
    "parameters": ("params", "weights"),
    "submissions": ("talks", "papers", "abstracts"),
    "tracks": ("streams",),
    "sessions": (),
    "rooms": (),
    "tracks_sessions|penalty": ("sessions tracks penalty", "tracks sessions", "streams sessions penalty"),
    "tracks_rooms|penalty": ("rooms tracks penalty", "tracks rooms", "streams rooms penalty"),
    "similar tracks": ("similar tracks penalty", "tracks tracks penalty", "streams streams penalty", "similar streams"),
    "sessions_rooms|penalty": ("rooms sessions penalty", "sessions rooms"),
    "events": (),
    "wishes": ("wish",),
    "volunteers": ("volunteer chairs", "chair volunteers"),
    "pins": (),
    "Start": (),
}
_MEANT_FOR_US = {
    *("presenter", "speaker", "chair", "attendee", "clash", "conflict", "penalty", "capacity", "duration", "minute"),
    *("availability", "unavailability", "preference", "constraint", "wish", "event", "break", "keynote", "plenary"),
}


def input_sheet_names(names: Iterable[str]) -> list[str]:
    """The sheets that the parser reads, or warns that it does not."""
    names = list(names)
    wanted = {name for sheet in _OTHER_NAMES for name in _candidates(sheet, names) or (_near_miss(sheet, names),)}
    return [name for name in names if name in wanted or _looks_meant_for_us(name)]


def find_sheets(names: Sequence[str], log: Log) -> dict[str, str]:
    """Our name for a sheet -> its name in this workbook."""
    found = {}
    for sheet in _OTHER_NAMES:
        candidates = _candidates(sheet, names)
        if not candidates:
            _report_missing(sheet, _near_miss(sheet, names), log)
            continue
        exact = [name for name in candidates if key(name) == key(sheet)]
        found[sheet] = (exact or candidates)[0]
        for other in candidates:
            if other != found[sheet] and len(exact) == 1:
                log.add(Problem("warning", f'this sheet is ignored: "{found[sheet]}" is read in its place.', other))
            elif other != found[sheet]:
                log.add(
                    Problem("error", f'both this and "{found[sheet]}" could be the {sheet} sheet. Rename one.', other)
                )
    for name in names:
        if _looks_meant_for_us(name) and name not in found.values() and (name, None) not in log.cells:
            remedy = f"If it is your own, add {IGNORE} to its name."
            if {"event", "break", "keynote", "plenary"}.intersection(words(name)):
                remedy = f'Keynotes and breaks go on a sheet called "events". {remedy}'
            elif {"availability", "unavailability", "preference", "constraint", "wish"}.intersection(words(name)):
                remedy = f'Wishes go on a sheet called "wishes". {remedy}'
            elif "chair" in words(name):
                remedy = f'Type chairs on the Chairs tab that Optimise writes, or list them on "volunteers". {remedy}'
            log.add(Problem("warning", f"this sheet is not used: nothing on it affects the schedule. {remedy}", name))
    return found


def _looks_meant_for_us(name: str) -> bool:
    return not is_ignored(name) and not _MEANT_FOR_US.isdisjoint(words(name))


def _candidates(sheet: str, names: Sequence[str]) -> list[str]:
    for spelling in map(label, (sheet, *_OTHER_NAMES[sheet])):
        if matches := [name for name in names if label(name) == spelling]:
            return matches
    return []


def _near_miss(sheet: str, names: Sequence[str]) -> str | None:
    if sheet in ("events", "wishes", "volunteers", "pins", "Start"):
        return None
    known = {label(spelling) for ours, others in _OTHER_NAMES.items() for spelling in (ours, *others)}
    strangers = [name for name in names if label(name) not in known and not is_ignored(name)]
    if not strangers:
        return None
    longer = next((name for name in strangers if key(sheet) in key(name)), None)
    return closest(sheet, strangers, 80) or longer


def _report_missing(sheet: str, near_miss: str | None, log: Log) -> None:
    if sheet in REQUIRED:
        remedy = f"{did_you_mean(near_miss)} Then rename it." if near_miss else f" Add one that lists the {sheet}."
        log.add(Problem("error", f'The workbook has no sheet "{sheet}".{remedy}'))
    elif near_miss:
        log.add(Problem("warning", f"this sheet is ignored.{did_you_mean(sheet)} Then rename it.", near_miss))
