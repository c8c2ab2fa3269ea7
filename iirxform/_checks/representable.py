"""Check that rounded coefficients represent a filter whose exact response is known.

The argument `truth` evaluates that response, from the filter's roots or from the analog filter
before sampling.
"""

from functools import partial

from .._interface.types import Array, Cascade
from .._numerics.biquads import collect_factors, factor_biquads
from .._numerics.marginal import poles_on_circle
from .._numerics.response import (
    Response,
    away_from_poles,
    axis_grid,
    circle_grid,
    log_cascade,
    log_factors,
    relative_error,
)
from .._numerics.stability import all_in_left_half_plane, all_inside_circle, is_stable, scaled_roots
from .._numerics.tolerances import ROUNDOFF
from .precision import check_accuracy


def check_coefficients(
    b: Array, a: Array, truth: Response, poles: list[complex], remedy: str, stable: bool = True
) -> None:
    """Check a digital (b, a). Pass ``stable=False`` if the design itself is not strictly stable."""
    error = None
    if not stable or is_stable(a):
        error = _error_on_circle(partial(log_cascade, [(b, a)]), truth, poles, stable)
    check_accuracy("(b, a)", error, remedy)


def check_cascade(sections: Cascade, truth: Response, poles: list[complex], remedy: str) -> None:
    """Check the cascaded transfer functions of a stable filter."""
    error = None
    if all(is_stable(a) for _, a in sections):
        error = _error_on_circle(partial(log_cascade, sections), truth, poles)
    check_accuracy("(B, A)", error, remedy)


def check_analog_coefficients(
    b: Array, a: Array, truth: Response, poles: list[complex], remedy: str
) -> None:
    """Check an analog (b, a) of equal lengths.

    The coefficients are in descending powers of s, which are ascending powers of x = 1 / s.
    """
    error = None
    if all_in_left_half_plane(scaled_roots(a[::-1])):
        w = axis_grid(poles)
        x = -1j / w[w != 0]
        error = relative_error(log_cascade([(b, a)], x), truth(x))
    check_accuracy("(b, a)", error, remedy)


def check_paired_biquads(table: Array, truth: Response, poles: list[complex], remedy: str) -> None:
    """Check the second-order sections of a stable filter."""
    num, den = collect_factors(factor_biquads(table))
    error = None
    if all_inside_circle(den.roots):
        error = _error_on_circle(partial(log_factors, num, den), truth, poles)
    check_accuracy("second-order sections", error, remedy)


def check_stability_margin(margin: float, remedy: str) -> bool:
    """Return True if poles this far from instability can be rounded safely. Otherwise warn."""
    return check_accuracy("zeros and poles", 2 * ROUNDOFF / margin if margin > 0 else None, remedy)


def _error_on_circle(
    rounded: Response, truth: Response, poles: list[complex], stable: bool = True
) -> float:
    x = circle_grid(list(set(poles)))
    if not stable:
        x = x[away_from_poles(poles_on_circle(poles), x)]
    return relative_error(rounded(x), truth(x))


def check_factored(table: Array, num: Array, den: Array, poles: list[complex]) -> None:
    """Check second-order sections against the polynomials that they were factored from."""
    if len(poles) > 2 and all_inside_circle(poles) and not poles_on_circle(poles, den):
        remedy = "Design the filter as second-order sections or as zeros and poles instead."
        check_paired_biquads(table, partial(log_cascade, [(num, den)]), poles, remedy)
