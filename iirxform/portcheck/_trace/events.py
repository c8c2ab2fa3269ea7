"""What the probes of either program report while it runs, and how much they may report."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from .records import Drawing, Kind, Place, Statement
from .values import Numbers, Value, leaves

#: The scope of a port's function ``main``, whose variables count as those of the main program.
MAIN_FUNCTION = "main"


class Cap(NamedTuple):
    """How much one statement records in a loop."""

    runs: int  #: For assignments and calls.
    outputs: int  #: The number of runs for what is printed, plotted, played or saved.
    bytes: int


SCRIPT_CAP = Cap(runs=500, outputs=250_000, bytes=2**28)
#: The port records more, so that it still has the script's values if it adds passes to a loop.
PORT_CAP = Cap(*(2 * limit for limit in SCRIPT_CAP))


class Meter:
    """Counts what each site of one run has recorded, such as one call on one line."""

    def __init__(self, most_runs: int, most_bytes: int) -> None:
        self.runs: Counter[Hashable] = Counter()
        self._most_runs, self._most_bytes = most_runs, most_bytes
        self._bytes: Counter[Hashable] = Counter()

    def admit(self, site: Hashable, make: "EventMaker") -> "list[Event]":
        """Return the events that `make` gives, or none if the site has reached its cap."""
        if not self.is_open(site):
            return []
        self.runs[site] += 1
        events = list(make())
        arrays = (array for event in events for array in _arrays_of(event))
        self._bytes[site] += sum(array.size * array.dtype.itemsize for array in arrays)
        return events

    def is_open(self, site: Hashable) -> bool:
        """Return whether a site is still under its cap."""
        return self.runs[site] < self._most_runs and self._bytes[site] <= self._most_bytes


class Probe(NamedTuple):
    """A statement, and the variables that are recorded when it has run."""

    statement: Statement
    variables: tuple[str, ...]


class Executed(NamedTuple):
    """A statement ran. A target has no value if it is recorded at the end of its loop instead."""

    statement: Statement
    values: dict[str, Value]
    callers: tuple[Statement, ...] = ()  #: At the entry of a function, the calls so far.


class Output(NamedTuple):
    """A statement plotted, printed, played or saved an array. See `Record` for the fields."""

    statement: Statement
    kind: Kind
    numbers: Numbers
    name: str = "value"
    label: str = ""
    axis: Numbers | None = None
    alternative: Numbers | None = None
    resolution: float = 0.0
    logarithmic: str = ""  #: The logarithmic axes of a curve: "x", "y" or "xy".
    file: str = ""
    callers: tuple[Statement, ...] = ()
    obstacle: str = ""
    drawing: Drawing = Drawing()


class Wrote(NamedTuple):
    """A statement printed text, or wrote it to a file. Its numbers were formatted earlier."""

    statement: Statement
    kind: Kind
    file: str = ""


class Called(NamedTuple):
    """A statement called one of iirxform's functions."""

    statement: Statement
    name: str
    arguments: dict[str, Numbers | str]
    outputs: list[Numbers]


class Loaded(NamedTuple):
    """A statement of the port opened the reference MAT-file."""

    statement: Statement


class Unreliable(NamedTuple):
    """The script called a function for which Octave has no answer, or not MATLAB's."""

    statements: tuple[Statement, ...]  #: The statement that made the call, and then its callers.
    cause: str  #: Why its values cannot be compared. It follows the name of a value.
    is_skipped: bool = False  #: Whether the statement did not run.


class Capped(NamedTuple):
    """A statement reached its cap, and its later assignments or outputs are not recorded."""

    statement: Statement
    is_output: bool = False


class Finished(NamedTuple):
    """The program ended with these variables. `statement` stands for the file as a whole."""

    statement: Statement
    values: dict[str, Value]
    #: If an error ended it, the variables that it had not finished computing.
    unfinished: frozenset[str] | None = None


Event = Executed | Output | Wrote | Called | Loaded | Unreliable | Capped | Finished
EventMaker = Callable[[], Iterable[Event]]


def _arrays_of(event: Event) -> list[Numbers]:
    match event:
        case Executed():
            return [leaf.numbers for leaf in leaves(event.values, "", ())]
        case Output():
            return [event.numbers]
        case Called():
            return event.outputs
    return []


def unfinished_variables(probes: Iterable[Probe], stop: Place) -> frozenset[str]:
    """Return the variables that a program would assign again, had it not stopped at this place.

    The end of a loop comes after the whole body, and its probe lists all that the loop assigns.
    """
    return frozenset(
        name
        for statement, variables in probes
        for name in (*statement.targets, *variables)
        if statement.place.file == stop.file
        and (statement.place.cell, statement.last_line) >= (stop.cell, stop.line)
        and statement.scope in ("", MAIN_FUNCTION)
    )
