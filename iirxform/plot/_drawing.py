"""Draw an analysis of filters. All is computed first, so that a refusal opens no figure."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._interface.types import Array
from . import _canvas
from ._curves import Curve
from ._panels import Panel, frequency_panels
from ._view import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D


def draw(curves: list[Curve], view: View, labels: object = None, ax: object = None) -> Figure:
    """Draw the filters, and name them in a legend."""
    texts = None if labels is None else _canvas.names("labels", labels, len(curves))
    axes = _canvas.given_axes(ax)
    if view.analysis == "polezero":
        maps = [curve.pole_zero_map() for curve in curves]
        axes = axes or _canvas.new_figure(4.5).add_subplot()
        lines = _draw_roots(axes, maps)
    else:
        [panel] = frequency_panels(curves, view)
        axes = axes or _canvas.new_figure(4.5).add_subplot()
        lines = _draw_panel(axes, panel)
    _canvas.enter(axes, lines, texts)
    _canvas.show_legend(axes, _canvas.filters_on(axes))
    return _canvas.returned(axes)


def _draw_panel(ax: Axes, panel: Panel) -> list[Line2D]:
    """Add the traces, and widen the limits to keep what is there already."""
    xlim, ylim = panel.xlim, panel.ylim
    if ax.has_data():
        xlim, ylim = _spanning(xlim, ax.get_xlim()), _spanning(ylim, ax.get_ylim())
    lines = [ax.plot(*trace)[0] for trace in panel.traces]
    ax.set(xlim=xlim, ylim=ylim, xlabel=panel.xlabel, ylabel=panel.ylabel)
    _frame(ax)
    return lines


def _spanning(*limits: tuple[float, float]) -> tuple[float, float]:
    return float(np.min(limits)), float(np.max(limits))


def _frame(ax: Axes) -> None:
    ax.grid(visible=True, alpha=0.4)
    for spine in ax.spines.values():
        spine.set_zorder(1)  # A notch at 50 Hz of 24 kHz lies on the frame, which must not hide it.


def _draw_roots(ax: Axes, maps: list[tuple[Array, Array]]) -> list[Line2D]:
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
    return handles
