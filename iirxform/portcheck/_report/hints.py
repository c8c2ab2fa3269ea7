"""Name the cause of the first difference and its remedy, if the values show its symptom."""

from collections.abc import Collection, Iterator

import numpy as np

from ..._interface.types import Array
from .._blame.origin import Origin
from .._compare.calls import differing_arguments
from .._compare.findings import Finding
from .._compare.search import Search
from .._trace.arrays import distance, relative_difference
from .._trace.records import Record, Statement

_MOST_INPUTS = 3
_SMALL = 0.2  # A quantity that is below this fraction of another is much smaller.
_RANDOM = "choice integers normal permutation rand randint randn random standard_normal uniform"
_RESPONSES = "freqz freqs sosfreqz freqz_sos group_delay"
_METHOD = 'To run the sections as MATLAB does, pass method="sections" to iirxform.matlab.filtfilt.'


def list_hints(origin: Origin, search: Search, octaves_functions: Collection[str]) -> Iterator[str]:
    """Yield the hints for the first difference.

    `octaves_functions` has the signal functions that Octave answers itself.
    """
    expected, calls = origin.finding.expected, origin.finding.calls
    ported = [origin.statement, *(record.statement for record in origin.port_inputs)]
    scripts = [expected.statement, *(record.statement for record in origin.original_inputs)]
    is_filtfilt = calls and calls[0].name == calls[1].name == "filtfilt"
    if calls and is_filtfilt and set(differing_arguments(search, *calls)) <= {"method"}:
        yield f"Hint: {_METHOD}"
    for statement in ported:
        hints = _Symptoms(search, scripts, statement, origin.finding).list_remedies()
        yield from (f"Hint: {hint}" for hint in hints)
    for statement in scripts:
        for name in sorted(statement.calls & set(octaves_functions)):
            yield (
                f"The script's value comes from Octave's own {name} ({statement.place}), which "
                "may differ from MATLAB's. A MAT-file that MATLAB saved would settle it."
            )
    if inputs := origin.port_inputs[-_MOST_INPUTS:]:
        names = "; ".join(f"{record.name} ({record.statement.place})" for record in inputs)
        yield f"The port computes it from values that the script does not have: {names}."


class _Symptoms:
    """Tests the values for the mistakes that one statement of the port may have."""

    def __init__(
        self, search: Search, scripts: list[Statement], at: Statement, first: Finding
    ) -> None:
        assert first.found is not None
        original, port = search.original, search.port
        self._original, self._scripts, self._expected = original, scripts, first.expected
        self._u, self._v = first.expected.numbers.read(), first.found.numbers.read()
        self._ours = [r.numbers.read() for r in original.records if r.statement in scripts]
        self._theirs = [r.numbers.read() for r in port.records if r.statement is at and r.key]
        self._inputs = [r.numbers.read() for r in port.records if r.source in port.sources[at]]
        own = {call.name for call in port.calls if call.statement is at}
        self._names = {call.rpartition(".")[2] for call in at.calls} - own
        self._keywords = at.lines_of_keys

    def _calls(self, ported: str, original: str) -> bool:
        """Return whether the two sides call such functions. A MAT-file may have called any."""
        is_called = any(statement.calls_any(original.split()) for statement in self._scripts)
        may_be_called = is_called or not self._original.is_complete
        return may_be_called and not self._names.isdisjoint(ported.split())

    def list_remedies(self) -> Iterator[str]:
        """Yield the remedy for each mistake whose symptom the values show."""
        u, v, ours, theirs, calls = self._u, self._v, self._ours, self._theirs, self._calls
        if calls("firwin", "fir1") and any(a.size == b.size + 1 > 2 for a in ours for b in theirs):
            yield "SciPy's firwin takes the number of taps. For fir1(n, ...), pass n + 1."
        is_swapped = _is_among(v, theirs[:1]) and _is_among(u, theirs[1:])
        if calls(_RESPONSES, "freqz freqs grpdelay") and is_swapped:
            yield "SciPy returns w first, and MATLAB returns it second."
        has_other_cutoff = not all(_is_among(cutoff, ours) for cutoff in theirs[1:])
        if calls("buttord cheb2ord", "buttord cheb2ord") and has_other_cutoff:
            yield "SciPy returns MATLAB's order, but another Wn. Use iirxform.matlab's function."
        if u.shape != v.shape or not u.size:
            return
        error = distance(u, v)
        is_at_ends = error[len(error) // 2].max() < _SMALL * error.max()
        if calls("filtfilt", "filtfilt") and is_at_ends and "padlen" not in self._keywords:
            yield "SciPy's filtfilt pads more than MATLAB's. Pass padlen=3 * (the filter's order)."
        if calls("sosfiltfilt", "filtfilt") and is_at_ends:
            yield _METHOD
        if calls("filtfilt sosfiltfilt", "filter sosfilt") and self._has_no_delay(v, u):
            yield "MATLAB's filter runs forward only, and not both ways. Use scipy.signal.lfilter."
        if calls("lfilter sosfilt", "filtfilt") and self._has_no_delay(u, v):
            yield "MATLAB's filtfilt runs both ways. Use iirxform.matlab.filtfilt."
        if calls("lfilter sosfilt", "filter sosfilt") and self._starts_each_row_from_rest():
            yield "SciPy filters the rows of a matrix. For columns, as in MATLAB, pass axis=0."
        is_rounded_down = (abs(u) == abs(v) + 1) & (v.real % 2 == 0)
        if calls("round around rint", "round") and ((u == v) | is_rounded_down).all():
            yield "Python rounds 2.5 to the even number. Use np.sign(x) * np.floor(abs(x) + 0.5)."
        is_same_draw = u.size > 2 and abs(np.corrcoef(u.flat, v.flat)[0, 1]) > 0.99
        if self._names & set(_RANDOM.split()) and not is_same_draw:
            yield _random_remedy(self._expected, self._original.file.name)

    def _has_no_delay(self, y: Array, other: Array) -> bool:
        """Return whether only y resembles the earlier input as much as the later input."""
        inputs = [x for x in self._inputs if x.shape == y.shape]
        skews = [[abs((x[1:] * s[:-1] - x[:-1] * s[1:]).sum()) for s in (y, other)] for x in inputs]
        return any(skew + 1e-9 < _SMALL * other_skew for skew, other_skew in skews)

    def _starts_each_row_from_rest(self) -> bool:
        """Return whether the first column of an output is only the input's, times b[0]."""
        pairs = ((x, y) for x in self._inputs for y in self._theirs if x.shape == y.shape)
        starts = ((x[:, 0], y[:, 0]) for x, y in pairs if y.ndim == 2 and y[:, 0].any())
        return any(_is_among(x * y.sum(), [y * x.sum()]) for x, y in starts)


def _is_among(value: Array, others: list[Array]) -> bool:
    return any(relative_difference(value, other) < 1e-9 for other in others)


def _random_remedy(expected: Record, file: str) -> str:
    if not file.lower().endswith(".mat"):
        return (
            "This value is random. To draw the script's numbers, use np.random.seed, "
            "np.random.rand and np.random.randn, in the script's order."
        )
    # loadmat returns small whole numbers as uint8, in which 2 * bits - 1 overflows.
    variable, kind = expected.variable, "complex" if expected.numbers.dtype.kind == "c" else "float"
    return (
        "This value is random, and NumPy's random numbers differ from MATLAB's. Load this "
        f'input from the MAT-file: {variable} = scipy.io.loadmat("{file}")["{variable}"]'
        f".astype({kind}).squeeze(). For version 7.3, use h5py."
    )
