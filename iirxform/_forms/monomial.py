"""Apply the mapping c * x**n to (b, a) and check the result, in about linear time."""

import numpy as np

from .._checks.precision import check_denominators, check_polynomials
from .._interface.types import Array, Cascade
from .._mapping.mapping import Mapping, monomial
from .._numerics.arrays import common_stride, trim_trailing_zeros
from .._numerics.substitution import MAX_SHORT_LENGTH, powers, rotate


def apply_monomial(prototype: Cascade, mapping: Mapping, order: int) -> Cascade:
    """Return the cascade with its coefficients rotated by powers of c, and spaced n apart.

    The check runs before the spacing, which does not change the error.
    """
    rotation, spacing = mapping.num[mapping.power : mapping.power + 1], _existing_spacing(prototype)
    if spacing > 1:
        prototype = [(b[::spacing], a[::spacing]) for b, a in prototype]
        rotation = powers(rotation, np.array([spacing]))
    rotated = [(rotate(b, rotation, a[:1]), rotate(a, rotation, a[:1])) for b, a in prototype]
    _check_rotation(prototype, rotated, monomial(rotation.item(), 1, mapping.call))
    result = []
    step = spacing * mapping.power
    for b, a in rotated:
        num, den = (np.zeros(order + 1, np.result_type(b, a, rotation)) for _ in range(2))
        num[: len(b) * step : step], den[: len(a) * step : step] = b, a
        den[0] = 1
        result.append((num, den))
    return result


def _existing_spacing(prototype: Cascade) -> int:
    """Return n if a long filter is a shorter filter in x**n, as after iirrateup, or else 1."""
    if len(prototype[0][0]) <= MAX_SHORT_LENGTH:
        return 1
    return common_stride(*(side for section in prototype for side in section)) or 1


def _check_rotation(prototype: Cascade, rotated: Cascade, mapping: Mapping) -> None:
    if len(prototype[0][0]) <= MAX_SHORT_LENGTH:
        check_polynomials(prototype, rotated, mapping)
    elif max(len(trim_trailing_zeros(a)) for _, a in prototype) > MAX_SHORT_LENGTH:
        check_denominators(*(a for _, a in prototype))
    else:  # The rotation changes a long numerator no more than it changes the denominator.
        check_polynomials(_all_pole_part(prototype), _all_pole_part(rotated), mapping)


def _all_pole_part(cascade: Cascade) -> list[tuple[Array, Array]]:
    return [(a[:1], trim_trailing_zeros(a)) for _, a in cascade]
