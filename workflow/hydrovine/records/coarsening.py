"""Bring a grid to the step of the analysis."""

import numpy as np

from hydrovine.records.grid import Grid, month_starts, to_months
from hydrovine.records.record import Quantity
from hydrovine.records.source import Source
from hydrovine.records.steps import DAY, MONTH, step_name


def coarsen(source: Source, grid: Grid, step: int, quantity: Quantity) -> Grid:
    """Sum rain, which needs every part of a step, or average flow, which needs half of them."""
    if grid.step == step:
        return grid
    own, wanted = step_name(grid.step), step_name(step)
    if grid.step > step:
        raise source.error(
            f"the record's step ({own}) is too coarse for this analysis, which needs {wanted} or "
            "finer. Use a finer record, or another analysis."
        )
    if (DAY if step == MONTH else step) % grid.step:
        raise source.error(
            f"steps of {own} do not add up to the analysis step ({wanted}). Use a record whose "
            f"step divides {'a day' if step == MONTH else wanted}."
        )
    ends = np.array([grid.start, grid.start + (len(grid.values) - 1) * grid.step])
    if step == MONTH:
        first, last = to_months(ends)
        edges = month_starts(np.arange(first, last + 2))
    else:
        # Steps that are out of phase with the clock, such as days from 07:00, stay whole.
        first, last = ends // step
        edges = np.arange(first, last + 2) * step + grid.start % grid.step
    positions = -((grid.start - edges) // grid.step)
    starts = np.maximum(positions[:-1], 0)
    valid = ~np.isnan(grid.values)
    sums = np.add.reduceat(np.where(valid, grid.values, 0), starts)
    counts = np.add.reduceat(valid, starts, dtype=np.int32)
    parts = np.diff(positions)
    if quantity == "rain":
        values = np.where(counts == parts, sums, np.nan)
    else:
        values = sums / np.where(2 * counts >= parts, counts, np.nan)
    return Grid(values, int(edges[0]), step)
