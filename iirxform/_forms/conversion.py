"""Convert between (b, a), zeros and poles, and second-order sections."""

import numpy as np

from .._checks.representable import check_factored
from .._interface import limits
from .._interface.types import Array, Cascade
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.biquads import Section, split_gain
from .._numerics.factoring import factor
from .._numerics.pairing import build_sos, pair_into_sections
from .._numerics.roots import Factors, pad_roots, pair_conjugates, zero_tiny_terms
from .._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE


def polynomials_to_sos(sections: Cascade) -> Array:
    """Return the second-order sections of a cascade, which is factored one section at a time."""
    tables = []
    for b, a in sections:
        with limits.reject_overflow(b=b, a=a):
            tables.append(_section_to_sos(trim_trailing_zeros(b), trim_trailing_zeros(a)))
    return np.vstack(tables)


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


def roots_to_sos(
    zeros: list[complex], poles: list[complex], gain: complex
) -> tuple[Array, list[Section]]:
    """Return second-order sections as an array, and in the form that `factor_biquads` gives."""
    order = max(len(zeros), len(poles))
    limits.require_at_most("the order of z and p", order, limits.MAX_FACTOR_ORDER)
    with limits.reject_overflow(z=zeros, p=poles, k=gain):
        zeros, poles, symmetric = pair_conjugates(zeros, poles, IMPORTED_CONJUGATE_TOLERANCE)
        real = symmetric and not gain.imag
        sections = pair_into_sections(*pad_roots(zeros, poles), real)
        shares = split_gain([gain], [], len(sections))
        factored = [
            Section([r for r in section.zeros if r], [r for r in section.poles if r], [share], [1])
            for section, share in zip(sections, shares, strict=True)
        ]
        return build_sos(sections, [gain], [], real), factored
