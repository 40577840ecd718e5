"""The presets, as presets.yaml gives them."""

from functools import cache
from pathlib import Path
from typing import Any

from hydrovine.core.files import read_yaml


@cache
def presets() -> dict[str, dict[str, Any]]:
    return read_yaml(Path(__file__).with_suffix(".yaml"))
