"""Serve a running script: its calls, its random numbers, its files and its errors."""

import os
from collections.abc import Hashable, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.io import savemat

from ..._filters.dfilt import dfilt
from ..._interface.errors import NotSupportedError
from ..._interface.warnings import collect_warnings
from .._files.guard import FileGuard
from .._trace.events import SCRIPT_CAP, Event, Meter, Output, Unreliable
from .._trace.functions import ANSWERED_BY_OCTAVE, call_event, exported
from .._trace.hdf5 import has_object, is_hdf5, read_hdf5
from .._trace.records import Kind, Place
from .._trace.snapshots import Snapshots
from .._trace.systems import UNSUPPORTED_DFILT, System
from .._trace.values import NO_NUMBERS, Numbers, Value, as_numbers
from .answers import answer, as_matlab, as_ported
from .bridge import ScriptError, Stack
from .failures import explain_error, find_lacking_name, find_syntax_error
from .parsing import scopes_of, variables_of
from .program import SCRIPT, Program
from .questions import Answered
from .randomness import Stream
from .substitutes import SUBSTITUTES

_RANDOM_NOTE = (
    "The script's random numbers are those of NumPy's legacy generator, and not MATLAB's. "
    "rng(7); randn(2, 3) gives the numbers of np.random.seed(7); np.random.randn(2, 3). "
    "Both sides start with seed 0."
)
_LONGEST_SIGNAL = 10**6  # A longer signal is not computed a second time, for Octave's opinion.


class Inventory(NamedTuple):
    """What an Octave has."""

    lacking: list[str]  #: The functions of iirxform.matlab that it lacks.
    folders: list[str]  #: The folders of its own functions.
    signal_functions: frozenset[str]


class Host:
    """Handles the requests of one run, and keeps what they showed."""

    def __init__(
        self, stage: Path, program: Program, inventory: Inventory, snapshots: Snapshots
    ) -> None:
        #: The script's calls, each with the number of events that Octave had recorded before it.
        self.events: list[tuple[int, Event]] = []
        self.answered: list[Answered] = []
        self.notes: dict[Hashable, str] = {note: note for note in program.notes}
        self.minor_notes: list[str] = []
        self.caught_lacking = False  #: Whether it caught an error that MATLAB would not raise.
        self.failure = ""  #: Where and why the script stopped, if it did.
        self.skipped: dict[tuple[Place, str | None], str] = {}  #: By line and missing function.
        self.script_line = 0  #: The line of the script itself at the last request.
        temporary = stage.resolve().parent
        self.files = FileGuard(stage, lambda path: path.is_relative_to(temporary))
        self._program, self._lacking, self._snapshots = program, inventory.lacking, snapshots
        self._library_folders = {os.path.realpath(folder) for folder in inventory.folders}
        self._library_folders.add(os.path.realpath(stage / "lacking"))
        self._converted = stage / "converted.mat"
        self._stream, self._functions = Stream(), exported()
        self._meter = Meter(SCRIPT_CAP.runs, SCRIPT_CAP.bytes)
        self._frames: Stack = [(SCRIPT, 0)]  # The user's frames at the last request.
        self._unreliable_calls: dict[Place, str] = {}
        self._lost: dict[object, str] = {}  # The variables and statements that a skip affects.

    def __call__(self, kind: str, stack: Stack, args: list[Value]) -> Sequence[Any]:
        """Return the reply to a request."""
        self._frames = self._program.users_frames(stack)
        self.script_line = next((line for name, line in self._frames if name == SCRIPT), 0)
        try:
            reply: Sequence[Any] = getattr(self, f"_{kind}")(*args)
        finally:
            while self.files.withheld:
                what = self.files.withheld.pop(0)
                self._note(what, f"withheld {what}, which was there before the script ran.")
        return reply

    @property
    def _place(self) -> Place:
        copy, line = self._frames[0]
        return self._program.files[copy].place(line)

    def _note(self, key: Hashable, text: str) -> None:
        self.notes.setdefault((self._place, key), f"{self._place}: {text}")

    def _call(self, name: str, numbers: Numbers, found: str, *given: Value) -> list[Any]:
        """Return the outputs, or none if the function on Octave's path is to be called."""
        is_library = os.path.realpath(os.path.dirname(found)) in self._library_folders
        if found and not is_library and Path(found) != self._program.script.path:
            return []  # It is the user's own function, in a folder that the text does not show.
        nargout, position = map(int, numbers.read())
        count = max(nargout, 1)
        if name not in self._functions:
            return self._substitute(name, list(given), count, position)
        if UNSUPPORTED_DFILT in given:
            raise ScriptError("iirxform:lacking", f"{name} got {UNSUPPORTED_DFILT.description}.")
        is_octaves = name in ANSWERED_BY_OCTAVE and not any(isinstance(v, System) for v in given)
        is_long = any(isinstance(arg, Numbers) and arg.size > _LONGEST_SIGNAL for arg in given)
        try:
            args = as_ported(name, list(given))
            with collect_warnings() as warnings:
                outputs = self._compute(name, args, count, is_long and is_octaves)
        except NotSupportedError as reason:
            self._leave_to_octave(name, reason)
            return []
        except (TypeError, ValueError) as error:
            if is_octaves:
                return []
            raise ScriptError("iirxform:error", f"{name}: {error}") from None
        for category, message in warnings:
            kind = category.__name__
            article = "an" if kind[0] in "AEIOU" else "a"
            self._note((name, kind), f"{name} gives {article} {kind}: {message}")

        received = {id(arg): value for arg, value in zip(args, given, strict=True)}
        statement = self._program.statement_at(*self._frames[0], name)

        def record(array: Any) -> Numbers | None:
            return as_numbers(received.get(id(array)) or self._snapshots.take(array))

        def make() -> list[Event]:
            if not is_long:
                copies = tuple(np.array(a) if isinstance(a, np.ndarray) else a for a in args)
                self.answered.append(Answered(name, statement.place, copies, outputs))
            return [call_event(statement, name, args, {}, outputs, record)]

        self.events += [(position, event) for event in self._meter.admit((statement, name), make)]
        if name == "freqs" and np.size(args[2:3]) < 2:
            self._mark_unreliable(name, "the default grid of freqs", position)
        return [] if is_octaves else as_matlab(name, args, outputs)[:count]

    def _substitute(self, name: str, given: list[Value], count: int, position: int) -> list[Any]:
        """Return MATLAB's outputs for a function that Octave computes differently, or none."""
        if self._program.files[self._frames[0][0]].syntax.is_octave:
            return []
        if name in SUBSTITUTES:
            with suppress(TypeError, ValueError):
                return list(answer(SUBSTITUTES[name], as_ported(name, given), count)[:count])
        self._mark_unreliable(name, f"Octave's {name}", position)
        self._unreliable_calls[self._place] = name
        return []

    def _mark_unreliable(self, name: str, source: str, position: int) -> None:
        cause = f"comes from {source}, which is not MATLAB's. Check it against a MAT-file"
        statements = self._program.statements_at(self._frames, name)
        self.events.append((position, Unreliable(statements, cause)))

    def _compute(
        self, name: str, args: tuple[Any, ...], count: int, only_warns: bool
    ) -> tuple[Any, ...]:
        if not only_warns:
            return answer(self._functions[name], args, count)
        if name == "filter":  # Only its warnings are needed, and those depend on the filter alone.
            answer(self._functions[name], (*args[:2], np.zeros(1)), 1)
        return ()

    def _leave_to_octave(self, name: str, reason: NotSupportedError) -> None:
        text = f"iirxform does not support this form of {name}"
        if name in self._lacking:
            text += f", and Octave lacks the function: {reason}"
            raise ScriptError("iirxform:lacking", text)
        if name not in ANSWERED_BY_OCTAVE:
            self._note(name, f"{text}, so Octave answered, and may differ from MATLAB: {reason}")

    def _dfilt(self, structure: str, *args: Value) -> list[dfilt]:
        return [getattr(dfilt, structure)(*as_ported(structure, list(args)))]

    def _tf(self, Hd: Value) -> Sequence[Any]:
        return dfilt.tf(*as_ported("tf", [Hd]))

    def _random(self, used: Numbers, name: str, *args: Value) -> Sequence[Any]:
        self.minor_notes = [_RANDOM_NOTE]
        if "shuffle" in args:
            self._note("shuffle", "no port can draw the same numbers after rng('shuffle').")
        plain = [arg.read() if isinstance(arg, Numbers) else arg for arg in args]
        return self._stream.answer(int(used.read().item()), name, plain)

    def _file(self, name: str, mode: str) -> list[str]:
        """Return the file to open instead, or an empty name."""
        path = self.files.set_aside(name) if mode == "aside" else self.files.locate(name, mode)
        return ["" if path == Path(name) else os.fspath(path)]

    def _load(self, name: str, *words: str) -> list[str]:
        """Return a file of an earlier version for one of version 7.3, which Octave misreads."""
        if not (os.path.isfile(name) and is_hdf5(Path(name))):
            return []
        variables, patterns = read_hdf5(Path(name)), [w for w in words if not w.startswith("-")]
        for variable in [variable for variable, value in variables.items() if has_object(value)]:
            if not patterns or any(fnmatchcase(variable, pattern) for pattern in patterns):
                raise ScriptError(
                    "iirxform:lacking",
                    f"Octave cannot load {variable} from {Path(name).name}, because it contains an "
                    "object or a function handle. Name the other variables in the call of load.",
                )
            del variables[variable]
        savemat(self._converted, variables, long_field_names=True)
        return [os.fspath(self._converted)]

    def _change(self, action: str, pattern: str, target: str = "") -> list[bool]:
        """Create, remove, copy or move files or folders, and return whether that worked."""
        with suppress(OSError):
            if action == "create":
                self.files.make_folders(Path(pattern))
                return [True]
            found = self.files.find(pattern)
            if action in ("remove", "rmdir"):
                found = [path for path in found if path.is_dir() == (action == "rmdir")]
            is_into = os.path.isdir(target) or len(found) > 1
            for path in found:
                if action in ("copy", "move"):
                    place = Path(target, path.name) if is_into else Path(target)
                    self.files.make_folders(place.parent)
                    (self.files.copy if action == "copy" else self.files.move)(path, place)
                else:
                    self.files.remove(path)
            return [bool(found)]
        return [False]

    def _caught(self, identifier: str, message: str, hint: str) -> list[Any]:
        name = find_lacking_name(message)
        text = f"the script caught an error: {explain_error(message, hint).strip()}"
        if identifier in ("iirxform:lacking", "iirxform:refused") or (
            name and not self._is_users(name)
        ):
            self.caught_lacking = True
            text += " MATLAB may have run this line, so the verdict is NOT ok."
        self._note("caught", text)
        return []

    def _skip(self, numbers: Numbers, identifier: str, *texts: str) -> list[bool]:
        """Return whether to skip a failed statement. `texts` are pairs of a message and a hint."""
        number, position = map(int, numbers.read())
        statement = self._program.probes[number - 1].statement
        failed, *callers = self._program.statements_at(self._frames, "")
        inputs = [failed, find_lacking_name(texts[0]), *(path[0] for path in failed.reads)]
        cause = next((self._lost[key] for key in inputs if key in self._lost), "")
        for message, hint in zip(texts[::2], texts[1::2], strict=True):
            name = find_lacking_name(message)
            is_refused = identifier == "iirxform:lacking" and message == texts[0]
            if is_refused or (name and name not in self._lost and not self._is_users(name)):
                at = next((s for s in (failed, *statement.body) if name in s.calls), failed)
                reason = explain_error(message, hint, is_first=not self.skipped)
                text = f"{at.place}: {reason}\n    {at.code}"
                self.skipped.setdefault((at.place, name), text)
                cause = cause or f"needs a function that Octave lacks ({at.place})"
        if cause:
            for affected in (statement, *statement.body, *callers):
                self._lost |= dict.fromkeys([affected, *affected.targets], cause)
            notice = Output(statement, Kind.SKIPPED, NO_NUMBERS, "the statement", obstacle=cause)
            unreliable = Unreliable((statement, *callers), cause, is_skipped=True)
            self.events += [(position, notice), (position, unreliable)]
        return [bool(cause)]

    def _is_users(self, name: str) -> bool:
        """Return whether a name is the user's function, or a variable as in ``try, n; end``."""
        if name in self._program.files or name in (s.function for s, _ in self._program.probes):
            return True
        copy, line = self._frames[0]
        file = self._program.files[copy]
        is_assigned = any(name in variables_of(scope) for scope in scopes_of(file.syntax))
        return is_assigned and f"{name}(" not in file.code(line).replace(" ", "")

    def _failed(self, identifier: str, message: str, hint: str) -> list[Any]:
        reason = explain_error(message, hint)
        syntax_error = find_syntax_error(message)
        if syntax_error and syntax_error.copy in self._program.files:
            self._frames = [(syntax_error.copy, syntax_error.line)]
            reason = f"Octave cannot parse this: {syntax_error.reason}"
        copy, line = self._frames[0]
        code = self._program.files[copy].code(line)
        if name := self._unreliable_calls.get(self._place):
            reason += f"\nOctave's {name} is not MATLAB's, so check the port against a MAT-file."
        self.failure = f"{self._place}: {reason.strip()}\n    {code}".rstrip()
        return []
