"""Make the copies of the user's files that Octave runs: rewritten, renamed and with probes."""

import re
from collections import Counter
from pathlib import Path

from tree_sitter import Node

from .._trace.events import Probe
from .._trace.records import Role, Statement, statement_at
from .bridge import Stack, encode
from .edits import Edits
from .parsing import function_name, parts, text_of, variables_of
from .probes import add_probes
from .rewriting import rename_functions, rewrite
from .source import SourceFile, find_used_files
from .stand_ins import private_names
from .steps import Step
from .strings import StringRewriter, refuse_unparsed_strings
from .substitutes import CORRECTED

#: The name of the copy of the script itself.
SCRIPT = "iirxform_script"
#: With ``--call``, the functions that compute the arguments have names that start with this.
ARGUMENTS = "iirxform_arguments"
_SYSTEM_MAKERS = {"tf", "zpk", "filt"}


class Program:
    """A script and the user's other files that it uses."""

    def __init__(
        self,
        script: SourceFile,
        returned: list[str] | None = None,
        records_steps: bool = False,
        may_skip: bool = False,
    ) -> None:
        """Make the copies. If the script stands for ``--call``, `returned` has its outputs."""
        self.script, self.returned, self.may_skip = script, returned, may_skip
        self.files: dict[str, SourceFile] = {}  #: The original of each copy, by the copy's name.
        self.probes: list[Probe] = []  #: Those of all the files. The copies number them from 1.
        self.steps: list[Step] = []  #: The recorded subexpressions, also numbered from 1.
        self.notes: list[str] = []  #: What to tell the user about files that are not traced.
        self._copies: dict[str, str] = {}
        self._extra: dict[tuple[str, int, str], Statement] = {}

        files = {SCRIPT: script} | find_used_files(script, returned is not None)
        self.words = {word for file in files.values() for word in file.words}
        scripts = [file for file in files.values() if not _is_function_file(file)]
        shared = {name for file in scripts for name in variables_of(file.syntax.root)}
        strings = StringRewriter(list(files.values()))
        names = _choose_names(files)
        for name, file in files.items():
            edits = Edits(file.syntax)
            rename_functions(file, names[name], edits)
            if file.syntax.is_parsed:
                rewrite(
                    file, edits, bool(self.words & _SYSTEM_MAKERS) and not file.syntax.is_octave
                )
                if not file.syntax.is_octave:
                    strings.rewrite(file, shared, edits)
                is_main = file is script and _is_function_file(file)
                steps = self.steps if records_steps else None
                add_probes(file, is_main, shared, edits, self.probes, steps, may_skip)
            else:
                self._note_unparsed(file)
            self._add_copies(name, file, names[name], edits)

    def write(self, folder: Path) -> None:
        """Write the copies. Beside each is a file with its original's path, for mfilename."""
        for name, text in self._copies.items():
            (folder / f"{name}.m").write_bytes(text.encode())
            (folder / f"{name}.m.from").write_bytes(encode(str(self.files[name].path)))

    def users_frames(self, stack: Stack) -> Stack:
        """Return the frames that are in the copies, as each copy's name and the line."""
        paths = [(Path(file), line) for file, line in stack]
        frames = [(path.stem, line) for path, line in paths if path.parent.name == "private"]
        return [frame for frame in frames if frame[0] in self.files] or [(SCRIPT, 0)]

    def statement_at(self, copy: str, line: int, function: str) -> Statement:
        """Return the statement on a line of a copy, which called this function."""
        file = self.files[copy]
        key = copy, line, function
        if key not in self._extra:
            statements = (probe.statement for probe in self.probes)
            found = statement_at(statements, file.place(line), function)
            self._extra[key] = found or Statement(file.place(line), file.code(line), line)
        return self._extra[key]

    def statements_at(self, frames: Stack, function: str) -> tuple[Statement, ...]:
        """Return the statement of each frame. The first one called this function."""
        callees = [function, *(copy for copy, _ in frames)]
        pairs = zip(frames, callees, strict=False)
        return tuple(self.statement_at(*frame, callee) for frame, callee in pairs)

    def incidental_names(self) -> set[str]:
        """Return the variables that only ever contain a clock's reading."""
        names: dict[bool, set[str]] = {True: set(), False: set()}
        for statement, _ in self.probes:
            names[statement.role is Role.INCIDENTAL].update(statement.targets)
        return names[True] - names[False]

    def _add_copies(self, name: str, file: SourceFile, names: dict[str, str], edits: Edits) -> None:
        """Add a file's copy. Octave must meet a local function first, so each gets its own file."""
        copies = {}
        for function in _local_functions(file):
            local = function_name(function)
            copies[names.get(local, local)] = edits.render(function)
            edits.replace(function, "")
        copies[names.get(name, name)] = edits.render(file.syntax.root)
        self._copies |= copies
        self.files |= dict.fromkeys(copies, file)

    def _note_unparsed(self, file: SourceFile) -> None:
        if not file.syntax.is_octave:
            refuse_unparsed_strings(file)
        self.notes.append(
            f"{file.path.name} has syntax that the check cannot parse, so its assignments were not "
            "traced. Its outputs, its calls and the last values of its variables were compared."
        )


def _is_function_file(file: SourceFile) -> bool:
    first = next(iter(parts(file.syntax.root)), None)
    return first is not None and bool(re.match(r"(function|classdef)\b", text_of(first)))


def _local_functions(file: SourceFile) -> list[Node]:
    if _is_function_file(file):
        return []
    functions = (n for n in file.syntax.root.children if n.type == "function_definition")
    return [function for function in functions if not function.has_error]


def _choose_names(files: dict[str, SourceFile]) -> dict[str, dict[str, str]]:
    """Return, for each file, the functions that need another name in its copy.

    All the copies share one folder with our own functions. A local function must stay out of the
    other files' reach, and no two names may differ only in case, because some disks ignore it.
    """
    local = {name: set(map(function_name, _local_functions(file))) for name, file in files.items()}
    users_names = {*files, *(name for names in local.values() for name in names)}
    every_name = private_names() | users_names
    spellings = Counter(name.lower() for name in every_name)
    clashing = sorted(name for name in every_name - private_names() if spellings[name.lower()] > 1)
    common = {name: f"{name}_case{k}_iirxform" for k, name in enumerate(clashing)}

    renamed = {}
    for number, (name, file) in enumerate(files.items()):
        # A file that starts with "1;" is Octave's way to define functions for other files.
        is_library = name != SCRIPT and [text_of(n) for n in parts(file.syntax.root)[:1]] == ["1"]
        used_elsewhere = {word for other in files if other != name for word in files[other].words}
        hidden = set() if is_library else local[name] & used_elsewhere
        renamed[name] = common | {word: f"{word}_{number}_iirxform" for word in hidden}
        if not file.syntax.is_octave:
            renamed[name] |= {word: f"iirxform_{word}" for word in CORRECTED - users_names}
    return renamed
