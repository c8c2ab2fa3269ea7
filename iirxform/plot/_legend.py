"""Show or change a legend, given the arguments of MATLAB's legend function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .._interface import arguments
from .._interface.frequencies import as_positive
from . import _labels, _layout, _matplotlib

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

#: Matplotlib's name for each of MATLAB's locations inside the axes.
_INSIDE_LOCATIONS = {
    "best": "best",
    "north": "upper center",
    "south": "lower center",
    "east": "center right",
    "west": "center left",
    "northeast": "upper right",
    "northwest": "upper left",
    "southeast": "lower right",
    "southwest": "lower left",
}
#: For each location outside the axes: a corner or side of the legend, and the point of the axes
#: that it touches.
_OUTSIDE_LOCATIONS = {
    "best": ("upper left", (1, 1)),
    "north": ("lower center", (0.5, 1)),
    "south": ("upper center", (0.5, 0)),
    "east": ("center left", (1, 0.5)),
    "west": ("center right", (0, 0.5)),
    "northeast": ("upper left", (1, 1)),
    "northwest": ("upper right", (0, 1)),
    "southeast": ("lower left", (1, 0)),
    "southwest": ("lower right", (0, 0)),
}
#: The words that each property accepts. If any other word follows "Box", both words are labels.
_PROPERTIES = {
    "box": ("on", "off"),
    "fontsize": (),
    "interpreter": ("latex", "tex", "none"),
    "numcolumns": (),
    "orientation": ("horizontal", "vertical"),
}
_COMMANDS = "off", "hide", "on", "show", "boxoff", "boxon"


def apply_legend_arguments(args: Sequence[Any]) -> Figure:
    """Implement `iirxform.matlab.legend`, whose docstring describes the arguments."""
    remaining = list(args)
    handle = None
    if remaining and not isinstance(remaining[0], str | list | tuple):
        handle = remaining.pop(0)
    ax = _find_axes(handle)

    properties = {}
    while len(remaining) > 1 and _is_property(remaining[-2], remaining[-1]):
        value, name = remaining.pop(), remaining.pop()
        properties[name.lower()] = value
    if len(remaining) == 1 and isinstance(remaining[0], str) and remaining[0].lower() in _COMMANDS:
        command = remaining.pop().lower()
        if command in ("off", "hide"):
            _labels.hide_legend(ax)
            return _matplotlib.figure_to_return(ax)
        if command.startswith("box"):
            properties["box"] = command.removeprefix("box")

    lines = _labels.legend_lines(ax)
    style = _legend_style(ax, properties)
    names = _labels.as_labels(remaining[0] if len(remaining) == 1 else remaining)
    if len(names) > len(lines):
        raise ValueError(
            f"the number of names must be at most {len(lines)}, which is the number of filters "
            f"and lines in the plot; got {names}."
        )
    if style.pop("horizontal", False):
        style["ncols"] = len(names or lines)
    if names:
        _set_labels(lines, names)
        _labels.show_legend(ax, lines[: len(names)], **style)
    else:
        _labels.show_legend(ax, **style)
    return _matplotlib.figure_to_return(ax)


def _is_property(name: object, value: object) -> bool:
    """Return whether two arguments are a property and its value, and not two labels."""
    key = name.lower() if isinstance(name, str) else ""
    if key in _PROPERTIES and isinstance(value, str):
        return value.lower() in _PROPERTIES[key]
    return key in _PROPERTIES or key == "location"


def _set_labels(lines: list[Line2D], names: list[str]) -> None:
    """Label the first lines, and leave the others out of the legend, as MATLAB does."""
    for k, line in enumerate(lines):
        line.set_label(names[k] if k < len(names) else _labels.NO_LEGEND)


def _legend_style(ax: Axes, properties: dict[str, Any]) -> dict[str, Any]:
    """Convert MATLAB's properties to Matplotlib's keywords, and to the extra key "horizontal"."""
    style: dict[str, Any] = {}
    if "location" in properties:
        choices = (*_INSIDE_LOCATIONS, *(f"{name}outside" for name in _OUTSIDE_LOCATIONS))
        location = arguments.as_choice("Location", properties["location"], choices)
        if location in _INSIDE_LOCATIONS:
            style = {"loc": _INSIDE_LOCATIONS[location], "bbox_to_anchor": None}
        else:
            style = _place_outside(ax, location.removesuffix("outside"))
    if "fontsize" in properties:
        size = arguments.as_scalar("FontSize", properties["fontsize"])
        [style["fontsize"]] = as_positive("FontSize", size)
    if "numcolumns" in properties:
        style["ncols"] = arguments.as_positive_int("NumColumns", properties["numcolumns"])
    if "box" in properties:
        box = arguments.as_choice("Box", properties["box"], _PROPERTIES["box"])
        style["frameon"] = box == "on"
    if "orientation" in properties:
        choices = _PROPERTIES["orientation"]
        orientation = arguments.as_choice("Orientation", properties["orientation"], choices)
        style["horizontal"] = orientation == "horizontal"
    return style


def _place_outside(ax: Axes, side: str) -> dict[str, Any]:
    """Make room for a legend outside the axes, and return the keywords that put it there."""
    from matplotlib.transforms import offset_copy

    _layout.use_tight_layout(ax)
    # These offsets, in points, keep the legend clear of the axis labels and the title.
    right, up = 0, 0
    if side.endswith("west"):
        right = -50
    elif side == "south":
        up = -35
    elif side == "north" and ax.get_title():
        up = 20
    transform = offset_copy(ax.transAxes, _matplotlib.root_figure(ax), right, up, units="points")
    loc, anchor = _OUTSIDE_LOCATIONS[side]
    return {"loc": loc, "bbox_to_anchor": anchor, "bbox_transform": transform}


def _find_axes(handle: object) -> Axes:
    """Return the axes for the legend, given an Axes, a Figure, or None for the current figure."""
    pyplot = _matplotlib.import_pyplot()
    if handle is None and pyplot.get_fignums():
        handle = pyplot.gcf()
    candidates: list[Axes] = []
    if isinstance(handle, pyplot.Axes):
        candidates = [handle]
    elif isinstance(handle, pyplot.Figure) and handle.axes:
        # Prefer the current axes, then axes that show filters, and then any others.
        with_filters = [ax for ax in handle.axes if _labels.filter_lines(ax)]
        candidates = [handle.gca(), *with_filters, *handle.axes]
    for ax in candidates:
        if _labels.legend_lines(ax):
            return ax
    message = (
        "the first argument must be a Figure or an Axes with a plot in it; got "
        f"{arguments.format_value(handle)}."
    )
    if handle is None or isinstance(handle, pyplot.Figure | pyplot.Axes):
        raise ValueError(message)
    raise TypeError(message)
