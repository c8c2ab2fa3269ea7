"""Find the filters in the arguments of fvtool, filterAnalyzer and zplane."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array
from .._interface.warnings import MatlabQuirkWarning, warn
from . import detection
from .calls import read_b_and_a, split_flagged
from .detection import Form, is_matrix, shape_of
from .packed import read_packed
from .representations import DigitalFilter, ZerosAndPoles

_ROWS_OR_COLUMNS = (
    "To plot zeros and poles, pass columns: zplane(np.c_[z], np.c_[p]). To plot a filter's "
    "coefficients, pass rows: zplane([b], [a])."
)


def read_filters(args: Sequence[Any], expected: Form) -> list[DigitalFilter]:
    """Return any number of filters. One filter takes one, two or three arguments.

    `expected` is ROOTS for fvtool, and POLYNOMIALS for filterAnalyzer.
    """
    if not args:
        raise TypeError("filters must contain at least one filter; got none.")
    filters: list[DigitalFilter] = []
    # A list whose entries have different shapes is no array, so it stands for a tuple.
    remaining = [tuple(arg) if isinstance(arg, list) and not shape_of(arg) else arg for arg in args]
    while remaining:
        item = remaining.pop(0)
        # Only the arguments before the next tuple or object can belong with `item`.
        following = list(takewhile(lambda arg: not detection.is_object_or_tuple(arg), remaining))
        if detection.is_object_or_tuple(item):
            filters.append(read_packed("filters", item, expected))
        elif following and _has_denominators(item, following, expected):
            filters.append(read_b_and_a(item, remaining.pop(0), "B", "A"))
        elif _is_b_a_list(item, following):
            filters.append(read_packed("filters", tuple(item), expected))
        elif detection.is_biquad_array(item):
            filters.append(_read_biquads(item, following))
        elif _starts_zpk(item, following):
            filters.append(ZerosAndPoles(item, remaining.pop(0), remaining.pop(0)))
        elif following:
            filters.append(read_b_and_a(item, remaining.pop(0)))
        else:
            filters.append(_read_fir(item, is_first=not filters))
    return filters


def _as_array(item: Any) -> Array:
    return arguments.as_numeric("filters", item, allow_empty=True)


def _has_denominators(item: Any, following: list[Any], expected: Form) -> bool:
    """Return whether a 2-D `item` is B, because the next argument is its A."""
    first, second = _as_array(item), _as_array(following[0])
    if first.ndim != 2 or first.shape[1] == 1:
        return False
    if expected is Form.POLYNOMIALS:  # In MATLAB's filterAnalyzer, every B has an A.
        if not detection.has_unit_a0(first):
            return True
        return _count_before_biquads(following) % 2 == 1 or second.size == 1
    if not detection.is_biquad_array(first):
        has_unit_a0 = second.ndim == 2 and len(second) == len(first) and (second[:, 0] == 1).all()
        return second.size == 1 or bool(has_unit_a0)
    return is_matrix(second) and len(second) == len(first) and second.shape[1] != 6


def _count_before_biquads(following: list[Any]) -> int:
    return len(list(takewhile(lambda arg: not detection.has_unit_a0(arg), following)))


def _starts_zpk(item: Any, following: list[Any]) -> bool:
    """Return whether `item` and the next two arguments are z, p and k."""
    if len(following) < 2 or _as_array(following[1]).size != 1:
        return False
    return detection.are_roots(_as_array(item), _as_array(following[0]))


def _is_b_a_list(item: Any, following: list[Any]) -> bool:
    """Return whether a list of two equally long rows is [b, a], and not a matrix of sections."""
    if not (isinstance(item, list) and detection.could_be_b_and_a(item)):
        return False
    is_written_like_sos = len(item[0]) == 6 and isinstance(item[0], list)
    return not is_written_like_sos


def _read_biquads(item: Any, following: list[Any]) -> DigitalFilter:
    """Read an array with six columns, unless it could also be (b, a) coefficients."""
    if detection.could_be_b_and_a(item):
        raise _ambiguity_error(item, "two second-order sections, or b and a")
    if _count_before_biquads(following) % 2 == 1:
        if len(item) == 1:
            raise _ambiguity_error(item, "one second-order section, or a b whose a comes next")
        if detection.has_separate_gain(item) and detection.could_be_gains(item, following[0]):
            raise _ambiguity_error(following[0], "a filter, or the gain of the sections before it")
    return read_packed("sos", item)


def _read_fir(item: Any, is_first: bool) -> DigitalFilter:
    """Read a b that has no a, unless it could also be something else."""
    fir = read_b_and_a(item, 1)
    if len(fir.sections) == 2:
        raise _ambiguity_error(item, "b and a, or two FIR sections")
    if _as_array(item).size == 1 and not is_first:
        raise _ambiguity_error(item, "a gain, a filter, or a sample rate (pass that by keyword)")
    return fir


def _ambiguity_error(item: Any, meanings: str) -> ValueError:
    return ValueError(
        f"filters must not be ambiguous; got {arguments.format_value(item)}, which could be "
        f"{meanings}. Pass each filter as a tuple: (b, a), (z, p, k) or (sos, g)."
    )


def split_roots(b: Any, a: Any = None, *options: Any) -> tuple[tuple[Array, Array], Sequence[Any]]:
    """Return the zeros and poles that zplane draws, and the arguments that follow the filter."""
    if found := split_flagged((b, a, *options)):
        return found[0].pole_zero_map(), found[1]
    is_row_of_taps = detection.is_biquad_array(b) and detection.is_symmetric_row(b)
    if a is None and detection.is_packed(b) and not is_row_of_taps:
        return read_packed("b", b).pole_zero_map(), options
    first = _as_row_or_column("b", b)
    second = _as_row_or_column("a", [] if a is None else a)
    has_column = any(array.ndim == 2 and len(array) > 1 for array in (first, second))
    are_scalars = first.size <= 1 and second.size <= 1
    if has_column or are_scalars or (a is not None and detection.are_roots(first, second)):
        zeros, poles = arguments.as_roots("z", first), arguments.as_roots("p", second)
        return (np.array(zeros, complex), np.array(poles, complex)), options
    _warn_if_like_roots(first, second)
    return read_b_and_a(first, 1 if a is None else a).pole_zero_map(), options


def _as_row_or_column(name: str, value: object) -> Array:
    array = arguments.as_numeric(name, value, allow_empty=True)
    if array.ndim > 1 and min(array.shape) > 1:
        raise NotSupportedError(
            f"{name} must be a row or a column; got shape {array.shape}. Matrices are not "
            "supported, except in zplane(B, A, 'ctf'), zplane(sos) and zplane((sos, g))."
        )
    return array


def _warn_if_like_roots(b: Array, a: Array) -> None:
    """Warn if 1-D arrays that will be read as coefficients look like zeros and poles."""
    if max(b.ndim, a.ndim) > 1:
        return
    if a.size and a.flat[0] == 0:
        raise ValueError(
            f"a[0] must not be 0; got a = {arguments.format_value(a)}. {_ROWS_OR_COLUMNS}"
        )
    # A real filter's coefficients have a real dtype, and a complex filter's coefficients do not
    # come in conjugate pairs.
    has_complex_dtype = np.iscomplexobj(a) or np.iscomplexobj(b)
    has_conjugate_pairs = has_complex_dtype and detection.is_conjugate_symmetric(np.append(b, a))
    if has_conjugate_pairs or (a.size and a.flat[0] != 1):
        warn(
            "these 1-D arrays are read as coefficients, like rows in MATLAB, but they could be "
            f"zeros and poles. {_ROWS_OR_COLUMNS}",
            MatlabQuirkWarning,
        )
