"""Differences that a right port has too, known by the statement that made the value."""

import re

import numpy as np

from ..._interface.types import Array
from .syntax import Statement
from .values import relative_gap

NOISE = "is rounding noise on both sides"
_INDEX, _CLOCK = "is an index, which the port counts from 0", "is read from a clock"
#: The excuses that leave a variable no evidence of a right port.
NO_EVIDENCE = NOISE, _INDEX, _CLOCK

_RESIDUAL = 1e-11  # Of the smallest operand: a difference under this is its rounding.
_INDICES = {"find": 0, "findpeaks": 1, "max": 1, "min": 1, "sort": 1}  # From this output on.
_DECIBELS = {"db", "log10", "mag2db", "pow2db"}
_CLOCKS = {"clock", "cputime", "etime", "now", "tic", "toc"}
_MINUS = re.compile(r"[\w)}']\s*-(?<!\d[eE]-)")


def excuse(
    name: str,
    sides: tuple[Array, Array],
    origin: Statement,
    operands: dict[str, float],
    limit: float,
) -> str:
    """Say why the script's vector and the port's differ by more than the limit, if that is known.

    `operands` holds the sizes of the variables that the statement reads, with 0 for noise.
    """
    expected, found = sides
    called, sizes = set(origin.uses) - operands.keys(), operands.values()
    function = origin.value.partition("(")[0].strip()
    indices = origin.targets[_INDICES[function] :] if function in _INDICES else []
    if (origin.loops or name in indices) and (found == expected - 1).all():
        return _INDEX
    if _CLOCKS & called:
        return _CLOCK
    with np.errstate(all="ignore"):
        if function in ("roots", "eig") and relative_gap(*map(np.poly, sides)) <= limit:
            return "holds the roots of the same polynomial"
        amplitudes = (10 ** (side.real / 20) for side in sides)
        if _DECIBELS & called and not np.imag(sides).any() and relative_gap(*amplitudes) <= limit:
            return "agrees as an amplitude, so its decibels differ only in rounding noise"
    # What is computed from noise alone is noise, and so is what a subtraction leaves of equals.
    scale = min(sizes, default=0) if _MINUS.search(origin.value) else 0
    small = np.abs(sides).max() < _RESIDUAL * scale
    return NOISE if small or (sizes and not any(sizes)) else ""
