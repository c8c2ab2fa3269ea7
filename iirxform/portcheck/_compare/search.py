"""Find the port's values that are equal to a value of the original, whatever their names."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..._interface.types import Array
from .._trace.records import Kind, Record, Trace
from .tolerance import Outcome, compare, largest_allowance, relative_difference

_SAMPLES = 5  # Elements of each array that are compared first, to rule out most candidates.


class Search:
    """Compares records, and searches the port's trace by value."""

    def __init__(self, original: Trace, port: Trace, tolerance: float) -> None:
        self.original, self.port, self.tolerance = original, port, tolerance
        self._outcomes: dict[Hashable, Outcome] = {}
        self._equals: dict[Hashable, list[Record]] = {}
        self._samples: dict[tuple[int, ...], tuple[Array, Array]] = {}
        # A loop often repeats one value, so identical values are compared only once.
        self._groups: dict[tuple[int, ...], dict[Hashable, list[Record]]] = defaultdict(dict)
        for record in port.records:
            if record.kind is not Kind.FORMATTED:
                groups = self._groups[record.numbers.shape]
                groups.setdefault(_content(record), []).append(record)

    def compare(self, expected: Record, found: Record) -> Outcome:
        """Compare two records. An output may agree in its alternative reading."""
        key = _content(expected), _content(found)
        if key not in self._outcomes:
            outcome = compare(expected, found, self.tolerance)
            if outcome is Outcome.DIFFERS and self._alternatives_agree(expected, found):
                outcome = Outcome.AGREES
            self._outcomes[key] = outcome
        return self._outcomes[key]

    def agree(self, expected: Record, found: Record) -> bool:
        """Return whether two records do not differ."""
        return self.compare(expected, found) is not Outcome.DIFFERS

    def equals(self, expected: Record) -> list[Record]:
        """Return the port's records that do not differ from a record, in the port's order."""
        key = _content(expected)
        if key not in self._equals:
            groups = [g for g in self._candidates(expected) if self.agree(expected, g[0])]
            found = [record for group in groups for record in group]
            self._equals[key] = sorted(found, key=lambda record: record.order)
        return self._equals[key]

    @cached_property
    def originals(self) -> dict[Record, list[Record]]:
        """For each of the port's records that has equals in the original, one per statement."""
        found: dict[Record, list[Record]] = defaultdict(list)
        seen = set()
        for record in self.original.records:
            key = record.statement, record.name, _content(record)
            if key not in seen and record.kind is not Kind.FORMATTED:
                seen.add(key)
                for equal in self.equals(record):
                    if self.compare(record, equal) is Outcome.AGREES:
                        found[equal].append(record)
        return dict(found)

    def share_an_input(self, expected: Record, found: Record) -> bool:
        """Return whether the statements of two records read a value that both sides agree on."""
        ours, theirs = self.original.sources[expected.statement], self.port.sources[found.statement]
        return any(
            (other.statement, other.variable) in ours
            for record, others in self.originals.items()
            if (record.statement, record.variable) in theirs
            for other in others
        )

    def closest(self, expected: Record, candidates: Iterable[Record]) -> Record | None:
        """Return the candidate that is most like a record, or the first if no shape is the same."""

        def unlikeness(found: Record) -> tuple[bool, float, int]:
            if found.numbers.shape != expected.numbers.shape:
                return True, abs(found.numbers.size - expected.numbers.size), found.order
            difference = relative_difference(expected.numbers.read(), found.numbers.read())
            return False, difference, found.order

        return min(candidates, key=unlikeness, default=None)

    def _alternatives_agree(self, expected: Record, found: Record) -> bool:
        pairs = [(u, v) for u in _readings(expected) for v in _readings(found)][1:]
        return any(compare(u, v, self.tolerance) is Outcome.AGREES for u, v in pairs)

    def _candidates(self, expected: Record) -> list[list[Record]]:
        shape = expected.numbers.shape
        groups = list(self._groups[shape].values())
        if not groups or not expected.numbers.size or expected.alternative is not None:
            return groups
        if shape not in self._samples:
            samples = np.array([_sample(group[0]) for group in groups])
            self._samples[shape] = samples, np.array([self._slack(group[0]) for group in groups])
        samples, slack = self._samples[shape]
        allowed = slack + largest_allowance(expected, self.tolerance)
        with np.errstate(all="ignore"):
            errors = np.abs(samples - _sample(expected))
        is_far = (np.isfinite(errors) & (errors > allowed[:, None])).any(axis=1)
        return [groups[k] for k in np.flatnonzero(~is_far)]

    def _slack(self, found: Record) -> float:
        """Return how much the port's side adds to the difference that is allowed."""
        if found.alternative is not None:
            return np.inf
        return largest_allowance(found, 0) if found.reruns else found.resolution


def _content(record: Record) -> Hashable:
    """Return a key that two records share only if every comparison treats them alike."""
    arrays = [record.numbers, *record.reruns]
    alternative = None if record.alternative is None else record.alternative.fingerprint
    options = record.resolution, record.is_logarithmic, record.follows_jump
    return tuple(numbers.fingerprint for numbers in arrays), alternative, options


def _readings(record: Record) -> list[Record]:
    if record.alternative is None:
        return [record]
    return [record, replace(record, numbers=record.alternative, reruns=[])]


def _sample(record: Record) -> Array:
    size = record.numbers.size
    positions = [(size - 1) * k // (_SAMPLES - 1) for k in range(_SAMPLES)]
    return np.array(record.numbers.read().flat[positions], complex)
