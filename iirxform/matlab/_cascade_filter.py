"""Run a cascade of sections of one order with SciPy. Time is the first axis of a signal."""

from contextlib import suppress
from functools import lru_cache

import numpy as np
import scipy

from .._forms.conversion import polynomials_to_roots
from .._interface.types import Array, Cascade, FrozenCascade
from .._numerics.arrays import freeze_cascade, pad_to_length
from .._numerics.roots import gain_ratio
from ._sections import build_table

_LONG_SIGNAL = 50_000  # From this many samples, factoring the sections saves time.


def run_cascade(sections: Cascade, x: Array, state: Array) -> tuple[Array, Array]:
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


def run_from_rest(sections: Cascade, x: Array) -> Array:
    """Return the output of a cascade whose states are zero at first, and are not needed later."""
    order = max(map(len, sections[0])) - 1
    if order == 4 and len(x) >= _LONG_SIGNAL:
        with suppress(ValueError, ArithmeticError):  # Extreme coefficients cannot be factored.
            sos = _factor_sections(freeze_cascade(sections), np.result_type(*sections[0]).char)
            y: Array = scipy.signal.sosfilt(sos, x, axis=0)
            return y
    return run_cascade(sections, x, np.zeros((len(sections), order, *x.shape[1:])))[0]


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
