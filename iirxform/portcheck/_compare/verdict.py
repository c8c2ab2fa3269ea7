"""Compare two traces, and decide whether the port is right."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

from .._blame.origin import Origin, find_origin
from .._trace.functions import is_transformation
from .._trace.records import Call, Kind, Record, Role, Statement, Trace
from .._trace.values import NO_NUMBERS, Container, Opaque, Value, indexed_items
from .calls import compare_calls
from .conventions import Convention
from .findings import NOT_COMPARED, Finding, Status, worst
from .outputs import compare_outputs
from .search import Search
from .tolerance import is_far_beyond_noise
from .unread import compare_unread_values
from .variables import compare_last_values


@dataclass
class Unchecked:
    """A computation from which no value was compared, so that only the inputs are shared."""

    call: Call | None  #: None if the script calls none of iirxform's functions.
    names: list[str]  #: The variables that the port would need.


class Verdict:
    """The findings for two traces.

    Attributes
    ----------
    last_values : list of Finding
        One for each variable that has the same name on both sides.
    results : list of Finding
        One for each result. A struct or a cell array is one result.
    failures : list of Finding
        The results, last values and calls that differ.
    ignored : list of Finding
        The findings that the user asked to leave out.
    """

    def __init__(
        self, original: Trace, port: Trace, tolerance: float, ignore: Collection[str] = ()
    ) -> None:
        self.search = search = Search(original, port, tolerance)
        last_values = compare_last_values(search)
        calls = compare_calls(search) if port.is_complete else []
        everything = [
            *compare_unread_values(search, last_values),
            *compare_outputs(search, _statements_after_roots(original, last_values)),
            *calls,
            *_objects(original),
        ]
        results = {finding.expected for finding in everything if finding.is_result}
        everything += [finding for finding in last_values if finding.expected not in results]
        everything.sort(key=lambda finding: finding.expected.order)

        self.ignored = [finding for finding in everything if _is_ignored(finding, ignore)]
        self.findings = [finding for finding in everything if not _is_ignored(finding, ignore)]
        self.last_values = [finding for finding in last_values if not _is_ignored(finding, ignore)]
        self.results = _one_per_variable([f for f in self.findings if f.is_result])
        self.failures = [f for f in self.findings if f.status is Status.DIFFERS]
        self.not_compared = [f for f in self.results if f.status in NOT_COMPARED]

    def __bool__(self) -> bool:
        return not self.failures and not self.unchecked

    @property
    def is_clearly_wrong(self) -> bool:
        """Whether something differs by far more than its noise."""
        return any(f.found and is_far_beyond_noise(f.expected, f.found) for f in self.failures)

    @cached_property
    def origin(self) -> Origin | None:
        """The first value that differs, if any does."""
        return find_origin(self.search, self.failures) if self.failures else None

    @cached_property
    def unchecked(self) -> list[Unchecked]:
        """What is missing, if the port shares nothing but the inputs with the original."""
        original = self.search.original
        is_shared = (Status.AGREES, Status.TOO_NOISY, Status.DIFFERS)
        shared = [
            finding
            for finding in self.findings
            if finding.status in is_shared or finding.remark == Convention.ROOT_ORDER
        ]
        calls = [call for call in original.calls if call.outputs and not call.draws]
        if not original.is_complete:  # Then it is not known what was computed from a call.
            calls = []
        calls = [call for call in calls if is_transformation(call.name)] or calls
        sites = {(call.statement, call.name): call for call in reversed(calls)}
        if any(finding.calls and finding.calls[0] in sites.values() for finding in shared):
            return []

        values = [finding.expected for finding in shared if finding.is_result or not finding.calls]
        missing = []
        for call in reversed(sites.values()):
            later = original.downstream([call.statement])
            reached = [record for record in original.records if _is_from(record, later)]
            if any(_is_from(record, later) for record in values) or self._any_matches(reached):
                return []
            names = [record.name for record in reached if record.is_last]
            if names or is_transformation(call.name):
                missing.append(Unchecked(call, names))
        if missing or any(map(self._is_computed, shared)):
            return missing
        computed = [record for record in original.records if original.sources[record.statement]]
        return [] if self._any_matches(computed) else [Unchecked(None, [])]

    def _any_matches(self, records: list[Record]) -> bool:
        """Return whether the port has one of these arrays, under any name."""
        arrays = (r for r in records if r.kind is Kind.ASSIGNED and r.numbers.size > 1)
        return any(self.search.equals(record) for record in arrays)

    def _is_computed(self, finding: Finding) -> bool:
        """Return whether a shared value is more than an input."""
        original, port = self.search.original, self.search.port
        if original.is_complete:
            statement = finding.expected.statement
            is_loop = statement.role is Role.LOOP
            return finding.is_result or (bool(original.sources[statement]) and not is_loop)
        is_all = not any(result.status is Status.LACKING for result in self.results)
        ported = finding.found.statement if finding.found else None
        return is_all or (ported is not None and bool(port.sources[ported] or ported.calls))


def _is_from(record: Record, statements: set[Statement]) -> bool:
    return record.statement in statements and record.variable not in record.statement.axes


def _statements_after_roots(original: Trace, last_values: list[Finding]) -> set[Statement]:
    """Return the statements whose values may come in another order, because roots do."""
    sources = {record.statement for record in original.records if record.statement.finds_roots}
    sources |= {f.expected.statement for f in last_values if f.remark == Convention.ROOT_ORDER}
    return original.downstream(sources)


def _objects(original: Trace) -> Iterator[Finding]:
    """Yield the objects and handles of a saved workspace. A script's handles are not results."""

    def walk(name: str, value: Value) -> Iterator[tuple[str, Opaque]]:
        if isinstance(value, Opaque):
            yield name, value
        elif isinstance(value, dict):
            for field, item in value.items():
                yield from walk(f"{name}.{field}", item)
        elif isinstance(value, Container):
            for item_name, _, item in indexed_items(name, value):
                yield from walk(item_name, item)

    for variable, value in () if original.is_complete else original.variables.items():
        statement, order = original.assignments[variable]
        for name, opaque in walk(variable, value):
            record = Record(statement, Kind.ASSIGNED, name, NO_NUMBERS, (variable,), order=order)
            yield Finding(Status.NOT_NUMERIC, record, None, opaque.description, is_result=True)


def _one_per_variable(results: list[Finding]) -> list[Finding]:
    groups: dict[Hashable, list[Finding]] = defaultdict(list)
    for finding in results:
        record = finding.expected
        groups[record.statement, record.kind, record.variable or record.name].append(finding)
    return [worst(group) for group in groups.values()]


def _is_ignored(finding: Finding, ignore: Collection[str]) -> bool:
    """Return whether ``--ignore`` names the variable or the place of a finding, on either side."""
    for record in filter(None, (finding.expected, finding.found)):
        statement = record.statement
        names = {record.name, record.variable} if record.key else set()
        for line in range(statement.place.line, statement.last_line + 1):
            names.add(statement.place._replace(line=line).as_option())
        if not names.isdisjoint(ignore):
            return True
    return False
