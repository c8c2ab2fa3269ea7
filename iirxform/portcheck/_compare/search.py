"""Compare any two records, and find the port's values that are equal to one of the original."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..._interface.types import Array
from .._trace.records import Kind, Record, Series, Trace
from .._trace.results import count_roots
from .._trace.series import count_elements, group_series, join
from .conventions import Convention, find_convention, have_same_roots
from .filters import FilterComparison
from .findings import Status
from .tolerance import compare, largest_allowance

_MOST_PASSES = 2000  # Later passes of a loop's outputs are not looked up one by one.


class Search:
    """Compares records, and searches the port's trace by value."""

    def __init__(self, original: Trace, port: Trace, tolerance: float) -> None:
        self.original, self.port, self.tolerance = original, port, tolerance
        #: The port's values that can stand for a value of the original.
        self.ported = [r for r in port.records if r.kind is not Kind.FORMATTED and not r.is_loaded]
        self._filters = FilterComparison(self.ported, tolerance)
        self._root_counts = count_roots(original)
        self._statuses: dict[Hashable, Status] = {}
        self._equals: dict[Hashable, list[Record]] = {}

    def compare(self, expected: Record, found: Record) -> Status:
        """Compare two records, with the conventions that the script's statement shows to apply."""
        key = _content(expected), _content(found), expected.statement, expected.variable
        if key not in self._statuses:
            self._statuses[key] = self._compare(expected, found)
        return self._statuses[key]

    def agree(self, expected: Record, found: Record) -> bool:
        """Return whether two records do not differ."""
        return self.compare(expected, found) is not Status.DIFFERS

    def equals(self, expected: Record) -> list[Record]:
        """Return the port's values that do not differ from a record, in the port's order."""
        key = _content(expected), expected.statement, expected.variable
        if key not in self._equals:
            groups, index = self._identical_values
            near = (groups[k] for k in index.candidates([expected]))
            found = [record for group in near if self.agree(expected, group[0]) for record in group]
            self._equals[key] = sorted(found, key=lambda record: record.order)
        return self._equals[key]

    @cached_property
    def originals(self) -> dict[Record, list[Record]]:
        """For each of the port's records that has equals in the original, those equals."""
        found: dict[Record, list[Record]] = defaultdict(list)
        values = (record for record in self.original.records if record.kind is not Kind.FORMATTED)
        for record in {(r.site, r.name, _content(r)): r for r in _with_loops(values)}.values():
            for equal in self.equals(record):
                if self.compare(record, equal) <= Status.CONVENTION:
                    found[equal].append(record)
        return dict(found)

    def may_move(self, record: Record, size: int) -> bool:
        """Return whether an equal of a record may start and end with other numbers."""
        is_index = record.variable in record.statement.indices
        are_roots = record.statement.finds_roots or size in self._root_counts[record.statement]
        return is_index or are_roots or record.alternative is not None

    @cached_property
    def _identical_values(self) -> tuple[list[list[Record]], "Index"]:
        """A loop often repeats one value, so identical values are compared only once."""
        groups = defaultdict(list)
        for record in _with_loops(self.ported):
            groups[_content(record), record.statement.finds_roots].append(record)
        return list(groups.values()), Index(self, [group[:1] for group in groups.values()])

    def _compare(self, expected: Record, found: Record) -> Status:
        if Kind.DRAWN in (expected.kind, found.kind):
            return self._filters.compare(expected, found)
        status = self._compare_values(expected, found)
        if expected.axis and found.axis and status is not Status.DIFFERS:
            return max(status, self._compare_values(expected.axis, found.axis))
        return status

    def _compare_values(self, expected: Record, found: Record) -> Status:
        pairs = ((u, v) for u in _readings(expected) for v in _readings(found))
        status = min(compare(u, v, self.tolerance) for u, v in pairs)
        if status is Status.AGREES:
            return status
        if expected.variable in expected.statement.indices:
            is_same = find_convention(expected, found, self.tolerance) is Convention.INDEX
        else:
            sizes = self._root_counts[expected.statement]
            are_roots = found.statement.finds_roots or expected.numbers.size in sizes
            is_same = are_roots and have_same_roots(expected, found, self.tolerance)
        return Status.CONVENTION if is_same else status


class Index:
    """Rules out most of the port's sequences of records by their size and their two ends."""

    def __init__(self, search: Search, sequences: Sequence[Series]) -> None:
        self._search, self._sequences = search, sequences
        self._by_size = defaultdict(list)
        for k, records in enumerate(sequences):
            self._by_size[count_elements(records)].append(k)
        self._tables: dict[int, tuple[Array, Array, Array]] = {}

    def candidates(self, expected: Series) -> Sequence[int]:
        """Return the positions of the sequences that may equal one of the original."""
        if expected[0].kind is Kind.DRAWN:  # A response may have any number of points.
            kinds = np.array([records[0].kind for records in self._sequences])
            return [*np.flatnonzero(kinds == Kind.DRAWN), *np.flatnonzero(kinds == Kind.PLOTTED)]
        size = count_elements(expected)
        if size not in self._tables:
            alike = [self._sequences[k] for k in self._by_size[size]]
            ends = np.array([_ends(records) for records in alike]).reshape(-1, 2).T
            slack = np.array([self._allowance(records, 0) for records in alike])
            self._tables[size] = np.array(self._by_size[size], int), ends, slack
        positions, ends, slack = self._tables[size]
        allowed = slack + self._allowance(expected, self._search.tolerance)
        is_far = np.abs(ends - np.array(_ends(expected))[:, None]) > allowed
        return list(positions[~(is_far[0] | is_far[1])])

    def _allowance(self, records: Series, tolerance: float) -> float:
        if len(records) > 1 or self._search.may_move(records[0], records[0].numbers.size):
            return np.inf
        return largest_allowance(records[0], tolerance)


def _with_loops(records: Iterable[Record]) -> Iterator[Record]:
    """Yield the records, and for each loop of single numbers also their vector."""
    for series in group_series(records):
        yield from series[:_MOST_PASSES]
        if count_elements(series) == len(series) > 1:
            yield join(series)


def _ends(records: Series) -> list[float]:
    """Return the first and the last real part. NaN stands for one that rules nothing out."""
    first, last = (record.numbers.original().real for record in (records[0], records[-1]))
    ends = [float(first.flat[0]), float(last.flat[-1])] if first.size and last.size else [0, 0]
    return [end if math.isfinite(end) else math.nan for end in ends]


def _content(record: Record) -> Hashable:
    """Return a key that two records share only if every comparison treats them alike."""
    arrays = [record.numbers, record.alternative, *record.reruns]
    is_drawn = record.kind is Kind.DRAWN
    return (
        tuple(numbers and numbers.fingerprint for numbers in arrays),
        record.axis and _content(record.axis),
        (record.resolution, record.is_logarithmic, record.follows_jump, record.obstacle),
        (record.label, record.drawing) if is_drawn else record.kind is Kind.PLOTTED,
    )


def _readings(record: Record) -> list[Record]:
    if record.alternative is None:
        return [record]
    return [record, replace(record, numbers=record.alternative, reruns=[])]
