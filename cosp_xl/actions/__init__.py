"""The use cases, and the only thing that the ribbon, the command line and the Python API call.

An action reads a workbook and writes nothing: the caller hands `Outcome.tabs` to its back end. Bad input raises
InputError.
"""

from .checking import check, options_for, problems_tab, result_tab_names, snapshot, update_sheets
from .evaluating import current, evaluate, evaluate_placements
from .exporting import export
from .outcome import Offer, Outcome
from .output import keep_earlier_work
from .pins import LEVELS, pin, pin_by_name, unpin, unpin_by_name
from .running import PendingResult, changed_since, find, optimise, preflight, publish, repair
from .selection import Selection
from .suggestions import apply_suggestion, suggest
from .undoing import undo

__all__ = [
    "LEVELS",
    "Offer",
    "Outcome",
    "PendingResult",
    "Selection",
    "apply_suggestion",
    "changed_since",
    "check",
    "current",
    "evaluate",
    "evaluate_placements",
    "export",
    "find",
    "keep_earlier_work",
    "optimise",
    "options_for",
    "pin",
    "pin_by_name",
    "preflight",
    "problems_tab",
    "publish",
    "repair",
    "result_tab_names",
    "snapshot",
    "suggest",
    "undo",
    "unpin",
    "unpin_by_name",
    "update_sheets",
]
