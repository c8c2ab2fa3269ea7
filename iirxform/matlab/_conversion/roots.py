"""Convert between transfer function coefficients and zeros, poles and gain."""

from __future__ import annotations

from functools import partial

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._checks.representable import check_analog_coefficients, check_coefficients
from ..._interface import arguments, limits
from ..._interface.errors import NotSupportedError
from ..._interface.types import Array, Roots
from ..._interface.warnings import collect_warnings, warn
from ..._numerics.arrays import pad_to_length, scale_to_unit, trim_trailing_zeros
from ..._numerics.exact import ExactPolynomial
from ..._numerics.marginal import poles_on_circle
from ..._numerics.response import log_factors
from ..._numerics.roots import Factors, gain_ratio, pad_roots, pair_conjugates
from ..._numerics.stability import all_in_left_half_plane, all_inside_circle, scaled_roots
from ..._numerics.substitution import PRODUCT_BITS
from ..._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE
from .root_order import with_adjacent_conjugates


def zp2tf(z: ArrayLike, p: ArrayLike, k: ArrayLike) -> tuple[Array, Array]:
    r"""Convert zeros, poles and gain to transfer function coefficients.

    .. math:: \frac{B(s)}{A(s)} = k \, \frac{\prod_i (s - z_i)}{\prod_i (s - p_i)}

    For a digital filter, the variable is :math:`z` instead of :math:`s`. The products are
    computed exactly, and each coefficient is rounded once.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of an analog or digital filter in :term:`zero-pole-gain form`.
    k : float
        The gain.

    Returns
    -------
    b, a : ndarray
        The :term:`transfer function coefficients`, in descending powers. If there are fewer zeros
        than poles, `b` starts with zeros that make it as long as `a`.

    Warns
    -----
    PrecisionWarning
        If the filter is stable, but the rounded coefficients do not represent it accurately.

    Examples
    --------
    >>> from iirxform.matlab import zp2tf
    >>> zp2tf([], [-1, -2], 3)
    (array([0., 0., 3.]), array([1., 3., 2.]))
    """
    _reject_matrix("z", z)
    zeros = arguments.as_roots("z", z)
    poles = arguments.as_roots("p", p)
    gain = arguments.as_scalar("k", k)
    order = max(len(zeros), len(poles))
    limits.require_at_most("the order of z and p", order, limits.MAX_POLYNOMIAL_ORDER)
    zeros, poles, symmetric = pair_conjugates(zeros, poles, IMPORTED_CONJUGATE_TOLERANCE)
    with limits.reject_overflow(z=z, p=p, k=k):
        b = _expand_roots(zeros, gain)
        a = _expand_roots(poles, 1.0)
        if symmetric:
            a = a.real.copy()
            if not gain.imag:
                b = b.real.copy()
        else:
            b, a = b + 0j, a + 0j
        b = np.pad(b, (max(len(a) - len(b), 0), 0))
        if len(b) == len(a) and order > 2:
            _check_expansion(b, a, zeros, poles, gain)
    return b, a


def _reject_matrix(name: str, value: object) -> None:
    array = arguments.as_numeric(name, value, allow_empty=True)
    if array.size and array.squeeze().ndim > 1:
        raise NotSupportedError(
            f"{name} must be a vector; got {arguments.format_value(value)}. Systems with several "
            "outputs are not supported."
        )


def _expand_roots(roots: list[complex], gain: complex) -> Array:
    product = ExactPolynomial.from_floats(gain)
    for root in roots:
        product = (product * ExactPolynomial.from_floats([1, -root])).truncate(PRODUCT_BITS)
    return product.to_floats() + 0.0  # Adding zero turns -0.0 into 0.0.


def _check_expansion(
    b: Array, a: Array, zeros: list[complex], poles: list[complex], gain: complex
) -> None:
    """Warn if the coefficients do not represent the roots accurately.

    The roots do not show whether the filter is analog or digital. If it could be either, the
    warning is given only if the coefficients are inaccurate in both cases.
    """
    padded_zeros, _ = pad_roots(zeros, poles)
    true_response = partial(log_factors, Factors(padded_zeros, [gain]), Factors(poles, []))
    digital = all_inside_circle(poles) and not poles_on_circle(poles)
    analog = all_in_left_half_plane(poles)
    # The classical digital designs have all of their zeros on the unit circle.
    if digital and len(poles_on_circle(zeros)) == len(poles):
        analog = False
    with collect_warnings() as caught:
        if analog:
            remedy = "Keep the filter as zeros and poles instead."
            check_analog_coefficients(b, a, true_response, poles, remedy)
        if digital:
            remedy = "Use second-order sections instead: zp2sos(z, p, k)."
            check_coefficients(b, a, true_response, poles, remedy)
    if caught and len(caught) == int(analog) + int(digital):
        category, message = caught[0]
        warn(message, category)


def tf2zp(b: ArrayLike, a: ArrayLike) -> tuple[Roots, Roots, complex]:
    """Find the zeros, poles and gain of a transfer function in descending powers of s or z.

    The roots are as accurate as the coefficients allow.

    Parameters
    ----------
    b, a : array_like
        The numerator and the denominator, in descending powers. For a digital filter in powers of
        ``1/z``, the two vectors must have the same length. If they do not, use `tf2zpk`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles, as complex arrays. Roots at the origin come first. For a real
        filter, conjugates are adjacent, and the one with the positive imaginary part comes first.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    See Also
    --------
    tf2zpk : The same conversion for coefficients in ascending powers of ``1/z``.
    zp2tf : The inverse conversion.

    Examples
    --------
    >>> from iirxform.matlab import tf2zp
    >>> tf2zp([0, 2, 6], [1, 3, 2])
    (array([-3.+0.j]), array([-2.+0.j, -1.+0.j]), 2.0)
    """
    _reject_matrix("b", b)
    num = arguments.as_vector("b", b)
    den = arguments.as_vector("a", a)
    if not den.any():
        raise ValueError(f"a must not be all zeros; got {arguments.format_value(a)}.")
    with limits.reject_overflow(b=b, a=a):
        return _factor_transfer_function(num, den)


def tf2zpk(b: ArrayLike, a: ArrayLike = 1) -> tuple[Roots, Roots, complex]:
    r"""Find the zeros, poles and gain of a digital filter.

    .. math::

        \frac{b_0 + b_1 z^{-1} + \cdots}{a_0 + a_1 z^{-1} + \cdots}
        = k \, \frac{\prod_i (z - z_i)}{\prod_i (z - p_i)}

    Parameters
    ----------
    b : array_like
        The numerator's :term:`transfer function coefficients`, in ascending powers of ``1/z``.
    a : array_like, optional
        The denominator's coefficients. The default is 1, for an FIR filter. If `b` and `a` have
        different lengths, the shorter one is padded with zeros at its end.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles, as complex arrays. Roots at the origin come first. For a real
        filter, conjugates are adjacent, and the one with the positive imaginary part comes first.
        Each leading zero of `b` is a delay, and leaves one zero fewer than there are poles.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    See Also
    --------
    tf2zp : The same conversion for coefficients in descending powers of ``s`` or ``z``.
    zp2tf : The inverse conversion.

    Examples
    --------
    >>> from iirxform.matlab import tf2zpk
    >>> tf2zpk([2, 3], [1, 0, 0.25])
    (array([ 0. +0.j, -1.5+0.j]), array([0.+0.5j, 0.-0.5j]), 2.0)
    """
    _reject_matrix("b", b)
    num = arguments.as_vector("b", b)
    den = arguments.as_denominator("a", 1 if arguments.is_default(a) else a)
    length = max(len(num), len(den))
    with limits.reject_overflow(b=b, a=a):
        return _factor_transfer_function(pad_to_length(num, length), pad_to_length(den, length))


def _factor_transfer_function(b: Array, a: Array) -> tuple[Roots, Roots, complex]:
    """Return the zeros, poles and gain of two polynomials in descending powers."""
    num = trim_trailing_zeros(b[::-1])
    den = trim_trailing_zeros(a[::-1])
    order = max(len(num), len(den)) - 1
    limits.require_at_most("the order of b and a", order, limits.MAX_FACTOR_ORDER)
    real = np.isrealobj(num) and np.isrealobj(den)
    zeros, poles = _ordered_roots(num), _ordered_roots(den)
    return zeros, poles, gain_ratio([num[-1].item()], [den[-1].item()], real)


def _ordered_roots(ascending: Array) -> Roots:
    """Return a polynomial's roots: first those at the origin, then the others in NumPy's order.

    NumPy's order is that of the companion matrix's eigenvalues. It matches the examples in
    MATLAB's manual.
    """
    if len(ascending) == 1:
        return np.zeros(0, complex)
    accurate = limits.require_finite(np.array(scaled_roots(ascending), complex)) + 0.0
    eigenvalues = np.resize(np.roots(scale_to_unit(ascending[::-1])), len(accurate))
    _, matches = scipy.optimize.linear_sum_assignment(np.abs(eigenvalues[:, None] - accurate))
    roots = accurate[matches]
    roots = np.append(roots[roots == 0], roots[roots != 0])
    if np.iscomplexobj(ascending):
        return roots
    return with_adjacent_conjugates(roots)
