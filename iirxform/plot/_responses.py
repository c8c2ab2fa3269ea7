"""The numbers behind the plots: what to draw for a filter."""

from functools import cached_property
from typing import Any

import numpy as np

from .._checks.filtering import order_for_low_noise
from .._interface import arguments, limits
from .._interface.types import Array
from .._numerics.delay import MAX_FACTORED_TERMS
from .._numerics.evaluation import MAX_HORNER_TERMS, log_polynomial
from .._numerics.factoring import DELAY, factor
from .._numerics.pairing import build_sos, pair_into_sections
from .._numerics.response import log_cascade
from .._numerics.roots import pad_roots, pair_conjugates, zero_tiny_terms
from .._numerics.tolerances import PHASE_JUMP_TOLERANCE

_FAN = np.geomspace(0.05, 3000, 48)  # Distances from a root, in units of its own from the circle.
_NOISE_FLOOR = 200  # Decibels below the peak.
_AT_DC = 1e-8  # Rounding parts a double root at DC by less.
_LOST = 1e-10  # A polynomial this small beside its terms shows their rounding, not its phase.


class Curve:
    """A filter as a cascade of (b, a) sections. Frequencies are fractions of Nyquist."""

    def __init__(self, sections: list[tuple[Array, Array]]) -> None:
        self.sections = sections
        self.real = not any(side.imag.any() for section in sections for side in section)

    @cached_property
    def poles(self) -> list[complex]:
        """The denominators' roots."""
        return [pole for _, a in self.sections for pole in factor(a.tolist())[0]]

    def zeros(self, longest: int = limits.MAX_FACTOR_ORDER + 1) -> list[complex]:
        """Give the numerators' roots, passing over those with too many terms."""
        short = [b.tolist() for b, _ in self.sections if len(b) <= longest]
        return [zero for terms in short for zero in factor(zero_tiny_terms(terms))[0]]

    @cached_property
    def cheap_zeros(self) -> list[complex]:
        """The zeros that guide the grid and the limits; a long numerator's are left out."""
        return self.zeros(MAX_FACTORED_TERMS)

    def pole_zero_map(self) -> tuple[Array, Array]:
        """Give the finite zeros and the poles, with those at the origin that balance them."""
        longest = max(len(b) for b, _ in self.sections)
        limits.require_at_most(
            "the order of a filter in a pole-zero plot", longest - 1, limits.MAX_FACTOR_ORDER
        )
        zeros, poles = [r for r in self.zeros() if r], [r for r in self.poles if r]
        excess = len(zeros) - len(poles)
        finite = [zero for zero in zeros if zero != DELAY]
        return np.array(finite + [0j] * -excess, complex), np.array(poles + [0j] * excess, complex)

    def runnable(self) -> list[tuple[Array, Array]]:
        """Give sections that can filter a signal one after another."""
        return order_for_low_noise(self.sections)

    def lowest_feature(self) -> float:
        """Give the lowest frequency at which a root, other than one at DC, bends the response."""
        poles, zeros = (
            np.abs(1 - np.array(roots, complex)) / np.pi for roots in (self.poles, self.cheap_zeros)
        )
        # Rounding scatters a multiple zero at DC, over frequencies that have no phase.
        corners = np.append(poles, self.defined(2 * zeros[zeros < 1]) / 2)
        nearest = corners[corners > _AT_DC].min(initial=1)
        return min(float(nearest), 2 / max(len(b) for b, _ in self.sections))

    def grid(self, whole: bool) -> Array:
        """Give even frequencies, and a fan of them at each root near the circle."""
        taps = max(len(b) for b, _ in self.sections)
        even = np.linspace(-1, 1, 2 * min(max(1024, 8 * taps), 16384) + 1)
        roots = np.array(self.poles + self.cheap_zeros, complex)
        roots = np.unique(roots[np.abs(np.abs(roots) - 1) < 0.1].round(14))[:, None]
        centres, widths = np.angle(roots) / np.pi, np.abs(1 - np.abs(roots)) / np.pi
        steps = np.where(widths > PHASE_JUMP_TOLERANCE, widths, 1e-6) * _FAN
        steps = np.where(steps < 0.02, steps, 0)
        fans = np.hstack([centres, centres - steps, centres + steps])
        w = np.unique(np.append(even, (fans + 1) % 2 - 1))
        return w if whole else w[w >= 0]

    def log(self, w: Array) -> Array:
        """Give the response's complex logarithm."""
        return log_cascade(self.sections, np.exp(-1j * np.pi * w))

    def decibels(self, w: Array) -> Array:
        """Give the magnitude, kept finite at exact zeros and poles."""
        level = 20 / np.log(10) * self.log(w).real
        peak = level[np.isfinite(level)].max(initial=-400)
        decibels: Array = np.clip(level, min(peak, 0) - 400, peak)
        return decibels

    def readable(self, level: Array) -> tuple[float, float]:
        """Give dB limits that reach the stopbands and each finite notch, but no exact zero."""
        peak, inner = np.nanmax(level), level[1:-1]
        lobes = inner[(inner > level[:-2]) & (inner >= level[2:]) & (inner > peak - _NOISE_FLOOR)]
        lowest = lobes.min(initial=peak)
        floor = lowest - 25 if lowest < peak - 10 else peak - 100
        notches = [
            zero for zero in self.cheap_zeros if PHASE_JUMP_TOLERANCE < abs(abs(zero) - 1) < 0.1
        ]
        depths = self.decibels(np.angle(notches) / np.pi)
        floor = min(floor, depths[depths > peak - 160].min(initial=peak) - 5)
        return max(floor, np.nanmin(level) - 5), peak + 5

    def defined(self, w: Array) -> Array:
        """Drop frequencies where a polynomial is zero to rounding, and so has no phase."""
        x, kept = np.exp(-1j * np.pi * w), np.ones(len(w), bool)
        for b, a in self.sections:
            level = log_polynomial(b, x, refine=len(b) <= MAX_HORNER_TERMS).real
            kept &= level > np.log(_LOST) + np.log(np.abs(b).max() or 1)
            kept &= log_polynomial(a, x).real > -np.inf
        return w[kept]

    def phase(self, w: Array, period: float = 2 * np.pi) -> Array:
        """Give the phase without its jumps of `period`, unwrapped both ways from DC."""
        wrapped = np.angle(np.exp(2j * np.pi / period * self.log(w).imag)) * period / (2 * np.pi)
        wrapped[wrapped < -period / 2 + _LOST] += period
        phase: Array = wrapped.copy()
        phase[w <= 0] = np.unwrap(wrapped[w <= 0][::-1], period=period)[::-1]
        phase[w >= 0] = np.unwrap(wrapped[w >= 0], period=period)
        return phase


class RootCurve(Curve):
    """A filter given as zeros, poles and gain."""

    def __init__(self, z: Any, p: Any, k: Any) -> None:
        zeros, poles = arguments.as_roots("z", z), arguments.as_roots("p", p)
        gain, one = arguments.as_scalar("k", k), np.ones(1)
        sections = [(np.array([0] * (len(poles) - len(zeros)) + [gain]), one)]
        sections += [(np.array([1, -zero]), one) for zero in zeros]
        super().__init__(sections + [(one, np.array([1, -pole])) for pole in poles])
        self.real = not gain.imag and pair_conjugates(zeros, poles)[2]
        self.given = zeros, poles, gain

    def runnable(self) -> list[tuple[Array, Array]]:
        """Give biquads, since all the zeros and then all the poles would amplify rounding."""
        zeros, poles, gain = self.given
        limits.require_at_most(
            "the order of z and p", max(len(zeros), len(poles)), limits.MAX_FACTOR_ORDER
        )
        sections = pair_into_sections(*pad_roots(zeros, poles), real=False)
        return order_for_low_noise(
            arguments.biquads_as_cascade("z, p and k", build_sos(sections, [gain], [], real=False))
        )
