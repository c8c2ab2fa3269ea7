"""Answer a script's call with iirxform.matlab's function: MATLAB's nargout, rows and columns."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._interface.errors import NargoutError, NotSupportedError
from .bridge import Container
from .calls import has_roots

#: Responses: columns, but for those at a row of frequencies. Times are always a column.
_RESPONSES = ("freqs", "freqz", "grpdelay")
_COLUMNS = ("firpmord", "impz")
#: FIR transformations, whose taps lie as the prototype's do.
_TAPS = ("firlp2lp", "firlp2hp", "firlp2bp")


class NotOffered(Exception):
    """iirxform has no such form of the call, though MATLAB or Octave may."""


def as_ported(name: str, args: list[Any]) -> tuple[Any, ...]:
    """Give the arguments as a port writes them: a number as a float, and a row as a 1-D array."""
    ported = [_ported(arg) for arg in args]
    if name == "filtfilt" and args[1:] and np.shape(args[0]) == (1, 6) and np.size(args[1]) < 3:
        ported[0] = args[0]  # It may be one biquad.
    if name == "filter" and len(args) == 5:
        ported[2] = args[2]  # Along dimension 1, a row is many signals.
    return tuple(ported)


def _ported(value: Any) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, Container) and value.items.size == 1:
        number = _ported(value.items.item())
        if isinstance(number, float):
            return {number}
    if not isinstance(value, np.ndarray):
        raise NotOffered("it takes only numbers and text.")
    if value.size == 1:
        return value.item()
    return value.ravel() if not value.size or value.shape == (1, value.size) else value


def answer(function: Callable[..., Any], args: tuple[Any, ...], count: int) -> tuple[Any, ...]:
    """Give at least so many results. Where MATLAB's first few are the usual ones, give all."""
    signature = inspect.signature(function)
    try:
        signature.bind(*args)
    except TypeError as error:
        raise NotOffered(f"{error}.") from None
    try:
        results = _with_nargout(function, args, count, signature.parameters.get("nargout"))
    except NotSupportedError as error:
        raise NotOffered(str(error)) from None
    results = tuple(results) if isinstance(results, tuple) else (results,)
    if len(results) < count:
        raise NotOffered(f"it has no output {count}.")
    return results


def _with_nargout(
    function: Callable[..., Any], args: tuple[Any, ...], count: int, usual: inspect.Parameter | None
) -> Any:
    if usual is None:
        return function(*args)
    if function.__name__ == "bilinear" and len(args) > 3 and np.ndim(args[1]) == 2:
        count = max(count, 3)  # A column of poles.
    try:
        return function(*args, nargout=count)
    except NargoutError:
        if count < usual.default:
            return function(*args)
        raise


def as_matlab(name: str, args: tuple[Any, ...], results: tuple[Any, ...]) -> list[Any]:
    """Make columns of the vectors that are columns in MATLAB. The others are rows."""
    columns = 2 * has_roots(results)
    if name in _RESPONSES:
        after_filter = args[1 if np.shape(args[0])[1:] == (6,) else 2 :]
        at_a_row = any(np.shape(arg) == np.shape(results[0]) for arg in after_filter)
        columns = 0 if at_a_row else len(results)
    elif name in _COLUMNS or (name in _TAPS and np.ndim(args[0]) == 2):
        columns = len(results)
    return [
        np.reshape(value, (-1, 1)) if k < columns and np.ndim(value) == 1 else value
        for k, value in enumerate(results)
    ]
