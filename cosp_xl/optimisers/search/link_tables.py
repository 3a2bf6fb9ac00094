"""The tables for `Links` terms."""

from collections.abc import Callable, Sequence

import numpy as np

from ...model import Number
from ...scoring import Cost, terms
from . import data
from .data import NONE, Array, Tables
from .layout import spans_of
from .link_costs import Kind

_KINDS = {
    terms.TalkBefore: Kind.TALK_BEFORE,
    terms.NextInRoom: Kind.NEXT_IN_ROOM,
    terms.SameSession: Kind.SAME_SESSION,
    terms.OtherSession: Kind.OTHER_SESSION,
    terms.SameCell: Kind.SAME_CELL,
    terms.TrackBefore: Kind.TRACK_BEFORE,
    terms.DistinctLabels: Kind.DISTINCT_LABELS,
    terms.Imbalance: Kind.IMBALANCE,
    terms.UnevenRooms: Kind.UNEVEN_ROOMS,
}


def with_links(tables: Tables, costs: Sequence[Cost], whole: Callable[[Number], int]) -> Tables:
    rows = []
    labels: list[Array] = []
    for _, weight, term in costs:
        if isinstance(term, terms.Links):
            kind = _KINDS[type(term)]
            rows += [
                (kind, one, other, whole(weight * each), free, len(labels)) for one, other, each, free in term.links
            ]
            labels += [_labels(tables, term)] if isinstance(term, terms.DistinctLabels) else []
    if not rows:
        return tables
    links = data.records(len(rows), data.LINK)
    links[:] = rows
    talks, tracks = len(tables.talks), len(tables.tracks)
    # The lists of the talks, of the tracks, of the sessions, and last that of the links that any talk can come between.
    lists: list[list[int]] = [[] for _ in range(talks + tracks + len(tables.sessions) + 1)]
    for index, (kind, one, other, *_) in enumerate(rows):
        offset = 0 if kind < Kind.TRACK_BEFORE else talks if kind < Kind.IMBALANCE else talks + tracks
        ends = np.flatnonzero(tables.session_rooms.group == one) if kind == Kind.UNEVEN_ROOMS else (one, other)
        for owner in {*(offset + end for end in ends), *([-1] if kind == Kind.NEXT_IN_ROOM else [])}:
            lists[owner].append(index)
    first, end = spans_of([*map(len, lists)])
    owners = (np.arange(talks), talks + np.arange(tracks), talks + tracks + tables.cells.session)
    for records, own in zip((tables.talks, tables.tracks, tables.cells), owners, strict=True):
        records.first_link, records.end_link = first[own], end[own]
    tables.facts.first_next, tables.facts.end_next = first[-1], end[-1]
    link_lists = np.array([index for each in lists for index in each], np.int64)
    return tables._replace(
        links=links, link_lists=link_lists, labels=np.array(labels, np.int64).reshape(-1, len(tables.cells))
    )


def _labels(tables: Tables, term: terms.DistinctLabels) -> Array:
    """By cell, a number for its label."""
    numbers = {label: number for number, label in enumerate(dict.fromkeys(term.labels.values()))}
    places = (tables.cells.room if term.of_rooms else tables.cells.session).tolist()
    return [numbers[term.labels[place]] if place in term.labels else NONE for place in places]
