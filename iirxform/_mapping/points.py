"""Solve for a mapping between arbitrary frequencies, for lp2xn and lp2xc.

Frequencies near DC, near Nyquist or near each other make the linear system too ill-conditioned for
double precision. Each frequency is therefore represented by the cosine and sine of half its angle,
which stay accurate at both DC and Nyquist. The system is then solved in long integers. The mapping
keeps that solution, so every representation is checked against the exact request.
"""

import numpy as np

from .._interface import limits
from .._interface.arguments import format_value
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.exact import ExactPolynomial, Pair, pairs, times
from .._numerics.factoring import factor_exact
from .._numerics.stability import condition_bound, is_well_conditioned
from .._numerics.tolerances import MAPPING_CANCELLATION_TOLERANCE, MAX_MAPPING_POLE_RADIUS
from .free_angle import most_stable_denominator
from .linear import null_space
from .mapping import Bands, Call, Mapping, cispi
from .solver import build_mapping, complex_bands, real_bands, scale_coefficients

_BITS = 256  # The bits of precision for the solution itself.
# The extra bits that a point needs if it is only one rounding error from the next point.
_BITS_PER_POINT = 54
_INFINITE_RADIUS = 1e13  # A pole beyond this radius means that den[0] is zero, to within rounding.
# If the condition bound times the length is below this, every pole is safely inside the circle.
_SAFE_CONDITION = 1e10


def real_points(wo: list[float], wt: list[float], sign: int, call: Call) -> Mapping:
    """Return the real mapping from each wo to its wt, or from each -wo if only that is stable."""
    pairs = sorted((abs(t), o if t > 0 else -o) for o, t in zip(wo, wt, strict=True))
    edges, first = [t for t, _ in pairs], pairs[0][1]
    alternate = all(o == (-first if k % 2 else first) for k, (_, o) in enumerate(pairs))
    if first and alternate and len(set(edges)) == len(edges):
        return real_bands(abs(first), edges, sign, call)

    cosines, sines, bits = _phasors(wo, wt, len(wt))
    space = null_space(sines if sign > 0 else cosines, bits)
    if space is None:
        raise _singular_error(wo, wt)
    den = ExactPolynomial(space, bits)
    if (
        den.squared_magnitude(-1) > den.squared_magnitude(0)
        and (_pole_radii(den) * MAX_MAPPING_POLE_RADIUS > 1).all()
    ):
        den = den[::-1]
    return _verify_mapping(den[::-1] if sign > 0 else -den[::-1], den, wo, wt, call)


def complex_points(wo: list[float], wt: list[float], call: Call) -> Mapping:
    """Return the complex mapping from each wo to its wt that has the smallest pole radius."""
    order = len(wt) // 2
    if order == 1:
        width = (wo[1] - wo[0]) % 2
        if not 0 < width < 2:
            raise _singular_error(wo, wt)
        return complex_bands(Bands(wt[:1], wt[1:], False, width / 2, wo[0] + width / 2), call)

    # At each point, the sum of den's coefficients divided by their phasors must be real.
    cosines, sines, bits = _phasors(wo, wt, order)
    space = null_space(np.hstack([-sines, cosines]), bits)
    den = None
    if space is not None:
        den = most_stable_denominator(space, space @ np.hstack([cosines, sines]).T >> bits, wo, wt)
    if den is None:
        raise _singular_error(wo, wt)
    return _verify_mapping(den[::-1].conjugate(), den, wo, wt, call)


def _phasors(wo: list[float], wt: list[float], order: int) -> tuple[Array, Array, int]:
    """Return the cosines and sines of pi (wt (i - order / 2) + wo / 2), and their precision.

    Each point has one row, and each i one column. The values are integers in units of 2**-bits.
    """
    limits.require_at_most("the number of frequencies in wt", len(wt), limits.MAX_POINTS)
    bits = _BITS + _BITS_PER_POINT * len(wt)
    rows = []
    for source, target in zip(wo, wt, strict=True):
        (start, half), shift = pairs([cispi(source / 2), cispi(target / 2)])
        rising, falling = [_shift_pair(start, bits - shift)], [(1 << bits, 0)]
        for _ in range(order):
            rising.append(_shift_pair(times(rising[-1], half), -shift))
            falling.append(_shift_pair(times(falling[-1], (half[0], -half[1])), -shift))
        terms = zip(rising, reversed(falling), strict=True)
        rows.append([_shift_pair(times(up, down), -bits) for up, down in terms])
    table = np.array(rows, object)
    return table[..., 0], table[..., 1], bits


def _shift_pair(value: Pair, bits: int) -> Pair:
    """Return a complex integer times 2**bits, rounded down."""
    real, imag = value
    return (real << bits, imag << bits) if bits > 0 else (real >> -bits, imag >> -bits)


def _pole_radii(den: ExactPolynomial) -> Array:
    radii: Array = np.abs(factor_exact(den)[0])
    return radii


def _verify_mapping(
    num: ExactPolynomial, den: ExactPolynomial, wo: list[float], wt: list[float], call: Call
) -> Mapping:
    """Return the mapping, and warn if it is unstable.

    Raise an error if the solution meets one of its conditions only as 0 / 0.
    """
    terms = den.to_floats()
    if terms[0] and condition_bound(terms) * len(terms) < _SAFE_CONDITION:
        return _build_mapping(num, den, wt, call)
    poles = np.array(factor_exact(den)[0])
    radii = np.abs(poles)
    cancelled = np.abs(radii - 1) < MAPPING_CANCELLATION_TOLERANCE
    distances = np.abs(poles[:, None] - [cispi(w) for w in wt])
    on_a_point = distances.min() < MAPPING_CANCELLATION_TOLERANCE
    if on_a_point or cancelled.sum() >= min(2, len(poles)) or radii.max() > _INFINITE_RADIUS:
        raise _singular_error(wo, wt)

    mapping = _build_mapping(num, den, wt, call)
    if radii.max() < MAX_MAPPING_POLE_RADIUS:
        return mapping
    where = "outside" if radii.min() > 1 else "on both sides of"
    if radii.max() * MAX_MAPPING_POLE_RADIUS < 1:
        where = "on"
    warn(
        f"the mapping is unstable, and so is the result: mapping wo to wt needs poles {where} "
        f"the unit circle (the largest radius is {radii.max():.4g}). In a stable mapping, wo "
        "increases with wt around the unit circle. Check the order and the signs of wo.",
        UnstableFilterWarning,
    )
    return mapping._replace(stable=False)


def _build_mapping(
    num: ExactPolynomial, den: ExactPolynomial, wt: list[float], call: Call
) -> Mapping:
    num_terms = scale_coefficients(num.to_floats(den[:1]).tolist(), 1, wt)
    den_terms = scale_coefficients(den.to_floats(den[:1]).tolist(), 1, wt)
    mapping = build_mapping(num_terms, den_terms, call)
    if is_well_conditioned(mapping.den):
        return mapping
    unit = ExactPolynomial.from_floats(1 / den[:1].to_floats())
    return mapping._replace(exact=(num * unit, den * unit))


def _singular_error(wo: list[float], wt: list[float]) -> ValueError:
    return ValueError(
        "wo and wt must determine one mapping, but the request is singular: its frequencies "
        f"repeat, contradict each other or are too close together; got wo = {format_value(wo)} "
        f"and wt = {format_value(wt)}, as fractions of Nyquist."
    )
