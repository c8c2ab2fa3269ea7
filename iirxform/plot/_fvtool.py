"""Draw the filters of a call to fvtool, in a new figure or on the caller's axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _canvas
from ._curves import Curve
from ._drawing import decorate, prepare_drawing
from ._view import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_filters(curves: list[Curve], view: View, labels: object, ax: object) -> Figure:
    """Draw the filters with these labels, and return the figure."""
    names = None if labels is None else _canvas.texts(labels)
    if names is not None and len(names) != len(curves):
        raise ValueError(f"labels must name each of the {len(curves)} filters; got {names}.")
    axes = _canvas.given_axes(ax)
    panel_count, draw = prepare_drawing(curves, view)
    if axes is None:
        _canvas.pyplot()  # Give the install hint before _figure imports Matplotlib.
        from ._figure import FilterFigure

        axes = _canvas.new_axes(panel_count, FigureClass=FilterFigure)
        _canvas.figure_of(axes).view = view
    figure = _canvas.finished(axes, draw(axes), names, curves)
    decorate(axes, view)
    return figure
