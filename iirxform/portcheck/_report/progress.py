"""Show on a terminal which side is running."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


@contextmanager
def showing(activity: str) -> Iterator[None]:
    """Show a line on the standard error meanwhile, if that is a terminal, and then erase it."""
    stream = sys.stderr
    is_terminal = stream is not None and stream.isatty()
    line = f"{activity} ...".encode("ascii", "replace").decode()
    if is_terminal:
        print(line, end="", file=stream, flush=True)
    try:
        yield
    finally:
        if is_terminal:
            with suppress(OSError):  # The terminal may have been closed.
                print(f"\r{' ' * len(line)}\r", end="", file=stream, flush=True)
