"""The plotting functions that `iirxform.matlab` uses. This module is not public.

Like MATLAB's plots, these use the current axes. If those are not empty, they open a new figure.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._filters.representations import DigitalFilter
from .._interface.types import Array
from . import _drawing, _fvtool, _labels, _layout, _legend, _matplotlib, _panels
from ._responses import FilterResponse
from ._settings import Settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = [
    "as_labels",
    "draw_analog",
    "draw_analysis",
    "draw_filters",
    "draw_phase",
    "draw_roots",
    "legend",
]

as_labels = _labels.as_labels
legend = _legend.apply_legend_arguments


def draw_analysis(
    digital_filter: DigitalFilter, analysis: str, fs: float | None, points: Array | None
) -> Figure:
    """Draw one of fvtool's analyses, at the normalized frequencies or samples `points` if given."""
    settings = Settings(analysis, fs, points=points)
    return _draw_on_free_axes(_panels.digital_panels([FilterResponse(digital_filter)], settings))


def draw_filters(
    filters: list[DigitalFilter],
    analysis: str,
    fs: float | None,
    frequency_range: str,
    labels: list[str] | None,
) -> Figure:
    """Draw filters as fvtool does, which is always in a new figure."""
    settings = Settings(analysis, fs, frequency_range=frequency_range)
    return _fvtool.draw_filters(filters, settings, labels, None)


def draw_analog(w: Array, h: Array) -> Figure:
    """Draw the magnitude and phase of an analog response, on logarithmic axes."""
    return _draw_on_free_axes(_panels.analog_panels(w, h))


def draw_phase(w: Array, phase: Array, fs: float | None) -> Figure:
    """Draw a phase against normalized frequencies, with a gap wherever it is NaN."""
    return _draw_on_free_axes([_panels.phase_panel(w, phase, fs)])


def _draw_on_free_axes(panels: list[_panels.Panel]) -> Figure:
    ax = _layout.current_or_new_axes(len(panels))
    _labels.label_filters(ax, _drawing.draw_panels(ax, panels))
    return _matplotlib.figure_to_return(ax)


def draw_roots(zeros: Array, poles: Array, ax: object) -> Figure:
    """Draw zeros and poles, on the axes `ax` unless that is None."""
    axes = _matplotlib.as_axes(ax) or _layout.current_or_new_axes(1)
    _labels.label_filters(axes, _drawing.draw_roots(axes, [(zeros, poles)]))
    return _matplotlib.figure_to_return(axes)
