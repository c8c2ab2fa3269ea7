"""Import Matplotlib on first use, and check the arguments that are passed on to it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .._interface import arguments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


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


def figure_of(ax: Axes) -> Any:
    """Give the whole figure, though the axes may be in a part of it."""
    return ax.figure.figure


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
