"""Maximum likelihood for values that are exact, rounded or censored."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from hydrovine.margins.family import Parameters, Range
from hydrovine.margins.laws import Law
from hydrovine.margins.margin import FitError
from hydrovine.margins.newton import minimise
from hydrovine.types import Array

# How far a scale may move from the data's spread, in natural logarithms.
_SCALE_REACH = 25.0


@dataclass(frozen=True)
class Sample:
    """Distinct values, rising, each with its count and the interval that it is known to lie in.

    A value whose interval has no width enters the likelihood by its density.
    """

    values: Array
    counts: Array
    low: Array
    high: Array

    def below(self, threshold: float) -> "Sample":
        """The sample with the values above `threshold` known only to exceed it."""
        kept = self.values < threshold
        return Sample(
            np.append(self.values[kept], threshold),
            np.append(self.counts[kept], self.counts[~kept].sum()),
            np.append(self.low[kept], threshold),
            np.append(self.high[kept], np.inf),
        )

    def above(self, threshold: float) -> "Sample":
        kept = self.values > threshold
        return Sample(self.values[kept], self.counts[kept], self.low[kept], self.high[kept])

    def loglik(self, law: Law) -> Array:
        """The log-likelihood, for each row of the law's parameters."""
        exact = self.low == self.high
        total = np.zeros(1)
        if exact.any():
            total = total + law.logpdf(self.values[exact]) @ self.counts[exact]
        if not exact.all():
            mass = law.mass(self.low[~exact], self.high[~exact])
            total = total + np.log(mass) @ self.counts[~exact]
        return total


@dataclass(frozen=True)
class _Axis:
    """A parameter as ``anchor + unit * t`` or ``anchor + unit * exp(t)``, with t of order 1."""

    anchor: float
    unit: float
    logarithmic: bool
    low: float
    high: float

    def value(self, t: Array) -> Array:
        return self.anchor + self.unit * (np.exp(t) if self.logarithmic else t)

    def position(self, value: float) -> float:
        t = (value - self.anchor) / self.unit
        if self.logarithmic:
            t = np.log(t) if t > 0 else -np.inf
        return min(max(t, self.low), self.high)


def _axis(allowed: Range, least: float, spread: float, clearance: float) -> _Axis:
    if allowed.kind == "real":
        return _Axis(0.0, 1.0, False, allowed.low, allowed.high)
    if allowed.kind == "positive":
        return _Axis(0.0, 1.0, True, np.log(allowed.low), np.log(allowed.high))
    if allowed.kind == "scale":
        return _Axis(0.0, spread, True, -_SCALE_REACH, _SCALE_REACH)
    if allowed.kind == "location":
        return _Axis(least, spread, False, -np.inf, np.inf)
    # Many likelihoods grow without limit as the edge nears a value, so it is kept clear.
    return _Axis(least, -spread, True, np.log(max(clearance / spread, 1e-6)), np.log(100.0))


def maximise(
    build: Callable[..., Law],
    ranges: Mapping[str, Range],
    sample: Sample,
    starts: Sequence[Parameters],
    clearance: float = 0.0,
    bonus: Callable[..., Array] | None = None,
) -> tuple[Parameters, tuple[str, ...]]:
    """The most likely parameters, and the names of those that ended at a bound.

    Parameters
    ----------
    starts
        The search begins at the likeliest of these.
    clearance
        The least distance from a fitted lower edge to the least value.
    bonus
        A function of the parameters that is added to the log-likelihood.
    """
    least = sample.values[0]
    spread = (sample.values - least) @ sample.counts / sample.counts.sum() or 1.0
    axes = {name: _axis(allowed, least, spread, clearance) for name, allowed in ranges.items()}

    def cost(points: Array) -> Array:
        trial = {
            name: axis.value(points[:, i, None]) for i, (name, axis) in enumerate(axes.items())
        }
        total = sample.loglik(build(**trial))
        if bonus is not None:
            total = total + bonus(**trial)[:, 0]
        return np.where(np.isfinite(total), -total, np.inf)

    points = np.array([[axes[name].position(start[name]) for name in axes] for start in starts])
    costs = cost(points)
    if not np.isfinite(costs.min()):
        raise FitError("some values lie outside the family's support")
    low, high = np.array([(axis.low, axis.high) for axis in axes.values()]).T
    best = minimise(cost, points[costs.argmin()], low, high)
    stuck = np.minimum(best - low, high - best) < 1e-3
    return (
        {name: float(axes[name].value(t)) for name, t in zip(axes, best, strict=True)},
        tuple(n for n, s in zip(axes, stuck, strict=True) if s and ranges[n].kind != "corner"),
    )
