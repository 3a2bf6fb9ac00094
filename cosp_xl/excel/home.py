"""Where the add-in keeps its log and its runs on this computer."""

import contextlib
import datetime as dt
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

import platformdirs

from .. import __version__

_LARGEST_LOG = 1_000_000


def home() -> Path:
    return Path(os.environ.get("COSP_XL_HOME") or platformdirs.user_state_dir("cosp-xl", appauthor=False))


def log_path() -> Path:
    return home() / "excel.log"


def open_log(heading: str) -> TextIO:
    """The log, for appending, with a line that says what is starting."""
    path = log_path()
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with contextlib.suppress(OSError):
        if path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".old.log"))
    log = path.open("a", encoding="utf-8", errors="backslashreplace")
    print(
        f"{dt.datetime.now():%Y-%m-%d %H:%M:%S} cosp_xl {__version__} on {sys.platform}: {heading}",
        file=log,
        flush=True,
    )
    return log


@contextlib.contextmanager
def logged(heading: str) -> Iterator[None]:
    """Send all output to the log: on a Mac, xlwings turns anything on stderr into an error box."""
    try:
        log = open_log(heading)
    except OSError:
        log = io.StringIO()
    with log, contextlib.redirect_stdout(log), contextlib.redirect_stderr(log):
        yield
