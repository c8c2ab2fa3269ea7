"""iirxform's own functions, as both the script and the port call them."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from ... import matlab
from ..._filters.detection import is_object_or_tuple
from ..._interface.arguments import is_default
from .events import Called
from .records import Statement
from .values import Numbers

#: Octave computes these as MATLAB does, and scripts call them in long loops, so Octave answers.
ANSWERED_BY_OCTAVE = ("conv", "filter")
#: These return a response and its axis. If no output is asked for, they draw this analysis.
RESPONSES = {"freqs": "freq", "freqz": "freq", "grpdelay": "grpdelay", "phasez": "phase"}
RESPONSES |= {"impz": "impulse", "stepz": "step"}

#: Takes an argument or an output, and returns its numbers, or None if it has none.
Recorder = Callable[[Any], Numbers | None]


def exported(drawing: bool = False) -> dict[str, Callable[..., Any]]:
    """Return the numeric functions of `iirxform.matlab`, or those that only draw."""
    found = {name: getattr(matlab, name) for name in matlab.__all__}
    return {
        name: function
        for name, function in found.items()
        if inspect.isfunction(function)
        and (function.__annotations__.get("return") == "Figure") == drawing
    }


@cache
def signature(name: str) -> inspect.Signature:
    """Return the signature of one of those functions."""
    return inspect.signature(getattr(matlab, name))


def is_transformation(name: str) -> bool:
    """Return whether a function is a frequency transformation."""
    return "lp2" in name or (
        name.startswith(("iir", "zpk", "sos", "allpass")) and name not in ("sos2ctf", "sosdesign")
    )


def has_roots(outputs: tuple[Any, ...]) -> bool:
    """Return whether outputs start with z, p and k: two complex vectors, and then a number."""
    return (
        len(outputs) > 2
        and all(np.ndim(part) == 1 and np.iscomplexobj(part) for part in outputs[:2])
        and np.ndim(outputs[2]) == 0
    )


def call_event(
    statement: Statement,
    name: str,
    args: tuple[Any, ...],
    options: dict[str, Any],
    outputs: tuple[Any, ...],
    record: Recorder,
) -> Called:
    """Return the event for a call. Arguments that ask for the default are left out."""
    parameters = signature(name).parameters.values()
    names = [p.name for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD]
    if names[:2] == ["b", "a"] and args and is_object_or_tuple(args[0]):
        names[:2] = ["Hd"]
    names += [f"argument {k + 1}" for k in range(len(names), len(args))]
    arguments: dict[str, Numbers | str] = {}
    for key, value in (dict(zip(names, args, strict=False)) | options).items():
        if isinstance(value, set):  # This is how a port writes MATLAB's {32}.
            value = list(value)
        is_matlabs_method = key == "method" and value == "sections"
        if key == "nargout" or is_default(value) or is_matlabs_method:
            continue
        numbers = value if isinstance(value, str) else record(value)
        if numbers is not None:
            arguments[key] = numbers
    recorded = [numbers for output in outputs if (numbers := record(output)) is not None]
    return Called(statement, name, arguments, recorded)
