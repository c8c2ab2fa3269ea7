"""The package's warning classes, and a function that raises them at the caller's line."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

CollectedWarnings = list[tuple[type[Warning], str]]

_COLLECTOR: ContextVar[CollectedWarnings | None] = ContextVar("collector", default=None)


class MatlabQuirkWarning(UserWarning):
    """The result follows MATLAB, but it is not exactly what the call asks for."""

    __module__ = "iirxform"


class UnstableFilterWarning(UserWarning):
    """A filter or an allpass mapping has a pole on or outside the stability boundary.

    The boundary is the unit circle for a digital filter, and the imaginary axis for an analog
    filter.
    """

    __module__ = "iirxform"


class PrecisionWarning(UserWarning):
    """Rounding has made the result inaccurate or unstable in this representation."""

    __module__ = "iirxform"


class BandOverlapWarning(UserWarning):
    """The two copies of a modulated passband overlap at DC or at Nyquist."""

    __module__ = "iirxform"


class FrequencyUnitWarning(UserWarning):
    """A frequency is read in hertz, but it looks like a normalized frequency."""

    __module__ = "iirxform"


def warn(message: str, category: type[Warning]) -> None:
    """Raise a warning at the first line of the call stack that is outside the library."""
    if (found := _COLLECTOR.get()) is not None:
        found.append((category, message))
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and _is_library(frame.f_globals.get("__name__", "")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def collect_warnings() -> Iterator[CollectedWarnings]:
    """Collect the library's warnings in a list, instead of raising them.

    Unlike `warnings.catch_warnings`, this does not affect other threads.
    """
    found: CollectedWarnings = []
    token = _COLLECTOR.set(found)
    try:
        yield found
    finally:
        _COLLECTOR.reset(token)


def _is_library(module: str) -> bool:
    return module.startswith("iirxform.") and not module.startswith("iirxform.tests.")
