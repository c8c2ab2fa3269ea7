"""Add probes to a MATLAB file, and describe each statement for the trace."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tree_sitter import Node

from .._trace.events import MAIN_FUNCTION, Probe
from .._trace.records import Role, Statement
from . import parsing
from .edits import Edits
from .parsing import arguments_of, called_name, child, line_of, parts, path_of, text_of, walk
from .source import SourceFile
from .stand_ins import DRAWING
from .steps import Step, add_steps

#: For each function that returns indices, the position of the first output that is one.
_INDEX_OUTPUTS = {"find": 0, "findpeaks": 1, "max": 1, "min": 1, "sort": 1}
_MEASURES = {"length", "numel", "size"}
_ROOT_FINDERS = {"eig", "pole", "residue", "residuez", "roots", "sos2zp", "tf2zp", "tf2zpk", "zero"}
#: With three outputs or more, these return zeros and poles too.
_DESIGNS = re.compile(r"bilinear|butter|buttap|cheb(y[12]|[12]ap)|ellip(ap)?|zpk\w+")
_FORMATTERS = {"int2str", "mat2str", "num2str", "sprintf"}
_READ_BY_NAME = {"save", "eval", "evalc"}  # Their text arguments name variables.
#: A clock's reading is not part of the computation.
_INCIDENTAL = {"clock", "cputime", "etime", "now", "tic", "timeit", "toc"}
_OCTAVE_BLOCKS = re.compile(r"(do|until|\w*unwind_protect\w*)\b")  # These parse as commands.
_UNTRACED = {"function_definition", "class_definition", "global_operator", "persistent_operator"}


class _Context(NamedTuple):
    scopes: tuple[str, ...]  #: From the innermost function outward.
    variables: set[str]
    function: Node | None = None
    in_loop: bool = False
    in_branch: bool = False  #: Whether it is in a branch inside a loop.
    may_skip: bool = False  #: False inside the user's own try, or if Octave lacks no function.


def add_probes(
    file: SourceFile,
    is_main: bool,
    shared: set[str],
    edits: Edits,
    probes: list[Probe],
    steps: list[Step] | None,
    may_skip: bool,
) -> None:
    """Add the probes for one file, and append them to the list. With `steps`, add those too.

    `is_main` says that the file's first function is run like a script. `shared` has the variables
    of all the scripts, which use one workspace.
    """
    instrumenter = _Instrumenter(file, edits, probes, steps)
    instrumenter.block(file.syntax.root, _Context(("",), shared, may_skip=may_skip))
    for node in file.syntax.root.children:
        if node.type == "function_definition":
            instrumenter.function(node, _Context((), set(), may_skip=may_skip), is_main)
            is_main = False


class _Instrumenter:
    def __init__(
        self, file: SourceFile, edits: Edits, probes: list[Probe], steps: list[Step] | None
    ) -> None:
        self._file, self._edits, self._probes, self._steps = file, edits, probes, steps

    def function(self, node: Node, outer: _Context, is_main: bool = False) -> None:
        scope = MAIN_FUNCTION if is_main else f"{self._file.path}:{line_of(node)}"
        names = outer.variables | parsing.variables_of(node)
        context = _Context((scope, *outer.scopes), names, node, may_skip=outer.may_skip)
        block = child(node, "block")
        if block is not None and parts(block):
            entry = self._describe(node, context, [], Role.ENTRY)
            entry.targets = tuple(name for name in parsing.parameters_of(node) if name != "~")
            first = len(self._probes)
            self.block(block, context)
            entry.body = self._statements_since(first)
            # The first probe is not guarded, because it creates the variable that guards the rest.
            self._add(entry, entry.targets)
            self._edits.wrap(block, f"iirxform_open = iirxform_probe({len(self._probes)}, true); ")
            last = [part for part in parts(block) if part.type != "function_definition"][-1:]
            for statement in last:
                self._edits.append_statement(statement, self._exit(statement, context))
        for nested in [*node.children, *(block.children if block else ())]:
            if nested.type == "function_definition":
                self.function(nested, context)

    def block(self, block: Node | None, context: _Context) -> None:
        for node in [] if block is None else parts(block):
            if node.type == "assignment":
                self._assignment(node, context)
            elif node.type in ("for_statement", "while_statement"):
                self._loop(node, context)
            elif node.type in ("if_statement", "switch_statement", "try_statement"):
                self._branches(node, context)
            elif node.type == "return_statement" and context.function is not None:
                self._edits.wrap(node, self._exit(node, context))
            elif node.type not in _UNTRACED and not node.type.endswith("_statement"):
                self._expression(node, context)

    def _assignment(self, node: Node, context: _Context) -> None:
        targets, value = parsing.targets_of(node), parts(node)[-1]
        names = ["".join(path_of(target)[:1]) for target in targets]
        # Octave's x += 1 was parsed as x = 1.
        is_update = node.text != self._file.syntax.data[node.start_byte : node.end_byte]
        indices = [index for target in targets for index in _indices(target)]
        statement = self._describe(node, context, [value, *indices])
        if is_update:
            statement.reads |= {path_of(target) for target in targets}
        statement.targets = tuple(dict.fromkeys(filter(None, names)))
        statement.updates = frozenset(
            name for name, target in zip(names, targets, strict=True) if target.type != "identifier"
        )
        statement.displays_targets = not self._edits.is_silent(node)

        function = called_name(value) if called_name(value) not in context.variables else ""
        statement.indices = frozenset(names[_INDEX_OUTPUTS.get(function, len(names)) :])
        statement.axes = frozenset(names[1:] if function in DRAWING else ())
        is_design = len(names) > 2 and bool(_DESIGNS.fullmatch(function))
        statement.finds_roots = function in _ROOT_FINDERS or is_design
        if function in _INCIDENTAL:
            statement.role = Role.INCIDENTAL
        # Copying a whole array for each element that a loop assigns would take quadratic time.
        postponed = statement.updates if context.in_loop else frozenset()
        recorded = tuple(name for name in statement.targets if name not in postponed)
        self._add_after(node, statement, recorded, context)

    def _expression(self, node: Node, context: _Context) -> None:
        statement = self._describe(node, context, [node])
        statement.finds_roots = not _ROOT_FINDERS.isdisjoint(statement.calls)
        if not self._edits.is_silent(node):
            statement.calls |= {"display"}  # Octave calls it to print the statement's value.
        self._add_after(node, statement, (), context)

    def _loop(self, node: Node, context: _Context) -> None:
        first, header, block = len(self._probes), parts(node)[0], child(node, "block")
        if header.type == "iterator":
            statement = self._describe(node, context, parts(header)[1:], Role.LOOP)
            statement.targets = path_of(parts(header)[0])
        else:
            statement = self._describe(node, context, [header])
        probe = self._add(statement, statement.targets)
        self.block(block, context._replace(in_loop=True))
        self._edits.wrap(block or node.children[-1], probe)

        statement.body = self._statements_since(first)
        self._guard(node, first + 1, context)
        if _has_jump(node):
            for inner in (inner for inner in statement.body if inner.role is Role.CONDITION):
                inner.body = statement.body

        changed = {name: None for inner in statement.body for name in inner.targets}
        end = self._describe(node, context, [], Role.LOOP_END)
        end.last_line = self._file.place(node.end_point[0] + 1).line
        self._edits.append_statement(node, self._add(end, tuple(changed)))

    def _branches(self, node: Node, context: _Context) -> None:
        first = len(self._probes)
        clauses = [node, *(part for part in node.children if part.type.endswith("_clause"))]
        inside = context._replace(in_branch=context.in_loop)
        for clause in clauses:
            may_skip = context.may_skip and clause.type != "try_statement"
            self.block(child(clause, "block"), inside._replace(may_skip=may_skip))
        conditions = [clause.child_by_field_name("condition") for clause in clauses]
        statement = self._describe(node, context, list(filter(None, conditions)), Role.CONDITION)
        statement.body = self._statements_since(first)
        if statement.reads or statement.calls:
            probe = self._add(statement, ())
            if not _has_jump(node):  # Its loop might never end, so that is skipped as a whole.
                self._guard(node, len(self._probes), context)
            self._edits.wrap(node, probe)

    def _add_after(
        self, node: Node, at: Statement, names: tuple[str, ...], context: _Context
    ) -> None:
        probe = self._add(at, names)
        self._guard(node, len(self._probes), context)
        self._edits.append_statement(node, probe)

    def _guard(self, node: Node, number: int, context: _Context) -> None:
        """Let `iirxform_skip.m` skip a probe's statement, and remove what it would assign."""
        statement = self._probes[number - 1].statement
        if not (context.may_skip and statement.place.line) or _OCTAVE_BLOCKS.match(text_of(node)):
            return
        inner = statement, *statement.body
        lost = {name for each in inner for name in each.targets if name not in each.updates}
        calls = " ".join(sorted({name for each in inner for name in each.calls}))
        # A function must still return its outputs, so that the caller gets the other ones.
        outputs = parsing.outputs_of(context.function) if context.function else []
        resets = " ".join(f"{n} = [];" if n in outputs else f"clear -v {n};" for n in lost)
        skip = f"iirxform_skip({number}, iirxform_failure, '{calls}');"
        self._edits.append_statement(node, f"catch iirxform_failure, {skip} {resets} end")
        self._edits.wrap(node, "try, ")

    def _statements_since(self, first: int) -> tuple[Statement, ...]:
        return tuple(probe.statement for probe in self._probes[first:])

    def _exit(self, node: Node, context: _Context) -> str:
        assert context.function is not None
        statement = self._describe(node, context, [], Role.EXIT)
        outputs = tuple(parsing.outputs_of(context.function))
        if context.scopes[0] != MAIN_FUNCTION:
            statement.reads = frozenset((name,) for name in outputs)
        return self._add(statement, outputs)

    def _describe(
        self, node: Node, context: _Context, expressions: list[Node], role: Role = Role.ORDINARY
    ) -> Statement:
        paths = {path for expression in expressions for path in _reads(expression)}
        nodes = [part for expression in expressions for part in walk(expression)]
        names = (text_of(part) for part in nodes if part.type == "identifier")
        is_compound = node.type.endswith(("_statement", "_definition"))
        ends = [part.end_point[0] + 1 for part in (expressions[:1] if is_compound else [node])]
        is_boundary = role in (Role.ENTRY, Role.EXIT) and context.function is not None
        place = self._file.place(line_of(node))
        statement = Statement(
            place,
            self._file.code(line_of(node)),
            self._file.place(max([line_of(node), *ends])).line,
            node.start_byte,
            role,
            context.scopes[0],
            context.scopes[1:],
            parsing.function_name(context.function) if context.function and is_boundary else "",
            reads=frozenset(path for path in paths if path[0] in context.variables),
            measures=_measured_variables(nodes),
            calls=frozenset(path[0] for path in paths if path[0] not in context.variables),
            compares=context.in_branch or any(n.type == "comparison_operator" for n in nodes),
            formats=Counter(name for name in names if name in _FORMATTERS),
        )
        if self._steps is not None:
            add_steps(statement, expressions, self._edits, self._steps)
        return statement

    def _add(self, statement: Statement, variables: tuple[str, ...]) -> str:
        """Return the code of a new probe. Its guard costs little once the probe is capped."""
        self._probes.append(Probe(statement, variables))
        number = len(self._probes)
        return f"if iirxform_open({number}), iirxform_open = iirxform_probe({number}); end; "


def _has_jump(node: Node) -> bool:
    return any(part.type in ("break_statement", "continue_statement") for part in walk(node))


def _reads(root: Node) -> Iterator[tuple[str, ...]]:
    """Yield the variables and functions that an expression uses."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if node.type == "lambda":
            parameters = set(map(text_of, arguments_of(node)))
            yield from (path for path in _reads(parts(node)[-1]) if path[0] not in parameters)
        elif path := path_of(node):
            yield path
            waiting += _indices(node)
            if path[0] in _READ_BY_NAME:
                texts = (text_of(n) for n in walk(node) if n.type in ("string", "command_argument"))
                yield from ((word,) for word in re.findall(r"[A-Za-z]\w*", " ".join(texts)))
        else:
            waiting += parts(node)


def _measured_variables(nodes: list[Node]) -> frozenset[str]:
    """Return the variables that occur only as in numel(x)."""
    calls = (node for node in nodes if called_name(node) in _MEASURES)
    measured = {argument.id for call in calls for argument in arguments_of(call)[:1]}
    names = [node for node in nodes if node.type == "identifier"]
    return frozenset(map(text_of, names)) - {text_of(n) for n in names if n.id not in measured}


def _indices(node: Node) -> list[Node]:
    """Return the arguments and indices in a chain such as s(k).b{2}.(name)."""
    if node.type == "function_call":
        arguments = [part for part in arguments_of(node) if not parsing.is_keyword(part)]
        return _indices(parts(node)[0]) + arguments
    if node.type == "field_expression":
        return [index for part in parts(node) for index in _indices(part)]
    return parts(node) if node.type in ("indirect_access", "parenthesis") else []
