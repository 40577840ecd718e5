"""Rebuild a copula from its entry in model.json."""

from collections.abc import Mapping
from typing import Any

from hydrovine.copulas.copula import Copula
from hydrovine.copulas.nested import Nest
from hydrovine.copulas.vine import Vine


def copula_from_dict(stored: Mapping[str, Any]) -> Copula:
    if stored["kind"] in ("nested", "symmetric"):
        return Nest.from_dict(stored)
    return Vine.from_dict(stored)
