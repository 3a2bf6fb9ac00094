"""Workbooks saved in each format must open for ever. Add a file for a new format, and never remake an old one."""

from pathlib import Path

from cosp_xl import actions
from cosp_xl.actions.desk import Desk
from cosp_xl.model import Pin, Spot
from cosp_xl.workbook import record
from cosp_xl.workbook.loading import load
from tests.actions.books import do, errors, places, value

HERE = Path(__file__).parent


def test_every_format_has_its_workbook():
    assert {path.stem for path in HERE.glob("*.xlsx")} == {f"format-{n}" for n in range(1, record.FORMAT + 1)}


def test_format_1_opens_whole():
    book = actions.snapshot(load(HERE / "format-1.xlsx"))
    kept = Desk(book).record
    assert kept.suggestions
    assert list(kept.current.accepted.values()) == ["50"]

    outcome = do(book, actions.evaluate)
    assert outcome.report.objective == 0
    assert places(outcome)["A2"] == ("Mon1", "Hall", 2)
    assert outcome.conference.pins == (Pin(Spot(0, 0, 0), submission=0), Pin(Spot(1), track=2))
    assert [change.reference for change in outcome.changes] == ["B2"]
    assert value(book, "Low-level", "G6") == "Needs a projector"
    assert "Notes" not in book.tables

    before_the_suggestion = do(book, actions.undo)
    assert places(before_the_suggestion)["B2"] == ("Mon2", "Attic", 1)
    assert before_the_suggestion.lines[1].startswith("0 before, 50 now")
    before_the_repair = do(book, actions.undo)
    assert [(each.sheet, each.cell) for each in errors(before_the_repair)] == [("Low-level", "D10")]
