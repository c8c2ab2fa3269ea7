"""Analog mappings, s -> num(s) / den(s), and applying one to a filter."""

import cmath
import math
import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, limits
from .._interface.frequencies import distinct, positive
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.exact import Exact
from .._numerics.factoring import factor
from .._numerics.response import around, log_cascade, relative_error
from .._numerics.substitution import expand
from .diagnosis import report

KINDS = ("lp2lp", "lp2hp", "lp2bp", "lp2bs")


class AnalogMapping(NamedTuple):
    """s becomes wo * y, or wo / y if inverted, for y = s / wt or (s**2 + w1 w2) / (s B)."""

    kind: str
    wo: float
    edges: list[float]

    @property
    def inverted(self) -> bool:
        """Whether the passband lies where y is large."""
        return self.kind in ("lp2hp", "lp2bs")

    def polynomials(self) -> tuple[Exact, Exact]:
        """Give the numerator and the denominator, ascending in s."""
        low, high = Exact.of(self.edges[0]), Exact.of(self.edges[-1])
        if len(self.edges) == 1:
            top, bottom = Exact.of([0, 1]), Exact.of([1, 0]) * low
        else:
            top, bottom = Exact.of([0, 0, 1]) + low * high, Exact.of([0, 1, 0]) * (high + -low)
        if self.inverted:
            top, bottom = bottom, top
        return top * Exact.of(self.wo), bottom

    def source(self, w: Array) -> Array:
        """Give the signed prototype frequency that lands on w; it may be infinite."""
        low, high = self.edges[0], self.edges[-1]
        with np.errstate(divide="ignore", over="ignore"):
            y = w / low if len(self.edges) == 1 else (w - low * (high / w)) / (high - low)
            source: Array = -self.wo / y if self.inverted else self.wo * y
        return source

    def targets(self, w: Array) -> Array:
        """Give, along a new last axis, the frequencies on which w or -w lands."""
        low, high = self.edges[0], self.edges[-1]
        with np.errstate(divide="ignore", over="ignore"):
            y = self.wo / np.abs(w) if self.inverted else np.abs(w) / self.wo
            if len(self.edges) == 1:
                return np.stack([y * low], axis=-1)
            half = y * (high - low) / 2
            above = half + np.hypot(half, math.sqrt(low) * math.sqrt(high))
            return np.stack([low * (high / above), above], axis=-1)

    def images(self, pole: complex) -> list[complex]:
        """Give the poles that a nonzero pole becomes."""
        low, high = self.edges[0], self.edges[-1]
        y = self.wo / pole if self.inverted else pole / self.wo
        if len(self.edges) == 1:
            return [y * low]
        centre = math.sqrt(low) * math.sqrt(high)
        half = y * (high - low) / (2 * centre)
        larger = half + cmath.sqrt(half - 1) * cmath.sqrt(half + 1)
        return [centre * larger, centre / larger]


def define(kind: object, wo: object, wt: object) -> AnalogMapping:
    """Check the arguments that name an analog mapping."""
    name = arguments.choice("kind", kind, KINDS)
    count = 2 if name in ("lp2bp", "lp2bs") else 1
    return AnalogMapping(
        name, positive("wo", wo, 1)[0], distinct("wt", wt, positive("wt", wt, count))
    )


def transform(b: ArrayLike, a: ArrayLike, mapping: AnalogMapping) -> tuple[Array, Array]:
    """Substitute exactly and round once. Coefficients descend in s, outside this function."""
    top = arguments.trimmed(arguments.vector("b", b)[::-1])
    bottom = arguments.denominator("a", a)[::-1]
    size, kind = max(len(top), len(bottom)), np.result_type(top, bottom)
    remedy = f"Keep to zeros and poles instead, with scipy.signal.{mapping.kind}_zpk."
    what = "the result's order, that of b and a times the mapping's,"
    limits.require(what, (size - 1) * len(mapping.edges), limits.ANALOG_ORDER, remedy)
    top, bottom = (arguments.padded(side.astype(kind), size) for side in (top, bottom))
    num, den = map(_descending, expand(top, bottom, *mapping.polynomials(), bits=None))
    try:
        result = _rounded(num, den[:1]), _rounded(den, den[:1])
    except OverflowError:
        raise ValueError(
            f"wo and wt must give coefficients within the range of doubles at order {size - 1}; "
            f"got wo = {mapping.wo} and wt = {mapping.edges}. Use other units of frequency. "
            + remedy
        ) from None
    _check((top, bottom), (result[0][::-1], result[1][::-1]), mapping, remedy)
    return result


def _descending(polynomial: Exact) -> Exact:
    degree = max((k for k in range(len(polynomial)) if polynomial.square(k)), default=0)
    return polynomial[degree::-1]


def _rounded(polynomial: Exact, divisor: Exact) -> Array:
    values = polynomial.rounded(divisor)
    if any(polynomial.square(int(k)) for k in np.flatnonzero(np.abs(values) < sys.float_info.min)):
        raise OverflowError
    return values


def _poles(den: Array) -> list[complex]:
    """Give the roots of a polynomial ascending in s, found at a scale where they are near 1."""
    terms = arguments.trimmed(den)[::-1]
    degree = len(arguments.trimmed(terms)) - 1
    step = round((math.log2(abs(terms[degree])) - math.log2(abs(terms[0]))) / max(degree, 1))
    shifts = -step * np.arange(len(terms)) - math.frexp(abs(terms[0]))[1]
    scaled = np.ldexp(terms.real, shifts)
    if terms.dtype.kind == "c":
        scaled = scaled + 1j * np.ldexp(terms.imag, shifts)
    return [root * 2.0**step for root in factor(scaled.tolist())[0]]


def _stable(poles: list[complex]) -> bool:
    return all(pole.real < -1e-15 * abs(pole) for pole in poles)


def _axis_grid(poles: list[complex]) -> Array:
    points = np.array(poles)
    spread = np.geomspace(np.abs(points).min() / 100, np.abs(points).max() * 100, 64)
    return np.concatenate([around(points.imag, points.real), spread, -spread])


def _check(
    prototype: tuple[Array, Array], result: tuple[Array, Array], mapping: AnalogMapping, remedy: str
) -> None:
    poles = _poles(prototype[1])
    if not _stable(poles):
        warn(
            "the prototype is unstable, and so is the result: it has a pole on or right of the "
            f"imaginary axis, at {max(poles, key=lambda pole: pole.real):.6g}. If it is a digital "
            f"filter, use iir{mapping.kind}.",
            UnstableFilterWarning,
        )
    elif poles:
        error = None
        # Zeros in excess of poles become poles on the axis, which rounding is not to blame for.
        if prototype[1][-1] == 0 or _stable(_poles(result[1])):
            w = _axis_grid([image for pole in poles for image in mapping.images(pole)])
            source = mapping.source(w)
            known = np.isfinite(source)
            truth = log_cascade([prototype], 1j * source[known])
            peak = log_cascade([prototype], 1j * _axis_grid(poles)).real.max()
            error = relative_error(log_cascade([result], 1j * w[known]), truth, peak)
        report("(b, a)", error, remedy)
