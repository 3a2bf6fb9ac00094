"""How the search is compiled. Compiled functions allocate nothing, so numba need not count references."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """A function that compiled code calls."""
    return register_jitable(**_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A very small function that compiled code calls."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def merged(function: Function) -> Function:
    """A function with one caller, into which it is merged before compiling.

    numba optimises a function again with each of its callers, so every level near the top costs seconds.
    """
    return cast(Function, njit(inline="always", **_OPTIONS)(function))


def entry_point(function: Callable[..., Any]) -> Any:
    """A compiled function that Python calls. It runs without the GIL, and is cached on disk where possible."""
    # numba's cache goes by name and notices changes to the function's own file only, not to the files it calls.
    function.__qualname__ += f"_{_source_digest()}"
    try:
        return njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # No folder can be written to.
        return njit(nogil=True, **_OPTIONS)(function)


def _source_digest() -> str:
    sources = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return hashlib.sha256(
        b"".join(each for each in sources if b"from .compiled import" in each or b"from numba import" in each)
    ).hexdigest()[:10]
