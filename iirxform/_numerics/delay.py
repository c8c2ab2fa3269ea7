"""Group delay that stays accurate near a root, and has its limiting value at a root."""

import numpy as np

from .._interface.types import Array
from .arrays import scale_to_unit, trim_trailing_zeros
from .evaluation import MAX_HORNER_TERMS, log_polynomial
from .factoring import DELAY, factor
from .roots import zero_tiny_terms
from .symmetry import measure_symmetry
from .tolerances import PHASE_JUMP_TOLERANCE, ROUNDED_SYMMETRY_TOLERANCE

MAX_FACTORED_TERMS = 257  # Finding the roots of a longer polynomial takes too long.
# At this many radians from a root, the quotient of the two sums still has four correct digits.
_ROOT_OFFSET = 1e-6
# If the real part is a larger fraction of that quotient, it is not rounding noise.
_MIN_REAL_SHARE = 1e-3


def group_delay(sections: list[tuple[Array, Array]], x: Array) -> Array:
    """Return the group delay in samples, at points on the unit circle."""
    delay = np.zeros(len(x))
    for b, a in sections:
        num_delay = _polynomial_delay(trim_trailing_zeros(b), x, numerator=True)
        den_delay = _polynomial_delay(trim_trailing_zeros(a), x, numerator=False)
        delay += num_delay - den_delay
    return delay


def _polynomial_delay(terms: Array, x: Array, numerator: bool) -> Array:
    """Return the real part of x p'(x) / p(x), where p has these coefficients."""
    terms = scale_to_unit(terms)
    # Linear phase is detected from the coefficients, because rounding would scatter a multiple
    # root.
    if (
        numerator
        and (shape := measure_symmetry(terms, any_phase=True)).error < ROUNDED_SYMMETRY_TOLERANCE
    ):
        return np.full(len(x), shape.centre)
    if len(terms) > MAX_FACTORED_TERMS:
        return _delay_from_sums(terms, x)
    delay = np.zeros(len(x))
    for root in factor(zero_tiny_terms(terms.tolist()))[0]:
        if root == DELAY or abs(abs(root) - 1) < PHASE_JUMP_TOLERANCE:
            delay += 1 if root == DELAY else 0.5
        else:
            delay -= (root * x / (1 - root * x)).real
    return delay


def _delay_from_sums(terms: Array, x: Array) -> Array:
    """Return the delay of a long polynomial by evaluating x p'(x) and p(x), without its roots."""

    def quotient(points: Array) -> Array:
        sides = terms * np.arange(len(terms)), terms
        slope, value = (log_polynomial(s, points, len(terms) <= MAX_HORNER_TERMS) for s in sides)
        with np.errstate(all="ignore"):
            values: Array = np.exp(slope - value)
        return values

    values = quotient(x)
    # Near a root on the unit circle, the quotient is large and imaginary, except for rounding
    # errors. Near a root that is only close to the circle, such as a comb filter's pole, it is
    # large and real.
    sizes = np.abs(values)
    resonant = (np.abs(values.real) > _MIN_REAL_SHARE * sizes) & (sizes < 1 / PHASE_JUMP_TOLERANCE)
    on_a_root = ~(resonant | (sizes < len(terms) + 1 / _ROOT_OFFSET))
    values[on_a_root] = quotient(x[on_a_root] * np.exp(2j * _ROOT_OFFSET))
    return values.real
