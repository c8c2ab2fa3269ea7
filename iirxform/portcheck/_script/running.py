"""Run a user's script in Octave, from a copy that stands among our own functions."""

import re
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from ...octave._locate import OctaveError
from ...octave._session import Session, as_bytes, copy_files
from . import bridge
from .calls import Log, exported
from .host import Host
from .opinions import Opinion, second_opinions
from .source import quoted, read, write_copies
from .stand_ins import write_stand_ins
from .syntax import code_of


class Outcome(NamedTuple):
    """What a run of the script showed."""

    path: Path
    text: str
    variables: dict[str, Any]
    log: Log
    opinions: list[Opinion]
    notes: list[str]
    derailed: bool  #: Whether it caught an error that MATLAB would not raise.
    error: str  #: Why it stopped early, if it did.
    last_line: int  #: Where.
    octave_version: str


def run_script(session: Session, path: Path, text: str, seconds: float) -> Outcome:
    """Run it in its own folder, within this time limit and the session's."""
    limit = min(seconds, session._timeout)
    with (
        session._locked() as scratch,
        tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as name,
    ):
        stage = Path(name)
        try:
            host = _run(session, stage, path, text, limit)
        except TimeoutError:
            whose = "" if limit == seconds else " to the Session"
            raise TimeoutError(
                f"{path.name} took over {limit:g} s; pass a larger timeout{whose}."
            ) from None
        except OctaveError as error:
            raise OctaveError(f"{path.name}: {str(error).partition(': ')[2]}") from None
        variables = bridge.load(stage / "variables")
        opinions = second_opinions(session, stage, host.log.calls, limit)

    message = ""
    if host.failure:
        place, reason = host.failure
        message = f"{place}: {reason.strip()}\n    {quoted(place)}".rstrip()
    return Outcome(
        path,
        text,
        variables,
        host.log,
        opinions,
        list(host.notes.values()),
        host.derailed,
        message,
        host.line,
        session.version,
    )


def _run(session: Session, stage: Path, path: Path, text: str, seconds: float) -> Host:
    with session._apart():
        bridge.save(stage / "names", list(exported()))
        session._ask("iirxform_inventory", [as_bytes(stage / "names")], 0, session._patience)
    lacking, folders = (list(part.items.flat) for part in bridge.load(stage / "names").items.flat)
    for part in ("script", "stand_ins"):
        copy_files(Path(__file__).with_name("m") / part, stage / part)
    write_stand_ins(stage, lacking)
    originals = write_copies(path, text, stage / "script" / "private")
    code = "\n".join(code_of(read(file)) for file in set(originals.values()))
    words = " ".join(set(re.findall(r"(?<![\w.])[A-Za-z]\w*", code, re.ASCII)))

    host = Host(stage, originals, lacking, folders)
    with bridge.serving(stage, host):
        session._ask("iirxform_run", [as_bytes(stage), as_bytes(path.parent), words], 0, seconds)
    return host
