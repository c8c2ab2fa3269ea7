"""Have Octave judge a result in (b, a), section by section."""

import numpy as np

from .._interface.types import Array
from .._mapping.images import make_image_finder, map_roots
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.exact import ExactPolynomial
from .._numerics.factoring import factor
from .._numerics.response import circle_grid
from .._numerics.stability import is_stable
from ._findings import ROUNDING, Findings, gap

Filter = tuple[Array, Array]


class Comparison(Findings):
    """The check of an iir* call."""

    def _freqz(self, b: Array, a: Array, radians: Array) -> Array:
        # Octave takes a lone frequency for a count of them, so one more is sent.
        response: Array = self.octave.call("freqz", b, a, np.append(radians, 0))[:-1]
        return response

    def landings(self) -> None:
        """Check that the mapping takes each frequency where it was asked to."""
        request, num, den = self.request, self.mapping.num, self.mapping.den
        if not request.targets.size:
            return
        radians = np.pi * request.targets
        level = np.abs(self._freqz(den, np.ones(1), radians))
        with np.errstate(divide="ignore"):
            error_bound = ROUNDING * len(den) * abs(den).sum() / level
        self.judge_landings(self._freqz(num, den, radians), error_bound)

    def section(self, prototype: Filter, ours: Filter, result: Filter) -> None:
        """Check a result: by its response, and by its coefficients where Octave has its own."""
        b, a = prototype
        poles = factor(trim_trailing_zeros(a).tolist())[0] + [0j]
        x = circle_grid(map_roots(poles, make_image_finder(self.mapping), real=False).roots)
        error = self._response(prototype, result, x)
        if not error <= self.tolerance:
            error = self._exact_response(prototype, ours, result, x)
        self.record("response", error)
        should_be_stable = self.mapping.stable and self.mapping.allpass and is_stable(a)
        self.judge_stability(should_be_stable, is_stable(result[1]))

        size = max(len(b), len(a))
        if self.request.iirlp2mb is None or size < 2:
            return
        self.compared = "Octave's iirlp2mb"
        sent = pad_to_length(b, size), pad_to_length(a, size), *self.request.iirlp2mb
        num, den, allpass_num, allpass_den = self.octave.call("iirlp2mb", *sent, nout=4)
        theirs = num / den[0], den / den[0]
        largest = max(
            self.record("num", gap(result[0], theirs[0])),
            self.record("den", gap(result[1], theirs[1])),
            self.record_mapping(allpass_num, allpass_den),
        )
        if self._octave_errs(prototype, ours, theirs, x, should_be_stable):
            largest = max(map(gap, result, ours))
        if largest > self.tolerance:
            self.faults.append("The coefficients differ by more than the tolerance.")

    def _response(self, prototype: Filter, result: Filter, x: Array) -> float:
        """Compare in Octave the result's response and the prototype's at mapped frequencies."""
        radians = -np.angle(x)
        mapped = self._freqz(self.mapping.num, self.mapping.den, radians)
        if self.mapping.allpass:
            truth = self._freqz(*prototype, -np.angle(mapped))
        else:
            num, den = (self.octave.call("polyval", side[::-1], mapped) for side in prototype)
            truth = num / den
        return _error(self._freqz(*result, radians), truth)

    def _truth(self, prototype: Filter, x: Array) -> Array:
        return _exactly(prototype, self.mapping.evaluate(x))

    def _exact_response(self, prototype: Filter, ours: Filter, result: Filter, x: Array) -> float:
        """Settle a disagreement, which may be no more than freqz's own rounding."""
        truth, found = self._truth(prototype, x), _exactly(result, x)
        error = _error(found, truth)
        if error <= self.tolerance:
            self.blame_octave(
                "its freqz loses digits on this filter, so the responses were evaluated exactly"
            )
            return error
        num, den = ours
        with np.errstate(all="ignore"):
            level = np.exp(ExactPolynomial.from_floats(den).log_at(x).real)
            error_bound = ROUNDING * (abs(num).sum() + abs(truth) * abs(den).sum()) / level
            beyond = abs(found - truth) > error_bound + self.tolerance * abs(truth).max()
        explained = not beyond.any() and max(map(gap, result, ours)) <= self.tolerance
        self.judge_response(error, explained, "(b, a)", "The sos form holds more.")
        return error

    def _octave_errs(
        self, prototype: Filter, ours: Filter, theirs: Filter, x: Array, should_be_stable: bool
    ) -> bool:
        """Tell whether Octave's iirlp2mb is further from the definition than we are."""
        if not all(np.isfinite(side).all() for side in theirs):
            how = "overflows"
        elif should_be_stable and is_stable(ours[1]) and not is_stable(theirs[1]):
            how = "gives an unstable filter"
        else:
            truth = self._truth(prototype, x)
            error, our_error = (_error(_exactly(side, x), truth) for side in (theirs, ours))
            if not error > max(self.tolerance, 2 * our_error):
                return False
            how = f"is off by {error:.1e} of the peak, and iirxform by {our_error:.1e}"
        self.blame_octave(f"its iirlp2mb {how}")
        return True


def _exactly(section: Filter, x: Array) -> Array:
    with np.errstate(all="ignore"):
        response: Array = np.exp(
            ExactPolynomial.from_floats(section[0]).log_at(x)
            - ExactPolynomial.from_floats(section[1]).log_at(x)
        )
    return response


def _error(found: Array, truth: Array) -> float:
    known = np.isfinite(truth)  # A pole on the circle leaves nothing to compare there.
    return gap(found[known], truth[known]) if known.any() else np.inf
