"""Stability tests: the Schur-Cohn recursion for digital filters, and roots for analog filters."""

import math
from collections.abc import Iterable

import numpy as np

from .._interface import limits
from .._interface.types import Array
from .arrays import common_stride, complex_ldexp, trim_trailing_zeros
from .exact import Pair, pairs
from .factoring import factor
from .tolerances import IMAGINARY_AXIS_TOLERANCE, MAX_STABLE_RADIUS

# Above this condition, the recursion's own rounding errors could give a wrong answer.
_MAX_TRUSTED_CONDITION = 1e13
_WELL_CONDITIONED = 100  # A condition below this loses at most two digits.
# If the other terms add up to less than this fraction of the first, the bound is at most 4.
_DOMINANT_SHARE = 0.6
# The integer recursion keeps six times double precision, for poles very close to the circle.
_BITS = 320
_BITS_PER_STEP = 2  # It keeps this many more bits for each step, which may lose them.
# A recursion that amplifies errors by more than this many bits is repeated without rounding.
_MAX_LOST_BITS = 100


def all_inside_circle(poles: Iterable[complex]) -> bool:
    """Return True if every pole is inside the unit circle by more than its rounding error."""
    return all(abs(pole) < MAX_STABLE_RADIUS for pole in poles)


def condition_bound(den: Array) -> float:
    """Return an upper bound on sum(abs(den)) / min(abs(den(x))), for x on the unit circle.

    A finite result also shows that den is stable. An infinite result does not show that it is
    unstable.
    """
    # Regular gaps, as after iirrateup, do not change the bound.
    if len(den) > limits.MAX_FACTOR_ORDER + 1:
        den = den[:: common_stride(den) or len(den)]
    terms = den.tolist()
    # If the first term is larger than all the others together, it gives a bound directly.
    share = sum(map(abs, terms)) / abs(terms[0]) - 1
    if share < _DOMINANT_SHARE or len(terms) > limits.MAX_FACTOR_ORDER + 1:
        return float((1 + share) / (1 - share)) if share < 1 else math.inf
    bound, real = 1.0, den.dtype.kind == "f"
    if real and len(terms) == 3:
        least = _quadratic_minimum(terms[1] / terms[0], terms[2] / terms[0])
        if least * _MAX_TRUSTED_CONDITION > 1 + share:
            return float((1 + share) / least)
        return math.inf
    while len(terms) > 1:
        reflection = terms[-1] / terms[0].conjugate()
        if reflection:
            size = abs(reflection)
            if not size < 1 or (bound := bound * (1 + size) / (1 - size)) > _MAX_TRUSTED_CONDITION:
                return math.inf
            mirror = terms if real else [term.conjugate() for term in terms]
            terms = [terms[k] - reflection * mirror[-1 - k] for k in range(len(terms) - 1)]
        else:
            terms.pop()
    return bound


def _quadratic_minimum(c1: float, c2: float) -> float:
    """Return the minimum of abs(1 + c1 x + c2 x**2) on the circle, or at most 0 if unstable."""
    if c2 > 0 and abs(c1) * (1 + c2) < 4 * c2:  # The minimum is between DC and Nyquist.
        return (1 - c2) * math.sqrt(max(1 - c1 * c1 / (4 * c2), 0))
    return 1 - abs(c1) + c2 if c2 < 1 else 0


def is_well_conditioned(den: Array) -> bool:
    """Return True if rounding den's coefficients hardly changes its values on the unit circle."""
    return condition_bound(den) < _WELL_CONDITIONED


def is_stable(den: Array) -> bool:
    """Return True if exactly these coefficients have every pole inside the unit circle."""
    den = trim_trailing_zeros(den)
    if condition_bound(den) * len(den) < _MAX_TRUSTED_CONDITION:
        return True
    return not has_root_at_dc_or_nyquist(den) and _log_power_gain(pairs(den.tolist())[0]) < math.inf


def has_root_at_dc_or_nyquist(den: Array) -> bool:
    """Return True if 1 or -1 is exactly a root."""
    terms = np.array(pairs(den.tolist())[0], object)
    even, odd = terms[::2].sum(axis=0), terms[1::2].sum(axis=0)
    return bool(np.all(even == odd) or np.all(even == -odd))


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


def _log_power_gain(given: list[Pair], is_exact: bool = False) -> float:
    """Run the Schur-Cohn recursion in integers, and return infinity if the filter is unstable.

    Otherwise return the logarithm of its power gain for white noise. That gain is the product of
    1 / (1 - abs(k)**2) over the reflection coefficients k. The integers are first rounded to a
    fixed length, which is much faster. That cannot decide if some abs(k) is very close to 1.
    """
    terms = list(given)
    bits = _BITS + _BITS_PER_STEP * len(terms)
    log_gain, is_rounded = 0.0, False
    while len(terms) > 1:
        (a, b), (c, d) = terms[0], terms[-1]
        first, last = a * a + b * b, c * c + d * d
        log_gain += math.log(max(first, last, 1)) - math.log(abs(first - last) or 1)
        if is_rounded and (first == last or log_gain > _MAX_LOST_BITS * math.log(2)):
            return _log_power_gain(given, is_exact=True)
        if last >= first:
            return math.inf
        if not (c or d):
            terms.pop()
            continue
        # The new term k is terms[k] * conj(terms[0]) - conj(terms[-1 - k]) * terms[-1].
        terms = [
            (s * a + t * b - u * c - v * d, t * a - s * b - u * d + v * c)
            for (s, t), (u, v) in zip(terms, terms[:0:-1], strict=False)
        ]
        if is_exact:  # Without this, the integers would double in length at every step.
            divisor = math.gcd(*(part for term in terms for part in term))
            terms = [(s // divisor, t // divisor) for s, t in terms]
        elif (excess := max([abs(s) | abs(t) for s, t in terms]).bit_length() - bits) > 0:
            terms = [(s >> excess, t >> excess) for s, t in terms]
            is_rounded = True
    return log_gain


def scaled_roots(den: Array) -> list[complex]:
    """Return the roots of a polynomial with ascending coefficients.

    The variable is first scaled by a power of two, so that the roots have magnitudes near 1.
    """
    terms = trim_trailing_zeros(den)[::-1]
    degree = len(trim_trailing_zeros(terms)) - 1
    step = round((math.log2(abs(terms[degree])) - math.log2(abs(terms[0]))) / max(degree, 1))
    shifts = -step * np.arange(len(terms)) - math.frexp(abs(terms[0]))[1]
    return [root * 2.0**step for root in factor(complex_ldexp(terms, shifts).tolist())[0]]


def all_in_left_half_plane(poles: list[complex]) -> bool:
    """Return True if every analog pole is stable by more than its rounding error."""
    return all(pole.real < -IMAGINARY_AXIS_TOLERANCE * abs(pole) for pole in poles)
