"""Carry a running script's requests to Python, and the replies back, as MAT-files.

Files are the one channel that every Octave has, on Windows and in a sandbox too.
`iirxform_ask.m` is the other end, and `iirxform_packed.m` describes the values.
"""

import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.io import loadmat, savemat

from ..._interface.types import Array

# Seconds between looks for a request: few while they keep coming, and more as the script runs on.
_FIRST_WAIT, _LONGEST_WAIT, _BACKOFF = 5e-5, 0.005, 1.1


class Container(NamedTuple):
    """A cell array, or an array of structs."""

    items: Array
    brackets: str  #: Those that index it.


class Failure(Exception):
    """An error for the script to raise: MATLAB's identifier, and the message."""


#: Takes a request's kind, the script's stack as (file, line), and the arguments; gives the reply.
Handler = Callable[[str, list[tuple[str, int]], list[Any]], Sequence[Any]]


def load(file: Path) -> Any:
    """Read a packed value: an array, text, a dict, a Container, or None for anything else."""
    with file.open("rb") as stream:
        return _unpacked(loadmat(stream)["value"])


def _unpacked(value: Array) -> Any:
    if value.dtype.kind in "biufc":
        return value if value.dtype.kind == "c" else value.astype(float)
    if not value.dtype.names:
        return Container(_objects([_unpacked(item) for item in value.flat], value.shape), "{}")
    fields = value[0, 0]
    if "text" in value.dtype.names:
        return os.fsdecode(fields["text"].astype(np.uint8).tobytes())
    if "names" not in value.dtype.names:
        return None
    names, shape = _unpacked(fields["names"]).items.ravel(), fields["shape"].astype(int).ravel()
    structs = [dict(zip(names, row, strict=True)) for row in _unpacked(fields["values"]).items.T]
    if len(structs) == 1:
        return structs[0]
    return Container(_objects(structs, tuple(shape[::-1])).T, "()")


def _objects(items: list[Any], shape: tuple[int, ...]) -> Array:
    return np.fromiter(items, object, len(items)).reshape(shape)


def save(file: Path, value: Sequence[Any]) -> None:
    """Write values for `iirxform_unpacked.m`. A list, a tuple or a set is a cell array."""
    part = file.with_suffix(".part")
    with part.open("wb") as stream:
        savemat(stream, {"value": _packed(value)})
    part.replace(file)


def _packed(value: Any) -> Array:
    if isinstance(value, str):
        return np.frombuffer(os.fsencode(value), np.uint8).reshape(1, -1)
    if isinstance(value, list | tuple | set):
        return _objects([_packed(item) for item in value], (1, len(value)))
    array: Array = np.atleast_2d(value)
    return array if array.dtype.kind == "c" else array.astype(float)


@contextmanager
def serving(stage: Path, handler: Handler) -> Iterator[None]:
    """Answer requests meanwhile. A thread does it, so a long answer delays no time limit."""
    done = threading.Event()
    thread = threading.Thread(target=_serve, args=(stage, handler, done), daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join(10 * _LONGEST_WAIT)


def _serve(stage: Path, handler: Handler, done: threading.Event) -> None:
    request, wait = stage / "request", _FIRST_WAIT
    while not done.is_set():
        if not request.exists():
            time.sleep(wait)
            wait = min(wait * _BACKOFF, _LONGEST_WAIT)
            continue
        with suppress(OSError):  # The run was cut short, and its folder is gone.
            reply = _reply(request, handler)
            if not done.is_set():
                save(stage / "reply", reply)
        wait = _FIRST_WAIT


def _reply(request: Path, handler: Handler) -> list[Any]:
    """Give an error's identifier and message, which are empty if there is none, and the values."""
    try:
        try:
            kind, files, lines, *args = load(request).items.flat
        finally:
            request.unlink()
        stack = list(zip(files.split("\n"), map(int, lines.flat), strict=False))
        return ["", "", *handler(kind, stack, args)]
    except Failure as failure:
        return list(failure.args)
    except Exception as error:
        return ["iirxform:error", str(error) or repr(error)]
