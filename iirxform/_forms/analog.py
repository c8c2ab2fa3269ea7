"""Apply an analog mapping to a filter given as polynomials in s."""

import math
import sys

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._mapping.analog import AnalogMapping
from .._numerics.arrays import padded, shifted, trimmed
from .._numerics.exact import Exact
from .._numerics.factoring import factor
from .._numerics.response import around, log_cascade, relative_error
from .._numerics.substitution import expand
from .diagnosis import report

_ON_AXIS = 1e-15  # A real part this small beside the pole is its rounding.
_REACH, _SPREAD = 100, 64  # The check's broad grid: how far past the poles, and how many points.


def transform(b: ArrayLike, a: ArrayLike, mapping: AnalogMapping) -> tuple[Array, Array]:
    """Substitute exactly and round once. Coefficients descend in s, outside this function."""
    top = trimmed(arguments.vector("b", b)[::-1])
    bottom = arguments.denominator("a", a)[::-1]
    size, kind = max(len(top), len(bottom)), np.result_type(top, bottom)
    remedy = f"Keep to zeros and poles instead, with scipy.signal.{mapping.kind}_zpk."
    what = "the result's order, that of b and a times the mapping's,"
    limits.require(what, (size - 1) * len(mapping.edges), limits.ANALOG_ORDER, remedy)
    top, bottom = (padded(side.astype(kind), size) for side in (top, bottom))
    num, den = map(_descending, expand(top, bottom, *mapping.polynomials(), bits=None))
    try:
        result = _rounded(num, den[:1]), _rounded(den, den[:1])
    except OverflowError:
        raise ValueError(
            f"wo and wt must give coefficients within the range of doubles at order {size - 1}; "
            f"got wo = {mapping.wo} and wt = {mapping.edges}. Use other units of frequency. "
            + remedy
        ) from None
    with limits.within_doubles(b=b, a=a, wo=mapping.wo, wt=mapping.edges):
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
    terms = trimmed(den)[::-1]
    degree = len(trimmed(terms)) - 1
    step = round((math.log2(abs(terms[degree])) - math.log2(abs(terms[0]))) / max(degree, 1))
    shifts = -step * np.arange(len(terms)) - math.frexp(abs(terms[0]))[1]
    return [root * 2.0**step for root in factor(shifted(terms, shifts).tolist())[0]]


def _stable(poles: list[complex]) -> bool:
    return all(pole.real < -_ON_AXIS * abs(pole) for pole in poles)


def _axis_grid(poles: list[complex]) -> Array:
    points = np.array(poles)
    least = max(np.abs(points).min() / _REACH, sys.float_info.min)
    spread = np.geomspace(least, np.abs(points).max() * _REACH, _SPREAD)
    return np.concatenate([around(points.imag, points.real), spread, -spread])


def _check(
    prototype: tuple[Array, Array], result: tuple[Array, Array], mapping: AnalogMapping, remedy: str
) -> None:
    poles = _poles(prototype[1])
    if not _stable(poles) and all(pole.real <= _ON_AXIS * abs(pole) for pole in poles):
        warn(
            "the prototype has a pole on the imaginary axis, as an integrator has. The mapping "
            "leaves it there, or sends it to infinity, so the result is not strictly stable.",
            UnstableFilterWarning,
        )
    elif not _stable(poles):
        warn(
            "the prototype is unstable, and so is the result: it has a pole right of the "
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
