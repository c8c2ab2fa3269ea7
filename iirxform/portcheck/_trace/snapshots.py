"""Copy a Python value into a trace, where the port can no longer change it."""

import dataclasses
import numbers
import os
import site
import sys
import sysconfig
import types
from collections import ChainMap, UserDict
from collections.abc import Hashable, Mapping
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ..._filters.transfer import read_object
from ..._interface.arguments import is_system
from ..._interface.types import Array, FilterObject
from . import values
from .systems import System
from .values import Container, DataFile, Numbers, Opaque, Stored, Value, from_sparse, leaves

_DEEPEST = 6  # Levels of containers. An object may contain itself.
_MOST_ITEMS = 20_000  # Items of all the containers in one value.
_LONGEST_RANGE = 10**7  # A longer range takes no memory in the port, and must not take any here.
_LONGEST_TEXT = 10**5  # A loop that builds a long text would otherwise take quadratic memory.
_SAMPLES = 64  # Elements of a large array by which an earlier copy of it is looked up.
_SCALARS = (numbers.Number, np.bool_)
# Other mappings, such as an open HDF5 file, may be far too large to read.
_MAPPINGS = (dict, types.MappingProxyType, ChainMap, UserDict, np.lib.npyio.NpzFile)


@cache
def is_users_file(filename: str) -> bool:
    """Return whether a Python file is the user's own, and not part of Python or of a library."""
    libraries = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
    libraries += [site.getusersitepackages(), os.fspath(Path(__file__).parents[2])]
    path = Path(os.path.realpath(filename))
    if filename.startswith("<") or {"site-packages", "dist-packages"} & set(path.parts):
        return False
    if any(path.is_relative_to(os.path.realpath(folder)) for folder in libraries):
        return False
    return not any(path.relative_to(top).as_posix() in _list_installed(top) for top in path.parents)


@cache
def _list_installed(folder: Path) -> set[str]:
    """Return the files that an installer has put in a folder, as ``pip install --target`` does."""
    with suppress(OSError):
        records = (file.read_text("utf-8", "replace") for file in folder.glob("*.dist-info/RECORD"))
        return {line.partition(",")[0] for record in records for line in record.splitlines()}
    return set()


class Snapshots:
    """Copies values. Large arrays go to a file, or are used in place if there is no file."""

    def __init__(self, file: Path | None) -> None:
        self._file = None if file is None else DataFile(file)
        self._stored: dict[Hashable, list[Stored]] = {}
        self._items_left = 0

    def take(self, value: object) -> Value:
        """Return a copy of a value. Whatever cannot be read as data becomes `Opaque`."""
        self._items_left = _MOST_ITEMS
        return self._copy(value, _DEEPEST)

    def _copy(self, value: object, depth: int) -> Value:
        self._items_left -= 1
        if value is None or isinstance(value, str):
            return None if value is None else str.__str__(value)[:_LONGEST_TEXT]
        try:
            copy = self._copy_data(value, depth - 1) if depth and self._items_left > 0 else None
        except Exception:  # Reading an object runs the user's code, which may raise anything.
            copy = None
        return Opaque(type(value).__name__) if copy is None else copy

    def _copy_data(self, value: Any, depth: int) -> Value:
        if isinstance(value, _SCALARS):
            return self._keep(_as_array(value))
        if isinstance(value, type):  # A class can serve as a struct of settings.
            settings = self._copy_attributes(value, value, depth)
            return settings if any(leaves(settings, "", ())) else None
        if is_system(value) or isinstance(value, FilterObject):
            return System(read_object(value))
        if isinstance(value, np.ndarray | np.void):
            return self._copy_array(value, depth)
        if isinstance(value, tuple) and hasattr(value, "_asdict"):
            return self._copy_data(value._asdict(), depth)
        if isinstance(value, range):
            is_long = value[_LONGEST_RANGE:]
            return None if is_long else self._keep(np.arange(value.start, value.stop, value.step))
        if isinstance(value, list | tuple):
            if all(isinstance(item, _SCALARS) for item in value):
                return self._keep(_as_array(value))
            items = [self._copy(item, depth) for item in value[:_MOST_ITEMS]]
            return Container(items, (len(items),), "tuple" if isinstance(value, tuple) else "list")
        if isinstance(value, _MAPPINGS):
            return self._copy_mapping(value, depth)
        if type(value).__module__.startswith("scipy.sparse"):
            dense = from_sparse(value)
            return dense if isinstance(dense, Opaque) else self._keep(dense)
        if hasattr(type(value), "__array__") and not isinstance(value, Mapping):
            return self._copy_array(np.asarray(value), depth)
        return self._copy_attributes(value, type(value), depth)

    def _copy_array(self, value: Any, depth: int) -> Value:
        if value.dtype.names:
            rows = [
                {name: self._copy(row[name], depth) for name in value.dtype.names}
                for row in np.ravel(value)[:_MOST_ITEMS]
            ]
            return rows[0] if len(rows) == 1 else Container(list(rows), (len(rows),), "list")
        if isinstance(value, np.ma.MaskedArray) and value.dtype.kind in "biufc":
            return self._keep(np.ma.filled(value * 1.0, np.nan))
        if value.dtype.kind in "biufc":
            return self._keep(np.asarray(value))
        if value.dtype.kind != "O" or value.size > _MOST_ITEMS:
            return None
        if all(isinstance(item, _SCALARS) for item in value.flat):
            return self._keep(_as_array(value.tolist()))
        return Container([self._copy(item, depth) for item in value.flat], value.shape, "cell")

    def _copy_mapping(self, value: Mapping[Any, Any], depth: int) -> Value:
        if all(isinstance(key, str) for key in value):
            return {str(key): self._copy(item, depth) for key, item in value.items()}
        # Keys that count, from 0 or from 1, give the order.
        counts = set(value) in (set(range(len(value))), set(range(1, len(value) + 1)))
        items = [self._copy(value[key], depth) for key in (sorted(value) if counts else value)]
        return Container(items, (len(items),), "list")

    def _copy_attributes(self, value: object, owner: type, depth: int) -> Value:
        """Return the data attributes of one of the user's objects. Properties are not called."""
        filename = getattr(sys.modules.get(owner.__module__), "__file__", None)
        is_users = is_users_file(filename) if filename else owner.__module__ == "__main__"
        is_record = dataclasses.is_dataclass(value) and not isinstance(value, type)
        if not (is_users or is_record or isinstance(value, types.SimpleNamespace)):
            return None
        fields = {}
        for name in dir(value):
            is_property = isinstance(getattr(owner, name, None), property | cached_property)
            if not name.startswith("_") and not is_property:
                item = getattr(value, name, None)
                if not callable(item):
                    fields[name] = self._copy(item, depth)
        return fields

    def _keep(self, array: Array) -> Numbers:
        if array.size <= values.MOST_IN_MEMORY:
            return Numbers(array.copy())
        if self._file is None:
            return Numbers(array)
        # A signal is usually assigned, passed and plotted. One copy serves for all three.
        samples = array.flat[:: array.size // _SAMPLES].tobytes()
        copies = self._stored.setdefault((array.shape, array.dtype.str, samples), [])
        for stored in copies[-2:]:
            if np.array_equal(Numbers(stored).original(), array):
                return Numbers(stored)
        with self._file.path.open("ab") as stream:
            copies.append(Stored(self._file, stream.tell(), array.dtype.str, array.shape, "C"))
            stream.write(np.ascontiguousarray(array).data)
        return Numbers(copies[-1])


def _as_array(value: Any) -> Array:
    array = np.array(value)
    if array.dtype.kind != "O":
        return array
    array = array.astype(complex)  # These are fractions, decimals or very large integers.
    return array if array.imag.any() else array.real
