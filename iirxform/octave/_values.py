"""Types for Octave's values. Importing oct2py's own types would start an Octave."""

from typing import Any

import numpy as np


class Struct(dict[str, Any]):
    """A struct, whose fields are keys and attributes."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"this struct has no field {name!r}") from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value


class Cell(np.ndarray[Any, Any]):
    """A cell array. If it has one entry, that is entry 0 whatever its dimensions."""

    def __getitem__(self, key: Any) -> Any:
        lone = self.size == 1 and isinstance(key, int) and key == 0
        return self.item() if lone else super().__getitem__(key)


class StructArray(np.recarray[Any, Any]):
    """An array of structs."""

    @property
    def fieldnames(self) -> tuple[str, ...]:
        """The names of the fields."""
        return tuple(self.dtype.names)


def to_own_types(value: Any) -> Any:
    """Convert what oct2py returned to the types above."""
    if isinstance(value, list):
        return [to_own_types(item) for item in value]
    if isinstance(value, dict):
        return Struct({name: to_own_types(item) for name, item in value.items()})
    if not isinstance(value, np.ndarray):
        return value
    if not value.dtype.hasobject:
        return np.asarray(value)
    array = np.array(value)
    for field in [array[name] for name in array.dtype.names or ()] or [array]:
        for index in np.ndindex(field.shape):
            field[index] = to_own_types(field[index])
    return array.view(StructArray if array.dtype.names else Cell)


def flatten_vector(value: Any) -> Any:
    """Return a row or a column as a 1-D array."""
    if isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        return value.ravel()
    return value
