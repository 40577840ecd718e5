"""Axes whose ticks are quick to draw.

Matplotlib makes five artists for every tick, and measures each label twice. That takes a third of
a figure's time. Here one tick holds the style, and is drawn at each place in turn.
"""

from typing import Any, ClassVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis, Tick, XAxis, YAxis
from matplotlib.backend_bases import RendererBase

_SLACK = 1e-10  # of the view, so that rounding does not lose a tick at its very end


class _OneTick(Axis):
    minorTicks: ClassVar[list[Tick]] = []  # type: ignore[misc]

    def set(self, **properties: Any) -> Any:
        # Matplotlib spends 5 ms on the help text of each subclass that lacks this method.
        return super().set(**properties)

    def get_major_ticks(self, numticks: int | None = None) -> list[Tick]:
        return self.majorTicks

    def get_minor_ticks(self, numticks: int | None = None) -> list[Tick]:
        return []

    def _in_view(self) -> list[tuple[float, str]]:
        places, scale = self.get_majorticklocs(), self.get_transform()
        if not len(places):
            return []
        low, high, *scaled = scale.transform(np.r_[sorted(self.get_view_interval()), places])
        slack, texts = _SLACK * (high - low), self.get_major_formatter().format_ticks(list(places))
        ticks = zip(places, texts, scaled, strict=True)
        return [(place, text) for place, text, at in ticks if low - slack <= at <= high + slack]

    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible():
            return
        (tick,), shown = self.majorTicks, self._in_view()
        labels = [label for label in (tick.label1, tick.label2) if label.get_visible()]
        for place, text in shown:
            tick.update_position(place)
            tick.gridline.draw(renderer)
            for label in labels:
                label.set_text(text)
                label.draw(renderer)
        along = np.array([place for place, _ in shown])
        for side, marks in enumerate((tick.tick1line, tick.tick2line)):
            across = np.full(len(along), side)
            marks.set_data((along, across) if isinstance(self, XAxis) else (across, along))
            marks.draw(renderer)
        self.label.draw(renderer)


class _Across(_OneTick, XAxis):
    pass


class _Up(_OneTick, YAxis):
    pass


class QuickAxes(Axes):
    """They have no minor ticks or offset text, and an axis label must be given its place."""

    def _init_axis(self) -> None:
        self.xaxis, self.yaxis = _Across(self, clear=False), _Up(self, clear=False)
        for side, spine in self.spines.items():
            spine.register_axis(self.xaxis if side in ("bottom", "top") else self.yaxis)
