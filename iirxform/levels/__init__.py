"""Finding the cutoff frequencies of a filter from its coefficients."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.arrays import common_stride, scale_to_unit, trim_trailing_zeros
from .._numerics.marginal import poles_on_circle
from .._numerics.pairing import pop_nearest
from .._numerics.stability import all_inside_circle
from .._numerics.tolerances import POLE_ZERO_CANCELLATION_TOLERANCE
from ._crossings import Side, crossings, side

_HALF_POWER = 3.0103
_AT_NYQUIST = 1e-13  # So near, rounding alone would choose between -1 and 1.


def cutoffs(b: ArrayLike, a: ArrayLike, drop: float = 3.0103, *, fs: float | None = None) -> Array:
    """Return every frequency at which the gain of a filter crosses a level below its peak.

    Use it to find `wo` for a transformation when you have only the coefficients of the
    :term:`prototype`.

    A ripple that only touches the level is not a crossing. It counts as touching if it passes
    the level by no more than 1e-5 dB plus the effect of rounding the coefficients to double
    precision.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`. They may also be matrices with one section
        of a cascade in each row. For :term:`second-order sections`, pass
        ``sos[:, :3], sos[:, 3:]``.
    drop : float, optional
        How far the level is below the peak gain, in dB. The default, 3.0103, is taken to mean
        exactly half power.
    fs : float, optional
        The sample rate. If you pass it, the result is in hertz. By default, each frequency is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    frequencies : ndarray
        The crossings in ascending order, or an empty array if there are none. For a real
        filter, they lie between 0 and Nyquist. For a complex filter, they lie above -Nyquist
        and up to Nyquist.

    Warns
    -----
    UnstableFilterWarning
        If the filter has a pole outside the unit circle.

    Examples
    --------
    Find the half-power edges of a bandpass filter in hertz.

    >>> from scipy import signal
    >>> from iirxform import cutoffs
    >>> b, a = signal.butter(4, [1000, 2000], "bandpass", fs=8000)
    >>> cutoffs(b, a, fs=8000)
    array([1000., 2000.])

    Find the passband edge of a Chebyshev filter that has 1 dB of ripple.

    >>> b, a = signal.cheby1(5, 1, 0.3)
    >>> cutoffs(b, a, 1)
    array([0.3])
    """
    sections, nyquist = arguments.as_polynomials(b, a), frequencies.nyquist(fs)
    [decibels] = frequencies.as_positive("drop", arguments.as_scalar("drop", drop), 1)
    if not all(num.any() for num, _ in sections):
        raise ValueError(
            f"b must not be all zeros, which has no peak; got {arguments.format_value(b)}."
        )
    if decibels == _HALF_POWER:
        decibels = 10 * math.log10(2)

    # Gains and delays move no cutoff, and a filter in x**n is a shorter one, repeated.
    nums = [scale_to_unit(np.trim_zeros(num)) for num, _ in sections]
    dens = [scale_to_unit(trim_trailing_zeros(den)) for _, den in sections]
    repeats = common_stride(*nums, *dens) or 1
    limits.require_at_most(
        "the order of b", (max(map(len, nums)) - 1) // repeats, limits.MAX_CUTOFF_ORDER
    )
    limits.require_at_most(
        "the order of a", (max(map(len, dens)) - 1) // repeats, limits.MAX_FACTOR_ORDER
    )
    with limits.reject_overflow(b=b, a=a):
        den_sides = [side(den[::repeats], poles=True) for den in dens]
        marginal = any(poles_on_circle(den.roots) for den in den_sides)
        num_sides = [side(num[::repeats], poles=False, cancels=marginal) for num in nums]
        _check_poles(num_sides, den_sides, a)
        found = crossings(num_sides, den_sides, decibels * math.log(10) / 20)

    found = np.add.outer(found, 2 * np.arange(repeats)).ravel() / repeats
    found = np.where(found > 1, found - 2, found)
    found = np.sort(np.where(abs(found) > 1 - _AT_NYQUIST, 1, found))
    real = not any(terms.imag.any() for terms in nums + dens)
    return (found[found > 0] if real else found) * nyquist


def _check_poles(num_sides: list[Side], den_sides: list[Side], a: object) -> None:
    """Take out poles on the circle that zeros cancel. Refuse others, and warn of any outside."""
    for den in den_sides:
        for pole in poles_on_circle(den.roots):
            twins = [
                num
                for num in num_sides
                if any(abs(z - pole) < POLE_ZERO_CANCELLATION_TOLERANCE for z in num.roots)
            ]
            if not twins or den.gain is None:
                raise ValueError(
                    "a must have no pole on the unit circle, where the magnitude has no peak; "
                    f"got {arguments.format_value(a)}."
                )
            pop_nearest(twins[0].roots, pole)
            den.roots.remove(pole)
    if not all(all_inside_circle(den.roots) for den in den_sides):
        warn(
            "the filter is unstable: it has a pole outside the unit circle. If it is an analog "
            "filter, these are not its cutoffs. If rounding its coefficients spoiled it, design it "
            "as biquads.",
            UnstableFilterWarning,
        )
