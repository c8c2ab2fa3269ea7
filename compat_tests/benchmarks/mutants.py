"""Plant mistakes in the right ports, and count how many the port check catches and locates.

Whether a mutant changes a result is decided without the check. The mutant is run, and what it
prints and plots, and the variables that it never reads, are compared with those of the right port.

    python -m compat_tests.benchmarks.mutants [MUTANTS_PER_PORT [SEED]]
"""

import ast
import collections
import contextlib
import copy
import functools
import io
import itertools
import multiprocessing
import os
import random
import re
import runpy
import shutil
import signal
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np

from iirxform.octave import Session
from iirxform.portcheck import PortError, _check, check_port

from ..portcheck.forking import run_port_in_fork

SCRIPTS = Path(__file__).parents[1] / "portcheck/scripts"
OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
OPERATORS |= {ast.Pow: ast.Mult, ast.FloorDiv: ast.Mult}
OUTPUTS = {"bar", "plot", "print", "semilogx", "semilogy", "stem"}
#: By the check's rule, these may be "partly checked" instead of "NOT ok". Only --strict fails them.
DROPPED, SWAPPED = "dropped output", "swapped outputs"
CHANGED = 1e-6  # A result has changed if it moves by this fraction of its peak.
SECONDS = 20  # A mutant that takes longer has an endless loop.


class Mutant(NamedTuple):
    name: str
    kind: str
    lines: range  #: The lines of the statement that was changed.
    text: str
    change: str


def mutate(node, is_index):
    """Yield the kind of each mistake that a node can have, and the changed node."""
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        value = node.value + 1 if isinstance(node.value, int) else node.value * 1.05
        yield "index" if is_index else "constant", ast.Constant(value)
    elif isinstance(node, ast.Name) and is_index:
        yield "index", ast.BinOp(node, ast.Sub(), ast.Constant(1))
    elif isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
        yield "operator", ast.BinOp(node.left, OPERATORS[type(node.op)](), node.right)
    elif isinstance(node, ast.Call):
        for k in range(len(node.args) - 1):
            swapped = copy.copy(node)
            swapped.args = [*node.args[:k], node.args[k + 1], node.args[k], *node.args[k + 2 :]]
            yield "swapped arguments", swapped


def is_output(statement):
    """Return whether a statement is one line that prints or plots a value."""
    call = statement.value if isinstance(statement, ast.Expr) else None
    name = isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2]
    return name in OUTPUTS and bool(call.args) and statement.lineno == statement.end_lineno


def list_output_mutants(port):
    """Yield the ports that drop an output, repeat one in place of another, or swap two values."""
    lines, tree = port.read_text().split("\n"), ast.parse(port.read_text())

    def mutant(kind, statement, code):
        changed = list(lines)
        changed[statement.lineno - 1] = " " * statement.col_offset + code
        span = range(statement.lineno, statement.lineno + 1)
        return Mutant(port.stem, kind, span, "\n".join(changed), code)

    outputs = [node for node in ast.walk(tree) if is_output(node)]
    for statement in outputs:
        yield mutant(DROPPED, statement, "pass")
        for other in outputs:
            is_alike = ast.unparse(other.value.func)[-4:] == ast.unparse(statement.value.func)[-4:]
            if other is not statement and is_alike:
                yield mutant("repeated output", statement, ast.unparse(other))
        changed = copy.deepcopy(statement)
        fields = [node for node in ast.walk(changed) if isinstance(node, ast.FormattedValue)]
        if len(fields) > 1:
            fields[-2].value, fields[-1].value = fields[-1].value, fields[-2].value
            yield mutant(SWAPPED, statement, ast.unparse(changed))


def list_mutants(port):
    text = port.read_text()
    lines, tree = text.split("\n"), ast.parse(text)
    subscripts = (node for node in ast.walk(tree) if isinstance(node, ast.Subscript))
    indices = {inner for node in subscripts for inner in ast.walk(node.slice)}
    statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
    owners = {inner: statement for statement in statements for inner in ast.walk(statement)}
    for node, owner in owners.items():
        if not isinstance(node, ast.expr) or node.lineno != node.end_lineno:
            continue
        for kind, changed in mutate(node, node in indices):
            line = lines[node.lineno - 1].encode()
            new = f"({ast.unparse(changed)})".encode()
            line = (line[: node.col_offset] + new + line[node.end_col_offset :]).decode()
            mutated = "\n".join([*lines[: node.lineno - 1], line, *lines[node.lineno :]])
            span = range(owner.lineno, node.lineno + 1)
            yield Mutant(port.stem, kind, span, mutated, line.strip())


def flatten(value):
    """Yield the arrays in a variable."""
    if isinstance(value, dict) or type(value).__name__ == "SimpleNamespace":
        value = list((value if isinstance(value, dict) else vars(value)).values())
    if isinstance(value, list | tuple):
        for item in value:
            yield from flatten(item)
    elif isinstance(value, int | float | np.number | np.ndarray):
        with contextlib.suppress(TypeError, ValueError):
            yield np.array(value, complex)


def observe(port):
    """Return the results of a port as a list of arrays, or None if it fails."""
    from matplotlib import pyplot

    os.chdir(port.parent)
    signal.alarm(SECONDS)
    np.random.seed(0)  # noqa: NPY002
    warnings.simplefilter("ignore")
    pyplot.savefig = pyplot.show = pyplot.Figure.savefig = lambda *_, **__: None
    try:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            variables = runpy.run_path(str(port), run_name="__main__")
    except Exception:
        return None
    names = [node for node in ast.walk(ast.parse(port.read_text())) if isinstance(node, ast.Name)]
    unread = {n.id for n in names} - {n.id for n in names if isinstance(n.ctx, ast.Load)} - {"_"}
    results = [a for name in sorted(unread) for a in flatten(variables.get(name))]
    numbers = re.findall(r"-?\b\d+\.?\d*(?:e[-+]?\d+)?", printed.getvalue())
    results += [np.array(float(number)) for number in numbers]
    for axes in (axes for k in pyplot.get_fignums() for axes in pyplot.figure(k).axes):
        results += [np.array(data, float) for line in axes.lines for data in line.get_data()]
        results += [
            np.array(patch.get_height())
            for bars in axes.containers
            for patch in bars
            if hasattr(patch, "get_height")
        ]
        results += [np.array(image.get_array()) for image in axes.images]
    return results


def observe_apart(name, text):
    """Run a port in a process of its own, in a copy of the scripts' folder."""
    with tempfile.TemporaryDirectory() as folder:
        port = shutil.copytree(SCRIPTS, Path(folder, "scripts")) / f"{name}.py"
        port.write_text(text)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                return pool.apply_async(observe, [port]).get(SECONDS)
            except multiprocessing.TimeoutError:
                return None


def is_among(array, others):
    peak = np.abs(array[np.isfinite(array)]).max(initial=0)
    alike = (other for other in others if other.shape == array.shape)
    return any(np.allclose(other, array, 0, CHANGED * peak, equal_nan=True) for other in alike)


def changes_a_result(mutant, right):
    """Return whether a mutant runs without an error, and loses one of the port's results."""
    results = observe_apart(mutant.name, mutant.text)
    if results is None:
        return False
    if mutant.kind == SWAPPED:
        return not all(is_among(old, [new]) for old, new in zip(right, results, strict=False))
    return not all(is_among(array, results) for array in right)


def choose_mutants(port, count, generator):
    """Return this many mutants of the computation, and a quarter as many of the outputs."""
    right, chosen = observe_apart(port.stem, port.read_text()), []
    for mutants, wanted in ((list_mutants(port), count), (list_output_mutants(port), count // 4)):
        shuffled = list(mutants)
        generator.shuffle(shuffled)
        chosen += itertools.islice((m for m in shuffled if changes_a_result(m, right)), wanted)
    return chosen


def check_mutants(mutants):
    """Return the kind of each mutant, whether it was caught, and whether its line was named."""
    outcomes = []
    with Session() as session, tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(SCRIPTS, Path(name, "scripts"))

        def check(name, text):
            (folder / f"{name}.py").write_text(text)
            try:
                return check_port(folder / f"{name}.m", folder / f"{name}.py", session=session)
            except PortError as error:
                return error.report

        @functools.cache
        def count_gaps(name):
            return len(check(name, (SCRIPTS / f"{name}.py").read_text()).not_compared)

        for mutant in mutants:
            report = check(mutant.name, mutant.text)
            is_caught = not report
            if mutant.kind in (DROPPED, SWAPPED):
                is_caught |= len(report.not_compared) > count_gaps(mutant.name)
            named = re.search(r"Look at \S+, line (\d+)", str(report))
            is_located = bool(named) and int(named[1]) in mutant.lines
            outcomes.append((mutant.kind, is_caught, is_located))
            if not is_caught or (named and not is_located):
                what = f"line {named[1]} was named" if is_caught else "MISSED"
                print(f"{mutant.name}.py, line {mutant.lines[-1]}: {mutant.change}  # {what}")
    return outcomes


def main(count=20, seed=2):
    os.environ["MPLBACKEND"] = "agg"
    import matplotlib.pyplot  # noqa: F401 - Each forked process then has these already.
    import scipy.signal  # noqa: F401

    generator = random.Random(seed)
    ports = sorted(SCRIPTS.glob("*.py"))
    mutants = [mutant for port in ports for mutant in choose_mutants(port, count, generator)]
    workers = os.cpu_count()
    _check.run_port = run_port_in_fork
    with multiprocessing.get_context("fork").Pool(workers) as pool:
        shares = pool.map(check_mutants, [mutants[k::workers] for k in range(workers)])
        outcomes = [outcome for share in shares for outcome in share]
    print(f"{len(mutants)} mutants of {len(ports)} ports change a result.")
    groups = collections.defaultdict(list)
    for kind, *outcome in outcomes:
        groups[kind if "output" in kind else "changed computation"].append(outcome)
    for kind, group in sorted(groups.items()):
        caught, located = np.sum(group, axis=0)
        lines = "" if kind in (DROPPED, SWAPPED) else f", and {located} at the right line"
        print(f"{kind}: {caught} of {len(group)} caught{lines}")
    print("The targets are 98% caught, and 88% at the right line.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
