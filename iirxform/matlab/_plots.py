"""zplane and legend, on fvtool's drawing code."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments
from .._interface.shapes import are_roots
from ..plot import _canvas
from ..plot._curves import Curve
from ..plot._drawing import draw_roots

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LOCATIONS = {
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


def zplane(b: ArrayLike, a: ArrayLike | None = None, *, ax: Axes | None = None) -> Figure:
    """Draw a filter's zeros and poles, with the unit circle.

    Parameters
    ----------
    b, a : array_like
        As in MATLAB, rows are the coefficients, and columns or two scalars are the zeros and the
        poles themselves. A 1-D array is a row, except for the complex ``z`` and ``p`` that a
        design or a ``zpk*`` function gives. Make any other roots columns: ``z[:, None]``.
    ax : matplotlib.axes.Axes, optional
        Where to draw, beside what is there already. Without it, a new pyplot figure is made.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> figure = zplane(*ellip(4, 1, 40, 0.3))
    """
    axes = _canvas.given_axes(ax)
    first = arguments.numeric("b", b, empty=True)
    second = arguments.numeric("a", [] if a is None else a, empty=True)
    for name, array in (("b", first), ("a", second)):
        if array.ndim > 1 and min(array.shape) > 1:
            raise ValueError(
                f"{name} must be a row or a column; got shape {array.shape}. Matrices are not "
                "offered: for biquads use fvtool(sos, 'Analysis', 'polezero')."
            )
    columns = any(array.ndim == 2 and len(array) > 1 for array in (first, second))
    if (
        columns
        or (first.size <= 1 and second.size <= 1)
        or (a is not None and are_roots(first, second))
    ):
        zeros, poles = (
            np.array(arguments.roots(*v), complex) for v in (("z", first), ("p", second))
        )
    else:
        zeros, poles = Curve(arguments.polynomials(first, 1 if a is None else a)).pole_zero_map()
    return draw_roots([(zeros, poles)], ax=axes)


def legend(*args: Any) -> Figure:
    """Name the filters in a plot.

    Parameters
    ----------
    *args
        The Figure or the Axes, which is the current one if left out; then a name for each
        filter, or one list of them; then, if you like, ``'Location'`` and a point of the compass.
        The names are shown as they are written. Where there are no filters, lines are named.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> figure = fvtool([1, 1], 2, [1, -1], 2)
    >>> figure = legend(figure, "Lowpass", "Highpass", "Location", "south")
    """
    texts = list(args)
    ax = _target(None if not texts or isinstance(texts[0], str | list | tuple) else texts.pop(0))
    lines, options = _canvas.filters_on(ax) or list(ax.lines), {}
    if len(texts) > 1 and isinstance(texts[-2], str) and texts[-2].lower() == "location":
        options["loc"] = _LOCATIONS[arguments.choice("Location", texts[-1], tuple(_LOCATIONS))]
        del texts[-2:]
    if texts:
        names = _canvas.names("the names", texts[0] if len(texts) == 1 else texts, len(lines))
        for line, name in zip(lines, names, strict=True):
            line.set_label(name)
    _canvas.show_legend(ax, lines, **options)
    return _canvas.returned(ax)


def _target(handle: object) -> Axes:
    """Give the axes whose legend is meant: the current ones, or else the first with filters."""
    pyplot = _canvas.pyplot()
    if handle is None and pyplot.get_fignums():
        handle = pyplot.gcf()
    found: list[Axes] = [handle] if isinstance(handle, pyplot.Axes) else []
    if isinstance(handle, pyplot.Figure) and handle.axes:
        found = sorted([handle.gca(), *handle.axes], key=lambda ax: not _canvas.filters_on(ax))
    if not (found and found[0].lines):
        known = handle is None or isinstance(handle, pyplot.Figure | pyplot.Axes)
        raise (ValueError if known else TypeError)(
            f"the first argument must be a Figure or an Axes with a plot in it; got "
            f"{arguments.show(handle)}."
        )
    return found[0]
