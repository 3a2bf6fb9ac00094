"""The folder in which cosp_xl keeps its own files on this computer."""

import os
from pathlib import Path

import platformdirs


def home() -> Path:
    return Path(os.environ.get("COSP_XL_HOME") or platformdirs.user_state_dir("cosp-xl", appauthor=False))
