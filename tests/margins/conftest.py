from pathlib import Path

import pytest
import yaml

from hydrovine.margins import fit_margins

SCHEMA = Path(__file__).parents[2] / "workflow/schemas/margins.schema.yaml"


@pytest.fixture(scope="session")
def schema():
    return yaml.safe_load(SCHEMA.read_text())


@pytest.fixture(scope="session")
def choose(schema):
    """`fit_margins` with the recommended settings, changed by keyword."""
    defaults = {name: entry["default"] for name, entry in schema["properties"].items()}

    def choose(values, variable, years=30, **changes):
        return fit_margins(values, variable, defaults | changes, years)

    return choose


@pytest.fixture(scope="session")
def plain(choose):
    """One family by one method, as the studies fit it."""

    def plain(values, variable, family, method="mle"):
        changes = {"respect_support": False, "tail": "none"}
        return choose(values, variable, families=[family], methods=[method], **changes)

    return plain
