"""The quick axes and PDF writer, against Matplotlib's own."""

import matplotlib
import numpy as np
import pypdfium2
import pytest
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from hydrovine.render import images, style
from hydrovine.render.pdf import write_pdf
from hydrovine.render.report import Report, fix_labels
from hydrovine.render.ticks import QuickAxes
from hydrovine.settings.render import RenderSettings


def cloud(ax):
    x, y = np.random.default_rng(1).normal(size=(2, 3000))
    y[:5], x[5:10] = np.nan, 1e9
    ax.plot(x, y, "o", ms=2, mew=0, alpha=0.6, label="Observed (τ ≥ 0.5)")
    ax.plot([0], [0], "D", mfc="white", label="AVATAR \\ ) (")
    ax.set(xlim=(-2, 2), ylim=(-3, 3), xlabel="Depth (mm)", ylabel="Peak\nin m³/s")
    ax.legend(loc="upper left")


def logarithmic(ax):
    ax.plot([0.02, 300], [5, -5], "+-")
    style.logarithmic(ax, "x")
    ax.invert_yaxis()
    ax.grid(color="grey")
    ax.set_title("Depth (mm)")


def named_ticks(ax):
    ax.set_xticks(range(3), ["M-R", "R-D", "L"], rotation=90, size=9)
    ax.set_yticks([])
    ax.tick_params(length=0)


def colour_bar(ax):
    dots = ax.scatter([1, 2], [1, 2], c=[10, 40])
    bar = ax.inset_axes((1.03, 0, 0.045, 1), axes_class=type(ax))
    ax.figure.colorbar(dots, cax=bar).ax.yaxis.set_minor_locator(NullLocator())


def other_letters(ax):
    ax.set(title="تبریز office", ylabel="Depth (mm)")


def words_of(path):
    return sorted(pypdfium2.PdfDocument(path)[0].get_textpage().get_text_range().split())


@pytest.mark.parametrize("draw", [cloud, logarithmic, named_ticks, colour_bar, other_letters])
def test_a_figure_looks_and_reads_as_matplotlib_would_write_it(tmp_path, draw):
    names = "تبریز" if draw is other_letters else ""
    with Report(RenderSettings(), names, tmp_path / "page.html", "") as report:
        # The second of ours only reuses text, and must still embed its letters.
        for name, kind in (("theirs", Axes), ("ours", QuickAxes), ("again", QuickAxes)):
            figure = report.canvas(3, 2.2)
            ax = figure.add_axes(kind(figure, (0.25, 0.25, 0.55, 0.6)))
            fix_labels(ax)
            draw(ax)
            path = tmp_path / f"{name}.pdf"
            figure.savefig(path) if kind is Axes else write_pdf(figure, path)
    theirs, ours = (images.pixels_of(tmp_path / f"{n}.pdf", 200) for n in ("theirs", "ours"))
    assert np.abs(ours.astype(int) - theirs).max() < 40
    assert words_of(tmp_path / "ours.pdf") == words_of(tmp_path / "theirs.pdf")
    assert (tmp_path / "again.pdf").read_bytes() == (tmp_path / "ours.pdf").read_bytes()


@pytest.mark.parametrize("font_type", [3, 42])  # 3 cuts the font into parts
def test_reused_text_keeps_its_signs_whatever_their_order_in_a_file(tmp_path, font_type):
    texts = [f"{sign}{font_type}" for sign in "−≥≤τ"]
    with Report(RenderSettings(), "", tmp_path / "page.html", "") as report:
        matplotlib.rcParams["ps.fonttype"] = font_type
        for shown in (texts, texts[::-1], texts[1:3]):
            figure = report.canvas(2, 2)
            for line, text in enumerate(shown, start=1):
                figure.text(0.1, line / 5, text)
            write_pdf(figure, tmp_path / "figure.pdf")
            assert words_of(tmp_path / "figure.pdf") == sorted(shown)
