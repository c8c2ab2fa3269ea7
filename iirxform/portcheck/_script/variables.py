"""Pair a script's variables with a port's, down into structs and cells, and compare them."""

import os
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._interface.arguments import format_value
from ..._interface.types import Array
from . import values
from .bridge import Container

#: Stands for what the port does not have.
ABSENT = object()
_ERROR = {"identifier", "message", "stack"}  # What catch gives is a struct in some Octaves.


class Pair(NamedTuple):
    """An array of the script's, under a name such as f.num or B{2}, and the port's value."""

    name: str
    theirs: Array
    ported: Any
    fault: str = ""  #: Why they cannot agree, if the containers round them differ.


def paired(name: str, theirs: Any, ported: Any, fault: str = "") -> Iterator[Pair]:
    """Give every array in one of the script's variables."""
    if isinstance(ported, type(os) | type) or (callable(ported) and hasattr(ported, "__name__")):
        ported = ABSENT  # A star import brings functions under any name.
    if isinstance(theirs, np.ndarray):
        yield Pair(name, theirs, ported, fault)
    elif isinstance(theirs, dict) and theirs.keys() != _ERROR:
        for field, value in theirs.items():
            yield from paired(f"{name}.{field}", value, _field(ported, field), fault)
    elif isinstance(theirs, Container):
        shape = values.shape(theirs.items)
        entries = _entries(ported, shape)
        if entries is None and ported is not ABSENT:
            fault = (
                fault
                or f"is one of {values.size(theirs.items)}, but the port has {format_value(ported)}"
            )
        for k, index in enumerate(np.ndindex(shape)):
            place = ",".join(str(i + 1) for i in index).join(theirs.brackets)
            item, entry = theirs.items.flat[k], entries[k] if entries else ABSENT
            yield from paired(name + place, item, [] if entry is None else entry, fault)


def _field(struct: Any, name: str) -> Any:
    if isinstance(struct, Mapping):
        return struct.get(name, ABSENT)
    if isinstance(struct, np.ndarray | np.void):
        return struct[name] if name in (struct.dtype.names or ()) else ABSENT
    if isinstance(struct, list | tuple) and len(struct) == 1 and not hasattr(struct, name):
        return _field(struct[0], name)  # MATLAB has no array of one struct.
    return getattr(struct, name, ABSENT)


def _entries(value: Any, shape: tuple[int, ...]) -> list[Any] | None:
    """Give the entries of nested lists, row by row, if they have this shape."""
    if not shape:
        return [value]
    if isinstance(value, Mapping):  # Keys that count, from 0 or from 1, give the order.
        counts = set(value) in (set(range(len(value))), set(range(1, len(value) + 1)))
        value = [value[key] for key in (sorted(value) if counts else value)]
    if isinstance(value, np.ndarray) and value.dtype.hasobject and values.shape(value) == shape:
        return list(value.flat)
    if not (isinstance(value, list | tuple | np.ndarray) and np.iterable(value)):
        return None
    parts = [_entries(item, shape[1:]) for item in value] if len(value) == shape[0] else [None]
    return None if any(part is None for part in parts) else [e for p in parts for e in p or ()]


def compared(pair: Pair, tolerance: float, designed: set[float]) -> tuple[float, str]:
    """Give the difference, and what else a reader needs to know of it."""
    expected, found = pair.theirs, values.numbers(pair.ported)
    hint = ". If that is all the outputs of a call, pass nargout=1" * isinstance(pair.ported, tuple)
    if pair.fault:
        return np.inf, pair.fault
    if found is None:
        return np.inf, f"is not numeric in the port, but {format_value(pair.ported)}{hint}"
    if values.shape(found) != values.shape(expected):
        sizes = values.size(expected), values.size(found)
        return np.inf, "has size {} in the script, but {} in the port".format(*sizes) + hint
    if (np.isnan(found).ravel() != np.isnan(expected).ravel()).any():
        return np.inf, "has a NaN on one side only"
    gap = values.gap_by_vectors(expected, found, designed)
    if gap > tolerance and values.is_reordered(expected, found, tolerance):
        return gap, "has the same values on both sides, in another order"
    return gap, ""
