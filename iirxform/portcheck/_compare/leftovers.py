"""Judge the script's series that found no partner."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import replace

import numpy as np
import scipy

from ..._interface.types import Array
from .._trace.records import Kind, Record, Series
from .._trace.series import count_elements, is_count, join
from .findings import Finding, Status, worst
from .matching import Match
from .search import Search

_SAMPLES = 16  # Elements by which the most similar leftovers are recognized.


def find_substitute(
    search: Search, series: Series, kinds: Container[Kind], taken: Container[Record] = ()
) -> Finding:
    """Return whether the port has the values of a series elsewhere, in records of these kinds.

    A whole number that is `taken` already would be equal only by chance.
    """
    distinct = list({record.numbers.fingerprint: record for record in series}.values())
    is_loop = len(distinct) > 1 and count_elements(series) == len(series)
    # Any program has a 0 and a 1 somewhere, so whole numbers count only as a sequence.
    is_sequence = is_loop and (all(map(is_count, distinct)) or search.equals(join(series)))
    wanted = [join(series)] if is_sequence else distinct
    findings = []
    for record in wanted:
        equals = (found for found in search.equals(record) if found.kind in kinds)
        equals = (found for found in equals if not (found in taken and is_count(found)))
        options = [Finding(search.compare(record, found), record, found) for found in equals]
        if not options:
            return Finding(Status.LACKING, series[0])
        findings.append(min(options, key=lambda finding: finding.status))
    return worst(findings)


def judge_leftovers(
    search: Search, result: Match, rivals: list[list[Series]], otherwise: list[Finding]
) -> list[Finding]:
    """Return the findings of a match, and one for each missing series.

    Its *rivals* are the port's leftovers that may be a wrong version of it. If it gets one, it
    differs, and if not, it has the finding in `otherwise`. One leftover is the rival of only one.
    """
    missing = result.missing
    extra = list({series[0]: series for options in rivals for series in options}.values())
    if not extra:
        return result.findings + otherwise
    columns = {series[0]: k for k, series in enumerate(extra)}
    ours, theirs = (np.array([_summarize(series) for series in side]) for side in (missing, extra))
    # Two statements that have partners in common probably belong together.
    neighbors = defaultdict(set)
    for finding in result.findings:
        if finding.found:
            neighbors[finding.expected.site].add(finding.found.site)
    sites = [series[0].site for series in extra]
    costs = np.full((len(missing), len(extra)), np.inf)
    for row, options in enumerate(rivals):
        is_filter = missing[row][0].numbers.is_filter
        chosen = [columns[first] for first, *_ in options if first.numbers.is_filter == is_filter]
        costs[row, chosen] = _unlikeness(ours[row], theirs[chosen])
        if near := neighbors[missing[row][0].site]:
            costs[row] -= [site in near for site in sites]
        costs[row] += otherwise[row].status is not Status.LACKING
    findings = list(otherwise)
    assignment = scipy.optimize.linear_sum_assignment(np.minimum(costs, 1e9))
    for row, column in zip(*assignment, strict=True):
        if costs[row, column] < np.inf:
            findings[row] = _first_difference(search, missing[row], extra[column])
    return result.findings + findings


def _summarize(series: Series) -> Array:
    """Return the number of elements, and then some elements of the first record."""
    values = series[0].numbers.read().real
    positions = np.linspace(0, values.size - 1, _SAMPLES).astype(int)
    samples = values.flat[positions] if values.size else np.zeros(_SAMPLES)
    return np.append(count_elements(series), np.nan_to_num(samples).clip(-1e100, 1e100))


def _unlikeness(ours: Array, theirs: Array) -> Array:
    differences, sums = np.abs(theirs - ours), np.abs(theirs) + np.abs(ours) + 1e-300
    by_size = (differences[:, 0] > 0) + differences[:, 0] / sums[:, 0]
    # A square root favors a few close pairs over many that are all somewhat alike.
    unlikeness: Array = by_size + np.sqrt(differences[:, 1:].sum(1) / sums[:, 1:].sum(1))
    return unlikeness


def _first_difference(search: Search, expected: Series, found: Series) -> Finding:
    are_cut_alike = len(expected) == len(found) or expected[0].numbers.size == found[0].numbers.size
    if not are_cut_alike and expected[0].kind is not Kind.DRAWN:  # A vector meets its elements.
        expected, found = [join(expected)], [join(found)]
    for ours, theirs in zip(expected, found, strict=False):
        if search.agree(ours, theirs):
            continue
        if ours.axis and theirs.axis and search.agree(replace(ours, axis=None), theirs):
            return Finding(Status.DIFFERS, ours.axis, theirs.axis)
        return Finding(Status.DIFFERS, ours, theirs, is_pair=ours.kind is not Kind.DRAWN)
    remark = f"has {len(expected)} passes in the script, but {len(found)} in the port"
    return Finding(Status.DIFFERS, expected[-1], found[-1], remark, is_pair=False)
