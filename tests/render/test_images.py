import io

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from hydrovine.render import images


def test_a_png_holds_the_pixels_and_their_resolution():
    pixels = np.random.default_rng(1).integers(256, size=(7, 11, 3), dtype=np.uint8)
    data = images.full_png(pixels, 300)
    Image.open(io.BytesIO(data)).verify()
    image = Image.open(io.BytesIO(data))
    assert np.array_equal(image, pixels)
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.02)


@pytest.mark.parametrize("size", [(2, 1), (174 / 25.4, 1.13)])
def test_a_pdf_gives_the_picture_that_matplotlib_draws(tmp_path, size):
    figure = Figure(size, dpi=300)
    figure.add_axes((0.1, 0.5, 0.3, 0.4), facecolor="#d55e00", xticks=[], yticks=[])
    for suffix in ("pdf", "png"):
        figure.savefig(tmp_path / f"figure.{suffix}")
    ours = images.pixels_of(tmp_path / "figure.pdf", 300)
    theirs = np.array(Image.open(tmp_path / "figure.png").convert("RGB"))
    assert np.abs(np.subtract(ours.shape, theirs.shape)).max() <= 1
    assert ours.shape[1] == int(size[0] * 300)
    for picture in (ours, theirs):
        rows, columns = np.nonzero((picture == (0xD5, 0x5E, 0)).all(axis=2))
        centre = columns.mean() / picture.shape[1], rows.mean() / picture.shape[0]
        assert centre == pytest.approx((0.25, 0.3), abs=0.005)


def test_a_small_png_keeps_a_few_colours_at_half_the_size():
    colours = np.array([(255, 255, 255), (0, 114, 178), (213, 94, 0)], np.uint8)
    pixels = colours[np.random.default_rng(1).integers(3, size=(7, 11))]
    data = images.small_png(pixels.repeat(2, axis=0).repeat(2, axis=1), 2)
    assert np.array_equal(Image.open(io.BytesIO(data)).convert("RGB"), pixels)
