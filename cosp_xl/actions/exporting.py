"""Share: write the schedule in a form to send to other people."""

from dataclasses import replace
from pathlib import Path

from .. import exports
from ..exports.cosplib import omissions
from ..problems import InputError, Problem
from ..workbook import record
from ..workbook.book import MemoryBook, Source
from . import results
from .evaluating import provenance_of
from .open_book import OpenBook
from .outcome import Outcome


def export(source: Source, format: str, out: Path) -> Outcome:
    """Write the schedule in the grids to `out`. This is the one action that writes, and never to the workbook."""
    if format not in exports.FORMATS:
        raise InputError(f'There is no format "{format}". Choose from: {", ".join(exports.FORMATS)}.')
    book = OpenBook(source)
    verdict = book.verdict
    if verdict.schedule is None:
        return results.broken(book, verdict.problems, write=False)
    clean = OpenBook(MemoryBook(), book.reading)
    clean.record = record.Record(colours=book.record.colours)
    provenance = replace(provenance_of(book, book.record.current, verdict.schedule), since=None)
    outcome = results.scored(clean, verdict.schedule, provenance, shared=True)
    exports.export(format, book.conference, verdict.schedule, Path(out), tabs=outcome.tabs)
    problems = [*results.pin_warnings(book, verdict.schedule), *verdict.problems, *book.warnings]
    if format == "cosplib":
        problems += [Problem("warning", sentence) for sentence in omissions(book.conference, verdict.schedule)]
    return replace(outcome, headline=f"Exported to {out}", lines=[outcome.headline], problems=problems, tabs=())
