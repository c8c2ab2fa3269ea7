"""Name the likely cause of the first difference, and its remedy."""

from collections.abc import Collection, Iterator

from .._blame.origin import Origin
from .._trace.records import Statement, Trace
from .sentences import blamed_statement, measure

_MOST_INPUTS = 3
_CLOSE = 0.01  # Two outputs that were swapped differ by far more than this fraction of the peak.
_PADDING = (
    "SciPy's {name} pads the signal more than MATLAB's filtfilt does.\n"
    "Pass padlen=3 * (the filter's order), or use iirxform.matlab.filtfilt."
)
_OUTPUT_ORDER = "SciPy's {name} returns w first and then {other}. MATLAB returns {other} first."
_AXIS = "SciPy's {name} works along the rows of a matrix. For columns, as in MATLAB, pass axis=0."
_CUTOFF = "SciPy's {name} returns MATLAB's order, but another Wn. Use iirxform.matlab.{name}."
_HALVES = (
    "In Python, {name} takes a half to the even number, so 2.5 gives 2. MATLAB gives 3.\n"
    "Use np.sign(x) * np.floor(np.abs(x) + 0.5)."
)
#: For each function that is easy to mistake for MATLAB's, the remedy.
_TRAPS = {
    "scipy.filtfilt": _PADDING,
    "scipy.sosfiltfilt": _PADDING,
    **dict.fromkeys(
        ["scipy.freqz", "scipy.freqs", "scipy.sosfreqz", "scipy.freqz_sos"], _OUTPUT_ORDER
    ),
    "scipy.group_delay": _OUTPUT_ORDER,
    "scipy.buttord": _CUTOFF,
    "scipy.cheb2ord": _CUTOFF,
    "scipy.firwin": "SciPy's firwin takes the number of taps. For fir1(n, ...), pass n + 1.",
    **dict.fromkeys(["builtins.round", "numpy.round", "numpy.around", "numpy.rint"], _HALVES),
}
_ALONG_ROWS = {"scipy.lfilter", "scipy.sosfilt", "scipy.filtfilt", "scipy.sosfiltfilt"}


def list_hints(
    origin: Origin, original: Trace, port: Trace, octaves_functions: Collection[str]
) -> Iterator[str]:
    """Yield the hints for the first difference.

    `octaves_functions` has the signal functions that Octave answers itself.
    """
    expected, found = origin.finding.expected, origin.finding.found
    assert found is not None
    ported = [blamed_statement(found, port), *(r.statement for r in origin.port_inputs)]
    is_close = not origin.finding.calls and measure(origin.finding) < _CLOSE
    yield from _traps(ported, len(found.numbers.shape) > 1, is_close)

    if any(name.startswith("random.") for statement in ported for name in statement.libraries):
        yield _random_hint(expected.variable, original)
    for statement in [expected.statement, *(r.statement for r in origin.original_inputs)]:
        for name in sorted(statement.calls & set(octaves_functions)):
            yield (
                f"The script's value comes from Octave's own {name} ({statement.place}), which "
                "may differ from MATLAB's. A MAT-file that MATLAB saved would settle it."
            )
    if inputs := origin.port_inputs[-_MOST_INPUTS:]:
        names = "; ".join(f"{record.name} ({record.statement.place})" for record in inputs)
        yield f"The port computes it from values that the script does not have: {names}."


def _traps(statements: list[Statement], is_matrix: bool, is_close: bool) -> list[str]:
    hints = []
    for statement in statements:
        for function in sorted(statement.libraries):
            name = function.rpartition(".")[2]
            if function in _ALONG_ROWS and is_matrix and "axis" not in statement.keywords:
                hints.append(_AXIS.format(name=name))
            if is_close and _TRAPS.get(function) == _OUTPUT_ORDER:
                continue
            if function in _TRAPS and "padlen" not in statement.keywords:
                other = "the delay" if name == "group_delay" else "h"
                hints.append(_TRAPS[function].format(name=name, other=other))
    return [f"Hint: {hint}" for hint in dict.fromkeys(hints)]


def _random_hint(variable: str, original: Trace) -> str:
    file = original.records[0].statement.place.file.name
    if not file.lower().endswith(".mat"):
        return (
            "Hint: This value is random. To draw the script's numbers, use np.random.seed, "
            "np.random.rand and np.random.randn, in the script's order."
        )
    return (
        "Hint: This value is random, and NumPy's random numbers differ from MATLAB's. Load this "
        f'input from the MAT-file: {variable} = scipy.io.loadmat("{file}", squeeze_me=True)'
        f'["{variable}"]. For version 7.3, use h5py.'
    )
