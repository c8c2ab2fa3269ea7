"""The four classical IIR designs: SciPy's, under MATLAB's arguments, with the result checked."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._checks.precision import check_accuracy
from .._checks.representable import (
    check_analog_coefficients,
    check_coefficients,
    check_stability_margin,
)
from .._interface import arguments, limits
from .._interface.types import Array, Roots
from .._numerics.response import Response, axis_grid, circle_grid, log_factors
from .._numerics.roots import Factors, pad_roots
from ._bilinear import mapped_roots
from ._elliptic import design_elliptic
from ._options import BANDS, as_band_edges, as_decibels, check_nargout, parse_flags
from ._overloads import Butter, Cheby1, Cheby2, Design, Ellip, Option
from ._root_order import sort_design_roots

_DESIGNS: dict[str, Callable[..., Any]] = {
    "butter": signal.butter,
    "cheby1": signal.cheby1,
    "cheby2": signal.cheby2,
    "ellip": design_elliptic,
}
_CROWDED = 1e-6  # With a pole this near instability, an elliptic design may have lost its ripple.


@Butter.typed
def butter(n: ArrayLike, Wn: ArrayLike, *options: Option, nargout: int = 2) -> tuple[Any, ...]:
    """Design a Butterworth filter.

    Where ``(b, a)`` cannot hold the design, a `~iirxform.PrecisionWarning` gives the call to
    make instead.

    Parameters
    ----------
    n : int
        The order; a band's is twice that.
    Wn : float or array_like
        The half-power frequency, or for a band two, in (0, 1).
    *options : str
        ``'low'``, ``'high'``, ``'bandpass'`` or ``'stop'``; two edges alone mean a bandpass.
        ``'s'`` asks for an analog filter, with edges in rad/s, and ``'z'`` for a digital one.
    nargout : {2, 3}, optional
        With 3, the result is ``z, p, k``.

    Returns
    -------
    b, a : ndarray
        The filter. `b` is as long as `a`.

    Examples
    --------
    >>> [b, a] = butter(2, 0.5, "high")
    >>> b.round(4)
    array([ 0.2929, -0.5858,  0.2929])
    """
    return _design("butter", n, {}, ("Wn", Wn), options, nargout)


@Cheby1.typed
def cheby1(
    n: ArrayLike, Rp: ArrayLike, Wp: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design a Chebyshev filter with ripple in its passband.

    Parameters
    ----------
    n : int
        The order; a band's is twice that.
    Rp : float
        The passband's ripple, in dB.
    Wp : float or array_like
        The passband's edge, or for a band two, in (0, 1).
    *options, nargout
        As in `butter`.

    Returns
    -------
    b, a : ndarray
        The filter, or as `nargout` asks.

    Examples
    --------
    >>> [b, a] = cheby1(4, 0.5, [0.2, 0.4])
    >>> len(a)
    9
    """
    return _design("cheby1", n, {"Rp": Rp}, ("Wp", Wp), options, nargout)


@Cheby2.typed
def cheby2(
    n: ArrayLike, Rs: ArrayLike, Ws: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design a Chebyshev filter with ripple in its stopband.

    Parameters
    ----------
    n : int
        The order; a band's is twice that.
    Rs : float
        The stopband's attenuation, in dB.
    Ws : float or array_like
        The stopband's edge, or for a band two, in (0, 1).
    *options, nargout
        As in `butter`.

    Returns
    -------
    b, a : ndarray
        The filter, or as `nargout` asks.

    Examples
    --------
    >>> [z, p, k] = cheby2(3, 40, 100, "s", nargout=3)
    >>> len(z), len(p)
    (2, 3)
    """
    return _design("cheby2", n, {"Rs": Rs}, ("Ws", Ws), options, nargout)


@Ellip.typed
def ellip(
    n: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, Wp: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design an elliptic filter.

    Parameters
    ----------
    n : int
        The order; a band's is twice that.
    Rp : float
        The passband's ripple, in dB.
    Rs : float
        The stopband's attenuation, in dB.
    Wp : float or array_like
        The passband's edge, or for a band two, in (0, 1).
    *options, nargout
        As in `butter`.

    Returns
    -------
    b, a : ndarray
        The filter, or as `nargout` asks.

    Examples
    --------
    >>> ellip(3, 0.1, 30, 0.409)[0].round(4)
    array([0.1969, 0.4449, 0.4449, 0.1969])
    """
    return _design("ellip", n, {"Rp": Rp, "Rs": Rs}, ("Wp", Wp), options, nargout)


def _design(
    family: str,
    n: object,
    decibels: dict[str, object],
    edge: tuple[str, object],
    options: tuple[object, ...],
    nargout: object,
) -> tuple[Any, ...]:
    count, order = check_nargout(nargout, (2, 3)), arguments.as_positive_int("n", n)
    band, domain = parse_flags(options, BANDS, ("s", "z"))
    analog = domain == "s"
    w, ripples = as_band_edges(*edge, analog), as_decibels(decibels)
    kind = BANDS[band or ("low" if len(w) == 1 else "bandpass")]
    if len(w) != (2 if kind.startswith("band") else 1):
        rule = "two edges" if kind.startswith("band") else "one edge"
        raise ValueError(
            f"{edge[0]} must hold {rule} for a {kind}; got {arguments.format_value(edge[1])}."
        )
    most = limits.MAX_ANALOG_ORDER if analog else limits.MAX_POLYNOMIAL_ORDER
    limits.require_at_most("n, or for a band twice n,", order * len(w), most)

    leading = [order, *ripples, w if len(w) == 2 else w[0]]
    spelled = ", ".join(repr(value) for value in [*leading, band, domain] if value)
    with limits.reject_overflow(n=n, **decibels, **dict([edge])):
        design = _DESIGNS[family]
        z, p, k = _roots(partial(design, order, *ripples), w, kind, analog)
        margins = -p.real / np.abs(p) if analog else 1 - np.abs(p)
        sound = check_stability_margin(float(margins.min()), "Lower the order, or widen the bands.")
        zeros, poles = pad_roots(z.tolist(), p.tolist())
        truth = partial(log_factors, Factors(zeros, [k]), Factors(poles, []))
        if sound and family == "ellip" and margins.min() < _CROWDED:
            sound = _keeps_its_ripple(truth, poles, w, ripples[0], analog)
        if count == 3:
            return sort_design_roots(z, analog), sort_design_roots(p, analog), k
        b, a = _expanded(z, p, k)
        if not sound:
            return b, a
        roots = f"{family}({spelled}, nargout=3)"
        if analog:
            check_analog_coefficients(
                b, a, truth, poles, f"Keep to zeros and poles instead: {roots}."
            )
        else:
            remedy = f"Use biquads instead: zp2sos(*{roots}, nargout=1, interleave=True)."
            check_coefficients(b, a, truth, poles, remedy)
    return b, a


def _keeps_its_ripple(
    response: Response, poles: list[complex], w: list[float], ripple: float, analog: bool
) -> bool:
    """Check an elliptic design's peak and its edges, or warn."""
    grid = axis_grid(poles) if analog else circle_grid(poles)
    points = -1j / grid[grid != 0] if analog else grid
    at_edges = response(-1j / np.array(w) if analog else np.exp(-1j * np.pi * np.array(w))).real
    error = np.abs(np.exp(at_edges) - 10 ** (-ripple / 20)).max()
    error = max(error, np.expm1(response(points).real.max()))
    return check_accuracy("zeros and poles", float(error), "Lower the order, or raise Rs.")


def _roots(design: Callable[..., Any], w: list[float], kind: str, analog: bool) -> Design:
    """Give SciPy's roots. At a high order its products overflow, even where the gain does not."""
    with suppress(ArithmeticError):
        return _in_range(*design(np.squeeze(w), kind, analog, "zpk"))
    if analog:
        raise OverflowError
    warped = np.tan(np.pi / 2 * np.array(w))
    unit = float(np.ptp(warped) or warped[0])
    z, p, k = _in_range(*design(np.squeeze(warped / unit), kind, True, "zpk"))
    return _in_range(*mapped_roots(z.tolist(), p.tolist(), k, 1 / unit))


def _in_range(z: Array, p: Array, k: complex) -> Design:
    if not sys.float_info.min <= abs(k) <= sys.float_info.max:
        raise OverflowError
    return (
        limits.require_finite(z.astype(complex)),
        limits.require_finite(p.astype(complex)),
        float(k.real),
    )


def _expanded(z: Roots, p: Roots, k: float) -> tuple[Array, Array]:
    b, a = (limits.require_finite(side.real.copy()) for side in signal.zpk2tf(z, p, k))
    return np.pad(b, (len(a) - len(b), 0)), a
