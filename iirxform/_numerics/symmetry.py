"""The symmetry of a filter's taps, which zeros at either end may hide."""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .arrays import scale_to_unit


class Symmetry(NamedTuple):
    """Where taps come nearest to mirroring each other, and how near."""

    centre: float  #: An index, or halfway between two.
    error: float  #: Over the largest tap.
    hermitian: bool  #: Whether the mirror conjugates.


def measure_symmetry(taps: Array, any_phase: bool = False) -> Symmetry:
    """Mirror the taps about their centre of energy, where any symmetric filter has its own.

    With `any_phase`, it tells whether the phase is linear, as antisymmetric taps' is too.
    """
    if not taps.any():
        return Symmetry((len(taps) - 1) / 2, 0.0, False)
    scaled = scale_to_unit(taps)
    scaled /= np.abs(scaled).max()
    span = round(2 * float(np.average(np.arange(len(taps)), weights=np.abs(scaled) ** 2)))
    excess = span - (len(taps) - 1)
    centred = np.pad(scaled, (max(-excess, 0), max(excess, 0)))
    if any_phase:
        return Symmetry(span / 2, mirror_error(centred), True)
    plain, conjugated = (
        np.abs(centred - mirror[::-1]).max() for mirror in (centred, centred.conj())
    )
    return Symmetry(span / 2, float(min(plain, conjugated)), bool(conjugated < plain))


def mirror_error(taps: Array) -> float:
    """Measure how far taps are from a multiple of their conjugates reversed, over the largest."""
    scaled = scale_to_unit(taps)
    mirror = scaled[::-1].conj()
    overlap = np.vdot(mirror, scaled)
    rotation = overlap / abs(overlap) if overlap else 1
    return float(np.abs(scaled - rotation * mirror).max() / (np.abs(scaled).max() or 1))
