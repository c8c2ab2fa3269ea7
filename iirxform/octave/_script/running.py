"""Run a user's script in Octave, from a copy that stands among our own functions."""

import os
import re
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from .._finding import OctaveError
from .._session import M_FILES, Session, as_bytes, copy_files
from .source import read, write_copies
from .stand_ins import QUIRKS, write_stand_ins


class Outcome(NamedTuple):
    """A script's numeric variables, and where it called what is not MATLAB's."""

    variables: dict[str, Any]
    remarks: list[str]


def run_script(session: Session, path: Path, text: str, seconds: float) -> Outcome:
    """Run it in its own folder, within this time limit and the session's."""
    with (
        session._turn() as scratch,
        tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as name,
    ):
        stage = Path(name)
        private = stage / "script" / "private"
        for part in ("script", "stand_ins", "transformations"):
            copy_files(M_FILES / part, stage / part)
        write_stand_ins(stage / "stand_ins", private)
        originals = write_copies(path, text, private)

        limit = min(seconds, session._timeout)
        folders = [as_bytes(stage), as_bytes(path.parent)]
        try:
            found = session._ask("iirxform_run", folders, 1, limit)
        except TimeoutError:
            whose = "" if limit == seconds else " to the Session"
            raise TimeoutError(
                f"{path.name} took over {limit:g} s; pass a larger timeout{whose}."
            ) from None
        except OctaveError as error:
            raise OctaveError(f"{path.name}: {str(error).partition(': ')[2]}") from None

        for copy, line, message in _records(stage / "failure"):
            raise OctaveError(_explained(path, originals, copy, line, message))
        remarks = {
            function: f"{originals.get(copy, path).name}, line {line}: Octave's {function} is not "
            f"MATLAB's: it {QUIRKS[function].how}."
            for copy, line, function in _records(stage / "remarks")
        }
    return Outcome(dict(found) if isinstance(found, dict) else {}, list(remarks.values()))


def _records(file: Path) -> list[tuple[str, int, str]]:
    """Read what iirxform_log.m wrote: a copy's name, a line in it, and a text."""
    fields = file.read_bytes().split(b"\0")[:-1] if file.exists() else []
    return [
        (Path(os.fsdecode(copy)).stem, int(line), text.decode(errors="replace"))
        for copy, line, text in zip(fields[::3], fields[1::3], fields[2::3], strict=True)
    ]


def _explained(path: Path, originals: dict[str, Path], copy: str, line: int, message: str) -> str:
    """Word a failure in terms of the user's own file."""
    if unparsed := re.match(r"parse error near line (\d+) of file .*?(\w+)\.m\s+(.*)", message):
        if unparsed[2] in originals:
            line, copy = int(unparsed[1]), unparsed[2]
            message = f"Octave cannot parse this: {unparsed[3]}"
    elif name := re.match(r"(?:feval: function )?('\w+') (?:undefined|not found)", message):
        message = f"Octave has no function or variable {name[1]}."
    if copy not in originals:
        return f"{path.name}: {message}"
    quoted = "".join(read(originals[copy]).split("\n")[line - 1 : line]).strip()
    return f"{originals[copy].name}, line {line}: {message.strip()}\n    {quoted}".rstrip()
