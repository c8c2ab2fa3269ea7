"""Design the four classical IIR filters with SciPy, and check the accuracy of the result."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._checks.filtering import order_for_low_noise
from ..._checks.precision import check_accuracy
from ..._checks.representable import (
    check_analog_coefficients,
    check_coefficients,
    check_stability_margin,
)
from ..._interface import arguments, limits
from ..._interface.decibels import as_decibels
from ..._interface.errors import NotSupportedError
from ..._interface.types import Array, Cascade, Roots
from ..._numerics.biquads import split_biquads
from ..._numerics.elliptic import design_elliptic
from ..._numerics.factoring import factor
from ..._numerics.response import Response, axis_grid, circle_grid, log_factors
from ..._numerics.roots import Factors, pad_roots
from .._conversion.bilinear import bilinear_zpk
from .._conversion.ctf import UNIT_BIQUAD, check_against_roots, pack_outputs
from .._conversion.root_order import sort_design_roots
from .._conversion.sections import build_table, read_zpk
from .._options import BANDS, as_band_edges, parse_flags
from .._overloads import Butter, Cheby1, Cheby2, Design, Ellip, Option

# If a pole is this close to instability, rounding may have changed an elliptic filter's ripple.
_RIPPLE_CHECK_MARGIN = 1e-6


@Butter.typed
def butter(n: ArrayLike, Wn: ArrayLike, *options: Option, nargout: int = 2) -> tuple[Any, ...]:
    """Design a Butterworth filter, whose passband is maximally flat.

    Parameters
    ----------
    n : int
        The order. A bandpass or bandstop filter has twice this order.
    Wn : float or array_like
        The cutoff, where the gain is -3 dB (half power). For a bandpass or bandstop filter, pass
        two frequencies. Each is a :term:`normalized frequency` between 0 and 1, or in rad/s for an
        analog filter.
    *options : str
        The band type is ``'low'``, ``'high'``, ``'bandpass'`` or ``'stop'``. The default is a
        lowpass filter for one frequency and a bandpass filter for two. Add ``'s'`` for an analog
        filter. The default, ``'z'``, is a digital filter. Add ``'ctf'`` to get a cascade.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2.

    Returns
    -------
    b, a : ndarray
        The :term:`transfer function coefficients`, if `nargout` is 2. They have the same length.
    z, p, k : ndarray, ndarray, float
        The :term:`zero-pole-gain form`, if `nargout` is 3. Conjugate roots are adjacent, and the
        one with the positive imaginary part comes first. The order of the pairs may differ from
        MATLAB's.
    B, A, gS : ndarray, ndarray, float
        The :term:`cascaded transfer functions`, with ``'ctf'``. The sections have order 2, or order
        4 in a bandpass or bandstop filter. If `nargout` is 2, the gain `gS` is spread evenly over
        the rows of `B` instead of being returned.

    Warns
    -----
    PrecisionWarning
        If rounding changes the response noticeably. The warning says what to do instead.

    See Also
    --------
    buttord : Find the order that meets a specification.

    Examples
    --------
    >>> from iirxform.matlab import butter
    >>> [b, a] = butter(2, 0.5, "high")
    >>> b.round(4)
    array([ 0.2929, -0.5858,  0.2929])
    """
    return _design("butter", n, {}, "Wn", Wn, options, nargout)


@Cheby1.typed
def cheby1(
    n: ArrayLike, Rp: ArrayLike, Wp: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design a Chebyshev type I filter, which has equal ripples in its passband.

    Parameters
    ----------
    n : int
        The order. A bandpass or bandstop filter has twice this order.
    Rp : float
        The peak-to-peak ripple in the passband, in dB.
    Wp : float or array_like
        The passband edge, where the gain is ``-Rp`` dB. For a bandpass or bandstop filter, pass two
        frequencies. Each is a :term:`normalized frequency` between 0 and 1, or in rad/s for an
        analog filter.
    *options : str
        The band type, such as ``'high'``, and the options ``'s'`` and ``'ctf'``, as in `butter`.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2.

    Returns
    -------
    b, a : ndarray
        The :term:`transfer function coefficients`, if `nargout` is 2. They have the same length.
    z, p, k or B, A, gS
        The :term:`zero-pole-gain form` or the :term:`cascaded transfer functions`, as in `butter`.

    Warns
    -----
    PrecisionWarning
        If rounding changes the response noticeably. The warning says what to do instead.

    See Also
    --------
    cheb1ord : Find the order that meets a specification.

    Examples
    --------
    >>> from iirxform.matlab import cheby1
    >>> [b, a] = cheby1(4, 0.5, [0.2, 0.4])
    >>> len(a)
    9
    """
    return _design("cheby1", n, {"Rp": Rp}, "Wp", Wp, options, nargout)


@Cheby2.typed
def cheby2(
    n: ArrayLike, Rs: ArrayLike, Ws: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design a Chebyshev type II filter, which has equal ripples in its stopband.

    Parameters
    ----------
    n : int
        The order. A bandpass or bandstop filter has twice this order.
    Rs : float
        The minimum attenuation in the stopband, in dB.
    Ws : float or array_like
        The stopband edge, where the gain is ``-Rs`` dB. For a bandpass or bandstop filter, pass two
        frequencies. Each is a :term:`normalized frequency` between 0 and 1, or in rad/s for an
        analog filter.
    *options : str
        The band type, such as ``'high'``, and the options ``'s'`` and ``'ctf'``, as in `butter`.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2.

    Returns
    -------
    b, a : ndarray
        The :term:`transfer function coefficients`, if `nargout` is 2. They have the same length.
    z, p, k or B, A, gS
        The :term:`zero-pole-gain form` or the :term:`cascaded transfer functions`, as in `butter`.

    Warns
    -----
    PrecisionWarning
        If rounding changes the response noticeably. The warning says what to do instead.

    See Also
    --------
    cheb2ord : Find the order that meets a specification.

    Examples
    --------
    >>> from iirxform.matlab import cheby2
    >>> [z, p, k] = cheby2(3, 40, 100, "s", nargout=3)
    >>> len(z), len(p)
    (2, 3)
    """
    return _design("cheby2", n, {"Rs": Rs}, "Ws", Ws, options, nargout)


@Ellip.typed
def ellip(
    n: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, Wp: ArrayLike, *options: Option, nargout: int = 2
) -> tuple[Any, ...]:
    """Design an elliptic filter, which has equal ripples in its passband and its stopband.

    Parameters
    ----------
    n : int
        The order. A bandpass or bandstop filter has twice this order.
    Rp : float
        The peak-to-peak ripple in the passband, in dB.
    Rs : float
        The minimum attenuation in the stopband, in dB.
    Wp : float or array_like
        The passband edge, where the gain is ``-Rp`` dB. For a bandpass or bandstop filter, pass two
        frequencies. Each is a :term:`normalized frequency` between 0 and 1, or in rad/s for an
        analog filter.
    *options : str
        The band type, such as ``'high'``, and the options ``'s'`` and ``'ctf'``, as in `butter`.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2.

    Returns
    -------
    b, a : ndarray
        The :term:`transfer function coefficients`, if `nargout` is 2. They have the same length.
    z, p, k or B, A, gS
        The :term:`zero-pole-gain form` or the :term:`cascaded transfer functions`, as in `butter`.

    Warns
    -----
    PrecisionWarning
        If rounding changes the response noticeably. The warning says what to do instead.

    See Also
    --------
    ellipord : Find the order that meets a specification.

    Examples
    --------
    >>> from iirxform.matlab import ellip
    >>> [b, a] = ellip(3, 0.1, 30, 0.409)
    >>> b.round(4)
    array([0.1969, 0.4449, 0.4449, 0.1969])
    """
    return _design("ellip", n, {"Rp": Rp, "Rs": Rs}, "Wp", Wp, options, nargout)


def _design(
    family: str,
    n: object,
    decibels: dict[str, object],
    edge_name: str,
    edge_value: object,
    options: tuple[object, ...],
    nargout: object,
) -> tuple[Any, ...]:
    """Check the arguments, design the filter as roots, and return it in the requested form."""
    count = arguments.check_nargout(nargout, (2, 3))
    order = arguments.as_positive_int("n", n)
    band_flag, domain_flag, ctf_flag = parse_flags(options, BANDS, ("s", "z"), ("ctf",))
    analog = domain_flag == "s"
    if analog and ctf_flag:
        raise NotSupportedError(
            "the option 'ctf' must not be combined with 's', because only a digital filter can "
            f"have that form; got {arguments.format_value(options)}."
        )
    edges = as_band_edges(edge_name, edge_value, analog)
    levels = as_decibels(decibels)
    band = _band_type(band_flag, len(edges), edge_name, edge_value)
    max_order = limits.MAX_ANALOG_ORDER if analog else limits.MAX_POLYNOMIAL_ORDER
    limits.require_at_most("n" if len(edges) == 1 else "2 * n", order * len(edges), max_order)

    with limits.reject_overflow(n=n, **decibels, **{edge_name: edge_value}):
        design: Any = design_elliptic if family == "ellip" else getattr(scipy.signal, family)
        z, p, k = _design_roots(partial(design, order, *levels), edges, band, analog)
        margins = -p.real / np.abs(p) if analog else 1 - np.abs(p)
        margin = float(margins.min())
        accurate = check_stability_margin(margin, "Lower the order, or widen the bands.")
        zeros, poles = pad_roots(z.tolist(), p.tolist())
        true_response = partial(log_factors, Factors(zeros, [k]), Factors(poles, []))
        if accurate and family == "ellip" and margin < _RIPPLE_CHECK_MARGIN:
            accurate = _check_ripple(true_response, poles, edges, levels[0], analog)
        if count == 3 and not ctf_flag:
            return sort_design_roots(z, analog), sort_design_roots(p, analog), k

        values = [order, *levels, edges if len(edges) == 2 else edges[0], band_flag, domain_flag]
        call = f"{family}({', '.join(repr(v) for v in values if v is not None)}, nargout=3)"
        if ctf_flag:
            return pack_outputs(_to_cascade(z, p, 2 * len(edges), accurate, call), k, count)
        b, a = _to_coefficients(z, p, k)
        if not accurate:  # The roots have caused a warning already.
            return b, a
        if analog:
            remedy = f"Use zeros and poles instead: {call}."
            check_analog_coefficients(b, a, true_response, poles, remedy)
        else:
            remedy = (
                f"Use second-order sections instead: zp2sos(*{call}, nargout=1, interleave=True)."
            )
            check_coefficients(b, a, true_response, poles, remedy)
    return b, a


def _band_type(flag: str | None, edge_count: int, edge_name: str, edge_value: object) -> str:
    """Return SciPy's name for the band type, and check that it has the right number of edges."""
    if flag is None:
        flag = "low" if edge_count == 1 else "bandpass"
    band = BANDS[flag]
    needs_two = band in ("bandpass", "bandstop")
    if edge_count != (2 if needs_two else 1):
        raise ValueError(
            f"{edge_name} must have {'two edges' if needs_two else 'one edge'} for a {band} "
            f"filter; got {arguments.format_value(edge_value)}."
        )
    return band


def _check_ripple(
    response: Response, poles: list[complex], edges: list[float], ripple: float, analog: bool
) -> bool:
    """Return whether an elliptic filter has the right gain at its peak and edges, or else warn."""
    if analog:  # The response is a function of 1 / s.
        grid = axis_grid(poles)
        points = -1j / grid[grid != 0]
        edge_points = -1j / np.array(edges)
    else:
        points = circle_grid(poles)
        edge_points = np.exp(-1j * np.pi * np.array(edges))
    edge_error = np.abs(np.exp(response(edge_points).real) - 10 ** (-ripple / 20)).max()
    peak_error = np.expm1(response(points).real.max())
    error = float(max(edge_error, peak_error))
    return check_accuracy("zeros and poles", error, "Lower the order, or raise Rs.")


def _design_roots(
    design: Callable[..., Any], edges: list[float], band: str, analog: bool
) -> Design:
    """Return the zeros, poles and gain from one of the design functions."""
    with suppress(ArithmeticError):
        return _require_in_range(*design(np.squeeze(edges), band, analog, "zpk"))
    if analog:
        raise OverflowError
    # At a high order, SciPy's intermediate products can overflow although the gain does not. An
    # analog filter whose bandwidth is 1 rad/s avoids that, so design that filter and convert it.
    warped = np.tan(np.pi / 2 * np.array(edges))
    bandwidth = float(np.ptp(warped) or warped[0])
    z, p, k = _require_in_range(*design(np.squeeze(warped / bandwidth), band, True, "zpk"))
    return _require_in_range(*bilinear_zpk(z.tolist(), p.tolist(), k, 1 / bandwidth))


def _require_in_range(z: Array, p: Array, k: complex) -> Design:
    """Return complex roots and a real gain. Raise OverflowError if any value is out of range."""
    if not sys.float_info.min <= abs(k) <= sys.float_info.max:
        raise OverflowError
    zeros = limits.require_finite(z.astype(complex))
    poles = limits.require_finite(p.astype(complex))
    return zeros, poles, float(k.real)


def _to_cascade(z: Roots, p: Roots, section_order: int, accurate: bool, call: str) -> Cascade:
    """Return the sections in an order with low noise. `call` is the design that returns roots."""
    zeros, poles, _, real = read_zpk(z, p, 1)
    sections = split_biquads(build_table(zeros, poles, real))
    if section_order == 4:
        sections = _join_distant_sections(sections)
    if not accurate:  # The roots have caused a warning already.
        return sections
    remedy = f"Use second-order sections instead: sos2ctf(zp2sos(*{call}, interleave=True))."
    check_against_roots(sections, zeros, poles, remedy if section_order == 4 else None)
    return order_for_low_noise(sections)


def _join_distant_sections(biquads: Cascade) -> Cascade:
    """Return the fourth-order sections of a design, which match those that MATLAB has printed.

    The section that is closest to the unit circle is joined with the one whose poles are furthest
    from its own, and so on. Poles that are far apart are less sensitive to rounding.
    """
    remaining = [(b, a, np.array(factor(a.tolist())[0])) for b, a in biquads]
    joined = []
    while remaining:
        b, a, poles = remaining.pop()
        other_b, other_a = UNIT_BIQUAD
        if remaining:
            distances = [_distance(poles, other_poles) for _, _, other_poles in remaining]
            other_b, other_a, _ = remaining.pop(int(np.argmax(distances)))
        joined.append((np.convolve(b, other_b), np.convolve(a, other_a)))
    return joined[::-1]


def _distance(first: Array, second: Array) -> float:
    return float(np.abs(np.subtract.outer(first, second)).min())


def _to_coefficients(z: Roots, p: Roots, k: float) -> tuple[Array, Array]:
    num, den = scipy.signal.zpk2tf(z, p, k)
    b = limits.require_finite(num.real.copy())
    a = limits.require_finite(den.real.copy())
    return np.pad(b, (len(a) - len(b), 0)), a
