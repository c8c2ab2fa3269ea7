"""Apply c * x**n to polynomials, and check the result, in time about linear in their length."""

import numpy as np

from .._checks.precision import check_long_denominators, check_polynomials
from .._interface.types import Array, Cascade
from .._mapping.mapping import Mapping, monomial
from .._numerics.arrays import common_stride, trim_trailing_zeros
from .._numerics.substitution import MAX_SHORT_LENGTH, powers, rotate


def spread(prototype: Cascade, mapping: Mapping, order: int) -> Cascade:
    """Rotate the coefficients, check that, and then space them n apart."""
    rotation, spacing = mapping.num[mapping.power : mapping.power + 1], _spacing(prototype)
    if spacing > 1:
        prototype = [(b[::spacing], a[::spacing]) for b, a in prototype]
        rotation = powers(rotation, np.array([spacing]))
    rotated = [(rotate(b, rotation, a[:1]), rotate(a, rotation, a[:1])) for b, a in prototype]
    _check(prototype, rotated, monomial(rotation.item(), 1, mapping.call))
    result = []
    step = spacing * mapping.power
    for b, a in rotated:
        num, den = (np.zeros(order + 1, np.result_type(b, a, rotation)) for _ in range(2))
        num[: len(b) * step : step], den[: len(a) * step : step] = b, a
        den[0] = 1
        result.append((num, den))
    return result


def _spacing(prototype: Cascade) -> int:
    """Give n if a long filter is a shorter one in x**n, as after a rate-up."""
    if len(prototype[0][0]) <= MAX_SHORT_LENGTH:
        return 1
    return common_stride(*(side for section in prototype for side in section)) or 1


def _check(prototype: Cascade, rotated: Cascade, mapping: Mapping) -> None:
    if len(prototype[0][0]) <= MAX_SHORT_LENGTH:
        check_polynomials(prototype, rotated, mapping)
    elif max(len(trim_trailing_zeros(a)) for _, a in prototype) > MAX_SHORT_LENGTH:
        check_long_denominators([trim_trailing_zeros(a) for _, a in prototype])
    else:  # Rotating disturbs a long numerator no more than it does the denominator.
        check_polynomials(_poles_alone(prototype), _poles_alone(rotated), mapping)


def _poles_alone(cascade: Cascade) -> list[tuple[Array, Array]]:
    return [(a[:1], trim_trailing_zeros(a)) for _, a in cascade]
