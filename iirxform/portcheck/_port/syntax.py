"""Answer simple questions about Python's syntax tree, and build calls of the recorder."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

#: The name under which the instrumented code finds the recorder, among Python's builtins.
RECORDER = "__iirxform__"
_MEASURES = {"len", "size", "shape", "ndim", "zeros_like", "ones_like", "empty_like"}


def call_recorder(method: str, number: int, *args: Any) -> ast.Call:
    """Return the code that calls one of the recorder's methods for a probe."""
    function = ast.Attribute(ast.Name(RECORDER, ast.Load()), method, ast.Load())
    return ast.copy_location(ast.Call(function, [ast.Constant(number), *args], []), args[-1])


def unpack_targets(target: ast.expr) -> Iterator[ast.expr]:
    """Yield the single targets in a target such as ``a, (b, *c)``."""
    if isinstance(target, ast.Tuple | ast.List):
        for item in target.elts:
            yield from unpack_targets(item)
    else:
        yield target.value if isinstance(target, ast.Starred) else target


def path_of(node: ast.AST) -> tuple[str, ...]:
    """Return a variable and its fields, such as ('s', 'b') for s[2].b or s[2]["b"]."""
    match node:
        case ast.Name(name):
            return (name,)
        case ast.Attribute(owner, field) | ast.Subscript(owner, ast.Constant(str() as field)):
            return (*path_of(owner), field) if path_of(owner) else ()
        case ast.Subscript(owner):
            return path_of(owner)
    return ()


def read_variables(node: ast.AST, is_owner: bool = False) -> Iterator[tuple[str, ...]]:
    """Yield the variables that an expression or an assignment reads."""
    if not is_owner and isinstance(getattr(node, "ctx", None), ast.Load) and path_of(node):
        yield path_of(node)
    for child in ast.iter_child_nodes(node):
        if isinstance(node, ast.Call) and child is node.func and isinstance(child, ast.Attribute):
            yield from read_variables(child.value)  # A method may read any part of its object.
        else:
            is_part = isinstance(node, ast.Attribute | ast.Subscript) and child is node.value
            yield from read_variables(child, is_part and bool(path_of(node)))


def numeric_defaults(arguments: ast.arguments) -> dict[str, complex]:
    """Return the defaults of a function's parameters that are written as numbers."""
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


def measured_variables(parts: list[ast.AST]) -> frozenset[str]:
    """Return the variables that occur only as in len(x) or x.shape."""
    nodes = [node for part in parts for node in ast.walk(part)]
    measured: set[ast.AST] = set()
    for node in nodes:
        if isinstance(node, ast.Call) and called_name(node) in _MEASURES:
            measured.update(node.args[:1])
        elif isinstance(node, ast.Attribute) and node.attr in _MEASURES:
            measured.add(node.value)
    names = [node for node in nodes if isinstance(node, ast.Name)]
    return frozenset({n.id for n in names} - {n.id for n in names if n not in measured})


def called_name(call: ast.Call) -> str:
    """Return the last part of a called name, such as plot for plt.plot."""
    match call.func:
        case ast.Name(name) | ast.Attribute(attr=name):
            return name
    return ""


def looked_up_key(node: ast.AST) -> str:
    """Return x for the code data["x"], data.get("x") or data.x, and otherwise ""."""
    match node:
        case ast.Subscript(_, ast.Constant(str() as key), ast.Load()):
            return key
        case ast.Call(ast.Attribute(attr="get"), [ast.Constant(str() as key), *_]):
            return key
        case ast.Attribute(attr=key, ctx=ast.Load()):
            return key
    return ""


def written_keys(nodes: list[ast.AST]) -> Iterator[tuple[str, int]]:
    """Yield each text that is a key of a dict or a keyword, with its line."""
    for node in nodes:
        if isinstance(node, ast.keyword) and node.arg:
            yield node.arg, node.lineno
        for key in node.keys if isinstance(node, ast.Dict) else ():
            if isinstance(key, ast.Constant) and isinstance(key.value, str):
                yield key.value, key.lineno
