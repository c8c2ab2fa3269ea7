"""Apply a mapping to a filter given as polynomials, (b, a)."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._checks.precision import check_polynomials
from .._checks.prototype import check_units
from .._interface import arguments, limits
from .._interface.types import Array
from .._mapping.mapping import Mapping
from .._numerics.arrays import pad_to_length
from .._numerics.response import log_cascade
from .._numerics.substitution import Substitution
from .errors import pole_at_infinity_error
from .monomial import apply_monomial


def transform(b: ArrayLike, a: ArrayLike, mapping: Mapping, nargout: int = 2) -> tuple[Array, ...]:
    """Return num and den, followed by the mapping's coefficients if nargout asks for them."""
    count = arguments.as_nargout(nargout, 2)
    prototype = arguments.as_polynomials(b, a)
    size = max(map(len, prototype[0]))
    order = (size - 1) * mapping.order
    limit = limits.MAX_SPARSE_ORDER if mapping.power else limits.MAX_POLYNOMIAL_ORDER
    if order > limit or order * len(prototype) > limits.MAX_SPARSE_ORDER:
        what = "the result's order (the order of b and a times the mapping's order)"
        remedy = "" if mapping.power else _remedy(mapping, size - 1)
        limits.require_at_most(what, order, limit, remedy)
        limits.require_at_most(what, order * len(prototype), limits.MAX_SPARSE_ORDER)
    if len(prototype[0][0]) != len(prototype[0][1]):
        prototype = [(pad_to_length(u, size), pad_to_length(v, size)) for u, v in prototype]

    if mapping.call.small_wo:
        check_units(partial(log_cascade, prototype), mapping.call)
    try:
        if mapping.power:
            result = apply_monomial(prototype, mapping, order)
        else:
            substitutions = [Substitution(u, v, mapping.num, mapping.den) for u, v in prototype]
            result = [substitution.to_floats() for substitution in substitutions]
            check_polynomials(prototype, result, mapping, substitutions[0])
    except ZeroDivisionError:
        raise pole_at_infinity_error("a", a) from None
    except OverflowError:
        raise ValueError(
            "b and a must give coefficients within the range of double precision; got b = "
            f"{arguments.format_value(b)} and a = {arguments.format_value(a)}. "
            f"{_remedy(mapping, size - 1)}"
        ) from None
    num, den = result[0]
    if len(result) > 1:
        num, den = np.array([u for u, _ in result]), np.array([v for _, v in result])
    return (num, den, mapping.num, mapping.den)[:count]


def _remedy(mapping: Mapping, order: int) -> str:
    """Return advice for an error. It names second-order sections only within their own limits."""
    fir = "To get an FIR result from an FIR prototype, use firlp2hp or firlp2bp."
    if (
        max(order, mapping.order) > limits.MAX_FACTOR_ORDER
        or order * mapping.order > limits.MAX_ROOT_ORDER
    ):
        return fir
    return f"Use second-order sections instead: {mapping.format_call('sos', 'tf2sos(b, a)')}. {fir}"
