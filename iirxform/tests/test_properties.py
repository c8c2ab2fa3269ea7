"""Mappings meet their definitions on generated requests."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import iirxform as ix

from .helpers import CIRCLE, A, B, assert_close, delay, response

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)
frequency = st.floats(0.05, 0.95)
edges = st.lists(st.integers(2, 18), min_size=1, max_size=5, unique=True).map(
    lambda v: np.sort(v) / 20
)


def assert_stable_allpass(num, den):
    assert den[0] == 1
    assert abs(np.roots(den)).max() < 1
    np.testing.assert_allclose(abs(response(num, den, CIRCLE)), 1, atol=1e-10)


@seeded
@given(frequency, edges, st.sampled_from([1, -1]))
def test_real_mappings_map_wo_to_the_band_edges(wo, wt, sign):
    num, den = ix.allpasslp2mb(wo, wt, "stop" if sign > 0 else "pass", exact=True)
    assert_stable_allpass(num, den)
    np.testing.assert_array_equal(num, sign * den[::-1])
    assert_close(response(num, den, wt), delay(sign * wo * (-1) ** np.arange(len(wt))), 1e-9)


@seeded
@given(frequency, frequency)
def test_a_shift_maps_wo_to_wt(wo, wt):
    wt = wo if abs(wt - wo) < 1e-3 else wt
    mapping = ix.allpassshift(wo, wt)
    assert_stable_allpass(*mapping)
    assert_close(response(*mapping, wt), delay(wo))


@seeded
@given(frequency, edges)
def test_complex_mappings_map_wo_to_the_band_edges(wo, centres):
    wt = np.ravel([2 * centres - 1.03, 2 * centres - 0.97], order="F")
    mapping = ix.allpasslp2mbc(wo, wt)
    assert_stable_allpass(*mapping)
    assert_close(response(*mapping, wt), delay(-wo * (-1) ** np.arange(len(wt))), 1e-8)


@seeded
@given(st.lists(st.floats(-0.7, 0.7), min_size=1, max_size=4), st.sampled_from([1, -1]))
def test_lp2xn_recovers_a_mapping_from_its_mapped_frequencies(poles, sign):
    den, wt = np.poly(poles), np.linspace(0.17, 0.83, len(poles))
    wo = -np.angle(response(sign * den[::-1], den, wt)) / np.pi
    assert_close(ix.allpasslp2xn(wo, wt, "stop" if sign > 0 else "pass")[1], den, 1e-8)


@seeded
@given(frequency, frequency)
def test_the_inverse_transformation_restores_the_prototype(wo, wt):
    assert_close(ix.iirlp2lp(*ix.iirlp2lp(B, A, wo, wt), wt, wo), (B, A), 1e-8)
    assert_close(ix.iirlp2hp(*ix.iirlp2hp(B, A, wo, wt), wo, wt), (B, A), 1e-8)
    assert_close(ix.iirshiftc(*ix.iirshiftc(B, A, wo, wt), wt, wo), (B, A), 1e-14)
