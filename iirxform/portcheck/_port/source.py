"""Read the port's code, from a Python file or from a notebook."""

import ast
import importlib.util
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .._trace.records import Place

#: These magics only time or silence the Python code after them, so that code is kept.
_WRAPPING_MAGICS = ("time", "capture")
_MAGIC_LINE = re.compile(r"(\s*)(?:%time\s+(.*)|(?:[\w, ]+=\s*)?[%!?].*|[\w.]+\?\??\s*)")


class Source(NamedTuple):
    """The code of one file. A notebook's cells follow each other in one text."""

    text: str
    places: list[Place]  #: The place of each line of the text.

    def place(self, line: int) -> Place:
        """Return the place of a line of the text, counted from 1."""
        return self.places[min(max(line, 1), len(self.places)) - 1]

    def code(self, line: int) -> str:
        """Return a line of the text, counted from 1."""
        return "".join(self.text.split("\n")[line - 1 : line]).strip()


def read_source(path: Path) -> Source:
    """Return the code of a ``.py`` or ``.ipynb`` file."""
    if path.suffix.lower() != ".ipynb":
        text = importlib.util.decode_source(path.read_bytes())
        return Source(text, [Place(path, k + 1) for k in range(text.count("\n") + 1)])
    lines, places = [], []
    for number, cell in _code_cells(path):
        cell_lines = _without_magics(re.split(r"\r\n?|\n", cell))
        lines += cell_lines
        places += [Place(path, k + 1, number) for k in range(len(cell_lines))]
    return Source("\n".join(lines), places or [Place(path)])


def _code_cells(path: Path) -> list[tuple[int, str]]:
    """Return each code cell with its position among all the cells."""
    try:
        cells = enumerate(json.loads(path.read_bytes())["cells"], 1)
        return [(k, "".join(cell["source"])) for k, cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(
            f"port must be a Jupyter notebook of format 4; got {path.name!r} ({error!r})."
        ) from None


def _without_magics(lines: list[str]) -> list[str]:
    first = next((k for k, line in enumerate(lines) if line.strip()), 0)
    if magic := re.match(r"\s*%%(\w*)", lines[first]):
        if magic[1] not in _WRAPPING_MAGICS:
            return [""]
        lines[first] = ""
    # A line that starts with % may continue an expression, so Python's parser finds the magics.
    while True:
        try:
            ast.parse("\n".join(lines))
        except SyntaxError as error:
            with suppress(IndexError):
                k = (error.lineno or 0) - 1
                if magic := _MAGIC_LINE.fullmatch(lines[k]):
                    lines[k] = magic[1] + (magic[2] or "pass")
                    continue
        return lines
