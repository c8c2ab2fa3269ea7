"""Read the arguments of the functions that take a signal."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._forms.detection import is_biquads
from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array


def as_b_and_a(b: object, a: object) -> tuple[Array, Array]:
    if is_sos_and_gain(b, a):
        raise NotSupportedError(
            f"b must be a vector; got {arguments.format_value(b)}, which may be biquads. That form "
            "is not offered: use scipy.signal.sosfilt, times g. If it is b, flatten it."
        )
    return arguments.as_vector("b", b), arguments.as_denominator("a", a)


def is_sos_and_gain(b: object, a: object) -> bool:
    """Tell biquads and their gain from b and a. One row of six with a longer a is a b."""
    if (isinstance(b, np.ndarray) and b.ndim == 1) or not is_biquads("b", b):
        return False
    return len(arguments.as_vector("a", a)) == 1 or isinstance(b, tuple) or len(np.array(b)) > 1


def as_signal(name: str, x: object, allow_nonfinite: bool = False) -> Array:
    """Give samples as doubles. Unlike coefficients they may be logical, as a step often is."""
    if isinstance(x, list) and set(map(type, x)) == {bool}:
        x = np.array(x)
    if isinstance(x, np.ndarray) and x.dtype.kind == "b":
        x = x * 1.0
    return arguments.as_numeric(name, x, allow_empty=True, allow_nonfinite=allow_nonfinite)


def time_axis(data: Array, dim: object = None) -> int:
    if arguments.is_default(dim):
        return next((k for k, size in enumerate(data.shape) if size != 1), 0)
    axis = arguments.as_positive_int("dim", dim) - 1
    if axis >= max(data.ndim, 2):
        raise ValueError(f"dim must name a dimension of x; got {axis + 1} for shape {data.shape}.")
    return axis if data.ndim > 1 else 0


def restore_shape(data: Array, y: Array, axis: int) -> Any:
    return np.moveaxis(y, 0, axis) if axis else y if data.ndim else y.item()
