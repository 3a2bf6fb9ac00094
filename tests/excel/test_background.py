"""Optimise and Stop, from the ribbon to the tabs."""

import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from cosp_xl import actions
from cosp_xl.excel import job, worker
from cosp_xl.excel.home import log_path
from tests.conftest import ROOT
from tests.excel import engine
from tests.excel.desk import CANCEL, LAST_RESULT, METHOD, NO, TIME_LIMIT, YES, seated

RESULTS = {"High-level", "Low-level", "Violations", "Programme"}


@pytest.fixture
def processes(desk, tmp_path, monkeypatch):
    """Real background processes, whose xlwings reaches the desk. Gives the list of those started."""
    (tmp_path / "sitecustomize.py").write_text(
        "import sys\n"
        "if any('excel.worker' in part or '--from_xl' in part for part in sys.orig_argv):\n"
        "    from tests.excel.engine import plug_into_desk\n"
        "    plug_into_desk()\n"
    )
    started, spawn = [], job._spawn
    monkeypatch.setattr(job, "_spawn", lambda new: started.append(spawn(new)) or started[-1])
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(tmp_path), str(ROOT)]))
    with desk.serving() as address:
        monkeypatch.setenv(engine.ADDRESS, address)
        yield started
        for process in started:
            process.kill()
            process.wait()


def the_job(desk):
    return job.Job(job.key_of(str(Path(desk.book.path, desk.book.name))))


def test_optimise_outlives_its_click_and_writes_the_tabs(desk, processes):
    def python(command, arguments):
        click = subprocess.run([sys.executable, "-c", command, *arguments], capture_output=True, check=True)
        assert click.stderr == b""

    desk.python = python
    desk.type(*TIME_LIMIT, 1)
    desk.type("submissions", "A2", "007")
    assert desk.click("optimise") == ""
    desk.wait_for(lambda: desk.timers)
    said = desk.messages()
    outcome = actions.current(desk.live())
    assert outcome.headline in said and outcome.report.clashes == 0
    assert set(desk.names) >= RESULTS and desk.front == "High-level"
    assert desk.value("Violations", "B7") == outcome.report.objective
    assert desk.value(*LAST_RESULT).startswith(outcome.headline)
    assert "007" in desk.places(), "the unsaved edit was read"
    assert desk.statuses[-1] is False and not the_job(desk).waiting


def test_stop_keeps_the_best_so_far_and_a_second_click_starts_nothing(desk, processes):
    desk.type(*METHOD, "hyper-heuristic")
    desk.type(*TIME_LIMIT, 3600)
    desk.click("optimise")
    assert "already" in desk.click("optimise") and len(processes) == 1
    desk.wait_for(lambda: any(" left, best score " in str(status) for status in desk.statuses))
    desk.click("stop")
    assert processes[0].wait(120) == 0
    assert "stopped early" in desk.messages()
    assert len(desk.places()) == 16


def test_a_killed_run_is_reported_once_and_leaves_no_lock(desk, processes):
    desk.click("optimise")
    for process in (*psutil.Process(processes[0].pid).children(recursive=True), processes[0]):
        process.kill()
        process.wait()
    said = desk.click("check")
    assert "ended without a result" in said and str(log_path()) in said
    assert desk.statuses[-1] is False
    assert "Nothing is running" in desk.click("stop")


def test_a_process_that_cannot_start_is_reported(desk, monkeypatch):
    monkeypatch.setattr(job, "_spawn", lambda _: subprocess.Popen([sys.executable, "-c", ""]))
    assert "could not be started" in desk.click("optimise")


def test_a_failure_in_the_search_is_a_plain_message(desk, run, monkeypatch):
    monkeypatch.setattr(actions, "find", lambda *_: 1 / 0)
    said = desk.click("optimise")
    run.finish()
    said += desk.messages()
    assert "Something unexpected" in said and str(log_path()) in said and "ZeroDivision" not in said


@pytest.mark.parametrize(
    ("statement", "remedy"),
    [
        ("ThisWorkbook.Protect , True", "Protect Workbook"),
        ('Sheets("submissions").Range("C2").Value = "Transprot"', 'Did you mean "Transport"'),
        ('Sheets("submissions").Range("D2").Value = 9', "No schedule is possible"),
        ('Sheets("Start").Range("C18").Value = "magic"', "magic"),
    ],
)
def test_trouble_is_found_before_the_search(desk, run, statement, remedy):
    desk.vba(statement)
    assert remedy in desk.click("optimise")
    assert not the_job(desk).running


def test_a_closed_workbook_is_offered_the_result_by_the_next_click(desk, run, workbook):
    desk.click("optimise")
    desk.vba("ThisWorkbook.Close False")
    run.finish()
    desk.open(workbook)
    assert "is waiting" in desk.click("check", CANCEL) and "Low-level" not in desk.names
    assert "Score" in desk.click("optimise", YES)
    assert len(desk.places()) == 16 and not the_job(desk).waiting


def test_a_workbook_opened_again_in_time_gets_the_result(desk, run, workbook):
    desk.click("optimise")
    desk.open(workbook)
    run.finish()
    assert "Score" in desk.messages()


def test_a_workbook_renamed_and_left_behind_another_gets_the_result(desk, run, tmp_path):
    desk.click("optimise")
    desk.excel.save(tmp_path / "Renamed.xlsm")
    assert "already" in desk.click("optimise")
    other = desk.excel.add_workbook()
    run.finish()
    assert "Score" in desk.messages() and set(desk.names) >= RESULTS
    assert desk.excel.workbook is other and len(other.sheets_) == 1


def test_a_namesake_in_another_folder_is_left_alone(desk, run, workbook, tmp_path):
    desk.click("optimise")
    (namesake := tmp_path / "elsewhere" / workbook.name).parent.mkdir()
    namesake.write_bytes(workbook.read_bytes())
    desk.open(namesake)
    assert "Nothing is running" in desk.click("stop")
    run.finish()
    assert desk.messages() == "" and "Low-level" not in desk.names
    assert "is waiting" in seated(workbook).click("check", CANCEL)


def test_a_busy_excel_is_waited_for(desk, run):
    desk.click("optimise")
    desk.busy = True
    run.release()
    desk.wait_for(lambda: the_job(desk).waiting and not the_job(desk).running)
    assert "Low-level" not in desk.names
    desk.busy = False
    run.finish()
    assert "Score" in desk.messages()


def test_an_excel_that_stays_busy_loses_nothing(desk, run, monkeypatch):
    monkeypatch.setattr(worker, "SECONDS_OF_PATIENCE", 0)
    desk.click("optimise")
    desk.busy = True
    run.finish()
    desk.busy = False
    assert "Score" in desk.click("evaluate", YES)


def test_a_sheet_protected_during_the_run_loses_nothing(solved, run):
    solved.click("optimise")
    solved.vba('Sheets("Programme").Protect')
    run.finish()
    said = solved.messages()
    assert "Unprotect Sheet" in said and "is kept" in said
    solved.vba('Sheets("Programme").Unprotect\nSheets("Start").Protect')
    assert "Score" in solved.click("stop", YES) and not the_job(solved).waiting


def test_grids_edited_during_the_run_are_replaced_only_by_consent_and_can_be_undone(solved, run):
    solved.click("optimise")
    solved.swap("T09", "T10")
    edited = solved.places()
    run.finish()
    assert "grids were edited" in solved.messages(CANCEL) and solved.places() == edited
    solved.click("check", YES)
    assert solved.places() != edited
    solved.click("undo")
    assert solved.places() == edited


def test_inputs_changed_during_the_run_are_told_and_the_result_can_be_discarded(desk, run):
    desk.click("optimise")
    desk.type("submissions", "G3", "Ada Okafor")
    run.finish()
    said = desk.messages(NO)
    assert "input sheets were changed" in said and "discarded" in said
    assert "Low-level" not in desk.names and not the_job(desk).waiting
