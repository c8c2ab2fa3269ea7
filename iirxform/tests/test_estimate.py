"""The fast steps of the precision check, compared with the measurement that they replace."""

import itertools
import math
import warnings

import mpmath
import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform._checks import precision
from iirxform._checks.estimate import Estimate, Outcome
from iirxform._numerics.float_poles import approximate_poles
from iirxform._numerics.response import min_distance_product
from iirxform._numerics.stability import condition_bound

from .helpers import assert_same_roots, delay

DESIGNS = [(signal.butter,), (signal.cheby1, 1), (signal.cheby2, 60), (signal.ellip, 0.1, 70)]


def seeded_call(seed):
    rng = np.random.default_rng(seed)
    order, wo = int(rng.integers(1, 11)), 10 ** rng.uniform(-1.7, -0.1)
    design, *ripple = DESIGNS[seed % 4]
    name, count = [("lp2lp", 1), ("lp2bp", 2), ("lp2bs", 2), ("lp2bpc", 2), ("lp2mbc", 4)][seed % 5]
    width = 0.2 * 10 ** (rng.uniform(-9, 0) / order)
    wt = rng.uniform(0, 0.2) * (count > 1) + width * np.arange(1, count + 1)
    return getattr(ix, "iir" + name), *design(order, *ripple, wo), wo, wt


def warning_texts(function, *args):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*args)
    return [str(warning.message).partition("response by")[0] for warning in caught]


def test_the_fast_steps_warn_exactly_when_the_measurement_does(monkeypatch):
    calls = [seeded_call(seed) for seed in range(300)]
    quick = [warning_texts(*call) for call in calls]
    monkeypatch.setattr(precision, "estimate_error", lambda *_: Estimate(Outcome.UNDECIDED))
    monkeypatch.setattr(precision, "_passes_coefficient_bound", lambda *_: False)
    assert quick == [warning_texts(*call) for call in calls]
    kinds = ["".join(found) for found in quick]
    for words in ("changes its", "makes it unstable"):
        assert sum(words in kind for kind in kinds) > 15
    assert kinds.count("") > 100


@pytest.mark.parametrize("seed", range(60))
def test_the_bounds_on_a_denominator_are_valid(seed):
    rng = np.random.default_rng(seed)
    count, real = 1 + seed % 6, bool(seed % 4)
    roots = rng.uniform(0, 0.99, count) ** 0.3 * delay(rng.uniform(0, rng.uniform(), count))
    roots = np.repeat(np.append(roots, roots.conj()) if real else roots, 1 + seed // 40)
    least = abs(delay(np.linspace(-1, 1, 20001)) - roots[:, None]).prod(axis=0).min()
    assert least / 2 ** (len(roots) / 2) <= min_distance_product(roots.tolist(), real) * 1.01
    assert min_distance_product(roots.tolist(), real) <= least
    assert condition_bound(np.poly(roots)) * least >= abs(np.poly(roots)).sum() * (1 - 1e-9)


def test_the_condition_of_a_quadratic_is_exact_if_stable_and_otherwise_infinite():
    x = delay(np.linspace(0, 1, 4001))
    for c1, c2 in itertools.product(np.arange(-48, 49, 3) / 4, np.arange(-40, 41, 2) / 8):
        expected = math.inf
        if abs(np.roots([1, c1, c2])).max() < 1 - 1e-7:
            expected = (1 + abs(c1) + abs(c2)) / abs(1 + c1 * x + c2 * x * x).min()
        assert condition_bound(-2 * np.array([1, c1, c2])) == pytest.approx(expected, rel=1e-4)


def test_a_mapping_that_is_solved_inaccurately_warns():
    with pytest.warns(ix.PrecisionWarning):
        ix.iirlp2lp([1, 3, 3, 1], [1, -1.937, 0.938], 1 - 3e-14, 1 - 3e-16)


def test_a_long_numerator_over_an_unscaled_denominator_gets_no_false_warning():
    b, a = signal.firwin(101, 0.3), 3 * signal.butter(7, 0.05)[1]
    np.testing.assert_allclose(ix.iirshiftc(b, a, 0, 0.2)[0], b / 3 * delay(-0.2 * np.arange(101)))


@pytest.mark.parametrize("btype", ["lowpass", "highpass"])
@pytest.mark.parametrize(("order", "width"), [(3, 2e-5), (5, 0.001), (7, 0.008), (10, 0.03)])
def test_poles_that_crowd_at_dc_or_nyquist_are_found_in_floating_point(order, width, btype):
    _, a = signal.butter(order, width if btype == "lowpass" else 1 - width, btype)
    companion = np.vstack([-a[1:], np.eye(order - 1, order)])  # Exact, because a[0] is 1.
    with mpmath.workdps(60):
        expected = [complex(pole) for pole in mpmath.eig(mpmath.matrix(companion), right=False)]
    assert_same_roots(approximate_poles(a), expected, 1e-13)


@pytest.mark.parametrize("factor", [[1, -1], [1, -2, 1], [1, -1.001], [1, -2.001, 1.001001]])
def test_a_marginal_or_unstable_filter_has_no_approximate_poles(factor):
    for cutoff in np.geomspace(0.002, 0.5, 12):
        assert approximate_poles(np.convolve(signal.butter(2, cutoff)[1], factor)) is None
