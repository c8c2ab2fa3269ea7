"""Find and read the user's .m files."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from .._trace.records import Place
from .parsing import arguments_of, identifiers, parse, parts, path_of, text_of, walk

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = "cp1252", "gb18030", "cp932", "cp949", "cp950", "cp1250", "cp1251"


class SourceFile:
    """One file's text and syntax tree."""

    def __init__(self, path: Path, text: str, captions: list[str] | None = None) -> None:
        """Parse a file. For code that the check generated, `captions` describes each line."""
        self.path, self.syntax = path, parse(text)
        self._lines, self._is_generated = captions or text.split("\n"), captions is not None
        #: Its keys are the words outside comments, in the order of their first use.
        self.words: dict[str, None] = {}
        for node in walk(self.syntax.root):
            if node.type in ("identifier", "command_name", "string", "command_argument", "ERROR"):
                self.words |= dict.fromkeys(re.findall(r"\w+", text_of(node), re.ASCII))

    def place(self, line: int) -> Place:
        """Return the place of a line."""
        return Place(self.path, 0 if self._is_generated else line)

    def code(self, line: int) -> str:
        """Return the text of a line."""
        return "".join(self._lines[line - 1 : line]).strip()


def read_text(path: Path) -> str:
    """Return a file's text with plain line ends, whatever its encoding."""
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    text = _decode(data, path.parent)
    if "\0" in text:
        raise ValueError(
            f"path must be a text file; got {str(path)!r}. Save a live script as a plain .m file."
        )
    return re.sub(r"\r+\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a") + "\n"


def _decode(data: bytes, folder: Path) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[start::2].count(0) > len(data) / 4 and not data[1 - start :: 2].count(0):
            return data.decode(encoding, "replace")
    with suppress(UnicodeDecodeError):
        return data.decode()
    # The code page affects only comments and quoted text, and only a file's name among those can
    # change a number. So the right page is the one in which the script names a file beside it.
    stems = {entry.stem for entry in folder.glob("*") if not entry.stem.isascii()}
    for encoding in _CODE_PAGES:
        text = data.decode(encoding, "replace")
        if any(stem in text for stem in stems):
            return text
    # In a two-byte page, a character's second byte can look like a backslash.
    return re.sub(r"(?<=[\x80-\xff])\\", "?", data.decode("latin-1"))


def find_used_files(script: SourceFile, is_called: bool) -> dict[str, SourceFile]:
    """Return the files that a script names, and those that they name, by their names.

    `is_called` says that the script is generated code, which calls the file that it stands for.
    """
    home = script.path.parent
    nearby = _files_in([home / "private", home])
    files: dict[str, SourceFile] = {}
    waiting = [script]
    for file in waiting:
        nearby = _files_in(_added_folders(file, home)) | nearby
        for word in sorted(file.words.keys() & nearby.keys() - files.keys()):
            if nearby[word] == script.path and not is_called:
                continue
            with suppress(OSError, ValueError):  # The file may only share a variable's name.
                files[word] = SourceFile(nearby[word], read_text(nearby[word]))
                waiting.append(files[word])
    return files


def _files_in(folders: list[Path]) -> dict[str, Path]:
    """Return the .m files by name. The first folder that has a name wins."""
    return {file.stem: file for folder in reversed(folders) for file in folder.glob("*.m")}


def _added_folders(file: SourceFile, home: Path) -> list[Path]:
    """Return the folders that a file passes to addpath, as far as its text shows them."""
    folders = []
    for node in walk(file.syntax.root):
        if node.type not in ("function_call", "command") or path_of(node) != ("addpath",):
            continue
        if node.type == "command":
            names = [text_of(word).strip("'") for word in parts(node)[1:]]
        else:
            inside = (part for argument in arguments_of(node) for part in walk(argument))
            names = [text_of(part)[1:-1] for part in inside if part.type == "string"]
        for folder in {home.joinpath(*names), *(home / name for name in names)}:
            folders.append(folder)
            if "genpath" in identifiers(node):
                folders += [d for d in folder.glob("**/") if not d.name.startswith(("@", "+"))]
    return folders
