"""Read the signal that is passed to filter, filtfilt and similar functions.

A signal keeps its shape. As in MATLAB, time runs along the first axis whose length is not 1.
"""

from typing import Any

import numpy as np

from .._interface import arguments
from .._interface.types import Array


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
