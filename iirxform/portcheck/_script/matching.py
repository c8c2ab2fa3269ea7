"""Match the script's calls with the port's, in any order, and find the first that differs."""

from collections import Counter
from collections.abc import Callable
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from ..._interface.arguments import is_default
from . import values
from .calls import LEFT_TO_OCTAVE, Call, Log, signature
from .stand_ins import DRAWING


class Mismatch(NamedTuple):
    """A call of the script's, and the port's call that stands for it."""

    theirs: Call
    ported: Call
    argument: (
        tuple[str, Any, Any] | None
    )  #: Its name and both values; None if the function differs.
    decisive: bool  #: Whether it shows a wrong port, even if all variables agree.


def match(
    script: Log, port: Log, tolerance: Callable[[Call], float]
) -> tuple[list[Call], Mismatch | None]:
    """Give the script's calls that the port does not make, and the first that it makes otherwise.

    A port may make a repeated call once, make further calls, or leave a call to SciPy.
    """
    sizes = np.array([_sizes(call) for call in port.calls]).reshape(-1, 2, 2)
    names, free = np.array([c.name for c in port.calls], str), np.ones(len(port.calls), bool)
    missed = []
    for call in script.calls:
        limit, own = tolerance(call), np.array(_sizes(call))
        near = (abs(sizes[..., 0] - own[:, 0]) <= 2 * limit * own[:, 1]).any(axis=1)
        candidates = np.flatnonzero(near & (names == call.name))
        ranked = sorted(candidates, key=lambda k: not free[k])
        found = next((k for k in ranked if _same(call, port.calls[k], limit)), None)
        if found is None:
            missed.append(call)
        else:
            free[found] = False

    spare = [call for call, unused in zip(port.calls, free, strict=True) if unused]
    counts = [Counter(call.name for call in log.calls) for log in (script, port)]
    # A port may filter in other blocks, so such a call is named only if no other differs.
    regrouped = {name for name in LEFT_TO_OCTAVE if counts[0][name] != counts[1][name]}
    first = None
    for call in sorted(missed, key=lambda call: call.name in regrouped):
        decisive = call.name not in regrouped | script.cut | port.cut
        if (decisive or not first) and (other := _counterpart(call, spare, tolerance(call))):
            differing = _differing(call, other, tolerance(call))
            decisive &= bool(differing) or other.name not in DRAWING
            first = first or Mismatch(call, other, differing[0] if differing else None, decisive)
            if decisive:
                return missed, first._replace(decisive=True)
    return missed, first


def _sizes(call: Call) -> list[tuple[float, float]]:
    """Give the mean and the peak of the arguments, and of the first result: a quick first test."""

    def summed(parts: list[Any]) -> tuple[float, float]:
        arrays = [abs(x[np.isfinite(x)]) for x in map(values.numbers, parts) if x is not None]
        return sum(x.mean() for x in arrays if x.size), sum(x.max(initial=0) for x in arrays)

    return [summed(list(_arguments(call).values())), summed(list(call.results[:1]))]


def _arguments(call: Call) -> dict[str, Any]:
    """Give the arguments by name, or by number where the function names none."""
    parameters = signature(call.name).parameters.values()
    names = [p.name for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD]
    names += [f"argument {k + 1}" for k in range(len(names), len(call.args))]
    given = dict(zip(names, call.args, strict=False)) | call.options
    return {name: v for name, v in given.items() if name != "nargout" and not is_default(v)}


def _equal(first: Any, second: Any, limit: float) -> bool:
    if isinstance(first, str) and isinstance(second, str):
        return first.lower() == second.lower()
    u, v = (values.numbers([*x] if isinstance(x, set) else x) for x in (first, second))
    return u is not None and v is not None and values.gap_by_vectors(u, v, ()) <= limit


def _differing(theirs: Call, ported: Call, limit: float) -> list[tuple[str, Any, Any]]:
    """Give the arguments that differ. Where the functions do, go by position."""
    first, second = _arguments(theirs), _arguments(ported)
    if theirs.name != ported.name:
        rows = zip_longest(first, first.values(), second.values())
        return [row for row in rows if not _equal(*row[1:], limit)]
    named = [(name, first.get(name), second.get(name)) for name in first | second]
    return [row for row in named if not _equal(*row[1:], limit)]


def _same(theirs: Call, ported: Call, limit: float) -> bool:
    """Tell whether the arguments agree, or are other words for the same: fs=, or 'low' left out."""
    differing = _differing(theirs, ported, limit)
    if not differing:
        return True
    if all(isinstance(value, int | float) for row in differing for value in row[1:]):
        return False  # A slip in a number, though it may happen to leave the result as it is.
    results = list(zip(theirs.results, ported.results, strict=False))
    return bool(results) and all(_equal(*pair, limit) for pair in results)


def _counterpart(call: Call, spare: list[Call], limit: float) -> Call | None:
    """Give the port's call that is most like this one, or another function's of its arguments."""
    twins = (c for c in spare if c.name != call.name and len(c.args) == len(call.args))
    other = next((c for c in twins if not _differing(call, c, limit)), None)
    alike = [c for c in spare if c.name == call.name]
    if other and not (other.name in DRAWING and alike):
        return other
    return min(alike, key=lambda c: len(_differing(call, c, limit)), default=None)
