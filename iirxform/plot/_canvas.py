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

#: The lines that stand for filters in a legend.
_FILTERS: WeakSet[Line2D] = WeakSet()
_PARTNERS: WeakKeyDictionary[Axes, ref[Axes]] = WeakKeyDictionary()


def pyplot() -> Any:
    """Import pyplot, or say how to get it."""
    try:
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError(
            "plots need Matplotlib. Install it with: pip install matplotlib; or from iirxform's "
            "folder: pip install '.[plot]'"
        ) from error
    return matplotlib.pyplot


def new_figure(height: float) -> Figure:
    """Open a figure. Call it once nothing more can be refused."""
    figure: Figure = pyplot().figure(figsize=(7.5, height), layout="constrained")
    return figure


def given_axes(ax: object) -> Axes | None:
    """Check the caller's ax."""
    if not (ax is None or isinstance(ax, pyplot().Axes)):
        raise TypeError(f"ax must be a Matplotlib Axes; got {arguments.show(ax)}.")
    return ax


def returned(ax: Axes) -> Figure:
    """Give the whole figure, such that a notebook shows it once.

    A notebook shows a cell's last value, and then every open figure. So a figure that is
    shown as a value closes itself, as it would have at the cell's end.
    """
    figure: Any = ax.figure.figure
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


def names(name: str, labels: object, count: int) -> list[str]:
    """Check the names for so many filters."""
    several = isinstance(labels, Iterable) and not isinstance(labels, str)
    texts = [str(label) for label in (labels if several else [labels])]  # type: ignore[attr-defined]
    if len(texts) != count:
        raise ValueError(f"{name} must name each of the {count} filters; got {texts}.")
    return texts


def filters_on(ax: Axes) -> list[Line2D]:
    """Give a line for each filter drawn there so far."""
    return [line for line in ax.lines if line in _FILTERS]


def finished(ax: Axes, lines: list[Line2D], texts: list[str] | None, legend: bool) -> Figure:
    """Name filters just drawn, by default with their numbers, and give the figure."""
    first = len(filters_on(ax)) + 1
    for k, line in enumerate(lines):
        line.set_label(texts[k] if texts else f"Filter {first + k}")
    _FILTERS.update(lines)
    if legend:
        show_legend(ax, filters_on(ax))
    return returned(ax)


def partner(ax: Axes, new: Axes | None = None) -> Axes:
    """Give the axes that hold the phase beside these: new ones, the last ones, or a twin."""
    found = new or (_PARTNERS[ax]() if ax in _PARTNERS else None)
    if found is None or found not in ax.figure.axes:
        found = ax.twinx()
    _PARTNERS[ax] = ref(found)
    return found


def show_legend(ax: Axes, lines: list[Line2D], **options: Any) -> None:
    """List these lines and whatever else has a label, with the lines' names as written."""
    handles, labels = ax.get_legend_handles_labels()
    others = {h: label for h, label in zip(handles, labels, strict=True) if h not in lines}
    legend = ax.legend([*lines, *others], [" "] * len(lines) + [*others.values()], **options)
    for text, line in zip(legend.get_texts(), lines, strict=False):
        text.set(text=line.get_label(), parse_math=False)
