"""A figure's PNG files, which are made from its PDF.

PDFium draws a page in a quarter of the time that Matplotlib takes to draw the figure again.
"""

import struct
from contextlib import closing
from pathlib import Path

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from PIL import Image
from zlib_ng import zlib_ng

Pixels = NDArray[np.uint8]  # by row, column, and red, green and blue
_FROM_THE_ROW_ABOVE = 2  # the number of that filter in the PNG standard
_RGB, _PALETTE = 2, 3  # and of its colour types


def pixels_of(pdf: Path, dpi: float) -> Pixels:
    with closing(pypdfium2.PdfDocument(pdf.read_bytes())) as document:
        page = document[0]
        # PDFium rounds a size up, which would make a figure a hair wider than the journal's column.
        scale = (int(page.get_width() * dpi / 72 + 0.01) - 0.01) / page.get_width()
        return page.render(scale=scale, rev_byteorder=True).to_numpy().copy()


def _chunk(kind: bytes, data: bytes) -> bytes:
    return (
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib_ng.crc32(kind + data))
    )


def _png(lines: Pixels, width: int, colour_type: int, level: int, **chunks: bytes) -> bytes:
    """From rows of 8-bit values, each of which starts with the number of its filter."""
    header = struct.pack(">IIBBBBB", width, len(lines), 8, colour_type, 0, 0, 0)
    chunks = {"IHDR": header, **chunks, "IDAT": zlib_ng.compress(lines.data, level), "IEND": b""}
    return b"\x89PNG\r\n\x1a\n" + b"".join(_chunk(k.encode(), data) for k, data in chunks.items())


def full_png(pixels: Pixels, dpi: float) -> bytes:
    """With one filter for all rows. Pillow tries five on each, and takes several times as long."""
    height, width, _ = pixels.shape
    rows, lines = pixels.reshape(height, -1), np.empty((height, 1 + 3 * width), np.uint8)
    lines[:, 0], lines[0, 1:] = _FROM_THE_ROW_ABOVE, rows[0]
    np.subtract(rows[1:], rows[:-1], out=lines[1:, 1:])
    per_metre = round(dpi / 0.0254)
    return _png(lines, width, _RGB, 2, pHYs=struct.pack(">IIB", per_metre, per_metre, 1))


def small_png(pixels: Pixels, reduction: int) -> bytes:
    """For a page: with fewer pixels, and a palette that leaves a third of the size."""
    image = Image.fromarray(pixels).reduce(reduction).quantize(256, Image.Quantize.FASTOCTREE)
    # The quantiser averages white with its neighbours, so it is put back.
    palette = bytes(255 if value > 250 else value for value in image.getpalette() or [])
    unfiltered = np.pad(np.asarray(image), ((0, 0), (1, 0)))
    return _png(unfiltered, image.width, _PALETTE, 4, PLTE=palette)
