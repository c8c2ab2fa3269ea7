"""The minimax linear-phase FIR filter on a grid, by Remez's exchange.

The method and the grid are those of McClellan and Parks (1973).
"""

import math
from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.evaluation import evaluate_polynomial

DENSITY = 16  # Grid points for each free tap, over the whole axis.
_LEAST_POINTS = 3  # The same, within the bands.
_FINER, _FINE_POINTS = (
    4,
    32,
)  # A design is judged on so many times its points, and that many a band.
_ROUNDS = 100
_LEVEL = 1e-9  # The error is level once its peak is this near the reference's.
_SLOPED = 1e-4  # A differentiator's band is a stopband if its amplitude ends under this.


class Request(NamedTuple):
    """A design's arguments. Frequencies are fractions of Nyquist."""

    order: int
    edges: Array
    amplitudes: Array
    weights: Array
    kind: str | None  #: 'hilbert' or 'differentiator', whose taps are antisymmetric.
    density: int

    @property
    def offsets(self) -> Array:
        """The free taps' distances from the middle."""
        offsets = np.arange(self.order // 2 + 1) + self.order % 2 / 2
        return offsets[offsets > 0] if self.kind else offsets

    @property
    def stops_nyquist(self) -> bool:
        """Whether the symmetry puts a zero at Nyquist, whatever the taps are."""
        return bool(self.order % 2) != bool(self.kind)

    @property
    def step(self) -> float:
        """The grid's step. It is finer only if the bands would hold too few points otherwise."""
        covered = np.diff(self.edges)[::2].sum()
        return 1 / (max(self.density, math.ceil(_LEAST_POINTS / covered)) * len(self.offsets))

    def amplitude(self, taps: Array, w: Array) -> Array:
        """Give the response without its delay, and without the j of antisymmetric taps."""
        centred = evaluate_polynomial(taps, np.exp(-1j * np.pi * w), refine=False)
        centred *= np.exp(0.5j * np.pi * w * self.order)
        return centred.imag if self.kind else centred.real


class Target(NamedTuple):
    """What the amplitude should be, on a grid."""

    request: Request
    w: Array
    desired: Array
    weight: Array

    def errors(self, taps: Array) -> Array:
        """Give the weighted error."""
        errors: Array = self.weight * (self.desired - self.request.amplitude(taps, self.w))
        return errors

    def largest(self, taps: Array) -> float:
        """Give its largest size."""
        return float(np.abs(self.errors(taps)).max())


def target(request: Request, fine: bool = False) -> Target:
    """Step through each band from its lower edge, and move the last point to its upper edge."""
    step, parts = request.step, []
    bands, amplitudes = request.edges.reshape(-1, 2), request.amplitudes.reshape(-1, 2)
    for band, levels, weight in zip(bands, amplitudes, request.weights, strict=True):
        start = min(max(band[0], step), band[1]) if request.kind else band[0]
        if fine:
            w = fine_grid(start, band[1], step)
        else:
            w = np.cumsum(np.append(start, np.full(int((band[1] - start) / step) + 1, step)))
            w = np.unique(np.concatenate([[start, band[1]], w[w <= band[1]][:-1]]))
        w = w[w > 0] if request.kind else w
        relative = request.kind == "differentiator" and abs(levels[1]) >= _SLOPED
        weights = weight / (w / 2) if relative else np.full(len(w), weight)
        parts.append([w, np.interp(w, band, levels), weights])
    grid = np.hstack(parts)
    if request.stops_nyquist and grid[0, -1] > 1 - step:
        grid = grid[:, grid[0] <= 1 - 2 * step] if fine else grid[:, :-1]
    return Target(request, *grid)


def fine_grid(low: float, high: float, step: float) -> Array:
    """Give frequencies that show what happens between a design's own."""
    return np.linspace(low, high, max(int(_FINER * (high - low) / step), _FINE_POINTS))


def excess(goal: Target, taps: Array) -> float:
    """Bound how far the largest error is above the least that any filter of this order has.

    By de la Vallee Poussin's theorem, none does better than the smallest of enough
    alternating peaks.
    """
    errors, count = goal.errors(taps), len(goal.request.offsets)
    peaks = _alternating(errors, count + 1)
    floor = np.abs(errors[peaks]).min() if len(peaks) > count else 0
    return float(np.abs(errors).max() - floor)


def minimax(goal: Target) -> Array:
    """Give the best taps found."""
    request, offsets = goal.request, goal.request.offsets
    count, wave = len(offsets), np.sin if request.kind else np.cos
    basis = wave(np.pi * np.outer(goal.w, offsets)) * goal.weight[:, None]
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
    half = np.append(best[::-1] / 2, np.zeros(request.order + 1 - count))
    taps: Array = half - half[::-1] if request.kind else half + half[::-1]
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
