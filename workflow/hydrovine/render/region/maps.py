"""Maps in plain latitude and longitude, which need no network."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from hydrovine.render import style, words
from hydrovine.render.region.stations import Region, design_value
from hydrovine.render.report import Layout, Report
from hydrovine.types import Array, Settings
from hydrovine.variables import Variable

_MOST_LABELS = 60
_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
_SITES = Layout(width=3.3, height=3.9, left=0.6, bottom=0.42, top=0.08)
_VALUES = Layout(width=3.3, height=2.6, left=0.6, right=0.62, bottom=0.42)


def station_label(report: Report, region: Region, station: Settings) -> str:
    """The name, or the id if no font has the name's letters."""
    name = station["name"] if report.fonts.has(station["name"]) else station["station"]
    marked = region.mixed and station["synthetic"] and "synthetic" not in name.lower()
    return report.fonts.drawable(style.shortened(name, 26) + " (synthetic)" * marked)


def coordinates(stations: Sequence[Settings]) -> Array:
    """Longitude and latitude. A region astride the 180th meridian stays in one piece."""
    points = np.array([[station["lon"], station["lat"]] for station in stations], dtype=float)
    if np.ptp(points[:, 0] % 360) < np.ptp(points[:, 0]) - 1e-6:
        points[:, 0] %= 360
    return points


def _frame(ax: Axes, points: Array, shape: float) -> None:
    """Equal distances look equal at the middle latitude. `shape` is height over width."""
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    squeeze = max(np.cos(np.radians(middle[1])), 0.1)
    across, up = np.ptp(points, axis=0)
    half = 0.62 * max(across * squeeze, up / shape, 0.2)
    ax.set_xlim(middle[0] - half / squeeze, middle[0] + half / squeeze)
    ax.set_ylim(max(middle[1] - half * shape, -90), min(middle[1] + half * shape, 90))
    ax.set_aspect(1 / squeeze)
    ax.grid(color="#e4e4e4", lw=0.4)
    ax.set_axisbelow(True)
    ax.spines[:].set_visible(True)
    style.label_axes(ax, "Longitude (°E)", "Latitude (°N)")


def _place_labels(ax: Axes, points: Array, labels: Sequence[str]) -> int:
    """Put each label on the first free side of its point. Returns how many found none."""
    ax.apply_aspect()
    gap = 3.5 * ax.figure.dpi / 72
    taken = [Bbox([p - 0.7 * gap, p + 0.7 * gap]) for p in ax.transData.transform(points)]
    left_out = 0
    for point, label in zip(points, labels, strict=True):
        text = ax.annotate(
            label, tuple(point), (0, 0), textcoords="offset points", size=style.SMALL
        )
        for x, y in _SIDES:
            text.set(position=(4 * x, 4 * y), ha=("center", "left", "right")[x])
            text.set(va=("center", "bottom", "top")[y])
            box = text.get_window_extent()
            inside = ax.bbox.contains(*box.min) and ax.bbox.contains(*box.max)
            if inside and not box.count_overlaps(taken):
                taken.append(box)
                break
        else:
            text.remove()
            left_out += 1
    return left_out


def _located(stations: Sequence[Settings]) -> list[Settings]:
    return [s for s in stations if s["lat"] is not None and s["lon"] is not None]


def add_station_map(report: Report, region: Region) -> None:
    stations = _located(region.stations)
    if not stations:
        report.text("There are no maps, as no station has `lat` and `lon` in the sheet.")
        return
    points, failed = coordinates(stations), np.array([s["status"] != "ok" for s in stations])

    def draw(ax: Axes, _: None) -> None:
        size = 4.5 if len(stations) <= _MOST_LABELS else 3
        ax.plot(
            *points[~failed].T,
            "o",
            color=style.BLUE,
            ms=size,
            label="Analysed" * failed.any().item(),
        )
        if failed.any():
            ax.plot(*points[failed].T, "x", color=style.RED, ms=size, mew=1.1, label="Failed")
        _frame(ax, points, 0.77)

    figure, caption = report.arranged([None], draw, _SITES), "The stations."
    if len(stations) <= _MOST_LABELS:
        labels = [station_label(report, region, station) for station in stations]
        if left_out := _place_labels(figure.axes[0], points, labels):
            caption += f" There is no room to name {left_out}."
    if lacking := len(region.stations) - len(stations):
        caption += f" Not shown, for lack of coordinates: {words.counted(lacking, 'station')}."
    report.figure("station_map", caption, figure)


def add_design_maps(report: Report, region: Region) -> None:
    stations = _located(region.done)
    if not stations:
        return
    points, period = coordinates(stations), stations[0]["return_period"]

    def draw(ax: Axes, item: tuple[str, Variable]) -> None:
        kind, variable = item
        values = np.array([design_value(s, kind, variable.name)[0] for s in stations], dtype=float)
        known, size = np.isfinite(values), 34 if len(stations) <= _MOST_LABELS else 11
        if not known.all():
            ax.plot(*points[~known].T, "x", color=style.GREY, label="No value")
        if known.any():
            look = {"s": size, "c": values[known], "ec": style.INK, "lw": 0.3, "cmap": "viridis"}
            dots = ax.scatter(points[known, 0], points[known, 1], **look)
            scale = ax.figure.colorbar(dots, cax=ax.inset_axes((1.03, 0, 0.045, 1)))
            style.few_ticks(scale.ax.yaxis, 4)
        _frame(ax, points, 0.89)
        ax.set_title(style.shortened(words.title(variable), 42))

    left_out = len(region.stations) - len(stations)
    note = f" {left_out} failed or without coordinates are not shown." if left_out else ""
    captions = {
        "univariate": f"The {period:g}-year value of each variable alone.",
        "kendall": f"The most likely event with a {period:g}-year Kendall return period.",
    }
    for kind, caption in captions.items():
        items = [(kind, variable) for variable in region.designed(kind)]
        report.panels(f"map_{kind}", caption + note, items, draw, _VALUES)
