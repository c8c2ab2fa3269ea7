"""The one rule that pairs the results of a channel. The package's docstring states it."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._trace.records import Kind, Record, Series
from .._trace.results import is_displayed
from .._trace.series import count_elements, group_series, join, select, split
from .findings import Finding, Status, worst
from .search import Index, Search
from .tolerance import largest_allowance

#: Only the numbers in these are text, which is the same whether it comes from a vector or a loop.
_TEXT = (Kind.PRINTED, Kind.SAVED)
_MOST_JOINED = 2 * 10**6  # Elements of several records that are compared as one vector.
_MOST_SPLIT = 20_000  # Elements of one record that are paired one by one.


class Match(NamedTuple):
    """The findings for the script's series that match, and what is left over on each side."""

    findings: list[Finding]
    missing: list[Series]
    extra: list[Series]


class _Link(NamedTuple):
    """A piece of each side. A piece is a whole value, or one element of a printed array."""

    status: Status
    expected: Record
    found: Record


def match(search: Search, expected: list[Record], found: list[Record]) -> Match:
    """Pair the records of one channel. A value that is mostly noise gets its partner last."""
    matcher = _Matcher(search, expected, found)
    for limit in (Status.CONVENTION, Status.TOO_NOISY):
        for step in (matcher.pair_whole_series, matcher.pair_pieces):
            if matcher.missing and matcher.extra:
                step(limit)
    return Match(matcher.findings(), group_series(matcher.missing), group_series(matcher.extra))


class _Matcher:
    def __init__(self, search: Search, expected: list[Record], found: list[Record]) -> None:
        self._search = search
        #: Their keys are the records that have no partner yet.
        self.missing, self.extra = dict.fromkeys(expected), dict.fromkeys(found)
        self._pairs: list[Finding] = []

    def pair_whole_series(self, limit: Status) -> None:
        """Pair all the values of a statement or of a series with all those of another."""
        ported = _list_sequences(list(self.extra))
        index = Index(self._search, ported)
        sequences = _list_sequences(list(self.missing))
        if limit is Status.TOO_NOISY:  # A very noisy value would accept a quieter one's partner.
            sequences.sort(key=lambda records: largest_allowance(records[0], 0))
        for records in sequences:
            # A value that every pass of a loop repeats may be output once.
            for expected in [records, records[:1]] if _repeats_one_value(records) else [records]:
                positions = index.candidates(expected) if records[0] in self.missing else ()
                for found in (ported[k] for k in positions):
                    is_free = all(record in self.extra for record in found)
                    pairs = self._compare_sequences(expected, found) if is_free else []
                    if pairs and worst(pairs).status <= limit:
                        self._accept(pairs, records, found)
                        break

    def pair_pieces(self, limit: Status) -> None:
        """Pair single values or elements in their order, and keep the loops that match wholly."""
        owners = {piece: record for record in self.extra for piece in _pieces(record)}
        pairs = _keep_whole_loops(self._link_pieces(list(owners), limit), owners)
        links = [link for series in pairs.values() for link in series]
        taken = [owners[link.found] for link in links]
        # The port records more of a very long loop than the script does.
        longer = {_series_of(link.found) for link in links if link.expected.is_cut}
        taken += [record for record in self.extra if _series_of(record) in longer]
        matched = [record for record in self.missing if _series_of(record) in pairs]
        self._accept([Finding(*link) for link in links], matched, taken)

    def _link_pieces(self, ported: list[Record], limit: Status) -> dict[Hashable, list[_Link]]:
        """Return the links of each series whose pieces all have partners, in their order."""
        index = Index(self._search, [[piece] for piece in ported])
        links: dict[Hashable, list[_Link]] = defaultdict(list)
        latest: dict[Hashable, int] = {}  # For a series of each side, the port's last piece.
        used: set[Record] = set()
        broken, following = set(), 0
        for piece in (piece for record in self.missing for piece in _pieces(record)):
            series = _series_of(piece)
            if series in broken:
                continue
            for k in _next_or_any(following, index, piece):
                both = series, _series_of(ported[k])
                is_free = ported[k] not in used and k > latest.get(both, -1)
                if is_free and (status := self._search.compare(piece, ported[k])) <= limit:
                    links[series].append(_Link(status, piece, ported[k]))
                    latest[both], following = k, (k + 1) % len(ported)
                    used.add(ported[k])
                    break
            else:
                broken.add(series)
                used.difference_update(link.found for link in links.pop(series, ()))
        return links

    def findings(self) -> list[Finding]:
        """Return a finding for each pair, after checking the order within each statement."""
        firsts: dict[Hashable, dict[Hashable, Finding]] = defaultdict(dict)
        for pair in sorted(self._pairs, key=lambda pair: pair.expected.order):
            assert pair.found is not None
            link = pair.expected.name, pair.found.name
            firsts[pair.expected.site, pair.found.site].setdefault(link, pair)
        for pairs in firsts.values():
            for earlier, later in pairwise(pairs.values()):
                _check_order(earlier, later)
        return self._pairs

    def _compare_sequences(self, expected: Series, found: Series) -> list[Finding]:
        """Return the pairs of two sequences that have the same number of elements."""
        search = self._search
        if len(expected) == len(found) and (len(found) == 1 or not _are_numbers(expected)):
            pairs = [
                Finding(search.compare(u, v), u, v) for u, v in zip(expected, found, strict=True)
            ]
            if worst(pairs).status is not Status.DIFFERS:
                return pairs
        is_text = _is_text(expected[0]) and _is_text(found[0])
        if not (is_text or _are_numbers(expected) or _are_numbers(found)):
            return []
        if count_elements(expected) > _MOST_JOINED or expected[0].kind is Kind.DRAWN:
            return []
        # Each series has its own tolerance, so the port's numbers are dealt out to the series.
        all_series = group_series(expected)
        numbers = {record: k for k, series in enumerate(all_series) for record in series}
        owners = np.repeat([numbers[r] for r in expected], [r.numbers.size for r in expected])
        pairs, joined = [], join(found)
        for k, ours in enumerate(map(join, all_series)):
            theirs = select(joined, owners == k, ours.numbers.shape)
            pairs.append(Finding(search.compare(ours, theirs), ours, theirs))
        return pairs

    def _accept(self, pairs: list[Finding], expected: list[Record], found: list[Record]) -> None:
        self._pairs += pairs
        for side, records in ((self.missing, expected), (self.extra, found)):
            for record in records:
                side.pop(record, None)


def _list_sequences(records: list[Record]) -> list[Series]:
    """Return the values of each statement that has several series, and then each series."""
    sites = defaultdict(list)
    for record in records:
        sites[record.site].append(record)
    tables = [site for site in sites.values() if len({record.name for record in site}) > 1]
    return tables + group_series(records)


def _keep_whole_loops(
    pairs: dict[Hashable, list[_Link]], owners: dict[Record, Record]
) -> dict[Hashable, list[_Link]]:
    """Drop each series that takes only part of an array of the port, or part of a loop.

    A single value may take one pass of a loop, because the other passes are then additions.
    `owners` has the port's record for each of its pieces.
    """
    used = {link.found for links in pairs.values() for link in links}
    arrays = {record for piece, record in owners.items() if piece not in used}
    loops = set(map(_series_of, arrays))

    def is_partial(links: list[_Link]) -> bool:
        if len(links) == 1:
            return owners[links[0].found] in arrays
        return any(_series_of(link.found) in loops for link in links)

    kept = {key: ls for key, ls in pairs.items() if ls[0].expected.is_cut or not is_partial(ls)}
    return kept if len(kept) == len(pairs) else _keep_whole_loops(kept, owners)


def _check_order(earlier: Finding, later: Finding) -> None:
    """Change two findings of one statement if their partners come in the other order."""
    assert earlier.found is not None
    assert later.found is not None
    if later.found.order >= earlier.found.order:
        return
    are_separate = earlier.expected.name != later.expected.name and (
        int(earlier.found.order) != int(later.found.order)
    )
    for pair in (earlier, later):
        if are_separate and _is_text(pair.expected):
            pair.status = Status.UNDECIDED
            pair.remark = "has another position in the port's text, so its label may differ too"
        else:
            pair.status, pair.remark = Status.DIFFERS, "has another position in the port"


def _pieces(record: Record) -> list[Record]:
    is_split = _is_text(record) and 1 < record.numbers.size <= _MOST_SPLIT
    return split(record) if is_split else [record]


def _next_or_any(following: int, index: Index, piece: Record) -> Iterator[int]:
    """Yield the positions to try. The one after the last partner usually fits."""
    yield following
    yield from index.candidates([piece])


def _series_of(record: Record) -> Hashable:
    return record.site, record.name


def _is_text(record: Record) -> bool:
    is_written = is_displayed(record) or (record.kind in _TEXT and record.label != "sound")
    return is_written and not record.numbers.is_filter


def _are_numbers(records: Series) -> bool:
    return all(record.numbers.size == 1 for record in records)


def _repeats_one_value(records: Series) -> bool:
    keys = {(r.name, r.numbers.fingerprint, r.axis and r.axis.numbers.fingerprint) for r in records}
    return len(keys) == 1 < len(records)
