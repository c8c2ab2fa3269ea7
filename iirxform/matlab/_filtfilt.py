"""Run a filter forward and backward, for zero phase."""

from __future__ import annotations

from functools import reduce

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._checks.filtering import check_output, find_fault, order_for_low_noise
from .._checks.noise import rounding_noise
from .._interface import arguments, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Cascade, Sections
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from ._signals import as_b_and_a, as_signal, is_sos_and_gain, restore_shape, time_axis

# Biquads run both ways one by one while that leaves less noise than this, of the peak, and an
# output at most this many times that of the whole cascade.
_QUIET, _TRANSIENT = 1e-9, 10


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
    data = as_signal("x", x)
    axis, reach = time_axis(data), 3 * order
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
    result: Array = restore_shape(data, y, axis)
    return result


def _cascade(b: object, a: object) -> tuple[Cascade, int]:
    """Read b and a, or sos and g. Give the order too."""
    if not is_sos_and_gain(b, a):
        num, den = as_b_and_a(b, a)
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
