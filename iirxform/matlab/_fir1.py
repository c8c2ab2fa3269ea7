"""FIR design by a window."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import MatlabQuirkWarning, warn
from ._options import BANDS, as_band_edges, check_nargout, parse_flags, reject_extra_args
from ._overloads import Fir1, Option


@Fir1.typed
def fir1(n: ArrayLike, Wn: ArrayLike, *options: Option, nargout: int = 1) -> Any:
    """Design a linear-phase FIR filter with a window.

    A filter that passes Nyquist needs an even order, so an odd one gains 1, with a
    `~iirxform.MatlabQuirkWarning`.

    Parameters
    ----------
    n : int
        The order: there are ``n + 1`` taps.
    Wn : float or array_like
        The frequencies, in (0, 1), at which the gain is a half.
    *options : str or array_like
        The type: ``'low'``, ``'high'``, ``'bandpass'`` or ``'stop'``, or for any number of edges
        ``'DC-0'`` or ``'DC-1'``, which stop and pass DC. Several edges stop DC by default.
        A window of ``n + 1`` values, in place of Hamming's. ``'noscale'``, not to bring the
        middle of the first passband to a gain of 1.
    nargout : {1, 2}, optional
        With 2, the result is ``b, 1``.

    Returns
    -------
    b : ndarray
        The taps.

    Examples
    --------
    >>> fir1(4, 0.5).round(4)
    array([0.    , 0.2037, 0.5926, 0.2037, 0.    ])
    """
    count, order, w = (
        check_nargout(nargout, (1, 2)),
        arguments.as_positive_int("n", n),
        as_band_edges("Wn", Wn),
    )
    limits.require_at_most("n", order, limits.MAX_SPARSE_ORDER // len(w))
    windows = [x for x in options if not (isinstance(x, str) or arguments.is_default(x))]
    reject_extra_args(tuple(windows[1:]), "fir1(n, Wn, ftype, window, scaleopt)")
    texts = [x for x in options if isinstance(x, str)]
    kind, scaling = parse_flags(texts, [*BANDS, "dc-0", "dc-1"], ("scale", "noscale"))
    passes_dc = _passes_dc(kind, w)
    if passes_dc == (len(w) % 2 == 0):
        order = even_order(order)
    window = arguments.as_vector("window", windows[0]) if windows else np.hamming(order + 1)
    if len(window) != order + 1:
        raise ValueError(
            f"window must have n + 1 = {order + 1} values, for an order of {order}; "
            f"got {len(window)}."
        )
    ideal = signal.firwin(order + 1, w, window="boxcar", pass_zero=passes_dc, scale=False)
    with limits.reject_overflow(Wn=Wn, window=window):
        taps: Array = ideal * window
        if scaling != "noscale":
            centre = 0 if passes_dc else 1 if len(w) == 1 else (w[0] + w[1]) / 2
            gain = taps @ np.exp(-1j * np.pi * centre * np.arange(order + 1))
            taps /= gain.real if passes_dc else abs(gain)
    return taps if count == 1 else (taps, 1.0)


def _passes_dc(kind: str | None, w: list[float]) -> bool:
    if kind is None:
        return len(w) == 1
    if kind in BANDS and BANDS[kind].startswith("band") == (len(w) == 1):
        rule = "two edges or more" if len(w) == 1 else "one edge"
        raise ValueError(f"Wn must hold {rule} for {kind!r}; got {arguments.format_value(w)}.")
    return BANDS.get(kind, kind) in ("lowpass", "bandstop", "dc-1")


def even_order(order: int) -> int:
    """Raise an odd order by one, for a filter that passes Nyquist."""
    if order % 2:
        warn(
            f"a symmetric filter of odd order has no gain at Nyquist, so n = {order} becomes "
            f"{order + 1}, as in MATLAB.",
            MatlabQuirkWarning,
        )
    return order + order % 2
