"""Plots of filters and of mappings. They need Matplotlib, which is imported on first use."""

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
    **properties: Any,
) -> Figure:
    """Plot the responses of one or more filters on one figure.

    Real filters are drawn from DC to Nyquist. If any filter is complex, the plot includes the
    negative frequencies too. The frequency grid is finest near poles and zeros, so that narrow
    peaks and notches are visible.

    Parameters
    ----------
    *filters
        The filters, optionally followed by MATLAB's name-value pairs (see Notes). Each filter
        can be given in any of these forms:

        - Two arguments ``b, a``, as in MATLAB. A final ``b`` without an ``a`` is an FIR filter.
        - One argument, which is a :term:`packed filter` or a list ``[b, a]``.
        - Three arguments ``z, p, k``, as a design function or a ``zpk*`` function returns them.

        If the arguments could be read in two ways, you get a ValueError that asks for tuples.
    analysis : {'magnitude', 'phase', 'freq', 'grpdelay', 'impulse', 'step', 'polezero'}, optional
        What to draw. The default is ``'magnitude'``, and ``'freq'`` draws both the magnitude
        and the phase. The phase is unwrapped starting from DC. An impulse or step response has
        the length that `iirxform.matlab.impz` chooses, up to a million samples, and its
        imaginary part is dashed.
    fs : float, optional
        The sample rate. If you pass it, the x-axis is in hertz or seconds. By default, it shows
        :term:`normalized frequency` or sample numbers.
    frequency_scale : {'linear', 'log'}, optional
        The scale of the frequency axis. The default is linear. A logarithmic axis starts at
        least a decade below the lowest corner frequency.
    magnitude_display : {'magnitude (db)', 'magnitude', 'magnitude squared', 'zero-phase'}, optional
        How to show the magnitude. The default is decibels. ``'zero-phase'`` is the magnitude
        with a sign that changes at each zero on the unit circle.
    labels : sequence of str, optional
        A name for each filter. The legend shows the names exactly as they are written.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. Anything that is on them already is kept. By default, a new pyplot
        figure is opened.
    **properties
        MATLAB's properties as keywords, such as ``Fs=8000`` (see Notes).

    Returns
    -------
    figure : matplotlib.figure.Figure
        The figure. Show it with ``matplotlib.pyplot.show()``, or save it with
        ``figure.savefig``.

    Notes
    -----
    These MATLAB properties are supported as keywords, and as name-value pairs after the filters:

    - ``'Analysis'``, ``'Fs'``, ``'FrequencyScale'`` and ``'MagnitudeDisplay'`` do the same as
      the corresponding keywords.
    - ``'NormalizedFrequency'``, ``'Grid'`` and ``'Legend'`` are ``'on'`` or ``'off'``.
    - ``'Color'`` sets the background of the figure, and ``'Name'`` sets the title of its
      window.
    - ``'DesignMask'``, ``'NumberofPoints'``, ``'NumberTitle'``, ``'Position'``,
      ``'ShowReference'`` and ``'Visible'`` are accepted and ignored.

    Any other property in the call raises a ValueError.

    Unless you passed `ax`, you can also set a property on the returned figure, as in
    ``figure.Fs = 8000``. The figure is then redrawn. Assigning to an unsupported property gives
    a UserWarning, and has no effect.

    Examples
    --------
    Compare a lowpass prototype with the bandpass filter that is made from it.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2bp
       >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
       >>> num, den = iirlp2bp(b, a, 0.409, [0.5, 0.75])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Bandpass"])

    Use MATLAB's name-value pairs to show a 50 Hz notch on a logarithmic axis.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool
       >>> b, a = signal.iirnotch(50, 10, fs=48000)
       >>> figure = fvtool(b, a, "Fs", 48000, "FrequencyScale", "log")
    """
    from .._filters.detection import Form
    from .._filters.plot_calls import read_filters
    from ._fvtool import draw_filters
    from ._settings import parse_arguments

    filter_args, settings = parse_arguments(
        filters,
        properties,
        analysis=analysis,
        fs=fs,
        frequency_scale=frequency_scale,
        magnitude_display=magnitude_display,
    )
    return draw_filters(read_filters(filter_args, Form.ROOTS), settings, labels, ax)


def plot_mapping(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    marks: ArrayLike = (),
    fs: float | None = None,
) -> Figure:
    """Plot how an allpass mapping moves the frequencies of a prototype.

    The figure shows the response of the :term:`prototype` on the left, the mapping on the
    right, and the response of the transformed filter below the mapping. To see where a
    frequency moves, go across from the prototype to the curve, and then down.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients` of the prototype. They may also be matrices
        with one section of a cascade in each row.
    allpass_num, allpass_den : array_like
        The numerator and denominator of the :term:`allpass mapping`, as the ``allpass*``
        functions return them.
    marks : array_like, optional
        Frequencies of the prototype, such as its cutoff, to mark with guide lines.
    fs : float, optional
        The sample rate. If you pass it, `marks` and the frequency axes are in hertz. By
        default, each frequency is a :term:`normalized frequency`, where 1 is the
        :term:`Nyquist frequency`.

    Returns
    -------
    figure : matplotlib.figure.Figure
        The figure. Show it with ``matplotlib.pyplot.show()``, or save it with
        ``figure.savefig``.

    Examples
    --------
    Follow the passband edge of a lowpass filter to the two edges of a bandpass filter.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import allpasslp2bp, plot_mapping
       >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
       >>> allpass_num, allpass_den = allpasslp2bp(0.409, [0.5, 0.75])
       >>> figure = plot_mapping(b, a, allpass_num, allpass_den, marks=0.409)
    """
    from ._mapping_plot import draw_mapping

    return draw_mapping(b, a, allpass_num, allpass_den, marks, fs)
