"""Check the arrays of a filter whose form is known, and multiply its gains into them."""

from typing import Any

import numpy as np

from .._interface import arguments, limits
from .._interface.types import Array, Cascade
from .._interface.warnings import MatlabQuirkWarning, warn
from .._numerics.arrays import trim_trailing_zeros
from .detection import Form, could_be_gains, detect_form, has_unit_a0, is_matrix, is_symmetric_row


def as_polynomials(b: object, a: object, b_name: str = "b", a_name: str = "a") -> Cascade:
    """Return (b, a) as a cascade. Vectors give one section, and matrices give one for each row."""
    num, den = arguments.as_numeric(b_name, b), arguments.as_numeric(a_name, a)
    if num.ndim == den.ndim == 1:  # The usual call needs none of the tests below.
        return [(num, arguments.require_causal(a_name, den))]
    if has_unit_a0(num) and not is_symmetric_row(num) and could_be_gains(num, den):
        warn(
            f"{b_name} is read as FIR sections with six taps each, as in MATLAB, but it looks like "
            "second-order sections. Pass those and their gain as one tuple (sos, g), or convert "
            "them with sos2ctf(sos, g).",
            MatlabQuirkWarning,
        )
    if not (is_matrix(num) or is_matrix(den)):
        num, den = arguments.flatten(b_name, num), arguments.flatten(a_name, den)
        return [(num, arguments.require_causal(a_name, den))]
    count = len(num if is_matrix(num) else den)
    num, den = _broadcast_rows(b_name, num, count), _broadcast_rows(a_name, den, count)
    return [(num[k], arguments.require_causal(f"{a_name}[{k}]", den[k])) for k in range(count)]


def _broadcast_rows(name: str, array: Array, count: int) -> Array:
    """Return a matrix with one row for each section. A scalar is repeated."""
    if array.size == 1:
        return np.full((count, 1), array.item())
    if array.ndim != 2 or len(array) != count:
        raise ValueError(
            f"{name} must be a scalar or have one row for each of the {count} sections; "
            f"got an array of shape {array.shape}."
        )
    return array


def as_biquads(name: str, value: object) -> Array:
    """Return an (n, 6) array of second-order sections, in which no a0 is zero."""
    array = arguments.as_numeric(name, value)
    if array.ndim not in (1, 2) or array.shape[-1] != 6:
        raise ValueError(
            f"{name} must have shape (n, 6), a row [b0, b1, b2, a0, a1, a2] for each section; "
            f"got shape {array.shape}."
        )
    array = array.reshape(-1, 6)
    if np.count_nonzero(array[:, 3]) < len(array):
        raise ValueError(
            f"{name}[:, 3], which is a0 of each section, must not be 0; got "
            f"{arguments.format_value(array[:, 3])}."
        )
    return array


def as_gains(g: object, count: int) -> Array:
    """Return the gains in a tuple (sos, g) or (B, A, g) that has `count` sections."""
    gains = arguments.as_vector("g", g)
    if len(gains) not in (1, count + 1):
        raise ValueError(
            f"g must have 1 or {count + 1} values: one overall gain, or one gain for each section "
            f"and then an overall gain; got {arguments.format_value(g)}."
        )
    return gains


def as_scale_values(g: object, count: int) -> Array:
    """Return a gain for each of `count` sections and one for the output. Missing gains are 1."""
    gains = arguments.as_vector("g", g)
    if len(gains) > count + 1:
        raise ValueError(
            f"g must have at most {count + 1} gains, one for each section and one for the "
            f"output; got {arguments.format_value(g)}."
        )
    return np.append(gains, np.ones(count + 1 - len(gains)))


def scale_biquads(table: Array, gains: Array) -> Array:
    """Return the sections with each numerator times its gain. An extra gain goes to the last."""
    table = table.astype(np.result_type(table, gains))
    with np.errstate(over="ignore", invalid="ignore"):
        for row, gain in enumerate(gains):
            table[min(row, len(table) - 1), :3] *= gain
    return arguments.as_numeric("sos times g", table)


def apply_gains(sections: Cascade, g: object) -> Cascade:
    """Return the sections with their gains, and with the overall gain spread evenly over them."""
    if arguments.is_default(g):
        return sections
    gains = as_gains(g, len(sections))
    with limits.reject_overflow(g=g):
        factors = _spread_gain(gains[-1], len(sections)) * (gains[:-1] if len(gains) > 1 else 1)
        return [(num * factor, den) for (num, den), factor in zip(sections, factors, strict=True)]


def _spread_gain(gain: complex, count: int) -> Array:
    """Return `count` factors of equal magnitude whose product is the gain.

    As in MATLAB, the last factor has the gain's sign. It also has the phase of a complex gain.
    """
    factors = np.full(count, abs(gain) ** (1 / count), np.result_type(gain))
    if gain:
        factors[-1] *= gain / abs(gain)
    return factors


def as_matrices(sections: Cascade) -> tuple[Array, Array]:
    """Return B and A for sections of equal order."""
    nums, dens = zip(*sections, strict=True)
    return np.array(nums), np.array(dens)


def split_biquads_and_gain(name: str, value: Any) -> tuple[Array, object]:
    """Return the sections and the gain of a value that must be sos or (sos, g)."""
    gain = None
    if detect_form(name, value, Form.BIQUADS) is Form.BIQUADS_WITH_GAIN:
        value, gain = value
    return as_biquads(name, value), gain


def read_biquads(name: str, value: object) -> Array:
    """Return the sections of a value that must be sos or (sos, g), with any gain multiplied in."""
    table, g = split_biquads_and_gain(name, value)
    return table if g is None else scale_biquads(table, as_gains(g, len(table)))


def as_analog_filter(names: tuple[str, str], b: object, a: object) -> tuple[Array, Array]:
    """Return an analog filter in ascending powers of s, with nonzero highest coefficients."""
    b_name, a_name = names
    num = trim_trailing_zeros(arguments.as_vector(b_name, b)[::-1])
    den = trim_trailing_zeros(arguments.as_vector(a_name, a)[::-1])
    if not den.any():
        raise ValueError(f"{a_name} must not be all zeros; got {arguments.format_value(a)}.")
    limits.require_at_most(f"the order of {a_name}", len(den) - 1, limits.MAX_ANALOG_ORDER)
    return num, den
