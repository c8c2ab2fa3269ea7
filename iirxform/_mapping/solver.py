"""Find the allpass mapping that lands given frequencies on given frequencies.

It is one interpolation problem, linear in the denominator. Bands have a closed solution,
the factored form; `points` solves any other request as a null space.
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

_CROWDED = limits.MIN_BAND_WIDTH / ROUNDOFF  # Distinct doubles above this are that gap apart.
_NOISE = 5e-16  # A coefficient this small, where den[0] is 1, is rounding noise.


def real_bands(wo: float, edges: list[float], sign: int, call: Call) -> Mapping:
    """Land wo and -wo in turn on ascending edges. DC passes if sign is +1."""
    limits.require_at_most("the number of edges in wt", len(edges), limits.MAX_MAPPING_ORDER)
    if edges[0] < _CROWDED:
        _require_room([-edges[0], *edges], edges)
    upper = [w if (k % 2 == 0) == (sign > 0) else -w for k, w in enumerate(edges)]
    wraps = upper[-1] < 0
    bands = Bands([-w for w in upper], upper, wraps, wo)
    # L is U with conjugate coefficients, so U / h -+ L h is a real or an imaginary part.
    terms = _edge_product(upper, cmath.rect(1, -math.pi / 2 * wo))
    den = [term.real for term in terms] if wraps else [term.imag for term in terms]
    den = scaled(den, den[0], bands.upper)
    return assemble([sign * term + 0.0 for term in reversed(den)], den, call, bands)


def complex_bands(bands: Bands, call: Call) -> Mapping:
    """Land the edges of the prototype's passband on those of each band."""
    limits.require_at_most("the number of bands in wt", len(bands.upper), limits.MAX_MAPPING_ORDER)
    edges = sorted(bands.lower + bands.upper)
    _require_room(edges, edges)
    # Narrow bands cancel heavily here, and floats would leave the result short of an allpass.
    (h, rotation), shift = pairs([cispi(bands.half_width / 2), cispi(-bands.centre)])
    rotations, places = pairs([cispi(w / 2) for w in bands.upper + bands.lower])
    count, back = len(bands.upper), (h[0], -h[1])
    upper = _exact_product(rotations[:count], (1, 0))
    lower = _exact_product(rotations[count:], (1 if bands.wraps else -1, 0))
    bits = count * places + shift
    num = _rounded(_mixed(upper, times(h, rotation), lower, times(back, rotation)), bits + shift)
    den = _rounded(_mixed(upper, back, lower, h), bits)
    num, den = scaled(num, den[0], bands.upper), scaled(den, den[0], bands.upper)
    den[0] = 1 + 0j
    return assemble(num, den, call, bands)


def _require_room(ascending: list[float], edges: list[float]) -> None:
    if min(map(sub, ascending[1:], ascending)) < limits.MIN_BAND_WIDTH:
        raise ValueError(
            f"wt must give bands at least {limits.MIN_BAND_WIDTH} wide, where 1 is Nyquist, so "
            f"that double precision can distinguish their edges; got edges {format_value(edges)}, "
            "as fractions of Nyquist."
        )


def _exact_product(rotations: list[Pair], scale: Pair) -> list[Pair]:
    """Multiply out scale * prod(t x - conj(t)), where t is exp(j pi w / 2) for each edge."""
    terms, zero = [scale], [(0, 0)]
    for c, d in rotations:
        terms = _mixed(zero + terms, (c, d), terms + zero, (-c, d))
    return terms


def _mixed(first: list[Pair], share: Pair, second: list[Pair], other: Pair) -> list[Pair]:
    """Give first * share + second * other."""
    (a, b), (c, d) = share, other
    return [
        (s * a - t * b + u * c - v * d, s * b + t * a + u * d + v * c)
        for (s, t), (u, v) in zip(first, second, strict=True)
    ]


def _rounded(terms: list[Pair], shift: int) -> list[complex]:
    unit = 1 << shift
    return [complex(real / unit, imag / unit) for real, imag in terms]


def _edge_product(edges: list[float], scale: complex) -> list[complex]:
    """Give `_exact_product` for these edges in floats, which for one or two edges lose nothing."""
    if len(edges) > 2:
        (start, *rotations), shift = pairs([scale, *(cispi(w / 2) for w in edges)])
        return _rounded(_exact_product(rotations, start), shift * (len(edges) + 1))
    first = cmath.rect(1, math.pi / 2 * edges[0])
    if len(edges) == 1:
        return [-scale * first.conjugate(), scale * first]
    second = cmath.rect(1, math.pi / 2 * edges[1])
    both = first * second
    return [scale * both.conjugate(), -2 * scale * (first * second.conjugate()).real, scale * both]


def scaled(terms: list[Any], pivot: complex, edges: list[float]) -> list[Any]:
    """Divide by den[0], and clear the terms that are zeros, rounded."""
    floor = _NOISE * abs(pivot)
    if not floor:
        raise ValueError(
            "the passband of wo and the bands of wt must not both be too narrow for double "
            f"precision; got edges {format_value(edges)}."
        )
    return [term / pivot if abs(term) > floor else 0.0 for term in terms]


def assemble(num: list[Any], den: list[Any], call: Call, bands: Bands | None = None) -> Mapping:
    """Make a mapping from scaled coefficients."""
    power = 0 if any(den[1:]) or any(num[:-1]) else len(den) - 1
    return Mapping(np.array(num, type(den[0])), np.array(den), call, power, bands)
