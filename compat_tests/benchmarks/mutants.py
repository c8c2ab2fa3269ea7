"""Plant mistakes in the right ports, and count how many the port check catches and locates.

Whether a mutant changes a result is decided without the check. The mutant is run, and what it
prints and plots, and the variables that it never reads, are compared with those of the right port.

    python -m compat_tests.benchmarks.mutants [MUTANTS_PER_PORT [SEED]]
"""

import ast
import contextlib
import copy
import io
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
    numbers = re.findall(r"-?\d+\.?\d*(?:e[-+]?\d+)?", printed.getvalue())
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


def choose_mutants(port, count, generator):
    """Return mutants that run without an error, and that lose one of the port's results."""
    right, chosen = observe_apart(port.stem, port.read_text()), []
    mutants = list(list_mutants(port))
    generator.shuffle(mutants)
    for mutant in mutants:
        results = observe_apart(mutant.name, mutant.text)
        if results is not None and not all(is_among(array, results) for array in right):
            chosen.append(mutant)
        if len(chosen) == count:
            break
    return chosen


def check_mutants(mutants):
    """Return, for each mutant, whether it was caught, and whether its line was named."""
    outcomes = []
    with Session() as session, tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(SCRIPTS, Path(name, "scripts"))
        for mutant in mutants:
            script, port = (folder / f"{mutant.name}{suffix}" for suffix in (".m", ".py"))
            port.write_text(mutant.text)
            try:
                report = check_port(script, port, session=session)
            except PortError as error:
                report = error.report
            named = re.search(r"Look at \S+, line (\d+)", str(report))
            outcomes.append((not report, bool(named) and int(named[1]) in mutant.lines))
            if not all(outcomes[-1]):
                what = "MISSED" if report else f"line {named and named[1]} was named"
                print(
                    f"{port.name}, line {mutant.lines[-1]}: {mutant.change}  # {what}", flush=True
                )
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
    caught, located = np.sum(outcomes, axis=0)
    print(f"{len(mutants)} mutants of {len(ports)} ports change a result.")
    print(f"Caught: {caught}, or {caught / len(mutants):.1%} (target 98%)")
    print(f"At the right line: {located}, or {located / len(mutants):.1%} (target 85%)")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
