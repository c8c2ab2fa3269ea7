"""Transformations that keep an FIR filter FIR, and its phase linear.

``Hr`` is the zero-phase response: the frequency response without the centre tap's delay.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._forms.diagnosis import check_long
from ._forms.prototype import check_prototype
from ._interface import arguments
from ._interface.frequencies import normalized
from ._interface.types import Array
from ._interface.warnings import BandOverlapWarning, warn
from ._numerics.arrays import padded, trimmed
from ._numerics.factoring import factor
from ._numerics.marginal import on_circle
from ._numerics.stability import is_stable
from ._numerics.substitution import LONG

_ROUNDING = 1e-12  # Asymmetry, beside the largest tap, that a design routine may leave.
_SINGLE_ROUNDING = 4 * 2.0**-23


def firlp2lp(b: ArrayLike) -> Array:
    """Turn a type I lowpass FIR filter into the lowpass filter ``1 - Hr(pi - w)``.

    A cutoff ``wc`` becomes ``1 - wc``, and the passband and stopband ripples change places.

    Parameters
    ----------
    b : array_like
        The taps: symmetric, and odd in number.

    Returns
    -------
    g : ndarray
        The new taps.

    Examples
    --------
    >>> firlp2lp([0.125, 0.75, 0.125])
    array([0.125, 0.25 , 0.125])
    """
    return _from_delay(_reflected(_type_one(b)))


def firlp2hp(b: ArrayLike, width: str = "narrow") -> Array:
    """Turn a lowpass FIR filter into a highpass filter.

    Parameters
    ----------
    b : array_like
        The taps. For ``'wide'`` they must be symmetric and odd in number (type I).
    width : {'narrow', 'wide'}, optional
        ``'narrow'`` gives the reflection ``Hr(pi - w)``, whose passband is as wide as the
        prototype's. ``'wide'`` gives ``1 - Hr(w)``, which keeps the cutoff.

    Returns
    -------
    g : ndarray
        The new taps.

    Examples
    --------
    >>> firlp2hp([0.125, 0.75, 0.125])
    array([-0.125,  0.75 , -0.125])
    >>> firlp2hp([0.125, 0.75, 0.125], "wide")
    array([-0.125,  0.25 , -0.125])
    """
    if arguments.choice("width", width, ("narrow", "wide")) == "wide":
        return _from_delay(_type_one(b))
    return _reflected(arguments.vector("b", b))


def firlp2bp(b: ArrayLike, wc: ArrayLike, *, fs: float | None = None) -> Array:
    """Turn a lowpass FIR filter into the bandpass filter ``Hr(w - wc) + Hr(w + wc)``.

    Each tap is multiplied by ``2 cos(pi wc n)``, with ``n`` counted from the centre. If
    the two copies of the passband, taken to half the peak, overlap at DC or at Nyquist,
    the result comes with a `BandOverlapWarning`.

    Parameters
    ----------
    b : array_like
        The taps, which must be symmetric (type I or II).
    wc : float
        The centre of the band, in (0, 1).
    fs : float, optional
        The sample rate, if `wc` is in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    g : ndarray
        The new taps.

    Examples
    --------
    >>> g = firlp2bp(signal.firwin(101, 0.1), 0.5)
    >>> abs(signal.freqz(g, 1, [0.2, 0.4, 0.5, 0.6], fs=2)[1]).round(2)
    array([0. , 0.5, 1. , 0.5])
    """
    taps = arguments.vector("b", b)
    [centre] = normalized("wc", wc, fs, 1)
    if not _linear_phase(taps):
        raise ValueError(
            "b must be symmetric, as a linear-phase lowpass filter (type I or II) is; "
            f"got {arguments.show(b)}."
        )
    size = 1 << max(14, (8 * len(taps)).bit_length())
    magnitude = np.abs(np.fft.fft(taps / (np.abs(taps).max() or 1), size))
    cutoff = np.abs(np.fft.fftfreq(size, 0.5)[magnitude > magnitude.max() / 2]).max(initial=0)
    if cutoff > min(centre, 1 - centre):
        warn(
            f"the two copies of the passband overlap at {'DC' if centre < 0.5 else 'Nyquist'}: it "
            f"reaches {cutoff:.3g} either side of wc = {centre:.6g} (fractions of Nyquist). Use a "
            "narrower prototype, or move wc away from there.",
            BandOverlapWarning,
        )
    offsets = np.abs(np.arange(len(taps)) - (len(taps) - 1) / 2)
    with np.errstate(over="ignore"):
        return _finite(taps * (2 * np.cos(np.pi * centre * offsets)), b)


def complement(b: ArrayLike, a: ArrayLike = 1) -> tuple[Array, Array]:
    """Give the filter that sums with this one to unity.

    For a type I FIR filter the sum is the centre tap's delay instead, so the result is
    ``1 - Hr(w)``: lowpass becomes highpass, and bandpass becomes bandstop.

    Any other filter's complement, an IIR filter's above all, does **not** have the
    complementary magnitude. It is ``1 - H``, which is near 0 only where ``H`` is near 1 in
    phase as well, and may reach 2 in the passband. For an IIR highpass or bandstop, use
    `iirlp2hp` or `iirlp2bs`.

    Parameters
    ----------
    b, a : array_like
        The numerator and the denominator, ascending in ``x = 1/z``.

    Returns
    -------
    num, den : ndarray
        The complement. `den` is `a`, scaled so that ``den[0] == 1``.

    Examples
    --------
    >>> complement([0.25, 0.5, 0.25])
    (array([-0.25,  0.5 , -0.25]), array([1.]))
    >>> complement(0.25, [1, -0.75])
    (array([ 0.75, -0.75]), array([ 1.  , -0.75]))
    """
    top, bottom = arguments.vector("b", b), arguments.denominator("a", a)
    bottom = bottom.astype(np.result_type(top, bottom))
    size = max(len(top), len(bottom))
    with np.errstate(all="ignore"):
        den = _finite(bottom / bottom[0], a)
        if not bottom[1:].any() and len(top) % 2 and _linear_phase(top / bottom[0]):
            num = _from_delay(top / bottom[0])
        else:
            num = (padded(bottom, size) - padded(top, size)) / bottom[0]
    den[0] = 1
    if len(trimmed(den)) > LONG:
        check_long([trimmed(den)])
    elif not is_stable(den):
        poles = factor(den.tolist())[0]
        check_prototype(poles, on_circle(poles, den))
    return _finite(num, b), den


def _finite(result: Array, value: object) -> Array:
    if not np.isfinite(result).all():
        raise ValueError(
            f"b and a must give a result within the range of doubles; got {arguments.show(value)}."
        )
    return result


def _mirrors(taps: Array, mirror: Array) -> bool:
    """Compare to rounding, which is coarser for taps that were once single precision."""
    scale = np.abs(taps).max() or 1
    error = np.abs(taps / scale - mirror / scale).max()
    if _ROUNDING < error <= _SINGLE_ROUNDING and scale < 1e38:
        return bool((taps.astype(np.complex64) == taps).all())
    return bool(error <= _ROUNDING)


def _linear_phase(taps: Array) -> bool:
    return _mirrors(taps, taps[::-1]) or _mirrors(taps, taps[::-1].conj())


def _type_one(b: ArrayLike) -> Array:
    taps = arguments.vector("b", b)
    if not (len(taps) % 2 and _linear_phase(taps)):
        fault = "not symmetric" if len(taps) % 2 else "an even number"
        raise ValueError(
            "b must be a type I FIR filter, with an odd number of symmetric taps; "
            f"got {len(taps)} taps, {fault}: {arguments.show(b)}."
        )
    return taps


def _reflected(taps: Array) -> Array:
    """Give Hr(pi - w). Alternating signs alone give Hr(w - pi), the same only if Hr is even."""
    if taps.dtype.kind == "c" and not _mirrors(taps, taps[::-1]):
        taps = taps.conj()
    result: Array = np.where((np.arange(len(taps)) - (len(taps) - 1) // 2) % 2, -taps, taps) + 0.0
    return result


def _from_delay(taps: Array) -> Array:
    """Subtract from the centre tap's delay."""
    result = 0.0 - taps
    result[len(taps) // 2] += 1
    return result
