"""Design FIR filters by the window method."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._interface import arguments, limits
from ..._interface.types import Array
from ..._interface.warnings import MatlabQuirkWarning, warn
from .._options import BANDS, as_band_edges, parse_flags, reject_extra_args
from .._overloads import Fir1, Option


@Fir1.typed
def fir1(n: ArrayLike, Wn: ArrayLike, *options: Option, nargout: int = 1) -> Any:
    """Design a linear-phase FIR filter by the window method.

    Parameters
    ----------
    n : int
        The order. The filter has ``n + 1`` taps.
    Wn : float or array_like
        The band edges, where the gain is one half (-6 dB). Each is a
        :term:`normalized frequency` between 0 and 1.
    *options : str or array_like
        Any of the following, in any order:

        - The band type: ``'low'``, ``'high'``, ``'bandpass'`` or ``'stop'``. For any number of
          edges, ``'DC-0'`` makes the first band a stopband, and ``'DC-1'`` makes it a passband.
          The default is ``'low'`` for one edge, and ``'DC-0'`` for several edges.
        - A window with ``n + 1`` values. The default is a Hamming window.
        - ``'noscale'``. By default, the taps are scaled so that the gain is 1 at the center of the
          first passband. This option leaves them unscaled.
    nargout : {1, 2}, optional
        The number of values to return. The default is 1.

    Returns
    -------
    b : ndarray
        The taps.
    a : float
        The denominator, which is 1. It is returned only if `nargout` is 2.

    Warns
    -----
    MatlabQuirkWarning
        If `n` is odd and the filter must pass the :term:`Nyquist frequency`. Such a filter needs
        an even order, so the order is raised by 1, as in MATLAB.

    Examples
    --------
    >>> from iirxform.matlab import fir1
    >>> fir1(4, 0.5).round(4)
    array([0.    , 0.2037, 0.5926, 0.2037, 0.    ])
    """
    count = arguments.check_nargout(nargout, (1, 2))
    order = arguments.as_positive_int("n", n)
    edges = as_band_edges("Wn", Wn)
    limits.require_at_most("n", order, limits.MAX_SPARSE_ORDER // len(edges))
    flags = [x for x in options if isinstance(x, str)]
    windows = [x for x in options if not (isinstance(x, str) or arguments.is_default(x))]
    reject_extra_args(windows[1:], "fir1(n, Wn, ftype, window, scaleopt)")
    band, scaling = parse_flags(flags, [*BANDS, "dc-0", "dc-1"], ("scale", "noscale"))

    passes_dc = _passes_dc(band, edges)
    passes_nyquist = passes_dc if len(edges) % 2 == 0 else not passes_dc
    if passes_nyquist:
        order = round_up_to_even_order(order)
    window = arguments.as_vector("window", windows[0]) if windows else np.hamming(order + 1)
    if len(window) != order + 1:
        raise ValueError(
            f"window must have n + 1 = {order + 1} values, because the order is {order}; "
            f"got {len(window)} values."
        )

    ideal = scipy.signal.firwin(order + 1, edges, window="boxcar", pass_zero=passes_dc, scale=False)
    with limits.reject_overflow(Wn=Wn, window=window):
        taps: Array = ideal * window
        if scaling != "noscale":
            center = _first_passband_center(edges, passes_dc)
            gain = taps @ np.exp(-1j * np.pi * center * np.arange(order + 1))
            taps /= gain.real if passes_dc else abs(gain)
    return taps if count == 1 else (taps, 1.0)


def _passes_dc(band: str | None, edges: list[float]) -> bool:
    """Return whether the first band is a passband, and check the number of edges."""
    has_one_edge = len(edges) == 1
    if band is None:
        return has_one_edge
    if band not in BANDS:
        return band == "dc-1"
    needs_one_edge = BANDS[band] in ("lowpass", "highpass")
    if has_one_edge != needs_one_edge:
        rule = "one edge" if needs_one_edge else "two or more edges"
        raise ValueError(f"Wn must have {rule} for {band!r}; got {arguments.format_value(edges)}.")
    return BANDS[band] in ("lowpass", "bandstop")


def _first_passband_center(edges: list[float], passes_dc: bool) -> float:
    """Return the center of the first passband, which is DC or Nyquist if the band reaches it."""
    if passes_dc:
        return 0
    if len(edges) == 1:
        return 1
    return (edges[0] + edges[1]) / 2


def round_up_to_even_order(order: int) -> int:
    """Return the order for a filter that passes Nyquist, and warn if it had to be raised."""
    if order % 2 == 0:
        return order
    warn(
        "a symmetric filter of odd order has zero gain at Nyquist, so the order is raised from "
        f"n = {order} to {order + 1}, as in MATLAB.",
        MatlabQuirkWarning,
    )
    return order + 1
