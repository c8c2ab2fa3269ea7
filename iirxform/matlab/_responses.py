"""Frequency response, group delay and impulse response, as numbers or as a picture."""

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
from ._frequency_response import frequency_response
from ._options import as_point_count, as_sample_rate, check_nargout, parse_flags, reject_extra_args
from ._overloads import Option, Response

_POINTS = 512


@Response.typed
def freqz(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Give a filter's frequency response.

    At a pole on the unit circle, or within rounding of one, it is infinite, with an
    `~iirxform.UnstableFilterWarning`. Where a zero cancels that pole, it is the limit.

    Parameters
    ----------
    b : array_like
        The numerator; or biquads, as an (n, 6) array or as ``(sos, g)``, with no ``a`` after them.
    *args
        ``a``; then ``n``, the number of points from DC up to Nyquist, 512 by default, or a vector
        of frequencies; then ``'whole'``, to go round the whole circle; then ``fs``. ``n`` may
        also follow ``'whole'``.
    fs : float, optional
        The sample rate, for frequencies in hertz. Otherwise they are in radians per sample.
    nargout : {2, 1, 0}, optional
        With 1, the result is the first alone. With 0, it is drawn, and the Figure returned: in
        the current axes if those are empty, and otherwise in a new figure.

    Returns
    -------
    h : ndarray
        The complex response.
    w : ndarray
        The frequencies.

    Examples
    --------
    >>> [h, f] = freqz([0.5, 0.5], 1, 2, 8000)
    >>> h, f
    (array([1. +0.j , 0.5-0.5j]), array([   0., 2000.]))
    """
    count, (sections, rest) = check_nargout(nargout, (0, 1, 2)), _filter(b, args)
    grid = _grid(rest, fs, "freqz(b, a, n, 'whole', fs)")
    if not count:
        return _drawn(sections, "freq", grid)
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        h = frequency_response(sections, grid.radians, grid.length)
    if np.isinf(h.real).any():
        warn(
            f"the response is infinite at {grid.w[np.isinf(h)][0]:.6g}, where the filter has a "
            "pole on the unit circle.",
            UnstableFilterWarning,
        )
    return h if count == 1 else (h, grid.w)


@Response.typed
def grpdelay(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Give a filter's group delay.

    At a root on the unit circle, where the phase jumps, it is the limit from either side.

    Parameters
    ----------
    b, *args, fs, nargout
        As in `freqz`.

    Returns
    -------
    gd : ndarray
        The delay in samples, with `fs` too.
    w : ndarray
        The frequencies.

    Examples
    --------
    >>> grpdelay([1, 2, 1], 1, 4, nargout=1)
    array([1., 1., 1., 1.])
    """
    count, (sections, rest) = check_nargout(nargout, (0, 1, 2)), _filter(b, args)
    grid = _grid(rest, fs, "grpdelay(b, a, n, 'whole', fs)")
    if not count:
        return _drawn(sections, "grpdelay", grid)
    with limits.reject_overflow(b=b, a=[a for _, a in sections]):
        gd = limits.require_finite(group_delay(sections, np.exp(-1j * grid.radians)))
    return gd if count == 1 else (gd, grid.w)


@Response.typed
def impz(b: Sections, *args: Option, fs: float | None = None, nargout: int = 2) -> Any:
    """Give a filter's impulse response.

    By default it runs until the slowest pole has died down to 5e-5, or grown to 1e6, or for five
    periods of a pole on the circle. Delays and repeats of that pole lengthen it. An FIR filter
    gives its taps.

    Parameters
    ----------
    b, nargout
        As in `freqz`.
    *args
        ``a``; then ``n``, the number of samples, or a vector of their numbers; then ``fs``.
    fs : float, optional
        The sample rate, for times in seconds.

    Returns
    -------
    h : ndarray
        The response.
    t : ndarray
        The times.

    Examples
    --------
    >>> impz(1, [1, -0.5], 3)
    (array([1.  , 0.5 , 0.25]), array([0., 1., 2.]))
    """
    count, (sections, rest) = check_nargout(nargout, (0, 1, 2)), _filter(b, args)
    given, hertz = _points_and_rate(rest, fs, "impz(b, a, n, fs)")
    n = None if given is None else _sample_numbers(given)
    if not count:
        return draw_analysis(sections, "impulse", hertz, n)
    with limits.reject_overflow(b=b, a=[a for _, a in sections], fs=hertz):
        if n is None:
            length = impulse_length(sections)
            limits.require_at_most(
                "the response's length", length, limits.MAX_SAMPLES, "Give a shorter n."
            )
            n = np.arange(length)
        h = limits.require_finite(impulse_response(order_for_low_noise(sections), n))
        if (found := find_fault(sections)) and found[
            0
        ] is PrecisionWarning:  # Growth is a fair answer.
            warn(found[1], found[0])
        return h if count == 1 else (h, n / (hertz or 1))


def _filter(b: object, args: tuple[object, ...]) -> tuple[Cascade, tuple[object, ...]]:
    """Read b and a, or biquads, and give the arguments that are left."""
    if is_biquads("b", b):
        sections = arguments.biquads_as_cascade("sos", b)
        if len(sections) == 1 and not isinstance(b, Biquads) and args and _like_a(args[0]):
            raise ValueError(
                "b must show whether a row of six is a biquad or the b of the next argument; got "
                f"{arguments.format_value(b)}. If it is b, flatten it."
            )
        return sections, args
    has_a = bool(args) and not isinstance(args[0], str)
    a = args[0] if has_a and not arguments.is_default(args[0]) else 1
    return arguments.as_polynomials(b, a), args[has_a:]


def _like_a(value: object) -> bool:
    if isinstance(value, str) or arguments.is_default(value):
        return False
    return bool(arguments.as_numeric("a or n", value).flat[0] == 1)


def _points_and_rate(
    args: tuple[object, ...], fs: object, call: str
) -> tuple[Array | None, float | None]:
    n, positional, *others = (*args, None, None)
    reject_extra_args((*others, None if arguments.is_default(positional) else fs), call)
    hertz = as_sample_rate(fs if arguments.is_default(positional) else positional, 0.0) or None
    if arguments.is_default(n):
        return None, hertz
    return frequencies.as_real_array("n", arguments.as_vector("n", n)).copy(), hertz


def _sample_numbers(n: Array) -> Array:
    if len(n) == 1:
        return np.arange(as_point_count(n))
    if (n % 1).any() or np.abs(n).max() > limits.MAX_SAMPLES:
        raise ValueError(
            f"n must hold whole numbers, of at most {limits.MAX_SAMPLES}; got "
            f"{arguments.format_value(n)}."
        )
    return n.astype(int)


class _Grid(NamedTuple):
    w: Array  #: In the caller's unit.
    radians: Array
    fs: float | None
    chosen: bool  #: Whether the caller asked for these points.
    length: int  #: Of an FFT that starts with them, or 0.


def _grid(args: tuple[object, ...], fs: object, call: str) -> _Grid:
    [span] = parse_flags([arg for arg in args if isinstance(arg, str)], ("whole", "half"))
    numbers = tuple(arg for arg in args if not isinstance(arg, str))
    if len(numbers) == 3 and arguments.is_default(numbers[1]):  # [] stands for 'half'.
        numbers = numbers[::2]
    n, hertz = _points_and_rate(numbers, fs, call)
    if n is not None and len(n) > 1:
        with limits.reject_overflow(n=n, fs=hertz):
            return _Grid(n, n / hertz * (2 * np.pi) if hertz else n, hertz, True, 0)
    count = _POINTS if n is None else as_point_count(n)
    length = count if span == "whole" else 2 * count
    cycles = np.arange(count) / length
    chosen = n is not None or span == "whole"
    return _Grid(cycles * (hertz or 2 * np.pi), cycles * (2 * np.pi), hertz, chosen, length)


def _drawn(sections: Cascade, analysis: str, grid: _Grid) -> Any:
    points = grid.radians / np.pi if grid.chosen else None
    return draw_analysis(sections, analysis, grid.fs, points)
