"""The default method."""

from dataclasses import replace

from ..model import Conference
from .options import Options
from .run import Result, Run
from .search import search


def auto(conference: Conference, options: Options, run: Run) -> Result:
    return replace(search(conference, options, run), method=f"auto, seed {options.seed}")
