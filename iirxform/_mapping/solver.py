"""Solve for the allpass mapping that maps given band edges to given band edges.

Every mapping solves the same interpolation problem, which is linear in the denominator. For bands
it has a closed solution, the factored form. With x = 1 / z and normalized frequencies, it is

    U(x) = product of (exp(j pi w / 2) x - exp(-j pi w / 2)) over the passbands' upper edges w
    L(x) = the same product over their lower edges, negated if a passband includes Nyquist
    h    = exp(j pi wo / 2), where the prototype's passband reaches from -wo to wo

    A(x) = (U h - L / h) / (U / h - L h).

At an upper edge, U is zero, so A is 1 / h**2 = exp(-j pi wo). At a lower edge, L is zero, so A is
exp(j pi wo). If the prototype's passband is centred on wc, A is multiplied by exp(-j pi wc).

The module `points` solves any other request as a null space.
"""

import cmath
import math
from operator import sub
from typing import Any

import numpy as np

from .._interface import limits
from .._interface.arguments import format_value
from .._numerics.exact import Pair, pairs, times
from .._numerics.tolerances import ROUNDOFF
from .mapping import Bands, Call, Mapping, cispi

# Two different double-precision numbers above this are at least MIN_BAND_WIDTH apart.
_MIN_SAFE_EDGE = limits.MIN_BAND_WIDTH / ROUNDOFF
_COEFFICIENT_NOISE = 5e-16  # A coefficient this small, relative to den[0], is rounding noise.


def real_bands(wo: float, edges: list[float], sign: int, call: Call) -> Mapping:
    """Return the real mapping from wo and -wo, alternately, to the ascending edges.

    DC is in a passband if `sign` is +1, and in a stopband if it is -1.
    """
    limits.require_at_most("the number of edges in wt", len(edges), limits.MAX_MAPPING_ORDER)
    if edges[0] < _MIN_SAFE_EDGE:
        _require_min_width([-edges[0], *edges], edges)
    upper = [w if (k % 2 == 0) == (sign > 0) else -w for k, w in enumerate(edges)]
    wraps = upper[-1] < 0
    bands = Bands([-w for w in upper], upper, wraps, wo)
    # L is U with conjugated coefficients, so U / h + L h is twice a real part, and U / h - L h is
    # twice an imaginary part.
    terms = _edge_product(upper, cmath.rect(1, -math.pi / 2 * wo))
    den = [term.real for term in terms] if wraps else [term.imag for term in terms]
    den = scale_coefficients(den, den[0], bands.upper)
    return build_mapping([sign * term + 0.0 for term in reversed(den)], den, call, bands)


def complex_bands(bands: Bands, call: Call) -> Mapping:
    """Return the mapping from the edges of the prototype's passband to those of each band."""
    limits.require_at_most("the number of bands in wt", len(bands.upper), limits.MAX_MAPPING_ORDER)
    edges = sorted(bands.lower + bands.upper)
    _require_min_width(edges, edges)
    # For narrow bands these sums cancel heavily. In floating point, the result would not be an
    # accurate allpass.
    (h, rotation), shift = pairs([cispi(bands.half_width / 2), cispi(-bands.centre)])
    rotations, places = pairs([cispi(w / 2) for w in bands.upper + bands.lower])
    count, back = len(bands.upper), (h[0], -h[1])
    upper = _exact_product(rotations[:count], (1, 0))
    lower = _exact_product(rotations[count:], (1 if bands.wraps else -1, 0))
    bits = count * places + shift
    exact_num = _linear_combination(upper, times(h, rotation), lower, times(back, rotation))
    num = _to_floats(exact_num, bits + shift)
    den = _to_floats(_linear_combination(upper, back, lower, h), bits)
    num = scale_coefficients(num, den[0], bands.upper)
    den = scale_coefficients(den, den[0], bands.upper)
    den[0] = 1 + 0j
    return build_mapping(num, den, call, bands)


def _require_min_width(ascending: list[float], edges: list[float]) -> None:
    if min(map(sub, ascending[1:], ascending)) < limits.MIN_BAND_WIDTH:
        raise ValueError(
            f"wt must give bands at least {limits.MIN_BAND_WIDTH} wide, where 1 is Nyquist, so "
            f"that double precision can distinguish their edges; got edges {format_value(edges)}, "
            "as fractions of Nyquist."
        )


def _exact_product(rotations: list[Pair], scale: Pair) -> list[Pair]:
    """Return scale * prod(t x - conj(t)), where t is exp(j pi w / 2) for each edge w."""
    terms, zero = [scale], [(0, 0)]
    for c, d in rotations:
        terms = _linear_combination(zero + terms, (c, d), terms + zero, (-c, d))
    return terms


def _linear_combination(
    first: list[Pair], share: Pair, second: list[Pair], other: Pair
) -> list[Pair]:
    """Return first * share + second * other."""
    (a, b), (c, d) = share, other
    return [
        (s * a - t * b + u * c - v * d, s * b + t * a + u * d + v * c)
        for (s, t), (u, v) in zip(first, second, strict=True)
    ]


def _to_floats(terms: list[Pair], shift: int) -> list[complex]:
    unit = 1 << shift
    return [complex(real / unit, imag / unit) for real, imag in terms]


def _edge_product(edges: list[float], scale: complex) -> list[complex]:
    """Return `_exact_product` for these edges, rounded.

    For one or two edges it is computed in floating point, which loses no accuracy.
    """
    if len(edges) > 2:
        (start, *rotations), shift = pairs([scale, *(cispi(w / 2) for w in edges)])
        return _to_floats(_exact_product(rotations, start), shift * (len(edges) + 1))
    first = cmath.rect(1, math.pi / 2 * edges[0])
    if len(edges) == 1:
        return [-scale * first.conjugate(), scale * first]
    second = cmath.rect(1, math.pi / 2 * edges[1])
    both = first * second
    return [scale * both.conjugate(), -2 * scale * (first * second.conjugate()).real, scale * both]


def scale_coefficients(terms: list[Any], pivot: complex, edges: list[float]) -> list[Any]:
    """Return the terms divided by `pivot`, which is den[0], with rounding noise set to zero."""
    floor = _COEFFICIENT_NOISE * abs(pivot)
    if not floor:
        raise ValueError(
            "the passband of wo and the bands of wt must not both be too narrow for double "
            f"precision; got edges {format_value(edges)}."
        )
    return [term / pivot if abs(term) > floor else 0.0 for term in terms]


def build_mapping(
    num: list[Any], den: list[Any], call: Call, bands: Bands | None = None
) -> Mapping:
    """Return the Mapping for coefficients that are already scaled so that den[0] is 1."""
    power = 0 if any(den[1:]) or any(num[:-1]) else len(den) - 1
    return Mapping(np.array(num, type(den[0])), np.array(den), call, power, bands)
