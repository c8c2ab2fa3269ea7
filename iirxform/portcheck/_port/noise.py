"""Disturb the port's values in the last bit, to measure its rounding noise.

This is needed only if the original is a MAT-file, which cannot be run again.
`iirxform_disturbed.m` does the same for a script, and explains the method.
"""

import itertools
import sys
import time
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._interface.types import Array
from .._trace.records import Identity
from .._trace.reruns import JUMP, Rerun
from .._trace.snapshots import is_users_file

_LARGEST_WHOLE = 1e15  # Above this, every double is a whole number.
_CLOCK_STEP = 1e3  # Seconds that each reading of a clock adds.


class Disturbance:
    """Disturbs the values of one rerun."""

    def __init__(self, rerun: Rerun) -> None:
        self._rerun = rerun

    def install(self) -> None:
        """Vary the readings of the clocks, and the side from which an angle approaches pi."""
        for name in ("time", "perf_counter", "process_time", "monotonic"):
            setattr(time, name, _hurried(getattr(time, name)))
        angle, side = np.angle, (-1) ** self._rerun.number

        def disturbed_angle(z: Any, deg: bool = False) -> Any:
            nudge = side * (1 + 1j) * np.finfo(float).eps * np.nanmax(np.abs(z), initial=0)
            return angle(z + nudge, deg)

        np.angle = disturbed_angle

    def apply(self, value: Any, identity: Identity) -> Any:
        """Return the disturbed value. An array is changed in place, so that its views follow."""
        pinned = self._rerun.pinned.get(identity)
        salt = zlib.crc32(repr((identity, self._rerun.number)).encode()) % 1000
        if isinstance(value, tuple | list):
            for k, item in enumerate(value):
                if isinstance(item, np.ndarray):
                    self.apply(item, identity._replace(key=(*identity.key, k)))
        elif isinstance(value, float | complex | np.inexact) and self._rerun.includes_scalars:
            return type(value)(_disturb(np.array([value]), salt)[0])
        elif isinstance(value, np.ndarray) and value.flags.writeable and value.size:
            if pinned is not None and pinned.original_shape == value.shape:
                first = pinned.original()
                if not np.allclose(value, first, 0, JUMP * np.abs(first).max()):
                    value[...] = first
            if value.dtype.kind in "fc":
                value[...] = _disturb(np.asarray(value), salt)
        return value


def _disturb(array: Array, salt: int) -> Array:
    with np.errstate(all="ignore"):
        sizes = np.where(np.isfinite(array), np.abs(array), 0)
        is_whole = (array == np.round(array)) & (sizes < _LARGEST_WHOLE)
        unit = np.finfo(array.dtype).eps
        phase = np.frexp(sizes.astype(float))[0] * (1e7 + 1e3 * salt)
        if is_whole.all():
            return array
        if array.dtype.kind == "c":
            steps = np.sign(np.sin(phase)) + 1j * np.sign(np.cos(phase) * array.imag)
            return array + unit * sizes.max() * steps  # type: ignore[no-any-return]
        return np.where(is_whole, array, array * (1 + unit * np.sign(np.sin(phase))))


def _hurried(clock: Callable[[], float]) -> Callable[[], float]:
    readings = itertools.count()

    def read() -> float:
        is_users = is_users_file(sys._getframe(1).f_code.co_filename)
        return clock() + (_CLOCK_STEP * next(readings) if is_users else 0)

    return read
