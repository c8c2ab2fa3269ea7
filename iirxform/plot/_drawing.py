"""Draw panels and pole-zero plots on axes that already exist."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from .._interface.types import Array
from . import _labels, _layout, _matplotlib
from ._panels import Panel, Trace, digital_panels
from ._responses import FilterResponse
from ._settings import Settings

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D


_MAX_STEMS = 150  # A sequence with more samples is drawn as a line.
_POLE_ZERO_TITLE = "Poles (x) and zeros (o)"


def prepare_drawing(
    responses: list[FilterResponse], settings: Settings
) -> tuple[int, Callable[[Axes], list[Line2D]]]:
    """Compute an analysis, and return its number of panels and a function that draws it.

    Computing comes first so that an error neither opens a figure nor clears one.
    """
    if settings.analysis == "polezero":
        maps = [response.filter.pole_zero_map() for response in responses]
        return 1, partial(draw_roots, maps=maps)
    panels = digital_panels(responses, settings.for_curves())
    return len(panels), partial(draw_panels, panels=panels)


def redraw(ax: Axes, settings: Settings) -> None:
    """Draw fvtool's filters again with other settings, and keep their labels and the title."""
    labels, responses = [], []
    for line, response in _labels.filter_lines(ax).items():
        if response is not None:
            labels.append(str(line.get_label()))
            responses.append(response)
    if not responses:
        raise ValueError(
            "the figure must still contain the filters that fvtool drew, so that they can be "
            "redrawn; got a figure without them. Call fvtool again."
        )
    panel_count, draw = prepare_drawing(responses, settings)
    title = ax.get_title()
    _layout.clear_axes(ax)
    ax.set_title("" if title == _POLE_ZERO_TITLE else title)
    _layout.split_axes(ax, panel_count)
    _labels.label_filters(ax, draw(ax), labels, responses)


def apply_appearance(ax: Axes, settings: Settings, previous: Settings | None = None) -> None:
    """Apply the settings that do not affect the curves.

    If `previous` is given, the grid and the legend are changed only if their settings have changed.
    """
    figure = _matplotlib.root_figure(ax)
    if settings.color is not None:
        figure.set_facecolor(settings.color)
    if settings.name is not None and figure.canvas.manager:
        figure.canvas.manager.set_window_title(settings.name)

    previous_grid = "on" if previous is None else previous.grid
    if settings.grid != previous_grid:
        # In a figure that the caller made, the other axes are not ours to change.
        is_fvtool_figure = hasattr(figure, "fvtool_settings")
        all_axes = figure.axes if is_fvtool_figure else [ax]
        for axes in all_axes:
            if settings.grid == "on":
                _draw_grid(axes)
            else:
                axes.grid(visible=False, which="both")

    if previous is None or settings.legend != previous.legend:
        if settings.legend == "on":
            _labels.show_legend(ax)
        else:
            _labels.hide_legend(ax)


def draw_panels(ax: Axes, panels: list[Panel]) -> list[Line2D]:
    """Draw the first panel on `ax` and any phase panel with it. Return a line for each filter."""
    lines = _draw_panel(ax, panels[0])
    if len(panels) > 1:
        _draw_phase_panel(ax, panels[1], lines)
    return lines


def _draw_phase_panel(ax: Axes, panel: Panel, magnitude_lines: list[Line2D]) -> None:
    """Draw the phase below the magnitude, or dashed on a second y-axis if `ax` is the caller's."""
    phase_ax = _layout.phase_axes(ax)
    is_below = phase_ax.get_subplotspec() != ax.get_subplotspec()
    phase_lines = _draw_panel(phase_ax, panel)
    _labels.exclude_from_legend(phase_lines)
    for line, magnitude_line in zip(phase_lines, magnitude_lines, strict=True):
        line.set(color=magnitude_line.get_color(), linestyle="-" if is_below else "--")
    if is_below:
        ax.set_xlabel("")
        ax.tick_params(labelbottom=False)
    else:
        phase_ax.grid(visible=False, which="both")
        phase_ax.set_ylabel(f"{panel.ylabel}, dashed")


def _draw_panel(ax: Axes, panel: Panel) -> list[Line2D]:
    """Draw the traces, with limits that also include what is on the axes already."""
    xlim, ylim = panel.xlim, panel.ylim
    if ax.has_data():
        xlim = _merge_limits(xlim, ax.get_xlim())
        ylim = _merge_limits(ylim, ax.get_ylim())
    if panel.log_start and panel.xlim[0] < 0:
        ax.set_xscale("symlog", linthresh=panel.log_start * 10)
    elif panel.log_start:
        ax.set_xscale("log")
    if panel.log_y:
        ax.set_yscale("log")
    if ax.get_xscale() == "log" and xlim[0] <= 0:
        xlim = panel.log_start or ax.get_xlim()[0], xlim[1]
    colored = zip(panel.traces, _matplotlib.line_colors(len(panel.traces)), strict=True)
    if panel.is_sequence:
        lines = [_draw_sequence(ax, trace, color) for trace, color in colored]
    else:
        lines = [ax.plot(trace.x, trace.y, color=color)[0] for trace, color in colored]
    ax.set(xlim=xlim, ylim=ylim, xlabel=panel.xlabel, ylabel=panel.ylabel)
    if any(np.iscomplexobj(trace.y) for trace in panel.traces):
        ax.set_ylabel(f"{panel.ylabel} (imaginary part dashed)")
    _draw_grid(ax)
    return lines


def _draw_sequence(ax: Axes, trace: Trace, color: Any) -> Line2D:
    """Draw samples as stems, or as a line if there are many. An imaginary part is dashed."""
    times, values = trace
    use_stems = len(times) <= _MAX_STEMS
    [line] = ax.plot(times, values.real, "o" if use_stems else "-", color=color, markersize=4)
    color = line.get_color()
    if use_stems:
        ax.vlines(times, 0, values.real, color=color, linewidth=1)
    if np.iscomplexobj(values):
        style = "s" if use_stems else "--"
        imaginary = ax.plot(times, values.imag, style, color=color, markersize=4, mfc="none")
        _labels.exclude_from_legend(imaginary)
        if use_stems:
            ax.vlines(times, 0, values.imag, color=color, linewidth=1, linestyle="--")
    return line


def _merge_limits(*limits: tuple[float, float]) -> tuple[float, float]:
    return float(np.min(limits)), float(np.max(limits))


def _draw_grid(ax: Axes) -> None:
    ax.grid(visible=True, alpha=0.4)
    if ax.get_xscale() == "log":
        ax.grid(visible=True, which="minor", axis="x", alpha=0.15)
    # Put the frame behind the traces. It would hide a 50 Hz notch on an axis that goes to 24 kHz.
    for spine in ax.spines.values():
        spine.set_zorder(1)


def draw_roots(ax: Axes, maps: list[tuple[Array, Array]]) -> list[Line2D]:
    """Draw the zeros and poles of each filter, and the unit circle. Return the lines of poles."""
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    circle_lines = ax.plot(circle.real, circle.imag, **_matplotlib.guide_line_style())
    _labels.exclude_from_legend(circle_lines)
    pole_lines = []
    for (zeros, poles), chosen in zip(maps, _matplotlib.line_colors(len(maps)), strict=True):
        [pole_line] = ax.plot(poles.real, poles.imag, "x", color=chosen)
        color = pole_line.get_color()
        zero_lines = ax.plot(zeros.real, zeros.imag, "o", color=color, mfc="none")
        _labels.exclude_from_legend(zero_lines)
        _annotate_multiple_roots(ax, zeros, color)
        _annotate_multiple_roots(ax, poles, color)
        pole_lines.append(pole_line)
    ax.set(xlabel="Real part", ylabel="Imaginary part", title=ax.get_title() or _POLE_ZERO_TITLE)
    ax.set_aspect("equal", adjustable="datalim")
    _draw_grid(ax)
    return pole_lines


def _annotate_multiple_roots(ax: Axes, roots: Array, color: Any) -> None:
    """Write the multiplicity beside each root that occurs more than once."""
    distinct_roots, counts = np.unique(roots.round(6), return_counts=True)
    for root, count in zip(distinct_roots, counts, strict=True):
        if count > 1:
            position = root.real, root.imag
            ax.annotate(str(count), position, (5, 5), textcoords="offset points", color=color)
