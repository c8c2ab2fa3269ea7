"""Judge the channel of final values: those that no later statement of the script reads.

A *loose end* is a value of the port that stands for none of the script's, and from which no value
with a partner was computed. A final value without an equal differs if the port has a loose end of
the same shape, or an array that comes from the same inputs. Otherwise it is not compared.
"""

from collections.abc import Iterator
from functools import cached_property

from .._trace.records import OUTPUT_KINDS, Kind, Record, Role, Series, Statement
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
        first = series[0]
        if series[-1].is_last and not search.port.is_complete:
            series = series[-1:]  # The port's earlier passes are not known.
        if first.obstacle:
            yield Finding(Status.UNDECIDED, first, None, first.obstacle)
        elif len(series) == 1 and series[0] in by_name:
            yield by_name[series[0]]
        elif not is_constant(search.original, first) or (
            first.label and first.variable in computed
        ):
            expected += series
        elif (finding := find_substitute(search, series, set(Kind))).status is not Status.LACKING:
            yield finding  # An unused constant counts only if the port has it.

    judged = set(expected)
    taken = {f.found for record, f in by_name.items() if f.found and record not in judged}
    free = [r for r in search.ported if r not in taken and r.kind is not Kind.DRAWN]
    candidates = [r for r in free if r.kind in OUTPUT_KINDS or _is_unread(r)]
    loose_ends = _LooseEnds(search, free, by_name, outputs)
    fields = {plain_name(record.label) for record in expected}

    def field(record: Record) -> str:
        name = plain_name(record.label or record.variable)
        return name if name in fields and not record.is_read else ""

    for ours, theirs in split_by_name((expected, candidates), field):
        result = match(search, ours, theirs)
        otherwise = [find_substitute(search, series, set(Kind), taken) for series in result.missing]
        if all(map(field, ours + theirs)):
            rivals = [result.extra] * len(otherwise)
        else:
            rivals = [loose_ends.list_rivals(finding, result.findings) for finding in otherwise]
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


class _LooseEnds:
    def __init__(
        self,
        search: Search,
        free: list[Record],
        by_name: dict[Record, Finding],
        outputs: list[Finding],
    ) -> None:
        self._search, self._free, self._by_name, self._outputs = search, free, by_name, outputs

    def list_rivals(self, substitute: Finding, matched: list[Finding]) -> list[Series]:
        """Return the loose ends that could take the place of a final value without a partner."""
        final, search = substitute.expected, self._search
        partners = {finding.found for finding in matched}
        ends = [series for series in self._all if series[-1] not in partners]
        alike = [series for series in ends if series[0].numbers.shape == final.numbers.shape]
        if not (search.original.is_complete and search.port.is_complete):
            return (
                [] if substitute.found else [s for s in alike if self._fits_workspace(final, s[0])]
            )
        if substitute.found:  # The port computes the value, but it may have ended with another.
            return [series for series in alike if _is_unread(series[0])]
        return [series for series in ends if self._could_replace(final, series[0])]

    def _could_replace(self, final: Record, end: Record) -> bool:
        """Return whether a loose end has the same shape, or is an array from the same inputs."""
        inputs = self._search.original.upstream([final.statement]) & self._shared_inputs
        ported = self._search.port.upstream([end.statement])
        equals = (e for r, es in self._search.originals.items() if r.source in ported for e in es)
        common = inputs & {equal.source for equal in equals}
        if final.numbers.shape == end.numbers.shape:  # The port may print any number of its own.
            return bool(end.key or end.numbers.size > 1 or common)
        return common == inputs and min(final.numbers.size, end.numbers.size) > 1

    def _fits_workspace(self, final: Record, end: Record) -> bool:
        """Do the same if one side has only last values, any of which may be an intermediate one."""
        if not self._search.port.is_complete:
            return final.numbers.size > 1 and plain_name(end.variable) == plain_name(final.variable)
        return final.numbers.size > 1 or (
            _is_unread(end) and not (is_count(final) or is_count(end))
        )

    @cached_property
    def _shared_inputs(self) -> set[tuple[Statement, str]]:
        equals = (equal for equals in self._search.originals.values() for equal in equals)
        return {equal.source for equal in equals if not is_count(equal)}

    @cached_property
    def _all(self) -> list[Series]:
        originals = self._search.originals
        matched = [r for r in originals if r.kind is not Kind.ARGUMENT and not is_count(r)]
        paired = [f.found for f in (*self._outputs, *self._by_name.values()) if f.found]
        used = self._search.port.upstream(record.statement for record in matched + paired)
        shown = {(record.site, record.name) for record in paired if not record.key}
        ends = (r for r in self._free if r.source not in used and (r.site, r.name) not in shown)
        return group_series(filter(self._is_new, ends))

    def _is_new(self, record: Record) -> bool:
        """Return whether the port computed a value that stands for none of the script's."""
        equals = self._search.originals.get(record, [])
        is_assigned = record.statement.role in (Role.ORDINARY, Role.EXIT) and record.variable != "_"
        if record.key and is_assigned and not is_constant(self._search.port, record):
            # A variable of the script that has a partner by name cannot have this one too.
            variables = [equal for equal in equals if equal.kind is not Kind.ARGUMENT] or equals
            return not equals or (not record.is_read and set(variables) <= self._by_name.keys())
        return record.kind in OUTPUT_KINDS and not equals and not is_count(record)


def _is_unread(record: Record) -> bool:
    return bool(record.key) and not record.is_read
