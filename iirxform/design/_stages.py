"""Choose the stages of a design, and build them. A stage is one transformed lowpass prototype."""

import math
from typing import NamedTuple

import numpy as np

from .._forms import sections
from .._forms.conversion import roots_to_sos
from .._interface.types import Array
from .._mapping.mapping import Call, Mapping
from .._mapping.solver import real_bands
from .._numerics.elliptic import design_elliptic, ripple_factor
from .._numerics.order_formulas import butterworth_order, chebyshev_order, elliptic_order
from ._specification import Specification

ORDER_FORMULAS = {
    "ellip": elliptic_order,
    "butter": butterworth_order,
    "cheby1": chebyshev_order,
    "cheby2": chebyshev_order,
}
_CUTOFF = 0.5  # The bilinear transform moves a prototype's passband edge here, from 1 rad/s.


class Stage(NamedTuple):
    """A prototype, and the edges that its frequency `wo` moves to."""

    spec: Specification
    prototype_order: int
    wo: float
    edges: list[float]


def total_order(stages: list[Stage]) -> int:
    """Return the order of a design."""
    return sum(stage.prototype_order * len(stage.edges) for stage in stages)


def plan_design(spec: Specification, ftype: str) -> list[Stage]:
    """Return a single stage, or one stage for each stopband if that has a lower order."""
    cascade = [_plan_stage(part, ftype) for part in spec.split_by_stopband()]
    return min([_plan_stage(spec, ftype)], cascade, key=total_order)


def _plan_stage(spec: Specification, ftype: str) -> Stage:
    """Return the stage for a specification, with its edges on wp or on ws.

    The other edges then map to different frequencies of the prototype. The most demanding one
    gives the inverse selectivity, and a larger inverse selectivity needs a lower order.
    """
    on_wp = float(_prototype_frequencies(spec, spec.wp, spec.ws).min())
    on_ws = float(1 / _prototype_frequencies(spec, spec.ws, spec.wp).max())
    inverse_selectivity = max(on_wp, on_ws)
    if not inverse_selectivity > 1:  # A transition is only as wide as a rounding error.
        raise OverflowError
    inverse_discrimination = ripple_factor(spec.gstop) / ripple_factor(spec.gpass)
    order = max(math.ceil(ORDER_FORMULAS[ftype](inverse_selectivity, inverse_discrimination)), 1)
    if on_wp >= on_ws or len(spec.wp) == 1:
        return Stage(spec, order, _CUTOFF, spec.wp)
    return Stage(spec, order, 2 / math.pi * math.atan(on_ws), spec.ws)


def _prototype_frequencies(spec: Specification, edges: list[float], w: list[float]) -> Array:
    """Return the analog prototype's frequency for each w, if 1 rad/s moves to the edges."""
    x = _map_to_edges(spec, _CUTOFF, edges).evaluate(np.exp(-1j * np.pi * np.array(w)))
    frequencies: Array = np.abs(np.tan(np.angle(x) / 2))
    return frequencies


def _map_to_edges(spec: Specification, wo: float, edges: list[float]) -> Mapping:
    return real_bands(wo, edges, 1 if spec.passes_dc else -1, Call(""))


def build_stage(stage: Stage, ftype: str) -> Array:
    """Return the second-order sections of a stage."""
    from scipy import signal

    analog = _design_prototype(stage.prototype_order, stage.spec.gpass, stage.spec.gstop, ftype)
    zeros, poles, gain = signal.bilinear_zpk(*analog, fs=0.5)
    table, factored = roots_to_sos((zeros + 0j).tolist(), (poles + 0j).tolist(), float(gain))
    return sections.transform(table, _map_to_edges(stage.spec, stage.wo, stage.edges), factored)


def _design_prototype(
    order: int, gpass: float, gstop: float, ftype: str
) -> tuple[Array, Array, float]:
    """Return the roots and the gain of the analog lowpass filter that loses gpass at 1 rad/s."""
    from scipy import signal

    if ftype == "ellip":
        return design_elliptic(order, gpass, gstop, np.ones(()), "lowpass", True, "zpk")
    if ftype == "butter":
        prototype, scale = signal.buttap(order), ripple_factor(gpass) ** (-1 / order)
    elif ftype == "cheby1":
        prototype, scale = signal.cheb1ap(order, gpass), 1.0
    else:
        inverse_discrimination = ripple_factor(gstop) / ripple_factor(gpass)
        prototype = signal.cheb2ap(order, gstop)
        scale = math.cosh(math.acosh(inverse_discrimination) / order)
    zeros, poles, gain = signal.lp2lp_zpk(*prototype, scale)
    return zeros, poles, gain
