"""Cascaded transfer functions: their conversions, designs and responses, and ctffilt."""

import re

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import CIRCLE, assert_close, assert_same_roots, delay, ratio, zpk_ratio

B = np.array([[1, 2, 1], [0.5, 0, -0.5], [1, 1, 0]])
A = np.array([[1, -0.5, 0.3], [2, 0.4, 1], [1, -0.2, 0]])
G = np.array([2, -3, 0.5, -0.1])
X = np.random.default_rng(0).normal(size=60)
DESIGNS = [("butter",), ("cheby1", 1), ("cheby2", 50), ("ellip", 0.5, 60)]
BANDS = [(0.3, "low"), (0.3, "high"), ([0.02, 0.7], "bandpass"), ([0.3, 0.4], "stop")]


def ctf_ratio(nums, dens, x):
    return np.prod([ratio(b, a, x) for b, a in zip(nums, dens, strict=True)], axis=0)


def expand(rows):
    product = np.ones(1)
    for row in rows:
        product = np.convolve(product, row)
    return product


def run_by_definition(nums, dens, x, state):
    """Return the output and the state of transposed direct form II, one sample at a time."""
    order = state.shape[1]
    state = np.pad(state, [(0, 0), (0, 1)]).astype(complex)
    y = []
    for value in x:
        for b, a, s in zip(nums, dens, state, strict=True):
            b, a = (np.pad(terms / a[0], (0, order + 1 - len(terms))) for terms in (b, a))
            value, before = b[0] * value + s[0], value
            s[:-1] = s[1:] + b[1:] * before - a[1:] * value
        y.append(value)
    return np.array(y), state[:, :-1].ravel()


@pytest.mark.parametrize("kind", [float, complex])
@pytest.mark.parametrize("widths", [(3, 3), (5, 5), (2, 3), (3, 1), (1, 4), (6, 1), (2, 2), (1, 3)])
def test_ctffilt_follows_the_definition(widths, kind):
    rng = np.random.default_rng(sum(widths))
    nums, dens = (0.3 * rng.uniform(-1, 1, (3, width)).astype(kind) for width in widths)
    dens[:, 0] += 2 + (0.7j if kind is complex else 0)
    state = rng.normal(size=(3, max(widths) - 1))
    for array in (nums, dens, state):
        array.flags.writeable = False
    y, zf = ml.ctffilt(nums, dens, X, state.ravel(), nargout=2)
    expected = run_by_definition(nums, dens, X, state)
    assert y.dtype == kind
    assert_close(y, expected[0], 1e-14)
    assert_close(zf, expected[1], 1e-14)


@pytest.mark.parametrize("transform", [lambda b, a: (b, a), lambda *f: ix.iirshift(*f, 0.3, 0.5)])
class TestStates:
    def test_blocks_join_up(self, transform):
        ctf, x = transform(B, A), X.reshape(10, 3, 2)
        first, zf = ml.ctffilt(*ctf, x[:4], nargout=2)
        assert zf.shape == (3 * (ctf[1].shape[1] - 1), 3, 2)
        assert_close(np.vstack([first, ml.ctffilt(*ctf, x[4:], zi=zf)]), ml.ctffilt(*ctf, x), 1e-14)

    def test_one_state_serves_all_sections_and_signals(self, transform):
        ctf, x = transform(B, A), X.reshape(12, 5)
        state = np.arange(1.0, ctf[1].shape[1])
        expected = ml.ctffilt(*ctf, x, np.tile(state[:, None], (3, 5)))
        for zi in (state, state[:, None], np.tile(state, 3), np.tile(state[:, None], 5)):
            assert_close(ml.ctffilt(*ctf, x, zi), expected, 0)

    def test_dimension(self, transform):
        ctf, x = transform(B, A), X.reshape(12, 5)
        y, zf = ml.ctffilt(*ctf, x, nargout=2)
        for found in (
            ml.ctffilt(*ctf, x.T, Dimension=2, nargout=2),
            ml.ctffilt(*ctf, x.T, [], "dimension", 2, nargout=2),
        ):
            assert_close(found[0], y.T, 0)
            assert_close(found[1], zf, 0)
        assert_close(ml.ctffilt(*ctf, x[:, :1].T), y[:, :1].T, 0)

    def test_an_empty_signal_keeps_the_state(self, transform):
        ctf = transform(B, A)
        state = np.arange(3.0 * (ctf[1].shape[1] - 1))
        y, zf = ml.ctffilt(*ctf, [], state, nargout=2)
        assert (y.shape, zf.tolist()) == ((0,), state.tolist())


@pytest.mark.parametrize(
    "ctf",
    [
        ml.ellip(5, 1, 60, [0.2, 0.4], "ctf"),
        ix.iirshiftc(*ml.butter(4, [0.2, 0.4], "stop", "ctf"), 0, 0.3),
        ([[0, 0, 1, 2, 0], [1, 4, 6, 4, 1]], [[2, 1], [1, 0]]),
        ([[1j, 0, 0, 0, 1], [1, 1, 1, 1, 1]], 3),
        (2, [[1, 0, 0, 0, 0.5], [3, 0, 0, 0, 0]]),
        (2 + 0j, [[1, 0, 0, 0, 0.5], [3, 0, 0, 0, 0]]),
        ([[1e-200, 1, 1, 1, 1e-200]], [[1, 0.5]]),
        ([[0, 0, 0, 0, 0]], [[1, 0.5]]),
    ],
)
def test_factoring_for_a_long_signal_keeps_the_output(ctf):
    x = np.random.default_rng(0).normal(size=(60_000, 2))
    direct, _ = ml.ctffilt(*ctf, x, nargout=2)
    y = ml.ctffilt(*ctf, x)
    assert y.dtype == direct.dtype
    assert_close(y, direct, 1e-12)


def test_vectors_are_one_section_and_a_scalar_applies_to_every_section():
    assert_close(ml.ctffilt(B[0], A[0], X), signal.lfilter(B[0], A[0], X))
    assert_close(ml.ctffilt(2, A, X), signal.lfilter([8], expand(A), X))
    assert_close(ml.ctffilt(B, 2, X), signal.lfilter(expand(B), [8], X))
    assert ml.ctffilt(3, 2, 4) == 6


@pytest.mark.parametrize("rows", [2, 3])
@pytest.mark.parametrize("overall", [0.1, -0.1, 2j, 0])
def test_the_gains_multiply_the_output(rows, overall):
    nums, dens, gains = B[:rows], A[:rows], np.append(G[:rows], overall)
    y = signal.lfilter(expand(nums), expand(dens), X)
    assert_close(ml.ctffilt((nums, dens), X), y)
    assert_close(ml.ctffilt((nums, dens, overall), X), overall * y)
    assert_close(ml.ctffilt([nums, dens, gains], X), gains.prod() * y)


def test_an_overall_gain_is_spread_evenly():
    sos = np.hstack([B, A])
    assert_close(ml.sos2ctf(sos, -8)[0], [[2], [2], [-2]] * B, 1e-15)
    assert_close(ml.sos2ctf(sos[:2], -4)[0], [[2], [-2]] * B[:2], 1e-15)
    assert_close(ml.sos2ctf((sos, [1, 2, 3, 8]))[0], [[2], [4], [6]] * B, 1e-15)
    assert_close(ml.sos2ctf(sos), (B, A), 0)


def test_ctffilt_has_the_warnings_of_filter():
    with pytest.warns(ix.UnstableFilterWarning, match="radius 1.1"):
        ml.ctffilt(1, [[1, 0.5], [1, -1.1]], X)
    with pytest.raises(ValueError, match="A must be stable"):
        ml.ctffilt(1, [[1, 0.5], [1, -3]], np.ones(1000))
    with pytest.warns(ix.PrecisionWarning, match="cannot run this filter"):
        ml.ctffilt(*signal.butter(8, 0.007), X)
    assert_close(ml.ctffilt(1, [[1, -1], [1, -1]], np.ones(4)), [1, 3, 6, 10])
    assert np.isnan(ml.ctffilt(B, A, [1, np.nan, 0])).tolist() == [False, True, True]


def test_second_order_sections_in_place_of_b_warn():
    with pytest.warns(ix.MatlabQuirkWarning, match="sos2ctf"):
        ml.ctffilt(*ml.tf2sos(*ml.butter(4, 0.3)), X)


def test_a_noisy_order_of_sections_warns_and_a_design_avoids_it():
    design = 40, [0.01, 0.9], "stop"
    z, p, k = ml.butter(*design, nargout=3)
    with pytest.warns(ix.PrecisionWarning, match="in this order") as caught:
        noisy = ml.zp2ctf(z, p, k)
    with pytest.warns(ix.PrecisionWarning, match="in this order"):
        ml.ctffilt(*noisy, X)
    remedy = re.search(r"instead: (.*)\.$", str(caught[0].message))[1]
    better = eval(remedy, vars(ml) | {"z": z, "p": p, "k": k})
    assert_close(ml.ctffilt(*ml.butter(*design, "ctf"), X), ml.ctffilt(*better, X), 1e-7)
    impulse = signal.unit_impulse(2**14)
    spectrum = np.fft.rfft(ml.ctffilt(*ml.butter(300, 0.3, "ctf"), impulse))
    assert_close(abs(spectrum[:2000]), np.ones(2000), 1e-8)


@pytest.mark.parametrize("order", [1, 4, 5])
@pytest.mark.parametrize(("edges", "band"), BANDS)
@pytest.mark.parametrize("design", DESIGNS, ids=lambda design: design[0])
def test_designs(design, edges, band, order):
    name, *ripples = design
    expected = zpk_ratio(
        *getattr(signal, name)(order, *ripples, edges, band, output="zpk"), delay(CIRCLE)
    )
    spread, dens = getattr(ml, name)(order, *ripples, edges, band, "CTF")
    nums, same_dens, gain = getattr(ml, name)(order, *ripples, edges, band, "ctf", nargout=3)
    assert nums.shape == dens.shape == ((order + 1) // 2, 2 * np.size(edges) + 1)
    assert (nums[:, 0] == 1).all()
    assert (dens[:, 0] == 1).all()
    assert_close(same_dens, dens, 0)
    assert_close(spread, nums * gain ** (1 / len(nums)), 1e-15)
    assert_close(ctf_ratio(spread, dens, delay(CIRCLE)), expected, 1e-9)


def test_poles_that_are_close_together_go_into_different_sections():
    nums, dens = ml.butter(8, np.array([0.5, 4000]) / 24000, "ctf")
    w = np.geomspace(1e-6, 0.9, 200)
    expected = signal.freqz_zpk(*signal.butter(8, [0.5, 4000], "band", output="zpk", fs=48000), w)
    assert_close(ml.freqz(nums, dens, "ctf", w, nargout=1), expected[1], 1e-5)


def test_inaccurate_fourth_order_sections_warn_with_a_remedy():
    edges = [49 / 24000, 51 / 24000]
    with pytest.warns(ix.PrecisionWarning, match=r"\(B, A\) cannot represent") as caught:
        ml.ellip(6, 1, 40, edges, "stop", "ctf")
    remedy = re.search(r"instead: (.*)\.$", str(caught[0].message))[1]
    h = ml.freqz(*eval(remedy, vars(ml).copy()), "ctf", [49, 51], 48000, nargout=1)
    assert_close(20 * np.log10(abs(h)), [-1, -1], 1e-5)
    with pytest.warns(ix.PrecisionWarning, match="SectionOrder=2"):
        ml.zp2ctf(*ml.ellip(6, 1, 40, edges, "stop", nargout=3), SectionOrder=4)


@pytest.mark.parametrize("order", [2, 4])
@pytest.mark.parametrize(
    "zpk",
    [
        signal.ellip(5, 1, 40, [0.2, 0.5], "bandpass", output="zpk"),
        ([-1], [0.5, 0.2 + 0.3j, 0.2 - 0.3j], -2),
        ([0.3j, 1, -1], [0.5j], 1j),
        ([], [], 3),
    ],
)
def test_zp2ctf_keeps_the_response(zpk, order):
    expected = zpk_ratio(*zpk, delay(CIRCLE))
    nums, dens = ml.zp2ctf(*zpk, SectionOrder=order)
    assert nums.shape[1] == dens.shape[1] == order + 1
    assert_close(ctf_ratio(nums, dens, delay(CIRCLE)), expected)
    down = ml.zp2ctf(*zpk, "sectionorder", order, Direction="Down", Scale="none", nargout=3)
    assert_close(down[1], dens[::-1], 0)
    assert down[2] == zpk[2]


def test_the_poles_closest_to_the_circle_come_last():
    zpk = signal.ellip(5, 1, 40, [0.2, 0.5], "bandpass", output="zpk")
    radii = [abs(np.roots(den)).max() for den in ml.zp2ctf(*zpk, SectionOrder=4)[1]]
    assert radii == sorted(radii)


@pytest.mark.parametrize("order", [5, 6, 8])
def test_zp2ctf_joins_neighbouring_rows_from_the_end(order):
    z, p, _ = signal.ellip(order, 1, 40, 0.3, output="zpk")
    rows = list(ml.zp2sos(z, p)[0])
    for num, den in zip(*(side[::-1] for side in ml.zp2ctf(z, p, SectionOrder=4)), strict=True):
        last, before = rows.pop(), rows.pop() if rows else [1, 0, 0, 1, 0, 0]
        assert_close((num, den), (expand([before[:3], last[:3]]), expand([before[3:], last[3:]])))
    assert not rows


def test_zp2ctf_has_the_sections_of_zp2sos():
    z, p, _ = signal.ellip(7, 1, 40, 0.3, output="zpk")
    assert_close(np.hstack(ml.zp2ctf(z, p, "Direction", "down")), ml.zp2sos(z, p, 1, "down")[0], 0)


@pytest.mark.parametrize("form", [(B * G[:3, None] * [[-0.1], [1], [1]], A), ((B, A, G),)])
def test_the_flag_follows_the_filter(form):
    b, a = G.prod() * expand(B), expand(A)
    h, f = ml.freqz(*form, "ctf", 16, "whole", 8000)
    assert_close((f, h), signal.freqz(b, a, 16, whole=True, fs=8000))
    w = [0.3, 1, 2]
    assert_close(ml.grpdelay(*form, "CTF", w, nargout=1), signal.group_delay((b, a), w)[1])
    assert_close(ml.impz(*form, "ctf", 9)[0], signal.lfilter(b, a, signal.unit_impulse(9)))
    assert ml.filtord(*form, "ctf") == 5
    x = np.sin(np.arange(600))
    assert_close(ml.filtfilt(*form, x, "ctf")[200:400], signal.filtfilt(b, a, x)[200:400])
    assert_close(ml.filtfilt(*form, x, "ctf"), ml.filtfilt(np.hstack([B, A]), G, x))


def test_with_the_flag_six_columns_are_not_second_order_sections():
    taps = np.array([[1, 2, 3, 1, 0.5, 0.1], [2, 1, 0, 1, 0.2, 0.1]])
    b = expand(taps)
    assert_close(ml.impz(taps, 1, "ctf")[0], b)
    assert ml.filtord(taps, 1, "ctf") == 10
    x = np.sin(np.arange(200))
    assert_close(ml.filtfilt(taps, 1, x, "ctf")[50:150], signal.filtfilt(b, 1, x)[50:150])


def test_zplane_draws_the_roots_of_all_sections():
    pyplot = pytest.importorskip("matplotlib.pyplot")
    for form in ((B[:2], A[:2]), ((B[:2], A[:2], 2),)):
        figure = ml.zplane(*form, "ctf")
        drawn = {line.get_marker(): line.get_xydata() @ [1, 1j] for line in figure.axes[0].lines}
        pyplot.close(figure)
        assert_same_roots(drawn["x"], np.roots(expand(A[:2])))
        assert_same_roots(drawn["o"], [-1, -1, -1, 1])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("ctffilt(B, A[:2], X)", "A must be a scalar or have one row for each of the 3"),
        ("ctffilt(B[0], A, X)", "B must be a scalar or have one row"),
        ("ctffilt(B, 0 * A, X)", r"A\[0\]\[0\] must not be 0"),
        ("ctffilt((B, A, [1, 2, 3]), X)", r"g must have 1 or 4 values.*got \[1, 2, 3\]"),
        ("ctffilt((1e300 * B, A, [1e300] * 4), X)", "g must keep"),
        ("ctffilt(B, A, X, [1, 2, 3])", r"zi must have 6 values.* or 2 values.*shape \(3,\)"),
        ("ctffilt(B, A, X, np.zeros((3, 2)))", "zi must have"),
        ("ctffilt([[1, 2, 1], [1, 1]], A[:2], [1, 0])", "B must have rows of equal length"),
        ("ctffilt(B, A, X, [1, 2], zi=[1, 2])", "extra argument"),
        ("ctffilt(B, A)", "x must follow"),
        ("ctffilt(B, A, X, [], 2)", "extra argument 2"),
        ("ctffilt(B, A, X, Dimension=3)", "Dimension must be a dimension of x"),
        ("ctffilt(B, A, X, 'Dimension', 1, Dimension=1)", "Dimension must be passed only once"),
        ("ctffilt(B, A, X, 'Dimension')", "must be followed by its value"),
        ("ctffilt(B, A, X, 'Axis', 1)", "name must be 'Dimension'; got 'Axis'"),
        ("filter(B, A, X)", r"b must be a vector.*ctffilt\(B, A, x\)"),
        ("filter(1, A, X)", "a must be a vector.*ctffilt"),
        ("filter(np.ones((2, 6)), np.ones((2, 6)), X)", r"ctffilt\(B, A, x\)"),
        ("filtfilt(B, A, 'ctf')", "no signal"),
        ("filtfilt(B, A, X, 3, 'ctf')", "extra argument 3"),
        ("filtfilt(1, 1, X, 'other')", "extra argument 'other'"),
        ("filtord(B, A, 'other')", "extra argument 'other'"),
        ("zplane(B, A, 'ctf', 3)", "extra argument 3"),
        ("freqz(np.hstack([B, A]), 'ctf')", "B must be followed by A"),
        ("butter(4, 0.3, 's', 'ctf')", "must not be combined with 's'"),
        ("sos2ctf(np.hstack([B, A]), [1, 2])", "g must have 1 or 4"),
        ("zp2ctf([], [0.5], 1, SectionOrder=3)", "SectionOrder must be 2 or 4; got 3"),
        ("zp2ctf([], [0.5], 1, Direction='left')", "Direction must be 'up' or 'down'"),
        ("zp2ctf([], [0.5], 1, Scale='inf')", "Scale must be 'none'"),
    ],
)
def test_errors(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        eval(call, vars(ml) | globals())


def test_a_star_import_does_not_hide_scipys_sosfilt():
    names = {"sosfilt": signal.sosfilt}
    exec("from iirxform.matlab import *", names)
    assert names["sosfilt"] is signal.sosfilt
