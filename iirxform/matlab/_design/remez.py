"""Find the minimax linear-phase FIR filter on a frequency grid, by the Remez exchange.

The method and the grid are those of McClellan and Parks (1973). Frequencies are normalized so that
1 is Nyquist. A free tap is one whose value does not follow from the filter's symmetry.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._interface.types import Array
from ..._numerics.evaluation import evaluate_polynomial

DEFAULT_DENSITY = 16  # Grid points per free tap, counted over the whole range from DC to Nyquist.
_MIN_POINTS_PER_TAP = 3  # The bands alone must contain this many grid points per free tap.
_FINE_GRID_FACTOR = 4  # A finished design is checked on a grid that is this many times as dense.
_MIN_FINE_POINTS = 32  # That grid has at least this many points in each band.
_MAX_ITERATIONS = 100
# The exchange stops when the peak error exceeds the error at the extremal points by less than this.
_CONVERGENCE_TOLERANCE = 1e-9
# A differentiator's band is a stopband if the amplitude at its upper edge is below this.
_STOPBAND_AMPLITUDE = 1e-4


class Specification(NamedTuple):
    """The checked arguments of a design."""

    order: int
    edges: Array
    amplitudes: Array
    weights: Array
    kind: str | None  #: 'hilbert' or 'differentiator' for antisymmetric taps, or else None.
    density: int

    @property
    def antisymmetric(self) -> bool:
        """Whether the taps are antisymmetric."""
        return self.kind is not None

    @property
    def offsets(self) -> Array:
        """The distance of each free tap from the center of the filter."""
        offsets = np.arange(self.order // 2 + 1) + self.order % 2 / 2
        return offsets[offsets > 0] if self.antisymmetric else offsets

    @property
    def has_zero_at_nyquist(self) -> bool:
        """Whether the symmetry forces the gain at Nyquist to be zero."""
        is_even = self.order % 2 == 0
        return is_even if self.antisymmetric else not is_even

    @property
    def standard_step(self) -> float:
        """The distance between grid points that follows from the density."""
        return 1 / (self.density * len(self.offsets))

    @property
    def step(self) -> float:
        """The distance between grid points. It is reduced if the bands would get too few points."""
        total_width = np.diff(self.edges)[::2].sum()
        density = max(self.density, math.ceil(_MIN_POINTS_PER_TAP / total_width))
        return 1 / (density * len(self.offsets))

    def amplitude_response(self, taps: Array, w: Array) -> Array:
        """Return the response without its delay, and without the factor j of antisymmetric taps."""
        response = evaluate_polynomial(taps, np.exp(-1j * np.pi * w), refine=False)
        response *= np.exp(0.5j * np.pi * w * self.order)
        return response.imag if self.antisymmetric else response.real


class Grid(NamedTuple):
    """The desired amplitude and the weight at each frequency of a grid."""

    spec: Specification
    w: Array
    desired: Array
    weight: Array

    def errors(self, taps: Array) -> Array:
        """Return the weighted error at each frequency."""
        errors: Array = self.weight * (self.desired - self.spec.amplitude_response(taps, self.w))
        return errors

    def max_error(self, taps: Array) -> float:
        """Return the largest magnitude of the weighted error."""
        return float(np.abs(self.errors(taps)).max())


def make_grid(spec: Specification, fine: bool = False) -> Grid:
    """Return the grid to design on, or with `fine`, the denser grid to check the result on."""
    step = spec.step
    bands = spec.edges.reshape(-1, 2)
    amplitudes = spec.amplitudes.reshape(-1, 2)
    parts = []
    for band, levels, weight in zip(bands, amplitudes, spec.weights, strict=True):
        low, high = band
        if spec.antisymmetric:  # The gain at DC is always zero, so the grid starts above DC.
            low = min(max(low, step), high)
        w = fine_frequencies(low, high, step) if fine else _stepped_frequencies(low, high, step)
        if spec.antisymmetric:
            w = w[w > 0]
        if spec.kind == "differentiator" and abs(levels[1]) >= _STOPBAND_AMPLITUDE:
            weights = weight / (w / 2)
        else:
            weights = np.full(len(w), weight)
        parts.append([w, np.interp(w, band, levels), weights])
    table = np.hstack(parts)
    w = table[0]
    if spec.has_zero_at_nyquist and w[-1] > 1 - step:
        table = table[:, w <= 1 - 2 * step] if fine else table[:, :-1]
    return Grid(spec, *table)


def _stepped_frequencies(low: float, high: float, step: float) -> Array:
    """Step up from the lower band edge, and move the last point to the upper band edge."""
    w = np.cumsum(np.append(low, np.full(int((high - low) / step) + 1, step)))
    frequencies: Array = np.unique(np.concatenate([[low, high], w[w <= high][:-1]]))
    return frequencies


def fine_frequencies(low: float, high: float, step: float) -> Array:
    """Return frequencies that show the response between the points of the design grid."""
    count = max(int(_FINE_GRID_FACTOR * (high - low) / step), _MIN_FINE_POINTS)
    return np.linspace(low, high, count)


def optimality_gap(grid: Grid, taps: Array) -> float:
    """Return a bound on how far the largest error is above that of the best filter of this order.

    By de la Vallee Poussin's theorem, if the error has enough peaks of alternating sign, then no
    filter can have a maximum error below the smallest of those peaks.
    """
    errors = grid.errors(taps)
    needed = len(grid.spec.offsets) + 1
    peaks = _alternating_peaks(errors, needed)
    lower_bound = np.abs(errors[peaks]).min() if len(peaks) >= needed else 0
    return float(np.abs(errors).max() - lower_bound)


def run_exchange(grid: Grid) -> Array:
    """Return the best taps that the Remez exchange finds."""
    spec = grid.spec
    needed = len(spec.offsets) + 1
    wave = np.sin if spec.antisymmetric else np.cos
    basis = wave(np.pi * np.outer(grid.w, spec.offsets)) * grid.weight[:, None]
    wanted = grid.desired * grid.weight
    signs = (-1.0) ** np.arange(needed)

    # Start from the least-squares filter. It is close to the answer, and its error already
    # alternates often enough.
    best = np.linalg.lstsq(basis, wanted, rcond=None)[0]
    errors = wanted - basis @ best
    best_error = np.abs(errors).max()
    peaks = _alternating_peaks(errors, needed)
    for _ in range(_MAX_ITERATIONS):
        if len(peaks) < needed:
            break
        *terms, ripple = np.linalg.solve(np.column_stack([basis[peaks], signs]), wanted[peaks])
        errors = wanted - basis @ terms
        max_error = np.abs(errors).max()
        if max_error < best_error:
            best, best_error = np.array(terms), max_error
        if max_error <= abs(ripple) * (1 + _CONVERGENCE_TOLERANCE):
            break
        previous_peaks, peaks = peaks, _alternating_peaks(errors, needed)
        if np.array_equal(peaks, previous_peaks):
            break

    half = np.append(best[::-1] / 2, np.zeros(spec.order + 1 - len(best)))
    taps: Array = half - half[::-1] if spec.antisymmetric else half + half[::-1]
    return taps


def _alternating_peaks(errors: Array, count: int) -> Array:
    """Return the indices of at most `count` of the largest errors that alternate in sign."""
    sizes = np.abs(errors)
    runs = np.split(np.arange(len(errors)), np.flatnonzero(np.diff(errors > 0)) + 1)
    peaks = [run[sizes[run].argmax()] for run in runs]
    while len(peaks) > count:
        smallest = int(sizes[peaks].argmin())
        if len(peaks) == count + 1 or smallest in (0, len(peaks) - 1):
            del peaks[0 if sizes[peaks[0]] < sizes[peaks[-1]] else -1]
        # The two neighbors of the smallest peak have the same sign, so the smaller one goes too.
        elif sizes[peaks[smallest - 1]] < sizes[peaks[smallest + 1]]:
            del peaks[smallest - 1 : smallest + 1]
        else:
            del peaks[smallest : smallest + 2]
    return np.array(peaks)
