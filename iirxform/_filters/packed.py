"""Read a filter that is packed in one argument, and pack a result in the same form."""

from typing import Any

from .._interface.biquads import Biquads
from .._interface.types import Array
from .coefficients import apply_gains, as_biquads, as_gains, as_polynomials, scale_biquads
from .detection import Form, detect_form
from .representations import DigitalFilter, Polynomials, SecondOrderSections, ZerosAndPoles
from .systems import build_system, read_system


def read_packed(name: str, value: Any, expected: Form | None = None) -> DigitalFilter:
    """Return the filter in an argument. An ambiguous value has the `expected` form."""
    match detect_form(name, value, expected):
        case Form.BIQUADS:
            return SecondOrderSections(as_biquads(name, value))
        case Form.BIQUADS_WITH_GAIN:
            return SecondOrderSections(_read_biquads_with_gain(*value))
        case Form.POLYNOMIALS:
            b, a, *g = value
            return Polynomials(apply_gains(as_polynomials(b, a), g[0] if g else None))
        case Form.ROOTS:
            return ZerosAndPoles(*value)
        case Form.OBJECT:
            return read_system(name, value)


def pack_like(original: Any, result: DigitalFilter) -> Any:
    """Return a transformed filter in the form of the original. A separate gain becomes 1."""
    form = detect_form("Hd", original)
    if form is Form.OBJECT:
        return build_system(original, result.parts())
    if form is Form.BIQUADS:
        return result.parts()[0]
    parts: Any = (*result.parts(), 1.0)[: len(original)]
    return Biquads(*parts) if isinstance(original, Biquads) else parts


def _read_biquads_with_gain(sos: object, g: object) -> Array:
    table = as_biquads("sos", sos)
    return scale_biquads(table, as_gains(g, len(table)))


def read_biquads(name: str, value: Any) -> Array:
    """Return the sections of a value that must be sos or (sos, g), with any gain multiplied in."""
    table, gain = split_biquads_and_gain(name, value)
    return table if gain is None else _read_biquads_with_gain(table, gain)


def split_biquads_and_gain(name: str, value: Any) -> tuple[Array, object]:
    """Return the sections and the gain of a value that must be sos or (sos, g)."""
    gain = None
    if detect_form(name, value, Form.BIQUADS) is Form.BIQUADS_WITH_GAIN:
        value, gain = value
    return as_biquads(name, value), gain
