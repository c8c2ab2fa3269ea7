"""Compute or plot a digital filter's frequency response, group delay and impulse response."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._checks.filtering import find_fault, order_for_low_noise
from .._forms.detection import is_biquads
from .._interface import arguments, frequencies, limits
from .._interface.biquads import Biquads
from .._interface.types import Array, Cascade, Sections
from .._interface.warnings import PrecisionWarning, UnstableFilterWarning, warn
from .._numerics.delay import group_delay
from .._numerics.impulse import impulse_length, impulse_response
from ..plot.for_matlab import draw_analysis
from ._frequency_response import digital_response
from ._options import as_point_count, as_sample_rate, check_nargout, parse_flags, reject_extra_args
from ._overloads import Option, Response

_DEFAULT_POINTS = 512


@Response.typed
def freqz(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    r"""Compute or plot the frequency response of a digital filter.

    .. math:: H(\omega) = \frac{\sum_k b_k e^{-j \omega k}}{\sum_k a_k e^{-j \omega k}}

    Parameters
    ----------
    b : array_like
        The numerator's :term:`transfer function coefficients`. You can also pass
        :term:`second-order sections`, as an (n, 6) array or as ``(sos, g)``. Then leave out ``a``.
    *args
        MATLAB's other arguments, in this order. Each one is optional.

        - ``a``: the denominator. The default is 1.
        - ``n``: the number of frequencies, from DC up to but not including the
          :term:`Nyquist frequency`. The default is 512. You can pass a vector of frequencies
          instead.
        - ``'whole'``: use the whole unit circle. This option may also come before ``n``.
        - ``fs``: the sample rate.
    fs : float, optional
        The sample rate, as a keyword. With a sample rate, frequencies are in hertz. Without one,
        they are in radians per sample.
    nargout : {2, 1, 0}, optional
        The number of values to return. The default is 2. If it is 1, only `h` is returned. If it
        is 0, the result is plotted, and the Matplotlib figure is returned. The plot uses the
        current axes if they are empty, and otherwise a new figure.

    Returns
    -------
    h : ndarray
        The complex response. Where a zero cancels a pole on the unit circle, this is the limit.
    w : ndarray
        The frequencies.

    Warns
    -----
    UnstableFilterWarning
        If a frequency is at a pole on the unit circle, to within rounding. The response is
        infinite there.

    Examples
    --------
    >>> from iirxform.matlab import freqz
    >>> [h, f] = freqz([0.5, 0.5], 1, 2, 8000)
    >>> h, f
    (array([1. +0.j , 0.5-0.5j]), array([   0., 2000.]))

    Plot the magnitude and the phase of an elliptic lowpass filter:

    .. plot::

       >>> from iirxform.matlab import ellip, freqz
       >>> [b, a] = ellip(5, 1, 60, 0.3)
       >>> figure = freqz(b, a, nargout=0)
    """
    count = check_nargout(nargout, (0, 1, 2))
    sections, other_args = _read_filter(b, args)
    grid = _read_grid(other_args, fs, "freqz(b, a, n, 'whole', fs)")
    if count == 0:
        return _plot(sections, "freq", grid)
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        h = digital_response(sections, grid.radians, grid.fft_length)
    if np.isinf(h.real).any():
        warn(
            f"the response is infinite at {grid.w[np.isinf(h)][0]:.6g}, where the filter has a "
            "pole on the unit circle.",
            UnstableFilterWarning,
        )
    return h if count == 1 else (h, grid.w)


@Response.typed
def grpdelay(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    r"""Compute or plot the group delay of a digital filter.

    .. math:: \tau(\omega) = -\frac{d}{d \omega} \arg H(\omega)

    The phase jumps at a zero or pole on the unit circle. At that frequency, the result is the
    limit of the group delay from either side.

    Parameters
    ----------
    b : array_like
        The numerator's :term:`transfer function coefficients`. You can also pass
        :term:`second-order sections`, as an (n, 6) array or as ``(sos, g)``. Then leave out ``a``.
    *args
        MATLAB's other arguments, in this order. Each one is optional.

        - ``a``: the denominator. The default is 1.
        - ``n``: the number of frequencies, from DC up to but not including the
          :term:`Nyquist frequency`. The default is 512. You can pass a vector of frequencies
          instead.
        - ``'whole'``: use the whole unit circle. This option may also come before ``n``.
        - ``fs``: the sample rate.
    fs : float, optional
        The sample rate, as a keyword. With a sample rate, frequencies are in hertz. Without one,
        they are in radians per sample.
    nargout : {2, 1, 0}, optional
        The number of values to return. The default is 2. If it is 1, only `gd` is returned. If
        it is 0, the result is plotted, and the Matplotlib figure is returned. The plot uses the
        current axes if they are empty, and otherwise a new figure.

    Returns
    -------
    gd : ndarray
        The group delay. It is in samples, even if you pass a sample rate.
    w : ndarray
        The frequencies.

    Examples
    --------
    >>> from iirxform.matlab import grpdelay
    >>> grpdelay([1, 2, 1], 1, 4, nargout=1)
    array([1., 1., 1., 1.])
    """
    count = check_nargout(nargout, (0, 1, 2))
    sections, other_args = _read_filter(b, args)
    grid = _read_grid(other_args, fs, "grpdelay(b, a, n, 'whole', fs)")
    if count == 0:
        return _plot(sections, "grpdelay", grid)
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        gd = limits.require_finite(group_delay(sections, np.exp(-1j * grid.radians)))
    return gd if count == 1 else (gd, grid.w)


@Response.typed
def impz(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Compute or plot the impulse response of a digital filter.

    Parameters
    ----------
    b : array_like
        The numerator's :term:`transfer function coefficients`. You can also pass
        :term:`second-order sections`, as an (n, 6) array or as ``(sos, g)``. Then leave out ``a``.
    *args
        MATLAB's other arguments, in this order. Each one is optional.

        - ``a``: the denominator. The default is 1.
        - ``n``: the number of samples, or a vector of sample indices.
        - ``fs``: the sample rate.
    fs : float, optional
        The sample rate, as a keyword. With a sample rate, times are in seconds. Without one, they
        are in samples.
    nargout : {2, 1, 0}, optional
        The number of values to return. The default is 2. If it is 1, only `h` is returned. If it
        is 0, the result is plotted, and the Matplotlib figure is returned. The plot uses the
        current axes if they are empty, and otherwise a new figure.

    Returns
    -------
    h : ndarray
        The impulse response.
    t : ndarray
        The times.

    Warns
    -----
    PrecisionWarning
        If rounding errors make the response inaccurate.

    Notes
    -----
    If you omit ``n``, the length depends on the pole with the largest magnitude:

    - If that pole is stable, the response ends when it has decayed to 5e-5.
    - If it is unstable, the response ends when it has grown to 1e6.
    - If it is on the unit circle, the response lasts for five periods.

    A delay or a repeated pole makes the response longer. For an FIR filter, the response is the
    filter's taps.

    Examples
    --------
    >>> from iirxform.matlab import impz
    >>> impz(1, [1, -0.5], 3)
    (array([1.  , 0.5 , 0.25]), array([0., 1., 2.]))
    """
    count = check_nargout(nargout, (0, 1, 2))
    sections, other_args = _read_filter(b, args)
    n, rate = _read_points_and_rate(other_args, fs, "impz(b, a, n, fs)")
    indices = None if n is None else _as_sample_indices(n)
    if count == 0:
        return draw_analysis(sections, "impulse", rate, indices)
    with limits.reject_overflow(b=b, a=[a for _, a in sections], fs=rate):
        if indices is None:
            length = impulse_length(sections)
            remedy = "Pass n to ask for fewer samples."
            limits.require_at_most("the response's length", length, limits.MAX_SAMPLES, remedy)
            indices = np.arange(length)
        h = limits.require_finite(impulse_response(order_for_low_noise(sections), indices))
        _check_rounding(sections)
        return h if count == 1 else (h, indices / (rate or 1))


def _check_rounding(sections: Cascade) -> None:
    """Warn about rounding errors, but not about instability, because growth is a valid answer."""
    fault = find_fault(sections)
    if fault is not None:
        category, message = fault
        if category is PrecisionWarning:
            warn(message, category)


def _read_filter(b: object, args: tuple[object, ...]) -> tuple[Cascade, tuple[object, ...]]:
    """Return the filter as a cascade, and the arguments that follow the filter."""
    if is_biquads("b", b):
        sections = arguments.biquads_as_cascade("sos", b)
        could_be_numerator = len(sections) == 1 and not isinstance(b, Biquads)
        if could_be_numerator and args and _looks_like_denominator(args[0]):
            raise ValueError(
                "b must not be a single row of six numbers here, because it could be a "
                "second-order section or the numerator for the next argument; got "
                f"{arguments.format_value(b)}. If it is a numerator, pass it as a 1-D array."
            )
        return sections, args
    if not args or isinstance(args[0], str):
        return arguments.as_polynomials(b, 1), args
    a = 1 if arguments.is_default(args[0]) else args[0]
    return arguments.as_polynomials(b, a), args[1:]


def _looks_like_denominator(value: object) -> bool:
    if isinstance(value, str) or arguments.is_default(value):
        return False
    return bool(arguments.as_numeric("a or n", value).flat[0] == 1)


def _read_points_and_rate(
    args: tuple[object, ...], fs: object, call: str
) -> tuple[Array | None, float | None]:
    """Return the positional argument n and the sample rate. Each is None if it was omitted."""
    reject_extra_args(args[2:], call)
    if len(args) > 1 and not arguments.is_default(args[1]):
        reject_extra_args([fs], call)  # The sample rate must not also be passed as a keyword.
        fs = args[1]
    rate = as_sample_rate(fs)
    if not args or arguments.is_default(args[0]):
        return None, rate
    return frequencies.as_real_array("n", arguments.as_vector("n", args[0])).copy(), rate


def _as_sample_indices(n: Array) -> Array:
    if len(n) == 1:
        return np.arange(as_point_count(n))
    if (n % 1).any() or np.abs(n).max() > limits.MAX_SAMPLES:
        raise ValueError(
            f"n must contain integers whose magnitude is at most {limits.MAX_SAMPLES}; got "
            f"{arguments.format_value(n)}."
        )
    return n.astype(int)


class _Grid(NamedTuple):
    """The frequencies at which to evaluate a response."""

    w: Array  #: The frequencies in the caller's unit.
    radians: Array  #: The same frequencies in radians per sample.
    fs: float | None
    is_default: bool  #: Whether the caller left the choice of frequencies to us.
    fft_length: int  #: The length of an FFT that starts with these frequencies, or 0.


def _read_grid(args: tuple[object, ...], fs: object, call: str) -> _Grid:
    [span] = parse_flags([arg for arg in args if isinstance(arg, str)], ("whole", "half"))
    numbers = tuple(arg for arg in args if not isinstance(arg, str))
    if len(numbers) == 3 and arguments.is_default(numbers[1]):  # Here [] stands for 'half'.
        numbers = numbers[0], numbers[2]
    n, rate = _read_points_and_rate(numbers, fs, call)
    if n is not None and len(n) > 1:
        with limits.reject_overflow(n=n, fs=rate):
            radians = n if rate is None else n / rate * (2 * np.pi)
        return _Grid(n, radians, rate, is_default=False, fft_length=0)
    count = _DEFAULT_POINTS if n is None else as_point_count(n)
    fft_length = count if span == "whole" else 2 * count
    cycles = np.arange(count) / fft_length
    is_default = n is None and span != "whole"
    return _Grid(cycles * (rate or 2 * np.pi), cycles * (2 * np.pi), rate, is_default, fft_length)


def _plot(sections: Cascade, analysis: str, grid: _Grid) -> Any:
    points = None if grid.is_default else grid.radians / np.pi
    return draw_analysis(sections, analysis, grid.fs, points)
