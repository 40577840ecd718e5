import numpy as np
import pandas as pd
import pytest

from hydrovine.events import extract_events, record_needs
from hydrovine.records.record import Record
from hydrovine.settings.schema import check, defaults, load_schema


@pytest.fixture(scope="session")
def settings_of():
    def complete(hazard, **changes):
        schema = load_schema("events")[hazard]
        settings = defaults(schema) | changes
        check(settings, schema)
        return settings

    return complete


@pytest.fixture(scope="session")
def extract(settings_of):
    """Events of a record or of bare values, checked against their own description."""

    def run(hazard, values, every="1h", start="2001-01-01", **changes):
        settings = settings_of(hazard, **changes)
        quantity, step = record_needs(hazard, settings)
        record = values
        if not isinstance(values, Record):
            step = None if step == "month" else pd.Timedelta(every)
            record = Record(np.asarray(values, float), pd.Timestamp(start), step, quantity)
        events = extract_events(record, hazard, settings)
        assert_honest(events)
        return events

    return run


def assert_honest(events):
    table = events.table
    assert not table.isna().any().any()
    assert (table["start"].to_numpy()[1:] >= table["end"].to_numpy()[:-1]).all()
    for constraint in events.description.constraints:
        assert constraint.holds(table).all(), constraint.text
    for variable in events.description.variables:
        values = table[variable.name]
        assert (values >= variable.lower).all(), variable
        assert variable.upper is None or (values <= variable.upper).all(), variable
        if variable.count:
            steps = (values - variable.lower) / variable.resolution
            assert np.allclose(steps, steps.round()), variable
