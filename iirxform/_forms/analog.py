"""Apply an analog mapping to a filter given as polynomials in s."""

import sys

import numpy as np
from numpy.typing import ArrayLike

from .._checks.diagnosis import report
from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._mapping.analog import AnalogMapping
from .._numerics.arrays import padded, trimmed
from .._numerics.exact import Exact
from .._numerics.response import axis_grid, log_cascade, relative_error
from .._numerics.stability import ON_AXIS, analog_poles, left_of_axis
from .._numerics.substitution import expand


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


def _check(
    prototype: tuple[Array, Array], result: tuple[Array, Array], mapping: AnalogMapping, remedy: str
) -> None:
    poles = analog_poles(prototype[1])
    if not left_of_axis(poles) and all(pole.real <= ON_AXIS * abs(pole) for pole in poles):
        warn(
            "the prototype has a pole on the imaginary axis, as an integrator has. The mapping "
            "leaves it there, or sends it to infinity, so the result is not strictly stable.",
            UnstableFilterWarning,
        )
    elif not left_of_axis(poles):
        warn(
            "the prototype is unstable, and so is the result: it has a pole right of the "
            f"imaginary axis, at {max(poles, key=lambda pole: pole.real):.6g}. If it is a digital "
            f"filter, use iir{mapping.kind}.",
            UnstableFilterWarning,
        )
    elif poles:
        error = None
        # Zeros in excess of poles become poles on the axis, which rounding is not to blame for.
        if prototype[1][-1] == 0 or left_of_axis(analog_poles(result[1])):
            w = axis_grid([image for pole in poles for image in mapping.images(pole)])
            source = mapping.source(w)
            known = np.isfinite(source)
            truth = log_cascade([prototype], 1j * source[known])
            peak = log_cascade([prototype], 1j * axis_grid(poles)).real.max()
            error = relative_error(log_cascade([result], 1j * w[known]), truth, peak)
        report("(b, a)", error, remedy)
