"""Label the lines that represent filters, and list them in the legend."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary, WeakSet

from ._matplotlib import returned

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

    from ._responses import Curve

#: The label of a line that a legend leaves out.
UNNAMED = "_nolegend_"

#: The lines that stand for filters in a legend, with the filter if fvtool can draw it again.
_FILTERS: WeakKeyDictionary[Line2D, Curve | None] = WeakKeyDictionary()
#: Our other lines: the unit circle, zeros, imaginary parts and phases.
_HELPERS: WeakSet[Line2D] = WeakSet()
_LEGEND_STYLES: WeakKeyDictionary[Axes, dict[str, Any]] = WeakKeyDictionary()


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
