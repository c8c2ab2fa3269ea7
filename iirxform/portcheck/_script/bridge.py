"""Carry a running script's requests to Python, and the replies back, as MAT-files.

Files are the one channel that every Octave has, also on Windows and in a sandbox.
`iirxform_ask.m` is the other end, and `iirxform_packed.m` describes the values.
"""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from scipy.io import loadmat, savemat

from ..._filters.dfilt import STRUCTURES, dfilt, list_properties
from ..._interface.types import Array
from .._trace.systems import DFILT_FIELD, read_struct
from .._trace.values import DTYPES, SPARSE, Container, DataFile, Numbers, Opaque, Stored, Value

# Seconds between looks for a request: few while requests keep coming, and more as time passes.
_FIRST_WAIT, _LONGEST_WAIT, _BACKOFF = 5e-5, 0.005, 1.1
_LOCK_SECONDS = 5.0  # On Windows, a virus scanner can keep a new file locked for a moment.

T = TypeVar("T")
#: For each frame of the script's stack, from the innermost outward, its file and its line.
Stack = list[tuple[str, int]]
#: Takes a request's kind, the script's stack and the arguments, and returns the reply.
Handler = Callable[[str, Stack, list[Value]], Sequence[Any]]


class ScriptError(Exception):
    """An error for the script to raise. Its arguments are MATLAB's identifier and the message."""


def encode(text: str) -> bytes:
    """Return text as Octave stores it on every system."""
    return text.encode("utf-8", "surrogateescape")


def load(file: Path, arrays: DataFile | None = None) -> list[Any]:
    """Return the items of a packed cell array. `arrays` is where its large arrays are."""
    with file.open("rb") as stream:
        value = _unpack(loadmat(stream)["value"], arrays)
    assert isinstance(value, Container)
    return value.items


def read_stack(files: str, lines: Numbers) -> Stack:
    """Return a stack that Octave sent as a text and an array."""
    return list(zip(files.split("\n"), map(int, lines.read()), strict=False))


def _unpack(value: Array, arrays: DataFile | None) -> Value:
    if value.dtype.kind in "biufc":
        return Numbers(value if value.dtype.kind == "c" else value.astype(float, copy=False))
    if not value.dtype.names:
        return Container([_unpack(item, arrays) for item in value.flat], value.shape, "cell")
    fields = value[0, 0]
    if "text" in value.dtype.names:  # Octave's text is bytes, and char(176) is not valid UTF-8.
        return bytes(fields["text"].astype(np.uint8).tobytes()).decode("utf-8", "surrogateescape")
    if "class" in value.dtype.names:
        return _unpack_numbers(fields, arrays)
    if "is_sparse" in value.dtype.names:
        return SPARSE
    if "names" not in value.dtype.names:
        return Opaque("an object", bool(fields["is_object"].item()))
    names = [str(_unpack(name, arrays)) for name in fields["names"].flat]
    structs: list[Value] = [
        read_struct({name: _unpack(item, arrays) for name, item in zip(names, column, strict=True)})
        for column in fields["values"].T
    ]
    if names == ["iirxform_text"]:  # This is an array of strings.
        structs = [_unpack(item, arrays) for item in fields["values"].flat]
    if len(structs) == 1:
        return structs[0]
    shape = tuple(fields["shape"].astype(int).ravel().tolist())
    by_rows = np.arange(len(structs)).reshape(shape, order="F").ravel()
    return Container([structs[k] for k in by_rows], shape, "struct array")


def _unpack_numbers(fields: Any, arrays: DataFile | None) -> Numbers:
    name = fields["class"].item()
    dtype = np.dtype(DTYPES[name])
    if fields["complex"].item():
        dtype = np.result_type(dtype, np.complex64)
    if "numbers" in fields.dtype.names:
        return Numbers(fields["numbers"].astype(dtype))
    assert arrays is not None
    shape = tuple(fields["shape"].astype(int).ravel().tolist())
    return Numbers(Stored(arrays, int(fields["offset"].item()), dtype.str, shape, "F"))


def save(file: Path, value: Sequence[Any]) -> None:
    """Write values for `iirxform_unpacked.m`. A list, a tuple or a set becomes a cell array."""
    part = file.with_suffix(".part")
    with _retry(lambda: part.open("wb")) as stream:
        savemat(stream, {"value": _pack(value)})
    _retry(lambda: part.replace(file))


def _pack(value: Any) -> Any:
    if isinstance(value, str):
        return np.frombuffer(encode(value), np.uint8).reshape(1, -1)
    if isinstance(value, list | tuple | set):
        return np.fromiter(map(_pack, value), object, len(value)).reshape(1, len(value))
    if isinstance(value, dfilt):
        structure, fields = list_properties(value)
        fields[DFILT_FIELD] = STRUCTURES.index(structure)
        return {name: _pack(item) for name, item in fields.items()}
    array: Array = np.atleast_2d(value)
    return array if array.dtype.kind in "bc" else array.astype(float, copy=False)


def _retry(action: Callable[[], T]) -> T:
    """Return the result of an action on a file, waiting while another program has it locked."""
    deadline = time.monotonic() + _LOCK_SECONDS
    while True:
        try:
            return action()
        except PermissionError:
            if time.monotonic() > deadline:
                raise
            time.sleep(_LONGEST_WAIT)


@contextmanager
def serving(stage: Path, arrays: DataFile, handler: Handler) -> Iterator[None]:
    """Answer requests meanwhile. A thread does it, so that a long answer delays no time limit."""
    done = threading.Event()
    failures: list[OSError] = []

    def serve() -> None:
        try:
            _serve(stage, arrays, handler, done)
        except OSError as error:
            failures.append(error)
            with suppress(OSError):  # If the run was cut short, its folder is gone.
                (stage / "abandoned").mkdir()

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join(10 * _LONGEST_WAIT)
        if failures and (stage / "abandoned").exists():
            raise OSError(f"The check could not exchange a file with Octave: {failures[0]}")


def _serve(stage: Path, arrays: DataFile, handler: Handler, done: threading.Event) -> None:
    request, wait = stage / "request", _FIRST_WAIT
    while not done.is_set():
        if not request.exists():
            time.sleep(wait)
            wait = min(wait * _BACKOFF, _LONGEST_WAIT)
            continue
        kind, files, lines, *args = _retry(lambda: load(request, arrays))
        _retry(request.unlink)
        reply = _reply(handler, kind, read_stack(files, lines), args)
        if not done.is_set():
            save(stage / "reply", reply)
        wait = _FIRST_WAIT


def _reply(handler: Handler, kind: str, stack: Stack, args: list[Value]) -> list[Any]:
    """Return an error's identifier and message, which are empty if all is well, and the values."""
    try:
        return ["", "", *handler(kind, stack, args)]
    except ScriptError as error:
        return list(error.args)
    except Exception as error:
        return ["iirxform:error", str(error) or repr(error)]
