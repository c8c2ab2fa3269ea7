"""Whether a denominator is stable: by the Schur-Cohn recursion, or if analog by its roots."""

import math
from collections.abc import Iterable

import numpy as np

from .._interface import limits
from .._interface.types import Array
from .arrays import common_stride, complex_ldexp, trim_trailing_zeros
from .exact import pairs
from .factoring import factor
from .tolerances import IMAGINARY_AXIS_TOLERANCE, MAX_STABLE_RADIUS

_TRUSTED = 1e13  # Beyond this condition, the recursion's own rounding could mislead.
_BENIGN = 100  # A condition under this costs two digits at most.
_DOMINANT = 0.6  # With the other terms under this share of the first, the bound is 4 at most.
_BITS = 320  # The recursion in integers keeps six doubles' worth, for poles that crowd the circle,
_BITS_PER_STEP = 2  # and this many more for what each of its steps may lose.


def all_inside_circle(poles: Iterable[complex]) -> bool:
    """Tell whether poles lie inside the unit circle by more than their rounding."""
    return all(abs(pole) < MAX_STABLE_RADIUS for pole in poles)


def condition_bound(den: Array) -> float:
    """Bound sum(abs(den)) over the least of abs(den(x)) on the unit circle.

    A finite answer also shows that den is stable. Infinity shows nothing.
    """
    if len(den) > limits.MAX_FACTOR_ORDER + 1:  # As after a rate-up: the gaps do not matter.
        den = den[:: common_stride(den) or len(den)]
    terms = den.tolist()
    # A first term that outweighs the rest gives a bound at once.
    share = sum(map(abs, terms)) / abs(terms[0]) - 1
    if share < _DOMINANT or len(terms) > limits.MAX_FACTOR_ORDER + 1:
        return float((1 + share) / (1 - share)) if share < 1 else math.inf
    bound, real = 1.0, den.dtype.kind == "f"
    if real and len(terms) == 3:
        least = _least_of_quadratic(terms[1] / terms[0], terms[2] / terms[0])
        return float((1 + share) / least) if least * _TRUSTED > 1 + share else math.inf
    while len(terms) > 1:
        reflection = terms[-1] / terms[0].conjugate()
        if reflection:
            size = abs(reflection)
            if not size < 1 or (bound := bound * (1 + size) / (1 - size)) > _TRUSTED:
                return math.inf
            mirror = terms if real else [term.conjugate() for term in terms]
            terms = [terms[k] - reflection * mirror[~k] for k in range(len(terms) - 1)]
        else:
            terms.pop()
    return bound


def _least_of_quadratic(c1: float, c2: float) -> float:
    """Give the least of abs(1 + c1 x + c2 x**2) on the circle; at most 0 if it is unstable."""
    if c2 > 0 and abs(c1) * (1 + c2) < 4 * c2:  # A resonance, between DC and Nyquist.
        return (1 - c2) * math.sqrt(max(1 - c1 * c1 / (4 * c2), 0))
    return 1 - abs(c1) + c2 if c2 < 1 else 0


def is_benign(den: Array) -> bool:
    """Tell whether rounding den's terms disturbs its values on the circle by next to nothing."""
    return condition_bound(den) < _BENIGN


def is_stable(den: Array) -> bool:
    """Tell whether these very doubles have every root inside the unit circle."""
    den = trim_trailing_zeros(den)
    if condition_bound(den) < math.inf:
        return True
    terms, bits = pairs(den.tolist())[0], _BITS + _BITS_PER_STEP * len(den)
    while len(terms) > 1:
        (a, b), (c, d) = terms[0], terms[-1]
        if c * c + d * d >= a * a + b * b:
            return False
        if not (c or d):
            terms.pop()
            continue
        # Each term times the first's conjugate, less its mirror's conjugate times the last.
        terms = [
            (s * a + t * b - u * c - v * d, t * a - s * b - u * d + v * c)
            for (s, t), (u, v) in zip(terms, terms[:0:-1], strict=False)
        ]
        excess = max([abs(s) | abs(t) for s, t in terms]).bit_length() - bits
        if excess > 0:
            terms = [(s >> excess, t >> excess) for s, t in terms]
    return True


def scaled_roots(den: Array) -> list[complex]:
    """Give the roots of a polynomial ascending in s, found at a scale where they are near 1."""
    terms = trim_trailing_zeros(den)[::-1]
    degree = len(trim_trailing_zeros(terms)) - 1
    step = round((math.log2(abs(terms[degree])) - math.log2(abs(terms[0]))) / max(degree, 1))
    shifts = -step * np.arange(len(terms)) - math.frexp(abs(terms[0]))[1]
    return [root * 2.0**step for root in factor(complex_ldexp(terms, shifts).tolist())[0]]


def all_in_left_half_plane(poles: list[complex]) -> bool:
    """Tell whether analog poles are stable by more than their rounding."""
    return all(pole.real < -IMAGINARY_AXIS_TOLERANCE * abs(pole) for pole in poles)
