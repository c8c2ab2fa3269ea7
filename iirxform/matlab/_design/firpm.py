"""Design equiripple FIR filters, and check the result."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._interface import arguments, frequencies, limits
from ..._interface.types import Array
from ..._interface.warnings import MatlabQuirkWarning, PrecisionWarning, warn
from .._options import parse_flags, reject_extra_args
from .._overloads import Firpm, Option
from . import remez
from .fir1 import round_up_to_even_order

MIN_ORDER = 3
# The bands must be this wide in total, where 1 is Nyquist, because the grid step shrinks with them.
_MIN_TOTAL_WIDTH = 1e-6
# A design has not converged if its error could be this fraction above the optimum.
_MAX_OPTIMALITY_GAP = 0.01
# An error this small, relative to the amplitudes, is only rounding noise and has no ripples.
_NEGLIGIBLE_ERROR = 1e-10
# Between the grid points, the error is usually a few percent larger than on them. It causes a
# warning if it is this many times as large.
_MAX_OFF_GRID_RATIO = 1.5
# The gain in a transition band may be 3 dB above the gain in the specified bands.
_MAX_OVERSHOOT = 2**0.5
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
    """Design an equiripple linear-phase FIR filter by the Parks-McClellan method.

    Parameters
    ----------
    n : int
        The order, which must be at least 3. The filter has ``n + 1`` taps.
    f : array_like
        The lower and upper edge of each band, in increasing order. Each is a
        :term:`normalized frequency` from 0 to 1.
    a : array_like
        The desired amplitude at each edge in `f`. Within a band, it is interpolated linearly.
    w : array_like, optional
        The weight of the error in each band. By default, all weights are 1.
    *others
        Either or both of the following. They may also take the place of `w`.

        - ``'hilbert'`` or ``'differentiator'``, for antisymmetric taps. For a differentiator, the
          error in each passband is also weighted by ``1 / f``.
        - The density of the frequency grid, in braces as in MATLAB. The default is ``{16}``.
    nargout : {1, 2}, optional
        The number of values to return. The default is 1.

    Returns
    -------
    b : ndarray
        The taps.
    err : float
        The largest weighted error on the grid. It is returned only if `nargout` is 2.

    Warns
    -----
    MatlabQuirkWarning
        If `n` is odd and a symmetric filter must pass the :term:`Nyquist frequency`. The order is
        then raised by 1, as in MATLAB. You also get this warning if the taps are optimal on the
        grid but poor elsewhere: in a transition band, between the grid points, or at DC or
        Nyquist, where antisymmetric taps can force the gain to zero.
    PrecisionWarning
        If the design does not converge.

    See Also
    --------
    firpmord : Estimate the order that meets a specification.

    Examples
    --------
    >>> from iirxform.matlab import firpm
    >>> firpm(11, [0, 0.3, 0.5, 1], [1, 1, 0, 0])[:3].round(4)
    array([ 0.0246, -0.0413, -0.0759])
    >>> [b, err] = firpm(20, [0.1, 0.9], [1, 1], "hilbert", nargout=2)
    >>> round(err, 4)
    0.0227
    """
    count = arguments.check_nargout(nargout, (1, 2))
    spec = _as_specification(n, f, a, (w, *others))
    with limits.reject_overflow(f=f, a=a, w=w):
        # The design is scaled so that the largest amplitude and the largest weight are 1.
        amplitude_scale = np.abs(spec.amplitudes).max() or 1
        weight_scale = spec.weights.max()
        spec = spec._replace(
            amplitudes=spec.amplitudes / amplitude_scale, weights=spec.weights / weight_scale
        )
        grid = remez.make_grid(spec)
        taps = _design_taps(grid)
        _check_design(grid, taps, amplitude_scale)
        b = amplitude_scale * (-taps if spec.kind == "hilbert" else taps) + 0.0
        if count == 1:
            return b
        return b, float(grid.max_error(taps) * amplitude_scale * weight_scale)


def _as_specification(
    n: object, f: object, a: object, options: tuple[Any, ...]
) -> remez.Specification:
    [flag] = parse_flags([x for x in options if isinstance(x, str)], _KINDS)
    # Python reads MATLAB's cell {lgrid} as a set.
    densities = [list(x) for x in options if isinstance(x, set)]
    vectors = [x for x in options if not (isinstance(x, str | set) or arguments.is_default(x))]
    reject_extra_args([*vectors[1:], *densities[1:]], "firpm(n, f, a, w, ftype, {lgrid})")

    order = arguments.as_positive_int("n", n)
    edges = _as_edges(f)
    if order < MIN_ORDER:
        raise ValueError(f"n must be at least {MIN_ORDER}; got {order}.")
    limits.require_at_most("n", order, limits.MAX_EQUIRIPPLE_ORDER)
    density = remez.DEFAULT_DENSITY
    if densities:
        density = arguments.as_positive_int("lgrid", densities[0])
    limits.require_at_most("lgrid, at this order,", density, _max_density(order))

    amplitudes = require_one_each("a", frequencies.as_real_list("a", a), len(edges), "edges")
    band_count = len(edges) // 2
    weights = np.ones(band_count)
    if vectors:
        weights = require_one_each(
            "w", frequencies.as_positive("w", vectors[0]), band_count, "bands"
        )
    kind = _KINDS[flag] if flag else None
    if kind is None and edges[-1] == 1 and amplitudes[-1] != 0:
        order = round_up_to_even_order(order)
    return remez.Specification(order, edges, amplitudes, weights, kind, density)


def _max_density(order: int) -> int:
    """Return the density at which this order needs as much memory as the highest allowed order."""
    density = remez.DEFAULT_DENSITY * (limits.MAX_EQUIRIPPLE_ORDER // order) ** 2
    return min(density, limits.MAX_GRID_DENSITY)


def _as_edges(f: object) -> Array:
    edges = np.array(frequencies.as_real_list("f", f))
    got = f"got {arguments.format_value(f)}."
    rule = "f must contain pairs of edges from 0 to 1, where 1 is Nyquist"
    out_of_range = (edges < 0) | (edges > 1)
    if out_of_range.any():
        raise ValueError(f"{rule}; got {arguments.format_element(f, out_of_range.argmax())}.")
    if len(edges) % 2:
        raise ValueError(f"{rule}; {got}")
    band_widths = np.diff(edges)[::2]
    transition_widths = np.diff(edges)[1::2]
    if (band_widths < 0).any() or (transition_widths <= 0).any():
        raise ValueError(f"f must be in increasing order, with a gap between the bands; {got}")
    if band_widths.sum() < _MIN_TOTAL_WIDTH:
        raise ValueError(f"f must define bands at least {_MIN_TOTAL_WIDTH} wide in total; {got}")
    limits.require_at_most("the number of edges in f", len(edges), limits.MAX_MAPPING_ORDER)
    return edges


def require_one_each(name: str, values: list[float], count: int, items: str) -> Array:
    """Return the values as an array. Raise an error unless there is one for each item."""
    if len(values) != count:
        raise ValueError(
            f"{name} must have an entry for each of the {count} {items}; "
            f"got {arguments.format_value(values)}."
        )
    return np.array(values)


def _design_taps(grid: remez.Grid) -> Array:
    """Return SciPy's design if it is optimal, and otherwise run our own exchange.

    SciPy does not support sloped bands, and it can stop too early without a warning.
    """
    spec = grid.spec
    levels = spec.amplitudes[::2]
    is_flat = (levels == spec.amplitudes[1::2]).all() and spec.kind != "differentiator"
    has_scipys_grid = spec.step == spec.standard_step and np.diff(spec.edges).all()
    if is_flat and has_scipys_grid:
        with suppress(ValueError):
            taps: Array = scipy.signal.remez(
                spec.order + 1,
                spec.edges,
                levels,
                weight=spec.weights,
                type=spec.kind or "bandpass",
                grid_density=spec.density,
                fs=2,
            )
            if np.isfinite(taps).all() and _has_converged(grid, taps):
                return taps
    return remez.run_exchange(grid)


def _has_converged(grid: remez.Grid, taps: Array) -> bool:
    allowed_gap = _MAX_OPTIMALITY_GAP * grid.max_error(taps) + _NEGLIGIBLE_ERROR
    return remez.optimality_gap(grid, taps) < allowed_gap


def _check_design(grid: remez.Grid, taps: Array, amplitude_scale: float) -> None:
    """Warn about the first problem that is found, if there is one."""
    if not _has_converged(grid, taps):
        warn(
            "the Remez exchange did not converge in double precision. The largest weighted error "
            f"is {grid.max_error(taps):.1e} of the peak amplitude. Lower n, or make the "
            "transition bands narrower.",
            PrecisionWarning,
        )
        return
    problem = (
        _describe_forced_zero(grid.spec)
        or _describe_off_grid_error(grid, taps)
        or _describe_overshoot(grid.spec, taps, amplitude_scale)
    )
    if problem:
        warn(problem, MatlabQuirkWarning)


def _describe_forced_zero(spec: remez.Specification) -> str | None:
    """Return a message if the symmetry forces a zero where a nonzero amplitude was requested."""
    if spec.antisymmetric and spec.edges[0] == 0 and spec.amplitudes[0] != 0:
        return (
            "antisymmetric taps have zero gain at DC, so they cannot reach the amplitude a[0]. "
            "Start the first band above 0."
        )
    if spec.has_zero_at_nyquist and spec.edges[-1] == 1 and spec.amplitudes[-1] != 0:
        return "antisymmetric taps of even order have zero gain at Nyquist. Use an odd n."
    return None


def _off_grid_ratio(grid: remez.Grid, taps: Array) -> float:
    """Return the largest error on a finer grid, divided by the largest error on this grid."""
    fine_grid = remez.make_grid(grid.spec, fine=True)
    return fine_grid.max_error(taps) / (grid.max_error(taps) + _NEGLIGIBLE_ERROR)


def _describe_off_grid_error(grid: remez.Grid, taps: Array) -> str | None:
    """Return a message if the error is much larger between the grid points than on them."""
    ratio = _off_grid_ratio(grid, taps)
    if ratio <= _MAX_OFF_GRID_RATIO:
        return None
    density = _find_sufficient_density(grid.spec)
    if density is None:
        remedy = "Widen the narrowest band."
    else:
        remedy = f"Use a denser grid: add {{{density}}} as the last argument."
    return (
        "a band contains too few grid points. Between the points, the weighted error is "
        f"{ratio:,.1f} times as large as on them. {remedy}"
    )


def _find_sufficient_density(spec: remez.Specification) -> int | None:
    """Return a higher density that keeps the error small between the points, if there is one."""
    density = 4 * spec.density
    while density <= _max_density(spec.order):
        grid = remez.make_grid(spec._replace(density=density))
        if _off_grid_ratio(grid, _design_taps(grid)) <= _MAX_OFF_GRID_RATIO:
            return density
        density *= 4
    return None


def _describe_overshoot(
    spec: remez.Specification, taps: Array, amplitude_scale: float
) -> str | None:
    """Return a message if the gain in a gap between the bands is well above the bands' gain."""
    # The intervals at even indices are the gaps, and those at odd indices are the bands.
    bounds = np.concatenate([[0], spec.edges, [1]])
    points = [remez.fine_frequencies(low, high, spec.step) for low, high in pairwise(bounds)]
    gains = [np.abs(spec.amplitude_response(taps, w)) for w in points]
    peaks = [gain.max() for gain in gains]
    worst_gap = max(range(0, len(peaks), 2), key=lambda index: peaks[index])
    if peaks[worst_gap] <= _MAX_OVERSHOOT * max(1, *peaks[1::2]):
        return None
    decibels = 20 * math.log10(peaks[worst_gap] * amplitude_scale)
    frequency = points[worst_gap][gains[worst_gap].argmax()]
    return (
        f"the gain reaches {decibels:+.0f} dB at {frequency:.3g}, which is outside all of the "
        f"bands. Make the gap from {bounds[worst_gap]:.6g} to {bounds[worst_gap + 1]:.6g} as "
        "narrow as the narrowest transition band, or lower n."
    )
