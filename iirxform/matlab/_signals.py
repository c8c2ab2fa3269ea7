"""Read the signal and the filter that are passed to filter, filtfilt and similar functions.

A signal keeps its shape. As in MATLAB, time runs along the first axis whose length is not 1.
"""

from typing import Any

import numpy as np

from .._filters.detection import is_biquads
from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Cascade


def as_b_and_a(b: object, a: object) -> tuple[Array, Array]:
    """Return the transfer function coefficients as vectors, and reject second-order sections."""
    if is_sos_and_gain(b, a):
        raise NotSupportedError(
            f"b must be a vector; got {arguments.format_value(b)}, which looks like second-order "
            "sections. That form of the call is not supported: use ctffilt(*sos2ctf(sos, g), x) or "
            "g * scipy.signal.sosfilt(sos, x). If b is a numerator, pass it as a 1-D array."
        )
    num, den = arguments.as_numeric("b", b), arguments.as_numeric("a", a)
    for name, array in (("b", num), ("a", den)):
        if arguments.is_matrix(array):
            raise NotSupportedError(
                f"{name} must be a vector; got an array of shape {array.shape}. For matrices with "
                "one section in each row, use ctffilt(B, A, x) or filtfilt(B, A, x, 'ctf')."
            )
    return arguments.as_vector("b", num), arguments.as_denominator("a", den)


def is_sos_and_gain(b: object, a: object) -> bool:
    """Return whether the two arguments are second-order sections and their gain."""
    if isinstance(b, np.ndarray) and b.ndim == 1:
        return False
    if not is_biquads("b", b) or arguments.is_matrix(arguments.as_numeric("a", a)):
        return False
    # A single row of six numbers is a numerator if a vector follows it.
    return len(arguments.as_vector("a", a)) == 1 or isinstance(b, tuple) or len(np.array(b)) > 1


def as_signal(name: str, x: object, allow_nonfinite: bool = False) -> Array:
    """Return the samples in double precision.

    Unlike coefficients, samples may be Boolean, because scripts often write a step as ``t > 0``.
    """
    return arguments.as_numeric(
        name, x, allow_empty=True, allow_nonfinite=allow_nonfinite, allow_bool=True
    )


def time_axis(data: Array, dim: object = None, name: str = "x", dim_name: str = "dim") -> int:
    """Return the NumPy axis to work along. MATLAB's `dim` counts from 1."""
    if arguments.is_default(dim):
        return next((axis for axis, size in enumerate(data.shape) if size != 1), 0)
    dimension = arguments.as_positive_int(dim_name, dim)
    if dimension > max(data.ndim, 2):
        raise ValueError(
            f"{dim_name} must be a dimension of {name}, which has shape {data.shape}; got "
            f"{dimension}."
        )
    if data.ndim < 2:  # A 1-D array stands for a row or a column.
        return 0
    return dimension - 1


def restore_shape(columns: Array, data: Array, axis: int) -> Any:
    """Return a result, whose first axis is time, in the shape of the input `data`."""
    if data.ndim == 0:
        return columns.item()
    if axis == 0:
        return columns
    return np.moveaxis(columns, 0, axis)


def fit_state(state: Array, order: int, columns: Array) -> Array | None:
    """Return a state with one column of `order` values for each signal, or None if it has not."""
    shape = order, *columns.shape[1:]
    if state.shape == shape:
        return state.copy()
    is_vector = state.size == max(state.shape, default=1)
    if is_vector and state.size == order:  # All signals start from the same state.
        return np.multiply.outer(state.ravel(), np.ones(shape[1:]))
    if state.squeeze().shape == tuple(size for size in shape if size != 1):
        return state.reshape(shape).copy()
    return None


def pack_filter_outputs(y: Array, state: Array, data: Array, axis: int, count: int) -> Any:
    """Return the output in the shape of the input `data`, and the final state if `count` is 2."""
    if count == 1:
        return restore_shape(y, data, axis)
    is_one_signal = len(y) == y.size
    return restore_shape(y, data, axis), state.ravel() if is_one_signal else state


def as_sos_and_gain(sos: object, g: object) -> Cascade:
    """Return the second-order sections, with the gains multiplied into their numerators."""
    table = arguments.as_biquads("sos", sos)
    gains = arguments.as_vector("g", g)
    could_be_fir_taps = len(table) == 1 and (table == table[:, ::-1]).all()
    if could_be_fir_taps and not isinstance(sos, tuple):
        raise NotSupportedError(
            "b must not be a single symmetric row of six numbers, which could be a second-order "
            f"section or FIR taps; got {arguments.format_value(sos)}. Pass FIR taps as a 1-D "
            "array, or pass the section as b and a."
        )
    if len(gains) > len(table) + 1:
        raise ValueError(
            f"g must have at most {len(table) + 1} gains, one for each section and one for the "
            f"output; got {arguments.format_value(g)}."
        )
    gains = np.append(gains, np.ones(len(table) + 1 - len(gains)))
    return arguments.biquads_as_cascade("sos", (table, gains))
