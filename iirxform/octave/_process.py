"""Start the worker, exchange messages with it against a deadline, and end it."""

import os
import pickle
import shutil
import subprocess
import sys
import sysconfig
import threading
import time
import weakref
from contextlib import suppress
from typing import Any

from . import _worker
from ._locate import environment, is_sandboxed

_POLL = 0.05  # Seconds between looks for Ctrl-C, which on Windows cannot interrupt a wait.
_PATIENCE = 10.0  # Seconds that the worker has to clean up, before it is killed.

#: Either 'done' and a value, or one of 'failed', 'ended' and 'missing' and the reason.
Reply = tuple[str, Any]


class Process:
    """One worker, and the Octave that it runs. Only one thread may use it at a time."""

    def __init__(self, command: list[str]) -> None:
        base = os.path.expanduser("~") if is_sandboxed(command) else None
        self._setup = {"path": search_path(), "base": base, "environment": environment(command)}
        self._folders: list[str] = []
        # In a process group of its own, it does not get the terminal's Ctrl-C, so it can clean up.
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-W", "ignore", _worker.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.end = weakref.finalize(self, _end, self._child, self._folders, os.getpid())

    @property
    def folder(self) -> str:
        """A folder that Octave can reach, and that is removed when the worker ends."""
        return self._folders[0]

    @property
    def running(self) -> bool:
        """Whether it can take a request."""
        return self.end.alive and self._child.poll() is None

    def start(self, seconds: float) -> Reply:
        """Have the worker start Octave."""
        return self.exchange(self._setup, seconds)

    def exchange(self, request: object, seconds: float) -> Reply:
        """Return the reply to a request. Whatever interrupts the wait also ends the worker."""
        replies: list[Reply] = []
        message, done = pickle.dumps(request), threading.Event()
        deadline = time.monotonic() + seconds
        try:
            threading.Thread(target=self._talk, args=(message, replies, done), daemon=True).start()
            while not done.wait(min(_POLL, seconds)):
                if time.monotonic() > deadline:
                    raise TimeoutError
        except BaseException:
            self.end()
            raise
        reply = replies[0] if replies else ("ended", "the process that ran Octave ended")
        if reply[0] not in ("done", "failed"):
            self.end()
        return reply

    def _talk(self, message: bytes, replies: list[Reply], done: threading.Event) -> None:
        requests, answers = self._child.stdin, self._child.stdout
        assert requests is not None
        assert answers is not None
        try:
            with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
                requests.write(message)
                requests.flush()
                if not self._folders and any(line.endswith(_worker.GREETING) for line in answers):
                    self._folders.append(pickle.load(answers)[1])
                replies.append(pickle.load(answers))
        finally:
            done.set()


def search_path() -> list[str]:
    """Return the ``sys.path`` for a child process, with Python's own modules first.

    The user's files, such as code.py, must not hide the modules that a library imports.
    """
    return [sysconfig.get_path("stdlib"), *filter(None, map(_absolute, sys.path))]


def _absolute(path: str) -> str | None:
    try:
        return os.path.abspath(path)
    except (OSError, TypeError):  # The current folder is gone, or the entry is no path.
        return None


def _end(child: subprocess.Popen[bytes], folders: list[str], owner: int) -> None:
    """End the worker. It cleans up by itself, so that a second Ctrl-C cannot prevent that."""
    if os.getpid() != owner:
        return
    assert child.stdin is not None
    assert child.stdout is not None
    if sys.platform != "win32":  # There terminate kills at once, so the closed pipe is the signal.
        child.terminate()
    with suppress(OSError):
        child.stdin.close()
    try:
        child.wait(_PATIENCE)
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()
    child.stdout.close()
    for folder in folders:  # In case the worker was killed.
        shutil.rmtree(folder, ignore_errors=True)
