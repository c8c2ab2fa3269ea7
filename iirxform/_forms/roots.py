"""Apply a mapping to a filter given as zeros, poles and gain."""

import math
import sys
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, limits
from .._mapping.images import Factors, images_under, move
from .._mapping.mapping import Mapping
from .._numerics.factoring import DELAY
from .diagnosis import check_mapping, check_roots
from .polynomials import pole_at_infinity

_CONJUGATE = 2e-15  # Roots this close to symmetry, for their size, are meant to have it.


def transform(
    z: ArrayLike, p: ArrayLike, k: ArrayLike, mapping: Mapping, nargout: int = 3
) -> tuple[Any, ...]:
    """Give zeros, poles and gain, and as much of the mapping as nargout asks for."""
    count = arguments.output_count(nargout, 3)
    zeros, poles = arguments.roots("z", z), arguments.roots("p", p)
    gain = arguments.scalar("k", k)
    order = max(len(zeros), len(poles))
    require_order("z and p", order, mapping)

    real = False
    if mapping.real and abs(gain.imag) <= _CONJUGATE * abs(gain.real):
        paired_zeros, paired_poles = paired(zeros), paired(poles)
        if paired_zeros is not None and paired_poles is not None:
            zeros, poles, real = paired_zeros, paired_poles, True
    zeros += [DELAY] * (order - len(zeros))
    poles += [0j] * (order - len(poles))

    images = images_under(mapping)
    top, bottom = move(zeros, images, real), move(poles, images, real)
    if DELAY in bottom.roots:
        raise pole_at_infinity("p", p)
    mantissa, exponent = quotient([gain, *top.gains], bottom.gains)
    if mantissa and not sys.float_info.min_exp <= exponent < sys.float_info.max_exp:
        raise ValueError(
            f"k must stay within the range of doubles; got {arguments.show(k)}, which becomes "
            f"about 1e{exponent * math.log10(2):.0f}. Biquads share the gain out: use "
            f"{mapping.spelled('sos', 'sos')}."
        )
    new_gain = (mantissa.real if real else complex(mantissa)) * 2.0**exponent

    prototype = Factors(zeros, [gain]), Factors(poles, [])
    result = Factors(top.roots, [new_gain]), Factors(bottom.roots, [])
    check_roots(prototype, bottom.roots, lambda: result, mapping, biquads=False)
    if count > 3:
        check_mapping(mapping)
    new_zeros = np.array([zero for zero in top.roots if zero != DELAY], complex)
    new_poles = np.array(bottom.roots, complex)
    return (new_zeros, new_poles, np.array(new_gain)[()], mapping.num, mapping.den)[:count]


def require_order(name: str, order: int, mapping: Mapping) -> None:
    """Refuse a result with too many roots."""
    what = f"the result's order, that of {name} times the mapping's,"
    limits.require(what, max(order, 1) * mapping.order, limits.ROOT_ORDER)


def quotient(above: list[complex], below: list[complex]) -> tuple[complex, int]:
    """Give prod(above) / prod(below) as a mantissa and a power of two, without overflow."""
    mantissa: complex = 1.0
    exponent = 0
    for factors, sign in ((above, 1), (below, -1)):
        for factor in factors:
            if not 1e-100 < abs(factor) < 1e100:
                factor, shift = _split(factor)
                exponent += sign * shift
            mantissa = mantissa * factor if sign > 0 else mantissa / factor
            if not 1e-100 < abs(mantissa) < 1e100:
                mantissa, shift = _split(mantissa)
                exponent += shift
    mantissa, shift = _split(mantissa)
    return mantissa, exponent + shift if mantissa else 0


def _split(value: complex) -> tuple[complex, int]:
    shift = math.frexp(abs(value))[1]
    return complex(math.ldexp(value.real, -shift), math.ldexp(value.imag, -shift)), shift


def paired(roots: list[complex]) -> list[complex] | None:
    """Give the roots in exactly conjugate pairs, or None if they are not symmetric."""
    roots = [complex(r.real) if abs(r.imag) <= _CONJUGATE * abs(r) else r for r in roots]

    def slant(root: complex) -> float:  # An odd direction, so that only equal roots tie.
        return root.real + 0.6180339887 * abs(root.imag)

    upper = sorted((r for r in roots if r.imag > 0), key=slant)
    lower = sorted((r for r in roots if r.imag < 0), key=slant)
    if len(upper) != len(lower) or any(
        abs(u - v.conjugate()) > 4 * _CONJUGATE * abs(u) for u, v in zip(upper, lower, strict=True)
    ):
        return None
    return [root for r in roots if r.imag >= 0 for root in ((r, r.conjugate()) if r.imag else (r,))]
