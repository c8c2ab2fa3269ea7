"""Filter signals. They keep their shape, and run along their first axis that is longer than 1."""

from __future__ import annotations

from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._checks.filtering import check_output, find_fault, order_for_low_noise
from .._checks.noise import rounding_noise
from .._forms.detection import is_biquads
from .._interface import arguments, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Cascade, Sections
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from ._options import check_nargout
from ._overloads import Filter, Option

# Biquads run both ways one by one while that leaves less noise than this, of the peak, and an
# output at most this many times that of the whole cascade.
_QUIET, _TRANSIENT = 1e-9, 10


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
    count, (num, den) = check_nargout(nargout, (1, 2)), _vectors(b, a)
    data = _signal("x", x, allow_nonfinite=True)
    axis = _axis(data, dim)
    columns = np.moveaxis(data, axis, 0) if axis else np.atleast_1d(data)
    first = states = _states(zi, max(len(num), len(den)) - 1, columns)
    if not columns.size:
        y = columns.astype(np.result_type(num, den, columns, states))
    else:
        with limits.reject_overflow(b=b, a=a, x=x), np.errstate(all="ignore"):
            y, states = signal.lfilter(num, den, columns, 0, first)
            check_output(find_fault([(num, den)]), (columns, first), y, states)
    y = _like(data, y, axis)
    return y if count == 1 else (y, states.ravel() if len(columns) == columns.size else states)


def _vectors(b: object, a: object) -> tuple[Array, Array]:
    if _is_table(b, a):
        raise NotSupportedError(
            f"b must be a vector; got {arguments.format_value(b)}, which may be biquads. That form "
            "is not offered: use scipy.signal.sosfilt, times g. If it is b, flatten it."
        )
    return arguments.as_vector("b", b), arguments.as_denominator("a", a)


def _is_table(b: object, a: object) -> bool:
    """Tell biquads and their gain from b and a. One row of six with a longer a is a b."""
    if (isinstance(b, np.ndarray) and b.ndim == 1) or not is_biquads("b", b):
        return False
    return len(arguments.as_vector("a", a)) == 1 or isinstance(b, tuple) or len(np.array(b)) > 1


def _signal(name: str, x: object, allow_nonfinite: bool = False) -> Array:
    """Give samples as doubles. Unlike coefficients they may be logical, as a step often is."""
    if isinstance(x, list) and set(map(type, x)) == {bool}:
        x = np.array(x)
    if isinstance(x, np.ndarray) and x.dtype.kind == "b":
        x = x * 1.0
    return arguments.as_numeric(name, x, allow_empty=True, allow_nonfinite=allow_nonfinite)


def _axis(data: Array, dim: object = None) -> int:
    if arguments.is_default(dim):
        return next((k for k, size in enumerate(data.shape) if size != 1), 0)
    axis = arguments.as_positive_int("dim", dim) - 1
    if axis >= max(data.ndim, 2):
        raise ValueError(f"dim must name a dimension of x; got {axis + 1} for shape {data.shape}.")
    return axis if data.ndim > 1 else 0


def _like(data: Array, y: Array, axis: int) -> Any:
    return np.moveaxis(y, 0, axis) if axis else y if data.ndim else y.item()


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


def filtfilt(b: Sections, a: ArrayLike, x: ArrayLike) -> Array:
    """Filter a signal forward and backward, for zero phase and the squared magnitude.

    Each end is extended by three times the filter's order, as in MATLAB; SciPy takes three
    samples more. A complex filter is conjugated for the way back, or its passband would be lost.
    It warns as `filter` does.

    Biquads run forward and backward one by one, as MATLAB's are reported to. Where that would
    magnify rounding, or the transients at the ends, the whole cascade runs each way instead.

    Parameters
    ----------
    b, a : array_like
        The filter, ascending in ``1/z``; or biquads and their gain, ``sos, g``.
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
    >>> [sos, g] = zp2sos(*butter(6, [0.001, 0.08], nargout=3))
    >>> y = filtfilt(sos, g, range(100))
    """
    sections, order = _cascade(b, a)
    data = _signal("x", x)
    axis, reach = _axis(data), 3 * order
    columns = np.moveaxis(np.atleast_1d(data), axis, 0)
    if len(columns) <= reach:
        raise ValueError(
            f"x must be longer than three times the filter's order, {reach}; "
            f"got {len(columns)} samples."
        )
    with limits.reject_overflow(b=b, a=a, x=x), np.errstate(all="ignore"):
        if not all(den.sum() for _, den in sections):
            raise ValueError(
                f"a must have no pole at 1, for the filter to have a steady state to start from; "
                f"got {arguments.format_value(a)}. If it was designed to have none, use biquads."
            )
        y = _both_ways(order_for_low_noise(sections), columns, reach)
        if len(sections) > 1 and rounding_noise(sections, passes=2) < _QUIET:
            in_turn = reduce(lambda u, section: _both_ways([section], u, reach), sections, columns)
            if np.abs(in_turn).max(initial=0) <= _TRANSIENT * np.abs(y).max(initial=0):
                y = in_turn
        check_output(find_fault(sections), (), y)
    result: Array = _like(data, y, axis)
    return result


def _cascade(b: object, a: object) -> tuple[Cascade, int]:
    """Read b and a, or sos and g. Give the order too."""
    if not _is_table(b, a):
        num, den = _vectors(b, a)
        return [(num, den)], max(len(num), len(den)) - 1
    table, gains = arguments.as_biquads("sos", b), arguments.as_vector("g", a)
    if len(table) == 1 and (table == table[:, ::-1]).all() and not isinstance(b, tuple):
        raise NotSupportedError(
            "b must show whether a row of six is a biquad or taps; got "
            f"{arguments.format_value(b)}. That form is not offered: flatten taps, or give a "
            "biquad as b and a."
        )
    if len(gains) > len(table) + 1:
        raise ValueError(
            f"g must hold at most one gain more than sos has rows, {len(table)}; "
            f"got {arguments.format_value(a)}."
        )
    gains = np.append(gains, np.ones(len(table) + 1 - len(gains)))
    sections = arguments.biquads_as_cascade("sos", (table, gains))
    sides = zip(*sections, strict=True)
    return sections, max(
        sum(len(trim_trailing_zeros(terms)) - 1 for terms in side) for side in sides
    )


def _both_ways(sections: Cascade, x: Array, reach: int) -> Array:
    """Extend the ends by odd reflection, and start each way from the steady state."""
    y = np.concatenate([2 * x[:1] - x[reach:0:-1], x, 2 * x[-1:] - x[-2 : -reach - 2 : -1]])
    for way in (np.asarray, np.conj) if y.size else ():
        for num, den in sections:
            # The states that a constant input of 1 holds.
            size = max(len(num), len(den))
            terms = pad_to_length(num, size) - pad_to_length(den, size) * (num.sum() / den.sum())
            steady = np.cumsum(terms[:0:-1])[::-1] / den[0]
            y = signal.lfilter(way(num), way(den), y, 0, np.multiply.outer(way(steady), y[0]))[0]
        y = y[::-1]
    return y[reach : len(y) - reach]


def conv(u: ArrayLike, v: ArrayLike, shape: Option = "full") -> Array:
    """Convolve two vectors, which is to multiply them as polynomials.

    Parameters
    ----------
    u, v : array_like
        The vectors. NaN and Inf pass through the arithmetic.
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
    part = arguments.as_choice("shape", given, ("full", "same", "valid"))
    first, second = (
        arguments.as_vector(name, _signal(name, x, allow_nonfinite=True), allow_nonfinite=True)
        for name, x in (("u", u), ("v", v))
    )
    with limits.reject_overflow(u=u, v=v), np.errstate(all="ignore"):
        full = np.convolve(first, second)
        check_output(None, (first, second), full)
    if part == "same":
        return full[len(second) // 2 :][: len(first)]
    return full[len(second) - 1 : len(first)] if part == "valid" else full
