"""Arithmetic on a filter's roots and gains."""

import math
import sys
from typing import Any, NamedTuple

from .factoring import DELAY
from .tolerances import CONJUGATE_TOLERANCE, ROUNDOFF

_SMALL, _LARGE = 1e-100, 1e100  # The product of two numbers in this range cannot overflow.


class Factors(NamedTuple):
    """The product of the gains and of 1 - r x for each root r. `DELAY` represents the factor x."""

    roots: list[complex]
    gains: list[complex]


def scaled_quotient(num_gains: list[complex], den_gains: list[complex]) -> tuple[complex, int]:
    """Return prod(num_gains) / prod(den_gains) as a mantissa and an exponent of two.

    No intermediate value overflows.
    """
    mantissa: complex = 1.0
    exponent = 0
    for factors, sign in ((num_gains, 1), (den_gains, -1)):
        for factor in factors:
            if not _SMALL < abs(factor) < _LARGE:
                factor, shift = _split(factor)
                exponent += sign * shift
            mantissa = mantissa * factor if sign > 0 else mantissa / factor
            if not _SMALL < abs(mantissa) < _LARGE:
                mantissa, shift = _split(mantissa)
                exponent += shift
    mantissa, shift = _split(mantissa)
    return mantissa, exponent + shift if mantissa else 0


def gain_ratio(num_gains: list[complex], den_gains: list[complex], real: bool) -> complex:
    """Return prod(num_gains) / prod(den_gains). Raise OverflowError if it is out of range."""
    mantissa, exponent = scaled_quotient(num_gains, den_gains)
    if exponent < sys.float_info.min_exp:
        raise OverflowError
    return (mantissa.real if real else mantissa) * 2.0**exponent


def _split(value: complex) -> tuple[complex, int]:
    shift = math.frexp(abs(value))[1]
    return complex(math.ldexp(value.real, -shift), math.ldexp(value.imag, -shift)), shift


def _exact_pairs(
    roots: list[complex], tolerance: float = CONJUGATE_TOLERANCE
) -> list[complex] | None:
    """Return the roots in exactly conjugate pairs, or None if they are not symmetric."""
    roots = [complex(r.real) if abs(r.imag) <= tolerance * abs(r) else r for r in roots]

    def sort_key(root: complex) -> float:  # Different roots are very unlikely to tie.
        return root.real + 0.6180339887 * abs(root.imag)

    upper = sorted((r for r in roots if r.imag > 0), key=sort_key)
    lower = sorted((r for r in roots if r.imag < 0), key=sort_key)
    if len(upper) != len(lower) or any(
        abs(u - v.conjugate()) > 4 * tolerance * abs(u) for u, v in zip(upper, lower, strict=True)
    ):
        return None
    result = []
    for root in roots:
        if root.imag > 0:
            result += [root, root.conjugate()]
        elif root.imag == 0:
            result.append(root)
    return result


def pair_conjugates(
    zeros: list[complex], poles: list[complex], tolerance: float = CONJUGATE_TOLERANCE
) -> tuple[list[complex], list[complex], bool]:
    """Return the zeros, the poles, and whether both sets are conjugate symmetric.

    If both are symmetric to within the tolerance, they are returned as exact pairs. Otherwise they
    are returned unchanged.
    """
    paired_zeros, paired_poles = _exact_pairs(zeros, tolerance), _exact_pairs(poles, tolerance)
    if paired_zeros is None or paired_poles is None:
        return zeros, poles, False
    return paired_zeros, paired_poles, True


def pad_roots(zeros: list[complex], poles: list[complex]) -> tuple[list[complex], list[complex]]:
    """Return equally many zeros and poles, by adding delays, or poles at the origin."""
    excess = len(zeros) - len(poles)
    if excess > 0:
        return list(zeros), poles + [0j] * excess
    return zeros + [DELAY] * abs(excess), list(poles)


def zero_tiny_terms(terms: list[Any]) -> list[Any]:
    """Return the terms with rounding noise set to zero.

    Such noise in the first or last term would give a huge or a tiny root.
    """
    floor = ROUNDOFF * max(map(abs, terms))
    return [term if abs(term) >= floor else 0 * term for term in terms]
