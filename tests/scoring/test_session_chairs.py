"""Typed chairs, in cases worked out by hand."""

import datetime as dt
from dataclasses import replace

import pytest

from cosp_xl.model import Chairing, Conference, Event, Placement, Schedule, Session, Submission, Track
from cosp_xl.scoring import score

DAY = dt.date(2027, 6, 7)
CONFERENCE = Conference(
    tuple(Submission(f"T{n}", n // 2, presenters=(name,)) for n, name in enumerate(("Ann", "Bo", "Cy", "Di"))),
    (Track("A"), Track("B", ("Flo",))),
    (Session("One", 2, DAY, dt.time(9), dt.time(10)), Session("Two", 2, DAY, dt.time(9, 30), dt.time(10, 30))),
    ("Oak", "Elm"),
    events=(Event("Board", DAY, dt.time(9), dt.time(9, 30), "Office", ("Gus",), plenary=False),),
)


@pytest.mark.parametrize(
    ("first", "second", "side_by_side", "staggered"),
    [
        ("Ann", "Cy", (0, 0), (0, 0)),
        ("Cy", "", (2, 0), (0, 1)),
        ("Di", "", (2, 0), (0, 0)),
        ("Eve", "Eve", (4, 0), (0, 1)),
        ("Flo", "", (4, 0), (0, 1)),
        ("Flo", "Eve", (0, 0), (0, 0)),
        ("Gus", "", (0, 1), (0, 1)),
    ],
)
def test_session_chair(first, second, side_by_side, staggered):
    chaired = tuple(Chairing(talks, (name,)) for talks, name in (((0, 1), first), ((2, 3), second)) if name)
    for session, amounts in enumerate((side_by_side, staggered)):
        places = Placement(0, 0, 0), Placement(0, 0, 1), Placement(session, 1, 0), Placement(session, 1, 1)
        report = score(replace(CONFERENCE, chaired=chaired), Schedule(places))
        assert (report.amounts["session_chair"], report.amounts["clock_clash"]) == amounts
        assert report.clashes == any(amounts)
        assert all(first in each.sentence for each in report.violations)
