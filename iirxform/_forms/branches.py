"""Turn one section into biquads whose coefficients vary continuously with the mapping.

A mapping of order N has N branches, and each root has an image on each. A biquad takes
the images of the section's zeros and poles on one branch, so no choice here depends on
which roots happen to be nearest. That is what lets a running filter be retuned.
"""

import cmath
import math
from itertools import chain, zip_longest

import numpy as np

from .._mapping.images import make_image_finder
from .._mapping.mapping import Mapping
from .._numerics.biquads import Section, shares
from .._numerics.factoring import DELAY
from .._numerics.pairing import golden_ratio_order
from .._numerics.tolerances import WELL_OUTSIDE_RADIUS

#: An image z, and its factor's two coefficients: 1 - z x, or x - 1 / z outside the circle.
Factor = tuple[complex, complex, complex]
#: The one or two factors of a biquad's numerator or denominator.
Group = tuple[Factor, ...]

_ONE: Factor = (0j, 1.0, 0.0)


class Branches:
    """Maps sections. `poles` gathers the images of their poles."""

    def __init__(self, mapping: Mapping, real: bool) -> None:
        self.images, self.mapping, self.real = make_image_finder(mapping), mapping, real
        self.keeps_dc = mapping.num[-1].real >= 0
        self.poles: list[complex] = []

    def rows(self, section: Section) -> list[list[complex]]:
        """Give the section's biquads, which share its gain evenly."""
        num_gains, den_gains = list(section.num_gains), list(section.den_gains)
        zeros, poles = section.zeros, section.poles
        if not poles:
            return [[shares(num_gains, den_gains, 1)[0], 0, 0, 1, 0, 0]]
        if self.real:
            nums, dens = self._real(zeros, num_gains, True), self._real(poles, den_gains, False)
        else:
            if len(poles) == 2 and abs(zeros[0] - poles[1]) < abs(zeros[0] - poles[0]):
                zeros = zeros[::-1]
            nums = self._complex(zeros, poles, num_gains, True)
            dens = self._complex(poles, poles, den_gains, False)
        self.poles += [factor[0] for group in dens for factor in group]
        groups = list(zip(nums, dens, strict=True))
        # Of a shift's two branches, the one that is the prototype at wt == wo always comes last.
        if self.mapping.shift in (0, -1):
            groups.reverse()
        groups = golden_ratio_order(groups) if len(groups) > 2 else groups
        gains = shares(num_gains, den_gains, len(groups))
        return [
            _expanded(num, gain) + _expanded(den, 1.0)
            for (num, den), gain in zip(groups, gains, strict=True)
        ]

    def _factors(self, root: complex, gains: list[complex], zero: bool) -> list[Factor]:
        """Give a root's images. Those outside are written so as to pass through infinity."""
        found, gain = self.images(root)
        gains.append(gain)
        largest = math.inf if not zero else 0.5 if abs(root) > WELL_OUTSIDE_RADIUS else 2
        factors: list[Factor] = []
        for z in found:
            if z == DELAY:
                factors.append((z, 0.0, 1.0))
            elif abs(z) <= largest:
                factors.append((z, 1.0, -z))
            else:
                gains.append(-z)
                factors.append((z, -1 / z, 1.0))
        return factors

    def _real(self, roots: list[complex], gains: list[complex], zero: bool) -> list[Group]:
        """Give real polynomials, from the branch at DC to the branch at Nyquist."""
        if roots[0].imag:
            own: list[complex] = []
            factors = self._factors(complex(roots[0].real, abs(roots[0].imag)), own, zero)
            gains += [abs(gain) for gain in own] * 2
            # No image crosses the real axis, and the branches take its two sides in turn.
            sides = [f for f in factors if f[0].imag >= 0], [f for f in factors if f[0].imag < 0]
            if len(factors) > 2:
                sides = sorted(sides[0], key=_height), sorted(sides[1], key=_height)
            in_turn = chain.from_iterable(zip_longest(*(sides if self.keeps_dc else sides[::-1])))
            return [(f, _conjugate(f)) for f in in_turn if f]
        shift = self.mapping.shift
        if len(roots) == 2 and shift is not None and all(_stays_real(r, shift) for r in roots):
            images = [self._factors(root, gains, zero=False) for root in roots]
            return list(zip(*(sorted(f, key=_height) if shift else f for f in images), strict=True))
        if len(roots) == 2 and roots[0] == roots[1] and abs(roots[0]) == 1:
            own = []
            factors = sorted(self._factors(roots[0], own, zero), key=_height)
            gains += own * 2
            return [(f, _conjugate(f)) for f in factors]
        split = [_quadratics(self._factors(root, gains, zero)) for root in roots]
        groups = list(chain.from_iterable(zip(*(pairs for pairs, _ in split), strict=True)))
        odd = tuple(factor for _, left in split for factor in left)
        if not odd:
            return groups
        at_dc = len(odd) == 2 and (sum(roots).real > 0) == self.keeps_dc
        return [odd, *groups] if at_dc else [*groups, odd]

    def _complex(
        self, roots: list[complex], poles: list[complex], gains: list[complex], zero: bool
    ) -> list[Group]:
        """Join a root's images from far branches, which rounding disturbs the least."""
        order, half = self.mapping.order, self.mapping.order // 2
        groups: list[Group] = []
        odd: list[Factor] = []
        for root, pole in zip(roots, poles, strict=True):
            factors = self._by_band(self._factors(root, gains, zero), root, pole)
            groups += zip(factors[:half], factors[order - half :], strict=True)
            odd += factors[half : order - half]
        return [*groups, tuple(odd)] if odd else groups

    def _by_band(self, factors: list[Factor], root: complex, pole: complex) -> list[Factor]:
        """Order images round the circle, starting with the first band's."""
        if len(factors) <= 2:
            return factors
        factors.sort(key=lambda factor: cmath.phase(factor[0]))
        if self.mapping.bands is None:
            return factors
        angle = cmath.phase(pole) + math.remainder(cmath.phase(root) - cmath.phase(pole), math.tau)
        expected = np.exp(1j * np.pi * self.mapping.bands.approximate_targets(angle / math.pi))
        found = [z if abs(z) <= 1 else 1 / z.conjugate() for z, _, _ in factors]
        start = int(np.correlate(found + found[:-1], expected).real.argmax())
        return factors[start:] + factors[:start]


def _stays_real(root: complex, shift: int) -> bool:
    """Tell whether a real root has two real images, one on each branch, under any such shift."""
    return not shift or (root != DELAY and root.real * shift <= 0)


def _height(factor: Factor) -> float:
    """Rank an image from DC to Nyquist, by its natural frequency as an analog root."""
    return math.atan2(abs(1 - factor[0]), abs(1 + factor[0]))


def _conjugate(factor: Factor) -> Factor:
    return factor[0].conjugate(), factor[1].conjugate(), factor[2].conjugate()


def _quadratics(factors: list[Factor]) -> tuple[list[Group], list[Factor]]:
    """Pair a real root's images, and give any that is left.

    The nearest real ones go together, since those are the ones that can meet and turn complex.
    """
    if len(factors) == 2:  # A band's two images are one pair, whatever they are.
        return [tuple(factors)], []
    pairs: list[Group] = [(f, _conjugate(f)) for f in factors if f[0].imag > 0]
    reals = sorted((f for f in factors if not f[0].imag), key=_height)
    while len(reals) > 1:
        k = min(range(len(reals) - 1), key=lambda k: _height(reals[k + 1]) - _height(reals[k]))
        pairs.append((reals.pop(k), reals.pop(k)))
    return sorted(pairs, key=lambda pair: _height(pair[0])), reals


def _expanded(group: Group, gain: complex) -> list[complex]:
    (_, u0, u1), (_, v0, v1) = group[0], group[1] if len(group) > 1 else _ONE
    return [gain * (u0 * v0), gain * (u0 * v1 + u1 * v0), gain * (u1 * v1)]
