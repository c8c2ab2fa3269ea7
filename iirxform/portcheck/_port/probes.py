"""Add probes to the port's syntax tree, and describe each statement for the trace."""

import ast
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from .._events import Probe
from .._replay import MAIN_FUNCTION
from .._trace import Kind, Role, Statement
from .source import Source

#: The name under which the instrumented code finds the recorder, among Python's builtins.
RECORDER = "__iirxform__"
#: The variable that stands for a function's return value, and for a value that is only shown.
RETURNED, SHOWN = "(return value)", "(value)"

_PRINTERS = {"print", "display", "pprint", "debug", "info", "warning"}
_WRITERS = {"write", "writelines", "writerow", "writerows", "write_text"}
_FORMATTERS = {"format", "str", "repr", "array2string", "array_str", "dumps"}
_ROUNDERS = {"round", "around"}
_MEASURES = {"len", "size", "shape", "ndim", "zeros_like", "ones_like", "empty_like"}
_ROOT_FINDERS = {"roots", "eig", "eigvals"}
_CHANGING_METHODS = {"append", "extend", "insert", "update", "sort", "reverse", "fill", "put"}
_COMPILING_DECORATORS = ("jit", "vectorize", "compile", "script")  # These reject any probe.
_LOOPS = (ast.For, ast.AsyncFor, ast.While)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class _Context(NamedTuple):
    scopes: tuple[str, ...]  #: From the innermost to that of the module.
    function: str = ""
    in_loop: bool = False
    global_names: frozenset[str] = frozenset()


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
                owner.value = _call("passed", number, value)
            case ast.Expr(value=ast.Constant()):
                pass
            case ast.Expr():
                return self._expression(node, context)
            case ast.For() | ast.AsyncFor() | ast.While():
                return self._loop(node, context)
            case _:
                return self._other(node, context)
        return [node]

    def _function(self, node: ast.FunctionDef | ast.AsyncFunctionDef, outer: _Context) -> None:
        decorators = " ".join(map(ast.unparse, node.decorator_list))
        if any(word in decorators for word in _COMPILING_DECORATORS):
            return
        is_main = node.name == MAIN_FUNCTION and outer.scopes == ("",)
        scope = MAIN_FUNCTION if is_main else f"{outer.scopes[0]}.{node.name}:{node.lineno}"
        declarations = (n for n in ast.walk(node) if isinstance(n, ast.Global | ast.Nonlocal))
        shared = frozenset(name for declaration in declarations for name in declaration.names)
        context = _Context((scope, *outer.scopes), node.name, False, shared)

        names = [ast.Name(arg.arg) for arg in ast.walk(node.args) if isinstance(arg, ast.arg)]
        number = self._describe(node, context, [], names, Role.ENTRY)
        self._probes[number].statement.defaults = _numeric_defaults(node.args)
        entry = self._probe(number, node)
        start = 0 if ast.get_docstring(node) is None else 1
        node.body = [*node.body[:start], *entry, *self.block(node.body[start:], context)]

    def _expression(self, node: ast.Expr, context: _Context) -> list[ast.stmt]:
        match node.value:
            case ast.Call(func=ast.Attribute(owner, method)) if method in _CHANGING_METHODS:
                if _path(owner) and _path(owner)[0] not in ("np", "numpy"):
                    target = ast.Subscript(owner, ast.Constant(0))
                    number = self._describe(node, context, [node], [target])
                    return [node, *self._probe(number, node, may_rebind=False)]
        number = self._describe(node, context, [node], [ast.Name(SHOWN)], Role.INCIDENTAL)
        # A notebook shows the last value of a cell, unless a semicolon follows it.
        method = "shown" if self._ends_a_cell(node) else "passed"
        node.value = _call(method, number, node.value)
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
        self._probes[end] = Probe(self._probes[end].statement, tuple(changed))
        return [node, *self._probe(end, node, may_rebind=False)]

    def _other(self, node: ast.stmt, context: _Context) -> list[ast.stmt]:
        """Instrument the blocks of a statement such as if or with, and note what it reads."""
        children = list(ast.iter_child_nodes(node))
        heads = [child for child in children if isinstance(child, ast.expr | ast.withitem)]
        is_read = heads and not isinstance(node, ast.Delete | ast.AnnAssign)
        before = self._probe(self._describe(node, context, heads, []), node) if is_read else []
        clauses = [c for c in children if isinstance(c, ast.ExceptHandler | ast.match_case)]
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
        assigned = [target for whole in targets for target in _unpack(whole) if _path(target)]
        partial = {_path(t)[0] for t in assigned if not isinstance(t, ast.Name)}
        names = tuple(dict.fromkeys(_path(target)[0] for target in assigned))
        reads = {path for part in parts for path in _reads(part)}
        if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            reads.add((node.target.id,))
        calls = [n for part in parts for n in ast.walk(part) if isinstance(n, ast.Call)]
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
            _measured_variables(parts),
            frozenset(".".join(_path(call.func)) or _last_name(call) for call in calls),
            keywords=frozenset(k.arg or "" for call in calls for k in call.keywords),
            finds_roots=isinstance(value, ast.Call) and _last_name(value) in _ROOT_FINDERS,
        )
        # Copying a whole array for each element that a loop assigns would take quadratic time.
        recorded = tuple(name for name in names if not (context.in_loop and name in partial))
        self._probes.append(Probe(statement, recorded))
        wrapper = _OutputWrapper(len(self._probes) - 1)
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


class _OutputWrapper(ast.NodeTransformer):
    """Passes each value that one statement prints, writes or formats through the recorder."""

    def __init__(self, number: int) -> None:
        self._number, self._count = number, 0

    def visit_Call(self, node: ast.Call) -> ast.Call:
        self.generic_visit(node)
        name, path = _last_name(node), _path(node.func)
        if name in _PRINTERS:
            file = next((k.value for k in node.keywords if k.arg == "file"), None)
            kind = Kind.PRINTED if file is None or _is_console(_path(file)) else Kind.SAVED
        elif name in _WRITERS and len(node.args) == 1:
            kind = Kind.PRINTED if _is_console(path[:-1]) else Kind.SAVED
        elif name in _FORMATTERS:
            kind = Kind.FORMATTED
        else:
            return node
        for k, arg in enumerate(node.args):
            if isinstance(arg, ast.Starred):
                arg.value = self._wrap(arg.value, kind)
            else:
                node.args[k] = self._wrap(arg, kind)
        for keyword in node.keywords if name == "format" else ():
            keyword.value = self._wrap(keyword.value, kind)
        return node

    def visit_FormattedValue(self, node: ast.FormattedValue) -> ast.FormattedValue:
        node.value = self._wrap(self.visit(node.value), Kind.FORMATTED)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.BinOp:
        self.generic_visit(node)
        match node:
            case ast.BinOp(ast.Constant(str()), ast.Mod(), ast.Tuple(items)):
                items[:] = [self._wrap(item, Kind.FORMATTED) for item in items]
            case ast.BinOp(ast.Constant(str()), ast.Mod(), right):
                node.right = self._wrap(right, Kind.FORMATTED)
        return node

    def _wrap(self, value: ast.expr, kind: Kind) -> ast.expr:
        if isinstance(value, ast.Starred):
            return value
        self._count += 1
        # Rounding to some digits is formatting, so the number before it may be the result too.
        if isinstance(value, ast.Call) and _last_name(value) in _ROUNDERS:
            is_method = isinstance(value.func, ast.Attribute) and len(value.args) < 2
            if len(value.args) + len(value.keywords) == 2 and value.args:
                value.args[0] = _call("unrounded", self._number, value.args[0])
            elif is_method and isinstance(value.func, ast.Attribute):
                value.func.value = _call("unrounded", self._number, value.func.value)
        constants = ast.Constant(kind.value), ast.Constant(self._count)
        return _call("output", self._number, *constants, value)


def _call(method: str, number: int, *args: Any) -> ast.Call:
    function = ast.Attribute(ast.Name(RECORDER, ast.Load()), method, ast.Load())
    return ast.copy_location(ast.Call(function, [ast.Constant(number), *args], []), args[-1])


def _unpack(target: ast.expr) -> Iterator[ast.expr]:
    if isinstance(target, ast.Tuple | ast.List):
        for item in target.elts:
            yield from _unpack(item)
    else:
        yield target.value if isinstance(target, ast.Starred) else target


def _path(node: ast.AST) -> tuple[str, ...]:
    """Return a variable and its fields, such as ('s', 'b') for s[2].b or s[2]["b"]."""
    match node:
        case ast.Name(name):
            return (name,)
        case ast.Attribute(owner, field) | ast.Subscript(owner, ast.Constant(str() as field)):
            return (*_path(owner), field) if _path(owner) else ()
        case ast.Subscript(owner):
            return _path(owner)
    return ()


def _reads(node: ast.AST, is_owner: bool = False) -> Iterator[tuple[str, ...]]:
    """Yield the variables that an expression or an assignment reads."""
    if not is_owner and isinstance(getattr(node, "ctx", None), ast.Load) and _path(node):
        yield _path(node)
    for child in ast.iter_child_nodes(node):
        if isinstance(node, ast.Call) and child is node.func and isinstance(child, ast.Attribute):
            yield from _reads(child.value)  # A method may read any part of its object.
        else:
            is_part = isinstance(node, ast.Attribute | ast.Subscript) and child is node.value
            yield from _reads(child, is_part and bool(_path(node)))


def _numeric_defaults(arguments: ast.arguments) -> dict[str, complex]:
    positional = reversed([*arguments.posonlyargs, *arguments.args])
    pairs: list[tuple[ast.arg, Any]] = [
        *zip(positional, reversed(arguments.defaults), strict=False),
        *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
    ]
    defaults = {}
    for parameter, default in pairs:
        with suppress(TypeError, ValueError):
            defaults[parameter.arg] = complex(ast.literal_eval(default))
    return defaults


def _measured_variables(parts: list[ast.AST]) -> frozenset[str]:
    """Return the variables that occur only as in len(x) or x.shape."""
    nodes = [node for part in parts for node in ast.walk(part)]
    measured: set[ast.AST] = set()
    for node in nodes:
        if isinstance(node, ast.Call) and _last_name(node) in _MEASURES:
            measured.update(node.args[:1])
        elif isinstance(node, ast.Attribute) and node.attr in _MEASURES:
            measured.add(node.value)
    names = [node for node in nodes if isinstance(node, ast.Name)]
    return frozenset({n.id for n in names} - {n.id for n in names if n not in measured})


def _last_name(call: ast.Call) -> str:
    match call.func:
        case ast.Name(name) | ast.Attribute(attr=name):
            return name
    return ""


def _is_console(path: tuple[str, ...]) -> bool:
    return path[-1:] in (("stdout",), ("stderr",))
