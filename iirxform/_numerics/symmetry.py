"""Measure the symmetry of FIR taps, which may be padded with zeros at either end."""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .arrays import scale_to_unit


class Symmetry(NamedTuple):
    """The centre about which taps are most nearly symmetric, and their asymmetry about it."""

    centre: float  #: An index, or a position halfway between two indices.
    error: float  #: The largest asymmetry, relative to the largest tap.
    hermitian: bool  #: Whether the taps are conjugate symmetric, rather than symmetric.


def measure_symmetry(taps: Array, any_phase: bool = False) -> Symmetry:
    """Return the symmetry of the taps about their centre of energy.

    Every symmetric filter is symmetric about that centre. With `any_phase`, the result measures
    linear phase instead, so antisymmetric taps also have a small error.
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
    plain = np.abs(centred - centred[::-1]).max()
    conjugated = np.abs(centred - centred[::-1].conj()).max()
    return Symmetry(span / 2, float(min(plain, conjugated)), bool(conjugated < plain))


def mirror_error(taps: Array) -> float:
    """Return how far the taps are from a multiple of their reversed conjugates.

    The result is relative to the largest tap.
    """
    scaled = scale_to_unit(taps)
    mirror = scaled[::-1].conj()
    overlap = np.vdot(mirror, scaled)
    rotation = overlap / abs(overlap) if overlap else 1
    return float(np.abs(scaled - rotation * mirror).max() / (np.abs(scaled).max() or 1))
