"""Build a trace from a run's events, by following each variable from assignment to use."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from operator import attrgetter

from . import events
from .events import Called, Capped, Event, Executed, Finished, Loaded, Output, Unreliable, Wrote
from .records import Call, Identity, Kind, Place, Record, Role, Statement, Trace
from .scopes import Scopes, Variable
from .unreliable import UnreliableValues
from .values import NO_NUMBERS, Value, leaves


def build_trace(happened: Iterable[Event], is_complete: bool = True) -> Trace:
    """Return the trace of a run."""
    replay = _Replay(Trace(is_complete))
    for event in happened:
        match event:
            case Executed():
                replay.execute(event)
            case Output():
                replay.add_output(event)
            case Wrote():
                replay.add_writer(event)
            case Loaded():
                replay.trace.loaders.add(event.statement)
            case Called():
                replay.add_call(event)
            case Unreliable():
                replay.unreliable.add_call(event, replay.trace.records)
            case Capped():
                replay.capped.add(event)
            case Finished():
                replay.finish(event)
    replay.mark_cut_records()
    replay.follow_formatted_numbers()
    return replay.trace


class _Replay:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.capped: set[Capped] = set()
        self._scopes = Scopes()
        self.unreliable = UnreliableValues(self._scopes)
        self._counts: Counter[Hashable] = Counter()
        self._boundaries: dict[str, dict[Statement, None]] = defaultdict(dict)  # By function.
        self._writers: list[Record] = []  # One for each call that printed or wrote text.
        self._callers: dict[str, tuple[Statement, ...]] = {}  # By scope.
        # For each line, the outputs and calls of the statement that is running there.
        self._unclaimed: dict[Place, list[Record | Call]] = defaultdict(list)

    def execute(self, event: Executed) -> None:
        statement = event.statement
        cause, exempt = self.unreliable.find_cause(event)
        if statement.role is Role.ENTRY and statement.scope:
            self._scopes[statement.scope].clear()
            self._callers[statement.scope] = event.callers
        if statement.function:
            self._boundaries[statement.function][statement] = None
        run = self._count(statement)
        outputs = self._claim_outputs(statement)

        # The end of a loop or of a function shows values that earlier statements assigned.
        for name, value in event.values.items():
            if name not in statement.targets:
                self._refresh(statement, name, value, run)
        for path in statement.reads:
            self._read(statement, path)
        self._link_called_functions(statement)
        first_assigned = len(self.trace.records)
        for name in statement.targets:
            self._assign(statement, name, event, run, cause)
        self.unreliable.mark(outputs + self.trace.records[first_assigned:], cause, exempt)
        if statement.role is Role.EXIT:
            self.unreliable.leave(statement)

    def add_writer(self, event: Wrote) -> None:
        record = Record(event.statement, event.kind, "text", NO_NUMBERS, file=event.file)
        record.order = len(self.trace.records)
        self._writers.append(record)
        self._await_claim(record)

    def add_output(self, event: Output) -> None:
        statement = event.statement
        record = Record(statement, event.kind, event.name, event.numbers, label=event.label)
        record.file, record.callers, record.obstacle = event.file, event.callers, event.obstacle
        record.alternative, record.resolution = event.alternative, event.resolution
        record.is_logarithmic, record.drawing = "y" in event.logarithmic, event.drawing
        if event.axis is not None:
            name = event.name.replace("y", "x", 1)
            record.axis = self._add(Record(statement, Kind.ARGUMENT, name, event.axis))
            record.axis.is_logarithmic = "x" in event.logarithmic
        self._add(record)

    def add_call(self, event: Called) -> None:
        statement = event.statement
        arguments: dict[str, Record | str] = {}
        for name, value in event.arguments.items():
            if isinstance(value, str):
                arguments[name] = value
            else:
                arguments[name] = self._add(Record(statement, Kind.ARGUMENT, name, value))
        outputs = [
            self._add(Record(statement, Kind.ARGUMENT, f"output {k + 1} of {event.name}", numbers))
            for k, numbers in enumerate(event.outputs)
        ]
        self.trace.calls.append(Call(statement, event.name, arguments, outputs))
        self._await_claim(self.trace.calls[-1])

    def finish(self, event: Finished) -> None:
        for name, value in event.values.items():
            self._refresh(event.statement, name, value, 0)
        last = {name: self._scopes[""][name] for name in event.values}
        self.trace.file = event.statement.place.file
        self.trace.has_stopped = event.unfinished is not None
        for name, variable in (last | self._scopes[events.MAIN_FUNCTION]).items():
            if name in (event.unfinished or ()):
                continue
            self.trace.variables[name] = variable.value
            self.trace.assignments[name] = variable.statement, variable.order
            for record in variable.records.values():
                record.is_last = True
        if not self.trace.is_complete:  # Then it is not known what was computed from what.
            self.unreliable.mark(self.trace.records, self.unreliable.first_cause, set())

    def mark_cut_records(self) -> None:
        for record in self.trace.records if self.capped else ():
            record.is_cut = Capped(record.statement, not record.key) in self.capped

    def follow_formatted_numbers(self) -> None:
        """Turn the numbers in a text into outputs of the next statement that writes the text."""
        numeric = {(record.statement, record.variable) for record in self.trace.records}
        by_statement: dict[Statement, list[Record]] = defaultdict(list)
        for writer in self._writers:
            by_statement[writer.statement].append(writer)
        writers: dict[Statement, list[Record]] = {}
        for record in (r for r in self.trace.records if r.kind is Kind.FORMATTED):
            if record.statement not in writers:
                readers = self._readers_of_text(record.statement, numeric)
                reached = (writer for reader in readers for writer in by_statement[reader])
                writers[record.statement] = sorted(reached, key=attrgetter("order"))
            candidates = writers[record.statement]
            position = bisect_right(candidates, record.order, key=attrgetter("order"))
            for writer in candidates[position : position + 1]:
                record.kind, record.file = writer.kind, writer.file

    def _readers_of_text(
        self, start: Statement, numeric: set[tuple[Statement, str]]
    ) -> list[Statement]:
        reached = [start]
        for statement in reached:
            for name, readers in self.trace.readers[statement].items():
                if (statement, name) not in numeric:
                    reached += [reader for reader in readers if reader not in reached]
        return reached

    def _await_claim(self, output: Record | Call) -> None:
        if Capped(output.statement) not in self.capped:  # Otherwise no event of it will follow.
            self._unclaimed[output.statement.place].append(output)

    def _claim_outputs(self, statement: Statement) -> list[Record]:
        """Give a statement that has just run what was output on its line since the last one.

        A stack frame has only a line number, and a line may have several statements.
        """
        if statement.role in (Role.ENTRY, Role.LOOP_END):
            return []
        outputs = self._unclaimed.pop(statement.place, [])
        for output in outputs:
            output.statement = statement
        return [output for output in outputs if isinstance(output, Record)]

    def _count(self, what: Hashable) -> int:
        self._counts[what] += 1
        return self._counts[what]

    def _add(self, record: Record) -> Record:
        if record.kind is not Kind.ASSIGNED:
            statement, series = record.statement.identity, (record.kind, record.name)
            record.identity = Identity(statement, self._count((statement, series)), series)
            self._await_claim(record)
        record.order = len(self.trace.records)
        self.trace.records.append(record)
        self.trace.values[record.identity] = record.numbers
        return record

    def _read(self, statement: Statement, path: tuple[str, ...]) -> None:
        variable = self._scopes.find(statement, path[0])
        if variable is None:
            return
        variable.was_read = True
        sources = set()
        for record in variable.parts(path):
            record.is_read = True
            sources.add(record.statement)
        if variable.is_outdated or not sources:
            sources.add(variable.statement)
        for source in sources:
            self.trace.link(source, path[0], statement)

    def _link_called_functions(self, caller: Statement) -> None:
        """Pass the caller's inputs to each function that it calls, and their outputs back."""
        inputs = [(s, name) for s, name in self.trace.sources[caller] if s.role is not Role.EXIT]
        for function in caller.calls:
            for boundary in self._boundaries.get(function.rpartition(".")[2], ()):
                if boundary.role is Role.EXIT:
                    self.trace.link(boundary, "".join(boundary.targets), caller)
                    continue
                for source, name in inputs:
                    self.trace.link(source, name, boundary)

    def _assign(
        self, statement: Statement, name: str, event: Executed, run: int, cause: str
    ) -> None:
        variable = self._scopes.find(statement, name) if name in statement.updates else None
        if variable is None:
            variable = self._scopes[statement.scope][name] = Variable(statement)
        elif variable.is_outdated or name not in event.values:
            self.trace.link(variable.statement, name, statement)
        variable.statement, variable.order = statement, len(self.trace.records)
        variable.was_read = False
        variable.unreliable = cause or (variable.unreliable if variable.is_outdated else "")
        variable.is_outdated = name not in event.values
        if name in event.values:
            self._store(variable, name, event.values[name], statement, run)

    def _refresh(self, statement: Statement, name: str, value: Value, run: int) -> None:
        variable = self._scopes.find(statement, name)
        if variable is None:  # No statement assigned it, so it came from load or eval.
            variable = self._scopes[statement.scope][name] = Variable(statement)
            variable.was_read = self.trace.is_complete
            variable.unreliable = self.unreliable.first_cause
        self._store(variable, name, value, statement, run)
        variable.is_outdated = False

    def _store(
        self, variable: Variable, name: str, value: Value, seen_by: Statement, run: int
    ) -> None:
        """Record the parts of a variable that have changed, as a statement saw them."""
        before, statement = variable.records, variable.statement
        variable.value, variable.records = value, {}
        for leaf in leaves(value, name, (name,)):
            old, identity = before.get(leaf.key), Identity(seen_by.identity, run, leaf.key)
            if old is not None and old.numbers.fingerprint == leaf.numbers.fingerprint:
                variable.records[leaf.key] = old
                self.trace.values[identity] = leaf.numbers
                continue
            record = Record(statement, Kind.ASSIGNED, leaf.name, leaf.numbers, leaf.key)
            record.unreliable = variable.unreliable
            if old is not None and name in statement.updates:
                old.is_read = True
                self.trace.link(old.statement, name, statement)
                record.unreliable = record.unreliable or old.unreliable
            record.identity, record.label, record.obstacle = identity, leaf.field, leaf.obstacle
            record.callers = self._callers.get(statement.scope, ())
            record.is_read = variable.was_read or statement.role in (Role.ENTRY, Role.EXIT)
            variable.records[leaf.key] = self._add(record)
