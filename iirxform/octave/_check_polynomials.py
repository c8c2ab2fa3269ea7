"""Check a (b, a) result with Octave, one section at a time."""

import numpy as np

from .._interface.types import Array
from .._mapping.images import make_image_finder, map_roots
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.exact import ExactPolynomial
from .._numerics.factoring import factor
from .._numerics.response import circle_grid
from .._numerics.stability import is_stable
from ._findings import COEFFICIENT_ERROR, Findings, padded_difference

Filter = tuple[Array, Array]


class PolynomialCheck(Findings):
    """The check of an iir* call.

    `ours` is the filter that iirxform computed. `result` is the filter that is being checked, which
    is the same filter unless the caller supplied another. `x` holds values of 1/z.
    """

    def check_targets(self) -> None:
        """Check that the mapping moves each frequency to its target."""
        if not self.request.targets.size:
            return
        num, den = self.mapping.num, self.mapping.den
        radians = np.pi * self.request.targets
        den_magnitude = np.abs(self._freqz(den, np.ones(1), radians))
        with np.errstate(divide="ignore"):
            error_bound = COEFFICIENT_ERROR * len(den) * abs(den).sum() / den_magnitude
        self.judge_targets(self._freqz(num, den, radians), error_bound)

    def check_section(self, prototype: Filter, ours: Filter, result: Filter) -> None:
        """Check the response and stability, and the coefficients if Octave can compute them."""
        b, a = prototype
        poles = factor(trim_trailing_zeros(a).tolist())[0] + [0j]
        x = circle_grid(map_roots(poles, make_image_finder(self.mapping), real=False).roots)
        error = self._response_error_in_octave(prototype, result, x)
        if not error <= self.tolerance:
            error = self._judge_exact_response(prototype, ours, result, x)
        self.record("response", error)
        should_be_stable = self.mapping.stable and self.mapping.allpass and is_stable(a)
        self.judge_stability(should_be_stable, is_stable(result[1]))

        size = max(len(b), len(a))
        if self.request.iirlp2mb is None or size < 2:
            return
        self.compared = "Octave's iirlp2mb"
        args = pad_to_length(b, size), pad_to_length(a, size), *self.request.iirlp2mb
        num, den, allpass_num, allpass_den = self.octave.call("iirlp2mb", *args, nout=4)
        octave_result = num / den[0], den / den[0]
        difference = max(
            self.record("num", padded_difference(result[0], octave_result[0])),
            self.record("den", padded_difference(result[1], octave_result[1])),
            self.record_mapping(allpass_num, allpass_den),
        )
        fault = self._find_octave_fault(prototype, ours, octave_result, x, should_be_stable)
        if fault is not None:
            self.note_octave_error(f"its iirlp2mb {fault}")
            difference = _coefficient_difference(result, ours)
        if difference > self.tolerance:
            self.failures.append("The coefficients differ by more than the tolerance.")

    def _freqz(self, b: Array, a: Array, radians: Array) -> Array:
        # Octave reads a single frequency as a number of points, so always send an extra one.
        response: Array = self.octave.call("freqz", b, a, np.append(radians, 0))[:-1]
        return response

    def _response_error_in_octave(self, prototype: Filter, result: Filter, x: Array) -> float:
        """Compare the result's response with the prototype's response at the mapped frequencies."""
        radians = -np.angle(x)
        mapped = self._freqz(self.mapping.num, self.mapping.den, radians)
        if self.mapping.allpass:
            expected = self._freqz(*prototype, -np.angle(mapped))
        else:
            num, den = (self.octave.call("polyval", terms[::-1], mapped) for terms in prototype)
            expected = num / den
        return _response_error(self._freqz(*result, radians), expected)

    def _expected_response(self, prototype: Filter, x: Array) -> Array:
        return _exact_response(prototype, self.mapping.evaluate(x))

    def _judge_exact_response(
        self, prototype: Filter, ours: Filter, result: Filter, x: Array
    ) -> float:
        """Judge and return the error in exact arithmetic, because freqz may be the cause."""
        expected = self._expected_response(prototype, x)
        found = _exact_response(result, x)
        error = _response_error(found, expected)
        if error <= self.tolerance:
            self.note_octave_error(
                "its freqz loses digits on this filter, so the responses were evaluated exactly"
            )
            return error
        num, den = ours
        with np.errstate(all="ignore"):
            den_magnitude = np.exp(ExactPolynomial.from_floats(den).log_at(x).real)
            term_sizes = abs(num).sum() + abs(expected) * abs(den).sum()
            error_bound = COEFFICIENT_ERROR * term_sizes / den_magnitude
            too_large = abs(found - expected) > error_bound + self.tolerance * abs(expected).max()
        matches_ours = _coefficient_difference(result, ours) <= self.tolerance
        is_rounding = matches_ours and not too_large.any()
        remedy = "The sos* functions are more accurate."
        self.judge_response(error, is_rounding, "(b, a) coefficients", remedy)
        return error

    def _find_octave_fault(
        self,
        prototype: Filter,
        ours: Filter,
        octave_result: Filter,
        x: Array,
        should_be_stable: bool,
    ) -> str | None:
        """Return what is wrong with Octave's result if it is worse than ours, or else None."""
        if not all(np.isfinite(terms).all() for terms in octave_result):
            return "overflows"
        if should_be_stable and is_stable(ours[1]) and not is_stable(octave_result[1]):
            return "gives an unstable filter"
        expected = self._expected_response(prototype, x)
        octave_error = _response_error(_exact_response(octave_result, x), expected)
        our_error = _response_error(_exact_response(ours, x), expected)
        if octave_error > max(self.tolerance, 2 * our_error):
            return (
                f"has a response error of {octave_error:.1e} relative to the peak gain, and "
                f"iirxform has an error of {our_error:.1e}"
            )
        return None


def _coefficient_difference(found: Filter, expected: Filter) -> float:
    """Return the larger of the relative differences of the numerators and of the denominators."""
    return max(padded_difference(found[0], expected[0]), padded_difference(found[1], expected[1]))


def _exact_response(section: Filter, x: Array) -> Array:
    num, den = section
    with np.errstate(all="ignore"):
        log_num = ExactPolynomial.from_floats(num).log_at(x)
        log_den = ExactPolynomial.from_floats(den).log_at(x)
        response: Array = np.exp(log_num - log_den)
    return response


def _response_error(found: Array, expected: Array) -> float:
    """Return the largest error relative to the peak, except at poles on the unit circle."""
    is_finite = np.isfinite(expected)
    if not is_finite.any():
        return np.inf
    return padded_difference(found[is_finite], expected[is_finite])
