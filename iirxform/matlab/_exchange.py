"""The minimax linear-phase FIR filter on a grid, by Remez's exchange (Parks and McClellan)."""

import math
from typing import NamedTuple

import numpy as np

from .._interface.types import Array

DENSITY = 16  # Grid points for each cosine, over the whole axis.
_LEAST_POINTS = 3  # The same, within the bands.
_ROUNDS = 100
_LEVEL = 1e-9  # The error is level once its peak is this near the reference's.


class Target(NamedTuple):
    """What the zero-phase response should be, on the grid. Frequencies are fractions of Nyquist."""

    w: Array
    desired: Array
    weight: Array
    density: int

    def errors(self, taps: Array) -> Array:
        """Give the weighted error of symmetric taps."""
        delayed = np.polyval(taps, np.exp(-1j * np.pi * self.w))
        amplitude = (delayed * np.exp(0.5j * np.pi * self.w * (len(taps) - 1))).real
        errors: Array = self.weight * (self.desired - amplitude)
        return errors


def cosines(order: int) -> int:
    """Give the number of free taps."""
    return order // 2 + 1


def target(order: int, edges: Array, amplitudes: Array, weights: Array) -> Target:
    """Step through each band from its lower edge, and move the last point to its upper edge.

    The steps are finer only if the bands would otherwise hold too few points to fix the taps.
    """
    covered = np.diff(edges)[::2].sum()
    density = max(DENSITY, math.ceil(_LEAST_POINTS / covered))
    step, bands = 1 / (density * cosines(order)), []
    for band, levels, weight in zip(
        edges.reshape(-1, 2), amplitudes.reshape(-1, 2), weights, strict=True
    ):
        w = np.cumsum(np.append(band[0], np.full(int(np.ptp(band) / step) + 1, step)))
        w = w[w <= band[1]]
        w = np.unique(np.concatenate([band, w[:-1]]))
        bands.append([w, np.interp(w, band, levels), np.full(len(w), weight)])
    grid = np.hstack(bands)
    # An even number of taps has a zero at Nyquist, whatever they are.
    w, desired, weight = grid[:, :-1] if order % 2 and grid[0, -1] > 1 - step else grid
    return Target(w, desired, weight, density)


def excess(order: int, errors: Array) -> float:
    """Bound how far the largest error is above the least that any filter of this order has.

    By de la Vallee Poussin's theorem, none does better than the smallest of enough
    alternating peaks.
    """
    peaks = _alternating(errors, cosines(order) + 1)
    floor = np.abs(errors[peaks]).min() if len(peaks) > cosines(order) else 0
    return float(np.abs(errors).max() - floor)


def minimax(order: int, goal: Target) -> Array:
    """Give the best taps found."""
    count = cosines(order)
    offsets = np.arange(count) + order % 2 / 2
    basis = np.cos(np.pi * np.outer(goal.w, offsets)) * goal.weight[:, None]
    wanted, signs = goal.desired * goal.weight, (-1.0) ** np.arange(count + 1)
    # The least-squares error alternates often enough to start from, and is near the answer.
    best = np.linalg.lstsq(basis, wanted, rcond=None)[0]
    errors = wanted - basis @ best
    least = np.abs(errors).max()
    for _ in range(_ROUNDS):
        peaks = _alternating(errors, count + 1)
        if len(peaks) <= count:
            break
        *terms, level = np.linalg.solve(np.column_stack([basis[peaks], signs]), wanted[peaks])
        errors = wanted - basis @ terms
        largest = np.abs(errors).max()
        if largest < least:
            best, least = np.array(terms), largest
        if largest <= abs(level) * (1 + _LEVEL) or np.array_equal(
            peaks, _alternating(errors, count + 1)
        ):
            break
    halves = [best[::-1], best] if order % 2 else [best[:0:-1], 2 * best[:1], best[1:]]
    taps: Array = np.concatenate(halves) / 2
    return taps


def _alternating(errors: Array, count: int) -> Array:
    """Give the places of up to `count` of the largest errors that alternate in sign."""
    sizes = np.abs(errors)
    runs = np.split(np.arange(len(errors)), np.flatnonzero(np.diff(errors > 0)) + 1)
    peaks = [run[sizes[run].argmax()] for run in runs]
    while len(peaks) > count:
        k = int(sizes[peaks].argmin())
        if len(peaks) == count + 1 or k in (0, len(peaks) - 1):
            del peaks[0 if sizes[peaks[0]] < sizes[peaks[-1]] else -1]
        else:  # Its neighbours now have one sign, so the smaller goes too.
            first = k - 1 if sizes[peaks[k - 1]] < sizes[peaks[k + 1]] else k
            del peaks[first : first + 2]
    return np.array(peaks)
