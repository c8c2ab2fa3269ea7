"""Compare one value of the script's with the port's."""

from collections.abc import Collection
from typing import Any

import numpy as np

from ..._interface.arguments import format_value
from ..._interface.types import Array
from ..._numerics.tolerances import ROUNDOFF
from ...octave._findings import gap

_NOISE = 32 * ROUNDOFF  # Of a matrix's largest entry, for each entry of a vector.
_MOST_SHOWN = 6


def numbers(value: Any) -> Array | None:
    """Give a complex array, or None if the value is not numeric."""
    try:
        array = np.ma.asarray(value.toarray() if hasattr(value, "toarray") else value)
        if array.dtype.kind == "O" and any(v is None or isinstance(v, str) for v in array.flat):
            return None
        found: Array = np.asarray(np.ma.filled(array.astype(complex), np.nan))
    except (TypeError, ValueError, OverflowError):
        return None
    return found if array.dtype.kind in "biufcO" else None


def shape(array: Array) -> tuple[int, ...]:
    """Give the shape as it counts here: vectors are alike, and so are empty arrays."""
    if array.size in (0, max(array.shape, default=1)):
        return (array.size,)
    return tuple(np.trim_zeros(np.array(array.shape) - 1, "b") + 1)


def size(array: Array) -> str:
    """Word that shape."""
    return " by ".join(map(str, shape(array)))


def peak(array: Array) -> float:
    """Give the largest finite magnitude."""
    return float(np.abs(array[np.isfinite(array)]).max(initial=0))


def relative_gap(expected: Array, found: Array) -> float:
    """Give the largest difference over the largest finite value. Like infinities are equal."""
    if shape(expected) != shape(found):
        return np.inf
    expected, found = expected.ravel(), found.ravel()
    finite = np.isfinite(expected)
    if not np.array_equal(found[~finite], expected[~finite], equal_nan=True):
        return np.inf
    return gap(found[finite], expected[finite]) if finite.any() else 0.0


def gap_by_vectors(expected: Array, found: Array, designed: Collection[float]) -> float:
    """Do so, judging each row and column of a matrix on its own scale too, as [b; a] needs.

    A difference that may be rounding noise of the matrix's large entries does not count, unless
    the vector's peak is in `designed`: that of a result of ours, which is no noise however small.
    """
    whole = relative_gap(expected, found)
    if len(shape(expected)) < 2 or not whole < np.inf:
        return whole
    expected, found = (np.reshape(side, shape(expected)) for side in (expected, found))
    finite = np.isfinite(expected)
    expected, found = np.where(finite, expected, 0), np.where(finite, found, 0)
    sizes, errors = np.abs(expected), np.abs(found - expected)
    noise = _NOISE * max(sizes.shape) * sizes.max()
    parts = [(sizes, errors, axis) for axis in range(sizes.ndim)]
    if sizes.shape[1:] == (6,) and (expected[:, 3] == 1).all():  # Biquads, each a b and an a.
        parts.append((sizes.reshape(-1, 3), errors.reshape(-1, 3), 1))
    for part, error, axis in parts:
        peaks, worst = part.max(axis), error.max(axis)
        counts = (peaks > 0) & ((worst > noise) | np.isin(peaks, list(designed)))
        whole = max(whole, float((worst[counts] / peaks[counts]).max(initial=0)))
    return whole


def is_reordered(expected: Array, found: Array, tolerance: float) -> bool:
    """Tell whether the values agree once sorted, along a slant on which conjugates do not tie."""
    with np.errstate(all="ignore"):
        sides = [v[np.argsort(v.real + 0.618 * v.imag)] for v in (expected.ravel(), found.ravel())]
    return relative_gap(*sides) <= tolerance


def contrast(name: str, first: Any, second: Any) -> tuple[str, str]:
    """Write out the script's value and the port's: whole if short, or else the worst entry."""
    u, v = numbers(first), numbers(second)
    if u is None or v is None or shape(u) != shape(v) or u.size <= _MOST_SHOWN:
        return f"{name} = {_written(first, u)}", f"{name} = {_written(second, v)}"
    u, v = u.reshape(shape(u)), v.reshape(shape(u))
    with np.errstate(all="ignore"):
        errors = np.where((u == v) | (np.isnan(u) & np.isnan(v)), 0, np.abs(u - v))
    index = np.unravel_index(errors.argmax(), u.shape)
    ones, zeros = (", ".join(str(k + base) for k in index) for base in (1, 0))
    return f"{name}({ones}) = {_number(u[index])}", f"{name}[{zeros}] = {_number(v[index])}"


def _written(value: Any, array: Array | None) -> str:
    if array is None:
        return "the default" if value is None else format_value(value)
    if array.size == 1:
        return _number(array.item())
    shown = ", ".join(map(_number, array.flat[:_MOST_SHOWN]))
    plain = array.size <= _MOST_SHOWN and len(shape(array)) == 1
    return f"[{shown}]" if plain else f"[{shown}, ...], of size {size(array)}"


def _number(value: complex) -> str:
    return f"{value if value.imag else value.real:.12g}"
