"""A figure's PDF, by Matplotlib's own writer with shortcuts for what a report repeats."""

import re
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from hydrovine.render.fonts import is_plain

_POINTS_PER_INCH = 72
_FONT_NAMES = re.compile(rb"/F\d+")
_Size = tuple[float, float, float]
# For plain text, which is the same in every file.
_SIZES: dict[tuple[str, float], _Size] = {}
_COMMANDS: dict[tuple[str, float, float, bytes], bytes] = {}


class _Renderer(RendererPdf):
    """Sets a line of plain text once for all figures, and writes a cloud of dots in one piece."""

    def __init__(self, file: PdfFile, dpi: float, height: float, width: float) -> None:
        super().__init__(file, dpi, height, width)
        self._font_name = b""
        self._plain_font: FontProperties | None = None
        self._reused: set[str] = set()
        self._markers: dict[tuple[Any, ...], bytes] = {}

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> _Size:
        if ismath or not is_plain(s, prop):
            return super().get_text_width_height_descent(s, prop, ismath)
        if (key := (s, prop.get_size_in_points())) not in _SIZES:
            _SIZES[key] = super().get_text_width_height_descent(s, prop, ismath)
        return _SIZES[key]

    def _commands(self, gc: Any, s: str, prop: FontProperties, angle: float) -> bytes:
        """What Matplotlib writes for this text at the origin."""
        self.check_gc(gc, gc.get_rgb())
        page, self.file.currentstream = self.file.currentstream, BytesIO()
        try:
            super().draw_text(gc, 0, 0, s, prop, angle)
            return self.file.currentstream.getvalue()
        finally:
            self.file.currentstream = page

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath or not is_plain(s, prop):
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
        if self._plain_font is None:
            self._plain_font, self._font_name = prop, self.file.fontName(prop).pdfRepr()
        key = s, prop.get_size_in_points(), angle, self._font_name
        if not (commands := _COMMANDS.get(key)):
            commands = self._commands(gc, s, prop, angle)
            # Should the font be cut into parts, the later ones number their letters anew each time.
            if _FONT_NAMES.findall(commands) == [self._font_name]:
                _COMMANDS[key] = commands
        self._reused.update(s)
        self.check_gc(gc, gc.get_rgb())
        self.file.write(b"q 1 0 0 1 %.4f %.4f cm\n%bQ\n" % (x, y, commands))

    def draw_markers(
        self, gc: Any, marker_path: Any, marker_trans: Any, path: Any, trans: Any, face: Any = None
    ) -> None:
        self.check_gc(gc, face)
        look = gc.fill(face), gc.stroke(), gc.get_linewidth(), gc.get_joinstyle(), gc.get_capstyle()
        key = marker_trans.transform(marker_path.vertices).tobytes(), *look
        if not (name := self._markers.get(key)):
            name = self.file.markerObject(marker_path, marker_trans, *look).pdfRepr()
            self._markers[key] = name
        points = trans.transform(path.vertices)
        points = points[((points >= 0) & (points <= self.get_canvas_width_height())).all(axis=1)]
        # Each move starts from the last dot, so the places are rounded first and no error adds up.
        moves = np.diff(points.round(3), axis=0, prepend=0)
        each = b"1 0 0 1 %.3f %.3f cm " + name + b" Do\n"
        self.file.write(b"q\n" + each * len(moves) % tuple(moves.ravel().tolist()) + b"Q\n")

    def finalize(self) -> None:
        if self._plain_font is not None:  # the file embeds only the letters that it has seen set
            self._commands(self.new_gc(), "".join(sorted(self._reused)), self._plain_font, 0)
        super().finalize()


def write_pdf(figure: Figure, path: Path) -> None:
    dpi, (width, height) = figure.dpi, figure.get_size_inches()
    file = PdfFile(path, metadata={"CreationDate": None})
    figure.set_dpi(_POINTS_PER_INCH)
    try:
        file.newPage(width, height)
        vectors = _Renderer(file, dpi, height, width)
        mixed: Any = MixedModeRenderer(figure, width, height, dpi, vectors)  # for colour bars
        figure.draw(mixed)
        vectors.finalize()
        file.finalize()
    finally:
        file.close()
        figure.set_dpi(dpi)
