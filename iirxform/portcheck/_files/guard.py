"""Keep the script and the port from changing or removing a file that was there before they ran.

Such a file is copied when it is first written, and the program then uses the copy.
"""

import glob
import os
import shutil
import tempfile
from collections.abc import Callable, Hashable
from pathlib import Path


class FileGuard:
    """Decides which file a program gets for a name."""

    def __init__(self, folder: Path, is_exempt: Callable[[Path], bool]) -> None:
        """Keep the copies in `folder`. Files for which `is_exempt` is true are not guarded."""
        self.withheld: list[str] = []  #: The changes that went to a copy. A caller may empty it.
        self.created: dict[Path, None] = {}  #: The program's new files and folders, in order.
        self._folder, self._is_exempt = folder.resolve(), is_exempt
        self._copies: dict[Hashable, Path] = {}  # A copy that does not exist stands for a removal.
        self._created_ids: set[Hashable] = set()
        self._awaited: list[Path] = []  # New files that the program is about to create.

    def locate(self, name: str | Path, mode: str) -> Path:
        """Return the file to open, in one of the modes of fopen."""
        if mode.startswith("r") and "+" not in mode:
            return self._copies.get(_identify(name), Path(name)) if self._copies else Path(name)
        path = Path(os.path.realpath(name))
        if not self.is_protected(path):
            self._copies.pop(_identify(path), None)
            self._note_creation(path)
            return Path(name)
        self.withheld.append(f"a change to {path.name}")
        if _identify(path) not in self._copies:
            copy = self.set_aside(path)
            if not mode.lower().startswith("w"):
                shutil.copyfile(path, copy)
        return self._copies[_identify(path)]

    def set_aside(self, name: str | Path) -> Path:
        """Return a place outside the user's folders, from which this file is read from now on."""
        copy = Path(tempfile.mkdtemp(prefix="copy-", dir=self._folder), Path(name).name)
        self._copies[_identify(name)] = copy
        return copy

    def is_protected(self, path: Path) -> bool:
        """Return whether a file or folder was there before the program ran."""
        if not (path.is_file() or path.is_dir()) or path in self.created or self._is_exempt(path):
            return False
        # On a disk that ignores letter case, a new file has more than one name.
        self._created_ids.update(map(_identify, self._awaited))
        self._awaited.clear()
        return _identify(path) not in self._created_ids

    def make_folder(self, name: str | Path, create: Callable[[], None]) -> None:
        """Create a folder by calling `create`, or bring back one whose removal was withheld."""
        if os.path.isdir(name) and _identify(name) in self._copies:
            del self._copies[_identify(name)]
            return
        self._note_creation(Path(os.path.realpath(name)))
        create()

    def make_folders(self, path: Path) -> None:
        """Create a folder and its parents, as far as they are missing."""
        for folder in [*reversed(path.parents), path]:
            if not self.locate(folder, "r").exists():
                self.make_folder(folder, folder.mkdir)

    def remove(self, path: Path) -> None:
        """Remove a file, or a folder with its contents."""
        real = Path(os.path.realpath(path.parent), path.name)
        is_folder = path.is_dir() and not path.is_symlink()
        if is_folder:
            for entry in list(path.iterdir()):
                self.remove(entry)
        if self.is_protected(real) or (path.is_symlink() and not self._is_exempt(real)):
            self.withheld.append(f"the removal of {path.name}")
            self.set_aside(path)
            return
        self._copies.pop(_identify(path), None)
        if is_folder:
            path.rmdir()
        else:
            path.unlink(missing_ok=True)

    def copy(self, source: Path, target: Path) -> None:
        """Copy a file, or a folder with its contents."""
        if source.is_dir():
            self.make_folders(target)
            for entry in list(source.iterdir()):
                self.copy(entry, target / entry.name)
        elif (readable := self.locate(source, "r")).is_file():
            shutil.copyfile(readable, self.locate(target, "w"))

    def move(self, source: Path, target: Path) -> None:
        """Give a file or a folder another name."""
        if _identify(source) != _identify(target):
            self.copy(source, target)
            self.remove(source)

    def find(self, pattern: str) -> list[Path]:
        """Return what a MATLAB pattern matches. Its only wildcard is the asterisk."""
        names = glob.glob("*".join(map(glob.escape, pattern.split("*"))))
        return [Path(name) for name in sorted(names) if self.locate(name, "r").exists()]

    def _note_creation(self, path: Path) -> None:
        if not os.path.lexists(path) and not self._is_exempt(path):
            self.created[path] = None
            self._awaited.append(path)


def _identify(name: str | Path) -> Hashable:
    """Return a key that is the same for all names of one file, such as Data.mat and data.mat."""
    try:
        status = os.stat(name)
    except OSError:
        return os.path.realpath(name)
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(name)
