"""Find a stable denominator's poles quickly, in floating point, where that is accurate enough.

These poles serve only to bound or estimate errors. Results use the accurate roots of `factoring`.
"""

import cmath
import math

import numpy as np

from .._interface.types import Array
from .marginal import poles_on_circle
from .response import min_distance_product
from .substitution import MAX_PACKED_ORDER, substitute
from .tolerances import ROUNDOFF, WELL_INSIDE_RADIUS

# If the value at DC or Nyquist, relative to the coefficients' norm, is below this, poles crowd
# there, and the companion matrix's eigenvalues have few correct digits.
_CROWDED = 1e-11
_EIGENVALUE_ERROR = 4 * ROUNDOFF  # The backward error of the eigenvalue solver, for each pole.
#: A floating-point value is accepted if the bound on its relative error is below this. The true
#: error is far smaller than the bound.
MAX_RELATIVE_ERROR = 0.25


def approximate_poles(a: Array) -> list[complex] | None:
    """Return the poles, or None unless floating point shows that they are well inside the circle.

    The product of the poles' factors matches `a` on the unit circle to `MAX_RELATIVE_ERROR`.
    """
    terms = a.tolist()
    monic = [term / terms[0] for term in terms]
    while not monic[-1]:
        monic.pop()
    order, norm = len(monic) - 1, sum(map(abs, monic))
    # The norm of a stable monic polynomial is at most 2**order.
    if order > MAX_PACKED_ORDER or not norm <= 2.0**order:
        return None
    real = a.dtype.kind == "f"
    if real and min(abs(sum(monic)), abs(sum(monic[::2]) - sum(monic[1::2]))) < _CROWDED * norm:
        poles = _crowded_poles(a[: order + 1])
    else:
        poles = _direct_poles(monic, real)
    return None if poles is None else poles + [0j] * (len(a) - len(monic))


def _direct_poles(monic: list[complex], real: bool) -> list[complex] | None:
    """Return the companion matrix's eigenvalues, or None if they may be too inaccurate."""
    poles = float_roots(monic)
    if max(map(abs, poles), default=0) > WELL_INSIDE_RADIUS:
        return None
    # The polynomial must exceed this on the whole circle. The cheaper lower bound is tried first.
    required = _EIGENVALUE_ERROR * len(poles) * sum(map(abs, monic)) / MAX_RELATIVE_ERROR
    margins = math.prod([1 - abs(pole) for pole in poles])
    if required < margins or required < min_distance_product(poles, real):
        return poles
    return None


def _crowded_poles(a: Array) -> list[complex] | None:
    """Return the poles of a real filter whose poles crowd at DC or Nyquist, or None.

    A lowpass-to-lowpass mapping spreads such poles around the circle. It is applied exactly, so
    `_direct_poles` can find the poles of the result, and these are then mapped back. The result
    is None if a pole might lie on the circle by design.
    """
    exponent = math.frexp(a[0])[1]
    terms = [math.ldexp(term, -exponent) for term in a.tolist()]  # Scaled exactly, to about 1.
    at_dc = math.fsum(terms)
    at_nyquist = math.fsum(terms[::2] + [-term for term in terms[1::2]])
    if not at_dc * at_nyquist > 0:  # A real pole is on or outside the circle.
        return None
    # This choice of alpha gives the new denominator the same value at DC as at Nyquist.
    ratio = (at_dc / at_nyquist) ** (1 / (len(a) - 1))
    alpha = (1 - ratio) / (1 + ratio)
    if not abs(alpha) < WELL_INSIDE_RADIUS:
        return None
    try:
        _, widened = substitute(np.zeros(len(a)), a, np.array([alpha, 1]), np.array([1, alpha]))
    except (ZeroDivisionError, OverflowError):  # A pole outside the circle maps to infinity.
        return None
    wide_poles = _direct_poles(widened.tolist(), real=True)
    if wide_poles is None:
        return None
    poles = [(pole + alpha) / (1 + alpha * pole) for pole in wide_poles]
    if max(map(abs, poles)) > WELL_INSIDE_RADIUS or poles_on_circle(poles, np.array(terms)):
        return None
    return poles


def float_roots(terms: list[complex]) -> list[complex]:
    """Return each r of the factors 1 - r x, without refinement. terms[0] must be 1."""
    order = len(terms) - 1
    if order < 2:
        return [-term for term in terms[1:]]
    if order == 2:
        middle = -terms[1] / 2
        width = cmath.sqrt(middle * middle - terms[2])
        return [middle + width, middle - width]
    companion = np.zeros(order * order, type(terms[-1]))
    companion[:order], companion[order :: order + 1] = terms[1:], -1
    found: list[complex] = np.linalg.eigvals(companion.reshape(order, order)).tolist()
    return [-root for root in found]
