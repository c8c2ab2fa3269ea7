"""Build small traces. Each function describes one run of the statement on a line."""

from pathlib import Path

import numpy as np

from iirxform.portcheck._compare.verdict import Verdict
from iirxform.portcheck._report.text import Circumstances, make_report
from iirxform.portcheck._trace import events
from iirxform.portcheck._trace.drawings import read_drawings
from iirxform.portcheck._trace.records import Kind, Place, Statement
from iirxform.portcheck._trace.replay import build_trace
from iirxform.portcheck._trace.reruns import add_rerun
from iirxform.portcheck._trace.snapshots import Snapshots
from iirxform.portcheck._trace.values import Container, Numbers, Opaque, leaves

OK, PARTLY, WRONG = "ok", "partly checked", "NOT ok"
X = np.cos(0.3 * np.arange(1, 21))
Y = np.cumsum(X)


def copy(value):
    return value if isinstance(value, Container | Opaque | Numbers) else Snapshots(None).take(value)


def let(line, reads="", calls="f", code="", facts=None, callers=(), **values):
    """Assign variables. By default, the line calls a function, so that it is no constant."""
    facts = {"targets": tuple(values), "code": code, **(facts or {})}

    def make(at):
        copies = {name: copy(value) for name, value in values.items()}
        return [events.Executed(at(line, reads, calls, facts), copies, tuple(map(at, callers)))]

    return make


def display(line, reads="", calls="f", **values):
    """Assign variables without a semicolon."""
    return let(line, reads, calls, facts={"displays_targets": True}, **values)


def show(line, *values, reads="", calls="", kind=Kind.PRINTED, callers=(), **fields):
    """Print values, or output them in another way."""

    def make(at):
        statement, outer = at(line, reads, calls), tuple(map(at, callers))
        outputs = [
            events.Output(
                statement, kind, leaf.numbers, f"value {k}{leaf.name}", leaf.field
            )._replace(obstacle=leaf.obstacle, callers=outer, **fields)
            for k, value in enumerate(values, 1)
            for leaf in leaves(copy(value), "", ("",))
        ]
        return [*outputs, events.Executed(statement, {})]

    return make


def save(line, file, *values, **options):
    return show(line, *values, kind=Kind.SAVED, file=file, **options)


def plot(line, *curves, x=None, **options):
    axis = None if x is None else copy(x)
    return show(line, *curves, kind=Kind.PLOTTED, axis=axis, **options)


def draw(line, function, *args, **options):
    """Call a function such as fvtool."""
    return lambda at: read_drawings(at(line), function, args, options)


def call(line, name, args, *outputs):
    """Call one of iirxform's functions."""
    arguments = {
        key: value if isinstance(value, str) else copy(value) for key, value in args.items()
    }
    return lambda at: [events.Called(at(line), name, arguments, list(map(copy, outputs)))]


def cap(line, is_output=True):
    return lambda at: [events.Capped(at(line), is_output)]


def unreliable(line, name="resample"):
    """Call a function for which Octave's answer is not MATLAB's."""
    return lambda at: [events.Unreliable((at(line),), f"comes from Octave's {name}")]


def load(line):
    """Open the reference MAT-file."""
    return lambda at: [events.Loaded(at(line))]


def trace(steps, name="design.m", is_complete=True, unfinished=None):
    """Return the trace of steps. A list among them stands for a loop."""
    statements = {}

    def at(line, reads="", calls="", facts=None):
        statement = statements.setdefault(line, Statement(Place(Path(name), line), last_line=line))
        statement.reads |= {tuple(path.split(".")) for path in reads.split()}
        statement.calls |= set(calls.split())
        vars(statement).update(facts or {})
        return statement

    def run(step):
        return step(at) if callable(step) else [event for part in step for event in run(part)]

    happened = run(steps)
    executed = (e for e in happened if isinstance(e, events.Executed) and not e.statement.scope)
    last = {name: value for event in executed for name, value in event.values.items()}
    return build_trace([*happened, events.Finished(at(0), last, unfinished)], is_complete)


def workspace(**variables):
    return trace([let(0, calls="", **variables)], "design.mat", is_complete=False)


def judge(script, port, rerun=None, ignore=()):
    original = trace(script) if isinstance(script, list) else script
    if rerun is not None:
        add_rerun(original, trace(rerun))
    ported = trace(port, "design.py") if isinstance(port, list) else port
    return Verdict(original, ported, 1e-9, ignore)


def report(verdict, origin=None, **facts):
    return make_report(verdict, origin, Circumstances("design.m", **facts))


def outcome(*args, **options):
    """Return the verdict, as the report's first words."""
    return str(report(judge(*args, **options))).removeprefix("design.m: ").partition(".")[0]
