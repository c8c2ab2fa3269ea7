"""Sort complex numbers into conjugate pairs."""

from __future__ import annotations

import sys

import numpy as np
from numpy.typing import ArrayLike

from ..._interface import arguments, limits
from ..._interface.types import Array
from .._signals import restore_shape, time_axis

_DEFAULT_TOLERANCE = 100 * sys.float_info.epsilon  # This is MATLAB's default.


def cplxpair(z: ArrayLike, tol: ArrayLike | None = None, dim: int | None = None) -> Array:
    """Sort complex numbers into conjugate pairs, followed by the real numbers.

    The pairs are sorted by increasing real part. In each pair, the number with the negative
    imaginary part comes first. The real numbers follow, in increasing order.

    Parameters
    ----------
    z : array_like
        The numbers. If `z` is a matrix, each column is sorted independently.
    tol : float, optional
        The tolerance, relative to each number's magnitude. It decides which numbers are real and
        which are conjugates. It must be at least 0 and less than 1. The default is ``100 * eps``.
    dim : int, optional
        The dimension to sort along, counted from 1 as in MATLAB. A 1-D array stands for a row or
        a column, so both 1 and 2 sort along it.

    Returns
    -------
    y : ndarray
        The sorted numbers, with the same shape as `z`. The two numbers in a pair are made exact
        conjugates, and the imaginary part of a real number is set to zero.

    Raises
    ------
    ValueError
        If a complex number has no conjugate within the tolerance.

    Notes
    -----
    If several pairs have the same real part, the pair with the largest imaginary part comes
    first. MATLAB prints the zeros of `ellipap` in that order. Octave keeps such pairs in the
    order of the input.

    Examples
    --------
    >>> from iirxform.matlab import cplxpair
    >>> cplxpair([3, 1 + 2j, -1, 1 - 2j])
    array([ 1.-2.j,  1.+2.j, -1.+0.j,  3.+0.j])
    """
    data = arguments.as_numeric("z", z, allow_empty=True)
    tolerance = _as_tolerance(tol)
    axis = time_axis(data, dim, "z")
    columns = np.moveaxis(np.atleast_1d(data), axis, 0)
    result = np.empty_like(columns)
    with limits.reject_overflow(z=z):
        for index in np.ndindex(columns.shape[1:]):
            column = (slice(None), *index)
            result[column] = _sort_into_pairs(columns[column], tolerance)
    y: Array = restore_shape(result, data, axis)
    return y


def _as_tolerance(tol: object) -> float:
    if arguments.is_default(tol):
        return _DEFAULT_TOLERANCE
    tolerance = arguments.as_scalar("tol", tol)
    if tolerance.imag or not 0 <= tolerance.real < 1:
        raise ValueError(
            f"tol must be at least 0 and less than 1; got {arguments.format_value(tol)}."
        )
    return tolerance.real


def _sort_into_pairs(values: Array, tolerance: float) -> Array:
    is_real = np.abs(values.imag) <= tolerance * limits.require_finite(np.abs(values))
    reals = np.sort(values[is_real].real)
    if is_real.all():
        return reals
    upper = values[~is_real & (values.imag > 0)]
    lower = values[~is_real & (values.imag < 0)]
    _require_conjugates(upper, lower, tolerance)
    upper = _sort_by_real_part(upper, tolerance)
    pairs = np.column_stack([upper.conj(), upper]).ravel()
    return np.append(pairs, reals)


def _require_conjugates(upper: Array, lower: Array, tolerance: float) -> None:
    """Raise an error unless each value in the upper half plane has its own conjugate."""
    unpaired = []
    for value in upper:
        distances = np.abs(lower - value.conjugate())
        if distances.min(initial=np.inf) <= tolerance * abs(value):
            lower = np.delete(lower, distances.argmin())
        else:
            unpaired.append(value)
    unpaired.extend(lower)
    if unpaired:
        raise ValueError(
            f"z must contain the conjugate of each complex number, to within tol = {tolerance:.3g} "
            f"of its magnitude; got {arguments.format_value(unpaired[0])} without a conjugate. If "
            "the numbers are only approximate, pass a larger tol."
        )


def _sort_by_real_part(upper: Array, tolerance: float) -> Array:
    """Sort by real part. Where real parts agree within the tolerance, sort by imaginary part."""
    upper = np.sort(upper)
    real_parts = upper.real.copy()
    for k in range(1, len(upper)):
        if real_parts[k] - real_parts[k - 1] <= tolerance * abs(upper[k]):
            real_parts[k] = real_parts[k - 1]
    return upper[np.lexsort((-upper.imag, real_parts))]
