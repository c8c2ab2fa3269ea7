"""Check an analog transformation's prototype and result."""

import numpy as np

from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._mapping.analog import AnalogMapping
from .._numerics.response import axis_grid, log_cascade, relative_error
from .._numerics.stability import all_in_left_half_plane, scaled_roots
from .._numerics.tolerances import IMAGINARY_AXIS_TOLERANCE
from .precision import check_accuracy


def check_transformed_analog(
    prototype: tuple[Array, Array], result: tuple[Array, Array], mapping: AnalogMapping, remedy: str
) -> None:
    """Check the prototype's stability and the result's accuracy. Both are in ascending powers."""
    poles = scaled_roots(prototype[1])
    if not all_in_left_half_plane(poles) and all(
        pole.real <= IMAGINARY_AXIS_TOLERANCE * abs(pole) for pole in poles
    ):
        warn(
            "the prototype has a pole on the imaginary axis, as an integrator has. The mapping "
            "keeps that pole on the axis or moves it to infinity, so the result is not strictly "
            "stable.",
            UnstableFilterWarning,
        )
    elif not all_in_left_half_plane(poles):
        warn(
            "the prototype is unstable, and so is the result: it has a pole right of the "
            f"imaginary axis, at {max(poles, key=lambda pole: pole.real):.6g}. If it is a digital "
            f"filter, use iir{mapping.kind}.",
            UnstableFilterWarning,
        )
    elif poles:
        error = None
        # If there are more zeros than poles, the extra zeros become poles on the imaginary axis.
        # Rounding is not the cause of that instability.
        if prototype[1][-1] == 0 or all_in_left_half_plane(scaled_roots(result[1])):
            w = axis_grid([image for pole in poles for image in mapping.images(pole)])
            source = mapping.prototype_frequency(w)
            known = np.isfinite(source)
            truth = log_cascade([prototype], 1j * source[known])
            peak = log_cascade([prototype], 1j * axis_grid(poles)).real.max()
            error = relative_error(log_cascade([result], 1j * w[known]), truth, peak)
        check_accuracy("(b, a)", error, remedy)
