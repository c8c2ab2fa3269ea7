"""Arguments in the types and shapes that users pass, and the errors for bad arguments."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import CIRCLE, REQUESTS, A, B, assert_close, function, ratio, response


def read_only(values):
    array = np.array(values, float)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "convert",
    [
        list,
        tuple,
        read_only,
        np.float32,
        np.uint8,
        np.int64,
        lambda v: np.array([v]),
        lambda v: np.array([v], np.uint8).T,
        lambda v: np.array(v, ">f8"),
        lambda v: [Fraction(x) for x in v],
    ],
)
def test_every_container_gives_the_same_result(convert):
    expected = ix.iirlp2bp([0.0, 200.0, 100.0], [250.0, 100.0], 0.25, [0.5, 0.75])
    found = ix.iirlp2bp(
        convert([0, 200, 100]),
        convert([250, 100]),
        convert([25]),
        convert([50, 75]),
        fs=convert([200]),
    )
    assert type(found) is tuple
    assert [(x.dtype, x.shape) for x in found] == [(np.float64, (5,))] * 2
    np.testing.assert_array_equal(found, expected)


@pytest.mark.parametrize(("name", "args"), REQUESTS)
@pytest.mark.parametrize(
    ("b", "a"),
    [
        (0.25, [1, -0.75]),
        ([1, 2, 1], 1),
        ([0, 0, 1], [4, 1]),
        ([1, 1j], [-2j, 0.5, 0.1]),
        (3, 2),
        ([0, 0], A),
    ],
)
def test_prototypes_of_every_shape(name, args, b, a):
    num, den, *mapping = function("iir", name)(b, a, *args, nargout=4)
    assert len(num) == len(den) == (max(np.size(b), np.size(a)) - 1) * (len(mapping[0]) - 1) + 1
    assert den[0] == 1
    assert (
        num.dtype == den.dtype == (complex if name.endswith("c") or np.iscomplexobj(b) else float)
    )
    assert_close(response(num, den, CIRCLE), ratio(b, a, response(*mapping, CIRCLE)))


@pytest.mark.parametrize(("name", "args"), REQUESTS[:-1])
def test_fs_takes_hertz(name, args):
    hertz = [arg if isinstance(arg, str) else np.multiply(arg, 4096) for arg in args]
    mapping = function("allpass", name)
    np.testing.assert_array_equal(mapping(*hertz, fs=8192), mapping(*args))


def test_results_are_new_arrays():
    b, a, sos = B.copy(), A.copy(), np.array([[1.0, 2, 1, 1, 0, 0.5]])
    for result in [
        *ix.iirftransf(b, a),
        *ix.iirrateup(b, a, 1),
        ix.sosftransf(sos),
        *ix.complement(b, a),
    ]:
        assert not any(np.shares_memory(result, x) for x in (b, a, sos))


def test_nargout():
    assert [len(ix.iirlp2lp(B, A, 0.3, 0.4, nargout=n)) for n in (2, 3, 4)] == [2, 3, 4]
    assert [len(ix.zpklp2lp(-1, 0.5, 1, 0.3, 0.4, nargout=n)) for n in (3, 4, 5)] == [3, 4, 5]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: ix.iirlp2lp([1, np.nan], A, 0.3, 0.4), ValueError, "b must be finite; got nan"),
        (lambda: ix.iirlp2lp(B, [1, np.inf], 0.3, 0.4), ValueError, "a must be finite; got inf"),
        (lambda: ix.iirlp2lp(B, A, np.nan, 0.4), ValueError, "wo must be finite; got nan"),
        (lambda: ix.iirlp2bp(B, A, 0.3, [0.4, float("nan")]), ValueError, "wt must be finite"),
        (lambda: ix.iirlp2lp([], A, 0.3, 0.4), ValueError, r"b must not be empty; got \[\]"),
        (lambda: ix.iirlp2mb(B, A, 0.5, []), ValueError, "wt must not be empty"),
        (lambda: ix.iirlp2lp("12", A, 0.3, 0.4), TypeError, "b must be numeric; got '12'"),
        (lambda: ix.iirlp2lp(B, None, 0.3, 0.4), TypeError, r"must be \(b, a, wo, wt\)"),
        (lambda: ix.iirlp2lp(B, A, "0.3", 0.4), TypeError, "wo must be numeric"),
        (lambda: ix.iirlp2lp([[1], [1, 2]], A, 0.3, 0.4), ValueError, "b must have rows of equal"),
        (lambda: ix.iirlp2lp(np.ones((2, 2, 2)), A, 0.3, 0.4), ValueError, "b must be a vector"),
        (lambda: ix.iirlp2lp(np.ones((2, 3)), A, 0.3, 0.4), ValueError, "a must be a scalar or"),
        (lambda: ix.iirlp2lp(B, [0, 1], 0.3, 0.4), ValueError, r"a\[0\] must not be 0; got"),
        (lambda: ix.iirlp2lp(B, A, 0.3j, 0.4), TypeError, "wo must be real; got"),
        (lambda: ix.iirlp2lp(B, A, 0, 0.4), ValueError, "wo must lie strictly between 0 and 1"),
        (lambda: ix.iirlp2lp(B, A, 0.3, 1), ValueError, "wt must lie strictly between 0 and 1"),
        (lambda: ix.iirlp2hp(B, A, 0.3, 1.485), ValueError, r"wt must lie.*1\.485.*fs=.*by pi"),
        (lambda: ix.iirlp2hp(B, A, 30, 600, fs=1000), ValueError, "wt.* 0 and 500.*got 600"),
        (lambda: ix.iirlp2hp(B, A, 30, 60, fs=-1), ValueError, "fs must be above 0; got -1"),
        (lambda: ix.iirlp2bs(B, A, 0.3, 0.4), ValueError, r"wt must contain 2 .*got 0\.4"),
        (lambda: ix.iirlp2lp(B, A, 0.3, [0.4, 0.5]), ValueError, "wt must be a single"),
        (lambda: ix.iirlp2bp(B, A, 0.3, [0.4, 0.4]), ValueError, "wt must not contain two equal"),
        (lambda: ix.iirlp2mb(B, A, 0.5, 0.4, "band"), ValueError, "pass_ must be 'pass' or 'stop'"),
        (lambda: ix.iirlp2mb(B, A, 0.5, 0.4, 1), TypeError, "pass_ must be"),
        (lambda: ix.iirlp2mb(B, A, 0.5, 0.4, exact="no"), TypeError, "exact must be True or"),
        (lambda: ix.iirlp2xn(B, A, [0.1, 0.2], 0.4), ValueError, "wo and wt must have the same"),
        (lambda: ix.iirlp2xn(B, A, 0.1, 0), ValueError, "wt must not contain 0"),
        (lambda: ix.iirlp2lp(B, A, 0.3, 0.4, nargout=5), ValueError, "nargout must be 2, 3 or 4"),
        (lambda: ix.iirftransf(B, A, None, [1, 0.5]), TypeError, "allpass_num must be numeric"),
        (lambda: ix.iirftransf(B, A, [1, 2], [1, 2]), ValueError, "must depend on frequency"),
        (lambda: ix.iirftransf(B, A, [1, 0], [0, 1]), ValueError, r"allpass_den\[0\] must not"),
        (
            lambda: ix.iirlp2bpc(B, A, 0.3, [0.8, -0.8]),
            ValueError,
            "wt must be in ascending.*across Nyquist",
        ),
        (lambda: ix.iirbpc2bpc(B, A, [0.3, 0.1], [0, 0.2]), ValueError, "wo must be in ascending"),
        (lambda: ix.iirlp2bpc(B, A, 0.3, [-1, 1]), ValueError, "wt must not contain both -Nyquist"),
        (lambda: ix.iirlp2mbc(B, A, 0.3, [0, 0.1, 0.2]), ValueError, "wt must contain an even"),
        (lambda: ix.iirlp2xc(B, A, [-1, 1], [0, 0.1]), ValueError, "singular"),
        (lambda: ix.iirshiftc(B, A, 0, 1.5), ValueError, "wt must lie between -1 and 1"),
        (lambda: ix.iirrateup(B, A, 2.5), ValueError, r"n must be a positive whole.*2\.5"),
        (lambda: ix.iirrateup(B, A, 0), ValueError, "n must be a positive whole"),
        (lambda: ix.iirrateup(B, A, True), TypeError, "n must be numeric"),
        (lambda: ix.zpklp2lp([], [np.nan], 1, 0.3, 0.4), ValueError, "p must be finite"),
        (lambda: ix.zpklp2lp([], [], [1, 2], 0.3, 0.4), ValueError, "k must be a single number"),
        (lambda: ix.soslp2lp(np.ones((2, 5)), 0.3, 0.4), ValueError, r"sos must have shape \(n, 6"),
        (
            lambda: ix.soslp2lp([1, 1, 1, 0, 1, 1], 0.3, 0.4),
            ValueError,
            "a0 of each section, must not be 0",
        ),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("wrong", [1.25, -1.5])
@pytest.mark.parametrize(
    "call",
    [
        lambda edges: ix.iirlp2mb(B, A, 0.5, edges),
        lambda edges: ix.iirlp2mb(B, A, 0.5, np.array(edges), fs=2),
        lambda edges: ix.allpasslp2mbc(0.5, edges),
        lambda edges: ix.target_frequencies(edges, [0, 1], 1),
        lambda edges: ix.plot_mapping(B, A, [0, 1], 1, marks=edges),
        lambda edges: ix.matlab.fir1(20, edges),
        lambda edges: ix.matlab.firpm(20, edges, np.ones(len(edges))),
    ],
)
def test_a_range_error_shows_the_wrong_element_of_a_long_vector(call, wrong):
    edges = [*np.linspace(0.1, 0.8, 8).tolist(), wrong, 0.9]
    with pytest.raises(ValueError, match=rf"got {wrong} in \[0.1, .*\.\.\.\]"):
        call(edges)


@pytest.mark.parametrize(
    ("edges", "shown"),
    [
        ([np.float64(0.25), np.float64(1.5)], "[0.25, 1.5]"),
        ((np.array([0.25]), np.array([1.5])), "([0.25], [1.5])"),
    ],
)
def test_an_error_shows_numpy_values_in_a_sequence_as_plain_numbers(edges, shown):
    with pytest.raises(ValueError, match="wt must lie") as error:
        ix.iirlp2bp(B, A, 0.5, edges)
    assert f"got 1.5 in {shown}." in str(error.value)


def test_allpass_den_defaults_to_one():
    assert_close(ix.iirftransf([1, 2], [1, -0.25], [0, 0, 1]), ([1, 0, 2], [1, 0, -0.25]))
    assert_close(ix.sosftransf([1, 2, 0, 1, -0.25, 0], [0, 0, 1]), [[1, 0, 2, 1, 0, -0.25]])
    z, p, k = ix.zpkftransf(4, 0.25, 3, [0, 0, 1])
    assert (sorted(z.real), sorted(p.real), k) == ([-2, 2], [-0.5, 0.5], 3)


@pytest.mark.parametrize("form", ["to_tf", "to_zpk", "to_ss"])
@pytest.mark.parametrize(
    "call",
    [
        lambda system: ix.iirlp2lp(system, 1, 0.3, 0.4),
        lambda system: ix.zpklp2lp(system, [], 1, 0.3, 0.4),
        ix.complement,
    ],
)
def test_the_error_for_a_system_says_what_to_pass(call, form):
    with pytest.raises(TypeError, match=r"a system.*\.num and \.den.*leading zeros.*delay"):
        call(getattr(signal.dlti([1], [1, -0.5]), form)())


def test_the_advice_for_a_system_keeps_its_delay():
    system, names = signal.dlti([2], [1, -0.5, 0.1]), {"np": np}
    with pytest.raises(TypeError) as caught:
        ix.complement(system)
    exec(str(caught.value).rpartition(": ")[2][:-1], {"num": system.num, "den": system.den}, names)
    nested = [[names["b"]]], [[system.den]]  # This is how python-control stores them.
    assert_close(
        response(*ix.iirftransf(*nested), CIRCLE), system.freqresp(np.pi * CIRCLE)[1], 1e-14
    )


@pytest.mark.parametrize("convert", [lambda v: v, list, lambda v: [v, v]])
def test_masked_values_are_refused(convert):
    with pytest.raises(ValueError, match="b must have no masked values; got the mask"):
        ix.iirlp2lp(convert(np.ma.array([1.0, 2, 1], mask=[0, 1, 0])), 1, 0.3, 0.4)
    with pytest.raises(ValueError, match="wt must have no masked"):
        ix.allpasslp2bp(0.3, np.ma.array([0.1, 0.2], mask=[0, 1]))
    assert_close(ix.iirftransf(np.ma.array(B, mask=False), A), (B, A))


@pytest.mark.parametrize("g", [6, [1, 2, 3]])
def test_biquads_may_come_with_their_gain(g):
    sos = signal.butter(4, 0.3, output="sos")
    found = signal.sosfreqz(ix.soslp2lp((sos, g), 0.3, 0.5))[1]
    assert_close(found, 6 * signal.freqz(*signal.butter(4, 0.5))[1])
    np.testing.assert_array_equal(sos, signal.butter(4, 0.3, output="sos"))


def test_a_wrong_number_of_gains_is_named():
    sos = signal.butter(4, 0.3, output="sos")
    with pytest.raises(ValueError, match=r"g must have 1 or 3 values.*got \[1, 2\]"):
        ix.soslp2lp((sos, [1, 2]), 0.3, 0.4)
