"""Compute the frequency response of an analog filter."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._filters.coefficients import as_analog_filter
from ..._interface import arguments, frequencies, limits
from ..._interface.types import Array
from ..._interface.warnings import UnstableFilterWarning, warn
from ..._numerics.response import axis_grid, log_cascade
from ..._numerics.stability import scaled_roots
from ...plot.for_matlab import draw_analog
from .._options import as_point_count
from .._overloads import Freqs, Option
from .evaluation import analog_response

_DEFAULT_POINTS = 200
# The changes in the response are measured at this many frequencies, and also around each root.
_CANDIDATES = 1000
# The relative distance between those frequencies is at least this. Around a root on the imaginary
# axis they would otherwise be one rounding apart, and no distinct frequency would fit in between.
_MIN_SPACING = 1e-8
# A step counts for at most this many nepers or radians. At a zero, its change would be infinite.
_MAX_CHANGE = 1.0


@Freqs.typed
def freqs(b: ArrayLike, a: ArrayLike, w: Option = None, *, nargout: int = 2) -> Any:
    r"""Compute or plot the frequency response of an analog filter.

    .. math:: H(j \omega) = \frac{B(j \omega)}{A(j \omega)}

    Parameters
    ----------
    b, a : array_like
        The numerator and the denominator, in descending powers of ``s``.
    w : int or array_like, optional
        Two or more frequencies in rad/s, or the number of frequencies to choose. The default is
        200. The chosen frequencies span whole decades around the zeros and poles, and are densest
        where the response changes quickly.
    nargout : {2, 1, 0}, optional
        The number of values to return. The default is 2. If it is 1, only `h` is returned. If it
        is 0, the response is plotted on logarithmic axes, and the Matplotlib figure is returned.
        The plot uses the current axes if they are empty, and otherwise a new figure.

    Returns
    -------
    h : ndarray
        The complex response.
    w : ndarray
        The frequencies, in rad/s.

    Warns
    -----
    UnstableFilterWarning
        If a frequency is at a pole on the imaginary axis. The response is infinite there.

    Examples
    --------
    >>> from iirxform.matlab import freqs
    >>> freqs(1, [1, 1], [0, 1], nargout=1)
    array([1. +0.j , 0.5-0.5j])
    """
    count = arguments.check_nargout(nargout, (0, 1, 2))
    num, den = as_analog_filter(("b", "a"), b, a)
    vector = arguments.as_vector("w", _DEFAULT_POINTS if arguments.is_default(w) else w)
    requested = frequencies.as_real_array("w", vector)
    with limits.reject_overflow(b=b, a=a, w=w):
        if len(requested) == 1:
            points = _choose_frequencies(num, den, as_point_count(requested))
        else:
            points = requested.copy()
        h = analog_response(num, den, points)
    if np.isinf(h).any():
        warn(
            f"the response is infinite at {points[np.isinf(h)][0]:.6g}, where the filter has a "
            "pole on the imaginary axis.",
            UnstableFilterWarning,
        )
    if count == 0:
        return draw_analog(points, h)
    return h if count == 1 else (h, points)


def _choose_frequencies(num: Array, den: Array, count: int) -> Array:
    """Return increasing frequencies that are densest where the response changes quickly.

    Half of their spacing comes from the logarithm of the frequency, and half from the change in
    the logarithm of the response.
    """
    w = _candidate_frequencies(num, den)
    with np.errstate(all="ignore"):
        steps = np.diff(log_cascade([(num, den)], 1j * w))
        changes = np.hypot(steps.real, np.angle(np.exp(1j * steps.imag)))
    changes = np.fmin(changes, _MAX_CHANGE)
    spans = np.diff(np.log(w))
    weights = changes / (changes.sum() or 1) + spans / spans.sum()
    positions = np.append(0, np.cumsum(weights))
    chosen: Array = np.interp(np.linspace(0, positions[-1], count), positions, w)
    return chosen


def _candidate_frequencies(num: Array, den: Array) -> Array:
    """Return a fine grid that spans whole decades, from below the roots to above them."""
    roots = [root for side in (num, den) if side.any() for root in scaled_roots(side) if root]
    if not roots:
        roots = [1]
    decades = np.log10(np.abs(roots)).round(6)
    even = np.logspace(np.floor(decades.min()) - 1, np.ceil(decades.max()) + 1, _CANDIDATES)
    w = np.unique(np.append(even, axis_grid(roots)))
    inner = w[(w > even[0]) & (w < even[-1] * (1 - _MIN_SPACING))]
    is_distinct = np.diff(inner, prepend=even[0]) > _MIN_SPACING * inner
    return np.concatenate([even[:1], inner[is_distinct], even[-1:]])
