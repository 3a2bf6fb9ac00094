from pathlib import Path

from cosp_xl import actions
from cosp_xl.workbook.book import Table
from cosp_xl.workbook.loading import load


def test_an_export_warns_of_what_its_format_leaves_out(tmp_path):
    source = actions.snapshot(load(Path(__file__).parents[1] / "formats" / "format-1.xlsx"))
    header = ["Title", "Date", "Start Time", "End Time"]
    source.tables["events"] = Table("events", [header, ["Dinner", "2027-06-14", "22:00", "23:00"]])
    assert "leaves out 1: Dinner" in str(actions.export(source, "cosplib", tmp_path / "out.xlsx").problems)
    assert "leaves out" not in str(actions.export(source, "csv", tmp_path / "out.csv").problems)
