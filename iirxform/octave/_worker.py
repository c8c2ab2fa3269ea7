"""The program that runs oct2py, in a process and a folder of its own.

Importing oct2py starts an Octave, sets TERM and arranges to delete `octave-workspace` from the
current folder, and its calls swallow Ctrl-C. None of that can reach the user from here.

Messages are pickles on the standard streams. One thread reads requests and another serves them.
The main thread only waits for the end, so it can clean up whatever Octave is doing.
"""

import ctypes
import os
import pickle
import queue
import shlex
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import IO, Any

#: Comes before the first message, since a site's start-up code may print too.
GREETING = b"iirxform's worker is here\n"

_POLL = 0.02  # Seconds between looks at whether the end has come.
_GRACE = 0.5  # Seconds that a process has to end by itself. Xvfb, for one, removes a lock file.
_ADOPT_ORPHANS = 36  # Linux's PR_SET_CHILD_SUBREAPER.
_LOG_TAIL = 600  # Characters of what a failed start printed, for the message.

# Told to end, Octave would otherwise save its variables over the user's octave-workspace.
_NO_DUMPS = (
    "crash_dumps_octave_core(false); "
    "octave_core_file_name(fullfile(getenv('OCT2PY_TEMP_DIR'), 'octave-workspace'));"
)


class _OctaveEnded(Exception):
    """Octave exited, or waits for an answer that nobody can give."""


def main() -> None:
    """Serve the parent until it says to stop, or dies."""
    parent, stopping = os.getppid(), []
    signal.signal(signal.SIGTERM, lambda *_: stopping.append(True))
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    setup = pickle.load(requests)
    sys.path[:] = setup["path"]
    if sys.platform == "linux":  # What Octave runs in the background then stays a descendant.
        ctypes.CDLL(None).prctl(_ADOPT_ORPHANS, 1, 0, 0, 0)

    def reply(*message: Any) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    folder = os.path.abspath(tempfile.mkdtemp(prefix="iirxform-", dir=setup["base"]))
    try:
        _move_into(folder, setup["environment"])
        replies.write(GREETING)
        reply("done", folder)
        waiting: queue.SimpleQueue[Any] = queue.SimpleQueue()
        idle = threading.Event()
        reader = _start(_read, requests, waiting)
        server = _start(_serve, waiting, idle, reply, folder)
        # A fork of the parent may hold the pipe open after the parent has died.
        while not stopping and os.getppid() == parent and reader.is_alive() and server.is_alive():
            time.sleep(_POLL)
        if idle.is_set():  # At its prompt Octave ignores signals, and may have files to flush.
            waiting.put(("exit", [], 0))
            server.join(_GRACE)
    finally:
        _clean_up(folder)


def _start(work: Callable[..., None], *args: Any) -> threading.Thread:
    thread = threading.Thread(target=work, args=args, daemon=True)
    thread.start()
    return thread


def _move_into(folder: str, environment: dict[str, str]) -> None:
    """Send every file and every printed line to the folder."""
    os.chdir(folder)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    log = os.open("log", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    os.dup2(log, 1)
    os.dup2(log, 2)
    tempfile.tempdir = folder
    # Octave's graphical build rewrites its settings, which lie beside its lists of packages.
    settings = Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"))
    os.mkdir("octave")
    with suppress(OSError):
        for packages in settings.glob("octave/api-*"):
            Path("octave", packages.name).symlink_to(packages)
        os.environ["XDG_CONFIG_HOME"] = folder
    os.environ.pop("OCT2PY_TIMEOUT", None)  # The parent enforces the time limit.
    os.environ.update(
        environment,
        OCT2PY_BACKEND="disable",
        OCT2PY_LOAD_OCTAVERC="false",
        OCTAVE_HISTFILE=os.path.join(folder, "history"),
        **dict.fromkeys(["OCT2PY_TEMP_DIR", "TMPDIR", "TMP", "TEMP", "XDG_CACHE_HOME"], folder),
    )


def _read(requests: IO[bytes], waiting: queue.SimpleQueue[Any]) -> None:
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            waiting.put(pickle.load(requests))


def _serve(
    waiting: queue.SimpleQueue[Any], idle: threading.Event, reply: Callable[..., None], folder: str
) -> None:
    try:
        octave = _open(folder)
    except Exception as error:
        with open("log", errors="replace") as log:
            printed = log.read().partition("Traceback")[0][-_LOG_TAIL:]
        reply("missing" if isinstance(error, ImportError) else "ended", f"{printed}{error}")
        return
    from iirxform.octave._values import to_own_types

    # Octave 7 reads as many bytes of a text as it has characters, so text is padded.
    cuts_text = octave.feval("numel", "é") < 2
    reply("done", None)
    while True:
        idle.set()
        function, args, nout = waiting.get()
        idle.clear()
        try:
            if cuts_text:
                args = [a.ljust(len(a.encode())) if isinstance(a, str) else a for a in args]
            results = octave.feval(function, *args, nout=nout, stream_handler=lambda *_: None)
            reply("done", to_own_types(results))
        except _OctaveEnded as error:
            reply("ended", str(error))
            return
        except Exception as error:
            reply("failed", str(error))


def _open(folder: str) -> Any:
    """Return the Octave that oct2py's import starts, as the environment has set it up."""
    from octave_kernel import kernel

    engine: Any = kernel.OctaveEngine
    engine._get_temp_dir = lambda _: folder  # For a sandboxed Octave it makes folders in HOME.
    unquote_words()
    import oct2py

    def ended(reason: str) -> Callable[..., None]:
        def refuse(*_: object) -> None:
            raise _OctaveEnded(reason)

        return refuse

    octave: Any = (
        getattr(oct2py, "octave", None) or oct2py.Oct2Py()
    )  # A second start raises the error.
    octave.restart = ended("Octave exited")
    octave._handle_stdin = ended("Octave asked for input")
    octave.eval(_NO_DUMPS)
    return octave


def unquote_words() -> None:
    """Make oct2py split its command as it joined it. On Windows it would keep the quotes."""
    from metakernel import pexpect

    vars(pexpect)["shlex"] = SimpleNamespace(split=lambda text, posix: shlex.split(text))


def _clean_up(folder: str) -> None:
    """End every process that this one started, remove the folder, and exit."""

    def refuse_to_start(event: str, _: object) -> None:  # The serving thread may still try.
        if event in ("os.fork", "os.forkpty", "subprocess.Popen"):
            raise _OctaveEnded

    try:
        sys.addaudithook(refuse_to_start)
        end_descendants()
    finally:
        os.chdir(os.path.dirname(folder))
        for descriptor in (1, 2):  # Windows cannot remove an open file.
            os.dup2(0, descriptor)
        for _ in range(3):  # The serving thread may have been writing a file.
            shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)


def end_descendants(child: int | None = None) -> None:
    """End every process that this one started, or else one child and every process below it."""
    import psutil

    def running(process: psutil.Process) -> bool:
        with suppress(psutil.Error):
            return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
        return False

    def family() -> list[psutil.Process]:
        with suppress(psutil.NoSuchProcess):
            top = psutil.Process(child)
            return top.children(recursive=True) + ([top] if child else [])
        return []

    while left := list(filter(running, family())):
        for process in left:
            with suppress(psutil.Error):
                process.terminate()
        deadline = time.monotonic() + _GRACE
        while (left := list(filter(running, left))) and time.monotonic() < deadline:
            time.sleep(_POLL / 4)
        for process in left:
            with suppress(psutil.Error):
                process.kill()
    if child is None:
        psutil.wait_procs(psutil.Process().children(), timeout=_GRACE)


if __name__ == "__main__":
    main()
