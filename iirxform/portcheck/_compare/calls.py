"""Compare the two sides' calls of each of iirxform's functions, by their outputs."""

from collections import defaultdict
from collections.abc import Iterator

from .._trace.functions import ANSWERED_BY_OCTAVE
from .._trace.records import Call, Record
from .findings import Finding, Status
from .search import Search


def compare_calls(search: Search) -> Iterator[Finding]:
    """Yield a finding for each call that has a partner, or for which the port has a wrong one.

    A port may make a repeated call only once, make further calls, or leave a call to SciPy.
    """
    ported = [call for call in search.port.calls if call.outputs]
    by_output = {call.outputs[0]: call for call in ported}
    extra: dict[str, dict[Call, None]] = defaultdict(dict)
    for call in ported:
        extra[call.name][call] = None

    missing = []
    for call in (call for call in search.original.calls if call.outputs):
        equals = (by_output.get(found) for found in search.equals(call.outputs[0]))
        partners = [other for other in equals if other and other.name == call.name]
        partners = [other for other in partners if not _differing_outputs(search, call, other)]
        for other in partners:
            extra[call.name].pop(other, None)
        if partners:
            yield Finding(
                Status.AGREES, call.outputs[0], partners[0].outputs[0], calls=(call, partners[0])
            )
        elif not all(map(search.equals, call.outputs)):
            missing.append(call)

    for call in missing:
        others = [other for other in extra[call.name] if _may_stand_for(call, other)]
        # With another nargout, the same arguments give the same filter in another form.
        forms = (other for other in others if len(other.outputs) != len(call.outputs))
        is_same = any(not differing_arguments(search, call, other) for other in forms)
        for other in [] if is_same else others[:1]:
            del extra[call.name][other]
            for pair in _differing_outputs(search, call, other)[:1]:
                yield Finding(Status.DIFFERS, *pair, calls=(call, other))


def _may_stand_for(call: Call, other: Call) -> bool:
    """Return False if the port only cuts a signal into other blocks, or has no filter object."""
    ours, theirs = call.outputs[0].numbers, other.outputs[0].numbers
    is_same_block = ours.shape == theirs.shape or call.name not in ANSWERED_BY_OCTAVE
    return is_same_block and ours.is_filter == theirs.is_filter


def differing_arguments(search: Search, call: Call, other: Call) -> list[str]:
    """Return the names of the arguments in which two calls of one function differ."""

    def are_equal(ours: Record | str | None, theirs: Record | str | None) -> bool:
        if isinstance(ours, Record) and isinstance(theirs, Record):
            return search.agree(ours, theirs)
        return isinstance(ours, str) and isinstance(theirs, str) and ours.lower() == theirs.lower()

    first, second = call.arguments, other.arguments
    return [name for name in first | second if not are_equal(first.get(name), second.get(name))]


def _differing_outputs(search: Search, call: Call, other: Call) -> list[tuple[Record, Record]]:
    pairs = zip(call.outputs, other.outputs, strict=False)
    return [pair for pair in pairs if not search.agree(*pair)]
