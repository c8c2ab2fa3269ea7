"""The numerical building blocks keep their accuracy where plain floating point loses it."""

import math

import numpy as np
from scipy import signal

import iirxform as ix
from iirxform._numerics.evaluation import log_polynomial
from iirxform._numerics.factoring import factor
from iirxform._numerics.substitution import powers

from .helpers import CIRCLE, assert_close, assert_same_roots, delay, sos_ratio


def test_close_roots_are_found_to_full_precision():
    roots = np.arange(56, 64) / 64  # These have so few bits that np.poly is exact.
    assert_same_roots(factor(np.poly(roots).tolist())[0], roots, 1e-15)


def test_a_quadratic_whose_discriminant_cancels_keeps_its_digits():
    """The exact discriminant is 2**-60, and floating point gives 0."""
    centre = 1 + 2.0**-30
    roots, _ = factor([1, -2 * centre, 1 + 2.0**-29])
    assert_same_roots(roots, [1, 1 + 2.0**-29], 1e-15)


def test_a_polynomial_is_accurate_next_to_a_multiple_root():
    x = delay([1e-3, 1e-6])
    found = log_polynomial(np.poly([1.0] * 20), x)
    np.testing.assert_allclose(found.real, 20 * np.log(abs(1 - x)), rtol=1e-12)


def test_the_error_of_a_rotation_does_not_grow_with_the_power():
    rotation = np.exp([0.7j])
    numerator, denominator = (np.angle(rotation[0]) / math.pi).as_integer_ratio()
    exponents = [3, 99_991, 9_999_991]
    turns = np.array([numerator * n % (2 * denominator) / denominator for n in exponents])
    assert_close(powers(rotation, np.array(exponents)), np.exp(1j * np.pi * turns), 1e-14)


def test_an_extreme_gain_in_one_section_is_shared_with_the_others():
    sos = signal.butter(4, 0.5, output="sos")
    unbalanced = sos * [[1e-305] * 3 + [1] * 3, [1e305] * 3 + [1] * 3]
    found, expected = ix.soslp2lp(unbalanced, 0.5, 1e-5), signal.butter(4, 1e-5, output="sos")
    assert abs(found[:, 0]).min() > 1e-12
    x = delay(1e-5 * CIRCLE)
    assert_close(sos_ratio(found, x), sos_ratio(expected, x), 1e-5)
