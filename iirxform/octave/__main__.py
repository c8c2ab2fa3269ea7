"""Check a port against its MATLAB script: ``python -m iirxform.octave design.m design.py``."""

import argparse
import math
import os
import signal
import sys
import threading
from pathlib import Path
from typing import TextIO

from ..portcheck._script.compare import opened
from ..portcheck._script.restoring import Backups
from ._locate import OctaveError
from ._session import borrowed
from ._worker import end_descendants

_OK, _NOT_OK, _COULD_NOT_RUN, _INTERRUPTED = 0, 1, 2, 130


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"must be a number above 0; got {text!r}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m iirxform.octave",
        description="Run a MATLAB script in GNU Octave and its port in Python, each in its own "
        "folder and with your rights. Compare their variables and their calls of iirxform's "
        "functions, and point at the first that differs. Nothing is drawn.",
        epilog="The exit status is 0 if the port is ok, 1 if it is not, and 2 if either could not "
        "run.",
    )
    add = parser.add_argument
    add("script", help="the MATLAB script, such as design.m")
    add("port", help="its port, such as design.py")
    add(
        "--tolerance",
        type=_positive,
        default=1e-9,
        help="the largest difference that is ok, over a variable's largest value (default: 1e-9)",
    )
    add(
        "--timeout",
        type=_positive,
        default=60.0,
        metavar="SECONDS",
        help="the time limit for each of the two (default: 60)",
    )
    add(
        "--ignore",
        action="append",
        default=[],
        metavar="NAME",
        help="a variable that cannot agree, such as the phase at a null; may be repeated",
    )
    return parser


def _main() -> int:
    parser = _parser()
    given = parser.parse_args()
    port = Path(given.port).absolute()
    if given.script.lower().endswith(".py") or port.suffix.lower() == ".m":
        parser.error("the MATLAB script comes first, and then its Python port")
    if not port.is_file():
        parser.error(f"port must be a file that can be read; got {given.port!r}")

    from ..portcheck._script.judging import (
        judge,  # These bring SciPy, which --help need not wait for.
    )
    from ..portcheck._script.port import run_port
    from ..portcheck._script.running import run_script

    try:
        script = opened(given.script)
        with borrowed(None, given.timeout) as octave:
            run = run_script(octave, *script, given.timeout)
    except (OctaveError, ImportError, OSError, ValueError) as error:
        print(str(error).replace("a larger timeout", "a larger --timeout"), file=sys.stderr)
        return _COULD_NOT_RUN

    (output, errors), backups = _silence(), Backups()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    late = f"{port.name} took over {given.timeout:g} s; pass a larger --timeout."
    timer = threading.Timer(
        min(given.timeout, threading.TIMEOUT_MAX), _give_up, (late, errors, backups)
    )
    timer.daemon = True
    timer.start()
    try:
        ported, failure = run_port(port, frozenset(given.ignore))
    finally:
        timer.cancel()
        restored = backups.restore()
    run.notes.extend(
        f"{port.name} changed {file.name}, which was there before. It has been put back."
        for file in restored
    )
    report = judge(run, ported, given.tolerance)
    if stopped := "\n".join(filter(None, [run.error, failure])):
        print(stopped, file=errors, flush=True)
        if report.differences or report.astray:
            _, _, body = str(report).partition("\n")
            print(f"What ran before that:\n{body}", file=output, flush=True)
        return _COULD_NOT_RUN
    print(report, file=output, flush=True)
    return _OK if report else _NOT_OK


def _silence() -> list[TextIO]:
    """Give the standard output and error, which from now on the port cannot reach."""
    kept: list[TextIO] = [
        os.fdopen(os.dup(stream.fileno()), "w", encoding=stream.encoding, errors="replace")
        for stream in (sys.stdout, sys.stderr)
    ]
    for descriptor in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    return kept


def _give_up(message: str, errors: TextIO, backups: Backups) -> None:
    print(message, file=errors, flush=True)
    try:
        end_descendants()
        backups.restore()
    finally:
        os._exit(_COULD_NOT_RUN)


if __name__ == "__main__":
    try:
        sys.exit(_main())
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
