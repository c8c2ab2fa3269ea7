"""A large request is either fast or rejected, and no result is infinite."""

import tracemalloc
from contextlib import nullcontext

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import CIRCLE, A, B, assert_close, delay, response, sos_ratio


def test_shiftc_and_rateup_take_linear_memory():
    b = np.random.default_rng(0).normal(size=100_000)
    tracemalloc.start()
    shifted, spread = ix.iirshiftc(b, 1, 0, 0.3), ix.iirrateup(b, 1, 4.0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40 * b.nbytes
    assert_close(shifted[0], b * delay(-(3 * np.arange(len(b)) % 20) / 10))
    np.testing.assert_array_equal(spread[0], np.kron(b, [1, 0, 0, 0])[:-3])
    assert [np.flatnonzero(den).tolist() for _, den in (shifted, spread)] == [[0], [0]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ix.iirrateup(B, A, 10**9), "n must be at most 10000000; got 1000000000"),
        (lambda: ix.iirrateup(B, A, 10**7), "order.* at most 10000000"),
        (lambda: ix.zpkrateup([], [0.5], 1, 10**6), "order.* at most 100000"),
        (lambda: ix.sosrateup([1, 0, 0, 1, 0.5, 0], 5000), "at most 2048"),
        (lambda: ix.allpasslp2mb(0.5, np.arange(1, 300) / 300), "edges in wt must be at most 256"),
        (lambda: ix.tf2sos(np.ones(5000), 1), "at most 2048"),
        (lambda: ix.iirlp2bp([1e308, -1e308], [1, 0.9], 0.9, [0.1, 0.2]), "range of double"),
        (lambda: ix.iirrateup(1e308, 1e-10, 2), "range of double"),
        (
            lambda: ix.zpklp2lp([-1] * 400, [0.5] * 400, 1e-200, 0.5, 0.01),
            "k must.*soslp2lp",
        ),
        (
            lambda: ix.analoglp2bp(*signal.butter(30, 1, analog=True), 1, [1e9, 2e9]),
            "range of double",
        ),
        (lambda: ix.analoglp2lp(*signal.butter(30, 1, analog=True), 1, 1e-20), "range of double"),
    ],
)
def test_a_request_beyond_a_limit_is_rejected(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_long_fir_filter_is_refused_with_a_remedy_that_works():
    b = signal.firwin(1001, 0.3)
    with pytest.raises(ValueError, match=r"at most 512; got 2000.*soslp2bp\(tf2sos\(b, a\)"):
        ix.iirlp2bp(b, 1, 0.3, [0.2, 0.4])
    sos = ix.tf2sos(b, 1)
    assert_close(signal.sosfilt(sos, signal.unit_impulse(1001)), b, 1e-8)
    sources = -np.angle(response(*ix.allpasslp2bp(0.3, [0.2, 0.4]), CIRCLE)) / np.pi
    assert_close(
        sos_ratio(ix.soslp2bp(sos, 0.3, [0.2, 0.4]), delay(CIRCLE)), response(b, 1, sources)
    )


def test_a_long_comb_can_be_shifted():
    comb = ix.iirrateup(*signal.ellip(6, 0.1, 60, 0.3), 1000)
    assert_close(
        response(*ix.iirshiftc(*comb, 0, 0.3), CIRCLE), response(*comb, CIRCLE - 0.3), 1e-8
    )


def test_a_numerator_lost_to_underflow_warns():
    b, a = signal.butter(4, 0.5)
    with pytest.warns(ix.PrecisionWarning):
        ix.iirlp2lp(1e-318 * b, a, 0.5, 0.05)


def comb_and_dc_blocker(pole=0.995):
    b, a = signal.iircomb(50, 30, fs=192000)
    return np.convolve(b, [1, -1]), np.convolve(a, [1, -pole])


@pytest.mark.parametrize(
    "prototype", [comb_and_dc_blocker(), ix.iirrateup(*signal.butter(6, 0.05), 256)]
)
def test_long_denominators_can_be_shifted(prototype):
    w = CIRCLE / 256
    shifted = ix.iirshiftc(*prototype, 0, 0.25)
    assert_close(response(*shifted, w + 0.25), response(*prototype, w), 1e-6)


@pytest.mark.parametrize(
    ("prototype", "category", "cause"),
    [
        (comb_and_dc_blocker(1.0001), ix.UnstableFilterWarning, "outside"),
        (comb_and_dc_blocker(1), ix.UnstableFilterWarning, "on the unit circle"),
        (
            (1, np.convolve(comb_and_dc_blocker()[1], signal.butter(7, 0.004)[1])),
            ix.PrecisionWarning,
            "cannot represent",
        ),
    ],
)
def test_a_long_denominator_is_still_checked(prototype, category, cause):
    with pytest.warns(category, match=cause):
        ix.iirshiftc(*prototype, 0, 0.3)


@pytest.mark.parametrize("seed", range(12))
def test_the_stability_of_a_long_denominator_agrees_with_its_roots(seed):
    rng = np.random.default_rng(seed)
    radius = 1 + (-1) ** seed * 10 ** rng.uniform(-8, -2)
    pair = radius * np.exp(1j * rng.uniform(0, np.pi) * np.array([1, -1]))
    a = np.convolve(np.append(12, rng.normal(size=99) / 3), np.poly(pair))
    assert (abs(np.roots(a)).max() > 1) == (radius > 1)
    with pytest.warns(ix.UnstableFilterWarning, match="outside") if radius > 1 else nullcontext():
        ix.iirshiftc(1, a, 0, 0.3)
