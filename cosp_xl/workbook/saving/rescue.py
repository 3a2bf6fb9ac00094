"""Save a result that cannot go where it should."""

import contextlib
import itertools
import os
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...problems import InputError
from .atomic import atomic


def rescue(data: bytes, stem: str, suffix: str, folders: Iterable[Path]) -> Path | None:
    """Save as STEM-rescued, under a name that is free, in the first folder that takes it. None if none does."""
    for folder in itertools.chain(folders, _last_resorts()):
        names = (f"{stem}-rescued{f'-{number}' if number > 1 else ''}{suffix}" for number in itertools.count(1))
        path = next(folder / name for name in names if not os.path.lexists(folder / name))
        with contextlib.suppress(InputError):
            with atomic(path) as stream:
                stream.write(data)
            return path
    return None


def _last_resorts() -> Iterator[Path]:
    with contextlib.suppress(RuntimeError):
        yield Path.home()
    with contextlib.suppress(OSError):
        yield Path(tempfile.gettempdir())
