"""Import Matplotlib on first use, and check the arguments that are passed on to it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .._interface import arguments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def import_pyplot() -> Any:
    """Return `matplotlib.pyplot`, or raise an error that says how to install it."""
    try:
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError(
            "plots need Matplotlib, which could not be imported. To install it, run "
            "this in iirxform's source folder: "
            'pip install ".[plot]" (or from any folder: pip install matplotlib)'
        ) from error
    return matplotlib.pyplot


def as_color(name: str, value: Any) -> Any:
    """Return `value` after checking that Matplotlib accepts it as a colour."""
    import_pyplot()
    from matplotlib.colors import is_color_like

    if not is_color_like(value):
        raise ValueError(f"{name} must be a colour; got {arguments.format_value(value)}.")
    return value


def as_axes(ax: object) -> Axes | None:
    """Return the caller's `ax` after checking that it is an Axes or None."""
    if not (ax is None or isinstance(ax, import_pyplot().Axes)):
        raise TypeError(f"ax must be a Matplotlib Axes; got {arguments.format_value(ax)}.")
    return ax


def root_figure(ax: Axes) -> Any:
    """Return the top-level figure, even if the axes are in a subfigure."""
    return ax.figure.figure


def figure_to_return(ax: Axes) -> Figure:
    """Return the top-level figure, prepared so that a notebook shows it only once.

    A notebook shows the last value of a cell, and then every open figure. To avoid a second copy,
    the figure closes itself when it is shown as a value. The notebook would have closed it at the
    end of the cell anyway.
    """
    figure = root_figure(ax)
    if import_pyplot().get_backend().endswith("inline"):
        figure._repr_mimebundle_ = partial(_close_figure, figure)
    return figure  # type: ignore[no-any-return]


def _close_figure(figure: Figure, **formats: object) -> None:
    import_pyplot().close(figure)


def guide_line_style() -> dict[str, Any]:
    """Return the style of a guide line. It has the text colour, so it shows on any background."""
    color = import_pyplot().rcParams["text.color"]
    return {"color": color, "alpha": 0.7, "linestyle": ":", "linewidth": 1}


def line_colors(count: int) -> list[Any]:
    """Return a colour for each filter. None stands for the next colour of Matplotlib's cycle.

    If the cycle would repeat, the colours run from blue to red in the order of the filters.
    """
    pyplot = import_pyplot()
    if count <= max(len(pyplot.rcParams["axes.prop_cycle"]), 1):
        return [None] * count
    return [pyplot.colormaps["turbo"](0.04 + 0.92 * k / (count - 1)) for k in range(count)]
