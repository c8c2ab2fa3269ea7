"""Check a zero-pole or second-order-section result with Octave, without multiplying it out.

Each filter is an array of sections with shape (n, 6), and `x` holds values of 1/z.
"""

import numpy as np

from .._filters.representations import ZerosAndPoles
from .._interface.types import Array
from .._mapping.images import make_image_finder
from .._numerics.arrays import pad_to_length
from .._numerics.biquads import collect_factors, factor_biquads
from .._numerics.factoring import DELAY
from .._numerics.marginal import poles_on_circle
from .._numerics.response import away_from_poles, circle_grid, log_factors, relative_error
from .._numerics.stability import all_inside_circle
from ._findings import COEFFICIENT_ERROR, Findings

#: For each representation, its name in a report and the advice to give if it is inaccurate.
_NAMES_AND_REMEDIES = {
    "sos": ("second-order sections", "The zpk* functions are more accurate."),
    "zpk": ("zeros and poles", "Wider bands or a lower sample rate would be more accurate."),
}


def zpk_to_sections(z: object, p: object, k: object) -> Array:
    """Return a row for the gain, and a row for each pole with its zero."""
    sections = ZerosAndPoles(z, p, k).sections
    return np.array([np.append(pad_to_length(b, 3), pad_to_length(a, 3)) for b, a in sections])


class FactorCheck(Findings):
    """The check of a zpk* or sos* call."""

    def check(self, form: str, prototype: Array, ours: Array, result: Array) -> None:
        """Check the mapping, and then the stability and the response of the result.

        `ours` is the filter that iirxform computed. `result` is the filter that is being checked,
        which is the same filter unless the caller supplied another.
        """
        self.compared = "the definition, through polyval"
        allpass = self._mapping_sections()
        if self.request.targets.size:
            self._check_targets(allpass)

        prototype_num, prototype_den = collect_factors(factor_biquads(prototype))
        _, our_den = collect_factors(factor_biquads(ours))
        result_num, result_den = collect_factors(factor_biquads(result))
        poles = prototype_den.roots
        should_be_stable = self.mapping.stable and self.mapping.allpass and all_inside_circle(poles)
        self.judge_stability(should_be_stable, all_inside_circle(result_den.roots))

        x = np.unique(np.append(circle_grid(our_den.roots), circle_grid(result_den.roots)))
        with np.errstate(all="ignore"):
            mapped = self.mapping.evaluate(x)
            is_defined = np.isfinite(mapped) & away_from_poles(poles_on_circle(poles), mapped)
            x, mapped = x[is_defined], mapped[is_defined]
            expected = self._log_response(prototype, np.exp(self._log_response(allpass, x)))
        error = relative_error(self._log_response(result, x), expected)
        if not error <= self.tolerance:
            # Rounding in Octave's polyval may be the cause, so compare again from the roots.
            found = log_factors(result_num, result_den, x)
            expected = log_factors(prototype_num, prototype_den, mapped)
            error = relative_error(found, expected)
            if error <= self.tolerance:
                self.note_octave_error(
                    "its polyval loses digits on this filter, so the responses were computed "
                    "from the roots"
                )
            else:
                error_bound = _error_bound(ours, x) + _error_bound(prototype, mapped)
                is_rounding = self._is_within_bound(found, expected, error_bound)
                self.judge_response(error, is_rounding, *_NAMES_AND_REMEDIES[form])
        self.record("response", error)

    def _mapping_sections(self) -> Array:
        """Return the mapping in factored form, which stays accurate when band edges are close."""
        find_images = make_image_finder(self.mapping)
        zeros, num_gain = find_images(DELAY)
        poles, den_gain = find_images(0j)
        return zpk_to_sections([z for z in zeros if z != DELAY], poles, num_gain / den_gain)

    def _log_response(self, sections: Array, x: Array) -> Array:
        """Return the complex logarithm of the response, as Octave computes it."""
        return np.atleast_1d(self.octave.call("iirxform_cascade", sections, x)).astype(complex)

    def _check_targets(self, allpass: Array) -> None:
        """Check that the mapping meets its targets, and compare it with Octave's if possible."""
        x = np.exp(-1j * np.pi * self.request.targets)
        with np.errstate(all="ignore"):
            self.judge_targets(np.exp(self._log_response(allpass, x)), _error_bound(allpass, x))
        if self.request.iirlp2mb is None:
            return
        self.compared = "Octave's iirlp2mb for the mapping, and the definition"
        _, _, num, den = self.octave.call("iirlp2mb", 1, 1, *self.request.iirlp2mb, nout=4)
        if self.record_mapping(num, den) <= self.tolerance:
            return
        with np.errstate(all="ignore"):
            octave_values = np.polyval(num[::-1], x) / np.polyval(den[::-1], x)
            octave_error = self.target_errors(octave_values).max()
        if octave_error <= max(self.tolerance, self.differences["landing"]):
            self.failures.append("The mapping's coefficients differ by more than the tolerance.")
        else:
            self.note_octave_error(f"its iirlp2mb misses an edge by {octave_error:.1e} radians")

    def _is_within_bound(self, log_found: Array, log_expected: Array, error_bound: Array) -> bool:
        """Return whether two responses differ by at most a relative bound plus the tolerance."""
        log_peak = log_expected.real.max()
        with np.errstate(all="ignore"):
            found, expected = np.exp(log_found - log_peak), np.exp(log_expected - log_peak)
            allowed = np.nan_to_num(error_bound * abs(expected)) + self.tolerance
            return bool((abs(found - expected) <= allowed).all())


def _error_bound(sections: Array, x: Array) -> Array:
    """Return a bound on the relative change in the response from rounding the coefficients."""
    total = np.zeros(len(x))
    with np.errstate(all="ignore"):
        for terms in sections.reshape(-1, 3):
            total += abs(terms).sum() / abs(np.polyval(terms[::-1], x))
    return COEFFICIENT_ERROR * total
