"""Make double-quoted text behave as a MATLAB string does.

To Octave, "low" is an array of three characters, so ``==``, ``+``, ``numel`` and brackets all mean
something else. This module finds the expressions that may contain a string, and passes them to
`iirxform_string.m`, which decides at run time. All other code is left alone, and keeps its speed.
"""

from tree_sitter import Node

from . import parsing
from .comparisons import rewrite_comparisons
from .edits import Edits
from .parsing import arguments_of, called_name, child, line_of, parts, path_of, text_of, walk
from .rewriting import UnsupportedSyntaxError
from .source import SourceFile

_QUOTES = "'\""
_PLAIN = ("identifier", "number")  # Most nodes are of these kinds, which are never rewritten.
_GROUPS = ("parenthesis", "postfix_operator", "matrix", "cell", "row", "lambda")
#: MATLAB's functions that return a string if they are given one.
_KEEP_STRINGS = frozenset(
    """
    deblank fileparts flip fliplr flipud fullfile lower regexprep repmat reshape sort sprintf strcat
    strjoin strrep strsplit strtok strtrim unique upper
    """.split()  # noqa: SIM905
)
#: Functions that give another answer for a string than for its characters.
_INSPECT_STRINGS = frozenset(
    """
    char class double ischar iscellstr isempty isscalar isstring isvector length ndims numel size
    strlength
    """.split()  # noqa: SIM905
)
#: Functions that only pass a value on, or that must be called from the user's own workspace.
_CALLED_DIRECTLY = frozenset(
    """
    assignin clear clearvars deal eval evalc evalin exist feval inputname load mfilename narginchk
    run save setfield string struct who whos
    """.split()  # noqa: SIM905
)


class StringRewriter:
    """Knows which names may contain a string, in all the files of one program."""

    def __init__(self, files: list[SourceFile]) -> None:
        nodes = [node for file in files for node in walk(file.syntax.root)]
        self._functions = {
            parsing.function_name(n): n for n in nodes if n.type == "function_definition"
        }
        self._names: set[str] = set()  # Variables, functions, and fields with a dot in front.
        count = -1
        while count < len(self._names):
            count = len(self._names)
            for node in nodes:
                self._names.update(self._receivers(node))

    def rewrite(self, file: SourceFile, shared: set[str], edits: Edits) -> None:
        """Add the edits for one file. `shared` has the variables of all the scripts."""
        for scope in parsing.scopes_of(file.syntax):
            variables = parsing.variables_of(scope) | (
                shared if scope is file.syntax.root else set()
            )
            for node in reversed(list(walk(scope, enter_functions=False))):
                if node.is_named and node.type not in _PLAIN and not parsing.is_target(node):
                    self._rewrite_node(node, variables, edits)
        rewrite_comparisons(file.syntax.root, self._may_be_string, edits)

    def _receivers(self, node: Node) -> list[str]:
        """Return the names to which a node may give a string."""
        if node.type in ("assignment", "iterator") and self._may_be_string(parts(node)[-1]):
            return [_last_name(target) for target in parsing.targets_of(node)]
        if node.type == "function_definition" and self._names.intersection(
            parsing.outputs_of(node)
        ):
            return [parsing.function_name(node)]
        if node.type == "property":
            default, (declared, *rest) = child(node, "default_value"), parts(node)
            has_string_default = default and self._may_be_string(parts(default)[0])
            if "string" in map(text_of, rest) or has_string_default:
                _, dot, field = text_of(declared).partition(".")
                return [dot + field if dot else text_of(declared)]
        if node.type != "function_call":
            return []
        name, arguments = called_name(node), arguments_of(node)
        positions = [k for k, argument in enumerate(arguments) if self._may_be_string(argument)]
        if name == "struct":
            return [f".{text_of(arguments[k - 1])[1:-1]}" for k in positions if k % 2]
        parameters = parsing.parameters_of(self._functions[name]) if name in self._functions else []
        names = [parameters[min(k, len(parameters) - 1)] for k in positions if parameters]
        # The argument before a value may name a field of the function's options.
        return names + [f".{text_of(arguments[k - 1]).strip(_QUOTES)}" for k in positions if names]

    def _may_be_string(self, node: Node) -> bool:
        waiting = [node]
        while waiting:
            node = waiting.pop()
            if _is_literal(node) or (path_of(node) and _last_name(node) in self._names):
                return True
            name = called_name(node)
            if name in ("string", "strings"):
                return True
            if node.type == "function_call" and (name in _KEEP_STRINGS or name == "deal"):
                waiting += arguments_of(node)
            elif node.type in _GROUPS or (node.type == "binary_operator" and child(node, "+")):
                waiting += parts(node)
        return False

    def _rewrite_node(self, node: Node, variables: set[str], edits: Edits) -> None:
        match node.type:
            case "string" if _is_literal(node) and "\\" in text_of(node):
                edits.replace(node, text_of(node).replace("\\", "\\\\"))
            case "binary_operator" if (plus := child(node, "+")) and self._may_be_string(node):
                edits.replace(plus, ",")
                edits.wrap(node, "iirxform_string('operate', 'plus', ", ")")
            case "matrix" if self._may_be_string(node):
                for row in parts(node):
                    edits.wrap(row, "{", "}")
                edits.replace(node.children[0], "iirxform_string('concatenate', {")
                edits.replace(node.children[-1], "})")
            case "function_call" if path_of(node) and path_of(node)[0] not in variables:
                self._rewrite_call(node, edits)
            case "function_call" | "field_expression":
                self._rewrite_index(node, edits)
            case "assignment" if self._may_be_string(parts(node)[-1]):
                target = parts(node)[0]
                if target.type == "function_call" and child(target, "(") is not None:
                    edits.wrap(parts(node)[-1], "iirxform_string('array', ", ")")
            case "for_statement":
                header, block = child(node, "iterator"), child(node, "block")
                if header and block and self._may_be_string(parts(header)[-1]):
                    name = text_of(parts(header)[0])
                    edits.wrap(parts(header)[-1], "iirxform_string('array', ", ")")
                    edits.wrap(block, f"{name} = iirxform_string('scalar', {name}); ")

    def _rewrite_call(self, node: Node, edits: Edits) -> None:
        name, opening = called_name(node), child(node, "(")
        strings = [argument for argument in arguments_of(node) if self._may_be_string(argument)]
        is_method = node.parent is not None and node.parent.type == "field_expression"
        if not (name and opening and strings) or is_method:
            return
        if name in _CALLED_DIRECTLY or name in self._functions:
            return
        is_special = name in _KEEP_STRINGS or name in _INSPECT_STRINGS
        # Functions such as fprintf read the backslashes of single-quoted text themselves.
        if is_special or any(not _is_literal(s) or "\\" in text_of(s) for s in strings):
            action = "inspect" if name in _INSPECT_STRINGS else "keep" if is_special else "call"
            edits.wrap(parts(node)[0], f"iirxform_string('{action}', @")
            edits.replace(opening, ", ")

    def _rewrite_index(self, node: Node, edits: Edits) -> None:
        """Rewrite s(k), s{k} and the same for a field. One string has one element."""
        index = parts(node)[-1] if node.type == "field_expression" else node
        if (
            index.type != "function_call"
            or parsing.outermost(node) != node
            or not self._may_be_string(node)
        ):
            return
        name = parts(index)[0]
        if name.type != "identifier" or not arguments_of(index) or _gives_many_outputs(node):
            return
        edits.wrap(name, "", ")")
        if child(index, "(") is None:
            edits.wrap(node, "iirxform_string('cells', ")
        else:
            edits.wrap(node, "iirxform_string('scalar', iirxform_string('array', ", ")")


def refuse_unparsed_strings(file: SourceFile) -> None:
    """Raise an error if a file that could not be parsed has a string that Octave would misread."""
    nodes = list(walk(file.syntax.root))
    faulty = next((node for node in nodes if node.is_error or node.is_missing), file.syntax.root)
    for node in nodes:
        operands = parts(node) if node.type.endswith("_operator") else []
        if node.type == "matrix":
            operands = [item for row in parts(node) for item in parts(row)]
        if any(map(_is_literal, operands)):
            what = f"this string, because the check cannot parse line {line_of(faulty)}"
            raise UnsupportedSyntaxError(file, line_of(node), what)


def _is_literal(node: Node) -> bool:
    return node.type == "string" and text_of(node).startswith('"')


def _last_name(node: Node) -> str:
    """Return the variable of an expression, or its last field with a dot in front."""
    path = path_of(node)
    return f".{path[-1]}" if len(path) > 1 else "".join(path)


def _gives_many_outputs(node: Node) -> bool:
    parent = node.parent
    is_assigned = parent is not None and parent.type == "assignment"
    return bool(parent and is_assigned and len(parsing.targets_of(parent)) > 1 and child(node, "("))
