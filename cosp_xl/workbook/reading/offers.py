"""Changes that Update sheets makes only if the organiser agrees, as they change the score."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ...model import plain
from ...phrases import counted, listed
from ...scoring import RULES
from ..book import Table, Value
from .lists import Lists
from .orders import bad_orders
from .parameters import missing_rules, weight_cells

Cells = dict[tuple[int, int], Value]


class Offer(NamedTuple):
    key: str
    """Either "weights" or "order"."""
    question: str
    """To be answered with yes or no."""


class Edit(NamedTuple):
    """What accepting an offer writes, and the sentence that says so."""

    offer: Offer
    sheet: str
    cells: Cells
    summary: str


def offered_edits(lists: Lists) -> Iterator[Edit]:
    yield from _weight_rows(lists)
    yield from _renumbering(lists)


def _reserved(table: Table) -> set[tuple[int, int]]:
    """The cells that are never written: formulas and merged areas."""
    last = len(table.rows) + len(RULES)
    merged = {
        (row, column)
        for top, left, bottom, right in table.merged
        for row in range(top, min(bottom, last) + 1)
        for column in range(left, right + 1)
    }
    return merged | set(table.formulas)


def _weight_rows(lists: Lists) -> Iterator[Edit]:
    """The rows go in the first free space under the last weight."""
    if "parameters" not in lists.sheets:
        return
    sheet = lists.sheets["parameters"]
    present = weight_cells(sheet)
    if not present or not (missing := [RULES[key] for key in missing_rules(present)]):
        return
    last, column = max(present.values())
    reserved = _reserved(lists.tables["parameters"])

    def is_free(row: int) -> bool:
        """The cell before the label is looked at too: a label there would take ours for its value."""
        cells = [(row, each) for each in range(column - 2, column + 1)]
        return all(sheet.at(*cell) is None and cell not in reserved for cell in cells)

    first = next(row for row in count(last + 1) if all(map(is_free, range(row, row + len(missing)))))
    cells: Cells = {}
    for row, rule in enumerate(missing, first):
        cells[row, column - 1], cells[row, column] = rule.label, plain(rule.default_weight)
    labels = listed(f'"{rule.label}"' for rule in missing)
    rules, rows = ("this rule is", "it") if len(missing) == 1 else ("these rules are", "them")
    question = (
        f"The {sheet.name} sheet has no row for {labels}, so {rules} switched off. "
        f"Add {rows} with the default weight? That can change the score."
    )
    yield Edit(Offer("weights", question), "parameters", cells, f"Added {counted(len(missing), 'weight')}.")


def _renumbering(lists: Lists) -> Iterator[Edit]:
    columns = lists.columns["submission"]
    reserved = _reserved(lists.tables["submissions"])
    cells: Cells = {}
    tracks = []
    for found in bad_orders(columns, lists.talk_rows, lists.names["track"]):
        changes = {(row, columns.found["Order"]): order for row, order in found.renumbered().items()}
        if reserved.isdisjoint(changes):
            cells.update(changes)
            tracks.append(found.track)
    if tracks:
        question = (
            f"The Order values of {listed(tracks)} cannot all be met. Renumber {counted(len(cells), 'talk')}? "
            "They keep their sequence, and of two with one number the upper row comes first."
        )
        yield Edit(Offer("order", question), "submissions", cells, f"Renumbered the Order of {listed(tracks)}.")
