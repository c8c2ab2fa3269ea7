"""What a comparison says about one value of the original."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum, auto

from .._trace.records import Call, Record


class Status(IntEnum):
    """How a value compares with the port, from best to worst."""

    AGREES = auto()
    CONVENTION = auto()  #: It differs only as the languages do, such as by a 0-based index.
    TOO_NOISY = auto()
    UNDECIDED = auto()  #: The finding's remark says why it could not be judged.
    LACKING = auto()
    DIFFERS = auto()


#: The statuses that count as "not compared".
NOT_COMPARED = (Status.TOO_NOISY, Status.UNDECIDED, Status.LACKING)


@dataclass(eq=False)
class Finding:
    """The status of a result, of a last value or of a call. For a series, it is the worst one."""

    status: Status
    expected: Record
    found: Record | None = None
    remark: str = ""  #: What a reader needs besides the two values. It follows the value's name.
    is_pair: bool = True  #: False if `found` only points at a line, and its numbers mean nothing.
    calls: tuple[Call, Call] | None = None  #: The two calls, if the values are their outputs.
    is_result: bool = False


def worst(findings: Iterable[Finding]) -> Finding:
    """Return the first of the findings that have the worst status."""
    return max(findings, key=lambda finding: finding.status)
