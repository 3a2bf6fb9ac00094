"""The compiled search that the hyper-heuristic, the matheuristic, auto, repair and suggestions share."""

from .hyper_heuristic import search

__all__ = ["search"]
