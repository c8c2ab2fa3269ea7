"""Convert the caller's arguments to clean values, or raise an error that says what is wrong.

Each function takes the argument's name first, for use in its messages.
"""

import numbers
import reprlib
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .errors import NargoutError
from .types import Array

_MAX_ROOT = 1e150  # The product of two roots must not overflow.


class _DefaultNargout(int):
    """An integer that a function can distinguish from the same number passed by the caller."""


#: The default nargout of an iir* function. It stands for 2 after b, a, and for 1 after Hd.
DEFAULT_NARGOUT: int = _DefaultNargout(2)


class _PlainRepr(reprlib.Repr):
    """Shows NumPy's values as plain numbers, also inside a list or a tuple."""

    def repr1(self, x: object, level: int) -> str:
        if isinstance(x, np.ndarray | np.generic):
            if x.size > 1000:
                return f"an array of shape {x.shape}"
            x = x.tolist()
        return super().repr1(x, level)


def format_value(value: object) -> str:
    """Return a short text for a value, for use in a message."""
    return _PlainRepr().repr(value)


def format_element(value: object, index: int | np.integer) -> str:
    """Return a text that shows one element of an array, which `format_value` might leave out."""
    elements = np.ravel(np.asarray(value))
    if len(elements) == 1:
        return format_value(value)
    return f"{format_value(elements[index])} in {format_value(value)}"


def join_words(words: Iterable[str], conjunction: str) -> str:
    """Return the words as a list for a message, for example 'a, b or c'."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def as_numeric(
    name: str,
    value: object,
    *,
    allow_empty: bool = False,
    allow_nonfinite: bool = False,
    allow_bool: bool = False,
) -> Array:
    """Return a float64 or complex128 array, in the machine's own byte order.

    The result may be the caller's own array, so never write to it. Its values must be finite unless
    `allow_nonfinite` is true, which is meant for signals.
    """
    if type(value) is not np.ndarray:
        reject_systems_and_masks(name, value)
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(
            f"{name} must have rows of equal length; got {format_value(value)}."
        ) from None
    if allow_bool and array.dtype.kind == "b":
        array = array.astype(float)
    elif array.dtype.char not in "dD" or not array.dtype.isnative:
        array = _to_double_precision(name, value, array)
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


def as_signal(name: str, x: object, allow_nonfinite: bool = False) -> Array:
    """Return the samples in double precision.

    Unlike coefficients, samples may be Boolean, because scripts often write a step as ``t > 0``.
    """
    return as_numeric(name, x, allow_empty=True, allow_nonfinite=allow_nonfinite, allow_bool=True)


def is_system(value: object) -> bool:
    """Return whether a value is a system object of SciPy or python-control."""
    return hasattr(type(value), "poles")


def reject_systems_and_masks(name: str, value: object) -> None:
    """Raise an error for a system object or for masked values, which NumPy would misread."""
    items = value if isinstance(value, list | tuple) else [value]
    if set(map(type, items)) <= {float, int, complex}:
        return
    masked = sys.modules.get("numpy.ma")  # If it is not imported, no masked array exists.
    for item in items:
        if isinstance(item, list | tuple) and not any(part is value for part in item):
            reject_systems_and_masks(name, item)
        elif masked and isinstance(item, masked.MaskedArray) and masked.is_masked(item):
            raise ValueError(
                f"{name} must have no masked values; got the mask {format_value(item.mask)}. Fill "
                "them with .filled(value), or drop them with .compressed()."
            )
        elif is_system(item):
            raise TypeError(
                f"{name} must be numeric; got a system, {type(item).__name__}. Pass its .num and "
                ".den as b and a. If it has neither, convert it to a transfer function first. "
                "They are in powers of z, so pad a shorter numerator with leading zeros to keep "
                "its delay: b = np.pad(np.ravel(num), (np.size(den) - np.size(num), 0))."
            )


def _to_double_precision(name: str, value: object, array: Array) -> Array:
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


def flatten(name: str, array: Array) -> Array:
    """Return a 1-D array from an array that must be a scalar, a row or a column."""
    if array.ndim == 1:
        return array
    if array.size and array.size != max(array.shape, default=1):
        raise ValueError(f"{name} must be a vector; got an array of shape {array.shape}.")
    return array.ravel()


def as_vector(
    name: str, value: object, *, allow_empty: bool = False, allow_nonfinite: bool = False
) -> Array:
    """Return a 1-D array from a scalar, a sequence, a row or a column."""
    array = as_numeric(name, value, allow_empty=allow_empty, allow_nonfinite=allow_nonfinite)
    return flatten(name, array)


def as_denominator(name: str, value: object) -> Array:
    """Return a 1-D array whose first entry is not zero."""
    return require_causal(name, as_vector(name, value))


def require_causal(name: str, array: Array) -> Array:
    """Return a denominator, or raise an error if its first entry is zero."""
    if not array[0]:
        raise ValueError(f"{name}[0] must not be 0; got {name} = {format_value(array)}.")
    return array


def as_scalar(name: str, value: object) -> complex:
    """Return a single number, as a float if it is real."""
    array = as_numeric(name, value)
    if array.size != 1:
        raise ValueError(f"{name} must be a single number; got {format_value(value)}.")
    number: complex = array.item()
    return number


def as_positive_int(name: str, value: object) -> int:
    """Return a positive whole number as an int."""
    number = as_scalar(name, value)
    if number.imag or number.real < 1 or number.real % 1:
        raise ValueError(f"{name} must be a positive whole number; got {format_value(value)}.")
    return int(number.real)


def as_choice(name: str, value: object, options: tuple[str, ...]) -> str:
    """Return the option that the value names. The value may be in any letter case."""
    text = value.item() if isinstance(value, np.ndarray) and value.size == 1 else value
    if isinstance(text, str) and text.lower() in options:
        return text.lower()
    rule = join_words(map(repr, options), "or")
    error = ValueError if isinstance(text, str) else TypeError
    raise error(f"{name} must be {rule}; got {format_value(value)}.")


def as_pass_flag(value: object) -> str:
    """Return 'pass' or 'stop', from the argument pass_ of an lp2mb or lp2xn function."""
    return "pass" if is_default(value) else as_choice("pass_", value, ("pass", "stop"))


def is_default(value: object) -> bool:
    """Return True if an argument is None or empty. In MATLAB, [] selects the default."""
    if isinstance(value, np.ndarray):
        return not value.size
    return value is None or (isinstance(value, list | tuple) and not value)


def split_at_text(args: Sequence[Any]) -> tuple[Sequence[Any], Sequence[Any]]:
    """Return the arguments before the first string, and the name-value pairs that start there."""
    first = next((k for k, arg in enumerate(args) if isinstance(arg, str)), len(args))
    return args[:first], args[first:]


def as_bool(name: str, value: object) -> bool:
    """Return a bool. Reject values that would count as true by accident, such as 'False'."""
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False; got {format_value(value)}.")


def check_nargout(nargout: Any, supported: tuple[int, ...]) -> int:
    """Return `nargout` as an int, or raise an error if that number of outputs is not supported."""
    number = nargout if type(nargout) in (int, _DefaultNargout) else as_scalar("nargout", nargout)
    if number not in supported:
        raise NargoutError(
            f"nargout must be {join_words(map(str, supported), 'or')}; got "
            f"{format_value(nargout)}. Other outputs are not supported."
        )
    return int(number.real)


def as_roots(name: str, value: object) -> list[complex]:
    """Return zeros or poles as a list, which may be empty."""
    array = as_vector(name, value, allow_empty=True).astype(complex)
    if (np.abs(array) > _MAX_ROOT).any():
        largest = format_element(value, np.abs(array).argmax())
        raise ValueError(f"{name} must be below {_MAX_ROOT} in magnitude; got {largest}.")
    values: list[complex] = array.tolist()
    return values
