"""A filter with a correct response must also filter signals accurately, or cause a warning."""

import re
import warnings

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import A, B, assert_close

matplotlib.use("agg")

NOISE = np.random.default_rng(0).normal(size=8000)
TAPS = signal.firwin(161, 0.25)
WIDE = signal.butter(20, [0.01, 0.6], "stop", output="zpk")


def filter_by_fft(z, p, k, x, power=1):
    """Filter in the frequency domain, where the order of the sections does not matter."""
    size = 1 << 17
    h = signal.freqz_zpk(z, p, k, size, whole=True)[1]
    return np.fft.ifft(np.fft.fft(x, size) * (h if power == 1 else abs(h) ** 2)).real[: len(x)]


def run_suggested_call(call, *args, **names):
    """Return the result that causes a warning, and the result of the call that it suggests."""
    with pytest.warns(
        ix.PrecisionWarning, match="cannot be run accurately in this order"
    ) as caught:
        noisy = call(*args, nargout=1)
    text = re.search(r"instead: (.*)\.", str(caught[0].message))[1]
    return noisy, eval(text, vars(ml) | {"iirxform": ix} | names)


def test_tf2sos_suggests_a_better_order_for_a_long_fir_filter():
    noisy, sos = run_suggested_call(ml.tf2sos, TAPS, 1, b=TAPS, a=1)
    assert_close(signal.sosfilt(sos, NOISE), signal.lfilter(TAPS, 1, NOISE))
    assert_close(ml.impz(noisy, 161, nargout=1), TAPS)
    step = ml.fvtool(noisy, "step").axes[0].lines[0].get_ydata()
    assert_close(step[:150], TAPS.cumsum()[:150])
    pyplot.close("all")


@pytest.mark.parametrize(
    "roots",
    [
        WIDE,
        signal.butter(14, [0.01, 0.6], "stop", output="zpk"),
        signal.cheby1(60, 1, 0.3, output="zpk"),
    ],
)
def test_zp2sos_suggests_a_better_order(roots):
    noisy, sos = run_suggested_call(ml.zp2sos, *roots, **dict(zip("zpk", roots, strict=True)))
    expected = filter_by_fft(*roots, NOISE)
    assert abs(signal.sosfilt(noisy, NOISE) - expected).max() > 1e-3
    assert_close(signal.sosfilt(sos, NOISE), expected, 1e-9)
    assert_close(ml.impz(noisy, 500, nargout=1), filter_by_fft(*roots, np.eye(500)[0]), 1e-9)


@pytest.mark.parametrize("seed", range(40))
def test_ordinary_designs_cause_no_warning(seed):
    rng = np.random.default_rng(seed)
    edges = np.sort(rng.uniform([0.02, 0.3], [0.2, 0.8]))[: 1 + seed % 4 // 2]
    band = ["low", "high", "bandpass", "stop"][seed % 4]
    design, *ripples = [(ml.butter,), (ml.cheby1, 1), (ml.ellip, 1, 60)][seed % 3]
    roots = design(int(rng.integers(2, 9)), *ripples, edges, band, nargout=3)
    sos = ml.zp2sos(*roots, nargout=1)
    assert_close(signal.sosfilt(sos, NOISE), filter_by_fft(*roots, NOISE), 1e-6)


@pytest.mark.parametrize("call", [ml.filter, ml.filtfilt])
def test_an_unstable_filter_is_reported(call):
    b, a = signal.butter(6, [0.001, 0.08], "bandpass")
    with pytest.warns(ix.UnstableFilterWarning, match="radius 1.0") as caught:
        call(b, a, NOISE[:2000])
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"a must be stable.*the filter is unstable"):
        call(b, a, np.tile(NOISE, 40))
    for den in (np.r_[1, np.zeros(999), 1.01], np.r_[1, 0.5, np.zeros(998), 1.01]):
        with pytest.warns(ix.UnstableFilterWarning):
            call(1, den, NOISE)


def test_a_stable_filter_with_large_rounding_errors_warns():
    b, a = signal.butter(10, 0.02)
    with pytest.warns(ix.PrecisionWarning, match=r"\(b, a\) cannot run"):
        y = ml.filter(b, a, NOISE)
    assert abs(y - signal.lfilter(3 * b, a, NOISE) / 3).max() > 1e-4


@pytest.mark.parametrize(("order", "edge"), [(4, 0.00017), (6, 0.0033), (3, 0.000013)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_steady_input_with_large_rounding_errors_warns(order, edge, sign):
    b, a = (side * sign ** np.arange(order + 1) for side in signal.butter(order, edge))
    with pytest.warns(ix.PrecisionWarning, match=r"\(b, a\) cannot run"):
        ml.filter(b, a, sign ** np.arange(1000))


@pytest.mark.parametrize("den", [[1, -1, 0], [1, 1, 0], [1, -2 * np.cos(0.3), 1]])
@pytest.mark.parametrize("position", [0, 8])
def test_a_marginal_section_does_not_hide_a_noisy_order(den, position):
    sos = signal.butter(8, [0.001, 0.9], "bandstop", output="sos")
    sos = np.insert(sos, position, [1, 0, 0, *den], axis=0)
    with pytest.warns(ix.PrecisionWarning, match="in this order"):
        ml.ctffilt(sos[:, :3], sos[:, 3:], NOISE)


@pytest.mark.parametrize("step", [1, -1])
def test_a_noisy_section_and_an_unstable_one_do_not_hide_each_other(step):
    b, a = signal.butter(10, 0.02)
    rows = np.array([b, np.eye(11)[0]])[::step], np.array([a, [1, -1.001] + [0] * 9])[::step]
    with pytest.warns(ix.UnstableFilterWarning):
        ml.ctffilt(*rows, NOISE)
    with pytest.warns(ix.PrecisionWarning):
        ml.impz(*rows, 100)


@pytest.mark.parametrize("shape", [(3,), (2, 3), (1,)])
@pytest.mark.parametrize("call", [ml.filter, ml.ctffilt])
def test_an_empty_block_keeps_the_state(call, shape):
    x = NOISE[: 20 * np.prod(shape)].reshape(20, *shape)
    head, state = call(B, A, x[:8], nargout=2)
    empty, same_state = call(B, A, x[:0], zi=state, nargout=2)
    np.testing.assert_array_equal(same_state, state)
    tail = call(B, A, x[8:], zi=same_state)
    assert_close(np.concatenate([head, empty, tail]), signal.lfilter(B, A, x, axis=0))


@pytest.mark.parametrize(
    "a",
    [
        [1, -1],
        np.poly([1, 1, 1, 1]),
        [1, -1.9, 0.9],
        [1, -2 * np.cos(0.3), 1],
        np.r_[1, np.zeros(4799), -1],
        np.convolve(np.r_[1, np.zeros(99), -1], [1, -0.5]),
    ],
)
def test_a_pole_on_the_circle_causes_no_warning(a):
    assert_close(ml.filter(1, a, NOISE), signal.lfilter([1], a, NOISE))


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_nan_and_inf_propagate(value):
    x = [1, 2, value, 3, 4, 5]
    expected = [1, 3, value, value, 7, 9]
    np.testing.assert_array_equal(ml.filter([1, 1], 1, x), expected)
    np.testing.assert_array_equal(ml.conv(x, [1, 1]), [*expected, 5])
    head, zf = ml.filter(B, A, x[:3], nargout=2)
    assert np.isfinite([*head, *ml.filter(B, A, x[3:], zf)]).tolist() == [True] * 2 + [False] * 4


@pytest.mark.parametrize("dim", [1, 2])
def test_dim_runs_along_a_vector(dim):
    assert_close(ml.filter(B, A, NOISE, [], dim), signal.lfilter(B, A, NOISE))


@pytest.mark.parametrize("order", [2, 5, 8])
def test_filtfilt_runs_each_section_forward_and_backward(order):
    sos, g = ml.zp2sos(*ml.cheby1(order, 1, 0.3, nargout=3))
    expected = x = NOISE.reshape(-1, 2)
    for row in sos:
        expected = signal.filtfilt(row[:3], row[3:], expected, axis=0, padlen=3 * order)
    assert_close(ml.filtfilt(sos, g, x), g**2 * expected)
    assert_close(ml.filtfilt(sos, [2, g / 2][: len(sos)] if order > 2 else g, x), g**2 * expected)


@pytest.mark.parametrize(
    "roots",
    [
        WIDE,
        signal.butter(4, [0.01, 0.6], "stop", output="zpk"),
        signal.butter(8, [0.016, 0.06], "bandpass", output="zpk"),
        signal.cheby1(20, 1, 0.3, output="zpk"),
    ],
)
def test_filtfilt_on_sections_that_cannot_run_one_by_one(roots):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ix.PrecisionWarning)
        sos, g = ml.zp2sos(*roots)
    x = np.tile(NOISE, 3)
    with pytest.warns(ix.MatlabQuirkWarning, match="whole cascade"):
        y = ml.filtfilt(sos, g, x)
    assert abs(y).max() < 10
    assert_close(y[11000:13000], filter_by_fft(*roots, x, power=2)[11000:13000], 1e-7)
