"""What goes on each pair of axes: the traces, the limits and the labels."""

from typing import NamedTuple

import numpy as np

from .._interface.frequencies import nyquist
from .._interface.types import Array
from .._numerics.delay import group_delay
from ._canvas import frequency_label
from ._curves import Curve
from ._view import View

DECIBELS = "Magnitude (dB)"
_LABELS = {"magnitude": DECIBELS, "phase": "Phase (radians)", "grpdelay": "Group delay (samples)"}
_MARGIN = 0.05  # Of the values' range, above and below them.
_CONSTANT = 1e-6  # A range this small beside the values is their rounding, not to be magnified.


class Panel(NamedTuple):
    """One quantity, with a trace for each filter."""

    traces: list[tuple[Array, Array]]
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    xlabel: str
    ylabel: str


def frequency_panels(curves: list[Curve], view: View) -> list[Panel]:
    """Give the panels of an analysis over frequency."""
    whole, top = not all(curve.real for curve in curves), nyquist(view.fs)
    traces = [_trace(curve, view.analysis, curve.grid(whole)) for curve in curves]
    ylim = _around([values for _, values in traces])
    if view.analysis == "magnitude":
        ranges = [c.readable(level) for c, (_, level) in zip(curves, traces, strict=True)]
        ylim = np.min(ranges), np.max(ranges)
    traces = [(w * top, values) for w, values in traces]
    xlabel = frequency_label("Frequency", view.fs)
    return [Panel(traces, (-top if whole else 0, top), ylim, xlabel, _LABELS[view.analysis])]


def _trace(curve: Curve, quantity: str, w: Array) -> tuple[Array, Array]:
    if quantity == "magnitude":
        return w, curve.decibels(w)
    if quantity == "grpdelay":
        return w, group_delay(curve.sections, np.exp(-1j * np.pi * w))
    w = curve.defined(w)
    return w, curve.phase(w)


def _around(traces: list[Array]) -> tuple[float, float]:
    """Give limits that hold these values."""
    values = np.concatenate([*traces, [] if any(map(len, traces)) else [0.0]])
    low, high = float(values.min()), float(values.max())
    size = max(-low, high)
    margin = _MARGIN * (high - low) if high - low > _CONSTANT * size + 1e-12 else max(size / 10, 1)
    return low - margin, high + margin
