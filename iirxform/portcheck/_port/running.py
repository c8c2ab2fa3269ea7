"""Start the child process that runs the port, wait for it, and read its reply."""

import os
import pickle
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from ...octave._process import search_path
from ...octave._worker import end_descendants
from .job import JOB_FILE, LOG_FILE, REPLY_FILE, STARTED_FILE, Job, Reply

_POLL = 0.02  # Seconds between looks for Ctrl-C, which on Windows cannot interrupt a wait.
_START_SECONDS = 60.0  # The port's own time limit does not include our imports.
_LOG_TAIL = 600  # Characters of the child's error output that go into a message.


def run_port(job: Job, seconds: float) -> Reply:
    """Run the port in its own folder, within a time limit."""
    (job.folder / JOB_FILE).write_bytes(pickle.dumps(search_path()) + pickle.dumps(job))
    launcher = Path(__file__).with_name("launcher.py")
    with (job.folder / LOG_FILE).open("wb") as log:
        child = subprocess.Popen(
            [sys.executable, "-P", launcher, job.folder / JOB_FILE],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=log,
            env=os.environ | {"MPLBACKEND": "agg", "PYTHONIOENCODING": "utf-8:replace"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    try:
        deadline, has_started = time.monotonic() + max(seconds, _START_SECONDS), False
        while child.poll() is None:
            if not has_started and (job.folder / STARTED_FILE).exists():
                deadline, has_started = time.monotonic() + seconds, True
            if time.monotonic() > deadline:
                raise TimeoutError(
                    f"{job.port.name} took over {seconds:g} s; pass a larger timeout."
                )
            with suppress(subprocess.TimeoutExpired):
                child.wait(_POLL)
    finally:
        if child.poll() is None:
            end_descendants(child.pid)
            child.wait()

    try:
        reply: Reply = pickle.loads((job.folder / REPLY_FILE).read_bytes())
    except (FileNotFoundError, EOFError, pickle.UnpicklingError):
        printed = (job.folder / LOG_FILE).read_text("utf-8", "replace")[-_LOG_TAIL:].strip()
        error = f"{job.port.name} ended with status {child.returncode} before its values were read."
        return Reply([], f"{error}\n{printed}".strip(), [], [], [])
    return reply
