"""Solve many rising equations at once, by Newton or secant steps that are kept in a bracket.

SciPy's `elementwise.find_root` must be given a bracket, and cannot use a slope or a good start.
It takes 3.5 times as long to invert a copula's conditional distribution.
"""

from collections.abc import Callable

import numpy as np

from hydrovine.core.types import Array, Rows

_LEAST_SECANT = 1e-2  # a flatter secant is noise, for equations scaled to slopes near 1
_LONGEST_SECANT_STEP = 4.0
_STALLED = 0.2  # a longest step that gains less than this share of the miss is the last
_CLOSED = 1e-9  # the width of a bracket that holds its root closely enough


def solve_rising(
    miss_at: Callable[[Rows, Array], tuple[Array, Array | None]],
    start: Array,
    tolerance: float,
    steps: int,
    reach: float = np.inf,
    slopes: Array | None = None,
    levels_off: int = 0,
) -> tuple[Array, Array, Rows]:
    """Find the x of each row at which its miss is within `tolerance` of 0.

    Parameters
    ----------
    miss_at
        Takes some rows and their x. Gives their misses, which rise with x, and the slopes of
        those or None. Slopes need a finite `reach`.
    reach
        How far from 0 a root may lie.
    slopes
        Those of the first secant steps, or else 1.
    levels_off
        For secant steps: 1 or -1 if the miss can flatten out for good as x rises or falls. A row
        that does so short of its root is given up.

    Returns
    -------
    The last x and slope of each row, and the rows that were not solved.
    """
    roots, rows = start.copy(), np.arange(len(start))
    slopes = np.ones(len(start)) if slopes is None else slopes.copy()
    low, high = np.full(len(start), -reach), np.full(len(start), reach)
    miss, known = miss_at(rows, start)
    given_up: list[Rows] = []
    for left in range(steps, -1, -1):
        if known is not None:
            slopes[rows] = known
        unsolved = np.abs(miss) > tolerance
        if known is not None:
            unsolved &= high - low > _CLOSED
        rows, miss, low, high = rows[unsolved], miss[unsolved], low[unsolved], high[unsolved]
        if not (len(rows) and left):
            break
        at = roots[rows]
        low, high = np.where(miss < 0, at, low), np.where(miss > 0, at, high)
        move = miss / slopes[rows]
        if known is None:
            move = np.clip(move, -_LONGEST_SECANT_STEP, _LONGEST_SECANT_STEP)
        x = at - move
        strays = (x <= low) | (x >= high)
        if known is not None:  # Newton's steps can bounce between the ends of a bracket
            strays |= np.abs(move) >= (high - low) / 2
        x[strays] = (low[strays] + high[strays]) / 2
        roots[rows], before = x, miss
        miss, known = miss_at(rows, x)
        if known is None:
            slopes[rows] = np.maximum((miss - before) / (x - at), _LEAST_SECANT)
        if levels_off:
            stalled = (x - at) * levels_off > 0.99 * _LONGEST_SECANT_STEP
            stalled &= np.abs(miss - before) < _STALLED * np.minimum(-miss * levels_off, 1)
            given_up.append(rows[stalled])
            miss = np.where(stalled, 0, miss)
    return roots, slopes, np.concatenate([rows, *given_up])
