"""Create figures, and choose or split the axes that a plot is drawn on."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary, ref

from ._matplotlib import import_pyplot, root_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


#: For the axes that show a magnitude, the axes that show the phase.
_PHASE_AXES: WeakKeyDictionary[Axes, ref[Axes]] = WeakKeyDictionary()

_FIGURE_WIDTH = 7.5  # In inches.
_FIGURE_HEIGHTS = {1: 4.5, 2: 6}  # In inches, for each number of panels.


def new_figure(height: float, **options: Any) -> Figure:
    """Open a figure. Check all arguments first, so that an error leaves no empty figure open."""
    size = _FIGURE_WIDTH, height
    figure: Figure = import_pyplot().figure(figsize=size, layout="constrained", **options)
    return figure


def new_axes(panel_count: int, **options: Any) -> Axes:
    """Open a figure with one or two panels, and return its top axes."""
    ax = new_figure(_FIGURE_HEIGHTS[panel_count], **options).add_subplot()
    split_axes(ax, panel_count)
    return ax


def current_or_new_axes(panel_count: int) -> Axes:
    """Return the current axes if they are empty, and otherwise the axes of a new figure."""
    pyplot = import_pyplot()
    if not pyplot.get_fignums():
        return new_axes(panel_count)
    figure = pyplot.gcf()
    if not figure.axes and (figure.images or figure.subfigs):
        return new_axes(panel_count)
    ax: Axes = figure.gca()
    if not _is_free(ax, panel_count):
        return new_axes(panel_count)
    use_tight_layout(ax)
    split_axes(ax, panel_count)
    return ax


def _is_free(ax: Axes, panel_count: int) -> bool:
    """Return whether these axes can show the panels without covering another plot."""
    if ax.name != "rectilinear" or not ax.axison:
        return False
    if panel_count > 1 and ax.get_subplotspec() is None:
        return False
    overlapping = [other for other in ax.figure.axes if other.bbox.fully_overlaps(ax.bbox)]
    return not any(other.has_data() or other.texts or other.tables for other in overlapping)


def split_axes(ax: Axes, panel_count: int) -> None:
    """Use the lower half of `ax` for a second panel, if there is one. `ax` stays current."""
    cell = ax.get_subplotspec()
    if panel_count == 1 or cell is None:
        return
    figure = ax.figure
    if cell.get_gridspec().get_geometry() == (1, 1):
        halves = figure.add_gridspec(2, 1)  # A later subplot(2, 1, k) then finds these axes.
    else:
        halves = cell.subgridspec(2, 1)  # type: ignore[assignment]
    ax.set_subplotspec(halves[0])
    _PHASE_AXES[ax] = ref(figure.add_subplot(halves[1], sharex=ax))
    figure.sca(ax)


def clear_axes(ax: Axes) -> None:
    """Empty the top axes of fvtool's figure, remove the phase panel, and fill the figure again."""
    if (other := _existing_phase_axes(ax)) is not None:
        other.remove()
    _PHASE_AXES.pop(ax, None)
    ax.clear()
    ax.set_subplotspec(ax.figure.add_gridspec(1, 1)[0])
    ax.set_aspect("auto", adjustable="box")
    ax.tick_params(labelbottom=True)


def phase_axes(ax: Axes) -> Axes:
    """Return the axes for the phase that goes with `ax`. If there are none, add a second y-axis."""
    other = _existing_phase_axes(ax)
    if other is None:
        other = ax.twinx()
        _PHASE_AXES[ax] = ref(other)
    return other


def _existing_phase_axes(ax: Axes) -> Axes | None:
    """Return the phase axes of `ax`, or None if there are none or the user has removed them."""
    if ax not in _PHASE_AXES:
        return None
    other = _PHASE_AXES[ax]()
    return other if other in ax.figure.axes else None


def use_tight_layout(ax: Axes) -> None:
    """Keep labels from overlapping, as MATLAB's subplot does, unless the user has set a layout."""
    figure = root_figure(ax)
    defaults = import_pyplot().rcParams
    has_default_margins = all(
        defaults.get(f"figure.subplot.{name}", value) == value
        for name, value in vars(figure.subplotpars).items()
    )
    has_only_subplots = all(other.get_subplotspec() for other in figure.axes)
    if has_default_margins and has_only_subplots and not figure.get_layout_engine():
        figure.set_layout_engine("tight")
