"""Behaviour that only the complex transformations have."""

import numpy as np
import pytest

import iirxform as ix

from .helpers import assert_close, delay, response


@pytest.mark.parametrize("seed", range(20))
def test_lp2xc_finds_poles_no_larger_than_those_of_a_known_solution(seed):
    rng = np.random.default_rng(seed)
    order = 1 + seed % 4
    poles = rng.uniform(0.2, 0.98, order) * delay(rng.uniform(-1, 1, order))
    den, wt = np.poly(poles), np.sort(rng.uniform(-1, 1, 2 * order))
    mapped_values = delay(rng.uniform()) * response(den[::-1].conj(), den, wt)
    mapping = ix.allpasslp2xc(-np.angle(mapped_values) / np.pi, wt)
    assert_close(response(*mapping, wt), mapped_values, 1e-8)
    assert abs(np.roots(mapping[1])).max() <= abs(poles).max() + 1e-9


def test_lp2xc_warns_when_no_choice_is_stable():
    with pytest.warns(ix.UnstableFilterWarning):
        mapping = ix.allpasslp2xc([0.6, 0.4, 0.1, -0.3], [-0.5, -0.1, 0.2, 0.6])
    assert_close(response(*mapping, [-0.5, -0.1, 0.2, 0.6]), delay([0.6, 0.4, 0.1, -0.3]))


def test_a_quarter_turn_is_exact():
    np.testing.assert_array_equal(ix.iirshiftc([1, 1, 1, 1], 1, 0, 0.5)[0], [1, 1j, -1, -1j])
