"""Zeros and poles, second-order sections and section matrices give the same filter as (b, a)."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import (
    CIRCLE,
    REQUESTS,
    A,
    B,
    assert_close,
    assert_same_roots,
    delay,
    function,
    ratio,
    response,
    sos_ratio,
    zpk_ratio,
)

PAIR = [0.3 + 0.6j, 0.3 - 0.6j]
ROOTS = {
    "elliptic": signal.ellip(3, 0.1, 30, 0.409, output="zpk"),
    "no zeros": ([], [0.5, *PAIR], 2.0),
    "no poles": ([-1, *PAIR], [], -0.5),
    "more zeros": ([-1, 1, 0.2], [0.5], 1.0),
    "repeated": ([-1, -1, -1, -1], PAIR * 2, 1.0),
    "at the origin": ([0, 0, -1], [0, 0.5, 0], 1.0),
    "outside": ([4, 2j, -2j, 1e12], [0.5, -0.1, *PAIR], 1e-12),
    "at the feature": (delay([0.4, -0.4]), PAIR, 1.0),
    "complex": ([1j, 2 + 1j], [0.5 + 0.5j, -0.5 - 0.5j, 0.1j], 1 + 2j),
    "gain alone": ([], [], 3.0),
}


@pytest.mark.parametrize(("name", "args"), REQUESTS)
@pytest.mark.parametrize("kind", ROOTS)
def test_every_representation_matches_the_definition(name, args, kind):
    z, p, k = ROOTS[kind]
    mapping = function("allpass", name)(*args)
    expected = zpk_ratio(z, p, k, response(*mapping, CIRCLE))
    real = kind != "complex" and not name.endswith("c")
    order = max(len(z), len(p)) * (len(mapping[0]) - 1)
    b = np.pad(k * np.atleast_1d(np.poly(z)), (max(len(p) - len(z), 0), 0))
    a = np.atleast_1d(np.poly(p))
    sos = ix.tf2sos(b, a)

    named = function("zpk", name)(z, p, k, *args, nargout=5)
    np.testing.assert_array_equal(named[3:], mapping)
    for zeros, poles, gain in (named[:3], ix.zpkftransf(z, p, k, *mapping)):
        assert len(poles) == order
        assert_close(zpk_ratio(zeros, poles, gain, delay(CIRCLE)), expected)
        assert np.isrealobj(gain) == real
        for roots in (zeros, poles) if real else ():
            np.testing.assert_array_equal(np.sort(roots), np.sort(roots.conj()))

    impulse = signal.unit_impulse(40)
    samples = signal.lfilter(*function("iir", name)(b, a, *args), impulse)
    for result in (function("sos", name)(sos, *args), ix.sosftransf(sos, *mapping)):
        assert result.dtype == (float if real else complex)
        assert len(result) <= max((order + 1) // 2, 1)
        assert (result[:, 3] == 1).all()
        assert_close(sos_ratio(result, delay(CIRCLE)), expected)
        assert_close(signal.sosfilt(result, impulse), samples, 1e-9)


@pytest.mark.parametrize(
    ("name", "args"), [r for r in REQUESTS if r[0] in ("lp2lp", "lp2bs", "lp2mb")][:3]
)
def test_a_zero_that_maps_to_infinity_becomes_a_delay(name, args):
    mapping = function("allpass", name)(*args)
    zero = 1 / mapping[0][0]
    z, p, k = function("zpk", name)(zero, 0.5, 1, *args)
    assert len(z) == len(p) - 1
    expected = zpk_ratio([zero], [0.5], 1, response(*mapping, CIRCLE))
    assert_close(zpk_ratio(z, p, k, delay(CIRCLE)), expected)
    sos = function("sos", name)([1, -zero, 0, 1, -0.5, 0], *args)
    assert_close(sos_ratio(sos, delay(CIRCLE)), expected)


def test_a_pole_that_maps_to_infinity_is_refused():
    mapping = [0.5, 1], [1, 0.5]
    for call in (
        lambda: ix.iirftransf(1, [1, -2], *mapping),
        lambda: ix.zpkftransf([], 2, 1, *mapping),
        lambda: ix.sosftransf([1, 0, 0, 1, -2, 0], *mapping),
    ):
        with pytest.raises(ValueError, match="infinity"):
            call()


def test_nearly_conjugate_roots_give_exactly_conjugate_results():
    poles = 0.8 * np.exp(2j * np.pi * np.arange(6) / 6)
    _, p, k = ix.zpklp2bp([], poles, 1, 0.3, [0.2, 0.5])
    np.testing.assert_array_equal(np.sort(p), np.sort(p.conj()))
    assert isinstance(k, float)


def test_the_default_mapping_returns_the_prototype():
    sos = signal.ellip(5, 0.1, 40, 0.3, output="sos")
    np.testing.assert_array_equal(ix.sosftransf(2 * sos), sos)
    z, p, k = ix.zpkftransf(-1, PAIR, 3)
    assert_same_roots(z, [-1])
    assert_same_roots(p, PAIR)
    assert k == 3


def test_each_pole_is_paired_with_the_zero_on_its_own_side_of_the_band():
    for row in ix.soslp2bp(signal.ellip(8, 0.1, 80, 0.5, output="sos"), 0.5, [0.4, 0.6]):
        zero, pole = (np.roots(side).real[0] for side in (row[:3], row[3:]))
        assert zero * pole > 0


@pytest.mark.parametrize("wt", [[0.2, 0.21], [0.1, 0.8]])
def test_order_400_keeps_its_gain_and_filters_in_the_time_domain(wt):
    sos = ix.soslp2bp(signal.butter(200, 0.5, output="sos"), 0.5, wt)
    assert sos.shape == (200, 6)
    assert abs(sos[:, :3]).max(axis=1).min() > 1e-3
    np.testing.assert_allclose(abs(sos_ratio(sos, delay(wt))), 0.5**0.5, rtol=1e-9)
    size = 2**18
    spectrum = np.fft.rfft(signal.sosfilt(sos, signal.unit_impulse(size)))[::64]
    assert_close(spectrum, sos_ratio(sos, delay(np.linspace(0, 1, len(spectrum)))), 1e-8)


def test_rateup_biquads_filter_in_the_time_domain():
    x = np.random.default_rng(0).normal(size=3000)
    sos = ix.sosrateup(ix.tf2sos(B, A), 200)
    assert_close(signal.sosfilt(sos, x), signal.lfilter(*ix.iirrateup(B, A, 200), x), 1e-9)


def test_tf2sos_keeps_delays_and_tiny_numerators():
    np.testing.assert_allclose(
        ix.tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1]), [[0, 0.1, 0.2, 1, -0.5, 0.1]]
    )
    b = signal.butter(10, 0.01)[0]
    assert_close(sos_ratio(ix.tf2sos(b, 1), delay(CIRCLE)), response(b, 1, CIRCLE))


@pytest.mark.parametrize(("name", "args"), REQUESTS)
def test_section_matrices_are_transformed_row_by_row(name, args):
    sos, transform = signal.ellip(6, 0.1, 50, 0.4, output="sos"), function("iir", name)
    size = 2 * len(function("allpass", name)(*args)[0]) - 1
    x = response(*function("allpass", name)(*args), CIRCLE)
    for a, rows in [(sos[:, 3:], sos[:, 3:]), (2, [2, 2, 2])]:
        num, den = transform(sos[:, :3], a, *args)
        assert num.shape == den.shape == (3, size)
        for k in range(3):
            assert_close(response(num[k], den[k], CIRCLE), ratio(sos[k, :3], rows[k], x))


def test_an_inaccurate_section_matrix_warns():
    sos = signal.ellip(6, 0.1, 50, 0.5, output="sos")
    with pytest.warns(ix.PrecisionWarning, match=r"soslp2mb\(tf2sos\(b, a\)") as caught:
        ix.iirlp2mb(sos[:, :3], sos[:, 3:], 0.5, np.linspace(0.1, 0.17, 8))
    assert len(caught) == 1


#: Eight close edges. The roots of this mapping are accurate, but its coefficients are not.
CLOSE_EDGES = np.linspace(0.01, 0.02, 8)


@pytest.mark.parametrize("nargout", [4, 5])
def test_zpk_warns_about_inaccurate_mapping_coefficients_only_if_it_returns_them(nargout):
    request = *ROOTS["elliptic"], 0.409, CLOSE_EDGES, "stop"
    _, poles, _ = ix.zpklp2mb(*request)  # A warning here would fail the test.
    with pytest.warns(ix.PrecisionWarning, match="allpass_num and allpass_den") as caught:
        result = ix.zpklp2mb(*request, nargout=nargout)
    assert len(caught) == 1
    np.testing.assert_array_equal(result[1], poles)
