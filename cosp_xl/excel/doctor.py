"""`cosp-xl doctor`: try each link from a button to a schedule, and say how to mend the broken ones."""

import filecmp
import importlib
import os
import platform
import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..log import open_log
from .home import log_path
from .install import NO_EXCEL_HERE
from .places import NoExcel, Places

_PACKAGES = ("numpy", "numba", "pandas", "pulp", "highspy", "pytz", "xlwings", "pyopenvba", "filelock", "lxml")
_SETUP = "Run cosp-xl setup, then restart Excel."
_REINSTALL = "Install cosp-xl again: in its folder, run python -m pip install --force-reinstall ."
_WHERE_WE_ARE = "import sys, xlwings, cosp_xl.excel.macros as m; sys.stdout.buffer.write(m.__file__.encode())"
_SECONDS_TO_ANSWER = 120


class Link(NamedTuple):
    text: str
    remedy: str = ""
    """Empty if the link holds."""


def doctor(say: Callable[[str], None]) -> bool:
    """Whether every link holds."""
    healthy = True
    for text, remedy in _links():
        say(f"FAILED  {text}\n        {remedy}" if remedy else f"ok      {text}")
        healthy = healthy and not remedy
    say(
        "Everything that can be checked from here is in order." if healthy else "Mend the first failure, and try again."
    )
    return healthy


def _links() -> Iterator[Link]:
    yield Link(f"Python {platform.python_version()} at {sys.executable}")
    yield (packages := _packages())
    if packages.remedy:
        return
    yield _template()
    yield _log()
    yield _search()
    try:
        places = Places.here()
    except NoExcel as error:
        yield Link("Excel", str(error))
        return
    if places is None:
        yield Link(NO_EXCEL_HERE)
        return
    yield Link(f"Excel opens add-ins from {places.startup}")
    yield from (_copy(copy, original) for copy, original in places.copies().items())
    yield _interpreter(places)
    if not places.mac:
        yield _functions()


def _packages() -> Link:
    for name in _PACKAGES:
        try:
            importlib.import_module(name)
        except Exception as error:
            return Link(f"The package {name} does not load: {error}", _REINSTALL)
    return Link("The packages that cosp-xl needs all load")


def _template() -> Link:
    from .new import template_path

    path = template_path()
    return Link(f"The template is {path}") if path.is_file() else Link("The template is missing", _REINSTALL)


def _log() -> Link:
    try:
        open_log(log_path(), "doctor").close()
    except OSError as error:
        return Link(f"Cannot write {log_path()}: {error.strerror}", "Set COSP_XL_HOME to a folder you may write in.")
    return Link(f"The buttons' log is {log_path()}")


def _search() -> Link:
    try:
        from ..optimisers.methods import prepare

        prepare()
    except Exception as error:
        return Link(f"The search does not compile: {error}", _REINSTALL)
    return Link("The search is compiled")


def _copy(copy: Path, original: Path) -> Link:
    if not copy.is_file():
        return Link(f"{copy.name} is not in {copy.parent}", _SETUP)
    if not filecmp.cmp(copy, original, shallow=False):
        return Link(f"{copy} belongs to another version of xlwings", f"Quit Excel. {_SETUP}")
    return Link(f"{copy.name} is installed, and matches the xlwings package")


def _interpreter(places: Places) -> Link:
    """Start the Python that Excel would start, and see whether it finds this very cosp-xl."""
    interpreter = os.path.expandvars(places.settings().get(places.interpreter_key, ""))
    if not interpreter:
        return Link(f"{places.config} names no Python", _SETUP)
    if places.mac and shlex.quote(interpreter) != interpreter:
        return Link(f"xlwings cannot start {interpreter}, because of a space or symbol in its path", _SETUP)
    try:
        answer = subprocess.run(
            [interpreter, "-P", "-c", _WHERE_WE_ARE], capture_output=True, timeout=_SECONDS_TO_ANSWER, check=False
        )
    except (OSError, subprocess.TimeoutExpired):
        return Link(f"Excel's Python, {interpreter}, does not start", _SETUP)
    if answer.returncode:
        return Link(f"Excel's Python, {interpreter}, does not have cosp-xl", _SETUP)
    if Path(answer.stdout.decode(errors="replace")).resolve().parent != Path(__file__).resolve().parent:
        return Link(f"Excel's Python, {interpreter}, has another copy of cosp-xl", _SETUP)
    return Link(f"Excel's Python, {interpreter}, starts and finds cosp-xl")


def _functions() -> Link:
    """The add-in looks for its library beside the interpreter and in the folder above."""
    import xlwings

    pattern = f"xlwings??-{xlwings.__version__}.dll"
    if any(any(folder.glob(pattern)) for folder in Path(sys.executable).parents[:2]):
        return Link("The library for COSP_SCORE and the other worksheet functions is in place")
    return Link(
        "xlwings' library for worksheet functions is not beside Python. The buttons work without it",
        "For COSP_SCORE and the like, install cosp-xl in a virtual environment, and run cosp-xl setup from there.",
    )
