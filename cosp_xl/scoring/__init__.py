"""The plain scorer: the one definition of what a schedule costs, and why."""

from .report import Report, score
from .rules import CLASH_RULES, RULES, SHAPE_RULES, Cost, costs_of
from .rules.rule import Rule
from .validity import broken_pins, faults
from .view import Violation

__all__ = [
    "CLASH_RULES",
    "RULES",
    "SHAPE_RULES",
    "Cost",
    "Report",
    "Rule",
    "Violation",
    "broken_pins",
    "costs_of",
    "faults",
    "score",
]
