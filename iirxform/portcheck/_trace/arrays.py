"""Measure the size of an array, and the difference between two."""

import numpy as np
import scipy

from ..._interface.types import Array

BLOCK = 2**16  #: Elements of a long signal that are compared at a time.
MOST_ROOTS = 512  #: No more are matched in any order, because the cost grows with the cube.


def distance(u: Array, v: Array) -> Array:
    """Return the absolute differences. Two NaNs or two equal infinities have a distance of 0."""
    with np.errstate(all="ignore"):
        error: Array = np.abs(u - v)
    undefined = np.isnan(error)
    if undefined.any():
        are_alike = (u == v) | (np.isnan(u) & np.isnan(v))
        error[undefined] = np.where(are_alike[undefined], 0, np.inf)
    return error


def peak(array: Array) -> float:
    """Return the largest finite magnitude."""
    return float(magnitudes(array).max(initial=0))


def relative_difference(expected: Array, found: Array) -> float:
    """Return the largest difference divided by the largest finite expected value."""
    if expected.shape != found.shape:
        return np.inf
    largest = scale = 0.0
    for u, v in zip(split_blocks(expected), split_blocks(found), strict=True):
        largest = max(largest, float(distance(u, v).max(initial=0)))
        scale = max(scale, peak(u))
    return largest / (scale or 1)


def are_similar(expected: Array, found: Array) -> bool:
    """Return whether one array may be a wrong version of another, by its values or its length."""
    if expected.ndim == found.ndim == 1 and expected.size != found.size:
        return abs(expected.size - found.size) == 1 and min(expected.size, found.size) > 3
    return relative_difference(expected, found) <= 1


def match_order(expected: Array, found: Array) -> Array:
    """Return the found roots in the order that brings them closest to the expected roots."""
    with np.errstate(all="ignore"):
        costs = np.nan_to_num(np.abs(np.subtract.outer(expected, found)), nan=1e300, posinf=1e300)
    return found[scipy.optimize.linear_sum_assignment(costs)[1]]  # type: ignore[no-any-return]


def split_blocks(array: Array) -> list[Array]:
    """Return the parts of a long signal, so that no temporary array has its full size."""
    return [array[start : start + BLOCK] for start in range(0, max(len(array), 1), BLOCK)]


def magnitudes(array: Array) -> Array:
    """Return the magnitudes, with 0 for those that are not finite."""
    sizes: Array = np.abs(array)
    sizes[~np.isfinite(sizes)] = 0
    return sizes
