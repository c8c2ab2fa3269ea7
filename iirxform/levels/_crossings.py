"""Find where the magnitude of a filter crosses a level below its peak.

Frequencies are normalized, and go around the whole circle from -1 to 1. Magnitudes are natural
logarithms, so levels are in nepers.
"""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._interface import limits
from .._interface.types import Array
from .._numerics.evaluation import log_polynomial
from .._numerics.factoring import DELAY, factor
from .._numerics.response import log_factors
from .._numerics.roots import Factors, zero_tiny_terms
from .._numerics.tolerances import ROUNDOFF

#: Above this order, evaluating the coefficients is much faster than finding accurate roots.
_MAX_ORDER_TO_FACTOR = 128

# The uniform part of the grid has about this many points between DC and Nyquist.
_POINTS_PER_COEFFICIENT = 8
_MIN_POINTS = 256
#: Near a root, the grid's step is halved repeatedly, but not below this.
_MIN_STEP = 2.0**-44
#: The points around a root for each size of step, in steps.
_OFFSETS_FROM_ROOT = np.arange(-3, 4)

#: Each iteration of a search evaluates the magnitude at these fractions of its bracket.
_BRACKET_FRACTIONS = np.linspace(0, 1, 9)
_EXTREMUM_ITERATIONS = 14  # Each one makes the bracket 4 times narrower.
_CROSSING_ITERATIONS = 20  # Each one makes the bracket 8 times narrower.
#: No peak between two grid points is this many nepers higher than they are.
_MAX_HIDDEN_PEAK = 0.5

#: A ripple that passes the level by less than this (about 1e-5 dB) only touches it. Before they are
#: rounded, filter designs meet their specified ripple more closely than this.
_TOUCH_TOLERANCE = 1e-6
#: A ripple that passes the level by this fraction of the drop always crosses it, even if rounding
#: could have caused the ripple.
_MAX_TOUCH_FRACTION = 0.1
#: The relative error, for each coefficient, that is left by multiplying out a design's roots.
_COEFFICIENT_ERROR = 8 * ROUNDOFF

LogMagnitude = Callable[[Array], Array]


class Polynomial(NamedTuple):
    """A numerator or a denominator, with as many of its roots as were computed."""

    terms: Array
    roots: list[complex]
    #: The gain of the factored form, or None if the roots are missing or only approximate.
    gain: complex | None

    def log_magnitude(self, w: Array) -> Array:
        """Return the logarithm of the magnitude at the frequencies `w`."""
        x = np.exp(-1j * np.pi * w)
        if self.gain is not None:
            return log_factors(Factors(self.roots, [self.gain]), Factors([], []), x).real
        # Only a long denominator has approximate roots, and only it needs the extra precision.
        return log_polynomial(self.terms, x, refine=bool(self.roots)).real


def factor_numerator(terms: Array, has_pole_on_circle: bool) -> Polynomial:
    """Factor a numerator. A long one is factored only if a zero may have to cancel a pole."""
    max_order = limits.MAX_FACTOR_ORDER if has_pole_on_circle else _MAX_ORDER_TO_FACTOR
    if len(terms) - 1 > max_order:
        return Polynomial(terms, [], None)
    roots, gain = factor(zero_tiny_terms(terms.tolist()))
    return Polynomial(terms, _without_delays(roots), gain)


def factor_denominator(terms: Array) -> Polynomial:
    """Factor a denominator. The roots of a long one are only approximate."""
    if len(terms) - 1 > _MAX_ORDER_TO_FACTOR:
        return Polynomial(terms, np.roots(terms).astype(complex).tolist(), None)
    roots, gain = factor(terms.tolist())
    return Polynomial(terms, _without_delays(roots), gain)


def _without_delays(roots: list[complex]) -> list[complex]:
    """Drop the roots at the origin and at infinity, which do not affect the magnitude."""
    return [root for root in roots if root != 0 and root != DELAY]


def find_crossings(nums: list[Polynomial], dens: list[Polynomial], drop: float) -> Array:
    """Return the frequencies, unsorted, where the magnitude crosses `drop` below its peak."""

    def log_magnitude(w: Array) -> Array:
        num_total = np.sum([num.log_magnitude(w.ravel()) for num in nums], axis=0)
        den_total = np.sum([den.log_magnitude(w.ravel()) for den in dens], axis=0)
        values: Array = (num_total - den_total).reshape(w.shape)
        return values

    w = _frequency_grid(nums + dens)
    w, values = _add_extrema(log_magnitude, w, log_magnitude(w), drop)
    level = values.max() - drop

    # Rounding the coefficients moves both the ripples and the peak. Ignore the points that are
    # within that error of the level, so that a ripple that only touches it is not a crossing.
    error = _rounding_error_bound(nums + dens, w)
    tolerance = error + error[values.argmax()] + _TOUCH_TOLERANCE
    tolerance = np.minimum(tolerance, _MAX_TOUCH_FRACTION * min(drop, 1))
    is_clear = np.abs(values - level) > tolerance
    w, is_above = w[is_clear], values[is_clear] > level

    # Two neighbouring points on opposite sides of the level bracket a crossing.
    starts = np.flatnonzero(is_above != np.roll(is_above, -1))
    next_w = np.append(w[1:], w[:1] + 2)
    low, high = w[starts], next_w[starts]
    rows = np.arange(len(starts))
    for _ in range(_CROSSING_ITERATIONS):
        trials = _subdivide(low, high)
        has_crossed = (log_magnitude(trials) > level) != is_above[starts, None]
        has_crossed[:, 0] = False
        has_crossed[:, -1] = True
        first = has_crossed.argmax(axis=1)
        low, high = trials[rows, first - 1], trials[rows, first]
    crossings: Array = (low + high) / 2
    return crossings


def _subdivide(low: Array, high: Array) -> Array:
    """Return a row of equally spaced points for each bracket."""
    points: Array = low[:, None] + (high - low)[:, None] * _BRACKET_FRACTIONS
    return points


def _frequency_grid(polynomials: list[Polynomial]) -> Array:
    """Return a uniform grid, with finer and finer points around each root near the unit circle.

    Every point is a multiple of a power of two, so two points are either equal or well apart.
    """
    length = max(len(polynomial.terms) for polynomial in polynomials)
    exponent = max(_POINTS_PER_COEFFICIENT * length, _MIN_POINTS).bit_length() - 1
    points = [np.arange(-1, 1, 2.0**-exponent)]
    for root in {root for polynomial in polynomials for root in polynomial.roots}:
        width = max(abs(1 - abs(root)) / (4 * math.pi), _MIN_STEP)
        steps = 2.0 ** -np.arange(exponent + 1, 1 - math.log2(width))[:, None]
        nearest_multiples = np.round(cmath.phase(root) / math.pi / steps)
        points.append(((nearest_multiples + _OFFSETS_FROM_ROOT) * steps).ravel())
    return np.unique((np.concatenate(points) + 1) % 2 - 1)


def _add_extrema(
    log_magnitude: LogMagnitude, w: Array, values: Array, drop: float
) -> tuple[Array, Array]:
    """Add the maxima and minima between the grid points, except those far below the level."""
    before, after = np.roll(values, 1), np.roll(values, -1)
    is_maximum = (values > before) & (values >= after)
    is_minimum = (values < before) & (values <= after)
    is_high_enough = values > values.max() - drop - _MAX_HIDDEN_PEAK
    extrema = np.flatnonzero((is_maximum | is_minimum) & is_high_enough)
    signs = np.where(is_maximum[extrema], 1, -1)[:, None]

    # Each extremum is bracketed by its two neighbours on the circle.
    extended = np.concatenate([w[-1:] - 2, w, w[:1] + 2])
    low, high = extended[extrema], extended[extrema + 2]
    rows = np.arange(len(extrema))
    for _ in range(_EXTREMUM_ITERATIONS):
        trials = _subdivide(low, high)
        best = (signs * log_magnitude(trials)).argmax(axis=1)
        best = np.clip(best, 1, len(_BRACKET_FRACTIONS) - 2)
        low, high = trials[rows, best - 1], trials[rows, best + 1]
    new_w = ((low + high) / 2 + 1) % 2 - 1
    w, order = np.unique(np.append(w, new_w), return_index=True)
    return w, np.append(values, log_magnitude(new_w))[order]


def _rounding_error_bound(polynomials: list[Polynomial], w: Array) -> Array:
    """Return a bound on the relative change in magnitude from rounding the coefficients."""
    sensitivities = []
    with np.errstate(over="ignore"):
        for polynomial in polynomials:
            log_norm = np.log(np.abs(polynomial.terms).sum())
            condition = np.exp(log_norm - polynomial.log_magnitude(w))
            sensitivities.append(len(polynomial.terms) * condition)
        bound: Array = _COEFFICIENT_ERROR * np.sum(sensitivities, axis=0)
    return bound
