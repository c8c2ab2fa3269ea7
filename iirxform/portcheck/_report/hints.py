"""Name the cause of the first difference and its remedy, if the values show its symptom."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

import numpy as np

from ..._interface.types import Array
from .._blame.origin import Origin
from .._compare.calls import differing_arguments
from .._compare.search import Search
from .._trace.arrays import distance, relative_difference
from .._trace.records import Call, Record, Statement, Trace

_MOST_INPUTS = 3
_CLOSE = 1e-9  # Two arrays that differ by less than this fraction of their peak are equal.
_SMALL = 0.2  # A quantity that is below this fraction of another is much smaller.
_RANDOM = "choice integers normal permutation rand randint randn random standard_normal uniform"


class _Values(NamedTuple):
    """The first value that differs, and what else the two suspected statements gave."""

    expected: Array
    found: Array
    ours: list[Array]  #: All the values of the script's statement.
    theirs: list[Array]  #: All the values of the port's statement.
    inputs: list[Array]  #: The variables that the port's statement reads.


def _differs_at_the_ends(values: _Values) -> bool:
    if values.expected.shape != values.found.shape:
        return False
    error = distance(values.expected, values.found)
    return bool(error[len(error) // 2].max() < _SMALL * error.max())


def _starts_each_row_from_rest(values: _Values) -> bool:
    """Return whether the first column of an output is only the input's, times b[0]."""
    starts = [
        (x[:, 0], y[:, 0])
        for x in values.inputs
        for y in values.theirs
        if x.shape == y.shape and y.ndim == 2
    ]
    return any(y.any() and _are_equal(x * y.sum(), y * x.sum()) for x, y in starts)


def _has_swapped_outputs(values: _Values) -> bool:
    is_first = any(_are_equal(values.found, first) for first in values.theirs[:1])
    return is_first and any(_are_equal(values.expected, second) for second in values.theirs[1:])


def _has_another_cutoff(values: _Values) -> bool:
    return not all(any(_are_equal(u, v) for u in values.ours) for v in values.theirs[1:])


def _has_no_delay(y: Array, other: Array, inputs: list[Array]) -> bool:
    """Return whether y, unlike the other signal, resembles an earlier input as much as a later."""
    alike = (x for x in inputs if x.shape == y.shape == other.shape)
    skews = ([np.vdot(x[1:], v[:-1]) - np.vdot(x[:-1], v[1:]) for v in (y, other)] for x in alike)
    return any(abs(skew) + _CLOSE < _SMALL * abs(other_skew) for skew, other_skew in skews)


def _lacks_one_tap(values: _Values) -> bool:
    return any(u.size == v.size + 1 > 2 for u in values.ours for v in values.theirs)


def _has_even_neighbors(values: _Values) -> bool:
    u, v = values.expected, values.found
    return u.shape == v.shape and bool(
        ((u == v) | ((abs(u) == abs(v) + 1) & (v.real % 2 == 0))).all()
    )


def _are_equal(u: Array, v: Array) -> bool:
    return relative_difference(u, v) < _CLOSE


class _Trap(NamedTuple):
    """Functions of Python that are easy to mistake for functions of MATLAB."""

    ported: str
    original: str
    has_symptom: Callable[[_Values], bool]
    remedy: str


_PADDING = (
    "SciPy's filtfilt pads the signal more than MATLAB's filtfilt does.\n"
    "Pass padlen=3 * (the filter's order), or use iirxform.matlab.filtfilt."
)
_METHOD = (
    'MATLAB runs one section at a time. Use iirxform.matlab.filtfilt, and pass method="sections".'
)
_ONE_PASS = "MATLAB's filter runs forward only, and {name} both ways. Use scipy.signal.lfilter."
_TWO_PASSES = "MATLAB's filtfilt runs both ways, and {name} does not. Use iirxform.matlab.filtfilt."
_AXIS = "SciPy's {name} works along the rows of a matrix. For columns, as in MATLAB, pass axis=0."
_OUTPUT_ORDER = "SciPy's {name} returns w first. MATLAB returns it second."
_CUTOFF = "SciPy's {name} returns MATLAB's order, but another Wn. Use iirxform.matlab.{name}."
_TAPS = "SciPy's firwin takes the number of taps. For fir1(n, ...), pass n + 1."
_HALVES = (
    "In Python, {name} takes a half to the even number, so 2.5 gives 2. MATLAB gives 3.\n"
    "Use np.sign(x) * np.floor(np.abs(x) + 0.5)."
)
_RESPONSES = "freqz freqs sosfreqz freqz_sos group_delay"
_TRAPS = [
    _Trap("filtfilt", "filtfilt", _differs_at_the_ends, _PADDING),
    _Trap("sosfiltfilt iirxform.filtfilt", "filtfilt", _differs_at_the_ends, _METHOD),
    _Trap(
        "filtfilt sosfiltfilt",
        "filter sosfilt",
        lambda v: _has_no_delay(v.found, v.expected, v.inputs),
        _ONE_PASS,
    ),
    _Trap(
        "lfilter sosfilt",
        "filtfilt",
        lambda v: _has_no_delay(v.expected, v.found, v.inputs),
        _TWO_PASSES,
    ),
    _Trap("lfilter sosfilt", "filter sosfilt", _starts_each_row_from_rest, _AXIS),
    _Trap(_RESPONSES, "freqz freqs grpdelay", _has_swapped_outputs, _OUTPUT_ORDER),
    _Trap("buttord cheb2ord", "buttord cheb2ord", _has_another_cutoff, _CUTOFF),
    _Trap("firwin", "fir1", _lacks_one_tap, _TAPS),
    _Trap("round around rint", "round", _has_even_neighbors, _HALVES),
]


def list_hints(origin: Origin, search: Search, octaves_functions: Collection[str]) -> Iterator[str]:
    """Yield the hints for the first difference.

    `octaves_functions` has the signal functions that Octave answers itself.
    """
    expected, found = origin.finding.expected, origin.finding.found
    assert found is not None
    ported = [origin.statement, *(record.statement for record in origin.port_inputs)]
    scripts = [expected.statement, *(record.statement for record in origin.original_inputs)]
    if origin.finding.calls and _differs_only_in_method(search, *origin.finding.calls):
        yield f"Hint: {_METHOD}"
    for statement in ported:
        yield from _name_traps(statement, scripts, search, expected, found)
    is_random = any(statement.calls_any(_RANDOM.split()) for statement in ported)
    if is_random and _are_unrelated(expected.numbers.read(), found.numbers.read()):
        yield _random_hint(expected, search.original)
    for statement in scripts:
        for name in sorted(statement.calls & set(octaves_functions)):
            yield (
                f"The script's value comes from Octave's own {name} ({statement.place}), which "
                "may differ from MATLAB's. A MAT-file that MATLAB saved would settle it."
            )
    if inputs := origin.port_inputs[-_MOST_INPUTS:]:
        names = "; ".join(f"{record.name} ({record.statement.place})" for record in inputs)
        yield f"The port computes it from values that the script does not have: {names}."


def _name_traps(
    ported: Statement, scripts: list[Statement], search: Search, expected: Record, found: Record
) -> Iterator[str]:
    """Yield the traps that fit both sides. A MAT-file does not say what the script called."""
    original, port = search.original, search.port
    own = {call.name for call in port.calls if call.statement is ported}
    names = {call.rpartition(".")[2] for call in ported.calls} - own | {
        f"iirxform.{n}" for n in own
    }
    for trap in _TRAPS:
        callers = [
            s for s in scripts if s.calls_any(trap.original.split()) or not original.is_complete
        ]
        for name in sorted(names.intersection(trap.ported.split())) if callers else ():
            values = _Values(
                expected.numbers.read(),
                found.numbers.read(),
                [r.numbers.read() for r in original.records if r.statement in callers],
                [r.numbers.read() for r in port.records if r.statement is ported and r.key],
                [r.numbers.read() for r in port.records if r.source in port.sources[ported]],
            )
            if trap.has_symptom(values):
                yield f"Hint: {trap.remedy.format(name=name)}"


def _differs_only_in_method(search: Search, call: Call, other: Call) -> bool:
    has_same_arguments = set(differing_arguments(search, call, other)) <= {"method"}
    return call.name == other.name == "filtfilt" and has_same_arguments


def _are_unrelated(u: Array, v: Array) -> bool:
    """Return whether two arrays could be different draws, and not the same draws with a mistake."""
    return u.shape == v.shape and not (u.size > 2 and abs(np.corrcoef(u.flat, v.flat)[0, 1]) > 0.99)


def _random_hint(expected: Record, original: Trace) -> str:
    file = original.file.name
    if not file.lower().endswith(".mat"):
        return (
            "Hint: This value is random. To draw the script's numbers, use np.random.seed, "
            "np.random.rand and np.random.randn, in the script's order."
        )
    # loadmat returns small whole numbers as uint8, in which 2 * bits - 1 overflows.
    variable, kind = expected.variable, "complex" if expected.numbers.dtype.kind == "c" else "float"
    return (
        "Hint: This value is random, and NumPy's random numbers differ from MATLAB's. Load this "
        f'input from the MAT-file: {variable} = scipy.io.loadmat("{file}")["{variable}"]'
        f".astype({kind}).squeeze(). For version 7.3, use h5py."
    )
