"""Read an analog or a digital filter with its sample time, as the port check compares them."""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Cascade
from .coefficients import as_analog_filter
from .detection import has_parts, is_packed
from .packed import read_packed
from .systems import read_descending, read_polynomials

_MOST_SHOWN = 6  # Coefficients of a polynomial in a message.


class Transfer(NamedTuple):
    """A transfer function, in ascending powers of s or of 1/z."""

    sections: Cascade
    period: float | None  #: The sample time. It is 0 for an analog filter, or None if unspecified.

    def __str__(self) -> str:
        """Return the coefficients in MATLAB's order, and the sample time."""
        b, a = (reduce(np.convolve, side) for side in zip(*self.sections, strict=True))
        if self.period == 0:
            return f"the analog filter {_write(b[::-1] / a[-1])} / {_write(a[::-1] / a[-1])}"
        text = f"the filter {_write(b / a[0])} / {_write(a / a[0])}"
        return f"{text} with the sample time {self.period:.12g}" if self.period else text


def _write(terms: Array) -> str:
    shown = ", ".join(f"{term:.6g}" for term in np.real_if_close(terms[:_MOST_SHOWN]))
    return f"[{shown}, ...]" if len(terms) > _MOST_SHOWN else f"[{shown}]"


def from_polynomials(num: Any, den: Any, period: float | None) -> Transfer:
    """Return the filter of two polynomials in descending powers of s or of z."""
    if period == 0:
        return Transfer([as_analog_filter(("num", "den"), num, den)], 0)
    return Transfer(read_descending("system", num, den).sections, period)


def read_object(value: Any) -> Transfer:
    """Return the filter of a dfilt, or of a system of SciPy or python-control."""
    period = getattr(value, "dt", True)  # Both packages use True for an unspecified sample time.
    if period:
        return Transfer(read_packed("system", value).sections, None if period is True else period)
    if hasattr(value, "gain"):
        return _from_analog_roots(value.zeros, value.poles, value.gain)
    return from_polynomials(*read_polynomials("system", value), 0)


def read_parts(value: Any, period: float | None) -> Transfer:
    """Return the filter of a tuple or of sections, where a filter with this period is expected.

    Besides the packed forms, these are SciPy's tuples for an analog filter, and (num, den, dt).
    """
    if not is_packed(value):
        raise NotSupportedError(f"a filter must be packed; got {arguments.format_value(value)}.")
    count = len(value) if has_parts(value) else 0
    axes = [np.ndim(part) for part in value] if count else []
    # cont2discrete returns its numerator as a matrix of one row.
    if axes == [2, 1, 0] or (axes == [1, 1, 0] and period and value[2] == period):
        return from_polynomials(value[0], value[1], float(value[2]))
    if period == 0 and count:
        return from_polynomials(value[0], value[1], 0) if count == 2 else _from_analog_roots(*value)
    return Transfer(read_packed("filter", value).sections, None)


def _from_analog_roots(z: Any, p: Any, k: Any) -> Transfer:
    zeros, poles = arguments.as_roots("z", z), arguments.as_roots("p", p)
    return from_polynomials(arguments.as_scalar("k", k) * np.poly(zeros), np.poly(poles), 0)
