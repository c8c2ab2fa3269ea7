"""Run the port in this process, which is the check's child, and send back its events."""

import builtins
import functools
import os
import pickle
import random
import sys
import threading
import time
import traceback
import types
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from ...octave._worker import end_descendants
from .._files.guard import FileGuard
from .._trace.events import Executed, Finished, unfinished_variables
from .._trace.functions import exported, signature
from .._trace.records import Place, Statement
from .._trace.snapshots import Snapshots
from .._trace.values import Value
from .function_calls import PORT_CALL, CallError, call_function, find_function
from .hooks import Hooks
from .importing import Finder, enter_package
from .job import REPLY_FILE, STARTED_FILE, Job, Reply
from .noise import Disturbance
from .notebooks import SHELL, is_notebook
from .recorder import Recorder
from .redirecting import Redirection, make_exemption
from .shell import Shell, run_source
from .source import read_source
from .syntax import RECORDER

#: These libraries open files in compiled code, which the file guard cannot redirect.
_COMPILED_READERS = ("cv2", "h5py", "netCDF4", "soundfile", "tables")
_POLL = 0.2  # Seconds between looks at whether the parent is still alive.


def run(job: Job, opener: Any) -> None:
    """Run the job, and write the reply to its folder."""
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    disturbance = None if job.rerun is None else Disturbance(job.rerun)
    recorder = Recorder(Snapshots(job.folder / "arrays"), disturbance)
    guard = FileGuard(job.folder, make_exemption(job.folder, job.port))
    _prepare(job, recorder)
    if disturbance:
        disturbance.install()
    Redirection(guard, recorder).install(opener)

    name = job.port.stem if job.calls else "__main__"
    is_like_package = name in job.port.parent.parts  # The module must not hide its package.
    module = types.ModuleType(f"{name}_port" if is_like_package else name)
    module.__file__ = os.fspath(job.port)
    sys.modules[module.__name__] = module
    (job.folder / STARTED_FILE).touch()
    outputs: dict[str, Value] = {}
    error, stop = "", None
    try:
        _execute(job, vars(module), recorder, outputs)
    except SystemExit as exit_:
        error = f"{job.port.name} exited with {exit_.code!r}." if exit_.code else ""
    except CallError as failure:
        error = str(failure)
    except Exception as failure:
        error, stop = _explain(failure, job.port, recorder)

    values = {name: recorder.take(value) for name, value in _variables(vars(module)).items()}
    unfinished = None if stop is None else unfinished_variables(recorder.probes, stop)
    recorder.events.append(Finished(Statement(Place(job.port)), values | outputs, unfinished))
    withheld = list(dict.fromkeys(guard.withheld))
    readers = [name for name in _COMPILED_READERS if name in sys.modules]
    reply = Reply(recorder.events, error, withheld, list(guard.created), readers)
    (job.folder / REPLY_FILE).write_bytes(pickle.dumps(reply))


def _prepare(job: Job, recorder: Recorder) -> None:
    """Make this process look as it does under ``python port.py``, with nobody at the keyboard."""
    hooks = Hooks(recorder, job.workspace)
    hooks.install()
    position = next(
        k for k, f in enumerate(sys.meta_path) if getattr(f, "__name__", "") == "PathFinder"
    )
    sys.meta_path.insert(position, Finder(recorder, hooks))
    setattr(builtins, RECORDER, recorder)
    builtins.input = lambda prompt="": ""  # A port has input() where the script has pause.
    os.chdir(job.port.parent)
    sys.argv, sys.dont_write_bytecode = [os.fspath(job.port), *job.arguments], True

    # The script's random numbers start from seed 0 too. Every rerun must draw the same numbers.
    np.random.seed(0)  # noqa: NPY002
    random.seed(0)
    default_rng = np.random.default_rng

    @functools.wraps(default_rng)
    def seeded_rng(seed: Any = None) -> Any:
        return default_rng(random.getrandbits(32) if seed is None else seed)

    np.random.default_rng = seeded_rng


def _execute(
    job: Job, namespace: dict[str, Any], recorder: Recorder, outputs: dict[str, Value]
) -> None:
    source = recorder.sources[os.fspath(job.port)] = read_source(job.port)
    namespace["__package__"] = enter_package(source) or None
    if is_notebook(job.port):
        vars(builtins).update({SHELL: Shell(namespace, recorder), "display": lambda *_, **__: None})
    run_source(source, namespace, recorder)
    for call in job.calls:
        outputs |= call_function(call, job.port, namespace, recorder)
    function = find_function(namespace, (job.function,)) if job.function else None
    if function is not None and getattr(function, "__module__", "") == namespace["__name__"]:
        entered = {e.statement.function for e in recorder.events if isinstance(e, Executed)}
        if function.__name__ not in entered:
            function()


def _variables(namespace: dict[str, Any]) -> dict[str, Any]:
    """Return the port's variables, without constants such as e that a star import brings."""
    libraries = [vars(sys.modules[name]) for name in ("numpy", "math")]
    return {
        name: value
        for name, value in list(namespace.items())
        if not name.startswith("__")
        and not any(name in library and library[name] is value for library in libraries)
    }


def _explain(failure: Exception, port: Path, recorder: Recorder) -> tuple[str, Place | None]:
    """Return the message for an error, and the place in the port's own file that led to it."""
    frames = traceback.extract_tb(failure.__traceback__)
    lines = [(frame.filename, frame.lineno or 0) for frame in frames]
    text = str(failure)
    if isinstance(failure, SyntaxError):
        lines, text = [*lines, (failure.filename or "", failure.lineno or 0)], failure.msg
    lines = [(filename, line) for filename, line in lines if filename in recorder.sources]
    message = f"{type(failure).__name__}: {text}"
    if not lines:
        is_in_call = any(frame.filename == PORT_CALL for frame in frames)
        return f"{PORT_CALL if is_in_call else port.name}: {message}", None
    source, line = recorder.sources[lines[-1][0]], lines[-1][1]
    message = f"{source.place(line)}: {message}\n    {source.code(line)}"
    if isinstance(failure, ModuleNotFoundError):
        message += "\nIf it is your own module, add its folder to PYTHONPATH. Otherwise install it."
    if "values to unpack" in text:
        message += _nargout_hint(source.place(line), recorder)
    return message, recorder.sources[lines[0][0]].place(lines[0][1])


def _nargout_hint(place: Place, recorder: Recorder) -> str:
    """Return the remedy, if a line unpacks the outputs of one of iirxform's functions."""
    for statement, _ in recorder.probes:
        if statement.place == place and len(statement.targets) > 1:
            for name in sorted(call.rpartition(".")[2] for call in statement.calls):
                if name in exported() and "nargout" in signature(name).parameters:
                    count = len(statement.targets)
                    return f"\nTo unpack iirxform's {name} like this, pass nargout={count}."
    return ""


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent and psutil.pid_exists(parent):
        time.sleep(_POLL)
    end_descendants()
    os._exit(1)
