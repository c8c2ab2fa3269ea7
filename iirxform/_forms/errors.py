"""The errors that all filter representations share."""

from .._interface import arguments, limits
from .._mapping.mapping import Mapping


def require_order(name: str, order: int, mapping: Mapping) -> None:
    """Raise a ValueError if the result would have too many roots."""
    what = f"the result's order (the order of {name} times the mapping's order)"
    limits.require_at_most(what, max(order, 1) * mapping.order, limits.MAX_ROOT_ORDER)


def pole_at_infinity_error(name: str, value: object) -> ValueError:
    """Return the error for a result that would not be causal."""
    return ValueError(
        f"{name} must not have a pole that maps to infinity, because the result would not be "
        f"causal; got {arguments.format_value(value)}. This happens only if the prototype or "
        "the mapping is unstable."
    )
