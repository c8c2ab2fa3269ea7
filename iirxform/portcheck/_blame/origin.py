"""Follow the differences back to the first value that differs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from .._compare.conventions import find_convention
from .._compare.findings import Finding, Status, group_series, is_count
from .._compare.search import Search
from .._compare.tolerance import is_integer, relative_difference
from .._compare.variables import describe_difference, plain_name
from .._trace.records import Kind, Record, Role, Statement, Trace
from .._trace.values import Key

#: In a loop over samples, each side has intermediate numbers of its own. Only a name or
#: feedback pairs them.
_MOST_PASSES = 50
#: Above this relative difference, likeness says nothing, and the earliest value is the best guess.
_SIMILAR = 0.2
#: A statement, and one of the variables that it assigns.
Source = tuple[Statement, str]


class Origin(NamedTuple):
    """The first difference, and the unmatched values that it was computed from on each side."""

    finding: Finding
    original_inputs: list[Record]
    port_inputs: list[Record]


def find_origin(search: Search, failures: list[Finding]) -> Origin:
    """Return the earliest difference that a differing result was computed from."""
    original = _Side(search.original, search.port, search.equals)
    port = _Side(search.port, search.original, lambda record: search.originals.get(record, []))
    ends = [failure for failure in failures if failure.is_result] or failures
    expected = original.unmatched_inputs(failure.expected for failure in ends)
    found = port.unmatched_inputs(failure.found for failure in ends if failure.found)

    candidates = ends + [f for f in failures if _leads_to(search.original, f, ends)]
    # A variable that a differing output passes on has the port's output as its partner already.
    shown = {end.expected.numbers.fingerprint for end in ends if not end.expected.key}
    for record, partner in _pair(search, expected, found, original, port):
        if record.numbers.fingerprint in shown and _name(record) != _name(partner):
            continue
        if _shows_a_mistake(search, record, partner, original, port):
            remark = describe_difference(record, partner, search.tolerance)
            candidates.append(Finding(Status.DIFFERS, record, partner, remark))

    def position(finding: Finding) -> tuple[int, int]:
        if finding.found is None or not search.port.is_complete:
            return 0, finding.expected.order
        return finding.found.order, finding.expected.order

    sources = (port.source_of(f.found, original.passes_on(f.expected)) for f in candidates)
    first = min(
        (replace(f, found=s) for f, s in zip(candidates, sources, strict=True)), key=position
    )
    assert first.found is not None
    if first.found.kind is Kind.ASSIGNED:
        first.expected = original.source_of(first.expected) or first.expected
    return Origin(first, original.inputs_of(first.expected), port.inputs_of(first.found))


def _leads_to(trace: Trace, failure: Finding, ends: list[Finding]) -> bool:
    """Return whether a call or a last value differs in its numbers, and feeds one of the ends."""
    expected, found = failure.expected, failure.found
    if found is None or expected.numbers.shape != found.numbers.shape:
        return False
    later = trace.descendants([(expected.statement, expected.variable or None)]) | {
        expected.statement
    }
    return any(end.expected.statement in later for end in ends)


class _Side:
    """One trace, and which of its values have a counterpart in the other."""

    def __init__(
        self, trace: Trace, other: Trace, equals: Callable[[Record], list[Record]]
    ) -> None:
        self._trace, self._equals = trace, equals
        self._other_names = set(map(_name, other.records))
        self._assignments: dict[Source, list[list[Record]]] = defaultdict(list)
        self._first_unmatched: dict[Source, list[Record]] = {}
        #: For each assigned value, the values from all the runs of its statement.
        self.series: dict[Record, list[Record]] = {}
        for series in group_series(r for r in trace.records if r.kind is Kind.ASSIGNED):
            self._assignments[series[0].statement, series[0].variable].append(series)
            self.series |= dict.fromkeys(series, series)

    def unmatched_inputs(self, records: Iterable[Record]) -> list[Record]:
        """Return the first unmatched value of each assignment that leads to these records.

        The search stops at a variable whose values all match, because the sides agree again there.
        """
        ends = {(record.statement, record.variable) for record in records}
        waiting, seen, found = list(ends), set(ends), []
        for source in waiting:
            if source not in self._first_unmatched:
                firsts = (
                    next(filter(self._is_unmatched, s), None) for s in self._assignments[source]
                )
                self._first_unmatched[source] = [record for record in firsts if record is not None]
            found += self._first_unmatched[source]
            if self._first_unmatched[source] or not self._assignments[source] or source in ends:
                inputs = self._trace.sources[source[0]] - seen
                seen |= inputs
                waiting += inputs
        return sorted(found, key=lambda record: record.order)

    def is_confirmed(self, record: Record) -> bool:
        """Return whether the other side has something that was computed from a value.

        Indices and counts often survive a small mistake, so the search does not pass through them.
        For the same reason, one number cannot confirm an array.
        """
        waiting, seen = [(record.statement, record.variable)], {record.statement}
        for statement, variable in waiting:
            readers = self._trace.readers[statement].get(variable, set()) - seen
            for reader in (r for r in readers if r.uses_values_of(variable)):
                if self._matched_sizes.get(reader, 0) >= min(record.numbers.size, 2):
                    return True
                seen.add(reader)
                sources = ((reader, name) for name in self._trace.readers[reader])
                waiting += [
                    s for s in sources if not self._has_integers(s) and s[1] not in reader.axes
                ]
        return False

    def passes_on(self, record: Record) -> bool:
        """Return whether an output is the value of a variable that the other side lacks."""
        inputs = self.unmatched_inputs([record]) if not self._equals(record) else []
        return any(other.numbers.fingerprint == record.numbers.fingerprint for other in inputs)

    def source_of(self, record: Record | None, is_suspect: bool = True) -> Record | None:
        """Return the assignment that computed a value, if the record only passes it on.

        Without `is_suspect`, a variable that something confirms is taken to be right. Then the
        mistake is that the record uses this variable.
        """
        if record is None or not record.numbers.size:
            return record
        exits = [s for s in self._trace.sources[record.statement] if s[0].role is Role.EXIT]
        # A function that gives a right value for another call is probably right itself.
        returned = [
            other
            for source in exits
            for series in self._assignments[source]
            if not any(self._equals(r) and not is_count(r) for r in series)
            for other in series
        ]
        # A value that the other side has too may equal an unrelated earlier one.
        earlier = [] if self._equals(record) else self.unmatched_inputs([record])
        if record.statement.role is Role.ENTRY and record.numbers.size > 1:
            # A method gets its object's state from an earlier call, which no link shows.
            earlier += [r for r in self.series if r.statement.role is Role.ORDINARY]
        fingerprints = [n.fingerprint for n in (record.numbers, record.alternative) if n]
        for other in [*earlier, *returned]:
            is_copy = other.numbers.fingerprint in fingerprints
            if not is_copy or other.order > record.order:
                continue
            is_computed = other.statement.role is Role.ORDINARY or other.numbers.size > 1
            if other in returned or (is_computed and (is_suspect or not self.is_confirmed(other))):
                return other
        return record

    def inputs_of(self, record: Record) -> list[Record]:
        """Return the earlier values that lead to a record, and that nothing confirms."""
        return [
            other
            for other in self.unmatched_inputs([record])
            if other.order < record.order
            and other.statement is not record.statement
            and other.statement.role not in (Role.ENTRY, Role.EXIT)
            and not self._equals(other)
            and not self.is_confirmed(other)
        ]

    @cached_property
    def _matched_sizes(self) -> dict[Statement, int]:
        """For each statement whose values all have an equal, its largest non-integer size."""
        sizes: dict[Statement, int] = {}
        unmatched = set()
        for record in self._trace.records:
            statement = record.statement
            if record.kind in (Kind.ARGUMENT, Kind.FORMATTED) or statement in unmatched:
                continue
            if not self._equals(record):
                unmatched.add(statement)
                sizes.pop(statement, None)
            elif not is_integer(record.numbers.read()):
                sizes[statement] = max(sizes.get(statement, 0), record.numbers.size)
        return sizes

    def _has_integers(self, source: Source) -> bool:
        firsts = [series[0] for series in self._assignments[source]]
        return bool(firsts) and all(is_integer(record.numbers.read()) for record in firsts)

    def _is_unmatched(self, record: Record) -> bool:
        equals = self._equals(record)
        if _name(record) not in self._other_names:
            return not equals
        return all(_name(equal) != _name(record) for equal in equals)


def _pair(
    search: Search, expected: list[Record], found: list[Record], original: _Side, port: _Side
) -> Iterator[tuple[Record, Record]]:
    """Yield the unmatched values that were probably meant to be equal."""
    names = set(map(_name, expected)) & set(map(_name, found))
    for name in names:
        # Either side may assign a variable in more steps, so the last assignments correspond.
        sides = ([r for r in reversed(side) if _name(r) == name] for side in (expected, found))
        yield from zip(*sides, strict=False)
    renamed = [r for r in found if r not in search.originals and not port.is_confirmed(r)]
    for record in expected:
        if _name(record) in names or search.equals(record):
            continue
        is_sum = _feeds_back(record, search.original)
        alike = [r for r in renamed if _name(r) not in names and _may_correspond(search, record, r)]
        if record.numbers.size == 1 and len(original.series[record]) > _MOST_PASSES:
            alike = [other for other in alike if is_sum and _feeds_back(other, search.port)]
        # A sum that a loop accumulates has a counterpart only in its last value.
        value = original.series[record][-1] if is_sum else record
        partner = search.closest(value, alike)
        if partner is None or search.equals(value):
            continue
        difference = relative_difference(value.numbers.read(), partner.numbers.read())
        yield (value, partner) if difference < _SIMILAR else (record, alike[0])


def _feeds_back(record: Record, trace: Trace) -> bool:
    """Return whether a statement in a loop reads the variable that it assigns."""
    return (record.statement, record.variable) in trace.sources[record.statement]


def _may_correspond(search: Search, expected: Record, found: Record) -> bool:
    """Return whether two values with different names may be meant to be equal."""
    u, v = expected.numbers, found.numbers
    if u.shape != v.shape or (u.dtype.kind == "c") != (v.dtype.kind == "c"):
        return False
    if u.size > 1:
        return True
    # Any two numbers have the same shape, so they must also come about in the same way.
    for role in (Role.LOOP, Role.ENTRY):
        if (expected.statement.role is role) != (found.statement.role is role):
            return False
    sources = search.original.sources[expected.statement], search.port.sources[found.statement]
    return not any(sources) or search.share_an_input(expected, found)


def _shows_a_mistake(
    search: Search, expected: Record, found: Record, original: _Side, port: _Side
) -> bool:
    """Return whether two paired values differ in a way that a right port would not."""
    firsts = original.series[expected][0], port.series[found][0]
    if search.agree(expected, found):
        return False
    # A constant that is 1 less is a mistake, unless it is the start of a count.
    statement, first = expected.statement, firsts[0].numbers
    is_literal = statement.role is Role.ORDINARY and not search.original.sources[statement]
    is_given = statement.role is Role.ENTRY and len(original.series[expected]) == 1
    is_constant = (is_literal or is_given) and not statement.indices
    is_setting = is_constant and first.size == 1 and first.read().item() != 1
    if find_convention(*firsts, search.tolerance) and not is_setting:
        return False
    if expected.numbers.shape != found.numbers.shape:
        # The port may collect in an array what the script computes in a loop, or transpose it.
        is_vectorized = expected.numbers.size == 1 and len(original.series[expected]) > 1
        return not is_vectorized and not port.is_confirmed(found)
    # Two values that both occur on the other side are a mistake only if they were swapped.
    equals = search.equals(expected)
    is_swapped = any(other.statement is found.statement for other in equals)
    return is_swapped or not (equals and found in search.originals)


def _name(record: Record) -> Key:
    """Return a record's name without its owner, so that mu matches self.mu."""
    start = max((k for k, part in enumerate(record.key) if isinstance(part, str)), default=0)
    return tuple(plain_name(part) if isinstance(part, str) else part for part in record.key[start:])
