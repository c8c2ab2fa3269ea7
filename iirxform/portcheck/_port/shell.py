"""Run the port's files, and stand in for IPython's shell in a notebook."""

import importlib
import inspect
import os
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .notebooks import is_notebook
from .recorder import Recorder
from .source import Source, read_source

_PYLAB = "from pylab import *; import matplotlib, numpy, numpy as np, matplotlib.pyplot as plt"


def run_source(source: Source, namespace: dict[str, Any], recorder: Recorder) -> None:
    """Run a file with probes, as part of the main program."""
    result = eval(recorder.compile(source, ""), namespace)
    if inspect.iscoroutine(result):  # A notebook has await outside a function.
        import asyncio

        asyncio.run(result)


class Shell:
    """Runs the magics that later code may depend on. All others, and shell commands, do nothing."""

    def __init__(self, namespace: dict[str, Any], recorder: Recorder) -> None:
        self.user_ns, self._recorder = namespace, recorder

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *_, **__: None

    def run_line_magic(self, name: str, line: str) -> None:
        """Do what ``%name line`` does."""
        if name == "run":
            self._run(_split_words(line))
        elif name == "cd":
            folder = " ".join(word for word in _split_words(line) if word != "-q")
            os.chdir(os.path.expanduser(folder or "~"))
        elif name == "pylab":
            exec(_PYLAB, self.user_ns)

    def run_cell_magic(self, name: str, line: str, cell: str) -> None:
        """Do what a cell that starts with ``%%name line`` does."""
        if name in ("time", "capture"):  # The notebook called this method, so the code is untraced.
            exec(cell, self.user_ns)
        elif name in ("writefile", "file"):
            *flags, path = _split_words(line)
            mode = "a" if {"-a", "--append"} & set(flags) else "w"
            with open(path, mode, encoding="utf-8") as file:
                file.write(cell)
            importlib.invalidate_caches()

    def _run(self, words: list[str]) -> None:
        """Run a file, and give its variables to the notebook. With -i, it sees the notebook's."""
        shares_variables = words[:1] == ["-i"]
        words = words[1:] if shares_variables else words
        if not words or words[0].startswith("-"):
            raise ValueError(f"the check supports only %run FILE and %run -i FILE; got {words}.")
        path = Path(words[0])
        if not (path.suffix or os.path.isfile(path)):
            path = Path(f"{path}.py")
        namespace = {"__name__": "__main__", "__file__": os.path.abspath(path)}
        if shares_variables or is_notebook(path):
            namespace = self.user_ns
        arguments, sys.argv = sys.argv, words
        sys.path.insert(0, os.path.abspath(path.parent))
        try:
            run_source(read_source(path.absolute()), namespace, self._recorder)
        except SystemExit as stop:
            if stop.code:
                raise
        finally:
            sys.argv = arguments
        self.user_ns |= {name: v for name, v in namespace.items() if not name.startswith("__")}


def _split_words(line: str) -> list[str]:
    return [word.strip("\"'") for word in shlex.split(line, posix=False)]
