"""Find the allpass mapping that lands given frequencies on given frequencies.

It is one interpolation problem, linear in the denominator. Bands have a closed solution,
the factored form; any other request is solved as a null space.
"""

import cmath
import math
from functools import reduce
from operator import mul
from typing import Any

import numpy as np

from .._interface import limits
from .._interface.arguments import show
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.exact import Exact
from .mapping import Bands, Mapping, cispi

_NOISE = 5e-16  # A coefficient this small beside den[0] == 1 is a zero, rounded.
_SINGULAR = 1e-13  # Beside 1, what the system's own rounding can produce.
_ON_CIRCLE = 1 - 1e-11  # A pole beyond this radius cannot be told from one on the circle.
_LANDED = 1e-6  # A solution that misses a point by more meets it only as 0 / 0.
_SAMPLES = 64  # Of the free angle, between two crossings.
_DIPS = 4  # How many of the best samples are refined.
_FINEST_ANGLE = 1e-15  # The rounding of an angle.


def real_bands(wo: float, edges: list[float], sign: int, call: str) -> Mapping:
    """Land wo and -wo in turn on ascending edges. DC passes if sign is +1."""
    limits.require("the number of edges in wt", len(edges), limits.MAPPING_ORDER)
    upper = [w if (k % 2 == 0) == (sign > 0) else -w for k, w in enumerate(edges)]
    wraps = upper[-1] < 0
    bands = Bands([-w for w in upper], upper, wraps, wo)
    # L is U with conjugate coefficients, so U / h -+ L h is a real or an imaginary part.
    terms = _edge_product(upper, cmath.rect(1, -math.pi / 2 * wo))
    den = [term.real for term in terms] if wraps else [term.imag for term in terms]
    den = _over(den, den[0], bands.upper)
    return _assemble([sign * term + 0.0 for term in reversed(den)], den, call, bands)


def complex_bands(bands: Bands, call: str) -> Mapping:
    """Land the edges of the prototype's passband on those of each band."""
    limits.require("the number of bands in wt", len(bands.upper), limits.MAPPING_ORDER)
    # Narrow bands cancel heavily here, and floats would leave the result short of an allpass.
    h, turn = Exact.of(cispi(bands.half_width / 2)), Exact.of(cispi(-bands.centre))
    upper = _exact_product(bands.upper, 1)
    lower = _exact_product(bands.lower, 1 if bands.wraps else -1)
    num = ((upper * h + lower * h.conjugate()) * turn).rounded().tolist()
    den = (upper * h.conjugate() + lower * h).rounded().tolist()
    num, den = _over(num, den[0], bands.upper), _over(den, den[0], bands.upper)
    den[0] = 1 + 0j
    return _assemble(num, den, call, bands)


def _exact_product(edges: list[float], scale: complex) -> Exact:
    """Multiply out scale * prod(exp(j pi w / 2) x - exp(-j pi w / 2))."""
    turns = (cispi(w / 2) for w in edges)
    return reduce(mul, (Exact.of([-turn.conjugate(), turn]) for turn in turns), Exact.of(scale))


def _edge_product(edges: list[float], scale: complex) -> list[complex]:
    """Give that product in floats, which for one or two edges lose nothing."""
    if len(edges) > 2:
        product: list[complex] = _exact_product(edges, scale).rounded().tolist()
        return product
    first = cmath.rect(1, math.pi / 2 * edges[0])
    if len(edges) == 1:
        return [-scale * first.conjugate(), scale * first]
    second = cmath.rect(1, math.pi / 2 * edges[1])
    both = first * second
    return [scale * both.conjugate(), -2 * scale * (first * second.conjugate()).real, scale * both]


def _over(terms: list[Any], pivot: complex, edges: list[float]) -> list[Any]:
    floor = _NOISE * abs(pivot)
    if not floor:
        raise ValueError(
            f"wo and wt's bands must not both be too narrow for doubles; got edges {show(edges)}."
        )
    return [term / pivot if abs(term) > floor else 0.0 for term in terms]


def _assemble(num: list[Any], den: list[Any], call: str, bands: Bands | None = None) -> Mapping:
    power = 0 if any(den[1:]) or any(num[:-1]) else len(den) - 1
    return Mapping(np.array(num, type(den[0])), np.array(den), call, power, bands)


def real_points(wo: list[float], wt: list[float], sign: int, call: str) -> Mapping:
    """Land each wo on its wt with a real mapping, or each -wo if only that is stable."""
    pairs = sorted((abs(t), o if t > 0 else -o) for o, t in zip(wo, wt, strict=True))
    edges, first = [t for t, _ in pairs], pairs[0][1]
    alternate = all(o == (-first if k % 2 else first) for k, (_, o) in enumerate(pairs))
    if first and alternate and len(set(edges)) == len(edges):
        return real_bands(abs(first), edges, sign, call)

    phases = _phases(wo, wt, len(wt))
    den = _null_space(np.sin(phases) if sign > 0 else np.cos(phases), wo, wt)[0]
    landing = np.array(wo)
    if _radii(den[None, ::-1])[0] < _ON_CIRCLE:
        den, landing = den[::-1], -landing
    return _verified(sign * den[::-1], den, landing, wo, wt, call)


def complex_points(wo: list[float], wt: list[float], call: str) -> Mapping:
    """Land each wo on its wt with the complex mapping whose poles are smallest."""
    order = len(wt) // 2
    if order == 1:
        width = (wo[1] - wo[0]) % 2
        if not 0 < width < 2:
            raise _singular(wo, wt)
        return complex_bands(Bands(wt[:1], wt[1:], False, width / 2, wo[0] + width / 2), call)

    phases = -_phases(wo, wt, order)
    space = _null_space(np.hstack([np.sin(phases), np.cos(phases)]), wo, wt)
    basis = space[:, : order + 1] + 1j * space[:, order + 1 :]

    den = _least_radius(basis, _trial_angles((np.exp(1j * phases) @ basis.T).real))
    return _verified(den[::-1].conj(), den, np.array(wo), wo, wt, call)


def _trial_angles(values: Array) -> Array:
    """Sample the free angle, given both basis denominators' values at each wt.

    As it turns, a pole can cross the circle only at one of the wt. Between crossings
    stability is constant, so sampling every stretch misses no stable one.
    """
    crossings = np.sort(np.arctan2(values[:, 0], -values[:, 1]) % np.pi)
    ends = np.append(crossings[1:], crossings[0] + np.pi)
    return np.linspace(crossings, ends, _SAMPLES, endpoint=False).T.ravel()


def _least_radius(basis: Array, angles: Array) -> Array:
    """Give the mix of two denominators whose largest pole is least."""

    def members(trials: Array) -> Array:
        dens: Array = np.column_stack([np.cos(trials), np.sin(trials)]) @ basis
        return dens

    radii = _radii(members(angles))
    dips = np.flatnonzero((radii <= np.roll(radii, 1)) & (radii <= np.roll(radii, -1)))
    around = np.concatenate([[angles[-1] - np.pi], angles, [angles[0] + np.pi]])
    found = []
    for dip in dips[np.argsort(radii[dips])[:_DIPS]]:
        best, reach = angles[dip], np.diff(around[dip : dip + 3]).max()
        while reach > _FINEST_ANGLE:
            trials = best + reach * np.array([0, -1, 1, -2, 2, -3, 3]) / 4
            best, reach = trials[_radii(members(trials)).argmin()], reach / 4
        found.append(best)
    candidates = members(np.array(found))
    den: Array = candidates[_radii(candidates).argmin()]
    return den


def _phases(wo: list[float], wt: list[float], order: int) -> Array:
    limits.require("the number of frequencies in wt", len(wt), limits.POINTS)
    turns: Array = np.outer(wt, np.arange(order + 1) - order / 2) + np.array(wo)[:, None] / 2
    return np.pi * turns


def _null_space(matrix: Array, wo: list[float], wt: list[float]) -> Array:
    _, strengths, rows = np.linalg.svd(matrix)
    if strengths[-1] < _SINGULAR * max(strengths[0], 1):
        raise _singular(wo, wt)
    return rows[len(matrix) :]


def _radii(dens: Array) -> Array:
    """Give each row's largest pole radius."""
    order = dens.shape[1] - 1
    companions = np.tile(np.eye(order, k=-1, dtype=dens.dtype), (len(dens), 1, 1))
    companions[:, 0] = -dens[:, 1:] / np.where(np.abs(dens[:, :1]) > 1e-30, dens[:, :1], 1e-30)
    radii: Array = np.abs(np.linalg.eigvals(companions)).max(axis=1)
    return radii


def _verified(
    num: Array, den: Array, landing: Array, wo: list[float], wt: list[float], call: str
) -> Mapping:
    """Refuse a solution that meets a condition only as 0 / 0, and warn of an unstable one."""
    x = np.exp(-1j * np.pi * np.array(wt))
    top, bottom = np.polyval(num[::-1], x), np.polyval(den[::-1], x)
    misses = np.abs(top - np.exp(-1j * np.pi * landing) * bottom) + _NOISE
    constant = np.abs(num * den[0] - den * num[0]).max() < _SINGULAR
    if constant or abs(den[0]) < _SINGULAR or (misses > _LANDED * np.abs(bottom)).any():
        raise _singular(wo, wt)
    pivot = den[0].item()
    rest = _over(den[1:].tolist(), pivot, wt)
    mapping = _assemble(_over(num.tolist(), pivot, wt), [type(pivot)(1), *rest], call)
    radius = _radii(den[None])[0]
    if radius < _ON_CIRCLE:
        return mapping
    where = "on the unit circle" if radius * _ON_CIRCLE < 1 else "on both sides of the unit circle"
    if radius * _ON_CIRCLE >= 1 and _radii(den[None, ::-1])[0] < 1:
        where = "outside the unit circle"
    warn(
        f"the mapping is unstable, and so is the result: landing wo on wt takes poles {where} "
        f"(the largest radius is {radius:.4g}). In a stable mapping wo rises with wt, going "
        "round the circle; check the order and the signs of wo.",
        UnstableFilterWarning,
    )
    return mapping._replace(stable=False)


def _singular(wo: list[float], wt: list[float]) -> ValueError:
    return ValueError(
        "wo and wt must determine one mapping, but the request is singular: its points repeat, "
        f"contradict each other or crowd too closely; got wo = {show(wo)} and wt = {show(wt)}, "
        "as fractions of Nyquist."
    )
