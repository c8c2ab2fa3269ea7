"""Read a user's .m files, and make the copies that Octave runs."""

import codecs
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .rewriting import renamed, rewritten
from .syntax import TEXT, code_of, split_functions

#: The name under which the script itself is copied.
SCRIPT = "iirxform_script"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = "cp1252", "gb18030", "cp932", "cp949", "cp950", "cp1250", "cp1251"


class Place(NamedTuple):
    """A line of one of the user's files."""

    file: Path
    line: int

    def __str__(self) -> str:
        return f"{self.file.name}, line {self.line}" if self.line else self.file.name


def read(path: Path) -> str:
    """Give a file's text with plain line ends, whatever its encoding."""
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    text = _decoded(data, path.parent)
    if "\0" in text:
        raise ValueError(
            f"path must be a text file; got {str(path)!r}. Save a live script as a plain .m file."
        )
    return re.sub(r"\r+\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a") + "\n"


def quoted(place: Place) -> str:
    """Give a line's text."""
    return "".join(read(place.file).split("\n")[place.line - 1 : place.line]).strip()


def _decoded(data: bytes, folder: Path) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[start::2].count(0) > len(data) / 4 and not data[1 - start :: 2].count(0):
            return data.decode(encoding, "replace")
    with suppress(UnicodeDecodeError):
        return data.decode()
    # Only comments and quoted text depend on the code page, and of those only a file's name
    # changes a number. So the page is the one in which the script names a file beside it.
    stems = {entry.stem for entry in folder.glob("*") if not entry.stem.isascii()}
    for encoding in _CODE_PAGES:
        text = data.decode(encoding, "replace")
        if any(stem in text for stem in stems):
            return text
    # In a two-byte page, a character's second byte can look like a backslash.
    return re.sub(r"(?<=[\x80-\xff])\\", "?", data.decode("latin-1"))


def write_copies(path: Path, text: str, target: Path) -> dict[str, Path]:
    """Copy a script, and the user's files that it may call. Give each copy's original by name.

    Each local function of a script gets a file, since Octave must meet it before its use.
    """
    files = _reachable(path, text)
    words = {name: _words(text) for name, (_, text) in files.items()}
    originals = {}
    for number, (name, (original, text)) in enumerate(files.items()):
        # A local function is its own script's, except by Octave's idiom of starting with "1;".
        if name == SCRIPT or not re.match(r"\s*1\s*;", code_of(text)):
            for local in split_functions(text)[1]:
                if any(local in words[other] for other in files if other != name):
                    text = renamed(text, local, f"{local}_{number}_iirxform")
        script, functions = split_functions(rewritten(text))
        for part, content in (functions | {name: script}).items():
            originals[part] = original
            (target / f"{part}.m").write_bytes(content.encode())
            (target / f"{part}.m.from").write_bytes(bytes(original))
    return originals


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text, re.ASCII))


def _reachable(path: Path, text: str) -> dict[str, tuple[Path, str]]:
    """Give the script, and each file that it or one of those names, with its text."""
    nearby = _files_in([path.parent / "private", path.parent])
    files, waiting = {SCRIPT: (path, text)}, [text]
    for text in waiting:
        nearby = _files_in(_named_folders(text, path.parent)) | nearby
        for word in sorted(_words(text) & nearby.keys() - files.keys() - {path.stem}):
            with suppress(OSError, ValueError):  # It may only share its name with a variable.
                files[word] = nearby[word], read(nearby[word])
                waiting.append(files[word][1])
    return files


def _files_in(folders: list[Path]) -> dict[str, Path]:
    """Give the .m files by name; the first folder to have a name wins."""
    return {file.stem: file for folder in reversed(folders) for file in folder.glob("*.m")}


def _named_folders(text: str, home: Path) -> list[Path]:
    """Give the folders that a script puts on the path, as far as its text shows them."""
    folders = []
    for line in re.findall(r"^[^%\n]*?\baddpath\b([^%\n]*)", text, re.MULTILINE):
        quoted = [match[1:-1] for match in re.findall(TEXT, line)]
        names = quoted if quoted or "(" in line else line.rstrip("; ").split()
        for folder in {home.joinpath(*names), *(home / name for name in names)}:
            folders += [folder]
            if "genpath" in line:
                folders += [d for d in folder.glob("**/") if not set("@+") & set(d.name[:1])]
    return folders
