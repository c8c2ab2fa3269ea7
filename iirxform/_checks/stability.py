"""Decide whether a denominator is stable, with the cheapest test that can.

A short denominator takes the exact Schur-Cohn test. A long one is first judged by its values on the
unit circle. A denominator is factored only if it is not stable, to show where its poles are.
"""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.factoring import factor
from .._numerics.marginal import poles_on_circle
from .._numerics.stability import has_root_at_dc_or_nyquist, is_stable
from .._numerics.substitution import MAX_SHORT_LENGTH, shorten
from .._numerics.tolerances import LONG_DENOMINATOR_ZERO_TOLERANCE
from .winding import Verdict, classify_stability

MAX_FACTORED_LENGTH = 300  # Factoring a denominator of this length takes about 0.2 s.


class Stability(NamedTuple):
    """What is known about the poles of a denominator."""

    verdict: Verdict  #: A pole that is on the unit circle to within rounding is marginal.
    #: Whether exactly these coefficients are stable, or None if that would take long to decide.
    is_stable: bool | None
    #: The poles of the denominator as a polynomial in x**step. Empty if it was not factored.
    poles: tuple[complex, ...] = ()
    on_circle: tuple[complex, ...] = ()  #: Those of the poles that are marginal.
    step: int = 1


def assess_stability(den: Array) -> Stability:
    """Return the stability of a denominator."""
    den, step = shorten(den)
    verdict: Verdict = "stable"
    if len(den) > MAX_SHORT_LENGTH:
        verdict = classify_stability(den, LONG_DENOMINATOR_ZERO_TOLERANCE)
        if verdict in ("stable", "unstable"):
            return Stability(verdict, verdict == "stable")
        if len(den) > MAX_FACTORED_LENGTH:
            return Stability(verdict, False if has_root_at_dc_or_nyquist(den) else None)
    if is_stable(den):
        return Stability(verdict, True)
    if not np.abs(den).sum() <= 2.0 ** len(den) * abs(den[0]):  # No stable one is this large.
        return Stability("unstable", False)
    return locate_poles(den, step)


def locate_poles(den: Array, step: int) -> Stability:
    """Factor a denominator in x**step that is not clearly stable, and return its poles."""
    poles, _ = factor(den.tolist())
    on_circle = poles_on_circle(poles, den)
    is_outside = any(abs(pole) > 1 and pole not in on_circle for pole in poles)
    verdict: Verdict = "unstable" if is_outside else "marginal"
    return Stability(verdict, False, tuple(poles), tuple(on_circle), step)
