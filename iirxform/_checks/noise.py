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
    ``passes=2``, each section runs twice, as in filtfilt. The estimate does not apply to a section
    that is very long or not stable, so it is made for the cascade without such sections.
    """
    if not all(b.any() for b, _ in sections):
        return 0.0
    section_poles = [_find_damped_poles(trim_trailing_zeros(a)) for _, a in sections]
    sections = [s for s, found in zip(sections, section_poles, strict=True) if found is not None]
    if not sections:
        return 0.0
    poles = [pole for found in section_poles for pole in found or []]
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


def _find_damped_poles(a: Array) -> list[complex] | None:
    """Return the poles, or None if there are too many or they are not clearly stable."""
    if len(a) > _MAX_SECTION_LENGTH:
        return None
    poles, _ = factor(a.tolist())
    return poles if all_inside_circle(poles) and not poles_on_circle(poles, a) else None


def steady_error(a: Array) -> float:
    """Return a bound on the relative error of a stable section's output at DC or at Nyquist.

    For such an input, the same rounding errors repeat in every sample. They are then not white
    noise, and they get the full gain of 1 / A.
    """
    alternating = a * (-1) ** np.arange(len(a))
    values = [complex(math.fsum(terms.real), math.fsum(terms.imag)) for terms in (a, alternating)]
    return float(ROUNDOFF * np.abs(a).sum() / min(map(abs, values)))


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
    is_white_noise_low = log_bound < math.log(WARNING_THRESHOLD / _GRID_EXCESS)
    return is_white_noise_low and steady_error(a) <= WARNING_THRESHOLD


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
