"""The real transformations, compared with their definitions."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import CIRCLE, A, B, assert_close, delay, response, zpk_ratio


@pytest.mark.parametrize(
    ("function", "args", "edges", "passes", "stops"),
    [
        (ix.iirshift, (0.5, 0.9), [0.9], [0.65], [0, 1]),
        (ix.iirshift, (0.5, 0.2), [0.2], [0, 1], [0.45]),
        (ix.iirlp2lp, (0.5, 0.75), [0.75], [0, 0.5], [0.95]),
        (ix.iirlp2hp, (0.5, 0.75), [0.75], [0.9, 1], [0, 0.3]),
        (ix.iirlp2bp, (0.5, [0.5, 0.75]), [0.5, 0.75], [0.62], [0.1, 0.95]),
        (ix.iirlp2bs, (0.5, [0.5, 0.75]), [0.5, 0.75], [0.1, 0.95], [0.62]),
        (
            ix.iirlp2mb,
            (0.5, [0.2, 0.4, 0.6, 0.8], "pass"),
            [0.2, 0.4, 0.6, 0.8],
            [0.3, 0.7],
            [0, 0.5, 1],
        ),
        (ix.iirlp2xn, ([-0.5, 0.5], [0.5, 0.75], "pass"), [0.5, 0.75], [0.62], [0.1, 0.95]),
    ],
)
def test_the_calls_in_matlabs_manual(function, args, edges, passes, stops):
    num, den = function(B, A, *args)
    assert den[0] == 1
    assert abs(np.roots(den)).max() < 1
    np.testing.assert_allclose(abs(response(num, den, edges)), abs(response(B, A, 0.5)))
    assert (abs(response(num, den, passes)) > 0.988).all()
    assert (abs(response(num, den, stops)) < 0.032).all()


def test_shift_has_its_closed_form():
    for wo, wt, f, sign in [(0.3, 0.8, np.cos, -1), (0.561, 0.177, np.sin, 1)]:
        den = np.array([1, -f(np.pi * (wo - 2 * wt) / 2) / f(np.pi * wo / 2), 0])
        np.testing.assert_allclose(ix.allpassshift(wo, wt), (sign * den[::-1], den), rtol=1e-14)
    np.testing.assert_array_equal(ix.allpassshift(0.3, 0.3), ([0, 1, 0], [1, 0, 0]))
    np.testing.assert_array_equal(ix.iirshift(B, A, 0.3, 0.3), np.pad([B, A], [(0, 0), (0, 3)]))


@pytest.mark.parametrize("wt", [1e-4, 0.1, 0.25, 0.5, 0.77, 0.9999])
@pytest.mark.parametrize(("wo", "sign"), [(0, -1), (1, 1)])
def test_a_shift_from_dc_or_nyquist_has_the_closed_form(wo, sign, wt):
    den = np.array([1, -np.cos(np.pi * wt), 0])
    assert_close(ix.allpassshift(wo, wt), (sign * den[::-1], den), 1e-15)


@pytest.mark.parametrize("wt", [1e-6, 0.3, 1 - 1e-6])
@pytest.mark.parametrize("wo", [0, 1])
def test_a_shift_from_dc_or_nyquist_is_accurate_for_any_target(wo, wt):
    prototype = [-0.5], [0.3 + 0.4j, 0.3 - 0.4j], 2
    shifted = ix.zpkshift(*prototype, wo, wt)
    assert_close(zpk_ratio(*shifted, delay(wt)), zpk_ratio(*prototype, delay(wo)), 1e-8)


def test_lp2mb_keeps_matlabs_quirk_and_warns():
    b, a = signal.butter(4, 0.3)
    with pytest.warns(ix.MatlabQuirkWarning, match="exact=True.*exact=False"):
        default = ix.iirlp2mb(b, a, 0.3, [0.4, 0.6])
    np.testing.assert_array_equal(default, ix.iirlp2mb(b, a, 0.3, [0.4, 0.6], exact=False))
    np.testing.assert_allclose(abs(response(*default, [0.4, 0.6])), abs(response(b, a, 0.7)))
    exact = ix.iirlp2mb(b, a, 0.3, [0.4, 0.6], exact=True)
    np.testing.assert_allclose(abs(response(*exact, [0.4, 0.6])), 0.5**0.5)


@pytest.mark.parametrize("empty", [[], np.zeros((0, 0)), None])
def test_an_empty_flag_is_the_default(empty):
    for function, wo in [(ix.iirlp2mb, 0.5), (ix.iirlp2xn, [-0.5, 0.5])]:
        expected = function(B, A, wo, [0.2, 0.4], "pass")
        np.testing.assert_array_equal(function(B, A, wo, [0.2, 0.4], empty), expected)


def test_edges_are_sorted_and_flags_take_any_case():
    expected = ix.iirlp2mb(B, A, 0.4, [0.2, 0.5, 0.7], "stop")
    for flag in ("STOP", "Stop", np.array(["stop"])):
        np.testing.assert_array_equal(ix.iirlp2mb(B, A, 0.4, [0.5, 0.7, 0.2], pass_=flag), expected)


def test_lp2xn_takes_the_reciprocal_when_only_that_is_stable():
    num, den = ix.allpasslp2xn([0.3, -0.2], [0.4, 0.6])
    assert abs(np.roots(den)).max() < 1
    assert_close(response(num, den, [0.4, 0.6]), delay([-0.3, 0.2]))
    assert_close(ix.allpasslp2xn(-0.3, 0.3, "stop"), ([0, 1], [1, 0]))


def test_lp2xn_warns_of_poles_on_both_sides():
    with pytest.warns(ix.UnstableFilterWarning, match="both sides") as caught:
        num, den = ix.iirlp2xn(B, A, [0.5, 0.3], [0.2, 0.6])
    assert len(caught) == 1
    assert_close(response(num, den, [0.2, 0.6]), response(B, A, [0.5, 0.3]))


@pytest.mark.parametrize(
    ("wo", "wt"),
    [([0.3, 0.3], [0.4, 0.4]), ([0.3, 0.5], [0.4, 0.4]), ([0.3, -0.3], [0.4, -0.4]), (0, 0.3)],
)
def test_lp2xn_refuses_a_singular_request(wo, wt):
    with pytest.raises(ValueError, match="singular"):
        ix.allpasslp2xn(wo, wt)


def test_ftransf():
    np.testing.assert_array_equal(ix.iirftransf([2, 4], 2), ([1, 2], [1, 0]))
    for num, den in [([0.6, 2], [2, 0.6]), ([0, 0, -1], 1), ([0.1, 0.5], [1, 0.2, 0.1])]:
        x = response(num, den, CIRCLE)
        expected = np.polyval(B[::-1], x) / np.polyval(A[::-1], x)
        assert_close(response(*ix.iirftransf(B, A, num, den), CIRCLE), expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ix.iirlp2lp(*signal.butter(2, 10, analog=True), 0.3, 0.4), "prototype.*analog"),
        (lambda: ix.iirlp2lp(*signal.butter(2, 1, analog=True), 0.3, 0.4), "prototype.*analog"),
        (lambda: ix.iirlp2bp(1, [1, -1], 0.3, [0.4, 0.5]), "prototype"),
        (lambda: ix.iirshiftc(1, [1, -2], 0.3, 0.4), "prototype"),
        (lambda: ix.zpklp2lp(*signal.buttap(3), 0.3, 0.4), "prototype"),
        (lambda: ix.soslp2hp([1, 0, 0, 1, 0, 1.2], 0.3, 0.4), "prototype"),
        (lambda: ix.iirftransf(B, A, [2, 1], [1, 2]), "mapping is unstable"),
        (lambda: ix.zpkftransf([], 0.2, 1, [2, 1], [1, 2]), "mapping is unstable"),
        (lambda: ix.iirftransf(B, A, [0, 3], 1), "not an allpass"),
        (lambda: ix.sosftransf(ix.tf2sos(B, A), [0, 3], 1), "not an allpass"),
    ],
)
def test_instability_is_reported_once_with_its_cause_at_the_callers_line(call, cause):
    with pytest.warns(ix.UnstableFilterWarning, match=cause) as caught:
        call()
    assert [(w.filename, w.lineno) for w in caught] == [(__file__, call.__code__.co_firstlineno)]


def test_unstable_poles_are_not_reflected():
    with pytest.warns(ix.UnstableFilterWarning):
        result = ix.iirlp2lp([1, 1], [1, -2], 0.3, 0.6)
    assert_close(response(*result, 0.6), response([1, 1], [1, -2], 0.3))


def test_the_remedy_repeats_the_callers_options():
    b, a = signal.cheby1(12, 0.1, 0.3)
    wanted = r"soslp2mb\(tf2sos\(b, a\), wo, wt, exact=True, fs=fs\)"
    with pytest.warns(ix.PrecisionWarning, match=wanted):
        ix.iirlp2mb(b, a, 300, [100, 110], exact=True, fs=2000)
