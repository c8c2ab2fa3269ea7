"""Compare the last values of the variables that have the same name on both sides."""

from collections import defaultdict
from collections.abc import Iterator

from .._trace.containers import describe_form, pair_parts
from .._trace.records import Kind, Record, Role
from .._trace.values import NO_NUMBERS, Key, as_numbers, plain_name
from .conventions import Convention, find_convention
from .findings import Finding, Status
from .search import Search

_MAYBE_INDEX = "is 1 less in the port, so it may be an index"
_SHORTEST_PHRASE = 4  # In a shorter name, letter case has a meaning: N and n are two variables.


def compare_last_values(search: Search) -> list[Finding]:
    """Return a finding for each last value of the original that the port has under its name."""
    original, port = search.original, search.port
    expected = {record.key: record for record in original.records if record.is_last}
    found = {_plain_key(record.key): record for record in port.records if record.is_last}
    found |= {record.key: record for record in port.records if record.is_last}
    findings, port_names = [], _pair_names(search)
    for name, value in original.variables.items():
        port_name = port_names.get(name)
        if port_name is None:
            continue
        statement, order = port.assignments[port_name]
        for key, ported, fault in pair_parts(value, port.variables[port_name], (name,)):
            numbers, port_key = as_numbers(ported), (port_name, *key[1:])
            record = found.get(port_key) or found.get(_plain_key(port_key))
            if record is None or numbers is None:
                placeholder = NO_NUMBERS if numbers is None else numbers
                record = Record(statement, Kind.ASSIGNED, port_name, placeholder, (port_name,))
                record.order = order
            if record.is_loaded:
                continue
            if fault or numbers is None:
                remark = fault or f"is not numeric in the port, but {describe_form(ported)}"
                finding = Finding(Status.DIFFERS, expected[key], record, remark, is_pair=False)
                findings.append(finding)
            else:
                findings.append(_judge(search, expected[key], record))
    return findings + list(_compare_with_functions(search, findings))


def _judge(search: Search, expected: Record, found: Record) -> Finding:
    """Compare two variables. A convention applies if it is evident, or if later values agree."""
    status = search.compare(expected, found)
    convention = (
        None if status is Status.AGREES else find_convention(expected, found, search.tolerance)
    )
    if convention is None:
        return Finding(status, expected, found)
    is_index = convention is Convention.INDEX
    if is_index and not search.original.is_complete:
        return Finding(Status.UNDECIDED, expected, found, _MAYBE_INDEX)
    is_evident = status is Status.CONVENTION or (is_index and expected.statement.role is Role.LOOP)
    if is_evident or _is_confirmed(search, expected, found):
        return Finding(Status.CONVENTION, expected, found, convention)
    return Finding(status, expected, found)


def _is_confirmed(search: Search, expected: Record, found: Record) -> bool:
    """Return whether something that was computed from a value agrees on both sides."""
    if search.original.is_complete:
        trace, start = search.original, expected
        matched = {record.statement for equals in search.originals.values() for record in equals}
    else:
        trace, start = search.port, found
        matched = {record.statement for record in search.originals}
    later = trace.descendants([(start.statement, start.variable)], values_only=True)
    return not matched.isdisjoint(later - {start.statement})


def _plain_key(key: Key) -> Key:
    return key[0], *(plain_name(part) if isinstance(part, str) else part for part in key[1:])


def _pair_names(search: Search) -> dict[str, str]:
    """Return the port's name for each variable, such as lambda_ for lambda, or b_low for bLow."""
    original, ported = search.original.variables, search.port.variables
    unshared = {plain_name(name): name for name in reversed(ported) if name not in original}
    pairs = {}
    for name in original:
        plain = plain_name(name)
        if name in ported:
            pairs[name] = name
        elif f"{name}_" in ported:
            pairs[name] = f"{name}_"
        elif len(plain) >= _SHORTEST_PHRASE and plain in unshared:
            pairs[name] = unshared[plain]
    return pairs


def _compare_with_functions(search: Search, findings: list[Finding]) -> Iterator[Finding]:
    """Pair the remaining last values with variables of the same name in the port's functions.

    A function may use the name for something else. So the two are paired only if they agree, or
    if they have one shape and neither has an equal on the other side.
    """
    paired = {finding.expected for finding in findings}
    local: dict[Key, dict[str, Record]] = defaultdict(dict)
    for record in search.ported:
        statement = record.statement
        if record.key and statement.scope and statement.role is not Role.ENTRY:
            local[record.key][statement.scope] = record
    for expected in search.original.records:
        if not expected.is_last or expected.obstacle or expected in paired:
            continue
        candidates = [
            _judge(search, expected, found)
            for found in local[expected.key].values()
            if found.numbers.shape == expected.numbers.shape
            and found.numbers.is_filter == expected.numbers.is_filter
        ]
        best = min(candidates, key=lambda finding: finding.status, default=None)
        if best is None:
            continue
        if best.status is not Status.DIFFERS or (
            not search.equals(expected) and best.found not in search.originals
        ):
            yield best
