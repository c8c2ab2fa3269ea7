"""The four analog lowpass prototypes, with their roots in the order that MATLAB returns."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..._interface.types import Roots
from .._conversion.root_order import with_adjacent_conjugates
from .._overloads import Design
from .designs import butter, cheby1, cheby2, ellip


def buttap(n: ArrayLike) -> Design:
    """Return the zeros, poles and gain of an analog Butterworth lowpass prototype.

    The gain of the :term:`prototype` is -3 dB (half power) at 1 rad/s.

    Parameters
    ----------
    n : int
        The order.

    Returns
    -------
    z : ndarray
        An empty complex array, because the filter has no finite zeros.
    p : ndarray
        The poles, in conjugate pairs from the least damped to the most damped.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    Examples
    --------
    >>> from iirxform.matlab import buttap
    >>> [z, p, k] = buttap(3)
    >>> p.round(3)
    array([-0.5+0.866j, -0.5-0.866j, -1. +0.j   ])
    """
    z, p, k = butter(n, 1, "s", nargout=3)
    return z, with_adjacent_conjugates(_sort_by_angle(p)[::-1]), k


def cheb1ap(n: ArrayLike, Rp: ArrayLike) -> Design:
    """Return the zeros, poles and gain of an analog Chebyshev type I lowpass prototype.

    The passband of the :term:`prototype` has equal ripples, and ends at 1 rad/s.

    Parameters
    ----------
    n : int
        The order.
    Rp : float
        The peak-to-peak ripple in the passband, in dB.

    Returns
    -------
    z : ndarray
        An empty complex array, because the filter has no finite zeros.
    p : ndarray
        The poles, by decreasing imaginary part.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    Examples
    --------
    >>> from iirxform.matlab import cheb1ap
    >>> [z, p, k] = cheb1ap(2, 1)
    >>> p.round(3)
    array([-0.549+0.895j, -0.549-0.895j])
    """
    z, p, k = cheby1(n, Rp, 1, "s", nargout=3)
    return z, _sort_by_angle(p)[::-1].copy(), k


def cheb2ap(n: ArrayLike, Rs: ArrayLike) -> Design:
    """Return the zeros, poles and gain of an analog Chebyshev type II lowpass prototype.

    The stopband of the :term:`prototype` has equal ripples, and starts at 1 rad/s.

    Parameters
    ----------
    n : int
        The order.
    Rs : float
        The minimum attenuation in the stopband, in dB.

    Returns
    -------
    z : ndarray
        The zeros, in conjugate pairs from the smallest to the largest.
    p : ndarray
        The poles, by their angle, from the lower half plane to the upper half plane.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    Examples
    --------
    >>> from iirxform.matlab import cheb2ap
    >>> [z, p, k] = cheb2ap(2, 40)
    >>> z.round(3)
    array([0.+1.414j, 0.-1.414j])
    """
    z, p, k = cheby2(n, Rs, 1, "s", nargout=3)
    return with_adjacent_conjugates(z[np.argsort(np.abs(z))]), _sort_by_angle(p), k


def ellipap(n: ArrayLike, Rp: ArrayLike, Rs: ArrayLike) -> Design:
    """Return the zeros, poles and gain of an analog elliptic lowpass prototype.

    Both bands of the :term:`prototype` have equal ripples, and its passband ends at 1 rad/s. In
    each conjugate pair of roots, the one with the negative imaginary part comes first.

    Parameters
    ----------
    n : int
        The order.
    Rp : float
        The peak-to-peak ripple in the passband, in dB.
    Rs : float
        The minimum attenuation in the stopband, in dB.

    Returns
    -------
    z : ndarray
        The zeros, in conjugate pairs from the largest to the smallest.
    p : ndarray
        The poles, in conjugate pairs from the most damped to the least damped. If the order is
        odd, the real pole comes last.
    k : float
        The gain of the :term:`zero-pole-gain form`.

    Examples
    --------
    >>> from iirxform.matlab import ellipap
    >>> [z, p, k] = ellipap(3, 1, 40)
    >>> p.round(3)
    array([-0.227-0.977j, -0.227+0.977j, -0.524+0.j   ])
    """
    z, p, k = ellip(n, Rp, Rs, 1, "s", nargout=3)
    zeros = with_adjacent_conjugates(z[np.argsort(-np.abs(z))])
    pairs = with_adjacent_conjugates(_sort_by_angle(p[p.imag != 0]))
    poles = np.append(pairs, p[p.imag == 0])
    # Conjugation puts the negative imaginary part first. Adding zero turns -0.0 into 0.0.
    return zeros.conj() + 0j, poles.conj() + 0j, k


def _sort_by_angle(poles: Roots) -> Roots:
    """Sort the poles from the negative imaginary axis, through the left half plane, upward."""
    ordered: Roots = poles[np.argsort(np.arctan2(poles.imag, -poles.real))] + 0.0
    return ordered
