"""Ranks and their correlation, for the jobs that would otherwise import `scipy.stats` for them.

That import takes 0.7 s, longer than all the correlations of a station.
"""

import math

import numpy as np

from hydrovine.core.types import Array, Rows

_FEW = 400  # values, of which comparing every pair is the quicker way
_EARLIER = np.tri(_FEW, k=-1, dtype=bool)


def rank_counts(values: Array) -> tuple[Array, Array]:
    """How many values lie below each value, and how many at or below it."""
    _, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    through = np.cumsum(counts, dtype=float)
    return (through - counts)[place], through[place]


def mid_ranks(values: Array) -> Array:
    """Ranks from 1, of which tied values share the mean."""
    below, through = rank_counts(values)
    return (below + through + 1) / 2


def _untied_pairs(counts: Rows) -> float:
    """From the number of values in each group of equal ones."""
    return float(counts.sum() ** 2 - counts @ counts) / 2


def _inversions(ranks: Rows) -> int:
    """The pairs in which the greater comes first, each counted at the first bit that differs."""
    if len(ranks) <= _FEW:
        short, n = ranks.astype(np.int16), len(ranks)
        return int(np.count_nonzero((short[:, None] < short) & _EARLIER[:n, :n]))
    total = 0
    for bit in reversed(range(int(ranks.max()).bit_length())):
        # Ranks that share the higher bits stand together, in their first order.
        ones, higher = (ranks >> bit) & 1, ranks >> (bit + 1)
        before = np.cumsum(ones) - ones
        starts = np.append(True, higher[1:] != higher[:-1])
        total += int((before - np.maximum.accumulate(before * starts)) @ (1 - ones))
        ranks = ranks.take(np.argsort(ones.astype(bool), kind="stable"))
    return total


def kendall_tau_b(x: Array, y: Array) -> float:
    """Kendall's tau with the correction for ties; NaN if either variable is constant."""
    a, b = (np.unique_inverse(values).inverse_indices for values in (x, y))
    a, b = (a, b) if b.max() <= a.max() else (b, a)  # the work grows with the bits of b
    both = np.sort(a * len(b) + b)
    in_x, in_y = _untied_pairs(np.bincount(a)), _untied_pairs(np.bincount(b))
    if not in_x * in_y:
        return np.nan
    groups = np.cumsum(np.concatenate([[False], both[1:] != both[:-1]]))
    untied = in_x + in_y - _untied_pairs(np.bincount(groups))
    return float((untied - 2 * _inversions(both % len(b))) / np.sqrt(in_x * in_y))


def untied_kendall_tau(x: Array, y: Array) -> float:
    """For draws from a continuous model, in half the time."""
    return 1 - 4 * _inversions(y[x.argsort()].argsort()) / (len(x) * (len(x) - 1))


def kendall_test(x: Array, y: Array) -> tuple[float, float]:
    """Tau-b and its two-sided normal p-value, whose variance allows for ties (Kendall 1970)."""
    tau, n = kendall_tau_b(x, y), len(x)
    if math.isnan(tau) or n < 3:
        return tau, np.nan
    ties = [np.unique_counts(values).counts.astype(float) for values in (x, y)]
    pairs = np.array([t @ (t - 1) for t in ties])
    triples = np.array([(t * (t - 1)) @ (t - 2) for t in ties])
    every = n * (n - 1.0)
    variance = (every * (2 * n + 5) - (2 * triples + 9 * pairs).sum()) / 18
    variance += pairs.prod() / (2 * every) + triples.prod() / (9 * every * (n - 2))
    score = tau * np.sqrt((every - pairs).prod()) / 2
    return tau, math.erfc(abs(score) / math.sqrt(2 * variance))
