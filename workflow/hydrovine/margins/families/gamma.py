"""Gamma, with shape `alpha` and mean alpha * scale."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from hydrovine.margins.family import SCALE, Family, Parameters, Range
from hydrovine.margins.interpolation import LogitTable, worth_a_table
from hydrovine.margins.laws import Law, Linear, Transformed, Value
from hydrovine.margins.lmoments import logs, match, mean_and_variation
from hydrovine.types import Array

GAMMA_SHAPE = Range("positive", 1e-2, 1e6)


@dataclass
class ExactGamma(Law):
    alpha: Value

    def cdf(self, x: Array) -> Array:
        return special.gammainc(self.alpha, np.maximum(x, 0.0))

    def sf(self, x: Array) -> Array:
        return special.gammaincc(self.alpha, np.maximum(x, 0.0))

    def logpdf(self, x: Array) -> Array:
        density = (self.alpha - 1) * np.log(x) - x - special.gammaln(self.alpha)
        return np.where((x <= 0) | np.isinf(x), -np.inf, density)

    def ppf(self, u: Array) -> Array:
        return special.gammaincinv(self.alpha, u)

    def isf(self, q: Array) -> Array:
        return special.gammainccinv(self.alpha, q)


class Gamma(ExactGamma):
    """The standard gamma law. Long arrays go through a table: the exact functions are slow."""

    @cached_property
    def _table(self) -> LogitTable:
        return LogitTable(ExactGamma(self.alpha))

    def cdf(self, x: Array) -> Array:
        return self._table.cdf(x) if worth_a_table(x, self.alpha) else super().cdf(x)

    def sf(self, x: Array) -> Array:
        return self._table.sf(x) if worth_a_table(x, self.alpha) else super().sf(x)

    def ppf(self, u: Array) -> Array:
        return self._table.ppf(u) if worth_a_table(u, self.alpha) else super().ppf(u)

    def isf(self, q: Array) -> Array:
        return self._table.isf(q) if worth_a_table(q, self.alpha) else super().isf(q)


class LogOfGamma(Transformed):
    """The logarithm of a standard gamma variable."""

    def __init__(self, alpha: Value) -> None:
        self.base = Gamma(alpha)

    def inward(self, x: Array) -> Array:
        return np.exp(x)

    def outward(self, z: Array) -> Array:
        return np.log(z)

    def log_slope(self, z: Array) -> Value:
        return -np.log(np.maximum(z, np.finfo(float).tiny))


def variation_of(alpha: float) -> float:
    """The L-CV."""
    return special.poch(alpha + 1, -0.5) / np.sqrt(np.pi)


def start(x: Array) -> Parameters:
    gap = np.log(x.mean()) - logs(x).mean()
    alpha = (1 + np.sqrt(1 + 4 * gap / 3)) / (4 * gap)  # Thom's approximation
    return {"alpha": alpha, "scale": x.mean() / alpha}


def lmoments(x: Array) -> Parameters:
    mean, variation = mean_and_variation(x)
    alpha = np.exp(match(lambda t: variation_of(np.exp(t)), variation, -10, 20))
    return {"alpha": alpha, "scale": mean / alpha}


FAMILY = Family(
    "gamma",
    lambda alpha, scale: Linear(Gamma(alpha), 0.0, scale),
    {"alpha": GAMMA_SHAPE, "scale": SCALE},
    start,
    lmoments,
    from_zero=True,
)
