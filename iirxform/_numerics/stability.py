"""Whether a denominator is stable: by the Schur-Cohn recursion, or if analog by its roots."""

import math
from collections.abc import Iterable

import numpy as np

from .._interface import limits
from .._interface.types import Array
from .arrays import common_stride, complex_ldexp, trim_trailing_zeros
from .exact import Pair, pairs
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
    return _log_power_gain(pairs(den.tolist())[0]) < math.inf


def log_noise_gain(den: Array, margin_bits: int) -> float:
    """Return the logarithm of an upper bound on the RMS gain of den[0] / den for white noise.

    The result is infinite unless every pole is below the radius 1 - 2**-margin_bits. The bound is
    the exact gain of the filter whose poles are divided by that radius.
    """
    terms = pairs(den.tolist())[0]
    unit, order = 1 << margin_bits, len(terms) - 1
    scales = [unit**k * (unit - 1) ** (order - k) for k in range(order + 1)]
    scaled = [(s * scale, t * scale) for (s, t), scale in zip(terms, scales, strict=True)]
    return _log_power_gain(scaled) / 2


def _log_power_gain(terms: list[Pair]) -> float:
    """Run the Schur-Cohn recursion in integers, and return infinity if the filter is unstable.

    Otherwise return the logarithm of its power gain for white noise. That gain is the product of
    1 / (1 - abs(k)**2) over the reflection coefficients k.
    """
    bits = _BITS + _BITS_PER_STEP * len(terms)
    log_gain = 0.0
    while len(terms) > 1:
        (a, b), (c, d) = terms[0], terms[-1]
        first, last = a * a + b * b, c * c + d * d
        if last >= first:
            return math.inf
        log_gain += math.log(first) - math.log(first - last)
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
    return log_gain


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
