"""Figures, axes and legends, whatever is drawn on them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary, WeakSet, ref

from .._interface import arguments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

    from ._curves import Curve

#: The label of a line that a legend leaves out.
UNNAMED = "_nolegend_"

#: The lines that stand for filters in a legend, with the filter if fvtool can draw it again.
_FILTERS: WeakKeyDictionary[Line2D, Curve | None] = WeakKeyDictionary()
#: Our other lines: the unit circle, zeros, imaginary parts and phases.
_HELPERS: WeakSet[Line2D] = WeakSet()
_PARTNERS: WeakKeyDictionary[Axes, ref[Axes]] = WeakKeyDictionary()
_LEGEND_STYLES: WeakKeyDictionary[Axes, dict[str, Any]] = WeakKeyDictionary()
_HEIGHTS = {1: 4.5, 2: 6}  # Inches, by the number of panels.


def pyplot() -> Any:
    """Import pyplot, or say how to get it."""
    try:
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError(
            "plots need Matplotlib, which is not installed. In the folder of iirxform's source, "
            'run: pip install ".[plot]". From any other folder, run: pip install matplotlib'
        ) from error
    return matplotlib.pyplot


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


def figure_of(ax: Axes) -> Any:
    """Give the whole figure, though the axes may be in a part of it."""
    return ax.figure.figure


def color(name: str, value: Any) -> Any:
    """Check a colour."""
    pyplot()
    from matplotlib.colors import is_color_like

    if not is_color_like(value):
        raise ValueError(f"{name} must be a colour; got {arguments.format_value(value)}.")
    return value


def given_axes(ax: object) -> Axes | None:
    """Check the caller's ax."""
    if not (ax is None or isinstance(ax, pyplot().Axes)):
        raise TypeError(f"ax must be a Matplotlib Axes; got {arguments.format_value(ax)}.")
    return ax


def returned(ax: Axes) -> Figure:
    """Give the whole figure, such that a notebook shows it once.

    A notebook shows a cell's last value, and then every open figure. So a figure that is
    shown as a value closes itself, as it would have at the cell's end.
    """
    figure = figure_of(ax)
    if pyplot().get_backend().endswith("inline"):
        figure._repr_mimebundle_ = partial(_close, figure)
    return figure  # type: ignore[no-any-return]


def _close(figure: Figure, **formats: object) -> None:
    pyplot().close(figure)


def guide() -> dict[str, Any]:
    """Give the look of a guide line, in the colour of the style's text."""
    colour = pyplot().rcParams["text.color"]
    return {"color": colour, "alpha": 0.7, "linestyle": ":", "linewidth": 1}


def frequency_label(name: str, fs: float | None) -> str:
    """Name an axis of frequencies."""
    return f"{name} ({'1 = Nyquist' if fs is None else 'Hz'})"


def texts(labels: object) -> list[str]:
    """Give one name or several as a list."""
    several = isinstance(labels, Iterable) and not isinstance(labels, str)
    return [str(label) for label in (labels if several else [labels])]  # type: ignore[attr-defined]


def filters_on(ax: Axes) -> dict[Line2D, Curve | None]:
    """Give a line for each filter drawn there so far."""
    return {line: _FILTERS[line] for line in ax.lines if line in _FILTERS}


def nameable(ax: Axes) -> list[Line2D]:
    """Give the lines that a legend's names go to: one for each filter, and the user's own."""
    baselines = [getattr(container, "baseline", None) for container in ax.containers]
    return [line for line in ax.lines if line not in _HELPERS and line not in baselines]


def helpers(lines: list[Line2D]) -> None:
    """Keep these lines out of legends."""
    _HELPERS.update(lines)


def finished(
    ax: Axes, lines: list[Line2D], names: list[str] | None = None, curves: list[Curve] | None = None
) -> Figure:
    """Name filters just drawn, by default with their numbers, and give the figure."""
    first = len(filters_on(ax)) + 1
    for k, line in enumerate(lines):
        line.set_label(names[k] if names else f"Filter {first + k}")
        _FILTERS[line] = curves[k] if curves else None
    return returned(ax)


def partner(ax: Axes, new: Axes | None = None) -> Axes:
    """Give the axes that hold the phase beside these: new ones, the last ones, or a twin."""
    found = new or (_PARTNERS[ax]() if ax in _PARTNERS else None)
    if found is None or found not in ax.figure.axes:
        found = ax.twinx()
    _PARTNERS[ax] = ref(found)
    return found


def show_legend(ax: Axes, lines: list[Line2D] | None = None, **style: Any) -> None:
    """List these lines, or the filters, and whatever else has a label. Names are as written."""
    if lines is None:
        lines = [line for line in filters_on(ax) if line.get_label() != UNNAMED]
    style = _LEGEND_STYLES[ax] = _LEGEND_STYLES.get(ax, {}) | style  # It outlasts a redraw.
    handles, labels = ax.get_legend_handles_labels()
    others = {h: label for h, label in zip(handles, labels, strict=True) if h not in lines}
    legend = ax.legend([*lines, *others], [" "] * len(lines) + [*others.values()], **style)
    for text, line in zip(legend.get_texts(), lines, strict=False):
        text.set(text=line.get_label(), parse_math=False)


def hide_legend(ax: Axes) -> None:
    """Remove the legend, if there is one."""
    if legend := ax.get_legend():
        legend.remove()
