"""A figure's PNG files, which are made from its PDF.

PDFium draws a page in a quarter of the time that Matplotlib takes to draw the figure again.
"""

import io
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


def full_png(pixels: Pixels, dpi: float) -> bytes:
    """With one filter for all rows. Pillow tries five on each, and takes three times as long."""
    height, width, _ = pixels.shape
    rows, lines = pixels.reshape(height, -1), np.empty((height, 1 + 3 * width), np.uint8)
    lines[:, 0], lines[0, 1:] = _FROM_THE_ROW_ABOVE, rows[0]
    np.subtract(rows[1:], rows[:-1], out=lines[1:, 1:])
    per_metre = round(dpi / 0.0254)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),  # 8 bits for each of RGB
        b"pHYs": struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT": zlib_ng.compress(lines.data, 2),
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(_chunk(kind, data) for kind, data in chunks.items())


def small_png(pixels: Pixels, reduction: int) -> bytes:
    """For a page: with fewer pixels, and a palette that leaves a third of the size."""
    image = Image.fromarray(pixels).reduce(reduction).quantize(256, Image.Quantize.FASTOCTREE)
    # The quantiser averages white with its neighbours, so it is put back.
    image.putpalette([255 if value > 250 else value for value in image.getpalette() or []])
    image.save(data := io.BytesIO(), "png", compress_level=4)
    return data.getvalue()
