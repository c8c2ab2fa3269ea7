"""Legends, with MATLAB's arguments."""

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

_INSIDE = {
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
#: The legend's own corner or side, and the point of the axes that it touches.
_OUTSIDE = {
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
#: With the words that each takes, since "Box" followed by any other is a filter's name.
_PROPERTIES = {
    "box": ("on", "off"),
    "fontsize": (),
    "interpreter": ("latex", "tex", "none"),
    "numcolumns": (),
    "orientation": ("horizontal", "vertical"),
}
_COMMANDS = "off", "hide", "on", "show", "boxoff", "boxon"


def from_arguments(args: Sequence[Any]) -> Figure:
    """Do the work of `iirxform.matlab.legend`."""
    texts, given = list(args), {}
    ax = _target(None if not texts or isinstance(texts[0], str | list | tuple) else texts.pop(0))
    while len(texts) > 1 and _is_property(*texts[-2:]):
        given[texts[-2].lower()] = texts[-1]
        del texts[-2:]
    if len(texts) == 1 and isinstance(texts[0], str) and texts[0].lower() in _COMMANDS:
        command = texts.pop().lower()
        if command in ("off", "hide"):
            _labels.hide_legend(ax)
            return _matplotlib.returned(ax)
        if command.startswith("box"):
            given["box"] = command.removeprefix("box")
    lines, style = _labels.nameable(ax), _style(ax, given)
    names = _labels.texts(texts[0] if len(texts) == 1 else texts)
    if len(names) > len(lines):
        raise ValueError(
            f"the names must be at most the {len(lines)} filters and lines; got {names}."
        )
    if names:
        _rename(lines, names)
    if style.pop("horizontal", False):
        style["ncols"] = len(names or lines)
    _labels.show_legend(ax, lines[: len(names)] if names else None, **style)
    return _matplotlib.returned(ax)


def _is_property(name: object, value: object) -> bool:
    key = name.lower() if isinstance(name, str) else ""
    if key in _PROPERTIES and isinstance(value, str):
        return value.lower() in _PROPERTIES[key]
    return key in (*_PROPERTIES, "location")


def _rename(lines: list[Line2D], names: list[str]) -> None:
    """Those beyond the names are left out, as in MATLAB."""
    for k, line in enumerate(lines):
        line.set_label(names[k] if k < len(names) else _labels.UNNAMED)


def _style(ax: Axes, given: dict[str, Any]) -> dict[str, Any]:
    style: dict[str, Any] = {}
    if "location" in given:
        known = (*_INSIDE, *(f"{name}outside" for name in _OUTSIDE))
        name = arguments.as_choice("Location", given["location"], known)
        style = (
            {"loc": _INSIDE[name], "bbox_to_anchor": None}
            if name in _INSIDE
            else _outside(ax, name)
        )
    if "fontsize" in given:
        [style["fontsize"]] = as_positive(
            "FontSize", arguments.as_scalar("FontSize", given["fontsize"])
        )
    if "numcolumns" in given:
        style["ncols"] = arguments.as_positive_int("NumColumns", given["numcolumns"])
    if "box" in given:
        style["frameon"] = arguments.as_choice("Box", given["box"], _PROPERTIES["box"]) == "on"
    if "orientation" in given:
        way = arguments.as_choice("Orientation", given["orientation"], _PROPERTIES["orientation"])
        style["horizontal"] = way == "horizontal"
    return style


def _outside(ax: Axes, name: str) -> dict[str, Any]:
    """Place it clear of the labels and the title, and have the figure make room."""
    from matplotlib.transforms import offset_copy

    loc, (x, y) = _OUTSIDE[name.removesuffix("outside")]
    _layout.make_room(ax)
    right = -50 * (x == 0)  # In points.
    up = (20 * bool(ax.get_title()) if y else -35) * (x == 0.5)
    beside = offset_copy(ax.transAxes, _matplotlib.figure_of(ax), right, up, units="points")
    return {"loc": loc, "bbox_to_anchor": (x, y), "bbox_transform": beside}


def _target(handle: object) -> Axes:
    """Give the axes whose legend is meant: the current ones, or else the first with filters."""
    pyplot = _matplotlib.pyplot()
    if handle is None and pyplot.get_fignums():
        handle = pyplot.gcf()
    found: list[Axes] = [handle] if isinstance(handle, pyplot.Axes) else []
    if isinstance(handle, pyplot.Figure) and handle.axes:
        found = [handle.gca(), *sorted(handle.axes, key=lambda ax: not _labels.filters_on(ax))]
    for ax in found:
        if _labels.nameable(ax):
            return ax
    known = handle is None or isinstance(handle, pyplot.Figure | pyplot.Axes)
    raise (ValueError if known else TypeError)(
        f"the first argument must be a Figure or an Axes with a plot in it; got "
        f"{arguments.format_value(handle)}."
    )
