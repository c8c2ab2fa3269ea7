"""Apply an analog mapping to a filter given as polynomials in s."""

import sys

import numpy as np
from numpy.typing import ArrayLike

from .._checks.analog import check_transformed_analog
from .._interface import arguments, limits
from .._interface.types import Array
from .._mapping.analog import AnalogMapping
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.exact import ExactPolynomial
from .._numerics.substitution import expand


def transform(b: ArrayLike, a: ArrayLike, mapping: AnalogMapping) -> tuple[Array, Array]:
    """Return the transformed filter. The substitution is exact, and the result is rounded once.

    The arguments and the result are in descending powers of s. The code here uses ascending powers.
    """
    b_terms = trim_trailing_zeros(arguments.as_vector("b", b)[::-1])
    a_terms = arguments.as_denominator("a", a)[::-1]
    size, kind = max(len(b_terms), len(a_terms)), np.result_type(b_terms, a_terms)
    remedy = f"Use zeros and poles instead, with scipy.signal.{mapping.kind}_zpk."
    what = "the result's order (the order of b and a times the mapping's order)"
    limits.require_at_most(what, (size - 1) * len(mapping.edges), limits.MAX_ANALOG_ORDER, remedy)
    b_terms, a_terms = (pad_to_length(side.astype(kind), size) for side in (b_terms, a_terms))
    num, den = map(_to_descending, expand(b_terms, a_terms, *mapping.polynomials(), bits=None))
    try:
        result = _round_in_range(num, den[:1]), _round_in_range(den, den[:1])
    except OverflowError:
        raise ValueError(
            "wo and wt must give coefficients within the range of double precision at order "
            f"{size - 1}; got wo = {mapping.wo} and wt = {mapping.edges}. Use other units of "
            "frequency. " + remedy
        ) from None
    with limits.reject_overflow(b=b, a=a, wo=mapping.wo, wt=mapping.edges):
        new_b, new_a = result
        check_transformed_analog((b_terms, a_terms), (new_b[::-1], new_a[::-1]), mapping, remedy)
    return result


def _to_descending(polynomial: ExactPolynomial) -> ExactPolynomial:
    """Return the coefficients in descending powers, without leading zeros."""
    degree = max((k for k in range(len(polynomial)) if polynomial.squared_magnitude(k)), default=0)
    return polynomial[degree::-1]


def _round_in_range(polynomial: ExactPolynomial, divisor: ExactPolynomial) -> Array:
    """Return polynomial / divisor. Raise OverflowError if a coefficient overflows or underflows."""
    values = polynomial.to_floats(divisor)
    if any(
        polynomial.squared_magnitude(int(k))
        for k in np.flatnonzero(np.abs(values) < sys.float_info.min)
    ):
        raise OverflowError
    return values
