"""The numbers behind the plots: the roots and the frequency response of a filter."""

from functools import cached_property

import numpy as np

from .._checks.filtering import order_for_low_noise
from .._filters.representations import DigitalFilter
from .._interface.types import Array, Cascade
from .._numerics.delay import MAX_FACTORED_TERMS
from .._numerics.evaluation import MAX_HORNER_TERMS, log_polynomial
from .._numerics.response import log_cascade
from .._numerics.tolerances import PHASE_JUMP_TOLERANCE

# The grid of frequencies has this many uniform intervals between DC and Nyquist.
_MIN_INTERVALS = 1024
_MAX_INTERVALS = 16384
_INTERVALS_PER_TAP = 8
#: A root this close to the unit circle makes a sharp peak or notch, which gets extra points.
_SHARP_ROOT_DISTANCE = 0.1
#: The offsets of the extra points from the root, as multiples of the width of the peak or notch.
_RELATIVE_OFFSETS = np.geomspace(0.05, 3000, 48)
_MAX_OFFSET = 0.02  # Further from a root than this, the uniform grid is fine enough.
_WIDTH_ON_CIRCLE = 1e-6  # The width that is used for a root on the circle, which has no width.

_CLIP_DB = 400  # An exact zero is drawn at least this far below the peak, instead of at -inf.
_NOISE_FLOOR_DB = 200  # A sidelobe this far below the peak is only rounding noise.
_MAX_NOTCH_DB = 160  # A notch that is deeper than this does not widen the axis.

#: A root this close to DC is at DC. Rounding separates a double root at DC by less than this.
_DC_TOLERANCE = 1e-8
#: A polynomial that is this small, relative to its coefficients, has only rounding error as its
#: phase. A phase that is this close to the lower end of its range is moved to the upper end.
_PHASE_NOISE = 1e-10


class FilterResponse:
    """The response of a filter. All frequencies are normalized."""

    def __init__(self, digital_filter: DigitalFilter) -> None:
        self.filter, self.sections = digital_filter, digital_filter.sections
        self.real = digital_filter.is_real()
        self.numerator_length = max(len(b) for b, _ in self.sections)

    @cached_property
    def short_numerator_zeros(self) -> list[complex]:
        """The zeros that are quick to find. They guide the grid and the axis limits."""
        return self.filter.find_zeros(MAX_FACTORED_TERMS)

    def sections_for_filtering(self) -> Cascade:
        """Return sections that can filter a signal in turn, with little rounding noise."""
        return order_for_low_noise(self.filter.sections_for_filtering())

    def lowest_corner(self) -> float:
        """Return the lowest frequency at which a root that is not at DC bends the response."""
        pole_corners = np.abs(1 - np.array(self.filter.all_poles, complex)) / np.pi
        zero_corners = np.abs(1 - np.array(self.short_numerator_zeros, complex)) / np.pi
        # Rounding scatters a multiple zero at DC. Its false corners are where there is no phase.
        zero_corners = self.frequencies_with_phase(2 * zero_corners[zero_corners < 1]) / 2
        corners = np.append(pole_corners, zero_corners)
        lowest = corners[corners > _DC_TOLERANCE].min(initial=1)
        return min(float(lowest), 2 / self.numerator_length)

    def frequency_grid(self, whole_circle: bool) -> Array:
        """Return a uniform grid, with extra points around each root near the unit circle."""
        intervals = max(_MIN_INTERVALS, _INTERVALS_PER_TAP * self.numerator_length)
        uniform = np.linspace(-1, 1, 2 * min(intervals, _MAX_INTERVALS) + 1)
        roots = np.array(self.filter.all_poles + self.short_numerator_zeros, complex)
        roots = roots[np.abs(np.abs(roots) - 1) < _SHARP_ROOT_DISTANCE]
        roots = np.unique(roots.round(14))[:, None]
        centres = np.angle(roots) / np.pi
        widths = np.abs(1 - np.abs(roots)) / np.pi
        widths = np.where(widths > PHASE_JUMP_TOLERANCE, widths, _WIDTH_ON_CIRCLE)
        offsets = widths * _RELATIVE_OFFSETS
        offsets = np.where(offsets < _MAX_OFFSET, offsets, 0)
        extra = np.hstack([centres, centres - offsets, centres + offsets])
        w = np.unique(np.append(uniform, (extra + 1) % 2 - 1))
        return w if whole_circle else w[w >= 0]

    def log_response(self, w: Array) -> Array:
        """Return the complex logarithm of the frequency response."""
        return log_cascade(self.sections, np.exp(-1j * np.pi * w))

    def decibels(self, w: Array) -> Array:
        """Return the magnitude in dB, clipped so that it is finite at exact zeros and poles."""
        level = 20 / np.log(10) * self.log_response(w).real
        peak = level[np.isfinite(level)].max(initial=-_CLIP_DB)
        decibels: Array = np.clip(level, min(peak, 0) - _CLIP_DB, peak)
        return decibels

    def decibel_limits(self, level: Array) -> tuple[float, float]:
        """Return axis limits that show the stopbands and each finite notch, but no exact zero."""
        peak = np.nanmax(level)
        inner = level[1:-1]
        is_lobe = (inner > level[:-2]) & (inner >= level[2:]) & (inner > peak - _NOISE_FLOOR_DB)
        lowest_lobe = inner[is_lobe].min(initial=peak)
        # Show 25 dB below the lowest stopband lobe, or 100 dB if the stopband has no lobes.
        has_stopband_lobe = lowest_lobe < peak - 10
        bottom = lowest_lobe - 25 if has_stopband_lobe else peak - 100

        notches = [
            zero
            for zero in self.short_numerator_zeros
            if PHASE_JUMP_TOLERANCE < abs(abs(zero) - 1) < _SHARP_ROOT_DISTANCE
        ]
        depths = self.decibels(np.angle(notches) / np.pi)
        deepest_notch = depths[depths > peak - _MAX_NOTCH_DB].min(initial=peak)
        margin = 5
        bottom = min(bottom, deepest_notch - margin)
        return max(bottom, np.nanmin(level) - margin), peak + margin

    def frequencies_with_phase(self, w: Array) -> Array:
        """Return `w` without the frequencies where a polynomial is zero to within rounding."""
        x = np.exp(-1j * np.pi * w)
        has_phase = np.ones(len(w), bool)
        for b, a in self.sections:
            level = log_polynomial(b, x, refine=len(b) <= MAX_HORNER_TERMS).real
            has_phase &= level > np.log(_PHASE_NOISE) + np.log(np.abs(b).max() or 1)
            has_phase &= log_polynomial(a, x).real > -np.inf
        return w[has_phase]

    def unwrapped_phase(self, w: Array, period: float = 2 * np.pi) -> Array:
        """Return the phase without its jumps of `period`, unwrapped in both directions from DC."""
        phasors = np.exp(2j * np.pi / period * self.log_response(w).imag)
        wrapped = np.angle(phasors) * period / (2 * np.pi)
        wrapped[wrapped < -period / 2 + _PHASE_NOISE] += period
        phase: Array = wrapped.copy()
        phase[w <= 0] = np.unwrap(wrapped[w <= 0][::-1], period=period)[::-1]
        phase[w >= 0] = np.unwrap(wrapped[w >= 0], period=period)
        return phase
