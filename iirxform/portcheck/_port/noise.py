"""Disturb the port's values in the last bit, to measure its rounding noise.

This is needed only if the original is a MAT-file, which cannot be run again.
"""

import itertools
import sys
import time
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np

from .._trace.records import Identity
from .._trace.reruns import JUMP, Rerun, disturb
from .._trace.snapshots import is_users_file

_DEEPEST = 3  # Levels of containers. A container may contain itself.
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
            nudge = side * (8 + 8j) * np.finfo(float).eps * np.nanmax(np.abs(z), initial=0)
            return angle(z + nudge, deg)

        np.angle = disturbed_angle

    def apply(self, value: Any, identity: Identity) -> Any:
        """Return the disturbed value. An array is changed in place, so that its views follow."""
        if isinstance(value, tuple | list | dict) and len(identity.key) <= _DEEPEST:
            for key, item in list(value.items() if isinstance(value, dict) else enumerate(value)):
                if isinstance(item, float) and not isinstance(value, dict):
                    continue  # A list may be long, and is disturbed when it becomes an array.
                disturbed = self.apply(item, identity._replace(key=(*identity.key, key)))
                if isinstance(value, dict) and disturbed is not item:
                    value[key] = disturbed
        elif isinstance(value, float | complex | np.inexact) and self._rerun.includes_scalars:
            return type(value)(disturb(np.array([value]), self._salt(identity))[0])
        elif isinstance(value, np.ndarray) and value.flags.writeable and value.size:
            pinned = self._rerun.pinned.get(identity)
            if pinned is not None and pinned.original_shape == value.shape:
                first = pinned.original()
                if not np.allclose(value, first, 0, JUMP * np.abs(first).max()):
                    value[...] = first
            if value.dtype.kind in "fc":
                value[...] = disturb(np.asarray(value), self._salt(identity))
        return value

    def _salt(self, identity: Identity) -> int:
        return zlib.crc32(repr((identity, self._rerun.number)).encode()) % 1000


def _hurried(clock: Callable[[], float]) -> Callable[[], float]:
    readings = itertools.count()

    def read() -> float:
        is_users = is_users_file(sys._getframe(1).f_code.co_filename)
        return clock() + (_CLOCK_STEP * next(readings) if is_users else 0)

    return read
