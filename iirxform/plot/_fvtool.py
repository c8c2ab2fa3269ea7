"""Draw the filters of a call to fvtool, in a new figure or on the caller's axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._filters.representations import DigitalFilter
from . import _labels, _layout, _matplotlib
from ._drawing import apply_appearance, prepare_drawing
from ._responses import FilterResponse
from ._settings import Settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_filters(
    filters: list[DigitalFilter], settings: Settings, labels: object, ax: object
) -> Figure:
    """Draw the filters with these labels, and return the figure."""
    responses = [FilterResponse(digital_filter) for digital_filter in filters]
    names = None if labels is None else _labels.as_labels(labels)
    if names is not None and len(names) != len(responses):
        raise ValueError(f"labels must name each of the {len(responses)} filters; got {names}.")
    axes = _matplotlib.as_axes(ax)
    panel_count, draw = prepare_drawing(responses, settings)
    if axes is None:
        _matplotlib.import_pyplot()  # Give the install hint before _figure imports Matplotlib.
        from ._figure import FilterFigure

        axes = _layout.new_axes(panel_count, FigureClass=FilterFigure)
        _matplotlib.root_figure(axes).fvtool_settings = settings
    _labels.label_filters(axes, draw(axes), names, responses)
    apply_appearance(axes, settings)
    return _matplotlib.figure_to_return(axes)
