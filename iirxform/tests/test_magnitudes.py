"""Ordinary input gives a result. Extreme input gives a finite result or a clear ValueError."""

from functools import partial

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import REQUESTS, A, B, function

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EXTREMES = [5e-324, 1e-320, 2.3e-308, 1e-200, 1e-160, 1e-17, 1e17, 1e149, 1e160, 1e308, 1.79e308]
MAPPING = [0.2, 0.3, 1.0], [1.0, 0.3, 0.2]
ANALOG = signal.butter(3, 1, analog=True)
TAPS = signal.firwin(7, 0.3)
PROTOTYPES = {
    "iir": (B, A),
    "zpk": signal.tf2zpk(B, A),
    "sos": (signal.tf2sos(B, A),),
    "allpass": (),
}
CALLS = [
    *[
        (function(form, name), *prototype, *args)
        for form, prototype in [*PROTOTYPES.items(), ("iir", (1j * B, A + 0j))]
        for name, args in [*REQUESTS, ("ftransf", MAPPING)]
        if (form, name) != ("allpass", "ftransf")
    ],
    (ix.tf2sos, B, A),
    (ix.complement, B, A),
    (ix.complement, TAPS, 1.0),
    (ix.firlp2lp, TAPS),
    (ix.firlp2hp, TAPS),
    (ix.firlp2bp, TAPS, 0.5),
    (ix.analoglp2lp, *ANALOG, 1.0, 2.0),
    (ix.analoglp2hp, *ANALOG, 1.0, 2.0),
    (ix.analoglp2bp, *ANALOG, 1.0, [2.0, 3.0]),
    (ix.analoglp2bs, *ANALOG, 1.0, [2.0, 3.0]),
    (ix.target_frequencies, 0.3, *MAPPING),
    (ix.prototype_frequency, 0.3, *MAPPING),
    (ix.prototype_edges, [0.3, 0.4], [0.2, 0.5]),
    (ix.iirpowcomp, B, A),
    (ml.butter, 4, 0.3),
    (ml.cheby1, 3, 1.0, [0.2, 0.4], "stop"),
    (ml.cheby2, 4, 40.0, [2.0, 4.0], "s"),
    (ml.ellip, 3, 1.0, 40.0, 0.3, "high"),
    (ml.buttord, [0.2, 0.6], [0.3, 0.4], 1.0, 40.0),
    (ml.buttord, 2.0, 3.0, 1.0, 40.0, "s"),
    (ml.cheb1ord, [2.0, 6.0], [3.0, 4.0], 1.0, 40.0, "s"),
    (ml.cheb2ord, [3.0, 4.0], [2.0, 6.0], 1.0, 40.0, "s"),
    (ml.ellipord, 0.3, 0.2, 1.0, 40.0),
    (ml.fir1, 6, [0.2, 0.4], TAPS),
    (ml.firpm, 10, [0.0, 0.3, 0.5, 1.0], [1.0, 1.0, 0.0, 0.0], [1.0, 2.0]),
    (ml.firpmord, [0.3, 0.5], [1.0, 0.0], [0.1, 0.01], 2.0),
    (ml.bilinear, *ANALOG, 2.0, 0.3),
    (partial(ml.bilinear, nargout=3), *signal.ellipap(3, 1, 40), 2.0),
    (ml.impinvar, *ANALOG, 2.0),
    (ml.freqz, B, A, [0.1, 0.2], 2.0),
    (ml.grpdelay, B, A, 8, 2.0),
    (ml.impz, B, A, 8, 2.0),
    (ml.filter, B, A, TAPS, TAPS[:3]),
    (ml.filtfilt, B, A, np.tile(TAPS, 2)),
    (ml.conv, B, A),
    (ml.tf2sos, B, A),
    (ml.zp2sos, *PROTOTYPES["zpk"]),
    (ml.cheb1ap, 3, 1.0),
    (ml.cheb2ap, 3, 40.0),
    (ml.ellipap, 3, 1.0, 40.0),
    (ml.zp2tf, *PROTOTYPES["zpk"]),
    (ml.tf2zp, B, A),
    (ml.lp2lp, *ANALOG, 2.0),
    (ml.lp2hp, *ANALOG, 2.0),
    (ml.lp2bp, *ANALOG, 2.0, 1.0),
    (ml.lp2bs, *ANALOG, 2.0, 1.0),
    (ml.freqs, *ANALOG, 8),
    (ml.filtfilt, signal.tf2sos(B, A), 2.0, np.tile(TAPS, 2)),
    (ml.firpm, 11, [0.0, 0.3, 0.5, 1.0], [0.0, 1.0, 0.0, 0.0], [1.0, 2.0], "d"),
    (ml.tf2zpk, B, A),
    (ml.filtord, B, A),
    (ml.cplxpair, PROTOTYPES["zpk"][1]),
]


def magnitude(rng):
    return rng.choice(EXTREMES) if rng.random() < 0.6 else 10 ** rng.uniform(-323, 308)


def perturb(rng, value):
    """Return the value unchanged, or scaled, or with one entry replaced."""
    if isinstance(value, str | int) or rng.random() < 0.65:
        return value
    array = np.array(value)
    with np.errstate(all="ignore"):
        if rng.random() < 0.5:
            return array * magnitude(rng)
    array.flat[rng.integers(array.size)] = magnitude(rng) * rng.choice([1, -1])
    return array


def assert_finite_or_rejected(call, *args, **options):
    """Return True if the call gives a finite result, and False if it raises a clear ValueError."""
    error = None
    try:
        result = call(*args, **options)
    except ValueError as raised:
        error = raised
    if error is not None:
        assert type(error) is ValueError, (args, options)
        assert " must " in str(error), (args, options)
        return False
    for part in result if isinstance(result, tuple) else [result]:
        assert isinstance(part, str) or np.isfinite(np.array(part, complex)).all(), (args, options)
    return True


@pytest.mark.parametrize(
    "seed", range(len(CALLS)), ids=[getattr(c, "func", c).__name__ for c, *_ in CALLS]
)
def test_any_magnitude(seed):
    rng, (call, *args) = np.random.default_rng(seed), CALLS[seed]
    assert assert_finite_or_rejected(call, *args)
    nudged = (arg if isinstance(arg, str | int) else np.multiply(arg, 0.999) for arg in args)
    assert assert_finite_or_rejected(call, *nudged)
    for _ in range(25):
        hertz = (
            "fs" in (getattr(call, "__kwdefaults__", None) or ())
            and call.__module__.count(".") == 1
            and rng.random() < 0.3
        )
        options = {"fs": magnitude(rng)} if hertz else {}
        assert_finite_or_rejected(call, *(perturb(rng, arg) for arg in args), **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ix.zpklp2mb(*PROTOTYPES["zpk"], 0.5, [0.2, 0.3], fs=1e308), "wt must give bands"),
        (lambda: ix.soslp2lp(*PROTOTYPES["sos"], 0.5, 5e-324), "wt must give bands"),
        (lambda: ix.iirlp2lp(B, A, 0.5, 0.3, fs=5e-324), "fs must be at least .* got 5e-324"),
        (lambda: ix.zpkftransf(4, 0.5, 1, [1e308, 1e308], [1, 0.3]), "z, p and k must.* z = 4"),
    ],
)
def test_the_error_names_the_argument(call, message):
    with pytest.raises(ValueError, match=message):
        call()
