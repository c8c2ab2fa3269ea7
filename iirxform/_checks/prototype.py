"""Check the caller's input: the prototype's stability, and the unit of wo."""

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

# The response at wo counts as the same as at DC if two conditions hold. First, the magnitude is
# flat to within _FLATNESS up to twice wo. The wider range distinguishes a flat response from a
# ripple that returns to its DC value. Second, the complex response moves by less than _PHASE_SHIFT
# up to wo. Both limits are relative to the peak gain.
_FLATNESS = 0.02
_PHASE_SHIFT = 1.0  # The chord of an angle of 60 degrees.
_STEPS = 8  # The response is sampled at this many points between DC and wo.
_PEAK_POINTS = 128  # The peak is sought on a logarithmic and a linear grid of this size.


def check_prototype(
    poles: list[complex], marginal: list[complex] | None = None
) -> list[complex] | None:
    """Return the poles on the unit circle, or None if a pole is outside it. Warn in both cases.

    If the poles come from polynomials, find those on the circle first and pass them as `marginal`,
    because the rounding of the coefficients matters too.
    """
    if marginal is None:
        well_inside = max(map(abs, poles), default=0) < WELL_INSIDE_RADIUS
        marginal = [] if well_inside else poles_on_circle(poles)
    others = set(poles).difference(marginal) if marginal else poles
    if not all_inside_circle(others):
        radius = max(map(abs, others))
        warn_unstable(f", at radius {radius:.6g}" if radius > 1.00001 else f", by {radius - 1:.1e}")
        return None
    if marginal:
        warn_marginal(analog=all(pole.real < 0 for pole in poles))
    return marginal


def warn_unstable(where: str = "") -> None:
    """Warn that the prototype has a pole outside the unit circle."""
    warn(
        "the prototype is unstable, and so is the result: it has a pole outside the unit "
        f"circle{where}. If it is an analog filter, apply bilinear first, or use an analog "
        "transformation such as analoglp2lp. If rounding its coefficients made it unstable, "
        "design it as second-order sections or as zeros and poles.",
        UnstableFilterWarning,
    )


def warn_marginal(analog: bool = False) -> None:
    """Warn that the prototype has a pole on the unit circle.

    Pass ``analog=True`` if the poles would be those of a stable analog filter.
    """
    message = (
        "the prototype has a pole on the unit circle, as an integrator has. An allpass mapping "
        "leaves it there, to within rounding, so the result is not strictly stable either."
    )
    if analog:
        message += " If it is an analog filter, apply bilinear first."
    warn(message, UnstableFilterWarning)


def check_units(response: Response, call: Call) -> None:
    """Warn if wo is read in hertz but looks like a normalized frequency."""
    wo, nyquist = np.array(call.small_wo), call.nyquist
    normalized_wo = max(np.abs(wo).max() / nyquist, sys.float_info.min)
    near = np.linspace(-2, 2, 4 * _STEPS + 1) * normalized_wo
    far = np.append(np.geomspace(normalized_wo, 1, _PEAK_POINTS), np.linspace(0, 1, _PEAK_POINTS))
    with np.errstate(all="ignore"):
        logs = response(np.exp(-1j * np.pi * np.concatenate([near, far, -far])))
        values: Array = np.exp(logs[: len(near)] - logs.real.max())
    at_dc = values[2 * _STEPS]
    is_flat = np.abs(np.abs(values) - abs(at_dc)).max() < _FLATNESS
    if is_flat and np.abs(values[_STEPS:-_STEPS] - at_dc).max() < _PHASE_SHIFT:
        given = format_value(np.squeeze(wo))
        meant = format_value(np.squeeze([float(f"{w:.12g}") for w in wo * nyquist]))
        warn(
            f"wo = {given} is read in hertz because you passed fs, but it looks like a normalized "
            "frequency: the prototype's response there is almost the same as at DC. If wo is a "
            f"fraction of Nyquist, pass wo = {meant}.",
            FrequencyUnitWarning,
        )
