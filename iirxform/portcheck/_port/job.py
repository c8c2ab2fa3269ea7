"""What the check asks of the child process that runs the port, and what it gets back."""

from pathlib import Path
from typing import NamedTuple

from .._trace.events import Event
from .._trace.reruns import Rerun
from .._trace.values import Value


class FunctionCall(NamedTuple):
    """One call of the port's function, with the arguments that the MATLAB function got."""

    text: str
    names: tuple[str, ...]  #: The names that the function may have.
    arguments: dict[str, Value]  #: By the names under which the script's trace has them.
    keywords: dict[str, str]  #: For each argument that is written name=value, that name.
    outputs: dict[str, bool]  #: For each output's variable, whether it is a cell or a filter.
    parameters: list[str]  #: The names of the MATLAB function's parameters.
    output_names: list[str]  #: The names of all its outputs.
    expression: str = ""  #: The code of ``--port-call``, which replaces the call.


class Job(NamedTuple):
    """One run of the port."""

    port: Path
    folder: Path  #: For the trace, and for the copies of files.
    arguments: tuple[str, ...] = ()
    calls: tuple[FunctionCall, ...] = ()
    function: str = ""  #: A function to call without arguments, unless the port calls it itself.
    workspace: Path | None = None  #: The reference MAT-file, if there is one.
    rerun: Rerun | None = None


class Reply(NamedTuple):
    """What the run gave."""

    events: list[Event]
    error: str  #: Why the port stopped, if it did.
    withheld: list[str]
    created: list[Path]
    compiled_readers: list[str]  #: The libraries that it imported, and that bypass the file guard.


#: The files in the job's folder.
JOB_FILE, STARTED_FILE, REPLY_FILE, LOG_FILE = "job", "started", "reply", "log"
