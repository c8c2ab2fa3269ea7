"""Find the roots of a polynomial as accurately as its coefficients allow.

A polynomial in ascending powers of x is written as gain * prod(1 - root * x). A factor x is a
delay, and is listed among the roots as `DELAY`.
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

_MAX_ITERATIONS = 16  # An isolated root converges in two. Further iterations tighten clusters.
_MAX_COEFFICIENT_RATIO = 1e150  # The square of a root must not overflow.
# A first or last coefficient this small, relative to the largest, gives a root that can only be
# represented as infinity or zero.
_NEGLIGIBLE_TERM = 1e-140
# A discriminant is computed exactly if it is this many times smaller than its terms.
_MAX_CANCELLATION = 16
# Equal guesses are moved apart by this, because the correction divides by their difference.
_PERTURBATION = 1e-9
_ZERO_GUESS_SIZE = 1e-20  # The magnitude that is assumed when a guess of zero is perturbed.
# A root is in a cluster if its step is above this fraction of the distance to the next root.
_CLUSTER_STEP = 1e-3
# A root is also in a cluster if the other roots' steps, each divided by its distance from this
# root, add up to more than this.
_CLUSTER_COUPLING = 1e-2
_CONVERGED_ERROR = 1e-17  # A relative error that is below rounding.


def factor(terms: list[Any], exact: ExactPolynomial | None = None) -> tuple[list[complex], complex]:
    """Return the roots and the gain. Real coefficients give exactly conjugate roots.

    If `exact` is given, it is the polynomial that the terms were rounded from.
    """
    first, last = 0, len(terms)
    while first < last and not terms[first]:
        first += 1
    if first == last:
        return [0j] * (last - 1), 0.0
    while not terms[last - 1]:
        last -= 1
    core = terms[first:last]
    if max(map(abs, core)) > _MAX_COEFFICIENT_RATIO * abs(core[0]):
        raise ValueError(
            f"coefficients must be at most {_MAX_COEFFICIENT_RATIO} times the first nonzero "
            f"coefficient, so that their roots can be found; got {format_value(terms)}."
        )
    if len(core) > (3 if exact is None else 2):
        limits.require_at_most(
            "the order of a polynomial to factor", len(core) - 1, limits.MAX_FACTOR_ORDER
        )
        exact_core = ExactPolynomial.from_floats(core) if exact is None else exact[first:last]
        roots = _refined_roots(core, exact_core)
    elif len(core) == 3:
        roots = _quadratic_roots(*core)
    else:
        roots = [complex(-term / core[0]) for term in core[1:]]
    return [DELAY] * first + roots + [0j] * (len(terms) - last), core[0]


def factor_exact(exact: ExactPolynomial) -> tuple[list[complex], complex]:
    """Return the roots and the gain of a polynomial that has more than double precision."""
    terms = exact.to_floats()
    negligible = abs(terms) < _NEGLIGIBLE_TERM * abs(terms).max()
    return factor(np.where(negligible, 0, terms).tolist(), exact)


def _quadratic_roots(a: Any, b: Any, c: Any) -> list[complex]:
    scale = math.ldexp(1, min(-math.frexp(abs(a))[1], 1000))
    a, b, c = a * scale, b * scale / 2, c * scale
    discriminant = b * b - a * c
    # The roots are close together, so the subtraction has lost digits.
    if abs(discriminant) < abs(b * b) / _MAX_CANCELLATION:
        (ar, br, cr, ai, bi, ci), shift = integers([a.real, b.real, c.real, a.imag, b.imag, c.imag])
        unit = 1 << 2 * shift
        real = (br * br - bi * bi - ar * cr + ai * ci) / unit
        imag = (2 * br * bi - ar * ci - ai * cr) / unit
        discriminant = complex(real, imag) if isinstance(discriminant, complex) else real
    if not isinstance(discriminant, complex) and discriminant <= 0:
        root = complex(-b / a, math.sqrt(-discriminant) / abs(a))
        return [root, root.conjugate()]
    width = cmath.sqrt(discriminant)
    larger = -b - width if (b.conjugate() * width).real > 0 else width - b
    return [larger / a, c / larger] if larger else [0j, 0j]


def _refined_roots(terms: list[Any], exact: ExactPolynomial) -> list[complex]:
    """Return the companion matrix's eigenvalues, refined by evaluating the polynomial exactly.

    An isolated root takes Weierstrass's correction. The roots in a cluster are computed again as
    eigenvalues, which keeps their product accurate even for a multiple root. This is the iterated
    eigenvalue method of Fortune (2002). For a real polynomial, only the roots on or above the real
    axis are refined.
    """
    real = len(exact.parts) == 1
    todo = _initial_guesses(np.array(terms), real)
    done = todo[:0]
    for _ in range(_MAX_ITERATIONS):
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
        crowded, settled = _classify_guesses(todo, np.abs(steps), distances)
        moved = todo - steps
        done = np.concatenate([done, moved[settled]])
        regrouped = secular_roots(todo[crowded], steps[crowded], real)
        todo = np.concatenate([moved[~crowded & ~settled], regrouped])
    nodes = np.concatenate([done, todo])
    roots: list[complex] = (with_conjugates(nodes) if real else nodes).tolist()
    return roots


def _initial_guesses(terms: Array, real: bool) -> Array:
    """Return the companion matrix's eigenvalues, perturbed if any two are equal."""
    found: Array = np.roots(scale_to_unit(terms)).astype(complex)
    found = found[found.imag >= 0] if real else found
    if len(np.unique(found)) < len(found):
        found += _PERTURBATION * (np.abs(found) + _ZERO_GUESS_SIZE) * np.linspace(0, 1, len(found))
    return found


def _corrections(exact: ExactPolynomial, gain: complex, guesses: Array, gaps: Array) -> Array:
    """Return Weierstrass's steps: the polynomial divided by the product of the root distances."""
    np.fill_diagonal(gaps, 1)
    with np.errstate(all="ignore"):
        steps: Array = np.exp(exact[::-1].log_at(guesses) - cmath.log(gain) - np.log(gaps).sum(1))
    return steps


def _classify_guesses(guesses: Array, sizes: Array, distances: Array) -> tuple[Array, Array]:
    """Return which guesses are in a cluster, and which will have converged after their step."""
    nearest = distances.min(axis=1)
    pull = (sizes / distances[:, : len(guesses)]).sum(axis=1)
    crowded = (sizes > _CLUSTER_STEP * nearest) | (pull > _CLUSTER_COUPLING)
    # The error after a step is about the step's size times that sum.
    left = sizes * (2 * pull + sizes / nearest)
    return crowded, ~crowded & (left <= _CONVERGED_ERROR * np.abs(guesses))


def with_conjugates(roots: Array) -> Array:
    """Return the roots, followed by the conjugates of those above the real axis."""
    return np.concatenate([roots, roots[roots.imag > 0].conj()])


def secular_roots(nodes: Array, weights: Array, real: bool) -> Array:
    """Return the roots of 1 + sum(weights / (z - nodes)).

    They are the eigenvalues of a diagonal matrix plus a matrix of rank one. If `real` is true, each
    node and root above the real axis also represents its conjugate. Each such pair becomes a real 2
    by 2 block, so that rounding cannot break the symmetry.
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
