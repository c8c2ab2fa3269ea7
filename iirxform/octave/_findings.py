"""Collect the findings of crosscheck. This part is the same for every filter representation."""

import numpy as np

from .._interface.types import Array
from .._mapping.mapping import Mapping
from .._numerics.arrays import pad_to_length
from .._numerics.tolerances import MAX_SILENT_ERROR, ROUNDOFF
from ._requests import Request
from ._session import Session

#: The relative error that is allowed for each coefficient: ten times that of one rounding.
COEFFICIENT_ERROR = 10 * ROUNDOFF


class Findings:
    """The differences, failures and notes of one check. Any failure makes the report not ok."""

    def __init__(
        self, octave: Session, mapping: Mapping, request: Request, tolerance: float
    ) -> None:
        self.octave = octave
        self.mapping = mapping
        self.request = request
        self.tolerance = tolerance
        self.differences: dict[str, float] = {}
        self.failures: list[str] = []
        self.notes: list[str] = []
        self.compared = "the definition, through freqz"
        self.octave_inaccurate = False

    def record(self, name: str, difference: float) -> float:
        """Keep the largest difference under each name. Return this one, with Inf for NaN."""
        difference = float(np.nan_to_num(difference, nan=np.inf, posinf=np.inf))
        self.differences[name] = max(difference, self.differences.get(name, 0))
        return difference

    def record_mapping(self, num: Array, den: Array) -> float:
        """Record how the mapping's coefficients differ from these. Return the larger difference."""
        return max(
            self.record("allpass_num", padded_difference(self.mapping.num, num)),
            self.record("allpass_den", padded_difference(self.mapping.den, den)),
        )

    def target_errors(self, values: Array) -> Array:
        """Return how far the values of a mapping at the targets are from the requested values."""
        sources = self.request.sources
        errors: Array = abs(values - np.exp(-1j * np.pi * sources))
        if self.request.allow_negated:
            negated_errors: Array = abs(values - np.exp(1j * np.pi * sources))
            if max(negated_errors) < max(errors):
                return negated_errors
        return errors

    def judge_targets(self, values: Array, error_bound: Array) -> None:
        """Judge the mapping's values at the targets, allowing `error_bound` for their rounding."""
        errors = self.target_errors(values)
        self.record("landing", errors.max())
        if not (errors <= self.tolerance + error_bound).all():
            self.failures.append("The mapping does not move wo to wt.")

    def judge_stability(self, should_be_stable: bool, is_stable: bool) -> None:
        """Record a failure if the result is unstable when it should not be."""
        if should_be_stable and not is_stable:
            self.failures.append(
                "The result is unstable, although the prototype and the mapping are stable."
            )

    def judge_response(self, error: float, is_rounding: bool, form: str, remedy: str) -> None:
        """Judge a response error above the tolerance. It is ok only if it is small rounding."""
        if not is_rounding:
            self.failures.append(
                "The response differs from the prototype's response at the mapped frequencies."
            )
        elif error > MAX_SILENT_ERROR:
            self.failures.append(
                f"The result is correct to within rounding, but {form} cannot represent this "
                f"filter accurately. {remedy}"
            )
        else:
            self.notes.append(
                f"When the response is evaluated exactly, its error comes only from rounding the "
                f"{form} to double precision. {remedy}"
            )

    def note_octave_error(self, explanation: str) -> None:
        """Record that a disagreement is caused by Octave's arithmetic."""
        self.octave_inaccurate = True
        self.notes.append(f"Octave's own arithmetic is inaccurate here: {explanation}.")


def padded_difference(found: Array, expected: Array) -> float:
    """Return the largest difference, relative to the largest expected value. NaN becomes Inf."""
    size = max(len(found), len(expected))
    with np.errstate(all="ignore"):
        difference = abs(pad_to_length(found, size) - pad_to_length(expected, size)).max()
        ratio = difference / (abs(expected).max() or 1)
    return np.inf if np.isnan(ratio) else float(ratio)
