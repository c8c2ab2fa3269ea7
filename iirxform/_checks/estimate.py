"""Estimate the error of one (b, a) section under an allpass mapping, from the prototype's poles.

Steps 2 and 3 of the precision check use this estimate. `precision` describes all four steps.

Rounding adds the polynomials dn and dd to the exact numerator N and denominator D. The response
H = N / D therefore changes by (dn - H dd) / (D + dd). Floating point can evaluate this without
cancellation, because D is a product over its poles, and the exact substitution gives dn and dd.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._mapping.images import map_roots
from .._mapping.mapping import Mapping
from .._numerics.float_poles import MAX_RELATIVE_ERROR, float_roots
from .._numerics.response import REAL_AXIS_MARGIN, circle_grid, min_distance_product
from .._numerics.stability import condition_bound, is_stable
from .._numerics.substitution import MAX_PACKED_ORDER, Substitution
from .._numerics.tolerances import ROUNDOFF, WARNING_THRESHOLD, WELL_INSIDE_RADIUS

_MAPPING_ERROR = 32 * ROUNDOFF  # The error of a solved mapping's coefficients, relative to den[0].
_NEGLIGIBLE_SHARE = 0.03  # The neglected terms may be this fraction of the estimate.
# By Rouché's theorem, D + dd is stable if D is stable and abs(dd / D) is below 1 on the whole unit
# circle. This limit leaves a margin for the points between those of the grid.
_ROUCHE_LIMIT = 0.5
_LIKELY_UNSTABLE = 1e6  # If the error bound is above this, stability is tested first.
_MIN_COEFFICIENT = 1e-250  # If the largest coefficient is below this, others may be subnormal.


class Outcome(Enum):
    """What a step of the precision check has found out about a result."""

    STABLE = auto()  #: The result is stable, or as stable as the prototype, and its error is known.
    UNSTABLE = auto()  #: Rounding has made the result unstable.
    UNDECIDED = auto()  #: This step is not accurate enough, so the next step must run.
    ALREADY_WARNED = auto()  #: A warning has named the prototype or the mapping as unstable.


class Estimate(NamedTuple):
    """The result of one step of the precision check."""

    outcome: Outcome
    #: For a stable result, the largest response error relative to the peak gain. If it is well
    #: below the warning threshold, it may be only an upper bound.
    error: float = 0.0


class _GridValues(NamedTuple):
    """The largest values over a grid of frequencies."""

    error: float | None  #: The response error, or None if the peak gain is lost in rounding.
    den_error: float  #: abs(dd / D).
    mapping_condition: float  #: sum(abs(mapping.den)) / abs(mapping.den(x)).


def estimate_error(
    substitution: Substitution, result: tuple[Array, Array], mapping: Mapping, poles: list[complex]
) -> Estimate:
    """Return an estimate of the error in `result`, which is `substitution` after rounding.

    `poles` are the prototype's poles. The outcome is undecided unless they are well inside the
    unit circle.
    """
    num, den = result
    margin = 1 - max(map(abs, poles), default=0)
    supported = (
        1 < len(den) <= MAX_PACKED_ORDER + 1
        and len(substitution.b) == len(substitution.a)
        and margin > 1 - WELL_INSIDE_RADIUS
        and _MIN_COEFFICIENT < max(map(abs, num.tolist())) < 1 / _MIN_COEFFICIENT
    )
    if not supported:
        return Estimate(Outcome.UNDECIDED)
    new_poles = _map_poles(poles, mapping, den.dtype.kind == "f")

    # Rounding the mapping's coefficients shifts its phase. By Bernstein's inequality for rational
    # functions, each pole adds at most 2 / margin times the peak gain to the response's slope.
    mapping_error = _MAPPING_ERROR * 2 * len(poles) / margin
    if mapping.bands:
        mapping_error /= abs(mapping.bands.weights().pivot) / 2 or _MIN_COEFFICIENT

    bound = _worst_case_error(substitution, result, new_poles)
    bound += mapping_error * condition_bound(mapping.den)
    if bound < (1 - MAX_RELATIVE_ERROR) * WARNING_THRESHOLD:
        return Estimate(Outcome.STABLE, bound)
    likely_stable = bound < _LIKELY_UNSTABLE
    if not likely_stable and not is_stable(den):
        return Estimate(Outcome.UNSTABLE)

    with np.errstate(all="ignore"):
        error, den_error, condition = _evaluate_on_grid(substitution, mapping, poles, new_poles)
    mapping_error *= condition
    if likely_stable and not (den_error + mapping_error < _ROUCHE_LIMIT or is_stable(den)):
        return Estimate(Outcome.UNSTABLE)
    if error is not None and (
        error + mapping_error < WARNING_THRESHOLD
        or mapping_error < _NEGLIGIBLE_SHARE * min(error, 1)
    ):
        return Estimate(Outcome.STABLE, error)
    return Estimate(Outcome.UNDECIDED)


def _map_poles(poles: list[complex], mapping: Mapping, real: bool) -> list[complex]:
    """Return the images of the poles under the mapping's rounded coefficients."""
    (q0, *q), (p0, *p) = mapping.den.tolist(), mapping.num.tolist()

    def find_images(pole: complex) -> tuple[list[complex], complex]:
        first = q0 - pole * p0
        others = [(v - pole * u) / first for u, v in zip(p, q, strict=True)]
        return float_roots([1, *others]), first

    return map_roots(poles, find_images, real).roots


def _worst_case_error(
    substitution: Substitution, result: tuple[Array, Array], new_poles: list[complex]
) -> float:
    """Return the error if all rounding errors add up at the frequency where D is smallest."""
    if max(map(abs, new_poles)) >= 1:
        return math.inf
    num, den = result
    num_norm, den_norm = sum(map(abs, num.tolist())), sum(map(abs, den.tolist()))

    # The numerator's norm counts relative to the peak gain. Parseval's theorem gives one bound on
    # that ratio, and the prototype's gain at DC gives another.
    relative_num_norm = den_norm * math.sqrt(len(new_poles) + 1)
    b, a = substitution.b.tolist(), substitution.a.tolist()
    min_b_at_dc = abs(sum(b)) - ROUNDOFF * len(b) * sum(map(abs, b))
    max_a_at_dc = abs(sum(a)) + ROUNDOFF * len(a) * sum(map(abs, a))
    if min_b_at_dc > 0:
        relative_num_norm = min(num_norm * max_a_at_dc / min_b_at_dc, relative_num_norm)

    min_den = min_distance_product(new_poles, den.dtype.kind == "f")
    return ROUNDOFF * (relative_num_norm + den_norm) / min_den if min_den else math.inf


def _evaluate_on_grid(
    substitution: Substitution, mapping: Mapping, poles: list[complex], new_poles: list[complex]
) -> _GridValues:
    """Return the largest errors at frequencies that sample every resonance of the result."""
    b, a = substitution.b, substitution.a
    x = circle_grid(new_poles)
    rounding_errors = substitution.rounding_errors()
    if rounding_errors.dtype.kind == "f":  # A real filter needs only half of the circle.
        x = x[x.imag < REAL_AXIS_MARGIN]

    # One matrix product evaluates four polynomials.
    polynomials = np.zeros((4, len(new_poles) + 1), complex)
    polynomials[:2] = rounding_errors
    polynomials[2:, : mapping.order + 1] = mapping.num, mapping.den
    dn, dd, mapping_num, mapping_den = polynomials @ _powers(x, len(new_poles) + 1)

    mapped = mapping_num / mapping_den
    prototype_den, exact_den = _factor_product(poles, mapped), _factor_product(new_poles, x)
    response = b / a[0] @ _powers(mapped, len(b)) / prototype_den
    change = (dn - response * dd) / (exact_den + dd)
    curves = np.abs([response, change, dd / exact_den, 1 / prototype_den, 1 / mapping_den])
    peak, error, den_error, prototype_gain, mapping_gain = curves.max(axis=1).tolist()

    peak_error = ROUNDOFF * len(b) * sum(map(abs, b.tolist())) / abs(a[0]) * prototype_gain
    return _GridValues(
        error / peak if peak_error < MAX_RELATIVE_ERROR * peak else None,
        den_error,
        sum(map(abs, mapping.den.tolist())) * mapping_gain,
    )


def _powers(x: Array, count: int) -> Array:
    """Return the matrix whose row k is x**k."""
    powers = np.empty((count, len(x)), complex)
    powers[0] = 1
    for k in range(1, count):
        np.multiply(powers[k - 1], x, out=powers[k])
    return powers


def _factor_product(roots: list[complex], x: Array) -> Array:
    """Return the product of 1 - root * x over the roots."""
    values: Array = (1 - np.multiply.outer(roots, x)).prod(axis=0)
    return values
