"""Choose the free parameter of a complex mapping so that its largest pole radius is smallest.

The denominators that satisfy the request are cos(angle) times one polynomial plus sin(angle) times
another. They are compared through their values at the frequencies wt. When those frequencies are
close together, double precision can still distinguish the values, but not the coefficients.
"""

from collections.abc import Callable

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial, integers
from .mapping import cispi

_SAMPLES = 64  # The number of angles tried between two crossings of the unit circle.
_REFINED_MINIMA = 4  # This many of the lowest local minima are refined.
_ANGLE_RESOLUTION = 1e-15  # The rounding error of an angle.
_MIN_FIRST_TERM = 1e-30  # This replaces a den[0] of zero, which means a pole at infinity.


def most_stable_denominator(
    space: Array, values: Array, wo: list[float], wt: list[float]
) -> ExactPolynomial | None:
    """Return the best denominator, or None if the request does not determine one.

    `space` has two denominators as rows of integers, with the real parts before the imaginary
    parts. `values` has each denominator's real sum at each point.
    """
    points = np.array([cispi(w) for w in wt])
    if len(np.unique(points)) < len(points):
        return None
    mixing = _well_separated_basis(values, points)
    space, values = mixing @ space, mixing @ values
    order, unit = len(wt) // 2, np.abs(space).max() or 1
    sums, parts = (values / unit).astype(float), (space / unit).astype(float)

    # A denominator divided by prod(z - nodes) equals den[0] + sum(residues / (z - nodes)).
    nodes = points[::2]
    rotations = [
        cispi(o / 2) * cispi(t / 2) ** order for o, t in zip(wo[::2], wt[::2], strict=True)
    ]
    with np.errstate(all="ignore"):
        residues = sums[:, ::2] * rotations / _pairwise_differences(nodes).prod(axis=1)
    if not (np.isfinite(residues).all() and sums.any(axis=1).all()):
        return None
    firsts = parts[:, 0] + 1j * parts[:, order + 1]

    def radii(angles: Array) -> Array:
        shares = np.column_stack([np.cos(angles), np.sin(angles)])
        first = shares @ firsts
        first = np.where(np.abs(first) > _MIN_FIRST_TERM, first, _MIN_FIRST_TERM)
        weights = shares @ residues / first[:, None]
        found: Array = np.abs(np.linalg.eigvals(np.diag(nodes) - weights[:, :, None])).max(axis=1)
        return found

    best = _minimize_radius(radii, _trial_angles(sums))
    den = np.array(integers([np.cos(best), np.sin(best)])[0], object) @ space
    return ExactPolynomial(den.reshape(2, -1), np.abs(den).max().bit_length())


def _pairwise_differences(points: Array) -> Array:
    """Return the differences between all points, with ones on the diagonal."""
    gaps: Array = points[:, None] - points + np.eye(len(points))
    return gaps


def _well_separated_basis(values: Array, points: Array) -> Array:
    """Return the matrix that mixes two denominators into two very different ones of equal size.

    The first is zero at the first point. The second is zero where the first is largest. Each value
    is measured on a scale set by the distances from its point to the other points.
    """
    scales = np.log2(np.abs(_pairwise_differences(points))).sum(axis=1) / 2

    def vanishing(k: int) -> tuple[Array, Array]:
        mix = np.array([values[1, k], -values[0, k]], object)
        return mix, np.array([value.bit_length() for value in mix @ values]) - scales

    first, first_sizes = vanishing(0)
    second, second_sizes = vanishing(int(first_sizes.argmax()))
    excess = round(first_sizes.max() - second_sizes.max())
    return np.array([first << max(-excess, 0), second << max(excess, 0)])


def _trial_angles(sums: Array) -> Array:
    """Return the angles to try.

    As the angle changes, a pole can cross the unit circle only at one of the frequencies wt.
    Stability does not change between crossings, so sampling every interval finds every stable one.
    """
    crossings = np.sort(np.arctan2(sums[0], -sums[1]) % np.pi)
    ends = np.append(crossings[1:], crossings[0] + np.pi)
    return np.linspace(crossings, ends, _SAMPLES, endpoint=False).T.ravel()


def _minimize_radius(radii: Callable[[Array], Array], angles: Array) -> float:
    """Return the best angle, after refining the lowest local minima among the samples."""
    sampled = radii(angles)
    dips = np.flatnonzero((sampled <= np.roll(sampled, 1)) & (sampled <= np.roll(sampled, -1)))
    around = np.concatenate([[angles[-1] - np.pi], angles, [angles[0] + np.pi]])
    found = []
    for dip in dips[np.argsort(sampled[dips])[:_REFINED_MINIMA]]:
        best, reach = angles[dip], np.diff(around[dip : dip + 3]).max()
        while reach > _ANGLE_RESOLUTION:
            trials = best + reach * np.array([0, -1, 1, -2, 2, -3, 3]) / 4
            best, reach = trials[radii(trials).argmin()], reach / 4
        found.append(best)
    return float(found[radii(np.array(found)).argmin()])
