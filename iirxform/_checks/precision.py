"""Check the precision of a result, and warn if it is not the filter that was asked for.

The error of a result is the largest difference between its response and the exact response,
relative to the peak gain. The exact response is the prototype's response at the mapped
frequencies. A `PrecisionWarning` is raised if the error is above `WARNING_THRESHOLD`, or if
rounding has made the result unstable.

Measuring the error takes far longer than the transformation. A (b, a) result therefore passes
through four steps, each slower than the one before, and stops at the first step that can decide.

1. Bound the error from the coefficients alone (`_passes_coefficient_bound`). This step can only
   accept a result, and it accepts most of them.
2. Find the prototype's poles in floating point (`approximate_poles`), and estimate the error from
   these poles and the exact rounding errors (`estimate_error`). This step needs a single section
   and an allpass mapping. It decides most of the remaining calls.
3. Find the prototype's poles accurately (`factor`). Warn if the prototype is unstable or has a pole
   on the unit circle. Otherwise repeat the estimate with the accurate poles.
4. Test the result's stability in integer arithmetic (`is_stable`), and measure its response against
   the exact one on a grid of frequencies (`_measure_error`). This step always decides.

Zeros and poles, and second-order sections, come with accurate poles. Their check tests the
prototype as step 3 does, tries two bounds (`_passes_radius_bound` and `_passes_sensitivity_bound`),
and then measures as step 4 does.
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
from .._numerics.substitution import Substitution
from .._numerics.tolerances import ROUNDOFF, WARNING_THRESHOLD
from .estimate import Estimate, Outcome, estimate_error
from .prototype import check_prototype, check_units, warn_marginal, warn_unstable
from .stability import assess_stability

_COEFFICIENT_ERROR = 2 * ROUNDOFF  # A coefficient is rounded, and so is den[0], which divides it.
_ROOT_ERROR = 8 * ROUNDOFF  # Finding a root rounds a few times.
_SHARPEST_POLES = 16  # The sensitivity bound is evaluated at this many poles of each ranking.
_ACCEPTED_BOUND = 1e-4  # A result needs no measurement if its worst-case error is below this.
_MIN_WO_MARGIN = 0.1  # If wo is closer than this to DC or Nyquist, the solver may lose digits.
# exp(40) times the rounding error is above 1. A larger bound is useless, and exp could overflow.
_MAX_LOG_GROWTH = 40
_MIN_NUMERATOR = 1e-280  # If the largest coefficient is below this, others may be subnormal.
_WIDEN_BANDS = "Widen the bands, or lower the sample rate."


def check_polynomials(
    prototype: Cascade, result: Cascade, mapping: Mapping, substitution: Substitution | None = None
) -> None:
    """Check a (b, a) result in the four steps that the module's docstring describes.

    Pass the `substitution` that gave the first section, if there is one, to avoid repeating it.
    """
    if not mapping.stable or _passes_coefficient_bound(prototype, result, mapping):  # Step 1.
        return
    b, a = prototype[0]
    if len(prototype) > 1 or not mapping.allpass:
        substitution = None  # The estimate does not apply.
    elif substitution is None:
        substitution = Substitution(b, a, mapping.num, mapping.den)

    estimate = Estimate(Outcome.UNDECIDED)
    if substitution and (poles := approximate_poles(a)):  # Step 2.
        estimate = estimate_error(substitution, result[0], mapping, poles)
    if estimate.outcome is Outcome.UNDECIDED:
        with limits.reject_overflow(b=b, a=a):
            estimate = _check_with_accurate_poles(prototype, result, mapping, substitution)

    unstable = estimate.outcome is Outcome.UNSTABLE
    if unstable or estimate.error > WARNING_THRESHOLD:
        check_accuracy("(b, a)", None if unstable else estimate.error, mapping.advise_biquads())


def _passes_coefficient_bound(prototype: Cascade, result: Cascade, mapping: Mapping) -> bool:
    """Return True if a worst-case bound shows that a (b, a) result is accurate and stable.

    Rounding changes den by at most eps * sum(abs(den)). On the unit circle, and on the same scale,
    abs(den) is at least min(abs(a)) * min(abs(mapping.den))**order. By Rouché's theorem, a small
    ratio of the two also shows that den is stable.
    """
    log_condition = math.log(condition_bound(mapping.den)) if mapping.allpass else math.inf
    bound = 0.0
    for (_, a), (num, _) in zip(prototype, result, strict=True):
        log_growth = (len(a) - 1) * log_condition
        if not log_growth < _MAX_LOG_GROWTH:
            return False
        if not (abs(num[0]) > _MIN_NUMERATOR or np.abs(num).max() > _MIN_NUMERATOR):
            return False
        condition = condition_bound(trim_trailing_zeros(a))
        bound += _COEFFICIENT_ERROR * len(num) * condition * math.exp(log_growth)
    if mapping.bands:
        wo_margin = min(mapping.bands.half_width, 1 - mapping.bands.half_width)
        return bound < _ACCEPTED_BOUND * min(wo_margin / _MIN_WO_MARGIN, 1)
    return bound < _ACCEPTED_BOUND


def _check_with_accurate_poles(
    prototype: Cascade, result: Cascade, mapping: Mapping, substitution: Substitution | None
) -> Estimate:
    """Run steps 3 and 4. `substitution` is None if the estimate does not apply."""
    poles: list[complex] = []
    on_circle: list[complex] = []
    for _, a in prototype:
        section_poles, _ = factor(a.tolist())
        poles += section_poles
        on_circle += poles_on_circle(section_poles, trim_trailing_zeros(a))
    marginal = check_prototype(poles, on_circle)
    if marginal is None:
        return Estimate(Outcome.ALREADY_WARNED)
    if substitution and not marginal:
        estimate = estimate_error(substitution, result[0], mapping, poles)
        if estimate.outcome is not Outcome.UNDECIDED:
            return estimate

    # Step 4.
    new_poles = map_roots(list(set(poles)), make_image_finder(mapping), real=False).roots
    if _warn_if_mapping_destabilizes(new_poles, mapping):
        return Estimate(Outcome.ALREADY_WARNED)
    if not (marginal or all(is_stable(den) for _, den in result)):
        return Estimate(Outcome.UNSTABLE)
    responses = partial(log_cascade, prototype), partial(log_cascade, result)
    return Estimate(Outcome.STABLE, _measure_error(*responses, poles, new_poles, mapping, marginal))


def check_denominators(*denominators: Array) -> None:
    """Check denominators that pass into the result unchanged, or only rotated and rounded."""
    found = {stability.verdict: stability for stability in map(assess_stability, denominators)}
    if worst := found.get("unstable") or found.get("marginal"):
        if worst.poles and worst.step == 1:
            check_prototype(list(worst.poles), list(worst.on_circle))
        elif worst.verdict == "unstable":
            warn_unstable()
        else:
            warn_marginal()
    elif "ill_conditioned" in found:
        warn(
            "(b, a) cannot represent this filter accurately: rounding to double precision can "
            f"change its response by more than {WARNING_THRESHOLD:.0e} of the peak gain. Transform "
            "each stage of the cascade separately.",
            PrecisionWarning,
        )


def check_mapping(mapping: Mapping) -> None:
    """Check that a mapping's rounded coefficients are accurate, before a caller receives them."""
    if mapping.power or not mapping.stable:
        return
    if _COEFFICIENT_ERROR * len(mapping.den) * condition_bound(mapping.den) < _ACCEPTED_BOUND:
        return
    error = None
    if is_stable(mapping.den):
        poles, _ = make_image_finder(mapping)(0j)  # The images of the origin are its own poles.
        x = circle_grid(poles)
        with np.errstate(all="ignore"):
            exact = np.log(mapping.evaluate(x))
        error = relative_error(log_cascade([(mapping.num, mapping.den)], x), exact)
    call = mapping.format_call("sos", "sos")
    remedy = f"{call} and the matching zpk function do not use these coefficients."
    check_accuracy("the coefficients allpass_num and allpass_den", error, remedy)


def check_roots(
    prototype: tuple[Factors, Factors], result: tuple[Factors, Factors], mapping: Mapping
) -> None:
    """Check a result that is given as zeros and poles. Rounding moves each root by about eps."""
    (_, prototype_den), (_, result_den) = prototype, result
    new_poles = result_den.roots
    marginal = _check_inputs(prototype, new_poles, mapping)
    if marginal is None or _passes_radius_bound(prototype_den.roots, new_poles, power=1):
        return
    roots = np.array([root for side in result for root in side.roots if root != DELAY])
    factors = np.column_stack([np.ones(len(roots)), -roots])
    if marginal or not _passes_sensitivity_bound(factors, new_poles):
        error = _measure_from_roots(prototype, result, new_poles, mapping, marginal)
        check_accuracy("zeros and poles", error, _WIDEN_BANDS)


def check_transformed_biquads(
    prototype: tuple[Factors, Factors], new_poles: list[complex], sos: Array, mapping: Mapping
) -> None:
    """Check a result that is given as second-order sections.

    Rounding moves a pole by about eps divided by its distance from the section's other pole.
    """
    _, prototype_den = prototype
    marginal = _check_inputs(prototype, new_poles, mapping)
    if marginal is None or _passes_radius_bound(prototype_den.roots, new_poles, power=2):
        return
    if marginal or not _passes_sensitivity_bound(sos.reshape(-1, 3), new_poles):
        result = collect_factors(factor_biquads(sos))
        error = _measure_from_roots(prototype, result, new_poles, mapping, marginal)
        call = mapping.format_call("zpk", "z, p, k")
        remedy = f"{_WIDEN_BANDS} Zeros and poles are more accurate: {call}."
        check_accuracy("second-order sections", error, remedy)


def _check_inputs(
    prototype: tuple[Factors, Factors], new_poles: list[complex], mapping: Mapping
) -> list[complex] | None:
    """Check the prototype and the mapping, and return the prototype's poles on the unit circle.

    Return None if the result is unstable even without rounding. A warning has then been raised.
    """
    num, den = prototype
    if mapping.call.small_wo:
        check_units(partial(log_factors, num, den), mapping.call)
    if not mapping.stable:
        return None
    marginal = check_prototype(den.roots)
    if marginal is None or _warn_if_mapping_destabilizes(new_poles, mapping):
        return None
    return marginal


def _passes_radius_bound(poles: list[complex], new_poles: list[complex], power: int) -> bool:
    """Return True if the error would be small even if every pole had the largest radius.

    The error grows as 1 / margin**power, where margin is a pole's distance from the unit circle.
    """
    margin = max(1 - max(map(abs, new_poles), default=0), 0) ** power
    margin = min(margin, 1 - max(map(abs, poles), default=0))
    return bool(_ROOT_ERROR * len(new_poles) < _ACCEPTED_BOUND * margin)


def _passes_sensitivity_bound(factors: Array, new_poles: list[complex]) -> bool:
    """Return True if the rounding errors of all factors add up to a small error.

    Each row of `factors` has the coefficients of one factor. The sum is taken at the worst
    frequencies: those of the sharpest poles, and those of sharp poles near DC or Nyquist.
    """
    poles = np.array(new_poles)
    margins = 1 - np.abs(poles)
    rankings = margins, margins * np.maximum(np.abs(poles.imag), margins)
    worst = np.concatenate([np.argsort(ranking)[:_SHARPEST_POLES] for ranking in rankings])
    x = np.exp(-1j * np.angle(poles[worst]))
    factors = factors[factors.any(axis=1)]
    with np.errstate(all="ignore"):
        values = np.abs(factors @ x ** np.arange(factors.shape[1])[:, None])
        sensitivity = (np.abs(factors).sum(axis=1) @ (1 / values)).max()
    return bool(margins.min() > 0 and _ROOT_ERROR * sensitivity < _ACCEPTED_BOUND)


def _measure_from_roots(
    prototype: tuple[Factors, Factors],
    result: tuple[Factors, Factors],
    new_poles: list[complex],
    mapping: Mapping,
    marginal: list[complex],
) -> float | None:
    """Return the error of a factored result, or None if rounding has made it unstable."""
    (_, prototype_den), (_, result_den) = prototype, result
    if not marginal and not all_inside_circle(result_den.roots):
        return None
    responses = partial(log_factors, *prototype), partial(log_factors, *result)
    return _measure_error(*responses, prototype_den.roots, new_poles, mapping, marginal)


def _warn_if_mapping_destabilizes(new_poles: list[complex], mapping: Mapping) -> bool:
    """Warn and return True if a mapping that is not an allpass has made the result unstable."""
    if mapping.allpass or all_inside_circle(new_poles):
        return False
    warn(
        "the result is unstable because the mapping is not an allpass: it moves a pole to radius "
        f"{max(map(abs, new_poles)):.6g}. allpass_num should be allpass_den reversed and "
        "conjugated, times a constant of magnitude 1.",
        UnstableFilterWarning,
    )
    return True


def _measure_error(
    prototype: Response,
    result: Response,
    poles: list[complex],
    new_poles: list[complex],
    mapping: Mapping,
    marginal: list[complex],
) -> float:
    """Return the result's error on a grid that samples every resonance.

    Frequencies near the `marginal` poles are left out, because the gain there has no finite peak.
    """
    x, prototype_x = circle_grid(new_poles), circle_grid(poles)
    peak = -np.inf
    if mapping.allpass:  # The result then has the same peak gain as the prototype.
        peak = prototype(prototype_x[away_from_poles(marginal, prototype_x)]).real.max(initial=peak)
    with np.errstate(all="ignore"):
        mapped = mapping.evaluate(x)
        usable = np.isfinite(mapped) & away_from_poles(marginal, mapped)
    return relative_error(result(x[usable]), prototype(mapped[usable]), peak)


def check_accuracy(form: str, error: float | None, remedy: str) -> bool:
    """Return True if a result's error is acceptable. Otherwise warn, and return False.

    `form` names the filter's representation. Pass None as `error` if rounding made it unstable.
    """
    if error is None:
        fault = "rounding to double precision makes it unstable"
    elif error > WARNING_THRESHOLD:
        fault = f"rounding to double precision changes its response by {error:.1e} of the peak gain"
    else:
        return True
    warn(f"{form} cannot represent this filter accurately: {fault}. {remedy}", PrecisionWarning)
    return False
