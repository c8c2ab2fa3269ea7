"""Check the stability and the rounding noise of a filter that is about to run on a signal."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._interface.types import Array, Cascade, FrozenCascade
from .._interface.warnings import PrecisionWarning, UnstableFilterWarning, warn
from .._numerics.arrays import freeze_cascade, trim_trailing_zeros
from .._numerics.stability import condition_bound
from .._numerics.substitution import MAX_SHORT_LENGTH, shorten
from .._numerics.tolerances import ROUNDOFF, WARNING_THRESHOLD
from .noise import is_quiet, quietest_order, rounding_noise, steady_error
from .stability import Stability, assess_stability, locate_poles

# Rounding splits a multiple pole on the circle into a cluster. If it reaches beyond this radius,
# the output grows exponentially within a million samples, whatever the design was meant to be.
_MAX_MARGINAL_RADIUS = 1 + 1e-6

_USE_SECTIONS = (
    "Design it with nargout=3, pass the result to zp2sos, and run the second-order "
    "sections with filter((sos, g), x) or filtfilt(sos, g, x)."
)
_REORDER = "Design the filter as zeros and poles, and pass them to zp2sos with interleave=True."


class Fault(NamedTuple):
    """A problem with a filter, as the warning that reports it."""

    category: type[Warning]
    message: str


_ILL_CONDITIONED = Fault(
    PrecisionWarning,
    "(b, a) cannot run this filter accurately: over a range of frequencies, its denominator is "
    "hardly larger than its rounding errors, so it may even be unstable. Run each stage of the "
    "cascade separately.",
)


def list_faults(sections: Cascade) -> list[Fault]:
    """Return the faults in the sections.

    The answers are cached, because the next block of a signal usually has the same filter.
    """
    faults = []
    for b, a in sections:
        if len(a) > 1:
            fault = _find_section_fault(b.tobytes(), b.dtype.char, a.tobytes(), a.dtype.char)
            if fault:
                faults.append(fault)
    return faults


def find_fault(sections: Cascade) -> Fault | None:
    """Return the most serious fault in any section, or None. Instability is the most serious."""
    faults = list_faults(sections)
    if not faults:
        return None
    return max(faults, key=lambda fault: fault.category is UnstableFilterWarning)


def find_cascade_fault(sections: Cascade) -> Fault | None:
    """Return the worst fault in any section, or else the fault in their order, or None."""
    fault = find_fault(sections)
    if fault or len(sections) == 1:
        return fault
    return _find_order_fault(freeze_cascade(sections))


@lru_cache(maxsize=256)
def _find_order_fault(sections: FrozenCascade) -> Fault | None:
    noise = rounding_noise([(np.array(b), np.array(a)) for b, a in sections])
    return _noise_fault(noise, _REORDER)


@lru_cache(maxsize=256)
def _find_section_fault(num: bytes, num_type: str, den: bytes, den_type: str) -> Fault | None:
    """Return the fault in one section, or None. The arrays come as bytes, which can be cached."""
    b = np.frombuffer(num, num_type)
    a = trim_trailing_zeros(np.frombuffer(den, den_type))
    short_a, _ = shorten(a)
    with np.errstate(all="ignore"):
        # A finite bound shows stability, and it limits the gain for rounding errors.
        if ROUNDOFF * condition_bound(short_a) <= WARNING_THRESHOLD:
            return None
        if len(short_a) <= MAX_SHORT_LENGTH and is_quiet(b, short_a):
            return None
        stability = assess_stability(a)
        if stability.poles:
            return _find_pole_fault(short_a, stability)
        if stability.verdict == "stable":
            return _find_noise_fault(b, a)
    if stability.verdict == "unstable":
        return _unstable_fault("")
    return _ILL_CONDITIONED if stability.verdict == "ill_conditioned" else None


def _find_noise_fault(b: Array, a: Array) -> Fault | None:
    """Return the fault in a stable section. An integrator that rounding made stable is allowed."""
    short_a, step = shorten(a)
    if len(short_a) <= MAX_SHORT_LENGTH and (stability := locate_poles(short_a, step)).on_circle:
        return _find_pole_fault(short_a, stability)
    return _rounding_fault(max(rounding_noise([(b, a)]), steady_error(short_a)))


def _find_pole_fault(a: Array, stability: Stability) -> Fault | None:
    """Return the fault in a denominator with a pole on or outside the circle, or None."""
    poles = stability.poles
    marginal = {pole for pole in stability.on_circle if abs(pole) < _MAX_MARGINAL_RADIUS}
    others = [pole for pole in poles if pole not in marginal]
    radius = max(map(abs, others), default=0) ** (1 / stability.step)
    if radius > 1:
        return _unstable_fault(f", at radius {radius:.9g}" if radius > 1 + 1e-8 else "")
    # When rounding scatters the poles of a narrow design, one of them often lands exactly on 1.
    # Unlike an integrator's pole, it is surrounded by values of `a` that are as small as rounding.
    smallest = np.inf
    for pole in marginal:
        gap = np.abs(np.subtract(others, pole)).min(initial=1)
        smallest = min(smallest, np.abs(np.subtract(poles, pole)).clip(gap).prod())
    return _rounding_fault(ROUNDOFF * np.abs(a / a[0]).sum() / smallest)


def _rounding_fault(noise: float) -> Fault | None:
    if noise <= WARNING_THRESHOLD:
        return None
    return Fault(
        PrecisionWarning,
        "(b, a) cannot run this filter accurately: rounding errors in its output can reach "
        f"about {noise:.0e} of the peak. {_USE_SECTIONS}",
    )


def _unstable_fault(where: str) -> Fault:
    return Fault(
        UnstableFilterWarning,
        f"the filter is unstable: it has a pole outside the unit circle{where}, so its output "
        "grows without bound. If it was designed to be stable, rounding its coefficients has "
        f"made it unstable. {_USE_SECTIONS}",
    )


def check_output(
    fault: Fault | None, inputs: tuple[Array, ...], *outputs: Array, name: str = "a"
) -> None:
    """Warn about the fault. Raise an error if the output overflowed, with the cause if known.

    `name` is the argument that has the denominator.
    """
    if not all(np.isfinite(y).all() for y in outputs) and all(np.isfinite(x).all() for x in inputs):
        if fault and fault.category is UnstableFilterWarning:
            raise ValueError(
                f"{name} must be stable; got an output that exceeds the range of double precision "
                "because " + fault.message
            )
        raise OverflowError
    if fault:
        warn(fault.message, fault.category)


def check_noise(noise: float, remedy: str) -> None:
    """Warn if a cascade's rounding noise is large, even though its response is accurate."""
    if fault := _noise_fault(noise, remedy):
        warn(fault.message, fault.category)


def _noise_fault(noise: float, remedy: str) -> Fault | None:
    if noise <= WARNING_THRESHOLD:
        return None
    return Fault(
        PrecisionWarning,
        "these sections cannot be run accurately in this order: the gain inside the cascade "
        f"amplifies rounding errors to about {noise:.0e} of the peak. {remedy}",
    )


def order_for_low_noise(sections: Cascade) -> Cascade:
    """Return the sections in an order with low rounding noise. Warn if none is found."""
    order, noise = quietest_order(sections)
    check_noise(noise, _REORDER)
    return [sections[k] for k in order]
