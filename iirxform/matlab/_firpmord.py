"""Estimate the order of an equiripple FIR filter."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from ._firpm import MIN_ORDER, require_one_each
from ._options import reject_extra_args
from ._overloads import Option


def firpmord(
    f: ArrayLike, a: ArrayLike, dev: ArrayLike, fs: ArrayLike | None = None, *others: Option
) -> tuple[int, Array, Array, Array]:
    """Estimate the order that `firpm` needs, and give its arguments.

    This is the estimate of Herrmann, Rabiner and Chan (1973). It is often a little low. It is
    at least 3, and even if the last band passes, so that `firpm` takes it as it is.

    Parameters
    ----------
    f : array_like
        The edges between the bands, ascending, without DC and Nyquist.
    a : array_like
        Each band's amplitude.
    dev : array_like
        The deviation allowed in each band, as an amplitude and not in decibels.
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
    reject_extra_args((fs, *others) if isinstance(fs, str) else others, "firpmord(f, a, dev, fs)")
    inner = frequencies.normalize("f", f, None if arguments.is_default(fs) else fs, span="circle")
    if len(inner) % 2 or inner[0] < 0 or (np.diff(inner) <= 0).any():
        raise ValueError(
            f"f must ascend from 0 or above, with two edges for each transition; "
            f"got {arguments.format_value(f)}."
        )
    count = len(inner) // 2 + 1
    amplitudes = require_one_each("a", frequencies.as_real_list("a", a), count, "bands")
    deviations = require_one_each("dev", frequencies.as_real_list("dev", dev), count, "bands")
    with limits.reject_overflow(f=f, a=a, dev=dev):
        deviations /= np.abs(np.where(amplitudes, amplitudes, 1))
        if not 0 < deviations.min() <= deviations.max() < 1:
            raise ValueError(
                "dev must lie between 0 and each band's amplitude, or 1 in a stopband; got "
                f"{arguments.format_value(dev)}. From decibels, a passband's is (10**(Rp / 20) - "
                "1) / (10**(Rp / 20) + 1), and a stopband's 10**(-Rs / 20)."
            )
        logs, widths = np.log10(deviations), np.diff(inner)[::2] / 2
        sides = [(k, j) for k in range(1, count - 1) for j in (k - 1, k + 1)] or [(0, 1)]
        length = max(_length(logs[k], logs[j], widths[min(k, j)]) for k, j in sides)
        order = max(math.ceil(length) - 1, MIN_ORDER)
        order += order % 2 * bool(amplitudes[-1])
        weights = deviations.max() / deviations
        return order, np.array([0, *inner, 1.0]), amplitudes.repeat(2), weights


def _length(x: float, y: float, width: float) -> float:
    """Give the taps for a transition, from the two deviations' log10 and its width over fs."""
    d = (0.005309 * x * x + 0.07114 * x - 0.4761) * y - (0.00266 * x * x + 0.5941 * x + 0.4278)
    return d / width - (11.01217 + 0.51244 * (x - y)) * width + 1
