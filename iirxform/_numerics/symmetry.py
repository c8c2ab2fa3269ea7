"""The symmetry of a filter's taps, which zeros at either end may hide."""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .arrays import unit_scaled


class Symmetry(NamedTuple):
    """Where taps come nearest to mirroring each other, and how near."""

    centre: float  #: An index, or halfway between two.
    error: float  #: Over the largest tap.
    hermitian: bool  #: Whether the mirror conjugates.


def symmetry(taps: Array) -> Symmetry:
    """Mirror the taps about their centre of energy, where any symmetric filter has its own."""
    if not taps.any():
        return Symmetry((len(taps) - 1) / 2, 0.0, False)
    scaled = unit_scaled(taps)
    scaled /= np.abs(scaled).max()
    span = round(2 * float(np.average(np.arange(len(taps)), weights=np.abs(scaled) ** 2)))
    excess = span - (len(taps) - 1)
    centred = np.pad(scaled, (max(-excess, 0), max(excess, 0)))
    plain, conjugated = (
        np.abs(centred - mirror[::-1]).max() for mirror in (centred, centred.conj())
    )
    return Symmetry(span / 2, float(min(plain, conjugated)), bool(conjugated < plain))
