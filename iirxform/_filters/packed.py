"""Read a filter that is packed in one argument, and pack a result in the same form."""

from typing import Any

from .._interface import arguments
from .._interface.biquads import Biquads
from .coefficients import apply_gains, as_polynomials, read_biquads
from .detection import Form, detect_form
from .dfilt import build_dfilt, read_dfilt
from .representations import DigitalFilter, Polynomials, SecondOrderSections, ZerosAndPoles
from .systems import build_system, read_system


def read_packed(name: str, value: Any, expected: Form | None = None) -> DigitalFilter:
    """Return the filter in an argument. An ambiguous value has the `expected` form."""
    match detect_form(name, value, expected):
        case Form.BIQUADS | Form.BIQUADS_WITH_GAIN:
            return SecondOrderSections(read_biquads(name, value))
        case Form.POLYNOMIALS:
            b, a, *g = value
            return Polynomials(apply_gains(as_polynomials(b, a), g[0] if g else None))
        case Form.ROOTS:
            return ZerosAndPoles(*value)
        case Form.OBJECT:
            return read_system(name, value) if arguments.is_system(value) else read_dfilt(value)


def pack_like(original: Any, result: DigitalFilter) -> Any:
    """Return a transformed filter in the form of the original. A separate gain becomes 1."""
    form = detect_form("Hd", original)
    if form is Form.OBJECT:
        build = build_system if arguments.is_system(original) else build_dfilt
        return build(original, result.parts())
    if form is Form.BIQUADS:
        return result.parts()[0]
    parts: Any = (*result.parts(), 1.0)[: len(original)]
    return Biquads(*parts) if isinstance(original, Biquads) else parts
