"""Assemble the report from the verdict and from what the runs showed."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from .._compare.findings import Finding, Status
from .._compare.verdict import Unchecked, Verdict
from .._trace.events import SCRIPT_CAP
from .._trace.records import Statement
from .hints import list_hints
from .report import ScriptReport
from .sentences import (
    blamed_statement,
    describe_finding,
    describe_first,
    describe_status,
    measure,
    name_value,
)

_MOST_LISTED = 12  # Lines of one list in the short report, and items of one struct or cell array.


@dataclass
class Circumstances:
    """What the report needs to know besides the verdict."""

    name: str
    strict: bool = False
    verbose: bool = False
    has_options: bool = True  #: False for `compare_script`, which has no ``--ignore``.
    is_unreliable: bool = False  #: Whether a run stopped, or left MATLAB's path.
    notes: list[str] = field(default_factory=list)
    minor_notes: list[str] = field(default_factory=list)  #: These are printed only with ``-v``.
    files: list[str] = field(default_factory=list)
    octave_version: str = ""
    octaves_functions: frozenset[str] = frozenset()
    opinions: list[str] = field(default_factory=list)
    calls: int = 0
    confirmed: int = 0
    unexplained: list[str] = field(default_factory=list)


def make_report(verdict: Verdict, facts: Circumstances) -> ScriptReport:
    """Return the report."""
    original, tolerance = verdict.search.original, verdict.search.tolerance
    positions = {name: k for k, name in enumerate(original.variables)}
    last_values = sorted(verdict.last_values, key=lambda f: positions[f.expected.variable])
    measured = {finding: measure(finding) for finding in last_values}
    unpaired = {record for record in original.records if record.is_last} - {
        finding.expected for finding in last_values
    }
    plain = [f for f, size in measured.items() if _is_plain(f, size, tolerance)]
    unchecked = [] if facts.is_unreliable else list(map(_describe_unchecked, verdict.unchecked))
    remarks = [describe_status(f) for f in measured if f.remark or f not in plain]
    falls_short = facts.strict and bool(verdict.not_compared or facts.unexplained)

    report = ScriptReport(
        facts.name,
        bool(verdict) and not facts.is_unreliable and not falls_short,
        {finding.expected.name: measured[finding] for finding in plain},
        tuple(finding.expected.name for finding in plain if finding.status is Status.DIFFERS),
        tuple(r.name for r in sorted(unpaired, key=lambda r: (positions[r.variable], r.order))),
        (*unchecked, *facts.notes, *facts.minor_notes, *remarks),
        facts.octave_version,
    )
    report.results = len(verdict.results)
    report.differing = tuple(map(describe_finding, verdict.failures))
    report.not_compared = tuple(map(describe_finding, verdict.not_compared))
    report.astray = _describe_origin(verdict, facts)
    report.files, report.opinions = tuple(facts.files), tuple(facts.opinions)
    report.calls, report.confirmed = facts.calls, facts.confirmed
    report.unexplained = tuple(facts.unexplained)

    head = [_headline(report, verdict, facts), *report.astray]
    tail = [*unchecked, *facts.notes, *_describe_caps(verdict), *facts.files]
    report.details = _join([*head, *_lists(verdict, facts, None), *tail, *_table(verdict, facts)])
    short = _join([*head, *_lists(verdict, facts, _MOST_LISTED), *tail])
    report._text = report.details if facts.verbose else short
    return report


def _is_plain(finding: Finding, difference: float, tolerance: float) -> bool:
    """Return whether the tolerance alone decides on a variable, without noise or a convention."""
    is_close = finding.status is Status.AGREES and difference <= tolerance
    return is_close or finding.status is Status.DIFFERS


def _headline(report: ScriptReport, verdict: Verdict, facts: Circumstances) -> str:
    total, skipped = len(verdict.results), len(verdict.not_compared)
    differing = sum(finding.status is Status.DIFFERS for finding in verdict.results)
    agreeing = total - skipped - differing
    results = "result" if total == 1 else "results"
    if not total:
        counts = "There is no result to compare"
    elif differing == total == 1:
        counts = "The only result differs"
    elif differing:
        counts = f"{differing} of {total} {results} {'differs' if differing == 1 else 'differ'}"
    elif skipped:
        verb = "agrees" if 1 in (agreeing, total) else "agree"
        counts = f"{agreeing} of {total} {results} {verb}"
    else:
        wordings = {1: "The only result agrees", 2: "Both results agree"}
        counts = wordings.get(total, f"All {total} results agree")
    if skipped:
        counts += f", and {skipped} {'was' if skipped == 1 else 'were'} not compared"
    if verdict.failures and not differing:
        counts += ", but other values differ"

    line = f"{facts.name}: {'ok' if report.ok else 'NOT ok'}. {counts}."
    if verdict.origin and verdict.origin.finding.found:
        place = blamed_statement(verdict.origin.finding.found, verdict.search.port).place
        return f"{line} Look at {place}." if place.line else line
    if facts.unexplained:
        line += f" Octave differs for no known reason in {'; '.join(facts.unexplained)}."
    if verdict and not facts.is_unreliable and not report.ok:
        line += " A strict check does not accept that."
    return line


def _describe_origin(verdict: Verdict, facts: Circumstances) -> tuple[str, ...]:
    if verdict.origin is None:
        return ()
    search = verdict.search
    first = describe_first(verdict.origin.finding, search.port, search.tolerance)
    hints = list_hints(verdict.origin, search.original, search.port, facts.octaves_functions)
    return first, *dict.fromkeys(hints)


def _lists(verdict: Verdict, facts: Circumstances, most: int | None) -> list[str]:
    results = [finding for finding in verdict.failures if finding.is_result]
    others = [finding for finding in verdict.failures if not finding.is_result]
    lines = _section("These results differ:", map(describe_finding, results), most)
    if most is None or not results:
        lines += _section("These variables and calls differ:", map(describe_finding, others), most)
    elif others:
        values = dict.fromkeys(f.expected.variable or name_value(f) for f in others)
        lines.append(f"These differ too: {', '.join(values)}.")
    skipped = map(describe_finding, verdict.not_compared)
    lines += _section("These results were not compared:", skipped, most)
    if verdict.failures and facts.has_options:
        names = dict.fromkeys(map(_ignore_argument, verdict.failures))
        options = " ".join(f'--ignore "{n}"' if " " in n else f"--ignore {n}" for n in names)
        lines.append(f"If these differences are intended, pass: {options}")
    return lines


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
    capped: Iterable[Statement] = verdict.search.original.capped
    files: dict[str, list[int]] = {}
    for statement in capped:
        files.setdefault(statement.place.file.name, []).append(statement.place.line)
    return [
        f"{name}: a long loop was traced only for its first {SCRIPT_CAP.runs} passes or "
        f"{SCRIPT_CAP.bytes // 2**20} MB, and for its last values "
        f"(line {', '.join(map(str, sorted(set(lines))))})."
        for name, lines in files.items()
    ]


def _join(lines: list[str]) -> str:
    """Return the text of a report. Octave's text may contain bytes that are not characters."""
    return "\n".join(lines).replace("\n", "\n  ").encode(errors="replace").decode()
