"""Find the lowest order of each classical IIR design that meets a specification.

SciPy's functions are not used, because they return other frequencies than MATLAB's.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._interface import arguments, limits
from ..._interface.decibels import as_decibels
from ..._interface.types import Array
from ..._interface.warnings import MatlabQuirkWarning, warn
from ..._mapping.analog import AnalogMapping
from ..._numerics.elliptic import ripple_factor
from ..._numerics.order_formulas import (
    OrderFormula,
    butterworth_order,
    chebyshev_order,
    elliptic_order,
)
from .._options import as_band_edges, parse_flags
from .._overloads import Estimate, Option

# MATLAB's tolerance when it searches for a bandstop filter's edges. A smaller tolerance would
# change the digits of the result.
_SEARCH_TOLERANCE = 1e-4
# The search keeps at least this relative distance between a passband edge and a stopband edge.
_MIN_TRANSITION = 1e-12


@Estimate.typed
def buttord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Return the lowest order of a Butterworth filter that meets a specification.

    As in MATLAB, the design meets the more demanding stopband edge exactly. SciPy's function
    chooses another cutoff. For a narrow bandstop filter at a low frequency, the order can be lower
    than MATLAB's, because MATLAB's search is coarse there.

    Parameters
    ----------
    Wp, Ws : float or array_like
        The passband edge and the stopband edge. For a bandpass or bandstop filter, pass two of
        each. Each edge is a :term:`normalized frequency` between 0 and 1.
    Rp, Rs : float
        The maximum loss in the passband and the minimum attenuation in the stopband, in dB. Their
        signs are ignored.
    *options : str
        Pass ``'s'`` for an analog filter, whose edges are in rad/s.
    nargout : {2, 1}, optional
        The number of values to return. The default is 2. If it is 1, only `n` is returned.

    Returns
    -------
    n : int
        The order to pass to `butter`.
    Wn : float or ndarray
        The cutoff, or the two cutoffs, to pass to `butter`.

    Examples
    --------
    >>> from iirxform.matlab import buttord
    >>> [n, Wn] = buttord(0.08, 0.3, 3, 60)
    >>> n, round(Wn, 6)
    (5, 0.081038)
    """
    spec = _Specification(butterworth_order, Wp, Ws, Rp, Rs, options)
    with limits.reject_overflow(Wp=Wp, Ws=Ws):
        pass_edges = spec.pass_edges
        if spec.kind == "lp2bs":
            # The search reproduces MATLAB's digits, so it is preferred unless it costs an order.
            choices = [spec.search_pass_edges(), spec.best_pass_edges()]
            pass_edges = min(choices, key=lambda edges: np.ceil(spec.fractional_order(edges)))
        order = spec.order(pass_edges)
        cutoff = spec.inverse_selectivity(pass_edges) / spec.stop_ripple_factor ** (1 / order)
        wn = limits.require_finite(spec.mapping(pass_edges).target_frequencies(np.array(cutoff)))
    return _pack_outputs(order, spec.unwarp(wn), nargout)


@Estimate.typed
def cheb1ord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Return the lowest order of a Chebyshev type I filter that meets a specification.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options
        The passband and stopband edges, the ripple and the attenuation in dB, and ``'s'`` for an
        analog filter. `buttord` describes them.
    nargout : {2, 1}, optional
        The number of values to return. The default is 2. If it is 1, only `n` is returned.

    Returns
    -------
    n : int
        The order to pass to `cheby1`.
    Wn : float or ndarray
        The passband edges to pass to `cheby1`. As in MATLAB, they are equal to `Wp`.

    Warns
    -----
    MatlabQuirkWarning
        If a design with `Wn` would attenuate less than `Rs` at a stopband edge. That can happen to
        a bandstop filter with unequal transition bands. The warning shows edges that avoid it.

    Examples
    --------
    >>> from iirxform.matlab import cheb1ord
    >>> cheb1ord(0.08, 0.3, 3, 60)
    (4, 0.08)
    """
    spec = _Specification(chebyshev_order, Wp, Ws, Rp, Rs, options)
    pass_edges = spec.best_pass_edges()
    order = spec.order(pass_edges)
    if spec.order(spec.pass_edges) > order and arguments.check_nargout(nargout, (1, 2)) == 2:
        _warn_with_edges(
            f"Wn equals Wp, as in MATLAB, but cheby1 of order {order} with these edges attenuates "
            "less than Rs at a stopband edge.",
            spec.unwarp(np.array(pass_edges)),
        )
    return _pack_outputs(order, spec.wp, nargout)


@Estimate.typed
def cheb2ord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Return the lowest order of a Chebyshev type II filter that meets a specification.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options
        The passband and stopband edges, the ripple and the attenuation in dB, and ``'s'`` for an
        analog filter. `buttord` describes them.
    nargout : {2, 1}, optional
        The number of values to return. The default is 2. If it is 1, only `n` is returned.

    Returns
    -------
    n : int
        The order to pass to `cheby2`.
    Wn : float or ndarray
        The stopband edges to pass to `cheby2`. As in MATLAB, they are equal to `Ws` for a digital
        filter. For an analog filter, they give a loss of exactly `Rp` at the passband edge.

    Warns
    -----
    MatlabQuirkWarning
        If a design with `Wn` would lose more than `Rp` at a passband edge. That can happen to a
        digital bandpass filter with unequal transition bands. The warning shows better edges.

    Examples
    --------
    >>> from iirxform.matlab import cheb2ord
    >>> cheb2ord(0.08, 0.3, 3, 60)
    (4, 0.3)
    """
    spec = _Specification(chebyshev_order, Wp, Ws, Rp, Rs, options)
    pass_edges = spec.best_pass_edges()
    order = spec.order(pass_edges)
    if spec.analog:
        with limits.reject_overflow(Wp=Wp, Ws=Ws):
            stop_edge = np.cosh(np.arccosh(spec.inverse_discrimination) / order)
            wn = limits.require_finite(spec.mapping(pass_edges).target_frequencies(stop_edge))
        return _pack_outputs(order, spec.unwarp(wn), nargout)
    if spec.kind == "lp2bp" and arguments.check_nargout(nargout, (1, 2)) == 2:
        _check_stopband_edges(spec, order)
    return _pack_outputs(order, spec.ws, nargout)


@Estimate.typed
def ellipord(
    Wp: ArrayLike, Ws: ArrayLike, Rp: ArrayLike, Rs: ArrayLike, *options: Option, nargout: int = 2
) -> Any:
    """Return the lowest order of an elliptic filter that meets a specification.

    The order is the lowest for the passband edges `Wp`. For a bandstop filter, a design that is
    centered on `Ws` instead can need a lower order.

    Parameters
    ----------
    Wp, Ws, Rp, Rs, *options
        The passband and stopband edges, the ripple and the attenuation in dB, and ``'s'`` for an
        analog filter. `buttord` describes them.
    nargout : {2, 1}, optional
        The number of values to return. The default is 2. If it is 1, only `n` is returned.

    Returns
    -------
    n : int
        The order to pass to `ellip`.
    Wn : float or ndarray
        The passband edges to pass to `ellip`. They are equal to `Wp`.

    Examples
    --------
    >>> from iirxform.matlab import ellipord
    >>> ellipord(0.08, 0.3, 3, 60)
    (4, 0.08)
    """
    spec = _Specification(elliptic_order, Wp, Ws, Rp, Rs, options)
    return _pack_outputs(spec.order(spec.pass_edges), spec.wp, nargout)


class _Specification:
    """A checked specification, and the order that it needs.

    `wp` and `ws` are the edges in the caller's unit. `pass_edges` and `stop_edges` are the edges
    of the equivalent analog filter, so they are prewarped if the filter is digital.
    """

    def __init__(
        self,
        formula: OrderFormula,
        Wp: object,
        Ws: object,
        Rp: object,
        Rs: object,
        options: tuple[object, ...],
    ) -> None:
        self.formula = formula
        [domain] = parse_flags(options, ("s", "z"))
        self.analog = domain == "s"
        self.wp = as_band_edges("Wp", Wp, self.analog)
        self.ws = as_band_edges("Ws", Ws, self.analog)
        self.kind = _transformation_kind(self.wp, self.ws)
        rp, rs = as_decibels({"Rp": Rp, "Rs": Rs}, ignore_sign=True)
        self.stop_ripple_factor = ripple_factor(rs)
        self.inverse_discrimination = self.stop_ripple_factor / ripple_factor(rp)
        self.pass_edges = self.prewarp(self.wp)
        self.stop_edges = self.prewarp(self.ws)

    def prewarp(self, edges: list[float]) -> list[float]:
        """Convert frequencies in the caller's unit to those of the analog filter."""
        if self.analog:
            return edges
        return [math.tan(math.pi / 2 * edge) for edge in edges]

    def unwarp(self, edges: Array) -> list[float]:
        """Convert frequencies of the analog filter to the caller's unit."""
        if not self.analog:
            edges = np.arctan(edges) * 2 / np.pi
        return [float(edge) for edge in edges]

    def mapping(self, edges: list[float]) -> AnalogMapping:
        """Return the mapping that moves the lowpass prototype's 1 rad/s to these edges."""
        return AnalogMapping(self.kind, 1.0, edges)

    def inverse_selectivity(self, pass_edges: list[float]) -> float:
        """Return the prototype's stopband edge, when its passband edge is at 1 rad/s."""
        stop_edges = self.mapping(pass_edges).prototype_frequency(np.array(self.stop_edges))
        return float(np.abs(stop_edges).min())

    def order_for_selectivity(self, inverse_selectivity: float) -> float:
        """Return the prototype's order for this stopband edge, before it is rounded up."""
        if inverse_selectivity > 1:
            return self.formula(inverse_selectivity, self.inverse_discrimination)
        return math.inf

    def fractional_order(self, pass_edges: list[float]) -> float:
        """Return the order for these passband edges, before it is rounded up."""
        return self.order_for_selectivity(self.inverse_selectivity(pass_edges))

    def order(self, pass_edges: list[float]) -> int:
        """Return the lowest order for these passband edges."""
        with limits.reject_overflow(Wp=self.wp, Ws=self.ws):
            return max(math.ceil(self.fractional_order(pass_edges)), 1)

    def search_pass_edges(self) -> list[float]:
        """Return a bandstop filter's passband edges, moved one at a time to minimize the order."""
        low, high = self.pass_edges
        stop_low, stop_high = self.stop_edges
        low = _minimize(
            lambda edge: self.fractional_order([edge, high]), low, stop_low * (1 - _MIN_TRANSITION)
        )
        high = _minimize(
            lambda edge: self.fractional_order([low, edge]), high, stop_high * (1 + _MIN_TRANSITION)
        )
        return [low, high]

    def best_pass_edges(self) -> list[float]:
        """Return the passband edges that give the lowest order.

        In a bandstop filter, one edge moves toward the stopband, until both pairs of edges have the
        same geometric center. Both stopband edges are then equally demanding.
        """
        if self.kind != "lp2bs":
            return self.pass_edges
        low, high = self.pass_edges
        stop_low, stop_high = self.stop_edges
        return [max(low, stop_low * (stop_high / high)), min(high, stop_high * (stop_low / low))]


def _minimize(function: Callable[[float], float], start: float, end: float) -> float:
    """Return the point between `start` and `end` at which the function is smallest."""
    bounds = sorted([start, end])
    return float(scipy.optimize.fminbound(function, *bounds, xtol=_SEARCH_TOLERANCE, disp=0))


def _pack_outputs(order: int, wn: list[float], nargout: object) -> Any:
    if arguments.check_nargout(nargout, (1, 2)) == 1:
        return order
    if len(wn) == 1:
        return order, wn[0]
    return order, np.array(wn)


def _transformation_kind(wp: list[float], ws: list[float]) -> str:
    """Return the name of the transformation from a lowpass filter to a filter with these edges."""
    if len(wp) == len(ws) == 1 and wp != ws:
        return "lp2lp" if wp < ws else "lp2hp"
    if len(wp) == len(ws) == 2 and ws[0] < wp[0] < wp[1] < ws[1]:
        return "lp2bp"
    if len(wp) == len(ws) == 2 and wp[0] < ws[0] < ws[1] < wp[1]:
        return "lp2bs"
    raise ValueError(
        "Wp and Ws must be two different edges, or two pairs of edges with one pair strictly "
        f"inside the other; got Wp = {arguments.format_value(wp)} and "
        f"Ws = {arguments.format_value(ws)}."
    )


def _check_stopband_edges(spec: _Specification, order: int) -> None:
    """Warn if cheby2, which centers a bandpass filter on its stopband edges, would exceed Rp."""
    pass_edges = spec.mapping(spec.stop_edges).prototype_frequency(np.array(spec.pass_edges))
    selectivity = float(np.abs(pass_edges).max())
    if spec.order_for_selectivity(1 / selectivity) > order:
        stop_edge = np.array(spec.inverse_selectivity(spec.pass_edges))
        _warn_with_edges(
            f"Wn equals Ws, as in MATLAB, but cheby2 of order {order} with these edges loses more "
            "than Rp at a passband edge.",
            spec.unwarp(spec.mapping(spec.pass_edges).target_frequencies(stop_edge)),
        )


def _warn_with_edges(fault: str, edges: list[float]) -> None:
    low, high = edges
    remedy = f"To meet the specification, use Wn = [{low:.12g}, {high:.12g}]."
    warn(f"{fault} {remedy}", MatlabQuirkWarning)
