"""Give each run the user's folder as it was at the start, and report what the runs left there."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

_MOST_ENTRIES = 20_000  # A larger folder, such as a home folder, is watched only near its top.


class _Held(NamedTuple):
    author: str
    path: Path
    copy: Path | None  #: None for a folder.


class NewFiles:
    """Hides the files that one run created from the next run, and delivers them at the end."""

    def __init__(self, scratch: Path) -> None:
        self.notes: list[str] = []  #: Which program wrote or changed which file.
        self._scratch = scratch
        self._held: list[_Held] = []

    def take(self, created: Iterable[Path], author: str | None) -> None:
        """Take what a run created out of the user's folders. Without an author, discard it."""
        held = []
        for path in reversed(list(created)):
            with suppress(OSError):  # A folder may also contain a file that the guard did not see.
                if path.is_dir():
                    path.rmdir()
                    held.append(_Held(author or "", path, None))
                elif path.is_file():
                    copy = Path(tempfile.mkdtemp(prefix="new-", dir=self._scratch), path.name)
                    shutil.move(path, copy)
                    held.append(_Held(author or "", path, copy))
        if author:
            self._held += reversed(held)

    def deliver(self, preferred: str) -> None:
        """Put the new files where they were written, those of the preferred author first.

        An existing file is never replaced.
        """
        written: dict[str, list[str]] = {}
        for author, path, copy in sorted(self._held, key=lambda held: held.author != preferred):
            if copy is None:
                path.mkdir(parents=True, exist_ok=True)
            elif os.path.lexists(path):
                self.notes.append(f"{author} also wrote {path.name}. That version was not kept.")
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(copy, path)
                written.setdefault(author, []).append(path.name)
        self._held = []
        self.notes[:0] = [f"{who} wrote {', '.join(names)}." for who, names in written.items()]

    @contextmanager
    def watching(self, program: Path, other: Path) -> Iterator[None]:
        """Note each file beside either program that changes while `program` runs."""
        folders = {other.parent, program.parent}
        before = _list_files(folders)
        try:
            yield
        finally:
            after = _list_files(folders)
            changed = [file for file in before | after if before.get(file) != after.get(file)]
            note = (
                f"These files changed while {program.name} ran, in a way that the check cannot "
                f"redirect: {', '.join(sorted(name for _, name in changed))}."
            )
            if changed and note not in self.notes:
                self.notes.append(note)


def _list_files(tops: set[Path]) -> dict[tuple[str, str], tuple[int, int]]:
    """Return the size and the time of the last change of each file in some folders or below.

    A key is the file's full path and its path from one of the folders.
    """
    files: dict[tuple[str, str], tuple[int, int]] = {}
    outermost = [top for top in tops if tops.isdisjoint(top.parents)]
    folders = [(os.fspath(top), top) for top in outermost]
    for folder, top in folders:
        if len(files) + len(folders) > _MOST_ENTRIES:
            break
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in sorted(entries, key=lambda entry: entry.name):
                if entry.is_file():
                    status = entry.stat()
                    key = entry.path, os.path.relpath(entry, top)
                    files[key] = status.st_size, status.st_mtime_ns
                elif entry.is_dir(follow_symlinks=False) and not _is_for_tools(entry):
                    folders.append((entry.path, top))
    return files


def _is_for_tools(folder: os.DirEntry[str]) -> bool:
    is_environment = os.path.exists(os.path.join(folder, "pyvenv.cfg"))
    return folder.name.startswith((".", "__pycache__")) or is_environment
