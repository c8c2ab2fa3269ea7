"""Compare a port's variables with those of the script that it was made from."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..._interface.arguments import format_value
from ..._interface.frequencies import as_positive
from ...octave._locate import OctaveError
from ...octave._session import Session, borrowed
from .report import ScriptReport
from .source import read
from .syntax import is_function


def compare_script(
    path: str | os.PathLike[str],
    variables: Mapping[str, Any],
    *,
    tolerance: float = 1e-9,
    session: Session | None = None,
    timeout: float = 60.0,
) -> ScriptReport:
    """Run a MATLAB script in Octave, and compare its numeric variables with a port's, by name.

    `iirxform.matlab` answers the script's calls, and Octave's own functions give a second opinion
    on each. The command ``python -m iirxform.octave design.m design.py`` does the same, and also
    finds the first call whose arguments differ.

    **The script runs with your rights**, in its own folder. Nothing is drawn or printed. A new file
    that it saves lands there, but a change to one that was there before is withheld.

    Rows, columns and 1-D arrays are alike. A struct is a dict or an object, and a cell array a list
    or a tuple. Another size, a NaN on one side, or sharing only the inputs is not ok.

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
        If the script fails, or calls a function that Octave lacks. It names the line, and its
        ``report`` compares what ran before that.

    Examples
    --------
    >>> from pathlib import Path
    >>> from iirxform.octave import compare_script
    >>> _ = Path("iirxform_example.m").write_text("[num, den] = iirlp2hp([1 1], 2, 0.5, 0.3)")
    >>> num, den = iirlp2hp([1, 1], 2, 0.5, 0.3)
    >>> compare_script("iirxform_example.m", globals()).ok
    True
    """
    from .judging import Port, judge  # These bring SciPy, which is slow to import.
    from .running import run_script

    file, text = opened(path)
    if not isinstance(variables, Mapping):
        raise TypeError(
            "variables must be a mapping of names, such as globals(); got "
            f"{format_value(variables)}."
        )
    [limit], [seconds] = as_positive("tolerance", tolerance, 1), as_positive("timeout", timeout, 1)
    with borrowed(session, seconds) as octave:
        run = run_script(octave, file, text, seconds)
    report = judge(run, Port(variables), limit)
    if run.error:
        error = OctaveError(run.error)
        error.report = report
        raise error
    return report


def opened(path: object) -> tuple[Path, str]:
    """Give a script's whole path and its text."""
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(f"path must be the name of a file; got {format_value(path)}.")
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
