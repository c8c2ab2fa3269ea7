"""Draw the filters of a call to fvtool, in a new figure or on the caller's axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _labels, _layout, _matplotlib
from ._drawing import decorate, prepare_drawing
from ._responses import Curve
from ._settings import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_filters(curves: list[Curve], view: View, labels: object, ax: object) -> Figure:
    """Draw the filters with these labels, and return the figure."""
    names = None if labels is None else _labels.texts(labels)
    if names is not None and len(names) != len(curves):
        raise ValueError(f"labels must name each of the {len(curves)} filters; got {names}.")
    axes = _matplotlib.given_axes(ax)
    panel_count, draw = prepare_drawing(curves, view)
    if axes is None:
        _matplotlib.pyplot()  # Give the install hint before _figure imports Matplotlib.
        from ._figure import FilterFigure

        axes = _layout.new_axes(panel_count, FigureClass=FilterFigure)
        _matplotlib.figure_of(axes).view = view
    figure = _labels.finished(axes, draw(axes), names, curves)
    decorate(axes, view)
    return figure
