"""Put back the files that a port changes or removes, as a script's changes are withheld."""

import filecmp
import gc
import io
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

_WRITING = os.O_WRONLY | os.O_RDWR
#: Python's audit events that change files, and how many of their first arguments name those.
_CHANGING = {"open": 1, "os.remove": 1, "os.truncate": 1, "os.rename": 2, "shutil.rmtree": 1}


class Backups:
    """Copies a file just before this process first changes it. It cannot be uninstalled."""

    def __init__(self) -> None:
        self._folder = Path(tempfile.mkdtemp(prefix="iirxform-")).resolve()
        self._copies: dict[Path, Path | None] = {}  # A new file has none.
        self._watching = True
        sys.addaudithook(self._notice)

    def _notice(self, event: str, args: tuple[Any, ...]) -> None:
        if not (self._watching and event in _CHANGING) or (
            event == "open" and not args[2] & _WRITING
        ):
            return
        for name in args[: _CHANGING[event]]:
            if isinstance(name, str | bytes | os.PathLike):
                path = Path(os.path.realpath(os.fsdecode(name)))
                for file in path.rglob("*") if path.is_dir() and event != "open" else [path]:
                    self._keep(file)

    def _keep(self, path: Path) -> None:
        """Copy it, unless it is in a library's cache."""
        cache = any(part in (".cache", ".matplotlib", "__pycache__") for part in path.parts)
        if cache or path in self._copies or path.is_relative_to(self._folder):
            return
        self._copies[path] = None
        if path.is_file():
            copy = self._folder / f"{len(self._copies)} {path.name}"
            shutil.copy2(path, copy)
            self._copies[path] = copy

    def restore(self) -> list[Path]:
        """Put back the files that have changed, and give those. If that fails, the copies stay."""
        self._watching, copies, self._copies = False, self._copies, {}
        for stream in gc.get_objects() if any(copies.values()) else ():
            if issubclass(type(stream), io.IOBase):  # Else it would write at the exit.
                with suppress(OSError, ValueError, RuntimeError):
                    stream.flush()
        changed = []
        for path, copy in copies.items():
            if copy and not (path.is_file() and filecmp.cmp(copy, path, shallow=False)):
                path.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(copy, path)
                changed.append(path)
        shutil.rmtree(self._folder, ignore_errors=True)
        return changed
