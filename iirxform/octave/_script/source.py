"""Read a user's .m files, and make copies that Octave runs as MATLAB would, line for line."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

#: The name under which the script itself is copied.
SCRIPT = "iirxform_script"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = "cp1252", "gb18030", "cp932", "cp949", "cp950", "cp1250", "cp1251"

# A quote that follows a value is a transpose.
_TEXT = r"""(?<![\w)\]}.'"])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*\""""
_NOT_CODE = re.compile(rf"{_TEXT}|\.\.\..*|[%#].*")
_HEADER = re.compile(r"function\b\s*(?:(?:\[[^\]]*\]|\w+)\s*=\s*)?(\w+)", re.ASCII)
_STORED_HANDLE = re.compile(
    r"(?<=\w)(\([^=()\n]*\))\s*=\s*(axes|bar|figure|fill|legend|[xy]?line|loglog|nexttile|patch|"
    r"plot3?|scatter|semilog[xy]|stairs|stem|subplot|text|title)\b"
)
_STRUCTURE = re.compile(
    r"(?P<bracket>[(\[{])|(?P<bracket_end>[)\]}])|(?<![\w.])(?:"
    r"(?P<block>function|if|for|parfor|while|switch|try|unwind_protect|arguments(?=[ \t]*$))|"
    r"(?P<end>end(?:function|if|for|while|switch|_try_catch|_unwind_protect)?))\b",
    re.MULTILINE,
)


def read(path: Path) -> str:
    """Give a file's text with plain line ends, whatever its encoding."""
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    text = _decoded(data, path.parent)
    if "\0" in text:
        raise ValueError(
            f"path must be a text file; got {str(path)!r}. Save a live script as a plain .m file."
        )
    return re.sub(r"\r+\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a") + "\n"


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


def code_of(text: str) -> str:
    """Blank the comments and the quoted text, keeping everything else in its place."""
    lines, depth = [], 0
    for line in text.split("\n"):
        depth += line.strip() == "%{"
        lines.append(" " * len(line) if depth else _NOT_CODE.sub(lambda m: " " * len(m[0]), line))
        depth -= bool(depth) and line.strip() == "%}"
    return "\n".join(lines)


def is_function(text: str) -> bool:
    """Tell a function's file from a script."""
    return bool(re.match(r"\s*(function|classdef)\b", code_of(text)))


def write_copies(path: Path, text: str, target: Path) -> dict[str, Path]:
    """Copy a script, and the user's files that it may call. Give each copy's original by name."""
    originals: dict[str, Path] = {}
    nearby = _files_in([path.parent / "private", path.parent])
    nearby.pop(path.stem, None)
    waiting = [(SCRIPT, path, text)]
    while waiting:
        name, original, text = waiting.pop(0)
        for part, content in _parts(name, text).items():
            if originals.setdefault(part, original) == original:
                (target / f"{part}.m").write_bytes(_with_whole_handles(content).encode())
                (target / f"{part}.m.from").write_bytes(bytes(original))
        nearby = _files_in(_named_folders(text, path.parent)) | nearby
        taken = {*originals, *(name for name, _, _ in waiting)}
        for word in sorted(set(re.findall(r"\w+", text, re.ASCII)) & nearby.keys() - taken):
            with suppress(OSError, ValueError):  # It may only share its name with a variable.
                waiting.append((word, nearby[word], read(nearby[word])))
    return originals


def _files_in(folders: list[Path]) -> dict[str, Path]:
    """Give the .m files by name; the first folder to have a name wins."""
    return {file.stem: file for folder in reversed(folders) for file in folder.glob("*.m")}


def _named_folders(text: str, home: Path) -> list[Path]:
    """Give the folders that a script puts on the path, as far as its text shows them."""
    folders = []
    for line in re.findall(r"^[^%\n]*?\baddpath\b([^%\n]*)", text, re.MULTILINE):
        quoted = [match[1:-1] for match in re.findall(_TEXT, line)]
        names = quoted if quoted or "(" in line else line.rstrip("; ").split()
        for folder in {home.joinpath(*names), *(home / name for name in names)}:
            folders += [folder]
            if "genpath" in line:
                folders += [d for d in folder.glob("**/") if not set("@+") & set(d.name[:1])]
    return folders


def _with_whole_handles(text: str) -> str:
    """Drop the index from h(k) = plot(...), since an array of numbers cannot hold our handle."""
    code = code_of(text)
    for match in _STORED_HANDLE.finditer(code):
        as_variable = rf"\b{match[2]}\s*(\([^()]*\)|[\w\s,~]*\])?\s*=|function\b.*\b{match[2]}\b"
        if not re.search(as_variable, code):
            start, end = match.span(1)
            text = text[:start] + " " * (end - start) + text[end:]
    return text


def _parts(name: str, text: str) -> dict[str, str]:
    """Give each of a script's local functions a file, since Octave must meet them before use."""
    parts = {}
    if not is_function(text):
        for local, start, end in _functions(code_of(text)):
            parts[local] = "\n" * text.count("\n", 0, start) + text[start:end] + "\n"
            text = text[:start] + re.sub(".", " ", text[start:end]) + text[end:]
    return parts | {name: text}


def _functions(code: str) -> Iterator[tuple[str, int, int]]:
    """Give the name, start and end of each function that is defined at the top level."""
    brackets = blocks = 0
    header = None
    for token in _STRUCTURE.finditer(code):
        kind = token.lastgroup
        brackets += (kind == "bracket") - (kind == "bracket_end")
        if kind == "block" and not brackets:
            header = header if blocks else _HEADER.match(code, token.start())
            blocks += 1
        elif kind == "end" and not brackets and blocks:
            blocks -= 1
            if header and not blocks:
                yield header[1], header.start(), token.end()
