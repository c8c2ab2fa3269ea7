"""Find the parts of a port's lists, dicts and arrays that stand for those of a struct or a cell."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from . import values
from .values import NO_NUMBERS, Container, Key, Numbers, Opaque, Value, plain_name

_ABSENT = Opaque("nothing")
_ERROR_FIELDS = {"identifier", "message", "stack"}  # In some Octaves, catch gives such a struct.


class _Counterpart(NamedTuple):
    """What the port has in the place of one of the original's arrays."""

    key: Key
    value: Value
    fault: str = ""  #: Why they cannot agree, if the containers around them differ.


def pair_parts(value: Value, ported: Value, key: Key, fault: str = "") -> Iterator[_Counterpart]:
    """Yield the port's counterpart of each array in one of the original's variables."""
    is_other_kind = getattr(value, "is_filter", False) != getattr(ported, "is_filter", False)
    if (isinstance(ported, Opaque) or is_other_kind) and not fault:
        return
    if isinstance(value, Numbers):
        yield _Counterpart(key, ported, fault)
    elif isinstance(value, dict) and value.keys() != _ERROR_FIELDS:
        for field, item in value.items():
            yield from pair_parts(item, _field(ported, field), (*key, field), fault)
    elif isinstance(value, Container):
        shape = values.comparable_shape(value.shape)
        entries = _entries(ported, shape)
        if entries is None:
            size = " by ".join(map(str, shape))
            fault = fault or f"is one of {size} items, but the port has {describe_form(ported)}"
            entries = [_ABSENT] * len(value.items)
        for (_, index, item), entry in zip(values.indexed_items("", value), entries, strict=True):
            # MATLAB's cell(1, n) is filled with empty arrays, where a port has None.
            entry = NO_NUMBERS if entry is None else entry
            yield from pair_parts(item, entry, (*key, *index), fault)


def _field(struct: Value, name: str) -> Value:
    if isinstance(struct, Container) and len(struct.items) == 1:
        return _field(struct.items[0], name)  # MATLAB has no array of just one struct.
    if isinstance(struct, dict):
        similar = (item for field, item in struct.items() if plain_name(field) == plain_name(name))
        return struct.get(name, next(similar, _ABSENT))
    return _ABSENT


def _entries(value: Value, shape: tuple[int, ...]) -> list[Value] | None:
    """Return the items of nested lists, row by row, if they have this shape."""
    if not shape:
        return [value]
    rows: list[Value]
    if isinstance(value, Container):
        if values.comparable_shape(value.shape) == shape:
            return value.items
        rows = value.items
    elif isinstance(value, dict):
        rows = list(value.values())
    elif isinstance(value, Numbers) and value.original_shape[:1] == shape[:1]:
        rows = [Numbers(np.array(row)) for row in value.original()]
    else:
        return None
    parts = [part for row in rows if (part := _entries(row, shape[1:])) is not None]
    if len(parts) != shape[0] or len(rows) != shape[0]:
        return None
    return [entry for part in parts for entry in part]


def describe_form(value: Value) -> str:
    """Return what kind of value this is, for a message."""
    if isinstance(value, Container):
        return f"a {value.kind} of {len(value.items)} items"
    if isinstance(value, Numbers):
        return f"an array of shape {value.original_shape}"
    return "a dict" if isinstance(value, dict) else repr(value)[:80]
