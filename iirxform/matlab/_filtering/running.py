"""Run the sections of filter or ctffilt with SciPy. Time is the first axis of a signal."""

import math
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np
import scipy

from ..._checks.filtering import check_output, find_cascade_fault
from ..._forms.conversion import polynomials_to_sos
from ..._interface import arguments, limits
from ..._interface.types import Array, Cascade, FrozenCascade
from ..._interface.warnings import collect_warnings
from ..._numerics.arrays import freeze_cascade, pad_to_length
from .._signals import fit_state, restore_shape, time_axis

_LONG_SIGNAL = 50_000  # From this many samples, factoring the sections saves time.


def filter_signal(
    sections: Cascade, x: object, zi: object, dim: object, count: int, names: tuple[str, str, str]
) -> Any:
    """Return the `count` outputs of filter or ctffilt. `names` are their words for b, a and dim."""
    b_name, a_name, dim_name = names
    data = arguments.as_signal("x", x, allow_nonfinite=True)
    axis = time_axis(data, dim, dim_name=dim_name)
    columns = np.moveaxis(data, axis, 0) if axis else np.atleast_1d(data)
    nums, dens = zip(*sections, strict=True)
    order = max(map(len, nums + dens)) - 1
    state = _as_state(zi, len(sections), order, columns)
    if columns.size:
        with limits.reject_overflow(**{b_name: nums, a_name: dens}, x=x), np.errstate(all="ignore"):
            fault = find_cascade_fault(sections)
            is_worth_factoring = order == 4 and len(sections) > 1 and len(columns) >= _LONG_SIGNAL
            if is_worth_factoring and count == 1 and not fault and not state.any():
                y, final_state = _run_factored(sections, columns, state), state
            else:
                y, final_state = _run(sections, columns, state)
            check_output(fault, (columns, state), y, final_state, name=a_name)
    else:
        y, final_state = columns.astype(np.result_type(*nums, *dens, columns, state)), state
    if count == 1:
        return restore_shape(y, data, axis)
    final_state = final_state.reshape(len(sections) * order, *columns.shape[1:])
    is_one_signal = math.prod(y.shape[1:]) == 1
    return restore_shape(y, data, axis), final_state.ravel() if is_one_signal else final_state


def _as_state(zi: object, count: int, order: int, columns: Array) -> Array:
    """Return the initial state. Its axes are the section, the delay, and those of the signals."""
    shape = count, order, *columns.shape[1:]
    if arguments.is_default(zi):
        return np.zeros(shape)
    given = arguments.as_numeric("zi", zi, allow_nonfinite=True)
    if (state := fit_state(given, count * order, columns)) is not None:
        return state.reshape(shape)
    if (state := fit_state(given, order, columns)) is not None:
        return np.array([state] * count)
    rule = f"max(len(b), len(a)) - 1 = {order} values"
    if count > 1:
        rule = f"{count * order} values, which are {order} for each section, or {order} values for "
        rule += "all sections alike"
    raise ValueError(
        f"zi must have {rule}, or one such column for each signal; got shape {given.shape}."
    )


def _run(sections: Cascade, x: Array, state: Array) -> tuple[Array, Array]:
    """Return the output and the final state. A section of lower order uses its first delays."""
    if len(sections) == 1:
        y, delays = scipy.signal.lfilter(*sections[0], x, axis=0, zi=state[0])
        return y, delays[None]
    if state.shape[1] == 2:  # One pass is faster than one for each section.
        rows = [np.append(pad_to_length(b, 3), pad_to_length(a, 3)) / a[0] for b, a in sections]
        sos = np.array(rows)
        sos[:, 3] = 1  # A complex number divided by itself is not always exactly 1.
        result: tuple[Array, Array] = scipy.signal.sosfilt(sos, x, axis=0, zi=state)
        return result
    y = x.T  # Filtering is fastest along the last axis.
    final_state = np.zeros(state.shape, np.result_type(x, state, *chain(*sections)))
    for k, (b, a) in enumerate(sections):
        order = max(len(b), len(a)) - 1
        y, delays = scipy.signal.lfilter(b, a, y, zi=state[k, :order].T)
        final_state[k, :order] = delays.T
    return y.T, final_state


def _run_factored(sections: Cascade, x: Array, zero_state: Array) -> Array:
    """Return the output from rest, by way of second-order sections if the sections allow it."""
    with suppress(ValueError, ArithmeticError):  # Extreme coefficients cannot be factored.
        sos = _factor_sections(freeze_cascade(sections), np.result_type(*chain(*sections)).char)
        y: Array = scipy.signal.sosfilt(sos, x, axis=0)
        return y
    return _run(sections, x, zero_state)[0]


@lru_cache(maxsize=64)
def _factor_sections(sections: FrozenCascade, dtype: str) -> Array:
    """Return the second-order sections of each section in turn."""
    with collect_warnings():  # The sections have been checked already.
        return polynomials_to_sos([(np.array(b, dtype), np.array(a, dtype)) for b, a in sections])
