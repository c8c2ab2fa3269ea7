"""The power-complementary filter of a given filter."""

from __future__ import annotations

import cmath

import numpy as np
from numpy.typing import ArrayLike

from .._checks.precision import check_denominators
from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import PrecisionWarning, warn
from .._numerics.arrays import complex_ldexp, trim_trailing_zeros
from .._numerics.factoring import factor
from .._numerics.marginal import poles_on_circle
from .._numerics.symmetry import mirror_error
from .._numerics.tolerances import DESIGNED_SYMMETRY_TOLERANCE
from ._fit import ComplementFitter

# Limits on the error in the sum of the two powers, which should be 1.

#: A larger error gives a warning. Where the complement should be 0, this error is a gain of 1e-3.
_WARNING_THRESHOLD = 1e-6
#: The same for coefficients that were copied from print, which cannot be more accurate than this.
_PRINTED_WARNING_THRESHOLD = 2e-3
#: A larger error means that the filter has no complement, unless rounding explains the error.
_NO_COMPLEMENT_THRESHOLD = 2e-2

#: Coefficients with at most this many decimals were typed or printed, not computed.
_PRINTED_DECIMALS = 6
#: The arithmetic of a filter design leaves up to this many rounding errors in each coefficient.
_DESIGN_ROUNDINGS = 100
#: How far the magnitude of c may be from 1. This allows a value typed to four decimals.
_UNIT_MAGNITUDE_TOLERANCE = 1e-4
#: The relative error of the fit. A smaller coefficient, or a smaller real part, counts as zero.
_FIT_NOISE = 1e-9


def iirpowcomp(b: ArrayLike, a: ArrayLike, c: complex | None = None) -> tuple[Array, Array]:
    r"""Return the power-complementary filter, which has the same poles as the given filter.

    For the given filter :math:`H`, the result :math:`G` satisfies this equation at every
    frequency:

    .. math:: {|H|}^2 + {|G|}^2 = 1

    Butterworth, Chebyshev and elliptic filters have such a complement.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients` of a filter whose gain is at most 1. `b` must
        be as long as `a`. A real `b` must be symmetric or antisymmetric, and a complex `b` must
        be Hermitian.
    c : complex, optional
        A number of magnitude 1 that sets the symmetry of the result, so that
        ``conj(bp[::-1]) == c * bp``. For a real filter, the default is 1 or -1, whichever makes
        `bp` real. For a complex filter, the default is 1.

    Returns
    -------
    bp, ap : ndarray
        The numerator and denominator of the complement. `ap` is equal to `a`.

    Raises
    ------
    ValueError
        If the filter has no power complement.

    Warns
    -----
    PrecisionWarning
        If the sum of the two powers differs from 1 by more than 1e-6. The warning shows the
        difference. The limit is 2e-3 for coefficients with at most six decimals, such as those
        copied from a printed page.

    Notes
    -----
    The numerator `bp` is the square root of a polynomial:

    .. math:: b_p^2 = \frac{a a_r - b b_r}{c}

    where :math:`a_r` and :math:`b_r` are `a` and `b` reversed and conjugated, and the products
    are products of polynomials. Of the two square roots, `bp` is the one whose first nonzero
    coefficient is a principal square root.

    Examples
    --------
    The complement of a Butterworth lowpass filter is the highpass filter with the same cutoff.

    >>> import numpy as np
    >>> from scipy import signal
    >>> from iirxform import iirpowcomp
    >>> b, a = signal.butter(3, 0.4)
    >>> bp, ap = iirpowcomp(b, a)
    >>> np.allclose(bp, signal.butter(3, 0.4, "high")[0])
    True
    """
    num = _as_symmetric_numerator(b, a)
    den = arguments.as_denominator("a", a)
    rotation = _as_rotation(c)
    is_real = not (num.imag.any() or den.imag.any())
    with limits.reject_overflow(b=b, a=a):
        poles = factor(den.tolist())[0]
        if poles_on_circle(poles, trim_trailing_zeros(den)):
            raise ValueError(
                f"a must have no pole on the unit circle; got {arguments.format_value(a)}."
            )
        # Scaling by a power of two is exact, and keeps the fit from overflowing.
        exponent = int(np.frexp(np.abs(den).max())[1])
        fitter = ComplementFitter(
            complex_ldexp(num, -exponent), complex_ldexp(den, -exponent), poles
        )
        if is_real:
            symmetric = fitter.fit(cosines=True, sines=False)
            antisymmetric = fitter.fit(cosines=False, sines=True)
            best = antisymmetric if antisymmetric.error < symmetric.error else symmetric
        else:
            best = fitter.fit(cosines=True, sines=True)
        if rotation is None:
            rotation = -1 if is_real and best.terms.imag.any() else 1
        bp = _principal_root(complex_ldexp(best.terms, exponent), rotation)
    _check_power_sum(best.error, fitter.rounding_error, fitter.gain.max(), num, den)
    check_denominators(den)
    if is_real and not bp.imag.any():
        bp = bp.real
    return bp + 0.0, den.copy()  # Adding 0.0 turns -0.0 into 0.0.


def _as_symmetric_numerator(b: ArrayLike, a: ArrayLike) -> Array:
    """Return `b` as a vector, after checking its length and its symmetry."""
    num, size = arguments.as_vector("b", b), len(arguments.as_vector("a", a))
    if len(num) != size:
        raise ValueError(
            f"b must be as long as a; got {len(num)} and {size} coefficients. Pad the shorter one "
            "with zeros."
        )
    limits.require_at_most("the order of b and a", size - 1, limits.MAX_COMPLEMENT_ORDER)
    if mirror_error(num) > DESIGNED_SYMMETRY_TOLERANCE:
        raise ValueError(
            "b must be symmetric or antisymmetric if it is real, and Hermitian if it is complex; "
            f"got {arguments.format_value(b)}."
        )
    return num


def _as_rotation(c: object) -> complex | None:
    """Return `c` scaled to a magnitude of exactly 1, or None if it was left out."""
    if arguments.is_default(c):
        return None
    rotation = arguments.as_scalar("c", c)
    # Both sides are halved because abs() of a huge complex number raises OverflowError.
    if abs(abs(rotation / 2) - 0.5) > _UNIT_MAGNITUDE_TOLERANCE / 2:
        raise ValueError(f"c must have a magnitude of 1; got {arguments.format_value(c)}.")
    return rotation / abs(rotation)


def _principal_root(terms: Array, rotation: complex) -> Array:
    """Divide by the square root of `rotation` that makes the first coefficient a principal root.

    A principal root has a positive real part, or no real part and a positive imaginary part.
    """
    bp: Array = terms * cmath.sqrt(rotation).conjugate()
    is_nonzero = np.abs(bp) > _FIT_NOISE * np.abs(bp).max()
    first = bp[np.argmax(is_nonzero)]
    deciding_part = first.real if abs(first.real) > _FIT_NOISE * abs(first) else first.imag
    return -bp if deciding_part < 0 else bp


def _check_power_sum(error: float, rounding_error: float, peak: float, b: Array, a: Array) -> None:
    """Raise an error if the filter has no complement, and warn if the complement is inexact."""
    is_rounding = error < _DESIGN_ROUNDINGS * rounding_error
    if error > _NO_COMPLEMENT_THRESHOLD and not is_rounding:
        got = f"got b = {arguments.format_value(b)} and a = {arguments.format_value(a)}"
        if peak**2 > 1 + _NO_COMPLEMENT_THRESHOLD / 2:
            raise ValueError(
                "b and a must have a gain of at most 1, or no power complement exists; "
                f"{got}, whose gain reaches {peak:.4g}."
            )
        raise ValueError(
            f"b and a must have a power complement; {got}, whose largest gain is {peak:.4g}. "
            "A complement exists if a * ~a - b * ~b is the square of a polynomial, where ~ "
            "reverses and conjugates the coefficients. That is so if every ripple of the gain "
            "reaches 1."
        )
    terms = np.append(b, a)
    is_printed = np.abs(terms).max() < 1e6 and (terms.round(_PRINTED_DECIMALS) == terms).all()
    threshold = _PRINTED_WARNING_THRESHOLD if is_printed else _WARNING_THRESHOLD
    if error > threshold:
        if is_rounding:
            cause = (
                "(b, a) coefficients cannot represent this filter more accurately in double "
                "precision. Take the complement of a filter with a wider band, convert both "
                "filters with tf2sos, and then move their edges with the sos* functions."
            )
        else:
            cause = "The given b and a have no exact complement."
        warn(
            f"the sum of the two powers differs from 1 by up to {error:.1e}. {cause}",
            PrecisionWarning,
        )
