"""Transformations that keep an FIR filter FIR, and its phase linear.

``Hr`` is the zero-phase response: the frequency response without the centre tap's delay.
Taps count as symmetric to 1e-5 of the largest, and may be padded with zeros at either end.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._checks.precision import check_denominator
from ._interface import arguments, limits
from ._interface.frequencies import normalize
from ._interface.types import Array
from ._interface.warnings import BandOverlapWarning, PrecisionWarning, warn
from ._numerics.arrays import pad_to_length, scale_to_unit, trim_trailing_zeros
from ._numerics.symmetry import Symmetry, measure_symmetry
from ._numerics.tolerances import DESIGNED_SYMMETRY_TOLERANCE, INTENDED_SYMMETRY_TOLERANCE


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
    taps, shape = _type_one(b)
    return _from_delay(_reflected(taps, shape), shape)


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
    if arguments.as_choice("width", width, ("narrow", "wide")) == "wide":
        return _from_delay(*_type_one(b))
    taps = arguments.as_vector("b", b)
    return _reflected(taps, measure_symmetry(taps))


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
    taps = arguments.as_vector("b", b)
    [centre] = normalize("wc", wc, fs, 1)
    shape = measure_symmetry(taps)
    if shape.error > DESIGNED_SYMMETRY_TOLERANCE:
        raise ValueError(
            "b must be symmetric, as a linear-phase lowpass filter (type I or II) is; "
            f"got {arguments.format_value(b)}, {_asymmetry(shape)}."
        )
    size = 1 << max(14, (8 * len(taps)).bit_length())
    magnitude = np.abs(np.fft.fft(scale_to_unit(taps), size))
    cutoff = np.abs(np.fft.fftfreq(size, 0.5)[magnitude > magnitude.max() / 2]).max(initial=0)
    if cutoff > min(centre, 1 - centre):
        warn(
            f"the two copies of the passband overlap at {'DC' if centre < 0.5 else 'Nyquist'}: it "
            f"reaches {cutoff:.3g} either side of wc = {centre:.6g} (fractions of Nyquist). Use a "
            "narrower prototype, or move wc away from there.",
            BandOverlapWarning,
        )
    offsets = np.abs(np.arange(len(taps)) - shape.centre)
    with np.errstate(over="ignore"):
        return _finite(taps * (2 * np.cos(np.pi * centre * offsets)), b)


def complement(b: ArrayLike, a: ArrayLike = 1) -> tuple[Array, Array]:
    """Give the filter that sums with this one to unity.

    For a type I FIR filter the sum is the centre tap's delay instead, so the result is
    ``1 - Hr(w)``: lowpass becomes highpass, and bandpass becomes bandstop. Taps that are
    only nearly symmetric are treated alike, with a `PrecisionWarning`.

    Any other filter's complement, an IIR filter's above all, does **not** have the
    complementary magnitude. It is ``1 - H``, which is near 0 only where ``H`` is near 1 in
    phase as well, and may reach 2 in the passband. For the complementary magnitude, use
    `iirpowcomp`; for an IIR highpass or bandstop, `iirlp2hp` or `iirlp2bs`.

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
    b_terms, a_terms = arguments.as_vector("b", b), arguments.as_denominator("a", a)
    a_terms = a_terms.astype(np.result_type(b_terms, a_terms))
    size = max(len(b_terms), len(a_terms))
    with np.errstate(all="ignore"):
        den = _finite(a_terms / a_terms[0], a)
        shape = None if a_terms[1:].any() else _nearly_type_one(_finite(b_terms / a_terms[0], b))
        if shape:
            num = _from_delay(b_terms / a_terms[0], shape)
        else:
            num = (pad_to_length(a_terms, size) - pad_to_length(b_terms, size)) / a_terms[0]
    den[0] = 1
    with limits.reject_overflow(a=a):
        check_denominator(trim_trailing_zeros(den))
    return _finite(num, b), den


def _finite(result: Array, value: object) -> Array:
    if not np.isfinite(result).all():
        raise ValueError(
            "b and a must give a result within the range of doubles; got "
            f"{arguments.format_value(value)}."
        )
    return result


def _asymmetry(shape: Symmetry) -> str:
    fault = f"asymmetric by {shape.error:.1e} of the largest tap"
    if shape.error > INTENDED_SYMMETRY_TOLERANCE:
        return fault
    return f"{fault}. If that is the design's rounding, average b with its mirror image"


def _type_one(b: ArrayLike) -> tuple[Array, Symmetry]:
    taps = arguments.as_vector("b", b)
    shape = measure_symmetry(taps)
    if shape.error > DESIGNED_SYMMETRY_TOLERANCE or shape.centre % 1:
        fault = (
            _asymmetry(shape)
            if shape.error > DESIGNED_SYMMETRY_TOLERANCE
            else "symmetric between two taps"
        )
        raise ValueError(
            "b must be a type I FIR filter, with an odd number of symmetric taps; "
            f"got {len(taps)} taps, {arguments.format_value(b)}, {fault}."
        )
    return taps, shape


def _nearly_type_one(taps: Array) -> Symmetry | None:
    """Give the symmetry of taps that were meant to be type I, with a warning if it is poor."""
    shape = measure_symmetry(taps)
    if shape.error > INTENDED_SYMMETRY_TOLERANCE or shape.centre % 1:
        return None
    if shape.error > DESIGNED_SYMMETRY_TOLERANCE and shape.centre:
        warn(
            f"b is taken for a type I filter with its centre at b[{shape.centre:.0f}], though it "
            f"is {_asymmetry(shape)}.",
            PrecisionWarning,
        )
    return shape


def _reflected(taps: Array, shape: Symmetry) -> Array:
    """Give Hr(pi - w). Alternating signs alone give Hr(w - pi), the same only if Hr is even."""
    symmetric = shape.error <= DESIGNED_SYMMETRY_TOLERANCE
    if shape.hermitian or not symmetric:
        taps = taps.conj()
    centre = int(shape.centre) if symmetric else (len(taps) - 1) // 2
    result: Array = np.where((np.arange(len(taps)) - centre) % 2, -taps, taps) + 0.0
    return result


def _from_delay(taps: Array, shape: Symmetry) -> Array:
    """Subtract from the centre tap's delay."""
    result = 0.0 - taps
    result[int(shape.centre)] += 1
    return result
