"""Check frequency arguments, and normalize them so that 1 is Nyquist."""

import math
import sys
from typing import Any, Literal

import numpy as np

from .arguments import as_numeric, as_vector, format_element, format_value
from .types import Array

#: The allowed range of a normalized frequency.
Span = Literal["positive", "half_circle", "signed", "circle"]
#: The lower limit of each range, and whether the range includes its limits. The upper limit is 1.
_RANGES = {
    "positive": (0, False),
    "half_circle": (0, True),
    "signed": (-1, False),
    "circle": (-1, True),
}


def nyquist(fs: object) -> float:
    """Return the Nyquist frequency in the caller's unit."""
    if fs is None:
        return 1.0
    half_rate = as_positive("fs", fs, 1)[0] / 2
    if half_rate < sys.float_info.min:
        raise ValueError(
            f"fs must be at least {2 * sys.float_info.min:.3g}; got {format_value(fs)}."
        )
    return half_rate


def as_real_array(name: str, value: object) -> Array:
    """Return a real array of any shape."""
    return _require_real(name, as_numeric(name, value, allow_empty=True))


def _require_real(name: str, array: Array) -> Array:
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real; got {format_value(array)}.")
    return array


def as_real_list(name: str, value: object, count: int | None = None) -> list[float]:
    """Return a list of real numbers. If `count` is given, there must be that many."""
    if type(value) is float and count == 1 and math.isfinite(value):
        return [value]
    values: list[Any] = list(value) if type(value) is list else []
    # A list of finite floats needs no conversion.
    if set(map(type, values)) != {float} or not math.isfinite(sum(values)):
        values = _require_real(name, as_vector(name, value)).tolist()
    if count is not None and len(values) != count:
        rule = f"contain {count} frequencies, the edges of a band"
        if count == 1:
            rule = "be a single frequency"
        raise ValueError(f"{name} must {rule}; got {format_value(value)}.")
    return values


def as_positive(name: str, value: object, count: int | None = None) -> list[float]:
    """Return positive frequencies that have no upper limit, such as analog frequencies."""
    values = as_real_list(name, value, count)
    if min(values) <= 0:
        lowest = format_element(value, values.index(min(values)))
        raise ValueError(f"{name} must be above 0; got {lowest}.")
    return values


def normalize(
    name: str, value: object, fs: object, count: int | None = None, span: Span = "positive"
) -> list[float]:
    """Return digital frequencies as fractions of Nyquist."""
    values = as_real_list(name, value, count)
    half_rate = nyquist(fs)
    if fs is not None:
        values = [w / half_rate for w in values]
    lowest, includes_limits = _RANGES[span]
    for w in (max(values), min(values)):
        if not (lowest <= w <= 1 if includes_limits else lowest < w < 1):
            raise out_of_range_error(name, value, fs, span, values.index(w))
    return values


def out_of_range_error(name: str, value: object, fs: object, span: Span, index: int) -> ValueError:
    """Return the error for the element `index` of a value, with a hint if its unit looks wrong."""
    half_rate = nyquist(fs)
    lowest, includes_limits = _RANGES[span]
    rule = "between" if includes_limits else "strictly between"
    message = (
        f"{name} must lie {rule} {lowest * half_rate:.12g} and {half_rate:.12g}, where "
        f"{half_rate:.12g} is Nyquist; got {format_element(value, index)}."
    )
    size = abs(np.ravel(np.asarray(value))[index])
    if size > 1 and fs is None:
        if name == "wt":
            message += " For hertz, pass fs=, and give wo in hertz too."
        else:
            message += " For hertz, pass fs=."
        if size <= 2 * np.pi:
            message += " For radians per sample, divide by pi."
    return ValueError(message)


def sort_distinct(name: str, value: object, edges: list[float]) -> list[float]:
    """Return band edges in ascending order. No two may be equal."""
    if len(set(edges)) < len(edges):
        raise ValueError(f"{name} must not contain two equal edges; got {format_value(value)}.")
    return sorted(edges)


def band_edges(name: str, value: object, fs: object, count: int | None = None) -> list[float]:
    """Return the normalized band edges of a real filter, in ascending order."""
    return sort_distinct(name, value, normalize(name, value, fs, count))


def complex_band_edges(
    name: str, value: object, fs: object, count: int | None = None
) -> list[float]:
    """Return the normalized band edges of a complex filter, which must be ascending pairs."""
    edges = normalize(name, value, fs, count, "circle")
    if len(edges) % 2:
        raise ValueError(
            f"{name} must contain an even number of frequencies; got {format_value(value)}."
        )
    if sort_distinct(name, value, edges) != edges:
        raise ValueError(
            f"{name} must be in ascending order, because a descending pair could mean a band "
            f"across Nyquist; got {format_value(value)}. To get such a band, design it at another "
            "frequency and move it with iirshiftc."
        )
    if edges[-1] - edges[0] == 2:
        raise ValueError(
            f"{name} must not contain both -Nyquist and Nyquist, because they are equal edges on "
            f"the unit circle; got {format_value(value)}."
        )
    return edges
