"""A filter in one argument means the same to every function, whatever its form."""

import control
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import (
    REQUESTS,
    assert_close,
    assert_same_roots,
    delay,
    function,
    ratio,
    response,
    sos_ratio,
    zpk_ratio,
)

pyplot.switch_backend("agg")
X = np.random.default_rng(0).normal(size=1200)
W = np.linspace(0.02, 0.93, 14)


class Design:
    """One filter in each of SciPy's representations."""

    def __init__(self, z, p, k):
        self.z, self.p, self.k = np.array(z, complex), np.array(p, complex), k
        self.delay = len(p) - len(z)
        self.num, self.a = signal.zpk2tf(z, p, k)
        self.b = np.pad(self.num, (self.delay, 0))
        self.monic = signal.zpk2sos(z, p, 1)
        if self.delay:  # SciPy has put a zero at the origin instead.
            [row] = np.flatnonzero(self.monic[:, 2] == 0)
            self.monic[row, :3] = np.roll(self.monic[row, :3], 1)
        self.sos = self.monic.copy()
        self.sos[0, :3] *= k
        self.gains = [k / 2, *[1] * (len(self.sos) - 1), 2]


DESIGNS = {
    "order 1": Design(*signal.butter(1, 0.3, output="zpk")),
    "order 2": Design(*signal.butter(2, 0.3, output="zpk")),
    "order 4": Design(*signal.cheby2(4, 40, 0.3, output="zpk")),
    "six coefficients": Design(*signal.ellip(5, 1, 40, 0.3, output="zpk")),
    "a delay": Design([-0.9, 0.8j, -0.8j], [0.6 + 0.2j, 0.6 - 0.2j, 0.5 + 0.5j, 0.5 - 0.5j], 0.1),
}
FORMS = {
    "(b, a)": lambda d: (d.b, d.a),
    "(b, a) as lists": lambda d: ((2 * d.b).tolist(), (2 * d.a).tolist()),
    "(b, a) from loadmat": lambda d: (d.b[None], d.a[None]),
    "(b, a, g)": lambda d: (d.b / 2, d.a, 2),
    "(B, A)": lambda d: (d.sos[:, :3], d.sos[:, 3:]),
    "(B, A, g)": lambda d: (d.monic[:, :3], d.monic[:, 3:], d.gains),
    "sos": lambda d: d.sos,
    "sos as a list": lambda d: d.sos.tolist(),
    "(sos, 1)": lambda d: (d.sos, 1),
    "(sos, g)": lambda d: (d.monic, d.k),
    "(SOS, G)": lambda d: (d.monic, np.c_[d.gains]),
    "Biquads": lambda d: ml.Biquads(d.monic, d.k),
    "(z, p, k)": lambda d: (d.z, d.p, d.k),
    "dlti": lambda d: signal.dlti(d.num, d.a, dt=0.5),
    "dlti with roots": lambda d: signal.dlti(d.z, d.p, d.k),
    "control": lambda d: control.tf(d.num, d.a, 0.5),
    "dfilt.df1": lambda d: ml.dfilt.df1(d.b, d.a),
    "dfilt.df2sos": lambda d: ml.dfilt.df2sos(d.monic, d.k),
    "dfilt.cascade": lambda d: ml.dfilt.cascade(ml.dfilt.dffir(d.k), ml.dfilt.df1sos(d.monic)),
}


def drawn(figure):
    lines = [line.get_data() for line in figure.axes[0].lines]
    pyplot.close(figure)
    return lines


def check_magnitude_plot(figure, d):
    [(w, level)] = drawn(figure)
    assert (w[0], w[-1]) == (0, 1)
    assert_close(10 ** (level / 20), abs(response(d.b, d.a, w)))


def check_roots_plot(figure, d):
    _, poles, zeros = (x + 1j * y for x, y in drawn(figure))
    assert_same_roots(poles, d.p, 1e-7)
    assert_same_roots(zeros, d.z, 1e-7)


def check_cutoffs(found, d, drop):
    peak = abs(response(d.b, d.a, np.linspace(0, 1, 100_001))).max()
    assert len(found) == 1
    assert_close(abs(response(d.b, d.a, found)), [peak * 10 ** (-drop / 20)], 1e-7)


def check_blocks(run, f, d):
    x = X.reshape(-1, 2)
    first, state = run(f, x[:100], nargout=2)
    second, state = run(f, x[100:200], state, nargout=2)
    y = np.vstack([first, second, run(f, x[200:], zi=state)])
    assert y.dtype == float
    assert_close(y, signal.lfilter(d.b, d.a, x, axis=0))


def check_zero_phase(y, d):
    assert_close(y[580:620], signal.filtfilt(d.b, d.a, X)[580:620])


def impulse_response(d):
    return signal.lfilter(d.b, d.a, signal.unit_impulse(9))


def evaluate(packed, w):
    """Return the response of a transformation's result, without the library's reader."""
    if isinstance(packed, np.ndarray):
        return sos_ratio(packed, delay(w))
    if hasattr(packed, "Stage"):
        return np.prod([evaluate(stage, w) for stage in packed.Stage], axis=0)
    if hasattr(packed, "sosMatrix"):
        return packed.ScaleValues.prod() * sos_ratio(packed.sosMatrix, delay(w))
    if hasattr(packed, "Numerator"):
        return response(packed.Numerator, getattr(packed, "Denominator", 1), w)
    if isinstance(packed, control.TransferFunction):
        return packed(1 / delay(w))
    if isinstance(packed, signal.TransferFunction):
        return np.polyval(packed.num, 1 / delay(w)) / np.polyval(packed.den, 1 / delay(w))
    if isinstance(packed, signal.ZerosPolesGain):
        return zpk_ratio(packed.zeros, packed.poles, packed.gain, delay(w))
    first, second, *gain = packed
    if np.ndim(second) == 0:
        return second * sos_ratio(first, delay(w))
    if gain and second.flat[0] != 1:
        return zpk_ratio(*packed, delay(w))
    rows = zip(np.atleast_2d(first), np.atleast_2d(second), strict=True)
    return np.prod(gain) * np.prod([response(b, a, w) for b, a in rows], axis=0)


def mirrored(d):
    """Return the response after the mapping from 0.5 to a highpass at 0.5, which is z -> -z."""
    return response(d.b, d.a, W + 1)


CHECKS = {
    "iirlp2hp": lambda f, d: assert_close(evaluate(ix.iirlp2hp(f, 0.5, 0.5), W), mirrored(d)),
    "iirftransf": lambda f, d: assert_close(evaluate(ix.iirftransf(f, [0, -1]), W), mirrored(d)),
    "soslp2hp": lambda f, d: assert_close(
        sos_ratio(ix.soslp2hp(f, 0.5, 0.5), delay(W)), mirrored(d)
    ),
    "sosrateup": lambda f, d: assert_close(
        sos_ratio(ix.sosrateup(f, 3), delay(W)), response(d.b, d.a, 3 * W)
    ),
    "cutoffs": lambda f, d: check_cutoffs(ix.cutoffs(f), d, 3.0103),
    "cutoffs with a drop": lambda f, d: check_cutoffs(ix.cutoffs(f, 2, fs=2), d, 2),
    "freqz": lambda f, d: assert_close(ml.freqz(f)[0], signal.freqz(d.b, d.a)[1]),
    "freqz in hertz": lambda f, d: assert_close(ml.freqz(f, W, 2)[0], response(d.b, d.a, W)),
    "grpdelay": lambda f, d: assert_close(
        ml.grpdelay(f, W, 2)[0], signal.group_delay((d.b, d.a), W, fs=2)[1], 1e-8
    ),
    "impz": lambda f, d: assert_close(ml.impz(f, 9)[0], impulse_response(d)),
    "stepz": lambda f, d: assert_close(ml.stepz(f, 9)[0], impulse_response(d).cumsum()),
    "phasez": lambda f, d: assert_close(
        np.exp(1j * ml.phasez(f, W, 2)[0]), np.exp(1j * np.angle(response(d.b, d.a, W)))
    ),
    "isstable": lambda f, d: assert_close(ml.isstable(f), 1, 0),
    "filtord": lambda f, d: assert_close(ml.filtord(f), len(d.p), 0),
    "filter": lambda f, d: check_blocks(ml.filter, f, d),
    "filter along rows": lambda f, d: assert_close(
        ml.filter(f, X.reshape(3, -1), [], 2), signal.lfilter(d.b, d.a, X.reshape(3, -1))
    ),
    "ctffilt": lambda f, d: check_blocks(ml.ctffilt, f, d),
    "filtfilt": lambda f, d: check_zero_phase(ml.filtfilt(f, X), d),
    "zplane": lambda f, d: check_roots_plot(ml.zplane(f), d),
    "fvtool": lambda f, d: check_magnitude_plot(ix.fvtool(f), d),
    "filterAnalyzer": lambda f, d: check_magnitude_plot(ml.filterAnalyzer(f), d),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", CHECKS)
def test_every_function_reads_every_form(name, form):
    for design in DESIGNS.values():
        CHECKS[name](FORMS[form](design), design)


@pytest.mark.parametrize(("name", "args"), REQUESTS)
@pytest.mark.parametrize("form", FORMS)
def test_a_transformation_returns_the_form_that_it_was_given(form, name, args):
    d = DESIGNS["a delay"]
    packed = FORMS[form](d)
    if form == "control" and name.endswith("c"):
        with pytest.raises(ValueError, match="python-control, which has real coefficients"):
            function("iir", name)(packed, *args)
        return
    result, *mapping = function("iir", name)(packed, *args, nargout=3)
    assert type(result) is (np.ndarray if isinstance(packed, list) else type(packed))
    assert getattr(result, "dt", None) == getattr(packed, "dt", None)
    assert not isinstance(packed, tuple) or len(result) == len(packed)
    np.testing.assert_array_equal(mapping, function("allpass", name)(*args))
    assert_close(evaluate(result, W), ratio(d.b, d.a, response(*mapping, W)), 1e-9)


@pytest.mark.parametrize(
    "call",
    [
        "iirlp2bs(Hd, 0.4, wt=[0.2, 0.4])",
        "iirlp2bs(Hd, wo=0.4, wt=[0.2, 0.4])",
        "iirlp2bs(Hd, 400, [200, 400], fs=2000)",
        "iirlp2bs(Hd, 0.4, [0.2, 0.4], nargout=1)",
        "iirlp2bs(Hd, 0.4, [0.2, 0.4], nargout=2)[0]",
        "iirlp2mb(Hd, 0.4, [0.2, 0.4], 'stop')",
        "iirlp2mb(Hd, 0.4, [0.2, 0.4], pass_='stop')",
        "iirlp2xn(Hd, [0.4, -0.4], wt=[0.2, 0.4], pass_='stop')",
        "iirftransf(Hd, num, den)",
        "iirftransf(Hd, num, allpass_den=den)",
        "iirftransf(Hd, allpass_num=num, allpass_den=den)",
    ],
)
@pytest.mark.parametrize("form", ["(b, a)", "sos", "dlti"])
def test_the_arguments_after_a_packed_prototype(form, call):
    d = DESIGNS["order 2"]
    num, den = ix.allpasslp2bs(0.4, [0.2, 0.4])
    result = eval(call, vars(ix) | {"Hd": FORMS[form](d), "num": num, "den": den})
    assert_close(evaluate(result, W), ratio(d.b, d.a, response(num, den, W)))


def test_an_empty_flag_after_a_packed_prototype_is_the_default():
    sos = DESIGNS["order 4"].sos
    assert_close(ix.iirlp2mb(sos, 0.5, [0.2, 0.4], []), ix.soslp2bp(sos, 0.5, [0.2, 0.4]), 0)


def test_a_result_keeps_a_numerator_that_scipys_constructor_would_drop():
    system = signal.dlti(1e-12 * np.array([1, 2, 1]), [1, 0, 0.2])
    result = ix.iirlp2lp(system, 0.5, 0.01)
    assert len(result.num) == 3
    assert_close(evaluate(result, [0.01]), evaluate(system, [0.5]))


def test_the_warnings_for_a_packed_prototype():
    edges = [0.01, 0.011]
    with pytest.warns(ix.PrecisionWarning, match=r"soslp2bp\(Hd, wo, wt\)"):
        ix.iirlp2bp(signal.butter(6, 0.3), 0.3, edges)
    with pytest.warns(ix.PrecisionWarning, match="allpass_num and allpass_den cannot"):
        ix.iirlp2mb(DESIGNS["order 2"].sos, 0.3, np.linspace(0.01, 0.02, 16), "stop", nargout=3)
    with pytest.raises(ValueError, match="nargout must be 1, 2 or 3; got 4"):
        ix.iirlp2bp(DESIGNS["order 2"].sos, 0.3, edges, nargout=4)


NARROW = signal.ellip(10, 0.5, 80, 1e-3, output="zpk")


@pytest.mark.parametrize("packed", [NARROW, signal.zpk2sos(*NARROW), signal.dlti(*NARROW)])
def test_sections_and_roots_are_not_multiplied_out(packed):
    w = np.linspace(0, 2e-3, 50)
    expected = zpk_ratio(*NARROW, delay(w))
    assert_close(ml.freqz(packed, w, 2)[0], expected, 1e-8)
    assert_close(ix.cutoffs(packed, 0.5), [1e-3], 1e-7)
    assert_close(ml.filter(packed, X), signal.sosfilt(signal.zpk2sos(*NARROW), X), 1e-8)
    assert_close(evaluate(ix.iirlp2hp(packed, 0.5, 0.5), 1 + w), expected, 1e-8)
    assert_close(sos_ratio(ix.soslp2hp(packed, 0.5, 0.5), -delay(w)), expected, 1e-8)


def test_roots_are_transformed_before_they_are_rounded_to_sections():
    sos = ix.soslp2lp(signal.butter(6, 1e-7, output="zpk"), 1e-7, 0.3)
    assert_close(sos_ratio(sos, delay(W)), response(*signal.butter(6, 0.3), W), 1e-8)


def test_roots_run_in_an_order_with_low_noise():
    roots = signal.butter(8, [0.001, 0.9], "bandstop", output="zpk")
    spectrum = np.fft.rfft(ml.filter(roots, signal.unit_impulse(2**17)))
    assert_close(spectrum[::512], zpk_ratio(*roots, delay(np.linspace(0, 1, 129))), 1e-8)


def test_an_object_can_have_no_poles_outside_the_origin():
    for system in (signal.dlti([1, 2], [1, 0, 0]), signal.dlti([-2], [0, 0], 1)):
        assert_close(ml.impz(system, 4)[0], [0, 1, 2, 0])


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (signal.lti([1], [1, 1]), "digital filter; got the analog system.*to_discrete"),
        (control.tf([1], [1, 1]), r"digital filter; got the analog system.*\.sample"),
        (signal.dlti([1], [1, 0.5]).to_ss(), "state-space.*to_zpk"),
        (control.ss(0.5, 1, 1, 0, True), r"state-space.*control\.tf"),
        (control.tf([[[1], [2]]], [[[1, 0.5], [1, 0.2, 0]]], True), "one input and one output"),
        (signal.dlti([[1, 1], [1, 2]], [1, 0.5]), "one input and one output"),
        (signal.dlti([1, 2, 1], [1]), r"causal; got a system with 2 zeros and 0 poles.*\(b, a\)"),
        (signal.dlti([1, 2], [0.5], 1), "must be causal"),
    ],
)
@pytest.mark.parametrize("name", CHECKS)
def test_other_systems_get_an_error_with_the_remedy(name, system, message):
    with pytest.raises(ValueError, match=message):
        CHECKS[name](system, DESIGNS["order 2"])


@pytest.mark.parametrize("order", [2, 4])
@pytest.mark.parametrize(
    "call",
    [
        "iirlp2lp(sos, g, 0.3, 0.4)",
        "iirftransf(sos, g, [0, 0, 1])",
        "cutoffs(sos, g)",
        "tf2sos(sos, g)",
        "ctffilt(sos, g, X)",
        "freqz(sos, g, 64, 'ctf')",
        "filterAnalyzer(sos, g)",
    ],
)
def test_separate_sections_and_gain_warn(call, order):
    sos, g = ml.tf2sos(*signal.butter(order, 0.3))
    with pytest.warns(ix.MatlabQuirkWarning, match=r"looks like second-order.*\(sos, g\)"):
        eval(call, vars(ml) | {"sos": sos, "g": g, "X": X})
    pyplot.close("all")


@pytest.mark.parametrize("call", ["filter(sos, g, X)", "fvtool(sos, g)", "zplane(sos, g)"])
@pytest.mark.parametrize("g", [0.5, [0.5, 1, 2]])
def test_separate_sections_and_gain_are_refused_where_they_have_no_meaning(call, g):
    with pytest.raises(ValueError, match=r"\(sos, g\)"):
        eval(call, vars(ml) | {"sos": DESIGNS["order 4"].monic, "g": g, "X": X})


UNSCALED = 2 * DESIGNS["order 4"].sos
AMBIGUOUS = [
    (([0.3, -0.2], [0.5, 0.2], 2), r"\(z, p, k\)"),
    (([-1], [1], 0.5), r"\(z, p, k\)"),
    (([-1, -1], np.array([1, 0.5], complex), 0.5), r"\(z, p, k\)"),
    ((UNSCALED, 0.5), r"\(sos, g\)"),
]


@pytest.mark.parametrize(("packed", "other"), AMBIGUOUS)
def test_an_ambiguous_tuple_gets_a_message_with_both_meanings(packed, other):
    for call in (ml.freqz, ml.filtord, ix.cutoffs, lambda f: ml.filter(f, X)):
        with pytest.raises(ValueError, match=f"ambiguous.*could be coefficients or {other}"):
            call(packed)
    with pytest.warns(ix.MatlabQuirkWarning, match=f"could be coefficients or {other}"):
        ml.filterAnalyzer(packed)
    pyplot.close("all")


def test_a_tuple_of_two_unscaled_sections_warns():
    with pytest.warns(ix.MatlabQuirkWarning, match="coefficients or second-order sections"):
        h, _ = ml.freqz(tuple(UNSCALED), W, 2)
    assert_close(h, sos_ratio(UNSCALED, delay(W)))


def test_a_function_that_was_made_for_one_meaning_keeps_it():
    expected = sos_ratio(UNSCALED, delay(W))
    assert_close(sos_ratio(ix.sosftransf(tuple(UNSCALED)), delay(W)), expected)
    assert_close(sos_ratio(ix.sosftransf((UNSCALED, 0.5)), delay(W)), expected / 2)
    triple = [0.3, -0.2], [0.5, 0.2], 2
    [(w, level)] = drawn(ix.fvtool(triple))
    assert_close(10 ** (level / 20), abs(zpk_ratio(*triple, delay(w))))
    assert_close(ml.freqz(triple, W, 2, "ctf")[0], 2 * response(*triple[:2], W))


@pytest.mark.parametrize("roots", [([-1], [0.5], 0.25), ([0.1], [-0.2, 0.7], 3), ([], [1.0], 2)])
def test_real_poles_that_are_no_sensible_denominator_are_poles(roots):
    assert_close(ml.freqz(roots, W, 2)[0], zpk_ratio(*roots, delay(W)))


def test_rows_are_numerators_if_their_denominators_follow():
    rows, dens = ((1, 2, 1), (1, 1, 0)), [[1, 0.5], [1, 0.2]]
    b = np.convolve(*rows)
    assert_close(ml.freqz(rows, dens, W, 2)[0], response(b, np.convolve(*dens), W))
    assert_close(ml.freqz(rows, 1, W, 2)[0], response(b, 1, W))
    assert ml.filtord(rows, 1) == 3
    wide = np.arange(12).reshape(2, 6)
    expected = np.convolve(*wide), np.convolve(*dens)
    assert_close(ml.freqz(wide, dens, W, 2)[0], response(*expected, W))
    assert_close(ml.ctffilt(wide, dens, X), signal.lfilter(*expected, X))
    assert_close(ml.filtfilt(wide, dens, X)[99:-99], signal.filtfilt(*expected, X)[99:-99])


def test_a_row_of_six_from_loadmat_is_still_a_numerator():
    b, a = np.ones((1, 6)), np.array([[1, -0.5, 0.1]])
    for run in (ml.filter, ml.ctffilt):
        assert_close(run(b, a, X), signal.lfilter(b[0], a[0], X))
    assert len(drawn(ml.zplane(b))[2][0]) == 5


def test_a_list_of_b_and_a_is_a_matrix_with_a_warning():
    b, a = signal.butter(2, 0.3)
    with pytest.warns(ix.MatlabQuirkWarning, match=r"two FIR sections.*tuple \(b, a\)"):
        h, w = ml.freqz([b, a])
    assert_close(h, signal.freqz(np.convolve(b, a), 1, w)[1])


def test_the_flag_ctf_may_come_last_and_filtfilt_needs_none():
    d = DESIGNS["order 4"]
    nums, dens = FORMS["(B, A)"](d)
    assert_close(ml.freqz(nums, dens, W, 2, "ctf")[0], response(d.b, d.a, W))
    assert_close(ml.impz((nums, dens, 1), 9, "CTF")[0], impulse_response(d))
    check_zero_phase(ml.filtfilt(nums, dens, X), d)


@pytest.mark.parametrize(
    "call",
    [
        "filter(b, X)",
        "filtfilt(b, X)",
        "cutoffs(b)",
        "filter(sos)",
        "iirlp2lp(b, 0.3, 0.4)",
        "iirrateup(sos)",
    ],
)
def test_too_few_arguments_get_both_forms_of_the_call(call):
    d = DESIGNS["order 4"]
    with pytest.raises(TypeError, match=r"must be \(b, a.*or \(Hd.*too few"):
        eval(call, vars(ml) | {"b": d.b, "sos": d.sos, "X": X})


def test_a_dimension_is_not_taken_for_the_state_of_a_first_order_filter():
    with pytest.raises(ValueError, match="dim= as a keyword"):
        ml.filter(signal.butter(1, 0.3), np.ones((3, 3)), 2)
