"""Judge one (b, a) section under an allpass mapping, in floats and from its poles.

Rounding adds dn and dd to the exact N and D, so the response H = N / D moves by
(dn - H dd) / (D + dd). No term there cancels: D is a product over its poles, and the exact
substitution knows dn and dd. Where floats cannot vouch for an answer, it is NaN.
"""

import math

import numpy as np

from .._interface.types import Array
from .._mapping.images import map_roots
from .._mapping.mapping import Mapping
from .._numerics.float_poles import float_roots
from .._numerics.response import OFF_AXIS, circle_grid, min_distance_product
from .._numerics.stability import condition_bound, is_stable
from .._numerics.substitution import PACKED_ORDER, Substitution
from .._numerics.tolerances import ROUNDOFF, WELL_INSIDE_RADIUS

_SOLVING = 32 * ROUNDOFF  # The error of a solved mapping's coefficients, relative to den[0].
_ROUGH = 0.25  # The largest relative error bound accepted for floats; the true error is far less.
_SLIGHT = 0.03  # The neglected terms may be this fraction of the estimate.
_ROUCHE = 0.5  # With dd / D under this all round the circle, D + dd is stable as D is.
_LIKELY_UNSTABLE = 1e6  # With an error bound above this, stability is tested first.
_SMALLEST = 1e-250  # Below this, terms may be subnormal.


def _images(poles: list[complex], mapping: Mapping, real: bool) -> list[complex]:
    """Give the poles' images under the mapping as it was rounded."""
    (q0, *q), (p0, *p) = mapping.den.tolist(), mapping.num.tolist()

    def images(pole: complex) -> tuple[list[complex], complex]:
        first = q0 - pole * p0
        return float_roots([1, *[(v - pole * u) / first for u, v in zip(p, q, strict=True)]]), first

    return map_roots(poles, images, real).roots


def estimate(
    prototype: tuple[Array, Array],
    result: tuple[Array, Array],
    mapping: Mapping,
    poles: list[complex],
    tolerance: float,
    substitution: Substitution,
) -> float | None:
    """Give the error over the peak, or a bound on it that is well under the tolerance.

    None means that the result is unstable. The prototype's poles must be well inside.
    """
    (b, a), (num, den) = prototype, result
    margin = 1 - max(map(abs, poles), default=0)
    if not (
        1 < len(den) <= PACKED_ORDER + 1 and len(b) == len(a) and margin > 1 - WELL_INSIDE_RADIUS
    ):
        return math.nan
    if not _SMALLEST < max(map(abs, num.tolist())) < 1 / _SMALLEST:
        return math.nan
    moved = _images(poles, mapping, den.dtype.kind == "f")
    # The mapping's own rounding shifts its phase. The response's slope is at most its peak
    # times 2 / margin for each pole (Bernstein's inequality, for rational functions).
    drift = _SOLVING * 2 * len(poles) / margin
    if mapping.bands:
        *_, pivot = mapping.bands.weights()
        drift /= abs(pivot) / 2 or _SMALLEST

    bound = _bound(prototype, result, moved) + drift * condition_bound(mapping.den)
    if bound < (1 - _ROUGH) * tolerance:
        return bound
    if not (bound < _LIKELY_UNSTABLE or is_stable(den)):
        return None
    with np.errstate(all="ignore"):
        error, den_error, sensitivity = _on_a_grid(prototype, mapping, poles, moved, substitution)
    drift *= sensitivity
    if bound < _LIKELY_UNSTABLE and not (den_error + drift < _ROUCHE or is_stable(den)):
        return None
    return error if error + drift < tolerance or drift < _SLIGHT * min(error, 1) else math.nan


def _bound(
    prototype: tuple[Array, Array], result: tuple[Array, Array], moved: list[complex]
) -> float:
    """Give the error if every term rounded the worst way, where D is least."""
    if max(map(abs, moved)) >= 1:
        return math.inf
    num_norm, den_norm = (sum(map(abs, side.tolist())) for side in result)
    # Over the peak, the numerator's terms are limited by the gain at DC, and by Parseval's theorem.
    b, a = (side.tolist() for side in prototype)
    at_dc = abs(sum(b)) - ROUNDOFF * len(b) * sum(map(abs, b))
    sum_a = abs(sum(a)) + ROUNDOFF * len(a) * sum(map(abs, a))
    num_norm = min(
        num_norm * sum_a / at_dc if at_dc > 0 else math.inf, den_norm * math.sqrt(len(moved) + 1)
    )
    least = min_distance_product(moved, result[1].dtype.kind == "f")
    return ROUNDOFF * (num_norm + den_norm) / least if least else math.inf


def _on_a_grid(
    prototype: tuple[Array, Array],
    mapping: Mapping,
    poles: list[complex],
    moved: list[complex],
    substitution: Substitution,
) -> tuple[float, float, float]:
    """Give the error, the largest dd / D, and the mapping's condition."""
    (b, a), x = prototype, circle_grid(moved)
    errors = substitution.rounding_errors()
    if errors.dtype.kind == "f":
        x = x[x.imag < OFF_AXIS]
    terms = np.zeros((4, len(moved) + 1), complex)
    terms[:2] = errors
    terms[2:, : mapping.order + 1] = mapping.num, mapping.den
    dn, dd, p, q = terms @ _powers(x, len(moved) + 1)
    mapped = p / q
    prototype_den, exact = _product(poles, mapped), _product(moved, x)
    response = b / a[0] @ _powers(mapped, len(b)) / prototype_den
    peak, error, den_error, *inverses = (
        np.abs(
            [response, (dn - response * dd) / (exact + dd), dd / exact, 1 / prototype_den, 1 / q]
        )
        .max(axis=1)
        .tolist()
    )
    noise = ROUNDOFF * len(b) * sum(map(abs, b.tolist())) / abs(a[0]) * inverses[0]
    error = error / peak if noise < _ROUGH * peak else math.nan
    return error, den_error, sum(map(abs, mapping.den.tolist())) * inverses[1]


def _powers(x: Array, count: int) -> Array:
    powers = np.empty((count, len(x)), complex)
    powers[0] = 1
    for k in range(1, count):
        np.multiply(powers[k - 1], x, out=powers[k])
    return powers


def _product(roots: list[complex], x: Array) -> Array:
    values: Array = (1 - np.multiply.outer(roots, x)).prod(axis=0)
    return values
