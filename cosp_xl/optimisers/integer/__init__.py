"""Integer programming. The models are built and solved in a process of their own."""

from .method import plan_tracks, solve
from .prover import Prover

__all__ = ["Prover", "plan_tracks", "solve"]
