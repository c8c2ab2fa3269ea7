"""Finding the cutoff frequencies of a filter from its coefficients."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._filters.calls import split_before_number
from .._interface import arguments, frequencies, limits
from .._interface.types import Array, PackedFilter
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.arrays import common_stride, scale_to_unit, trim_trailing_zeros
from .._numerics.marginal import poles_on_circle
from .._numerics.pairing import pop_nearest
from .._numerics.stability import all_inside_circle
from .._numerics.tolerances import POLE_ZERO_CANCELLATION_TOLERANCE
from ._crossings import Polynomial, factor_denominator, factor_numerator, find_crossings

_HALF_POWER_DB = 3.0103  # The default drop, which stands for exactly 10 * log10(2).
#: A crossing this close to -1 or 1 is reported as 1, because only rounding chose its sign.
_NYQUIST_TOLERANCE = 1e-13


def cutoffs(
    b: PackedFilter,
    a: ArrayLike | None = None,
    drop: float = _HALF_POWER_DB,
    *,
    fs: float | None = None,
) -> Array:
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
        of a cascade in each row. A :term:`packed filter` replaces both, as in ``cutoffs(sos)``.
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
    digital_filter, rest = split_before_number(b, a, has_number=drop is not _HALF_POWER_DB)
    sections, nyquist = digital_filter.sections, frequencies.nyquist(fs)
    drop = rest[0] if rest else drop
    [decibels] = frequencies.as_positive("drop", arguments.as_scalar("drop", drop), 1)
    if not all(num.any() for num, _ in sections):
        raise ValueError(
            "b must not be all zeros, because the response then has no peak; got "
            f"{arguments.format_value(b)}."
        )
    if decibels == _HALF_POWER_DB:
        decibels = 10 * math.log10(2)

    # Gains and delays do not move a cutoff, so remove them.
    nums = [scale_to_unit(np.trim_zeros(num)) for num, _ in sections]
    dens = [scale_to_unit(trim_trailing_zeros(den)) for _, den in sections]
    # A filter in powers of z**-n has the response of a shorter filter, repeated n times.
    repeats = common_stride(*nums, *dens) or 1
    num_order = (max(map(len, nums)) - 1) // repeats
    den_order = (max(map(len, dens)) - 1) // repeats
    limits.require_at_most("the order of b", num_order, limits.MAX_CUTOFF_ORDER)
    limits.require_at_most("the order of a", den_order, limits.MAX_FACTOR_ORDER)
    with limits.reject_overflow(b=b, a=a):
        denominators = [factor_denominator(den[::repeats]) for den in dens]
        has_pole_on_circle = any(poles_on_circle(den.roots) for den in denominators)
        numerators = [factor_numerator(num[::repeats], has_pole_on_circle) for num in nums]
        _cancel_poles_on_circle(numerators, denominators)
        _warn_if_unstable(denominators)
        w = find_crossings(numerators, denominators, decibels * math.log(10) / 20)

    # Repeat the crossings of the shorter filter around the circle, and wrap them to (-1, 1].
    w = np.add.outer(w, 2 * np.arange(repeats)).ravel() / repeats
    w = np.where(w > 1, w - 2, w)
    w = np.sort(np.where(abs(w) > 1 - _NYQUIST_TOLERANCE, 1, w))
    if digital_filter.is_real():
        w = w[w > 0]
    return w * nyquist


def _cancel_poles_on_circle(numerators: list[Polynomial], denominators: list[Polynomial]) -> None:
    """Remove each pole on the unit circle and the zero that cancels it, or raise an error."""
    for den in denominators:
        for pole in poles_on_circle(den.roots):
            cancelling = [num for num in numerators if _has_root_at(num, pole)]
            if not cancelling or den.gain is None:
                raise ValueError(
                    "a must have no pole on the unit circle, because the peak gain is then "
                    f"infinite; got a pole at {pole:.6g}."
                )
            pop_nearest(cancelling[0].roots, pole)
            den.roots.remove(pole)


def _has_root_at(polynomial: Polynomial, point: complex) -> bool:
    return any(abs(root - point) < POLE_ZERO_CANCELLATION_TOLERANCE for root in polynomial.roots)


def _warn_if_unstable(denominators: list[Polynomial]) -> None:
    if not all(all_inside_circle(den.roots) for den in denominators):
        warn(
            "the filter is unstable: it has a pole outside the unit circle. If it is an analog "
            "filter, the result is not its cutoffs, because cutoffs is for digital filters. If "
            "rounding its coefficients made it unstable, design it as second-order sections.",
            UnstableFilterWarning,
        )
