"""The start of the child process. It is run as a file, before any library is imported.

Libraries such as NumPy keep a reference to ``open`` when they are imported. So ``open`` is first
replaced by an object whose target the file guard can change later.
"""

import builtins
import io
import pickle
import sys
from typing import Any


class _Opener:
    def __init__(self) -> None:
        self.target = builtins.open

    def __call__(self, *args: Any, **options: Any) -> Any:
        return self.target(*args, **options)


def _main() -> None:
    opener = _Opener()
    builtins.open = io.open = opener
    with open(sys.argv[1], "rb") as stream:
        sys.path[:] = pickle.load(stream)
        from iirxform.portcheck._port.child import run

        job = pickle.load(stream)
    run(job, opener)


if __name__ == "__main__":
    _main()
