"""Frequency transformations that keep an FIR filter FIR, and keep its phase linear.

Taps count as symmetric if their asymmetry is at most 1e-5, relative to the largest tap.
They may be padded with zeros at either end.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._checks.precision import check_denominators
from ._interface import arguments, limits
from ._interface.frequencies import normalize
from ._interface.types import Array
from ._interface.warnings import BandOverlapWarning, PrecisionWarning, warn
from ._numerics.arrays import pad_to_length, scale_to_unit
from ._numerics.symmetry import Symmetry, measure_symmetry
from ._numerics.tolerances import DESIGNED_SYMMETRY_TOLERANCE, INTENDED_SYMMETRY_TOLERANCE


def firlp2lp(b: ArrayLike) -> Array:
    """Transform a type I lowpass FIR filter to a lowpass filter with the mirrored cutoff.

    A cutoff at the :term:`normalized frequency` ``wc`` moves to ``1 - wc``. The passband ripple
    and the stopband ripple are exchanged.

    Parameters
    ----------
    b : array_like
        The taps of the lowpass filter. They must be symmetric and odd in number (type I).

    Returns
    -------
    g : ndarray
        The taps of the transformed filter.

    Notes
    -----
    The zero-phase response of the result is

    .. math:: G_r(w) = 1 - H_r(1 - w)

    where :math:`H_r` is the zero-phase response of the :term:`prototype`, which is its
    frequency response without the delay of the centre tap. The frequency :math:`w` is
    normalized, so 1 is Nyquist.

    Examples
    --------
    >>> from iirxform import firlp2lp
    >>> firlp2lp([0.125, 0.75, 0.125])
    array([0.125, 0.25 , 0.125])
    """
    taps, symmetry = _as_type_one(b)
    return _subtract_from_delay(_mirror_response(taps, symmetry), symmetry)


def firlp2hp(b: ArrayLike, width: str = "narrow") -> Array:
    """Transform a lowpass FIR filter to a highpass FIR filter.

    Parameters
    ----------
    b : array_like
        The taps of the lowpass filter. For ``'wide'``, they must be symmetric and odd in number
        (type I).
    width : {'narrow', 'wide'}, optional
        ``'narrow'`` (the default) mirrors the response, so the new passband is as wide as the
        old one. ``'wide'`` subtracts the response from 1, so the cutoff does not move.

    Returns
    -------
    g : ndarray
        The taps of the transformed filter.

    Notes
    -----
    For a type I filter and ``'narrow'``, the zero-phase response of the result is

    .. math:: G_r(w) = H_r(1 - w)

    For ``'wide'``, it is

    .. math:: G_r(w) = 1 - H_r(w)

    :math:`H_r` is the zero-phase response of the :term:`prototype`, which is its frequency
    response without the delay of the centre tap. The frequency :math:`w` is normalized, so 1 is
    Nyquist.

    Examples
    --------
    >>> from iirxform import firlp2hp
    >>> firlp2hp([0.125, 0.75, 0.125])
    array([-0.125,  0.75 , -0.125])
    >>> firlp2hp([0.125, 0.75, 0.125], "wide")
    array([-0.125,  0.25 , -0.125])
    """
    if arguments.as_choice("width", width, ("narrow", "wide")) == "wide":
        taps, symmetry = _as_type_one(b)
        return _subtract_from_delay(taps, symmetry)
    taps = arguments.as_vector("b", b)
    return _mirror_response(taps, measure_symmetry(taps))


def firlp2bp(b: ArrayLike, wc: ArrayLike, *, fs: float | None = None) -> Array:
    r"""Transform a lowpass FIR filter to a bandpass FIR filter.

    The taps are modulated by a cosine, which moves the centre of the passband from DC to `wc`
    and ``-wc``.

    Parameters
    ----------
    b : array_like
        The taps of the lowpass filter. They must be symmetric (type I or II).
    wc : float
        The centre of the new passband. It must lie strictly between 0 and Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wc` is in hertz. By default, each frequency is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    g : ndarray
        The taps of the transformed filter.

    Warns
    -----
    BandOverlapWarning
        If the two copies of the passband overlap at DC or at Nyquist. For this test, the
        passband is where the gain is more than half the peak gain.

    Notes
    -----
    Each tap is multiplied by :math:`2 \cos(\pi w_c n)`, where :math:`n` is its distance from
    the centre of the filter. The zero-phase response of the result is

    .. math:: G_r(w) = H_r(w - w_c) + H_r(w + w_c)

    where :math:`H_r` is the zero-phase response of the :term:`prototype`, which is its
    frequency response without the delay of the centre tap. The frequency :math:`w` is
    normalized, so 1 is Nyquist.

    Examples
    --------
    Move a passband that reaches 0.1 on each side of DC to the centre 0.5.

    >>> from scipy import signal
    >>> from iirxform import firlp2bp
    >>> g = firlp2bp(signal.firwin(101, 0.1), 0.5)
    >>> w, h = signal.freqz(g, 1, [0.2, 0.4, 0.5, 0.6], fs=2)
    >>> abs(h).round(2)
    array([0. , 0.5, 1. , 0.5])
    """
    taps = arguments.as_vector("b", b)
    [centre] = normalize("wc", wc, fs, 1)
    symmetry = measure_symmetry(taps)
    if symmetry.error > DESIGNED_SYMMETRY_TOLERANCE:
        raise ValueError(
            "b must be symmetric (a linear-phase filter of type I or II); got "
            f"{arguments.format_value(b)}. {_describe_asymmetry(symmetry)}"
        )
    _warn_if_bands_overlap(taps, centre)
    offsets = np.abs(np.arange(len(taps)) - symmetry.centre)
    with np.errstate(over="ignore"):
        return _require_finite(taps * (2 * np.cos(np.pi * centre * offsets)), "b", b)


def complement(b: ArrayLike, a: ArrayLike = 1) -> tuple[Array, Array]:
    """Return the complementary filter, whose response adds to the given response to make 1.

    For a type I FIR filter, the two filters add up to the delay of the centre tap instead.
    Their zero-phase responses then add up to 1, so a lowpass filter becomes a highpass filter,
    and a bandpass filter becomes a bandstop filter.

    For any other filter ``H``, and in particular for an IIR filter, the result is ``1 - H``.
    That filter does **not** have the complementary magnitude. Its gain is near 0 only where
    ``H`` has a gain near 1 and a phase near 0, and it can reach 2 in the passband of ``H``.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`, in ascending powers of ``1/z``. By default,
        `a` is 1.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the complement. `den` is `a`, scaled so that
        ``den[0] == 1``.

    Warns
    -----
    PrecisionWarning
        If the taps of an FIR filter are only nearly symmetric. The filter is still treated as
        type I.
    UnstableFilterWarning
        If the filter has a pole on or outside the unit circle.

    See Also
    --------
    iirpowcomp : Return the filter with the complementary magnitude.
    iirlp2hp : Make an IIR highpass filter from a lowpass filter.
    iirlp2bs : Make an IIR bandstop filter from a lowpass filter.

    Examples
    --------
    The complement of a type I lowpass filter is a highpass filter.

    >>> from iirxform import complement
    >>> complement([0.25, 0.5, 0.25])
    (array([-0.25,  0.5 , -0.25]), array([1.]))

    The complement of an IIR filter has the same poles.

    >>> complement(0.25, [1, -0.75])
    (array([ 0.75, -0.75]), array([ 1.  , -0.75]))
    """
    b_terms, a_terms = arguments.as_vector("b", b), arguments.as_denominator("a", a)
    a_terms = a_terms.astype(np.result_type(b_terms, a_terms))
    with np.errstate(all="ignore"):
        den = _require_finite(a_terms / a_terms[0], "a", a)
        symmetry = None
        if not a_terms[1:].any():
            taps = _require_finite(b_terms / a_terms[0], "b", b)
            symmetry = _detect_type_one(taps)
        if symmetry is not None:
            num = _subtract_from_delay(taps, symmetry)
        else:
            size = max(len(b_terms), len(a_terms))
            num = (pad_to_length(a_terms, size) - pad_to_length(b_terms, size)) / a_terms[0]
    den[0] = 1
    with limits.reject_overflow(a=a):
        check_denominators(den)
    return _require_finite(num, "b", b), den


def _warn_if_bands_overlap(taps: Array, centre: float) -> None:
    """Warn if the passband, once it is moved to `centre`, reaches past DC or Nyquist."""
    fft_size = 2 ** max(14, (8 * len(taps)).bit_length())
    magnitude = np.abs(np.fft.fft(scale_to_unit(taps), fft_size))
    passband = np.fft.fftfreq(fft_size, 0.5)[magnitude > magnitude.max() / 2]
    cutoff = np.abs(passband).max(initial=0)
    if cutoff > min(centre, 1 - centre):
        end = "DC" if centre < 0.5 else "Nyquist"
        warn(
            f"the two copies of the passband overlap at {end}, because the passband extends "
            f"{cutoff:.3g} on each side of wc = {centre:.6g}, where 1 is Nyquist. Use a narrower "
            f"prototype, or move wc further from {end}.",
            BandOverlapWarning,
        )


def _require_finite(result: Array, name: str, value: object) -> Array:
    """Return `result`, or raise an error that names the argument that made it overflow."""
    if not np.isfinite(result).all():
        raise ValueError(
            f"{name} must give a result within the range of double precision; got "
            f"{arguments.format_value(value)}."
        )
    return result


def _describe_asymmetry(symmetry: Symmetry) -> str:
    """Return the sentences of a message that say how asymmetric the taps are."""
    text = f"The taps are asymmetric by {symmetry.error:.1e}, relative to the largest tap."
    if symmetry.error <= INTENDED_SYMMETRY_TOLERANCE:
        text += " If rounding in the design caused this, average b with its mirror image."
    return text


def _as_type_one(b: ArrayLike) -> tuple[Array, Symmetry]:
    """Return the taps and their symmetry, or raise an error if the filter is not type I."""
    taps = arguments.as_vector("b", b)
    symmetry = measure_symmetry(taps)
    if symmetry.error > DESIGNED_SYMMETRY_TOLERANCE:
        reason = _describe_asymmetry(symmetry)
    elif not symmetry.centre.is_integer():
        reason = "The centre of symmetry lies between two taps."
    else:
        return taps, symmetry
    raise ValueError(
        "b must be a type I FIR filter, with an odd number of symmetric taps; "
        f"got {len(taps)} taps, {arguments.format_value(b)}. {reason}"
    )


def _detect_type_one(taps: Array) -> Symmetry | None:
    """Return the symmetry of taps that are type I or nearly so, and None for other taps."""
    symmetry = measure_symmetry(taps)
    if symmetry.error > INTENDED_SYMMETRY_TOLERANCE or not symmetry.centre.is_integer():
        return None
    if symmetry.error > DESIGNED_SYMMETRY_TOLERANCE and symmetry.centre != 0:
        warn(
            f"b is treated as a type I filter with its centre at b[{symmetry.centre:.0f}], "
            f"although it is not exactly symmetric. {_describe_asymmetry(symmetry)}",
            PrecisionWarning,
        )
    return symmetry


def _mirror_response(taps: Array, symmetry: Symmetry) -> Array:
    """Return the taps whose zero-phase response is Hr(1 - w), where 1 is Nyquist.

    Alternating the signs gives Hr(w - 1), which is the same only if Hr is an even function.
    Otherwise the taps must be conjugated as well.
    """
    is_symmetric = symmetry.error <= DESIGNED_SYMMETRY_TOLERANCE
    if symmetry.hermitian or not is_symmetric:
        taps = taps.conj()
    centre = int(symmetry.centre) if is_symmetric else (len(taps) - 1) // 2
    is_odd = (np.arange(len(taps)) - centre) % 2 == 1
    result: Array = np.where(is_odd, -taps, taps) + 0.0  # Adding 0.0 turns -0.0 into 0.0.
    return result


def _subtract_from_delay(taps: Array, symmetry: Symmetry) -> Array:
    """Return a unit impulse at the centre tap, minus the taps."""
    result = 0.0 - taps  # Unlike -taps, this gives no negative zeros.
    result[int(symmetry.centre)] += 1
    return result
