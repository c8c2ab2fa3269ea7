"""Group delay that stays accurate beside a root, and takes its limit on one."""

import numpy as np

from .._interface.types import Array
from .arrays import scale_to_unit, trim_trailing_zeros
from .evaluation import MAX_HORNER_TERMS, log_polynomial
from .factoring import DELAY, factor
from .roots import zero_tiny_terms
from .symmetry import measure_symmetry
from .tolerances import PHASE_JUMP_TOLERANCE, ROUNDED_SYMMETRY_TOLERANCE

MAX_FACTORED_TERMS = 257  # A longer polynomial's roots take too long to find for this.
_ASIDE = 1e-6  # Radians: so far from a root, the quotient of two sums still has four digits.
_REAL_SHARE = 1e-3  # Of that quotient: more than rounding leaves in its real part.


def group_delay(sections: list[tuple[Array, Array]], x: Array) -> Array:
    """Give the delay in samples, at points on the circle."""
    delay = np.zeros(len(x))
    for b, a in sections:
        delay += _delay(trim_trailing_zeros(b), x, numerator=True) - _delay(
            trim_trailing_zeros(a), x, numerator=False
        )
    return delay


def _delay(terms: Array, x: Array, numerator: bool) -> Array:
    """Give the real part of x p'(x) / p(x)."""
    terms = scale_to_unit(terms)
    # Linear phase is seen in the terms, where rounding would scatter a multiple root.
    if (
        numerator
        and (shape := measure_symmetry(terms, any_phase=True)).error < ROUNDED_SYMMETRY_TOLERANCE
    ):
        return np.full(len(x), shape.centre)
    if len(terms) > MAX_FACTORED_TERMS:
        return _from_sums(terms, x)
    delay = np.zeros(len(x))
    for root in factor(zero_tiny_terms(terms.tolist()))[0]:
        if root == DELAY or abs(abs(root) - 1) < PHASE_JUMP_TOLERANCE:
            delay += 1 if root == DELAY else 0.5
        else:
            delay -= (root * x / (1 - root * x)).real
    return delay


def _from_sums(terms: Array, x: Array) -> Array:
    def quotient(points: Array) -> Array:
        sides = terms * np.arange(len(terms)), terms
        slope, value = (log_polynomial(s, points, len(terms) <= MAX_HORNER_TERMS) for s in sides)
        with np.errstate(all="ignore"):
            values: Array = np.exp(slope - value)
        return values

    values = quotient(x)
    # Beside a root on the circle the quotient is large and imaginary, but for its rounding.
    # Beside one that is only near the circle, as a comb's poles are, it is large and real.
    sizes = np.abs(values)
    resonant = (np.abs(values.real) > _REAL_SHARE * sizes) & (sizes < 1 / PHASE_JUMP_TOLERANCE)
    on_a_root = ~(resonant | (sizes < len(terms) + 1 / _ASIDE))
    values[on_a_root] = quotient(x[on_a_root] * np.exp(2j * _ASIDE))
    return values.real
