"""The package's warnings, and raising them at the caller's line."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Collected = list[tuple[type[Warning], str]]

_COLLECTOR: ContextVar[Collected | None] = ContextVar("collector", default=None)


class MatlabQuirkWarning(UserWarning):
    """The result has MATLAB's numbers, which are not quite what the call asks for."""

    __module__ = "iirxform"


class UnstableFilterWarning(UserWarning):
    """The prototype or the mapping has a pole on or outside the unit circle."""

    __module__ = "iirxform"


class PrecisionWarning(UserWarning):
    """Doubles cannot hold the result in this form: rounding has spoiled it."""

    __module__ = "iirxform"


class BandOverlapWarning(UserWarning):
    """The two copies of a modulated passband overlap at DC or at Nyquist."""

    __module__ = "iirxform"


class FrequencyUnitWarning(UserWarning):
    """A frequency is taken in hertz, but looks like a fraction of Nyquist."""

    __module__ = "iirxform"


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the first line outside the library, however deep the call is."""
    if (found := _COLLECTOR.get()) is not None:
        found.append((category, message))
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and _is_library(frame.f_globals.get("__name__", "")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def collect_warnings() -> Iterator[Collected]:
    """Gather our warnings instead. Unlike `warnings.catch_warnings`, it spares other threads."""
    found: Collected = []
    token = _COLLECTOR.set(found)
    try:
        yield found
    finally:
        _COLLECTOR.reset(token)


def _is_library(module: str) -> bool:
    return module.startswith("iirxform.") and not module.startswith("iirxform.tests.")
