"""zplane and legend, on fvtool's drawing code."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._forms.detection import are_roots, is_conjugate_symmetric
from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array
from .._interface.warnings import MatlabQuirkWarning, warn
from ..plot import for_matlab

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_EITHER = (
    "For roots, pass columns: zplane(np.c_[z], np.c_[p]). For coefficients, pass rows: "
    "zplane([b], [a])."
)


def zplane(b: ArrayLike, a: ArrayLike | None = None, *, ax: Axes | None = None) -> Figure:
    """Draw a filter's zeros and poles, with the unit circle.

    Parameters
    ----------
    b, a : array_like
        As in MATLAB, rows are the coefficients, and columns or two scalars are the zeros and the
        poles themselves. A 1-D array is a row, except for the complex ``z`` and ``p`` that a
        design or a ``zpk*`` function gives. Make any other roots columns: ``z[:, None]``.
        1-D arrays that could well be roots, as when ``a[0]`` is not 1, get a
        `~iirxform.MatlabQuirkWarning`.
    ax : matplotlib.axes.Axes, optional
        Where to draw, beside what is there already. Without it, in the current axes if those are
        empty, and otherwise in a new figure.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> figure = zplane(*ellip(4, 1, 40, 0.3))
    """
    first = arguments.as_numeric("b", b, allow_empty=True)
    second = arguments.as_numeric("a", [] if a is None else a, allow_empty=True)
    for name, array in (("b", first), ("a", second)):
        if array.ndim > 1 and min(array.shape) > 1:
            raise NotSupportedError(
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
            np.array(arguments.as_roots(*v), complex) for v in (("z", first), ("p", second))
        )
    else:
        _check_meaning(first, second)
        zeros, poles = for_matlab.pole_zero_map(
            arguments.as_polynomials(first, 1 if a is None else a)
        )
    return for_matlab.draw_roots(zeros, poles, ax)


def _check_meaning(b: Array, a: Array) -> None:
    """Warn of 1-D arrays that are read as coefficients, but look like roots."""
    if max(b.ndim, a.ndim) > 1:
        return
    if a.size and not a.flat[0]:
        raise ValueError(f"a[0] must not be 0; got a = {arguments.format_value(a)}. {_EITHER}")
    # A real filter's coefficients are not of complex type, and a complex one's are not in pairs.
    paired = any(x.dtype.kind == "c" for x in (a, b)) and is_conjugate_symmetric(np.append(b, a))
    if paired or (a.size and a.flat[0] != 1):
        warn(
            "these 1-D arrays are drawn as coefficients, as MATLAB's rows are, but they could be "
            f"zeros and poles. {_EITHER}",
            MatlabQuirkWarning,
        )


def legend(*args: Any) -> Figure:
    """Name the filters in a plot.

    Parameters
    ----------
    *args
        The Figure or the Axes, which is the current one if left out; then names for the first
        filters and lines, or one list of them; then any of MATLAB's pairs ``'Location'`` (a
        point of the compass, which may end in ``Outside``), ``'FontSize'``, ``'Orientation'``,
        ``'NumColumns'``, ``'Box'`` and ``'Interpreter'``. The names are shown as they are written.
        In place of names, ``'off'`` removes the legend and ``'show'`` brings it back.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> figure = fvtool([1, 1], 2, [1, -1], 2)
    >>> figure = legend(figure, "Lowpass", "Highpass", "Location", "south")
    """
    return for_matlab.legend(args)
