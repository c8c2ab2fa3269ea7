"""Evaluate a long polynomial anywhere on the unit circle, by interpolating one FFT."""

import math

import numpy as np

from .._interface.types import Array

_OVERSAMPLING = 4
_STENCIL = np.arange(-15, 17)  # At that oversampling, 32 samples interpolate to 1e-14.
_WEIGHTS = np.array([(-1.0) ** k * math.comb(len(_STENCIL) - 1, k) for k in range(len(_STENCIL))])
_CHUNK = 4096  # This many points are interpolated at a time, which limits the memory.
# The formula divides by the distance to a sample, so that distance is at least this many steps.
_MIN_OFFSET = 1e-15


def oversample(terms: Array) -> Array:
    """Return samples around the unit circle, with a delay of len(terms) // 2 removed."""
    centred = np.zeros(1 << (_OVERSAMPLING * len(terms)).bit_length(), complex)
    centred[np.arange(len(terms)) - len(terms) // 2] = terms
    return np.fft.fft(centred)


def interpolate(samples: Array, cells: Array, fractions: Array) -> Array:
    """Return the values at the sample positions cells + fractions, by the barycentric formula."""
    values = np.empty(len(cells), complex)
    for k in range(0, len(cells), _CHUNK):
        part = slice(k, k + _CHUNK)
        weights = _WEIGHTS / (fractions[part, None].clip(_MIN_OFFSET, 1 - _MIN_OFFSET) - _STENCIL)
        nearby = samples.take(cells[part, None] + _STENCIL, mode="wrap")
        values[part] = np.einsum("ij,ij->i", weights, nearby) / weights.sum(axis=1)
    return values
