"""What a check of one call has found, whichever form the filter is in."""

import numpy as np

from .._interface.types import Array
from .._mapping.mapping import Mapping
from .._numerics.arrays import pad_to_length
from .._numerics.tolerances import MAX_SILENT_ERROR, ROUNDOFF
from ._requests import Request
from ._session import Session

ROUNDING = 10 * ROUNDOFF  # Ten times what rounding each coefficient once can do.


class Findings:
    """Gathers the differences, the faults and the remarks of one check."""

    def __init__(
        self, octave: Session, mapping: Mapping, request: Request, tolerance: float
    ) -> None:
        self.octave, self.mapping, self.request = octave, mapping, request
        self.tolerance = tolerance
        self.differences: dict[str, float] = {}
        self.faults: list[str] = []
        self.notes: list[str] = []
        self.compared = "the definition, through freqz"
        self.octave_inaccurate = False

    def record(self, name: str, difference: float) -> float:
        """Keep the largest difference of a kind, and give this one."""
        difference = float(np.nan_to_num(difference, nan=np.inf, posinf=np.inf))
        self.differences[name] = max(difference, self.differences.get(name, 0))
        return difference

    def record_mapping(self, num: Array, den: Array) -> float:
        """Keep how far the mapping's coefficients are from Octave's, and give the larger gap."""
        return max(
            self.record("allpass_num", gap(self.mapping.num, num)),
            self.record("allpass_den", gap(self.mapping.den, den)),
        )

    def misses(self, landed: Array) -> Array:
        """Give how far the mapping's values at the targets are from the sources."""
        signs = (1, -1) if self.request.mirrored else (1,)
        sources = (np.exp(-1j * np.pi * sign * self.request.sources) for sign in signs)
        nearest: Array = min((abs(landed - source) for source in sources), key=max)
        return nearest

    def judge_landings(self, landed: Array, error_bound: Array) -> None:
        """Judge those values, which their own rounding may have moved by up to the bound."""
        misses = self.misses(landed)
        self.record("landing", misses.max())
        if not (misses <= self.tolerance + error_bound).all():
            self.faults.append("The mapping does not land wo on wt.")

    def judge_stability(self, should_be: bool, stable: bool) -> None:
        """Note a result that has lost its stability."""
        if should_be and not stable:
            self.faults.append(
                "The result is unstable, though the prototype and the mapping are not."
            )

    def judge_response(self, error: float, explained: bool, form: str, remedy: str) -> None:
        """Judge an error above the tolerance, which rounding the result may explain."""
        if not explained:
            self.faults.append("The response is not the prototype's at the mapped frequencies.")
        elif error > MAX_SILENT_ERROR:
            self.faults.append(
                f"The result is right to rounding, but {form} cannot hold this filter. {remedy}"
            )
        else:
            self.notes.append(
                f"The response, evaluated exactly, is off only by what rounding {form} to doubles "
                f"explains. {remedy}"
            )

    def blame_octave(self, how: str) -> None:
        """Note that a disagreement is Octave's doing."""
        self.octave_inaccurate = True
        self.notes.append(f"Octave's own arithmetic is the inaccurate side: {how}.")


def gap(found: Array, expected: Array) -> float:
    """Give the largest difference over the largest expected value."""
    size = max(len(found), len(expected))
    with np.errstate(all="ignore"):
        ratio = abs(pad_to_length(found, size) - pad_to_length(expected, size)).max() / (
            abs(expected).max() or 1
        )
    return np.inf if np.isnan(ratio) else float(ratio)
