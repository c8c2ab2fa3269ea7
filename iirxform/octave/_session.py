"""One Octave, reached through oct2py in a process of its own."""

import importlib.util
import os
import shlex
import shutil
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from types import TracebackType
from typing import Any, Self

import numpy as np

from .._interface.arguments import format_value
from .._interface.frequencies import as_positive
from ._locate import OctaveError, find_octave, package_install_hint
from ._process import Process
from ._values import flatten_vector

_START_SECONDS = 60.0  # A shorter time limit applies to the caller's calls, but not to the start.
_NO_OCT2PY = (
    "checks against Octave need oct2py. Install it with: pip install oct2py; or in iirxform's "
    'folder: pip install ".[octave]"'
)

#: Our own functions for Octave.
M_FILES = Path(__file__).with_name("m")


class Session:
    """An Octave process with the signal package loaded, which can serve many calls.

    Use it in a ``with`` block, or call `close`. Octave starts in Python's current folder.
    Threads may share a session, and their calls take turns.

    Ctrl-C ends Octave and raises KeyboardInterrupt. After that, or if Octave exits, the next
    call starts a new one, without the old one's variables.

    Parameters
    ----------
    timeout : float, optional
        The time limit for each call, in seconds. If a call takes longer, the session closes and
        raises TimeoutError.

    Attributes
    ----------
    version : str
        Octave's version.
    """

    __module__ = "iirxform.octave"

    version: str
    _starts_at_home = True

    def __init__(self, timeout: float = 60.0) -> None:
        [self._timeout] = as_positive("timeout", timeout, 1)
        self._patience = max(self._timeout, _START_SECONDS)  # For our own steps.
        self._command = require_octave()
        self._home = None
        with suppress(OSError):  # Python's current folder may have been removed.
            self._home = os.getcwd() if self._starts_at_home else None
        self._owner, self._lock, self._closed = os.getpid(), threading.RLock(), False
        self._start()

    def _start(self) -> None:
        seconds = self._patience
        self._process = Process(self._command)
        try:
            kind, reason = self._process.start(seconds)
            if kind == "missing":
                raise ImportError(f"{_NO_OCT2PY}. Its import failed: {reason}")
            if kind != "done":
                raise OctaveError(f"Octave at {shlex.join(self._command)} did not start: {reason}")
            # A sandboxed Octave may not see the package's folder.
            copy_files(M_FILES / "session", Path(self._process.folder))
            try:
                self._ask("pkg", ["load", "signal"], 0, seconds)
            except OctaveError as error:
                hint = package_install_hint("signal")
                raise OctaveError(f"Octave's signal package did not load. {hint}") from error
            home = as_bytes(self._home or self._process.folder)
            self.version = self._ask("iirxform_begin", [home], 1, seconds)
        except TimeoutError:
            raise TimeoutError(f"Octave took over {seconds:g} s to start.") from None
        except BaseException:
            self._process.end()
            raise

    def call(self, function: str, *args: Any, nout: int = 1) -> Any:
        """Call one of Octave's functions.

        Parameters
        ----------
        function : str
            Its name.
        *args : str or array_like
            Its arguments. They are sent as values, never as code. Numbers are sent in double
            precision.
        nout : int, optional
            How many results to ask for.

        Returns
        -------
        results
            One result, or a list of `nout`. Rows and columns come back as 1-D arrays. A struct
            is a dict whose keys are attributes too, and a cell array is an array of objects.
        """
        if not (isinstance(function, str) and function.isidentifier()):
            raise ValueError(
                f"function must be the name of a function; got {format_value(function)}."
            )
        values = [
            str.__str__(a) if isinstance(a, str) else np.asarray(a) * np.float64(1) for a in args
        ]
        with self._locked():
            results = self._ask(function, values, nout, self._timeout)
        several = nout > 1 and results is not None
        return (
            [flatten_vector(result) for result in results] if several else flatten_vector(results)
        )

    @contextmanager
    def _locked(self) -> Iterator[Path]:
        """Keep other threads out, with Octave running. Yield a folder that it can reach."""
        if os.getpid() != self._owner:
            raise OctaveError("this session belongs to the parent process; open a new Session.")
        with self._lock:
            if not (self._closed or self._process.running):
                self._process.end()
                self._start()
            if self._closed:
                self._process.end()
                raise OctaveError("this session is closed; open a new Session.")
            yield Path(self._process.folder)

    def _ask(self, function: str, args: list[Any], nout: int, seconds: float) -> Any:
        try:
            kind, value = self._process.exchange((function, args, nout), seconds)
        except TimeoutError:
            self.close()
            raise TimeoutError(
                f"Octave's {function} took over {seconds:g} s; pass a larger timeout."
            ) from None
        if kind == "done":
            return value
        if kind == "ended":
            renewed = f"{value}. The next call starts a new Octave, without this one's variables."
            value = "this session was closed." if self._closed else renewed
        raise OctaveError(f"Octave's {function} failed: {value}")

    def close(self) -> None:
        """End this session's Octave process, and no other."""
        self._closed = True
        self._process.end()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.close()


class SessionAccess:
    """What iirxform's own checks need from a session, beyond its public methods.

    Attributes
    ----------
    timeout : float
        The session's time limit for each call, in seconds.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self.timeout = session._timeout

    def reserve(self) -> AbstractContextManager[Path]:
        """Keep other threads out, with Octave running. Yield a folder that Octave can reach."""
        return self._session._locked()

    @contextmanager
    def without_user_files(self) -> Iterator[Path]:
        """Reserve the session, and keep the user's files from hiding Octave's functions."""
        with self.reserve() as folder:
            process = self._session._process
            self.run("iirxform_apart", ["enter"])
            try:
                yield folder
            finally:
                if process.running:
                    self.run("iirxform_apart", ["leave"])

    def run(self, function: str, args: list[Any], seconds: float | None = None) -> None:
        """Call a function without outputs. The default time limit is that for Octave's start."""
        self._session._ask(function, args, 0, seconds or self._session._patience)


class _OwnSession(Session):
    """A session for one check, which does not need the user's folder."""

    _starts_at_home = False


def require_octave() -> list[str]:
    """Return the command that starts Octave. Raise an error if Octave or oct2py is missing."""
    command = find_octave()
    if importlib.util.find_spec("oct2py") is None:
        raise ImportError(_NO_OCT2PY)
    return command


def use_or_start_session(
    session: Session | None, timeout: float
) -> AbstractContextManager[Session]:
    """Return the caller's session, which stays open, or else a new one, which is closed."""
    if not isinstance(session, Session | None):
        raise TypeError(f"session must be a Session; got {format_value(session)}.")
    return nullcontext(session) if session else _OwnSession(timeout)


def as_bytes(path: str | Path) -> Any:
    """Return a path as numbers, because only those reach every Octave unchanged."""
    return np.frombuffer(os.fsencode(path), np.uint8).astype(float)


def copy_files(source: Path, target: Path) -> None:
    """Copy .m files without their permissions, because a read-only copy is hard to remove."""
    for file in source.rglob("*.m"):
        copy = target / file.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
