"""Turn what callers pass into clean values, or say what is wrong with it."""

import numbers
import reprlib
import sys
from collections.abc import Iterable
from typing import TypeGuard

import numpy as np

from .errors import NargoutError
from .types import Array

_LARGEST_ROOT = 1e150  # Products of two roots must not overflow.


def format_value(value: object) -> str:
    """Give a value's short form for a message."""
    if isinstance(value, np.ndarray | np.generic):
        if value.size > 1000:
            return f"an array of shape {value.shape}"
        value = value.tolist()
    return reprlib.repr(value)


def join_words(words: Iterable[str], conjunction: str) -> str:
    """List words for a message: 'a, b or c'."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def as_numeric(
    name: str, value: object, *, allow_empty: bool = False, allow_nonfinite: bool = False
) -> Array:
    """Give a float64 or complex128 array. It may be the caller's: never write to it.

    It is finite, unless it has `allow_nonfinite`.
    """
    if type(value) is not np.ndarray:
        reject_systems_and_masks(name, value)
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(
            f"{name} must have rows of equal length; got {format_value(value)}."
        ) from None
    if array.dtype.char not in "dD":
        array = _as_doubles(name, value, array)
    if not array.size and not allow_empty:
        raise ValueError(f"{name} must not be empty; got {format_value(value)}.")
    if allow_nonfinite:
        return array
    finite = np.isfinite(array)
    if np.count_nonzero(finite) < array.size:
        raise ValueError(
            f"{name} must be finite; got {array[~finite][0]} in {format_value(value)}."
        )
    return array


def reject_systems_and_masks(name: str, value: object) -> None:
    """Refuse what NumPy would misread as an array: a system, or values under a mask."""
    items = value if isinstance(value, list | tuple) else [value]
    if set(map(type, items)) <= {float, int, complex}:
        return
    masked = sys.modules.get("numpy.ma")  # If it is not loaded, nothing has a mask.
    for item in items:
        if isinstance(item, list | tuple) and not any(part is value for part in item):
            reject_systems_and_masks(name, item)
        elif masked and isinstance(item, masked.MaskedArray) and masked.is_masked(item):
            raise ValueError(
                f"{name} must have no masked values; got the mask {format_value(item.mask)}. Fill "
                "them with .filled(value), or drop them with .compressed()."
            )
        elif hasattr(type(item), "poles"):
            raise TypeError(
                f"{name} must be numeric; got a system, {type(item).__name__}. Pass its .num and "
                ".den as b and a. If it has neither, convert it to a transfer function first. "
                "They are in powers of z, so pad a shorter numerator with leading zeros to keep "
                "its delay: b = np.pad(np.ravel(num), (np.size(den) - np.size(num), 0))."
            )


def _as_doubles(name: str, value: object, array: Array) -> Array:
    kind = array.dtype.kind
    if kind == "O" and all(isinstance(item, numbers.Number) for item in array.flat):
        kind = "c" if any(isinstance(item, complex) for item in array.flat) else "f"
    if kind not in "iufc":
        raise TypeError(f"{name} must be numeric; got {format_value(value)}.")
    try:
        with np.errstate(over="ignore"):
            return array.astype(complex if kind == "c" else float)
    except OverflowError:
        raise ValueError(
            f"{name} must be finite in double precision; got {format_value(value)}."
        ) from None


def _flat(name: str, array: Array) -> Array:
    if array.ndim == 1:
        return array
    if array.size and array.size != max(array.shape, default=1):
        raise ValueError(f"{name} must be a vector; got an array of shape {array.shape}.")
    return array.ravel()


def as_vector(
    name: str, value: object, *, allow_empty: bool = False, allow_nonfinite: bool = False
) -> Array:
    """Give a 1-D array from a scalar, a sequence, a row or a column."""
    return _flat(
        name, as_numeric(name, value, allow_empty=allow_empty, allow_nonfinite=allow_nonfinite)
    )


def as_denominator(name: str, value: object) -> Array:
    """Give a vector whose first entry can be divided by."""
    return _causal(name, as_vector(name, value))


def _causal(name: str, array: Array) -> Array:
    if not array[0]:
        raise ValueError(f"{name}[0] must not be 0; got {name} = {format_value(array)}.")
    return array


def as_scalar(name: str, value: object) -> complex:
    """Give one number, as a float if it is real."""
    array = as_numeric(name, value)
    if array.size != 1:
        raise ValueError(f"{name} must be a single number; got {format_value(value)}.")
    number: complex = array.item()
    return number


def as_positive_int(name: str, value: object) -> int:
    """Give a positive whole number."""
    number = as_scalar(name, value)
    if number.imag or number.real < 1 or number.real % 1:
        raise ValueError(f"{name} must be a positive whole number; got {format_value(value)}.")
    return int(number.real)


def as_choice(name: str, value: object, options: tuple[str, ...]) -> str:
    """Give one of the options, matched in any letter case."""
    text = value.item() if isinstance(value, np.ndarray) and value.size == 1 else value
    if isinstance(text, str) and text.lower() in options:
        return text.lower()
    rule = join_words(map(repr, options), "or")
    error = ValueError if isinstance(text, str) else TypeError
    raise error(f"{name} must be {rule}; got {format_value(value)}.")


def is_default(value: object) -> bool:
    """Tell whether an argument is left out, or is MATLAB's [], which asks for the default."""
    if isinstance(value, np.ndarray):
        return not value.size
    return value is None or (isinstance(value, list | tuple) and not value)


def as_bool(name: str, value: object) -> bool:
    """Give a bool, refusing what would pass for true by accident, such as 'False'."""
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False; got {format_value(value)}.")


def as_nargout(nargout: object, fewest: int) -> int:
    """Give nargout: the filter's own outputs, and up to two of the mapping's."""
    count = nargout if type(nargout) is int else as_positive_int("nargout", nargout)
    if not fewest <= count <= fewest + 2:
        raise NargoutError(f"nargout must be {fewest}, {fewest + 1} or {fewest + 2}; got {count}.")
    return count


def as_polynomials(b: object, a: object) -> list[tuple[Array, Array]]:
    """Give (b, a) as a cascade: one pair for vectors, or one for each row of a matrix."""
    num, den = as_numeric("b", b), as_numeric("a", a)
    if not (_is_matrix(num) or _is_matrix(den)):
        return [(_flat("b", num), _causal("a", _flat("a", den)))]
    count = len(num if _is_matrix(num) else den)
    num, den = _rows("b", num, count), _rows("a", den, count)
    return [(num[k], _causal(f"a[{k}]", den[k])) for k in range(count)]


def _is_matrix(array: Array) -> bool:
    return array.ndim == 2 and min(array.shape) > 1


def _rows(name: str, array: Array, count: int) -> Array:
    if array.size == 1:
        return np.full((count, 1), array.item())
    if array.ndim != 2 or len(array) != count:
        raise ValueError(
            f"{name} must be a scalar or have one row for each of the {count} sections; "
            f"got an array of shape {array.shape}."
        )
    return array


def as_roots(name: str, value: object) -> list[complex]:
    """Give zeros or poles, of which there may be none."""
    array = as_vector(name, value, allow_empty=True).astype(complex)
    if (np.abs(array) > _LARGEST_ROOT).any():
        raise ValueError(
            f"{name} must be below {_LARGEST_ROOT} in magnitude; got {format_value(value)}."
        )
    values: list[complex] = array.tolist()
    return values


def as_biquads(name: str, value: object) -> Array:
    """Give an (n, 6) array of sections, each with a nonzero a0, from that or from (sos, g)."""
    if is_sos_with_gains(value):
        return _scaled(name, *value)
    array = as_numeric(name, value)
    if array.ndim not in (1, 2) or array.shape[-1] != 6:
        raise ValueError(
            f"{name} must have shape (n, 6), a row [b0, b1, b2, a0, a1, a2] for each section; "
            f"got shape {array.shape}."
        )
    array = array.reshape(-1, 6)
    if np.count_nonzero(array[:, 3]) < len(array):
        raise ValueError(
            f"{name}[:, 3], which is a0 of each section, must not be 0; got "
            f"{format_value(array[:, 3])}."
        )
    return array


def biquads_as_cascade(name: str, value: object) -> list[tuple[Array, Array]]:
    """Give biquads as `as_polynomials` gives its sections."""
    return [(row[:3], row[3:]) for row in as_biquads(name, value)]


def is_sos_with_gains(value: object) -> TypeGuard[tuple[object, object]]:
    """Tell (sos, g), as MATLAB's tf2sos gives it, from two rows or from (b, a)."""
    if not (isinstance(value, tuple) and len(value) == 2):
        return False
    first = as_numeric("the tuple's first entry", value[0], allow_empty=True)
    if first.ndim != 2 or first.shape[1] != 6:
        return False
    return as_numeric("the tuple's second entry", value[1]).size in (1, len(first) + 1)


def _scaled(name: str, sos: object, g: object) -> Array:
    """Multiply a gain into each row; one that is left over goes into the last."""
    table, gains = as_biquads(name, sos), as_vector("g", g)
    table = table.astype(np.result_type(table, gains))
    with np.errstate(over="ignore", invalid="ignore"):
        for row, gain in enumerate(gains):
            table[min(row, len(table) - 1), :3] *= gain
    return as_numeric(f"{name} times g", table)
