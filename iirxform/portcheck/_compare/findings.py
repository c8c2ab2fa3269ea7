"""What a comparison says about one value of the original."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from .._trace.records import Call, Record
from .tolerance import Outcome, is_integer


class Status(Enum):
    """How a value compares with the port, from best to worst."""

    AGREES = auto()
    CONVENTION = auto()  #: It differs only as the languages do, such as by a 0-based index.
    TOO_NOISY = auto()
    MAYBE_INDEX = auto()  #: The port's integer is 1 less, and nothing shows whether it is an index.
    LACKING = auto()
    NOT_NUMERIC = auto()  #: It is an object or a handle in a saved workspace.
    DIFFERS = auto()


#: The statuses that count as "not compared".
NOT_COMPARED = (Status.TOO_NOISY, Status.MAYBE_INDEX, Status.LACKING, Status.NOT_NUMERIC)


@dataclass(eq=False)
class Finding:
    """The status of a result, of a last value or of a call.

    For a statement in a loop, one finding covers all of its values, and shows the worst of them.
    """

    status: Status
    expected: Record
    found: Record | None = None
    remark: str = ""  #: What a reader needs besides the two values. It follows the value's name.
    is_result: bool = False
    is_pair: bool = True  #: False if `found` only points at a line, and its numbers mean nothing.
    #: The two calls, if the finding is about a call. The port may lack its call.
    calls: tuple[Call, Call | None] | None = None
    argument: str = ""  #: The first argument in which those calls differ.


#: The status for each outcome of a comparison.
STATUSES = {
    Outcome.AGREES: Status.AGREES,
    Outcome.TOO_NOISY: Status.TOO_NOISY,
    Outcome.DIFFERS: Status.DIFFERS,
}
ONLY_SOME = "has values in this loop that the port does not have"


def worst(findings: Iterable[Finding]) -> Finding:
    """Return the first of the findings that have the worst status."""
    return max(findings, key=lambda finding: finding.status.value)


def group_series(records: Iterable[Record]) -> list[list[Record]]:
    """Group the values that one statement gave under one name, as in the passes of a loop."""
    series = defaultdict(list)
    for record in records:
        series[record.statement, record.kind, record.name].append(record)
    return list(series.values())


def is_count(record: Record) -> bool:
    """Return whether a record is a single whole number, which may equal another by chance."""
    return record.numbers.size == 1 and is_integer(record.numbers.read())
