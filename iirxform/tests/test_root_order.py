"""The order of roots. The tests of MATLAB's printed examples are in compat_tests/reference/."""

import numpy as np
import pytest
from scipy import signal

from iirxform import matlab as ml

from .helpers import assert_same_roots

RIPPLES = {"butter": (), "cheby1": (1,), "cheby2": (40,), "ellip": (1, 40)}
BANDS = [(0.2, "low"), (0.8, "low"), (0.3, "high")]
BANDS += [(edges, band) for edges in ([0.2, 0.3], [0.05, 0.9]) for band in ("bandpass", "stop")]


def assert_pairs_then_real_roots(roots, sign_of_first):
    count = np.count_nonzero(roots.imag)
    assert not roots[count:].imag.any()
    assert (sign_of_first * roots[:count:2].imag > 0).all()
    np.testing.assert_array_equal(roots[1:count:2], roots[:count:2].conj())


@pytest.mark.parametrize("domain", ["z", "s"])
@pytest.mark.parametrize("family", RIPPLES)
def test_designs_return_scipys_roots_with_adjacent_conjugates(family, domain):
    for n in (1, 2, 4, 5, 9):
        for edges, band in BANDS:
            args = n, *RIPPLES[family], edges, band
            z, p, k = getattr(ml, family)(*args, domain, nargout=3)
            *expected, gain = getattr(signal, family)(*args, domain == "s", "zpk")
            assert k == gain
            for roots, scipys in zip((z, p), expected, strict=True):
                assert_pairs_then_real_roots(roots, 1)
                assert_same_roots(roots, np.ravel(scipys), 1e-15)


@pytest.mark.parametrize("args", [(500, 0.5), (255, [0.3, 0.7]), (201, 0.99)])
def test_very_high_orders_have_adjacent_conjugates(args):
    assert_pairs_then_real_roots(ml.butter(*args, nargout=3)[1], 1)


@pytest.mark.parametrize("n", [1, 2, 5, 8])
def test_ellipap_starts_with_the_largest_zero_and_the_most_damped_pole(n):
    z, p, _ = ml.ellipap(n, 0.5, 40)
    assert_pairs_then_real_roots(z, -1)
    assert_pairs_then_real_roots(p, -1)
    assert (np.diff(abs(z)) <= 0).all()
    pairs = p[p.imag != 0]
    assert (np.diff(-pairs.real / abs(pairs)) <= 0).all()


def test_tf2zp_puts_roots_at_the_origin_first():
    z, p, _ = ml.tf2zp([1, 2j, 0], [1, -3, 2, 0, 0])
    assert (z.tolist(), p.tolist()) == ([0, -2j], [0, 0, 2, 1])


@pytest.mark.parametrize("band", ["bandpass", "stop"])
@pytest.mark.parametrize("n", range(2, 8))
def test_tf2zp_keeps_conjugates_adjacent_near_a_multiple_root(n, band):
    for roots in ml.tf2zp(*ml.butter(n, [0.3, 0.6], band))[:2]:
        upper = np.flatnonzero(roots.imag > 0)
        np.testing.assert_array_equal(roots[upper + 1], roots[upper].conj())
