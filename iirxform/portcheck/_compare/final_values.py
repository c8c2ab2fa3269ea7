"""Judge the channel of final values: those that no later statement of the script reads."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from .._trace.records import OUTPUT_KINDS, Kind, Record, Role, Series, Statement
from .._trace.results import is_constant, list_final_values
from .._trace.series import count_elements, group_series, is_count
from .._trace.values import plain_name
from .channels import split_by_name
from .findings import Finding, Status
from .leftovers import find_substitute, judge_leftovers
from .matching import match
from .search import Search


def compare_final_values(search: Search, by_name: dict[Record, Finding]) -> Iterator[Finding]:
    """Yield the findings for the final values. `by_name` has those for the last values."""
    expected: list[Record] = []
    for series in list_final_values(search.original):
        if series[-1].is_last and not search.port.is_complete:
            series = series[-1:]  # The port's earlier passes are not known.
        if series[0].obstacle:
            yield Finding(Status.UNDECIDED, series[0], None, series[0].obstacle)
        elif len(series) == 1 and series[0] in by_name:
            yield by_name[series[0]]
        elif not is_constant(search.original, series[0]):
            expected += series
        elif (finding := find_substitute(search, series, set(Kind))).status is not Status.LACKING:
            yield finding  # An unused constant counts only if the port has it.

    ends = _Ends(search, by_name, set(expected))
    fields = {plain_name(record.label) for record in expected}

    def field(record: Record) -> str:
        name = plain_name(record.label or record.variable)
        return name if name in fields and not record.is_read else ""

    for ours, theirs in split_by_name((expected, ends.candidates), field):
        result = match(search, ours, theirs)
        _, missing, extra = result
        is_named = all(map(field, ours + theirs))
        otherwise = [find_substitute(search, series, set(Kind), ends.taken) for series in missing]
        rivals = [extra] * len(missing) if is_named else ends.list_rivals(missing, otherwise, extra)
        yield from judge_leftovers(search, result, rivals, otherwise)


class _Ends:
    """The port's values that may be its final values, or wrong versions of the script's."""

    def __init__(
        self, search: Search, by_name: dict[Record, Finding], expected: set[Record]
    ) -> None:
        self._search, self._by_name = search, by_name
        self.taken = {
            f.found for record, f in by_name.items() if f.found and record not in expected
        }
        self._free = [r for r in search.ported if r not in self.taken and r.kind is not Kind.DRAWN]
        self.candidates = [r for r in self._free if r.kind in OUTPUT_KINDS or _is_unread(r)]

    def list_rivals(
        self, missing: list[Series], substitutes: list[Finding], extra: list[Series]
    ) -> list[list[Series]]:
        """Return, for each missing series, the leftovers that may be a wrong version of it."""
        if not missing:
            return []
        unread = [series for series in extra if _is_unread(series[0]) and self._is_new(series[0])]
        return [
            self._rivals(series, substitute.status is not Status.LACKING, unread)
            for series, substitute in zip(missing, substitutes, strict=True)
        ]

    def _rivals(self, series: Series, is_computed: bool, unread: list[Series]) -> list[Series]:
        original, port, first = self._search.original, self._search.port, series[0]
        shape = first.numbers.shape
        if not port.is_complete:  # Any of a notebook's variables may be unrelated.
            name = None if is_computed or shape == (1,) else plain_name(first.variable)
            return [s for s in self._dead_ends[shape] if plain_name(s[0].variable) == name]
        if is_computed:  # The port has the value, but it may have ended with another.
            size = count_elements(series) if original.is_complete else None
            return [other for other in unread if count_elements(other) == size]
        dead = self._dead_ends[shape]
        if not original.is_complete:  # Any variable of a workspace may be an intermediate value.
            measured = (
                s for s in dead if _is_unread(s[0]) and not (is_count(first) or is_count(s[0]))
            )
            return list(measured) if shape == (1,) else dead
        if shape == (1,):  # The port may print any number of its own.
            dead = [
                other for other in dead if other[0].key or self._share_an_input(first, other[0])
            ]
        # A call that has several outputs leaves some unread.
        return dead + [other for other in unread if other[0].statement not in self._matched]

    def _is_new(self, record: Record) -> bool:
        """Return whether the port computed a value that stands for none of the script's."""
        is_assigned = record.statement.role in (Role.ORDINARY, Role.EXIT) and record.variable != "_"
        is_computed = (
            bool(record.key) and is_assigned and not is_constant(self._search.port, record)
        )
        equals = self._search.originals.get(record, [])
        variables = [equal for equal in equals if equal.kind is not Kind.ARGUMENT] or equals
        is_spare = all(equal in self._by_name for equal in variables)
        return is_spare and (is_computed or record.kind in OUTPUT_KINDS)

    def _share_an_input(self, expected: Record, found: Record) -> bool:
        ours = self._search.original.sources[expected.statement]
        theirs = self._search.port.sources[found.statement]
        return not is_count(found) and any(
            (equal.statement, equal.variable) in ours
            for record, equals in self._search.originals.items()
            if (record.statement, record.variable) in theirs
            for equal in equals
        )

    @cached_property
    def _matched(self) -> set[Statement]:
        originals = self._search.originals
        return {r.statement for r in originals if r.kind is not Kind.ARGUMENT and not is_count(r)}

    @cached_property
    def _dead_ends(self) -> dict[tuple[int, ...], list[Series]]:
        """By shape, the port's unmatched values from which nothing that matches was computed."""
        useful, found = self._search.port.upstream(self._matched), defaultdict(list)
        for series in group_series(r for r in self._free if r not in self._search.originals):
            first = series[0]
            if (
                self._is_new(first)
                and not first.is_cut
                and (first.statement, first.variable) not in useful
            ):
                found[first.numbers.shape].append(series)
        return found


def _is_unread(record: Record) -> bool:
    return bool(record.key) and not record.is_read
