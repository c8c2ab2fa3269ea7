"""Fix the parameter that a complex request leaves free: make the largest pole least.

The denominators that meet the request are cos(angle) times one plus sin(angle) times
another. They are compared by their values at the wt, which unlike their coefficients
still tell them apart in doubles when the points crowd.
"""

from collections.abc import Callable

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial, integers
from .mapping import cispi

_SAMPLES = 64  # Of the angle, between two crossings.
_DIPS = 4  # How many of the best samples are refined.
_FINEST_ANGLE = 1e-15  # The rounding of an angle.
_TINY = 1e-30  # Stands for a den[0] of zero, whose pole is at infinity.


def least_radius(
    space: Array, values: Array, wo: list[float], wt: list[float]
) -> ExactPolynomial | None:
    """Give the best denominator, or None if the request does not determine one.

    `space` holds two denominators as integers, real parts first, and `values` their real
    sums at each point.
    """
    points = np.array([cispi(w) for w in wt])
    if len(np.unique(points)) < len(points):
        return None
    mixing = _far_apart(values, points)
    space, values = mixing @ space, mixing @ values
    order, unit = len(wt) // 2, np.abs(space).max() or 1
    sums, parts = (values / unit).astype(float), (space / unit).astype(float)

    # Over the product of z - nodes, a denominator is den[0] + sum(residues / (z - nodes)).
    nodes = points[::2]
    rotations = [
        cispi(o / 2) * cispi(t / 2) ** order for o, t in zip(wo[::2], wt[::2], strict=True)
    ]
    with np.errstate(all="ignore"):
        residues = sums[:, ::2] * rotations / _gaps(nodes).prod(axis=1)
    if not (np.isfinite(residues).all() and sums.any(axis=1).all()):
        return None
    firsts = parts[:, 0] + 1j * parts[:, order + 1]

    def radii(angles: Array) -> Array:
        shares = np.column_stack([np.cos(angles), np.sin(angles)])
        first = shares @ firsts
        weights = shares @ residues / np.where(np.abs(first) > _TINY, first, _TINY)[:, None]
        found: Array = np.abs(np.linalg.eigvals(np.diag(nodes) - weights[:, :, None])).max(axis=1)
        return found

    best = _minimum(radii, _trial_angles(sums))
    den = np.array(integers([np.cos(best), np.sin(best)])[0], object) @ space
    return ExactPolynomial(den.reshape(2, -1), np.abs(den).max().bit_length())


def _gaps(points: Array) -> Array:
    gaps: Array = points[:, None] - points + np.eye(len(points))
    return gaps


def _far_apart(values: Array, points: Array) -> Array:
    """Give the mix that makes two denominators unlike, and equal in size where it matters.

    The first vanishes at the first point, and the second where the first is largest,
    each value being taken on the scale that its point's neighbours set.
    """
    scales = np.log2(np.abs(_gaps(points))).sum(axis=1) / 2

    def vanishing(k: int) -> tuple[Array, Array]:
        mix = np.array([values[1, k], -values[0, k]], object)
        return mix, np.array([value.bit_length() for value in mix @ values]) - scales

    first, first_sizes = vanishing(0)
    second, second_sizes = vanishing(int(first_sizes.argmax()))
    excess = round(first_sizes.max() - second_sizes.max())
    return np.array([first << max(-excess, 0), second << max(excess, 0)])


def _trial_angles(sums: Array) -> Array:
    """Sample the angle.

    As it rotates, a pole can cross the circle only at one of the wt. Between crossings
    stability is constant, so sampling every stretch misses no stable one.
    """
    crossings = np.sort(np.arctan2(sums[0], -sums[1]) % np.pi)
    ends = np.append(crossings[1:], crossings[0] + np.pi)
    return np.linspace(crossings, ends, _SAMPLES, endpoint=False).T.ravel()


def _minimum(radii: Callable[[Array], Array], angles: Array) -> float:
    """Refine the lowest dips among the samples, and give the best."""
    sampled = radii(angles)
    dips = np.flatnonzero((sampled <= np.roll(sampled, 1)) & (sampled <= np.roll(sampled, -1)))
    around = np.concatenate([[angles[-1] - np.pi], angles, [angles[0] + np.pi]])
    found = []
    for dip in dips[np.argsort(sampled[dips])[:_DIPS]]:
        best, reach = angles[dip], np.diff(around[dip : dip + 3]).max()
        while reach > _FINEST_ANGLE:
            trials = best + reach * np.array([0, -1, 1, -2, 2, -3, 3]) / 4
            best, reach = trials[radii(trials).argmin()], reach / 4
        found.append(best)
    return float(found[radii(np.array(found)).argmin()])
