"""lp2xn and lp2xc with frequencies that are close together, compared with mpmath."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from . import oracle
from .cases import record

ZPK, SOS = (signal.ellip(14, 1, 40, 0.5, output=form) for form in ("zpk", "sos"))

CROWDED = [
    ([-0.5, 0.5, -0.4], np.array([30, 40, 50]) / 24000, "pass"),
    ([-0.5, 0.5, -0.4, 0.4], np.array([45, 55, 95, 105]) / 24000, "pass"),
    ([0.5, -0.5, 0.4], 1 - np.array([50, 40, 30]) / 24000, "stop"),
    ([-0.5, 0.4], [1e-4, 2e-4], "pass"),
    ([-0.5, 0.5, -0.4, 0.4], [0.3, 0.3003, 0.301, 0.3012], "pass"),
]


@pytest.mark.parametrize(("wo", "wt", "flag"), CROWDED)
def test_lp2xn_is_accurate_in_every_representation_or_warns(wo, wt, flag):
    x = oracle.circle(np.append(oracle.grid(wt)[::2], wt))
    mapped = oracle.response([oracle.point_mapping(wo, wt, flag)], x)
    found = oracle.zpk_response(*ix.zpklp2xn(*ZPK, wo, wt, flag), x)
    assert oracle.error(found, oracle.zpk_response(*ZPK, mapped)) < 1e-6

    result, raised = record(ix.soslp2xn, SOS, wo, wt, flag)
    found = oracle.response(oracle.biquads(result), x)
    error = oracle.error(found, oracle.response(oracle.biquads(SOS), mapped))
    assert error > 1e-4 if raised else error < 1e-3

    prototype = signal.butter(1, 0.5)
    result, raised = record(ix.iirlp2xn, *prototype, wo, wt, flag)
    error = oracle.error(oracle.response([result], x), oracle.response([prototype], mapped))
    assert error > 1e-4 if raised else error < 1e-3


def test_the_mapping_for_two_hum_bands_is_stable():
    wo, wt, _ = CROWDED[1]
    # A pole at the origin maps to the mapping's own poles.
    _, poles, _ = ix.zpklp2xn(1, 0, 1, wo, wt)
    assert abs(poles).max() == pytest.approx(0.99932, abs=1e-5)


def test_inaccurate_mapping_coefficients_warn():
    with pytest.warns(ix.PrecisionWarning, match="allpass_den"):
        ix.allpasslp2xn([-0.5, 0.5, -0.4, 0.4], np.array([45, 55, 95, 105]) / 2.4e6)


@pytest.mark.parametrize("centre", [0, 0.4, -0.999])
@pytest.mark.parametrize("count", [4, 6])
def test_lp2xc_maps_frequencies_that_are_close_together(centre, count):
    wo = [-0.5, 0.5, -0.4, 0.4, -0.5, 0.45][:count]
    wt = centre + np.array([30, 40, 50, 60, 80, 90][:count]) / 240000
    z, p, k = ix.zpklp2xc(*signal.ellip(8, 1, 40, 0.5, output="zpk"), wo, wt)
    assert abs(p).max() < 1
    truth = oracle.zpk_response(*signal.ellip(8, 1, 40, 0.5, output="zpk"), oracle.circle(wo))
    assert oracle.error(oracle.zpk_response(z, p, k, oracle.circle(wt)), truth) < 1e-7


def test_a_narrow_custom_mapping_is_applied_exactly_as_given():
    mapping = ix.allpasslp2bp(0.5, [1e-5, 2e-5])
    x = oracle.circle(oracle.grid([1e-5, 2e-5]))
    zpk = signal.ellip(8, 1, 40, 0.5, output="zpk")
    truth = oracle.zpk_response(*zpk, oracle.response([mapping], x))
    assert oracle.error(oracle.zpk_response(*ix.zpkftransf(*zpk, *mapping), x), truth) < 1e-8
