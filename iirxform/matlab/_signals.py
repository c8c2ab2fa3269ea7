"""Filter signals. They keep their shape, and run along their first axis that is longer than 1."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._interface import arguments, limits
from .._interface.shapes import is_biquads
from .._interface.types import Array
from .._numerics.arrays import padded
from ._options import outputs
from ._overloads import Filter, Option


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

    Parameters
    ----------
    b, a : array_like
        The filter, ascending in ``1/z``.
    x : array_like
        The signal. A matrix holds one in each column.
    zi : array_like, optional
        The ``max(len(b), len(a)) - 1`` initial states, or a column of them for each signal.
    dim : int, optional
        The dimension to run along, counted from 1 as in MATLAB.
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
    count, (top, bottom), data = outputs(nargout, (1, 2)), _vectors(b, a), _signal("x", x)
    axis = _axis(data, dim)
    columns = np.moveaxis(np.atleast_1d(data), axis, 0)
    states = _states(zi, max(len(top), len(bottom)) - 1, columns)
    if not columns.size:
        y = columns.astype(np.result_type(top, bottom, columns, states))
    else:
        with limits.within_doubles(b=b, a=a, x=x):
            y, states = map(limits.finite, signal.lfilter(top, bottom, columns, 0, states))
    y = _like(data, y, axis)
    return y if count == 1 else (y, states.ravel() if len(columns) == columns.size else states)


def _vectors(b: object, a: object) -> tuple[Array, Array]:
    bottom = arguments.vector("a", a)
    if is_biquads("b", b) and (len(bottom) == 1 or isinstance(b, tuple) or len(np.array(b)) > 1):
        raise ValueError(
            f"b must be a vector; got {arguments.show(b)}, which may be biquads. That form is not "
            "offered: use scipy.signal.sosfilt or sosfiltfilt, times g. If it is b, flatten it."
        )
    return arguments.vector("b", b), arguments.denominator("a", a)


def _signal(name: str, x: object) -> Array:
    """Give samples as doubles. Unlike coefficients they may be logical, as a step often is."""
    if isinstance(x, list) and set(map(type, x)) == {bool}:
        x = np.array(x)
    if isinstance(x, np.ndarray) and x.dtype.kind == "b":
        x = x * 1.0
    return arguments.numeric(name, x, empty=True)


def _axis(data: Array, dim: object = None) -> int:
    if arguments.is_default(dim):
        return next((k for k, size in enumerate(data.shape) if size != 1), 0)
    axis = arguments.whole("dim", dim) - 1
    if data.ndim < 2 or axis >= data.ndim:
        raise ValueError(
            f"dim must name a dimension of x, which then needs two or more; got {axis + 1} for "
            f"shape {data.shape}."
        )
    return axis


def _like(data: Array, y: Array, axis: int) -> Any:
    return np.moveaxis(y, 0, axis) if data.ndim else y.item()


def _states(zi: object, order: int, columns: Array) -> Array:
    """Give the initial states, down the first axis."""
    shape = order, *columns.shape[1:]
    if arguments.is_default(zi):
        return np.zeros(shape)
    states = arguments.numeric("zi", zi)
    if states.size == order == max(states.shape, default=1):
        return np.multiply.outer(states.ravel(), np.ones(shape[1:]))
    if states.squeeze().shape == tuple(size for size in shape if size != 1):
        return states.reshape(shape).copy()
    raise ValueError(
        f"zi must hold max(len(b), len(a)) - 1 = {order} states, or a column of them for each "
        f"signal; got shape {states.shape}."
    )


def filtfilt(b: ArrayLike, a: ArrayLike, x: ArrayLike) -> Array:
    """Filter a signal forward and backward, for zero phase and the squared magnitude.

    Each end is extended by three times the filter's order, as in MATLAB; SciPy takes three
    samples more. A complex filter is conjugated for the way back, or its passband would be lost.

    Parameters
    ----------
    b, a : array_like
        The filter, ascending in ``1/z``.
    x : array_like
        The signal, longer than that extension. A matrix holds one in each column.

    Returns
    -------
    y : ndarray
        The output, in the shape of `x`.

    Examples
    --------
    >>> filtfilt([0.5, 0.5], 1, [0, 0, 4, 0, 0])
    array([0., 1., 2., 1., 0.])
    """
    (top, bottom), data = _vectors(b, a), _signal("x", x)
    axis, size = _axis(data), max(len(top), len(bottom))
    columns, reach = np.moveaxis(np.atleast_1d(data), axis, 0), 3 * (size - 1)
    if len(columns) <= reach:
        raise ValueError(
            f"x must be longer than three times the filter's order, {reach}; "
            f"got {len(columns)} samples."
        )
    with limits.within_doubles(b=b, a=a, x=x):
        if not bottom.sum():
            raise ValueError(
                f"a must have no pole at 1, for the filter to have a steady state to start from; "
                f"got {arguments.show(a)}."
            )
        # The states that a constant input of 1 holds.
        terms = padded(top, size) - padded(bottom, size) * (top.sum() / bottom.sum())
        steady = np.cumsum(terms[:0:-1])[::-1] / bottom[0]
        head, tail = columns[reach:0:-1], columns[-2 : -reach - 2 : -1]
        y = np.concatenate([2 * columns[:1] - head, columns, 2 * columns[-1:] - tail])
        for way in (np.asarray, np.conj) if y.size else ():
            states = np.multiply.outer(way(steady), y[0])
            y = limits.finite(signal.lfilter(way(top), way(bottom), y, 0, states)[0][::-1])
    result: Array = _like(data, y[reach : len(y) - reach], axis)
    return result


def conv(u: ArrayLike, v: ArrayLike, shape: Option = "full") -> Array:
    """Convolve two vectors, which is to multiply them as polynomials.

    Parameters
    ----------
    u, v : array_like
        The vectors.
    shape : {'full', 'same', 'valid'}, optional
        ``'same'`` gives the middle ``len(u)`` entries. ``'valid'`` gives those for which `v`
        lies within `u`: none, if `v` is longer.

    Returns
    -------
    w : ndarray
        The convolution.

    Examples
    --------
    >>> conv([1, 2, 3], [1, 1], "same")
    array([3., 5., 3.])
    """
    given = "full" if arguments.is_default(shape) else shape
    part = arguments.choice("shape", given, ("full", "same", "valid"))
    first, second = (arguments.vector(name, _signal(name, x)) for name, x in (("u", u), ("v", v)))
    with limits.within_doubles(u=u, v=v):
        full = limits.finite(np.convolve(first, second))
    if part == "same":
        return full[len(second) // 2 :][: len(first)]
    return full[len(second) - 1 : len(first)] if part == "valid" else full
