"""Compute or plot a digital filter's responses in frequency and in time."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._checks.filtering import list_faults, order_for_low_noise
from ..._filters.calls import split_before_points
from ..._filters.representations import DigitalFilter
from ..._interface import arguments, limits
from ..._interface.types import Cascade, PackedFilter
from ..._interface.warnings import PrecisionWarning, UnstableFilterWarning, warn
from ..._numerics.delay import group_delay
from ..._numerics.impulse import impulse_length, impulse_response, step_response
from ...plot.for_matlab import draw_analysis, draw_phase
from .._overloads import Option, Response
from .evaluation import digital_phase, digital_response
from .points import Grid, as_sample_indices, read_grid, read_points_and_rate


@Response.typed
def freqz(b: PackedFilter, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    r"""Compute or plot the frequency response of a digital filter.

    .. math:: H(\omega) = \frac{\sum_k b_k e^{-j \omega k}}{\sum_k a_k e^{-j \omega k}}

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections. Then leave out ``a``.
    *args
        MATLAB's other arguments, in this order. Each one is optional.

        - ``a``: the denominator. The default is 1.
        - ``'ctf'``: ``b`` and ``a`` are :term:`cascaded transfer functions`. This option may also
          come last.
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
    count = arguments.check_nargout(nargout, (0, 1, 2))
    digital_filter, other_args = split_before_points((b, *args))
    grid = read_grid(other_args, fs, "freqz(b, a, n, 'whole', fs)")
    if count == 0:
        return _plot(digital_filter, "freq", grid)
    sections = digital_filter.sections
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
def phasez(b: PackedFilter, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Compute or plot the unwrapped phase of a digital filter.

    The phase is followed between the frequencies, so it is right even for a small ``n``. It jumps
    by pi at a zero on the unit circle.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections. Then leave out ``a``.
    *args, fs, nargout
        The other arguments are ``a, n, 'whole', fs``, as in `freqz`. With ``nargout=1``, only
        `phi` is returned, and ``nargout=0`` draws a plot.

    Returns
    -------
    phi : ndarray
        The phase in radians. It is NaN where the response is infinite, or zero to within rounding.
    w : ndarray
        The frequencies.

    Examples
    --------
    >>> from iirxform.matlab import phasez
    >>> phasez([0, 0, 0, 1], 1, [0, 1, 2, 3], nargout=1)
    array([ 0., -3., -6., -9.])
    """
    count = arguments.check_nargout(nargout, (0, 1, 2))
    digital_filter, other_args = split_before_points((b, *args))
    grid = read_grid(other_args, fs, "phasez(b, a, n, 'whole', fs)")
    sections = digital_filter.sections
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        phi = digital_phase(sections, grid.radians, grid.fft_length)
    if count == 0:
        return draw_phase(grid.radians / np.pi, phi, grid.fs)
    return phi if count == 1 else (phi, grid.w)


@Response.typed
def grpdelay(b: PackedFilter, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    r"""Compute or plot the group delay of a digital filter.

    .. math:: \tau(\omega) = -\frac{d}{d \omega} \arg H(\omega)

    The phase jumps at a zero or pole on the unit circle. At that frequency, the result is the
    limit of the group delay from either side.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections. Then leave out ``a``.
    *args, fs, nargout
        The other arguments are ``a, n, 'whole', fs``, as in `freqz`. With ``nargout=1``, only `gd`
        is returned, and ``nargout=0`` draws a plot.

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
    count = arguments.check_nargout(nargout, (0, 1, 2))
    digital_filter, other_args = split_before_points((b, *args))
    grid = read_grid(other_args, fs, "grpdelay(b, a, n, 'whole', fs)")
    if count == 0:
        return _plot(digital_filter, "grpdelay", grid)
    sections = digital_filter.sections
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        gd = limits.require_finite(group_delay(sections, np.exp(-1j * grid.radians)))
    return gd if count == 1 else (gd, grid.w)


@Response.typed
def impz(b: PackedFilter, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Compute or plot the impulse response of a digital filter.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections. Then leave out ``a``.
    *args
        MATLAB's other arguments, in this order. Each one is optional.

        - ``a``: the denominator. The default is 1.
        - ``'ctf'``: ``b`` and ``a`` are :term:`cascaded transfer functions`. This option may also
          come last.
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
    return _time_response("impz", (b, *args), fs, nargout)


@Response.typed
def stepz(b: PackedFilter, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Compute or plot the step response of a digital filter.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections. Then leave out ``a``.
    *args, fs, nargout
        The other arguments are ``a, n, fs``, as in `impz`. The default length is the same too.
        With ``nargout=1``, only `h` is returned, and ``nargout=0`` draws a plot.

    Returns
    -------
    h : ndarray
        The step response.
    t : ndarray
        The times.

    Warns
    -----
    PrecisionWarning
        If rounding errors make the response inaccurate.

    Examples
    --------
    >>> from iirxform.matlab import stepz
    >>> stepz(1, [1, -0.5], 3)
    (array([1.  , 1.5 , 1.75]), array([0., 1., 2.]))
    """
    return _time_response("stepz", (b, *args), fs, nargout)


def _time_response(name: str, args: tuple[object, ...], fs: float | None, nargout: int) -> Any:
    """Return the outputs of impz or stepz."""
    analysis, respond = (
        ("step", step_response) if name == "stepz" else ("impulse", impulse_response)
    )
    count = arguments.check_nargout(nargout, (0, 1, 2))
    digital_filter, other_args = split_before_points(args)
    n, rate = read_points_and_rate(other_args, fs, f"{name}(b, a, n, fs)")
    indices = None if n is None else as_sample_indices(n)
    if count == 0:
        return draw_analysis(digital_filter, analysis, rate, indices)
    sections = digital_filter.sections_for_filtering()
    with limits.reject_overflow(b=args[0], a=[a for _, a in sections], fs=rate):
        if indices is None:
            length = impulse_length(sections)
            remedy = "Pass n to ask for fewer samples."
            limits.require_at_most("the response's length", length, limits.MAX_SAMPLES, remedy)
            indices = np.arange(length)
        h = limits.require_finite(respond(order_for_low_noise(sections), indices))
        _check_rounding(sections)
        return h if count == 1 else (h, indices / (rate or 1))


def _check_rounding(sections: Cascade) -> None:
    """Warn about rounding errors, but not about instability, because growth is a valid answer."""
    for category, message in list_faults(sections):
        if category is PrecisionWarning:
            warn(message, category)
            return


def _plot(digital_filter: DigitalFilter, analysis: str, grid: Grid) -> Any:
    points = None if grid.is_default else grid.radians / np.pi
    return draw_analysis(digital_filter, analysis, grid.fs, points)
