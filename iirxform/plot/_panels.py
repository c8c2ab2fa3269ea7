"""Compute the contents of each panel of a plot: its traces, axis limits and axis labels."""

import math
from typing import NamedTuple

import numpy as np

from .._interface.arguments import format_value
from .._interface.frequencies import nyquist
from .._interface.types import Array
from .._numerics.delay import group_delay
from .._numerics.impulse import impulse_length, impulse_response, step_response
from ._responses import FilterResponse
from ._settings import Settings

#: The label of the y-axis for each quantity.
Y_LABELS = {
    "magnitude (db)": "Magnitude (dB)",
    "magnitude": "Magnitude",
    "magnitude squared": "Magnitude squared",
    "zero-phase": "Zero-phase amplitude",
    "phase": "Phase (radians)",
    "grpdelay": "Group delay (samples)",
    "impulse": "Impulse response",
    "step": "Step response",
}
_MARGIN = 0.05  # The space above and below the values, relative to their range.
#: Values whose range is this small, relative to their size, are constant apart from rounding.
_CONSTANT_TOLERANCE = 1e-6
_LOG_GRID_POINTS = 1000
_MIN_LOG_MAGNITUDE = 1e-10  # The lowest value on a logarithmic axis, relative to the peak.
_MAX_SAMPLES = 1_000_000  # More samples would take seconds to draw, and would show nothing more.
_MAX_VALUE = 1e300  # Matplotlib cannot lay out an axis that goes much beyond this.


class Trace(NamedTuple):
    """The points that are drawn for one filter."""

    x: Array
    y: Array


class Panel(NamedTuple):
    """One quantity on one pair of axes, with a trace for each filter."""

    traces: list[Trace]
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    xlabel: str
    ylabel: str
    log_start: float = 0.0  #: Where a logarithmic frequency axis starts, or 0 for a linear axis.
    is_sequence: bool = False  #: Whether the traces are samples in time.
    log_y: bool = False


def frequency_label(name: str, fs: float | None) -> str:
    """Return the label of a frequency axis, with its unit."""
    unit = "1 = Nyquist" if fs is None else "Hz"
    return f"{name} ({unit})"


def digital_panels(responses: list[FilterResponse], settings: Settings) -> list[Panel]:
    """Return the panels of any analysis except the pole-zero plot."""
    if settings.analysis in ("impulse", "step"):
        return [_time_panel(responses, settings)]
    half_rate = nyquist(settings.fs)
    grids, log_start = _frequency_grids(responses, settings)
    xlim = grids[0][0] * half_rate, grids[0][-1] * half_rate
    if xlim[0] == xlim[1]:
        xlim = _limits_around([np.array(xlim)])
    xlabel = frequency_label("Frequency", settings.fs)

    panels = []
    for quantity in _quantities(settings):
        traces, decibel_limits = [], []
        for response, grid in zip(responses, grids, strict=True):
            w, values = _evaluate(response, quantity, grid)
            traces.append(Trace(w * half_rate, values))
            if quantity == "magnitude (db)":
                decibel_limits.append(response.decibel_limits(values))
        if decibel_limits:
            ylim = np.min(decibel_limits), np.max(decibel_limits)
        else:
            ylim = _limits_around([trace.y for trace in traces])
        panels.append(Panel(traces, xlim, ylim, xlabel, Y_LABELS[quantity], log_start * half_rate))
    return panels


def analog_panels(w: Array, h: Array) -> list[Panel]:
    """Return the magnitude and phase of an analog response, at the points a log axis can show."""
    indices = np.argsort(w)
    can_be_shown = (w > 0) & np.isfinite(h) & (h != 0)
    indices = indices[can_be_shown[indices]]
    if not indices.size:
        raise ValueError(
            "w must contain a frequency above 0 at which the gain is finite and not 0, because "
            f"the axes are logarithmic; got {format_value(w)}."
        )
    w, h = w[indices], h[indices]
    magnitude, phase = np.abs(h), np.unwrap(np.angle(h))
    xlim = (w[0], w[-1]) if w[0] < w[-1] else (w[0] / 2, w[0] * 2)
    lowest = max(magnitude.min(), magnitude.max() * _MIN_LOG_MAGNITUDE)
    ylim = lowest / 2, magnitude.max() * 2
    xlabel = "Frequency (rad/s)"
    return [
        Panel(
            [Trace(w, magnitude)], xlim, ylim, xlabel, Y_LABELS["magnitude"], xlim[0], log_y=True
        ),
        Panel([Trace(w, phase)], xlim, _limits_around([phase]), xlabel, Y_LABELS["phase"], xlim[0]),
    ]


def phase_panel(w: Array, phase: Array, fs: float | None) -> Panel:
    """Return the panel of a phase that is already known at the normalized frequencies w."""
    order = np.argsort(w)
    x = w[order] * nyquist(fs)
    xlim = (x[0], x[-1]) if x[0] < x[-1] else _limits_around([x])
    ylim = _limits_around([phase[~np.isnan(phase)]])
    xlabel = frequency_label("Frequency", fs)
    return Panel([Trace(x, phase[order])], xlim, ylim, xlabel, Y_LABELS["phase"])


def _quantities(settings: Settings) -> list[str]:
    """Return the quantity that each panel shows."""
    if settings.analysis == "magnitude":
        return [settings.magnitude_display]
    if settings.analysis == "freq":
        return [settings.magnitude_display, "phase"]
    return [settings.analysis]


def _frequency_grids(
    responses: list[FilterResponse], settings: Settings
) -> tuple[list[Array], float]:
    """Return the normalized frequencies for each filter, and the start of a log axis or 0."""
    if settings.points is not None:
        return [np.sort(settings.points)] * len(responses), 0.0
    if settings.frequency_range == "auto":
        whole_circle = not all(response.real for response in responses)
    else:
        whole_circle = settings.frequency_range != "onesided"
    grids = [response.frequency_grid(whole_circle) for response in responses]
    if settings.frequency_range == "twosided":
        grids = [np.union1d(w % 2, [2]) for w in grids]
    if settings.frequency_scale == "linear":
        return grids, 0.0

    # Start at a power of ten in the displayed unit, at least a decade below the lowest corner.
    half_rate = nyquist(settings.fs)
    corner = half_rate * min(response.lowest_corner() for response in responses)
    start = 10.0 ** (math.floor(math.log10(corner)) - 1) / half_rate
    log_points = np.geomspace(start, 1, _LOG_GRID_POINTS)
    if whole_circle:
        return [np.unique(np.concatenate([w, log_points, -log_points])) for w in grids], start
    return [np.unique(np.concatenate([w[w > start], log_points])) for w in grids], start


def _evaluate(response: FilterResponse, quantity: str, w: Array) -> tuple[Array, Array]:
    """Return the frequencies of `w` at which a quantity is defined, and its values there."""
    if quantity == "grpdelay":
        return w, group_delay(response.sections, np.exp(-1j * np.pi * w))
    if quantity in ("phase", "zero-phase"):
        w = response.frequencies_with_phase(w)
    if quantity == "phase":
        return w, response.unwrapped_phase(w)
    level = response.decibels(w)
    if quantity == "magnitude (db)":
        return w, level
    exponent = level / (10 if quantity == "magnitude squared" else 20)
    values = 10 ** np.minimum(exponent, math.log10(_MAX_VALUE))
    if quantity == "zero-phase":
        # The sign changes wherever the phase jumps by pi.
        jumps = response.log_response(w).imag - response.unwrapped_phase(w, period=np.pi)
        values *= np.sign(np.cos(jumps))
    return w, values


def _time_panel(responses: list[FilterResponse], settings: Settings) -> Panel:
    """Return the panel of the impulse responses or the step responses."""
    cascades = [response.sections_for_filtering() for response in responses]
    n = settings.points
    if n is None:
        length = max(impulse_length(cascade) for cascade in cascades)
        n = np.arange(min(length, _MAX_SAMPLES))
    rate = settings.fs or 1
    times = n / rate

    traces = []
    values_to_show = [np.zeros(1)]  # The y-axis always includes 0.
    for response, cascade in zip(responses, cascades, strict=True):
        respond = step_response if settings.analysis == "step" else impulse_response
        values = respond(cascade, n)
        with np.errstate(all="ignore"):
            in_range = np.abs(values) < _MAX_VALUE
        values = values.real[in_range] if response.real else values[in_range]
        traces.append(Trace(times[in_range], values))
        values_to_show += [values.real, values.imag]

    margin = max(np.ptp(n) * _MARGIN / 2, 0.5) / rate
    xlim = times.min() - margin, times.max() + margin
    ylim = _limits_around(values_to_show)
    xlabel = "Samples" if settings.fs is None else "Time (s)"
    return Panel(traces, xlim, ylim, xlabel, Y_LABELS[settings.analysis], is_sequence=True)


def _limits_around(arrays: list[Array]) -> tuple[float, float]:
    """Return axis limits that include all these values, with a margin."""
    values = np.concatenate(arrays)
    if values.size == 0:
        values = np.zeros(1)
    low, high = float(values.min()), float(values.max())
    size = max(-low, high)
    if high - low > _CONSTANT_TOLERANCE * size + 1e-12:
        margin = _MARGIN * (high - low)
    else:
        margin = max(size / 10, 1)
    return low - margin, high + margin
