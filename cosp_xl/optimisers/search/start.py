"""Getting a search started: compiling it, and finding its first schedule."""

from collections.abc import Callable

from numba.core import event

from ...model import Conference, Placement, Schedule, Session, Submission, Track
from ..run import PREPARING, Run
from . import policies
from .encoding import encode
from .moves import Move
from .packing import Wishes, lay_out, pack, pinned_wishes
from .walker import Walker, places_of

_GREEDY_ATTEMPTS = 24
_LEAST_PACKING_SECONDS = 30.0
_PACKING = "Packing the talks"
_COMPILING = "Compiling the search: once only, about half a minute, not taken from the time limit"


class _OnCompile(event.Listener):
    """Acts once, when numba turns out to have nothing in its cache."""

    def __init__(self, action: Callable[[], object]) -> None:
        self._actions = [action]

    def on_start(self, event: event.Event) -> None:
        if self._actions:
            self._actions.pop()()

    def on_end(self, event: event.Event) -> None:
        pass


class _NotCompiled(Exception):
    pass


def _load(before_compiling: Callable[[], object]) -> None:
    """Compile every entry point, or load it from the cache, by using it on a conference of one talk."""
    tables = encode(Conference((Submission("", 0),), (Track(""),), (Session("", 1),), ("",))).tables
    with event.install_listener("numba:compile", _OnCompile(before_compiling)):
        walker = Walker(tables, places_of(tables, Schedule((Placement(0, 0, 0),))), [0])
        walker.walk(policies.only(Move.CLOSE_GAPS), 1, 0, 0)


def compile_search(run: Run) -> None:
    with run.paused(PREPARING):
        _load(lambda: run.report(_COMPILING))


def is_compiled() -> bool:
    """Load the search if it is in its cache."""

    def refuse() -> None:
        raise _NotCompiled

    try:
        _load(refuse)
    except _NotCompiled:
        return False
    return True


def first_schedule(conference: Conference, run: Run, former: Wishes = ()) -> Schedule | None:
    """A valid schedule, which may yet break pins; None if none is found in time. Raises DoesNotFit.

    Packing is not taken from the time limit, but has as long again, and half a minute at least.
    """
    with run.paused(_PACKING):
        return _packed(conference, run.aside(max(run.left, _LEAST_PACKING_SECONDS)), former)


def _packed(conference: Conference, run: Run, former: Wishes) -> Schedule | None:
    pinned = pinned_wishes(conference)
    for attempt in range(_GREEDY_ATTEMPTS):
        if schedule := pack(conference, pinned, former, attempt):
            return schedule
        run.report(_PACKING)
        if attempt and run.over:
            return None
    from .exact_packing import pack_exactly  # Loading HiGHS takes a while.

    loads = pack_exactly(conference, run)
    return None if loads is None else lay_out(conference, loads, (*pinned, *former))
