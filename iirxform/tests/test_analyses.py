"""fvtool as MATLAB's users call it: properties, scales and analyses."""

import sys

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import A, B, assert_close, assert_same_roots, delay, response

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_property_pairs_and_keywords_give_the_same_plot():
    pairs = "fs", 8000, "ANALYSIS", "Freq", "FrequencyScale", "Log", "MagnitudeDisplay", "Magnitude"
    first = ix.fvtool(B, A, [1, 1], *pairs)
    second = ix.fvtool(
        B, A, [1, 1], fs=8000, analysis="freq", frequency_scale="log", magnitude_display="magnitude"
    )
    for one, other in zip(first.axes, second.axes, strict=True):
        assert (one.get_xscale(), one.get_xlim()[1], len(one.lines)) == ("log", 4000, 2)
        np.testing.assert_array_equal(one.lines[0].get_data(), other.lines[0].get_data())
    assert ix.fvtool(B, A, "step", "Fs", []).axes[0].get_xlabel() == "Samples"


@pytest.mark.parametrize(
    ("args", "options", "message"),
    [
        (("PhaseUnits", "Degrees"), {}, "must be 'Analysis', 'Fs', .*; got 'PhaseUnits'"),
        (("Color", "paisley"), {}, "Color must be a colour"),
        (("Fs", 8000, B), {}, "after the filters"),
        ((), {"PhaseUnits": "Degrees"}, "got 'PhaseUnits'"),
        ((), {"Fs": 1, "fs": 2}, "fs must agree"),
        (("Fs",), {}, "'Fs' must be followed by its value"),
        (("Fs", -1), {}, "fs must be above 0"),
        (("Fs", 1), {"fs": 2}, "fs must agree"),
        (("Analysis", "info"), {}, "Analysis must be 'magnitude', .*'polezero'; got 'info'"),
        ((), {"frequency_scale": "db"}, "frequency_scale must be 'linear' or 'log'"),
    ],
)
def test_bad_properties(args, options, message):
    with pytest.raises(ValueError, match=message):
        ix.fvtool(B, A, *args, **options)
    assert not pyplot.get_fignums()


def test_matlabs_properties_may_be_keywords():
    figure = ix.fvtool(B, A, Fs=8000, Analysis="phase", FrequencyScale="Log", Legend="off")
    [ax] = figure.axes
    assert (ax.get_xscale(), ax.get_xlim()[1], ax.get_ylabel()) == ("log", 4000, "Phase (radians)")
    assert ax.get_legend() is None


def test_filter_analyzer_draws_pairs_tuples_and_taps():
    nums, dens = ml.ellip(3, 0.1, 30, 0.409, "ctf")
    taps = np.array([[1, 2, 3, 2, 0.5, 0.1], [2, 1, 0, 1, 0.2, 0.1]])  # fvtool would see biquads.
    filters = B, A, nums, dens, (nums, dens, 2), taps, 1, B
    figure = ml.filterAnalyzer(
        *filters, FilterNames=["a", "b", "c", "d", "e"], SampleRates=[8000] * 5
    )
    expected = [(B, A), (B, A), (2 * B, A), (np.convolve(*taps), 1), (B, 1)]
    for line, (b, a) in zip(figure.axes[0].lines, expected, strict=True):
        f, level = line.get_data()
        assert_close(10 ** (level / 20), abs(response(b, a, f / 4000)))
    assert [text.get_text() for text in figure.axes[0].get_legend().get_texts()] == list("abcde")


@pytest.mark.parametrize(
    ("span", "limits"), [("centered", (-1, 1)), ("TwoSided", (0, 2)), ("onesided", (0, 1))]
)
@pytest.mark.parametrize("filter_", [(B, A), ix.iirshiftc(B, A, 0, -0.4)])
def test_filter_analyzer_draws_the_frequency_range(filter_, span, limits):
    [ax] = ml.filterAnalyzer(*filter_, FrequencyRange=span).axes
    w, level = ax.lines[0].get_data()
    assert ax.get_xlim() == (w[0], w[-1]) == limits
    assert_close(10 ** (level / 20), abs(response(*filter_, w)))


@pytest.mark.parametrize(
    "analysis", ["magnitude", "Phase", "groupdelay", "impulse", "step", "polezero"]
)
def test_filter_analyzer_draws_as_fvtool_does(analysis):
    [ours] = ml.filterAnalyzer(B, A, "Analysis", analysis, SampleRates=100).axes
    [same] = ix.fvtool(B, A, analysis=analysis.replace("group", "grp"), fs=100).axes
    for line, other in zip(ours.lines, same.lines, strict=True):
        np.testing.assert_array_equal(line.get_data(), other.get_data())


@pytest.mark.parametrize(
    ("args", "options", "message"),
    [
        ((), {}, "at least one filter"),
        ((B, A, 8000), {}, "a gain, a filter, or a sample rate"),
        ((B, A), {"FilterNames": ["a", "b"]}, "FilterNames must name each of the 1"),
        ((B, A, B, A), {"SampleRates": [1, 2]}, "SampleRates must be one rate"),
        ((B, A), {"SampleRates": [1, 1]}, "SampleRates must be one rate"),
        ((B, A), {"SampleRates": -1}, "SampleRates must be above 0"),
        ((B, A), {"Analysis": "info"}, "Analysis must be 'magnitude', 'phase', 'groupdelay'"),
        ((B, A, "FrequencyRange", "half"), {}, "FrequencyRange must be 'auto', 'onesided'"),
        ((B, A, "NFFT", 512), {}, "got 'NFFT'"),
    ],
)
def test_filter_analyzer_rejects(args, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ml.filterAnalyzer(*args, **options)
    assert not pyplot.get_fignums()


@pytest.mark.parametrize(("display", "power"), [("Magnitude", 1), ("Magnitude squared", 2)])
def test_magnitude_displays(display, power):
    [ax] = ix.fvtool(B, A, "MagnitudeDisplay", display).axes
    w, values = ax.lines[0].get_data()
    assert_close(values, abs(response(B, A, w)) ** power)
    assert (ax.get_ylabel(), *np.round(ax.get_ylim())) == (display, 0, 1)


@pytest.mark.parametrize(
    ("b", "phase_factor"),
    [(signal.firwin(31, 0.3), 1), (-signal.firwin(30, 0.3), 1), ([1, 2, 0, -2, -1], 1j)],
)
def test_zero_phase_keeps_the_sign(b, phase_factor):
    w, values = ix.fvtool(b, magnitude_display="Zero-phase").axes[0].lines[0].get_data()
    assert_close(values, response(b, 1, w) / delay(w * (len(b) - 1) / 2) / phase_factor)


@pytest.mark.parametrize("pass_axes", [False, True])
def test_freq_is_magnitude_and_phase(pass_axes):
    figure = ix.fvtool(
        B, A, analysis="freq", ax=pyplot.figure().add_subplot() if pass_axes else None
    )
    above, below = ix.fvtool(B, analysis="freq", ax=figure.axes[0]).axes
    w, level = above.lines[0].get_data()
    assert_close(10 ** (level / 20), abs(response(B, A, w)))
    w, phase = below.lines[0].get_data()
    assert_close(np.exp(1j * phase) * abs(response(B, A, w)), response(B, A, w))
    assert [line.get_color() for line in above.lines] == [line.get_color() for line in below.lines]


@pytest.mark.parametrize("output", ["ba", "sos", "zpk"])
def test_impulse_and_step(output):
    design = signal.ellip(3, 0.1, 30, 0.409, output=output)
    n, h = ix.fvtool(design, analysis="impulse").axes[0].lines[0].get_data()
    assert len(n) == int(np.log(5e-5) / np.log(abs(np.roots(A)).max()))
    assert_close(h, signal.lfilter(B, A, n == 0))
    t, step = ix.fvtool(design, analysis="step", fs=10).axes[0].lines[0].get_data()
    assert_close(t, n / 10)
    assert_close(step, signal.lfilter(B, A, np.ones(len(n))))


def test_a_complex_response_in_time_shows_both_parts():
    real, imaginary = ix.fvtool([1, 2j], analysis="impulse").axes[0].lines
    assert (list(real.get_ydata()), list(imaginary.get_ydata())) == ([1, 0], [0, 2])


def test_a_hum_notch_is_readable_on_the_log_axis():
    sos = ix.soslp2bs(signal.butter(2, 0.5, output="sos"), 12000, [45, 55], fs=48000)
    [ax] = ix.fvtool(sos, "Fs", 48000, "FrequencyScale", "log").axes
    f, level = ax.lines[0].get_data()
    assert ax.get_xlim() == pytest.approx((1, 24000))
    assert ax.get_ylim()[0] < -60
    assert np.diff(np.log10(f)).max() < 0.01
    assert np.interp([45, 55], f, level) == pytest.approx(-3.01, abs=0.05)


def test_nargout_0_plots_the_values_that_are_otherwise_returned():
    above, below = ml.freqz(B, A, 64, "whole", 8000, nargout=0).axes
    h, f = ml.freqz(B, A, 64, "whole", 8000)
    assert_close(above.lines[0].get_xdata(), f)
    assert_close(10 ** (above.lines[0].get_ydata() / 20), abs(h))
    assert (below.get_xlabel(), above.get_legend()) == ("Frequency (Hz)", None)
    for call in (ml.grpdelay, ml.impz):
        [ax] = call(B, A, 20, 100, nargout=0).axes
        assert_close(ax.lines[0].get_data()[::-1], call(B, A, 20, 100))


def test_zplane_takes_rows_as_coefficients_and_columns_as_roots():
    z, p, _ = ml.ellip(3, 0.1, 30, 0.409, nargout=3)
    for args, roots in [
        ((B, A), (z, p)),
        ((B[None], A[None]), (z, p)),
        ((z, p), (z, p)),
        (([[0.5], [2]], [[0.1]]), ([0.5, 2], [0.1])),
        (([1, -0.5],), ([0.5], [0])),
        ((-1, 0.5), ([-1], [0.5])),
        (([], [0.5, 0.2]), ([], [0.5, 0.2])),
    ]:
        _, poles, zeros = ml.zplane(*args).axes[0].lines
        for line, expected in zip((zeros, poles), roots, strict=True):
            assert_same_roots(line.get_xydata() @ [1, 1j], expected)
    with pytest.raises(ValueError, match="not supported"):
        ml.zplane(signal.butter(4, 0.3, output="sos"), 0.5)


@pytest.mark.parametrize("analysis", ["magnitude", "freq", "impulse", "polezero"])
def test_legend_names_the_filters(analysis):
    figure = ml.fvtool(B, A, [1, 1j], 1, "Analysis", analysis)
    for args, names in [
        ((figure, "One", "_two"), ["One", "_two"]),
        ((["a", "b"], "Location", "SouthWest"), ["a", "b"]),
    ]:
        assert ml.legend(*args) is figure
        legend = figure.axes[0].get_legend()
        assert [text.get_text() for text in legend.get_texts()] == names
        assert len({line.get_color() for line in legend.get_lines()}) == 2
    with pytest.raises(ValueError, match=r"names must be at most.* 2"):
        ml.legend(figure, "One", "Two", "Three")


def test_legend_needs_a_plot():
    with pytest.raises(ValueError, match="with a plot in it"):
        ml.legend("One")
    with pytest.raises(TypeError, match="must be a Figure"):
        ml.legend(3, "One")
    assert not pyplot.get_fignums()
    pyplot.plot([1, 2])
    assert ml.legend("Input").axes[0].get_legend().get_texts()[0].get_text() == "Input"


@pytest.mark.parametrize(
    "draw",
    [
        lambda: ml.zplane(B, A),
        lambda: ml.freqz(B, A, nargout=0),
        lambda: ml.grpdelay(B, A, nargout=0),
        lambda: ml.impz(B, A, nargout=0),
        lambda: ml.freqs(1, [1, 1], nargout=0),
        lambda: ml.legend("One"),
    ],
)
def test_drawing_without_matplotlib_gives_an_install_hint(monkeypatch, draw):
    with monkeypatch.context() as patch:
        for name in list(sys.modules):
            if name.partition(".")[0] == "matplotlib":
                patch.setitem(sys.modules, name, None)
        with pytest.raises(ImportError, match=r'pip install "\.\[plot\]"'):
            draw()
