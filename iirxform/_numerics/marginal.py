"""Find the poles that are on the unit circle by design, such as an integrator's pole.

Rounding moves such a pole off the circle, and splits a multiple pole into a cluster. However, the
centre of the cluster stays on the circle to within rounding. The poles of a narrow stable design
can scatter into a similar cluster, but its centre is inside the circle by about the bandwidth.
"""

import numpy as np

from .._interface.types import Array
from .evaluation import horner
from .tolerances import MARGINAL_POLE_TOLERANCE, ROUNDOFF

# A cluster that is centred on the circle has a pole outside it, or at most this far inside.
_SEARCH_DISTANCE = 1e-10
# The distance from a cluster's centre to the circle, divided by its distance to the next pole.
_MAX_OFFSET_TO_SEPARATION = 1e-4
# The distance from a cluster's centre to the circle, divided by the cluster's radius.
_MAX_OFFSET_TO_RADIUS = 1e-3
_MAX_RADIUS_TO_SEPARATION = 0.1  # A cluster's radius, divided by its distance to the next pole.
_MAX_MULTIPLICITY = 12


def poles_on_circle(poles: list[complex], den: Array | None = None) -> list[complex]:
    """Return the poles that are on the unit circle, to within rounding.

    If `den` is given, the rounding of its coefficients counts. Otherwise only the rounding of the
    poles counts.
    """
    roots = np.array(poles, complex)
    beyond = np.abs(roots) - 1
    found = np.abs(beyond) <= MARGINAL_POLE_TOLERANCE
    for seed in np.flatnonzero(
        beyond > -(_SEARCH_DISTANCE if den is None else _MAX_OFFSET_TO_SEPARATION)
    ):
        if not found[seed]:
            found[_marginal_cluster(roots, roots[seed], den)] = True
        if beyond[seed] > 0 and not found[seed]:
            break  # The filter is clearly unstable.
    marginal: list[complex] = roots[found].tolist()
    return marginal


def _marginal_cluster(roots: Array, seed: complex, den: Array | None) -> Array:
    """Return the indices of the cluster around `seed`, or none if it is not on the unit circle."""
    nearest = np.argsort(np.abs(roots - seed))
    for count in range(1, min(len(roots), _MAX_MULTIPLICITY) + 1):
        members = roots[nearest[:count]]
        centre = members.mean()
        off, radius = abs(abs(centre) - 1), np.abs(members - centre).max()
        separation = np.abs(roots[nearest[count : count + 1]] - centre).min(initial=1)
        centred = count == 1 or off <= _MAX_OFFSET_TO_RADIUS * radius + MARGINAL_POLE_TOLERANCE
        if not (
            centred
            and off <= _MAX_OFFSET_TO_SEPARATION * separation
            and radius <= _MAX_RADIUS_TO_SEPARATION * separation
        ):
            continue
        place = centre / abs(centre)
        if den is None:
            # These are the value at `place`, and the derivative that measures the centre's offset.
            residuals = np.abs(members - place).prod() * separation, off * separation**count
            is_root = max(residuals) <= MARGINAL_POLE_TOLERANCE * 2**count
        else:
            is_root = _is_multiple_root(den[::-1], place, count)
        if is_root:
            return nearest[:count]
    return nearest[:0]


def _is_multiple_root(terms: Array, place: complex, count: int) -> bool:
    """Return whether a polynomial and its first count - 1 derivatives are zero, within rounding."""
    relative_error = 2 * ROUNDOFF * len(terms)
    for _ in range(count):
        if abs(horner(terms, np.array(place)).item()) > relative_error * np.abs(terms).sum():
            return False
        terms = terms[1:] * np.arange(1, len(terms))
    return True
