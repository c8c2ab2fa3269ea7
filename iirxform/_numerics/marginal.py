"""Find the poles that lie on the unit circle by design, as an integrator's does.

Rounding moves such a pole off the circle, and splits a multiple one into a cluster. But
the cluster's centre stays on the circle, far nearer than any other pole comes. The poles
of a stable design that rounding has scattered show no such thing.
"""

import numpy as np

from .._interface.types import Array
from .evaluation import horner
from .tolerances import MARGINAL_POLE_TOLERANCE, ROUNDOFF

_SEED_OF_ROOTS = 1e-10  # A cluster about the circle has a pole outside, or this near.
_ISOLATED = 1e-4  # A cluster's centre's distance from the circle, over that to the next pole.
_CENTRED = 1e-3  # The same distance, over the cluster's radius.
_TIGHT = 0.1  # A cluster's radius, over its distance to the next pole.
_MOST_REPEATS = 12


def poles_on_circle(poles: list[complex], den: Array | None = None) -> list[complex]:
    """Give the poles that only rounding keeps off the circle: their own, or that of den."""
    roots = np.array(poles, complex)
    beyond = np.abs(roots) - 1
    found = np.abs(beyond) <= MARGINAL_POLE_TOLERANCE
    for seed in np.flatnonzero(beyond > -(_SEED_OF_ROOTS if den is None else _ISOLATED)):
        if not found[seed]:
            found[_cluster(roots, roots[seed], den)] = True
        if beyond[seed] > 0 and not found[seed]:
            break  # The filter is plainly unstable.
    marginal: list[complex] = roots[found].tolist()
    return marginal


def _cluster(roots: Array, seed: complex, den: Array | None) -> Array:
    """Give the indices of the seed's cluster, if that is a pole on the circle, rounded."""
    nearest = np.argsort(np.abs(roots - seed))
    for count in range(1, min(len(roots), _MOST_REPEATS) + 1):
        members = roots[nearest[:count]]
        centre = members.mean()
        off, radius = abs(abs(centre) - 1), np.abs(members - centre).max()
        room = np.abs(roots[nearest[count : count + 1]] - centre).min(initial=1)
        centred = count == 1 or off <= _CENTRED * radius + MARGINAL_POLE_TOLERANCE
        if not (centred and off <= _ISOLATED * room and radius <= _TIGHT * room):
            continue
        place = centre / abs(centre)
        if den is None:
            value, rounding = (
                np.abs(members - place).prod() * room,
                MARGINAL_POLE_TOLERANCE * 2**count,
            )
        else:
            value, rounding = (
                abs(horner(den[::-1], place).item()),
                2 * ROUNDOFF * len(den) * np.abs(den).sum(),
            )
        if value <= rounding:
            return nearest[:count]
    return nearest[:0]
