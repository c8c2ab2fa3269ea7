"""Parse MATLAB code with tree-sitter, and answer simple questions about its syntax tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

try:
    import tree_sitter_matlab
    from tree_sitter import Language, Node, Parser
except ImportError as error:
    raise ImportError(
        "Checking a MATLAB script needs tree-sitter-matlab. In iirxform's folder, run: "
        'pip install ".[octave]"'
    ) from error

# Octave's own syntax is turned into MATLAB's before parsing. Every replacement keeps its length.
_TEXT_OR_COMMENT = rb"""(?<![\w)\]}.'"])'(?:[^'\n]|'')*'|"(?:[^"\\\n]|\\.|"")*"|(?:%|\.\.\.).*"""
_OCTAVE_SYNTAX = re.compile(
    rb"(?P<text>" + _TEXT_OR_COMMENT + rb")|(?P<comment>#.*)|(?P<negation>!)|(?P<power>\*\*)"
    rb"|(?P<end>\bend(?:if|for|parfor|while|switch|function|_try_catch)\b)"
    rb"|(?P<update>(?:\.?[*/^]|[-+|&])=(?!=))"
    rb"|(?P<step>(?<=[\w)])(?:\+\+|--)(?=[ \t]*(?:[;,%#]|$)))",
    re.MULTILINE,
)
_OCTAVE_COMMAND = re.compile(r"end(if|for|while|switch|function|_\w+)\b|\w+\s+[-+*/^|&]=")
_OCTAVE_FUNCTIONS = {"printf", "puts", "fputs", "fdisp"}


class Syntax(NamedTuple):
    """The syntax tree of one file."""

    root: Node
    data: bytes  #: The code that Octave runs. A node's position is a position in it.
    is_octave: bool  #: Whether it uses Octave's own syntax, and so is meant as Octave reads it.

    @property
    def is_parsed(self) -> bool:
        """Whether the whole file was understood."""
        return not self.root.has_error


def parse(text: str) -> Syntax:
    """Return the syntax tree of MATLAB code, or of the Octave code that resembles it."""
    data = text.encode()
    root = _parser().parse(data).root_node
    commands = (node for node in walk(root) if node.type == "command")
    if not root.has_error and not any(_OCTAVE_COMMAND.match(text_of(node)) for node in commands):
        return Syntax(root, data, not _OCTAVE_FUNCTIONS.isdisjoint(identifiers(root)))
    equivalent = _OCTAVE_SYNTAX.sub(_equivalent, data)
    masked = _OCTAVE_SYNTAX.sub(_masked, equivalent)
    return Syntax(_parser().parse(masked).root_node, equivalent, masked != data)


@cache
def _parser() -> Parser:
    return Parser(Language(tree_sitter_matlab.language()))


def _equivalent(match: re.Match[bytes]) -> bytes:
    """Return MATLAB's spelling of a piece of Octave's syntax, where Octave accepts both."""
    replacements = {"comment": b"%" + match[0][1:], "negation": b"~", "power": b"^ ", "end": b"end"}
    return replacements.get(match.lastgroup or "", match[0]).ljust(len(match[0]))


def _masked(match: re.Match[bytes]) -> bytes:
    """Return code that parses as ``x += 1``, ``x++`` or an escaped quote would."""
    if match[0].startswith(b'"'):
        return re.sub(rb'\\[\\"]', b"__", match[0])
    replacements = {"update": b"=", "step": b"=1"}
    return replacements.get(match.lastgroup or "", match[0]).rjust(len(match[0]))


def walk(node: Node, enter_functions: bool = True) -> Iterator[Node]:
    """Yield a node and all the nodes below it, in the order of the text."""
    waiting = [node]
    while waiting:
        current = waiting.pop()
        yield current
        if enter_functions or current is node or current.type != "function_definition":
            waiting += reversed(current.children)


def text_of(node: Node) -> str:
    """Return a node's code."""
    return (node.text or b"").decode(errors="replace")


def line_of(node: Node) -> int:
    """Return the number of a node's first line."""
    return node.start_point[0] + 1


def parts(node: Node) -> list[Node]:
    """Return a node's children, without punctuation, comments and line continuations."""
    return [n for n in node.named_children if n.type not in ("comment", "line_continuation")]


def child(node: Node, kind: str) -> Node | None:
    """Return the first child of a kind, such as 'block' or '('."""
    return next((part for part in node.children if part.type == kind), None)


def identifiers(node: Node) -> set[str]:
    """Return every name below a node."""
    return {text_of(n) for n in walk(node) if n.type in ("identifier", "command_name")}


def path_of(node: Node) -> tuple[str, ...]:
    """Return a variable and its fields, without indices, such as ('s', 'b') for s(2).b{1}."""
    if node.type in ("identifier", "command_name"):
        return (text_of(node),)
    if node.type in ("function_call", "command"):
        return path_of(parts(node)[0])
    path: tuple[str, ...] = ()
    for part in parts(node) if node.type == "field_expression" else ():
        if not path_of(part):  # This is a dynamic field.
            break
        path += path_of(part)
    return path


def called_name(node: Node) -> str:
    """Return f for the code f(...) or f, and otherwise ""."""
    if node.type == "function_call" and child(node, "(") is not None:
        node = parts(node)[0]
    return text_of(node) if node.type == "identifier" else ""


def arguments_of(call: Node) -> list[Node]:
    """Return the arguments of a call. The name in name=value counts as one."""
    arguments = child(call, "arguments")
    return [] if arguments is None else parts(arguments)


def is_keyword(argument: Node) -> bool:
    """Return whether an argument is the name in name=value."""
    return argument.next_sibling is not None and argument.next_sibling.type == "="


def targets_of(assignment: Node) -> list[Node]:
    """Return what an assignment, a loop's header or a function's output list assigns."""
    left = parts(assignment)[0]
    return parts(left) if left.type == "multioutput_variable" else [left]


def outermost(node: Node) -> Node:
    """Return the whole chain of fields and indices that a node is part of, such as s(1).a."""
    while node.parent and node.parent.type in ("function_call", "field_expression"):
        node = node.parent
    return node


def is_target(node: Node) -> bool:
    """Return whether a node is assigned to, as s(1) and s(1).a are in s(1).a = 2."""
    whole = outermost(node)
    kind = whole.parent.type if whole.parent else ""
    return kind == "multioutput_variable" or (kind == "assignment" and not whole.prev_sibling)


def function_name(function: Node) -> str:
    """Return the name of a function definition."""
    name = function.child_by_field_name("name")
    return "" if name is None else text_of(name)


def parameters_of(function: Node) -> list[str]:
    """Return the names of a function's parameters. An ignored one is '~'."""
    header = child(function, "function_arguments")
    return [] if header is None else [text_of(node) for node in parts(header)]


def outputs_of(function: Node) -> list[str]:
    """Return the names of a function's outputs."""
    header = child(function, "function_output")
    return [] if header is None else [text_of(node) for node in targets_of(header)]


def variables_of(scope: Node) -> set[str]:
    """Return the names that a function or a script assigns."""
    names = set()
    if scope.type == "function_definition":
        names = {*parameters_of(scope), *outputs_of(scope)}
    for node in walk(scope, enter_functions=False):
        if node.type in ("assignment", "iterator"):
            names.update(name for target in targets_of(node) for name in path_of(target)[:1])
        elif node.type in ("global_operator", "persistent_operator"):
            names |= identifiers(node)
        elif node.type == "lambda":
            names.update(map(text_of, arguments_of(node)))
    return names


def main_function(syntax: Syntax) -> Node | None:
    """Return the first function of a function file, or None for a script."""
    first = next(iter(parts(syntax.root)), None)
    return first if first is not None and first.type == "function_definition" else None


def scopes_of(syntax: Syntax) -> list[Node]:
    """Return the script and each function of a file."""
    return [syntax.root, *(n for n in walk(syntax.root) if n.type == "function_definition")]
