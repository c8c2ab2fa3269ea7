"""Create figures, and choose or split the axes that a plot is drawn on."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary, ref

from ._matplotlib import figure_of, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_PARTNERS: WeakKeyDictionary[Axes, ref[Axes]] = WeakKeyDictionary()
_HEIGHTS = {1: 4.5, 2: 6}  # Inches, by the number of panels.


def new_figure(height: float, **options: Any) -> Figure:
    """Open a figure. Call it once nothing more can be refused."""
    figure: Figure = pyplot().figure(figsize=(7.5, height), layout="constrained", **options)
    return figure


def new_axes(panels: int, **options: Any) -> Axes:
    """Give the top axes of a new figure."""
    return divided(new_figure(_HEIGHTS[panels], **options).add_subplot(), panels)


def empty_axes(panels: int) -> Axes:
    """Give the current axes if nothing would be drawn over there, and else new ones."""
    if not pyplot().get_fignums():
        return new_axes(panels)
    figure = pyplot().gcf()
    if not figure.axes and (figure.images or figure.subfigs):
        return new_axes(panels)
    ax: Axes = figure.gca()
    beneath = (other for other in figure.axes if other.bbox.fully_overlaps(ax.bbox))
    plain = ax.name == "rectilinear" and ax.axison and (panels == 1 or ax.get_subplotspec())
    if not plain or any(other.has_data() or other.texts or other.tables for other in beneath):
        return new_axes(panels)
    make_room(ax)
    return divided(ax, panels)


def divided(ax: Axes, panels: int) -> Axes:
    """Put a second panel in the lower half of these axes if one is needed. They stay current."""
    cell, figure = ax.get_subplotspec(), ax.figure
    if panels > 1 and cell:
        whole = cell.get_gridspec().get_geometry() == (1, 1)  # Then subplot(2, 1, k) finds them.
        halves = figure.add_gridspec(2, 1) if whole else cell.subgridspec(2, 1)
        ax.set_subplotspec(halves[0])
        partner(ax, figure.add_subplot(halves[1], sharex=ax))
        figure.sca(ax)
    return ax


def cleared(ax: Axes) -> None:
    """Make fvtool's top axes empty again, and its only ones."""
    if ax in _PARTNERS and (other := _PARTNERS.pop(ax)()) in ax.figure.axes and other:
        other.remove()
    ax.clear()
    ax.set_subplotspec(ax.figure.add_gridspec(1, 1)[0])
    ax.set_aspect("auto", adjustable="box")
    ax.tick_params(labelbottom=True)


def partner(ax: Axes, new: Axes | None = None) -> Axes:
    """Give the axes that hold the phase beside these: new ones, the last ones, or a twin."""
    found = new or (_PARTNERS[ax]() if ax in _PARTNERS else None)
    if found is None or found not in ax.figure.axes:
        found = ax.twinx()
    _PARTNERS[ax] = ref(found)
    return found


def make_room(ax: Axes) -> None:
    """Keep labels apart, as MATLAB's subplot does, unless the user has laid the figure out."""
    figure, settings = figure_of(ax), pyplot().rcParams
    margins = vars(figure.subplotpars).items()
    untouched = all(settings.get(f"figure.subplot.{key}", value) == value for key, value in margins)
    if (
        untouched
        and not figure.get_layout_engine()
        and all(a.get_subplotspec() for a in figure.axes)
    ):
        figure.set_layout_engine("tight")
