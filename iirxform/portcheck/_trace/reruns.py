"""Measure rounding noise, by running a program again with its values disturbed in the last bit."""

from typing import NamedTuple

import numpy as np

from ..._interface.types import Array
from .arrays import MOST_ROOTS, distance, match_order
from .records import Identity, Record, Trace
from .values import Numbers, are_whole

#: For each rerun, whether it also disturbs single numbers. Those often become sizes or indices,
#: and then the rerun fails, so half of the reruns leave them alone.
INCLUDES_SCALARS = (False, True, False, True, False, True)
#: After this many reruns, a port that is clearly wrong needs no more.
FEWEST_RERUNS = 3
#: A value that moves by more than this fraction of its peak has crossed a threshold.
JUMP = 1e-6
#: A number whose mantissa ends in this fraction of zeros, such as 3/8, has no rounding error.
_UNUSED_BITS = 0.4


class Rerun(NamedTuple):
    """One rerun.

    A comparison, ``sign`` or ``floor`` can turn a change in the last bit into a jump, which would
    hide real mistakes in everything computed from it. So if a value that both sides agree on
    jumps, it is put back. `pinned` has those values, by the identity of their records.
    """

    number: int  #: It counts from 1.
    includes_scalars: bool
    pinned: dict[Identity, Numbers]


def disturb(array: Array, salt: int, includes_exact: bool = False) -> Array:
    """Return an array of floats with its last bits changed, as another order of operations would.

    `iirxform_disturbed.m` does the same in Octave, and explains the method. Numbers without
    a rounding error stay as they are, unless `includes_exact` is true.
    """
    with np.errstate(all="ignore"):
        unit = np.finfo(array.dtype).eps
        parts = np.frexp(np.nan_to_num([array.real, array.imag], posinf=0, neginf=0))[0]
        is_exact = not (parts * 2.0 ** round((_UNUSED_BITS - 1) * np.log2(unit)) % 1).any()
        stays = (is_exact | are_whole(array)) & (not includes_exact)
        if stays.all():
            return array
        sizes = np.where(np.isfinite(array), np.abs(array), 0)
        phase = (np.frexp(sizes.astype(float))[0] + 1) * (1e7 + 1e3 * salt)
        if array.dtype.kind == "c":
            steps = np.sign(np.sin(phase)) + 1j * np.sign(np.cos(phase) * array.imag)
            return array + unit * sizes.max() * steps  # type: ignore[no-any-return]
        return np.where(stays, array, array * (1 + unit * np.sign(np.sin(phase))))


def add_rerun(trace: Trace, rerun: Trace) -> None:
    """Give each record its value from a rerun, and mark those that come from a jump."""
    jumped = set()
    for record in trace.records:
        numbers = rerun.values.get(record.identity)
        if numbers is not None and numbers.shape == record.numbers.shape:
            record.reruns.append(numbers)
            if record.statement not in jumped and _has_jumped(record, numbers):
                jumped.add(record.statement)
    affected = trace.downstream(jumped)
    for record in trace.records:
        record.follows_jump |= record.statement in affected


def measure_noise(record: Record) -> Array | None:
    """Return how far each element moved in the reruns, or None if there was no rerun."""
    if not (reruns := [*record.reruns, *record.numbers.rounded]):
        return None
    value = record.numbers.read()
    are_roots = record.statement.finds_roots and value.ndim == 1 and len(value) <= MOST_ROOTS
    noise = np.zeros(value.shape)
    for rerun in reruns:
        moved = match_order(value, rerun.read()) if are_roots else rerun.read()
        np.maximum(noise, distance(value, moved), out=noise)
    return noise


def _has_jumped(record: Record, rerun: Numbers) -> bool:
    value, moved = record.numbers.read(), rerun.read()
    if np.array_equal(value, moved, equal_nan=True):
        return False
    if are_whole(value).all() and are_whole(moved).all():
        return True
    limit = JUMP * np.abs(value[np.isfinite(value)]).max(initial=0)
    return record.statement.has_threshold and not np.allclose(value, moved, 0, limit, True)
