"""A long polynomial's values anywhere on the unit circle, from one FFT."""

import math

import numpy as np

from .._interface.types import Array

_OVERSAMPLING = 4
_STENCIL = np.arange(-15, 17)  # At that oversampling, 32 samples interpolate to 1e-14.
_WEIGHTS = np.array([(-1.0) ** k * math.comb(len(_STENCIL) - 1, k) for k in range(len(_STENCIL))])
_CHUNK = 4096  # Points interpolated at once, which bounds the memory.
_BESIDE = 1e-15  # Of a step: the formula divides by the distance to a sample.


def oversampled(terms: Array) -> Array:
    """Sample it round the circle, without the delay of its middle term, len(terms) // 2."""
    centred = np.zeros(1 << (_OVERSAMPLING * len(terms)).bit_length(), complex)
    centred[np.arange(len(terms)) - len(terms) // 2] = terms
    return np.fft.fft(centred)


def interpolated(samples: Array, cells: Array, fractions: Array) -> Array:
    """Give the values these fractions of a step past those samples, by the barycentric formula."""
    values = np.empty(len(cells), complex)
    for k in range(0, len(cells), _CHUNK):
        part = slice(k, k + _CHUNK)
        weights = _WEIGHTS / (fractions[part, None].clip(_BESIDE, 1 - _BESIDE) - _STENCIL)
        nearby = samples.take(cells[part, None] + _STENCIL, mode="wrap")
        values[part] = np.einsum("ij,ij->i", weights, nearby) / weights.sum(axis=1)
    return values
