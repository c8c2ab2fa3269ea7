"""What a run of either program leaves behind: its statements, and the values that they gave."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from pathlib import Path
from typing import NamedTuple, TypeAlias

from .values import Key, Numbers, Value

#: Functions of either language whose value jumps when their argument crosses a threshold.
_STEP_FUNCTIONS = frozenset(
    """
    argmax argmin argsort around astype ceil digitize find fix floor fmod heaviside hist histc
    histcounts histogram int int16 int32 int8 mod quantiz rectpuls rem remainder rint round sawtooth
    searchsorted sign square trunc uint16 uint32 uint8
    """.split()  # noqa: SIM905
)


class Place(NamedTuple):
    """A line of one of the user's files. Lines and a notebook's cells count from 1."""

    file: Path
    line: int = 0
    cell: int = 0

    def __str__(self) -> str:
        cell = f", cell {self.cell}" if self.cell else ""
        line = f", line {self.line}" if self.line else ""
        return f"{self.file.name}{cell}{line}"

    def as_option(self) -> str:
        """Return the place as ``--ignore`` takes it, such as ``design.m:42``."""
        return ":".join([self.file.name, *(str(n) for n in (self.cell, self.line) if n)])


class Role(Enum):
    """What a statement does to the flow of values."""

    ORDINARY = auto()
    LOOP = auto()  #: It assigns a loop variable.
    CONDITION = auto()  #: In the script, it chooses a branch.
    ENTRY = auto()  #: It assigns the parameters of a function.
    EXIT = auto()  #: It returns from a function.
    LOOP_END = auto()  #: It assigns nothing, but shows the variables that a loop has changed.
    INCIDENTAL = auto()  #: Its values are not part of the computation, as those of an import.


@dataclass(eq=False)
class Statement:
    """What the source code says about one statement, in terms that apply to both languages."""

    place: Place
    code: str = ""  #: Its first line.
    last_line: int = 0
    column: int = 0
    role: Role = Role.ORDINARY
    scope: str = ""  #: The function or module that contains it, or "" for the main program.
    outer_scopes: tuple[str, ...] = ()  #: Where it looks for a variable that its scope lacks.
    function: str = ""  #: The name of the function that it enters or leaves.
    targets: tuple[str, ...] = ()  #: The variables that it assigns, in whole or in part.
    updates: frozenset[str] = frozenset()  #: The targets that it assigns only in part.
    reads: frozenset[tuple[str, ...]] = frozenset()  #: Variables, each followed by its fields.
    measures: frozenset[str] = frozenset()  #: The variables of which it reads only the size.
    calls: frozenset[str] = frozenset()
    keys: frozenset[str] = frozenset()  #: In the port, the keys and attributes that it looks up.
    #: In the port, the place and the code of each key of a dict, and of each keyword.
    lines_of_keys: dict[str | int, tuple[Place, str]] = field(default_factory=dict)
    formats: dict[str, int] = field(default_factory=dict)  #: How often it calls num2str, and so on.
    indices: frozenset[str] = frozenset()  #: The targets that are indices straight from a search.
    axes: frozenset[str] = frozenset()  #: The targets that are the frequencies of a response.
    defaults: dict[str, complex] = field(default_factory=dict)  #: Of a function's parameters.
    finds_roots: bool = False  #: Whether its values are roots, whose order is arbitrary.
    displays_targets: bool = False  #: Whether it is an assignment without a semicolon.
    compares: bool = False  #: Whether it has a comparison, or is in a branch inside a loop.
    #: In the script, for a condition, a loop or a function, the statements that it makes run.
    body: tuple[Statement, ...] = field(default=(), repr=False)

    @property
    def identity(self) -> Hashable:
        """A key that is the same in every run of the program."""
        return self.place, self.column, self.role

    @property
    def has_threshold(self) -> bool:
        """Whether a change in the last bit of an input can make its values jump."""
        return self.compares or self.calls_any(_STEP_FUNCTIONS)

    def calls_any(self, names: Collection[str]) -> bool:
        """Return whether it calls a function or a method that has one of these names."""
        return any(call.rpartition(".")[2] in names for call in self.calls)

    def uses_values_of(self, variable: str) -> bool:
        """Return whether this reader of a variable uses more than its size.

        A function's entry is linked to all that its caller reads, so it does not count.
        """
        return variable not in self.measures and self.role is not Role.ENTRY


class Kind(StrEnum):
    """What the program did with a value."""

    ASSIGNED = "assigned"
    ARGUMENT = "passed"  #: An argument or an output of one of iirxform's functions.
    STEP = "step"  #: A subexpression of the script. It is recorded only to find the line to fix.
    FORMATTED = "formatted"  #: A number that became text. It is a result if the text is output.
    PLOTTED = "plotted"
    DRAWN = "drawn"  #: A filter that a function such as fvtool draws. See `drawings.py`.
    MARKED = "marked"  #: The position of a vertical or horizontal line in a plot.
    ANALYZED = "analyzed"  #: The input of a function that draws its own analysis, such as pwelch.
    PRINTED = "printed"
    PLAYED = "played"
    SAVED = "saved"
    SKIPPED = "skipped"  #: It stands for a statement that Octave could not run.


OUTPUT_KINDS = frozenset(Kind) - {Kind.ASSIGNED, Kind.ARGUMENT, Kind.STEP, Kind.FORMATTED}


class Identity(NamedTuple):
    """A key that finds the same value in another run of the program."""

    statement: Hashable  #: The identity of the statement that recorded it.
    run: int  #: Which run of that statement it was, from 1. The end of the program has 0.
    key: Key


_UNIDENTIFIED = Identity(None, 0, ())


class Drawing(NamedTuple):
    """What is known about a drawn filter besides its coefficients."""

    rate: float | None = None
    is_analog: bool = False


@dataclass(eq=False)
class Record:
    """One array that a statement gave, on one of its runs."""

    statement: Statement
    kind: Kind
    name: str
    numbers: Numbers
    key: Key = ()  #: Where a variable contains it. It is empty if no variable does.
    label: str = ""  #: Its field, its key in a file, or its part of an output, such as "rate".
    file: str = ""  #: The name of the file that it was saved to.
    callers: tuple[Statement, ...] = ()  #: The calls that led to its statement, innermost first.
    obstacle: str = ""  #: Why it cannot be compared, such as "is an object". It follows the name.
    drawing: Drawing = Drawing()  # noqa: RUF009
    axis: Record | None = None  #: The x values of a curve, unless they are implicit.
    alternative: Numbers | None = None  #: Another reading of an output, such as before rounding.
    resolution: float = 0.0  #: The error that the output's format causes, as 16-bit sound has.
    is_logarithmic: bool = False  #: Whether it is drawn on a logarithmic axis.
    order: float = 0  #: Its position in the trace.
    identity: Identity = _UNIDENTIFIED
    is_read: bool = False
    is_last: bool = False  #: Whether it is the last value of a variable of the main program.
    is_cut: bool = False  #: Whether its statement ran more often than it was recorded.
    is_loaded: bool = False  #: Whether the port only copied it from the reference MAT-file.
    unreliable: str = ""  #: Why it may not be MATLAB's value. It follows the name.
    reruns: list[Numbers] = field(default_factory=list)  #: Its values in the disturbed runs.
    follows_jump: bool = False  #: Whether it comes from a value that crossed a threshold in those.

    @property
    def variable(self) -> str:
        """The name of the variable that contains it, or ""."""
        return str(self.key[0]) if self.key else ""

    @property
    def source(self) -> tuple[Statement, str]:
        """Its statement and its variable, as `Trace.sources` lists them."""
        return self.statement, self.variable

    @property
    def site(self) -> Hashable:
        """A key for the values that keep their order: those of one statement with one caller.

        Variables and labeled values have names, so their order does not matter.
        """
        is_named = self.key or (self.label and self.kind is not Kind.DRAWN)
        name = self.name if is_named else self.label
        return self.statement, self.callers, self.kind, self.file, name


#: The values of one variable or of one argument of a statement, in the order of a loop's passes.
Series: TypeAlias = list[Record]


@dataclass(eq=False)
class Call:
    """One call of one of iirxform's functions."""

    statement: Statement
    name: str
    arguments: dict[str, Record | str]
    outputs: list[Record]


class Trace:
    """The values of one run, and which statements were computed from which."""

    def __init__(self, is_complete: bool = True) -> None:
        #: False if only the last values are known, as in a MAT-file.
        self.is_complete = is_complete
        self.file = Path()  #: The file of the main program.
        self.has_stopped = False  #: Whether an error ended the run.
        self.records: list[Record] = []
        self.calls: list[Call] = []
        self.variables: dict[str, Value] = {}  #: The last values of the main program.
        #: For each of those, the last statement that assigned it, and its position in the trace.
        self.assignments: dict[str, tuple[Statement, int]] = {}
        self.values: dict[Identity, Numbers] = {}  #: Every value, by its record's identity.
        self.loaders: set[Statement] = set()  #: The statements that opened the reference MAT-file.
        #: For each statement and each of its variables, the statements that read the variable.
        self.readers: dict[Statement, dict[str, set[Statement]]] = defaultdict(dict)
        #: For each statement, the statements whose variables it read.
        self.sources: dict[Statement, set[tuple[Statement, str]]] = defaultdict(set)

    def link(self, source: Statement, variable: str, reader: Statement) -> None:
        """Note that `reader` read a variable that `source` had assigned."""
        self.readers[source].setdefault(variable, set()).add(reader)
        self.sources[reader].add((source, variable))

    def descendants(
        self, variables: Iterable[tuple[Statement, str | None]], values_only: bool = False
    ) -> set[Statement]:
        """Return the statements that were computed from some variables.

        Each variable is given by its statement and its name. None stands for all of its targets.
        The frequencies of a response do not depend on its filter, so the search stops at them.
        With `values_only`, it follows only the readers that certainly use a variable's values.
        """
        found: set[Statement] = set()
        waiting = list(variables)
        while waiting:
            source, only = waiting.pop()
            for name, readers in self.readers[source].items():
                if name == only or (only is None and name not in source.axes):
                    new = {r for r in readers - found if not values_only or r.uses_values_of(name)}
                    waiting += [(reader, None) for reader in new]
                    found |= new
        return found

    def downstream(self, statements: Collection[Statement]) -> set[Statement]:
        """Return these statements, and all that were computed from them."""
        return self.descendants((statement, None) for statement in statements) | set(statements)

    def upstream(self, statements: Iterable[Statement]) -> set[tuple[Statement, str]]:
        """Return the variables from whose values these statements were certainly computed."""
        found: set[tuple[Statement, str]] = set()
        waiting = list(statements)
        seen = set(waiting)
        for reader in waiting:
            for source, name in self.sources[reader]:
                if reader.uses_values_of(name):
                    found.add((source, name))
                    if source not in seen and name not in source.axes:
                        seen.add(source)
                        waiting.append(source)
        return found


def statement_at(statements: Iterable[Statement], place: Place, function: str) -> Statement | None:
    """Return the statement on a line. Of several, prefer the first that calls this function."""
    candidates = [
        statement
        for statement in statements
        if statement.place.line <= place.line <= statement.last_line
        and (statement.place.file, statement.place.cell) == (place.file, place.cell)
        and statement.role is not Role.LOOP_END
    ]
    callers = [statement for statement in candidates if statement.calls_any([function])]
    return next(iter(callers or candidates), None)
