"""isstable, stepz and phasez against their definitions."""

import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

from iirxform import matlab as ml

from .helpers import A, B, assert_close

pyplot.switch_backend("agg")


def exact_product(*factors):
    """Multiply polynomials whose integer coefficients are small enough to stay exact."""
    product = np.array([1], object)
    for factor in factors:
        product = np.convolve(product, np.array(factor, object))
    assert max(map(abs, product)) < 2**53
    return product.astype(float)


@pytest.mark.parametrize("seed", range(30))
def test_a_pole_exactly_on_the_circle_is_not_stable(seed):
    rng = np.random.default_rng(seed)
    stable = [[7, int(rng.integers(-6, 7))] for _ in range(12)]
    middle = int(rng.integers(-1999, 2000))
    assert ml.isstable(1, exact_product([1000, middle, 1000], *stable)) is False
    assert ml.isstable(1, exact_product([1000, middle // 2, 999], *stable)) is True
    assert ml.isstable(1, exact_product([1000, middle, 1001], *stable)) is False


@pytest.mark.parametrize(
    ("a", "expected"),
    [
        ([1, -1, 1e-300], True),
        ([1, -1, -1e-300], False),
        ([1, np.nextafter(1, 0)], True),
        ([3, -4, 1], False),
        ([1, 1j], False),
        ([1, 0.99j], True),
        ([2], True),
        (np.r_[1, np.zeros(4799), -1], False),
        (np.r_[1, 0.25, np.zeros(4799), -0.7], True),
        (np.r_[1, 0.25, np.zeros(4799), -1.01], False),
        (np.r_[1, -np.ones(512) / 512], False),
    ],
)
def test_isstable_is_exact(a, expected):
    assert ml.isstable(1, a) is expected


@pytest.mark.parametrize("a0", [3, 7, 10, 49])
def test_sections_are_judged_as_they_are_given(a0):
    for a2 in range(1, a0):
        assert not ml.isstable([[1, 0, 0, 1, 0, 0.5], [1, 0, 0, a0, -a0 - a2, a2]])


def test_isstable_judges_the_form_that_it_is_given():
    roots = signal.butter(6, [0.001, 0.08], "bandpass", output="zpk")
    assert ml.isstable(roots)
    assert ml.isstable(*ml.zp2sos(*roots))
    assert not ml.isstable(*signal.zpk2tf(*roots))
    assert not ml.isstable([1, -2], [1, -2])


def test_a_long_denominator_that_cannot_be_decided_is_an_error():
    a = np.convolve(np.r_[1, np.full(400, 2.0**-10)], [1, -1, 1])
    with pytest.raises(ValueError, match=r"a must have at most 300 coefficients.*got 403"):
        ml.isstable(1, a)


@pytest.mark.parametrize("n", [30, [5, -2, 0, 20]])
def test_stepz_filters_a_step(n):
    indices = np.arange(n) if n == 30 else np.array(n)
    expected = signal.lfilter(B, A, np.ones(30))[indices] * (indices >= 0)
    h, t = ml.stepz(B, A, n, 100)
    assert_close(h, expected)
    assert_close(t, indices / 100)
    figure = ml.stepz(B, A, n, nargout=0)
    assert figure.axes[0].get_ylabel() == "Step response"
    assert_close(figure.axes[0].lines[0].get_ydata(), expected)
    pyplot.close(figure)


def test_stepz_has_the_default_length_of_impz():
    assert len(ml.stepz(B, A, nargout=1)) == len(ml.impz(B, A, nargout=1))


@pytest.mark.parametrize("delay", [3, 500, 20_000])
@pytest.mark.parametrize("points", [(1,), (4,), (5, "whole"), ([2.0, 0.5, 3.0],)])
def test_the_phase_of_a_delay_is_linear_on_any_grid(delay, points):
    phi, w = ml.phasez(np.r_[np.zeros(delay), 1], 1, *points)
    assert abs(phi[0]) <= np.pi
    np.testing.assert_allclose(phi - phi[0], -delay * (w - w[0]), rtol=1e-12, atol=1e-12)


def test_the_phase_is_nan_at_a_zero_or_a_pole():
    w = np.arange(1, 4) * np.pi / 4
    np.testing.assert_allclose(ml.phasez([1, -1], 1, 4)[0], [np.nan, *(np.pi - w) / 2])
    np.testing.assert_allclose(ml.phasez(1, [1, -1], 4)[0], [np.nan, *(w - np.pi) / 2])
    assert np.isnan(ml.phasez(*signal.cheby1(5, 1, 0.3, "high"))[0][0])
    assert_close(ml.phasez(-1, 1, 2)[0], [np.pi, np.pi])


def test_phasez_draws_the_phase_that_it_returns():
    taps = signal.firwin(21, 0.4)
    figure = ml.phasez(taps, 1, 12, 8000, nargout=0)
    phi, f = ml.phasez(taps, 1, 12, 8000)
    assert_close(figure.axes[0].lines[0].get_xydata(), np.c_[f, phi])
    pyplot.close(figure)
