"""Follow the differences back to the first value that differs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from .._trace import Kind, Record, Role, Statement, Trace
from .._values import Key
from .conventions import find_convention
from .findings import Finding, Status, group_series
from .search import Search
from .variables import describe_difference, plain_name


class Origin(NamedTuple):
    """The first difference, and the unmatched values that it was computed from on each side."""

    finding: Finding
    original_inputs: list[Record]
    port_inputs: list[Record]


def find_origin(search: Search, failures: list[Finding]) -> Origin:
    """Return the earliest difference that one of the failures was computed from."""
    original = _Side(search.original, search.port, search.equals)
    port = _Side(search.port, search.original, lambda record: search.originals.get(record, []))
    expected = original.unmatched_inputs(failure.expected for failure in failures)
    found = port.unmatched_inputs(failure.found for failure in failures if failure.found)

    candidates = list(failures)
    for record, partner in _pair(search, expected, found):
        firsts = original.firsts[record], port.firsts[partner]
        if search.agree(record, partner) or find_convention(*firsts, search.tolerance):
            continue
        # Two values that both occur on the other side are a mistake only if they were swapped.
        is_swapped = any(other.statement is partner.statement for other in search.equals(record))
        if search.equals(record) and partner in search.originals and not is_swapped:
            continue
        remark = describe_difference(record, partner, search.tolerance)
        candidates.append(Finding(Status.DIFFERS, record, partner, remark))

    def position(finding: Finding) -> tuple[int, int]:
        if finding.found is None or not search.port.is_complete:
            return 0, finding.expected.order
        return finding.found.order, finding.expected.order

    first = min((replace(f, found=port.source_of(f.found)) for f in candidates), key=position)
    first.expected = original.source_of(first.expected) or first.expected
    assert first.found is not None
    return Origin(first, original.inputs_of(first.expected), port.inputs_of(first.found))


class _Side:
    """One trace, and which of its values have a counterpart in the other."""

    def __init__(
        self, trace: Trace, other: Trace, equals: Callable[[Record], list[Record]]
    ) -> None:
        self._trace, self._equals = trace, equals
        self._other_names = set(map(_name, other.records))
        self._series: dict[tuple[Statement, str], list[list[Record]]] = defaultdict(list)
        #: For each assigned value, the one from the first run of its statement.
        self.firsts: dict[Record, Record] = {}
        for series in group_series(r for r in trace.records if r.kind is Kind.ASSIGNED):
            self._series[series[0].statement, series[0].variable].append(series)
            self.firsts |= dict.fromkeys(series, series[0])

    def unmatched_inputs(self, records: Iterable[Record]) -> list[Record]:
        """Return the first unmatched value of each assignment that leads to these records.

        The search stops at a variable whose values all match, because the sides agree again there.
        """
        ends = {(record.statement, record.variable) for record in records}
        waiting, seen, found = list(ends), set(ends), []
        for source in waiting:
            firsts = [next(filter(self._is_unmatched, s), None) for s in self._series[source]]
            unmatched = [record for record in firsts if record is not None]
            found += unmatched
            if unmatched or not firsts or source in ends:
                inputs = self._trace.sources[source[0]] - seen
                seen |= inputs
                waiting += inputs
        return sorted(found, key=lambda record: record.order)

    def source_of(self, record: Record | None) -> Record | None:
        """Return the assignment that computed a value, if the record only passes it on."""
        if record is None or not record.numbers.size:
            return record
        exits = [s for s in self._trace.sources[record.statement] if s[0].role is Role.EXIT]
        returned = [r for source in exits for series in self._series[source] for r in series]
        # A value that the other side has too may equal an unrelated earlier one.
        earlier = [] if self._equals(record) else self.unmatched_inputs([record])
        copies = (r for r in [*earlier, *returned] if r.order < record.order)
        return next(
            (r for r in copies if r.numbers.fingerprint == record.numbers.fingerprint), record
        )

    def inputs_of(self, record: Record) -> list[Record]:
        """Return the earlier values that lead to a record, and that the other side lacks."""
        return [
            other
            for other in self.unmatched_inputs([record])
            if other.order < record.order
            and other.statement is not record.statement
            and other.statement.role not in (Role.ENTRY, Role.EXIT)
            and not self._equals(other)
        ]

    def _is_unmatched(self, record: Record) -> bool:
        equals = self._equals(record)
        if _name(record) not in self._other_names:
            return not equals
        return all(_name(equal) != _name(record) for equal in equals)


def _pair(
    search: Search, expected: list[Record], found: list[Record]
) -> Iterator[tuple[Record, Record]]:
    """Yield the unmatched values that were probably meant to be equal."""
    names = set(map(_name, expected)) & set(map(_name, found))
    for name in names:
        # Either side may assign a variable in more steps, so the last assignments correspond.
        sides = ([r for r in reversed(side) if _name(r) == name] for side in (expected, found))
        yield from zip(*sides, strict=False)
    renamed = [r for r in found if _name(r) not in names and r not in search.originals]
    for record in expected:
        if _name(record) in names or search.equals(record):
            continue
        alike = [other for other in renamed if _may_correspond(search, record, other)]
        if partner := search.closest(record, alike):
            yield record, partner


def _may_correspond(search: Search, expected: Record, found: Record) -> bool:
    """Return whether two values with different names may be meant to be equal."""
    if expected.numbers.shape != found.numbers.shape:
        return False
    if expected.numbers.size > 1:
        return True
    # Any two numbers have the same shape, so they must also come about in the same way.
    if (expected.statement.role is Role.LOOP) != (found.statement.role is Role.LOOP):
        return False
    sources = search.original.sources[expected.statement], search.port.sources[found.statement]
    return not any(sources) or search.share_an_input(expected, found)


def _name(record: Record) -> Key:
    """Return a record's name without its owner, so that mu matches self.mu."""
    start = max((k for k, part in enumerate(record.key) if isinstance(part, str)), default=0)
    return tuple(plain_name(part) if isinstance(part, str) else part for part in record.key[start:])
