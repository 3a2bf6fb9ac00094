"""Starting a process that stays out of the organiser's way."""

import subprocess
import sys
from typing import Any


def detached(low_priority: bool = False) -> dict[str, Any]:
    """Arguments for `Popen`: no console window, and out of reach of the terminal's Ctrl-C.

    `low_priority` counts on Windows only.
    """
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
        return {"creationflags": flags | (subprocess.BELOW_NORMAL_PRIORITY_CLASS if low_priority else 0)}
    return {"start_new_session": True}
