"""MATLAB's zplane and legend, which use the same drawing code as fvtool."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ..._filters.plot_calls import split_roots
from ..._interface.types import PackedFilter
from ...plot import for_matlab
from .._options import reject_extra_args
from .._overloads import Option

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def zplane(
    b: PackedFilter, a: ArrayLike | None = None, *options: Option, ax: Axes | None = None
) -> Figure:
    """Plot the zeros and poles of a digital filter, together with the unit circle.

    Parameters
    ----------
    b, a : array_like
        The filter. As in MATLAB, rows are its :term:`transfer function coefficients`, while
        columns or two scalars are its zeros and poles. A 1-D array counts as a row, so pass roots
        as columns, such as ``z[:, None]``. The exception is the complex ``z`` and ``p`` that a
        design function or a ``zpk*`` function returns, which are recognized as roots. A
        :term:`packed filter` replaces both arguments, as in ``zplane(sos)``.
    *options : str
        ``'ctf'`` says that `b` and `a` are :term:`cascaded transfer functions`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. Their current content is kept. By default, the plot uses the current
        axes if they are empty, and otherwise a new figure.

    Returns
    -------
    figure : matplotlib.figure.Figure
        The figure that contains the plot.

    Warns
    -----
    MatlabQuirkWarning
        If 1-D arrays are read as coefficients but look like roots, for example because ``a[0]``
        is not 1.

    Examples
    --------
    .. plot::

       >>> from iirxform.matlab import ellip, zplane
       >>> [b, a] = ellip(4, 1, 40, 0.3)
       >>> figure = zplane(b, a)
    """
    (zeros, poles), extra = split_roots(b, a, *options)
    reject_extra_args(extra, "zplane(b, a) or zplane(B, A, 'ctf')")
    return for_matlab.draw_roots(zeros, poles, ax)


def legend(*args: Any) -> Figure:
    """Add a legend that names the filters and lines in a plot.

    Parameters
    ----------
    *args
        MATLAB's arguments, in this order:

        - A Matplotlib Figure or Axes. If you leave it out, the current one is used.
        - The names of the first filters and lines, as separate strings or as one list. They are
          shown exactly as you write them. Instead of names, pass ``'off'`` to remove the legend,
          or ``'show'`` to restore it.
        - Any pairs of a property and its value. The properties are ``'Location'``,
          ``'FontSize'``, ``'Orientation'``, ``'NumColumns'``, ``'Box'`` and ``'Interpreter'``. A
          location is a compass direction, such as ``'NorthEast'``, and may end in ``Outside``.

    Returns
    -------
    figure : matplotlib.figure.Figure
        The figure that contains the legend.

    Examples
    --------
    .. plot::

       >>> from iirxform.matlab import butter, fvtool, legend
       >>> figure = fvtool(*butter(4, 0.5), *butter(4, 0.5, "high"))
       >>> figure = legend(figure, "Lowpass", "Highpass", "Location", "south")
    """
    return for_matlab.legend(args)
