"""`cosp-xl new`: a workbook with the ribbon."""

import os
import tempfile
import warnings
from pathlib import Path

from ..problems import InputError, Problem
from ..workbook.file import FileBook
from ..workbook.reading import read_conference
from ..workbook.saving import atomic, why_unwritable

_TEMPLATE = "workbook_template.xlsm"


def template_path() -> Path:
    """Beside this file in a wheel, and at the top of a checkout."""
    installed = Path(__file__).with_name(_TEMPLATE)
    return installed if installed.exists() else Path(__file__).parents[2] / _TEMPLATE


def new_workbook(out: Path, source: Path | None = None, empty: bool = False) -> list[Problem]:
    """Save the template, or all of `source` with our Start tab, macros and ribbon. Returns what `check` would say."""
    if out.suffix.lower() != ".xlsm":
        raise InputError(f'Only an .xlsm file can hold the ribbon. Call it "{out.stem or "conference"}.xlsm".')
    if os.path.lexists(out):
        raise InputError(f'"{out}" exists already, and is left as it is. Choose another name.')
    if reason := why_unwritable(out):
        raise InputError(reason)
    data, problems = _from(source) if source is not None else (_fresh(empty), [])
    with atomic(out) as stream:
        stream.write(data)
    return problems


def _fresh(empty: bool) -> bytes:
    if not empty and template_path().exists():
        return template_path().read_bytes()
    from .template import build

    return build(empty)


def _from(source: Path) -> tuple[bytes, list[Problem]]:
    """A workbook with mistakes is taken too: the ribbon's Check is the easiest way to mend them."""
    from pyopenvba.exceptions import PyOpenVBAError

    from .template.equip import equipped, has_another_ribbon

    book = FileBook(source)
    try:
        reading = read_conference(book)
        problems, defaults = list(reading.warnings), not reading.settings
    except InputError as error:
        problems, defaults = list(error.problems), False
    data = _as_xlsm(book)
    if has_another_ribbon(data):
        problems.append(Problem("warning", f"The ribbon of {source.name} is replaced by ours. Its macros are kept."))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return equipped(data, defaults), problems
    except PyOpenVBAError as error:
        raise InputError(
            f"Our macros cannot be added to those of {source.name}, which may be locked or signed ({error}). "
            "Save a copy of it as .xlsx in Excel, and use that."
        ) from error


def _as_xlsm(book: FileBook) -> bytes:
    """The file itself or, from a format that cannot hold macros, its values."""
    with tempfile.TemporaryDirectory() as folder:
        book.out = Path(folder, "copy.xlsm")
        book.write([])
        return book.out.read_bytes()
