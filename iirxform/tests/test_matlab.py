"""iirxform.matlab: definitions, hard cases, and the forms of a call that it rejects."""

import re
import warnings

import mpmath
import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import CIRCLE, A, B, assert_close, delay, response, sos_ratio, zpk_ratio

SOS = signal.butter(4, 0.3, output="sos")


def test_it_exports_all_of_iirxform_except_for_its_own_tf2sos():
    assert [n for n in ix.__all__ if getattr(ml, n) is not getattr(ix, n)] == ["tf2sos"]
    assert set(ix.__all__) <= set(ml.__all__)


def test_scalars_have_builtin_types_and_options_may_have_any_case_and_order():
    n, wn = ml.buttord([0.3], np.array([[0.5]]), -1, -40, [])
    assert (type(n), type(wn), n) == (int, float, ml.buttord(0.3, 0.5, 1, 40, nargout=1))
    assert type(ml.butter(2, 0.3, nargout=3)[2]) is type(ml.tf2sos(B, A)[1]) is float
    assert ml.filter(2, 1, 3) == 6
    assert_close(ml.butter(3.0, 5, "S", [], "High"), signal.butter(3, 5, "high", True))
    assert_close(ml.butter(3, 0.3, "high", "z"), signal.butter(3, 0.3, "high"))


@pytest.mark.parametrize(
    ("design", "args", "edge", "gain"),
    [
        (ml.butter, (12, 0.01), 0.01, 0.5**0.5),
        (ml.butter, (9, 0.01, "high"), 0.01, 0.5**0.5),
        (ml.cheby1, (8, 20, [0.1, 0.11], "stop"), 0.1, 0.1),
        (ml.cheby2, (12, 20, 0.01), 0.01, 0.1),
        (ml.ellip, (6, 20, 80, [0.1, 0.101]), 0.1, 0.1),
    ],
)
def test_an_inaccurate_design_suggests_a_call_that_works(design, args, edge, gain):
    with pytest.warns(ix.PrecisionWarning, match=r"\(b, a\) cannot represent") as caught:
        design(*args)
    assert caught[0].filename == __file__
    sos = eval(re.search(r"instead: (.*)\.", str(caught[0].message))[1], dict(vars(ml)))
    assert abs(sos_ratio(sos, delay(edge))) == pytest.approx(gain, rel=1e-6)


@pytest.mark.parametrize("args", [(500, 0.5), (200, 0.99), (256, [0.3, 0.7]), (400, 0.5, "high")])
def test_orders_at_which_scipys_gain_overflows(args):
    z, p, k = ml.butter(*args, nargout=3)
    x = delay(np.ravel(args[1])[0])
    level = np.log(k) + np.log(abs(1 - z * x)).sum() - np.log(abs(1 - p * x)).sum()
    assert level == pytest.approx(-np.log(2) / 2, abs=1e-9)


def test_other_inaccurate_results_warn():
    with pytest.warns(ix.PrecisionWarning, match="nargout=3"):
        ml.butter(8, [1000, 1001], "s")
    with pytest.warns(ix.PrecisionWarning, match="zeros and poles cannot represent"):
        ml.butter(2, 1e-15, nargout=3)
    with pytest.warns(ix.PrecisionWarning, match="second-order sections cannot represent"):
        ml.zp2sos(*ml.butter(2, 1e-9, nargout=3))
    analog = ml.butter(10, 1, "s")
    for convert in (ml.bilinear, ml.impinvar):
        with pytest.warns(ix.PrecisionWarning, match=r"\(b, a\) cannot represent"):
            convert(*analog, 100)
        with pytest.warns(ix.UnstableFilterWarning, match="right half plane"):
            convert(1, [1, -1], 10)


def test_an_odd_order_is_raised_if_the_filter_passes_nyquist():
    with pytest.warns(ix.MatlabQuirkWarning, match="raised from n = 21 to 22"):
        assert_close(ml.fir1(21, 0.3, "high"), signal.firwin(23, 0.3, pass_zero=False))
    with pytest.warns(ix.MatlabQuirkWarning, match="raised from n = 21 to 22"):
        found = ml.firpm(21, [0, 0.3, 0.5, 1], [0, 0, 1, 1])
    assert_close(found, signal.remez(23, [0, 0.3, 0.5, 1], [0, 1], fs=2))


@pytest.mark.parametrize(
    ("n", "f", "a", "error"),
    [
        (94, [0, 0.46, 0.51, 0.52, 0.56, 1], [1, 1, 0, 0, 1, 1], 0.02),  # SciPy fails on these.
        (200, [0, 0.2, 0.4, 1], [1, 1, 0, 0], 1e-10),
        (10, [0, 0.01, 0.99, 1], [1, 1, 0, 0], 1e-10),
        (40, [0, 0.3, 0.4, 0.4, 0.5, 1], [1, 1, 0, 0, 1, 1], 0.02),
        (40, [0, 1], [1, 0], 0.01),
    ],
)
def test_firpm_on_hard_bands(n, f, a, error):
    w = np.linspace(f[::2], f[1::2], 200).ravel()
    assert abs(abs(response(ml.firpm(n, f, a), 1, w)) - np.interp(w, f, a)).max() < error


def test_firpm_warns_of_a_gap_that_overshoots():
    f = [0, 0.58, 0.602, 0.72, 0.804, 1]
    with pytest.warns(ix.MatlabQuirkWarning, match=r"\+63 dB .* from 0.72 to 0.804"):
        b = ml.firpm(199, f, [0, 0, 1, 1, 0, 0])
    assert_close(b, signal.remez(200, f, [0, 1, 0], fs=2), 1e-4)
    with pytest.warns(ix.MatlabQuirkWarning, match="from 0.5 to 1"):
        ml.firpm(30, [0, 0.2, 0.3, 0.5], [1, 1, 0, 0])


def test_firpm_warns_of_a_band_that_fails_between_its_points():
    args = 60, [0, 0.2, 0.3, 0.304, 0.4, 1], [1, 1, 0, 0, 1, 1], [1, 100, 1]
    with pytest.warns(ix.MatlabQuirkWarning, match="too few grid points") as caught:
        ml.firpm(*args)
    b, err = ml.firpm(*args, eval(re.search(r"{\d+}", str(caught[0].message))[0]), nargout=2)
    assert 100 * abs(response(b, 1, np.linspace(0.3, 0.304, 200))).max() < 1.5 * err


@pytest.mark.parametrize(("n", "f", "end"), [(21, [0, 0.9], "DC"), (20, [0.1, 1], "Nyquist")])
def test_firpm_warns_of_gain_that_antisymmetric_taps_cannot_have(n, f, end):
    with pytest.warns(ix.MatlabQuirkWarning, match=f"zero gain at {end}"):
        ml.firpm(n, f, [1, 1], "hilbert")


@pytest.mark.parametrize(
    ("f", "a", "dev", "order"),
    [
        ([1000, 1500], [0, 1], [0.01, 0.01], 32),
        ([100, 3900], [1, 0], [0.1, 0.1], 3),
        ([100, 3900], [0, 1], [0.1, 0.1], 4),
    ],
)
def test_firpm_does_not_change_the_order_from_firpmord(f, a, dev, order):
    assert len(ml.firpm(*ml.firpmord(f, a, dev, 8000))) == order + 1


def test_fir1_has_a_denominator_if_asked():
    b, a = ml.fir1(10, 0.3, nargout=2)
    assert_close(b, signal.firwin(11, 0.3))
    assert a == 1


def test_bilinear_keeps_a_tiny_numerator_and_matches_at_fp():
    z, p, k = signal.butter(4, 1, analog=True, output="zpk")
    num, den = signal.zpk2tf(z, p, 1e-20)
    expected = signal.freqs(num, den, [0.4 * np.pi])[1]
    assert_close(response(*ml.bilinear(num, np.append(0, den), 1, 0.2), [0.4]), expected)
    assert_close(
        zpk_ratio(*ml.bilinear(z, p, 1e-20 * k, 1, 0.2, nargout=3), delay([0.4])), expected
    )
    assert_close(ml.bilinear(1, [1, 0], 10), ([0.05, 0.05], [1, -1]))


def test_bilinear_on_complex_roots_and_a_zero_that_becomes_a_delay():
    s = 2j * np.tan(np.pi * CIRCLE / 2)
    found = zpk_ratio(*ml.bilinear(2, [-1 + 1j, -3], 1j, 1, nargout=3), delay(CIRCLE))
    assert_close(found, 1j * (s - 2) / (s + 1 - 1j) / (s + 3))


def test_impinvar_samples_repeated_poles_and_an_integrator():
    t = np.arange(30) / 4
    for b, a, h in [(1, [1, 3, 3, 1], t**2 / 2 * np.exp(-t)), ([2, 1], [1, 0, 0], 2 + t)]:
        assert_close(signal.lfilter(*ml.impinvar(b, a, 4), t == 0), h / 4, 1e-12)


@pytest.mark.parametrize(("order", "fs"), [(4, 100), (8, 8), (16, 1), (6, 0.02)])
def test_impinvar_is_right_to_the_last_digits(order, fs):
    b, a = signal.butter(order, 1, analog=True)
    with mpmath.workdps(80):
        poles = [
            mpmath.findroot(lambda s: sum(c * s**k for k, c in enumerate(a[::-1].tolist())), p)
            for p in np.roots(a).tolist()
        ]
        den = np.array([mpmath.mpf(1)])
        for p in poles:
            den = np.append(den, 0) - np.append(0, den) * mpmath.exp(p / fs)
        residues = [b[0] / mpmath.fprod(p - q for q in poles if q != p) for p in poles]
        h = [
            sum(r * mpmath.exp(p * n / fs) for r, p in zip(residues, poles, strict=True)) / fs
            for n in range(order)
        ]
        expected = [np.append(np.convolve(den, h)[:order], 0), den]
    for ours, truth in zip(ml.impinvar(b, a, fs), expected, strict=True):
        assert_close(ours, truth.astype(complex).real, 3e-16)


@pytest.mark.parametrize("call", [ml.freqz, ml.grpdelay, ml.impz])
@pytest.mark.parametrize("order", [2, 5])
def test_second_order_sections_give_the_same_result_as_b_and_a(call, order):
    b, a = ml.cheby1(order, 1, 0.3)
    for biquads in (ml.tf2sos(b, a), ml.tf2sos(b, a, nargout=1), ix.tf2sos(b, a)):
        found, expected = call(biquads, 40, 8000), call(b, a, 40, fs=8000)
        assert_close(found[0][:30], expected[0][:30], 1e-6)
        np.testing.assert_array_equal(found[1], expected[1])


def test_freqz_where_plain_evaluation_is_inaccurate():
    b, a = signal.butter(8, 0.02)
    h, w = ml.freqz(b, a, 100)
    with mpmath.workdps(50):
        x = mpmath.expj(-w[1])
        top, bottom = (sum(c * x**k for k, c in enumerate(side.tolist())) for side in (b, a))
        assert h[1] == pytest.approx(complex(top / bottom), rel=1e-12)
    assert ml.freqz([1, 0, 0, 0, -1], [1, -1], nargout=1)[0] == pytest.approx(4)
    with pytest.warns(ix.UnstableFilterWarning, match="infinite at 0"):
        assert ml.freqz(1, [1, -1])[0][0] == np.inf


def test_grpdelay_at_zeros_on_the_circle():
    for taps in (np.ones(8), signal.firwin(1001, 0.3), [1, 0, -1]):
        assert (ml.grpdelay(taps, nargout=1) == (len(taps) - 1) / 2).all()
    for length in (4, 400):
        gd, w = ml.grpdelay(np.convolve(np.ones(length), [1, 0.5]), 1, 8)
        assert_close(gd, (length - 1) / 2 + signal.group_delay(([1, 0.5], 1), w)[1], 1e-5)


@pytest.mark.parametrize(
    ("b", "a", "length"),
    [
        ([1, 2, 3, 0], 1, 4),
        ([0, 0, 1], [1, -0.9], 95),
        (1, np.poly([0.9, 0.9]), 187),
        (np.ones(20), [1, -0.01], 20),
        (1, [1, -2 * np.cos(np.pi / 10), 1], 100),
        (1, [1, -2, 1], 10),
        (1, np.r_[1, np.zeros(2999), -0.5], int(3000 * np.log2(2e4))),
    ],
)
def test_impz_chooses_its_length(b, a, length):
    h, t = ml.impz(b, a)
    np.testing.assert_array_equal(t, np.arange(length))
    assert_close(h, signal.lfilter(np.ravel(b), np.ravel(a), 1.0 * (t == 0)))


def test_impz_at_chosen_samples():
    assert_close(ml.impz(1, [1, -0.5], [-1, 0, 3], 10), ([0, 1, 0.125], [-0.1, 0, 0.3]))


@pytest.mark.parametrize("shape", [(40,), (1, 40), (40, 1), (40, 3), (1, 40, 2)])
@pytest.mark.parametrize(("b", "a"), [(B, A), (B, 1), (2, 4)])
def test_signals_keep_their_shape_and_blocks_join(shape, b, a):
    x, axis = np.random.default_rng(0).normal(size=shape), shape.index(40)
    x.flags.writeable = False
    first, second = np.split(x, 2, axis)
    head, zf = ml.filter(b, a, first, nargout=2)
    joined = np.concatenate([head, ml.filter(b, a, second, zf)], axis)
    assert_close(joined, signal.lfilter(np.ravel(b), np.ravel(a), x, axis))
    assert ml.filtfilt(b, a, x).shape == shape


def test_logical_and_empty_signals():
    assert ml.filter(1, [1, -1], np.arange(4) > 0).tolist() == [0, 1, 2, 3]
    assert ml.conv([True, False], [2]).tolist() == [2, 0]
    assert ml.filter(B, A, []).shape == (0,)


def test_filtfilt_keeps_a_complex_filters_passband():
    b, a = ix.iirlp2bpc(B, A, 0.5, [0.2, 0.5])
    tone = np.exp(0.25j * np.pi * np.arange(800))
    expected = abs(response(b, a, 0.25)) ** 2 * tone
    assert_close(ml.filtfilt(b, a, tone)[300:500], expected[300:500])


@pytest.mark.parametrize(
    ("b", "a"),
    [
        (B, A),
        ([0, 0, 1e-20], np.poly([0.1, 0.5, -0.7, 0.9])),
        (signal.firwin(12, 0.3), 2),
        (3, 2),
        ([0, 0], A),
        ([1, 1j, 2], [1, 0.2j, 0.1, 0.1]),
    ],
)
def test_tf2sos_returns_the_same_filter(b, a):
    sos, g = ml.tf2sos(b, a)
    assert_close(g * sos_ratio(sos, delay(CIRCLE)), response(b, a, CIRCLE))
    assert all(row[np.flatnonzero(row)[0]] == row[3] == 1 for row in sos)
    np.testing.assert_array_equal(ml.tf2sos(b, a, "down", "none")[0], sos[::-1])
    moved = ml.soslp2hp(ml.tf2sos(b, a), 0.5, 0.5)
    assert_close(sos_ratio(moved, -delay(CIRCLE)), response(b, a, CIRCLE))


def test_zp2sos_with_real_poles_and_missing_roots():
    sos, _ = ml.zp2sos([1j, -1j, 0.8], [0.1, 0.9, -0.8, 0.2, 0.3], 1)
    expected = [[0, 1, 0, 1, -0.1, 0], [0, 1, -0.8, 1, -0.5, 0.06], [1, 0, 1, 1, -0.1, -0.72]]
    assert_close(sos, expected)
    assert_close(ml.zp2sos([2, 3], [], nargout=1), [[1, -5, 6, 1, 0, 0]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.butter(4, 0.3, nargout=4), "nargout must be 2 or 3; got 4.*not supported"),
        (lambda: ml.butter(4, 0.3, "sos"), "an option must be 'low'.*got 'sos'.*not supported"),
        (lambda: ml.butter(4, 0.3, "low", "high"), "must not contradict"),
        (lambda: ml.butter(4, 0.3, "stop"), "Wn must have two edges"),
        (lambda: ml.butter(4, [0.3, 0.4], "high"), "Wn must have one edge"),
        (lambda: ml.butter(4, 1200), "Wn must lie strictly between 0 and 1.*1200.*fs / 2"),
        (lambda: ml.butter(2.5, 0.3), "n must be a positive whole"),
        (lambda: ml.butter(10**6, 0.3), "at most 512"),
        (lambda: ml.butter(100, 1e9, "s"), "n and Wn must keep.*range of double"),
        (lambda: ml.cheby1(4, -1, 0.3), "Rp must be from"),
        (lambda: ml.ellip(4, 40, 1, 0.3), "Rs must be greater than Rp"),
        (lambda: ml.buttord(0.3, 0.3, 1, 40), "Wp and Ws must be two different"),
        (lambda: ml.ellipord([0.2, 0.4], [0.3, 0.5], 1, 40), "strictly inside"),
        (lambda: ml.fir1(10, 0.3, np.ones(10)), r"window must have n \+ 1 = 11"),
        (lambda: ml.fir1(10, 0.3, "hann"), "got 'hann'"),
        (lambda: ml.fir1(10, [0.3, 0.4], "high"), "Wn must have one edge"),
        (lambda: ml.firpm(20, [0.1, 0.9], [1, 1], "slope"), "'slope'.*not supported"),
        (lambda: ml.firpm(20, [0.1, 0.9], [1, 1], {10**6}), "lgrid.* must be at most"),
        (lambda: ml.firpmord([0.2, 0.3], [1, 0], [1, 40]), r"dev must.*10\*\*\(-Rs / 20\)"),
        (lambda: ml.firpmord([0.2, 0.3], [1, 0], [0.1, -40]), "To convert from decibels"),
        (lambda: ml.firpm(20, [0, 0.3, 0.5, 1], [1, 0]), "a must have an entry for each of the 4"),
        (lambda: ml.firpm(20, [0, 0.5, 0.3, 1], [1, 1, 0, 0]), "f must be in increasing order"),
        (lambda: ml.firpmord([0.2, 0.3], [1, 0], [0.1, 0.1], 2, "cell"), "'cell'.*not supported"),
        (lambda: ml.bilinear(*ml.cheby2(3, 40, 1, "s", nargout=3), 100), "pass nargout=3"),
        (lambda: ml.bilinear([1, 0], 1, 10), "num must not have a higher order"),
        (lambda: ml.bilinear(1, [1, 1], 10, 6), "fp must lie strictly between 0 and 5"),
        (lambda: ml.bilinear(1, [1, -2], 1), "den must not have a pole"),
        (lambda: ml.impinvar([1, 0], [1, 1]), "b must have a lower order"),
        (lambda: ml.impinvar(1, [1, 1], 1, 1e-3), "not supported"),
        (lambda: ml.freqz(B, A, 0.3), "n must be a positive whole.*two or more"),
        (lambda: ml.freqz(B, A, 10**9), "n must be at most"),
        (lambda: ml.freqz(B, A, "centered"), "not supported"),
        (lambda: ml.freqz(B, A, 8, 100, fs=200), "not supported"),
        (lambda: ml.freqz(np.ones((1, 6)), 1, 8), "section or the numerator"),
        (lambda: ml.impz(1, [1, -1 + 1e-9]), "length must be at most.*fewer samples"),
        (lambda: ml.filter(B, A, np.ones(9), [1, 2]), "zi must have.* = 3 values"),
        (lambda: ml.filter(1, [1, -10], np.ones(400)), "range of double"),
        (lambda: ml.filter([1, np.nan], A, [1, 2]), "b must be finite"),
        (lambda: ml.filter(B, A, [1, 2], [], 3), "dim must be a dimension"),
        (lambda: ml.filtfilt(B, A, [np.nan] * 20), "x must be finite"),
        (lambda: ml.conv([1e200], [1e200]), "range of double"),
        (lambda: ml.filtfilt(B, A, np.ones(9)), "x must be longer than.* 9; got 9"),
        (lambda: ml.filter(SOS, 1, np.ones(99)), "second-order sections.*not supported"),
        (lambda: ml.filtfilt(np.ones((1, 6)), 1, np.ones(99)), "section or FIR taps"),
        (lambda: ml.filtfilt(SOS, [1] * 4, np.ones(99)), "g must have at most 3 gains"),
        (lambda: ml.filtfilt(1, [1, -1], np.ones(9)), "no pole at 1"),
        (lambda: ml.conv([1], [1], "middle"), "shape must be 'full'"),
        (lambda: ml.tf2sos(B, A, "up", "inf"), "got 'inf'.*not supported"),
    ],
)
def test_bad_arguments_are_rejected(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("empty", [np.zeros((0, 6)), np.zeros((6, 0)), (np.zeros((0, 6)), 1)])
@pytest.mark.parametrize(
    ("name", "args"),
    [
        *[(name, ()) for name in ("freqz", "grpdelay", "impz", "filtord", "fvtool")],
        *[(name, (1,)) for name in ("freqz", "freqs", "filtord", "tf2sos", "tf2zp", "tf2zpk")],
        *[(name, (1, np.ones(30))) for name in ("filter", "filtfilt")],
    ],
)
def test_an_empty_filter_is_a_value_error(name, args, empty):
    with pytest.raises(ValueError, match="must"):
        getattr(ml, name)(empty, *args)


@pytest.mark.parametrize(("delay", "gain"), [(1000, 0.9999), (4800, 0.999)])
def test_grpdelay_at_a_long_combs_resonances(delay, gain):
    a = np.r_[1, np.zeros(delay - 1), -gain]
    found = ml.grpdelay(1, a, [0, 2 * np.pi / delay, np.pi / delay], nargout=1)
    assert found == pytest.approx(delay * gain / np.array([1 - gain, 1 - gain, -1 - gain]))


def test_impz_warns_about_large_rounding_errors():
    with pytest.warns(ix.PrecisionWarning, match="cannot run"):
        ml.impz(*signal.butter(10, 0.02))


@pytest.mark.parametrize("args", [(20, 3, 20, 0.3), (30, 3, 20, 0.3), (36, 1, 40, 2.0, "s")])
def test_an_elliptic_design_keeps_its_ripple_or_warns(args):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        z, p, k = ml.ellip(*args, nargout=3)
    w = args[3] * (1 - np.append(0, np.geomspace(1e-13, 1, 2000)))
    h = signal.freqs_zpk(z, p, k, w)[1] if "s" in args else signal.freqz_zpk(z, p, k, w, fs=2)[1]
    kept = 10 ** (-args[1] / 20) - 1e-3 < abs(h).min() <= abs(h).max() < 1 + 1e-3
    assert kept or [w.category for w in caught] == [ix.PrecisionWarning]
