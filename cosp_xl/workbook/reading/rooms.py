"""The rooms' buildings and seats, and the audiences that are expected."""

from collections.abc import Sequence

from .columns import Columns
from .names import Names, text
from .optional import read_optional, whole_number

_MOST_PEOPLE = 1_000_000


def read_buildings(columns: Columns, rows: Sequence[int]) -> dict[int, str]:
    """By room, each building under the first spelling met."""
    typed, names = read_optional(columns, "Building", rows, text, strict=False), Names("building")
    return {room: names.names[names.add(typed[row])] for room, row in enumerate(rows) if row in typed}


def read_capacities(columns: Columns, rows: Sequence[int]) -> dict[int, int]:
    """By room."""
    seats = read_optional(columns, "Capacity", rows, whole_number("Capacity", 0, _MOST_PEOPLE), strict=False)
    return {room: seats[row] for room, row in enumerate(rows) if row in seats}


def read_audiences(columns: Columns, rows: Sequence[int]) -> dict[int, int]:
    """By row of the submissions or the tracks."""
    return read_optional(columns, "Audience", rows, whole_number("Audience", 0, _MOST_PEOPLE), strict=False)
