"""Fingerprints: short texts that tell whether the inputs or the schedule are still what they were.

Workbooks hold them, so equal data must give the same one in every release. A field that is added to the model counts
only where it differs from its default. Renaming a class or a field of the model would change every fingerprint.
"""

import hashlib
from dataclasses import MISSING, fields, is_dataclass, replace
from enum import Enum
from functools import cache
from typing import Any

from ..model import Conference, Schedule
from ..scoring import RULES

_ALWAYS_COUNTED = {
    "Conference": "submissions tracks sessions rooms weights track_session track_room session_room similar_tracks "
    "zone hours pins name",
    "Submission": "reference track slots order zone presenters attendees title session_penalties room_penalties",
    "Track": "name chairs",
    "Session": "name slots date start end",
    "Hours": "suitable_from suitable_to less_suitable_from less_suitable_to less_suitable_penalty unsuitable_penalty",
    "Pin": "spot submission track",
    "Spot": "session room slot",
}
"""The fields that the fingerprints of format 1 take in even at their defaults. Never add to these."""


def fingerprint(*things: object) -> str:
    return hashlib.sha256(_spelt(things).encode()).hexdigest()[:24]


def situation(conference: Conference, schedule: Schedule | None) -> str:
    """What suggestions hold for."""
    return fingerprint(conference, schedule, *conference.chaired)


def _spelt(thing: Any) -> str:
    """As `ascii` gives it, but for the fields that are left out and the order of a set."""
    kind: Any = type(thing)
    if kind is Conference:
        thing = _without_idle_inputs(thing)
    if (known := _fields(kind)) is not None:
        values = ((name, getattr(thing, name), default) for name, default in known)
        parts = (f"{name}={_spelt(value)}" for name, value, default in values if value != default)
        return f"{kind.__name__}({', '.join(parts)})"
    if kind is tuple:
        return f"({', '.join(map(_spelt, thing))}{',' * (len(thing) == 1)})"
    if isinstance(thing, set | frozenset):
        return f"{{{', '.join(sorted(map(_spelt, thing)))}}}"
    return ascii(thing.value if isinstance(thing, Enum) else thing)


def _without_idle_inputs(conference: Conference) -> Conference:
    """Older workbooks may have a Capacity or a Building of their own, which counts only once it can cost something."""
    conference = replace(conference, volunteers=(), chaired=(), lookalikes=())
    weights = {key: weight for key, weight in conference.weights.items() if _counts(conference, key)}
    talks, tracks = conference.submissions, conference.tracks
    if "capacity" not in weights:
        conference = replace(conference, capacities={})
        tracks = tuple(replace(track, audience=None) for track in tracks)
    if weights.keys().isdisjoint(("buildings_per_track", "same_building")):
        conference = replace(conference, buildings={})
    for key, name, blank in (
        ("capacity", "audience", None),
        ("before", "relative_order", None),
        ("mode_changes", "online", False),
        ("topics", "keywords", ""),
        ("topics", "abstract", ""),
    ):
        if key not in weights:
            changes: dict[str, Any] = {name: blank}
            talks = tuple(talk if getattr(talk, name) == blank else replace(talk, **changes) for talk in talks)
    return replace(conference, weights=weights, submissions=talks, tracks=tracks)


def _counts(conference: Conference, key: str) -> bool:
    """The weight of a rule that format 1 lacks counts only where it can change a score."""
    return key not in RULES or RULES[key].original or (bool(conference.weight(key)) and RULES[key].applies(conference))


@cache
def _fields(kind: Any) -> list[tuple[str, object]] | None:
    """Each field of a dataclass or a named tuple, with the value at which it is left out. None for any other type."""
    if is_dataclass(kind):
        defaults = {f.name: f.default if f.default_factory is MISSING else f.default_factory() for f in fields(kind)}
    elif hasattr(kind, "_field_defaults"):
        defaults = {name: kind._field_defaults.get(name, MISSING) for name in kind._fields}
    else:
        return None
    always = _ALWAYS_COUNTED.get(kind.__name__, "").split()
    return [(name, MISSING if name in always else default) for name, default in defaults.items()]
