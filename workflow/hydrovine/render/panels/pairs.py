"""Two variables: curves of equal return period."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from hydrovine.core.types import Entries
from hydrovine.render import style


def draw_curves(
    ax: Axes,
    kind: str,
    curves: pd.DataFrame,
    designs: pd.DataFrame,
    periods: Sequence[float],
    banded: Collection[float],
    extent: pd.DataFrame,
) -> None:
    """From one pair's and one kind's rows of pair_curves.csv and pair_design_events.csv.

    Parameters
    ----------
    periods, banded
        The return periods to draw, rising, and those of them that get a band.
    extent
        Points, as `x` and `y`, that must stay in view.
    """
    names = ["return_period", "beyond_record", "x", "y"]
    columns = {name: curves[name].to_numpy() for name in names if len(curves)}
    colors = style.ordered_colors(len(periods))
    middles: dict[str, list[float]] = {"x": [], "y": []}
    for i, years in enumerate(periods if len(curves) else ()):
        if not len(rows := np.flatnonzero(columns["return_period"] == years)):
            continue
        label = f"{years:g} years{'*' * bool(columns['beyond_record'][rows[0]])}"
        x, y = columns["x"][rows], columns["y"][rows]
        ax.plot(x, y, style.DASHES[i % 2], c=colors[i], lw=0.9, label=label)
        middles["x"].append(x[len(x) // 2])
        middles["y"].append(y[len(y) // 2])
        if years in banded:
            outline = [
                np.r_[
                    curves[f"{side}_lower"].to_numpy()[rows],
                    curves[f"{side}_upper"].to_numpy()[rows[::-1]],
                ]
                for side in "xy"
            ]
            # `ax.fill` would walk the outline for limits, which are set below.
            ax.add_artist(Polygon(np.column_stack(outline), fc=colors[i], alpha=0.2, zorder=1))
    if len(designs):
        look: Entries = {"mfc": "white", "mec": style.RED, "mew": 0.9, "label": "Design event"}
        ax.plot(designs.x.to_numpy(), designs.y.to_numpy(), "D", ls="", **look)
    # An OR curve runs to infinity, so the view is set by where each curve turns.
    for side, limit in (("x", ax.set_xlim), ("y", ax.set_ylim)):
        ends = [*extent[side], *designs.get(side, ()), *middles[side]]
        if kind == "and" and len(curves):
            ends.append(curves[side].max())
        least, span = min(ends), max(ends) - min(ends)
        limit(least - 0.03 * span, least + span * (1.05 if kind == "and" else 1.2))
