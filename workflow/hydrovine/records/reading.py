"""Read a record."""

from pathlib import Path

import pandas as pd

from hydrovine.records.record import Quantity, Record
from hydrovine.types import Settings


def read_record(
    path: str | Path, quantity: Quantity, options: Settings | None = None, step: str | None = None
) -> Record:
    """Read a plain table with a time column and a value column."""
    table = pd.read_csv(path, sep="\t" if ".tsv" in str(path) else ",")
    series = pd.Series(table.iloc[:, 1].to_numpy(float), pd.to_datetime(table.iloc[:, 0]))
    own = series.index.to_series().diff().mode()[0]
    if own >= pd.Timedelta(days=28):
        return Record(series.asfreq("MS").to_numpy(copy=True), series.index[0], None, quantity)
    if quantity == "rain" and own < pd.Timedelta(days=1):
        series.index -= own
    return Record(series.asfreq(own).to_numpy(copy=True), series.index[0], own, quantity)
