"""One Octave process, reached through oct2py."""

import importlib
import os
import shlex
import shutil
import sys
import time
from types import TracebackType
from typing import Any, Self

import numpy as np

from .._interface.arguments import show
from .._interface.frequencies import positive

_PLATFORMS = {
    "darwin": "brew install octave",
    "win32": "winget install GNU.Octave",
}
_LINUX = "sudo apt-get install octave octave-signal (on Fedora, dnf in place of apt-get)"


class OctaveError(RuntimeError):
    """Octave is missing, lacks its signal package, or failed in a call."""

    __module__ = "iirxform.octave"


def find_octave() -> str:
    """Give Octave's path. oct2py imports without Octave, so its import shows nothing."""
    chosen = os.environ.get("OCTAVE_EXECUTABLE")
    found = shutil.which(chosen) if chosen else shutil.which("octave-cli") or shutil.which("octave")
    if found is None:
        raise OctaveError(
            f"GNU Octave was not found {f'at {chosen!r}' if chosen else 'on PATH'}. Install it "
            f"with: {_PLATFORMS.get(sys.platform, _LINUX)}; or set OCTAVE_EXECUTABLE to its path."
        )
    return found


def _import_oct2py() -> Any:
    first = "oct2py" not in sys.modules
    try:
        oct2py = importlib.import_module("oct2py")
    except ImportError as error:
        raise ImportError(
            "checks against Octave need oct2py. Install it with: pip install oct2py; or from "
            "iirxform's folder: pip install '.[octave]'"
        ) from error
    if first and hasattr(oct2py, "octave"):
        oct2py.octave.exit()  # The import started an Octave that nobody asked for.
    return oct2py


class Session:
    """An Octave process with the signal package loaded, which can serve many calls.

    Use it in a ``with`` block, or call `close`. Importing oct2py starts a process of its
    own, ``oct2py.octave``; if the import was ours, that one is closed at once, and
    ``oct2py.octave.restart()`` brings it back.

    Parameters
    ----------
    timeout : float, optional
        The seconds allowed for each call. Past that, the session closes and raises
        TimeoutError.

    Attributes
    ----------
    version : str
        Octave's version.
    """

    __module__ = "iirxform.octave"

    def __init__(self, timeout: float = 60.0) -> None:
        [limit] = positive("timeout", timeout, 1)
        self._timeout = max(limit, 60.0)  # Loading is not what the caller means to limit.
        executable = find_octave()
        oct2py = _import_oct2py()
        self._failure = oct2py.Oct2PyError
        try:
            self._octave = oct2py.Oct2Py(
                executable=shlex.quote(executable), backend="disable", load_octaverc=False
            )
        except self._failure as error:
            raise OctaveError(f"Octave at {executable} did not start: {error}") from error
        try:
            self.version: str = self.call("version")
            self._load_signal()
        except BaseException:
            self.close()
            raise
        self._timeout = limit

    def _load_signal(self) -> None:
        try:
            self.call("pkg", "load", "signal", nout=0)
        except OctaveError as error:
            raise OctaveError(
                "Octave's signal package did not load. Install it with: sudo apt-get install "
                "octave-signal; or in Octave: pkg install -forge control signal"
            ) from error

    def call(self, function: str, *args: Any, nout: int = 1) -> Any:
        """Call one of Octave's functions.

        Parameters
        ----------
        function : str
            Its name.
        *args : str or array_like
            Its arguments. They travel as values, never as code; numbers become doubles.
        nout : int, optional
            How many results to ask for.

        Returns
        -------
        results
            One result, or a list of `nout`. Rows and columns come back as 1-D arrays.
        """
        if not (isinstance(function, str) and function.isidentifier()):
            raise ValueError(f"function must be the name of a function; got {show(function)}.")
        if self._octave is None:
            raise OctaveError("this session is closed; open a new Session.")
        values = [arg if isinstance(arg, str) else np.asarray(arg) * np.float64(1) for arg in args]
        start = time.monotonic()
        try:
            results = self._octave.feval(
                function, *values, nout=nout, timeout=self._timeout, stream_handler=_ignore
            )
        except self._failure as error:
            if time.monotonic() - start < self._timeout:
                raise OctaveError(f"Octave's {function} failed: {error}") from error
            self.close()
            raise TimeoutError(
                f"Octave's {function} took over {self._timeout:g} s; pass a larger timeout."
            ) from error
        return [_flattened(result) for result in results] if nout > 1 else _flattened(results)

    def close(self) -> None:
        """End this session's Octave process, and no other."""
        if self._octave is not None:
            self._octave.exit()
            self._octave = None

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.close()


def _ignore(*lines: object) -> None:
    """Drop what Octave prints."""


def _flattened(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        return value.ravel()
    return value
