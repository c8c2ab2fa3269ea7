"""Compute the frequency response of an analog filter."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.response import axis_grid, log_cascade
from .._numerics.stability import scaled_roots
from ..plot.for_matlab import draw_analog
from ._frequency_response import analog_response
from ._options import as_analog_filter, as_point_count, check_nargout
from ._overloads import Freqs, Option

_POINTS = 200
_CANDIDATES = 1000  # Frequencies on which the response's changes are measured.
_STEEPEST = 1.0  # Nepers or radians: one step counts for no more, as it would at a zero.


@Freqs.typed
def freqs(b: ArrayLike, a: ArrayLike, w: Option = None, *, nargout: int = 2) -> Any:
    """Give an analog filter's frequency response.

    At a pole on the imaginary axis it is infinite, with an `~iirxform.UnstableFilterWarning`.

    Parameters
    ----------
    b, a : array_like
        The filter, descending in ``s``.
    w : int or array_like, optional
        Two or more frequencies, in rad/s; or their number, 200 by default. Those span whole
        decades round the roots, and crowd where the response changes.
    nargout : {2, 1, 0}, optional
        With 1, the result is `h` alone. With 0, it is drawn on logarithmic axes, placed as
        `freqz` is, and the Figure returned.

    Returns
    -------
    h : ndarray
        The complex response.
    w : ndarray
        The frequencies.

    Examples
    --------
    >>> freqs(1, [1, 1], [0, 1], nargout=1)
    array([1. +0.j , 0.5-0.5j])
    """
    count, (num, den) = check_nargout(nargout, (0, 1, 2)), as_analog_filter(("b", "a"), b, a)
    given = frequencies.as_real_array(
        "w", arguments.as_vector("w", _POINTS if arguments.is_default(w) else w)
    )
    with limits.reject_overflow(b=b, a=a, w=w):
        points = given.copy() if len(given) > 1 else _chosen(num, den, as_point_count(given))
        h = analog_response(num, den, points)
    if np.isinf(h).any():
        warn(
            f"the response is infinite at {points[np.isinf(h)][0]:.6g}, where the filter has a "
            "pole on the imaginary axis.",
            UnstableFilterWarning,
        )
    return draw_analog(points, h) if not count else h if count == 1 else (h, points)


def _chosen(num: Array, den: Array, count: int) -> Array:
    """Space half of the frequencies evenly in their logarithm, and half in the response's."""
    roots = [root for side in (num, den) if side.any() for root in scaled_roots(side) if root] or [
        1
    ]
    decades = np.log10(np.abs(roots)).round(6)
    low, high = np.floor(decades.min()) - 1, np.ceil(decades.max()) + 1
    w = np.append(np.logspace(low, high, _CANDIDATES), axis_grid(roots))
    w = np.unique(w[(w >= 10**low) & (w <= 10**high)])
    with np.errstate(all="ignore"):
        steps = np.diff(log_cascade([(num, den)], 1j * w))
        changes = np.hypot(steps.real, np.angle(np.exp(1j * steps.imag)))
    changes, spans = np.fmin(changes, _STEEPEST), np.diff(np.log(w))
    shares = np.append(0, np.cumsum(changes / (changes.sum() or 1) + spans / spans.sum()))
    chosen: Array = np.interp(np.linspace(0, shares[-1], count), shares, w)
    return chosen
