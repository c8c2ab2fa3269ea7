"""Between roots and polynomials in descending powers, of s or of z."""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linear_sum_assignment

from .._checks.representable import check_analog_coefficients, check_coefficients
from .._interface import arguments, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Roots
from .._interface.warnings import collect_warnings, warn
from .._numerics.arrays import scale_to_unit, trim_trailing_zeros
from .._numerics.exact import ExactPolynomial
from .._numerics.marginal import poles_on_circle
from .._numerics.response import log_factors
from .._numerics.roots import Factors, gain_ratio, pad_roots, pair_conjugates
from .._numerics.stability import all_in_left_half_plane, all_inside_circle, scaled_roots
from .._numerics.substitution import PRODUCT_BITS
from .._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE
from ._root_order import with_adjacent_conjugates


def zp2tf(z: ArrayLike, p: ArrayLike, k: ArrayLike) -> tuple[Array, Array]:
    """Multiply zeros and poles out, exactly, and round once.

    Where ``(b, a)`` cannot hold a stable filter, a `~iirxform.PrecisionWarning` says so.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles, analog or digital.
    k : float
        The gain.

    Returns
    -------
    b, a : ndarray
        The polynomials, in descending powers. Leading zeros make `b` as long as `a`.

    Examples
    --------
    >>> zp2tf([], [-1, -2], 3)
    (array([0., 0., 3.]), array([1., 3., 2.]))
    """
    _refuse_matrix("z", z)
    zeros, poles, gain = (
        arguments.as_roots("z", z),
        arguments.as_roots("p", p),
        arguments.as_scalar("k", k),
    )
    limits.require_at_most(
        "the order of z and p", max(len(zeros), len(poles)), limits.MAX_POLYNOMIAL_ORDER
    )
    zeros, poles, real = pair_conjugates(zeros, poles, IMPORTED_CONJUGATE_TOLERANCE)
    with limits.reject_overflow(z=z, p=p, k=k):
        b, a = _expanded(zeros, gain), _expanded(poles, 1.0)
        b, a = (b if gain.imag else b.real.copy(), a.real.copy()) if real else (b + 0j, a + 0j)
        b = np.pad(b, (max(len(a) - len(b), 0), 0))
        if len(b) == len(a) > 3:
            _check(b, a, zeros, poles, gain)
    return b, a


def _refuse_matrix(name: str, value: object) -> None:
    array = arguments.as_numeric(name, value, allow_empty=True)
    if array.size and array.squeeze().ndim > 1:
        raise NotSupportedError(
            f"{name} must be a vector; got {arguments.format_value(value)}. Several outputs at "
            "once are not offered."
        )


def _expanded(roots: list[complex], gain: complex) -> Array:
    product = ExactPolynomial.from_floats(gain)
    for root in roots:
        product = (product * ExactPolynomial.from_floats([1, -root])).truncate(PRODUCT_BITS)
    return product.to_floats() + 0.0


def _check(b: Array, a: Array, zeros: list[complex], poles: list[complex], gain: complex) -> None:
    """Roots do not say whether they are analog, so warn only if each likely reading is spoiled."""
    truth = partial(log_factors, Factors(pad_roots(zeros, poles)[0], [gain]), Factors(poles, []))
    digital, analog = (
        all_inside_circle(poles) and not poles_on_circle(poles),
        all_in_left_half_plane(poles),
    )
    if digital and len(poles_on_circle(zeros)) == len(
        poles
    ):  # As a classical digital design's are.
        analog = False
    with collect_warnings() as faults:
        if analog:
            check_analog_coefficients(b, a, truth, poles, "Keep to zeros and poles instead.")
        if digital:
            check_coefficients(b, a, truth, poles, "Use biquads instead: zp2sos(z, p, k).")
    if faults and len(faults) == analog + digital:
        warn(faults[0][1], faults[0][0])


def tf2zp(b: ArrayLike, a: ArrayLike) -> tuple[Roots, Roots, complex]:
    """Give the roots of two polynomials, as accurately as their coefficients allow.

    Parameters
    ----------
    b, a : array_like
        The polynomials, in descending powers. For a digital filter, make them as long as each
        other with zeros at the end.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles, of complex type.
    k : float
        The gain.

    Examples
    --------
    >>> tf2zp([0, 2, 6], [1, 3, 2])
    (array([-3.+0.j]), array([-2.+0.j, -1.+0.j]), 2.0)
    """
    _refuse_matrix("b", b)
    num, den = (
        trim_trailing_zeros(arguments.as_vector(*side)[::-1]) for side in (("b", b), ("a", a))
    )
    if not den.any():
        raise ValueError(f"a must not be all zeros; got {arguments.format_value(a)}.")
    limits.require_at_most(
        "the order of b and a", max(len(num), len(den)) - 1, limits.MAX_FACTOR_ORDER
    )
    with limits.reject_overflow(b=b, a=a):
        real = num.dtype.kind == den.dtype.kind == "f"
        return _roots(num), _roots(den), gain_ratio(num[-1:].tolist(), den[-1:].tolist(), real)


def _roots(ascending: Array) -> Roots:
    """Give them in the order of the companion matrix's eigenvalues, as roots() does."""
    if len(ascending) == 1:
        return np.zeros(0, complex)
    found = limits.require_finite(np.array(scaled_roots(ascending), complex)) + 0.0
    rough = np.resize(np.roots(scale_to_unit(ascending[::-1])), len(found))
    ordered = found[linear_sum_assignment(np.abs(rough[:, None] - found))[1]]
    ordered = np.append(ordered[ordered == 0], ordered[ordered != 0])
    if np.iscomplexobj(ascending):
        return ordered
    return with_adjacent_conjugates(ordered)
