"""Transform an analog lowpass filter whose band edge is at 1 rad/s."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from ..._filters.coefficients import as_analog_filter
from ..._forms.analog import transform
from ..._interface import frequencies
from ..._interface.types import Array
from ..._mapping.analog import AnalogMapping


def lp2lp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike) -> tuple[Array, Array]:
    r"""Move the band edge of an analog lowpass filter from 1 rad/s to another frequency.

    The following substitution is computed exactly, and each coefficient is rounded once:

    .. math:: s \to \frac{s}{W_o}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the :term:`prototype`, in descending powers of ``s``. Its
        band edge must be at 1 rad/s.
    Wo : float
        The new band edge, in rad/s.

    Returns
    -------
    bt, at : ndarray
        The numerator and denominator of the new filter. They have no leading zeros, and
        ``at[0] == 1``.

    See Also
    --------
    iirxform.analoglp2lp : Transform a prototype whose band edge is at any frequency.

    Examples
    --------
    >>> from iirxform.matlab import lp2lp
    >>> lp2lp(1, [1, 1], 100)
    (array([100.]), array([  1., 100.]))
    """
    return _transform(b, a, AnalogMapping("lp2lp", 1.0, frequencies.as_positive("Wo", Wo, 1)))


def lp2hp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a highpass filter.

    The following substitution is computed exactly, and each coefficient is rounded once:

    .. math:: s \to \frac{W_o}{s}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the :term:`prototype`, in descending powers of ``s``. Its
        band edge must be at 1 rad/s.
    Wo : float
        The new band edge, in rad/s.

    Returns
    -------
    bt, at : ndarray
        The numerator and denominator of the new filter. They have no leading zeros, and
        ``at[0] == 1``.

    See Also
    --------
    iirxform.analoglp2hp : Transform a prototype whose band edge is at any frequency.

    Examples
    --------
    >>> from iirxform.matlab import lp2hp
    >>> lp2hp(1, [1, 1], 100)
    (array([1., 0.]), array([  1., 100.]))
    """
    return _transform(b, a, AnalogMapping("lp2hp", 1.0, frequencies.as_positive("Wo", Wo, 1)))


def lp2bp(b: ArrayLike, a: ArrayLike, Wo: ArrayLike, Bw: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a bandpass filter.

    The following substitution is computed exactly, and each coefficient is rounded once:

    .. math:: s \to \frac{s^2 + W_o^2}{B_w s}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the :term:`prototype`, in descending powers of ``s``. Its
        band edge must be at 1 rad/s.
    Wo : float
        The geometric center of the band, ``sqrt(w1 * w2)``, in rad/s.
    Bw : float
        The width of the band, ``w2 - w1``, in rad/s.

    Returns
    -------
    bt, at : ndarray
        The numerator and denominator of the new filter. They have no leading zeros, and
        ``at[0] == 1``.

    See Also
    --------
    iirxform.analoglp2bp : Transform a prototype whose band edge is at any frequency.

    Examples
    --------
    >>> from iirxform.matlab import lp2bp
    >>> lp2bp(1, [1, 1], 10, 2)
    (array([2., 0.]), array([  1.,   2., 100.]))
    """
    return _transform(b, a, _band_mapping("lp2bp", Wo, Bw))


def lp2bs(b: ArrayLike, a: ArrayLike, Wo: ArrayLike, Bw: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a bandstop filter.

    The following substitution is computed exactly, and each coefficient is rounded once:

    .. math:: s \to \frac{B_w s}{s^2 + W_o^2}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the :term:`prototype`, in descending powers of ``s``. Its
        band edge must be at 1 rad/s.
    Wo : float
        The geometric center of the band, ``sqrt(w1 * w2)``, in rad/s.
    Bw : float
        The width of the band, ``w2 - w1``, in rad/s.

    Returns
    -------
    bt, at : ndarray
        The numerator and denominator of the new filter. They have no leading zeros, and
        ``at[0] == 1``.

    See Also
    --------
    iirxform.analoglp2bs : Transform a prototype whose band edge is at any frequency.

    Examples
    --------
    >>> from iirxform.matlab import lp2bs
    >>> lp2bs(1, [1, 1], 10, 2)
    (array([  1.,   0., 100.]), array([  1.,   2., 100.]))
    """
    return _transform(b, a, _band_mapping("lp2bs", Wo, Bw))


def _band_mapping(kind: str, Wo: object, Bw: object) -> AnalogMapping:
    [center] = frequencies.as_positive("Wo", Wo, 1)
    [width] = frequencies.as_positive("Bw", Bw, 1)
    high = width / 2 + math.hypot(width / 2, center)
    low = center * (center / high)
    if not 0 < low < high < math.inf:
        raise ValueError(
            "Wo and Bw must define two band edges that are distinct and finite in double "
            f"precision; got Wo = {center} and Bw = {width}."
        )
    return AnalogMapping(kind, 1.0, [low, high], (center, width))


def _transform(b: object, a: object, mapping: AnalogMapping) -> tuple[Array, Array]:
    num, den = as_analog_filter(("b", "a"), b, a)
    return transform(num[::-1], den[::-1], mapping)
