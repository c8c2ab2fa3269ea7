"""Give comparisons MATLAB's meaning for complex numbers and for strings.

MATLAB orders complex numbers by their real parts, and Octave by their magnitudes.

The grammar does not have MATLAB's precedence: it reads ``x > 0 & y`` as ``x > (0 & y)``. So the
operands of a comparison are found from the sequence of operators, and not from the tree.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from tree_sitter import Node

from .edits import Edits
from .parsing import called_name, walk

_ORDERINGS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
_COMPARISONS = _ORDERINGS | {"==": "eq", "~=": "ne"}
_LOGICAL = {"&", "|", "&&", "||"}  # Only these operators bind more loosely than a comparison.
#: The value of these is real, so a long loop saves the time to look at it.
_REAL_FUNCTIONS = {"abs", "imag", "length", "numel", "real", "size"}


class _Comparison(NamedTuple):
    left: list[Node]  #: The nodes that together make up the operand.
    operator: Node
    right: list[Node]


def rewrite_comparisons(root: Node, may_be_string: Callable[[Node], bool], edits: Edits) -> None:
    """Add the edits for one file. Any edits of the operands must have been added already.

    Each call starts with a space, because a keyword may touch its operand, as in ``if(a)>b``.
    """
    for left, operator, right in _list_comparisons(root):
        if any(map(may_be_string, left + right)):
            edits.replace(operator, ",")
            edits.wrap(left[0], f" iirxform_string('operate', '{_COMPARISONS[operator.type]}', ")
            edits.wrap(right[-1], "", ")")
        elif operator.type in _ORDERINGS:
            for operand in (nodes for nodes in (left, right) if not _is_real(nodes)):
                edits.wrap(operand[0], " iirxform_real(")
                edits.wrap(operand[-1], "", ")")


def may_be_misread(node: Node) -> bool:
    """Return whether a node may be a part of an expression that MATLAB groups differently."""
    return _has_loose_operator(node) and _is_operation(node.parent)


def _list_comparisons(root: Node) -> Iterator[_Comparison]:
    expressions = (n for n in walk(root) if _has_loose_operator(n) and not _is_operation(n.parent))
    for expression in expressions:
        pieces, start = _split(expression), 0
        positions = [k for k, piece in enumerate(pieces) if _is_loose_operator(piece)]
        for position, end in zip(positions, [*positions[1:], len(pieces)], strict=True):
            if pieces[position].type in _LOGICAL:
                start = position + 1
            else:
                left, right = pieces[start:position], pieces[position + 1 : end]
                yield _Comparison(left, pieces[position], right)


def _split(expression: Node) -> list[Node]:
    """Return the comparison and logical operators, and the largest nodes between them."""
    pieces, waiting = [], [expression]
    while waiting:
        node = waiting.pop()
        if _has_loose_operator(node):
            waiting += reversed(node.children)
        elif node.type not in ("comment", "line_continuation"):
            pieces.append(node)
    return pieces


def _has_loose_operator(node: Node) -> bool:
    """Return whether a node has a comparison or a logical operator outside any brackets."""
    waiting = [node]
    for current in waiting:
        if _is_operation(current):
            if any(map(_is_loose_operator, current.children)):
                return True
            waiting += current.children
    return False


def _is_operation(node: Node | None) -> bool:
    # In an argument, the grammar puts all that follows a ~ into a node named _expression.
    kind = "" if node is None else node.type
    return kind.endswith("_operator") or kind in ("range", "_expression")


def _is_loose_operator(node: Node) -> bool:
    return node.type in _COMPARISONS or node.type in _LOGICAL


def _is_real(operand: list[Node]) -> bool:
    node = operand[0]
    is_number = node.type == "number" and not (node.text or b"").endswith((b"i", b"j"))
    is_call = node.type == "function_call" and called_name(node) in _REAL_FUNCTIONS
    return len(operand) == 1 and (is_number or is_call)
