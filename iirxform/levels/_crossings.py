"""Find where a filter's magnitude crosses a level below its peak.

Frequencies go round the circle from -1 to 1, and magnitudes are natural logarithms.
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

_FACTORED = 128  # Beyond this order, Horner's rule in floats is far quicker than exact roots.
_POINTS_PER_ORDER, _LEAST_POINTS = 8, 256  # Of the even grid.
_FINEST = 44  # The grid closes in on a root by halves, down to 2 to minus this.
_BESIDE = np.arange(-3, 4)  # The steps taken either side of it, at each scale.
_FRACTIONS = np.linspace(0, 1, 9)  # Of a bracket, at each step of a search.
_EXTREMUM_STEPS, _CROSSING_STEPS = 14, 20  # These shrink a bracket 4 and 8 times each.
_HIDDEN = 0.5  # Nepers: no peak between grid points rises this far above them.
_TOUCH = 1e-6  # 1e-5 dB: designs meet their ripple better than this, before they are rounded.
_TERM_ROUNDING = 8 * ROUNDOFF  # For each term, what multiplying out a design's roots leaves.
_MOST_TOUCH = 0.1  # Of the drop: a deeper ripple counts, even if rounding could have made it.

Curve = Callable[[Array], Array]


class Side(NamedTuple):
    """A numerator or a denominator."""

    terms: Array
    roots: list[complex]  #: As far as they are known.
    gain: complex | None  #: If the roots are exact, and stand for the terms.

    def at(self, w: Array) -> Array:
        """Give the magnitude."""
        x = np.exp(-1j * np.pi * w)
        if self.gain is not None:
            return log_factors(Factors(self.roots, [self.gain]), Factors([], []), x).real
        return log_polynomial(self.terms, x, refine=bool(self.roots)).real  # Only poles need it.


def side(terms: Array, poles: bool, cancels: bool = False) -> Side:
    """Factor a polynomial. A long one's zeros matter only if one `cancels` a pole on the circle."""
    if len(terms) - 1 <= (limits.MAX_FACTOR_ORDER if cancels else _FACTORED):
        roots, gain = factor(terms.tolist() if poles else zero_tiny_terms(terms.tolist()))
        return Side(terms, [root for root in roots if root and root != DELAY], gain)
    return Side(terms, np.roots(terms).astype(complex).tolist() if poles else [], None)


def crossings(nums: list[Side], dens: list[Side], drop: float) -> Array:
    """Give the frequencies, in no order, where the magnitude passes from one side to the other."""

    def curve(w: Array) -> Array:
        flat = w.ravel()
        logs = np.sum([s.at(flat) for s in nums], 0) - np.sum([s.at(flat) for s in dens], 0)
        values: Array = logs.reshape(w.shape)
        return values

    w = _grid(nums + dens)
    w, values = _with_extrema(curve, w, curve(w), drop)
    level = values.max() - drop
    # Rounding the terms moves the ripples and the peak, so within that a ripple only touches.
    error_bound = _error_bound(nums + dens, w)
    error_bound = np.minimum(
        error_bound + error_bound[values.argmax()] + _TOUCH, _MOST_TOUCH * min(drop, 1)
    )
    clear = np.abs(values - level) > error_bound
    w, exceeds = w[clear], values[clear] > level
    starts = np.flatnonzero(exceeds != np.roll(exceeds, -1))
    low, high, rows = w[starts], np.append(w[1:], w[:1] + 2)[starts], np.arange(len(starts))
    for _ in range(_CROSSING_STEPS):
        trials = low[:, None] + (high - low)[:, None] * _FRACTIONS
        passed = (curve(trials) > level) != exceeds[starts, None]
        passed[:, 0], passed[:, -1] = False, True
        first = passed.argmax(axis=1)
        low, high = trials[rows, first - 1], trials[rows, first]
    found: Array = (low + high) / 2
    return found


def _grid(sides: list[Side]) -> Array:
    """Give even points, and ever finer ones about each root near the circle.

    All are multiples of powers of two, so two points are either the same or well apart.
    """
    order = max(len(s.terms) for s in sides)
    coarsest = max(_POINTS_PER_ORDER * order, _LEAST_POINTS).bit_length() - 1
    points = [np.arange(-1, 1, 2.0**-coarsest)]
    for root in {root for s in sides for root in s.roots}:
        width = max(abs(1 - abs(root)) / (4 * math.pi), 2.0**-_FINEST)
        steps = 2.0 ** -np.arange(coarsest + 1, 1 - math.log2(width))[:, None]
        points.append(((np.round(cmath.phase(root) / math.pi / steps) + _BESIDE) * steps).ravel())
    return np.unique((np.concatenate(points) + 1) % 2 - 1)


def _with_extrema(curve: Curve, w: Array, values: Array, drop: float) -> tuple[Array, Array]:
    """Add the maxima and minima that lie between points, where they could matter."""
    before, after = np.roll(values, 1), np.roll(values, -1)
    rises, dips = (values > before) & (values >= after), (values < before) & (values <= after)
    extrema = np.flatnonzero((rises | dips) & (values > values.max() - drop - _HIDDEN))
    signs, rows = np.where(rises[extrema], 1, -1)[:, None], np.arange(len(extrema))
    around = np.concatenate([w[-1:] - 2, w, w[:1] + 2])
    low, high = around[extrema], around[extrema + 2]
    for _ in range(_EXTREMUM_STEPS):
        trials = low[:, None] + (high - low)[:, None] * _FRACTIONS
        best = np.clip((signs * curve(trials)).argmax(axis=1), 1, len(_FRACTIONS) - 2)
        low, high = trials[rows, best - 1], trials[rows, best + 1]
    found = ((low + high) / 2 + 1) % 2 - 1
    w, first = np.unique(np.append(w, found), return_index=True)
    return w, np.append(values, curve(found))[first]


def _error_bound(sides: list[Side], w: Array) -> Array:
    """Bound how far rounding the terms moves the magnitude."""
    with np.errstate(over="ignore"):
        shares = [len(s.terms) * np.exp(np.log(np.abs(s.terms).sum()) - s.at(w)) for s in sides]
        total: Array = _TERM_ROUNDING * np.sum(shares, axis=0)
    return total
