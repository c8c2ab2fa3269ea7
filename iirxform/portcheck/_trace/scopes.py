"""The variables of a program at one moment of its run."""

from dataclasses import dataclass, field

from .records import Record, Statement
from .values import Key, Value, keys_overlap


@dataclass
class Variable:
    """The current state of one variable."""

    statement: Statement  #: The last statement that assigned it.
    order: int = 0  #: The position of that assignment in the trace.
    value: Value = None
    records: dict[Key, Record] = field(default_factory=dict)
    is_outdated: bool = False  #: Whether a loop has changed it since its value was recorded.
    was_read: bool = False  #: Whether a statement has read it since it was last assigned.
    unreliable: str = ""  #: As in `Record`, for the parts that have no record yet.

    def parts(self, path: tuple[str, ...]) -> list[Record]:
        """Return the records that a statement reads if it names this variable and these fields."""
        return [
            record
            for key, record in self.records.items()
            if keys_overlap(path, tuple(part for part in key if isinstance(part, str)))
        ]


class Scopes(dict[str, dict[str, Variable]]):
    """For each scope, its variables by name."""

    def __missing__(self, scope: str) -> dict[str, Variable]:
        return self.setdefault(scope, {})

    def find(self, statement: Statement, name: str) -> Variable | None:
        """Return the variable that a name means in a statement."""
        for scope in (statement.scope, *statement.outer_scopes):
            if name in self[scope]:
                return self[scope][name]
        return None
