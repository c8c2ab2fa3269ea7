"""Estimate the rounding noise of a running cascade, and order its sections to keep that low."""

import math
import sys

import numpy as np

from .._interface.types import Array, Cascade
from .._numerics.arrays import trim_trailing_zeros
from .._numerics.biquads import Section
from .._numerics.evaluation import log_polynomial
from .._numerics.factoring import factor
from .._numerics.marginal import poles_on_circle
from .._numerics.pairing import interleaved_indices
from .._numerics.response import circle_grid
from .._numerics.roots import zero_tiny_terms
from .._numerics.stability import all_inside_circle, log_noise_gain
from .._numerics.tolerances import ROUNDOFF, WARNING_THRESHOLD

_MAX_SECTION_LENGTH = 65  # A section with more coefficients is not factored for this estimate.
# `rounding_noise` integrates over a grid, which overstates the noise of a very sharp resonance. If
# the poles are at least 2**-_MARGIN_BITS from the circle, it does so by less than _GRID_EXCESS.
_MARGIN_BITS = 16
_GRID_EXCESS = 6
_NEGLIGIBLE_NOISE = 1e-11  # If the noise is below this, no other order of sections is tried.


def rounding_noise(sections: Cascade, passes: int = 1) -> float:
    """Return the estimated output noise, relative to the peak gain, for the worst unit tone.

    A section's rounding errors are proportional to the signal in that section. They act as white
    noise, which passes through the section's poles and through all later sections. With
    ``passes=2``, each section runs twice, as in filtfilt. The result is 0 if the estimate does not
    apply, for example to an unstable filter.
    """
    dens = [trim_trailing_zeros(a) for _, a in sections]
    if any(len(a) > _MAX_SECTION_LENGTH for a in dens) or not all(b.any() for b, _ in sections):
        return 0.0
    section_poles = [factor(a.tolist())[0] for a in dens]
    poles = [pole for group in section_poles for pole in group]
    if not all_inside_circle(poles) or any(map(poles_on_circle, section_poles, dens)):
        return 0.0
    w = np.unique(np.angle(circle_grid(poles)))
    x, widths = np.exp(1j * w), np.gradient(w) / math.tau
    refine = len(sections) == 1  # A cascade has short sections, which need no extra precision.
    with np.errstate(all="ignore"):
        # All of these are logarithms, with one row for each time that a section runs.
        num = np.repeat([log_polynomial(b, x, refine).real for b, _ in sections], passes, 0)
        den = np.repeat([log_polynomial(a, x, refine).real for _, a in sections], passes, 0)
        norms = np.log([[np.abs(b).sum(), np.abs(a).sum()] for b, a in sections]).repeat(passes, 0)
        gains = np.clip(num - den, math.log(sys.float_info.min), -math.log(sys.float_info.min))
        peaks = np.append(0, np.cumsum(gains, axis=0).max(axis=1))
        # b multiplies a section's input, and a multiplies its output.
        signal = (norms + np.column_stack([peaks[:-1], peaks[1:]])).max(axis=1)
        later_gains = np.cumsum(gains[::-1], axis=0)[::-1] - gains
        log_noise = signal[:, None] + later_gains - den - peaks[-1]
        powers = np.exp(2 * log_noise) @ widths
    return ROUNDOFF * math.sqrt(np.nan_to_num(powers.sum(), nan=np.inf))


def is_quiet(b: Array, a: Array) -> bool:
    """Return True if a cheap bound shows that a section is stable and needs no noise warning.

    Rounding errors are proportional to the sum of the coefficients' magnitudes, and they pass
    through 1 / A. Relative to the peak gain, that sum for b is at most sqrt(len(b)) * norm(a), by
    Parseval's theorem.
    """
    first = abs(a[0].item())
    sizes = [abs(term) / first for term in a.tolist()]
    signal = max(sum(sizes), math.sqrt(len(b)) * math.hypot(*sizes))
    log_bound = math.log(ROUNDOFF * signal) + log_noise_gain(a, _MARGIN_BITS)
    return log_bound < math.log(WARNING_THRESHOLD / _GRID_EXCESS)


def quietest_order(sections: Cascade) -> tuple[list[int], float]:
    """Return the quieter of the given order and the interleaved order, and that order's noise."""
    given_order = list(range(len(sections)))
    given_noise = rounding_noise(sections) if len(sections) > 1 else 0.0
    if given_noise < _NEGLIGIBLE_NOISE or any(len(b) > _MAX_SECTION_LENGTH for b, _ in sections):
        return given_order, given_noise
    roots = [Section(_nonzero_roots(b), _nonzero_roots(a), [], []) for b, a in sections]
    order = interleaved_indices(roots)
    noise = rounding_noise([sections[k] for k in order])
    if noise < given_noise:
        return order, noise
    return given_order, given_noise


def _nonzero_roots(terms: Array) -> list[complex]:
    return [root for root in factor(zero_tiny_terms(terms.tolist()))[0] if root]
