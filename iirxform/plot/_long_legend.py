"""Keep the legend of many filters from covering the curves or leaving the figure."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._interface.types import Array
from ._layout import use_tight_layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

_MAX_INSIDE = 6  # With more entries, the legend moves out of the axes.
_FONT_SIZE = 7.5  # In points.
_MAX_SHARE_OF_WIDTH = 0.5  # The legend gets several columns only if they fit into this share.
# These lengths are in units of the font size.
_SPACING = 0.3
_ROW_HEIGHT = 1.05 + _SPACING
_HANDLE_LENGTH = 1.5
_CHARACTER_WIDTH = 0.6
_COLUMN_MARGINS = 2


def fit_legend(
    ax: Axes, lines: list[Line2D], style: dict[str, Any]
) -> tuple[list[Line2D], dict[str, Any]]:
    """Return the lines to list and the legend's options. The user's `style` takes precedence.

    A long legend is beside the axes, in small type. If there is still not enough room, it lists
    evenly spaced lines from the first to the last, and its title says so.
    """
    if len(lines) <= _MAX_INSIDE:
        return lines, style
    size = style.get("fontsize", _FONT_SIZE)
    width, height = _cell_size(ax) / size
    longest = max(len(str(line.get_label())) for line in lines)
    column_width = _HANDLE_LENGTH + _COLUMN_MARGINS + _CHARACTER_WIDTH * longest
    columns = style.get("ncols", max(int(_MAX_SHARE_OF_WIDTH * width / column_width), 1))
    rows = max(int(height / _ROW_HEIGHT) - 1, 3)  # The frame takes the height of one row.

    fitted: dict[str, Any] = {
        "fontsize": size,
        "ncols": min(columns, math.ceil(len(lines) / rows)),
        "labelspacing": _SPACING,
        "handlelength": _HANDLE_LENGTH,
        "columnspacing": 1,
    }
    if len(lines) > rows * columns:
        listed = np.linspace(0, len(lines) - 1, (rows - 1) * columns).round().astype(int)
        fitted |= {"title": f"{len(listed)} of {len(lines)} filters", "title_fontsize": size}
        lines = [lines[k] for k in listed]
    if "loc" not in style:
        use_tight_layout(ax)
        fitted |= {"loc": "upper left", "bbox_to_anchor": (1.01, 1), "borderaxespad": 0}
    return lines, fitted | style


def _cell_size(ax: Axes) -> Array:
    """Return the width and height of the axes in points, before a legend has taken any room."""
    cell = ax.get_subplotspec()
    box = ax.get_position() if cell is None else cell.get_position(ax.figure)  # type: ignore[arg-type]
    size: Array = np.multiply(box.size, ax.figure.bbox.size) / ax.figure.dpi * 72
    return size
