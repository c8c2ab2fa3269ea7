"""Order estimates for the four IIR designs. SciPy's give other frequencies than MATLAB's."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from .._interface import arguments, limits
from .._interface.warnings import MatlabQuirkWarning, warn
from .._mapping.analog import AnalogMapping
from ._options import as_band_edges, as_decibels, check_nargout, parse_flags
from ._overloads import Estimate, Option

_SEARCH = 1e-4  # MATLAB's tolerance for a bandstop's edges. A finer one gives other digits.
_APART = 1e-12  # The search keeps a passband edge this far from its stopband edge, for their size.

#: Takes the ratio of the prototype's edges, and that of its two ripple factors; gives an order.
Rule = Callable[[float, float], float]


@Estimate.typed
def buttord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Give the least order at which `butter` meets a specification.

    As in MATLAB, and unlike SciPy, the design then meets the tighter stopband edge exactly.
    For a narrow, low bandstop the order can be below MATLAB's, whose search is coarse there.

    Parameters
    ----------
    Wp, Ws : float or array_like
        The passband's and the stopband's edge, in (0, 1); for a band, two of each.
    Rp, Rs : float
        The most loss in the passband and the least in the stopband, in dB, of either sign.
    *options : str
        ``'s'`` for an analog filter, with edges in rad/s.
    nargout : {2, 1}, optional
        With 1, the result is `n` alone.

    Returns
    -------
    n : int
        The order to give `butter`.
    Wn : float or ndarray
        The half-power frequency to give it, or for a band two.

    Examples
    --------
    >>> [n, Wn] = buttord(0.08, 0.3, 3, 60)
    >>> n, round(Wn, 6)
    (5, 0.081038)
    """
    spec = _Specification(_butterworth, Wp, Ws, Rp, Rs, options)
    with limits.reject_overflow(Wp=Wp, Ws=Ws):
        # MATLAB's search gives its digits, but is too coarse for a narrow, low bandstop.
        choices = [spec.searched(), spec.centred()] if spec.kind == "lp2bs" else [spec.passes]
        passes = min(choices, key=lambda edges: np.ceil(spec.needed(spec.ratio(edges))))
        order = spec.order(passes)
        cutoff = spec.ratio(passes) / spec.stop_factor ** (1 / order)
        wn = limits.require_finite(spec.mapping(passes).target_frequencies(np.array(cutoff)))
    return _result(order, spec.unwarped(wn), nargout)


@Estimate.typed
def cheb1ord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Give the least order at which `cheby1` meets a specification.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options, nargout
        As in `buttord`.

    Returns
    -------
    n : int
        The order to give `cheby1`.
    Wn : float or ndarray
        `Wp`. The order is for those edges, so a bandstop centred on `Ws` may need less.

    Examples
    --------
    >>> cheb1ord(0.08, 0.3, 3, 60)
    (4, 0.08)
    """
    spec = _Specification(_chebyshev, Wp, Ws, Rp, Rs, options)
    return _result(spec.order(spec.passes), spec.wp, nargout)


@Estimate.typed
def cheb2ord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Give the least order at which `cheby2` meets a specification.

    For a bandpass whose two transitions are unequal, MATLAB's `Wn` can give more loss than
    `Rp` at one edge. A `~iirxform.MatlabQuirkWarning` then gives edges that do not.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options, nargout
        As in `buttord`.

    Returns
    -------
    n : int
        The order to give `cheby2`.
    Wn : float or ndarray
        `Ws`.

    Examples
    --------
    >>> cheb2ord(0.08, 0.3, 3, 60)
    (4, 0.3)
    """
    spec = _Specification(_chebyshev, Wp, Ws, Rp, Rs, options)
    order = spec.order(spec.centred() if spec.kind == "lp2bs" else spec.passes)
    result = _result(order, spec.ws, nargout)
    if spec.kind == "lp2bp" and isinstance(result, tuple):
        _check_stopband_edges(spec, order)
    return result


@Estimate.typed
def ellipord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Give the least order at which `ellip` meets a specification.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options, nargout
        As in `buttord`.

    Returns
    -------
    n : int
        The order to give `ellip`.
    Wn : float or ndarray
        `Wp`. The order is for those edges, so a bandstop centred on `Ws` may need less.

    Examples
    --------
    >>> ellipord(0.08, 0.3, 3, 60)
    (4, 0.08)
    """
    spec = _Specification(_elliptic, Wp, Ws, Rp, Rs, options)
    return _result(spec.order(spec.passes), spec.wp, nargout)


def _butterworth(ratio: float, contrast: float) -> float:
    return math.log(contrast) / math.log(ratio)


def _chebyshev(ratio: float, contrast: float) -> float:
    return math.acosh(contrast) / math.acosh(ratio)


def _elliptic(ratio: float, contrast: float) -> float:
    def periods(inverse_modulus: float) -> float:
        m = inverse_modulus**-2
        return float(special.ellipkm1(m) / special.ellipk(m))

    return periods(contrast) / periods(ratio)


class _Specification:
    """Checked arguments, and the order that they need. `passes` and `stops` are prewarped."""

    def __init__(
        self,
        rule: Rule,
        Wp: object,
        Ws: object,
        Rp: object,
        Rs: object,
        options: tuple[object, ...],
    ) -> None:
        self.rule, self.analog = rule, parse_flags(options, ("s", "z")) == ["s"]
        self.wp, self.ws = (
            as_band_edges("Wp", Wp, self.analog),
            as_band_edges("Ws", Ws, self.analog),
        )
        self.kind = _kind(self.wp, self.ws)
        ripple, loss = as_decibels({"Rp": Rp, "Rs": Rs}, signed=True)
        self.stop_factor = _ripple_factor(loss)
        self.contrast = self.stop_factor / _ripple_factor(ripple)
        self.passes, self.stops = (
            w if self.analog else [math.tan(math.pi / 2 * v) for v in w] for w in (self.wp, self.ws)
        )

    def order(self, passes: list[float]) -> int:
        """Give the least order with these passband edges."""
        with limits.reject_overflow(Wp=self.wp, Ws=self.ws):
            return max(math.ceil(self.needed(self.ratio(passes))), 1)

    def mapping(self, passes: list[float]) -> AnalogMapping:
        """Give the mapping that lands the prototype's 1 rad/s on these passband edges."""
        return AnalogMapping(self.kind, 1.0, passes)

    def ratio(self, passes: list[float]) -> float:
        """Give the prototype's stopband edge."""
        return float(np.abs(self.mapping(passes).prototype_frequency(np.array(self.stops))).min())

    def needed(self, ratio: float) -> float:
        """Give the order, before it is rounded up."""
        return self.rule(ratio, self.contrast) if ratio > 1 else math.inf

    def searched(self) -> list[float]:
        """Move a bandstop's lower passband edge, then its upper, to where the order is least."""
        passes = list(self.passes)
        for side, inward in enumerate((1 - _APART, 1 + _APART)):

            def order(edge: float, side: int = side) -> float:
                return self.needed(self.ratio([*passes[:side], edge, *passes[side + 1 :]]))

            bounds = sorted([passes[side], self.stops[side] * inward])
            passes[side] = float(optimize.fminbound(order, *bounds, xtol=_SEARCH, disp=0))
        return passes

    def centred(self) -> list[float]:
        """Move one of a bandstop's passband edges in, until both bands share a geometric centre.

        Both stopband edges are then equally hard, which gives the least order.
        """
        (low, high), (first, second) = self.passes, self.stops
        return [max(low, first * (second / high)), min(high, second * (first / low))]

    def unwarped(self, w: ArrayLike) -> list[float]:
        """Give frequencies in the caller's units."""
        found: list[float] = (np.array(w) if self.analog else np.arctan(w) * 2 / np.pi).tolist()
        return found


def _result(order: int, wn: list[float], nargout: object) -> Any:
    if check_nargout(nargout, (1, 2)) == 1:
        return order
    return order, wn[0] if len(wn) == 1 else np.array(wn)


def _ripple_factor(decibels: float) -> float:
    return math.sqrt(math.expm1(decibels * math.log(10) / 10))


def _kind(wp: list[float], ws: list[float]) -> str:
    if len(wp) == len(ws) == 1 and wp != ws:
        return "lp2lp" if wp < ws else "lp2hp"
    if len(wp) == len(ws) == 2 and ws[0] < wp[0] < wp[1] < ws[1]:
        return "lp2bp"
    if len(wp) == len(ws) == 2 and wp[0] < ws[0] < ws[1] < wp[1]:
        return "lp2bs"
    raise ValueError(
        "Wp and Ws must be two different edges, or two pairs of which one lies strictly inside "
        f"the other; got Wp = {arguments.format_value(wp)} and Ws = {arguments.format_value(ws)}."
    )


def _check_stopband_edges(spec: _Specification, order: int) -> None:
    """Warn if a bandpass centred between its stopband edges, as cheby2's is, misses Rp."""
    reach = np.abs(spec.mapping(spec.stops).prototype_frequency(np.array(spec.passes))).max()
    if spec.needed(1 / float(reach)) > order:
        better = spec.unwarped(
            spec.mapping(spec.passes).target_frequencies(np.array(spec.ratio(spec.passes)))
        )
        warn(
            f"with Wn = Ws, as MATLAB gives it, cheby2 of order {order} loses more than Rp at "
            f"a passband edge. Wn = [{better[0]:.8g}, {better[1]:.8g}] meets the specification.",
            MatlabQuirkWarning,
        )
