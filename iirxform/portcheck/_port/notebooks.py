"""Turn a notebook's cells into Python with IPython's transformer, and keep their line numbers.

The transformer turns each magic and each shell command into a call of the shell. `shell.py` has
the object that gets those calls.
"""

import ast
import importlib.util
import json
import re
from difflib import SequenceMatcher
from pathlib import Path

#: The name under which a notebook's code finds our shell, among Python's builtins.
SHELL = "__iirxform_shell__"

_GET_SHELL = re.compile(r"(?<![\w.])(?<!def )(?:IPython\.)?get_ipython\(\)")
#: These magics only time or silence Python code. That code takes their place, and so is traced.
_TIMED_LINE = re.compile(rf"(.*){SHELL}\.run_line_magic\('time', (.+)\)")
_WRAPPED_CELL = re.compile(r"(\s*)%%(?:time|capture)\b.*\n?")
#: A cell of one line may leave out the % before a magic. These are the usual ones.
_BARE_MAGIC = re.compile(
    r"\s*(cd|conda|ls|mamba|matplotlib|pip|pwd|pylab|run|uv|whos?)(?: +[^=, ].*)?\s*"
)


def is_notebook(path: Path) -> bool:
    """Return whether a port is a notebook."""
    return path.suffix.lower() == ".ipynb"


def read_cells(path: Path) -> list[tuple[int, str]]:
    """Return each code cell with its position among all the cells."""
    if importlib.util.find_spec("IPython") is None:
        raise ImportError(
            'Checking a notebook needs IPython. In iirxform\'s folder, run: pip install ".[check]"'
        )
    try:
        cells = enumerate(json.loads(path.read_bytes())["cells"], 1)
        return [(k, "".join(cell["source"])) for k, cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(
            f"port must be a Jupyter notebook of format 4; got {path.name!r} ({error!r})."
        ) from None


def transform_cell(cell: str, earlier: list[str]) -> list[tuple[int, str]]:
    """Return the lines of Python, each with the number of the cell's line that it comes from.

    `earlier` has the lines of Python from the cells before it.
    """
    from IPython.core.inputtransformer2 import TransformerManager

    cell = re.sub(r"\r\n?", "\n", cell)
    while wrapper := _WRAPPED_CELL.match(cell):
        cell = f"{wrapper[1]}\n{cell[wrapper.end() :]}"
    if bare := _BARE_MAGIC.fullmatch(cell):
        uses = (
            line for line in earlier if SHELL not in line and re.search(rf"\b{bare[1]}\b", line)
        )
        if not (_is_python(cell) and any(uses)):  # Otherwise it is a variable of that name.
            cell = cell.replace(bare[1], f"%{bare[1]}", 1)
    code = TransformerManager().transform_cell(cell)  # type: ignore[no-untyped-call]
    lines = _GET_SHELL.sub(SHELL, code).removesuffix("\n").split("\n")
    numbers = _number_lines(cell.split("\n"), lines)
    return list(zip(numbers, map(_without_timer, lines), strict=True))


def _number_lines(before: list[str], after: list[str]) -> list[int]:
    """Return each line's old number, although blank and continued lines may have gone."""
    old, new = [line.strip() for line in before], [line.strip() for line in after]
    numbers: list[int] = []
    for change, start, end, first, last in SequenceMatcher(None, old, new).get_opcodes():
        kept = [k + 1 for k in range(start, end) if old[k] or change == "equal"]
        numbers += (kept + [end] * last)[: last - first]
    return numbers


def _without_timer(line: str) -> str:
    timed = _TIMED_LINE.fullmatch(line)
    return line if timed is None else timed[1] + (ast.literal_eval(timed[2]).strip() or "None")


def _is_python(code: str) -> bool:
    try:
        ast.parse(code.strip())
    except SyntaxError:
        return False
    return True
