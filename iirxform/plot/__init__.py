"""Pictures of filters and of mappings. They need Matplotlib, which is imported on use."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def fvtool(
    *filters: Any,
    analysis: str = "magnitude",
    fs: float | None = None,
    frequency_scale: str = "linear",
    magnitude_display: str = "magnitude (db)",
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

        MATLAB's pairs may follow the filters, in place of the next four keywords:
        ``'Analysis'``, ``'Fs'``, ``'FrequencyScale'`` and ``'MagnitudeDisplay'``. So may
        ``'NormalizedFrequency'``, ``'Color'``, ``'Grid'``, ``'Legend'`` and ``'Name'``. These are
        taken, and change nothing: ``'DesignMask'``, ``'NumberofPoints'``, ``'NumberTitle'``,
        ``'Position'``, ``'ShowReference'`` and ``'Visible'``.
    analysis : {'magnitude', 'phase', 'freq', 'grpdelay', 'impulse', 'step', 'polezero'}, optional
        What to draw. The phase is unwrapped from DC, and ``'freq'`` is magnitude and phase.
        A response in time is as long as `iirxform.matlab.impz` makes it, up to a million
        samples; its imaginary part is dashed.
    fs : float, optional
        The sample rate, for an axis in hertz or seconds. Otherwise 1 is Nyquist.
    frequency_scale : {'linear', 'log'}, optional
        A log axis starts a decade or more below the lowest feature.
    magnitude_display : {'magnitude (db)', 'magnitude', 'magnitude squared', 'zero-phase'}, optional
        ``'zero-phase'`` is the magnitude with a sign that changes at each zero on the circle.
    labels : sequence of str, optional
        A name for each filter, shown as it is written.
    ax : matplotlib.axes.Axes, optional
        Where to draw, beside what is there already. Without it, a new pyplot figure is made.

    Returns
    -------
    figure : matplotlib.figure.Figure
        Save it with ``figure.savefig``, or show it with ``matplotlib.pyplot.show``. Unless
        `ax` was given, setting a property redraws its filters: ``figure.Fs = 8000``.

    Examples
    --------
    >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
    >>> figure = fvtool(b, a, *iirlp2bp(b, a, 0.5, [0.5, 0.75]), labels=["Prototype", "Target"])
    >>> figure = fvtool(*signal.iirnotch(50, 10, 48000), "Fs", 48000, "FrequencyScale", "log")
    """
    from ._filters import read
    from ._fvtool import draw_filters
    from ._settings import parse

    given, view = parse(
        filters,
        analysis=analysis,
        fs=fs,
        frequency_scale=frequency_scale,
        magnitude_display=magnitude_display,
    )
    return draw_filters(read(given), view, labels, ax)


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
    from ._mapping_plot import draw

    return draw(b, a, allpass_num, allpass_den, marks, fs)
