"""Tests of iirpowcomp against its definition."""

import mpmath
import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import assert_close

FAMILIES = {"butter": (), "cheby1": (0.5,), "cheby2": (40,), "ellip": (0.5, 40)}
BANDS = [(0.4, "low"), (0.55, "high"), ([0.3, 0.6], "bandpass"), ([0.35, 0.7], "stop")]


def power_sum_error(b, bp, a):
    """Return the largest error in the sum of the powers, on a grid and at each pole's angle."""
    w = np.append(np.linspace(-3, 3, 41), np.angle(np.roots(a)))
    with mpmath.workdps(40):

        def power(terms, x):
            value = 0
            for term in np.array(terms).tolist()[::-1]:
                value = value * x + term
            return abs(value) ** 2

        points = map(mpmath.expj, (-w).tolist())
        return float(max(abs((power(b, x) + power(bp, x)) / power(a, x) - 1) for x in points))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("w", "band"), BANDS)
def test_the_powers_sum_to_one(family, w, band):
    for order in range(1, 10 // np.size(w) + 1):
        b, a = getattr(signal, family)(order, *FAMILIES[family], w, band)
        bp, ap = ix.iirpowcomp(b, a)
        assert power_sum_error(b, bp, a) < 1e-7
        np.testing.assert_array_equal(ap, a)
        assert bp.dtype == float
        assert bp[0] > 0
        assert (abs(bp) == abs(bp[::-1])).all()


@pytest.mark.parametrize("w", [0.1, 0.5, 0.9])
def test_a_butterworth_lowpass_gives_the_highpass(w):
    assert_close(ix.iirpowcomp(*signal.butter(6, w))[0], signal.butter(6, w, "high")[0], 1e-6)


def test_a_narrow_filter_is_as_accurate_as_double_precision_allows():
    b, a = signal.cheby1(10, 0.5, 0.1)
    assert power_sum_error(b, ix.iirpowcomp(b, a)[0], a) < 1e-5
    b, a = signal.ellip(10, 0.5, 40, 0.1)
    with pytest.warns(ix.PrecisionWarning, match="cannot represent this filter"):
        assert power_sum_error(b, ix.iirpowcomp(b, a)[0], a) > 1e-6


@pytest.mark.parametrize("c", [None, 1, -1, 1j, np.exp(2j)])
@pytest.mark.parametrize("shift", [0, 0.3])
@pytest.mark.parametrize("order", [3, 4])
def test_the_square_root_and_its_symmetry(c, shift, order):
    b, a = signal.cheby1(order, 1, 0.4)
    b, a = ix.iirshiftc(b, a, 0, shift) if shift else (3 * b, 3 * a)
    bp, _ = ix.iirpowcomp(b, a, c)
    square = np.convolve(a, a[::-1].conj()) - np.convolve(b, b[::-1].conj())
    c = c or (1 if shift else np.sign(square[0]))
    assert_close(np.convolve(bp, bp), square / c)
    assert_close(bp[::-1].conj(), c * bp)
    assert bp[0] == pytest.approx(np.sqrt(square[0] / c + 0j))


def test_simple_cases():
    assert_close(ix.iirpowcomp([0.5, 0.5], [1, 0]), ([0.5, -0.5], [1, 0]))
    assert_close(ix.iirpowcomp(0.6, 1), ([0.8], [1]))
    assert ix.iirpowcomp([0, 1, 0], [1, 0, 0])[0].tolist() == [0, 0, 0]
    assert_close(ix.iirpowcomp(*signal.iirnotch(0.3, 20))[0], signal.iirpeak(0.3, 20)[0])


B, A = signal.cheby1(4, 1, 0.4)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ((2 * B, A), "gain of at most 1.*reaches 2"),
        ((B / 2, A), "must have a power complement"),
        ((B[:3], A), "as long as a; got 3 and 5"),
        ((B * np.arange(5), A), "b must be symmetric or antisymmetric"),
        ((B, A, 2), "c must have a magnitude of 1; got 2"),
        (([1, 1], [1, -1]), "no pole on the unit circle"),
        ((np.ones(200), np.ones(200)), "at most 128"),
    ],
)
def test_bad_input(args, message):
    with pytest.raises(ValueError, match=message):
        ix.iirpowcomp(*args)


def test_a_slightly_wrong_gain_warns():
    with pytest.warns(ix.PrecisionWarning, match="e-03.*no exact complement"):
        ix.iirpowcomp(1.001 * B, A)
