from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of real records and reference values, which users do not have."""
    if not (SHARED / "data").is_dir():
        pytest.skip("needs ../shared")
    return SHARED
