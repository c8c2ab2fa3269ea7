"""MATLAB's filterAnalyzer, which draws as fvtool does."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ..._filters.detection import Form
from ..._filters.plot_calls import read_filters
from ..._interface import arguments, frequencies
from ..._interface.errors import NotSupportedError
from ...plot import for_matlab
from .._options import parse_properties

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: The analyses that are supported, each with its name in fvtool.
ANALYSES = {
    "magnitude": "magnitude",
    "phase": "phase",
    "groupdelay": "grpdelay",
    "impulse": "impulse",
    "step": "step",
    "polezero": "polezero",
}


def filterAnalyzer(
    *filters: Any,
    FilterNames: Iterable[str] | None = None,
    SampleRates: ArrayLike | None = None,
    Analysis: str | None = None,
    FrequencyRange: str | None = None,
) -> Figure:
    """Plot the responses of one or more filters on a new figure, as `fvtool` does.

    Parameters
    ----------
    *filters
        Each filter is a :term:`packed filter`, or two arguments ``B, A``. ``B`` and ``A`` are
        vectors of :term:`transfer function coefficients`, or matrices of
        :term:`cascaded transfer functions`. A final vector without ``A`` is an FIR filter. The
        keywords below may also follow as MATLAB's pairs, such as ``"Analysis", "phase"``.
    FilterNames : sequence of str, optional
        A name for each filter, which the legend shows.
    SampleRates : float or array_like, optional
        The sample rate, which must be the same for all filters. If you pass it, the x-axis is in
        hertz or seconds.
    Analysis : {'magnitude', 'phase', 'groupdelay', 'impulse', 'step', 'polezero'}, optional
        What to draw. The default is ``'magnitude'``.
    FrequencyRange : {'auto', 'onesided', 'twosided', 'centered'}, optional
        The range of the frequency axis. Where 1 is Nyquist, ``'onesided'`` is 0 to 1,
        ``'twosided'`` is 0 to 2, and ``'centered'`` is -1 to 1. The default, ``'auto'``, is
        ``'centered'`` if any filter is complex, and otherwise ``'onesided'``.

    Returns
    -------
    figure : matplotlib.figure.Figure
        The figure. It has the properties that `fvtool` describes.

    See Also
    --------
    iirxform.fvtool : Plot filters in any form, with more options.

    Examples
    --------
    .. plot::

       >>> from iirxform.matlab import ellip, filterAnalyzer, iirlp2bp
       >>> [B, A] = ellip(3, 0.1, 30, 0.409, "ctf")
       >>> [num, den] = iirlp2bp(B, A, 0.409, [0.5, 0.75])
       >>> figure = filterAnalyzer(B, A, num, den, FilterNames=["Prototype", "Bandpass"])
    """
    positional, pairs = arguments.split_at_text(filters)
    names, rates, analysis, span = parse_properties(
        pairs,
        FilterNames=FilterNames,
        SampleRates=SampleRates,
        Analysis=Analysis,
        FrequencyRange=FrequencyRange,
    )
    found = read_filters(positional, Form.POLYNOMIALS)
    analysis = "magnitude" if arguments.is_default(analysis) else analysis
    analysis = ANALYSES[arguments.as_choice("Analysis", analysis, tuple(ANALYSES))]
    span = "auto" if arguments.is_default(span) else span
    span = arguments.as_choice("FrequencyRange", span, ("auto", "onesided", "twosided", "centered"))
    labels = None if arguments.is_default(names) else for_matlab.as_labels(names)
    if labels and len(labels) != len(found):
        raise ValueError(f"FilterNames must name each of the {len(found)} filters; got {labels}.")
    return for_matlab.draw_filters(found, analysis, read_rate(rates, len(found)), span, labels)


def read_rate(value: object, count: int) -> float | None:
    """Return the sample rate that `count` filters share, or None if it was omitted."""
    if arguments.is_default(value):
        return None
    rates = frequencies.as_positive("SampleRates", value)
    if len(rates) not in (1, count) or len(set(rates)) > 1:
        raise NotSupportedError(
            f"SampleRates must be one rate, or the same rate for each of the {count} filters; got "
            f"{arguments.format_value(value)}. Draw filters with different rates separately."
        )
    return rates[0]
