"""Find the order of a digital filter, and whether it is stable."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.stability import MAX_FACTORED_LENGTH, assess_stability
from ..._filters.calls import read_with_gain, split_before_points, split_flagged
from ..._interface import arguments, limits
from ..._interface.types import Cascade, PackedFilter
from ..._numerics.arrays import trim_trailing_zeros
from .._options import reject_extra_args
from .._overloads import Option


def filtord(b: PackedFilter, a: ArrayLike | None = None, *options: Option) -> int:
    """Return the order of a digital filter.

    The order is the highest power of ``1/z`` whose coefficient is not zero, in the numerator or
    the denominator. Trailing zeros therefore do not count, but leading zeros do, because they are
    delays. A factor that the numerator and the denominator share is not cancelled.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`, in ascending powers of ``1/z``.
        You can also pass a :term:`packed filter`, such as second-order sections.
    a : array_like, optional
        The denominator's coefficients. The default is 1, for an FIR filter. After second-order
        sections, this argument is their gain, which does not affect the order.
    *options : str
        ``'ctf'`` says that `b` and `a` are :term:`cascaded transfer functions`. You need it only
        if `b` has six columns.

    Returns
    -------
    n : int
        The order.

    Examples
    --------
    >>> from iirxform.matlab import butter, filtord, tf2sos
    >>> [b, a] = butter(5, 0.3)
    >>> filtord(b, a)
    5
    >>> [sos, g] = tf2sos(b, a)
    >>> len(sos), filtord(sos)
    (3, 5)
    """
    return cascade_order(_read_sections("filtord", b, a, options))


def isstable(b: PackedFilter, a: ArrayLike | None = None, *options: Option) -> bool:
    """Return whether every pole of a digital filter is strictly inside the unit circle.

    The answer is exact for the coefficients as they are given. A pole that a zero cancels still
    counts.

    Parameters
    ----------
    b : array_like, tuple or filter object
        The numerator's :term:`transfer function coefficients`. You can also pass a
        :term:`packed filter`, such as second-order sections.
    a, *options
        The denominator and the option ``'ctf'``, as in `filtord`.

    Returns
    -------
    flag : bool
        False if a pole is on or outside the unit circle.

    Raises
    ------
    ValueError
        If a denominator has more than 300 coefficients, and it is so close to zero somewhere on
        the unit circle that the quick test cannot decide.

    Examples
    --------
    >>> from iirxform.matlab import isstable
    >>> isstable(1, [1, -0.999999999]), isstable(1, [1, -1])
    (True, False)
    """
    sections = _read_sections("isstable", b, a, options)
    with limits.reject_overflow(b=b, a=a), np.errstate(all="ignore"):
        answers = [assess_stability(den).is_stable for _, den in sections]
    if None in answers and False not in answers:
        raise ValueError(
            f"a must have at most {MAX_FACTORED_LENGTH} coefficients if it is zero to within "
            f"rounding on the unit circle; got {len(sections[answers.index(None)][1])}. Test each "
            "stage of the cascade separately."
        )
    return all(answers)


def _read_sections(name: str, b: object, a: object, options: tuple[object, ...]) -> Cascade:
    found = split_flagged((b, a, *options))
    if found is None and arguments.is_default(a):
        found = split_before_points([b])[0], options
    digital_filter, extra = found or (read_with_gain(b, a), options)
    reject_extra_args(extra, f"{name}(b, a) or {name}(B, A, 'ctf')")
    return digital_filter.sections


def cascade_order(sections: Cascade) -> int:
    """Return the higher of the degrees of a cascade's whole numerator and whole denominator."""
    num_degree = sum(len(trim_trailing_zeros(num)) - 1 for num, _ in sections)
    den_degree = sum(len(trim_trailing_zeros(den)) - 1 for _, den in sections)
    return max(num_degree, den_degree)
