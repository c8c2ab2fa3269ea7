"""Say which values of one trace are results."""

from collections import defaultdict

from .events import MAIN_FUNCTION
from .records import Kind, Record, Role, Series, Statement, Trace
from .series import group_series


def is_displayed(record: Record) -> bool:
    """Return whether a value is printed because its assignment has no semicolon."""
    return record.kind is Kind.ASSIGNED and record.statement.displays_targets


def is_constant(trace: Trace, record: Record) -> bool:
    """Return whether a value is computed from nothing but the numbers on its line."""
    statement = record.statement
    has_inputs = trace.sources[statement] or statement.calls - {"pi"}
    return trace.is_complete and not has_inputs


def list_final_values(trace: Trace) -> list[Series]:
    """Return the values of the main program that no later statement reads."""
    assigned = (
        record
        for record in trace.records
        if record.kind is Kind.ASSIGNED
        and record.statement.role is Role.ORDINARY
        and record.statement.scope in ("", MAIN_FUNCTION)
        and not is_displayed(record)
        # Another script may have run inside a function.
        and (record.statement.place.file == trace.file or record.variable in trace.variables)
    )
    found = []
    for series in group_series(assigned):
        if any(record.is_read for record in series):
            unread = [record for record in series if record.is_last and not record.is_read]
        else:  # Zeros that are overwritten only reserved memory.
            unread = [r for r in series if r.is_last or r.obstacle or r.numbers.read().any()]
        if unread:
            found.append(unread)
    return found


def count_roots(trace: Trace) -> dict[Statement, set[int]]:
    """Return, for each statement, the lengths of the vectors of roots that it comes from.

    A value of such a length has one element for each root, so its order is arbitrary too.
    """
    finders: dict[int, set[Statement]] = defaultdict(set)
    for record in trace.records:
        if record.statement.finds_roots and record.numbers.size > 1:
            finders[record.numbers.size].add(record.statement)
    counts: dict[Statement, set[int]] = defaultdict(set)
    for size, statements in finders.items():
        for statement in trace.downstream(statements):
            counts[statement].add(size)
    return counts
