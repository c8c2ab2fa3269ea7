"""The accuracy of results, and the warnings about it, compared with mpmath."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from . import oracle
from .cases import BANDS, HUM, NOTCH, NOTCH_CALL, record


@pytest.mark.parametrize(("name", "order", "wt", "flag", "bound"), BANDS, ids=[c[0] for c in BANDS])
def test_biquads_and_roots_are_accurate_for_hard_filters(name, order, wt, flag, bound):
    sos = signal.ellip(order, 0.1, 80, 0.5, output="sos")
    x, mapping = oracle.circle(oracle.grid(wt)), oracle.band_mapping(0.5, wt, flag)
    result = ix.soslp2mb(sos, 0.5, wt, flag)
    assert all(oracle.is_stable(row[3:]) for row in result)
    truth = oracle.mapped_response(oracle.biquads(sos), mapping, x)
    assert oracle.error(oracle.response(oracle.biquads(result), x), truth) < bound

    zpk = signal.ellip(order, 0.1, 80, 0.5, output="zpk")
    truth = oracle.zpk_response(*zpk, oracle.response([mapping], x))
    assert oracle.error(oracle.zpk_response(*ix.zpklp2mb(*zpk, 0.5, wt, flag), x), truth) < bound


def test_a_notch_that_floating_point_makes_unstable_stays_stable():
    num, den, *mapping = ix.iirlp2bs(*NOTCH, *NOTCH_CALL, nargout=4)
    assert oracle.is_stable(den)
    np.testing.assert_array_equal((num, den), oracle.rounded_substitution(*NOTCH, *mapping))
    sos = ix.soslp2bs(ix.tf2sos(*NOTCH), *NOTCH_CALL)
    assert abs(signal.sos2zpk(sos)[1]).max() == pytest.approx(0.9988, abs=1e-4)


def seeded_call(seed):
    rng = np.random.default_rng(seed)
    order, wo = int(rng.integers(1, 12)), rng.uniform(0.15, 0.8)
    design = [(signal.butter,), (signal.cheby1, 0.5), (signal.cheby2, 50), (signal.ellip, 0.1, 60)]
    function, *ripple = design[seed % 4]
    count = int(rng.integers(1, 5))
    wt = rng.uniform(0.005, 0.5) + np.arange(count) * 10 ** rng.uniform(-3, -0.9)
    return function(order, *ripple, wo), wo, wt, ("pass", "stop")[seed // 4 % 2]


def test_inaccurate_results_warn_and_accurate_results_do_not():
    inaccurate = accurate = 0
    for seed in range(120):
        prototype, wo, wt, flag = seeded_call(seed)
        (num, den), raised = record(ix.iirlp2mb, *prototype, wo, wt, flag, exact=True)
        error = np.inf
        if oracle.is_stable(den):
            x = oracle.circle(oracle.grid(wt)[::2])
            truth = oracle.mapped_response([prototype], oracle.band_mapping(wo, wt, flag), x)
            error = oracle.error(oracle.response([(num, den)], x), truth)
        if error > 1e-3:
            assert raised == [ix.PrecisionWarning], seed
            inaccurate += 1
        elif error < 1e-7:
            assert raised == [], seed
            accurate += 1
    assert min(inaccurate, accurate) > 25


@pytest.mark.parametrize(
    ("prototype", "wo", "wt", "flag"),
    [
        (signal.cheby1(16, 0.0873, 0.3), 0.3, [0.5, 0.7], "pass"),
        (signal.butter(4, 0.5), 0.5, [0.05, 0.053], "stop"),
        (signal.ellip(6, 0.1, 60, 0.5), 0.5, [0.004], "stop"),
        (signal.cheby2(4, 50, 0.5), 0.5, [0.1, 0.115, 0.2, 0.215], "pass"),
        ((signal.firwin(9, 0.05), 1), 0.05, [0.9], "stop"),
    ],
)
def test_the_number_in_a_warning_is_the_true_error(prototype, wo, wt, flag):
    with pytest.warns(ix.PrecisionWarning, match="response by") as caught:
        result = ix.iirlp2mb(*prototype, wo, wt, flag, exact=True)
    x = oracle.circle(oracle.grid(wt))
    truth = oracle.mapped_response([prototype], oracle.band_mapping(wo, wt, flag), x)
    reported = float(str(caught[0].message).partition("response by ")[2].split()[0])
    assert reported == pytest.approx(oracle.error(oracle.response([result], x), truth), rel=0.15)


@pytest.mark.parametrize("seed", range(32))
@pytest.mark.filterwarnings("ignore::iirxform.PrecisionWarning")
def test_polynomials_are_the_exact_substitution_rounded_once(seed):
    (b, a), wo, wt, flag = seeded_call(seed)
    if seed % 3 == 1:
        b, a = ix.iirshiftc(b, a, 0, 0.2)
    mappings = [ix.allpasslp2mb(wo, wt, flag, exact=True), ix.allpassshiftc(wo, wt[0])]
    mappings += [ix.allpasslp2bpc(wo, [wt[0], wt[0] + 0.01])]
    for mapping in mappings:
        result = ix.iirftransf(3 * b, 3 * a, *mapping)
        expected = oracle.rounded_substitution(3 * b, 3 * a, *mapping)
        np.testing.assert_allclose(result, expected, rtol=1e-30, atol=1e-100)


def test_a_long_substitution_is_still_rounded_once():
    b = signal.firwin(71, 0.4)
    num, den, *mapping = ix.iirlp2lp(b, 1, 0.4, 0.45, nargout=4)
    np.testing.assert_array_equal((num, den), oracle.rounded_substitution(b, 1, *mapping))


def test_the_suggested_call_gives_an_accurate_filter():
    b, a = signal.cheby1(16, 0.0873, 0.3)
    with pytest.warns(ix.PrecisionWarning, match=r"soslp2bp\(tf2sos\(b, a\), wo, wt\)"):
        inaccurate = ix.iirlp2bp(b, a, 0.3, [0.5, 0.7])
    x = oracle.circle(oracle.grid([0.5, 0.7]))
    truth = oracle.mapped_response([(b, a)], oracle.band_mapping(0.3, [0.5, 0.7], "pass"), x)
    assert oracle.error(oracle.response([inaccurate], x), truth) > 1e-3
    sos = ix.soslp2bp(ix.tf2sos(b, a), 0.3, [0.5, 0.7])
    assert oracle.error(oracle.response(oracle.biquads(sos), x), truth) < 1e-12


@pytest.mark.parametrize(
    "prototype",
    [
        signal.butter(7, 0.01),
        signal.cheby1(16, 0.1, 0.3),
        signal.ellip(6, 0.1, 60, [0.2, 0.25], "bandpass"),
        (signal.firwin(61, 0.5), 1),  # Its end taps are about 1e-18.
        (np.poly([-1] * 20), np.poly([0.5] * 12)),
        (np.poly([1j, -1j] * 5).real, np.poly([0.5 + 0.25j] * 6)),
        ([0, 0, 1e-40, 1, 2, 1e-35], [2, 1]),
    ],
)
def test_tf2sos_keeps_the_response(prototype):
    x = oracle.circle(oracle.grid([0.01, 0.2, 0.25, 0.3], whole=True)[::3])
    found = oracle.response(oracle.biquads(ix.tf2sos(*prototype)), x)
    assert oracle.error(found, oracle.response([prototype], x)) < 1e-11


def test_a_mapping_with_unstable_coefficients_warns():
    with pytest.warns(ix.PrecisionWarning, match="allpass_den"):
        _, den = ix.allpasslp2mb(0.5, HUM, "stop")
    assert not oracle.is_stable(den)


def test_inaccurate_biquads_warn():
    sos = signal.ellip(8, 0.1, 80, 0.5, output="sos")
    with pytest.warns(ix.PrecisionWarning, match="zpklp2lp"):
        result = ix.soslp2lp(sos, 0.5, 1e-7)
    x = oracle.circle(oracle.grid([1e-7]))
    truth = oracle.mapped_response(oracle.biquads(sos), oracle.band_mapping(0.5, 1e-7, "stop"), x)
    assert oracle.error(oracle.response(oracle.biquads(result), x), truth) > 1e-3
    zpk = ix.zpklp2lp(*signal.sos2zpk(sos), 0.5, 1e-7)
    assert oracle.error(oracle.zpk_response(*zpk, x), truth) < 1e-7


def test_roots_are_accurate_for_a_band_very_close_to_dc():
    zpk, wt = signal.ellip(8, 0.1, 80, 0.5, output="zpk"), [1e-8, 2e-8]
    x = oracle.circle(oracle.grid(wt))
    truth = oracle.zpk_response(*zpk, oracle.response([oracle.band_mapping(0.5, wt, "pass")], x))
    assert oracle.error(oracle.zpk_response(*ix.zpklp2bp(*zpk, 0.5, wt), x), truth) < 1e-5


def test_inaccurate_analog_polynomials_warn():
    b, a = signal.cheby1(8, 1, 1, analog=True)
    s = [1j * w for w in oracle.numbers(np.linspace(999, 1002, 300))]
    truth = oracle.response([(b[::-1], a[::-1])], [(v * v + 1000 * 1001) / v for v in s])
    with pytest.warns(ix.PrecisionWarning, match="lp2bp_zpk"):
        num, den = ix.analoglp2bp(b, a, 1, [1000, 1001])
    assert oracle.error(oracle.response([(num[::-1], den[::-1])], s), truth) > 1e-3


@pytest.mark.parametrize("wt", [[0.3, 0.3000001], [-0.7, -0.6999998, 0.3, 0.3000001]])
def test_a_narrow_prototype_moves_to_a_narrow_complex_band(wt):
    zpk, x = signal.butter(2, 1e-7, output="zpk"), oracle.circle(oracle.grid(wt, whole=True))
    truth = oracle.zpk_response(*zpk, oracle.complex_band_mapping(1e-7, wt, x))
    assert oracle.error(oracle.zpk_response(*ix.zpklp2mbc(*zpk, 1e-7, wt), x), truth) < 1e-8


@pytest.mark.parametrize("flag", ["pass", "stop"])
@pytest.mark.parametrize("wo", [1e-7, 1 - 1e-7])
@pytest.mark.parametrize(
    "wt", [[1e-7], [1 - 1e-7], [0.3, 0.3000001], [0.3, 0.3000001, 0.6, 0.6000002]]
)
def test_a_narrow_prototype_moves_to_narrow_real_bands_or_warns(wo, wt, flag):
    zpk, x = signal.butter(2, wo, output="zpk"), oracle.circle(oracle.grid(wt))
    truth = oracle.zpk_response(*zpk, oracle.response([oracle.band_mapping(wo, wt, flag)], x))
    result, raised = record(ix.zpklp2mb, *zpk, wo, wt, flag, exact=True)
    error = oracle.error(oracle.zpk_response(*result, x), truth)
    assert error < 1e-7 if not raised else error > 1e-7
