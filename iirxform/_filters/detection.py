"""Detect a filter's representation, for the functions that accept more than one."""

import numpy as np

from .._interface import arguments
from .._interface.biquads import Biquads
from .._interface.types import Array
from .._numerics.tolerances import ROOT_DETECTION_TOLERANCE

# Values are sorted by real + slope * imag. With this slope, different values are very unlikely to
# have the same key.
_PROJECTION_SLOPE = 0.618


def is_biquads(name: str, item: object) -> bool:
    """Return True if the item is second-order sections, and False if it is a numerator b.

    A single row of six is ambiguous, because loadmat returns b as a row. Such a row counts as a
    section only if its a0 is 1.
    """
    if isinstance(item, Biquads):
        return True
    if arguments.is_sos_with_gains(item):
        sos, g = item
        table = arguments.as_numeric(name, sos)
        # One row of six is more likely to be FIR taps if it is symmetric, or if g is 1.
        is_fir = len(table) == 1 and (np.all(g == 1) or (table == table[:, ::-1]).all())
        return bool((table[:, 3] == 1).all() and not is_fir)
    array = arguments.as_numeric(name, item, allow_empty=True)
    if array.ndim != 2 or array.shape[1] != 6 or not array.size:
        return False
    return bool(len(array) > 1 or array[0, 3] == 1)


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
