"""Collect the events of a running port. The probes and the hooks call this."""

import ast
import builtins
import os
import sys
import threading
from collections.abc import Callable, Hashable, Iterator
from types import CodeType, FrameType
from typing import Any, TypeVar

import numpy as np

from .._trace import events
from .._trace.events import PORT_CAP, Event, EventMaker, Executed, Meter, Output, Probe, Wrote
from .._trace.records import Identity, Kind, Role, Statement, statement_at
from .._trace.snapshots import Snapshots
from .._trace.values import Leaf, Numbers, Value, as_numbers, leaves
from .noise import Disturbance
from .notebooks import is_notebook
from .printing import WRITERS
from .probes import add_probes
from .source import Source

T = TypeVar("T")


class Recorder:
    """The probes of one run, and what they have reported."""

    def __init__(self, snapshots: Snapshots, disturbance: Disturbance | None) -> None:
        self.events: list[Event] = []
        self.probes: list[Probe] = []
        self.is_open: list[bool] = []  #: For each probe, whether it is still under its cap.
        self.sources: dict[str, Source] = {}
        self.last_opened = ""  #: The last file that the port opened for writing.
        self._snapshots, self._disturbance = snapshots, disturbance
        self._meter = Meter(PORT_CAP.runs, PORT_CAP.bytes)
        self._output_meter = Meter(PORT_CAP.outputs, PORT_CAP.bytes)
        self._statements: dict[tuple[str, int, str], Statement] = {}
        self._unrounded: Any = None
        self._lock = threading.RLock()
        self._owner = os.getpid()

    def compile(self, source: Source, module: str) -> CodeType:
        """Return the code of one of the user's files, with probes."""
        filename = os.fspath(source.places[0].file)
        self.sources[filename] = source
        tree = add_probes(source, module, self.probes, self._disturbance is not None)
        self.is_open += [True] * (len(self.probes) - len(self.is_open))
        if not is_notebook(source.places[0].file):
            return compile(tree, filename, "exec", dont_inherit=True)
        # IPython compiles each cell alone, so any cell may import from __future__.
        tree.body.sort(key=lambda node: getattr(node, "module", "") != "__future__")
        code: CodeType = compile(tree, filename, "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, True)
        return code

    def take(self, value: object) -> Value:
        """Return a copy of a value for the trace."""
        with self._lock:
            return self._snapshots.take(value)

    def numbers(self, value: object) -> Numbers | None:
        """Return a copy of a value if it is an array of numbers."""
        return as_numbers(self.take(value))

    def arrays(self, value: object) -> list[Leaf]:
        """Return copies of the arrays in a value. A list of arrays of one shape is one matrix."""
        if isinstance(value, float | int) and abs(value) < 2**63:  # A long table has many.
            return [Leaf("", ("",), Numbers(np.array(value)))]
        copy = self.take(value)
        found = list(leaves(copy, "", ("",)))
        return found[:1] if as_numbers(copy) else found

    def record(self, site: Hashable, make: EventMaker) -> None:
        """Append the events that `make` returns, unless a loop has reached its cap at this site."""
        if os.getpid() == self._owner:  # The events of a forked worker would never be read.
            self.events += self._meter.admit(site, make)

    def record_outputs(self, site: Hashable, make: EventMaker) -> None:
        """Do as `record` does, with the higher cap of outputs, and give them their callers."""
        if os.getpid() == self._owner:
            callers = tuple(self.calling_statements(sys._getframe(1), ""))[1:]
            for event in self._output_meter.admit(site, make):
                if isinstance(event, Output):
                    event = event._replace(callers=callers)
                self.events.append(event)

    def calling_statements(self, frame: FrameType | None, function: str) -> Iterator[Statement]:
        """Yield the user's statements on the stack, from the one that called `function` outward."""
        while frame is not None:
            key = frame.f_code.co_filename, frame.f_lineno, function
            if key[0] in self.sources and not frame.f_code.co_name.endswith(("comp>", "genexpr>")):
                if key not in self._statements:
                    self._statements[key] = self._find_statement(*key)
                yield self._statements[key]
                function = frame.f_code.co_name
            frame = frame.f_back

    def _find_statement(self, filename: str, line: int, function: str) -> Statement:
        source = self.sources[filename]
        place = source.place(line)
        found = statement_at((probe.statement for probe in self.probes), place, function)
        return found or Statement(place, source.code(line), place.line)

    # The instrumented code calls the methods below.

    def executed(self, number: int) -> None:
        """Record the variables of a statement that has just run."""
        frame = sys._getframe(1)
        local, shared = frame.f_locals, frame.f_globals
        values = {
            name: local[name] if name in local else shared[name]
            for name in self.probes[number].variables
            if name in local or name in shared
        }
        self._execute(number, values, frame)

    def passed(self, number: int, value: T) -> T:
        """Record the value of an expression, or a value that is returned."""
        if self.is_open[number]:
            [name] = self.probes[number].variables
            value = self.disturbed(number, name, value)
            self._execute(number, {name: value}, sys._getframe(1))
        return value

    def shown(self, number: int, value: T) -> T:
        """Record the value at the end of a notebook's cell. A tuple there is often axis limits."""
        if value is not None:  # These are IPython's names for the last three such values.
            names = vars(builtins)
            names.update(_=value, __=names.get("_"), ___=names.get("__"))
        if not isinstance(value, tuple):
            self.formatted(number, 0, value)
            self.events.append(Wrote(self.probes[number].statement, Kind.PRINTED))
        [name] = self.probes[number].variables
        self._execute(number, {name: value}, sys._getframe(1))
        return value

    def formatted(self, number: int, position: int, value: T) -> T:
        """Record a value that becomes text."""
        statement = self.probes[number].statement
        unrounded, self._unrounded = self._unrounded, None

        def make() -> Iterator[Output]:
            alternative = None if unrounded is None else self.numbers(unrounded)
            for k, leaf in enumerate(self.arrays(value)):
                name = f"value {position}.{k + 1}" if leaf.name else f"value {position}"
                output = Output(statement, Kind.FORMATTED, leaf.numbers, name, leaf.field)
                yield output._replace(alternative=alternative)

        self.record_outputs((number, position), make)
        return value

    def writer(self, number: int, function: Callable[..., T]) -> Callable[..., T]:
        """Return a function such as print or a file's write, which notes where its text goes."""
        statement = self.probes[number].statement
        is_method = getattr(function, "__name__", "") in WRITERS

        def write(*args: Any, **options: Any) -> T:
            result = function(*args, **options)
            stream = getattr(function, "__self__", "") if is_method else options.get("file")
            if stream is None or stream is sys.stdout or stream is sys.stderr:
                event = Wrote(statement, Kind.PRINTED)
            else:  # A writer of the csv module does not know its file.
                is_csv = type(stream).__module__.endswith("csv")
                event = Wrote(
                    statement, Kind.SAVED, file_name(self.last_opened if is_csv else stream)
                )
            self.record_outputs((number, "text"), lambda: [event])
            return result

        return write

    def unrounded(self, number: int, value: T) -> T:
        """Keep a value that is about to be rounded for the next output."""
        self._unrounded = value
        return value

    def disturbed(self, number: int, name: str, value: T) -> T:
        """Return a variable's value with the rounding noise of a rerun, if this is one."""
        if self._disturbance is None:
            return value
        statement = self.probes[number].statement
        identity = Identity(statement.identity, self._meter.runs[number] + 1, (name,))
        result: T = self._disturbance.apply(value, identity)
        return result

    def _execute(self, number: int, values: dict[str, Any], frame: FrameType) -> None:
        statement = self.probes[number].statement

        def make() -> list[Executed]:
            copies = {name: self.take(value) for name, value in values.items()}
            is_entry = statement.role is Role.ENTRY
            callers = self.calling_statements(frame.f_back, statement.function) if is_entry else ()
            return [Executed(statement, copies, tuple(callers))]

        self.record(number, make)
        if self.is_open[number] and not self._meter.is_open(number):
            self.is_open[number] = False
            self.events.append(events.Capped(statement))


def file_name(file: object) -> str:
    """Return the name of a file that is given as a path or is open, without its folder."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return os.path.basename(name) if isinstance(name, str | os.PathLike) else ""
