"""The command ``iirxform-check design.m design.py``."""

import argparse
import math
import signal
import sys
import threading
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from functools import partial
from io import StringIO
from typing import TextIO

from .. import __version__
from ..octave._locate import OctaveError
from . import PortError, check_port

_OK, _NOT_OK, _COULD_NOT_RUN, _INTERRUPTED = 0, 1, 2, 130


def main(argv: Sequence[str] | None = None, prog: str = "iirxform-check") -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    end = words.index("--") if "--" in words else len(words)
    options = vars(_make_parser(prog).parse_args(words[:end]))
    try:
        # Under pytest, check_port prints a failing report itself.
        with _ending_on_signals(), redirect_stdout(StringIO()):
            report = check_port(**options, args=words[end + 1 :])
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (OctaveError, PortError) as error:
        _print(str(error), sys.stderr)
        if (found := error.report) is not None and found.results:
            _print(f"What ran without them:\n{found}", sys.stdout)
        elif found is not None and (found.astray or found.files):  # A program stopped.
            paragraphs = "\n".join([*found.astray, *found.files]).replace("\n", "\n  ")
            _print(f"What ran before that:\n  {paragraphs}", sys.stdout)
        return _COULD_NOT_RUN
    except (ImportError, OSError, ValueError) as error:
        _print(str(error).replace("a larger timeout", "a larger --timeout"), sys.stderr)
        return _COULD_NOT_RUN
    except Exception:
        _print(
            f"{traceback.format_exc()}The check itself failed. This is a fault in iirxform.",
            sys.stderr,
        )
        return _COULD_NOT_RUN
    _print(str(report), sys.stdout)
    return _OK if report else _NOT_OK


def _make_parser(prog: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=prog,
        usage="%(prog)s [options] original port [-- arguments for the port]",
        description="Check that a Python port computes the same results as its MATLAB original, "
        "and show the first line that differs. A script runs in GNU Octave. A MAT-file needs no "
        "Octave. Each program runs in its own folder, with your rights, and may run more than "
        "once. Nothing is drawn.",
        epilog="The exit status is 0 if the port is ok or partly checked, 1 if it is not ok, and 2 "
        "if the check could not be completed.",
    )
    add = parser.add_argument
    add_list = partial(add, action="append", default=[])
    add("original", help="the MATLAB script or function (.m), or a saved workspace (.mat)")
    add("port", help="the Python file (.py) or the notebook (.ipynb)")
    add_list(
        "--call",
        metavar="CODE",
        help='how to call a function file, such as "y = smooth(cos(1:99), 0.1)"; may be repeated',
    )
    add_list(
        "--port-call",
        metavar="CODE",
        help="a Python expression in the MATLAB function's parameters that replaces the call of "
        'the port, such as "apply_band(x, k - 1)"; give it once, or once for each --call',
    )
    add(
        "--strict",
        action="store_true",
        help="also fail if a result was not compared, or if Octave contradicts iirxform",
    )
    add_list(
        "--ignore",
        metavar="NAME",
        help="a variable, or a place such as design.m:42, to leave out; may be repeated",
    )
    add(
        "--tolerance",
        type=_as_positive,
        default=1e-9,
        help="the largest relative difference that is ok, apart from noise (default: 1e-9)",
    )
    add(
        "--timeout",
        type=_as_positive,
        default=60.0,
        metavar="SECONDS",
        help="the time limit for each run (default: 60)",
    )
    add("--plot", metavar="FILE", help="draw each result that differs, as in differences.png")
    add("-v", "--verbose", action="store_true", help="list every value, and Octave's opinions")
    add("--version", action="version", version=f"iirxform-check {__version__}")
    return parser


def _as_positive(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"must be a number above 0; got {text!r}")


@contextmanager
def _ending_on_signals() -> Iterator[None]:
    """Treat SIGTERM and SIGHUP as Ctrl-C meanwhile, so that the check clears up after itself."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    signals = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]
    signals = [n for n in signals if signal.getsignal(n) != signal.SIG_IGN]  # As under nohup.

    def interrupt(*_: object) -> None:
        for number in signals:  # A closing terminal and its shell each send SIGHUP.
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    before = {number: signal.signal(number, interrupt) for number in signals}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler or signal.SIG_DFL)


def _print(text: str, stream: TextIO) -> None:
    """Print text, also on a console that cannot show all of its characters."""
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), file=stream, flush=True)


if __name__ == "__main__":
    sys.exit(main())
