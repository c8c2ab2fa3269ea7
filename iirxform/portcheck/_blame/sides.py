"""Follow a difference backward through one trace."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from .._trace.records import Kind, Record, Role, Series, Statement, Trace
from .._trace.series import group_series, is_count
from .._trace.values import Key, are_whole, plain_name

#: A statement, and one of the variables that it assigns.
Source = tuple[Statement, str]


def bare_name(record: Record) -> Key:
    """Return a record's name without its owner, so that mu matches self.mu."""
    start = max((k for k, part in enumerate(record.key) if isinstance(part, str)), default=0)
    return tuple(plain_name(part) if isinstance(part, str) else part for part in record.key[start:])


class Side:
    """One trace, and which of its values the other side has too."""

    def __init__(self, trace: Trace, is_matched: Callable[[Record], bool]) -> None:
        self.trace, self.is_matched = trace, is_matched
        self._assignments: dict[Source, list[Series]] = defaultdict(list)
        #: For each assigned value, the values from all the runs of its statement.
        self.series: dict[Record, Series] = {}
        for series in group_series(r for r in trace.records if r.kind is Kind.ASSIGNED):
            self._assignments[series[0].source].append(series)
            self.series |= dict.fromkeys(series, series)

    def inputs_of(self, record: Record) -> list[Series]:
        """Return the variables that a value's statement reads, or that its caller passes."""
        statement = record.statement
        if statement.role is Role.ENTRY and record.callers:
            statement = record.callers[0]
        return [s for source in self.trace.sources[statement] for s in self._assignments[source]]

    def source_of(self, record: Record) -> Record:
        """Return the assignment that computed an unmatched value, which a record only passes on."""
        if self.is_matched(record):
            return self._assignment_of_field(record)
        # A whole number may equal an unrelated one by chance.
        earlier = self.unmatched_inputs([record]) if is_count(record) else self.series
        wanted = {n.fingerprint for n in (record.numbers, record.alternative) if n}
        copies = (r for r in earlier if r.order < record.order and r.numbers.fingerprint in wanted)
        first = min(copies, key=lambda copy: copy.order, default=record)
        return record if self.is_matched(first) else first

    def unconfirmed_inputs(self, record: Record) -> list[Record]:
        """Return the earlier unmatched values that lead to a record, and that nothing confirms."""
        return [
            other
            for other in self.unmatched_inputs([record])
            if other.order < record.order
            and other.statement is not record.statement
            and other.statement.role is Role.ORDINARY
            and not self.is_confirmed(other)
        ]

    def _assignment_of_field(self, record: Record) -> Record:
        """Return the statement that put a right value into the wrong field."""
        inputs = (other for series in self.inputs_of(record) for other in series)
        fields = (
            r
            for r in inputs
            if record.label
            and r.label == record.label
            and r.numbers.fingerprint == record.numbers.fingerprint
        )
        return next(fields, record)

    def unmatched_inputs(self, records: Iterable[Record]) -> list[Record]:
        """Return the first unmatched value of each assignment that leads to these records.

        The search stops at a variable whose values all match, because the sides agree again there.
        """
        ends = {record.source for record in records}
        waiting, seen, found = list(ends), set(ends), []
        for source in waiting:
            all_series = self._assignments[source]
            firsts = [r for s in all_series for r in self._first_unmatched(s)]
            found += firsts
            if firsts or not all_series or source in ends:
                inputs = self.trace.sources[source[0]] - seen
                seen |= inputs
                waiting += inputs
        return sorted(found, key=lambda record: record.order)

    def is_confirmed(self, record: Record) -> bool:
        """Return whether the other side has something that was computed from a value.

        Indices and counts often survive a small mistake, so the search does not pass through them.
        For the same reason, one number cannot confirm an array.
        """
        waiting, seen = [record.source], {record.statement}
        for statement, variable in waiting:
            readers = self.trace.readers[statement].get(variable, set()) - seen
            for reader in (r for r in readers if r.uses_values_of(variable)):
                if self._matched_sizes.get(reader, 0) >= min(record.numbers.size, 2):
                    return True
                seen.add(reader)
                sources = ((reader, name) for name in self.trace.readers[reader])
                waiting += [s for s in sources if not self._is_whole(s) and s[1] not in reader.axes]
        return False

    def _first_unmatched(self, series: Series) -> list[Record]:
        return next(([record] for record in series if not self.is_matched(record)), [])

    @cached_property
    def _matched_sizes(self) -> dict[Statement, int]:
        """For each statement whose values all match, the largest size of one that is not whole."""
        sizes: dict[Statement, int] = defaultdict(int)
        unmatched = set()
        for record in self.trace.records:
            if record.kind in (Kind.ARGUMENT, Kind.FORMATTED, Kind.STEP):
                continue
            if not self.is_matched(record):
                unmatched.add(record.statement)
            elif record.numbers.size > sizes[record.statement]:
                is_whole = are_whole(record.numbers.read()).all()
                if not is_whole:
                    sizes[record.statement] = record.numbers.size
        return {statement: size for statement, size in sizes.items() if statement not in unmatched}

    def _is_whole(self, source: Source) -> bool:
        firsts = [series[0] for series in self._assignments[source]]
        return bool(firsts) and all(are_whole(record.numbers.read()).all() for record in firsts)
