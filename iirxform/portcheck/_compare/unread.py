"""Pair the script's values that no later statement reads with the port's, by value."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .._trace.records import OUTPUT_KINDS, Kind, Record, Role, Statement
from .._trace.values import keys_overlap
from .conventions import find_convention, is_evident
from .findings import ONLY_SOME, STATUSES, Finding, Status, group_series, is_count, worst
from .search import Search
from .variables import describe_difference, plain_name


def compare_unread_values(search: Search, by_name: list[Finding]) -> list[Finding]:
    """Return a finding for each such result. `by_name` has the findings for the last values."""
    pairing = _Pairing(search, by_name)
    return [replace(pairing.judge(series), is_result=True) for series in _results(search)]


def _results(search: Search) -> Iterator[list[Record]]:
    """Yield the assigned values that are results, as one series for each statement and name."""
    assigned = (record for record in search.original.records if record.kind is Kind.ASSIGNED)
    for series in group_series(assigned):
        statement = series[0].statement
        if statement.role is not Role.ORDINARY:
            continue
        if statement.displays_targets:
            results = series
        elif any(record.is_read for record in series):
            results = [record for record in series if record.is_last and not record.is_read]
        else:  # Zeros that are overwritten only reserved memory.
            results = [record for record in series if record.is_last or record.numbers.read().any()]
        if results:
            yield results


class _Pairing:
    def __init__(self, search: Search, by_name: list[Finding]) -> None:
        self._search = search
        self._by_name = {finding.expected: finding for finding in by_name}
        keys = defaultdict(list)
        for finding in by_name:
            if finding.found is not None:
                keys[finding.found.variable].append(finding.found.key)
        #: The port's values that already stand for one of the original's.
        self._claimed = {finding.found for finding in by_name} | {
            record
            for record in search.port.records
            if record.is_last and any(keys_overlap(record.key, k) for k in keys[record.variable])
        }

    def judge(self, series: list[Record]) -> Finding:
        findings = [self._judge_value(record, k) for k, record in enumerate(series)]
        finding = worst(findings)
        if finding.status is not Status.LACKING:
            return finding
        if not self._search.port.is_complete:
            # Only the port's last values are known, so the passes of a loop cannot be compared.
            finding = findings[-1]
            if finding.status is not Status.LACKING:
                return finding
        partners = [f.found for f in findings if f.found and self._is_partner(f.expected, f.found)]
        expected = finding.expected
        if partners:
            site = partners[-1].statement, partners[-1].name
            rival = next((r for r in self._unmatched if (r.statement, r.name) == site), None)
            if rival is None:
                return Finding(Status.DIFFERS, expected, partners[-1], ONLY_SOME, is_pair=False)
        else:
            rivals = [record for record in self._dead_ends if self._is_rival(expected, record)]
            named = [record for record in rivals if _have_one_name(expected, record)]
            rival = self._search.closest(expected, named or rivals)
            if rival is None and is_count(expected) and self._search.original.is_complete:
                rival = self._spare_result(expected)
        return finding if rival is None else self._difference(expected, rival)

    def _judge_value(self, expected: Record, position: int) -> Finding:
        if expected in self._by_name:
            return self._by_name[expected]
        search = self._search
        equals = search.equals(expected)
        if not equals:
            return self._judge_convention(expected, position)
        found = min(
            equals,
            key=lambda record: (
                search.compare(expected, record).value,
                not _have_one_name(expected, record),
                record in self._claimed,
                record.kind is Kind.ARGUMENT or record.is_read,
            ),
        )
        if self._may_be_chance(expected, found) and (rival := self._spare_result(expected)):
            return self._difference(expected, rival)
        if is_count(expected) and found in self._claimed and not _have_one_name(expected, found):
            return Finding(Status.LACKING, expected)
        if not found.is_read:
            self._claimed.add(found)
        return Finding(STATUSES[search.compare(expected, found)], expected, found)

    def _judge_convention(self, expected: Record, position: int) -> Finding:
        """Accept an index or roots under another name, or from an earlier pass of a loop."""
        statement, search = expected.statement, self._search
        may_follow = statement.indices or statement.finds_roots or not search.original.is_complete
        for series in self._assigned if may_follow else ():
            found = series[min(position, len(series) - 1)]
            convention = find_convention(expected, found, search.tolerance)
            if (
                convention
                and found not in self._claimed
                and is_evident(convention, expected, found)
            ):
                self._claimed.add(found)
                return Finding(Status.CONVENTION, expected, found, convention)
        return Finding(Status.LACKING, expected)

    def _difference(self, expected: Record, found: Record) -> Finding:
        self._claimed.add(found)
        remark = describe_difference(expected, found, self._search.tolerance)
        return Finding(Status.DIFFERS, expected, found, remark)

    def _may_be_chance(self, expected: Record, found: Record) -> bool:
        """Return whether an equal value is more likely the counterpart of something else."""
        if _have_one_name(expected, found) or not self._search.original.is_complete:
            return False
        is_intermediate = found.is_read or found.kind is Kind.ARGUMENT
        return found in self._claimed or (is_count(expected) and is_intermediate)

    def _spare_result(self, expected: Record) -> Record | None:
        """Return a result of the port that has this shape, and that stands for nothing else."""
        for series in self._assigned if self._search.port.is_complete else ():
            found = series[-1]
            if found.is_read or found in self._claimed or not _may_be_result(found):
                continue
            originals = self._search.originals.get(found, [])
            variables = [record for record in originals if record.kind is Kind.ASSIGNED]
            is_paired = all(r in self._by_name or r.statement.role is Role.LOOP for r in variables)
            is_output = any(record.kind in OUTPUT_KINDS for record in originals)
            is_spare = found.numbers.shape == expected.numbers.shape and is_paired and not is_output
            if is_spare and not self._search.agree(expected, found):
                return found
        return None

    def _is_partner(self, expected: Record, found: Record) -> bool:
        return _have_one_name(expected, found) or not is_count(expected)

    def _is_rival(self, expected: Record, found: Record) -> bool:
        """Return whether an unmatched value of the port may be a wrong version of a result."""
        original, port = self._search.original, self._search.port
        if found in self._claimed:
            return False
        has_same_shape = found.numbers.shape == expected.numbers.shape
        is_number = expected.numbers.size == 1
        if not port.is_complete:  # Any of a notebook's variables may be unrelated.
            return has_same_shape and not is_number and _have_one_name(expected, found)
        is_unread = found.kind is Kind.ASSIGNED and not found.is_read
        if not original.is_complete:  # Any variable of a workspace may be an intermediate value.
            is_measured = is_unread and not (is_count(expected) or is_count(found))
            return has_same_shape and (not is_number or is_measured)
        if found.kind is Kind.PRINTED and is_number == (found.numbers.size == 1):
            is_related = has_same_shape and self._search.share_an_input(expected, found)
            if expected.statement.displays_targets or (is_related and not is_count(found)):
                return True
        if has_same_shape:
            is_computed = found.kind is Kind.ASSIGNED and bool(port.sources[found.statement])
            return is_unread or not is_number or is_computed
        if not is_unread or found.statement in self._matched_statements:
            return False
        return is_number == (found.numbers.size == 1) or self._search.share_an_input(
            expected, found
        )

    @cached_property
    def _assigned(self) -> list[list[Record]]:
        return group_series(r for r in self._search.port.records if r.kind is Kind.ASSIGNED)

    @cached_property
    def _unmatched(self) -> list[Record]:
        return [r for r in self._search.port.records if r not in self._search.originals]

    @cached_property
    def _matched_statements(self) -> set[Statement]:
        return {
            record.statement
            for record in self._search.originals
            if record.kind is not Kind.ARGUMENT and not is_count(record)
        }

    @cached_property
    def _dead_ends(self) -> list[Record]:
        """The port's unmatched values from which no matched value was computed."""
        port, found = self._search.port, []
        matched = {(r.statement, r.name) for r in self._search.originals}
        for record, *_ in group_series(filter(_may_be_result, self._unmatched)):
            if record.statement in port.capped and (record.statement, record.name) in matched:
                continue  # The port records more of a long loop than the script does.
            later = port.descendants([(record.statement, record.variable)], values_only=True)
            if self._matched_statements.isdisjoint(later - {record.statement}):
                found.append(record)
        return found


def _may_be_result(record: Record) -> bool:
    if record.kind in OUTPUT_KINDS:
        return True
    is_computed = record.statement.role in (Role.ORDINARY, Role.EXIT)
    return record.kind is Kind.ASSIGNED and is_computed and record.variable != "_"


def _have_one_name(expected: Record, found: Record) -> bool:
    return bool(found.key) and plain_name(expected.variable) == plain_name(found.variable)
