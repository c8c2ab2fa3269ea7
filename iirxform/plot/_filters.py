"""Work out which filters the positional arguments of fvtool describe."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from .._filters.detection import are_roots, is_biquads
from .._interface import arguments
from .._interface.types import Array
from ._responses import FilterResponse, ZpkResponse


def read_filters(filters: Sequence[Any]) -> list[FilterResponse]:
    """Return the response of each filter. One filter takes one, two or three arguments."""
    if not filters:
        raise TypeError("filters must contain at least one filter; got none.")
    responses: list[FilterResponse] = []
    remaining = list(filters)
    while remaining:
        item = remaining.pop(0)
        # Only the arguments before the next packed filter can belong with `item`.
        following = list(takewhile(lambda other: not _is_packed_filter(other), remaining))
        if _is_packed_filter(item) or _is_b_a_list(item, following):
            responses.append(_read_packed_filter(item))
        elif is_biquads("filters", item):
            responses.append(_read_sos(item, following))
        elif _starts_zpk(item, following):
            poles, gain = remaining.pop(0), remaining.pop(0)
            responses.append(ZpkResponse(item, poles, gain))
        elif following:
            a = remaining.pop(0)
            responses.append(FilterResponse(arguments.as_polynomials(item, a)))
        else:
            responses.append(_read_fir(item, is_first=not responses))
    return responses


def _as_array(item: Any) -> Array:
    return arguments.as_numeric("filters", item, allow_empty=True)


def _is_packed_filter(item: Any) -> bool:
    """Return whether `item` is a whole filter in one tuple or list, such as (b, a) or (z, p, k)."""
    if not (isinstance(item, tuple | list) and len(item) in (2, 3)):
        return False
    shapes = {_as_array(part).shape for part in item}
    if isinstance(item, list):
        return len(shapes) > 1  # A list whose parts have the same shape is a vector or a matrix.
    return shapes != {()}  # A tuple of scalars is a vector.


def _starts_zpk(item: Any, following: list[Any]) -> bool:
    """Return whether `item` and the next two arguments are z, p and k."""
    if len(following) < 2 or _as_array(following[1]).size != 1:
        return False
    return are_roots(_as_array(item), _as_array(following[0]))


def _is_b_a_list(item: Any, following: list[Any]) -> bool:
    """Return whether a list of two equally long rows is [b, a], and not a matrix of sections."""
    if not (isinstance(item, list) and _could_be_b_a(item)):
        return False
    if following:
        # If its denominators come next, as a scalar or a matrix, `item` is two numerators.
        after = _as_array(following[0])
        if after.size == 1 or (after.ndim == 2 and len(after) == 2 and (after[:, 0] == 1).all()):
            return False
    is_written_like_sos = len(item[0]) == 6 and isinstance(item[0], list)
    return not is_written_like_sos


def _could_be_b_a(item: Any) -> bool:
    """Return whether `item` has two rows, a[0] == 1, and is not clearly second-order sections."""
    array = _as_array(item)
    if array.ndim != 2 or len(array) != 2 or array.shape[1] < 2 or array[1, 0] != 1:
        return False
    is_sos = array.shape[1] == 6 and (array[:, 3] == 1).all()
    return not is_sos


def _read_packed_filter(item: Any) -> FilterResponse:
    if len(item) == 3:
        second = _as_array(item[1])
        if second.ndim == 2 and second.shape[1] > 1 and (second[:, 0] == 1).all():
            raise ValueError(
                f"a tuple of three must be (z, p, k); got {arguments.format_value(item)}, which "
                "looks like (B, A, g). Draw that with filterAnalyzer."
            )
        return ZpkResponse(*item)
    pair = item if isinstance(item, tuple) else tuple(item)  # tuple() would discard a Biquads type.
    if arguments.is_sos_with_gains(pair) and is_biquads("filters", pair):
        return FilterResponse(arguments.biquads_as_cascade("sos", pair))
    return FilterResponse(arguments.as_polynomials(*pair))


def _read_sos(item: Any, following: list[Any]) -> FilterResponse:
    """Read an array with six columns, unless it could also be (b, a) coefficients."""
    if _could_be_b_a(item):
        raise _ambiguity_error(item, "two second-order sections, or b and a")
    others = list(takewhile(lambda other: not is_biquads("filters", other), following))
    if len(_as_array(item)) == 1 and len(others) % 2 == 1:
        raise _ambiguity_error(item, "one second-order section, or a b whose a comes next")
    return FilterResponse(arguments.biquads_as_cascade("sos", item))


def _read_fir(item: Any, is_first: bool) -> FilterResponse:
    """Read a b that has no a, unless it could also be something else."""
    sections = arguments.as_polynomials(item, 1)
    if len(sections) == 2:
        raise _ambiguity_error(item, "b and a, or two FIR sections")
    if _as_array(item).size == 1 and not is_first:
        raise _ambiguity_error(item, "a gain, a filter, or a sample rate (pass that as fs=)")
    return FilterResponse(sections)


def _ambiguity_error(item: Any, meanings: str) -> ValueError:
    return ValueError(
        f"filters must not be ambiguous; got {arguments.format_value(item)}, which could be "
        f"{meanings}. Pass each filter as a tuple: (b, a), (z, p, k) or (sos, g)."
    )
