"""Design equiripple FIR filters, and check the result."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._interface import arguments, frequencies, limits
from .._interface.types import Array
from .._interface.warnings import MatlabQuirkWarning, PrecisionWarning, warn
from . import _remez as remez
from ._fir1 import even_order
from ._options import check_nargout, parse_flags, reject_extra_args
from ._overloads import Firpm, Option

_SUBOPTIMAL = 0.01  # A design whose error may be this share above the least has not converged.
_NO_ERROR = 1e-10  # Beside the amplitudes, an error this small is rounding, and has no ripples.
_LEAST_COVER = 1e-6  # Of the axis; the grid's steps shrink with it.
MIN_ORDER = 3
_BETWEEN = (
    1.5  # Between grid points the error is usually a few percent larger; not this many times.
)
_OVERSHOOT = 2**0.5  # A gap may rise 3 dB above the bands.
_KINDS = {
    "hilbert": "hilbert",
    "h": "hilbert",
    "differentiator": "differentiator",
    "d": "differentiator",
}


@Firpm.typed
def firpm(
    n: ArrayLike,
    f: ArrayLike,
    a: ArrayLike,
    w: Option | set[int] = None,
    *others: Option | set[int],
    nargout: int = 1,
) -> Any:
    """Design an equiripple linear-phase FIR filter, by the method of Parks and McClellan.

    A symmetric filter that passes Nyquist needs an even order, so an odd one gains 1, with a
    `~iirxform.MatlabQuirkWarning`. Taps that are optimal on the grid get one too if they
    overshoot in a gap, or fail between the grid's points. A design that does not converge gets
    a `~iirxform.PrecisionWarning`.

    Parameters
    ----------
    n : int
        The order, 3 or more: there are ``n + 1`` taps.
    f : array_like
        The bands' edges, in ascending pairs within [0, 1].
    a : array_like
        The amplitude at each edge. It is linear across a band.
    w : array_like, optional
        A weight for each band's error.
    *others
        ``'hilbert'`` or ``'differentiator'``, for antisymmetric taps; the second weights a
        passband's error by ``1 / f``. ``{lgrid}``, the grid's density, 16 by default. These may
        stand in place of `w`.
    nargout : {1, 2}, optional
        With 2, the result is ``b, err``, where ``err`` is the largest weighted error on the grid.

    Returns
    -------
    b : ndarray
        The taps.

    Examples
    --------
    >>> firpm(11, [0, 0.3, 0.5, 1], [1, 1, 0, 0])[:3].round(4)
    array([ 0.0246, -0.0413, -0.0759])
    >>> [b, err] = firpm(20, [0.1, 0.9], [1, 1], "hilbert", nargout=2)
    >>> round(err, 4)
    0.0227
    """
    count, request = check_nargout(nargout, (1, 2)), _request(n, f, a, (w, *others))
    with limits.reject_overflow(f=f, a=a, w=w):
        size, weight = np.abs(request.amplitudes).max() or 1, request.weights.max()
        goal = remez.target(
            request._replace(amplitudes=request.amplitudes / size, weights=request.weights / weight)
        )
        taps = _equiripple(goal)
        _check(goal, taps, size)
        b = size * (-taps if request.kind == "hilbert" else taps) + 0.0
        return b if count == 1 else (b, float(goal.largest(taps) * size * weight))


def _request(n: object, f: object, a: object, options: tuple[Any, ...]) -> remez.Request:
    [word] = parse_flags([x for x in options if isinstance(x, str)], _KINDS)
    grids = [list(x) for x in options if isinstance(x, set)]
    numbers = [x for x in options if not (isinstance(x, str | set) or arguments.is_default(x))]
    reject_extra_args((*numbers[1:], *grids[1:]), "firpm(n, f, a, w, ftype, {lgrid})")
    order, bands = arguments.as_positive_int("n", n), _bands(f)
    if order < MIN_ORDER:
        raise ValueError(f"n must be at least {MIN_ORDER}; got {order}.")
    limits.require_at_most("n", order, limits.MAX_EQUIRIPPLE_ORDER)
    density = arguments.as_positive_int("lgrid", grids[0]) if grids else remez.DENSITY
    limits.require_at_most("lgrid, at this order,", density, _most_density(order))
    amplitudes = require_one_each("a", frequencies.as_real_list("a", a), len(bands), "edges")
    given = frequencies.as_positive("w", numbers[0]) if numbers else [1.0] * (len(bands) // 2)
    weights = require_one_each("w", given, len(bands) // 2, "bands")
    if not word and bands[-1] == 1 and amplitudes[-1]:
        order = even_order(order)
    return remez.Request(order, bands, amplitudes, weights, _KINDS.get(word or ""), density)


def _most_density(order: int) -> int:
    """Give the density at which the grid takes as much memory as the highest order's does."""
    most = remez.DENSITY * (limits.MAX_EQUIRIPPLE_ORDER // order) ** 2
    return min(most, limits.MAX_GRID_DENSITY)


def _bands(f: object) -> Array:
    bands = np.array(frequencies.as_real_list("f", f))
    steps = np.diff(bands)
    if len(bands) % 2 or bands[0] < 0 or bands[-1] > 1:
        rule = "hold pairs of edges from 0 to 1, where 1 is Nyquist"
    elif (steps < 0).any() or not steps[1::2].all():
        rule = "ascend, with a gap between each two bands"
    elif steps[::2].sum() < _LEAST_COVER:
        rule = f"give bands at least {_LEAST_COVER} wide in all"
    else:
        limits.require_at_most("the number of edges in f", len(bands), limits.MAX_MAPPING_ORDER)
        return bands
    raise ValueError(f"f must {rule}; got {arguments.format_value(f)}.")


def require_one_each(name: str, values: list[float], count: int, what: str) -> Array:
    if len(values) != count:
        raise ValueError(
            f"{name} must have an entry for each of the {count} {what}; "
            f"got {arguments.format_value(values)}."
        )
    return np.array(values)


def _equiripple(goal: remez.Target) -> Array:
    """Take SciPy's design if it is the optimum. It has no slopes, and can stop short silently."""
    order, bands, amplitudes, weights, kind, density = request = goal.request
    flat = (amplitudes[::2] == amplitudes[1::2]).all() and kind != "differentiator"
    if flat and request.step == 1 / (density * len(request.offsets)) and np.diff(bands).all():
        with suppress(ValueError):
            options = {"type": kind or "bandpass", "grid_density": density, "fs": 2}
            taps: Array = signal.remez(order + 1, bands, amplitudes[::2], weight=weights, **options)
            if np.isfinite(taps).all() and _converged(goal, taps):
                return taps
    return remez.minimax(goal)


def _converged(goal: remez.Target, taps: Array) -> bool:
    return remez.excess(goal, taps) < _SUBOPTIMAL * goal.largest(taps) + _NO_ERROR


def _check(goal: remez.Target, taps: Array, size: float) -> None:
    """Warn of the first fault: on the grid, at its ends, between its points, or in a gap."""
    request = goal.request
    if not _converged(goal, taps):
        warn(
            "doubles cannot carry this design to equal ripples; its largest weighted error is "
            f"{goal.largest(taps):.1e} of the peak. Lower n, or narrow the gaps between the bands.",
            PrecisionWarning,
        )
    elif fault := _at_ends(request) or _between_points(goal, taps) or _in_gaps(request, taps, size):
        warn(fault, MatlabQuirkWarning)


def _excess_between(goal: remez.Target, taps: Array) -> float:
    """Give the largest error on a finer grid, over that on the design's."""
    return remez.target(goal.request, fine=True).largest(taps) / (goal.largest(taps) + _NO_ERROR)


def _between_points(goal: remez.Target, taps: Array) -> str:
    ratio, request = _excess_between(goal, taps), goal.request
    if ratio <= _BETWEEN:
        return ""
    remedy = "Widen the narrowest band."
    while (request := request._replace(density=4 * request.density)).density <= _most_density(
        request.order
    ):
        finer = remez.target(request)
        if _excess_between(finer, _equiripple(finer)) <= _BETWEEN:
            remedy = f"Use a denser grid: add {{{request.density}}} as the last argument."
            break
    return (
        f"a band holds too few grid points: between them the weighted error is {ratio:,.1f} times "
        f"what it is on them. {remedy}"
    )


def _in_gaps(request: remez.Request, taps: Array, size: float) -> str:
    spans = np.concatenate([[0], request.edges, [1]])
    grids = [remez.fine_grid(low, high, request.step) for low, high in pairwise(spans)]
    gains = [np.abs(request.amplitude(taps, w)) for w in grids]
    k = max(range(0, len(gains), 2), key=lambda k: gains[k].max())
    if gains[k].max() <= _OVERSHOOT * max(1, *(gain.max() for gain in gains[1::2])):
        return ""
    return (
        f"the gain reaches {20 * math.log10(gains[k].max() * size):+.0f} dB at "
        f"{grids[k][gains[k].argmax()]:.3g}, where no band holds it. Narrow the gap from "
        f"{spans[k]:.6g} to {spans[k + 1]:.6g}, to the width of the narrowest, or lower n."
    )


def _at_ends(request: remez.Request) -> str:
    (first, *_, last), amplitudes = request.edges, request.amplitudes
    if request.kind and first == 0 and amplitudes[0]:
        return "antisymmetric taps have no gain at DC, whatever a asks. Start the band above 0."
    if request.stops_nyquist and last == 1 and amplitudes[-1]:
        return "antisymmetric taps of even order have no gain at Nyquist. Make n odd."
    return ""
