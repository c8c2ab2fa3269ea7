"""Run a port in this process, unheard and unseen, and record its calls of iirxform's functions.

This alters modules and the current folder for good, so it is for the command alone.
"""

import ast
import functools
import importlib
import importlib.abc
import importlib.machinery
import inspect
import os
import sys
import traceback
import types
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .calls import Call, Log, exported
from .judging import Port
from .source import Place


def run_port(path: Path, ignored: frozenset[str]) -> tuple[Port, str]:
    """Run it as Python would, in its own folder. Give what it did, and why it stopped if it did."""
    module, recorder = types.ModuleType("__main__"), _Recorder(path)
    module.__file__ = os.fspath(path)
    recorder.install()
    sys.meta_path.insert(0, _Unseen())
    os.chdir(path.parent)
    os.environ["MPLBACKEND"] = "agg"
    sys.argv, sys.dont_write_bytecode = [module.__file__], True
    sys.path.insert(0, os.fspath(path.parent))
    sys.modules["__main__"] = module
    np.random.seed(0)  # noqa: NPY002 - The script's stream starts there too.
    error, tree = "", ast.Module([], [])
    try:
        tree = ast.parse(path.read_bytes(), module.__file__)
        exec(compile(tree, module.__file__, "exec", dont_inherit=True), vars(module))
    except SystemExit as stop:
        error = f"{path.name} exited with {stop.code!r}." if stop.code else ""
    except Exception as failure:
        error = _explained(path, tree, failure)
    variables = vars(module) | (dict(recorder.main.f_locals) if recorder.main else {})
    return Port(variables, recorder.log, functools.partial(_origin, path, tree), ignored), error


def _explained(path: Path, tree: ast.AST, failure: Exception) -> str:
    frames = [f for f in traceback.extract_tb(failure.__traceback__) if Path(f.filename) == path]
    if not frames:
        return "".join(traceback.format_exception_only(failure)).rstrip()
    place = Place(path, frames[-1].lineno or 0)
    hint = _nargout_hint(tree, place.line) if "values to unpack" in str(failure) else ""
    return f"{place}: {type(failure).__name__}: {failure}\n    {frames[-1].line}{hint}"


def _nargout_hint(tree: ast.AST, line: int) -> str:
    """Give the remedy, if this line unpacks the outputs of one of our functions."""
    for node in ast.walk(tree):
        match node:
            case ast.Assign([ast.Tuple(names) | ast.List(names)], ast.Call(called)) if names[1:]:
                name = ast.unparse(called).rpartition(".")[2]
                ours = exported().get(name) if node.lineno == line else None
                if ours and "nargout" in inspect.signature(ours).parameters:
                    return f"\nTo unpack iirxform's {name} like this, pass nargout={len(names)}."
    return ""


def _origin(path: Path, tree: ast.AST, name: str) -> Place:
    """Give the last line that assigns a variable, or a part of it."""
    lines = [
        node.lineno
        for node in ast.walk(tree)
        if isinstance(node, ast.Name | ast.Subscript | ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node).replace("[", ".").partition(".")[0] == name
    ]
    return Place(path, max(lines, default=0))


class _Recorder:
    """Wraps the numeric functions, wherever a port may import them from."""

    def __init__(self, path: Path) -> None:
        self.log, self._path = Log(), os.fspath(path)
        self.main: types.FrameType | None = None  #: A function main() holds a port's variables.

    def install(self) -> None:
        for name, function in exported().items():
            for home in {"iirxform", "iirxform.matlab", function.__module__}:
                module = importlib.import_module(home)
                if "._" not in home and name in vars(module):
                    setattr(module, name, self._wrapped(getattr(module, name)))

    def _wrapped(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def recorded(*args: Any, **options: Any) -> Any:
            result: Any = ()
            try:
                result = function(*args, **options)
            finally:
                if options.get("nargout") != 0:  # Then it only draws.
                    results = tuple(result) if isinstance(result, tuple) else (result,)
                    self._record(sys._getframe(1), function.__name__, args, options, results)
            return result

        return recorded

    def _record(self, caller: types.FrameType, name: str, *rest: Any) -> None:
        if caller.f_globals.get("__name__", "").startswith("iirxform."):
            return
        for frame, _ in traceback.walk_stack(caller):
            if (frame.f_code.co_name, frame.f_code.co_filename) == ("main", self._path):
                self.main = frame
        self.log.add(Call(name, Place(Path(caller.f_code.co_filename), caller.f_lineno), *rest))


class _Unseen(importlib.abc.MetaPathFinder):
    """Makes these functions do nothing as their modules load, as the script's do nothing."""

    _IDLE = types.MappingProxyType(
        {
            "matplotlib": ["use"],
            "matplotlib.figure": ["Figure.savefig", "Figure.show", "Figure.waitforbuttonpress"],
            "matplotlib.pyplot": ["show", "pause", "savefig"],
        }
    )

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> importlib.machinery.ModuleSpec | None:
        spec = importlib.machinery.PathFinder.find_spec(name, path) if name in self._IDLE else None
        if spec and spec.loader:
            load = spec.loader.exec_module

            def exec_module(module: types.ModuleType) -> None:
                load(module)
                for *owners, last in (dotted.split(".") for dotted in self._IDLE[name]):
                    owner = functools.reduce(getattr, owners, module)
                    setattr(
                        owner, last, functools.wraps(getattr(owner, last))(lambda *_, **__: None)
                    )

            spec.loader.exec_module = exec_module  # type: ignore[method-assign]
        return spec
