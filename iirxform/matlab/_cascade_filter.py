"""Run a cascade of sections with SciPy. Time is the first axis of a signal."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
import scipy

from .._checks.filtering import check_output, find_cascade_fault
from .._forms.conversion import polynomials_to_roots
from .._interface import arguments, limits
from .._interface.types import Array, Cascade, FrozenCascade
from .._numerics.arrays import freeze_cascade, pad_to_length
from .._numerics.roots import gain_ratio
from ._sections import build_table
from ._signals import fit_state, pack_filter_outputs

_LONG_SIGNAL = 50_000  # From this many samples, factoring the sections saves time.


def filter_with_cascade(sections: Cascade, data: Array, axis: int, zi: object, count: int) -> Any:
    """Return the `count` outputs of ctffilt, for a signal whose time runs along `axis`."""
    columns = np.moveaxis(np.atleast_1d(data), axis, 0)
    order = max(map(len, sections[0])) - 1
    initial_state = _as_state(zi, len(sections), order, columns)
    if columns.size:
        with limits.reject_overflow(B=[b for b, _ in sections], x=data), np.errstate(all="ignore"):
            fault = find_cascade_fault(sections)
            if count == 1 and not fault and not initial_state.any():
                y, final_state = _run_from_rest(sections, columns), initial_state
            else:
                y, final_state = _run_with_state(sections, columns, initial_state)
            check_output(fault, (columns, initial_state), y, final_state, name="A")
    else:
        y = columns.astype(np.result_type(*sections[0], columns, initial_state))
        final_state = initial_state
    final_state = final_state.reshape(len(sections) * order, *columns.shape[1:])
    return pack_filter_outputs(y, final_state, data, axis, count)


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
    raise ValueError(
        f"zi must have {count * order} values, which are {order} for each section, or {order} "
        "values for all sections alike, or one such column for each signal; got shape "
        f"{given.shape}."
    )


def _run_with_state(sections: Cascade, x: Array, state: Array) -> tuple[Array, Array]:
    """Return the output and the final state. A state's first axes are the section and the delay."""
    if state.shape[1] == 2:  # One pass over the signal is faster than one for each section.
        rows = [np.append(pad_to_length(b, 3), pad_to_length(a, 3)) for b, a in sections]
        result: tuple[Array, Array] = scipy.signal.sosfilt(_normalize(rows), x, axis=0, zi=state)
        return result
    y, final_states = x.T, []  # Filtering is fastest along the last axis.
    for (b, a), initial_state in zip(sections, state, strict=True):
        y, final_state = scipy.signal.lfilter(b, a, y, zi=initial_state.T)
        final_states.append(final_state.T)
    return y.T, np.array(final_states)


def _run_from_rest(sections: Cascade, x: Array) -> Array:
    """Return the output of a cascade whose states are zero at first, and are not needed later."""
    order = max(map(len, sections[0])) - 1
    if order == 4 and len(x) >= _LONG_SIGNAL:
        with suppress(ValueError, ArithmeticError):  # Extreme coefficients cannot be factored.
            sos = _factor_sections(freeze_cascade(sections), np.result_type(*sections[0]).char)
            y: Array = scipy.signal.sosfilt(sos, x, axis=0)
            return y
    return _run_with_state(sections, x, np.zeros((len(sections), order, *x.shape[1:])))[0]


@lru_cache(maxsize=64)
def _factor_sections(sections: FrozenCascade, dtype: str) -> Array:
    """Return the second-order sections of each section in turn."""
    rows = []
    for b, a in sections:
        zeros, poles, real = polynomials_to_roots(np.array(b, dtype), np.array(a, dtype))
        table = build_table(zeros.roots, poles.roots, real)
        table[0, :3] *= gain_ratio(zeros.gains, poles.gains, real)
        rows += list(table)
    return _normalize(rows)


def _normalize(rows: list[Array]) -> Array:
    """Return second-order sections with a0 == 1, which sosfilt requires."""
    sos = np.array([row / row[3] for row in rows])
    sos[:, 3] = 1  # A complex number divided by itself is not always exactly 1.
    return sos
