"""Name the likely cause of the first difference, and its remedy."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from .._blame.origin import Origin
from .._compare.calls import differing_arguments
from .._compare.findings import Finding
from .._compare.search import Search
from .._trace.records import Record, Statement, Trace
from .sentences import measure

_MOST_INPUTS = 3
_CLOSE = 0.01  # Two outputs that were swapped differ by far more than this fraction of the peak.
_PADDING = (
    "SciPy's {name} pads the signal more than MATLAB's filtfilt does.\n"
    "Pass padlen=3 * (the filter's order), or use iirxform.matlab.filtfilt."
)
_METHOD = 'The port ran the whole cascade. To run it as MATLAB does, pass method="sections".'
_OUTPUT_ORDER = "SciPy's {name} returns w first and then {other}. MATLAB returns {other} first."
_AXIS = "SciPy's {name} works along the rows of a matrix. For columns, as in MATLAB, pass axis=0."
_CUTOFF = "SciPy's {name} returns MATLAB's order, but another Wn. Use iirxform.matlab.{name}."
_HALVES = (
    "In Python, {name} takes a half to the even number, so 2.5 gives 2. MATLAB gives 3.\n"
    "Use np.sign(x) * np.floor(np.abs(x) + 0.5)."
)
_ONE_PASS = (
    "MATLAB's filter runs forward only, and {name} runs both ways. Use scipy.signal.lfilter."
)
_TWO_PASSES = (
    "MATLAB's filtfilt runs both ways, and {name} only forward. Use iirxform.matlab.filtfilt."
)
_TAPS = "SciPy's firwin takes the number of taps. For fir1(n, ...), pass n + 1."


class _Trap(NamedTuple):
    """Functions of Python that are easy to mistake for functions of MATLAB."""

    ported: str
    original: str
    remedy: str
    keyword: str = ""  #: A port that passes this keyword knows of the trap.


_BOTH_WAYS = "scipy.filtfilt scipy.sosfiltfilt"
_FORWARD = "scipy.lfilter scipy.sosfilt"
_TRAPS = [
    _Trap(_BOTH_WAYS, "filtfilt", _PADDING, "padlen"),
    _Trap(_BOTH_WAYS, "filter sosfilt", _ONE_PASS),
    _Trap(_FORWARD, "filtfilt", _TWO_PASSES),
    _Trap(f"{_BOTH_WAYS} {_FORWARD}", "filter filtfilt sosfilt", _AXIS, "axis"),
    _Trap("scipy.freqz scipy.freqs scipy.sosfreqz scipy.freqz_sos", "freqz freqs", _OUTPUT_ORDER),
    _Trap("scipy.group_delay", "grpdelay", _OUTPUT_ORDER),
    _Trap("scipy.buttord scipy.cheb2ord", "buttord cheb2ord", _CUTOFF),
    _Trap("scipy.firwin", "fir1", _TAPS),
    _Trap("builtins.round numpy.round numpy.around numpy.rint", "round", _HALVES),
]


def list_hints(origin: Origin, search: Search, octaves_functions: Collection[str]) -> Iterator[str]:
    """Yield the hints for the first difference.

    `octaves_functions` has the signal functions that Octave answers itself.
    """
    expected, original, calls = origin.finding.expected, search.original, origin.finding.calls
    is_filtfilt = calls and {call.name for call in calls} == {"filtfilt"}
    if calls and is_filtfilt and set(differing_arguments(search, *calls)) <= {"method"}:
        yield f"Hint: {_METHOD}"
    ported = [origin.statement, *(record.statement for record in origin.port_inputs)]
    scripts = [expected.statement, *(record.statement for record in origin.original_inputs)]
    for statement in ported:
        yield from _name_traps(statement, scripts if original.is_complete else [], origin.finding)
    if any(name.startswith("random.") for statement in ported for name in statement.libraries):
        yield _random_hint(expected, original)
    for statement in scripts:
        for name in sorted(statement.calls & set(octaves_functions)):
            yield (
                f"The script's value comes from Octave's own {name} ({statement.place}), which "
                "may differ from MATLAB's. A MAT-file that MATLAB saved would settle it."
            )
    if inputs := origin.port_inputs[-_MOST_INPUTS:]:
        names = "; ".join(f"{record.name} ({record.statement.place})" for record in inputs)
        yield f"The port computes it from values that the script does not have: {names}."


def _name_traps(ported: Statement, scripts: list[Statement], finding: Finding) -> Iterator[str]:
    """Yield the traps that fit both sides. A MAT-file has no `scripts` to say what was called."""
    assert finding.found is not None
    for trap in _TRAPS:
        is_called = any(statement.calls_any(trap.original.split()) for statement in scripts)
        is_plausible = not scripts and trap.remedy not in (_ONE_PASS, _TWO_PASSES)
        if trap.keyword in ported.keywords or not (is_called or is_plausible):
            continue
        if trap.remedy == _AXIS and len(finding.found.numbers.shape) == 1:
            continue
        if trap.remedy == _OUTPUT_ORDER and measure(finding) < _CLOSE:
            continue
        for function in sorted(ported.libraries.intersection(trap.ported.split())):
            name = function.rpartition(".")[2]
            other = "the delay" if name == "group_delay" else "h"
            yield f"Hint: {trap.remedy.format(name=name, other=other)}"


def _random_hint(expected: Record, original: Trace) -> str:
    file = original.records[0].statement.place.file.name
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
