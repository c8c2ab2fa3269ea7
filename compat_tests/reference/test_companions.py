"""Compare iirxform.matlab with Octave and SciPy, wherever they behave like MATLAB."""

import re

import numpy as np
import pytest
from scipy import optimize, signal

from iirxform import matlab as ml
from iirxform.tests.helpers import assert_close, assert_same_roots

from .cases import record

seeds = pytest.mark.parametrize("seed", range(8))
RIPPLES = {"butter": (), "cheby1": (0.7,), "cheby2": (35,), "ellip": (0.7, 35)}


def random_filter(seed):
    """Return a random generator, and an elliptic or FIR filter."""
    rng = np.random.default_rng(seed)
    design = signal.ellip(rng.integers(2, 7), 0.5, 40, rng.uniform(0.2, 0.8))
    return rng, (rng.normal(size=6), [2.0]) if seed % 4 == 3 else design


@seeds
@pytest.mark.parametrize("family", RIPPLES)
def test_designs(octave, family, seed):
    rng = np.random.default_rng(seed)
    band = ["low", "high", "bandpass", "stop"][seed % 4]
    w = np.sort(rng.uniform([0.2, 0.55], [0.45, 0.8]))[: 1 + seed % 4 // 2]
    args = int(rng.integers(2, 6)), *RIPPLES[family], w
    options = [] if band == "bandpass" else [band]
    if seed > 3:
        options.append("s")
    b, a = getattr(ml, family)(*args, *options)
    theirs, den = octave.call(family, *args, *options, nout=2)
    tolerance = (
        1e-3 if family == "ellip" else 1e-10
    )  # Octave's ellip is less accurate than SciPy's.
    assert_close(a, den, tolerance)
    assert_close(b, np.pad(np.ravel(theirs), (len(a) - np.size(theirs), 0)), tolerance)
    num, den = getattr(signal, family)(*args[:-1], w.squeeze(), band, seed > 3)
    np.testing.assert_array_equal(b[-len(num) :], num)
    np.testing.assert_array_equal(a, den)


@seeds
def test_freqz(octave, seed):
    rng, (b, a) = random_filter(seed)
    w = np.sort(rng.uniform(0, 3, 5))
    for args in [(), (33,), (4, "whole"), (20, 8000), ([], 8000), (16, "whole", 100), (w,), (w, 7)]:
        for ours, theirs in zip(
            ml.freqz(b, a, *args), octave.call("freqz", b, a, *args, nout=2), strict=True
        ):
            assert_close(ours, theirs)


@seeds
def test_grpdelay_and_impz(octave, seed):
    rng, (_, a) = random_filter(seed)
    b = rng.normal(size=4)
    for args in [(32,), (32, "whole"), (32, 8000), (32, "whole", 8000)]:
        theirs = octave.call("grpdelay", b, a, *args, nout=2)
        for mine, other in zip(ml.grpdelay(b, a, *args), theirs, strict=True):
            assert_close(mine, other, 1e-9)
    for args in [(25,), (25, 100)]:
        assert_close(ml.impz(b, a, *args), octave.call("impz", b, a, *args, nout=2))


@seeds
def test_filter_filtfilt_and_conv(octave, seed):
    rng, (b, a) = random_filter(seed)
    order = max(len(b), len(a)) - 1
    for shape in [(50,), (50, 3), (1, 50), (50, 1)]:
        x = rng.normal(size=shape)
        zi = rng.normal(size=(order, x.size // 50))
        for ours, theirs in [
            *zip(
                ml.filter(b, a, x, zi, nargout=2),
                octave.call("filter", b, a, x, zi, nout=2),
                strict=True,
            ),
            (ml.filtfilt(b, a, x), octave.call("filtfilt", b, a, x)),
        ]:
            assert_close(ours.squeeze(), theirs)
    x = rng.normal(size=(3, 9))
    assert_close(ml.filter(b, a, x, [], 2), octave.call("filter", b, a, x, [], 2))
    u, v = rng.normal(size=5), rng.normal(size=seed + 1)
    for shape in ("full", "same", "valid"):
        theirs = np.ravel(
            octave.call("conv", u, v, shape)
            if shape != "valid"
            else octave.call("conv2", u, v, shape)
        )
        np.testing.assert_allclose(ml.conv(u, v, shape), theirs, atol=1e-13)


@seeds
def test_cplxpair(octave, seed):
    rng = np.random.default_rng(seed)
    z = np.column_stack([rng.permutation(np.roots(rng.normal(size=10))) for _ in range(3)])
    for args in [(z[:, 0],), (z,), (z.T, [], 2), (z[:, 0] * (1 + 1e-9j), 1e-6)]:
        assert_close(
            ml.cplxpair(*args), octave.call("cplxpair", *args), 1e-8 if args[1:] else 1e-15
        )


@seeds
def test_tf2zpk_is_tf2zp_of_the_padded_vectors(octave, seed):
    rng = np.random.default_rng(seed)
    b, a = rng.normal(size=3 + seed % 3), rng.normal(size=4)
    length = max(len(b), len(a))
    padded = [np.pad(side, (0, length - len(side))) for side in (b, a)]
    theirs = octave.call("tf2zp", *padded, nout=3)
    for ours, expected in zip(ml.tf2zpk(b, a), theirs, strict=True):
        assert_same_roots(np.ravel(ours), np.ravel(expected), 1e-10)


@seeds
def test_bilinear_and_impinvar(octave, seed):
    rng = np.random.default_rng(seed)
    b, a = signal.cheby1(2 + seed % 4, 1, rng.uniform(5, 20), analog=True)
    fs = rng.uniform(15, 40)
    for ours, theirs in zip(
        ml.bilinear(b, a, fs), octave.call("bilinear", b, a, 1 / fs, nout=2), strict=True
    ):
        assert_close(ours, theirs)
    for ours, theirs in zip(
        ml.impinvar(b, a, fs), octave.call("impinvar", b, a, fs, nout=2), strict=True
    ):
        assert_close(ours, np.pad(theirs, (0, len(ours) - len(theirs))), 1e-8)
    num, den, _ = signal.cont2discrete((b, a), 1 / fs, "impulse")
    assert_close(ml.impinvar(b, a, fs), (num[0], den))


@seeds
def test_fir1_matches_firwin(seed):
    rng = np.random.default_rng(seed)
    n, w = 2 * int(rng.integers(5, 40)), np.sort(rng.uniform(0.1, 0.9, 4))
    for edges, options, passes_dc in [
        (w[:1], (), True),
        (w[:1], ("HIGH",), False),
        (w[:2], (), False),
        (w[:2], ("stop",), True),
        (w[:3], (), False),
        (w, ("DC-1",), True),
        (w[:3], ([], "dc-0"), False),
    ]:
        assert_close(ml.fir1(n, edges, *options), signal.firwin(n + 1, edges, pass_zero=passes_dc))
        expected = signal.firwin(
            n + 1, edges, window=("kaiser", 4), pass_zero=passes_dc, scale=False
        )
        assert_close(ml.fir1(n, edges, *options, np.kaiser(n + 1, 4)[:, None], "noscale"), expected)
    assert_close(ml.fir1(n + 1, w[0]), signal.firwin(n + 2, w[0]))


@seeds
def test_firpm_matches_remez_on_flat_bands(seed):
    rng = np.random.default_rng(seed)
    n, weights = int(rng.integers(12, 50)), rng.uniform(1, 5, 3)
    f = np.array([0, 0.2, 0.3, 0.55, 0.65, 1]) + np.pad(rng.uniform(-0.02, 0.02, 4), 1)
    flat = signal.remez(n + 1, f, [0, 1, 0], weight=weights, fs=2)
    assert_close(ml.firpm(n, f, [0, 0, 1, 1, 0, 0], weights), flat)
    # Even a tiny slope makes firpm use its own exchange instead of SciPy's.
    assert_close(ml.firpm(n, f, [0, 0, 1, 1 + 1e-13, 0, 0], weights), flat, 1e-9)


@seeds
def test_firpm_with_slopes_is_the_minimax_filter(seed):
    """The reference is a linear program, because Octave's remez is not optimal with slopes."""
    rng = np.random.default_rng(seed)
    n, weights = int(rng.integers(12, 40)), rng.uniform(1, 3, 3)
    f, a = [0, 0.2, 0.3, 0.55, 0.65, 1], [0, 0.2, 1, 0.6, 0, 0]
    w, weight = np.linspace(f[::2], f[1::2], 300).T.ravel(), weights.repeat(300)[:, None]
    basis = weight * np.cos(np.pi * np.outer(w, np.arange(n + 1) - n / 2))
    wanted, ones = weight[:, 0] * np.interp(w, f, a), np.ones((len(w), 1))
    bounded = np.block([[basis, -ones], [-basis, -ones]]), np.append(wanted, -wanted)
    least = optimize.linprog(np.eye(n + 2)[-1], *bounded, bounds=(None, None)).fun
    # MATLAB's grid has 16 points per ripple. Between them, the error can be slightly larger.
    assert least <= abs(basis @ ml.firpm(n, f, a, weights) - wanted).max() < 1.05 * least


@pytest.mark.parametrize("n", [20, 31])
def test_firpms_other_forms_match_remez(n):
    top = 1 if n % 2 else 0.9
    hilbert = signal.remez(n + 1, [0.1, top], [1], type="hilbert", fs=2)
    assert_close(ml.firpm(n, [0.1, top], [1, 1], "Hilbert"), -hilbert)
    assert_close(ml.firpm(n, [0.1, top], [1, 1 + 1e-13], [], "h"), -hilbert, 1e-9)
    f, w = [0, 0.3, 0.4, 1], [1, 3]
    slope = signal.remez(n + 1, f, [2, 0], weight=w, type="differentiator", fs=2)
    assert_close(ml.firpm(n, f, [0, 0.3, 0, 0], w, "differentiator"), slope)
    b, err = ml.firpm(n, f, [2, 2, 0, 0], w, {64}, nargout=2)
    assert_close(b, signal.remez(n + 1, f, [2, 0], weight=w, grid_density=64, fs=2))
    assert err == pytest.approx(3 * abs(signal.freqz(b, 1, [0.4, 0.5], fs=2)[1][0]))


ESTIMATORS = {"butter": "buttord", "cheby1": "cheb1ord", "cheby2": "cheb2ord", "ellip": "ellipord"}


def random_edges(rng, seed):
    """Return Wp and Ws for a lowpass, highpass, bandpass or bandstop filter."""
    w = np.sort(rng.uniform([0.05, 0.3, 0.55, 0.8], [0.2, 0.45, 0.7, 0.95]))
    return [(w[1], w[2]), (w[2], w[1]), (w[1:3], w[::3]), (w[::3], w[1:3])][seed % 4]


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("family", RIPPLES)
def test_orders_match_scipy_and_their_designs_meet_the_specification(family, seed):
    rng, name = np.random.default_rng(seed), ESTIMATORS[family]
    (wp, ws), rp, rs = random_edges(rng, seed), rng.uniform(0.1, 3), rng.uniform(20, 80)
    options = ["s"] if seed >= 24 else []
    (n, wn), caught = record(getattr(ml, name), wp, ws, rp, rs, *options)
    keeps_bandstop_edges = seed % 4 == 3 and family == "ellip"  # SciPy moves one.
    assert keeps_bandstop_edges or n == getattr(signal, name)(wp, ws, rp, rs, bool(options))[0]

    def losses(edges, n=n):
        ripples = {"butter": (), "cheby1": (rp,), "cheby2": (rs,), "ellip": (rp, rs)}[family]
        band = ["low", "high", "bandpass", "stop"][seed % 4]
        zpk = getattr(signal, family)(n, *ripples, edges, band, bool(options), "zpk")
        w = np.append(wp, ws)
        h = signal.freqs_zpk(*zpk, w)[1] if options else signal.freqz_zpk(*zpk, w, fs=2)[1]
        passes, stops = np.split(-20 * np.log10(abs(h)), 2)
        return passes.max(), stops.min()

    loss, attenuation = losses(wn)
    assert (loss > rp + 1e-6 or attenuation < rs - 1e-6) == bool(caught)
    if family == "butter":
        assert attenuation == pytest.approx(rs)
    elif family == "cheby2" and options:
        scipys = signal.cheb2ord(wp, ws, rp, rs, analog=True)[1]
        # For a bandstop filter, SciPy's search for the passband edges stops at 1e-5.
        np.testing.assert_allclose(wn, np.sort(scipys.ravel()), 1e-12, 2e-5 * (seed % 4 == 3))
    else:
        np.testing.assert_array_equal(wn, ws if family == "cheby2" else wp)
    if keeps_bandstop_edges and n > 1:
        assert losses(wn, n - 1)[1] < rs
    if caught:
        assert (family, seed % 4) in [("cheby2", 2), ("cheby1", 3)]
        with pytest.warns(ml.MatlabQuirkWarning) as warnings:
            getattr(ml, name)(wp, ws, rp, rs, *options)
        loss, attenuation = losses(eval(re.search(r"\[.*\]", str(warnings[0].message))[0]))
        assert loss < rp + 1e-6
        assert attenuation > rs - 1e-6


@pytest.mark.parametrize("fs", [500, 8000, 48000, 192000, 1e7])
def test_the_order_of_a_hum_notch_does_not_grow_with_the_sample_rate(fs):
    wp, ws = np.array([55, 65]) / (fs / 2), np.array([59, 61]) / (fs / 2)
    for estimate, design, least in [
        (ml.buttord, signal.butter, 4),
        (ml.cheb2ord, lambda n, *rest, **more: signal.cheby2(n, 40, *rest, **more), 3),
    ]:
        n, wn = estimate(wp, ws, 1, 40)
        h = signal.freqz_zpk(*design(n, wn, "stop", output="zpk"), np.append(wp, ws), fs=2)[1]
        loss = -20 * np.log10(abs(h))
        assert n == least
        assert loss[:2].max() < 1 + 1e-6
        assert loss[2:].min() > 40 - 1e-6
