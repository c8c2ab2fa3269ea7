"""Compare a port's variables with those of the script that it was made from."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..._interface.arguments import show
from ..._interface.frequencies import positive
from ..._interface.types import Array
from .. import _findings
from .._session import Session, borrowed
from .running import run_script
from .source import code_of, is_function, read


class ScriptReport(NamedTuple):
    """What `compare_script` found. Print it to read it; it is true when `ok` is.

    Attributes
    ----------
    name : str
        The script's file name.
    ok : bool
        Whether the two share a name, and agree on every name that they share.
    differences : dict of str to float
        For each shared name, the largest difference over the script's largest value, in the
        order in which the script first uses them. It is infinite if the two cannot be compared.
    failed : tuple of str
        The names whose difference is above the tolerance.
    script_only : tuple of str
        The script's numeric variables that the port lacks. They are not checked.
    notes : tuple of str
        Why a difference is infinite, and where Octave is not MATLAB.
    octave_version : str
        Octave's version.
    """

    name: str
    ok: bool
    differences: dict[str, float]
    failed: tuple[str, ...]
    script_only: tuple[str, ...]
    notes: tuple[str, ...]
    octave_version: str

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        verdict = "ok" if self.ok else "NOT ok"
        width = max(map(len, self.differences), default=0)
        lines = [f"{self.name}: {verdict}, against Octave {self.octave_version}"]
        lines += [
            f"{name:<{width}}  off by {gap:.1e}" + "  NOT ok" * (name in self.failed)
            for name, gap in self.differences.items()
        ]
        if self.script_only:
            lines.append(f"Only in the script, so not checked: {', '.join(self.script_only)}")
        return "\n  ".join(lines + list(self.notes))


def compare_script(
    path: str | os.PathLike[str],
    variables: Mapping[str, Any],
    *,
    tolerance: float = 1e-9,
    session: Session | None = None,
    timeout: float = 60.0,
) -> ScriptReport:
    """Run a MATLAB script in Octave, and compare its numeric variables with a port's, by name.

    **The script runs with your rights**, in its own folder: it can do whatever you can, and
    what it saves is saved. iirxform itself writes nothing there. Nothing is drawn or printed.

    The script is given MATLAB's ``bilinear``, and the real transformations written over Octave's
    ``iirlp2mb``. Rows, columns and 1-D arrays are alike. Another size, a NaN on one side, or no
    name in common is not ok.

    Parameters
    ----------
    path : str or path-like
        The script.
    variables : mapping
        The port's variables, such as ``globals()``.
    tolerance : float, optional
        The largest difference that is ok, over the largest value of the script's variable.
    session : Session, optional
        An open Octave to use. Without one, a process is started for this call and closed.
    timeout : float, optional
        The seconds that the script is allowed. A session's own limit holds too.

    Returns
    -------
    report : ScriptReport

    Raises
    ------
    OctaveError
        If the script fails, or calls a function that Octave lacks. It names the line.

    Examples
    --------
    >>> from pathlib import Path
    >>> from iirxform.octave import compare_script
    >>> _ = Path("iirxform_example.m").write_text("[num, den] = iirlp2hp([1 1], 2, 0.5, 0.3)")
    >>> num, den = iirlp2hp([1, 1], 2, 0.5, 0.3)
    >>> compare_script("iirxform_example.m", globals()).ok
    True
    """
    file, text = _script(path)
    if not isinstance(variables, Mapping):
        raise TypeError(
            f"variables must be a mapping of names, such as globals(); got {show(variables)}."
        )
    [limit], [seconds] = positive("tolerance", tolerance, 1), positive("timeout", timeout, 1)
    with borrowed(session, seconds) as octave:
        theirs, remarks = run_script(octave, file, text, seconds)

    first_use = {word: k for k, word in enumerate(dict.fromkeys(re.findall(r"\w+", code_of(text))))}
    names = sorted(theirs, key=lambda name: first_use.get(name, -1))
    differences, notes = {}, []
    for name in names:
        if name in variables and not _is_imported(variables[name]):
            differences[name], note = _compared(np.asarray(theirs[name]), variables[name], limit)
            notes += [f"{name} {note}."] if note else []
    if not differences:
        notes.append("The script and the port have no numeric variable in common.")
    failed = tuple(name for name, gap in differences.items() if gap > limit)
    return ScriptReport(
        file.name,
        bool(differences) and not failed,
        differences,
        failed,
        tuple(name for name in names if name not in differences),
        tuple(notes + remarks),
        octave.version,
    )


def _script(path: object) -> tuple[Path, str]:
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(f"path must be the name of a file; got {show(path)}.")
    given = os.fsdecode(path)
    try:
        file = Path(given).absolute()
        text = read(file)
    except OSError as error:
        raise ValueError(
            f"path must be a file that can be read; got {given!r}: {error.strerror}."
        ) from error
    if is_function(text):
        raise ValueError(
            f"path must be a script; got {given!r}, which defines a function. Write a script "
            "that calls it, and compare that."
        )
    return file, text


def _is_imported(value: object) -> bool:
    """Tell a function or a module, which a star import brings under any name, from a result."""
    return isinstance(value, type(os) | type) or (callable(value) and hasattr(value, "__name__"))


def _compared(expected: Array, value: Any, tolerance: float) -> tuple[float, str]:
    """Give the difference, and what else a reader needs to know of it."""
    found = _numbers(value)
    if found is None:
        return np.inf, f"is not numeric in the port, but {show(value)}"
    if _shape(found) != _shape(expected):
        return np.inf, f"has size {_size(expected)} in the script, but {_size(found)} in the port"
    expected, found = expected.astype(complex).ravel(), found.ravel()
    if (np.isnan(found) != np.isnan(expected)).any():
        return np.inf, "has a NaN on one side only"
    gap = _gap(expected, found)
    if gap > tolerance >= _gap(_sorted(expected), _sorted(found)):
        return gap, "has the same values on both sides, in another order"
    return gap, ""


def _numbers(value: Any) -> Array | None:
    try:
        array = np.ma.asarray(value.toarray() if hasattr(value, "toarray") else value)
        if array.dtype.kind == "O" and any(v is None or isinstance(v, str) for v in array.flat):
            return None
        numbers: Array = np.asarray(np.ma.filled(array.astype(complex), np.nan))
    except (TypeError, ValueError, OverflowError):
        return None
    return numbers if array.dtype.kind in "biufcO" else None


def _shape(array: Array) -> tuple[int, ...]:
    """Give the shape as it counts here: vectors are alike, and so are empty arrays."""
    if array.size in (0, max(array.shape, default=1)):
        return (array.size,)
    return tuple(np.trim_zeros(np.array(array.shape) - 1, "b") + 1)


def _size(array: Array) -> str:
    return " by ".join(map(str, _shape(array)))


def _sorted(values: Array) -> Array:
    """Sort along an odd direction, so that conjugates do not tie."""
    with np.errstate(all="ignore"):
        return values[np.argsort(values.real + 0.618 * values.imag)]


def _gap(expected: Array, found: Array) -> float:
    """Give the largest difference over the largest finite value. Like infinities are equal."""
    finite = np.isfinite(expected)
    if not np.array_equal(found[~finite], expected[~finite], equal_nan=True):
        return np.inf
    return _findings.gap(found[finite], expected[finite]) if finite.any() else 0.0
