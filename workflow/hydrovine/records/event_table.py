"""Read a ready table of events."""

from pathlib import Path

import pandas as pd

from hydrovine.types import Settings


def read_event_table(path: str | Path, options: Settings | None = None) -> pd.DataFrame:
    """Read a table with one event a row."""
    table = pd.read_csv(path, sep="\t" if ".tsv" in str(path) else ",")
    table.index += 2
    for name in {"start", "end"} & set(table):
        table[name] = pd.to_datetime(table[name])
    text = [name for name in table if table[name].dtype == "str"]
    table = table.drop(columns=text)
    table.attrs["text_columns"] = text
    return table
