"""Compare two traces, and decide whether the port is right."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable
from functools import cached_property

from .._trace.loading import is_input, mark_loaded_values
from .._trace.records import Kind, Record, Trace
from .calls import compare_calls
from .channels import compare_outputs
from .coverage import Unchecked, find_unchecked
from .final_values import compare_earlier_passes, compare_final_values
from .findings import NOT_COMPARED, Finding, Status, worst
from .search import Search
from .tolerance import is_far_beyond_noise
from .variables import compare_last_values

_INPUT = "is an input that the port loads from the MAT-file"
_ONLY_LOADED = "is loaded from the MAT-file, but the port does not compute it"


class Verdict:
    """The findings for two traces.

    `last_values` has one for each variable that has the same name on both sides, and `results` has
    one for each result. A struct or a cell array is one result. `ignored` has those to leave out.
    """

    def __init__(
        self, original: Trace, port: Trace, tolerance: float, ignore: Collection[str] = ()
    ) -> None:
        copies = mark_loaded_values(port, original)
        self.search = search = Search(original, port, tolerance)
        last_values = compare_last_values(search)
        by_name = {finding.expected: finding for finding in last_values}
        results = []
        if not (original.has_stopped or port.has_stopped):  # Otherwise the results are not known.
            outputs = list(compare_outputs(search, by_name))
            finals = compare_final_values(search, by_name, outputs)
            results = [*outputs, *finals, *compare_earlier_passes(search)]
        calls = list(compare_calls(search))
        _set_unreliable_aside([*last_values, *results, *calls], original)
        results = _worst_of_each(results, lambda record: (record.site, record.name))
        agreeing = [f.found.statement for f in results if f.found and f.status is Status.AGREES]
        for finding in results:
            finding.is_result = True
            if finding.expected in copies and finding.status is Status.LACKING:
                is_used = is_input(port, finding.expected, copies[finding.expected], agreeing)
                finding.status = Status.AGREES if is_used else Status.UNDECIDED
                finding.remark = _INPUT if is_used else _ONLY_LOADED

        covered = {finding.expected: finding.status for finding in results}
        others = [f for f in last_values if covered.get(f.expected, -1) < f.status]
        calls = _worst_of_each(calls, lambda r: (r.statement, r.name))
        everything = sorted(results + others + calls, key=lambda finding: finding.expected.order)
        self.ignored = [finding for finding in everything if _is_ignored(finding, ignore)]
        self.findings = [finding for finding in everything if not _is_ignored(finding, ignore)]
        self.last_values = [finding for finding in last_values if not _is_ignored(finding, ignore)]
        self.results = _worst_of_each([f for f in self.findings if f.is_result], _name_result)
        self.failures = [f for f in self.findings if f.status is Status.DIFFERS]
        self.not_compared = [f for f in self.results if f.status in NOT_COMPARED]

    def __bool__(self) -> bool:
        return not self.failures and not self.unchecked

    @property
    def is_clearly_wrong(self) -> bool:
        """Whether something differs by far more than its noise."""
        return any(f.found and is_far_beyond_noise(f.expected, f.found) for f in self.failures)

    @cached_property
    def unchecked(self) -> list[Unchecked]:
        """What is missing, if the port shares nothing but the inputs with the original."""
        return [] if self.failures else find_unchecked(self.search, self.findings)


def _set_unreliable_aside(findings: list[Finding], original: Trace) -> None:
    """Change the finding for each series that has an unreliable value to "not compared".

    Such a series is matched like any other, so that its partner in the port is not left over.
    """
    causes = {(r.site, r.name): r.unreliable for r in original.records if r.unreliable}
    for finding in findings if causes else ():
        expected = finding.expected
        if cause := expected.unreliable or causes.get((expected.site, expected.name)):
            finding.status, finding.remark = Status.UNDECIDED, cause


def _worst_of_each(findings: list[Finding], key: Callable[[Record], Hashable]) -> list[Finding]:
    groups = defaultdict(list)
    for finding in findings:
        groups[key(finding.expected)].append(finding)
    return [worst(group) for group in groups.values()]


def _name_result(record: Record) -> Hashable:
    name = "" if record.kind is Kind.DRAWN else record.variable or record.name
    return record.statement, record.callers, record.kind, name


def _is_ignored(finding: Finding, ignore: Collection[str]) -> bool:
    """Return whether ``--ignore`` names the variable or the place of a finding, on either side."""
    for record in filter(None, (finding.expected, finding.found)) if ignore else ():
        statement = record.statement
        names = {record.name, record.variable} if record.key else set()
        for line in range(statement.place.line, statement.last_line + 1):
            names.add(statement.place._replace(line=line).as_option())
        if not names.isdisjoint(ignore) and record.kind is not Kind.SKIPPED:
            return True
    return False
