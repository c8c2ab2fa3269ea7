"""What the probes of either program report while it runs, and how much they may report."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from .records import Kind, Place, Statement
from .values import Numbers, Value, leaves


class Cap(NamedTuple):
    """How much one statement records in a loop."""

    runs: int
    bytes: int


SCRIPT_CAP = Cap(runs=500, bytes=2**28)
#: The port records more, so that it still has the script's values if it adds passes to a loop.
PORT_CAP = Cap(runs=2 * SCRIPT_CAP.runs, bytes=2 * SCRIPT_CAP.bytes)


class Meter:
    """Counts what each site of one run has recorded, such as one call on one line."""

    def __init__(self, cap: Cap) -> None:
        self.runs: Counter[Hashable] = Counter()
        self._cap = cap
        self._bytes: Counter[Hashable] = Counter()
        self._closed: set[Hashable] = set()

    def admit(self, statement: Statement, site: Hashable, make: "EventMaker") -> "list[Event]":
        """Return the events that `make` gives, or else `Capped` once and after that nothing."""
        key = statement, site
        if key in self._closed:
            return []
        self.runs[key] += 1
        if self.runs[key] > self._cap.runs or self._bytes[key] > self._cap.bytes:
            self._closed.add(key)
            return [Capped(statement)]
        events = list(make())
        arrays = (array for event in events for array in _arrays_of(event))
        self._bytes[key] += sum(array.size * array.dtype.itemsize for array in arrays)
        return events

    def is_open(self, statement: Statement, site: Hashable) -> bool:
        """Return whether a site is still under its cap."""
        return (statement, site) not in self._closed


class Probe(NamedTuple):
    """A statement, and the variables that are recorded when it has run."""

    statement: Statement
    variables: tuple[str, ...]


class Executed(NamedTuple):
    """A statement ran. A target has no value if it is recorded at the end of its loop instead."""

    statement: Statement
    values: dict[str, Value]


class Output(NamedTuple):
    """A statement plotted, printed, played or saved an array. See `Record` for the fields."""

    statement: Statement
    kind: Kind
    numbers: Numbers | None  #: None if the statement output only text.
    name: str = "value"
    label: str = ""
    axis: Numbers | None = None
    alternative: Numbers | None = None
    resolution: float = 0.0
    logarithmic: str = ""  #: The logarithmic axes of a curve: "x", "y" or "xy".


class Called(NamedTuple):
    """A statement called one of iirxform's functions."""

    statement: Statement
    name: str
    arguments: dict[str, Numbers | str]
    outputs: list[Numbers]
    draws: bool = False


class Capped(NamedTuple):
    """A statement reached its cap, and its later runs are not recorded."""

    statement: Statement


class Finished(NamedTuple):
    """The program ended with these variables. `statement` stands for the file as a whole."""

    statement: Statement
    values: dict[str, Value]


Event = Executed | Output | Called | Capped | Finished
EventMaker = Callable[[], Iterable[Event]]


def _arrays_of(event: Event) -> list[Numbers]:
    match event:
        case Executed():
            return [leaf.numbers for leaf in leaves(event.values, "", ())]
        case Output(numbers=Numbers() as numbers):
            return [numbers]
        case Called():
            return event.outputs
    return []


def settled_values(
    values: dict[str, Value], statements: Iterable[Statement], stop: Place
) -> dict[str, Value]:
    """Return the variables of a program that stopped, without those that it would assign again."""
    later = (
        statement
        for statement in statements
        if statement.place.file == stop.file
        and (statement.place.cell, statement.last_line) >= (stop.cell, stop.line)
        and not statement.scope
    )
    unsettled = {name for statement in later for name in statement.targets}
    return {name: value for name, value in values.items() if name not in unsettled}
