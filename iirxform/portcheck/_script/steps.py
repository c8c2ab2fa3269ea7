"""Record the subexpressions of the script, which a port may compute on lines of their own."""

from tree_sitter import Node

from .._trace.records import Statement
from .comparisons import may_be_misread
from .edits import Edits
from .parsing import called_name, parts, text_of

_STEPS = {"function_call", "matrix", "number", "range"}
_STEPS |= {f"{kind}_operator" for kind in ("binary", "comparison", "not", "unary")}
#: A statement, and the code of one of its subexpressions.
Step = tuple[Statement, str]


def add_steps(statement: Statement, roots: list[Node], edits: Edits, steps: list[Step]) -> None:
    """Pass these expressions and their parts through `iirxform_step.m`, and list them."""
    waiting = list(roots)
    while waiting:
        node = waiting.pop()
        if node.type != "lambda":
            waiting += parts(node)
        if _has_one_value(node):
            steps.append((statement, " ".join(text_of(node).split())))
            edits.wrap(node, f" iirxform_step({len(steps)}, ", ")")


def _has_one_value(node: Node) -> bool:
    """Return whether a function may take a node's value and give it back, without any effect."""
    parent = node.parent
    if node.type not in _STEPS or parent is None or not (parts(node) or node.type == "number"):
        return False
    if may_be_misread(node):
        return False
    if node.type == "function_call" and not called_name(node):  # c{:} may be several values.
        return False
    if parent.type == "assignment":  # A whole variable is recorded already.
        return parts(parent)[0].type not in ("identifier", "multioutput_variable")
    return parent.type not in ("block", "field_expression", "function_call", "source_file")
