"""What Update sheets changes beside the penalty sheets. What can change the score, or may be unwanted, is offered."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ...model import Conference, Number, plain
from ...phrases import counted, listed
from ...scoring import RULES, SHAPE_RULES
from ...scoring.rules import topics
from ...scoring.space import crowding_apart
from ..book import Table, Value
from .additions import missing_columns, missing_sheets, signs_of_use
from .lists import Lists
from .names import quoted
from .orders import bad_orders
from .parameters import missing_rules, weight_cells
from .priorities import PRIORITY, priority_cells

Cells = dict[tuple[int, int], Value]
_OURS = re.compile(r"[Tt](\d{1,9})")
"""A reference such as we make."""


class Offer(NamedTuple):
    key: str
    """One of "weights", "order", "columns" and "references"."""
    question: str
    """To be answered with yes or no."""


class Edit(NamedTuple):
    """What to write, and the sentence that says so."""

    offer: Offer | None
    """None if it needs no consent. One without a question is made only on request."""
    cells: Mapping[str, Cells]
    """By our name for the sheet."""
    summary: str
    headers: Mapping[str, list[str]] = {}
    """Likewise, those to put after the last column."""
    new_sheets: Sequence[str] = ()


def further_edits(lists: Lists, conference: Conference | None) -> Iterator[Edit]:
    """`conference` is None if the workbook has errors."""
    yield from _references(lists)
    yield from _weight_rows(lists, conference)
    yield from _renumbering(lists)
    yield from _columns(lists, conference)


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


def _references(lists: Lists) -> Iterator[Edit]:
    """The numbers go on from the highest in use, as wishes and pins may still name a lower one."""
    columns, talks = lists.columns["submission"], lists.names["submission"]
    reserved, column = _reserved(lists.tables["submissions"]), columns.found["Reference"]
    if rows := [row for row in columns.nameless if (row, column) not in reserved]:
        used = [int(found[1]) for name in (*talks.names, *talks.left_out) if (found := _OURS.fullmatch(name))]
        cells: Cells = {(row, column): f"T{number}" for number, row in enumerate(rows, max(used, default=0) + 1)}
        first, count = cells[rows[0], column], counted(len(rows), "talk")
        question = f"No Reference is given for {count}. Give each one, from {first} on?"
        yield Edit(Offer("references", question), {"submissions": cells}, f"Gave {count} a reference.")


def _weight_rows(lists: Lists, conference: Conference | None) -> Iterator[Edit]:
    """A later rule that has a use gets its row, with the weight that it has now. Those that are off are offered."""
    present = weight_cells(lists.sheets["parameters"]) if "parameters" in lists.sheets else {}
    if not present:
        return
    taken: Cells = {}
    if conference and (unlisted := [key for key in RULES if key not in present and _has_use(conference, key)]):
        taken = _rows_below(lists, max(present.values()), {key: conference.weight(key) for key in unlisted})
        rows = listed(f'"{RULES[key].label}"' for key in unlisted)
        yield Edit(None, {"parameters": taken}, f"Added {rows} to the weights, without changing the score.")
    shape = [key for key in SHAPE_RULES if conference and key not in conference.weights]
    if missing := {key: RULES[key].default_weight for key in (*missing_rules(present, conference), *shape)}:
        labels = listed(f'"{RULES[key].label}"' for key in missing)
        rules, rows = ("this rule is", "it") if len(missing) == 1 else ("these rules are", "them")
        question = (
            f"The {lists.sheets['parameters'].name} sheet has no row for {labels}, so {rules} switched off. "
            f"Add {rows} with the default weight? That can change the score."
        )
        cells = _rows_below(lists, max([*present.values(), *taken]), missing)
        yield Edit(Offer("weights", question), {"parameters": cells}, f"Added {counted(len(missing), 'weight')}.")


def _has_use(conference: Conference, key: str) -> bool:
    if key in SHAPE_RULES and not conference.weight(key):
        return False
    helps = key == "mixed_tracks" and crowding_apart(conference) is not None
    helps |= key == "topics" and topics.would_help(conference)
    return not RULES[key].original and (helps or RULES[key].applies(conference))


def _rows_below(lists: Lists, last: tuple[int, int], weights: Mapping[str, Number]) -> Cells:
    """The rows go in the first free space under the last weight."""
    sheet, column, reserved = lists.sheets["parameters"], last[1], _reserved(lists.tables["parameters"])

    def is_free(row: int) -> bool:
        """The cell before the label is looked at too: a label there would take ours for its value."""
        cells = [(row, each) for each in range(column - 2, column + 1)]
        return all(sheet.at(*cell) is None and cell not in reserved for cell in cells)

    first = next(row for row in count(last[0] + 1) if all(map(is_free, range(row, row + len(weights)))))
    cells: Cells = {}
    for row, (key, weight) in enumerate(weights.items(), first):
        cells[row, column - 1], cells[row, column] = RULES[key].label, plain(weight)
    return cells


def _columns(lists: Lists, conference: Conference | None) -> Iterator[Edit]:
    headers, sheets, heading = missing_columns(lists), missing_sheets(lists), _priority_heading(lists)
    parts = [f"{listed(map(quoted, own))} on {lists.sheet_names[sheet]}" for sheet, own in headers.items()]
    parts += [f'"{PRIORITY}" on {lists.sheet_names["parameters"]}'] if heading else []
    if parts := parts + [f"{'an' if name == 'events' else 'a'} {name} sheet" for name in sheets]:
        what, sign = "; ".join(parts), next(signs_of_use(lists, conference), "")
        question = sign and f"{sign} Add the optional parts that are missing ({what})? They start empty."
        cells = {"parameters": heading} if heading else {}
        yield Edit(Offer("columns", question), cells, f"Added {what}.", headers, sheets)


def _priority_heading(lists: Lists) -> Cells:
    """It goes above the first column to the right of the weights that is empty all the way down."""
    sheet = lists.sheets.get("parameters")
    weights = weight_cells(sheet) if sheet else {}
    if not sheet or not weights or priority_cells(sheet, weights) or not (top := min(weights.values())[0]):
        return {}
    filled = {(row, column) for row, cells in sheet.rows.items() for column in cells}
    taken = {column for row, column in filled | _reserved(lists.tables["parameters"]) if row >= top - 1}
    first = max(column for _, column in weights.values()) + 1
    return {(top - 1, next(column for column in count(first) if column not in taken)): PRIORITY}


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
        yield Edit(Offer("order", question), {"submissions": cells}, f"Renumbered the Order of {listed(tracks)}.")
