"""Apply a mapping to a filter given as polynomials, (b, a)."""

from functools import partial

from .._checks.precision import check_polynomials
from .._checks.prototype import check_units
from .._interface import arguments, limits
from .._interface.types import Cascade
from .._mapping.mapping import Mapping
from .._numerics.arrays import pad_to_length
from .._numerics.response import log_cascade
from .._numerics.substitution import Substitution
from .errors import pole_at_infinity_error
from .monomial import apply_monomial


def transform(prototype: Cascade, mapping: Mapping) -> Cascade:
    """Return the transformed sections. The prototype's sections must all have the same shape."""
    b, a = prototype[0]
    size = max(len(b), len(a))
    order = (size - 1) * mapping.order
    limit = limits.MAX_SPARSE_ORDER if mapping.power else limits.MAX_POLYNOMIAL_ORDER
    if order > limit or order * len(prototype) > limits.MAX_SPARSE_ORDER:
        what = "the result's order (the order of b and a times the mapping's order)"
        remedy = "" if mapping.power else _remedy(mapping, size - 1)
        limits.require_at_most(what, order, limit, remedy)
        limits.require_at_most(what, order * len(prototype), limits.MAX_SPARSE_ORDER)
    if len(b) != len(a):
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
    return result


def _remedy(mapping: Mapping, order: int) -> str:
    """Return advice for an error. It names second-order sections only within their own limits."""
    fir = "To get an FIR result from an FIR prototype, use firlp2hp or firlp2bp."
    if (
        max(order, mapping.order) > limits.MAX_FACTOR_ORDER
        or order * mapping.order > limits.MAX_ROOT_ORDER
    ):
        return fir
    return f"{mapping.advise_biquads()} {fir}"
