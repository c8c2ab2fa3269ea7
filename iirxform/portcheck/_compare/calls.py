"""Pair the two sides' calls of iirxform's functions, in any order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from .._trace.functions import ANSWERED_BY_OCTAVE, MOST_CALLS_OF_OCTAVE, RESPONSES
from .._trace.records import Call, Kind, Record
from .._trace.values import NO_NUMBERS
from .conventions import is_reordered
from .findings import Finding, Status, worst
from .search import Search

Argument = Record | str | None


class _Difference(NamedTuple):
    name: str
    expected: Argument
    found: Argument


def compare_calls(search: Search) -> list[Finding]:
    """Return a finding for each line that calls a function. A call that draws is a result.

    A port may make a repeated call only once, make further calls, or leave a call to SciPy.
    """
    pairing = _Pairing(search)
    sites = defaultdict(list)
    for call in search.original.calls:
        sites[call.statement, call.name, call.draws].append(call)
    return [pairing.judge(calls) for calls in sites.values()]


def argument_pair(finding: Finding) -> tuple[Argument, Argument]:
    """Return both values of the argument in which two calls differ. None is the default."""
    assert finding.calls is not None
    expected, found = finding.calls
    assert found is not None
    return expected.arguments.get(finding.argument), found.arguments.get(finding.argument)


class _Pairing:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._spare = dict.fromkeys(search.port.calls)
        self._calls_by_record = {r: call for call in search.port.calls for r in _records(call)}
        self._partners: dict[Call, Call] = {}
        for call in search.original.calls:
            equal = (other for other in self._candidates(call) if self._are_same(call, other))
            if partner := next(equal, None):
                self._partners[call] = partner
                self._spare.pop(partner, None)

    def judge(self, calls: list[Call]) -> Finding:
        """Return the finding for the calls of one function on one line."""
        partners = [self._partners[call] for call in calls if call in self._partners]
        missed = [call for call in calls if call not in self._partners]
        if not missed:
            return _finding(Status.AGREES, calls[0], partners[0])
        findings = [_finding(Status.LACKING, missed[0], None)]
        if other := self._counterpart(missed[0]):
            del self._spare[other]
            finding = _finding(Status.DIFFERS, missed[0], other)
            if other.name == missed[0].name:
                finding.argument = self._differences(missed[0], other)[0].name
            findings.append(finding)
        elif partners and calls[0].draws:
            finding = _finding(Status.DIFFERS, missed[0], partners[-1])
            findings.append(replace(finding, remark="has calls in this loop that the port lacks"))
        return worst(findings)

    def _candidates(self, call: Call) -> Iterator[Call]:
        """Yield the port's calls that have a value in common with this one, spare ones first."""
        records = _records(call)
        arrays = [record for record in records if record.numbers.size > 1]
        if call.name != "zplane" and call.outputs:
            clues = [call.outputs[0], *(arrays or records)[:1]]
            equals = (found for clue in clues for found in self._search.equals(clue))
            others = [self._calls_by_record.get(found) for found in equals]
        else:
            others = list(self._search.port.calls)
        alike = [c for c in others if c and (c.name, c.draws) == (call.name, call.draws)]
        yield from sorted(dict.fromkeys(alike), key=lambda other: other not in self._spare)

    def _are_same(self, call: Call, other: Call) -> bool:
        """Return whether the arguments agree, or differ only in how they are written."""
        differences = self._differences(call, other)
        if not differences:
            return True
        if all(_is_number(d.expected) and _is_number(d.found) for d in differences):
            return False  # This is a slip in a number, even if the output happens to be the same.
        outputs = list(zip(call.outputs, other.outputs, strict=False))
        return bool(outputs) and all(self._search.agree(*pair) for pair in outputs)

    def _differences(self, call: Call, other: Call) -> list[_Difference]:
        """Return the arguments that differ. Those of two functions are paired by position."""
        first, second = call.arguments, other.arguments
        if call.name == other.name:
            rows = [_Difference(name, first.get(name), second.get(name)) for name in first | second]
        else:
            rows = [
                _Difference(*row) for row in zip_longest(first, first.values(), second.values())
            ]
        return [row for row in rows if not self._are_equal(call, row)]

    def _are_equal(self, call: Call, row: _Difference) -> bool:
        name, expected, found = row
        if isinstance(expected, str) and isinstance(found, str):
            return expected.lower() == found.lower()
        if not (isinstance(expected, Record) and isinstance(found, Record)):
            return False
        if self._search.agree(expected, found):
            return True
        is_column = expected.numbers.original_shape[1:] == (1,)
        are_roots = name in ("z", "p") or (call.name == "zplane" and is_column)
        return are_roots and is_reordered(expected, found, self._search.tolerance)

    def _counterpart(self, call: Call) -> Call | None:
        """Return the port's spare call that was most likely meant to be this one."""
        spare = [other for other in self._spare if other.draws == call.draws]
        alike = [other for other in spare if other.name == call.name]
        if call.name in ANSWERED_BY_OCTAVE and not self._has_same_blocks(call.name):
            alike = []
        for other in () if call.draws else spare:
            # A port often adds a response to look at, which says nothing about another function.
            is_twin = other.name not in (call.name, *RESPONSES)
            if not is_twin or len(other.arguments) != len(call.arguments):
                continue
            if not self._differences(call, other) and other.name not in self._original_capped:
                return other
        return min(alike, key=lambda other: len(self._differences(call, other)), default=None)

    def _has_same_blocks(self, name: str) -> bool:
        """Return whether both sides call a function equally often, on signals of equal size."""
        sizes = [
            [
                [r.numbers.size for r in call.outputs[:1]]
                for call in trace.calls
                if call.name == name
            ]
            for trace in (self._search.original, self._search.port)
        ]
        if len(sizes[0]) >= MOST_CALLS_OF_OCTAVE:
            return sizes[0] == sizes[1][: len(sizes[0])]
        return len(sizes[0]) == len(sizes[1])

    @property
    def _original_capped(self) -> set[str]:
        """The functions whose calls the script stopped recording."""
        counts = Counter(call.name for call in self._search.original.calls)
        return {name for name in ANSWERED_BY_OCTAVE if counts[name] >= MOST_CALLS_OF_OCTAVE}


def _records(call: Call) -> list[Record]:
    return [*(a for a in call.arguments.values() if isinstance(a, Record)), *call.outputs]


def _is_number(argument: Argument) -> bool:
    return isinstance(argument, Record) and argument.numbers.size == 1


def _stand_for(call: Call) -> Record:
    """Return a record that gives a finding the call's place and position."""
    return Record(call.statement, Kind.ARGUMENT, call.name, NO_NUMBERS, order=call.order)


def _finding(status: Status, call: Call, other: Call | None) -> Finding:
    found = None if other is None else _stand_for(other)
    return Finding(status, _stand_for(call), found, is_result=call.draws, calls=(call, other))
