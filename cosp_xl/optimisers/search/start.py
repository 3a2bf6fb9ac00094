"""Getting a search started: compiling it, and finding its first schedule."""

from contextlib import ExitStack

from numba.core import event

from ...model import Conference, Placement, Schedule, Session, Submission, Track
from ..run import PREPARING, Run
from . import policies
from .folding import fold
from .moves import Move
from .packing import Wishes, lay_out, pack, pinned_wishes
from .walker import Walker, entries_of

_GREEDY_ATTEMPTS = 24
_LEAST_PACKING_SECONDS = 30.0
_PACKING = "Packing the talks"
_COMPILING = "Compiling the search: once only, about half a minute, not taken from the time limit"


class _Announcer(event.Listener):
    """Stops the run's clock, and says why, when numba turns out to have nothing in its cache."""

    def __init__(self, run: Run, stack: ExitStack) -> None:
        self._run, self._stack, self._announced = run, stack, False

    def on_start(self, event: event.Event) -> None:
        if not self._announced:
            self._announced = True
            self._stack.enter_context(self._run.paused(_COMPILING))

    def on_end(self, event: event.Event) -> None:
        pass


def compile_search(run: Run) -> None:
    """Compile every entry point, or load it from the cache, by using it on a conference of one talk."""
    tables = fold(Conference((Submission("", 0),), (Track(""),), (Session("", 1),), ("",))).tables
    place = Placement(0, 0, 0)
    with run.paused(PREPARING), ExitStack() as stack, event.install_listener("numba:compile", _Announcer(run, stack)):
        walker = Walker(tables, entries_of(tables, Schedule((place,))), [0])
        walker.walk(policies.only(Move.CLOSE_GAPS), 1, 0, 0)
        walker.price([{0: place}])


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
    from .exact_packing import pack_exactly

    loads = pack_exactly(conference, run)
    return None if loads is None else lay_out(conference, loads, (*pinned, *former))
