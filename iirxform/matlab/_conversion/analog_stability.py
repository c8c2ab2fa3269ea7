"""Check the stability of an analog filter that is converted to a digital filter."""

from __future__ import annotations

from ..._interface.warnings import UnstableFilterWarning, warn
from ..._numerics.stability import all_in_left_half_plane
from ..._numerics.tolerances import IMAGINARY_AXIS_TOLERANCE


def check_analog_stability(poles: list[complex]) -> bool:
    """Return whether all poles are stable, and warn if one is in the right half plane.

    A pole on the imaginary axis, such as an integrator's, causes no warning.
    """
    if any(pole.real > IMAGINARY_AXIS_TOLERANCE * abs(pole) for pole in poles):
        rightmost = max(poles, key=lambda pole: pole.real)
        warn(
            f"the analog filter has a pole in the right half plane, at {rightmost:.6g}. It is "
            "unstable, and so is the digital filter.",
            UnstableFilterWarning,
        )
    return all_in_left_half_plane(poles)
