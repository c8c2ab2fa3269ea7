"""Tell which form a filter is in, where a call takes more than one."""

import numpy as np

from .._interface import arguments
from .._interface.biquads import Biquads
from .._interface.types import Array
from .._numerics.tolerances import ROOT_DETECTION_TOLERANCE

_SLANT = 0.618  # Values are sorted by a projection on which only equal ones tie.


def is_biquads(name: str, item: object) -> bool:
    """Tell biquads from b, which loadmat gives as a row; a lone biquad has a0 == 1."""
    if isinstance(item, Biquads):
        return True
    if arguments.is_sos_with_gains(item):
        table = arguments.as_numeric(name, item[0])
        lone_b = len(table) == 1 and (np.all(item[1] == 1) or (table == table[:, ::-1]).all())
        return bool((table[:, 3] == 1).all() and not lone_b)
    array = arguments.as_numeric(name, item, allow_empty=True)
    if array.ndim != 2 or array.shape[1] != 6 or not array.size:
        return False
    return bool(len(array) > 1 or array[0, 3] == 1)


def are_roots(first: Array, second: Array) -> bool:
    """Tell z and p, as designs and zpk* functions give them, from b and a.

    Those poles are complex in type, and inside the circle or in conjugate pairs. A complex
    denominator starts with 1, or if not is still most unlikely to be either.
    """
    if not (first.size and second.size):
        return True
    poles = second.ravel()
    if poles.dtype.kind != "c" or poles[0] == 1:
        return False
    return bool(np.abs(poles).max() < 1 + ROOT_DETECTION_TOLERANCE or is_conjugate_symmetric(poles))


def is_conjugate_symmetric(values: Array) -> bool:
    """Tell whether each value is real or has its conjugate among the others."""
    own, mirrored = (np.sort(values.real + sign * _SLANT * values.imag) for sign in (1, -1))
    return np.allclose(own, mirrored, rtol=ROOT_DETECTION_TOLERANCE, atol=ROOT_DETECTION_TOLERANCE)
