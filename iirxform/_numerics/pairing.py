"""Arrange any zeros and poles into second-order sections with low rounding noise."""

import cmath
import math
from typing import Any, TypeVar

import numpy as np

from .._interface.types import Array
from .biquads import Section, require_gain
from .factoring import DELAY
from .roots import scaled_quotient

_Item = TypeVar("_Item")

# Up to this many sections are sorted in the usual way, with the sharpest last.
MAX_SORTED_SECTIONS = 12
_GOLDEN_RATIO = (math.sqrt(5) - 1) / 2
# Radii are compared in this many steps, so that equal radii still tie after rounding.
_RADIUS_STEPS = 1e9
# This moves the step boundaries away from round numbers, where designed radii often lie.
_RADIUS_OFFSET = 0.3


def pair_into_sections(zeros: list[complex], poles: list[complex], real: bool) -> list[Section]:
    """Return second-order sections, and one first-order section if the order is odd.

    The poles closest to the unit circle are paired first. Each takes the nearest remaining zero.
    """
    if len(poles) <= 2:
        return [Section(zeros, poles, [], [])]
    singles, groups = poles, []
    if real:
        zeros = [zero for zero in zeros if zero.imag >= 0]
        singles = [pole for pole in poles if not pole.imag]
        groups = [[pole, pole.conjugate()] for pole in poles if pole.imag > 0]
    else:
        zeros = list(zeros)
    # The farther apart a section's two poles are, the less rounding moves them.
    singles = sorted(singles, key=(lambda pole: pole.real) if real else cmath.phase)
    half = len(singles) // 2
    for couple in zip(singles[:half], singles[len(singles) - half :], strict=True):
        groups.append(sorted(couple, key=abs, reverse=True))
    groups.sort(key=lambda group: abs(1 - abs(group[0])))
    if len(singles) % 2:
        groups.insert(0, [singles[half]])

    matched = []
    for group in groups:
        first = pop_nearest(zeros, group[0], real and len(group) == 1)
        if len(group) == 1:
            matched.append(([first], group))
        elif real and first.imag:
            matched.append(([first, first.conjugate()], group))
        else:
            matched.append(([first, pop_nearest(zeros, group[1], real)], group))
    sections = interleave([Section(*roots, [], []) for roots in matched])
    return sections if len(sections) > MAX_SORTED_SECTIONS else sorted(sections, key=_radius_rank)


def pop_nearest(zeros: list[complex], pole: complex, real_only: bool = False) -> complex:
    """Remove the zero that is nearest to a pole from the list, and return it."""
    choices = [zero for zero in zeros if not zero.imag] if real_only else zeros
    distances = [abs(zero - pole) for zero in choices]
    nearest = choices[distances.index(min(distances))]
    zeros.remove(nearest)
    return nearest


def interleave(sections: list[Section]) -> list[Section]:
    """Return the sections in an order in which no part of the cascade has an extreme gain.

    In a long cascade, a run of similar sections would attenuate one band to below the rounding
    noise. Later sections would then amplify that band together with the noise.
    """
    return [sections[k] for k in interleaved_indices(sections)]


def interleaved_indices(sections: list[Section]) -> list[int]:
    """Return the order that `interleave` uses, as indices."""
    order = list(range(len(sections)))
    if len(order) <= 2:
        return order
    return golden_ratio_order(sorted(order, key=lambda k: _similarity_key(sections[k])))


def golden_ratio_order(ranked: list[_Item]) -> list[_Item]:
    """Return the items permuted by a low-discrepancy sequence.

    Any run of consecutive results is then spread evenly over the original ranking.
    """
    return [ranked[k] for k in sorted(range(len(ranked)), key=lambda k: k * _GOLDEN_RATIO % 1)]


def _radius_rank(section: Section) -> int:
    return int(_RADIUS_STEPS * min(max(map(abs, section.poles), default=0), 2) + _RADIUS_OFFSET)


def _similarity_key(section: Section) -> tuple[int, float, float]:
    pole_angle = cmath.phase(section.poles[0]) if section.poles else 0.0
    zero_angle = cmath.phase(section.zeros[0]) if section.zeros else 0.0
    return _radius_rank(section), pole_angle, zero_angle


def build_sos(
    sections: list[Section], num_gains: list[complex], den_gains: list[complex], real: bool
) -> Array:
    """Return the (n, 6) array, with the gain prod(num_gains) / prod(den_gains) spread over it."""
    num_gains = list(num_gains)
    table = [
        expand_quadratic(zeros, num_gains) + expand_quadratic(poles)
        for zeros, poles, _, _ in sections
    ]
    mantissa, exponent = scaled_quotient(num_gains, den_gains)
    count = len(table)
    require_gain(exponent, count)
    for k, row in enumerate(table):
        scale = 2.0 ** ((k + 1) * exponent // count - k * exponent // count)
        gain = scale if k else scale * mantissa
        row[:3] = gain * row[0], gain * row[1], gain * row[2]
    array = np.array(table, complex)
    result: Array = (array.real if real else array) + 0.0
    return result


def expand_quadratic(roots: list[complex], gains: list[complex] | None = None) -> list[Any]:
    """Return the three coefficients of the product of up to two factors.

    If `gains` is given, a factor with a large root is scaled down, and its scale is appended to
    `gains`.
    """
    c0: complex = 1.0
    c1: complex = 0.0
    c2: complex = 0.0
    for root in roots:
        if root == DELAY:
            c0, c1, c2 = 0.0, c0, c1
            continue
        c1, c2 = c1 - root * c0, c2 - root * c1
        if gains is not None and abs(root) > 2:
            size = 2.0 ** math.frexp(abs(root))[1]
            gains.append(size)
            c0, c1, c2 = c0 / size, c1 / size, c2 / size
    return [c0, c1, c2]
