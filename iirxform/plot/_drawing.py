"""Draw an analysis of filters. All is computed first, so that a refusal opens no figure."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._interface.types import Array
from . import _canvas
from ._curves import Curve
from ._panels import Panel, panels
from ._view import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D


_MOST_STEMS = 150  # More samples than this are drawn as a line.


def draw(
    curves: list[Curve], view: View, labels: object = None, ax: object = None, legend: bool = True
) -> Figure:
    """Draw the filters, and name them."""
    texts = None if labels is None else _canvas.names("labels", labels, len(curves))
    axes = _canvas.given_axes(ax)
    if view.analysis == "polezero":
        return draw_roots([curve.pole_zero_map() for curve in curves], texts, axes, legend)
    first, *second = panels(curves, view)
    if axes is None:
        figure = _canvas.new_figure(6 if second else 4.5)
        axes = figure.add_subplot(1 + len(second), 1, 1)
        if second:
            _canvas.partner(axes, figure.add_subplot(2, 1, 2, sharex=axes))
    lines = _draw_panel(axes, first)
    for panel in second:
        _draw_beside(axes, panel, lines)
    return _canvas.finished(axes, lines, texts, legend)


def _draw_beside(ax: Axes, panel: Panel, lines: list[Line2D]) -> None:
    """Draw the phase below the magnitude, or dashed on a second scale if ax is the caller's."""
    other = _canvas.partner(ax)
    below = other.get_subplotspec() != ax.get_subplotspec()
    for line, first in zip(_draw_panel(other, panel), lines, strict=True):
        line.set(color=first.get_color(), linestyle="-" if below else "--")
    if below:
        ax.set_xlabel("")
        ax.tick_params(labelbottom=False)
    else:
        other.grid(visible=False, which="both")
        other.set_ylabel(f"{panel.ylabel}, dashed")


def _draw_panel(ax: Axes, panel: Panel) -> list[Line2D]:
    """Add the traces, and widen the limits to keep what is there already."""
    xlim, ylim = panel.xlim, panel.ylim
    if ax.has_data():
        xlim, ylim = _spanning(xlim, ax.get_xlim()), _spanning(ylim, ax.get_ylim())
    if panel.log_from and panel.xlim[0] < 0:
        ax.set_xscale("symlog", linthresh=panel.log_from * 10)
    elif panel.log_from:
        ax.set_xscale("log")
    if ax.get_xscale() == "log" and xlim[0] <= 0:
        xlim = panel.log_from or ax.get_xlim()[0], xlim[1]
    lines = [_draw_samples(ax, *t) if panel.samples else ax.plot(*t)[0] for t in panel.traces]
    ax.set(xlim=xlim, ylim=ylim, xlabel=panel.xlabel, ylabel=panel.ylabel)
    if any(values.dtype.kind == "c" for _, values in panel.traces):
        ax.set_ylabel(f"{panel.ylabel} (imaginary part dashed)")
    _frame(ax)
    return lines


def _draw_samples(ax: Axes, times: Array, values: Array) -> Line2D:
    stems = len(times) <= _MOST_STEMS
    [line] = ax.plot(times, values.real, "o" if stems else "-", markersize=4)
    colour = line.get_color()
    if stems:
        ax.vlines(times, 0, values.real, color=colour, linewidth=1)
    if values.dtype.kind == "c":
        ax.plot(times, values.imag, "s" if stems else "--", color=colour, markersize=4, mfc="none")
        if stems:
            ax.vlines(times, 0, values.imag, color=colour, linewidth=1, linestyle="--")
    return line


def _spanning(*limits: tuple[float, float]) -> tuple[float, float]:
    return float(np.min(limits)), float(np.max(limits))


def _frame(ax: Axes) -> None:
    ax.grid(visible=True, alpha=0.4)
    if ax.get_xscale() == "log":
        ax.grid(visible=True, which="minor", axis="x", alpha=0.15)
    for spine in ax.spines.values():
        spine.set_zorder(1)  # A notch at 50 Hz of 24 kHz lies on the frame, which must not hide it.


def draw_roots(
    maps: list[tuple[Array, Array]],
    texts: list[str] | None = None,
    ax: Axes | None = None,
    legend: bool = False,
) -> Figure:
    """Draw each filter's zeros and poles, with the count beside a multiple one."""
    ax = ax or _canvas.new_figure(4.5).add_subplot()
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    ax.plot(circle.real, circle.imag, **_canvas.guide())
    handles = []
    for zeros, poles in maps:
        [crosses] = ax.plot(poles.real, poles.imag, "x")
        ax.plot(zeros.real, zeros.imag, "o", color=crosses.get_color(), markerfacecolor="none")
        for roots in (zeros, poles):
            for root, count in zip(*np.unique(roots.round(6), return_counts=True), strict=True):
                if count > 1:
                    place = root.real, root.imag
                    label = ax.annotate(str(count), place, (5, 5), textcoords="offset points")
                    label.set_color(crosses.get_color())
        handles.append(crosses)
    ax.set(xlabel="Real part", ylabel="Imaginary part", title="Poles (x) and zeros (o)")
    ax.set_aspect("equal", adjustable="datalim")
    _frame(ax)
    return _canvas.finished(ax, handles, texts, legend)
