"""Check what the caller brought: the prototype's stability, and the unit of wo."""

import sys

import numpy as np

from .._interface.arguments import format_value
from .._interface.types import Array
from .._interface.warnings import FrequencyUnitWarning, UnstableFilterWarning, warn
from .._mapping.mapping import Call
from .._numerics.marginal import poles_on_circle
from .._numerics.response import Response
from .._numerics.stability import all_inside_circle
from .._numerics.tolerances import WELL_INSIDE_RADIUS

# The prototype still does what it does at DC if its magnitude is level out to twice wo,
# which sees past a ripple, and if its phase has not moved far by wo. Both are of the peak.
_LEVEL = 0.02
_PHASE_SHIFT = 1.0  # The chord of 60 degrees.
_STEPS, _PEAK_POINTS = 8, 128


def check_prototype(
    poles: list[complex], marginal: list[complex] | None = None
) -> list[complex] | None:
    """Give the poles on the circle, or None if one is outside. Either gets a warning.

    Pass `marginal` if the poles came from polynomials, whose rounding counts too.
    """
    if marginal is None:
        marginal = (
            [] if max(map(abs, poles), default=0) < WELL_INSIDE_RADIUS else poles_on_circle(poles)
        )
    others = set(poles).difference(marginal) if marginal else poles
    if not all_inside_circle(others):
        radius = max(map(abs, others))
        warn_unstable(f", at radius {radius:.6g}" if radius > 1.00001 else f", by {radius - 1:.1e}")
        return None
    if marginal:
        warn_marginal(analog=all(pole.real < 0 for pole in poles))
    return marginal


def warn_unstable(where: str = "") -> None:
    """Warn of a pole outside the circle."""
    warn(
        "the prototype is unstable, and so is the result: it has a pole outside the unit "
        f"circle{where}. If it is an analog filter, apply bilinear first, or use an analog "
        "transformation such as analoglp2lp. If rounding its coefficients made it unstable, "
        "design it as second-order sections or as zeros and poles.",
        UnstableFilterWarning,
    )


def warn_marginal(analog: bool = False) -> None:
    """Warn of a pole on the circle. `analog` says that the poles would suit an analog filter."""
    warn(
        "the prototype has a pole on the unit circle, as an integrator has. An allpass mapping "
        "leaves it there, to within rounding, so the result is not strictly stable either."
        + (" If it is an analog filter, apply bilinear first." if analog else ""),
        UnstableFilterWarning,
    )


def check_units(response: Response, call: Call) -> None:
    """Warn if wo, given beside fs, looks like a fraction of Nyquist."""
    wo, nyquist = np.array(call.small_wo), call.nyquist
    reach = max(np.abs(wo).max() / nyquist, sys.float_info.min)
    near = np.linspace(-2, 2, 4 * _STEPS + 1) * reach
    far = np.append(np.geomspace(reach, 1, _PEAK_POINTS), np.linspace(0, 1, _PEAK_POINTS))
    with np.errstate(all="ignore"):
        logs = response(np.exp(-1j * np.pi * np.concatenate([near, far, -far])))
        values: Array = np.exp(logs[: len(near)] - logs.real.max())
    at_dc = values[2 * _STEPS]
    level = np.abs(np.abs(values) - abs(at_dc)).max() < _LEVEL
    if level and np.abs(values[_STEPS:-_STEPS] - at_dc).max() < _PHASE_SHIFT:
        given, meant = (
            format_value(np.squeeze(w)) for w in (wo, [float(f"{v:.12g}") for v in wo * nyquist])
        )
        warn(
            f"wo = {given} is read in hertz because you passed fs, but it looks like a normalized "
            "frequency: the prototype's response there is almost the same as at DC. If wo is a "
            f"fraction of Nyquist, pass wo = {meant}.",
            FrequencyUnitWarning,
        )
