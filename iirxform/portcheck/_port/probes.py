"""Add probes to the port's syntax tree, and describe each statement for the trace."""

import ast
from collections.abc import Iterable
from typing import Any, NamedTuple

from .._trace.events import MAIN_FUNCTION, Probe
from .._trace.records import Role, Statement
from . import syntax
from .printing import OutputWrapper
from .source import Source
from .syntax import RECORDER, call_recorder, called_name, looked_up_key, path_of, written_keys

#: The variable that stands for a function's return value, and for a value that is only shown.
RETURNED, SHOWN = "(return value)", "(value)"

_ROOT_FINDERS = {"roots", "eig", "eigvals"}
_CHANGING_METHODS = {"append", "extend", "insert", "update", "sort", "reverse", "fill", "put"}
#: A decorator with one of these words in its name compiles its function, and rejects any probe.
_COMPILERS = {"cfunc", "compile", "guvectorize", "jit", "njit", "script", "vectorize"}
_THRESHOLDS = (ast.Compare, ast.FloorDiv, ast.Mod)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class _Context(NamedTuple):
    scopes: tuple[str, ...]  #: From the innermost to that of the module.
    function: str = ""
    in_loop: bool = False
    global_names: frozenset[str] = frozenset()
    in_branch: bool = False  #: Whether it is in a branch inside a loop.


def add_probes(source: Source, module: str, probes: list[Probe], rebinds: bool) -> ast.Module:
    """Return the instrumented tree, and append its probes to the list.

    `module` is "" for the port itself. With `rebinds`, a probe may replace a variable's value.
    """
    tree = ast.parse(source.text, str(source.places[0].file))
    tree.body = _Instrumenter(source, probes, rebinds).block(tree.body, _Context((module,)))
    return ast.fix_missing_locations(tree)


class _Instrumenter:
    def __init__(self, source: Source, probes: list[Probe], rebinds: bool) -> None:
        self._source, self._probes, self._rebinds = source, probes, rebinds
        self._lines = source.text.split("\n")

    def block(self, body: list[ast.stmt], context: _Context) -> list[ast.stmt]:
        return [new for node in body for new in self._statement(node, context)]

    def _statement(self, node: ast.stmt, context: _Context) -> list[ast.stmt]:
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                self._function(node, context)
            case ast.ClassDef():
                for item in node.body:
                    if isinstance(item, _FUNCTIONS):
                        self._function(item, context)
            case ast.Assign() | ast.AugAssign() | ast.AnnAssign(value=ast.expr()):
                targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                return [node, *self._probe(self._describe(node, context, [node], targets), node)]
            case ast.ImportFrom() if node.module != "__future__":
                names = [ast.Name(alias.asname or alias.name) for alias in node.names]
                imported = [name for name in names if name.id != "*"]
                number = self._describe(node, context, [], imported, Role.INCIDENTAL)
                return [node, *self._probe(number, node, may_rebind=False)]
            case (ast.Return(ast.expr() as value) as owner) | ast.Expr(
                ast.Yield(ast.expr() as value) as owner
            ):
                number = self._describe(node, context, [value], [ast.Name(RETURNED)], Role.EXIT)
                owner.value = call_recorder("passed", number, value)
            case ast.Expr(value=ast.Constant()):
                pass
            case ast.Expr():
                return self._expression(node, context)
            case ast.For() | ast.AsyncFor() | ast.While():
                return self._loop(node, context)
            case ast.With() | ast.AsyncWith():
                targets = [item.optional_vars for item in node.items if item.optional_vars]
                number = self._describe(node, context, node.items, targets, Role.INCIDENTAL)
                entry = self._probe(number, node, may_rebind=False)
                node.body = [*entry, *self.block(node.body, context)]
            case _:
                return self._other(node, context)
        return [node]

    def _function(self, node: ast.FunctionDef | ast.AsyncFunctionDef, outer: _Context) -> None:
        if any(map(_is_compiler, node.decorator_list)):
            return
        is_main = node.name == MAIN_FUNCTION and outer.scopes == ("",)
        scope = MAIN_FUNCTION if is_main else f"{outer.scopes[0]}.{node.name}:{node.lineno}"
        declarations = (n for n in ast.walk(node) if isinstance(n, ast.Global | ast.Nonlocal))
        shared = frozenset(name for declaration in declarations for name in declaration.names)
        context = _Context((scope, *outer.scopes), node.name, False, shared)

        names = [ast.Name(arg.arg) for arg in ast.walk(node.args) if isinstance(arg, ast.arg)]
        number = self._describe(node, context, [], names, Role.ENTRY)
        self._probes[number].statement.defaults = syntax.numeric_defaults(node.args)
        entry = self._probe(number, node)
        start = 0 if ast.get_docstring(node) is None else 1
        node.body = [*node.body[:start], *entry, *self.block(node.body[start:], context)]

    def _expression(self, node: ast.Expr, context: _Context) -> list[ast.stmt]:
        match node.value:
            case ast.Call(func=ast.Attribute(owner, method)) if method in _CHANGING_METHODS:
                if path_of(owner) and path_of(owner)[0] not in ("np", "numpy"):
                    target = ast.Subscript(owner, ast.Constant(0))
                    number = self._describe(node, context, [node], [target])
                    return [node, *self._probe(number, node, may_rebind=False)]
        number = self._describe(node, context, [node], [ast.Name(SHOWN)], Role.INCIDENTAL)
        # A notebook shows the last value of a cell, unless a semicolon follows it.
        method = "shown" if self._ends_a_cell(node) else "passed"
        node.value = call_recorder(method, number, node.value)
        return [node]

    def _loop(self, node: ast.For | ast.AsyncFor | ast.While, context: _Context) -> list[ast.stmt]:
        first = len(self._probes)
        if isinstance(node, ast.While):
            number = self._describe(node, context, [node.test], [])
        else:
            number = self._describe(node, context, [node.iter], [node.target], Role.LOOP)
        inside = context._replace(in_loop=True)
        node.body = [*self._probe(number, node), *self.block(node.body, inside)]
        node.orelse = self.block(node.orelse, context)

        statements = [probe.statement for probe in self._probes[first:]]
        changed = {
            name: None
            for statement in statements
            for name in statement.targets
            if statement.scope == context.scopes[0] and name.isidentifier()
        }
        end = self._describe(node, context, [], [], Role.LOOP_END)
        self._probes[end].statement.last_line = self._source.place(node.end_lineno or 0).line
        self._probes[end] = Probe(self._probes[end].statement, tuple(changed))
        return [node, *self._probe(end, node, may_rebind=False)]

    def _other(self, node: ast.stmt, context: _Context) -> list[ast.stmt]:
        """Instrument the blocks of a statement such as if or try, and note what it reads."""
        children = list(ast.iter_child_nodes(node))
        heads = [child for child in children if isinstance(child, ast.expr)]
        is_read = heads and not isinstance(node, ast.Delete | ast.AnnAssign)
        before = self._probe(self._describe(node, context, heads, []), node) if is_read else []
        clauses = [c for c in children if isinstance(c, ast.ExceptHandler | ast.match_case)]
        context = context._replace(in_branch=context.in_loop)
        for owner in [node, *clauses]:
            for field in ("body", "orelse", "finalbody"):
                if hasattr(owner, field):
                    setattr(owner, field, self.block(getattr(owner, field), context))
        return [*before, node]

    def _describe(
        self,
        node: ast.stmt,
        context: _Context,
        parts: list[Any],
        targets: Iterable[ast.expr],
        role: Role = Role.ORDINARY,
    ) -> int:
        """Append the probe for a statement, wrap the numbers that it prints, and return its number.

        `parts` are the nodes that belong to the statement itself, without its blocks.
        """
        assigned = [
            target
            for whole in targets
            for target in syntax.unpack_targets(whole)
            if path_of(target)
        ]
        partial = {path_of(t)[0] for t in assigned if not isinstance(t, ast.Name)}
        names = tuple(dict.fromkeys(path_of(target)[0] for target in assigned))
        reads = {path for part in parts for path in syntax.read_variables(part)}
        if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            reads.add((node.target.id,))
        nodes = [inner for part in parts for inner in ast.walk(part)]
        calls = [inner for inner in nodes if isinstance(inner, ast.Call)]
        value = getattr(node, "value", None)
        last_line = max([node.lineno, *(getattr(part, "end_lineno", 0) for part in parts)])

        statement = Statement(
            self._source.place(node.lineno),
            self._lines[node.lineno - 1].strip(),
            self._source.place(last_line).line,
            node.col_offset,
            role,
            context.scopes[0],
            context.scopes[1:],
            context.function if role in (Role.ENTRY, Role.EXIT) else "",
            names,
            frozenset(partial | (context.global_names & set(names))),
            frozenset(reads),
            syntax.measured_variables(parts),
            frozenset(".".join(path_of(call.func)) or called_name(call) for call in calls),
            keys=frozenset(filter(None, map(looked_up_key, nodes))),
            lines_of_keys={
                key: (self._source.place(line), self._source.code(line))
                for key, line in written_keys(nodes)
            },
            finds_roots=isinstance(value, ast.Call) and called_name(value) in _ROOT_FINDERS,
            compares=context.in_branch or any(isinstance(n, _THRESHOLDS) for n in nodes),
        )
        # Copying a whole array for each element that a loop assigns would take quadratic time.
        recorded = tuple(name for name in names if not (context.in_loop and name in partial))
        self._probes.append(Probe(statement, recorded))
        wrapper = OutputWrapper(len(self._probes) - 1)
        for part in parts:
            wrapper.visit(part)
        return len(self._probes) - 1

    def _probe(self, number: int, at: ast.stmt, may_rebind: bool = True) -> list[ast.stmt]:
        lines = [f"if {RECORDER}.is_open[{number}]:"]
        if self._rebinds and may_rebind:
            statement = self._probes[number].statement
            for name in (n for n in statement.targets if n not in statement.updates):
                lines.append(f"    {name} = {RECORDER}.disturbed({number}, {name!r}, {name})")
        lines.append(f"    {RECORDER}.executed({number})")
        tree = ast.parse("\n".join(lines))
        for node in ast.walk(tree):
            ast.copy_location(node, at)
        return tree.body

    def _ends_a_cell(self, node: ast.Expr) -> bool:
        last = node.end_lineno or node.lineno
        cell = self._source.place(last).cell
        rest = self._lines[last - 1].encode()[node.end_col_offset :].decode()
        if not cell or node.col_offset or rest.lstrip().startswith(";"):
            return False
        later = zip(self._lines[last:], self._source.places[last:], strict=True)
        return not any(line.partition("#")[0].strip() for line, at in later if at.cell == cell)


def _is_compiler(decorator: ast.expr) -> bool:
    if isinstance(decorator, ast.Call):
        is_partial = called_name(decorator) == "partial" and decorator.args
        return _is_compiler(decorator.args[0] if is_partial else decorator.func)
    *owners, name = path_of(decorator) or ("",)
    return owners not in (["np"], ["numpy"]) and not _COMPILERS.isdisjoint(name.split("_"))
