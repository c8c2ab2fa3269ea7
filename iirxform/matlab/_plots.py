"""MATLAB's zplane and legend, which use the same drawing code as fvtool."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._filters.detection import are_roots, is_conjugate_symmetric
from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array
from .._interface.warnings import MatlabQuirkWarning, warn
from ..plot import for_matlab
from ._ctf_arguments import split_flagged_ctf
from ._options import reject_extra_args
from ._overloads import Ctf, Option

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ROWS_OR_COLUMNS = (
    "To plot zeros and poles, pass columns: zplane(np.c_[z], np.c_[p]). To plot a filter's "
    "coefficients, pass rows: zplane([b], [a])."
)


def zplane(b: Ctf, a: ArrayLike | None = None, *options: Option, ax: Axes | None = None) -> Figure:
    """Plot the zeros and poles of a digital filter, together with the unit circle.

    Parameters
    ----------
    b, a : array_like
        The filter. As in MATLAB, rows are its :term:`transfer function coefficients`, while
        columns or two scalars are its zeros and poles. A 1-D array counts as a row, so pass roots
        as columns, such as ``z[:, None]``. The exception is the complex ``z`` and ``p`` that a
        design function or a ``zpk*`` function returns, which are recognized as roots.
    *options : str
        ``'ctf'`` says that the filter is :term:`cascaded transfer functions`. The call is then
        ``zplane(B, A, "ctf")`` or ``zplane((B, A, g), "ctf")``.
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
    return for_matlab.draw_roots(*read_zeros_and_poles(b, a, *options), ax)


def read_zeros_and_poles(b: object, a: object = None, *options: object) -> tuple[Array, Array]:
    """Return the roots that `zplane` draws for these arguments."""
    cascade, extra = split_flagged_ctf((b, a, *options)) or (None, options)
    reject_extra_args(extra, "zplane(b, a) or zplane(B, A, 'ctf')")
    if cascade:
        return for_matlab.pole_zero_map(cascade)
    first = _as_row_or_column("b", b)
    second = _as_row_or_column("a", [] if a is None else a)
    has_column = any(array.ndim == 2 and len(array) > 1 for array in (first, second))
    are_scalars = first.size <= 1 and second.size <= 1
    if has_column or are_scalars or (a is not None and are_roots(first, second)):
        zeros = np.array(arguments.as_roots("z", first), complex)
        poles = np.array(arguments.as_roots("p", second), complex)
    else:
        _warn_if_like_roots(first, second)
        sections = arguments.as_polynomials(first, 1 if a is None else a)
        zeros, poles = for_matlab.pole_zero_map(sections)
    return zeros, poles


def _as_row_or_column(name: str, value: object) -> Array:
    array = arguments.as_numeric(name, value, allow_empty=True)
    if array.ndim > 1 and min(array.shape) > 1:
        raise NotSupportedError(
            f"{name} must be a row or a column; got shape {array.shape}. Matrices are not "
            "supported, except in zplane(B, A, 'ctf'). For second-order sections, use "
            "fvtool(sos, 'Analysis', 'polezero')."
        )
    return array


def _warn_if_like_roots(b: Array, a: Array) -> None:
    """Warn if 1-D arrays that will be read as coefficients look like zeros and poles."""
    if max(b.ndim, a.ndim) > 1:
        return
    if a.size and a.flat[0] == 0:
        raise ValueError(
            f"a[0] must not be 0; got a = {arguments.format_value(a)}. {_ROWS_OR_COLUMNS}"
        )
    # A real filter's coefficients have a real dtype, and a complex filter's coefficients do not
    # come in conjugate pairs.
    has_complex_dtype = np.iscomplexobj(a) or np.iscomplexobj(b)
    has_conjugate_pairs = has_complex_dtype and is_conjugate_symmetric(np.append(b, a))
    if has_conjugate_pairs or (a.size and a.flat[0] != 1):
        warn(
            "these 1-D arrays are read as coefficients, like rows in MATLAB, but they could be "
            f"zeros and poles. {_ROWS_OR_COLUMNS}",
            MatlabQuirkWarning,
        )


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
