"""Transform an analog lowpass filter whose band edge is at 1 rad/s."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from .._forms.analog import transform
from .._interface import frequencies
from .._interface.types import Array
from .._mapping.analog import AnalogMapping
from ._options import as_analog_filter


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
