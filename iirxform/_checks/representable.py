"""Check that coefficients hold a filter that is known better: by its roots, or before sampling."""

import sys
from functools import partial

from .._interface.types import Array, Cascade
from .._interface.warnings import PrecisionWarning, warn
from .._numerics.biquads import as_factors, factored
from .._numerics.marginal import on_circle
from .._numerics.noise import quietest
from .._numerics.response import (
    Response,
    axis_grid,
    circle_grid,
    clear_of,
    log_cascade,
    log_factors,
    relative_error,
)
from .._numerics.stability import analog_poles, inside, is_stable, left_of_axis
from .diagnosis import TOLERANCE, report


def check_coefficients(
    b: Array, a: Array, truth: Response, poles: list[complex], remedy: str, stable: bool = True
) -> None:
    """Check a digital (b, a). Unless `stable`, poles on or outside the circle are by design."""
    error = None
    if not stable or is_stable(a):
        error = _error(partial(log_cascade, [(b, a)]), truth, poles, stable)
    report("(b, a)", error, remedy)


def check_analog(b: Array, a: Array, truth: Response, poles: list[complex], remedy: str) -> None:
    """Check an analog (b, a) of one length. Descending in s, they ascend in x = 1 / s."""
    error = None
    if left_of_axis(analog_poles(a[::-1])):
        w = axis_grid(poles)
        x = -1j / w[w != 0]
        error = relative_error(log_cascade([(b, a)], x), truth(x))
    report("(b, a)", error, remedy)


def check_rows(table: Array, truth: Response, poles: list[complex], remedy: str) -> None:
    """Check the biquads of a stable filter."""
    held = as_factors(factored(table))
    error = _error(partial(log_factors, *held), truth, poles) if inside(held[1].roots) else None
    report("biquads", error, remedy)


def check_margin(margin: float, remedy: str) -> bool:
    """Tell whether poles this far from instability survive their own rounding, or warn."""
    return report(
        "zeros and poles", sys.float_info.epsilon / margin if margin > 0 else None, remedy
    )


def _error(held: Response, truth: Response, poles: list[complex], stable: bool = True) -> float:
    x = circle_grid(list(set(poles)))
    if not stable:
        x = x[clear_of(on_circle(poles), x)]
    return relative_error(held(x), truth(x))


def check_noise(noise: float, remedy: str) -> None:
    """Warn of a cascade whose response is right, but whose rounding noise buries its output."""
    if noise > TOLERANCE:
        warn(
            "these sections cannot be run in this order: the gain inside the cascade magnifies "
            f"rounding to about {noise:.0e} of the peak. {remedy}",
            PrecisionWarning,
        )


def runnable(sections: Cascade) -> Cascade:
    """Give the sections in an order that doubles can run, or warn."""
    order, noise = quietest(sections)
    check_noise(noise, "Design the filter as roots, for zp2sos with interleave=True.")
    return [sections[k] for k in order]
