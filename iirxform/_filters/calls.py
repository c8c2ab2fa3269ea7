"""Find the filter at the start of a call's arguments.

The filter is either packed in the first argument, or it is the two arguments b and a. An array with
six columns can be both: second-order sections, or numerators of order 5. The argument after it then
decides, by the rules of the MATLAB function that is being called.
"""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from .._interface import arguments
from .._interface.biquads import Biquads
from .._interface.errors import NotSupportedError
from .._interface.warnings import MatlabQuirkWarning, collect_warnings, warn
from . import detection
from .coefficients import as_polynomials, as_scale_values, read_biquads, scale_biquads
from .detection import Form, is_matrix, shape_of
from .packed import read_packed
from .representations import DigitalFilter, Polynomials, SecondOrderSections

#: A filter, and the arguments that follow it.
FilterAndRest: TypeAlias = tuple[DigitalFilter, tuple[Any, ...]]


def read_b_and_a(b: Any, a: Any, b_name: str = "b", a_name: str = "a") -> Polynomials:
    """Return the filter of two separate arguments."""
    return Polynomials(as_polynomials(b, a, b_name, a_name))


def is_ctf_flag(value: object) -> bool:
    """Return whether an argument is the option "ctf"."""
    return isinstance(value, str) and value.lower() == "ctf"


def split_flagged(args: Sequence[Any]) -> FilterAndRest | None:
    """Return the filter and the other arguments if one is "ctf", or else None.

    The flag says that an array with six columns is B, and not second-order sections.
    """
    if not any(map(is_ctf_flag, args[1:])):
        return None
    found: DigitalFilter
    if detection.is_object_or_tuple(args[0]):
        with collect_warnings():  # The flag answers the warning about an ambiguous tuple.
            found, rest = read_packed("B", args[0], Form.POLYNOMIALS), args[1:]
    elif isinstance(args[1], str):
        raise ValueError(
            "B must be followed by A, or be part of a tuple (B, A, g); got only "
            f"{arguments.format_value(args[0])}. For second-order sections, leave out 'ctf'."
        )
    elif _is_one(args[1]):  # With the flag, this is the usual way to write FIR sections.
        with collect_warnings():
            found, rest = read_b_and_a(args[0], 1, "B", "A"), args[2:]
    else:
        found, rest = read_b_and_a(args[0], args[1], "B", "A"), args[2:]
    return found, tuple(arg for arg in rest if not is_ctf_flag(arg))


def _is_one(value: object) -> bool:
    return math.prod(shape_of(value)) == 1 and bool(np.all(np.asarray(value) == 1))


def split_prototype(args: Sequence[Any]) -> tuple[bool, Sequence[Any]]:
    """Return whether the filter of an iir* function is packed, and the arguments that follow it.

    `args` are b, a, then wo and wt or n, and pass_ if the function has it. Each is None if omitted.
    """
    b, required, flags = args[0], args[1:4], args[4:]
    given = [arg for arg in required if arg is not None]
    ends_with_flag = bool(flags) and (isinstance(args[3], str) or arguments.is_default(args[3]))
    if len(given) == len(required) and not (ends_with_flag and detection.is_packed(b)):
        return False, args[2:]
    if len(given) < len(required) - 1 or not detection.is_packed(b):
        raise missing_arguments_error(b, ", wo, wt" if len(required) == 3 else ", n")
    return True, given if len(given) == len(required) else [*given, *flags]


def split_before_mapping(args: Sequence[Any]) -> tuple[bool, Sequence[Any]]:
    """Return whether the filter of iirftransf is packed, and the mapping that follows it."""
    b, *rest = args
    omitted = [k for k, arg in enumerate(rest) if arg is None]
    a = rest[0]
    is_denominator = a is not None and (math.prod(shape_of(a)) == 1 or is_matrix(a))
    if detection.is_biquad_array(b) and len(b) == 1:
        is_denominator = is_denominator or _starts_with_one(a)
    if omitted and detection.is_packed(b) and not is_denominator:
        return True, rest[: omitted[0]] + rest[omitted[0] + 1 :]
    return False, rest[1:]


def split_before_points(args: Sequence[Any]) -> FilterAndRest:
    """Read the filter of a function such as freqz, where a is optional and n may follow."""
    if found := split_flagged(args):
        return found
    b, *rest = args
    if detection.is_packed(b) and not _is_numerator(b, rest):
        is_single_row = detection.is_biquad_array(b) and len(b) == 1
        if is_single_row and rest and _starts_with_one(rest[0]):
            raise ValueError(
                "b must not be a single row of six numbers here, because it could be a "
                "second-order section or the numerator for the next argument; got "
                f"{arguments.format_value(b)}. If it is a numerator, pass it as a 1-D array."
            )
        return read_packed("b", b), tuple(rest)
    a = rest.pop(0) if rest and not isinstance(rest[0], str) else None
    if detection.could_be_b_and_a(b) and len(shape_of(a)) < 2 and not _is_one(a):
        warn(
            "b is a matrix with two rows, so it is read as two FIR sections, but the rows could be "
            "b and a. Pass those as a tuple (b, a). For FIR sections, pass a = 1.",
            MatlabQuirkWarning,
        )
    return read_b_and_a(b, 1 if arguments.is_default(a) else a), tuple(rest)


def _starts_with_one(value: object) -> bool:
    return not arguments.is_default(value) and _is_one(np.ravel(np.asarray(value))[0])


def _is_numerator(b: Any, rest: Sequence[Any]) -> bool:
    """Return whether the rows of b are numerators, because their denominators follow."""
    if len(shape_of(b)) != 2 or not rest:
        return False
    if is_matrix(rest[0]):
        return True
    # A tuple of FIR sections has the denominator 1. As n, a 1 would have nothing after it.
    return not detection.is_biquad_array(b) and _is_one(rest[0]) and len(rest) > 1


def split_before_number(b: Any, a: Any, has_number: bool) -> FilterAndRest:
    """Read the filter of cutoffs, where one optional number follows the filter.

    If the call `has_number` elsewhere, `a` cannot be that number.
    """
    if a is None:
        if not detection.is_packed(b):
            raise missing_arguments_error(b, "")
        return read_packed("b", b), ()
    is_whole = detection.is_object_or_tuple(b) or (
        detection.has_unit_a0(b)
        and not (detection.has_separate_gain(b) or detection.is_symmetric_row(b))
    )
    if is_whole and not has_number and not shape_of(a):
        return read_packed("b", b), (a,)
    return read_b_and_a(b, a), ()


def split_before_signal(args: Sequence[Any], expected: Form | None = None) -> FilterAndRest | None:
    """Read a packed filter that a signal and then a state may follow. Return None for b and a."""
    b, *rest = args
    if not detection.is_packed(b):
        return None
    if len(rest) > 1 and not detection.is_object_or_tuple(b):
        second, state = shape_of(rest[0]), shape_of(rest[1])
        if math.prod(second) == 1:
            return None
        could_be_a = len(b) == 1 or (len(second) == 2 and second[0] == len(b))
        could_be_a = could_be_a or detection.could_be_gains(b, rest[0])
        could_be_state = arguments.is_default(rest[1]) or state[:1] == (2 * len(b),)
        if could_be_a and not (could_be_state and detection.has_unit_a0(b)):
            return None
    return read_packed("B" if expected else "b", b, expected), tuple(rest)


def read_vectors(b: Any, a: Any) -> Polynomials:
    """Return the b and a of MATLAB's filter, which takes neither matrices nor sos and g."""
    are_flat = len(shape_of(b)) == len(shape_of(a)) == 1
    if not are_flat and (is_matrix(b) or is_matrix(a) or _is_sos_and_gain(b, a)):
        name, value = ("a", a) if is_matrix(a) and not is_matrix(b) else ("b", b)
        raise NotSupportedError(
            f"{name} must be a vector; got shape {shape_of(value)}. For matrices, use "
            "ctffilt(B, A, x). For second-order sections, a separate gain is not supported, so use "
            "filter((sos, g), x). If a row of six is a numerator, pass it as a 1-D array."
        )
    return read_b_and_a(b, a)


def read_with_gain(b: Any, a: Any) -> DigitalFilter:
    """Return the filter of two arguments that may be sos and g, as in filtfilt and filtord."""
    if not _is_sos_and_gain(b, a):
        return read_b_and_a(b, a)
    if not isinstance(b, tuple) and detection.is_symmetric_row(b):
        raise NotSupportedError(
            "b must not be a single symmetric row of six numbers, which could be a second-order "
            f"section or FIR taps; got {arguments.format_value(b)}. Pass FIR taps as a 1-D "
            "array, or pass the section as b and a."
        )
    table = read_biquads("sos", b)
    return SecondOrderSections(scale_biquads(table, as_scale_values(a, len(table))))


def _is_sos_and_gain(b: Any, a: Any) -> bool:
    has_own_gain = isinstance(b, Biquads) or (
        detection.has_parts(b) and len(b) == 2 and detection.has_unit_a0(b[0])
    )
    if not (has_own_gain or detection.is_biquad_array(b)):
        return False
    gains = arguments.as_numeric("a", a)
    # A single row of six numbers is a numerator if a vector follows it.
    return not is_matrix(gains) and (gains.size == 1 or len(b) > 1)


def missing_arguments_error(b: object, others: str) -> TypeError:
    """Return the error for too few arguments. `others` lists those that must follow the filter."""
    return TypeError(
        f"the arguments must be (b, a{others}), or (Hd{others}) where Hd is a whole filter, such "
        "as a tuple (b, a), an array of second-order sections or a filter object; got too few "
        f"arguments after {arguments.format_value(b)}."
    )
