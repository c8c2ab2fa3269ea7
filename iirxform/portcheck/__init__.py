"""Check a Python port against its MATLAB script, or against a workspace that MATLAB saved."""

import ast
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .._interface.arguments import as_bool, format_value
from .._interface.frequencies import as_positive
from ..octave._session import Session
from ._report.report import PortError, ScriptReport

__all__ = ["PortError", "ScriptReport", "check_port", "compare_script"]


def check_port(
    original: str | os.PathLike[str],
    port: str | os.PathLike[str],
    *,
    tolerance: float = 1e-9,
    timeout: float = 60.0,
    ignore: str | Iterable[str] = (),
    strict: bool = False,
    call: str | Iterable[str] = (),
    port_call: str | Iterable[str] = (),
    args: Iterable[str] = (),
    plot: str | os.PathLike[str] | None = None,
    verbose: bool = False,
    session: Session | None = None,
) -> ScriptReport:
    """Check that a Python port computes the same results as its MATLAB original.

    This does all that the command ``iirxform-check`` does. It runs the script in GNU Octave and
    the port in a separate Python process, records the values on both sides, and compares them.
    If they differ, the report shows the first line that does.

    **Both programs run with your rights**, each in its own folder, and may run more than once.
    A file that was there before is not changed: the program gets a copy to write to.

    Parameters
    ----------
    original : str or path-like
        The MATLAB script or function (``.m``), or a workspace that MATLAB saved (``.mat``).
        A workspace needs no Octave.
    port : str or path-like
        The Python file (``.py``) or the notebook (``.ipynb``).
    tolerance : float, optional
        The largest relative difference that is accepted, apart from rounding noise.
    timeout : float, optional
        The time limit for each run, in seconds.
    ignore : str or iterable of str, optional
        Variables, such as ``"phase"``, and places, such as ``"design.m:42"``, to leave out.
    strict : bool, optional
        If true, the port is not ok if a result was not compared, or if Octave's own function
        differs from iirxform's for no known reason.
    call : str or iterable of str, optional
        For a function file, the calls to make, such as ``"y = smooth(cos(1:99), 0.1)"``.
        Octave evaluates the arguments, and both functions get the same values. Other statements
        may come first, as in ``"[b, a] = butter(2, 0.2); y = smooth(b, a, 1:99)"``.
    port_call : str or iterable of str, optional
        A Python expression that replaces the call of the port's function, such as
        ``"apply_band(x, k - 1)"``. It is evaluated in the port's module, and the names of the
        MATLAB function's parameters have their values. Pass one expression, or one for each call.
    args : iterable of str, optional
        The port's command-line arguments.
    plot : str or path-like, optional
        A picture file in which to draw each result that differs.
    verbose : bool, optional
        If true, the report's text also lists every value that agrees.
    session : iirxform.octave.Session, optional
        An open Octave to use. Without one, Octave is started for this check and then closed.

    Returns
    -------
    report : ScriptReport
        It is true if the port is ok, so ``assert check_port("design.m", "design.py")`` is a test.

    Raises
    ------
    iirxform.octave.OctaveError
        If Octave is missing, or if the script stops or needs a function that Octave lacks.
    PortError
        If the port stops with an error.
    TimeoutError
        If either side exceeds the time limit.

    Examples
    --------
    >>> from pathlib import Path
    >>> from iirxform.portcheck import check_port
    >>> _ = Path("halves.m").write_text("y = (1:4) / 2;")
    >>> _ = Path("halves.py").write_text("y = [k / 2 for k in range(1, 5)]")
    >>> check_port("halves.m", "halves.py")
    halves.m: ok. The only result agrees.
    """
    from ._check import Options, run_check  # This imports SciPy, which takes a moment.
    from ._port.notebooks import is_notebook, read_cells
    from ._report.picture import check_picture_path

    if _as_path("original", original).suffix.lower() in (".py", ".ipynb") or (
        _as_path("port", port).suffix.lower() in (".m", ".mat")
    ):
        raise ValueError(
            "the MATLAB script comes first, and then its Python port; got "
            f"{os.fspath(original)!r} and {os.fspath(port)!r}."
        )
    files = _as_readable_file("original", original), _as_readable_file("port", port)
    calls = _as_texts("call", call)
    options = Options(
        as_positive("tolerance", tolerance, 1)[0],
        as_positive("timeout", timeout, 1)[0],
        session,
        frozenset(map(os.path.basename, _as_texts("ignore", ignore))),
        as_bool("strict", strict),
        as_bool("verbose", verbose),
        calls,
        _as_texts("args", args),
        None if plot is None else _as_path("plot", plot),
        _as_port_calls(port_call, len(calls)),
    )
    if options.calls and files[0].suffix.lower() == ".mat":
        raise ValueError(f"--call needs a file that defines a function; got {files[0].name!r}.")
    if is_notebook(files[1]):
        read_cells(files[1])  # A damaged notebook is refused before anything runs.
    if options.plot is not None:
        check_picture_path(options.plot)
    report = run_check(*files, options)
    # pytest shortens a value in a failed assertion, but shows in full what the test printed.
    if not report and "PYTEST_CURRENT_TEST" in os.environ:
        print(report)
    return report


def compare_script(
    path: str | os.PathLike[str],
    variables: Mapping[str, Any],
    *,
    tolerance: float = 1e-9,
    session: Session | None = None,
    timeout: float = 60.0,
) -> ScriptReport:
    """Run a MATLAB script in GNU Octave, and compare its values with a port's variables.

    Use this if the port has already run, as in a notebook. Only the port's last values are known,
    so the report cannot name a line of the port. `check_port` runs the port too, and can.

    **The script runs with your rights**, as in `check_port`.

    Parameters
    ----------
    path : str or path-like
        The script, or a workspace that MATLAB saved (``.mat``).
    variables : mapping
        The port's variables, such as ``globals()``.
    tolerance, session, timeout : optional
        These have the same meaning as in `check_port`.

    Returns
    -------
    report : ScriptReport
        It is true if the port is ok.

    Raises
    ------
    iirxform.octave.OctaveError
        If the script stops with an error, or calls a function that Octave lacks. The message names
        the lines, and the error's ``report`` compares what did run.

    Examples
    --------
    >>> from pathlib import Path
    >>> from iirxform import iirlp2hp
    >>> from iirxform.portcheck import compare_script
    >>> _ = Path("highpass.m").write_text("[num, den] = iirlp2hp([1 1], 2, 0.5, 0.3);")
    >>> num, den = iirlp2hp([1, 1], 2, 0.5, 0.3)
    >>> compare_script("highpass.m", globals())
    highpass.m: ok. Both results agree.
    """
    from ._check import Options, run_check

    file = _as_readable_file("path", path)
    if not isinstance(variables, Mapping):
        raise TypeError(
            "variables must be a mapping of names, such as globals(); "
            f"got {format_value(variables)}."
        )
    [limit], [seconds] = as_positive("tolerance", tolerance, 1), as_positive("timeout", timeout, 1)
    return run_check(file, variables, Options(limit, seconds, session))


def _as_path(name: str, value: object) -> Path:
    if not isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be the name of a file; got {format_value(value)}.")
    return Path(os.fsdecode(value)).absolute()


def _as_readable_file(name: str, value: Any) -> Path:
    path = _as_path(name, value)
    try:
        path.open("rb").close()
    except OSError as error:
        raise ValueError(
            f"{name} must be a file that can be read; got {os.fsdecode(value)!r}: {error.strerror}."
        ) from None
    return path


def _as_texts(name: str, value: object) -> tuple[str, ...]:
    texts = tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else (value,)
    if not all(isinstance(text, str | os.PathLike) for text in texts):
        raise TypeError(f"{name} must be a string or a list of strings; got {format_value(value)}.")
    return tuple(map(os.fspath, texts))


def _as_port_calls(value: object, count: int) -> tuple[str, ...]:
    """Return an expression, or "", for each of `count` calls."""
    texts = tuple(text.strip() for text in _as_texts("port_call", value))
    if texts and not (count and len(texts) in (1, count)):
        raise ValueError(
            "--port-call needs --call, and must be given once, or once for each --call; got "
            f"{len(texts)} for {count}."
        )
    for text in texts:
        try:
            ast.parse(text, mode="eval")
        except SyntaxError:
            raise ValueError(
                f'--port-call must be a Python expression, such as "f(x, k - 1)"; got {text!r}.'
            ) from None
    return texts if len(texts) == count else (texts or ("",)) * count
