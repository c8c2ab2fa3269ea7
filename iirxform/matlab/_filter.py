"""Run a filter on a signal."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._checks.filtering import check_output, find_fault
from .._interface import arguments, limits
from .._interface.types import Array
from ._options import check_nargout
from ._overloads import Filter
from ._signals import as_b_and_a, as_signal, restore_shape, time_axis


@Filter.typed
def filter(
    b: ArrayLike,
    a: ArrayLike,
    x: ArrayLike,
    zi: ArrayLike | None = None,
    dim: int | None = None,
    *,
    nargout: int = 1,
) -> Any:
    """Filter a signal. This name hides Python's own, which is still ``builtins.filter``.

    An unstable filter gets an `~iirxform.UnstableFilterWarning`; a pole on the unit circle, as an
    integrator's, does not. One whose rounding spoils the output gets a
    `~iirxform.PrecisionWarning`.

    Parameters
    ----------
    b, a : array_like
        The filter, ascending in ``1/z``.
    x : array_like
        The signal. A matrix holds one in each column. NaN and Inf pass through the arithmetic.
    zi : array_like, optional
        The ``max(len(b), len(a)) - 1`` initial states, or a column of them for each signal.
    dim : int, optional
        The dimension to run along, counted from 1 as in MATLAB. A 1-D `x` stands for a column
        or a row, so both 1 and 2 run along it.
    nargout : {1, 2}, optional
        With 2, the result is ``y, zf``, where ``zf`` is the `zi` for the next block.

    Returns
    -------
    y : ndarray
        The output, in the shape of `x`.

    Examples
    --------
    >>> filter(1, [1, -0.5], [1, 0, 0, 0])
    array([1.   , 0.5  , 0.25 , 0.125])
    """
    count, (num, den) = check_nargout(nargout, (1, 2)), as_b_and_a(b, a)
    data = as_signal("x", x, allow_nonfinite=True)
    axis = time_axis(data, dim)
    columns = np.moveaxis(data, axis, 0) if axis else np.atleast_1d(data)
    first = states = _states(zi, max(len(num), len(den)) - 1, columns)
    if not columns.size:
        y = columns.astype(np.result_type(num, den, columns, states))
    else:
        with limits.reject_overflow(b=b, a=a, x=x), np.errstate(all="ignore"):
            y, states = signal.lfilter(num, den, columns, 0, first)
            check_output(find_fault([(num, den)]), (columns, first), y, states)
    y = restore_shape(y, data, axis)
    return y if count == 1 else (y, states.ravel() if len(columns) == columns.size else states)


def _states(zi: object, order: int, columns: Array) -> Array:
    """Give the initial states, down the first axis."""
    shape = order, *columns.shape[1:]
    if arguments.is_default(zi):
        return np.zeros(shape)
    states = arguments.as_numeric("zi", zi, allow_nonfinite=True)
    if states.shape == shape:
        return states.copy()
    if states.size == order == max(states.shape, default=1):
        return np.multiply.outer(states.ravel(), np.ones(shape[1:]))
    if states.squeeze().shape == tuple(size for size in shape if size != 1):
        return states.reshape(shape).copy()
    raise ValueError(
        f"zi must hold max(len(b), len(a)) - 1 = {order} states, or a column of them for each "
        f"signal; got shape {states.shape}."
    )
