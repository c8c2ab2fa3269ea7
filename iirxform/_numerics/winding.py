"""Whether a long denominator is stable, from how its values wind round the origin.

One FFT samples it, and interpolation refines only the stretches where it nears zero. So
the time is about linear in its length, where finding the roots would be cubic.
"""

import math
from typing import Literal

import numpy as np

from .._interface.types import Array

_OVERSAMPLING = 4
_STENCIL = np.arange(-15, 17)  # At that oversampling, 32 samples interpolate to 1e-14.
_WEIGHTS = np.array([(-1.0) ** k * math.comb(len(_STENCIL) - 1, k) for k in range(len(_STENCIL))])
_CHUNK = 4096  # Stretches refined at once, which bounds the memory.
_BEND = 0.25  # A stretch is straight if its middle is this near its chord, for its size.
_SHARP = 1e-2  # Of a sample: a root on the circle keeps the values small for less than this.

Verdict = Literal["stable", "unstable", "marginal", "swamped"]


def survey(den: Array, floor: float) -> Verdict:
    """Judge a denominator, whose values under `floor` times its norm count as zeros.

    It is marginal if it has such a value at a point, and swamped if over a stretch.
    """
    size, centre = 1 << (_OVERSAMPLING * len(den)).bit_length(), len(den) // 2
    terms = den / np.abs(den).max()
    floor *= float(np.linalg.norm(terms))
    centred = np.zeros(size, complex)
    centred[np.arange(len(den)) - centre] = terms
    samples = np.fft.fft(centred)
    turned = 0.0
    for first in range(0, size, _CHUNK):
        cells = np.arange(first, min(first + _CHUNK, size))
        found = _turning(samples, cells, floor)
        if isinstance(found, str):
            return found
        turned += found
    return "stable" if round(turned / math.tau) == centre else "unstable"


def _turning(samples: Array, cells: Array, floor: float) -> float | Verdict:
    """Add up the phase's change from these samples to their next, halving until each is plain."""
    left, right = samples[cells], samples[(cells + 1) % len(samples)]
    starts, width, turned = np.zeros(len(cells)), 1.0, 0.0
    while len(cells):
        width /= 2
        middle = _between(samples, cells, starts + width)
        sizes = np.abs([left, middle, right])
        least = sizes.min(axis=0)
        if least.min() < floor or width < np.finfo(float).eps:
            k = least.argmin()
            return _dip(samples, cells[k], starts[k] + width * sizes[:, k].argmin(), floor)
        plain = (abs(middle - (left + right) / 2) < _BEND * least) & (abs(right - left) < least)
        turned += np.angle(right[plain] / left[plain]).sum()
        cells, starts = np.tile(cells[~plain], 2), starts[~plain]
        starts = np.append(starts, starts + width)
        left, right = (
            np.append(u[~plain], v[~plain]) for u, v in ((left, middle), (middle, right))
        )
    return turned


def _dip(samples: Array, cell: int, place: float, floor: float) -> Verdict:
    """Tell a root on the circle from a stretch where rounding swamps the values."""
    beside = place + np.array([-_SHARP, _SHARP])
    values = _between(samples, cell + np.floor(beside).astype(int), beside % 1)
    return "marginal" if np.abs(values).min() > floor else "swamped"


def _between(samples: Array, cells: Array, fractions: Array) -> Array:
    """Interpolate strictly between samples, by the barycentric formula."""
    weights = _WEIGHTS / (fractions[:, None] - _STENCIL)
    nearby = samples.take(cells[:, None] + _STENCIL, mode="wrap")
    values: Array = np.einsum("ij,ij->i", weights, nearby) / weights.sum(axis=1)
    return values
