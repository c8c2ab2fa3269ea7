"""The ways in which a right port's value may differ because Python is not MATLAB."""

from enum import StrEnum

import numpy as np

from .._trace.arrays import MOST_ROOTS, match_order, relative_difference
from .._trace.records import Record
from .._trace.values import are_whole
from .findings import Status
from .tolerance import compare


class Convention(StrEnum):
    """A difference by convention. Its text follows the name of the value in the report."""

    INDEX = "is an index, which the port counts from 0"
    ROOT_ORDER = "has the same roots in the port, in another order"
    LEADING_ZEROS = "is the same polynomial in the port, apart from leading zeros"
    LAST_PASS = "is a vector on one side, and its last element on the other, as after a loop"


def find_convention(expected: Record, found: Record, tolerance: float) -> Convention | None:
    """Return the convention that would explain why two values differ."""
    u, v = expected.numbers.read(), found.numbers.read()
    if u.shape == v.shape and u.size and are_whole(u).all() and (v == u - 1).all():
        return Convention.INDEX
    are_roots = np.iscomplexobj(u) or expected.statement.finds_roots or found.statement.finds_roots
    if are_roots and have_same_roots(expected, found, tolerance):
        return Convention.ROOT_ORDER
    if u.size == v.size or not (u.size and v.size):
        return None
    extra = len(v) - len(u)
    if u.ndim == v.ndim == 1 and not v[: max(extra, 0)].any():
        aligned = v[extra:] if extra > 0 else np.pad(v, (-extra, 0))
        if compare(expected, found, tolerance, aligned) is Status.AGREES:
            return Convention.LEADING_ZEROS
    with np.errstate(invalid="ignore"):  # NumPy 1.24 warns about a complex infinity.
        is_last = 1 in (u.size, v.size) and np.isclose(u.flat[-1], v.flat[-1], tolerance, 0)
    return Convention.LAST_PASS if is_last else None


def have_same_roots(expected: Record, found: Record, tolerance: float) -> bool:
    """Return whether two short vectors contain the same values, in any order."""
    shape = expected.numbers.shape
    if shape != found.numbers.shape or shape[1:] or shape[0] > MOST_ROOTS or found.numbers.text:
        return False
    u = expected.numbers.read()
    v = match_order(u, found.numbers.read())
    if compare(expected, found, tolerance, v) is not Status.DIFFERS:
        return True
    # A multiple root is found only roughly, but the roots still multiply out to one polynomial.
    with np.errstate(all="ignore"):
        is_direct = expected.statement.finds_roots or found.statement.finds_roots
        return is_direct and relative_difference(np.poly(u), np.poly(v)) <= tolerance
