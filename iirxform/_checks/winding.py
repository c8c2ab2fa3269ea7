"""Whether a long denominator is stable, from how its values wind round the origin.

One FFT samples it, and interpolation refines only the stretches where it nears zero. So
the time is about linear in its length, where finding the roots would be cubic.
"""

import math
from typing import Literal

import numpy as np

from .._interface.types import Array
from .._numerics.interpolation import interpolated, oversampled
from .._numerics.tolerances import ROUNDOFF

_CHUNK = 4096  # Arcs refined at once, which bounds the memory.
_BEND = 0.25  # An arc counts as straight if its middle is this near its chord, relatively.
_SHARP = 1e-2  # Of a sample: a root on the circle keeps the values small for less than this.

Verdict = Literal["stable", "unstable", "marginal", "ill_conditioned"]


def classify_stability(den: Array, floor: float) -> Verdict:
    """Judge a denominator, whose values under `floor` times its norm count as zeros.

    It is marginal if it has such a value at a point, and ill-conditioned if over a stretch.
    """
    terms = den / np.abs(den).max()
    floor *= float(np.linalg.norm(terms))
    samples = oversampled(terms)
    size, centre = len(samples), len(den) // 2
    phase = 0.0
    for first in range(0, size, _CHUNK):
        cells = np.arange(first, min(first + _CHUNK, size))
        found = _phase_change(samples, cells, floor)
        if isinstance(found, str):
            return found
        phase += found
    return "stable" if round(phase / math.tau) == centre else "unstable"


def _phase_change(samples: Array, cells: Array, floor: float) -> float | Verdict:
    """Add up the phase's change from these samples to their next, halving until each is plain."""
    left, right = samples[cells], samples[(cells + 1) % len(samples)]
    starts, width, phase = np.zeros(len(cells)), 1.0, 0.0
    while len(cells):
        width /= 2
        middle = interpolated(samples, cells, starts + width)
        sizes = np.abs([left, middle, right])
        least = sizes.min(axis=0)
        if least.min() < floor or width < 2 * ROUNDOFF:
            k = least.argmin()
            return _dip(samples, cells[k], starts[k] + width * sizes[:, k].argmin(), floor)
        plain = (abs(middle - (left + right) / 2) < _BEND * least) & (abs(right - left) < least)
        phase += np.angle(right[plain] / left[plain]).sum()
        cells, starts = np.tile(cells[~plain], 2), starts[~plain]
        starts = np.append(starts, starts + width)
        left, right = (
            np.append(u[~plain], v[~plain]) for u, v in ((left, middle), (middle, right))
        )
    return phase


def _dip(samples: Array, cell: int, place: float, floor: float) -> Verdict:
    """Tell a root on the circle from a stretch of values that are only rounding."""
    beside = place + np.array([-_SHARP, _SHARP])
    values = interpolated(samples, cell + np.floor(beside).astype(int), beside % 1)
    return "marginal" if np.abs(values).min() > floor else "ill_conditioned"
