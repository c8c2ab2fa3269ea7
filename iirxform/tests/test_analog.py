import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import assert_close

SUBSTITUTIONS = [
    (ix.analoglp2lp, 80, lambda s: s * 5 / 80),
    (ix.analoglp2hp, 80, lambda s: 5 * 80 / s),
    (ix.analoglp2bp, [40, 60], lambda s: 5 * (s * s + 2400) / (20 * s)),
    (ix.analoglp2bs, [60, 40], lambda s: 5 * 20 * s / (s * s + 2400)),
]


def test_the_first_order_lowpass_by_hand():
    assert [x.tolist() for x in ix.analoglp2hp(5, [1, 5], 5, 80)] == [[1, 0], [1, 80]]
    assert [x.tolist() for x in ix.analoglp2bp(5, [1, 5], 5, [40, 60])] == [[20, 0], [1, 20, 2400]]


@pytest.mark.parametrize(("function", "wt", "substitute"), SUBSTITUTIONS)
@pytest.mark.parametrize(
    ("b", "a"),
    [
        ([0, 0, 3], [2, 5, 7]),
        ([1, 0, 90], [1, 6, 30, 80]),
        ([1, 0], [1, 2]),
        ([1, 2, 3], [1, 4]),
        (1j, [1, 2 + 1j]),
        (2, 4),
        (0, [1, 1]),
    ],
)
def test_the_definition(function, wt, substitute, b, a):
    s = 1j * np.geomspace(1, 1000, 50)
    num, den = function(b, a, 5, wt)
    assert den[0] == 1
    expected = np.polyval(np.ravel(b), substitute(s)) / np.polyval(np.ravel(a), substitute(s))
    assert_close(np.polyval(num, s) / np.polyval(den, s), expected)


def test_a_tiny_numerator_is_kept():
    num, _ = ix.analoglp2lp(*signal.butter(10, 1, analog=True), 1, 0.01)
    np.testing.assert_allclose(num, [1e-20])


def test_an_unstable_prototype_warns():
    with pytest.warns(ix.UnstableFilterWarning, match="iirlp2hp"):
        ix.analoglp2hp(*signal.butter(2, 0.2), 1, 2)


@pytest.mark.parametrize(
    ("wo", "wt", "message"),
    [(0, [1, 2], "wo must be above 0"), (1, [2, 2], "equal edges"), (1, 2, "wt must contain 2")],
)
def test_bad_edges(wo, wt, message):
    with pytest.raises(ValueError, match=message):
        ix.analoglp2bp(1, [1, 1], wo, wt)
