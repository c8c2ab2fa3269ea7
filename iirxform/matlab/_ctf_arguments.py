"""Read cascaded transfer functions (CTF): matrices B and A, or MATLAB's cell array {B, A, g}."""

from collections.abc import Sequence
from typing import Any, TypeGuard

import numpy as np

from .._filters.detection import are_roots, is_biquads
from .._interface import arguments, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array, Cascade


def is_cell(value: object) -> TypeGuard[Sequence[Any]]:
    """Return whether a value is (B, A) or (B, A, g), and not a vector or a matrix."""
    if not (isinstance(value, tuple | list) and len(value) in (2, 3)):
        return False
    # A tuple of numbers is a vector, and a list of rows is a matrix.
    fewest_axes = 1 if isinstance(value, tuple) else 2
    return any(len(shape) >= fewest_axes for shape in _shapes(value))


def _shapes(parts: Sequence[Any]) -> set[tuple[int, ...]]:
    return {arguments.as_numeric("B, A and g", part, allow_empty=True).shape for part in parts}


def split_ctf(args: Sequence[Any]) -> tuple[Cascade, tuple[Any, ...]]:
    """Return the filter with which the arguments start, and the remaining arguments."""
    if is_cell(args[0]):
        return _read_cell(args[0]), tuple(args[1:])
    if len(args) < 2 or isinstance(args[1], str):
        raise ValueError(
            "B must be followed by A, or be part of a tuple (B, A, g); got only "
            f"{arguments.format_value(args[0])}. Convert second-order sections with sos2ctf."
        )
    return arguments.as_polynomials(args[0], args[1], "B", "A"), tuple(args[2:])


def split_flagged_ctf(args: Sequence[Any]) -> tuple[Cascade, tuple[Any, ...]] | None:
    """Return the filter before the flag "ctf" and the later arguments, or None without a flag."""
    if not any(map(is_ctf_flag, args)):
        if isinstance(args[0], tuple) and len(args[0]) == 3 and len(_shapes(args[0])) > 1:
            _read_cell(args[0])  # The tuple may be (z, p, k), which has its own message.
            raise NotSupportedError(
                "the tuple (B, A, g) must be followed by the option 'ctf'; got "
                f"{arguments.format_value(args[0])} without it."
            )
        return None
    sections, rest = split_ctf(args)
    if not (rest and is_ctf_flag(rest[0])):
        raise NotSupportedError(
            "the option 'ctf' must directly follow the filter, which is B, A or a tuple (B, A, g); "
            f"got {arguments.format_value(tuple(args))}."
        )
    return sections, rest[1:]


def is_ctf_flag(value: object) -> bool:
    """Return whether an argument is the option "ctf"."""
    return isinstance(value, str) and value.lower() == "ctf"


def _read_cell(cell: Sequence[Any]) -> Cascade:
    """Return the cascade of a tuple, but reject the tuples that stand for other forms."""
    first, second = (arguments.as_numeric("B and A", part, allow_empty=True) for part in cell[:2])
    is_zpk = len(cell) == 3 and first.ndim == 1 and are_roots(first, second)
    if is_zpk or (arguments.is_sos_with_gains(cell) and is_biquads("B", cell)):
        form = "(z, p, k)" if is_zpk else "(sos, g)"
        raise NotSupportedError(
            f"a tuple must be (B, A) or (B, A, g); got {arguments.format_value(cell)}, which looks "
            f"like {form}. Convert it with {'zp2ctf' if is_zpk else 'sos2ctf'}."
        )
    sections = arguments.as_polynomials(cell[0], cell[1], "B", "A")
    return apply_gains(sections, cell[2]) if len(cell) == 3 else sections


def apply_gains(sections: Cascade, g: object) -> Cascade:
    """Return the sections with their gains, and with the overall gain spread evenly over them."""
    if arguments.is_default(g):
        return sections
    gains, count = arguments.as_vector("g", g), len(sections)
    if len(gains) not in (1, count + 1):
        raise ValueError(
            f"g must have 1 or {count + 1} values: one overall gain, or one gain for each section "
            f"and then an overall gain; got {arguments.format_value(g)}."
        )
    with limits.reject_overflow(g=g):
        factors = _spread_gain(gains[-1], count) * (gains[:-1] if len(gains) > 1 else 1)
        return [(num * factor, den) for (num, den), factor in zip(sections, factors, strict=True)]


def _spread_gain(gain: complex, count: int) -> Array:
    """Return `count` factors of equal magnitude whose product is the gain.

    MATLAB's manual gives the sign to every factor. That would lose a negative sign if the count is
    even, so only the first factor then gets it. The same applies to the phase of a complex gain.
    """
    sign = gain / abs(gain) if gain else 1.0
    signs = np.full(count, sign)
    if sign != -1 or count % 2 == 0:
        signs[1:] = 1
    factors: Array = signs * abs(gain) ** (1 / count)
    return factors


def as_matrices(sections: Cascade) -> tuple[Array, Array]:
    """Return B and A for sections of equal order."""
    nums, dens = zip(*sections, strict=True)
    return np.array(nums), np.array(dens)
