"""Draw an analysis of filters. All is computed first, so that a refusal opens no figure."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from .._interface.types import Array
from . import _labels, _layout, _matplotlib
from ._panels import Panel, panels
from ._responses import Curve
from ._settings import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D


_MOST_STEMS = 150  # More samples than this are drawn as a line.
_ROOTS = "Poles (x) and zeros (o)"


def redraw(ax: Axes, view: View) -> None:
    """Draw fvtool's filters again in another view, under the same names and title."""
    drawn = {line: curve for line, curve in _labels.filters_on(ax).items() if curve}
    curves, title = list(drawn.values()), ax.get_title()
    if not curves:
        raise ValueError("the figure must still hold fvtool's filters, to redraw them; got none.")
    count, paint = prepare_drawing(curves, view)
    _layout.cleared(ax)
    ax.set_title("" if title == _ROOTS else title)
    lines = paint(_layout.divided(ax, count))
    _labels.finished(ax, lines, [str(line.get_label()) for line in drawn], curves)


def prepare_drawing(curves: list[Curve], view: View) -> tuple[int, Callable[[Axes], list[Line2D]]]:
    """Give the number of panels, and a function that draws them."""
    if view.analysis == "polezero":
        return 1, partial(draw_roots, maps=[curve.pole_zero_map() for curve in curves])
    found = panels(curves, view.drawn())
    return len(found), partial(draw_panels, found=found)


def decorate(ax: Axes, view: View, old: View | None = None) -> None:
    """Apply the properties that change no curve. The legend stays if its property does."""
    figure = _matplotlib.figure_of(ax)
    if view.color is not None:
        figure.set_facecolor(view.color)
    if view.name is not None and figure.canvas.manager:
        figure.canvas.manager.set_window_title(view.name)
    if view.grid != (old.grid if old else "on"):
        for panel in figure.axes if hasattr(figure, "view") else [ax]:
            _frame(panel) if view.grid == "on" else panel.grid(visible=False, which="both")
    if not old or view.legend != old.legend:
        _labels.show_legend(ax) if view.legend == "on" else _labels.hide_legend(ax)


def draw_panels(ax: Axes, found: list[Panel]) -> list[Line2D]:
    """Draw one panel there, and any second beside it. Give a line for each filter."""
    lines = _draw_panel(ax, found[0])
    for panel in found[1:]:
        _draw_beside(ax, panel, lines)
    return lines


def _draw_beside(ax: Axes, panel: Panel, lines: list[Line2D]) -> None:
    """Draw the phase below the magnitude, or dashed on a second scale if ax is the caller's."""
    other = _layout.partner(ax)
    is_beneath = other.get_subplotspec() != ax.get_subplotspec()
    phases = _draw_panel(other, panel)
    _labels.helpers(phases)
    for line, first in zip(phases, lines, strict=True):
        line.set(color=first.get_color(), linestyle="-" if is_beneath else "--")
    if is_beneath:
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
    if panel.log_y:
        ax.set_yscale("log")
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
        style = "s" if stems else "--"
        _labels.helpers(ax.plot(times, values.imag, style, color=colour, markersize=4, mfc="none"))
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


def draw_roots(ax: Axes, maps: list[tuple[Array, Array]]) -> list[Line2D]:
    """Draw each filter's zeros and poles, with the count beside a multiple one."""
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    _labels.helpers(ax.plot(circle.real, circle.imag, **_matplotlib.guide()))
    handles = []
    for zeros, poles in maps:
        [crosses] = ax.plot(poles.real, poles.imag, "x")
        _labels.helpers(ax.plot(zeros.real, zeros.imag, "o", color=crosses.get_color(), mfc="none"))
        for roots in (zeros, poles):
            for root, count in zip(*np.unique(roots.round(6), return_counts=True), strict=True):
                if count > 1:
                    place = root.real, root.imag
                    label = ax.annotate(str(count), place, (5, 5), textcoords="offset points")
                    label.set_color(crosses.get_color())
        handles.append(crosses)
    ax.set(xlabel="Real part", ylabel="Imaginary part", title=ax.get_title() or _ROOTS)
    ax.set_aspect("equal", adjustable="datalim")
    _frame(ax)
    return handles
