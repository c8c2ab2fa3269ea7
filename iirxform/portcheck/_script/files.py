"""Keep a script from changing or removing a file that was there before it ran.

Such a file is copied on its first write, and the script then reads and writes the copy.
"""

import glob
import os
import shutil
from pathlib import Path


class Files:
    """Says which file a script gets for a name. `withheld` lists what it tried, to be emptied."""

    def __init__(self, stage: Path) -> None:
        self.withheld: list[str] = []
        self._stage, self._count = stage.resolve(), 0
        self._copies: dict[Path, Path] = {}  # A copy that does not exist stands for a removal.
        self._new: set[Path] = set()

    def locate(self, name: str | Path, mode: str) -> Path:
        """Give the file to open, in one of fopen's modes."""
        path = Path(os.path.realpath(name))
        if mode.startswith("r") and "+" not in mode:
            return self._copies.get(path, Path(name))
        if not self._was_there(path):
            self._new.add(path)
            self._copies.pop(path, None)
            return Path(name)
        self.withheld.append(f"a change to {path.name}")
        if path not in self._copies:
            copy = self.set_aside(path)
            if not mode.lower().startswith("w"):
                shutil.copyfile(path, copy)
        return self._copies[path]

    def set_aside(self, name: str | Path) -> Path:
        """Give a place, outside the user's folders, from which this file is read from now on."""
        self._count += 1
        path, folder = Path(os.path.realpath(name)), self._stage / f"copy {self._count}"
        folder.mkdir()
        self._copies[path] = folder / Path(name).name
        return self._copies[path]

    def _was_there(self, path: Path) -> bool:
        temporary = path.is_relative_to(self._stage.parent)
        return path.is_file() and path not in self._new and not temporary

    def remove(self, pattern: str, folders: bool = False) -> bool:
        """Remove the files that match, or those folders. Tell whether there were any."""
        found = [path for path in self._matches(pattern) if path.is_dir() == folders]
        for path in found:
            self._remove(path)
        return bool(found)

    def _remove(self, path: Path) -> None:
        real = Path(os.path.realpath(path))
        if path.is_dir() and not path.is_symlink():
            for entry in list(path.iterdir()):
                self._remove(entry)
            if not any(path.iterdir()):
                path.rmdir()
        elif path.is_symlink() or self._was_there(real):
            self.withheld.append(f"the removal of {path.name}")
            self.set_aside(path)
        else:
            self._copies.pop(real, None)
            path.unlink(missing_ok=True)

    def copy(self, pattern: str, target: str, move: bool) -> bool:
        """Copy or move what matches. Tell whether there was any."""
        found = self._matches(pattern)
        into = os.path.isdir(target) or len(found) > 1
        for path in found:
            place = Path(target, path.name) if into else Path(target)
            if os.path.realpath(path) != os.path.realpath(place):
                self._copy(path, place)
                if move:
                    self._remove(path)
        return bool(found)

    def _copy(self, path: Path, place: Path) -> None:
        entries = list(path.rglob("*")) if path.is_dir() else [path]
        for entry in entries:
            source, target = self.locate(entry, "r"), place / entry.relative_to(path)
            if source.is_file():
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, self.locate(target, "w"))

    def _matches(self, pattern: str) -> list[Path]:
        """MATLAB's only wildcard is the asterisk."""
        names = glob.glob("*".join(map(glob.escape, pattern.split("*"))))
        return [Path(name) for name in sorted(names) if self.locate(name, "r").exists()]
