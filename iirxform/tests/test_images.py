"""Roots under a band mapping are accurate to rounding, even when the bands are narrow."""

import numpy as np
import pytest

import iirxform as ix

from .helpers import assert_same_roots, delay

REAL_EDGES = [[0.001, 0.002], [0.997, 0.999], [0.3, 0.3003], np.linspace(0.1, 0.17, 8)]


@pytest.mark.parametrize("flag", ["pass", "stop"])
@pytest.mark.parametrize("wt", REAL_EDGES)
def test_zeros_at_wo_map_to_the_band_edges(wt, flag):
    zeros, _, _ = ix.zpklp2mb(delay([0.4, -0.4]), [0.5, 0.2], 1, 0.4, wt, flag, exact=True)
    assert_same_roots(zeros, np.append(delay(wt), delay(wt).conj()), 1e-15)


@pytest.mark.parametrize("wt", [[0.1, 0.101, 0.102, 0.103], np.linspace(-0.2, 0.1, 24)])
def test_zeros_at_wo_map_to_the_edges_of_complex_bands(wt):
    zeros, _, _ = ix.zpklp2mbc(delay([0.4, -0.4]), [0.5, 0.2], 1, 0.4, wt)
    assert_same_roots(zeros, delay(wt).conj(), 1e-15)
