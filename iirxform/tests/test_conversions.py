"""tf2zpk, filtord and cplxpair."""

import numpy as np
import pytest
from scipy import signal

from iirxform import matlab as ml

from .helpers import CIRCLE, A, B, assert_close, delay, response, zpk_ratio


@pytest.mark.parametrize(
    ("b", "a", "zero_count", "pole_count"),
    [
        (B, A, 3, 3),
        ([2, 3], A, 3, 3),
        (signal.firwin(12, 0.3), [2, 1], 11, 11),
        ([0, 0, 1, 0.5], [1, -0.5], 1, 3),
        ([[1], [1j], [2]], [[2j, 0.2]], 2, 2),
        (3, 2, 0, 0),
    ],
)
def test_tf2zpk_returns_the_same_filter(b, a, zero_count, pole_count):
    z, p, k = ml.tf2zpk(b, a)
    assert (len(z), len(p)) == (zero_count, pole_count)
    assert_close(zpk_ratio(z, p, k, delay(CIRCLE)), response(b, a, CIRCLE))


def test_tf2zpk_pads_the_shorter_vector_at_its_end():
    z, p, k = ml.tf2zpk([2, 3], [1, 0, 0.25])
    assert (z.tolist(), p.tolist(), k) == ([0, -1.5], [0.5j, -0.5j], 2)
    for args in [(), (1,), ([],)]:
        z, p, k = ml.tf2zpk([2, -6, 4], *args)
        assert (z.tolist(), p.tolist(), k) == ([2, 1], [0, 0], 2)


@pytest.mark.parametrize(
    ("args", "order"),
    [
        ((B, A), 3),
        (([1, 2, 3],), 2),
        (([1, 2, 3], []), 2),
        ((1, [1, 0, 0.5]), 2),
        (([1, 2, 0, 0], [1, 0, 0]), 1),
        (([0, 0, 1], 1), 2),
        (([1, -1], [1, -1]), 1),
        ((0, 1), 0),
        ((np.ones(6),), 5),
        ((np.ones((1, 6)), [1, 0.5]), 5),
        ((np.ones((7, 1)), [[1], [1j]]), 6),
        (([[1, 2, 1, 1, 0, 0], [1, 0, 0, 1, 0.5, 0.1]],), 2),
        ((np.ones((2, 6)), [[1, 0.5], [1, 0.2]]), 10),
    ],
)
def test_filtord(args, order):
    n = ml.filtord(*args)
    assert (type(n), n) == (int, order)


@pytest.mark.parametrize("n", [1, 2, 5, 8])
def test_filtord_of_second_order_sections(n):
    sos, g = biquads = ml.zp2sos(*ml.ellip(n, 1, 40, 0.3, nargout=3))
    scipys = signal.ellip(n, 1, 40, 0.3, output="sos")
    for args in [(sos,), (biquads,), (sos, g), (scipys,)]:
        assert ml.filtord(*args) == n


SORTED = np.array([-2 - 1j, -2 + 1j, -3j, 3j, -1j, 1j, -1j, 1j, 1 - 5j, 1 + 5j, -7, 0, 0, 4])


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_cplxpair_sorts_rounded_values_into_exact_pairs(seed, scale):
    rng = np.random.default_rng(seed)
    errors = 2e-15 * np.exp(2j * np.pi * rng.random(len(SORTED)))
    z = rng.permutation(scale * SORTED * (1 + errors))
    z.flags.writeable = False
    y = ml.cplxpair(z)
    assert_close(y, scale * SORTED, 1e-14)
    np.testing.assert_array_equal(y[:10:2], y[1:10:2].conj())
    assert not y[10:].imag.any()


def test_cplxpair_with_a_larger_tolerance():
    z = [2 + 1e-4j, 1 + 1j, 1.001 - 1j]
    assert ml.cplxpair(z, 1e-3).tolist() == [1 - 1j, 1 + 1j, 2]
    with pytest.raises(ValueError, match=r"z must contain the conjugate.*got \(1\+1j\)"):
        ml.cplxpair(z, 1e-4)


def test_cplxpair_keeps_the_shape_and_sorts_each_column():
    z = np.array([[1j, 3], [-1j, 2]])
    expected = np.array([[-1j, 2], [1j, 3]])
    np.testing.assert_array_equal(ml.cplxpair(z), expected)
    np.testing.assert_array_equal(ml.cplxpair(z.T, [], 2), expected.T)
    np.testing.assert_array_equal(ml.cplxpair(z[None]), expected[None])
    assert ml.cplxpair([[1j, -1j]]).tolist() == [[-1j, 1j]]
    assert ml.cplxpair([3, 1, 2]).dtype == float
    assert ml.cplxpair(5) == 5
    for shape in [(0,), (0, 3), (3, 0)]:
        assert ml.cplxpair(np.zeros(shape)).shape == shape


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.tf2zpk(B, [0, 1]), r"a\[0\] must not be 0"),
        (lambda: ml.tf2zpk(np.ones((2, 3)), A), "b must be a vector.*not supported"),
        (lambda: ml.tf2zpk([], A), "b must not be empty"),
        (lambda: ml.filtord(B, [0, 1]), r"a\[0\] must not be 0"),
        (lambda: ml.filtord([1, np.nan]), "b must be finite"),
        (lambda: ml.cplxpair([1j]), "got 1j without a conjugate"),
        (lambda: ml.cplxpair([1, -2j]), "without a conjugate"),
        (lambda: ml.cplxpair([1j, 1j, -1j, -2j]), "without a conjugate"),
        (lambda: ml.cplxpair([1, np.nan]), "z must be finite"),
        (lambda: ml.cplxpair([1], 1), "tol must be at least 0 and less than 1; got 1"),
        (lambda: ml.cplxpair([1], -0.1), "tol must be at least 0"),
        (lambda: ml.cplxpair([1], [], 3), "dim must be a dimension of z"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()
