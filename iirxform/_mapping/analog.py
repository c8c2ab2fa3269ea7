"""Analog mappings, s -> num(s) / den(s)."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .._interface import arguments
from .._interface.frequencies import as_positive, sort_distinct
from .._interface.types import Array
from .._numerics.exact import ExactPolynomial

KINDS = ("lp2lp", "lp2hp", "lp2bp", "lp2bs")


class AnalogMapping(NamedTuple):
    """The substitution of wo * y for s, or of wo / y if the mapping is inverted.

    For one edge, y = s / wt. For the two edges w1 and w2, y = (s**2 + w1 w2) / (s (w2 - w1)).
    """

    kind: str
    wo: float
    edges: list[float]
    #: The centre and the width, if the edges were computed from them.
    band: tuple[float, float] | None = None

    @property
    def inverted(self) -> bool:
        """Whether the passband lies where y is large."""
        return self.kind in ("lp2hp", "lp2bs")

    def polynomials(self) -> tuple[ExactPolynomial, ExactPolynomial]:
        """Return the numerator and the denominator, in ascending powers of s."""
        exact = ExactPolynomial.from_floats
        low, high = exact(self.edges[0]), exact(self.edges[-1])
        if len(self.edges) == 1:
            num, den = exact([0, 1]), exact([1, 0]) * low
        else:
            width = high + -low
            if self.band:
                centre, bandwidth = self.band
                low = high = exact(centre)  # Only their product is used from here on.
                width = exact(bandwidth)
            num, den = exact([0, 0, 1]) + low * high, exact([0, 1, 0]) * width
        if self.inverted:
            num, den = den, num
        return num * exact(self.wo), den

    def prototype_frequency(self, w: Array) -> Array:
        """Return the signed prototype frequency that maps to w. It may be infinite."""
        low, high = self.edges[0], self.edges[-1]
        with np.errstate(divide="ignore", over="ignore"):
            y = w / low if len(self.edges) == 1 else (w - low * (high / w)) / (high - low)
            source: Array = -self.wo / y if self.inverted else self.wo * y
        return source

    def target_frequencies(self, w: Array) -> Array:
        """Return the frequencies that w or -w maps to, along a new last axis."""
        low, high = self.edges[0], self.edges[-1]
        with np.errstate(divide="ignore", over="ignore"):
            y = self.wo / np.abs(w) if self.inverted else np.abs(w) / self.wo
            if len(self.edges) == 1:
                return np.stack([y * low], axis=-1)
            half = y * (high - low) / 2
            upper = half + np.hypot(half, math.sqrt(low) * math.sqrt(high))
            return np.stack([low * (high / upper), upper], axis=-1)

    def images(self, pole: complex) -> list[complex]:
        """Return the poles that a nonzero pole maps to."""
        low, high = self.edges[0], self.edges[-1]
        y = self.wo / pole if self.inverted else pole / self.wo
        if len(self.edges) == 1:
            return [y * low]
        centre = math.sqrt(low) * math.sqrt(high)
        half = y * (high - low) / (2 * centre)
        larger = half + cmath.sqrt(half - 1) * cmath.sqrt(half + 1)
        return [centre * larger, centre / larger]


def define_analog_mapping(kind: object, wo: object, wt: object) -> AnalogMapping:
    """Return the analog mapping for these arguments, after checking them."""
    name = arguments.as_choice("kind", kind, KINDS)
    count = 2 if name in ("lp2bp", "lp2bs") else 1
    [prototype_edge] = as_positive("wo", wo, 1)
    edges = sort_distinct("wt", wt, as_positive("wt", wt, count))
    return AnalogMapping(name, prototype_edge, edges)
