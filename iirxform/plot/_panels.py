"""What goes on each pair of axes: the traces, the limits and the labels."""

import math
from typing import NamedTuple

import numpy as np

from .._interface.arguments import format_value
from .._interface.frequencies import nyquist
from .._interface.types import Array
from .._numerics.delay import group_delay
from .._numerics.impulse import impulse_length, impulse_response
from ._labels import frequency_label
from ._responses import Curve
from ._settings import View

DECIBELS = "Magnitude (dB)"
_LABELS = {
    "magnitude (db)": DECIBELS,
    "magnitude": "Magnitude",
    "magnitude squared": "Magnitude squared",
    "zero-phase": "Zero-phase amplitude",
    "phase": "Phase (radians)",
    "grpdelay": "Group delay (samples)",
    "impulse": "Impulse response",
    "step": "Step response",
}
_MARGIN = 0.05  # Of the values' range, above and below them.
_CONSTANT = 1e-6  # A range this small beside the values is their rounding, not to be magnified.
_LOG_POINTS = 1000
_LOG_RANGE = 1e-10  # Of the peak: as far down as a logarithmic magnitude is shown.
_MOST_SAMPLES = 1_000_000  # More would take seconds to draw, and show nothing more.
_LARGEST = 1e300  # Matplotlib cannot lay out an axis much beyond this.


class Panel(NamedTuple):
    """One quantity, with a trace for each filter."""

    traces: list[tuple[Array, Array]]
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    xlabel: str
    ylabel: str
    log_from: float = 0.0  #: Where a logarithmic frequency axis starts.
    samples: bool = False  #: Whether the traces are sequences in time.
    log_y: bool = False


def panels(curves: list[Curve], view: View) -> list[Panel]:
    """Give the panels of any analysis but poles and zeros."""
    if view.analysis in ("impulse", "step"):
        return [_in_time(curves, view)]
    whole, half_rate, lowest = not all(curve.real for curve in curves), nyquist(view.fs), 0.0
    if view.points is not None:
        grids = [np.sort(view.points)] * len(curves)
    elif view.frequency_scale == "log":
        feature = half_rate * min(curve.lowest_feature() for curve in curves)
        lowest = 10.0 ** (math.floor(math.log10(feature)) - 1) / half_rate
        grids = [_log_grid(curve.grid(whole), lowest, whole) for curve in curves]
    else:
        grids = [curve.grid(whole) for curve in curves]
    xlim = grids[0][0] * half_rate, grids[0][-1] * half_rate
    xlim = xlim if xlim[0] < xlim[1] else _around([np.array(xlim)])
    shown = {"magnitude": [view.magnitude_display], "freq": [view.magnitude_display, "phase"]}
    result = []
    for quantity in shown.get(view.analysis, [view.analysis]):
        traces = [_trace(curve, quantity, w) for curve, w in zip(curves, grids, strict=True)]
        if quantity == "magnitude (db)":
            ranges = [c.readable(level) for c, (_, level) in zip(curves, traces, strict=True)]
            ylim = np.min(ranges), np.max(ranges)
        else:
            ylim = _around([values for _, values in traces])
        labels = frequency_label("Frequency", view.fs), _LABELS[quantity]
        result.append(
            Panel([(w * half_rate, v) for w, v in traces], xlim, ylim, *labels, lowest * half_rate)
        )
    return result


def analog(w: Array, h: Array) -> list[Panel]:
    """Give an analog response's magnitude and phase, where logarithmic axes can show them."""
    order = np.argsort(w)
    order = order[(w[order] > 0) & np.isfinite(h[order]) & (h[order] != 0)]
    if not order.size:
        raise ValueError(
            f"w must hold a frequency above 0 with a gain to draw; got {format_value(w)}."
        )
    w, size, phase = w[order], np.abs(h[order]), np.unwrap(np.angle(h[order]))
    xlim, xlabel = (w[0], w[-1]) if w[0] < w[-1] else (w[0] / 2, w[0] * 2), "Frequency (rad/s)"
    ylim = max(size.min(), size.max() * _LOG_RANGE) / 2, size.max() * 2
    return [
        Panel([(w, size)], xlim, ylim, xlabel, _LABELS["magnitude"], xlim[0], log_y=True),
        Panel([(w, phase)], xlim, _around([phase]), xlabel, _LABELS["phase"], xlim[0]),
    ]


def _log_grid(w: Array, lowest: float, whole: bool) -> Array:
    spread = np.geomspace(lowest, 1, _LOG_POINTS)
    return np.unique(np.concatenate([w, spread, -spread] if whole else [w[w > lowest], spread]))


def _trace(curve: Curve, quantity: str, w: Array) -> tuple[Array, Array]:
    if quantity == "grpdelay":
        return w, group_delay(curve.sections, np.exp(-1j * np.pi * w))
    if quantity in ("phase", "zero-phase"):
        w = curve.defined(w)
    if quantity == "phase":
        return w, curve.phase(w)
    level = curve.decibels(w)
    if quantity == "magnitude (db)":
        return w, level
    exponent = level / (10 if quantity == "magnitude squared" else 20)
    size = 10 ** np.minimum(exponent, math.log10(_LARGEST))
    if quantity == "zero-phase":
        size *= np.sign(np.cos(curve.log(w).imag - curve.phase(w, period=np.pi)))
    return w, size


def _in_time(curves: list[Curve], view: View) -> Panel:
    cascades = [curve.runnable() for curve in curves]
    n = view.points
    if n is None:
        n = np.arange(min(max(map(impulse_length, cascades)), _MOST_SAMPLES))
    times, traces = n / (view.fs or 1), []
    for curve, cascade in zip(curves, cascades, strict=True):
        values = impulse_response(cascade, n)
        with np.errstate(all="ignore"):
            values = np.cumsum(values) if view.analysis == "step" else values
            kept = np.abs(values) < _LARGEST
        traces.append((times[kept], values.real[kept] if curve.real else values[kept]))
    parts = [np.zeros(1), *(part(v) for _, v in traces for part in (np.real, np.imag))]
    room = max(np.ptp(n) * _MARGIN / 2, 0.5) / (view.fs or 1)
    xlabel = "Samples" if view.fs is None else "Time (s)"
    xlim = times.min() - room, times.max() + room
    return Panel(traces, xlim, _around(parts), xlabel, _LABELS[view.analysis], samples=True)


def _around(traces: list[Array]) -> tuple[float, float]:
    """Give limits that hold these values."""
    values = np.concatenate([*traces, [] if any(map(len, traces)) else [0.0]])
    low, high = float(values.min()), float(values.max())
    size = max(-low, high)
    margin = _MARGIN * (high - low) if high - low > _CONSTANT * size + 1e-12 else max(size / 10, 1)
    return low - margin, high + margin
