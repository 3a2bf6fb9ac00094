"""What we tell the organiser about their input: where, what, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Problem:
    """One error or warning, with the sheet and cell it is about where it has them."""

    severity: Literal["error", "warning"]
    message: str
    sheet: str | None = None
    cell: str | None = None

    def __str__(self) -> str:
        where = "!".join(part for part in (self.sheet, self.cell) if part)
        return f"{where}: {self.message}" if where else self.message


def errors_first(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """The problems without repeats, errors before warnings and otherwise as they came."""
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.severity != "error"))


class InputError(Exception):
    """The input cannot be used. `problems` holds everything found, errors before warnings."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = errors_first([Problem("error", problems)] if isinstance(problems, str) else problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)
