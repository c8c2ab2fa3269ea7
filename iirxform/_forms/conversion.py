"""Convert (b, a) to zeros and poles, or to second-order sections."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks.representable import check_factored
from .._interface import arguments, limits
from .._interface.types import Array
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.factoring import factor
from .._numerics.pairing import build_sos, pair_into_sections
from .._numerics.roots import Factors, zero_tiny_terms


def polynomials_to_sos(b: ArrayLike, a: ArrayLike) -> Array:
    """Return the second-order sections of (b, a). Matrices are factored one row at a time."""
    sections = arguments.as_polynomials(b, a)
    with limits.reject_overflow(b=b, a=a):
        return np.vstack(
            [_section_to_sos(trim_trailing_zeros(u), trim_trailing_zeros(v)) for u, v in sections]
        )


def _section_to_sos(num: Array, den: Array) -> Array:
    zeros, poles, real = polynomials_to_roots(num, den)
    sections = pair_into_sections(zeros.roots, poles.roots, real)
    table = build_sos(sections, zeros.gains, poles.gains, real)
    check_factored(table, num, den, poles.roots)
    return table


def polynomials_to_roots(num: Array, den: Array) -> tuple[Factors, Factors, bool]:
    """Return the factored numerator and denominator, and whether the filter is real.

    There are as many zeros as poles.
    """
    size = max(len(num), len(den))
    limits.require_at_most("the order of b and a", size - 1, limits.MAX_FACTOR_ORDER)
    zeros, num_gain = factor(zero_tiny_terms(pad_to_length(num, size).tolist()))
    poles, den_gain = factor(pad_to_length(den, size).tolist())
    real = num.dtype.kind == den.dtype.kind == "f"
    return Factors(zeros, [num_gain]), Factors(poles, [den_gain]), real
