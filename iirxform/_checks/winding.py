"""Test a long denominator's stability by counting how often its values circle the origin.

One FFT samples the denominator, and interpolation refines only the arcs where it is close to zero.
The time is therefore about linear in its length. Finding the roots would take cubic time.
"""

import math
from typing import Literal

import numpy as np

from .._interface.types import Array
from .._numerics.interpolation import interpolate, oversample
from .._numerics.tolerances import ROUNDOFF

_CHUNK = 4096  # This many arcs are refined at a time, which limits the memory.
# An arc counts as straight if the distance from its midpoint to its chord, relative to its smallest
# value, is below this.
_MAX_BEND = 0.25
# A root on the circle keeps the values small over less than this fraction of the distance between
# samples.
_ROOT_WIDTH = 1e-2
# If the denominator is zero on the unit circle, it is tested on circles that are this much larger.
_ENLARGEMENTS = 1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1

Verdict = Literal["stable", "unstable", "marginal", "ill_conditioned"]


def classify_stability(den: Array, floor: float) -> Verdict:
    """Return the verdict on a denominator. A value below `floor` times its norm counts as zero.

    The denominator is marginal if it is zero at a single point, and ill-conditioned if it is zero
    over a range of frequencies. In both cases, a pole that is clearly outside the circle still
    makes it unstable.
    """
    verdict = _classify_on_circle(den, floor)
    if verdict in ("stable", "unstable"):
        return verdict
    for enlargement in _ENLARGEMENTS:
        with np.errstate(under="ignore"):
            scaled = den * np.exp(-enlargement * np.arange(len(den)))
            further_out = _classify_on_circle(scaled, floor)
        if further_out == "stable":
            break
        if further_out == "unstable":
            return further_out
    return verdict


def _classify_on_circle(den: Array, floor: float) -> Verdict:
    """Return the verdict from the unit circle alone. The first zero value decides it."""
    terms = den / np.abs(den).max()
    floor *= float(np.linalg.norm(terms))
    samples = oversample(terms)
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
    """Return the total phase change from each of these samples to the next sample.

    Each arc is halved until it is almost straight. If a value counts as zero, return a verdict
    instead.
    """
    left, right = samples[cells], samples[(cells + 1) % len(samples)]
    starts, width, phase = np.zeros(len(cells)), 1.0, 0.0
    while len(cells):
        width /= 2
        middle = interpolate(samples, cells, starts + width)
        sizes = np.abs([left, middle, right])
        least = sizes.min(axis=0)
        if least.min() < floor or width < 2 * ROUNDOFF:
            k = least.argmin()
            place = starts[k] + width * sizes[:, k].argmin()
            return _classify_minimum(samples, cells[k], place, floor)
        bend = abs(middle - (left + right) / 2)
        straight = (bend < _MAX_BEND * least) & (abs(right - left) < least)
        phase += np.angle(right[straight] / left[straight]).sum()
        cells, starts = np.tile(cells[~straight], 2), starts[~straight]
        starts = np.append(starts, starts + width)
        left, middle, right = left[~straight], middle[~straight], right[~straight]
        left, right = np.append(left, middle), np.append(middle, right)
    return phase


def _classify_minimum(samples: Array, cell: int, place: float, floor: float) -> Verdict:
    """Return whether a zero value is a root on the circle, or in a range of rounding noise."""
    beside = place + np.array([-_ROOT_WIDTH, _ROOT_WIDTH])
    values = interpolate(samples, cell + np.floor(beside).astype(int), beside % 1)
    return "marginal" if np.abs(values).min() > floor else "ill_conditioned"
