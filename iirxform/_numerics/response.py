"""Frequency responses that can be trusted to judge a filter.

They are complex logarithms, so that no product overflows however high the order is.
"""

import cmath
import math
import sys
from collections.abc import Callable, Iterable
from functools import lru_cache
from operator import lt

import numpy as np

from .._interface.types import Array
from .evaluation import MAX_HORNER_TERMS, log_polynomial
from .factoring import DELAY
from .roots import Factors

_OFFSETS = np.array([-4, -2, -1, -0.4, 0, 0.4, 1, 2, 4])  # From a pole, in its half-widths.
_MOST_POLES = 256  # Only the sharpest get points of their own, which keeps the cost linear.
_EVEN_POINTS, _POINTS_PER_POLE, _MOST_EVEN_POINTS = 128, 4, 2048  # For the broad features.
_REACH, _SPREAD = 100, 64  # The analog grid: how far past the poles, and how many points.
_KEEP_OFF = 0.05  # Radians from a pole on the circle; nearer, any shift is a large error.
_BLOCK = 16  # So many factors, each a rounding or more from zero, do not underflow.
_STAGGER = 0.3  # Of a step: keeps even points off the round frequencies, where zeros lie.
_SQRT2 = math.sqrt(2)
REAL_AXIS_MARGIN = (
    1e-3  # For a real filter, what lies further on one side of the axis has a mirror image.
)
_AMPLIFIED = 1e-4  # A denominator this small beside its terms magnifies a numerator's error.

#: Takes points x; gives a response's logarithm there.
Response = Callable[[Array], Array]


def log_cascade(sections: Iterable[tuple[Array, Array]], x: Array) -> Array:
    """Evaluate the product of b(x) / a(x) over sections."""
    total = np.zeros(x.shape, complex)
    with np.errstate(invalid="ignore", over="ignore"):
        for b, a in sections:
            den = log_polynomial(a, x)
            total += log_polynomial(b, x, needs_refining(b, a, np.exp(den.real))) - den
    return total


def needs_refining(b: Array, a: Array, den_sizes: Array) -> Array | bool:
    """Tell where b's cancellation is worth undoing: for a long b, where 1 / a magnifies it."""
    return len(b) <= MAX_HORNER_TERMS or den_sizes < _AMPLIFIED * np.abs(a).sum()


def log_factors(zeros: Factors, poles: Factors, x: Array) -> Array:
    """Evaluate a filter from its roots."""
    with np.errstate(all="ignore"):
        logs: Array = _log_product(zeros, x) - _log_product(poles, x)
    return logs


def _log_product(side: Factors, x: Array) -> Array:
    """Multiply in blocks, since a logarithm costs as much as dozens of products."""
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
    """Bound from below the product of abs(z - root), for z on the unit circle.

    A factor's logarithm is concave in the angle, except near its own root, where a concave
    function comes within sqrt(2) of it. So the product is about least at one of the roots' angles.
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


def around(centres: Array, widths: Array) -> Array:
    """Give frequencies that sample each resonance."""
    points: Array = centres[:, None] + widths[:, None] * _OFFSETS
    return points.ravel()


def circle_grid(poles: list[complex]) -> Array:
    """Give points x round the unit circle, crowded where poles make the response sharp."""
    distinct = np.array(list(dict.fromkeys(p for p in poles if p and p != DELAY)), complex)
    widths = np.abs(1 - np.abs(distinct))
    if len(distinct) > _MOST_POLES:
        sharpest = np.argsort(widths)[:_MOST_POLES]
        distinct, widths = distinct[sharpest], widths[sharpest]
    near = np.exp(-1j * around(np.arctan2(distinct.imag, distinct.real), widths))
    count = min(_EVEN_POINTS + _POINTS_PER_POLE * len(poles), _MOST_EVEN_POINTS)
    return np.concatenate([near, _even_points(count)])


@lru_cache(maxsize=64)
def _even_points(count: int) -> Array:
    x: Array = np.exp(-1j * (2 * np.pi * (np.arange(count) + _STAGGER) / count))
    return x


def axis_grid(poles: list[complex]) -> Array:
    """Give analog frequencies, crowded likewise."""
    points = np.array(poles)
    least = max(np.abs(points).min() / _REACH, sys.float_info.min)
    spread = np.geomspace(least, np.abs(points).max() * _REACH, _SPREAD)
    return np.concatenate([around(points.imag, points.real), spread, -spread])


def away_from_poles(poles: list[complex], x: Array) -> Array:
    """Tell which points are away from these poles on the circle."""
    clear = np.ones(len(x), bool)
    for pole in set(np.round(poles, 3).tolist()):
        clear &= np.abs(1 - pole * x) > _KEEP_OFF
    return clear


def relative_error(found: Array, truth: Array, peak: float = -np.inf) -> float:
    """Give the largest difference of two responses over the true one's peak; all are logs."""
    usable = truth.real < np.inf
    found, truth = found[usable], truth[usable]
    peak = truth.real.max(initial=peak)
    if peak == -np.inf:
        return 0.0 if (found.real == peak).all() else np.inf
    with np.errstate(all="ignore"):
        error = np.abs(np.exp(found - peak) - np.exp(truth - peak)).max(initial=0)
    return np.inf if np.isnan(error) else float(error)
