"""Find the values that a statement of the port prints, writes or formats."""

import ast

from .._trace.records import Kind
from .syntax import call_recorder, called_name, path_of

_PRINTERS = {"print", "display", "pprint", "debug", "info", "warning"}
_WRITERS = {"write", "writelines", "writerow", "writerows", "write_text"}
_FORMATTERS = {"format", "str", "repr", "array2string", "array_str", "dumps"}
_ROUNDERS = {"round", "around"}


class OutputWrapper(ast.NodeTransformer):
    """Passes each value that one statement prints, writes or formats through the recorder."""

    def __init__(self, number: int) -> None:
        self._number, self._count = number, 0

    def visit_Call(self, node: ast.Call) -> ast.Call:
        """Wrap the arguments of print, write, format and similar functions."""
        self.generic_visit(node)
        name, path = called_name(node), path_of(node.func)
        if name in _PRINTERS:
            file = next((k.value for k in node.keywords if k.arg == "file"), None)
            kind = Kind.PRINTED if file is None or _is_console(path_of(file)) else Kind.SAVED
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
        """Wrap a field of an f-string."""
        node.value = self._wrap(self.visit(node.value), Kind.FORMATTED)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.BinOp:
        """Wrap the values after the % of a format."""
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
        if isinstance(value, ast.Call) and called_name(value) in _ROUNDERS:
            is_method = isinstance(value.func, ast.Attribute) and len(value.args) < 2
            if len(value.args) + len(value.keywords) == 2 and value.args:
                value.args[0] = call_recorder("unrounded", self._number, value.args[0])
            elif is_method and isinstance(value.func, ast.Attribute):
                value.func.value = call_recorder("unrounded", self._number, value.func.value)
        constants = ast.Constant(kind.value), ast.Constant(self._count)
        return call_recorder("output", self._number, *constants, value)


def _is_console(path: tuple[str, ...]) -> bool:
    return path[-1:] in (("stdout",), ("stderr",))
