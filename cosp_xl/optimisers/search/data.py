"""The arrays that compiled code works on. Cells are numbered session by session, so they sort in running order."""

from typing import Any, NamedTuple

import numpy as np

from .compiled import inlined

Array = Any
"""A numpy array; of records where the comment beside it names their fields."""

ANY = -1
"""In place of a session, room or slot: it does not matter."""
NOWHERE = -2
INVALID = 2**62
"""The change in cost of a move that cannot be made, or that is known to be too dear."""


def records(length: int, fields: str) -> Array:
    return np.zeros(length, np.dtype([(name, np.int64) for name in fields.split()], align=True)).view(np.recarray)


def record(fields: str) -> Any:
    return records(1, fields)[0]


TALK = "track length order home_session home_room home_slot slot_cost first_pair end_pair"
"""A talk's home is its pin, or where it stood before a repair. In its home session, another slot costs `slot_cost`."""
TRACK = "first end need ordered rivalled allowance first_pin end_pin"
"""A track's talks are entries `first` up to `end`, and need `need` slots. Its shape is free up to `allowance`."""
CELL = "session room slots cost"
PAIR = "other session_cost slot_cost"
TRACK_PIN = "session room slot"
FACTS = "sessions rooms nobody gaps homes room_cost parallel_cost gap_cost order_cost overlap_cost pin_cost"
"""`nobody` is the track of an empty cell. With `gaps`, an empty slot between talks can be of use."""
ENTRY = "talk cell slot"
PLACE = "cell session slot"
TALLY = "cost shared best best_unsaved touched sent contested moved stamp rejections aimed_left aims trouble"
"""`shared` is the part of `cost` that lies between tracks. `touched` to `moved` and `aims` are lengths of lists."""
OUTCOME = "tried costed changed"


class Tables(NamedTuple):
    """A conference with its weights folded in, as whole numbers. Never changes, so all workers share it."""

    facts: Any
    talks: Array
    tracks: Array
    cells: Array
    pairs: Array
    track_pins: Array
    talk_session: Array
    talk_room: Array
    track_session: Array
    track_room: Array
    track_track: Array


class State(NamedTuple):
    """One worker's schedule, which is always valid, and the draft of the move that it is trying."""

    tally: Any
    random: Array
    entries: Array
    """Each track's talks in running order, track after track."""
    places: Array
    """By talk."""
    owners: Array
    """By cell, its track."""
    track_costs: Array
    best: Array

    # Equal to the four above between moves.
    draft: Array
    draft_places: Array
    draft_owners: Array
    draft_costs: Array

    # What the draft differs in.
    touched: Array
    is_touched: Array
    sent: Array
    destination: Array
    """By cell, where a cell move sends it."""
    contested: Array
    moved: Array

    # Scratch space.
    cell_list: Array
    loads: Array
    room_stamps: Array
    running: Array
    aims: Array
    blame: Array
    trouble_costs: Array
    outcomes: Array
    """By move."""


@inlined
def below(state: State, limit: int) -> int:
    """A random whole number from 0 up to `limit`, by SplitMix64."""
    state.random[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state.random[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(bits >> np.uint64(33)) * limit >> 31  # type: ignore[return-value]


@inlined
def chance(state: State, percent: int) -> bool:
    return below(state, 100) < percent
