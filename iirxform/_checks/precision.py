"""Check a result, and warn if it is not the filter that was asked for.

A cheap bound clears most calls, and for (b, a) an estimate in floats settles most others. When
neither can, the result's response is measured against the prototype's at the mapped frequencies.
"""

import math
from functools import partial

import numpy as np

from .._interface import limits
from .._interface.types import Array, Cascade
from .._interface.warnings import PrecisionWarning, UnstableFilterWarning, warn
from .._mapping.images import make_image_finder, map_roots
from .._mapping.mapping import Mapping
from .._numerics.arrays import trim_trailing_zeros
from .._numerics.biquads import collect_factors, factor_biquads
from .._numerics.factoring import DELAY, factor
from .._numerics.float_poles import approximate_poles
from .._numerics.marginal import poles_on_circle
from .._numerics.response import (
    Response,
    away_from_poles,
    circle_grid,
    log_cascade,
    log_factors,
    relative_error,
)
from .._numerics.roots import Factors
from .._numerics.stability import all_inside_circle, condition_bound, is_stable
from .._numerics.substitution import LONG, Substitution
from .._numerics.tolerances import ROUNDOFF, WARNING_THRESHOLD
from .estimate import estimate
from .prototype import check_prototype, check_units, warn_marginal, warn_unstable
from .winding import classify_stability

_TERM_ROUNDING = 2 * ROUNDOFF  # A term is rounded, and so is the one that it is divided by.
_ROOT_ROUNDING = 8 * ROUNDOFF  # Finding a root rounds a few times.
_WORST_POLES = 16
_WIDEN = "Widen the bands, or lower the sample rate."
_CLEARED = 1e-4  # A worst-case bound under this needs no measurement.
_NEAR_AN_END = 0.1  # With wo nearer DC or Nyquist than this, the solver may lose digits.
_MOST_GROWTH = 40  # exp(40) times the rounding is above 1: no bound, and exp may overflow.
_UNDERFLOW = 1e-280  # Below this, a numerator's smaller terms may be subnormal.


def check_polynomials(
    prototype: Cascade, result: Cascade, mapping: Mapping, substitution: Substitution | None = None
) -> None:
    """Check a (b, a) result."""
    if not mapping.stable or _cleared(prototype, result, mapping):
        return
    error: float | None = math.nan
    b, a = prototype[0]
    substitution = substitution or Substitution(b, a, mapping.num, mapping.den)
    if len(prototype) == 1 and mapping.allpass and (poles := approximate_poles(a)):
        error = estimate(prototype[0], result[0], mapping, poles, WARNING_THRESHOLD, substitution)
    if error is not None and math.isnan(error):
        with limits.reject_overflow(b=prototype[0][0], a=prototype[0][1]):
            error = _polynomial_error(prototype, result, mapping, substitution)
    if error is None or error > WARNING_THRESHOLD:
        check_accuracy(
            "(b, a)",
            error,
            f"Use second-order sections instead: {mapping.format_call('sos', 'tf2sos(b, a)')}.",
        )


def _polynomial_error(
    prototype: Cascade, result: Cascade, mapping: Mapping, substitution: Substitution
) -> float | None:
    """Give the error, from exact poles. It is 0 if another warning has covered the result."""
    factored = [(factor(a.tolist())[0], trim_trailing_zeros(a)) for _, a in prototype]
    poles = [pole for group, _ in factored for pole in group]
    marginal = check_prototype(
        poles, [pole for pair in factored for pole in poles_on_circle(*pair)]
    )
    if marginal is None:
        return 0.0
    if len(prototype) == 1 and mapping.allpass and not marginal:
        error = estimate(prototype[0], result[0], mapping, poles, WARNING_THRESHOLD, substitution)
        if error is None or not math.isnan(error):
            return error
    moved = map_roots(list(set(poles)), make_image_finder(mapping), real=False).roots
    if _mapping_destabilizes(moved, mapping):
        return 0.0
    if not (marginal or all(is_stable(den) for _, den in result)):
        return None
    responses = partial(log_cascade, prototype), partial(log_cascade, result)
    return _measure(*responses, poles, moved, mapping, marginal)


def _cleared(prototype: Cascade, result: Cascade, mapping: Mapping) -> bool:
    """Bound the error from above. By Rouché's theorem a small bound shows stability too.

    Rounding changes den by eps * sum(abs(den)). On the circle, abs(den) is at least
    min(abs(a)) * min(abs(mapping.den))**order, on the same scale.
    """
    spread = math.log(condition_bound(mapping.den)) if mapping.allpass else math.inf
    bound = 0.0
    for (_, a), (num, _) in zip(prototype, result, strict=True):
        growth = (len(a) - 1) * spread
        if not growth < _MOST_GROWTH or not (
            abs(num[0]) > _UNDERFLOW or np.abs(num).max() > _UNDERFLOW
        ):
            return False
        bound += (
            _TERM_ROUNDING * len(num) * condition_bound(trim_trailing_zeros(a)) * math.exp(growth)
        )
    if mapping.bands:
        room = min(mapping.bands.half_width, 1 - mapping.bands.half_width)
        return bound < _CLEARED * min(room / _NEAR_AN_END, 1)
    return bound < _CLEARED


def check_long(denominators: list[Array]) -> None:
    """Check denominators too long to factor, whose terms are only rotated and rounded."""
    verdicts = {classify_stability(den, _TERM_ROUNDING / WARNING_THRESHOLD) for den in denominators}
    if "unstable" in verdicts:
        warn_unstable()
    elif "marginal" in verdicts:
        warn_marginal()
    elif "ill_conditioned" in verdicts:
        warn(
            "(b, a) cannot represent this filter accurately: rounding to double precision can "
            f"change its response by more than {WARNING_THRESHOLD:.0e} of the peak gain. Transform "
            "each stage of the cascade separately.",
            PrecisionWarning,
        )


def check_denominator(den: Array) -> None:
    """Check a denominator that passes into the result as it is."""
    if len(den) > LONG:
        check_long([den])
    elif not is_stable(den):
        poles = factor(den.tolist())[0]
        check_prototype(poles, poles_on_circle(poles, den))


def check_mapping(mapping: Mapping) -> None:
    """Check that a solved mapping's coefficients hold it, for callers who get those."""
    if mapping.power or not mapping.stable:
        return
    if _TERM_ROUNDING * len(mapping.den) * condition_bound(mapping.den) < _CLEARED:
        return
    error = None
    if is_stable(mapping.den):
        x = circle_grid(make_image_finder(mapping)(0j)[0])
        with np.errstate(all="ignore"):
            truth = np.log(mapping.evaluate(x))
        error = relative_error(log_cascade([(mapping.num, mapping.den)], x), truth)
    remedy = (
        f"{mapping.format_call('sos', 'sos')} and the matching zpk function do not use "
        "these coefficients."
    )
    check_accuracy("the coefficients allpass_num and allpass_den", error, remedy)


def check_roots(
    prototype: tuple[Factors, Factors], result: tuple[Factors, Factors], mapping: Mapping
) -> None:
    """Check a zero-pole result. Rounding moves each root by eps."""
    moved = result[1].roots
    marginal = _check_given(prototype, moved, mapping)
    if marginal is None or _far_inside(prototype[1].roots, moved, power=1):
        return
    roots = np.array([root for side in result for root in side.roots if root != DELAY])
    if marginal or not _insensitive(np.column_stack([np.ones(len(roots)), -roots]), moved):
        error = _root_error(prototype, result, moved, mapping, marginal)
        check_accuracy("zeros and poles", error, _WIDEN)


def check_transformed_biquads(
    prototype: tuple[Factors, Factors], moved: list[complex], table: Array, mapping: Mapping
) -> None:
    """Check biquads. Rounding moves a pole by eps over the distance to its partner."""
    marginal = _check_given(prototype, moved, mapping)
    if marginal is None or _far_inside(prototype[1].roots, moved, power=2):
        return
    if marginal or not _insensitive(table.reshape(-1, 3), moved):
        error = _root_error(
            prototype, collect_factors(factor_biquads(table)), moved, mapping, marginal
        )
        remedy = (
            f"{_WIDEN} Zeros and poles are more accurate: {mapping.format_call('zpk', 'z, p, k')}."
        )
        check_accuracy("second-order sections", error, remedy)


def _check_given(
    prototype: tuple[Factors, Factors], moved: list[complex], mapping: Mapping
) -> list[complex] | None:
    """Give the poles on the circle, or None if the result is unstable before any rounding."""
    if mapping.call.small_wo:
        check_units(partial(log_factors, *prototype), mapping.call)
    marginal = check_prototype(prototype[1].roots) if mapping.stable else None
    return None if marginal is None or _mapping_destabilizes(moved, mapping) else marginal


def _far_inside(poles: list[complex], moved: list[complex], power: int) -> bool:
    """Bound the error as if every pole were as near the circle as the nearest."""
    margin = max(1 - max(map(abs, moved), default=0), 0) ** power
    margin = min(margin, 1 - max(map(abs, poles), default=0))
    return bool(_ROOT_ROUNDING * len(moved) < _CLEARED * margin)


def _insensitive(factors: Array, moved: list[complex]) -> bool:
    """Add up what rounding can do to each factor, a row of terms, at the worst frequencies.

    Those are under the sharpest poles, and under the sharp ones nearest to DC or Nyquist.
    """
    poles = np.array(moved)
    margins = 1 - np.abs(poles)
    ranks = margins, margins * np.maximum(np.abs(poles.imag), margins)
    worst = np.concatenate([np.argsort(rank)[:_WORST_POLES] for rank in ranks])
    x = np.exp(-1j * np.angle(poles[worst]))
    factors = factors[factors.any(axis=1)]
    with np.errstate(all="ignore"):
        values = np.abs(factors @ x ** np.arange(factors.shape[1])[:, None])
        sensitivity = (np.abs(factors).sum(axis=1) @ (1 / values)).max()
    return bool(margins.min() > 0 and _ROOT_ROUNDING * sensitivity < _CLEARED)


def _root_error(
    prototype: tuple[Factors, Factors],
    rounded: tuple[Factors, Factors],
    moved: list[complex],
    mapping: Mapping,
    marginal: list[complex],
) -> float | None:
    if not marginal and not all_inside_circle(rounded[1].roots):
        return None
    responses = partial(log_factors, *prototype), partial(log_factors, *rounded)
    return _measure(*responses, prototype[1].roots, moved, mapping, marginal)


def _mapping_destabilizes(moved: list[complex], mapping: Mapping) -> bool:
    if mapping.allpass or all_inside_circle(moved):
        return False
    warn(
        "the result is unstable because the mapping is not an allpass: it moves a pole to radius "
        f"{max(map(abs, moved)):.6g}. allpass_num should be allpass_den reversed and conjugated, "
        "times a constant of magnitude 1.",
        UnstableFilterWarning,
    )
    return True


def _measure(
    prototype: Response,
    result: Response,
    poles: list[complex],
    moved: list[complex],
    mapping: Mapping,
    marginal: list[complex],
) -> float:
    """Give the error, away from any poles on the circle, where the response has no peak."""
    x, own = circle_grid(moved), circle_grid(poles)
    peak = -np.inf
    if mapping.allpass:
        peak = prototype(own[away_from_poles(marginal, own)]).real.max(initial=peak)
    with np.errstate(all="ignore"):
        mapped = mapping.evaluate(x)
        known = np.isfinite(mapped) & away_from_poles(marginal, mapped)
    return relative_error(result(x[known]), prototype(mapped[known]), peak)


def check_accuracy(form: str, error: float | None, remedy: str) -> bool:
    """Tell whether a result is sound, or warn. An error of None means unstable by rounding."""
    if error is None:
        fault = "rounding to double precision makes it unstable"
    elif error > WARNING_THRESHOLD:
        fault = f"rounding to double precision changes its response by {error:.1e} of the peak gain"
    else:
        return True
    warn(f"{form} cannot represent this filter accurately: {fault}. {remedy}", PrecisionWarning)
    return False
