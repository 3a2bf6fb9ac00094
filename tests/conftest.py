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


@pytest.fixture(scope="session", autouse=True)
def _own_home(tmp_path_factory):
    """No test writes in the folder of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COSP_XL_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(scope="session")
def cosplib():
    if not (COSPLIB / "original").is_dir():
        pytest.skip("CoSPLib's data is absent: set COSPLIB_DIR")
    return COSPLIB
