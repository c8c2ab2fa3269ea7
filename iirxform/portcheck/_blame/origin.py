"""Name the first line of the port whose inputs agree with the script, and whose value does not."""

import copy
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._compare.findings import Finding, Status
from .._compare.search import Search
from .._compare.verdict import Verdict
from .._trace.arrays import are_similar, relative_difference
from .._trace.records import Kind, Record, Role, Statement
from .._trace.series import group_series, is_count
from .known import KnownValues
from .sides import Side, bare_name

_LITERAL = re.compile(r"-?[\d.]+(e[-+]?\d+)?")
_OTHER_SHAPE = 2  # This is added to the unlikeness of two values whose shapes differ.
_SIMILAR = 0.55  # Two numbers or two sizes that are further apart are not taken for counterparts.


class Origin(NamedTuple):
    """The first difference, and the unmatched values that it was computed from on each side."""

    finding: Finding  #: Its status is LACKING if the port's value has no partner in the script.
    statement: Statement  #: The port's statement to look at.
    original_inputs: list[Record]
    port_inputs: list[Record]


def find_origin(verdict: Verdict, steps: list[Record]) -> Origin:
    """Return the origin of the failures. `steps` has the values of the script's subexpressions."""
    if not verdict.search.port.is_complete:  # Then the port's lines are not known.
        first = verdict.failures[0]
        return Origin(first, _found(first).statement, [], [])
    with np.errstate(all="ignore"):
        return _Inquiry(verdict, steps).origin()


class _Inquiry:
    def __init__(self, verdict: Verdict, steps: list[Record]) -> None:
        self._ends = [finding for finding in verdict.failures if finding.is_result]
        self._ends = self._ends or verdict.failures
        original, port = copy.copy(verdict.search.original), verdict.search.port
        original.records = original.records + steps
        self._search = search = Search(original, port, verdict.search.tolerance)
        self._known = KnownValues(search)
        # The last values of two variables may differ although each pass has an equal somewhere.
        named = [finding for finding in verdict.last_values if finding.status is Status.DIFFERS]
        differing = {record for finding in named for record in (finding.expected, finding.found)}
        self._original = Side(original, lambda r: r not in differing and self._known.is_in_port(r))
        self._port = Side(port, lambda r: r not in differing and self._known.has_equal(r))

        #: The script's values that lead to a failure, and that the port lacks.
        self._missing = self._original.unmatched_inputs(end.expected for end in self._ends)
        lines = {record.statement for record in self._missing}
        lines |= {end.expected.statement for end in self._ends}
        unmatched = (step for step in steps if step.statement in lines and not search.equals(step))
        self._missing += [series[0] for series in group_series(unmatched)]

    def origin(self) -> Origin:
        """Find the first new numbers, and then go back while one of their inputs looks wrong."""
        first = min(self._ends, key=lambda end: _found(end).order)
        wrong = self._first_new_numbers(self._port.source_of(_found(first)))
        while earlier := self._suspect_input(wrong) or self._unfinished_input(wrong):
            wrong = self._port.source_of(earlier)
        finding = first if wrong is first.found else self._pair(wrong, first)
        return Origin(
            self._as_calls(finding) or finding,
            _narrow_to_key(self._blamed_statement(wrong), wrong),
            self._original.unconfirmed_inputs(finding.expected),
            self._port.unconfirmed_inputs(wrong),
        )

    def _first_new_numbers(self, end: Record) -> Record:
        """Return the first value before a failure that has numbers which the script lacks."""
        ends = [self._port.source_of(_found(failure)) for failure in self._ends]
        for record in self._port.unmatched_inputs(ends):
            if record.order >= end.order or not self._is_suspect(record):
                continue
            # A MAT-file lacks the script's intermediate values, so many of the port's are new.
            is_comparable = self._search.original.is_complete or self._counterpart(record)
            if is_comparable and (self._namesake(record) or not self._known.has_elements(record)):
                return self._port.source_of(record)
        return end

    def _suspect_input(self, record: Record) -> Record | None:
        """Return the first input of a value that resembles a value which the port lacks."""
        suspects = []
        for series in self._port.inputs_of(record):
            earlier = (other for other in series if other.order < record.order)
            other = next((r for r in earlier if _is_alias(r) or not self._known.has_equal(r)), None)
            if other is None or not self._is_suspect(other):
                continue
            partner = self._counterpart(other)
            if partner is None or (_is_alias(other) and not partner.key):
                continue
            # A loop of the port may take the elements or the rows of the script's array in turn.
            is_part = len(series) > 1 and self._known.has_elements(other) and not is_count(other)
            is_same_array = other.numbers.size > 1 and partner.numbers.shape == other.numbers.shape
            if is_same_array or not is_part:
                suspects.append(other)
        return min(suspects, key=lambda suspect: suspect.order, default=None)

    def _unfinished_input(self, record: Record) -> Record | None:
        """Return an input that lacks the last step of an earlier line of the script."""
        partner = self._counterpart(record)
        if partner is None:
            return None
        lines = {other.statement for other in self._missing if other.key} - {partner.statement}
        for other, *_ in self._port.inputs_of(record):
            is_computed = other.statement.calls and not is_count(other)
            if is_computed and other.order < record.order and self._known.step_of(other) in lines:
                return other
        return None

    def _is_suspect(self, record: Record) -> bool:
        if record.statement.role is Role.INCIDENTAL or self._known.is_index(record):
            return False
        namesake = self._namesake(record)
        if namesake and namesake.numbers.shape == record.numbers.shape:
            return True
        is_excused = not _is_alias(record) and self._known.has_other_form(record)
        return not (is_excused or self._port.is_confirmed(record))

    def _namesake(self, record: Record) -> Record | None:
        named = (
            other for other in self._missing if other.key and bare_name(other) == bare_name(record)
        )
        return min(named, key=lambda other: _unlikeness(other, record), default=None)

    def _counterpart(self, record: Record) -> Record | None:
        """Return the script's missing value that a value of the port was probably meant to be."""
        return self._namesake(record) or _most_similar(record, self._missing)

    def _pair(self, wrong: Record, failure: Finding) -> Finding:
        """Return a wrong value with its partner by channel, name or similarity, if it has one."""
        source = self._original.source_of(failure.expected)
        partner: Record | None = source
        if wrong.numbers.fingerprint != _found(failure).numbers.fingerprint:
            records, value = reversed(self._search.original.records), wrong.numbers.read()
            named = (record for record in records if record.key and record.name == wrong.name)
            differing = (record for record in named if not self._search.agree(record, wrong))
            alike = [r for r in self._missing if are_similar(r.numbers.read(), value)]
            if wrong.statement.calls:  # Then it is not a number that is written in the code.
                alike = [record for record in alike if not _LITERAL.fullmatch(record.name)]
            partner = self._namesake(wrong) or next(differing, None) or _most_similar(wrong, alike)
        if partner is None:
            return Finding(Status.LACKING, source, wrong, is_pair=False)
        return Finding(Status.DIFFERS, partner, wrong, is_pair=partner.kind is not Kind.DRAWN)

    def _as_calls(self, finding: Finding) -> Finding | None:
        """Return a finding for the calls of iirxform on both lines, if those differ."""
        search, found = self._search, _found(finding)
        ours = [
            call
            for call in search.original.calls
            if call.statement is finding.expected.statement
            and not all(map(search.equals, call.outputs))
        ]
        theirs = [
            call
            for call in search.port.calls
            if call.statement is found.statement
            and not search.originals.keys() >= set(call.outputs)
        ]
        if not (ours and theirs):
            return None
        other = next((call for call in theirs if call.name == ours[0].name), theirs[0])
        output = replace(other.outputs[0], callers=found.callers)
        return Finding(Status.DIFFERS, ours[0].outputs[0], output, calls=(ours[0], other))

    def _blamed_statement(self, record: Record) -> Statement:
        """Return a value's statement, or the call of its function if the arguments are to blame."""
        statement, port = record.statement, self._search.port
        if not statement.place.line:  # This is the call that --call stands for.
            exits = (source for source, _ in port.sources[statement] if source.role is Role.EXIT)
            return max(exits, key=lambda exit_: exit_.place.line, default=statement)
        if not record.callers:
            return statement
        if statement.role is Role.ENTRY:
            default = statement.defaults.get(record.variable)
            is_default = record.numbers.size == 1 and record.numbers.read().item() == default
            return statement if is_default else record.callers[0]
        # A line that is right for another caller is probably right itself.
        alike = (r for r in port.records if (r.statement, r.name) == (statement, record.name))
        others = [r for r in alike if r.callers != record.callers and not is_count(r)]
        is_right = bool(others) and all(other in self._search.originals for other in others)
        return record.callers[0] if is_right else statement


def _found(finding: Finding) -> Record:
    assert finding.found is not None
    return finding.found


def _narrow_to_key(statement: Statement, record: Record) -> Statement:
    """Return the line of a value's key, if its statement builds a dict over several lines."""
    for key in reversed(record.key[1:] if statement is record.statement else ()):
        if key in statement.lines_of_keys:
            place, code = statement.lines_of_keys[key]
            return replace(statement, place=place, code=code)
    return statement


def _is_alias(record: Record) -> bool:
    """Return whether an assignment only gives an array another name, as if a step were missing."""
    name, _, value = record.statement.code.partition("=")
    return name.strip() == record.name and value.strip().isidentifier() and record.numbers.size > 1


def _most_similar(record: Record, options: list[Record]) -> Record | None:
    closest = min(options, key=lambda other: _unlikeness(other, record), default=None)
    limit = _SIMILAR if record.numbers.size == 1 else _OTHER_SHAPE + _SIMILAR
    return closest if closest and _unlikeness(closest, record) < limit else None


def _unlikeness(expected: Record, found: Record) -> float:
    """Return at most 1 for values of one shape, and more the further their sizes differ."""
    u, v = expected.numbers, found.numbers
    if u.shape != v.shape:
        return _OTHER_SHAPE + abs(u.size - v.size) / max(u.size, v.size, 1)
    return 1 - 1 / (1 + relative_difference(u.read(), v.read()))
