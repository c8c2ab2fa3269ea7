"""Have Octave judge one section of a transformed filter."""

import numpy as np

from .._interface.types import Array
from .._mapping.images import images_under, move
from .._mapping.mapping import Mapping
from .._numerics.arrays import padded, trimmed
from .._numerics.exact import Exact
from .._numerics.factoring import factor
from .._numerics.response import circle_grid
from .._numerics.stability import is_stable
from ._requests import Request
from ._session import Session

Filter = tuple[Array, Array]

_ROUNDING = 10 * 2.0**-53  # Ten times what rounding each coefficient once can do.
_SPOILED = 1e-3


class Comparison:
    """Gathers the differences, the faults and the remarks of one check."""

    def __init__(
        self, octave: Session, mapping: Mapping, request: Request, tolerance: float
    ) -> None:
        self.octave, self.mapping, self.request = octave, mapping, request
        self.tolerance = tolerance
        self.differences: dict[str, float] = {}
        self.faults: list[str] = []
        self.notes: list[str] = []
        self.used_iirlp2mb = self.octave_inaccurate = False

    def _record(self, name: str, difference: float) -> float:
        difference = float(np.nan_to_num(difference, nan=np.inf, posinf=np.inf))
        self.differences[name] = max(difference, self.differences.get(name, 0))
        return difference

    def _freqz(self, b: Array, a: Array, radians: Array) -> Array:
        # Octave takes a lone frequency for a count of them, so one more is sent.
        response: Array = self.octave.call("freqz", b, a, np.append(radians, 0))[:-1]
        return response

    def landings(self) -> None:
        """Check that the mapping takes each frequency where it was asked to."""
        request, num, den = self.request, self.mapping.num, self.mapping.den
        if not request.targets.size:
            return
        found = self._freqz(num, den, np.pi * request.targets)
        signs = (1, -1) if request.mirrored else (1,)
        misses = min(
            (abs(found - np.exp(-1j * np.pi * s * request.sources)) for s in signs), key=max
        )
        self._record("landing", misses.max())
        level = np.abs(self._freqz(den, np.ones(1), np.pi * request.targets))
        if not (
            misses * level <= self.tolerance * level + _ROUNDING * len(den) * abs(den).sum()
        ).all():
            self.faults.append("The mapping does not land wo on wt.")

    def section(self, prototype: Filter, ours: Filter, result: Filter) -> None:
        """Check a result: by its response, and by its coefficients where Octave has its own."""
        b, a = prototype
        poles = factor(trimmed(a).tolist())[0] + [0j]
        x = circle_grid(move(poles, images_under(self.mapping), real=False).roots)
        error = self._response(prototype, result, x)
        if not error <= self.tolerance:
            error = self._exact_response(prototype, ours, result, x)
        self._record("response", error)
        should_be_stable = self.mapping.stable and self.mapping.allpass and is_stable(a)
        if should_be_stable and not is_stable(result[1]):
            self.faults.append(
                "The result is unstable, though the prototype and the mapping are not."
            )

        size = max(len(b), len(a))
        if self.request.iirlp2mb is None or size < 2:
            return
        self.used_iirlp2mb = True
        sent = padded(b, size), padded(a, size), *self.request.iirlp2mb
        num, den, top, bottom = self.octave.call("iirlp2mb", *sent, nout=4)
        theirs = num / den[0], den / den[0]
        gap = max(
            self._record("num", _gap(result[0], theirs[0])),
            self._record("den", _gap(result[1], theirs[1])),
            self._record("allpass_num", _gap(self.mapping.num, top)),
            self._record("allpass_den", _gap(self.mapping.den, bottom)),
        )
        if self._octave_errs(prototype, ours, theirs, x, should_be_stable):
            gap = max(map(_gap, result, ours))
        if gap > self.tolerance:
            self.faults.append("The coefficients differ by more than the tolerance.")

    def _response(self, prototype: Filter, result: Filter, x: Array) -> float:
        """Compare in Octave the result's response and the prototype's at mapped frequencies."""
        radians = -np.angle(x)
        mapped = self._freqz(self.mapping.num, self.mapping.den, radians)
        if self.mapping.allpass:
            truth = self._freqz(*prototype, -np.angle(mapped))
        else:
            top, bottom = (self.octave.call("polyval", side[::-1], mapped) for side in prototype)
            truth = top / bottom
        return _error(self._freqz(*result, radians), truth)

    def _truth(self, prototype: Filter, x: Array) -> Array:
        return _exactly(prototype, self.mapping.at(x))

    def _exact_response(self, prototype: Filter, ours: Filter, result: Filter, x: Array) -> float:
        """Settle a disagreement, which may be no more than freqz's own rounding."""
        truth, found = self._truth(prototype, x), _exactly(result, x)
        error = _error(found, truth)
        if error <= self.tolerance:
            self.octave_inaccurate = True
            self.notes.append(
                "Octave's own arithmetic is the inaccurate side: its freqz loses digits on this "
                "filter, so the responses were evaluated exactly."
            )
            return error
        num, den = ours
        with np.errstate(all="ignore"):
            level = np.exp(Exact.of(den).log_at(x).real)
            slack = _ROUNDING * (abs(num).sum() + abs(truth) * abs(den).sum()) / level
            beyond = abs(found - truth) > slack + self.tolerance * abs(truth).max()
        if beyond.any() or max(map(_gap, result, ours)) > self.tolerance:
            self.faults.append("The response is not the prototype's at the mapped frequencies.")
        elif error > _SPOILED:
            self.faults.append(
                "The coefficients are right to rounding, but (b, a) cannot hold this filter. "
                "Use the sos form."
            )
        else:
            self.notes.append(
                "The response, evaluated exactly, is off only by what rounding (b, a) to doubles "
                "explains. The sos form holds more."
            )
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
        self.octave_inaccurate = True
        self.notes.append(f"Octave's own arithmetic is the inaccurate side: its iirlp2mb {how}.")
        return True


def _exactly(section: Filter, x: Array) -> Array:
    with np.errstate(all="ignore"):
        response: Array = np.exp(Exact.of(section[0]).log_at(x) - Exact.of(section[1]).log_at(x))
    return response


def _error(found: Array, truth: Array) -> float:
    known = np.isfinite(truth)  # A pole on the circle leaves nothing to compare there.
    return _gap(found[known], truth[known]) if known.any() else np.inf


def _gap(found: Array, expected: Array) -> float:
    """Give the largest difference over the largest expected value."""
    size = max(len(found), len(expected))
    with np.errstate(all="ignore"):
        gap = abs(padded(found, size) - padded(expected, size)).max() / (abs(expected).max() or 1)
    return np.inf if np.isnan(gap) else float(gap)
