"""Find the images of a filter's roots, which are the roots that they become under a mapping.

The factor 1 - r x becomes (den - r num) / den, and a delay becomes num / den. The images of r are
the roots of the new numerator. The divisor den cancels, because the filter has as many zeros as
poles.
"""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._interface import limits
from .._interface.types import Array
from .._numerics.exact import ExactPolynomial
from .._numerics.factoring import DELAY, factor, factor_exact, secular_roots, with_conjugates
from .._numerics.roots import Factors
from .._numerics.tolerances import REFLECTION_RADIUS
from .mapping import Bands, Mapping, cispi

_CANCELLATION_NOISE = 4e-16  # A term this small, relative to its operands, is rounding noise.
_NEWTON_STEPS = 2  # Each step doubles the correct digits, and a guess has five or more.
# A step may diverge if it is longer than this, relative to the distance to the next root.
_MAX_NEWTON_STEP = 1e-3
# After a shorter step, the error is the step's square, which is below rounding.
_FINAL_NEWTON_STEP = 1e-9


class _Spacing(NamedTuple):
    """How wide and far apart bands must be, for rounded coefficients to give accurate images."""

    margin: float  #: The distance of the product of the mapping's poles from the unit circle.
    gap: float  #: The distance between two lower or two upper edges, as a fraction of Nyquist.


# With this spacing, the closed formula loses about one digit.
_SPACING_FOR_RESULTS = _Spacing(margin=0.5, gap=0.2)
# With this spacing, the closed formula is accurate enough to start Newton's method.
_SPACING_FOR_GUESSES = _Spacing(margin=1e-4, gap=1e-4)

#: A function that takes a root. It returns the root's images, and the gain that multiplies their
#: factors.
ImageFinder = Callable[[complex], tuple[list[complex], complex]]


def map_roots(roots: list[complex], images: ImageFinder, real: bool) -> Factors:
    """Return the images of all roots, with their gains.

    If `real` is true, the roots must be in exactly conjugate pairs, and the images are too.
    """
    new_roots: list[complex] = []
    gains: list[complex] = []
    for root in roots:
        if real and root.imag < 0:
            continue
        found, gain = images(root)
        if real and root.imag:
            for image in found:
                new_roots += (image, image.conjugate())
            gains += (abs(gain), abs(gain))
        else:
            new_roots += found
            gains.append(gain)
    return Factors(new_roots, gains)


def make_image_finder(mapping: Mapping) -> ImageFinder:
    """Return the most accurate function for finding images under this mapping."""
    if mapping.power:
        return _MonomialImages(mapping)
    if mapping.bands and not _is_well_separated(mapping, mapping.bands, _SPACING_FOR_RESULTS):
        return _BandImages(mapping, mapping.bands)
    limits.require_at_most("the order of allpass_den", mapping.order, limits.MAX_MAPPING_ORDER)
    return _CoefficientImages(mapping)


def _is_well_separated(mapping: Mapping, bands: Bands, least: _Spacing) -> bool:
    """Return True for at most two bands that are wide and far enough apart for a closed formula."""
    if mapping.order > 2 or 1 - abs(mapping.num[0]) < least.margin:
        return False
    return mapping.order == 1 or all(
        abs(math.remainder(first - second, 2)) > least.gap
        for first, second in (bands.lower, bands.upper)
    )


def _band_centre(low: float, high: float) -> float:
    """Return the centre of a band. If low is above high, the band includes Nyquist."""
    return (low + high) / 2 + (1 if low > high else 0)


class _MonomialImages:
    """Finds images under c * x**n. They are the n-th roots of c times the root."""

    def __init__(self, mapping: Mapping) -> None:
        self.power, self.rotation = mapping.power, mapping.num[mapping.power].item()
        self.padding = [0j] * (mapping.order - mapping.power)

    def __call__(self, root: complex) -> tuple[list[complex], complex]:
        n = self.power
        if root == DELAY:
            return [DELAY] * n + self.padding, self.rotation
        root *= self.rotation
        if n == 1:
            return [root, *self.padding], 1.0
        radius, angle = abs(root) ** (1 / n), cmath.phase(root) / math.pi
        angles = (math.remainder(angle + 2 * k, 2 * n) / n for k in range(n))
        return [radius * cispi(rotation) for rotation in angles] + self.padding, 1.0


class _CoefficientImages:
    """Finds images from the mapping's coefficients, exactly unless a closed formula is enough."""

    def __init__(self, mapping: Mapping) -> None:
        self.mapping, self.num, self.den = mapping, mapping.num.tolist(), mapping.den.tolist()

    def __call__(self, root: complex) -> tuple[list[complex], complex]:
        r = root if root.imag else root.real
        if self.mapping.exact or self.mapping.order > 2:
            num, den = self.mapping.exact_coefficients()
            if root == DELAY:
                return factor_exact(num)
            return factor_exact(den + num * ExactPolynomial.from_floats(-r))
        if root == DELAY:
            return factor(self.num)
        terms = [q - r * p for p, q in zip(self.num, self.den, strict=True)]
        if not all(map(cmath.isfinite, terms)):
            raise OverflowError
        if abs(terms[0]) < _CANCELLATION_NOISE * min(abs(self.den[0]), max(map(abs, terms))):
            terms[0] = 0.0
        return factor(terms)


class _BandImages:
    """Finds images from the factored form, as roots of p * prod(z - upper) - q * prod(z - lower).

    Let r be the root rotated by the centre of the prototype's passband, and let h, U and L be as in
    `Bands`. The weights are then p = (1 / h - r h) * U(0) / L(0) and q = h - r / h.
    """

    def __init__(self, mapping: Mapping, bands: Bands) -> None:
        self.real, self.coefficients = mapping.real, _CoefficientImages(mapping)
        self.h, self.edge_ratio, self.pivot = bands.weights()
        self.rotation = cispi(-bands.centre)
        lower, upper = sorted(bands.lower), sorted(bands.upper)
        if bands.wraps:
            upper.append(upper.pop(0))
        self.edges = [(cispi(low), cispi(high)) for low, high in zip(lower, upper, strict=True)]
        self.closed_form = _is_well_separated(mapping, bands, _SPACING_FOR_GUESSES)
        if not self.closed_form:
            # The centres of the passbands interlace both sets of edges, which keeps the partial
            # fractions small. They are also symmetric if the mapping is real.
            centres = [_band_centre(low, high) for low, high in zip(lower, upper, strict=True)]
            self.nodes = np.array([cispi(w) for w in centres])
            self.residues = [self._residues(side) for side in np.array(self.edges).T]

    def _residues(self, edges: Array) -> Array:
        gaps = self.nodes[:, None] - self.nodes
        np.fill_diagonal(gaps, 1)
        residues: Array = ((self.nodes[:, None] - edges) / gaps).prod(axis=1)
        return residues

    def __call__(self, root: complex) -> tuple[list[complex], complex]:
        if abs(root) < REFLECTION_RADIUS:
            return self._map_inner_root(root)
        # An allpass mapping commutes with reflection in the unit circle. Mapping the reflected root
        # avoids very large numbers.
        num = self.coefficients.num
        mirrored, gain = self._map_inner_root(0j if root == DELAY else 1 / root.conjugate())
        gain = (1 if root == DELAY else -root) * num[-1] * gain.conjugate()
        images = []
        for image in mirrored:
            if abs(image) < _CANCELLATION_NOISE * len(num):
                images.append(DELAY)
            else:
                images.append(1 / image.conjugate())
                gain *= -image.conjugate()
        return images, gain

    def _map_inner_root(self, root: complex) -> tuple[list[complex], complex]:
        h, r = self.h, root * self.rotation
        p, q = (1 / h - r * h) * self.edge_ratio, h - r / h
        real = self.real and not root.imag
        if p == q or not self.pivot:  # Double precision cannot resolve such narrow bands.
            return self.coefficients(root)
        guesses = self.coefficients(root)[0] if self.closed_form else self._eigenvalues(p, q, real)
        images = []
        for k, z in enumerate(guesses):
            if real and z.imag < 0:
                continue
            others = guesses[:k] + guesses[k + 1 :]
            separation = min([abs(z - other) for other in others], default=1)
            image = self._newton(z, p, q, separation) if z else z
            if real and not z.imag:
                images.append(complex(round(image.real) if abs(root) == 1 else image.real))
            else:
                images += (image, image.conjugate()) if real else (image,)
        gain = (p - q) / self.pivot
        return images, gain.real if real else gain

    def _eigenvalues(self, p: complex, q: complex, real: bool) -> list[complex]:
        """Return guesses for the images, from partial fractions about the passbands' centres."""
        weights = (p * self.residues[1] - q * self.residues[0]) / (p - q)
        kept = self.nodes.imag >= 0 if real else slice(None)
        found = secular_roots(self.nodes[kept], weights[kept], real)
        images: list[complex] = (with_conjugates(found) if real else found).tolist()
        return images

    def _newton(self, z: complex, p: complex, q: complex, separation: float) -> complex:
        """Return z refined by Newton's method, or unchanged if it is too near a multiple root."""
        for _ in range(_NEWTON_STEPS):
            value, slope = self._value_and_slope(z, p, q)
            if not (
                abs(slope) > abs(q) and abs(value) < _MAX_NEWTON_STEP * separation * abs(slope)
            ):
                break
            step = value / slope
            z -= step
            if abs(step) < _FINAL_NEWTON_STEP * separation:
                break
        return z

    def _value_and_slope(self, z: complex, p: complex, q: complex) -> tuple[complex, complex]:
        """Return the polynomial and its derivative, each divided by prod(z - lower).

        Both are returned as zero if z is exactly on a band edge.
        """
        upper, upper_slope, lower_slope = p, 0j, 0j
        for low, high in self.edges:
            if z in (low, high):
                return 0j, 0j
            upper *= (z - high) / (z - low)
            upper_slope += 1 / (z - high)
            lower_slope += 1 / (z - low)
        return upper - q, upper * upper_slope - q * lower_slope
