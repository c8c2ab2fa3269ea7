"""What the probes of either program report while it runs, and how much they may report."""

from collections.abc import Iterable
from typing import NamedTuple

from ._trace import Kind, Place, Statement
from ._values import Numbers, Value


class Cap(NamedTuple):
    """How much one statement records in a loop."""

    runs: int
    bytes: int


SCRIPT_CAP = Cap(runs=500, bytes=2**28)
#: The port records more, so that it still has the script's values if it adds passes to a loop.
PORT_CAP = Cap(runs=2 * SCRIPT_CAP.runs, bytes=2 * SCRIPT_CAP.bytes)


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
