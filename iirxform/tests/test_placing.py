"""Plots are placed where MATLAB places them, and accept the properties that scripts set."""

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import iirxform as ix
from iirxform import matlab as ml

from .helpers import A, B, assert_close, assert_same_roots, response

matplotlib.use("agg")

ONE_PANEL = [
    lambda: ml.zplane(B, A),
    lambda: ml.impz(B, A, nargout=0),
    lambda: ml.grpdelay(B, A, nargout=0),
]
TWO_PANELS = [lambda: ml.freqz(B, A, nargout=0), lambda: ml.freqs(1, [1, 1], nargout=0)]


@pytest.fixture(autouse=True)
def close_figures():
    pyplot.close("all")
    yield
    pyplot.close("all")


def legend_texts(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_subplots_are_filled_and_receive_their_titles():
    for k, draw in enumerate(ONE_PANEL, 1):
        ax = pyplot.subplot(3, 1, k)
        assert draw() is ax.figure
        pyplot.title(f"Panel {k}")
    [figure] = map(pyplot.figure, pyplot.get_fignums())
    assert [(ax.has_data(), ax.get_title()[-1]) for ax in figure.axes] == [(True, k) for k in "123"]


@pytest.mark.parametrize("prepare", [lambda: None, pyplot.figure, pyplot.gca])
@pytest.mark.parametrize("draw", TWO_PANELS)
def test_two_panels_fill_an_empty_figure_and_the_top_is_current(draw, prepare):
    prepare()
    top, bottom = draw().axes
    assert (len(pyplot.get_fignums()), pyplot.gca()) == (1, top)
    assert top.get_ylabel().startswith("Magnitude")
    assert (pyplot.subplot(2, 1, 2), pyplot.subplot(2, 1, 1)) == (bottom, top)


def test_two_panels_share_an_empty_subplot():
    pyplot.subplot(1, 2, 1)
    figure = ml.freqz(B, A, nargout=0)
    pyplot.subplot(1, 2, 2)
    assert ml.zplane(B, A) is figure
    assert [ax.has_data() for ax in figure.axes] == [True] * 3


@pytest.mark.parametrize(
    "prepare",
    [
        lambda: pyplot.plot([1, 2]),
        lambda: pyplot.imshow(np.eye(2)),
        lambda: (pyplot.plot([1, 2]), pyplot.twinx()),
        lambda: pyplot.subplot(projection="polar"),
        lambda: ml.freqz(B, A, nargout=0),
    ],
)
@pytest.mark.parametrize("draw", ONE_PANEL + TWO_PANELS)
def test_a_plot_is_never_drawn_over(draw, prepare):
    prepare()
    before = pyplot.gcf()
    lines = [len(ax.lines) for ax in before.axes]
    assert draw() is not before
    assert [len(ax.lines) for ax in before.axes] == lines


def test_setting_a_property_redraws():
    figure = ml.legend(ml.fvtool(B, A, [1, 1], 2, "Color", "white", "Legend", "on"), "One", "Two")
    pyplot.title("Mine")
    figure.Fs = 8000
    figure.MagnitudeDisplay = "Magnitude"
    f, size = figure.axes[0].lines[0].get_data()
    assert_close(size, abs(response(B, A, f / 4000)))
    for analysis, panels in [("freq", 2), ("polezero", 1), ("impulse", 1), ("magnitude", 1)]:
        figure.Analysis = analysis
        figure.canvas.draw()
        assert (len(figure.axes), legend_texts(figure.axes[0])) == (panels, ["One", "Two"])
    assert (figure.Fs, figure.axes[0].get_xlim()[1], pyplot.gca().get_title()) == (8e3, 4e3, "Mine")
    figure.set("NormalizedFrequency", "on", Legend="off", Color=[0, 0, 1], dpi=50)
    assert (figure.axes[0].get_xlim()[1], figure.axes[0].get_legend()) == (1, None)
    assert (figure.get_facecolor(), figure.dpi, pyplot.get_fignums()) == ((0, 0, 1, 1), 50, [1])


def test_a_bad_property_leaves_the_figure_as_it_was():
    figure = ix.fvtool(B, A)
    with pytest.raises(ValueError, match="fs must be above 0"):
        figure.Fs = -1
    with pytest.warns(UserWarning, match="'PhaseUnits' is not"):
        figure.PhaseUnits = "Degrees"
    assert (figure.Fs, len(figure.axes[0].lines)) == (None, 1)


def test_legend_takes_fewer_names_and_properties():
    [ax] = ml.fvtool(B, A, [1, 1], 2, [1, -1], 2).axes
    assert legend_texts(ml.legend("Box", "Hann", "Box", "off").axes[0]) == ["Box", "Hann"]
    ml.legend("One", "Two", "FontSize", 14, "Location", "best")
    assert (legend_texts(ax), ax.get_legend().get_texts()[0].get_fontsize()) == (["One", "Two"], 14)
    ml.legend("off")
    assert ax.get_legend() is None
    ml.legend("show")
    ax.figure.Fs = 8000
    assert (legend_texts(ax), ax.get_legend().get_texts()[0].get_fontsize()) == (["One", "Two"], 14)


@pytest.mark.parametrize("side", ["North", "South", "East", "West", "NorthEast", "SouthWest"])
@pytest.mark.parametrize("own", [False, True])
def test_a_legend_outside_is_beside_the_axes_and_within_the_figure(side, own):
    pyplot.plot([1, 2]) if own else ml.fvtool(B, A)
    figure = ml.legend("A long name", "Location", f"{side}Outside")
    figure.canvas.draw()
    box = figure.axes[0].get_legend().get_window_extent()
    assert not box.overlaps(figure.axes[0].bbox)
    assert figure.bbox.contains(*box.min)
    assert figure.bbox.contains(*box.max)


def test_legend_names_the_current_panel_and_the_users_lines():
    pyplot.subplot(2, 1, 1)
    top = ml.zplane(B, A).axes[0]
    bottom = pyplot.subplot(2, 1, 2)
    pyplot.stem([1, 2]), pyplot.plot([2, 1], "g")
    ml.legend("Samples", "Trend")
    assert (top.get_legend(), legend_texts(bottom)) == (None, ["Samples", "Trend"])
    assert matplotlib.colors.same_color(bottom.get_legend().get_lines()[1].get_color(), "g")


@pytest.mark.parametrize(
    "roots",
    [
        (np.roots([1, 0, -1]), np.roots([1, -0.7, 0.1])),
        (np.roots([1, 0, 1]), [0.5, 0.2]),
        ([1, -1], 0.5),
        (np.roots([1, 1, 1]),),
    ],
)
def test_zplane_warns_where_it_may_be_given_roots(roots):
    with pytest.warns(ix.MatlabQuirkWarning, match=r"zplane\(np.c_\[z\], np.c_\[p\]\)"):
        ml.zplane(*roots)
    _, poles, zeros = ml.zplane(*(np.c_[side] for side in roots)).axes[0].lines
    for line, expected in zip((zeros, poles), roots, strict=False):
        assert_same_roots(line.get_xydata() @ [1, 1j], np.ravel(expected))
    assert_same_roots(ml.zplane([[1, 1]], [[2, -1]]).axes[0].lines[1].get_xydata() @ [1, 1j], [0.5])
