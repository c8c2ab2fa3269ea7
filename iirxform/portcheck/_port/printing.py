"""Find the values that a statement of the port prints, writes or formats."""

import ast

from .syntax import call_recorder, called_name

_PRINTERS = {"print", "display", "pprint", "debug", "info", "warning"}
WRITERS = {"write", "writelines", "writerow", "writerows", "write_text"}
_FORMATTERS = {"format", "str", "repr", "array2string", "array_str", "dumps"}
_ROUNDERS = {"round", "around"}


class OutputWrapper(ast.NodeTransformer):
    """Passes each value that one statement prints, writes or formats through the recorder."""

    def __init__(self, number: int) -> None:
        self._number, self._count = number, 0

    def visit_Call(self, node: ast.Call) -> ast.Call:
        """Wrap the arguments of print, write, format and similar functions."""
        self.generic_visit(node)
        name = called_name(node)
        if name in _PRINTERS or (name in WRITERS and len(node.args) == 1):
            node.func = call_recorder("writer", self._number, node.func)
        elif name not in _FORMATTERS:
            return node
        for k, arg in enumerate(node.args):
            if isinstance(arg, ast.Starred):
                arg.value = self._wrap(arg.value)
            else:
                node.args[k] = self._wrap(arg)
        for keyword in node.keywords if name == "format" else ():
            keyword.value = self._wrap(keyword.value)
        return node

    def visit_FormattedValue(self, node: ast.FormattedValue) -> ast.FormattedValue:
        """Wrap a field of an f-string."""
        node.value = self._wrap(self.visit(node.value))
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.BinOp:
        """Wrap the values after the % of a format."""
        self.generic_visit(node)
        match node:
            case ast.BinOp(ast.Constant(str()), ast.Mod(), ast.Tuple(items)):
                items[:] = [self._wrap(item) for item in items]
            case ast.BinOp(ast.Constant(str()), ast.Mod(), right):
                node.right = self._wrap(right)
        return node

    def _wrap(self, value: ast.expr) -> ast.expr:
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
        return call_recorder("formatted", self._number, ast.Constant(self._count), value)
