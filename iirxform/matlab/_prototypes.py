"""The four analog lowpass prototypes: the designs at 1 rad/s, with MATLAB's order of roots."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._interface.types import Roots
from ._designs import butter, cheby1, cheby2, ellip
from ._overloads import Design
from ._root_order import with_adjacent_conjugates


def buttap(n: ArrayLike) -> Design:
    """Give the analog Butterworth prototype, with half power at 1 rad/s.

    Parameters
    ----------
    n : int
        The order.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles, of complex type.
    k : float
        The gain.

    Examples
    --------
    >>> [z, p, k] = buttap(3)
    >>> p.round(3)
    array([-0.5+0.866j, -0.5-0.866j, -1. +0.j   ])
    """
    z, p, k = butter(n, 1, "s", nargout=3)
    return z, with_adjacent_conjugates(_upward(p)[::-1]), k


def cheb1ap(n: ArrayLike, Rp: ArrayLike) -> Design:
    """Give the analog Chebyshev prototype whose passband ripples up to 1 rad/s.

    Parameters
    ----------
    n : int
        The order.
    Rp : float
        The passband's ripple, in dB.

    Returns
    -------
    z, p, k
        As from `buttap`.

    Examples
    --------
    >>> cheb1ap(2, 1)[1].round(3)
    array([-0.549+0.895j, -0.549-0.895j])
    """
    z, p, k = cheby1(n, Rp, 1, "s", nargout=3)
    return z, _upward(p)[::-1].copy(), k


def cheb2ap(n: ArrayLike, Rs: ArrayLike) -> Design:
    """Give the analog Chebyshev prototype whose stopband ripples from 1 rad/s.

    Parameters
    ----------
    n : int
        The order.
    Rs : float
        The stopband's attenuation, in dB.

    Returns
    -------
    z, p, k
        As from `buttap`.

    Examples
    --------
    >>> cheb2ap(2, 40)[0].round(3)
    array([0.+1.414j, 0.-1.414j])
    """
    z, p, k = cheby2(n, Rs, 1, "s", nargout=3)
    return with_adjacent_conjugates(z[np.argsort(np.abs(z))]), _upward(p), k


def ellipap(n: ArrayLike, Rp: ArrayLike, Rs: ArrayLike) -> Design:
    """Give the analog elliptic prototype whose passband ends at 1 rad/s.

    Parameters
    ----------
    n : int
        The order.
    Rp, Rs : float
        The passband's ripple and the stopband's attenuation, in dB.

    Returns
    -------
    z, p, k
        As from `buttap`.

    Examples
    --------
    >>> [z, p, k] = ellipap(3, 1, 40)
    >>> len(z), len(p)
    (2, 3)
    """
    z, p, k = ellip(n, Rp, Rs, 1, "s", nargout=3)
    zeros = with_adjacent_conjugates(z[np.argsort(-np.abs(z))])
    pairs = with_adjacent_conjugates(_upward(p[p.imag != 0]))
    poles = np.append(pairs, p[p.imag == 0])
    # Conjugation puts the negative imaginary part first in each pair.
    return zeros.conj() + 0j, poles.conj() + 0j, k


def _upward(poles: Roots) -> Roots:
    """Sort by angle, from the negative imaginary axis through the left half plane."""
    ordered: Roots = poles[np.argsort(np.arctan2(poles.imag, -poles.real))] + 0.0
    return ordered
