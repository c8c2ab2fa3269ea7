"""Read off a script's text which line gives a variable its value, and what that depends on."""

from collections.abc import Collection, Iterable

from .calls import Call
from .stand_ins import DRAWING
from .syntax import Statement, statements, without_indices


class Flow:
    """A script's own statements. Names may have fields and indices, as f.num and B{2} have."""

    def __init__(self, text: str) -> None:
        self.statements = statements(text)
        self._origins: dict[str, Statement | None] = {}

    def origin(self, name: str) -> Statement | None:
        """Give the last statement that assigns a variable."""
        name = without_indices(name)
        if name not in self._origins:
            found = (s for s in reversed(self.statements) if _overlaps(name, s.targets))
            self._origins[name] = next(found, None)
        return self._origins[name]

    def line(self, name: str) -> int:
        """Give that statement's line, or 0."""
        origin = self.origin(name)
        return origin.lines[0] if origin else 0

    def descendants(self, call: Call, names: Collection[str]) -> list[str]:
        """Give those of the names whose last value comes from the call's results."""
        here = [s for s in self.statements if call.line in s.lines]
        sources = [s for s in here if call.name in s.uses] or here
        reached: set[str] = set()
        for statement in self.statements:
            if statement in sources and not statement.targets:  # Another script, or eval.
                reached.update(without_indices(name) for name in names if not self.origin(name))
            elif statement in sources:
                reached.update(statement.targets)
            elif any(_overlaps(word, reached) for word in statement.uses):
                # A response's second output is its frequencies, whatever the filter is.
                reached.update(statement.targets[: 1 if statement.uses[0] in DRAWING else None])
            elif statement.overwrites:
                reached.difference_update(statement.targets)
        return [name for name in names if _overlaps(without_indices(name), reached)]


def _overlaps(name: str, others: Iterable[str]) -> bool:
    """Tell whether a name is one of the others, a field of one, or has one as a field."""
    return any(f"{name}.".startswith(f"{o}.") or o.startswith(f"{name}.") for o in others)
