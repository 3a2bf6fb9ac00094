"""Where the details of an unexpected failure go, so that the organiser gets a plain message instead."""

import contextlib
import datetime as dt
import sys
import tempfile
import traceback
from pathlib import Path
from typing import TextIO

from . import __version__

_NAME = "cosp-xl.log"
_MOST_BYTES = 1_000_000


def log_path() -> Path:
    from platformdirs import user_log_path

    return user_log_path("cosp-xl", appauthor=False) / _NAME


def open_log(path: Path, doing: str) -> TextIO:
    """A log, for appending, with a line that says what is starting. One that has grown large is set aside first."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with contextlib.suppress(OSError):
        if path.stat().st_size > _MOST_BYTES:
            path.replace(path.with_suffix(".old.log"))
    log = path.open("a", encoding="utf-8", errors="backslashreplace")
    versions = f"cosp_xl {__version__}, Python {sys.version.split()[0]} on {sys.platform}"
    print(f"{dt.datetime.now():%Y-%m-%d %H:%M:%S} {versions}: {doing}", file=log, flush=True)
    return log


def log_exception(error: BaseException, doing: str = "") -> Path | None:
    """Append the traceback to the log and return the log's path; None if no folder takes it."""
    for place in (log_path, lambda: Path(tempfile.gettempdir(), _NAME)):
        with contextlib.suppress(OSError), open_log(path := place(), doing) as log:
            traceback.print_exception(error, file=log)
            return path
    return None


def details(error: BaseException, doing: str = "") -> str:
    """Log a failure, and return the words to add to a message about it."""
    path = log_exception(error, doing)
    return f" The details are in {path}" if path else ""


def explain(error: BaseException, doing: str = "") -> str:
    """Log a failure, and return what to tell the organiser."""
    if isinstance(error, MemoryError):
        advice = "cosp_xl ran out of memory. Close other programs, or choose the hyper-heuristic method."
    else:
        advice = "cosp_xl met a fault of its own. Try again; if it recurs, please report it."
    return advice + details(error, doing)
