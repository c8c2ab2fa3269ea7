"""Have Octave judge a result in roots or in biquads, which are never multiplied out."""

import numpy as np

from .._interface.types import Array
from .._mapping.images import make_image_finder
from .._numerics.biquads import collect_factors, factor_biquads
from .._numerics.factoring import DELAY
from .._numerics.marginal import poles_on_circle
from .._numerics.response import away_from_poles, circle_grid, log_factors, relative_error
from .._numerics.roots import Factors, pad_roots
from .._numerics.stability import all_inside_circle
from ._findings import ROUNDING, Findings

_FORMS = {
    "sos": ("biquads", "The zpk form holds more."),
    "zpk": ("zeros and poles", "Wider bands, or a lower sample rate, lose less."),
}


def as_rows(zeros: Factors, poles: Factors) -> Array:
    """Write each root and each gain as a section of its own."""

    def terms(side: Factors) -> list[list[complex]]:
        roots: list[list[complex]] = [
            [0, 1, 0] if root == DELAY else [1, -root, 0] for root in side.roots if root
        ]
        return [*roots, *([gain, 0, 0] for gain in side.gains)]

    one = [1, 0, 0]
    return np.array([row + one for row in terms(zeros)] + [one + row for row in terms(poles)])


def zpk_rows(zeros: list[complex], poles: list[complex], gain: complex) -> Array:
    """Do so for z, p and k, in which missing zeros are delays."""
    zeros, poles = pad_roots(zeros, poles)
    return as_rows(Factors(zeros, [gain]), Factors(poles, []))


class FactoredComparison(Findings):
    """The check of a zpk* or sos* call. Filters are tables of sections."""

    def check(self, form: str, prototype: Array, ours: Array, result: Array) -> None:
        """Check the mapping, and then the result against the prototype under it."""
        self.compared = "the definition, through polyval"
        # Crowded edges spoil a mapping's coefficients, but not its roots.
        images = make_image_finder(self.mapping)
        sides = (Factors(roots, [gain]) for roots, gain in map(images, (DELAY, 0j)))
        allpass = as_rows(*sides)
        if self.request.targets.size:
            self._landings(allpass)

        given, true, rounded = (
            collect_factors(factor_biquads(table)) for table in (prototype, ours, result)
        )
        poles = given[1].roots
        stable = self.mapping.stable and self.mapping.allpass and all_inside_circle(poles)
        self.judge_stability(stable, all_inside_circle(rounded[1].roots))

        x = np.unique(np.append(circle_grid(true[1].roots), circle_grid(rounded[1].roots)))
        with np.errstate(all="ignore"):
            mapped = self.mapping.evaluate(x)
            known = np.isfinite(mapped) & away_from_poles(poles_on_circle(poles), mapped)
            x, mapped = x[known], mapped[known]
            truth = self._logs(prototype, np.exp(self._logs(allpass, x)))
        error = relative_error(self._logs(result, x), truth)
        if not error <= self.tolerance:  # It may be no more than polyval's own rounding.
            found, truth = log_factors(*rounded, x), log_factors(*given, mapped)
            error = relative_error(found, truth)
            if error <= self.tolerance:
                self.blame_octave("it loses digits here, so the responses were taken from roots")
            else:
                error_bound = _error_bound(ours, x) + _error_bound(prototype, mapped)
                self.judge_response(
                    error, self._explained(found, truth, error_bound), *_FORMS[form]
                )
        self.record("response", error)

    def _logs(self, table: Array, x: Array) -> Array:
        return np.atleast_1d(self.octave.call("iirxform_cascade", table, x)).astype(complex)

    def _landings(self, allpass: Array) -> None:
        """Check where the mapping lands, and compare it with Octave's if there is one."""
        x = np.exp(-1j * np.pi * self.request.targets)
        with np.errstate(all="ignore"):
            self.judge_landings(np.exp(self._logs(allpass, x)), _error_bound(allpass, x))
        if self.request.iirlp2mb is None:
            return
        self.compared = "Octave's iirlp2mb for the mapping, and the definition"
        allpass_num, allpass_den = self.octave.call(
            "iirlp2mb", 1, 1, *self.request.iirlp2mb, nout=4
        )[2:]
        if self.record_mapping(allpass_num, allpass_den) <= self.tolerance:
            return
        with np.errstate(all="ignore"):
            miss = self.misses(
                np.polyval(allpass_num[::-1], x) / np.polyval(allpass_den[::-1], x)
            ).max()
        if miss <= max(self.tolerance, self.differences["landing"]):
            self.faults.append("The mapping's coefficients differ by more than the tolerance.")
        else:
            self.blame_octave(f"its iirlp2mb misses an edge by {miss:.1e} radians")

    def _explained(self, found: Array, truth: Array, error_bound: Array) -> bool:
        """Tell whether two responses, as logarithms, differ by no more than that share."""
        peak = truth.real.max()
        with np.errstate(all="ignore"):
            found, truth = np.exp(found - peak), np.exp(truth - peak)
            allowed = np.nan_to_num(error_bound * abs(truth)) + self.tolerance
            return bool((abs(found - truth) <= allowed).all())


def _error_bound(table: Array, x: Array) -> Array:
    """Bound the share by which rounding the sections' terms moves their response."""
    total = np.zeros(len(x))
    with np.errstate(all="ignore"):
        for terms in table.reshape(-1, 3):
            total += abs(terms).sum() / abs(np.polyval(terms[::-1], x))
    return ROUNDING * total
