"""Estimate the order of an equiripple FIR filter."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from ..._interface import arguments, frequencies, limits
from ..._interface.types import Array
from .._options import reject_extra_args
from .._overloads import Option
from .firpm import MIN_ORDER, require_one_each


def firpmord(
    f: ArrayLike, a: ArrayLike, dev: ArrayLike, fs: ArrayLike | None = None, *others: Option
) -> tuple[int, Array, Array, Array]:
    """Estimate the order of an equiripple FIR filter that meets a specification.

    This is the estimate of Herrmann, Rabiner and Chan (1973). It is often slightly too low, so
    check the response of the design.

    Parameters
    ----------
    f : array_like
        The two edges of each transition band, in increasing order. Leave out DC and the
        :term:`Nyquist frequency`.
    a : array_like
        The desired amplitude of each band.
    dev : array_like
        The largest allowed deviation in each band, as an amplitude and not in decibels.
    fs : float, optional
        The sample rate. If you pass it, `f` is in hertz. By default, each edge is a
        :term:`normalized frequency`.
    *others
        MATLAB's option ``'cell'`` is not supported. Write ``firpm(*firpmord(f, a, dev))`` instead.

    Returns
    -------
    n : int
        The order, which is at least 3. If the last band is a passband, the order is rounded up to
        an even number, so that `firpm` does not have to change it.
    fo, ao, w : ndarray
        The band edges, the amplitudes and the weights to pass to `firpm`.

    Examples
    --------
    >>> from iirxform.matlab import firpm, firpmord
    >>> [n, fo, ao, w] = firpmord([1500, 2000], [1, 0], [0.01, 0.1], 8000)
    >>> n, fo, ao, w
    (21, array([0.   , 0.375, 0.5  , 1.   ]), array([1., 1., 0., 0.]), array([10.,  1.]))
    >>> b = firpm(n, fo, ao, w)
    """
    reject_extra_args((fs, *others) if isinstance(fs, str) else others, "firpmord(f, a, dev, fs)")
    edges = frequencies.normalize("f", f, None if arguments.is_default(fs) else fs, span="circle")
    if len(edges) % 2 or edges[0] < 0 or (np.diff(edges) <= 0).any():
        raise ValueError(
            "f must be increasing and not negative, with two edges for each transition band; "
            f"got {arguments.format_value(f)}."
        )
    band_count = len(edges) // 2 + 1
    amplitudes = require_one_each("a", frequencies.as_real_list("a", a), band_count, "bands")
    deviations = require_one_each("dev", frequencies.as_real_list("dev", dev), band_count, "bands")
    with limits.reject_overflow(f=f, a=a, dev=dev):
        # In a passband, the formula needs the deviation relative to the amplitude.
        deviations /= np.abs(np.where(amplitudes, amplitudes, 1))
        out_of_range = (deviations <= 0) | (deviations >= 1)
        if out_of_range.any():
            raise ValueError(
                "dev must lie strictly between 0 and the band's amplitude, or between 0 and 1 in a "
                f"stopband; got {arguments.format_element(dev, out_of_range.argmax())}. To convert "
                "from decibels, use (10**(Rp / 20) - 1) / (10**(Rp / 20) + 1) in a passband, and "
                "10**(-Rs / 20) in a stopband."
            )
        order = max(math.ceil(_longest_estimate(edges, deviations)) - 1, MIN_ORDER)
        if amplitudes[-1] != 0 and order % 2:
            order += 1
        weights = deviations.max() / deviations
        return order, np.array([0, *edges, 1.0]), amplitudes.repeat(2), weights


def _longest_estimate(edges: list[float], deviations: Array) -> float:
    """Return the number of taps that the most demanding transition band needs."""
    logs = np.log10(deviations)
    widths = np.diff(edges)[::2] / 2
    if len(deviations) == 2:
        return _estimate_length(logs[0], logs[1], widths[0])
    # The formula is not symmetric. Each inner band comes first, with each of its two neighbors.
    lengths = []
    for band in range(1, len(deviations) - 1):
        lengths.append(_estimate_length(logs[band], logs[band - 1], widths[band - 1]))
        lengths.append(_estimate_length(logs[band], logs[band + 1], widths[band]))
    return max(lengths)


def _estimate_length(x: float, y: float, width: float) -> float:
    """Return the number of taps that one transition band needs.

    `x` and `y` are the base-10 logarithms of the deviations on its two sides. `width` is its width
    divided by the sample rate.
    """
    d = (0.005309 * x * x + 0.07114 * x - 0.4761) * y - (0.00266 * x * x + 0.5941 * x + 0.4278)
    return d / width - (11.01217 + 0.51244 * (x - y)) * width + 1
