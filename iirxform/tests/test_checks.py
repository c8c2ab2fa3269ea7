"""Each path through the library runs its stability and precision checks."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import CIRCLE, response


@pytest.mark.parametrize(("pole", "where"), [(1.5, "outside"), (1, "on the unit circle")])
def test_a_long_numerator_does_not_hide_an_unstable_denominator(pole, where):
    with pytest.warns(ix.UnstableFilterWarning, match=where):
        ix.iirshiftc(signal.firwin(101, 0.3), [1, -pole], 0, 0.2)


@pytest.mark.parametrize("function", [ix.complement, ix.iirpowcomp])
def test_a_denominator_that_is_passed_through_is_checked(function):
    with pytest.warns(ix.UnstableFilterWarning, match="outside.*radius 2"):
        function([0.5, 0.5], [1, -2])


@pytest.mark.parametrize("cutoff", [0.002, 0.003, 0.005, 0.008, 0.01, 0.02])
def test_an_integrator_warns_whichever_way_rounding_has_moved_its_pole(cutoff):
    a = np.convolve(signal.butter(4, cutoff)[1], [1, -1])
    with pytest.warns(ix.UnstableFilterWarning, match="on the unit circle"):
        ix.iirlp2lp(1, a, cutoff, 0.3)


def test_an_unstable_comb_filter_is_reported_with_the_radius_of_its_own_poles():
    a = np.zeros(101)
    a[[0, -1]] = 1, -(1.01**100)
    with pytest.warns(ix.UnstableFilterWarning, match=r"at radius 1\.01,"):
        ml.filter(1, a, np.ones(8))


def test_an_inaccurate_analog_result_warns():
    with pytest.warns(ix.PrecisionWarning, match="lp2bp_zpk"):
        ix.analoglp2bp(*signal.butter(8, 1, analog=True), 1, [1000, 1001])


def test_zeros_and_poles_warn_if_rounding_moves_them_by_much_of_the_bandwidth():
    with pytest.warns(ix.PrecisionWarning, match="zeros and poles cannot represent"):
        ix.zpklp2lp(*signal.butter(4, 0.5, output="zpk"), 0.5, 1e-14)


def test_tf2sos_warns_if_its_sections_differ_from_the_polynomials():
    """Two of these poles are so close to z = 1 that one section cannot represent both."""
    a = np.convolve([1, -2 + 2.0**-24, 1 - 2.0**-24 + 2.0**-49], [1, 0, 0.25])
    a[-1] += 2.0**-54
    with pytest.warns(ix.PrecisionWarning, match="second-order sections cannot represent"):
        ix.tf2sos(1, a)


def test_a_stable_but_inaccurate_mapping_warns_with_the_size_of_its_error():
    with pytest.warns(ix.PrecisionWarning, match="allpass_den.*changes its response"):
        mapping = ix.allpasslp2bp(0.5, [1e-7, 2e-7])
    assert abs(np.roots(mapping[1])).max() < 1
    np.testing.assert_allclose(abs(response(*mapping, CIRCLE)), 1, rtol=1e-6)
