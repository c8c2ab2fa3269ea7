"""sosdesign meets its specification, with at most the order of a cascade of SciPy's designs."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import assert_close

ORDER_FUNCTIONS = {
    "ellip": signal.ellipord,
    "butter": signal.buttord,
    "cheby1": signal.cheb1ord,
    "cheby2": signal.cheb2ord,
}


def notches(centres, stop_width, pass_width):
    return [np.add.outer(centres, [-w / 2, w / 2]).ravel() for w in (pass_width, stop_width)]


def random_specification(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(1, 9))
    widths = rng.uniform(0.2, 1, 2 * count + 1) * rng.choice([1, 1, 5], 2 * count + 1)
    edges = (widths.cumsum() / widths.sum())[:-1] * rng.choice([1, 1, 0.1, 0.005])
    pairs = edges.reshape(-1, 2)
    first_rising = int(rng.integers(2))
    pairs[first_rising::2] = pairs[first_rising::2, ::-1]
    return *pairs.T, rng.choice([0.01, 0.1, 1, 3]), rng.uniform(20, 100)


def bands(edges, includes_dc):
    return list(pairwise([0, *edges, 1]))[0 if includes_dc else 1 :: 2]


def levels(sos, band):
    w = band[0] + np.ptp(band) * (1 - np.cos(np.linspace(0, np.pi, 1500))) / 2
    return 20 * np.log10(abs(signal.sosfreqz(sos, w, fs=2)[1]).clip(1e-300))


def assert_meets(sos, wp, ws, gpass, gstop):
    assert (sos[:, 3] == 1).all()
    assert max(abs(np.roots(row[3:])).max() for row in sos) < 1
    for band in bands(wp, wp[0] < ws[0]):
        assert -gpass - 1e-8 < levels(sos, band).min() <= levels(sos, band).max() < 1e-8
    for band in bands(ws, wp[0] > ws[0]):
        assert levels(sos, band).max() < -gstop + 1e-8


def order_of(sos):
    return 2 * len(sos) - np.count_nonzero((sos[:, 2] == 0) & (sos[:, 5] == 0))


def order_of_scipys_cascade(wp, ws, gpass, gstop, ftype):
    stopbands, total = bands(ws, wp[0] > ws[0]), 0
    for band in stopbands:
        chosen = np.isin(ws, band)
        edges = np.squeeze(wp[chosen]), np.squeeze(ws[chosen])
        total += ORDER_FUNCTIONS[ftype](*edges, gpass / len(stopbands), gstop)[0] * chosen.sum()
    return total


@pytest.mark.parametrize("ftype", ORDER_FUNCTIONS)
@pytest.mark.parametrize("seed", range(20))
def test_a_random_specification_is_met(seed, ftype):
    spec = random_specification(seed)
    sos = ix.sosdesign(*spec, ftype=ftype)
    assert_meets(sos, *spec)
    assert order_of(sos) <= order_of_scipys_cascade(*spec, ftype)

    x = np.random.default_rng(0).normal(size=2000)
    assert_close(signal.sosfilt(sos, 3 * x) / 3, signal.sosfilt(sos, x), 1e-7)


@pytest.mark.parametrize("ftype", ORDER_FUNCTIONS)
@pytest.mark.parametrize("edges", [(0.2, 0.3), (0.5, 0.4), ([0.2, 0.5], [0.1, 0.6])])
def test_one_passband_gives_scipys_filter(edges, ftype):
    expected = signal.iirdesign(*edges, 1, 40, ftype=ftype, output="sos")
    found = ix.sosdesign(*edges, 1, 40, ftype=ftype)
    assert_close(signal.sosfreqz(found)[1], signal.sosfreqz(expected)[1], 1e-9)


@pytest.mark.parametrize("ftype", ORDER_FUNCTIONS)
@pytest.mark.parametrize(("count", "fs"), [(8, 48000), (5, 44100), (3, 384000)])
def test_hum_notches(count, fs, ftype):
    wp, ws = notches(50 * np.arange(1, count + 1), 2, 10)
    sos = ix.sosdesign(wp, ws, 0.5, 60, ftype=ftype, fs=fs)
    assert_meets(sos, wp * 2 / fs, ws * 2 / fs, 0.5, 60)


def test_the_lower_of_the_two_designs_is_built():
    alike = *notches([0.2, 0.4, 0.6, 0.8], 0.06, 0.1), 0.5, 50
    assert order_of(ix.sosdesign(*alike)) < order_of_scipys_cascade(*alike, "ellip")
    unlike = np.array([0.1, 0.3, 0.6, 0.7]), np.array([0.19, 0.21, 0.601, 0.699]), 0.5, 50
    assert order_of(ix.sosdesign(*unlike)) == order_of_scipys_cascade(*unlike, "ellip")


@pytest.mark.parametrize(("edge", "fault"), [(3e-8, "miss it by"), (1e-10, "are unstable")])
def test_a_specification_beyond_double_precision_warns(edge, fault):
    with pytest.warns(ix.PrecisionWarning, match=fault) as caught:
        ix.sosdesign(edge, 1.1 * edge, 0.1, 80)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("[0.1, 0.4], 0.2, 1, 40", "wp and ws must have the same length.*got 2 and 1"),
        ("[0.1, 0.4], [0.2, 0.5], 1, 40", r"ws\[1\] must be below wp\[1\]; got 0.5 and 0.4"),
        ("[10, 40], [30, 20], 1, 40, fs=100", r"ws\[0\] must be below ws\[1\]; got 30.* and 20"),
        ("0.2, 0.2, 1, 40", r"ws\[0\] must be below wp\[0\]"),
        ("0.2, 1, 1, 40", "ws must lie strictly between"),
        ("0.2, 0.3, 40, 1", "gstop must be greater than gpass"),
        ("0.2, 0.3, 0, 40", "gpass must be from"),
        ("0.2, 0.3, 1, 40, ftype='bessel'", "ftype must be 'ellip', .*got 'bessel'"),
        ("0.2, 0.2001, 1, 40, ftype='butter'", "that wp, ws, gpass and gstop need must be at most"),
        ("*notches(np.arange(1, 101) / 101, 0.005, 0.00502), 0.1, 90", "at most 2048"),
        ("*notches(np.arange(1, 201) / 201, 0.001, 0.002), 1, 40", "number of edges in wp"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        eval(f"ix.sosdesign({call})")
