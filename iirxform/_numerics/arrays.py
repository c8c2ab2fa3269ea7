"""Lengthen and shorten arrays of coefficients."""

import numpy as np

from .._interface.types import Array


def padded(array: Array, size: int) -> Array:
    """Give a new array of that size, with zeros added at the end."""
    result = np.zeros(size, array.dtype)
    result[: len(array)] = array
    return result


def trimmed(array: Array) -> Array:
    """Give the array without trailing zeros, keeping its first entry."""
    if array[-1]:
        return array
    return array[: np.flatnonzero(array).max(initial=0) + 1]
