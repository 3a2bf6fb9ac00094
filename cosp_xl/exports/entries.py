"""What the public may know about each talk."""

import datetime as dt
import re
import uuid
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from ..model import Conference, Placement, Schedule, Session
from ..model.clock import session_span, slot_span
from ..phrases import listed
from ..problems import InputError
from ..workbook.reading.names import key

Span = tuple[dt.datetime, dt.datetime]
Group = TypeVar("Group", bound=Hashable)

_NAMESPACE = uuid.UUID("6f1d0c52-7b0e-4c5a-9d53-2c8a41e7b9a4")
"""Changing this, or how `identifiers` uses it, would double every talk in every subscriber's calendar."""
_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")


@dataclass(frozen=True)
class Entry:
    """A talk in the programme. Its texts are single lines, and its title is its reference if it has none."""

    reference: str
    title: str
    presenters: tuple[str, ...]
    track: str
    chairs: tuple[str, ...]
    session: Session
    room: str
    place: Placement
    slots: int
    span: Span | None
    """Its start and end. If its session has no date, only their clock times mean anything."""

    @property
    def times(self) -> Span:
        """Its start and end, for the formats that ask for `dated_entries`."""
        assert self.span is not None
        return self.span


def entries(conference: Conference, schedule: Schedule) -> list[Entry]:
    """The talks by session (in order of time, if every session has one), room and slot."""

    @cache
    def span(session: int, slot: int, slots: int) -> Span | None:
        return slot_span(conference, conference.sessions[session], slot, slots)

    found = [
        Entry(
            line(talk.reference),
            line(talk.title) or line(talk.reference),
            tuple(map(line, talk.named_presenters)),
            line(conference.tracks[talk.track].name),
            tuple(map(line, conference.tracks[talk.track].chairs)),
            conference.sessions[place.session],
            line(conference.rooms[place.room]),
            place,
            talk.slots,
            span(place.session, place.slot, talk.slots),
        )
        for talk, place in zip(conference.submissions, schedule.placements, strict=True)
    ]
    found.sort(key=lambda entry: entry.place)
    if not _undated(found):
        starts = [session_span(conference, session) or () for session in conference.sessions]
        found.sort(key=lambda entry: starts[entry.place.session])
    return found


def dated_entries(conference: Conference, schedule: Schedule, purpose: str) -> list[Entry]:
    """The entries, for a format in which every talk must have an instant."""
    found = entries(conference, schedule)
    if not found:
        raise InputError(f"{purpose} needs at least one talk. Add the talks to the submissions sheet.")
    if names := _undated(found):
        raise InputError(
            f"{purpose} needs a date, a start time and an end time for every session with talks. "
            f"Fill them in on the sessions sheet for {listed(names)}, or choose the html or csv format."
        )
    return found


def _undated(found: Iterable[Entry]) -> list[str]:
    return list(dict.fromkeys(entry.session.name for entry in found if not (entry.span and entry.session.date)))


def grouped(found: Iterable[Entry], by: Callable[[Entry], Group]) -> dict[Group, list[Entry]]:
    groups: dict[Group, list[Entry]] = {}
    for entry in found:
        groups.setdefault(by(entry), []).append(entry)
    return groups


def line(text: str) -> str:
    """Text on one line, without the control characters that come along when titles are pasted from a PDF."""
    return _UNPRINTABLE.sub(" ", text).strip()


def title_of(conference: Conference) -> str:
    return line(conference.name) or "Conference programme"


def identifiers(conference: Conference) -> Callable[[str, str], uuid.UUID]:
    """Gives a talk, room or person, by kind and name, an identifier that every version of the schedule shares.

    The conference's name and year keep it apart from the same reference in other conferences.
    """
    year = min((session.date.year for session in conference.sessions if session.date), default=0)
    scope = uuid.uuid5(_NAMESPACE, f"{year} {key(line(conference.name))}")
    return lambda kind, name: uuid.uuid5(scope, f"{kind} {key(name)}")
