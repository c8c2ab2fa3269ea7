"""Rewrite the MATLAB code that Octave would run differently. `strings.py` does so for strings."""

import re

from tree_sitter import Node

from .._trace.records import Place
from . import parsing
from .edits import Edits
from .parsing import called_name, child, is_keyword, line_of, parts, scopes_of, text_of, walk
from .source import SourceFile
from .stand_ins import IGNORED

_TAKE_FUNCTION_NAMES = {"feval", "str2func", "cellfun", "arrayfun"}
_PROPERTIES = {"num", "den", "Numerator", "Denominator", "z", "p", "k", "Z", "P", "K"}


class UnsupportedSyntaxError(ValueError):
    """The script has MATLAB syntax that Octave would misread, and that cannot be rewritten."""

    def __init__(self, file: SourceFile, line: int, what: str) -> None:
        super().__init__(
            f"{Place(file.path, line)}: Octave would misread {what}. Write the code "
            f"another way, or check the port against a MAT-file.\n    {file.code(line)}"
        )


def rewrite(file: SourceFile, edits: Edits, has_systems: bool) -> None:
    """Add the edits for one file. `has_systems` says that a variable may be a tf."""
    for scope in scopes_of(file.syntax):
        nodes = list(walk(scope, enter_functions=False))
        _allow_arrays_of_handles(nodes, parsing.variables_of(scope), edits)
        if scope.type == "function_definition":
            _rewrite_arguments_blocks(file, scope, edits)
        for node in nodes:
            if node.type == "try_statement":
                _report_caught_errors(node, edits)
            elif node.type == "function_call" and not file.syntax.is_octave:
                _rewrite_keywords(node, edits)
            elif has_systems and node.type == "identifier" and text_of(node) in _PROPERTIES:
                _rewrite_property_read(node, edits)


def rename_functions(file: SourceFile, names: dict[str, str], edits: Edits) -> None:
    """Give functions new names, where they are defined and where they are called."""
    for scope in scopes_of(file.syntax):
        functions = names.keys() - parsing.variables_of(scope)
        for node in walk(scope, enter_functions=False):
            if node.type in ("identifier", "command_name"):
                if text_of(node) in functions and not _find_dot(node) and not is_keyword(node):
                    edits.replace(node, names[text_of(node)])
            elif node.type == "function_call" and called_name(node) in _TAKE_FUNCTION_NAMES:
                for first in parsing.arguments_of(node)[:1]:
                    if first.type == "string" and text_of(first)[1:-1] in names:
                        edits.replace(first, f"'{names[text_of(first)[1:-1]]}'")


def _find_dot(node: Node) -> Node | None:
    """Return the dot in front of a name, if the name is a field."""
    while node.parent is not None and node.parent.type == "function_call" and not node.prev_sibling:
        node = node.parent
    return node.prev_sibling if node.prev_sibling and node.prev_sibling.type == "." else None


def _rewrite_keywords(call: Node, edits: Edits) -> None:
    """Turn f(Name=value) into f('Name', value). Octave would assign a variable instead."""
    for argument in filter(is_keyword, parsing.arguments_of(call)):
        assert argument.next_sibling is not None
        edits.wrap(argument, "'", "'")
        edits.replace(argument.next_sibling, ", ")


def _rewrite_property_read(field: Node, edits: Edits) -> None:
    """Turn H.num into iirxform_properties(H).num, unless it is being assigned."""
    if (dot := _find_dot(field)) and not parsing.is_target(field):
        edits.wrap(parsing.outermost(field), " iirxform_properties(")
        edits.wrap(dot, ")")


def _report_caught_errors(statement: Node, edits: Edits) -> None:
    """Have a try block report what it catches, which may be a function that Octave lacks."""
    clause = child(statement, "catch_clause")
    if clause is None:
        edits.wrap(statement.children[-1], "catch, iirxform_caught(); ")
        return
    keyword, variable = clause.children[0], child(clause, "identifier")
    is_named = variable is not None and line_of(variable) == line_of(keyword)
    edits.wrap(variable if variable and is_named else keyword, "", ", iirxform_caught();")


def _allow_arrays_of_handles(nodes: list[Node], variables: set[str], edits: Edits) -> None:
    """Before h(k) = plot(...), make h an array that can contain our stand-ins for handles."""
    makers = IGNORED - variables
    assignments = [node for node in nodes if node.type == "assignment"]
    for node in assignments:
        target = parsing.targets_of(node)[0]
        if called_name(parts(node)[-1]) not in makers:
            continue
        name = called_name(target)
        if target.type == "identifier":
            makers = makers | {name}
        elif name:
            is_defined = f"builtin('exist', '{name}', 'var')"
            edits.wrap(node, f"{name} = iirxform_handles('{name}', {is_defined}); ")


def _rewrite_arguments_blocks(file: SourceFile, function: Node, edits: Edits) -> None:
    """Apply the defaults and conversions of arguments blocks, which Octave ignores.

    The validation functions are dropped, because they can only reject a call.
    """
    blocks = [node for node in function.children if node.type == "arguments_statement"]
    options: dict[str, list[str]] = {}
    required = len(parsing.parameters_of(function))
    for block in blocks:
        attributes = child(block, "attributes")
        kind = "" if attributes is None else text_of(attributes).strip("() ").lower()
        if kind not in ("", "input", "output") or child(block, "class_property") is not None:
            raise UnsupportedSyntaxError(file, line_of(block), "this kind of arguments block")
        for node in block.children:
            if node.type in ("arguments", "attributes", "end"):
                edits.replace(node, "")
            elif node.type == "property":
                name = re.sub(r"\s", "", text_of(parts(node)[0]))
                owner, _, field = name.partition(".")
                if field:
                    options.setdefault(owner, []).append(field)
                required -= child(node, "default_value") is not None and not field
                _rewrite_property(node, name, kind == "output", edits)
    if len(options) > 1:
        raise UnsupportedSyntaxError(file, line_of(blocks[0]), "two structs of name-value pairs")
    for owner, fields in options.items():
        header = child(function, "function_arguments")
        assert header is not None
        for node in parts(header):
            edits.replace(node, "varargin" if text_of(node) == owner else "")
        for comma in (node for node in header.children if node.type == ","):
            edits.replace(comma, "")
        lists = (
            " ".join(f"'{n}'" for n in names) for names in (parsing.parameters_of(function), fields)
        )
        call = "iirxform_options({{{}}}, {{{}}}, {}, varargin); ".format(*lists, required - 1)
        edits.wrap(blocks[0], call)


def _rewrite_property(node: Node, name: str, is_output: bool, edits: Edits) -> None:
    """Rewrite one line of an arguments block, such as ``k (1,1) double = 2``."""
    if is_output:
        edits.replace(node, "")
        return
    owner, _, field = name.partition(".")
    is_given = f"isfield({owner}, '{field}')" if field else f"exist('{name}', 'var')"
    size, kind = "", ""
    for position, part in enumerate(parts(node)):
        if part.type == "default_value":
            edits.replace(part.children[0], f"if ~{is_given}, {name} =")
            edits.wrap(part, "", "; end;")
            continue
        if part.type == "dimensions":
            size = text_of(part).strip("()").replace(":", "NaN")
        elif position and part.type != "validation_functions":
            kind = ".".join(parsing.path_of(part))
        edits.replace(part, "")
    conversion = f"{name} = iirxform_argument({name}, '{kind}', [{size}])"
    edits.wrap(node, "", f" if {is_given}, {conversion}; end;")
