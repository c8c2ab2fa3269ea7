"""The ways in which a right port's variable may differ because Python is not MATLAB."""

from enum import StrEnum

import numpy as np

from .._trace.records import Record, Role
from .search import Search
from .tolerance import MOST_ROOTS, Outcome, compare, is_integer, match_order, relative_difference


class Convention(StrEnum):
    """A difference by convention. Its text follows the name of the variable in the report."""

    INDEX = "is an index, which the port counts from 0"
    ROOT_ORDER = "has the same roots in the port, in another order"
    LEADING_ZEROS = "is the same polynomial in the port, apart from leading zeros"


def find_convention(expected: Record, found: Record, tolerance: float) -> Convention | None:
    """Return the convention that would explain why two values differ."""
    if len(expected.numbers.shape) != len(found.numbers.shape) or not found.numbers.size:
        return None
    u, v = expected.numbers.read(), found.numbers.read()
    if u.shape == v.shape and is_integer(u) and (v == u - 1).all():
        return Convention.INDEX
    if u.ndim > 1 or len(u) > MOST_ROOTS:
        return None
    if len(u) == len(v) and _may_be_roots(expected, found):
        return Convention.ROOT_ORDER if _are_same_roots(expected, found, tolerance) else None
    extra = len(v) - len(u)
    if extra and len(u) and not v[: max(extra, 0)].any():
        aligned = v[extra:] if extra > 0 else np.pad(v, (-extra, 0))
        if compare(expected, found, tolerance, aligned) is Outcome.AGREES:
            return Convention.LEADING_ZEROS
    return None


def is_reordered(expected: Record, found: Record, tolerance: float) -> bool:
    """Return whether two short vectors contain the same values, in any order."""
    shape = expected.numbers.shape
    if shape != found.numbers.shape or len(shape) > 1 or shape[0] > MOST_ROOTS:
        return False
    ordered = match_order(expected.numbers.read(), found.numbers.read())
    return compare(expected, found, tolerance, ordered) is not Outcome.DIFFERS


def is_evident(convention: Convention, expected: Record, found: Record) -> bool:
    """Return whether the statement itself shows that a value follows the convention."""
    statement = expected.statement
    if convention is Convention.INDEX:
        return statement.role is Role.LOOP or expected.variable in statement.indices
    is_from_roots = statement.finds_roots or found.statement.finds_roots
    return convention is Convention.ROOT_ORDER and is_from_roots


def is_confirmed(search: Search, expected: Record, found: Record) -> bool:
    """Return whether something that was computed from a value agrees on both sides."""
    if search.original.is_complete:
        later = search.original.descendants(
            [(expected.statement, expected.variable)], values_only=True
        )
        later.discard(expected.statement)
        return any(r.statement in later and search.equals(r) for r in search.original.records)
    later = search.port.descendants([(found.statement, found.variable)], values_only=True) - {
        found.statement
    }
    return any(record.statement in later for record in search.originals)


def _may_be_roots(expected: Record, found: Record) -> bool:
    # A statement with three targets may assign z, p and k.
    return any(
        record.numbers.dtype.kind == "c"
        or record.statement.finds_roots
        or len(record.statement.targets) == 3
        for record in (expected, found)
    )


def _are_same_roots(expected: Record, found: Record, tolerance: float) -> bool:
    if is_reordered(expected, found, tolerance):
        return True
    if not (expected.statement.finds_roots or found.statement.finds_roots):
        return False
    # A multiple root is found only roughly, but the roots still multiply out to one polynomial.
    u = expected.numbers.read()
    v = match_order(u, found.numbers.read())
    with np.errstate(all="ignore"):
        return relative_difference(np.poly(u), np.poly(v)) <= tolerance
