"""Assemble the report from the verdict and from what the runs showed."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from .._blame.origin import Origin
from .._compare.coverage import Unchecked
from .._compare.findings import Finding, Status
from .._compare.verdict import Verdict
from .._trace.events import SCRIPT_CAP
from .._trace.results import is_displayed
from . import sentences
from .hints import list_hints
from .report import ScriptReport
from .sentences import add_remark, describe_finding, describe_status, measure, name_value

_MOST_LISTED = 12  # Lines of one list in the short report, and items of one struct or cell array.


@dataclass
class Circumstances:
    """What the report needs to know besides the verdict."""

    name: str
    strict: bool = False
    verbose: bool = False
    has_options: bool = True  #: False for `compare_script`, which has no ``--ignore``.
    is_unreliable: bool = False  #: Whether a run stopped, or left MATLAB's path.
    is_unfinished: bool = False  #: Whether it skipped statements that the user has not ignored.
    notes: list[str] = field(default_factory=list)
    minor_notes: list[str] = field(default_factory=list)  #: These are printed only with ``-v``.
    files: list[str] = field(default_factory=list)
    octave_version: str = ""
    octaves_functions: frozenset[str] = frozenset()
    opinions: list[str] = field(default_factory=list)
    calls: int = 0
    confirmed: int = 0
    unexplained: list[str] = field(default_factory=list)


def make_report(verdict: Verdict, origin: Origin | None, facts: Circumstances) -> ScriptReport:
    """Return the report."""
    original, tolerance = verdict.search.original, verdict.search.tolerance
    for finding in [*verdict.findings, *verdict.last_values, *verdict.ignored]:
        add_remark(finding, verdict.search)
    positions = {name: k for k, name in enumerate(original.variables)}
    last_values = sorted(verdict.last_values, key=lambda f: positions[f.expected.variable])
    measured = {finding: measure(finding) for finding in last_values}
    unpaired = {record for record in original.records if record.is_last and not record.obstacle} - {
        finding.expected for finding in last_values
    }
    plain = [f for f, size in measured.items() if _is_plain(f, size, tolerance)]
    unchecked = [] if facts.is_unreliable else list(map(_describe_unchecked, verdict.unchecked))
    remarks = [describe_status(f) for f in measured if f.remark or f not in plain]
    falls_short = facts.strict and bool(verdict.not_compared or facts.unexplained)

    report = ScriptReport(
        facts.name,
        bool(verdict) and not (facts.is_unreliable or facts.is_unfinished or falls_short),
        {finding.expected.name: measured[finding] for finding in plain},
        tuple(finding.expected.name for finding in plain if finding.status is Status.DIFFERS),
        tuple(r.name for r in sorted(unpaired, key=lambda r: (positions[r.variable], r.order))),
        (*unchecked, *facts.notes, *facts.minor_notes, *remarks),
        facts.octave_version,
    )
    report.results = len(verdict.results)
    report.differing = tuple(map(describe_finding, verdict.failures))
    report.not_compared = tuple(map(describe_finding, _outputs_first(verdict.not_compared)))
    report.astray = () if origin is None else _explain(origin, verdict, facts)
    report.files, report.opinions = tuple(facts.files), tuple(facts.opinions)
    report.calls, report.confirmed = facts.calls, facts.confirmed
    report.unexplained = tuple(facts.unexplained)

    head = [_headline(report, verdict, origin, facts), *report.astray]
    tail = [*unchecked, *facts.notes, *_describe_caps(verdict), *facts.files]
    report.details = _join([*head, *_lists(verdict, facts, None), *tail, *_table(verdict, facts)])
    short = _join([*head, *_lists(verdict, facts, _MOST_LISTED), *tail])
    report._text = report.details if facts.verbose else short
    return report


def _is_plain(finding: Finding, difference: float, tolerance: float) -> bool:
    """Return whether the tolerance alone decides on a variable, without noise or a convention."""
    is_close = finding.status is Status.AGREES and difference <= tolerance
    return is_close or finding.status is Status.DIFFERS


def _headline(
    report: ScriptReport, verdict: Verdict, origin: Origin | None, facts: Circumstances
) -> str:
    is_wrong = not verdict or facts.is_unreliable or (facts.strict and facts.unexplained)
    word = "NOT ok" if is_wrong else "partly checked" if verdict.not_compared else "ok"
    parts = [f"{facts.name}: {'not finished' if facts.is_unfinished else word}."]
    if any(finding.status is Status.DIFFERS for finding in verdict.results) or not is_wrong:
        parts.append(_count_results(verdict))
    elif verdict.failures:
        parts.append(f"No result differs, but {name_value(verdict.failures[0])} does.")
    elif facts.is_unreliable:
        parts.append("A program did not run to its end as it would without the check.")
    elif not verdict:
        parts.append("Nothing that it computes was compared.")

    if origin is not None:
        place = origin.statement.place
        parts += [f"Look at {place}."] if place.line else []
    elif facts.unexplained:
        parts.append(f"Octave differs for no known reason in {'; '.join(facts.unexplained)}.")
    if verdict and not (facts.is_unreliable or facts.is_unfinished or report.ok):
        parts.append("A strict check does not accept that.")
    return " ".join(parts)


def _count_results(verdict: Verdict) -> str:
    total, skipped = len(verdict.results), len(verdict.not_compared)
    differing = sum(finding.status is Status.DIFFERS for finding in verdict.results)
    agreeing = total - skipped - differing
    if not total:
        return "There is no result, but the variables that both sides have agree."
    if total == 1:
        outcome = "differs" if differing else "was not compared" if skipped else "agrees"
        return f"The only result {outcome}."
    if agreeing == total:
        return "Both results agree." if total == 2 else f"All {total} results agree."
    count, verb = (differing, "differ") if differing else (agreeing, "agree")
    counts = f"{count} of {total} results {verb}{'s' if count == 1 else ''}"
    if skipped:
        counts += f", and {skipped} {'was' if skipped == 1 else 'were'} not compared"
    return f"{counts}."


def _explain(origin: Origin, verdict: Verdict, facts: Circumstances) -> tuple[str, ...]:
    search = verdict.search
    add_remark(origin.finding, search)
    with np.errstate(all="ignore"):
        hints = dict.fromkeys(list_hints(origin, search, facts.octaves_functions))
    return sentences.describe_origin(origin, search), *hints


def _lists(verdict: Verdict, facts: Circumstances, most: int | None) -> list[str]:
    results = [finding for finding in verdict.failures if finding.is_result]
    others = [finding for finding in verdict.failures if not finding.is_result]
    lines = _section("These results differ:", map(describe_finding, results), most)
    if most is None or not results:
        lines += _section("These variables and calls differ:", map(describe_finding, others), most)
    elif others:
        values = dict.fromkeys(f.expected.variable or name_value(f) for f in others)
        lines.append(f"These differ too: {', '.join(values)}.")
    skipped = map(describe_finding, _outputs_first(verdict.not_compared))
    lines += _section("These results were not compared:", skipped, most)
    if verdict.failures and facts.has_options:
        options = format_ignores(map(_ignore_argument, verdict.failures))
        lines.append(f"If these differences are intended, pass: {options}")
    return lines


def format_ignores(names: Iterable[str]) -> str:
    """Return the options that ignore these variables or places."""
    return " ".join(
        f'--ignore "{n}"' if " " in n else f"--ignore {n}" for n in dict.fromkeys(names)
    )


def _outputs_first(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda f: bool(f.expected.key) and not is_displayed(f.expected))


def _ignore_argument(finding: Finding) -> str:
    return finding.expected.variable or finding.expected.statement.place.as_option()


def _table(verdict: Verdict, facts: Circumstances) -> list[str]:
    accepted = [f for f in verdict.findings if f.status in (Status.AGREES, Status.CONVENTION)]
    lines = _section("These agree:", map(describe_finding, accepted), None)
    lines += _section("These were ignored:", map(describe_finding, verdict.ignored), None)
    if facts.octave_version:
        title = f"Octave {facts.octave_version} confirmed {facts.confirmed} of {facts.calls} calls:"
        lines += _section(title, facts.opinions, None)
    return lines + [note for note in facts.minor_notes if note not in facts.opinions]


def _section(title: str, items: Iterable[str], most: int | None) -> list[str]:
    lines = list(items)
    if most is not None and len(lines) > most:
        lines[most:] = [f"... and {len(lines) - most} more. Pass -v to list them all."]
    return [title, *(f"  {line}" for line in lines)] if lines else []


def _describe_unchecked(unchecked: Unchecked) -> str:
    call, names = unchecked.call, unchecked.names
    if call is None:
        return "The script and the port have no numeric variable in common, apart from any inputs."
    advice = f"Add to the port: {_list_names(names)}" if names else "Keep it in a variable"
    return f"{call.statement.place}: nothing that comes from {call.name} is compared. {advice}."


def _list_names(names: list[str]) -> str:
    """List names, with only the variable's name for a struct or a cell array of many items."""
    variables = [name.translate(str.maketrans("{(", "..")).partition(".")[0] for name in names]
    counts = Counter(variables)
    pairs = zip(names, variables, strict=True)
    return ", ".join(dict.fromkeys(n if counts[v] <= _MOST_LISTED else v for n, v in pairs))


def _describe_caps(verdict: Verdict) -> list[str]:
    records = verdict.search.original.records
    files: dict[str, list[int]] = {}
    for statement in {
        r.statement: None for r in records if r.is_cut and r.key and not is_displayed(r)
    }:
        files.setdefault(statement.place.file.name, []).append(statement.place.line)
    return [
        f"{name}: the variables of a long loop were traced only for its first "
        f"{SCRIPT_CAP.runs} passes or {SCRIPT_CAP.bytes // 2**20} MB, and at its end "
        f"(line {', '.join(map(str, sorted(set(lines))))})."
        for name, lines in files.items()
    ]


def _join(lines: list[str]) -> str:
    """Return the text of a report. Octave's text may contain bytes that are not characters."""
    return "\n".join(lines).replace("\n", "\n  ").encode(errors="replace").decode()
