"""Place events in the calendar."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

FIRST_YEAR = 1971
# Shares of the events, January to December, to any scale.
PO_VALLEY = (6, 6, 7, 9, 10, 8, 6, 7, 8, 11, 11, 8)
ZAGROS = (16, 15, 17, 13, 6, 0.7, 0.5, 0.4, 0.5, 4, 12, 16)


def hours_of(years: int) -> pd.DatetimeIndex:
    first, last = f"{FIRST_YEAR}-01-01", f"{FIRST_YEAR + years}-01-01"
    return pd.date_range(first, last, freq="h", inclusive="left", unit="s")


def scatter(
    lengths: Sequence[int],
    hours: pd.DatetimeIndex,
    season: Sequence[float],
    gap: int,
    rng: np.random.Generator,
) -> list[slice]:
    """The hours of each event, at least `gap` from any other and from the record's ends."""
    chances = np.cumsum(np.array(season)[hours.month - 1])
    taken, spans = np.zeros(len(hours), dtype=bool), []
    taken[[0, -1]] = True
    for length in lengths:
        while True:
            start = int(np.searchsorted(chances, rng.random() * chances[-1]))
            if not taken[max(start - gap, 0) : start + length + gap].any():
                break
        spans.append(slice(start, start + length))
        taken[spans[-1]] = True
    return spans
