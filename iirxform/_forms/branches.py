"""Transform one section into biquads whose coefficients vary continuously with the mapping.

The inverse of a mapping of order N has N branches, and each root has one image on each branch. A
biquad takes the images of the section's zeros and poles on one branch. No choice depends on which
roots happen to be nearest to each other. This is why the band edges can change while a filter runs.
"""

import cmath
import math
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

import numpy as np

from .._mapping.images import make_image_finder
from .._mapping.mapping import Mapping
from .._numerics.biquads import Section, split_gain
from .._numerics.factoring import DELAY
from .._numerics.pairing import golden_ratio_order
from .._numerics.tolerances import WELL_OUTSIDE_RADIUS


class Factor(NamedTuple):
    """The factor constant + linear * x that has an image as its root.

    It is 1 - image * x, or x - 1 / image for a large image.
    """

    image: complex
    constant: complex
    linear: complex


#: The one or two factors of a biquad's numerator or denominator.
Group = tuple[Factor, ...]

_ONE = Factor(0j, 1.0, 0.0)


class Branches:
    """Transforms sections under one mapping, and collects the new poles in `poles`."""

    def __init__(self, mapping: Mapping, real: bool) -> None:
        self.images, self.mapping, self.real = make_image_finder(mapping), mapping, real
        self.keeps_dc = mapping.num[-1].real >= 0
        self.poles: list[complex] = []

    def rows(self, section: Section) -> list[list[complex]]:
        """Return the biquads for one section. Each has an equal share of the section's gain."""
        num_gains, den_gains = list(section.num_gains), list(section.den_gains)
        zeros, poles = section.zeros, section.poles
        if not poles:
            return [[split_gain(num_gains, den_gains, 1)[0], 0, 0, 1, 0, 0]]
        if self.real:
            nums = self._real_groups(zeros, num_gains, zero=True)
            dens = self._real_groups(poles, den_gains, zero=False)
        else:
            if len(poles) == 2 and abs(zeros[0] - poles[1]) < abs(zeros[0] - poles[0]):
                zeros = zeros[::-1]
            nums = self._complex_groups(zeros, poles, num_gains, zero=True)
            dens = self._complex_groups(poles, poles, den_gains, zero=False)
        self.poles += [factor.image for group in dens for factor in group]
        groups = list(zip(nums, dens, strict=True))
        # A shift has two branches. The branch that equals the prototype when wt == wo always comes
        # last.
        if self.mapping.shift in (0, -1):
            groups.reverse()
        if len(groups) > 2:
            groups = golden_ratio_order(groups)
        gains = split_gain(num_gains, den_gains, len(groups))
        return [
            _multiply_factors(num, gain) + _multiply_factors(den, 1.0)
            for (num, den), gain in zip(groups, gains, strict=True)
        ]

    def _image_factors(self, root: complex, gains: list[complex], zero: bool) -> list[Factor]:
        """Return the factors for a root's images, and append the missing gains to `gains`.

        A large zero is written as x - 1 / z, so that it can pass continuously through infinity.
        """
        found, gain = self.images(root)
        gains.append(gain)
        # The images of a zero outside the unit circle stay outside it, and those of any other zero
        # stay on or inside it. Each limit is far from those images, so no factor changes its form.
        if not zero:
            largest = math.inf
        elif abs(root) > WELL_OUTSIDE_RADIUS:
            largest = 0.5
        else:
            largest = 2
        factors: list[Factor] = []
        for z in found:
            if z == DELAY:
                factors.append(Factor(z, 0.0, 1.0))
            elif abs(z) <= largest:
                factors.append(Factor(z, 1.0, -z))
            else:
                gains.append(-z)
                factors.append(Factor(z, -1 / z, 1.0))
        return factors

    def _real_groups(self, roots: list[complex], gains: list[complex], zero: bool) -> list[Group]:
        """Return groups with real coefficients, from the branch at DC to the branch at Nyquist."""
        if roots[0].imag:
            own: list[complex] = []
            factors = self._image_factors(complex(roots[0].real, abs(roots[0].imag)), own, zero)
            gains += [abs(gain) for gain in own] * 2
            # No image crosses the real axis, and the branches alternate between its two sides.
            upper = [f for f in factors if f.image.imag >= 0]
            lower = [f for f in factors if f.image.imag < 0]
            if len(factors) > 2:
                upper.sort(key=_natural_frequency)
                lower.sort(key=_natural_frequency)
            sides = (upper, lower) if self.keeps_dc else (lower, upper)
            alternating = chain.from_iterable(zip_longest(*sides))
            return [(f, _conjugate(f)) for f in alternating if f is not None]
        shift = self.mapping.shift
        if len(roots) == 2 and shift is not None and all(_has_real_images(r, shift) for r in roots):
            images = [self._image_factors(root, gains, zero=False) for root in roots]
            if shift:
                images = [sorted(factors, key=_natural_frequency) for factors in images]
            return list(zip(*images, strict=True))
        if len(roots) == 2 and roots[0] == roots[1] and abs(roots[0]) == 1:
            own = []
            factors = sorted(self._image_factors(roots[0], own, zero), key=_natural_frequency)
            gains += own * 2
            return [(f, _conjugate(f)) for f in factors]
        split = [_pair_factors(self._image_factors(root, gains, zero)) for root in roots]
        groups = list(chain.from_iterable(zip(*(pairs for pairs, _ in split), strict=True)))
        odd = tuple(factor for _, left in split for factor in left)
        if not odd:
            return groups
        at_dc = len(odd) == 2 and (sum(roots).real > 0) == self.keeps_dc
        return [odd, *groups] if at_dc else [*groups, odd]

    def _complex_groups(
        self, roots: list[complex], poles: list[complex], gains: list[complex], zero: bool
    ) -> list[Group]:
        """Return groups that join images on distant branches, which minimizes rounding errors."""
        order, half = self.mapping.order, self.mapping.order // 2
        groups: list[Group] = []
        odd: list[Factor] = []
        for root, pole in zip(roots, poles, strict=True):
            factors = self._order_by_band(self._image_factors(root, gains, zero), root, pole)
            groups += zip(factors[:half], factors[order - half :], strict=True)
            odd += factors[half : order - half]
        return [*groups, tuple(odd)] if odd else groups

    def _order_by_band(self, factors: list[Factor], root: complex, pole: complex) -> list[Factor]:
        """Return the factors in order around the unit circle, starting with the first band."""
        if len(factors) <= 2:
            return factors
        factors.sort(key=lambda factor: cmath.phase(factor.image))
        if self.mapping.bands is None:
            return factors
        angle = cmath.phase(pole) + math.remainder(cmath.phase(root) - cmath.phase(pole), math.tau)
        expected = np.exp(1j * np.pi * self.mapping.bands.approximate_targets(angle / math.pi))
        found = [z if abs(z) <= 1 else 1 / z.conjugate() for z, _, _ in factors]
        start = int(np.correlate(found + found[:-1], expected).real.argmax())
        return factors[start:] + factors[:start]


def _has_real_images(root: complex, shift: int) -> bool:
    """Return True if a real root has one real image on each branch, for any shift of this sign."""
    return not shift or (root != DELAY and root.real * shift <= 0)


def _natural_frequency(factor: Factor) -> float:
    """Return a key that sorts images from DC to Nyquist.

    The key increases with the natural frequency of the analog root that corresponds to the image.
    """
    return math.atan2(abs(1 - factor.image), abs(1 + factor.image))


def _conjugate(factor: Factor) -> Factor:
    return Factor(factor.image.conjugate(), factor.constant.conjugate(), factor.linear.conjugate())


def _pair_factors(factors: list[Factor]) -> tuple[list[Group], list[Factor]]:
    """Return a real root's images in pairs, and a list with any image that is left over.

    The closest real images are paired, because they can meet and become a complex pair.
    """
    if len(factors) == 2:  # The two images under a band mapping always form one pair.
        return [tuple(factors)], []
    pairs: list[Group] = [(f, _conjugate(f)) for f in factors if f.image.imag > 0]
    reals = sorted((f for f in factors if not f.image.imag), key=_natural_frequency)
    while len(reals) > 1:
        frequencies = [_natural_frequency(factor) for factor in reals]
        gaps = [high - low for low, high in pairwise(frequencies)]
        k = gaps.index(min(gaps))
        pairs.append((reals.pop(k), reals.pop(k)))
    return sorted(pairs, key=lambda pair: _natural_frequency(pair[0])), reals


def _multiply_factors(group: Group, gain: complex) -> list[complex]:
    """Return the three coefficients of the gain times the group's factors."""
    _, u0, u1 = group[0]
    _, v0, v1 = group[1] if len(group) > 1 else _ONE
    return [gain * (u0 * v0), gain * (u0 * v1 + u1 * v0), gain * (u1 * v1)]
