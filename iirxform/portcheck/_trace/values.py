"""The values in a trace: arrays of numbers, and the structs and cell arrays that contain them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ..._interface.types import Array

#: An array with more elements than this is kept in a file, and is read only while it is compared.
MOST_IN_MEMORY = 4096
#: A sparse matrix with more elements than this is not compared. `iirxform_is_sparse.m` has it too.
LARGEST_SPARSE = 2**25
#: NumPy's type for each of MATLAB's numeric classes.
DTYPES = {"double": "float64", "single": "float32", "logical": "bool"} | {
    name: name for bits in (8, 16, 32, 64) for name in (f"int{bits}", f"uint{bits}")
}


@dataclass(eq=False)
class DataFile:
    """The file that contains the large arrays of one run. It may be moved after the run."""

    path: Path


class Stored(NamedTuple):
    """The position of one array in a `DataFile`."""

    file: DataFile
    offset: int
    dtype: str
    shape: tuple[int, ...]
    order: Literal["C", "F"]


class Numbers:
    """An array that never changes. It is in memory, in a file, or a stack of other `Numbers`."""

    text = ""  #: How a report writes it, if its numbers only stand for a text or a filter.
    is_filter = False  #: `systems.py` sets this and the next two.
    period: float | None = None  #: The sample time of a filter, if it has one.
    rounded: tuple[Numbers, ...] = ()  #: Its values if its coefficients are rounded another way.

    def __init__(self, source: Array | Stored | list[Numbers]) -> None:
        self._source = source
        self.original_shape: tuple[int, ...]
        self.dtype: np.dtype[Any]
        if isinstance(source, list):
            self.original_shape = (len(source), *source[0].original_shape)
            self.dtype = np.result_type(*{row.dtype for row in source})
        else:
            self.original_shape = source.shape
            self.dtype = np.dtype(source.dtype)
        self.size = math.prod(self.original_shape)
        self.shape = (1,) if self.size == 1 else comparable_shape(self.original_shape)

    def original(self) -> Array:
        """Return the array with the type and the shape that the program gave it."""
        source = self._source
        if isinstance(source, list):
            return np.stack([row.original() for row in source])
        if isinstance(source, Stored):
            path, offset = source.file.path, source.offset
            return np.asarray(np.memmap(path, self.dtype, "r", offset, source.shape, source.order))
        return source

    def read(self) -> Array:
        """Return the array in double precision, with its comparable shape."""
        dtype = complex if self.dtype.kind == "c" else float
        return np.asarray(self.original(), dtype).reshape(self.shape)

    @cached_property
    def fingerprint(self) -> Hashable:
        """A key that two `Numbers` share only if they are identical."""
        source = self._source
        if isinstance(source, list):
            return tuple(row.fingerprint for row in source)
        if isinstance(source, Stored):
            return source
        return self.shape, self.dtype.str, source.tobytes(), self.period


class Text(Numbers):
    """Text that is compared, by the codes of its characters."""

    def __init__(self, text: str) -> None:
        super().__init__(np.array([ord(character) for character in text], int))
        self.text = repr(text[:100])


class Container(NamedTuple):
    """A cell array, a struct array, a list or a tuple. The items are listed row by row."""

    items: list[Value]
    shape: tuple[int, ...]
    kind: Literal["cell", "struct array", "list", "tuple"]


class Opaque(NamedTuple):
    """An object, a handle or anything else that cannot be compared."""

    description: str
    is_result: bool = False  #: Whether it may be a result. A handle in a script is not.


HANDLE, OBJECT = Opaque("a function handle", True), Opaque("an object", True)
SPARSE = Opaque("a large sparse matrix", True)

#: A dict is a struct. None is Python's None.
Value: TypeAlias = "Numbers | str | dict[str, Value] | Container | Opaque | None"
#: A variable's name, and then the fields and the 0-based indices that lead to a part of it.
Key: TypeAlias = tuple[str | int, ...]


class Leaf(NamedTuple):
    """One array inside a value, with a name such as ``f.num`` or ``B{2}``."""

    name: str
    key: Key
    numbers: Numbers
    obstacle: str = ""  #: For an object, which has no numbers, a phrase such as "is an object".

    @property
    def field(self) -> str:
        """The innermost field that contains it, or ""."""
        return next((part for part in reversed(self.key[1:]) if isinstance(part, str)), "")


def comparable_shape(shape: tuple[int, ...]) -> tuple[int, ...]:
    """Return the shape that is compared. Rows, columns and 1-D arrays all have the same one."""
    size = math.prod(shape)
    if size in (0, max(shape, default=1)):
        return (size,)
    while shape[-1] == 1:
        shape = shape[:-1]
    return shape


NO_NUMBERS = Numbers(np.zeros(0))


def are_whole(array: Array, precision: float = 2.0**-52) -> Array:
    """Return which elements are whole numbers, and not merely too large to have a fraction."""
    found: Array = (array == np.round(array.real)) & (np.abs(array) < 2 / precision)
    return found


def from_sparse(matrix: Any) -> Array | Opaque:
    """Return one of SciPy's sparse matrices as an array, unless that would be too large."""
    return SPARSE if math.prod(matrix.shape) > LARGEST_SPARSE else np.asarray(matrix.toarray())


def as_numbers(value: Value) -> Numbers | None:
    """Return a value as one array. A list of arrays that have one shape is a matrix."""
    if isinstance(value, Numbers):
        return value
    if not isinstance(value, Container) or value.kind not in ("list", "tuple"):
        return None
    rows = [row for item in value.items if (row := as_numbers(item)) and not row.is_filter]
    if len(rows) < len(value.items) or len({row.original_shape for row in rows}) != 1:
        return None
    return Numbers(rows)


def indexed_items(name: str, container: Container) -> Iterator[tuple[str, Key, Value]]:
    """Yield the name, the index and the value of each item, in the syntax of its language."""
    indices = np.ndindex(comparable_shape(container.shape))
    for index, item in zip(indices, container.items, strict=True):
        if container.kind in ("list", "tuple"):
            subscript = "".join(f"[{k}]" for k in index)
        else:
            subscript = ",".join(str(k + 1) for k in index)
            subscript = f"{{{subscript}}}" if container.kind == "cell" else f"({subscript})"
        yield name + subscript, index, item


def leaves(value: Value, name: str, key: Key) -> Iterator[Leaf]:
    """Yield every array and object in a value. A list of arrays also yields its matrix."""
    if (numbers := as_numbers(value)) is not None:
        yield Leaf(name, key, numbers)
    if isinstance(value, Opaque) and value.is_result:
        yield Leaf(name, key, NO_NUMBERS, f"is {value.description}")
    elif isinstance(value, dict):
        for field, item in value.items():
            yield from leaves(item, f"{name}.{field}", (*key, field))
    elif isinstance(value, Container):
        for item_name, index, item in indexed_items(name, value):
            yield from leaves(item, item_name, (*key, *index))


def with_text(value: Value) -> Value:
    """Return a value in which each text is a `Text`, and so is compared."""
    if isinstance(value, dict):
        return {field: with_text(item) for field, item in value.items()}
    if isinstance(value, Container):
        return value._replace(items=[with_text(item) for item in value.items])
    return Text(value) if isinstance(value, str) else value


def plain_name(name: str) -> str:
    """Return a name without letter case and underscores, so that bLow matches b_low."""
    return name.replace("_", "").lower()


def keys_overlap(first: Key, second: Key) -> bool:
    """Return whether two keys are equal, or one leads to a part of the other."""
    return all(a == b for a, b in zip(first, second, strict=False))
