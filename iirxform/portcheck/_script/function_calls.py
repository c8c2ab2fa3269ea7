"""Turn the texts of ``--call`` into a script that calls the MATLAB function."""

from collections.abc import Sequence

from tree_sitter import Node

from .._port.job import FunctionCall
from .._trace.systems import System
from .._trace.values import Container, Value
from . import parsing
from .parsing import called_name, outputs_of, parameters_of, parse, parts, targets_of, text_of
from .program import ARGUMENTS, Program
from .source import SourceFile


def with_values(call: FunctionCall, variables: dict[str, Value], expression: str) -> FunctionCall:
    """Return a planned call for the port, given the variables that the script left."""
    return call._replace(
        arguments={name: variables[name] for name in call.arguments},
        outputs={name: _may_be_tuple(variables.get(name)) for name in call.outputs},
        expression=expression,
    )


def plan_program(file: SourceFile, calls: Sequence[str]) -> tuple[Program, list[FunctionCall]]:
    """Return the program that runs a script or calls a function, and its calls."""
    function = parsing.main_function(file.syntax)
    name = file.path.name
    if not calls:
        if function is not None and (parameters := parameters_of(function)):
            example = f"y = {file.path.stem}({', '.join(parameters)})"
            raise ValueError(
                f"path must be a script, or a function without arguments; got {name!r}. Say how "
                f'to call it, with values for its arguments: --call "{example}"'
            )
        return Program(file), []
    if function is None:
        raise ValueError(f"--call needs a file that defines a function; got {name!r}.")

    names = file.path.stem, parsing.function_name(function)
    planned, statements, definitions = [], [], []
    for number, text in enumerate(calls, 1):
        suffix = f"_call{number}" if len(calls) > 1 else ""
        call, statement, definition = _plan_call(text, names, function, suffix)
        planned.append(call)
        statements += [(line, text) for line in statement.split("\n")]
        definitions += [(line, text) for line in definition.split("\n")]
    lines, captions = zip(*statements, *definitions, strict=True)
    script = SourceFile(file.path, "\n".join(lines) + "\n", list(captions))
    return Program(script, [name for call in planned for name in call.outputs]), planned


def _plan_call(
    text: str, names: tuple[str, str], function: Node, suffix: str
) -> tuple[FunctionCall, str, str]:
    """Return the call without its values, its code, and a function that prepares its arguments."""
    syntax = parse(text.strip() + "\n")
    *setup, call = parts(syntax.root) or [syntax.root]
    outputs = outputs_of(function)[:1]
    if call.type == "assignment":
        outputs = [called_name(t) or f"output{k + 1}" for k, t in enumerate(targets_of(call))]
        call = parts(call)[-1]
    called = text_of(call) if call.type == "command" else called_name(call)
    if not syntax.is_parsed or called not in names:
        raise ValueError(
            f'--call must end with one call of {names[0]}, such as "y = {names[0]}(1:9, 0.1)"; '
            f"got {text!r}."
        )

    variables: list[str] = []
    lines = [f"{text_of(statement)};" for statement in setup]
    passed, keywords, keyword = [], {}, ""
    for argument in parsing.arguments_of(call):
        if parsing.is_keyword(argument):
            keyword = text_of(argument)
            continue
        variable = f"argument{len(variables) + 1}{suffix}"
        variables.append(variable)
        lines.append(f"{variable} = {' '.join(text_of(argument).splitlines())};")
        passed.append(f"{keyword}={variable}" if keyword else variable)
        if keyword:
            keywords[variable], keyword = keyword, ""
    # An output must not have the function's name, or it would hide the function.
    outputs = [f"{'output' if name in names else name}{suffix}" for name in outputs]
    header = f"{_assign_to(variables)}{ARGUMENTS}{suffix}()"
    arguments, results = dict.fromkeys(variables), dict.fromkeys(outputs, False)
    own_names = parameters_of(function), outputs_of(function)
    return (
        FunctionCall(text, names, arguments, keywords, results, *own_names),
        f"{header};\n{_assign_to(outputs)}{names[0]}({', '.join(passed)});",
        "\n".join([f"function {header}", *lines, "end"]),
    )


def _assign_to(variables: list[str]) -> str:
    return f"[{', '.join(variables)}] = " if variables else ""


def _may_be_tuple(value: Value) -> bool:
    return isinstance(value, System) or (isinstance(value, Container) and value.kind == "cell")
