"""Decide which form a filter has when it is packed, which means that it is one argument.

docs/conventions.md explains the forms to users. A few values fit two forms. A function that was
made for one of the two passes it as `expected`. Any other function warns or raises an error.
"""

import math
from collections.abc import Sequence
from enum import Enum
from typing import Any, TypeGuard

import numpy as np

from .._interface import arguments
from .._interface.biquads import Biquads
from .._interface.types import Array, FilterObject
from .._interface.warnings import MatlabQuirkWarning, warn
from .._numerics.stability import is_stable
from .._numerics.tolerances import ROOT_DETECTION_TOLERANCE

# Values are sorted by real + slope * imag. With this slope, different values are very unlikely to
# have the same key.
_PROJECTION_SLOPE = 0.618


class Form(Enum):
    """The forms of a packed filter. Each value is the form's name in a message."""

    POLYNOMIALS = "coefficients"  #: (b, a) or (B, A), with or without a third entry g.
    BIQUADS = "second-order sections"
    BIQUADS_WITH_GAIN = "(sos, g)"
    ROOTS = "(z, p, k)"
    OBJECT = "a filter object"


#: How to write a form so that it has only one meaning.
_CLEAR_SPELLINGS = {
    Form.POLYNOMIALS: "coefficients as (b, a, g) with a = [1, a1, ...]",
    Form.BIQUADS: "sections as an array",
    Form.BIQUADS_WITH_GAIN: "sections as iirxform.matlab.Biquads(sos, g)",
    Form.ROOTS: "poles as a complex array that does not start with 1",
}


def shape_of(value: object) -> tuple[int, ...]:
    """Return the shape of a value, or () if it has none. Errors are left to its reader."""
    if isinstance(value, np.ndarray):
        return tuple(value.shape)
    try:
        return arguments.as_signal("value", value, allow_nonfinite=True).shape
    except (TypeError, ValueError):
        return ()


def is_matrix(value: object) -> bool:
    """Return whether a value has several rows and several columns."""
    shape = shape_of(value)
    return len(shape) == 2 and min(shape) > 1


def is_packed(value: object) -> bool:
    """Return whether a value can be a whole filter."""
    return is_object_or_tuple(value) or is_biquad_array(value)


def is_object_or_tuple(value: object) -> bool:
    """Return whether a value is a filter object, or a tuple of a filter's parts."""
    return has_parts(value) or arguments.is_system(value) or isinstance(value, FilterObject)


def has_parts(value: object) -> TypeGuard[Sequence[Any]]:
    """Return whether a value is a tuple such as (b, a), and not a vector or a matrix."""
    if not (isinstance(value, tuple | list) and len(value) in (2, 3)):
        return False
    # A tuple of numbers is a vector, and a list of rows is a matrix.
    fewest_axes = 1 if isinstance(value, tuple) else 2
    return any(len(shape_of(part)) >= fewest_axes for part in value if type(part) is not float)


def is_biquad_array(value: object) -> bool:
    """Return whether a value is an array of second-order sections, if no denominator follows.

    A single row counts only if its a0 is 1, because loadmat returns a numerator as a row too.
    """
    return _has_six_columns(value) and (shape_of(value)[0] > 1 or has_unit_a0(value))


def _has_six_columns(value: object) -> bool:
    shape = shape_of(value)
    return len(shape) == 2 and shape[0] > 0 and shape[1] == 6


def has_unit_a0(value: object) -> bool:
    """Return whether a value has six columns, and the column for a0 is all ones."""
    return _has_six_columns(value) and bool((np.asarray(value)[:, 3] == 1).all())


def has_separate_gain(sos: object) -> bool:
    """Return whether every numerator starts with 1, as when sections come with a separate gain."""
    return has_unit_a0(sos) and all(np.trim_zeros(row, "f")[0] == 1 for row in np.asarray(sos))


def could_be_gains(sos: Any, g: object) -> bool:
    """Return whether g is a scalar or a vector that is short enough to be the sections' gains."""
    shape = shape_of(g)
    size = math.prod(shape)
    return size == max(shape, default=1) and size <= len(sos) + 1


def is_symmetric_row(value: object) -> bool:
    """Return whether a matrix is one symmetric row. FIR taps and an allpass section both are."""
    table = np.asarray(value)
    return len(table) == 1 and bool((table == table[:, ::-1]).all())


def could_be_b_and_a(value: object) -> bool:
    """Return whether a matrix has two rows that look more like b and a than like sections."""
    shape = shape_of(value)
    if len(shape) != 2 or shape[0] != 2 or shape[1] < 2:
        return False
    return bool(np.asarray(value)[1, 0] == 1) and not has_unit_a0(value)


def detect_form(name: str, value: Any, expected: Form | None = None) -> Form:
    """Return the form of a value that must be a whole filter."""
    if isinstance(value, Biquads):
        return Form.BIQUADS_WITH_GAIN
    if not has_parts(value):
        return Form.OBJECT if is_object_or_tuple(value) else Form.BIQUADS
    parts = [arguments.as_numeric(name, part, allow_empty=True) for part in value]
    if all(part.shape == (6,) for part in parts):
        forms = _forms_of_rows(np.array(parts))
    elif len(parts) == 2:
        forms = _forms_of_pair(parts[0], parts[1], expected)
    else:
        forms = _forms_of_triple(parts[0], parts[1], parts[2], expected)
    return forms[0] if len(forms) == 1 else _resolve_ambiguity(name, value, forms[1], expected)


def _forms_of_rows(table: Array) -> list[Form]:
    """Return the possible forms of a tuple of vectors with six values each."""
    if len(table) > 2 or has_unit_a0(table):
        return [Form.BIQUADS]
    if _is_stable_denominator(table[1]) or not all(map(_is_stable_denominator, table[:, 3:])):
        return [Form.POLYNOMIALS]
    return [Form.POLYNOMIALS, Form.BIQUADS]


def _forms_of_pair(first: Array, second: Array, expected: Form | None) -> list[Form]:
    """Return the possible forms of a tuple with two entries."""
    if not _has_six_columns(first) or is_matrix(second) or (len(first) == 1 and second.size > 2):
        return [Form.POLYNOMIALS]
    if expected is Form.BIQUADS or (has_unit_a0(first) and not is_symmetric_row(first)):
        return [Form.BIQUADS_WITH_GAIN]
    if not is_biquad_array(first):
        return [Form.POLYNOMIALS]
    if len(first) > 1 and second.size > 1 and second.shape != (len(first), 1):
        return [Form.BIQUADS_WITH_GAIN]  # The second entry has the wrong shape for A.
    return [Form.POLYNOMIALS, Form.BIQUADS_WITH_GAIN]


def _forms_of_triple(first: Array, second: Array, gain: Array, expected: Form | None) -> list[Form]:
    """Return the possible forms of a tuple with three entries."""
    if is_matrix(first) or is_matrix(second) or gain.size != 1:
        return [Form.POLYNOMIALS]
    if are_roots(first, second):
        return [Form.ROOTS]
    values = second.ravel()
    if np.iscomplexobj(values) and is_conjugate_symmetric(values):
        return [Form.POLYNOMIALS, Form.ROOTS]  # The first value is 1, as an integrator's pole is.
    # One value beside one other value would be a mere gain if they were coefficients.
    has_order = first.size > 1 or second.size > 1
    if values[0] == 1 and has_order:
        return [Form.POLYNOMIALS]
    stable_as_poles = np.abs(values).max() < 1
    stable_as_denominator = has_order and _is_stable_denominator(values)
    if stable_as_poles and not stable_as_denominator:
        return [Form.ROOTS]
    if stable_as_denominator and not stable_as_poles and expected is not Form.ROOTS:
        return [Form.POLYNOMIALS]
    return [Form.POLYNOMIALS, Form.ROOTS]


def _is_stable_denominator(values: Array) -> bool:
    return bool(values[0]) and is_stable(values)


def _resolve_ambiguity(name: str, value: object, other: Form, expected: Form | None) -> Form:
    """Return the form of a value that could be coefficients or the `other` form."""
    if expected is other:
        return other
    meanings = f"{arguments.format_value(value)}, which could be coefficients or {other.value}"
    advice = f"Pass {_CLEAR_SPELLINGS[Form.POLYNOMIALS]}, and {_CLEAR_SPELLINGS[other]}."
    if expected in (Form.POLYNOMIALS, Form.ROOTS):
        form = Form.POLYNOMIALS
    elif other is Form.BIQUADS:  # Functions such as freqz have always taken a tuple of sections.
        form = other
    else:
        raise ValueError(f"{name} must not be ambiguous; got {meanings}. {advice}")
    warn(f"{name} is {meanings}. It is read as {form.value}. {advice}", MatlabQuirkWarning)
    return form


def are_roots(first: Array, second: Array) -> bool:
    """Return True if two arrays look like the zeros and poles of a design, and not like b and a.

    Poles from a design or a zpk* function have a complex dtype, and are either inside the unit
    circle or in conjugate pairs. A complex denominator usually starts with 1. If it does not, it is
    still very unlikely to meet either condition.
    """
    if not (first.size and second.size):
        return True
    poles = second.ravel()
    if poles.dtype.kind != "c" or poles[0] == 1:
        return False
    return bool(np.abs(poles).max() < 1 + ROOT_DETECTION_TOLERANCE or is_conjugate_symmetric(poles))


def is_conjugate_symmetric(values: Array) -> bool:
    """Return True if each value is real or has its conjugate among the other values."""
    own = np.sort(values.real + _PROJECTION_SLOPE * values.imag)
    mirrored = np.sort(values.real - _PROJECTION_SLOPE * values.imag)
    return np.allclose(own, mirrored, rtol=ROOT_DETECTION_TOLERANCE, atol=ROOT_DETECTION_TOLERANCE)
