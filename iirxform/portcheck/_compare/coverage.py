"""Find out whether the port shares nothing but the inputs with the original."""

from dataclasses import dataclass

from .._trace.functions import is_transformation
from .._trace.records import Call, Record, Role, Statement
from .findings import Finding, Status
from .search import Search


@dataclass
class Unchecked:
    """A computation from which no value was compared."""

    call: Call | None  #: None if the script calls none of iirxform's functions.
    names: list[str]  #: The variables that the port would need.


def find_unchecked(search: Search, findings: list[Finding]) -> list[Unchecked]:
    """Return what is missing, if nothing that the original computes was compared."""
    original = search.original
    shared = [finding for finding in findings if finding.found]
    matched = [equal for equals in search.originals.values() for equal in equals]
    compared = [finding.expected for finding in shared]
    compared += [record for record in matched if record.key and record.numbers.size > 1]

    calls = [call for call in original.calls if call.outputs] if original.is_complete else []
    calls = [call for call in calls if not call.outputs[0].unreliable]
    calls = [call for call in calls if is_transformation(call.name)] or calls
    missing = []
    for call in {(call.statement, call.name): call for call in calls}.values():
        later = original.downstream([call.statement])
        if any(_is_from(record, later) for record in compared):
            return []
        names = [r.name for r in original.records if r.is_last and _is_from(r, later)]
        if names or is_transformation(call.name):
            missing.append(Unchecked(call, names))
    if missing:
        return missing
    if search.ported and any(finding.expected.unreliable for finding in findings):
        return []  # A right port need not have any of those values.
    if original.is_complete:
        computed = (
            r
            for r in compared
            if original.sources[r.statement] and r.statement.role is not Role.LOOP
        )
        is_checked = any(f.is_result for f in shared) or any(computed)
    else:
        ported = [finding.found.statement for finding in shared if finding.found]
        is_whole = bool(shared) and not any(f.status is Status.LACKING for f in findings)
        is_checked = is_whole or any(search.port.sources[s] or s.calls for s in ported)
    return [] if is_checked else [Unchecked(None, [])]


def _is_from(record: Record, statements: set[Statement]) -> bool:
    return record.statement in statements and record.variable not in record.statement.axes
