import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
COSPLIB = Path(os.environ.get("COSPLIB_DIR", ROOT.parent / "shared" / "cosplib"))


@pytest.fixture(scope="session")
def cosplib():
    if not (COSPLIB / "original").is_dir():
        pytest.skip("CoSPLib's data is absent: set COSPLIB_DIR")
    return COSPLIB
