"""Calls of iirxform's functions, as the script and the port each make them."""

import inspect
from collections import Counter
from collections.abc import Callable
from copy import deepcopy
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ... import matlab
from .source import Place

#: Octave's are MATLAB's, and scripts call them in long loops, so Octave's answers stand.
LEFT_TO_OCTAVE = ("conv", "filter")
#: How many calls of each of those are recorded, and of any other function.
MOST_LEFT, _MOST = 100, 2000
_MOST_BYTES = 2**28  # For each function.


class Call(NamedTuple):
    """One call. A row is a 1-D array, whichever side made it."""

    name: str
    place: Place
    args: tuple[Any, ...]
    options: dict[str, Any]
    results: tuple[Any, ...]  #: None, if it failed.
    line: int = 0  #: The script's own line, if the call was made in a function that it called.


class Log:
    """The calls of one side, up to a limit. `cut` names the functions that reached it."""

    def __init__(self) -> None:
        self.calls: list[Call] = []
        self.cut: set[str] = set()
        self._counts: Counter[str] = Counter()
        self._bytes: Counter[str] = Counter()

    def add(self, call: Call) -> None:
        """Keep a copy, since a port may change its arrays later."""
        name = call.name
        if name in self.cut:
            return
        self.calls.append(deepcopy(call))
        self._counts[name] += 1
        self._bytes[name] += sum(getattr(v, "nbytes", 0) for v in (*call.args, *call.results))
        most = MOST_LEFT if name in LEFT_TO_OCTAVE else _MOST
        if self._counts[name] >= most or self._bytes[name] > _MOST_BYTES:
            self.cut.add(name)


def exported(pictures: bool = False) -> dict[str, Callable[..., Any]]:
    """Give iirxform.matlab's numeric functions, or those that only draw."""
    found = {name: getattr(matlab, name) for name in matlab.__all__}
    return {
        name: function
        for name, function in found.items()
        if inspect.isfunction(function)
        and (function.__annotations__.get("return") == "Figure") == pictures
    }


@cache
def signature(name: str) -> inspect.Signature:
    """Give one's signature."""
    return inspect.signature(getattr(matlab, name))


def is_transformation(name: str) -> bool:
    """Tell a frequency transformation from the functions around it."""
    return "lp2" in name or name.startswith(("iir", "zpk", "sos", "allpass"))


def has_roots(results: tuple[Any, ...]) -> bool:
    """Tell whether results start with z and p: vectors of complex type, and then a number."""
    return (
        len(results) > 2
        and all(np.ndim(part) == 1 and np.iscomplexobj(part) for part in results[:2])
        and np.ndim(results[2]) == 0
    )
