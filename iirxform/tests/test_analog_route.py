"""Analog design as in a textbook: a prototype, a transformation and the response."""

import matplotlib
import mpmath
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import assert_close, assert_same_roots

matplotlib.use("agg")

PROTOTYPES = {"buttap": (), "cheb1ap": (1,), "cheb2ap": (40,), "ellipap": (1, 40)}
W = np.geomspace(1, 1e4, 60)


@pytest.mark.parametrize("n", [1, 2, 5, 8])
@pytest.mark.parametrize("name", PROTOTYPES)
def test_prototypes_and_their_polynomials_match_scipy(name, n):
    z, p, k = getattr(ml, name)(n, *PROTOTYPES[name])
    zeros, poles, gain = getattr(signal, name)(n, *PROTOTYPES[name])
    b, a = ml.zp2tf(z, p, k)
    assert b.dtype == a.dtype == float
    assert_close(a, np.poly(np.ravel(poles)).real, 1e-14)
    assert_close(b, np.append(np.zeros(n - len(z)), gain * np.poly(zeros).real), 1e-14)
    for found in ((z, p, k), ml.tf2zp(b, a)):
        assert_same_roots(found[0], zeros, 1e-9)
        assert_same_roots(found[1], np.ravel(poles), 1e-9)
        assert found[2] == pytest.approx(gain)


@pytest.mark.parametrize(
    ("name", "args", "mapping"),
    [
        ("lp2lp", [100], lambda s: s / 100),
        ("lp2hp", [100], lambda s: 100 / s),
        ("lp2bp", [100, 30], lambda s: (s * s + 1e4) / (30 * s)),
        ("lp2bs", [100, 30], lambda s: 30 * s / (s * s + 1e4)),
    ],
)
@pytest.mark.parametrize("prototype", PROTOTYPES)
def test_transformations_substitute_for_s(prototype, name, args, mapping):
    b, a = ml.zp2tf(*getattr(ml, prototype)(3, *PROTOTYPES[prototype]))
    bt, at = getattr(ml, name)(b, np.append(0, a), *args)
    assert (at[0], bool(bt[0])) == (1, True)
    s = mapping(1j * W)
    assert_close(ml.freqs(bt, at, W, nargout=1), np.polyval(b, s) / np.polyval(a, s))


@pytest.mark.parametrize("args", [(20, 0.1, 10), (21, 0.1, 10), (17, 1, 40), (3, 1, 1.2)])
def test_ellipap_is_accurate_for_a_very_narrow_transition(args):
    n, rp, rs = args
    with mpmath.workdps(40):
        passband, stopband = (mpmath.mpf(10) ** (mpmath.mpf(db) / 10) - 1 for db in (rp, rs))
        m1 = passband / stopband
        m = mpmath.mfrom(q=mpmath.root(mpmath.qfrom(m=m1), n))
        v = mpmath.ellipf(mpmath.acot(mpmath.sqrt(passband)), 1 - m1) / mpmath.ellipk(m1)

        def cd(u):
            return mpmath.ellipfun("cd", u * mpmath.ellipk(m) / n, m=m)

        zeros = [complex(1j / (mpmath.sqrt(m) * cd(u))) for u in range(1, 2 * n, 2) if u != n]
        poles = [complex(1j * cd(u - 1j * v)) for u in range(1, 2 * n, 2)]
    z, p, k = ml.ellipap(*args)
    assert_same_roots(z, zeros, 1e-14)
    assert_same_roots(p, poles, 1e-14)
    dc_gain = 1 if n % 2 else 10 ** (-rp / 20)
    assert k * np.prod(abs(z)) / np.prod(abs(p)) == pytest.approx(dc_gain, rel=1e-14)


@pytest.mark.parametrize("domain", ["z", "s"])
@pytest.mark.parametrize(
    ("edges", "band"), [(0.3, "low"), (0.3, "high"), ([0.2, 0.5], "bandpass"), ([0.2, 0.5], "stop")]
)
def test_ellip_with_a_very_narrow_transition_for_each_band_type(edges, band, domain):
    z, p, k = ml.ellip(17, 1, 40, edges, band, domain, nargout=3)
    zeros, poles, gain = signal.ellip(17, 1, 40, edges, band, domain == "s", "zpk")
    assert_same_roots(z, zeros, 1e-10)
    assert_same_roots(p, poles, 1e-10)
    assert k == pytest.approx(gain, rel=1e-10)


def test_the_width_of_a_narrow_band_is_exact():
    assert ml.lp2bp(1, [1, 1], 1e6, 0.1)[1].tolist() == [1, 0.1, 1e12]


def test_tf2zp_keeps_the_order_of_roots_and_zplane_recognizes_them():
    b, a = [0, 2, 1, 3, 0], np.poly([-1, -3, -2, -0.5 + 1j, -0.5 - 1j])
    z, p, k = ml.tf2zp(b, a)
    assert_close(z, np.append(0, np.roots([2, 1, 3])))
    assert_close(p, np.roots(a))
    assert k == 2
    _, poles, _ = ml.zplane(*ml.tf2zp([1, 4], [1, 5, 6])[:2]).axes[0].lines
    assert_close(poles.get_xdata(), [-3, -2])
    pyplot.close("all")


def test_zp2tf_is_accurate_at_high_orders_and_warns_if_rounding_matters():
    taps = signal.firwin(120, 0.3)
    assert_close(ml.zp2tf(*ml.tf2zp(taps, 1))[0], taps, 1e-12)
    for roots in [(12, 0.01), (12, 0.99, "high"), (8, [1000, 1001], "s")]:
        with pytest.warns(ix.PrecisionWarning, match=r"\(b, a\) cannot represent"):
            ml.zp2tf(*ml.butter(*roots, nargout=3))
    assert len(ml.zp2tf(*ml.cheb1ap(19, 1))[1]) == 20


@pytest.mark.parametrize("edges", [[100, 101], [1e-3, 1e3], [2e6, 3e6]])
def test_freqs_chooses_frequencies_that_show_the_band(edges):
    b, a = signal.cheby1(3, 1, edges, "bandpass", analog=True)
    h, w = ml.freqs(b, a)
    assert (len(w), len(ml.freqs(b, a, 50)[1]), (np.diff(w) > 0).all()) == (200, 50, True)
    assert w[0] <= edges[0] / 10 < edges[1] * 10 <= w[-1]
    assert ((w > edges[0]) & (w < edges[1])).sum() >= 10
    assert_close(h, signal.freqs(b, a, w)[1], 1e-7)


@pytest.mark.parametrize("count", [200, 20000])
@pytest.mark.parametrize(
    "design",
    [
        signal.cheby2(2, 20, 1, analog=True),
        signal.cheby2(7, 60, 1e5, "high", analog=True),
        signal.ellip(6, 1, 40, [10, 30], "bandpass", analog=True),
        signal.butter(3, [1, 100], "bandstop", analog=True),
        ([1, 0, 1], [1, 1e-9, 1]),
        ([1, 0, 4], [1, 0, 4]),
        ([2], [1]),
    ],
)
def test_freqs_chooses_distinct_frequencies(design, count):
    w = ml.freqs(*design, count)[1]
    assert len(w) == count
    assert (np.diff(w) > 1e-13 * w[1:]).all()


def test_freqs_at_a_pole():
    for a, w in [([1, 0], [0, 1]), ([1, 0, 2], [2**0.5, 1])]:
        with pytest.warns(ix.UnstableFilterWarning, match="imaginary axis"):
            assert np.isinf(ml.freqs(1, a, w, nargout=1)).tolist() == [True, False]
    assert_close(ml.freqs([3, 0], [1, 1, 0], [0, 1], nargout=1), [3, 1.5 - 1.5j])


def test_freqs_draws_on_logarithmic_axes():
    top, bottom = ml.freqs(1, [1, 1], [0, 1, 10], nargout=0).axes
    assert (top.get_xscale(), top.get_yscale(), bottom.get_xscale()) == ("log",) * 3
    assert_close(top.lines[0].get_ydata(), [2**-0.5, 101**-0.5])
    assert_close(bottom.lines[0].get_ydata(), -np.arctan([1, 10]))
    pyplot.close("all")
