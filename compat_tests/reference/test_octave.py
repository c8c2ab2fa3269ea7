"""Comparisons with GNU Octave. Each prototype is designed once, and sent to both sides."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform.octave import crosscheck

from . import oracle


def prototype(seed):
    rng = np.random.default_rng(seed)
    order, wo = int(rng.integers(2, 6)), rng.uniform(0.25, 0.45) + 0.3 * (seed % 2)
    designs = [
        signal.butter(order, wo),
        signal.cheby1(order, 0.5, wo),
        signal.cheby2(order, 40, wo),
        signal.ellip(order, 0.1, 40, wo),
        (signal.firwin(order + 3, wo), [1.0]),
    ]
    return rng, wo, designs[seed % 5]


def random_edges(rng, count, low=0.0):
    return low + (1 - low) * (np.arange(count) + rng.uniform(0.3, 0.7, count)) / count


@pytest.mark.parametrize("seed", range(10))
def test_all_four_outputs_of_the_real_transformations(octave, seed):
    rng, wo, (b, a) = prototype(seed)
    one, two, many = rng.uniform(0.2, 0.8), random_edges(rng, 2), random_edges(rng, 1 + seed // 2)
    turns = wo * (-1.0) ** np.arange(len(many))
    up, down = wo + 0.15, wo - 0.15
    calls = [
        (ix.iirlp2lp, (wo, one), (wo, one, "stop")),
        (ix.iirlp2hp, (wo, one), (1 - wo, one, "pass")),
        (ix.iirlp2bp, (wo, two), (1 - wo, two, "pass")),
        (ix.iirlp2bs, (wo, two), (wo, two, "stop")),
        (ix.iirshift, (wo, up), (1 - wo, [up - wo, up], "pass")),
        (ix.iirshift, (wo, down), (wo, [down, down + 1 - wo], "stop")),
        (ix.iirlp2mb, (wo, many, "stop"), (wo, many, "stop")),
        (
            lambda *args, **options: ix.iirlp2mb(*args, exact=False, **options),
            (wo, many),
            (wo, many),
        ),
        (ix.iirlp2xn, (turns, many, "stop"), (wo, many, "stop")),
        (ix.iirlp2xn, (-turns, many, "pass"), (1 - wo, many, "pass")),
    ]
    for function, ours, theirs in calls:
        expected = octave.call("iirlp2mb", b, np.pad(a, (0, len(b) - len(a))), *theirs, nout=4)
        for found, wanted in zip(function(b, a, *ours, nargout=4), expected, strict=True):
            np.testing.assert_allclose(found, wanted, rtol=0, atol=1e-9 * abs(wanted).max())


@pytest.mark.parametrize("seed", range(5))
def test_general_lp2xn_through_freqz(octave, seed):
    _, _, (b, a) = prototype(seed)
    for wo, wt, flag in [
        ([-0.3, 0.2], [0.4, 0.6], "pass"),
        ([-0.4, 0, 0.6], [0.2, 0.3, 0.45], "pass"),
        ([-0.3, -0.6], [-0.2, 0.7], "stop"),
    ]:
        found = octave.call("freqz", *ix.iirlp2xn(b, a, wo, wt, flag), np.pi * np.array(wt))
        np.testing.assert_allclose(
            found, octave.call("freqz", b, a, np.pi * np.array(wo)), atol=1e-10
        )


def lowpass(w, wo, wt):
    """Return the prototype frequency that lp2lp maps to w, from the bilinear frequency warping."""
    return (
        2
        / np.pi
        * np.arctan(np.tan(np.pi * w / 2) * np.tan(np.pi * wo / 2) / np.tan(np.pi * wt / 2))
    )


def multiband(w, wo, wt):
    mapped = oracle.complex_band_mapping(wo, wt, oracle.circle(w))
    return -np.angle(np.array(mapped, complex)) / np.pi


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("name", "args", "source"),
    [
        ("iirshiftc", (0.2, -0.5), lambda w: w + 0.7),
        ("iirlp2bpc", (0.3, [-0.2, 0.6]), lambda w: lowpass(w - 0.2, 0.3, 0.4)),
        ("iirlp2bsc", (0.3, [0.1, 0.6]), lambda w: lowpass(w + 0.65, 0.3, 0.75)),
        ("iirbpc2bpc", ([0.1, 0.7], [-0.9, -0.5]), lambda w: 0.4 + lowpass(w + 0.7, 0.3, 0.2)),
        ("iirlp2xc", ([0.7, -0.9], [0.1, 0.5]), lambda w: 0.9 + lowpass(w - 0.3, 0.2, 0.2)),
        (
            "iirlp2mbc",
            (0.3, [-0.8, -0.4, 0, 0.5]),
            lambda w: multiband(w, 0.3, [-0.8, -0.4, 0, 0.5]),
        ),
        ("iirrateup", (3,), lambda w: 3 * w),
    ],
)
def test_complex_definitions_over_the_whole_circle(octave, seed, name, args, source):
    _, _, (b, a) = prototype(seed)
    w = np.linspace(-0.999, 0.999, 200)
    found = octave.call("freqz", *getattr(ix, name)(b, a, *args), np.pi * w)
    np.testing.assert_allclose(found, octave.call("freqz", b, a, np.pi * source(w)), atol=1e-9)
    assert crosscheck(name, b, a, *args, session=octave).ok


@pytest.mark.parametrize("unit", [0.01, 1, 1e9])
@pytest.mark.parametrize(
    ("function", "wt", "stop"),
    [
        (ix.analoglp2lp, [0.8], 0),
        (ix.analoglp2hp, [0.8], 1),
        (ix.analoglp2bp, [0.4, 0.6], 0),
        (ix.analoglp2bs, [0.4, 0.6], 1),
    ],
)
def test_analog_against_sftrans(octave, function, wt, stop, unit):
    wt, s = unit * np.array(wt), 1j * unit * np.geomspace(0.01, 10, 100)
    for z, p, k in [signal.buttap(1), signal.cheb1ap(4, 1), signal.ellipap(5, 0.1, 50)]:
        num, den = function(*signal.zpk2tf(*signal.lp2lp_zpk(z, p, k, 5)), 5, wt)
        zeros, poles, gain = map(np.ravel, octave.call("sftrans", z, p, k, wt, stop, nout=3))
        expected = gain * (s[:, None] - zeros).prod(axis=1) / (s[:, None] - poles).prod(axis=1)
        np.testing.assert_allclose(np.polyval(num, s) / np.polyval(den, s), expected, atol=1e-9)
