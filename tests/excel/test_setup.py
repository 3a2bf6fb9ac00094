"""`setup` and `doctor`, with folders that stand for those of Windows and of a Mac."""

import os
import subprocess
import sys

import pytest

from cosp_xl.excel import doctor, install
from cosp_xl.excel.places import NoExcel, Places
from cosp_xl.optimisers import methods


@pytest.fixture(autouse=True)
def compiled(monkeypatch):
    calls = []
    monkeypatch.setattr(methods, "prepare", lambda: calls.append("prepare"))
    return calls


def computer(tmp_path, monkeypatch, mac):
    places = Places(mac, tmp_path / "XLSTART", tmp_path / ".xlwings" / "xlwings.conf", tmp_path)
    monkeypatch.setattr(Places, "here", lambda: places)
    return places


def told(command):
    lines = []
    return command(lines.append), "\n".join(lines)


def test_doctor_finds_each_missing_link_and_setup_mends_them_on_a_mac(tmp_path, monkeypatch, compiled):
    places = computer(tmp_path, monkeypatch, mac=True)
    healthy, said = told(doctor.doctor)
    assert not healthy and said.count("FAILED") == said.count("Run cosp-xl setup") == 3
    assert told(install.setup)[0] and compiled
    assert told(doctor.doctor)[0]
    (places.startup / "xlwings.xlam").write_text("old")
    places.save_settings({"INTERPRETER_MAC": "/gone/python"})
    said = told(doctor.doctor)[1]
    assert "another version of xlwings" in said and "does not start" in said


def test_setup_on_windows_keeps_other_settings_and_a_copy_of_the_old_ones(tmp_path, monkeypatch):
    places = computer(tmp_path, monkeypatch, mac=False)
    places.save_settings(old := {"CONDA PATH": "C:\\conda", "CONDA ENV": "base", "PYTHONPATH": "C:\\a,b"})
    before = places.config.read_bytes()
    assert places.settings() == old
    assert told(install.setup)[0]
    assert places.settings() == {"PYTHONPATH": "C:\\a,b", "INTERPRETER_WIN": sys.executable}
    assert places.config.with_name("xlwings.conf.before-cosp-xl").read_bytes() == before
    assert (places.startup / "xlwings.xlam").is_file()


@pytest.mark.skipif(os.name == "nt", reason="needs a shell")
def test_a_mac_reaches_a_python_with_a_space_in_its_path(tmp_path, monkeypatch):
    places = computer(tmp_path, monkeypatch, mac=True)
    (spaced := tmp_path / "Ada's python").symlink_to(sys.executable)
    monkeypatch.setattr(sys, "executable", str(spaced))
    told(install.setup)
    command = places.settings()["INTERPRETER_MAC"] + ' -c "print(6 * 7)"'
    assert subprocess.run(command, shell=True, capture_output=True, check=True).stdout.strip() == b"42"


def test_an_add_in_that_cannot_be_replaced_is_explained(tmp_path, monkeypatch):
    (computer(tmp_path, monkeypatch, mac=False).startup / "xlwings.xlam").mkdir(parents=True)
    done, said = told(install.setup)
    assert not done and "Quit Excel" in said


@pytest.mark.parametrize("command", [install.setup, doctor.doctor])
def test_no_excel_is_a_failure_only_where_there_could_be_one(command, monkeypatch):
    def silent():
        raise NoExcel("Excel did not answer.")

    monkeypatch.setattr(Places, "here", lambda: None)
    assert told(command)[0]
    monkeypatch.setattr(Places, "here", silent)
    done, said = told(command)
    assert not done and "Excel did not answer" in said
