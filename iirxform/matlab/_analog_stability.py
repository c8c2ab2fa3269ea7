"""Check the stability of an analog filter that is converted to a digital filter."""

from __future__ import annotations

from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.stability import all_in_left_half_plane
from .._numerics.tolerances import IMAGINARY_AXIS_TOLERANCE


def check_analog_stability(poles: list[complex]) -> bool:
    """Tell whether the result should be stable. Warn of a pole right of the axis, not on it."""
    if any(pole.real > IMAGINARY_AXIS_TOLERANCE * abs(pole) for pole in poles):
        warn(
            "the analog filter is unstable, and so is the result: it has a pole right of the "
            f"imaginary axis, at {max(poles, key=lambda pole: pole.real):.6g}.",
            UnstableFilterWarning,
        )
    return all_in_left_half_plane(poles)
