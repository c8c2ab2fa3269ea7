"""Check the stability and the rounding noise of a filter that is about to run on a signal."""

from functools import lru_cache

import numpy as np

from .._interface.types import Array, Cascade
from .._interface.warnings import PrecisionWarning, UnstableFilterWarning, warn
from .._numerics.arrays import common_stride, trim_trailing_zeros
from .._numerics.factoring import factor
from .._numerics.marginal import poles_on_circle
from .._numerics.stability import condition_bound, is_stable
from .._numerics.substitution import MAX_SHORT_LENGTH
from .._numerics.tolerances import LONG_DENOMINATOR_ZERO_TOLERANCE, WARNING_THRESHOLD
from .noise import is_quiet, quietest_order, rounding_noise
from .winding import classify_stability

_USE_SECTIONS = (
    "Design it with nargout=3, pass the result to zp2sos, and run the second-order "
    "sections with filtfilt(sos, g, x) or g * scipy.signal.sosfilt(sos, x)."
)

#: A warning's category, and what is wrong.
Fault = tuple[type[Warning], str]


def find_fault(sections: Cascade) -> Fault | None:
    """Return the first fault in any section, or None.

    The answer is cached, because the next block of a signal usually has the same filter.
    """
    for b, a in sections:
        if len(a) > 1 and (
            found := _find_section_fault(b.tobytes(), b.dtype.char, a.tobytes(), a.dtype.char)
        ):
            return found
    return None


@lru_cache(maxsize=256)
def _find_section_fault(num: bytes, num_type: str, den: bytes, den_type: str) -> Fault | None:
    b, a = np.frombuffer(num, num_type), trim_trailing_zeros(np.frombuffer(den, den_type))
    step = (
        common_stride(a) if len(a) > MAX_SHORT_LENGTH else 1
    )  # A comb filter is a short filter in x**step.
    with np.errstate(all="ignore"):
        # The filter is stable, and its noise gain is at most the square root of this bound.
        if condition_bound(a[::step]) < np.inf:
            return None
        if len(a[::step]) > MAX_SHORT_LENGTH:
            return (
                _unstable_fault("")
                if classify_stability(a[::step], LONG_DENOMINATOR_ZERO_TOLERANCE) == "unstable"
                else None
            )
        if is_quiet(b, a[::step]):
            return None
        if not is_stable(a[::step]):
            return _find_unstable_pole(a[::step], step)
        noise = rounding_noise([(b, a)])
    if noise <= WARNING_THRESHOLD:
        return None
    return PrecisionWarning, (
        "(b, a) cannot run this filter accurately: rounding errors in its output can reach "
        f"about {noise:.0e} of the peak. {_USE_SECTIONS}"
    )


def _find_unstable_pole(a: Array, step: int) -> Fault | None:
    """Return a fault if a pole is outside the unit circle. A pole on the circle is allowed."""
    if not np.abs(a).sum() <= 2.0 ** len(a) * abs(a[0]):  # No stable polynomial is this large.
        return _unstable_fault("")
    poles = factor(a.tolist())[0]
    radius = max(map(abs, set(poles).difference(poles_on_circle(poles, a))), default=0) ** (
        1 / step
    )
    return _unstable_fault(f", at radius {radius:.9g}") if radius > 1 else None


def _unstable_fault(where: str) -> Fault:
    return UnstableFilterWarning, (
        f"the filter is unstable: it has a pole outside the unit circle{where}, so its output "
        "grows without bound. If it was designed to be stable, rounding its coefficients has "
        f"made it unstable. {_USE_SECTIONS}"
    )


def check_output(found: Fault | None, inputs: tuple[Array, ...], *outputs: Array) -> None:
    """Warn about the fault. Raise an error if the output overflowed, with the cause if known."""
    if not all(np.isfinite(y).all() for y in outputs) and all(np.isfinite(x).all() for x in inputs):
        if found and found[0] is UnstableFilterWarning:
            raise ValueError(
                "a must be stable; got an output that exceeds the range of double precision "
                "because " + found[1]
            )
        raise OverflowError
    if found:
        warn(found[1], found[0])


def check_noise(noise: float, remedy: str) -> None:
    """Warn if a cascade's rounding noise is large, even though its response is accurate."""
    if noise > WARNING_THRESHOLD:
        warn(
            "these sections cannot be run accurately in this order: the gain inside the cascade "
            f"amplifies rounding errors to about {noise:.0e} of the peak. {remedy}",
            PrecisionWarning,
        )


def order_for_low_noise(sections: Cascade) -> Cascade:
    """Return the sections in an order with low rounding noise. Warn if none is found."""
    order, noise = quietest_order(sections)
    check_noise(
        noise,
        ("Design the filter as zeros and poles, and pass them to zp2sos with interleave=True."),
    )
    return [sections[k] for k in order]
