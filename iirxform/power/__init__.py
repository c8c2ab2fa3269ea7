"""The power-complementary filter of a given filter."""

from __future__ import annotations

import cmath

import numpy as np
from numpy.typing import ArrayLike

from .._checks.precision import check_denominator
from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import PrecisionWarning, warn
from .._numerics.arrays import complex_ldexp, trim_trailing_zeros
from .._numerics.factoring import factor
from .._numerics.marginal import poles_on_circle
from .._numerics.symmetry import mirror_error
from .._numerics.tolerances import DESIGNED_SYMMETRY_TOLERANCE

_TOLERANCE = 1e-6  # Of the powers' sum. Where G should vanish, that is a gain of 1e-3.
_PRINTED = 2e-3  # The same for coefficients typed to a few decimals, which hold no more.
_DECIMALS = 6  # With no more, coefficients were typed or printed, not computed.
_NONE = 2e-2  # An error above this, unless rounding explains it, means that there is no complement.
_EXPLAINED = 100  # A design's own arithmetic leaves up to this many roundings in its terms.
_UNIT = 1e-4  # c may be typed to four decimals too.
_NEGLIGIBLE = 1e-9  # Beside the largest term, or a term's other part: the fit's own error.


def iirpowcomp(b: ArrayLike, a: ArrayLike, c: complex | None = None) -> tuple[Array, Array]:
    r"""Return the power-complementary filter, which has the same poles as the given filter.

    For the given filter :math:`H`, the result :math:`G` satisfies this equation at every
    frequency:

    .. math:: |H|^2 + |G|^2 = 1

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

    .. math:: b_p^2 = \frac{a \tilde{a} - b \tilde{b}}{c}

    The products are products of polynomials, and a tilde means that the coefficients are
    reversed and conjugated. Of the two square roots, `bp` is the one whose first nonzero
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
    from ._fit import Complement

    num, den, rotation = _numerator(b, a), arguments.as_denominator("a", a), _rotation(c)
    real = not (num.imag.any() or den.imag.any())
    with limits.reject_overflow(b=b, a=a):
        scale = int(np.frexp(np.abs(den).max())[1])
        poles = factor(den.tolist())[0]
        if poles_on_circle(poles, trim_trailing_zeros(den)):
            raise ValueError(
                f"a must have no pole on the unit circle; got {arguments.format_value(a)}."
            )
        circle = Complement(complex_ldexp(num, -scale), complex_ldexp(den, -scale), poles)
        kinds = [(True, False), (False, True)] if real else [(True, True)]
        terms, error = min((circle.fit(*kind) for kind in kinds), key=lambda root: root.error)
        bp = _principal(
            complex_ldexp(terms, scale), rotation or (-1 if real and terms.imag.any() else 1)
        )
    _judge(error, circle.rounding, circle.gain.max(), num, den)
    check_denominator(trim_trailing_zeros(den))
    return (bp.real.copy() if real and not bp.imag.any() else bp) + 0.0, den.copy()


def _numerator(b: ArrayLike, a: ArrayLike) -> Array:
    num, size = arguments.as_vector("b", b), len(arguments.as_vector("a", a))
    if len(num) != size:
        raise ValueError(
            f"b must be as long as a; got {len(num)} and {size} coefficients. Pad with zeros."
        )
    limits.require_at_most("the order of b and a", size - 1, limits.MAX_COMPLEMENT_ORDER)
    if mirror_error(num) > DESIGNED_SYMMETRY_TOLERANCE:
        raise ValueError(
            f"b must be symmetric or antisymmetric, or if complex Hermitian; "
            f"got {arguments.format_value(b)}."
        )
    return num


def _rotation(c: object) -> complex | None:
    if arguments.is_default(c):
        return None
    rotation = arguments.as_scalar("c", c)
    if abs(abs(rotation / 2) - 0.5) > _UNIT / 2:
        raise ValueError(f"c must have a magnitude of 1; got {arguments.format_value(c)}.")
    return rotation / abs(rotation)


def _principal(terms: Array, rotation: complex) -> Array:
    """Divide by a square root of c: the one that makes the first term a principal root."""
    bp: Array = terms * cmath.sqrt(rotation).conjugate()
    first = bp[np.argmax(np.abs(bp) > _NEGLIGIBLE * np.abs(bp).max())]
    side = first.real if abs(first.real) > _NEGLIGIBLE * abs(first) else first.imag
    return -bp if side < 0 else bp


def _judge(error: float, rounding: float, peak: float, b: Array, a: Array) -> None:
    """Refuse a filter that has no complement, or warn of one whose complement is inexact."""
    explained = error < _EXPLAINED * rounding
    if error > _NONE and not explained:
        got = f"got b = {arguments.format_value(b)} and a = {arguments.format_value(a)}"
        if peak**2 > 1 + _NONE / 2:
            raise ValueError(
                f"b and a must have a gain of at most 1, for a power complement to exist; {got}, "
                f"whose gain reaches {peak:.4g}."
            )
        raise ValueError(
            "b and a must have a power complement: a * ~a - b * ~b must be a square, as it is "
            f"when every ripple of the gain reaches 1; {got}, whose largest gain is {peak:.4g}."
        )
    both = np.append(b, a)
    printed = np.abs(both).max() < 1e6 and (both.round(_DECIMALS) == both).all()
    if error > (_PRINTED if printed else _TOLERANCE):
        cause = (
            "Doubles cannot hold it in this form: take the complement of a wider filter, and move "
            "both with tf2sos and the sos functions."
            if explained
            else "b and a, as they are given, have no exact complement."
        )
        warn(f"the two powers sum to 1 only within {error:.1e}. {cause}", PrecisionWarning)
