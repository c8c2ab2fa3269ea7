"""Roots of a polynomial, as accurate as its coefficients allow.

A polynomial ascending in x is written as gain * prod(1 - root * x), with `DELAY` in
place of a root for each factor x.
"""

import cmath
import math
from typing import Any

import numpy as np

from .._interface import limits
from .._interface.arguments import format_value
from .._interface.types import Array
from .arrays import scale_to_unit
from .exact import ExactPolynomial, integers

DELAY = complex(math.inf)

_ROUNDS = 16  # Lone roots settle in two; each further one tightens a cluster.
_WIDEST_RANGE = 1e150  # The square of a root must not overflow.
_LOST = 1e-140  # An end term this small gives a root that only zero or infinity can stand for.
_CANCELLED = 16  # A discriminant this much smaller than its terms is computed exactly.
_NUDGE = 1e-9  # Equal guesses are perturbed by this, as the correction divides by their gap.
_NUDGE_AT_ZERO = 1e-20  # The size taken for a guess that is zero.
_LONG_STEP = 1e-3  # A step over this fraction of the distance to the next root marks a cluster.
_STRONG_PULL = 1e-2  # So does this sum of the other roots' steps over their distances.
_SETTLED = 1e-17  # A relative error below rounding.


def factor(terms: list[Any], exact: ExactPolynomial | None = None) -> tuple[list[complex], complex]:
    """Give the roots and the gain. Real terms give exactly conjugate roots.

    `exact`, if given, is the polynomial that the terms were rounded from.
    """
    first, last = 0, len(terms)
    while first < last and not terms[first]:
        first += 1
    if first == last:
        return [0j] * (last - 1), 0.0
    while not terms[last - 1]:
        last -= 1
    core = terms[first:last]
    if max(map(abs, core)) > _WIDEST_RANGE * abs(core[0]):
        raise ValueError(
            f"coefficients must be at most {_WIDEST_RANGE} times the first nonzero coefficient, so "
            f"that their roots can be found; got {format_value(terms)}."
        )
    if len(core) > (3 if exact is None else 2):
        limits.require_at_most(
            "the order of a polynomial to factor", len(core) - 1, limits.MAX_FACTOR_ORDER
        )
        roots = _polished(
            core, ExactPolynomial.from_floats(core) if exact is None else exact[first:last]
        )
    elif len(core) == 3:
        roots = _quadratic(*core)
    else:
        roots = [complex(-term / core[0]) for term in core[1:]]
    return [DELAY] * first + roots + [0j] * (len(terms) - last), core[0]


def factor_exact(exact: ExactPolynomial) -> tuple[list[complex], complex]:
    """Do as `factor` does, for a polynomial that is known beyond doubles."""
    terms = exact.to_floats()
    return factor(np.where(abs(terms) < _LOST * abs(terms).max(), 0, terms).tolist(), exact)


def _quadratic(a: Any, b: Any, c: Any) -> list[complex]:
    scale = math.ldexp(1, min(-math.frexp(abs(a))[1], 1000))
    a, b, c = a * scale, b * scale / 2, c * scale
    gap = b * b - a * c
    if abs(gap) < abs(b * b) / _CANCELLED:  # The roots are close, and the subtraction lost digits.
        (ar, br, cr, ai, bi, ci), shift = integers([a.real, b.real, c.real, a.imag, b.imag, c.imag])
        unit = 1 << 2 * shift
        real = (br * br - bi * bi - ar * cr + ai * ci) / unit
        imag = (2 * br * bi - ar * ci - ai * cr) / unit
        gap = complex(real, imag) if isinstance(gap, complex) else real
    if not isinstance(gap, complex) and gap <= 0:
        root = complex(-b / a, math.sqrt(-gap) / abs(a))
        return [root, root.conjugate()]
    width = cmath.sqrt(gap)
    larger = -b - width if (b.conjugate() * width).real > 0 else width - b
    return [larger / a, c / larger] if larger else [0j, 0j]


def _polished(terms: list[Any], exact: ExactPolynomial) -> list[complex]:
    """Refine the companion matrix's eigenvalues, evaluating the polynomial exactly.

    A root that stands alone takes Weierstrass's correction. Crowded ones are found anew
    as eigenvalues, which keeps their product right even where they are a multiple root
    (the iterated eigenvalue method of Fortune, 2002). Real roots and upper ones stand for a real
    polynomial's whole set.
    """
    real = len(exact.parts) == 1
    todo = _guesses(np.array(terms), real)
    done = todo[:0]
    for _ in range(_ROUNDS):
        nodes = np.concatenate([todo, done])
        gaps = todo[:, None] - (with_conjugates(nodes) if real else nodes)
        np.fill_diagonal(gaps, np.inf)
        distances = np.abs(gaps)
        if not todo.size or not distances.all():
            break
        steps = _corrections(exact, terms[0], todo, gaps)
        if not np.isfinite(steps).all():
            break
        if real:
            steps.imag[todo.imag == 0] = 0
        crowded, settled = _progress(todo, np.abs(steps), distances)
        moved = todo - steps
        done = np.concatenate([done, moved[settled]])
        regrouped = secular_roots(todo[crowded], steps[crowded], real)
        todo = np.concatenate([moved[~crowded & ~settled], regrouped])
    nodes = np.concatenate([done, todo])
    roots: list[complex] = (with_conjugates(nodes) if real else nodes).tolist()
    return roots


def _guesses(terms: Array, real: bool) -> Array:
    """Give the companion matrix's eigenvalues, made distinct."""
    found: Array = np.roots(scale_to_unit(terms)).astype(complex)
    found = found[found.imag >= 0] if real else found
    if len(np.unique(found)) < len(found):
        found += _NUDGE * (np.abs(found) + _NUDGE_AT_ZERO) * np.linspace(0, 1, len(found))
    return found


def _corrections(exact: ExactPolynomial, gain: complex, guesses: Array, gaps: Array) -> Array:
    """Give Weierstrass's steps: the polynomial over the product of the gaps to other roots."""
    np.fill_diagonal(gaps, 1)
    with np.errstate(all="ignore"):
        steps: Array = np.exp(exact[::-1].log_at(guesses) - cmath.log(gain) - np.log(gaps).sum(1))
    return steps


def _progress(guesses: Array, sizes: Array, distances: Array) -> tuple[Array, Array]:
    """Tell, from the sizes of their steps, which guesses are crowded and which will be right."""
    nearest = distances.min(axis=1)
    pull = (sizes / distances[:, : len(guesses)]).sum(axis=1)
    crowded = (sizes > _LONG_STEP * nearest) | (pull > _STRONG_PULL)
    # The error after a step is about its size times that sum.
    left = sizes * (2 * pull + sizes / nearest)
    return crowded, ~crowded & (left <= _SETTLED * np.abs(guesses))


def with_conjugates(roots: Array) -> Array:
    """Add the lower half plane to a real polynomial's real and upper roots."""
    return np.concatenate([roots, roots[roots.imag > 0].conj()])


def secular_roots(nodes: Array, weights: Array, real: bool) -> Array:
    """Solve 1 + sum(weights / (z - nodes)) = 0, as eigenvalues of diagonal plus rank one.

    If `real`, nodes and roots above the axis stand for their conjugates too. Each such
    pair becomes a real 2 by 2 block, so that rounding cannot break the symmetry.
    """
    if not real:
        return np.linalg.eigvals(np.diag(nodes) - weights[:, None])
    upper = np.flatnonzero(nodes.imag)
    lower = len(nodes) + np.arange(len(upper))
    matrix = np.diag(with_conjugates(nodes).real)
    matrix[lower, upper] = nodes.imag[upper]
    matrix[upper, lower] = -nodes.imag[upper]
    column = np.concatenate([weights.real, weights.imag[upper]])
    matrix[:, : len(nodes)] -= np.outer(column, np.where(nodes.imag, 2, 1))
    roots: Array = np.linalg.eigvals(matrix).astype(complex)
    return roots[roots.imag >= 0]
