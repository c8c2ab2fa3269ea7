"""The functions that Octave has, but computes differently. The manual has a table of them.

A *substitute* gives MATLAB's answer. It takes its arguments as `answers.as_ported` converts them,
and raises a ValueError for a form whose rule is not known. Such a call is *unreliable*, like those
in `UNRELIABLE`: Octave answers it, and what comes from it is not compared.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from ..._interface.arguments import as_numeric, as_positive_int, is_default, split_at_text
from ..._interface.types import Array
from ...matlab._options import parse_flags, parse_properties

_FEWEST_FREQUENCIES = 256  # The default nfft of pwelch is at least this.
_SEGMENTS = 8  # By default, pwelch cuts the signal into at most this many segments.


def _window(name: str, n: float, option: str = "symmetric") -> Array:
    [sampling] = parse_flags([option], ("symmetric", "periodic"))
    length = as_positive_int("n", n)
    return np.reshape(scipy.signal.get_window(name, length, sampling == "periodic"), (-1, 1))


def _hanning(n: float, option: str = "symmetric") -> Array:
    """Return a Hann window. The symmetric one has no zeros at its ends."""
    is_periodic = option.lower() == "periodic"
    return _window("hann", n, option) if is_periodic else _window("hann", n + 2, option)[1:-1]


def _pwelch(x: Array, *args: Any) -> tuple[Array, Array]:
    numbers, words = split_at_text(args)
    sides, scaling = parse_flags(words, ("onesided", "twosided", "centered"), ("psd", "power"))
    window, overlap, nfft, fs = list(numbers) + [None] * (4 - len(numbers))
    signals = np.c_[as_numeric("x", x)]
    if is_default(window) and is_default(overlap):
        window = 2 * len(signals) // (_SEGMENTS + 1)
    elif is_default(window):
        window = (len(signals) + (_SEGMENTS - 1) * overlap) // _SEGMENTS
    taper = np.hamming(as_positive_int("window", window)) if np.size(window) == 1 else window
    if is_default(nfft):
        nfft = max(2 ** math.ceil(math.log2(taper.size)), _FEWEST_FREQUENCIES)
    nfft = as_positive_int("nfft", nfft)
    if is_default(fs):  # An empty fs means 1 Hz, and an omitted one means radians.
        fs = 2 * np.pi if fs is None else 1.0

    _, density = scipy.signal.welch(
        signals,
        fs,
        taper.ravel(),
        noverlap=None if is_default(overlap) else overlap,
        nfft=nfft,
        detrend=False,
        return_onesided=sides in (None, "onesided") and not np.iscomplexobj(signals),
        scaling="spectrum" if scaling == "power" else "density",
        axis=0,
    )
    shift = (nfft - 1) // 2 if sides == "centered" else 0
    return np.roll(density, shift, axis=0), np.c_[np.arange(len(density)) - shift] * (fs / nfft)


def _findpeaks(y: Array, *args: Any) -> tuple[Array, Array]:
    """Return the peaks and their locations. A flat peak is at its first sample."""
    numbers, pairs = split_at_text(args)
    height, prominence, distance, order, count = parse_properties(
        pairs,
        MinPeakHeight=None,
        MinPeakProminence=None,
        MinPeakDistance=None,
        SortStr=None,
        NPeaks=None,
    )
    values = np.squeeze(as_numeric("y", y))
    [x] = numbers or [np.arange(1, y.size + 1).reshape(y.shape)]
    if np.size(x) == 1:  # It is the sample rate.
        x = np.arange(y.size).reshape(y.shape) / x
    locations = np.reshape(x, values.shape)

    places = scipy.signal.find_peaks(values, plateau_size=1)[1]["left_edges"]
    if height is not None:
        places = places[values[places] > height]
    if prominence is not None:
        places = places[scipy.signal.peak_prominences(values, places)[0] >= prominence]
    if distance:
        places = _keep_highest(values, places, _to_samples(distance, locations))
    [order] = parse_flags([order or "none"], ("none", "ascend", "descend"))
    if order != "none":
        sign = 1 if order == "ascend" else -1
        places = places[np.argsort(sign * values[places], kind="stable")]
    if count is not None:
        places = places[: as_positive_int("NPeaks", count)]
    peaks_shape, locations_shape = ((-1, 1) if v.ndim == 2 else (1, -1) for v in (y, x))
    return values[places].reshape(peaks_shape), locations[places].reshape(locations_shape)


def _to_samples(distance: float, locations: Array) -> float:
    """Return a distance in samples, without the rounding error of the locations."""
    steps = np.diff(locations)
    if not np.allclose(steps, steps.mean(), rtol=1e-6, atol=0):
        raise ValueError("the locations are not evenly spaced")
    return round(float(distance / steps.mean()), 6)


def _keep_highest(values: Array, places: Array, distance: float) -> Array:
    """Return the peaks that are left if each one, from the highest, removes those near it."""
    ranks = np.zeros(len(values))  # Of two equal peaks, the first has the higher rank.
    ranks[places[np.argsort(-values[places], kind="stable")]] = np.arange(len(places), 0, -1)
    kept: Array = scipy.signal.find_peaks(ranks, distance=math.floor(distance) + 1)[0]
    if not np.array_equal(kept, scipy.signal.find_peaks(ranks, distance=max(distance, 1))[0]):
        raise ValueError("two peaks are exactly MinPeakDistance apart")
    return kept


def _firls(n: float, f: Array, a: Array, w: Any = None) -> Array:
    weights = None if is_default(w) else np.ravel(w)
    taps = as_positive_int("n", n) + 1
    row: Array = scipy.signal.firls(taps, np.ravel(f), np.ravel(a), weight=weights)
    return row


def _kaiserord(f: Array, a: Array, dev: Array, fs: float = 2) -> tuple[int, Array, float, str]:
    """Return Kaiser's estimate, if the narrowest transition is beside the smallest ripple."""
    edges, gains = np.reshape(f, (-1, 2)) / (fs / 2), np.ravel(a)
    ripples = np.ravel(dev) / np.where(gains, gains, 1)
    widths = edges[:, 1] - edges[:, 0]
    beside = np.minimum(ripples[:-1], ripples[1:])
    if len(beside) != len(widths) or ripples.min() not in beside[np.isclose(widths, widths.min())]:
        raise ValueError("the transitions need different windows")
    taps, beta = scipy.signal.kaiserord(-20 * np.log10(ripples.min()), widths.min())
    order = taps - 1
    if gains[-1]:  # A filter of odd order cannot pass the Nyquist frequency.
        order += order % 2
    kinds = {1: ("high", "low"), 2: ("DC-0", "stop")}.get(len(edges), ("DC-0", "DC-1"))
    return order, edges.mean(axis=1), beta, kinds[1] if gains[0] else kinds[0]


SUBSTITUTES: dict[str, Callable[..., Any]] = {
    "findpeaks": _findpeaks,
    "firls": _firls,
    "flattopwin": lambda *args: _window("flattop", *args),
    "hanning": _hanning,
    "kaiserord": _kaiserord,
    "nuttallwin": lambda *args: _window("nuttall", *args),
    "pwelch": _pwelch,
}

#: For each of these, a function in `m/script/private/` gives MATLAB's answer.
CORRECTED = {"cov", "residuez", "ss2tf", "tf2ss", "tfdata", "xcov"}

_ALWAYS_UNRELIABLE = "cpsd decimate interp mscohere pburg pyulear resample specgram stft tfestimate"
#: For each function, the condition in Octave's syntax under which a call is unreliable.
UNRELIABLE = dict.fromkeys(_ALWAYS_UNRELIABLE.split(), "true") | {
    "c2d": "any(strncmpi(varargin, 'imp', 3))",
    "chirp": "any(strncmpi(varargin, 'lo', 2))",
    "fir2": "nargin > 1 && ~all(diff(varargin{2}))",
    "periodogram": "any(strcmpi(varargin, 'power'))",
    "residuez": "nargin > 2",
}
