"""Judge the channel of final values: those that no later statement of the script reads.

A *loose end* is a value of the port that stands for none of the script's, and from which no value
with a partner was computed. A final value without an equal differs if the port has a loose end of
the same shape, or an array that comes from the same inputs. Otherwise it is not compared.
"""

from collections.abc import Iterator

from .._trace.records import OUTPUT_KINDS, Kind, Record, Role, Series, Trace
from .._trace.results import is_constant, list_final_values
from .._trace.series import group_series, is_count
from .._trace.values import plain_name
from .channels import split_by_name
from .findings import Finding, Status
from .leftovers import find_substitute, judge_leftovers
from .matching import match
from .search import Search


def compare_final_values(
    search: Search, by_name: dict[Record, Finding], outputs: list[Finding]
) -> Iterator[Finding]:
    """Yield the findings for the final values, given those for the last values and the outputs."""
    expected: list[Record] = []
    finals = list_final_values(search.original)
    computed = {s[0].variable for s in finals if not is_constant(search.original, s[0])}
    for series in finals:
        if series[-1].is_last and not search.port.is_complete:
            series = series[-1:]  # The port's earlier passes are not known.
        first = series[0]
        is_field_of_result = first.label and first.variable in computed
        if first.obstacle:
            yield Finding(Status.UNDECIDED, first, None, first.obstacle)
        elif len(series) == 1 and first in by_name:
            yield by_name[first]
        elif is_field_of_result or not is_constant(search.original, first):
            expected += series
        elif (finding := find_substitute(search, series, set(Kind))).status is not Status.LACKING:
            yield finding  # An unused constant counts only if the port has it.

    judged = set(expected)
    taken = {f.found for record, f in by_name.items() if f.found and record not in judged}
    free = [r for r in search.ported if r not in taken and r.kind is not Kind.DRAWN]
    candidates = [r for r in free if r.kind in OUTPUT_KINDS or _is_unread(r)]
    fields = {plain_name(record.label) for record in expected}

    def field(record: Record) -> str:
        name = plain_name(record.label or record.variable)
        return name if name in fields and not record.is_read else ""

    for ours, theirs in split_by_name((expected, candidates), field):
        result = match(search, ours, theirs)
        otherwise = [find_substitute(search, series, set(Kind), taken) for series in result.missing]
        rivals = [result.extra] * len(otherwise)
        if otherwise and not all(map(field, ours + theirs)):
            ends = _list_loose_ends(search, free, by_name, outputs + result.findings)
            rivals = [[s for s in ends if _could_replace(search, f, s[0])] for f in otherwise]
        yield from judge_leftovers(search, result, rivals, otherwise)


def compare_earlier_passes(search: Search) -> Iterator[Finding]:
    """Yield a finding for each loop that ends as the port's does, but differs in an unread pass."""
    loops = {series[-1]: series for series in _list_unread_loops(search.ported)}
    for series in _list_unread_loops(search.original.records):
        others = [loops[last] for last in search.equals(series[-1]) if last in loops]
        passes = [zip(series, other, strict=True) for other in others if len(other) == len(series)]
        wrong = [[pair for pair in pairs if not search.agree(*pair)] for pairs in passes]
        if wrong and all(wrong):
            yield Finding(Status.DIFFERS, *wrong[0][0])


def _list_unread_loops(records: list[Record]) -> list[Series]:
    loops = (series for series in group_series(records) if series[1:] and not is_count(series[-1]))
    return [series for series in loops if all(map(_is_unread, series[:-1]))]


def _list_loose_ends(
    search: Search, free: list[Record], by_name: dict[Record, Finding], findings: list[Finding]
) -> list[Series]:
    def is_new(record: Record) -> bool:
        equals = search.originals.get(record, [])
        if record.kind in OUTPUT_KINDS:
            return not equals and not is_count(record)
        # A variable of the script that has a partner by name cannot have this one too.
        variables = {equal for equal in equals if equal.kind is not Kind.ARGUMENT} or set(equals)
        is_spare = not equals or (not record.is_read and variables <= by_name.keys())
        is_assigned = record.statement.role in (Role.ORDINARY, Role.EXIT) and record.variable != "_"
        return (
            bool(record.key) and is_assigned and is_spare and not is_constant(search.port, record)
        )

    partners = [f.found for f in (*findings, *by_name.values()) if f.found]
    matched = [r for r in search.originals if r.kind is not Kind.ARGUMENT and not is_count(r)]
    used = search.port.upstream(record.statement for record in matched + partners)
    paired = {(record.site, record.name) for record in partners}
    unused = (r for r in free if r.source not in used and (r.site, r.name) not in paired)
    return group_series(filter(is_new, unused))


def _could_replace(search: Search, substitute: Finding, end: Record) -> bool:
    """Return whether a loose end could take the place of a final value that has no partner."""
    final, original, port = substitute.expected, search.original, search.port
    is_same_shape = final.numbers.shape == end.numbers.shape
    if not (original.is_complete and port.is_complete):
        return is_same_shape and not substitute.found and _fits_workspace(port, final, end)
    if substitute.found:  # The port computes the value, but it may have ended with another.
        return is_same_shape and _is_unread(end)
    if is_same_shape and (end.key or end.numbers.size > 1):
        return True
    ours, theirs = original.upstream([final.statement]), port.upstream([end.statement])
    pairs = [
        (e.source, r.source) for r, es in search.originals.items() for e in es if not is_count(e)
    ]
    inputs = {source for source, _ in pairs if source in ours}
    common = {source for source, ported in pairs if source in ours and ported in theirs}
    if is_same_shape:  # The port may print any number of its own.
        return bool(common)
    return common == inputs and min(final.numbers.size, end.numbers.size) > 1


def _fits_workspace(port: Trace, final: Record, end: Record) -> bool:
    """Do the same if one side has only last values, any of which may be an intermediate one."""
    if not port.is_complete:
        return final.numbers.size > 1 and plain_name(end.variable) == plain_name(final.variable)
    return final.numbers.size > 1 or (_is_unread(end) and not (is_count(final) or is_count(end)))


def _is_unread(record: Record) -> bool:
    return bool(record.key) and not record.is_read
