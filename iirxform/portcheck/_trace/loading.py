"""Find the values that a port only copied from the reference MAT-file."""

from collections import defaultdict

import numpy as np

from .records import Record, Statement, Trace


def mark_loaded_values(port: Trace, workspace: Trace) -> dict[Record, list[Record]]:
    """Mark the port's copies, and return them by the workspace's record that they copy.

    A value that the port computes from one variable may be identical to another variable. So a
    statement that looks up variables by name can copy only those.
    """
    copies: dict[Record, list[Record]] = defaultdict(list)
    holders: dict[Record, set[tuple[Statement, str]]] = defaultdict(set)
    reached = port.downstream(port.loaders)
    for record in (r for r in port.records if r.statement in reached):
        statement = record.statement
        names = statement.keys & workspace.variables.keys()
        for saved in workspace.records:
            if names:
                is_within_reach = saved.variable in names
            else:
                is_passed_on = not holders[saved].isdisjoint(port.sources[statement])
                is_within_reach = statement in port.loaders or is_passed_on
            if is_within_reach and _are_identical(saved, record):
                record.is_loaded = True
                copies[saved].append(record)
                holders[saved].add((statement, record.variable))
    return copies


def is_input(port: Trace, saved: Record, copies: list[Record], users: list[Statement]) -> bool:
    """Return whether one of some statements was computed from a variable of the MAT-file."""
    used = port.upstream(users)
    if any(len(copy.key) == 1 and (copy.statement, copy.variable) in used for copy in copies):
        return True
    # A statement may also look the variable up in what it has loaded, without copying it.
    computing = {*users, *(statement for statement, _ in used)} - {c.statement for c in copies}
    return any(saved.variable in statement.keys for statement in computing)


def _are_identical(saved: Record, record: Record) -> bool:
    if saved.numbers.size != record.numbers.size:
        return False
    u, v = saved.numbers.read(), record.numbers.read()  # h5py reads a matrix transposed.
    return any(np.array_equal(u.ravel(), v.ravel(order), equal_nan=True) for order in ("C", "F"))
