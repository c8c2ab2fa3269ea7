"""Compare a drawn filter with another, or with a curve that the port drew by hand."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from ..._interface.types import Array, Cascade
from ..._numerics.delay import group_delay
from ..._numerics.impulse import impulse_response
from ..._numerics.response import evaluate_with_error
from .._trace.arrays import peak
from .._trace.drawings import FILTER_GRID, as_cascade, roots_as_cascade
from .._trace.records import Kind, Record
from .._trace.values import Numbers
from .findings import Status
from .tolerance import compare

FEWEST_POINTS = 8  # A curve with fewer points, or with fewer levels, is a mask or a marker.
_HIGHEST_FLOOR = 0.1  # A floor under the decibels lies below this fraction of the peak.
_ROOT_TOLERANCE = 1e-6  # Two programs find the roots of a long polynomial about this far apart.


class FilterComparison:
    """Compares by the complex response. Each curve is first turned into an estimate of that."""

    def __init__(self, ported: list[Record], tolerance: float) -> None:
        numbers = (
            r.numbers.read().real.item() for r in ported if r.is_last and r.numbers.size == 1
        )
        self._possible_rates = {number for number in numbers if 2 * np.pi < number < np.inf}
        self._tolerance = tolerance
        self._responses: dict[Hashable, Record] = {}

    def compare(self, drawn: Record, found: Record) -> Status:
        """Compare one view of the script's filter with one of the port's plots."""
        if drawn.kind is not Kind.DRAWN or found.kind not in (Kind.DRAWN, Kind.PLOTTED):
            return Status.DIFFERS
        with np.errstate(all="ignore"):
            statuses = [
                compare(truth, truth, self._tolerance, estimate)
                for truth, estimate in self._estimates(drawn, found)
            ]
        return min(statuses, default=Status.DIFFERS)

    def _estimates(self, drawn: Record, found: Record) -> Iterator[tuple[Record, Array]]:
        """Yield the filter's response, with what the plot says about it under each reading."""
        view, y = drawn.label, found.numbers.read()
        if found.kind is Kind.DRAWN:
            rates = {drawn.drawing.rate, found.drawing.rate} - {None}
            if found.label == view and len(rates) < 2:
                yield self._compare_cascade(drawn, as_cascade(found.numbers))
        elif y.ndim > 1:
            return
        elif view in ("zeros", "poles") and found.axis:
            yield self._compare_cascade(drawn, roots_as_cascade(found.axis.numbers.read() + 1j * y))
        elif view in ("impulse response", "step response") and len(y) >= FEWEST_POINTS:
            versions = (as_cascade(numbers) for numbers in (drawn.numbers, *drawn.reruns))
            first, *others = (Numbers(impulse_response(c, np.arange(len(y)))) for c in versions)
            truth = replace(drawn, numbers=first, reruns=others)
            estimate = np.diff(y, prepend=0) if view == "step response" else y
            yield replace(truth, resolution=self._tolerance * peak(first.read())), estimate
        elif len(y) >= FEWEST_POINTS:
            for w in self._frequencies(drawn, found):
                truth = self._response(drawn, w)
                h = truth.numbers.read()
                for estimate in _read_curve(drawn, w, h, y):
                    # Nothing can be said at a pole, or where the port leaves a gap.
                    yield truth, np.where(np.isfinite(h) & ~np.isnan(y), estimate, h)

    def _compare_cascade(self, drawn: Record, cascade: Cascade) -> tuple[Record, Array]:
        w = FILTER_GRID[drawn.drawing.is_analog]
        return self._response(drawn, w), evaluate_with_error(cascade, w, drawn.drawing.is_analog)[0]

    def _frequencies(self, drawn: Record, curve: Record) -> Iterator[Array]:
        """Yield the x values of a curve in radians, for each unit that they may have."""
        y = curve.numbers.read()
        x = curve.axis.numbers.read() if curve.axis else np.arange(len(y)) / len(y)
        if x.shape != y.shape or np.isnan(y).mean() > 0.5:
            return
        if drawn.drawing.is_analog:
            yield from (x * scale for scale in (1, 2 * np.pi, 2000 * np.pi))
            return
        # If the script names no sample rate, the port's may be a variable, or end its axis.
        ends = {2 * end for end in (x[-1], 2 * x[-1] - x[-2]) if end > 2 * np.pi}
        rates = {drawn.drawing.rate} if drawn.drawing.rate else self._possible_rates | ends
        for cycle in {1, 2, 2 * np.pi, *rates, *(rate / 1000 for rate in rates)}:
            is_mask = np.ptp(y) == 0 and np.ptp(x) < cycle / 4  # It may equal a flat passband.
            if peak(x) <= cycle * (1 + self._tolerance) and not is_mask:
                yield 2 * np.pi * x / cycle

    def _response(self, drawn: Record, w: Array) -> Record:
        """Return the response, with the noise of the coefficients and of their evaluation."""
        key = drawn, w.tobytes()
        if key not in self._responses:
            cascades = map(as_cascade, (drawn.numbers, *drawn.reruns))
            (h, rounding), *moved = (
                evaluate_with_error(c, w, drawn.drawing.is_analog) for c in cascades
            )
            tolerance = _ROOT_TOLERANCE if drawn.label in ("zeros", "poles") else self._tolerance
            self._responses[key] = replace(
                drawn,
                numbers=Numbers(h),
                reruns=[Numbers(h + rounding), *(Numbers(values) for values, _ in moved)],
                resolution=tolerance * peak(h),
            )
        return self._responses[key]


def _read_curve(drawn: Record, w: Array, h: Array, y: Array) -> Iterator[Array]:
    """Yield the response `h`, with the part that the view shows taken from the curve `y`."""
    gain = np.abs(h)
    if drawn.label == "magnitude":
        linear = 10 ** (y / 20)
        floor = min(np.nanmin(linear), _HIGHEST_FLOOR * peak(h))
        clipped = np.where(linear <= floor, np.minimum(gain, linear), linear)
        raised = linear - np.clip(np.nanmedian(linear - gain), 0, floor)
        yield from (size * np.exp(1j * np.angle(h)) for size in (y, clipped, raised))
    elif drawn.label == "phase":
        yield from (gain * np.exp(1j * radians) for radians in (y, np.radians(y)))
    elif drawn.label == "group delay":
        # Near a null the delay is mostly rounding, so its error is weighted with the gain.
        delay, weight = group_delay(as_cascade(drawn.numbers), np.exp(-1j * w)), gain / peak(h)
        yield h * (1 + weight * (y - delay) / max(peak(weight * delay), 1))
