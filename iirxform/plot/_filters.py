"""Read filters as callers give them to fvtool."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from .._forms.detection import are_roots, is_biquads
from .._interface import arguments
from ._responses import Curve, RootCurve

_TUPLES = "Give each filter as a tuple: (b, a), (z, p, k) or (sos, g)."


def read(filters: Sequence[Any]) -> list[Curve]:
    """Read b and a in turn, or z, p and k; biquad arrays; or tuples of one filter."""
    if not filters:
        raise TypeError("filters must hold at least one filter; got none.")
    curves: list[Curve] = []
    waiting = list(filters)
    while waiting:
        item = waiting.pop(0)
        loose = list(takewhile(lambda x: not _is_bundle(x), waiting))
        if _is_bundle(item) or _is_listed_pair(item, loose):
            curves.append(_from_bundle(item))
        elif is_biquads("filters", item):
            curves.append(_from_biquads(item, loose))
        elif len(loose) > 1 and _size(loose[1]) == 1 and are_roots(_array(item), _array(loose[0])):
            curves.append(RootCurve(item, waiting.pop(0), waiting.pop(0)))
        elif loose:
            curves.append(Curve(arguments.as_polynomials(item, waiting.pop(0))))
        else:
            curves.append(_from_taps(item, first=not curves))
    return curves


def _array(item: Any) -> Any:
    return arguments.as_numeric("filters", item, allow_empty=True)


def _size(item: Any) -> int:
    return int(_array(item).size)


def _is_bundle(item: Any) -> bool:
    """Tell one whole filter from a tuple that is a vector, or a list that is a matrix."""
    if not (isinstance(item, tuple | list) and len(item) in (2, 3)):
        return False
    shapes = {_array(part).shape for part in item}
    return len(shapes) > 1 if isinstance(item, list) else shapes != {()}


def _is_listed_pair(item: Any, following: list[Any]) -> bool:
    """Tell [b, a] from two rows of numerators, or of biquads. Its a starts with 1."""
    if not (isinstance(item, list) and _could_be_pair(item)):
        return False
    after = _array(following[0] if following else [])
    denominators = after.ndim == 2 and len(after) == 2 and (after[:, 0] == 1).all()
    spelled_out = len(item[0]) == 6 and isinstance(item[0], list)
    return not (denominators or after.size == 1 or spelled_out)


def _could_be_pair(item: Any) -> bool:
    array = _array(item)
    if array.ndim != 2 or len(array) != 2 or array.shape[1] < 2 or array[1, 0] != 1:
        return False
    return array.shape[1] != 6 or bool((array[:, 3] != 1).any())


def _from_bundle(item: Any) -> Curve:
    if len(item) == 3:
        return RootCurve(*item)
    pair = item if isinstance(item, tuple) else tuple(item)
    if arguments.is_sos_with_gains(pair) and is_biquads("filters", pair):
        return Curve(arguments.biquads_as_cascade("sos", pair))
    return Curve(arguments.as_polynomials(*pair))


def _from_biquads(item: Any, following: list[Any]) -> Curve:
    if _could_be_pair(item):
        raise _ambiguous("two rows of six are biquads or b and a", item)
    others = list(takewhile(lambda x: not is_biquads("filters", x), following))
    if len(_array(item)) == 1 and len(others) % 2:
        raise _ambiguous("a row of six is a biquad or the b of the next argument", item)
    return Curve(arguments.biquads_as_cascade("sos", item))


def _from_taps(item: Any, first: bool) -> Curve:
    """Read a b that has no a, unless it may be the rest of something else."""
    sections = arguments.as_polynomials(item, 1)
    if len(sections) == 2:
        raise _ambiguous("two rows are b and a, or two FIR sections", item)
    if _size(item) == 1 and not first:
        raise _ambiguous("a lone number is a gain, a filter or the rate, which is fs=", item)
    return Curve(sections)


def _ambiguous(question: str, item: Any) -> ValueError:
    return ValueError(
        f"filters must show whether {question}; got {arguments.format_value(item)}. {_TUPLES}"
    )
