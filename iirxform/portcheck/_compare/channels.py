"""Sort the outputs of both sides into channels, and judge each channel."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from .._trace.drawings import SOURCES_OF_VIEWS
from .._trace.records import OUTPUT_KINDS, Kind, Record, Series, Statement
from .._trace.results import is_constant, is_displayed
from .._trace.series import count_elements, group_series
from .._trace.values import plain_name
from .filters import FEWEST_POINTS
from .findings import Finding, Status
from .leftovers import find_substitute, judge_leftovers
from .matching import Match, match
from .search import Search

#: The script's records of one channel, and the port's.
Channel = tuple[list[Record], list[Record]]
_SHARED_CHANNELS = {Kind.ASSIGNED: Kind.PRINTED, Kind.DRAWN: Kind.PLOTTED}
#: Besides an output of the same kind, an equal value of these kinds stands for a missing output.
_SUBSTITUTES = {Kind.PRINTED: set(Kind), Kind.SAVED: {Kind.PRINTED}, Kind.PLAYED: {Kind.SAVED}}
_FREQUENCY_VIEWS = ("magnitude", "phase", "group delay")


def split_by_name(channel: Channel, name: Callable[[Record], str]) -> list[Channel]:
    """Return a channel for each name that both sides use, and one for all the other records."""
    names = [list(map(name, records)) for records in channel]
    shared = set(names[0]) & set(names[1])
    channels: dict[str, Channel] = defaultdict(lambda: ([], []))
    for side, records in enumerate(channel):
        for record, own in zip(records, names[side], strict=True):
            channels[own if own in shared else ""][side].append(record)
    return list(channels.values())


def compare_outputs(search: Search, by_name: dict[Record, Finding]) -> Iterator[Finding]:
    """Yield the findings for the outputs. `by_name` has those for the last values."""
    shown = [r for r in search.original.records if r.kind in OUTPUT_KINDS or is_displayed(r)]
    kinds: dict[Kind, Channel] = defaultdict(lambda: ([], []))
    outputs = (record for record in search.ported if record.kind in OUTPUT_KINDS)
    for side, records in enumerate((shown, outputs)):
        for record in (record for record in records if not record.obstacle):
            kinds[_SHARED_CHANNELS.get(record.kind, record.kind)][side].append(record)
    channels = list(kinds.values())
    for name in (
        lambda record: plain_name(record.file),
        lambda record: plain_name(record.file.partition(".")[0]),
        lambda record: "" if record.kind is Kind.DRAWN else plain_name(record.label),
    ):
        channels = [part for channel in channels for part in split_by_name(channel, name)]

    judge = _Judge(search, by_name)
    for expected, found in channels:
        result = _match_filters_last(search, expected, found)
        findings, missing, extra = result
        otherwise = [judge.find_substitute(series) for series in missing]
        rivals = [judge.rivals(*both, extra) for both in zip(missing, otherwise, strict=True)]
        yield from judge_leftovers(search, result, rivals, otherwise)
        for finding in findings:
            axis = finding.expected.axis
            if axis and finding.found and not finding.found.axis and not _counts_samples(axis):
                yield Finding(Status.LACKING, axis)
    for record, *_ in group_series(r for r in shown if r.obstacle or r.is_cut):
        remark = record.obstacle or "is output more often than the check records"
        yield Finding(Status.UNDECIDED, record, None, remark)


def _match_filters_last(search: Search, expected: list[Record], found: list[Record]) -> Match:
    """Match a channel. The script's own curves have the first claim on the port's."""
    first = match(search, [record for record in expected if record.kind is not Kind.DRAWN], found)
    drawn = [record for record in expected if record.kind is Kind.DRAWN]
    axes = [series[0].axis for series in first.missing if series[0].axis]
    needed = [s for s in first.extra if s[0].axis and any(search.agree(x, s[0].axis) for x in axes)]
    free = {record for series in first.extra if series not in needed for record in series}
    second = match(search, drawn, [record for record in found if record in free])
    return Match(
        first.findings + second.findings, first.missing + second.missing, needed + second.extra
    )


class _Judge:
    def __init__(self, search: Search, by_name: dict[Record, Finding]) -> None:
        self._search, self._by_name = search, by_name

    def find_substitute(self, series: Series) -> Finding:
        """Return the finding for a missing series that gets no rival."""
        first, search = series[0], self._search
        if len(series) == 1 and first in self._by_name:
            return self._by_name[first]
        kind = Kind.PRINTED if is_displayed(first) else first.kind
        if kind is not Kind.DRAWN:
            kinds = {kind, *_SUBSTITUTES.get(kind, ())} if search.port.is_complete else set(Kind)
            return find_substitute(search, series, kinds)
        # One view of a filter's frequency response stands for the others.
        views = _FREQUENCY_VIEWS if first.label in _FREQUENCY_VIEWS else [first.label]
        versions = ([replace(record, label=view) for record in series] for view in views)
        findings = (find_substitute(search, version, set(Kind)) for version in versions)
        return replace(min(findings, key=lambda finding: finding.status), expected=first)

    def rivals(self, series: Series, substitute: Finding, extra: list[Series]) -> list[Series]:
        """Return the port's leftovers that may be a wrong version of a missing series."""
        first = series[0]
        if first.kind is Kind.DRAWN:
            return [other for other in extra if self._may_show(other[0], first.label)]
        if is_displayed(first) and substitute.status is not Status.LACKING:
            # A semicolon is often left out by accident, and the port does compute the value.
            if is_constant(self._search.original, first):
                return []
            return [o for o in extra if (count_elements(o) == 1) == (count_elements(series) == 1)]
        return [other for other in extra if other[0].kind is not Kind.DRAWN]

    def _may_show(self, plot: Record, view: str) -> bool:
        """Return whether a plot may be meant as this view of a filter."""
        if plot.kind is Kind.DRAWN:
            return plot.label == view
        if plot.statement not in self._sources.get(view, ()) or len(plot.numbers.shape) > 1:
            return False
        is_mask = view in _FREQUENCY_VIEWS and len(np.unique(plot.numbers.read())) < FEWEST_POINTS
        return not is_mask and not self._shows_another_view(plot, view)

    def _shows_another_view(self, curve: Record, view: str) -> bool:
        drawn = (record for record in self._search.original.records if record.kind is Kind.DRAWN)
        others = [other for other in _FREQUENCY_VIEWS if other != view]
        frequency = (record for record in drawn if record.label in _FREQUENCY_VIEWS)
        versions = (replace(record, label=other) for record in frequency for other in others)
        return any(self._search.agree(version, curve) for version in versions)

    @cached_property
    def _sources(self) -> dict[str, set[Statement]]:
        """For each view, the port's statements that come from a function that computes it."""
        port = self._search.port
        statements = {*port.readers, *port.sources, *(record.statement for record in port.records)}
        return {
            view: port.downstream([s for s in statements if s.calls_any(functions.split())])
            for view, functions in SOURCES_OF_VIEWS.items()
        }


def _counts_samples(axis: Record) -> bool:
    """Return whether x values are 0, 1, 2, ... or 1, 2, 3, ..., as implicit ones are."""
    x = axis.numbers.read()
    return x.ndim == 1 and x[0] in (0, 1) and bool((np.diff(x) == 1).all())
