"""freqz where terms cancel, at poles on the unit circle, and for long filters."""

import mpmath
import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import A, B, assert_close


def exact_response(b, a, w):
    with mpmath.workdps(100):
        points = [mpmath.expj(-float(v)) for v in w]
        num, den = (np.array(np.ravel(side).tolist()[::-1], object) for side in (b, a))
        return (np.polyval(num, points) / np.polyval(den, points)).astype(complex)


@pytest.mark.parametrize("call", [ml.freqz, ml.grpdelay])
def test_a_number_after_whole_is_the_count(call):
    np.testing.assert_array_equal(call(B, A, "whole", 2001), call(B, A, 2001, "whole"))
    np.testing.assert_array_equal(call(B, A, "whole", 8, 100), call(B, A, 8, "whole", 100))
    np.testing.assert_array_equal(call(B, A, 8, [], 100), call(B, A, 8, 100))
    assert_close(call(B, A, [], "whole", 1024)[1], 2.0 * np.arange(512))


@pytest.mark.parametrize(
    ("b", "a"),
    [
        signal.butter(4, 20 / 22050, "high"),
        signal.butter(8, 0.02),
        signal.ellip(5, 1, 60, [0.1, 0.12], "bandstop"),
        ix.iirshiftc(*signal.butter(7, 0.02), 0, 0.01),
    ],
)
def test_every_point_has_a_small_relative_error(b, a):
    w = np.geomspace(1e-5, 3.14, 60)
    np.testing.assert_allclose(ml.freqz(b, a, w, nargout=1), exact_response(b, a, w), rtol=3e-8)
    cancels = abs(exact_response(a, 1, w)) < 1e-9 * abs(a).sum()
    cancels &= abs(exact_response(b, 1, w)) < 1e-9 * abs(b).sum()
    np.testing.assert_allclose(
        ml.freqz(b, a, w, nargout=1)[cancels], exact_response(b, a, w)[cancels], 1e-10
    )


RESONATOR = [1, -2 * np.cos(np.pi / 8), 1]


@pytest.mark.parametrize(
    ("a", "args", "poles"),
    [
        ([1, 0, 1], [4], [2]),
        ([1, 0, 1], [[1, np.pi / 2]], [1]),
        ([1, -1, 1], [6, "whole"], [1, 5]),
        ([1, 1], [[0, 4000], 8000], [1]),
        ([1, -1], [[1, 2 * np.pi]], [1]),
        ([1, -1.9, 0.9], [4], [0]),
        (RESONATOR, [8], [1]),
        (np.convolve(RESONATOR, RESONATOR), [8], [1]),
        ([1, -2 * np.cos(2 * np.pi * 50 / 48000), 1], [[49, 50, 51], 48000], [1]),
        (np.r_[1, np.zeros(99), -1], [6], [0, 3]),
    ],
)
def test_the_response_is_infinite_at_any_pole_on_the_circle(a, args, poles):
    with pytest.warns(ix.UnstableFilterWarning, match="infinite at"):
        h = ml.freqz(1, a, *args, nargout=1)
    assert np.flatnonzero(~np.isfinite(h)).tolist() == poles


def test_the_response_is_finite_near_a_pole_and_at_a_cancelled_pole():
    assert abs(ml.freqz(1, [1, 0, 1 - 2.0**-40], 4)[0][2]) == pytest.approx(2.0**40)
    assert ml.freqz([1, 0, 0, 0, -1], [1, 0, 1], 4)[0][2] == pytest.approx(2)
    assert ml.freqz([[1, 0, 0, 1, -1, 0], [1, 0, -1, 1, 0, 0]], 4)[0][0] == pytest.approx(2)


def test_the_limit_where_the_zero_and_the_pole_have_different_multiplicities():
    assert ml.freqz([1, -2, 1], [1, -1], 4)[0][0] == 0
    # The double pole is split between two sections, but the double zero is not.
    assert ml.freqz([[1, -2, 1, 1, -1, 0], [3, 0, 0, 1, -1, 0]], 4)[0][0] == pytest.approx(3)


def test_a_cic_filter_near_dc():
    comb = np.r_[1, np.zeros(1023), -1]
    b, a = np.convolve(*[np.convolve(comb, comb)] * 2), np.poly(np.ones(4))
    w = np.array([0, 1e-12, 1e-8, 1e-6, 1e-4, 1e-2, 1])
    size = (1024 * np.sinc(512 * w / np.pi) / np.sinc(w / (2 * np.pi))) ** 4
    np.testing.assert_allclose(abs(ml.freqz(b, a, w, nargout=1)), size, rtol=1e-9)


def test_a_very_long_numerator_at_arbitrary_frequencies():
    rng = np.random.default_rng(0)
    x, w = rng.normal(size=5001), np.append(rng.uniform(-7, 7, 20), [0, np.pi])
    assert_close(ml.freqz(x, 1, w, nargout=1), signal.freqz(x, 1, w)[1], 1e-11)
