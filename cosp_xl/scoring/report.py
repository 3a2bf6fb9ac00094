"""Apply every rule to a schedule."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..model import Conference, Number, Schedule, exact
from .rules import CLASH_RULES, RULES
from .view import View, Violation


@dataclass(frozen=True)
class Report:
    objective: Number
    amounts: Mapping[str, Number]
    """By rule key, for every rule, whatever its weight."""
    violations: tuple[Violation, ...]
    """Those that cost something, and every presenter or chair clash; worst first."""

    @property
    def clashes(self) -> int:
        """How many presenter and chair clashes there are. A clash in a slot is also one in its session."""
        return int(self.amounts["presenter_session"] + self.amounts["chair_session"])


def score(conference: Conference, schedule: Schedule) -> Report:
    """The cost of a valid schedule (see `faults`), rule by rule."""
    view = View(conference, schedule)
    amounts: dict[str, Number] = {}
    violations = []
    for key, rule in RULES.items():
        weight = conference.weight(key)
        findings = list(rule.find(view))
        amounts[key] = exact(sum(finding.amount for finding in findings))
        if weight or key in CLASH_RULES:
            violations += [
                Violation(key, amount, exact(amount * weight), sentence, " | ".join((key, *about)), cells, talks)
                for amount, sentence, about, cells, talks in findings
            ]
    violations.sort(key=lambda violation: -violation.cost)
    objective = exact(sum(amount * conference.weight(key) for key, amount in amounts.items()))
    return Report(objective, amounts, tuple(violations))
