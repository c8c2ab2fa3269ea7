"""Analog transformations stated by edges, in rad/s, with coefficients descending in s.

SciPy's ``lp2*`` assume a prototype edge of 1, and take a band's centre and width. These
take any prototype edge, and the edges that it is to land on.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._forms.analog import transform
from ._interface.types import Array
from ._mapping.analog import define_analog_mapping


def analoglp2lp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    """Move the edge of an analog lowpass filter.

    ``s`` becomes ``s wo / wt``.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, descending in ``s``.
    wo : float
        The prototype's edge, in rad/s.
    wt : float
        The new edge, in rad/s.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1`` and no leading zeros.

    Examples
    --------
    >>> analoglp2lp(5, [1, 5], 5, 80)
    (array([80.]), array([ 1., 80.]))
    """
    return transform(b, a, define_analog_mapping("lp2lp", wo, wt))


def analoglp2hp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter into a highpass filter.

    ``s`` becomes ``wo wt / s``.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, descending in ``s``.
    wo : float
        The prototype's edge, in rad/s.
    wt : float
        The new edge, in rad/s.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1`` and no leading zeros.

    Examples
    --------
    >>> analoglp2hp(5, [1, 5], 5, 80)
    (array([1., 0.]), array([ 1., 80.]))
    """
    return transform(b, a, define_analog_mapping("lp2hp", wo, wt))


def analoglp2bp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter into a bandpass filter.

    ``s`` becomes ``wo (s**2 + wt1 wt2) / (s (wt2 - wt1))``, so the order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, descending in ``s``.
    wo : float
        The prototype's edge, in rad/s.
    wt : array_like
        The band's two edges, in rad/s, in either order.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1`` and no leading zeros.

    Examples
    --------
    >>> num, den = analoglp2bp(5, [1, 5], 5, [40, 60])
    >>> num.tolist(), den.tolist()
    ([20.0, 0.0], [1.0, 20.0, 2400.0])
    """
    return transform(b, a, define_analog_mapping("lp2bp", wo, wt))


def analoglp2bs(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    """Turn an analog lowpass filter into a bandstop filter.

    ``s`` becomes ``wo s (wt2 - wt1) / (s**2 + wt1 wt2)``, so the order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, descending in ``s``.
    wo : float
        The prototype's edge, in rad/s.
    wt : array_like
        The band's two edges, in rad/s, in either order.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1`` and no leading zeros.

    Examples
    --------
    >>> num, den = analoglp2bs(5, [1, 5], 5, [40, 60])
    >>> num.tolist(), den.tolist()
    ([1.0, 0.0, 2400.0], [1.0, 20.0, 2400.0])
    """
    return transform(b, a, define_analog_mapping("lp2bs", wo, wt))
