"""Frequency responses that are accurate enough to measure a filter's error.

The responses are complex logarithms, so that no product overflows at any filter order.
"""

import cmath
import math
import sys
from collections.abc import Callable, Iterable
from functools import lru_cache
from operator import lt

import numpy as np

from .._interface.types import Array, Cascade
from .evaluation import MAX_HORNER_TERMS, log_polynomial
from .factoring import DELAY
from .roots import Factors

# The offsets of the grid points from a pole's frequency, in half-widths of its resonance.
_OFFSETS = np.array([-4, -2, -1, -0.4, 0, 0.4, 1, 2, 4])
# Only this many of the sharpest poles get their own points, which keeps the time linear.
_MAX_SAMPLED_POLES = 256
# Evenly spaced points sample the broad features of a response.
_EVEN_POINTS = 128
_POINTS_PER_POLE = 4
_MAX_EVEN_POINTS = 2048
# The analog grid extends beyond the poles by this factor, and has this many points on each side.
_ANALOG_RANGE = 100
_ANALOG_POINTS = 64
# Points stay this many radians from a pole on the circle. Closer to it, any shift of the pole is a
# large error.
_MARGINAL_POLE_GAP = 0.05
# The product of this many factors does not underflow, if each is at least one rounding error.
_BLOCK = 16
# This fraction of a step moves the even points away from round frequencies, where zeros often lie.
_GRID_OFFSET = 0.3
_SQRT2 = math.sqrt(2)
#: For a real filter, a point further than this on one side of the real axis can be skipped, because
#: its conjugate gives the same magnitude.
REAL_AXIS_MARGIN = 1e-3
# A denominator this small, relative to its coefficients, amplifies the numerator's error.
_SMALL_DENOMINATOR = 1e-4

#: A function that takes points x, and returns the logarithm of a response at those points.
Response = Callable[[Array], Array]


def log_cascade(sections: Iterable[tuple[Array, Array]], x: Array) -> Array:
    """Return the logarithm of the product of b(x) / a(x) over the sections."""
    total = np.zeros(x.shape, complex)
    with np.errstate(invalid="ignore", over="ignore"):
        for b, a in sections:
            den = log_polynomial(a, x)
            total += log_polynomial(b, x, needs_refining(b, a, np.exp(den.real))) - den
    return total


def evaluate_with_error(sections: Cascade, w: Array, is_analog: bool) -> tuple[Array, Array]:
    """Return a filter's response, and the error that rounding its coefficients can cause."""
    x = 1j * w if is_analog else np.exp(-1j * w)
    h = np.exp(log_cascade(sections, x))
    condition = np.zeros(len(w))
    for terms in (terms for section in sections for terms in section):
        size = np.abs(np.polyval(terms[::-1], x))
        bound = np.polyval(np.abs(terms[::-1]), np.abs(x))
        condition += np.minimum(np.finfo(float).eps * bound / size, 1)
    return h, np.nan_to_num(np.abs(h) * condition)


def needs_refining(b: Array, a: Array, den_sizes: Array) -> Array | bool:
    """Return where b needs full accuracy: everywhere, or for a long b only where a is small."""
    return len(b) <= MAX_HORNER_TERMS or den_sizes < _SMALL_DENOMINATOR * np.abs(a).sum()


def log_factors(zeros: Factors, poles: Factors, x: Array) -> Array:
    """Return the logarithm of a filter's response, computed from its roots."""
    with np.errstate(all="ignore"):
        logs: Array = _log_product(zeros, x) - _log_product(poles, x)
    return logs


def _log_product(side: Factors, x: Array) -> Array:
    """Return the logarithm of a product of factors.

    The factors are multiplied in blocks, because one logarithm takes as long as dozens of products.
    """
    roots = np.array([root for root in side.roots if root != DELAY], complex)
    large = np.abs(roots) > 2  # 1 - r x is then written -r (x - 1 / r).
    gains = np.append(np.array(side.gains, complex), -roots[large])
    total = np.full(x.shape, np.log(gains).sum())
    if len(roots) < len(side.roots):
        total += (len(side.roots) - len(roots)) * np.log(x)
    firsts, seconds = np.where(large, -1 / roots, 1), np.where(large, 1, -roots)
    phase = np.ones(x.shape, complex)
    for k in range(0, len(roots), _BLOCK):
        block = np.multiply.outer(seconds[k : k + _BLOCK], x)
        block += firsts[k : k + _BLOCK, None]
        product = block.prod(axis=0)
        size = np.abs(product)
        total.real += np.log(size)
        phase *= product * (1 / np.where(size, size, 1))
    total.imag += np.angle(phase)
    return total


def min_distance_product(roots: list[complex], real: bool) -> float:
    """Return a lower bound on the product of abs(z - root), for z on the unit circle.

    The logarithm of each factor is concave in the angle of z, except near the factor's own root.
    There, the factor is within a ratio of sqrt(2) of a function whose logarithm is concave. The
    minimum of the product is therefore close to its value at the angle of one of the roots.
    """
    reaches = [_SQRT2 * (1 - abs(root)) for root in roots]
    least, near = math.inf, 0
    for own in roots:
        if not real or own.imag > -REAL_AXIS_MARGIN:
            z = cmath.rect(1, cmath.phase(own))
            distances = [*map(abs, map(z.__sub__, roots))]
            least = min(least, math.prod(distances))
            near = max(near, sum(map(lt, distances, reaches)))
    return float(least / _SQRT2 ** min(len(roots), 2 * near))


def sample_resonances(centres: Array, widths: Array) -> Array:
    """Return frequencies that sample each resonance."""
    points: Array = centres[:, None] + widths[:, None] * _OFFSETS
    return points.ravel()


def circle_grid(poles: list[complex]) -> Array:
    """Return points x on the unit circle, which are densest where poles make the response sharp."""
    distinct = np.array(list(dict.fromkeys(p for p in poles if p and p != DELAY)), complex)
    widths = np.abs(1 - np.abs(distinct))
    if len(distinct) > _MAX_SAMPLED_POLES:
        sharpest = np.argsort(widths)[:_MAX_SAMPLED_POLES]
        distinct, widths = distinct[sharpest], widths[sharpest]
    near = np.exp(-1j * sample_resonances(np.arctan2(distinct.imag, distinct.real), widths))
    count = min(_EVEN_POINTS + _POINTS_PER_POLE * len(poles), _MAX_EVEN_POINTS)
    return np.concatenate([near, _even_points(count)])


@lru_cache(maxsize=64)
def _even_points(count: int) -> Array:
    x: Array = np.exp(-1j * (2 * np.pi * (np.arange(count) + _GRID_OFFSET) / count))
    return x


def axis_grid(poles: list[complex]) -> Array:
    """Return analog frequencies, which are densest where poles make the response sharp."""
    points = np.array(poles)
    least = max(np.abs(points).min() / _ANALOG_RANGE, sys.float_info.min)
    spread = np.geomspace(least, np.abs(points).max() * _ANALOG_RANGE, _ANALOG_POINTS)
    return np.concatenate([sample_resonances(points.imag, points.real), spread, -spread])


def away_from_poles(poles: list[complex], x: Array) -> Array:
    """Return a mask of the points that are not close to any of these poles on the unit circle."""
    clear = np.ones(len(x), bool)
    for pole in set(np.round(poles, 3).tolist()):
        clear &= np.abs(1 - pole * x) > _MARGINAL_POLE_GAP
    return clear


def relative_error(found: Array, truth: Array, peak: float = -np.inf) -> float:
    """Return the largest difference between two responses, divided by the true peak gain.

    The two responses are logarithms. `peak` is the logarithm of a known lower bound on the peak
    gain.
    """
    usable = truth.real < np.inf
    found, truth = found[usable], truth[usable]
    peak = truth.real.max(initial=peak)
    if peak == -np.inf:
        return 0.0 if (found.real == peak).all() else np.inf
    with np.errstate(all="ignore"):
        error = np.abs(np.exp(found - peak) - np.exp(truth - peak)).max(initial=0)
    return np.inf if np.isnan(error) else float(error)
