"""Label the lines that represent filters, and list them in the legend."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary, WeakSet

from ._long_legend import fit_legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

    from ._responses import FilterResponse

#: The label that keeps a line out of the legend.
NO_LEGEND = "_nolegend_"

#: The line that represents each filter in the legend, with the filter if fvtool can redraw it.
_FILTER_LINES: WeakKeyDictionary[Line2D, FilterResponse | None] = WeakKeyDictionary()
#: The other lines that this package draws: the unit circle, zeros, imaginary parts and phases.
_EXCLUDED_LINES: WeakSet[Line2D] = WeakSet()
#: The options of each legend. They are kept here so that they survive a redraw.
_LEGEND_STYLES: WeakKeyDictionary[Axes, dict[str, Any]] = WeakKeyDictionary()


def as_labels(labels: object) -> list[str]:
    """Return one label, or a sequence of labels, as a list of strings."""
    if isinstance(labels, Iterable) and not isinstance(labels, str):
        return [str(label) for label in labels]
    return [str(labels)]


def label_filters(
    ax: Axes,
    lines: list[Line2D],
    labels: list[str] | None = None,
    responses: list[FilterResponse] | None = None,
) -> None:
    """Label and remember the lines of newly drawn filters. By default, the filters are numbered."""
    first_number = len(filter_lines(ax)) + 1
    for k, line in enumerate(lines):
        line.set_label(labels[k] if labels else f"Filter {first_number + k}")
        _FILTER_LINES[line] = responses[k] if responses else None


def exclude_from_legend(lines: list[Line2D]) -> None:
    """Keep these lines out of every legend."""
    _EXCLUDED_LINES.update(lines)


def filter_lines(ax: Axes) -> dict[Line2D, FilterResponse | None]:
    """Return the line of each filter on these axes, with its response if that was kept."""
    return {line: _FILTER_LINES[line] for line in ax.lines if line in _FILTER_LINES}


def legend_lines(ax: Axes) -> list[Line2D]:
    """Return the lines that a legend can name: one for each filter, and the user's own lines."""
    stem_baselines = [getattr(container, "baseline", None) for container in ax.containers]
    return [line for line in ax.lines if line not in _EXCLUDED_LINES and line not in stem_baselines]


def show_legend(ax: Axes, lines: list[Line2D] | None = None, **style: Any) -> None:
    """Show a legend of `lines` (by default the filters), and of anything else that has a label."""
    if lines is None:
        lines = [line for line in filter_lines(ax) if line.get_label() != NO_LEGEND]
    style = _LEGEND_STYLES.get(ax, {}) | style
    _LEGEND_STYLES[ax] = style
    handles, labels = ax.get_legend_handles_labels()
    others = {h: label for h, label in zip(handles, labels, strict=True) if h not in lines}
    lines, style = fit_legend(ax, lines, style)
    # Matplotlib drops a label that starts with "_", and reads "$" as mathematics. To show the
    # labels of `lines` exactly as they are written, start with blanks and set the text afterwards.
    blanks = [" "] * len(lines)
    legend = ax.legend([*lines, *others], [*blanks, *others.values()], **style)
    for text, line in zip(legend.get_texts(), lines, strict=False):
        text.set(text=line.get_label(), parse_math=False)


def hide_legend(ax: Axes) -> None:
    """Remove the legend, if there is one."""
    if legend := ax.get_legend():
        legend.remove()
