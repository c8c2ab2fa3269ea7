"""Answer a script's call with iirxform.matlab's function: MATLAB's nargout, rows and columns."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._filters.detection import is_packed
from ..._interface.errors import NargoutError, NotSupportedError
from .._trace.functions import has_roots
from .._trace.systems import System
from .._trace.values import Container, Numbers, Value

#: These return columns, except at a row of frequencies.
_RESPONSES = ("freqs", "freqz", "grpdelay", "phasez")
_ALWAYS_COLUMNS = ("firpmord", "impz", "stepz")
#: The FIR transformations return a column if the prototype is one.
_TAPS = ("firlp2lp", "firlp2hp", "firlp2bp")


def as_ported(name: str, args: list[Value]) -> tuple[Any, ...]:
    """Return the arguments as a port writes them.

    A number is a float, a row is a 1-D array, and a cell array is a tuple. The exception is a cell
    such as firpm's {32}, which is a set.
    """
    ported = [_convert(arg) for arg in args]
    shapes = [arg.original_shape if isinstance(arg, Numbers) else () for arg in args]
    if name == "filtfilt" and args[1:] and shapes[0] == (1, 6) and np.size(ported[1]) < 3:
        ported[0] = ported[0].reshape(1, 6)  # It may be one second-order section.
    # Along dimension 1, a row is many signals.
    if name == "filter" and len(args) == 5 and shapes[2]:
        ported[2] = np.reshape(ported[2], shapes[2])
    if name == "ctffilt" and any(isinstance(arg, str) for arg in args):
        at = 1 if isinstance(ported[0], tuple) else 2
        if shapes[at:] and shapes[at]:
            ported[at] = np.reshape(ported[at], shapes[at])
    if name == "cplxpair" and len(args) == 3 and shapes[0]:
        ported[0] = np.reshape(ported[0], shapes[0])
    return tuple(ported)


def _convert(value: Value) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, Container) and value.kind == "cell":
        items = tuple(map(_convert, value.items))
        is_one_number = len(items) == 1 and isinstance(items[0], float)
        return set(items) if is_one_number else items
    if isinstance(value, System) and value.source:
        return value.source
    if not isinstance(value, Numbers) or value.is_filter:
        raise NotSupportedError("it takes only numbers and text.")
    if value.size == 1:
        return value.read().item()
    is_row = not value.size or value.original_shape == (1, value.size)
    return value.read() if is_row else value.read().reshape(value.original_shape)


def answer(function: Callable[..., Any], args: tuple[Any, ...], count: int) -> tuple[Any, ...]:
    """Return at least `count` outputs. If MATLAB's first few are the usual ones, return all."""
    signature = inspect.signature(function)
    try:
        signature.bind(*args)
    except TypeError as error:
        raise NotSupportedError(f"{error}.") from None
    outputs = _call_with_nargout(function, args, count, signature.parameters.get("nargout"))
    outputs = tuple(outputs) if isinstance(outputs, tuple) else (outputs,)
    if len(outputs) < count:
        raise NotSupportedError(f"it has no output {count}.")
    return outputs


def _call_with_nargout(
    function: Callable[..., Any], args: tuple[Any, ...], count: int, usual: inspect.Parameter | None
) -> Any:
    if function.__name__ == "filtfilt":  # A script gets MATLAB's numbers, whatever the transients.
        return function(*args, method="sections")
    if usual is None:
        return function(*args)
    if function.__name__ == "bilinear" and len(args) > 3 and np.ndim(args[1]) == 2:
        count = max(count, 3)  # The second argument is a column of poles.
    try:
        return function(*args, nargout=count)
    except NargoutError:
        if count < usual.default:
            return function(*args)
        raise


def as_matlab(name: str, args: tuple[Any, ...], outputs: tuple[Any, ...]) -> list[Any]:
    """Make columns of the vectors that are columns in MATLAB. The others become rows."""
    columns = 2 if has_roots(outputs) else 0
    if name == "ctffilt":
        return [outputs[0], *(np.c_[state] for state in outputs[1:])]
    if name in _RESPONSES:
        after_filter = args[1 if is_packed(args[0]) else 2 :]
        at_a_row = any(np.shape(arg) == np.shape(outputs[0]) for arg in after_filter)
        columns = 0 if at_a_row else len(outputs)
    elif name in _ALWAYS_COLUMNS or (name in _TAPS and np.ndim(args[0]) == 2):
        columns = len(outputs)
    return [
        np.reshape(value, (-1, 1)) if k < columns and np.ndim(value) == 1 else value
        for k, value in enumerate(outputs)
    ]
