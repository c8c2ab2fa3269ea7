"""Frequency transformations of analog filters, specified by their band edges.

Frequencies are in rad/s, and coefficients are in descending powers of ``s``.

SciPy's ``lp2lp``, ``lp2hp``, ``lp2bp`` and ``lp2bs`` assume that the :term:`prototype` has
its edge at 1 rad/s, and describe a band by its centre and width. The functions here accept
any prototype edge, and describe a band by its two edges.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._forms.analog import transform
from ._interface.types import Array
from ._mapping.analog import define_analog_mapping


def analoglp2lp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    r"""Move the cutoff of an analog lowpass filter.

    Each :math:`s` in the :term:`prototype` is replaced by

    .. math:: A(s) = \frac{w_o s}{w_t}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the prototype, in descending powers of ``s``.
    wo : float
        A frequency of the prototype in rad/s, usually its cutoff.
    wt : float
        The target frequency in rad/s, to which `wo` moves.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, in descending powers of ``s``.
        They have no leading zeros, and ``den[0] == 1``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype is unstable.

    Examples
    --------
    Move the cutoff of ``5 / (s + 5)`` from 5 to 80 rad/s.

    >>> from iirxform import analoglp2lp
    >>> analoglp2lp(5, [1, 5], 5, 80)
    (array([80.]), array([ 1., 80.]))
    """
    return transform(b, a, define_analog_mapping("lp2lp", wo, wt))


def analoglp2hp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a highpass filter.

    Each :math:`s` in the :term:`prototype` is replaced by

    .. math:: A(s) = \frac{w_o w_t}{s}

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the prototype, in descending powers of ``s``.
    wo : float
        A frequency of the prototype in rad/s, usually its cutoff.
    wt : float
        The target frequency in rad/s, to which `wo` moves.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, in descending powers of ``s``.
        They have no leading zeros, and ``den[0] == 1``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype is unstable.

    Examples
    --------
    Transform ``5 / (s + 5)`` to a highpass filter with its cutoff at 80 rad/s.

    >>> from iirxform import analoglp2hp
    >>> analoglp2hp(5, [1, 5], 5, 80)
    (array([1., 0.]), array([ 1., 80.]))
    """
    return transform(b, a, define_analog_mapping("lp2hp", wo, wt))


def analoglp2bp(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a bandpass filter.

    Each :math:`s` in the :term:`prototype` is replaced by

    .. math:: A(s) = \frac{w_o (s^2 + w_1 w_2)}{(w_2 - w_1) s}

    where :math:`w_1 < w_2` are the edges in `wt`. The filter order doubles.

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the prototype, in descending powers of ``s``.
    wo : float
        A frequency of the prototype in rad/s, usually its cutoff.
    wt : array_like
        The two edges of the passband in rad/s, in either order.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, in descending powers of ``s``.
        They have no leading zeros, and ``den[0] == 1``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype is unstable.

    Examples
    --------
    Transform ``5 / (s + 5)`` to a filter that passes 40 to 60 rad/s.

    >>> from iirxform import analoglp2bp
    >>> num, den = analoglp2bp(5, [1, 5], 5, [40, 60])
    >>> num.tolist(), den.tolist()
    ([20.0, 0.0], [1.0, 20.0, 2400.0])
    """
    return transform(b, a, define_analog_mapping("lp2bp", wo, wt))


def analoglp2bs(b: ArrayLike, a: ArrayLike, wo: ArrayLike, wt: ArrayLike) -> tuple[Array, Array]:
    r"""Transform an analog lowpass filter to a bandstop filter.

    Each :math:`s` in the :term:`prototype` is replaced by

    .. math:: A(s) = \frac{w_o (w_2 - w_1) s}{s^2 + w_1 w_2}

    where :math:`w_1 < w_2` are the edges in `wt`. The filter order doubles.

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of the prototype, in descending powers of ``s``.
    wo : float
        A frequency of the prototype in rad/s, usually its cutoff.
    wt : array_like
        The two edges of the stopband in rad/s, in either order.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, in descending powers of ``s``.
        They have no leading zeros, and ``den[0] == 1``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype is unstable.

    Examples
    --------
    Transform ``5 / (s + 5)`` to a filter that rejects 40 to 60 rad/s.

    >>> from iirxform import analoglp2bs
    >>> num, den = analoglp2bs(5, [1, 5], 5, [40, 60])
    >>> num.tolist(), den.tolist()
    ([1.0, 0.0, 2400.0], [1.0, 20.0, 2400.0])
    """
    return transform(b, a, define_analog_mapping("lp2bs", wo, wt))
