"""Collect the events of a running port. The probes and the hooks call this."""

import os
import sys
import threading
from collections.abc import Hashable, Iterator
from types import CodeType, FrameType
from typing import Any, TypeVar

from .._trace.events import PORT_CAP, Event, EventMaker, Executed, Meter, Output, Probe
from .._trace.records import Identity, Kind, Statement, statement_at
from .._trace.snapshots import Snapshots
from .._trace.values import Numbers, Value, as_numbers, leaves
from .noise import Disturbance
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
        #: For each statement, the globals of its module, in which its function names are found.
        self.namespaces: dict[Statement, dict[str, Any]] = {}
        self._snapshots, self._disturbance = snapshots, disturbance
        self._meter = Meter(PORT_CAP)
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
        return compile(tree, filename, "exec", dont_inherit=True)

    def take(self, value: object) -> Value:
        """Return a copy of a value for the trace."""
        with self._lock:
            return self._snapshots.take(value)

    def numbers(self, value: object) -> Numbers | None:
        """Return a copy of a value if it is an array of numbers."""
        return as_numbers(self.take(value))

    def record(self, statement: Statement, site: Hashable, make: EventMaker) -> None:
        """Append the events that `make` returns, unless a loop has reached its cap at this site."""
        if os.getpid() == self._owner:  # The events of a forked worker would never be read.
            self.events += self._meter.admit(statement, site, make)

    def calling_statement(self, frame: FrameType | None, function: str) -> Statement | None:
        """Return the user's statement that a stack frame belongs to, or that called it."""
        while frame is not None and frame.f_code.co_filename not in self.sources:
            frame = frame.f_back
        if frame is None:
            return None
        key = frame.f_code.co_filename, frame.f_lineno, function
        if key not in self._statements:
            source = self.sources[key[0]]
            place = source.place(key[1])
            found = statement_at((probe.statement for probe in self.probes), place, function)
            self._statements[key] = found or Statement(place, source.code(key[1]), place.line)
        return self._statements[key]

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
        if not isinstance(value, tuple):
            self.output(number, Kind.PRINTED, 0, value)
        [name] = self.probes[number].variables
        self._execute(number, {name: value}, sys._getframe(1))
        return value

    def output(self, number: int, kind: str, position: int, value: T) -> T:
        """Record a value that is printed, written to a file or formatted."""
        statement = self.probes[number].statement
        unrounded, self._unrounded = self._unrounded, None

        def make() -> Iterator[Output]:
            copy = self.take(value)
            whole = as_numbers(copy)
            found = [whole] if whole else [leaf.numbers for leaf in leaves(copy, "", ())]
            if not found and kind != Kind.FORMATTED:
                yield Output(statement, Kind(kind), None)
            for k, numbers in enumerate(found):
                name = f"value {position}" if whole else f"value {position}.{k + 1}"
                alternative = None if unrounded is None else self.numbers(unrounded)
                yield Output(statement, Kind(kind), numbers, name, alternative=alternative)

        self.record(statement, position, make)
        return value

    def unrounded(self, number: int, value: T) -> T:
        """Keep a value that is about to be rounded for the next output."""
        self._unrounded = value
        return value

    def disturbed(self, number: int, name: str, value: T) -> T:
        """Return a variable's value with the rounding noise of a rerun, if this is one."""
        if self._disturbance is None:
            return value
        statement = self.probes[number].statement
        identity = Identity(statement.identity, self._meter.runs[statement, None] + 1, (name,))
        result: T = self._disturbance.apply(value, identity)
        return result

    def _execute(self, number: int, values: dict[str, Any], frame: FrameType) -> None:
        statement = self.probes[number].statement
        self.namespaces[statement] = frame.f_globals

        def make() -> list[Executed]:
            return [Executed(statement, {name: self.take(v) for name, v in values.items()})]

        self.record(statement, None, make)
        self.is_open[number] = self._meter.is_open(statement, None)
