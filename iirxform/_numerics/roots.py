"""Arithmetic on a filter's roots and gains."""

import math
import sys
from typing import Any, NamedTuple

from .factoring import DELAY
from .tolerances import CONJUGATE_TOLERANCE, ROUNDOFF

_SMALL, _LARGE = 1e-100, 1e100  # Two numbers between these multiply without overflow.


class Factors(NamedTuple):
    """The product of gains and of 1 - r x over the roots r, where `DELAY` stands for x."""

    roots: list[complex]
    gains: list[complex]


def quotient(num_gains: list[complex], den_gains: list[complex]) -> tuple[complex, int]:
    """Give prod(num_gains) / prod(den_gains) as a mantissa and a power of two, without overflow."""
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
    """Give that quotient as one number. Raises OverflowError beyond the range of doubles."""
    mantissa, exponent = quotient(num_gains, den_gains)
    if exponent < sys.float_info.min_exp:
        raise OverflowError
    return (mantissa.real if real else mantissa) * 2.0**exponent


def _split(value: complex) -> tuple[complex, int]:
    shift = math.frexp(abs(value))[1]
    return complex(math.ldexp(value.real, -shift), math.ldexp(value.imag, -shift)), shift


def paired(roots: list[complex], tolerance: float = CONJUGATE_TOLERANCE) -> list[complex] | None:
    """Give the roots in exactly conjugate pairs, or None if they are not symmetric."""
    roots = [complex(r.real) if abs(r.imag) <= tolerance * abs(r) else r for r in roots]

    def slant(root: complex) -> float:  # A projection on which only equal roots tie.
        return root.real + 0.6180339887 * abs(root.imag)

    upper = sorted((r for r in roots if r.imag > 0), key=slant)
    lower = sorted((r for r in roots if r.imag < 0), key=slant)
    if len(upper) != len(lower) or any(
        abs(u - v.conjugate()) > 4 * tolerance * abs(u) for u, v in zip(upper, lower, strict=True)
    ):
        return None
    return [root for r in roots if r.imag >= 0 for root in ((r, r.conjugate()) if r.imag else (r,))]


def pair_conjugates(
    zeros: list[complex], poles: list[complex], tolerance: float = CONJUGATE_TOLERANCE
) -> tuple[list[complex], list[complex], bool]:
    """Give a filter's roots, in exact pairs if both sets are symmetric, and whether they are."""
    paired_zeros, paired_poles = paired(zeros, tolerance), paired(poles, tolerance)
    if paired_zeros is None or paired_poles is None:
        return zeros, poles, False
    return paired_zeros, paired_poles, True


def pad_roots(zeros: list[complex], poles: list[complex]) -> tuple[list[complex], list[complex]]:
    """Add a delay for each missing zero, or a pole at the origin for each missing pole."""
    excess = len(zeros) - len(poles)
    return zeros + [DELAY] * -excess, poles + [0j] * excess


def zero_tiny_terms(terms: list[Any]) -> list[Any]:
    """Clear terms that are zeros, rounded. At either end they would give wild roots."""
    floor = ROUNDOFF * max(map(abs, terms))
    return [term if abs(term) >= floor else 0 * term for term in terms]
