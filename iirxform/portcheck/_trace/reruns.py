"""The plan for measuring rounding noise, by running a program again with disturbed values."""

from typing import NamedTuple

from .records import Identity
from .values import Numbers

#: For each rerun, whether it also disturbs single numbers. Those often become sizes or indices,
#: and then the rerun fails, so half of the reruns leave them alone.
INCLUDES_SCALARS = (False, True, False, True, False, True)
#: After this many reruns, a port that is clearly wrong needs no more.
FEWEST_RERUNS = 3
#: A value that moves by more than this fraction of its peak has crossed a threshold.
JUMP = 1e-6


class Rerun(NamedTuple):
    """One rerun.

    A comparison, ``sign`` or ``floor`` can turn a change in the last bit into a jump, which would
    hide real mistakes in everything computed from it. So if a value that both sides agree on
    jumps, it is put back. `pinned` has those values, by the identity of their records.
    """

    number: int  #: It counts from 1.
    includes_scalars: bool
    pinned: dict[Identity, Numbers]
