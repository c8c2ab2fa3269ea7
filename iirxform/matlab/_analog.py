"""MATLAB's analog transformations, from an edge at 1 rad/s, and the analog response."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._forms.analog import transform
from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._mapping.analog import AnalogMapping
from .._numerics.response import axis_grid, log_cascade
from .._numerics.stability import scaled_roots
from ..plot.for_matlab import draw_analog
from ._frequency_response import analog_response
from ._options import as_analog_filter, as_point_count, check_nargout
from ._overloads import Freqs, Option

_POINTS = 200
_CANDIDATES = 1000  # Frequencies on which the response's changes are measured.
_STEEPEST = 1.0  # Nepers or radians: one step counts for no more, as it would at a zero.


def lp2lp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike) -> tuple[Array, Array]:
    """Move an analog lowpass filter's edge from 1 rad/s to `Wo`.

    It is `~iirxform.analoglp2lp` from 1 rad/s: exact, and rounded once.

    Parameters
    ----------
    b, a : array_like
        The prototype, descending in ``s``.
    Wo : float
        The new edge, in rad/s.

    Returns
    -------
    bt, at : ndarray
        The new filter, with ``at[0] == 1`` and no leading zeros.

    Examples
    --------
    >>> lp2lp(1, [1, 1], 100)
    (array([100.]), array([  1., 100.]))
    """
    return _transformed(b, a, AnalogMapping("lp2lp", 1.0, frequencies.as_positive("Wo", Wo, 1)))


def lp2hp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter with its edge at 1 rad/s into a highpass filter.

    Parameters
    ----------
    b, a, Wo
        As in `lp2lp`.

    Returns
    -------
    bt, at : ndarray
        As from `lp2lp`.

    Examples
    --------
    >>> lp2hp(1, [1, 1], 100)
    (array([1., 0.]), array([  1., 100.]))
    """
    return _transformed(b, a, AnalogMapping("lp2hp", 1.0, frequencies.as_positive("Wo", Wo, 1)))


def lp2bp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike, Bw: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter with its edge at 1 rad/s into a bandpass filter.

    Parameters
    ----------
    b, a : array_like
        The prototype, descending in ``s``.
    Wo, Bw : float
        The band's geometric centre, ``sqrt(w1 * w2)``, and its width, ``w2 - w1``, in rad/s.

    Returns
    -------
    bt, at : ndarray
        As from `lp2lp`.

    Examples
    --------
    >>> lp2bp(1, [1, 1], 10, 2)
    (array([2., 0.]), array([  1.,   2., 100.]))
    """
    return _transformed(b, a, _band("lp2bp", Wo, Bw))


def lp2bs(b: ArrayLike, a: ArrayLike, Wo: ArrayLike, Bw: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter with its edge at 1 rad/s into a bandstop filter.

    Parameters
    ----------
    b, a, Wo, Bw
        As in `lp2bp`.

    Returns
    -------
    bt, at : ndarray
        As from `lp2lp`.

    Examples
    --------
    >>> lp2bs(1, [1, 1], 10, 2)
    (array([  1.,   0., 100.]), array([  1.,   2., 100.]))
    """
    return _transformed(b, a, _band("lp2bs", Wo, Bw))


def _band(kind: str, Wo: object, Bw: object) -> AnalogMapping:
    [centre], [width] = frequencies.as_positive("Wo", Wo, 1), frequencies.as_positive("Bw", Bw, 1)
    high = width / 2 + math.hypot(width / 2, centre)
    low = centre * (centre / high)
    if not 0 < low < high < math.inf:
        raise ValueError(
            f"Wo and Bw must give two edges that doubles can tell apart; got {centre} and {width}."
        )
    return AnalogMapping(kind, 1.0, [low, high], (centre, width))


def _transformed(b: object, a: object, mapping: AnalogMapping) -> tuple[Array, Array]:
    num, den = as_analog_filter(("b", "a"), b, a)
    return transform(num[::-1], den[::-1], mapping)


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
