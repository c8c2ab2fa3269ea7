"""Mark the values that come from an *unreliable* call, for which Octave's answer is not MATLAB's.

This follows the run pass by pass, so a helper's value is marked only if that call of the helper
got an unreliable input. A *cause* says which call that was, and is "" if there is none.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from .events import Executed, Unreliable
from .records import Place, Record, Role, Statement
from .scopes import Scopes


class UnreliableValues:
    """Follows the causes while a run is replayed."""

    def __init__(self, scopes: Scopes) -> None:
        self.first_cause = ""
        self._scopes = scopes
        self._running: dict[Place, str] = {}  # The lines that have made a call and not yet ended.
        self._governed: dict[Statement, str] = defaultdict(str)  # A condition has this cause.
        self._returned: dict[str, set[Hashable]] = {}  # By function, its last reliable outputs.

    def add_call(self, event: Unreliable, earlier: list[Record]) -> None:
        """Note a call, for its own statement and for those that wait for it."""
        self.first_cause = self.first_cause or event.cause
        for statement in event.statements:
            self._running[statement.place] = event.cause
            self._govern(statement.body, event.cause)
        if event.is_skipped:
            skipped = event.statements[0]
            self._governed[skipped] = event.cause
            self._govern((skipped,) if skipped.updates else (), event.cause)
            body = set(skipped.body)  # A loop that was abandoned has only some of its passes.
            self.mark((r for r in earlier if body & {r.statement, *r.callers}), event.cause, set())

    def find_cause(self, event: Executed) -> tuple[str, set[Hashable]]:
        """Return the cause of a statement's values, and the fingerprints of those that are exempt.

        A reliable value stays reliable if it is only passed to a function, or returned from one.
        """
        statement = event.statement
        if not self.first_cause or statement.role is Role.LOOP_END:
            return "", set()
        is_entry = statement.role is Role.ENTRY and bool(event.callers)
        reader = event.callers[0] if is_entry else statement
        governing = self._governed[reader]
        running = (
            self._running.get(reader.place) if is_entry else self._running.pop(reader.place, "")
        )
        read, passed = self._read_inputs(reader)
        cause = governing or running or read
        if is_entry:
            self._governed |= dict.fromkeys(statement.body, governing)
        else:
            passed = {key for name in statement.calls for key in self._returned.pop(name, ())}
            self._govern(statement.body, cause)
        return cause, set() if governing else passed

    def mark(self, records: Iterable[Record], cause: str, exempt: set[Hashable]) -> None:
        """Mark the values that a statement has just given."""
        for record in records if cause else ():
            record.unreliable = "" if record.numbers.fingerprint in exempt else cause

    def leave(self, statement: Statement) -> None:
        """Note which of a function's outputs are reliable."""
        self._returned[statement.function] = self._read_inputs(statement)[1]

    def _read_inputs(self, statement: Statement) -> tuple[str, set[Hashable]]:
        """Return the cause of a statement's inputs, and the fingerprints of the reliable ones."""
        cause, records = "", []
        for path in statement.reads if self.first_cause else ():
            if variable := self._scopes.find(statement, path[0]):
                parts = [] if variable.is_outdated and variable.unreliable else variable.parts(path)
                causes = [record.unreliable for record in parts] or [variable.unreliable]
                cause = max(cause, *causes)
                records += parts
        others = {record.numbers.fingerprint for record in records if record.unreliable}
        return cause, {record.numbers.fingerprint for record in records} - others

    def _govern(self, body: tuple[Statement, ...], cause: str) -> None:
        """Mark what a branch or a loop would assign, since MATLAB may take another path."""
        for statement in body if cause else ():
            self._governed[statement] = cause
            for name in statement.targets:
                if variable := self._scopes.find(statement, name):
                    variable.unreliable = cause
                    self.mark(variable.records.values(), cause, set())
