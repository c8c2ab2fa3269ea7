"""The functions that take a signal: linearity, independent columns, and the ends of the signal."""

import warnings
from functools import partial

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import A, B, assert_close

MAY_FALL_BACK = pytest.mark.filterwarnings("ignore:MATLAB's method of filtfilt")

FAMILIES = [(ml.butter,), (ml.cheby1, 1), (ml.cheby2, 50), (ml.ellip, 0.5, 60)]
BANDS = ["low", "high", "bandpass", "stop"]


def random_design(seed, lowest_edge, highest_order):
    """Return z, p and k. Any 16 consecutive seeds cover every family with every type of band."""
    rng = np.random.default_rng(seed)
    design, *ripples = FAMILIES[seed % 4]
    band = BANDS[seed // 4 % 4]
    low = lowest_edge * 10 ** rng.uniform(0, 0.7)
    high = rng.uniform(low + 0.1, 0.9)
    edges = [low, high] if band in ("bandpass", "stop") else rng.choice([low, high])
    return design(int(rng.integers(3, highest_order + 1)), *ripples, edges, band, nargout=3)


def random_sections(seed):
    """Return sos and g, with a band edge that is low enough for the sections' order to matter."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ix.PrecisionWarning)
        return ml.zp2sos(*random_design(seed, 0.004, 7))


def varied_signals(rng, length):
    """Return columns whose levels differ, and which excite the ends of the signal differently."""
    n = np.arange(length)
    w = np.pi * 10 ** rng.uniform(-2.5, 0)
    tone = np.cos(w * n)
    burst = 100 * np.sin(w * n) * np.hanning(length)
    return np.column_stack([tone, burst, 1e-3 * rng.normal(size=length), n > 0, n / length])


def signal_function(name, seed):
    """Return one of the functions under test, as a function of the signal alone."""
    if name == "filtfilt(sos, g)":
        return partial(ml.filtfilt, *random_sections(seed))
    if name == "ctffilt":
        order = 2 if seed % 3 else 4
        return partial(ml.ctffilt, *ml.zp2ctf(*random_design(seed, 0.12, 6), SectionOrder=order))
    b, a = ml.zp2tf(*random_design(seed, 0.12, 3))
    if seed % 3 == 0:
        b, a = ix.iirshiftc(b, a, 0, 0.3)
    if name.startswith("conv"):
        shape = name.split()[1]
        return partial(np.apply_along_axis, partial(ml.conv, v=b, shape=shape), 0)
    return partial(getattr(ml, name), b, a)


@MAY_FALL_BACK
@pytest.mark.parametrize("seed", range(16))
@pytest.mark.parametrize(
    "name",
    ["filter", "ctffilt", "filtfilt", "filtfilt(sos, g)", "conv full", "conv same", "conv valid"],
)
def test_functions_are_linear_and_columns_are_independent(name, seed):
    rng = np.random.default_rng(seed)
    function = signal_function(name, seed)
    x = varied_signals(rng, 3000)
    x.flags.writeable = False
    y = function(x)
    for k in range(x.shape[1]):
        np.testing.assert_allclose(y[:, k], function(x[:, k]), atol=1e-11 * abs(x[:, k]).max())
    weights = rng.normal(size=x.shape[1]) + 1j * rng.normal(size=x.shape[1])
    input_size = abs(x @ weights).max()
    np.testing.assert_allclose(function(x @ weights), y @ weights, rtol=0, atol=1e-9 * input_size)


@pytest.mark.parametrize("seed", range(4))
def test_filter_is_linear_in_its_states_too(seed):
    rng = np.random.default_rng(seed)
    x, zi, weights = rng.normal(size=(50, 4)), rng.normal(size=(3, 4)), rng.normal(size=4)
    together = ml.filter(B, A, x, zi, nargout=2)
    mixed = ml.filter(B, A, x @ weights, zi @ weights, nargout=2)
    for columns, expected in zip(together, mixed, strict=True):
        assert_close(columns @ weights, expected)


class Series:
    """Like a pandas Series, this is not an array or a list, but NumPy can convert it."""

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, dtype)


@pytest.mark.parametrize("container", [tuple, list, np.array, Series, lambda x: [x]])
@pytest.mark.parametrize("name", ["filter", "ctffilt", "filtfilt"])
def test_a_boolean_signal_may_be_in_any_container(name, container):
    step = [k > 5 for k in range(20)]
    y = getattr(ml, name)(B, A, container(step))
    assert_close(y.ravel(), getattr(ml, name)(B, A, np.array(step, float)), 0)


def test_a_loud_channel_does_not_change_a_quiet_one():
    t = np.arange(20000) / 1000
    quiet = np.cos(2 * np.pi * 10 * t)
    loud = 100 * np.sin(2 * np.pi * 10 * t) * np.hanning(20000)
    sos, g = ml.zp2sos(*ml.cheby1(5, 1, [0.5 / 500, 100 / 500], nargout=3))
    expected = g**2 * signal.sosfiltfilt(sos, quiet, padlen=30)
    with pytest.warns(ix.MatlabQuirkWarning, match="transients of"):
        y = ml.filtfilt(sos, g, np.column_stack([quiet, loud]))
    assert_close(y[:, 0], expected, 1e-9)


def test_a_wide_bandpass_has_scipys_transients():
    tone = np.cos(2 * np.pi * 10 * np.arange(20000) / 1000)
    sos, g = ml.zp2sos(*ml.cheby1(5, 1, [0.5 / 500, 100 / 500], nargout=3))
    expected = g**2 * signal.sosfiltfilt(sos, tone, padlen=30)
    with pytest.warns(ix.MatlabQuirkWarning, match='method="sections".*method="cascade"'):
        assert_close(ml.filtfilt(sos, g, tone), expected, 1e-9)
    assert_close(ml.filtfilt(sos, g, tone, method="Cascade"), expected, 1e-9)


def filtfilt_by_rows(sos, x, pad_length):
    for row in sos:
        x = signal.filtfilt(row[:3], row[3:], x, padlen=pad_length)
    return x


def test_matlabs_method_can_be_chosen_for_any_filter():
    x = np.cos(0.06 * np.arange(500))
    sos = signal.butter(5, [1 / 500, 40 / 500], "bandpass", output="sos")
    assert_close(ml.filtfilt(sos, x, method="sections"), filtfilt_by_rows(sos, x, 30), 1e-8)
    with pytest.raises(ValueError, match="method must be 'sections' or 'cascade'; got 'pad'"):
        ml.filtfilt(sos, x, method="pad")


def test_matlabs_method_warns_of_its_rounding_errors():
    sos = signal.butter(8, [0.001, 0.9], "bandstop", output="sos")
    with pytest.warns(ix.PrecisionWarning, match='method="cascade"'):
        ml.filtfilt(sos, np.ones(100), method="sections")


@pytest.mark.parametrize("design", [(3, 0.002, "high"), (4, 0.01, "high"), (5, 0.3, "low")])
def test_ordinary_designs_get_matlabs_method_and_padding(design):
    sos, x = signal.butter(*design, output="sos"), np.cos(0.06 * np.arange(500))
    orders = [np.flatnonzero(abs(row[:3]) + abs(row[3:])).max() for row in sos]
    assert_close(ml.filtfilt(sos, x), filtfilt_by_rows(sos, x, 3 * sum(orders)), 1e-9)


@MAY_FALL_BACK
@pytest.mark.parametrize("seed", range(48))
def test_filtfilt_keeps_the_transients_small(seed):
    rng = np.random.default_rng(seed)
    sos, g = random_sections(seed)
    n = np.arange(3000)
    tones = np.cos(np.outer(n, np.geomspace(0.003, 3, 25)) + rng.uniform(0, 2 * np.pi, 25))
    x = np.column_stack([tones, np.sign(tones[:, ::5]), rng.choice([-1, 1], len(n)), n == 0, n > 0])
    scipys_peak = g**2 * abs(signal.sosfiltfilt(sos, x, axis=0)).max()
    assert abs(ml.filtfilt(sos, g, x)).max() < 10 * max(scipys_peak, 1)  # The documented limit.


@MAY_FALL_BACK
@pytest.mark.parametrize("scale", [1e-100, -3, 1e100])
@pytest.mark.parametrize("design", [(4, 0.2), (5, [0.002, 0.08])])
def test_the_gain_does_not_change_filtfilts_algorithm(design, scale):
    sos, g = ml.zp2sos(*ml.butter(*design, nargout=3))
    x = np.cos(0.06 * np.arange(500))
    assert_close(ml.filtfilt(sos, scale * g, x) / scale**2, ml.filtfilt(sos, g, x), 1e-9)


def test_a_filter_that_decays_very_slowly_runs_as_a_whole_cascade():
    sos = signal.butter(4, 5e-5, "high", output="sos")
    x = np.cos(0.06 * np.arange(500))
    with pytest.warns(ix.MatlabQuirkWarning, match="decays so slowly"):
        assert_close(ml.filtfilt(sos, 1, x), signal.sosfiltfilt(sos, x, padlen=12), 1e-7)


@MAY_FALL_BACK
@pytest.mark.parametrize("ripple", [0.5, 1.5, 3])
def test_negative_frequencies_are_treated_like_positive_ones(ripple):
    sos = ix.sosshiftc(ml.zp2sos(*ml.cheby1(5, ripple, 0.1, nargout=3)), 0, -0.5)
    x = np.exp(-0.45j * np.pi * np.arange(300))
    assert_close(ml.filtfilt(sos, 1, x), ml.filtfilt(sos.conj(), 1, x.conj()).conj())


def test_filtfilt_keeps_rounding_errors_small_in_a_long_cascade():
    sos, g = ml.zp2sos(*ml.butter(60, 0.3, nargout=3))
    tone = np.cos(0.1 * np.arange(6000))
    with pytest.warns(ix.MatlabQuirkWarning, match="rounding errors"):
        assert_close(ml.filtfilt(sos, g, tone)[2900:3100], tone[2900:3100], 1e-11)


def test_filtfilt_warns_of_an_unstable_section():
    sos = [[1, 2, 1, 1, -0.5, 0.1], [1, 2, 1, 1, 0, 1.01]]
    with pytest.warns(ix.UnstableFilterWarning), pytest.warns(ix.MatlabQuirkWarning):
        ml.filtfilt(sos, 1, np.ones(50))


def filtfilt_by_definition(b, a, x, pad_length):
    """Reach each steady state with a long constant input, instead of computing it."""
    y = np.pad(x, pad_length, "reflect", reflect_type="odd")
    for num, den in [(b, a), (np.conj(b), np.conj(a))]:
        y = signal.lfilter(num, den, np.pad(y, (2000, 0), "edge"))[2000:][::-1]
    return y[pad_length:-pad_length]


COMPLEX_B, COMPLEX_A = ix.iirshiftc(B, A, 0, 0.2)
FILTERS = {
    "real": (B, A),
    "a[0] is not 1": (-2.5 * B, -2.5 * A),
    "b is longer": (np.convolve(B, [1, 2, 3]), 4 * A),
    "a is longer": ([2.0], 4 * A),
    "FIR": ([1.0, 2.0, 4.0], [3.0]),
    "complex": (COMPLEX_B, COMPLEX_A),
    "complex b": (COMPLEX_B, 2 * A),
    "complex a[0]": (COMPLEX_B, (1 + 2j) * COMPLEX_A),
}
OFFSET_SIGNAL = 3 - 2j + np.random.default_rng(0).normal(size=60)


@pytest.mark.parametrize("x", [OFFSET_SIGNAL, OFFSET_SIGNAL.real], ids=["complex", "real"])
@pytest.mark.parametrize("name", FILTERS)
def test_filtfilt_starts_each_pass_from_the_steady_state(name, x):
    b, a = FILTERS[name]
    pad_length = 3 * (max(len(b), len(a)) - 1)
    assert_close(ml.filtfilt(b, a, x), filtfilt_by_definition(b, a, x, pad_length))


@pytest.mark.parametrize("shift", [0, 0.05])
def test_filtfilt_starts_each_section_from_the_steady_state(shift):
    sos = ix.sosshiftc(signal.butter(4, 0.3, output="sos"), 0, shift)
    expected = OFFSET_SIGNAL
    for row in sos:
        expected = filtfilt_by_definition(row[:3], row[3:], expected, 12)
    assert_close(ml.filtfilt(sos, 1, OFFSET_SIGNAL), expected)
    assert_close(ml.filtfilt(ml.Biquads(sos * [[2], [-3]], 1), 1, OFFSET_SIGNAL), expected)


@pytest.mark.parametrize("shape", [(30, 0), (1, 30, 0)])
def test_filtfilt_of_no_signals(shape):
    assert ml.filtfilt(B, A, np.zeros(shape)).shape == shape


@pytest.mark.parametrize("special", [1, 1j, np.inf])
@pytest.mark.parametrize("u_length", range(1, 7))
def test_conv_returns_parts_of_the_full_convolution(u_length, special):
    rng = np.random.default_rng(u_length)
    for v_length in range(1, 15):
        u = rng.integers(1, 99, u_length)
        v = np.append(special, rng.integers(1, 99, v_length - 1))
        full = np.convolve(u, v)
        np.testing.assert_array_equal(ml.conv(u, v), full)
        np.testing.assert_array_equal(ml.conv(u, v, "same"), full[v_length // 2 :][:u_length])
        np.testing.assert_array_equal(ml.conv(u, v, "valid"), full[v_length - 1 : u_length])


def test_filter_returns_a_vector_as_the_state_of_one_signal():
    for shape in [(9,), (9, 1), (1, 9)]:
        assert ml.filter(B, A, np.ones(shape), nargout=2)[1].shape == (3,)


def test_an_empty_block_keeps_the_state():
    assert ml.filter(B, A, [], [1, 2, 3], nargout=2)[1].tolist() == [1, 2, 3]


def test_a_first_order_filter_takes_a_vector_with_one_state_for_each_signal():
    y = ml.filter(1, [1, -0.5], np.zeros((2, 3)), [2, 4, 6])
    assert y.tolist() == [[2, 4, 6], [1, 2, 3]]
