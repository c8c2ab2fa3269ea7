"""Run the copies of the user's files in Octave, and turn what they report into a trace."""

import os
import shutil
import tempfile
from pathlib import Path

import numpy as np

from ..._interface.types import Array
from ...octave._locate import OctaveError
from ...octave._session import Session, SessionAccess, as_bytes, copy_files
from .._trace.events import SCRIPT_CAP, Probe
from .._trace.functions import exported
from .._trace.records import Identity, Kind, Record, Role, Trace
from .._trace.replay import build_trace
from .._trace.reruns import Rerun
from .._trace.snapshots import Snapshots
from .._trace.values import MOST_IN_MEMORY, DataFile
from . import bridge
from .events import read_events, without_arguments
from .host import Host, Inventory
from .program import Program
from .stand_ins import write_stand_ins
from .substitutes import CORRECTED, SUBSTITUTES

_M_FILES = Path(__file__).with_name("m")
_LONG_AGO = 1e9  # A time in 2001, in seconds.


class ScriptRunner:
    """Runs one program, as often as needed."""

    def __init__(self, session: Session, program: Program, folder: Path) -> None:
        """Prepare for runs whose large arrays are kept in `folder`."""
        self._access, self._program, self._folder = SessionAccess(session), program, folder
        self.created: dict[Path, None] = {}  #: The files and folders that the last run created.
        called = {name for statement, _ in program.probes for name in statement.calls}
        with self._access.without_user_files() as scratch:
            bridge.save(scratch / "names", list(exported().keys() | called))
            self._access.run("iirxform_inventory", [as_bytes(scratch / "names")])
            lacking, folders, functions = (part.items for part in bridge.load(scratch / "names"))
            (scratch / "names").unlink()
        if called.intersection(lacking):  # Otherwise the guards would only cost time.
            self._program = Program(program.script, program.returned, may_skip=True)
        lacking = [name for name in lacking if name in exported()]
        answered = exported().keys() | SUBSTITUTES.keys() | CORRECTED
        self.inventory = Inventory(lacking, folders, frozenset(functions) - answered)

    def run(self, seconds: float, rerun: Rerun | None = None) -> tuple[Trace, Host]:
        """Run the script in its own folder, within this time limit and that of the session."""
        path = self._program.script.path
        limit = min(seconds, self._access.timeout)
        folder = Path(tempfile.mkdtemp(prefix="script-", dir=self._folder))
        with (
            self._access.reserve() as scratch,
            tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as name,
        ):
            stage = Path(name)
            arrays = DataFile(stage / "arrays")
            self._prepare(stage, rerun)
            host = Host(stage, self._program, self.inventory, Snapshots(folder / "answers"))
            self.created = host.files.created
            words = " ".join(sorted(word for word in self._program.words if word.isascii()))
            try:
                with bridge.serving(stage, arrays, host):
                    arguments = [as_bytes(stage), as_bytes(path.parent), words]
                    self._access.run("iirxform_run", arguments, limit)
            except TimeoutError:
                whose = "" if limit == seconds else " to the Session"
                raise TimeoutError(
                    f"{path.name} took over {limit:g} s; pass a larger timeout{whose}."
                ) from None
            except OctaveError as error:
                raise OctaveError(f"{path.name}: {str(error).partition(': ')[2]}") from None
            recorded, variables = bridge.load(stage / "trace", arrays)
            if arrays.path.exists():  # The stage disappears with the session.
                arrays.path = Path(shutil.move(arrays.path, folder / "arrays"))

        events = without_arguments(read_events(self._program, recorded.items, variables, host))
        return build_trace(events, is_complete=self._program.script.syntax.is_parsed), host

    def record_steps(self, seconds: float) -> list[Record]:
        """Run the script again, and return the values of its subexpressions."""
        first = self._program
        self._program = Program(first.script, first.returned, True, first.may_skip)
        try:
            trace, _ = self.run(seconds)
        finally:
            self._program = first
        steps = [record for record in trace.records if record.kind is Kind.STEP]
        statements = {probe.statement.identity: probe.statement for probe in first.probes}
        for step in steps:
            step.statement = statements.get(step.statement.identity, step.statement)
        return steps

    def _prepare(self, stage: Path, rerun: Rerun | None) -> None:
        for part in ("script", "stand_ins"):
            copy_files(_M_FILES / part, stage / part)
        write_stand_ins(stage, self.inventory.lacking, rerun is not None)
        self._program.write(stage / "script" / "private")
        # After cd or addpath, Octave 11 reloads a function whose file is as recent as its own
        # start, and the function then loses its persistent variables.
        for file in stage.rglob("*.m"):
            os.utime(file, (_LONG_AGO, _LONG_AGO))
        names = ",".join(" ".join(probe.variables) for probe in self._program.probes)
        caps = [self._cap(probe) for probe in self._program.probes]
        numbers = [*SCRIPT_CAP, MOST_IN_MEMORY, *(rerun[:2] if rerun else (0, 0))]
        settings = [names, *self._pinned(rerun), np.array(caps), np.array(numbers, float)]
        bridge.save(stage / "settings", settings)

    def _cap(self, probe: Probe) -> int:
        """Return how many runs of a probe are recorded."""
        statement, variables = probe
        if self._program.steps and statement.role not in (Role.ENTRY, Role.EXIT):
            return 0  # The first run has recorded the variables.
        return SCRIPT_CAP.outputs if statement.displays_targets and variables else SCRIPT_CAP.runs

    def _pinned(self, rerun: Rerun | None) -> tuple[list[Array], Array]:
        """Return the pinned values, and the offsets at which those of each probe start and end.

        They are ordered by probe, by run of the probe, and by variable. Nested lists would be
        several times as slow to write and to read.
        """
        values: list[Array] = []
        offsets = [0]
        pinned = {} if rerun is None else rerun.pinned
        last_runs = {key.statement: key.run for key in sorted(pinned, key=lambda key: key.run)}
        for statement, names in self._program.probes:
            for run in range(1, last_runs.get(statement.identity, 0) + 1):
                row = (pinned.get(Identity(statement.identity, run, (name,))) for name in names)
                values += [np.zeros((0, 0)) if n is None else np.array(n.original()) for n in row]
            offsets.append(len(values))
        return values, np.array(offsets)
