"""The cheap bound on a filter's rounding noise, against the full estimate that it replaces."""

import math

import numpy as np
import pytest
from scipy import signal

from iirxform._checks.noise import is_quiet, rounding_noise
from iirxform._numerics.stability import log_noise_gain
from iirxform._numerics.tolerances import WARNING_THRESHOLD


@pytest.mark.parametrize("rotation", [1, np.exp(0.7j)])
@pytest.mark.parametrize("order", [1, 2, 5])
def test_the_noise_gain_is_the_norm_of_the_impulse_response(order, rotation):
    a = 3 * signal.cheby1(order, 1, 0.2)[1] * rotation ** np.arange(order + 1)
    norm = np.linalg.norm(signal.lfilter(a[:1], a, signal.unit_impulse(3000)))
    assert math.exp(log_noise_gain(a, 50)) == pytest.approx(norm, rel=1e-10)
    assert math.exp(log_noise_gain(a, 10)) > norm


def test_a_pole_inside_the_margin_gives_an_infinite_noise_gain():
    assert log_noise_gain(np.array([1, -0.9991]), 10) == math.inf
    assert log_noise_gain(np.array([1, -0.9990]), 10) < math.inf


def test_the_bound_accepts_no_filter_that_needs_a_warning():
    rng = np.random.default_rng(0)
    quiet = noisy = 0
    for _ in range(150):
        order, low = int(rng.integers(2, 6)), 10 ** rng.uniform(-2.5, -0.3)
        b, a = signal.butter(order, [low, low + 0.3 * 10 ** rng.uniform(-12 / order, 0)], "band")
        noise = rounding_noise([(b, a)])
        noisy += noise > WARNING_THRESHOLD
        if is_quiet(b, a):
            quiet += 1
            assert 0 < noise < WARNING_THRESHOLD  # The estimate is 0 for an unstable filter.
    assert quiet > 30
    assert noisy > 10


def test_the_bound_accepts_a_narrow_bandpass_filter():
    assert is_quiet(*signal.butter(4, [0.02, 0.05], "bandpass"))
