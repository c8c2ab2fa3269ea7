"""Pair what the script plots, prints, plays or saves with what the port does."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .._trace.records import OUTPUT_KINDS, Kind, Record, Statement, Trace
from .._trace.values import Numbers
from .conventions import Convention, is_reordered
from .findings import ONLY_SOME, STATUSES, Finding, Status, group_series, is_count, worst
from .search import Search
from .tolerance import Outcome, relative_difference
from .variables import describe_difference

_MOST_JOINED = 10**6  # Elements of the outputs that are joined into one vector.
#: If the port has no output of the same kind, an equal value of one of these kinds will do.
_SUBSTITUTES = {
    Kind.PRINTED: frozenset(Kind),
    Kind.ANALYZED: frozenset(Kind) - {Kind.ASSIGNED},
    Kind.SAVED: {Kind.PRINTED},
    Kind.PLAYED: {Kind.SAVED},
}


def compare_outputs(search: Search, reordered: set[Statement]) -> list[Finding]:
    """Return a finding for each output. `reordered` has the statements that depend on roots."""
    pairing = _Pairing(search)
    for outcome in (Outcome.AGREES, Outcome.TOO_NOISY):
        pairing.pair_equal_values(outcome)
    pairing.pair_reordered_values(reordered)
    pairing.pair_joined_values()
    return pairing.findings()


class _Pairing:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._expected = [r for r in search.original.records if r.kind in OUTPUT_KINDS]
        ported = [r for r in search.port.records if r.kind in OUTPUT_KINDS]
        self._spare = dict.fromkeys(ported)  # The port's outputs that have no partner yet.
        self._labels = {(record.kind, record.label) for record in ported}
        self._lengths = Counter((record.statement, record.name) for record in ported)
        self._paired: dict[Record, Finding] = {}

    def pair_equal_values(self, outcome: Outcome) -> None:
        for expected in self._unpaired():
            for found in self._equal_outputs(expected):
                if found in self._spare and self._search.compare(expected, found) is outcome:
                    self._pair(Finding(STATUSES[outcome], expected, found))
                    break

    def pair_reordered_values(self, reordered: set[Statement]) -> None:
        tolerance = self._search.tolerance
        for expected in self._unpaired():
            if expected.statement not in reordered or expected.numbers.size < 2:
                continue
            for found in self._spare:
                axes = expected.axis and found.axis and (expected.axis, found.axis)
                if (
                    found.kind is expected.kind
                    and is_reordered(expected, found, tolerance)
                    and (not axes or is_reordered(*axes, tolerance))
                ):
                    self._pair(Finding(Status.CONVENTION, expected, found, Convention.ROOT_ORDER))
                    break

    def pair_joined_values(self) -> None:
        """Pair a vector on one side with its elements on the other, as a loop prints them."""
        ported = [
            g for g in _joinable_groups(self._search.port) if any(r in self._spare for r in g)
        ]
        for group in _joinable_groups(self._search.original) if ported else ():
            if all(record in self._paired for record in group):
                continue
            for other in ported:
                outcome = self._compare_joined(group, other)
                if outcome is not Outcome.DIFFERS:
                    self._paired |= {r: Finding(STATUSES[outcome], r) for r in group}
                    for record in other:
                        self._spare.pop(record, None)
                    break

    def _compare_joined(self, group: list[Record], other: list[Record]) -> Outcome:
        search, first, second = self._search, group[0], other[0]
        sizes = [sum(record.numbers.size for record in side) for side in (group, other)]
        shorter, trace = (first, search.original) if sizes[0] < sizes[1] else (second, search.port)
        is_whole = sizes[0] == sizes[1] or shorter.statement in trace.capped
        are_labels_alike = first.label == second.label or not (first.label and second.label)
        if first.kind is not second.kind or not is_whole or not are_labels_alike:
            return Outcome.DIFFERS
        if first.kind is Kind.PLOTTED:
            # One side may draw point by point what the other draws as one curve.
            if sizes[0] != len(group) and sizes[1] != len(other):
                return Outcome.DIFFERS
            x, other_x = (
                [record.axis for record in side if record.axis] for side in (group, other)
            )
            if (
                x
                and other_x
                and not self._axes_agree(_join(x, min(sizes)), _join(other_x, min(sizes)))
            ):
                return Outcome.DIFFERS
        return search.compare(_join(group, min(sizes)), _join(other, min(sizes)))

    def findings(self) -> list[Finding]:
        all_series = group_series(self._expected)
        # The result that is most like one of the port's spare outputs may take it first.
        order = sorted(range(len(all_series)), key=lambda k: self._distance_to_rival(all_series[k]))
        findings = {k: self._judge(all_series[k]) for k in order}
        found = [*findings.values(), *self._lacking_axes()]
        return [replace(finding, is_result=True) for finding in found]

    def _distance_to_rival(self, series: list[Record]) -> float:
        expected = next((record for record in series if record not in self._paired), None)
        rival = expected and self._rival(expected, [])
        if expected is None or rival is None:
            return np.inf
        return relative_difference(expected.numbers.read(), rival.numbers.read())

    def _judge(self, series: list[Record]) -> Finding:
        paired = [self._paired[record] for record in series if record in self._paired]
        # The script may output one value twice where the port does so once.
        missing = [r for r in series if r not in self._paired and not self._is_repeat(r, series)]
        if not missing:
            return worst(paired) if paired else Finding(Status.AGREES, series[0])
        expected = missing[0]
        partners = [f.found for f in paired if f.found and not self._is_chance(f.found)]
        rival = self._rival(expected, partners)
        if rival is not None:
            return self._difference(expected, rival)
        if partners:
            return Finding(Status.DIFFERS, expected, partners[-1], ONLY_SOME, is_pair=False)
        return worst(map(self._substitute, missing))

    def _difference(self, expected: Record, found: Record) -> Finding:
        self._spare = {
            record: None
            for record in self._spare
            if (record.statement, record.name) != (found.statement, found.name)
        }
        if expected.axis and found.axis and self._search.agree(expected, found):
            expected, found = expected.axis, found.axis
        remark = describe_difference(expected, found, self._search.tolerance)
        return Finding(Status.DIFFERS, expected, found, remark)

    def _rival(self, expected: Record, partners: list[Record]) -> Record | None:
        """Return the port's unmatched output that was most likely meant to equal this one."""
        rivals = [record for record in self._spare if record.kind is expected.kind]
        if partners:  # In a loop, it is one of the statement that gave the other values.
            site = partners[-1].statement, partners[-1].name
            return next((r for r in rivals if (r.statement, r.name) == site), None)
        # A long loop records more in the port than in the script. That surplus has no partners.
        capped = self._search.original.capped
        pairs = self._paired.items()
        long_loops = {f.found.statement for r, f in pairs if f.found and r.statement in capped}
        rivals = [record for record in rivals if record.statement not in long_loops]
        if (expected.kind, expected.label) in self._labels and expected.label:
            rivals = [record for record in rivals if record.label == expected.label]
        firsts = [series[0] for series in group_series(rivals)]
        return self._search.closest(expected, firsts)

    def _substitute(self, expected: Record) -> Finding:
        kinds = _SUBSTITUTES.get(expected.kind, ()) if self._search.port.is_complete else Kind
        for found in self._search.equals(expected):
            if found.kind in kinds or (found.kind is expected.kind and found not in self._spare):
                return Finding(STATUSES[self._search.compare(expected, found)], expected, found)
        return Finding(Status.LACKING, expected)

    def _is_repeat(self, expected: Record, series: list[Record]) -> bool:
        # One number that equals another output may do so by chance, so it needs its own partner.
        is_lone_number = len(series) == 1 and expected.numbers.size == 1
        return not is_lone_number and any(True for _ in self._equal_outputs(expected))

    def _is_chance(self, found: Record) -> bool:
        return is_count(found) and self._lengths[found.statement, found.name] == 1

    def _equal_outputs(self, expected: Record) -> Iterator[Record]:
        needs_label = expected.label and (expected.kind, expected.label) in self._labels
        for found in self._search.equals(expected):
            if found.kind is not expected.kind or (needs_label and found.label != expected.label):
                continue
            if self._axes_agree(expected.axis, found.axis):
                yield found

    def _axes_agree(self, expected: Record | None, found: Record | None) -> bool:
        return expected is None or found is None or self._search.agree(expected, found)

    def _lacking_axes(self) -> Iterator[Finding]:
        """Yield the x values of each curve that the port plots against the sample number."""
        axes = [
            record.axis
            for record, finding in self._paired.items()
            if record.axis and finding.found and not finding.found.axis
        ]
        for series in group_series(axes):
            if not _counts_samples(series[0]):
                yield Finding(Status.LACKING, series[0])

    def _unpaired(self) -> list[Record]:
        return [record for record in self._expected if record not in self._paired]

    def _pair(self, finding: Finding) -> None:
        assert finding.found is not None
        self._paired[finding.expected] = finding
        del self._spare[finding.found]


def _counts_samples(axis: Record) -> bool:
    """Return whether x values are 0, 1, 2, ... or 1, 2, 3, ..., as implicit ones are."""
    x = axis.numbers.read()
    return x.ndim == 1 and x[0] in (0, 1) and bool((np.diff(x) == 1).all())


def _joinable_groups(trace: Trace) -> list[list[Record]]:
    """Return the outputs of each statement, and each series of them."""
    outputs = [r for r in trace.records if r.kind in (Kind.PRINTED, Kind.SAVED, Kind.PLOTTED)]
    by_statement = defaultdict(list)
    for record in outputs:
        by_statement[record.statement, record.kind].append(record)
    groups = dict.fromkeys(map(tuple, [*by_statement.values(), *group_series(outputs)]))
    return [list(g) for g in groups if sum(record.numbers.size for record in g) <= _MOST_JOINED]


def _join(group: list[Record], size: int) -> Record:
    """Return a record that has the first elements of all the records, row by row."""

    def joined(parts: list[Numbers]) -> Numbers:
        return Numbers(np.concatenate([part.read().ravel() for part in parts])[:size])

    runs = min(len(record.reruns) for record in group)
    return replace(
        group[0],
        numbers=joined([record.numbers for record in group]),
        reruns=[joined([record.reruns[k] for record in group]) for k in range(runs)],
        alternative=None,
    )
