"""FIR designs by the exchange, and the estimate of their order."""

from __future__ import annotations

import math
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from .._interface.warnings import PrecisionWarning, warn
from . import _exchange as exchange
from ._fir import even_order
from ._options import no_more
from ._overloads import Option

_SUBOPTIMAL = 0.01  # A design whose error may be this share above the least has not converged.
_NO_ERROR = 1e-10  # Beside the amplitudes, an error this small is rounding, and has no ripples.
_LEAST_COVER = 1e-6  # Of the axis; the grid's steps shrink with it.


def firpm(
    n: ArrayLike, f: ArrayLike, a: ArrayLike, w: ArrayLike | None = None, *others: Option
) -> Array:
    """Design an equiripple linear-phase FIR filter, by the method of Parks and McClellan.

    A filter that passes Nyquist needs an even order, so an odd one gains 1, with a
    `~iirxform.MatlabQuirkWarning`. A design that does not converge gets a
    `~iirxform.PrecisionWarning`.

    Parameters
    ----------
    n : int
        The order, 3 or more: there are ``n + 1`` taps.
    f : array_like
        The bands' edges, in ascending pairs within [0, 1].
    a : array_like
        The amplitude at each edge. It is linear across a band.
    w : array_like, optional
        A weight for each band's error.
    *others
        MATLAB's ``'hilbert'``, ``'differentiator'`` and grid density are not offered.

    Returns
    -------
    b : ndarray
        The taps.

    Examples
    --------
    >>> firpm(11, [0, 0.3, 0.5, 1], [1, 1, 0, 0])[:3].round(4)
    array([ 0.0246, -0.0413, -0.0759])
    """
    no_more((w, *others) if isinstance(w, str) else others, "firpm(n, f, a, w)")
    order, bands = arguments.whole("n", n), _bands(f)
    if order < 3:
        raise ValueError(f"n must be at least 3; got {order}.")
    limits.require("n", order, limits.EQUIRIPPLE_ORDER)
    amplitudes = _one_for_each("a", frequencies.listed("a", a), len(bands), "edges")
    given = [1.0] * (len(bands) // 2) if arguments.is_default(w) else frequencies.positive("w", w)
    weights = _one_for_each("w", given, len(bands) // 2, "bands")
    if bands[-1] == 1 and amplitudes[-1]:
        order = even_order(order)
    with limits.within_doubles(f=f, a=a, w=w):
        size = np.abs(amplitudes).max() or 1
        taps: Array = size * _equiripple(order, bands, amplitudes / size, weights / weights.max())
    return taps


def _bands(f: object) -> Array:
    bands = np.array(frequencies.listed("f", f))
    steps = np.diff(bands)
    if len(bands) % 2 or bands[0] < 0 or bands[-1] > 1:
        rule = "hold pairs of edges from 0 to 1, where 1 is Nyquist"
    elif (steps < 0).any() or not steps[1::2].all():
        rule = "ascend, with a gap between each two bands"
    elif steps[::2].sum() < _LEAST_COVER:
        rule = f"give bands at least {_LEAST_COVER} wide in all"
    else:
        limits.require("the number of edges in f", len(bands), limits.MAPPING_ORDER)
        return bands
    raise ValueError(f"f must {rule}; got {arguments.show(f)}.")


def _one_for_each(name: str, values: list[float], count: int, what: str) -> Array:
    if len(values) != count:
        raise ValueError(
            f"{name} must have an entry for each of the {count} {what}; "
            f"got {arguments.show(values)}."
        )
    return np.array(values)


def _equiripple(order: int, bands: Array, amplitudes: Array, weights: Array) -> Array:
    """Take SciPy's design if it is the optimum. It has no slopes, and can stop short silently."""
    goal = exchange.target(order, bands, amplitudes, weights)

    def converged(taps: Array) -> bool:
        errors = goal.errors(taps)
        largest = float(np.abs(errors).max())
        return exchange.excess(order, errors) < _SUBOPTIMAL * largest + _NO_ERROR

    flat = (amplitudes[::2] == amplitudes[1::2]).all()
    if flat and goal.density == exchange.DENSITY and np.diff(bands).all():
        with suppress(ValueError):
            taps: Array = signal.remez(order + 1, bands, amplitudes[::2], weight=weights, fs=2)
            if np.isfinite(taps).all() and converged(taps):
                return taps
    taps = exchange.minimax(order, goal)
    if not converged(taps):
        warn(
            "doubles cannot carry this design to equal ripples; its largest weighted error is "
            f"{np.abs(goal.errors(taps)).max():.1e} of the peak. Lower n, or narrow the gaps "
            "between the bands.",
            PrecisionWarning,
        )
    return taps


def firpmord(
    f: ArrayLike, a: ArrayLike, dev: ArrayLike, fs: ArrayLike | None = None, *others: Option
) -> tuple[int, Array, Array, Array]:
    """Estimate the order that `firpm` needs, and give its arguments.

    This is the estimate of Herrmann, Rabiner and Chan. It is often a little low.

    Parameters
    ----------
    f : array_like
        The edges between the bands, ascending, without DC and Nyquist.
    a : array_like
        Each band's amplitude.
    dev : array_like
        The deviation allowed in each band, as an amplitude.
    fs : float, optional
        The sample rate, if `f` is in hertz. Otherwise 1 is Nyquist.
    *others
        MATLAB's ``'cell'`` is not offered: write ``firpm(*firpmord(f, a, dev))``.

    Returns
    -------
    n, fo, ao, w
        The arguments for `firpm`.

    Examples
    --------
    >>> firpmord([1500, 2000], [1, 0], [0.01, 0.1], 8000)
    (21, array([0.   , 0.375, 0.5  , 1.   ]), array([1., 1., 0., 0.]), array([10.,  1.]))
    """
    no_more((fs, *others) if isinstance(fs, str) else others, "firpmord(f, a, dev, fs)")
    inner = frequencies.normalized("f", f, None if arguments.is_default(fs) else fs, span="circle")
    if len(inner) % 2 or inner[0] < 0 or (np.diff(inner) <= 0).any():
        raise ValueError(
            f"f must ascend from 0 or above, with two edges for each transition; "
            f"got {arguments.show(f)}."
        )
    count = len(inner) // 2 + 1
    amplitudes = _one_for_each("a", frequencies.listed("a", a), count, "bands")
    deviations = _one_for_each("dev", frequencies.positive("dev", dev), count, "bands")
    with limits.within_doubles(f=f, a=a, dev=dev):
        deviations /= np.abs(np.where(amplitudes, amplitudes, 1))
        logs, widths = np.log10(deviations), np.diff(inner)[::2] / 2
        sides = [(k, j) for k in range(1, count - 1) for j in (k - 1, k + 1)] or [(0, 1)]
        length = max(_length(logs[k], logs[j], widths[min(k, j)]) for k, j in sides)
        weights = deviations.max() / deviations
        return math.ceil(length) - 1, np.array([0, *inner, 1.0]), amplitudes.repeat(2), weights


def _length(x: float, y: float, width: float) -> float:
    """Give the taps for a transition, from the two deviations' log10 and its width over fs."""
    d = (0.005309 * x * x + 0.07114 * x - 0.4761) * y - (0.00266 * x * x + 0.5941 * x + 0.4278)
    return d / width - (11.01217 + 0.51244 * (x - y)) * width + 1
