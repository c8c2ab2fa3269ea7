"""Turn a filter object of either language into numbers that are compared like any others."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ..._filters.dfilt import STRUCTURES, from_properties
from ..._filters.transfer import Transfer, from_polynomials, read_object, read_parts
from ..._interface.types import Array
from ..._interface.warnings import collect_warnings
from ..._numerics.response import evaluate_with_error
from .drawings import FILTER_GRID
from .records import Trace
from .values import OBJECT, Container, Numbers, Opaque, Value, plain_name

#: In Octave, a dfilt is a struct with this field, which is a position in `STRUCTURES`.
DFILT_FIELD = "iirxform_dfilt"
UNSUPPORTED_DFILT = Opaque("a dfilt with a state, other arithmetic or invalid values", True)
_MOST_TERMS = 1000  # A longer array of the port is a signal.


class System(Numbers):
    """A filter, as its response at fixed frequencies. `source` is the dfilt that it comes from."""

    is_filter = True

    def __init__(self, transfer: Transfer, source: object = None) -> None:
        sections, self.period, self.source = *transfer, source
        is_analog = self.period == 0
        with np.errstate(all="ignore"):
            h, rounding = evaluate_with_error(sections, FILTER_GRID[is_analog], is_analog)
            super().__init__(_compress(h))
            self.rounded, self.text = (Numbers(_compress(h + rounding)),), str(transfer)


def _compress(h: Array) -> Array:
    """Return large gains as their logarithms, so that an integrator does not hide all others."""
    compressed: Array = np.log1p(np.abs(h)) * np.exp(1j * np.angle(h))
    return compressed


def add_packed_filters(port: Trace, original: Trace) -> None:
    """Record the port's tuples and sections as filters too, if the script has filter objects."""
    periods = {r.numbers.period for r in original.records if r.numbers.is_filter}
    named = {plain_name(n): v for n, v in original.variables.items() if isinstance(v, System)}
    candidates = port.records if periods else []
    lasts = {r.variable: r for r in candidates if r.is_last and r.numbers.size <= _MOST_TERMS}
    for name, last in lasts.items():
        namesake, parts = named.get(plain_name(name)), _as_parts(port.variables[name])
        for period in {namesake.period} if namesake else periods:
            with suppress(TypeError, ValueError), collect_warnings():
                system = System(read_parts(parts, period))
                record = replace(last, name=f"{name} as a filter", numbers=system, key=(name,))
                port.records.append(replace(record, label="", is_last=bool(namesake)))
                if namesake:
                    port.variables[name] = system


def read_struct(fields: dict[str, Value]) -> Value:
    """Return the filter for which one of Octave's structs stands, or else the struct itself."""
    if fields.keys().isdisjoint(("iirxform_tf", DFILT_FIELD)):
        return fields
    parts = {name: _as_parts(value) for name, value in fields.items()}
    with suppress(AttributeError, TypeError, ValueError):
        if DFILT_FIELD in parts:
            Hd = from_properties(STRUCTURES[int(parts.pop(DFILT_FIELD).item())], parts)
            return System(read_object(Hd), Hd)
        num, den, period = parts["iirxform_tf"]
        return System(from_polynomials(num, den, period.item() if period >= 0 else None))
    return OBJECT if "iirxform_tf" in fields else UNSUPPORTED_DFILT


def _as_parts(value: Value) -> Any:
    """Return a value as arrays and tuples. A dict may be the named tuple Biquads."""
    if isinstance(value, Container | dict):
        return tuple(map(_as_parts, value.values() if isinstance(value, dict) else value.items))
    if isinstance(value, System):
        return value.source
    return value.original() if isinstance(value, Numbers) else value
