"""Read the port's code, from a Python file or from a notebook."""

import importlib.util
from pathlib import Path
from typing import NamedTuple

from .._trace.records import Place
from .notebooks import is_notebook, read_cells, transform_cell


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
    if not is_notebook(path):
        text = importlib.util.decode_source(path.read_bytes())
        return Source(text, [Place(path, k + 1) for k in range(text.count("\n") + 1)])
    lines: list[str] = []
    places = []
    for number, cell in read_cells(path):
        for line, code in transform_cell(cell, lines):
            lines.append(code)
            places.append(Place(path, line, number))
    return Source("\n".join(lines), places or [Place(path)])
