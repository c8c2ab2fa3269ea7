"""Call the port's function with the arguments that the MATLAB function got."""

import inspect
import keyword
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ...octave._values import Struct
from .._trace import values
from .._trace.events import Executed
from .._trace.records import Place, Role, Statement
from .._trace.systems import System
from .._trace.values import Container, Numbers, Opaque, Value, plain_name, with_text
from .job import FunctionCall
from .recorder import Recorder

#: The name of the file in the traceback of an error in ``--port-call``.
PORT_CALL = "--port-call"
_LARGEST_INTEGER = 2**53  # Above this, every double is a whole number.


class CallError(Exception):
    """The call cannot be made. The message says why."""


def find_function(namespace: dict[str, Any], names: tuple[str, ...]) -> Callable[..., Any] | None:
    """Return the function that has one of these names, apart from case and underscores."""
    wanted = {plain_name(name) for name in names}
    matches = [
        (getattr(value, "__module__", None) != namespace["__name__"], key not in names, key)
        for key, value in namespace.items()
        if callable(value) and plain_name(key) in wanted
    ]
    return namespace[min(matches)[2]] if matches else None


def call_function(
    call: FunctionCall, port: Path, namespace: dict[str, Any], recorder: Recorder
) -> dict[str, Value]:
    """Make one call, record it as two statements, and return its outputs."""
    place, reads = Place(port), frozenset((name,) for name in call.arguments)
    setting = Statement(place, call.text, role=Role.INCIDENTAL, targets=tuple(call.arguments))
    recorder.events.append(Executed(setting, call.arguments))

    given = {name: _to_python(value) for name, value in call.arguments.items()}
    options = {option: given.pop(name) for name, option in call.keywords.items()}
    if call.expression:
        parameters = _name_arguments(call.parameters, list(given.values())) | options
        code = compile(call.expression, PORT_CALL, "eval")
        result, calls = eval(code, namespace | parameters), frozenset(code.co_names)
    elif function := find_function(namespace, call.names):
        if "nargout" in inspect.signature(function).parameters:
            options["nargout"] = len(call.outputs)
        result = function(*given.values(), **options)
        calls = frozenset([getattr(function, "__name__", "")])
    else:
        raise CallError(
            f"{port.name} must define a function named {call.names[0]}. To call another function, "
            f'pass --port-call "name({", ".join(call.parameters)})".'
        )

    # Python returns all the outputs in a tuple, however many the caller asks for.
    is_one_cell = list(call.outputs.values()) == [True]
    is_packed = isinstance(result, tuple) or (isinstance(result, list) and len(call.outputs) > 1)
    results = list(result) if is_packed and not is_one_cell else [result]
    if isinstance(result, dict):  # It may have the outputs under their names.
        named = {plain_name(str(key)): value for key, value in result.items()}
        wanted = [plain_name(name) for name in call.output_names[: len(call.outputs)]]
        if len(call.output_names) > 1 and named.keys() >= set(wanted):
            results = [named[name] for name in wanted]
    results += [None] * len(call.outputs)
    pairs = zip(call.outputs, results, strict=False)
    outputs = {name: with_text(recorder.take(value)) for name, value in pairs}
    statement = Statement(place, call.text, targets=tuple(outputs), reads=reads, calls=calls)
    recorder.events.append(Executed(statement, outputs))
    return outputs


def _name_arguments(parameters: list[str], given: list[Any]) -> dict[str, Any]:
    """Return the arguments by the names of their parameters. `lambda` becomes `lambda_`."""
    names = [f"{name}_" if keyword.iskeyword(name) else name for name in parameters]
    named = dict(zip(names, given, strict=False))
    if "varargin" in names:
        named["varargin"] = given[len(names) - 1 :]
    return named


def _to_python(value: Value) -> Any:
    if isinstance(value, System) and value.source:
        return value.source
    if isinstance(value, Opaque | System):
        raise CallError(
            "--call can pass numbers, text, structs, cells and dfilt, but no handle or tf."
        )
    if isinstance(value, dict):
        return Struct({field: _to_python(item) for field, item in value.items()})
    if isinstance(value, Container):
        items = [_to_python(item) for item in value.items]
        shape = values.comparable_shape(value.shape)
        return np.fromiter(items, object, len(items)).reshape(shape).tolist()
    if not isinstance(value, Numbers):
        return value
    array = np.array(value.original()).reshape(value.shape)
    if array.size != 1:
        return array
    number = array.item()
    is_whole = isinstance(number, float) and number.is_integer() and abs(number) < _LARGEST_INTEGER
    return int(number) if is_whole else number
