"""Read the prototype of a transformation, apply the mapping, and return the outputs."""

from typing import Any

from .._interface import arguments
from .._interface.types import Array
from .._mapping.mapping import Mapping
from .calls import read_b_and_a
from .detection import Form
from .packed import read_packed


def transform(b: Any, a: Any, mapping: Mapping, nargout: int = 2) -> tuple[Array, ...]:
    """Return num and den, followed by the mapping's coefficients if nargout asks for them."""
    count = arguments.as_nargout(nargout, 2)
    num, den = read_b_and_a(b, a).transform(mapping).coefficients()
    return (num, den, mapping.num, mapping.den)[:count]


def transform_to_biquads(sos: object, mapping: Mapping) -> Array:
    """Return the result of an sos* function, whose prototype may have any packed form."""
    return read_packed("sos", sos, Form.BIQUADS).transform_to_biquads(mapping)
