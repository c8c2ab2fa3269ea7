"""Run a transformation: read the prototype, apply the mapping, and return the caller's form."""

from collections.abc import Callable, Sequence
from typing import Any

from .._checks.precision import check_mapping
from .._interface import arguments
from .._interface.types import Array
from .._mapping.mapping import Mapping
from .calls import read_b_and_a, split_prototype
from .detection import Form
from .packed import pack_like, read_packed
from .representations import Polynomials


def transform(
    solve: Callable[..., Mapping], args: Sequence[Any], nargout: int, *keywords: object
) -> Any:
    """Return the outputs of an iir* function, whose positional arguments are `args`.

    `solve` takes the arguments that follow the filter, and then the `keywords`.
    """
    is_packed, rest = split_prototype(args)
    return apply_mapping(args[0], args[1], is_packed, solve(*rest, *keywords), nargout)


def apply_mapping(b: Any, a: Any, is_packed: bool, mapping: Mapping, nargout: int) -> Any:
    """Return the transformed filter, followed by the mapping if nargout asks for it."""
    if not is_packed:
        count = arguments.check_nargout(nargout, (2, 3, 4))
        num, den = read_b_and_a(b, a).transform(mapping).parts()
        return (num, den, mapping.num, mapping.den)[:count]
    is_default = nargout is arguments.DEFAULT_NARGOUT
    count = 1 if is_default else arguments.check_nargout(nargout, (1, 2, 3))
    prototype = read_packed("Hd", b)
    mapping = mapping._replace(call=mapping.call._replace(biquads="Hd"))
    result = pack_like(b, prototype.transform(mapping))
    if count == 1:
        return result
    if not isinstance(prototype, Polynomials):  # Their own check includes the mapping's rounding.
        check_mapping(mapping)
    return (result, mapping.num, mapping.den)[:count]


def transform_to_biquads(sos: object, mapping: Mapping) -> Array:
    """Return the result of an sos* function, whose prototype may have any packed form."""
    return read_packed("sos", sos, Form.BIQUADS).transform_to_biquads(mapping)
