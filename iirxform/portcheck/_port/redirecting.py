"""Pass the port's uses of files through the file guard.

This replaces Python's own functions for good, so it is done only in the child process. Compiled
libraries and other programs do not use these functions, and so cannot be redirected.
"""

import errno
import functools
import importlib
import io
import os
import shutil
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .._files.guard import FileGuard
from .recorder import Recorder

Function = Callable[..., Any]
_CACHING_LIBRARIES = ("huggingface", "matplotlib", "numba", "pooch", "torch")


def make_exemption(scratch: Path, port: Path) -> Callable[[Path], bool]:
    """Return a test for the files that need no guard: the check's own, and libraries' caches."""
    home = Path(os.path.expanduser("~"))
    bases = [home / ".cache", home / ".config", home / "Library/Caches"]
    for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "LOCALAPPDATA"):
        bases += [Path(os.environ[name])] if os.environ.get(name) else []
    caches = [base / library for base in bases for library in _CACHING_LIBRARIES]
    caches.append(Path(os.environ.get("MPLCONFIGDIR") or home / ".matplotlib"))
    folders = [c.resolve() for c in caches if not port.resolve().is_relative_to(c.resolve())]
    folders.append(scratch.resolve())
    return lambda path: path.parent.name == "__pycache__" or any(map(path.is_relative_to, folders))


class Redirection:
    """The replacements for the functions that open, remove and rename files."""

    def __init__(self, guard: FileGuard, recorder: Recorder) -> None:
        self._guard, self._recorder = guard, recorder
        self._inside = threading.local()  # The guard itself needs the real functions.
        self._lock = threading.RLock()

    def install(self, opener: Any) -> None:
        """Replace the functions. `opener` is what `launcher.py` put in the place of open."""
        opener.target = self._replace(opener.target, self._open)
        replacements: dict[str, Function] = {
            "open": self._open_descriptor,
            "mkdir": self._make_folder,
            "rmdir": self._remove_folder,
        }
        replacements |= dict.fromkeys(["stat", "lstat", "access"], self._inspect)
        replacements |= dict.fromkeys(["truncate", "utime", "chmod"], self._change)
        replacements |= dict.fromkeys(["remove", "unlink"], self._remove_file)
        replacements |= dict.fromkeys(["rename", "replace"], self._rename)
        for name, replacement in replacements.items():
            real = getattr(os, name)
            setattr(os, name, self._replace(real, replacement))
            for supporters in (os.supports_dir_fd, os.supports_fd, os.supports_follow_symlinks):
                if real in supporters:
                    supporters.add(getattr(os, name))
        shutil.rmtree = self._replace(shutil.rmtree, self._remove_tree)  # type: ignore[assignment]
        io.FileIO = self._make_raw_file_class()  # type: ignore[misc, assignment]
        if os.name == "nt":  # There these bypass the functions above.
            vars(importlib.import_module("_winapi"))["CopyFile2"] = _copy_file
            os.path.exists = self._replace(os.path.exists, self._inspect)
            os.path.isfile = self._replace(os.path.isfile, self._inspect)

    def _make_raw_file_class(self) -> type:
        real, replace, open_file = io.FileIO, self._replace, self._open

        class AlsoReal(type):
            def __instancecheck__(cls, instance: object) -> bool:  # open makes the real class.
                return type.__instancecheck__(real if cls is FileIO else cls, instance)

        class FileIO(real, metaclass=AlsoReal):  # type: ignore[misc, valid-type]
            def __init__(self, *args: Any, **options: Any) -> None:
                replace(super().__init__, open_file)(*args, **options)

        return FileIO

    def _replace(self, real: Function, replacement: Function) -> Function:
        @functools.wraps(real)
        def redirected(*args: Any, **options: Any) -> Any:
            if not args and (keyword := next(iter(options.keys() & {"file", "path", "src"}), None)):
                args = (options.pop(keyword),)
            is_named = args and isinstance(args[0], str | bytes | os.PathLike)
            is_relative = any(k.endswith("dir_fd") and v is not None for k, v in options.items())
            if not is_named or is_relative or getattr(self._inside, "is_set", False):
                return real(*args, **options)
            self._inside.is_set = True
            try:
                with self._lock:
                    action = replacement(real, *args, **options)
            finally:
                self._inside.is_set = False
            return None if action is None else action()

        return redirected

    # Each method below either does the work, or returns the call that does it.

    def _at(self, real: Function, name: Any, mode: str, /, *args: Any, **options: Any) -> Function:
        given = Path(os.fsdecode(name))
        path = self._guard.locate(given, mode)
        return functools.partial(real, name if path == given else path, *args, **options)

    def _open(self, real: Function, name: Any, mode: str = "r", *args: Any, **kw: Any) -> Function:
        letter = next((letter for letter in "wax" if letter in mode), "r")
        if letter == "x" and self._exists(name):
            letter = "r"  # The call will fail.
        if letter != "r":
            self._recorder.last_opened = os.fsdecode(name)
        if "+" in mode:
            letter += "+"
        return self._at(real, name, letter, mode, *args, **kw)

    def _open_descriptor(
        self, real: Function, name: Any, flags: int, *a: Any, **k: Any
    ) -> Function:
        writes = flags & (os.O_WRONLY | os.O_RDWR | os.O_CREAT) and not os.path.isdir(name)
        mode = "r" if not writes else "w" if flags & os.O_TRUNC else "a"
        return self._at(real, name, mode, flags, *a, **k)

    def _inspect(self, real: Function, name: Any, *args: Any, **options: Any) -> Function:
        return self._at(real, name, "r", *args, **options)

    def _change(self, real: Function, name: Any, *args: Any, **options: Any) -> Function | None:
        if os.path.isdir(name):
            return None
        return self._at(real, name, "r+", *args, **options)

    def _make_folder(self, real: Function, name: Any, *args: Any, **options: Any) -> None:
        self._guard.make_folder(os.fsdecode(name), functools.partial(real, name, *args, **options))

    def _remove_file(self, real: Function, name: Any, **_: Any) -> Function | None:
        if os.path.isdir(name) and not os.path.islink(name):
            return functools.partial(real, name)  # The call will fail.
        self._guard.remove(self._existing(name))
        return None

    def _remove_folder(self, real: Function, name: Any, **_: Any) -> None:
        if any(map(self._exists, self._existing(name).iterdir())):
            raise OSError(errno.ENOTEMPTY, os.strerror(errno.ENOTEMPTY), name)
        self._guard.remove(self._existing(name))

    def _remove_tree(self, real: Function, name: Any, *args: Any, **kw: Any) -> Function | None:
        if not self._exists(name):  # The call deals with that error as its arguments say.
            return self._at(real, name, "r", *args, **kw)
        self._guard.remove(self._existing(name))
        return None

    def _rename(self, real: Function, src: Any, dst: Any, **_: Any) -> None:
        self._guard.move(self._existing(src), Path(os.fsdecode(dst)))

    def _exists(self, name: Any) -> bool:
        return os.path.lexists(self._guard.locate(os.fsdecode(name), "r"))

    def _existing(self, name: Any) -> Path:
        if not self._exists(name):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)
        return Path(os.fsdecode(name))


def _copy_file(source: str, target: str, *_: object) -> None:
    """Stand in for Windows' CopyFile2, which copy2, copytree and Path.copy use."""
    shutil.copyfile(source, target)
    shutil.copystat(source, target)
