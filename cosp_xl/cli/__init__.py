"""The command line: `cosp-xl` and `python -m cosp_xl`."""

from .program import main

__all__ = ["main"]
