"""Where the details of an unexpected failure go, so that the organiser gets a plain message instead."""

import datetime as dt
import platform
import tempfile
import traceback
from pathlib import Path

from . import __version__

_NAME = "cosp-xl.log"
_MOST_BYTES = 1_000_000


def log_path() -> Path:
    from platformdirs import user_log_path

    return user_log_path("cosp-xl", appauthor=False) / _NAME


def log_exception(error: BaseException, doing: str = "") -> Path | None:
    """Append the traceback to the log and return the log's path; None if no folder takes it."""
    heading = f"{dt.datetime.now():%Y-%m-%d %H:%M:%S} cosp_xl {__version__}, Python {platform.python_version()}"
    entry = f"{heading}, {platform.platform()}: {doing}\n{''.join(traceback.format_exception(error))}\n"
    for place in (log_path, lambda: Path(tempfile.gettempdir(), _NAME)):
        try:
            path = place()
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists() and path.stat().st_size > _MOST_BYTES:
                path.replace(path.with_suffix(".old.log"))
            with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
                log.write(entry)
        except OSError:
            continue
        return path
    return None


def explain(error: BaseException, doing: str = "") -> str:
    """Log a failure, and return what to tell the organiser."""
    path = log_exception(error, doing)
    if isinstance(error, MemoryError):
        advice = "cosp_xl ran out of memory. Close other programs, or choose the hyper-heuristic method."
    else:
        advice = f"cosp_xl met a fault of its own ({type(error).__name__}). Try again; if it recurs, please report it."
    return f"{advice} The details are in {path}" if path else advice
