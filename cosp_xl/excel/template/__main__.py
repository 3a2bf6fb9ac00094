"""python -m cosp_xl.excel.template workbook_template.xlsm"""

import sys
from pathlib import Path

from . import build

if len(sys.argv) != 2:
    sys.exit(f"Usage: {__doc__}")
Path(sys.argv[1]).write_bytes(build())
