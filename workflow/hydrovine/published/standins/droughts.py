"""Monthly rain for the drought study."""

import numpy as np
import pandas as pd
from scipy import special

from hydrovine.published.printed import Paper
from hydrovine.published.standins import timeline

_RAINLESS = np.array([0, 0, 0, 0, 0, 0.15, 0.3, 0.3, 0.25, 0, 0, 0])  # chance, by month
_SHAPE = np.array([3.5, 3.5, 3.5, 3, 1.8, 1, 0.8, 0.8, 0.8, 1.3, 2.2, 3])


def western_iran(paper: Paper, rng: np.random.Generator) -> pd.Series:
    """Gamma rain with wet winters, dry summers and some persistence, in a climate drawn by `rng`.

    No drought is planted: runs of dry months arise as they do in a real record.
    """
    months = pd.date_range(f"{timeline.FIRST_YEAR}-01", periods=paper["months"], freq="MS")
    annual, persistence, aridity = rng.uniform([200, 0.1, 0.5], [480, 0.25, 1.5])
    season = (np.array(timeline.ZAGROS) + 1 / aridity) * rng.lognormal(0, 0.12, 12)
    scores = rng.standard_normal(len(months))
    for i in range(1, len(scores)):
        scores[i] = persistence * scores[i - 1] + np.sqrt(1 - persistence**2) * scores[i]
    month = months.month - 1
    rainless, shape = aridity * _RAINLESS[month], _SHAPE[month]
    u = np.maximum(special.ndtr(scores) - rainless, 0) / (1 - rainless)
    mean = annual * season[month] / season.sum() / (1 - rainless)
    rain = special.gammaincinv(shape, u) * mean / shape
    return pd.Series(np.ceil(rain * 10) / 10, months)
