"""Pictures of filters and of mappings. They need Matplotlib, which is imported on use."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from .._interface import arguments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def fvtool(
    *filters: Any,
    analysis: str = "magnitude",
    fs: float | None = None,
    labels: Iterable[str] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw any number of filters on one figure.

    Real filters are drawn from DC to Nyquist, and if one is complex, all are drawn round
    the whole circle. The grid is finest near poles and zeros.

    Parameters
    ----------
    *filters
        ``b, a`` in turn, as in MATLAB, with a last ``b`` alone taken as FIR; (n, 6) arrays
        of biquads; or tuples ``(b, a)``, ``(z, p, k)`` and ``(sos, g)``. A list ``[b, a]``, and
        ``z, p, k`` unpacked from a design or a ``zpk*`` function, are recognized too. Arguments
        that could mean two things are a ValueError.
    analysis : {'magnitude', 'phase', 'grpdelay', 'polezero'}, optional
        What to draw: magnitude in dB, unwrapped phase, group delay, or the poles and zeros.
    fs : float, optional
        The sample rate, for an axis in hertz. Otherwise 1 is Nyquist.
    labels : sequence of str, optional
        A name for each filter, shown as it is written.
    ax : matplotlib.axes.Axes, optional
        Where to draw, beside what is there already. Without it, a new pyplot figure is made.

    Returns
    -------
    figure : matplotlib.figure.Figure
        Save it with ``figure.savefig``, or show it with ``matplotlib.pyplot.show``.

    Examples
    --------
    >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
    >>> figure = fvtool(b, a, *iirlp2bp(b, a, 0.5, [0.5, 0.75]), labels=["Prototype", "Target"])
    """
    from ._drawing import draw
    from ._filters import read
    from ._view import View

    kind = arguments.choice("analysis", analysis, ("magnitude", "phase", "grpdelay", "polezero"))
    return draw(read(filters), View(kind, fs), labels, ax)


def plot_mapping(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    marks: ArrayLike = (),
    fs: float | None = None,
) -> Figure:
    """Draw a mapping, with the prototype's response beside it and the result's below.

    Read from the prototype across to the curve, and then down, to see where a band lands.

    Parameters
    ----------
    b, a : array_like
        The prototype, as for `iirftransf`.
    allpass_num, allpass_den : array_like
        The mapping, as an ``allpass*`` function returns it.
    marks : array_like, optional
        Frequencies of the prototype, such as ``wo``, to follow with guide lines.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
    >>> figure = plot_mapping(b, a, *allpasslp2bp(0.5, [0.5, 0.75]), marks=0.5)
    """
    from ._mapping import draw

    return draw(b, a, allpass_num, allpass_den, marks, fs)
