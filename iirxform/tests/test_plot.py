import io
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix

from .helpers import A, B, assert_close, response

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    pyplot.close("all")  # Another test in the same process may have left a figure open.
    yield
    pyplot.close("all")


def traces(*filters, **options):
    return [line.get_data() for line in ix.fvtool(*filters, **options).axes[0].lines]


def test_every_way_of_giving_a_filter_draws_its_magnitude():
    b, a = signal.ellip(5, 0.1, 40, 0.3)
    lines = traces(
        b, a, signal.tf2sos(b, a), (b, a), signal.tf2zpk(b, a), b[None], a[None], tuple(b), tuple(a)
    )
    assert len(lines) == 6
    for w, level in lines:
        assert (w[0], w[-1]) == (0, 1)
        assert_close(10 ** (level / 20), abs(response(b, a, w)))
    assert len(traces(signal.butter(2, 0.3, output="sos"), b, a, (b, a), b)) == 4


def test_labels_axes_and_settings():
    before, ax = dict(matplotlib.rcParams), pyplot.figure().subfigures(1, 2)[0].add_subplot()
    figure = ix.fvtool(B, A, *ix.iirshiftc(B, A, 0, 0.5), fs=8000, labels=["_a", r"$\nope$"], ax=ax)
    assert type(figure) is pyplot.Figure
    assert ax.get_xlim() == (-4000, 4000)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Frequency (Hz)", "Magnitude (dB)")
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["_a", r"$\nope$"]
    figure.savefig(io.BytesIO())
    assert dict(matplotlib.rcParams) == before


def test_a_narrow_notch_shows_its_depth():
    sos = ix.soslp2bs(signal.cheby2(4, 60, 0.5, output="sos"), 12000, [49, 51], fs=48000)
    [ax] = ix.fvtool(sos, fs=48000).axes
    f, level = ax.lines[0].get_data()
    assert ax.get_ylim()[0] < -60
    assert level[abs(f - 50) < 0.3].max() == pytest.approx(-60, abs=0.2)


def test_the_axis_stays_readable_beside_exact_zeros():
    for prototype in [(B, A), signal.butter(8, 0.2), ([1, 1], 1), signal.iirnotch(50, 25, 48000)]:
        [ax] = ix.fvtool(*prototype).axes
        assert 30 < np.ptp(ax.get_ylim()) < 130
        assert np.isfinite(ax.lines[0].get_ydata()).all()


def test_phase_and_group_delay():
    [(w, phase)] = traces(B, A, analysis="phase")
    assert_close(np.exp(1j * phase[w < 0.7]), np.exp(1j * np.angle(response(B, A, w[w < 0.7]))))
    [(w, delay)] = traces(B, A, analysis="grpdelay")
    assert_close(delay[w < 0.6], signal.group_delay((B, A), np.pi * w[w < 0.6])[1], 1e-8)
    for taps in (31, 301):
        [(_, delay)] = traces(signal.firwin(taps, 0.3), analysis="grpdelay")
        np.testing.assert_allclose(delay, (taps - 1) / 2, rtol=1e-4)


def test_poles_and_zeros():
    _, poles, zeros = traces([0, 1, 0.5], [1, -0.25], analysis="polezero")
    assert (sorted(poles[0]), list(zeros[0])) == ([0, 0.25], [-0.5])


def test_the_mapping_picture():
    mapping = ix.allpasslp2bp(0.5, [0.5, 0.75])
    middle, _, below = ix.plot_mapping(B, A, *mapping, marks=0.5).axes
    w, sources = middle.lines[0].get_data()
    assert_close(sources, abs(np.angle(response(*mapping, w))) / np.pi)
    expected = abs(response(*ix.iirftransf(B, A, *mapping), w))
    assert_close(10 ** (below.lines[0].get_ydata() / 20), expected)
    assert_close([line.get_xdata()[0] for line in below.lines[1:]], [0.5, 0.75])


def test_bad_input():
    with pytest.raises(ValueError, match="labels must name each of the 1"):
        ix.fvtool(B, A, labels=["a", "b"])
    with pytest.raises(ValueError, match="analysis must be"):
        ix.fvtool(B, A, analysis="noisepower")
    with pytest.raises(TypeError, match="at least one"):
        ix.fvtool()
    with pytest.raises(ValueError, match="one second-order section, or a b"):
        ix.fvtool(np.ones((1, 6)), 1)
    assert not pyplot.get_fignums()


def test_without_matplotlib_every_fvtool_gives_the_install_hint():
    code = """
import sys
sys.modules["matplotlib"] = None
import iirxform as ix
for call in [
    lambda: ix.plot_mapping([1, 1], 2, [0, 1], 1),
    lambda: ix.fvtool([1, 1], 2),
    lambda: ix.fvtool([1, 1], 2, "Color", "white"),
    lambda: ix.plot.fvtool([1, 1], 2),
    lambda: ix.matlab.fvtool([1, 1], 2),
]:
    try:
        call()
    except ImportError as error:
        print(error)
"""
    messages = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    assert messages == [messages[0]] * 5
    assert 'pip install ".[plot]"' in messages[0]


@pytest.mark.parametrize("order", [1, 2, 5])
def test_unpacked_zpk_and_lists_draw_the_intended_filter(order):
    b, a = signal.butter(order, 0.6, "high")
    zpk = ix.zpklp2hp(*signal.butter(order, 0.3, output="zpk"), 0.3, 0.6)
    sos = signal.butter(order, 0.6, "high", output="sos")
    gain, monic = sos[0, 0], sos.copy()
    monic[0, :3] /= gain
    for count, filters in [
        (1, zpk),
        (3, (*zpk, *zpk, b, a)),
        (1, [[b, a]]),
        (2, ([b, a], [b, a])),
        (2, ([b, a], b, a)),
        (1, [list(zpk)]),
        (1, [sos.tolist()]),
        (1, [(monic, gain)]),
    ]:
        lines = traces(*filters)
        assert len(lines) == count
        for w, level in lines:
            assert_close(10 ** (level / 20), abs(response(b, a, w)))


def test_section_matrices_may_be_lists():
    sos = signal.butter(4, 0.3, output="sos")
    [(w, level)] = traces(sos[:, :3].tolist(), sos[:, 3:].tolist())
    assert_close(10 ** (level / 20), abs(response(*signal.butter(4, 0.3), w)))


@pytest.mark.parametrize(
    "filters",
    [
        ([-1], [0.5], 0.25),
        (B, A, 8000),
        (np.array([B, A]),),
        (np.array(signal.butter(5, 0.3)),),
        ([2 * B, 2 * A],),
        (signal.butter(4, 0.3, output="sos"), 0.5),
    ],
)
def test_ambiguous_arguments_are_an_error(filters):
    with pytest.raises(ValueError, match=r"filters must not be ambiguous.*as a tuple"):
        ix.fvtool(*filters)


def test_a_real_filters_phase_is_the_same_beside_a_complex_one():
    b, a = signal.butter(8, 0.3)
    [(w, alone)] = traces(b, a, analysis="phase")
    (v, beside), _ = traces(b, a, *ix.iirshiftc(b, a, 0, 0.5), analysis="phase")
    assert alone[0] == pytest.approx(0, abs=1e-12)
    assert_close(np.interp(w[w < 0.9], v, beside), alone[w < 0.9], 1e-4)
    assert_close(np.interp(-w[w < 0.9], v, beside), -alone[w < 0.9], 1e-4)


@pytest.mark.parametrize("output", ["sos", "zpk"])
def test_phase_and_delay_continue_through_a_deep_stopband(output):
    design = signal.butter(8, 100, fs=48000, output=output)
    poles = signal.butter(8, 100, fs=48000, output="zpk")[1][:, None]
    [(w, delay)] = traces(design, analysis="grpdelay")
    x = np.exp(-1j * np.pi * w)
    assert (w[0], w[-1]) == (0, 1)
    assert_close(delay, 4 + (poles * x / (1 - poles * x)).real.sum(axis=0), 1e-9)
    [(w, phase)] = traces(design, analysis="phase")
    assert w[-1] > 0.999
    assert phase[-1] == pytest.approx(-4 * np.pi, abs=1e-3)


def test_a_second_call_keeps_the_first():
    ax = pyplot.figure().add_subplot()
    ax.plot([0, 1], [-3, -3], label="Limit")
    ix.fvtool(100 * B, A, ax=ax)
    ix.fvtool(B / 100, A, ax=ax)
    ix.fvtool(B, A, ax=ax, labels="_third")
    texts = [text.get_text() for text in ax.get_legend().get_texts()]
    assert texts == ["Filter 1", "Filter 2", "_third", "Limit"]
    assert ax.get_ylim()[0] < -70
    assert ax.get_ylim()[1] > 40


def test_an_error_opens_no_figure():
    for call in [
        lambda: ix.fvtool(np.ones(3000), analysis="polezero"),
        lambda: ix.fvtool(1, np.arange(3000.0, 0, -1)),
        lambda: ix.fvtool(B, A, fs=0),
        lambda: ix.plot_mapping(B, A, [1, 2], [1, 0.1]),
    ]:
        with pytest.raises(ValueError, match="must"):
            call()
    assert not pyplot.get_fignums()


@pytest.mark.parametrize("style", ["default", "dark_background"])
def test_guides_stand_out_from_the_background(style):
    with pyplot.style.context(style):
        below = ix.plot_mapping(B, A, *ix.allpasslp2lp(0.5, 0.3), marks=0.5).axes[2]
    colours = map(matplotlib.colors.to_rgb, [below.lines[1].get_color(), below.get_facecolor()])
    assert np.ptp(np.mean(list(colours), axis=1)) > 0.7


def filter_bank(count):
    edges = np.geomspace(0.001, 0.9, count + 1)
    return [signal.butter(1, edges[k : k + 2], "bandpass") for k in range(count)]


def assert_readable(ax, share_of_height):
    figure = ax.figure
    figure.draw_without_rendering()
    legend = ax.get_legend().get_window_extent()
    assert all(figure.bbox.contains(*corner) for corner in legend.corners())
    assert not legend.overlaps(ax.bbox)
    assert ax.bbox.height > share_of_height * figure.bbox.height
    assert ax.bbox.width > 0.45 * figure.bbox.width


@pytest.mark.parametrize(("analysis", "share_of_height"), [("magnitude", 0.8), ("freq", 0.4)])
@pytest.mark.parametrize("count", [10, 30, 100])
def test_many_filters_stay_readable(count, analysis, share_of_height):
    ax = ix.fvtool(*filter_bank(count), analysis=analysis).axes[0]
    assert_readable(ax, share_of_height)
    assert len({line.get_color() for line in ax.lines}) == count
    names = [text.get_text() for text in ax.get_legend().get_texts()]
    assert (names[0], names[-1]) == ("Filter 1", f"Filter {count}")
    title = ax.get_legend().get_title().get_text()
    assert title == ("" if count <= 30 else f"{len(names)} of {count} filters")


def test_many_long_labels_stay_readable_on_the_callers_axes():
    ax = pyplot.subplots(2, 1)[1][0]
    ix.fvtool(*filter_bank(30), labels=[f"Third-octave band {k}" for k in range(30)], ax=ax)
    assert_readable(ax, 0.35)
