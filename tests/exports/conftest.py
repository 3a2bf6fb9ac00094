import datetime as dt

import pytest

from cosp_xl.exports import FORMATS, export
from cosp_xl.model import Conference, Placement, Schedule, Session, Submission, Track


@pytest.fixture(scope="session")
def programme():
    """Two days in London either side of the start of summer time, with text that tries to be something else."""
    talks = (
        Submission("007", 0, 2, title="Café queues", presenters=("Okafor, Ada", "Bjørn Lind")),
        Submission("=x", 0, title="=1+1", presenters=("@Mei",), attendees=("Secret Admirer",)),
        Submission("T3", 1, title='<script>window.hacked=1</script> & "co"', session_penalties={0: 86421}),
        Submission("T4", 1, presenters=("<img src=x onerror=window.hacked=1>",)),
        Submission("T5", 0, title="Late\x0b\r\nEND:VEVENT;-2, " + "long" * 40, presenters=("山田 花子",)),
    )
    places = (1, 0, 0), (1, 0, 2), (0, 1, 0), (0, 1, 2), (2, 0, 1)
    conference = Conference(
        talks,
        (Track("Health", ("Per Holt",)), Track('"><b>Maths</b>'), Track("Unused")),
        (
            Session("Sun1", 3, dt.date(2027, 3, 28), dt.time(9), dt.time(10)),
            Session("Sat1", 3, dt.date(2027, 3, 27), dt.time(9), dt.time(10)),
            Session("Night", 2, dt.date(2027, 3, 27), dt.time(23), dt.time(3)),
            Session("Spare", 1),
        ),
        ("Hall A", "+Room </h4>"),
        track_room={(0, 0): 86421},
        zone="Europe/London",
        name="OR </title> 2027",
    )
    return conference, Schedule(tuple(Placement(*place) for place in places))


@pytest.fixture
def exported(programme, tmp_path):
    """Exports the programme, or a variant of it, and gives the file."""

    def exported(format, conference=programme[0], schedule=programme[1], **options):
        out = tmp_path / f"programme{FORMATS[format]}"
        export(format, conference, schedule, out, **options)
        return out

    return exported
