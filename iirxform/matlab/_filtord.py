"""Find the order of a digital filter."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._filters.detection import is_biquads
from .._interface import arguments
from .._interface.types import Cascade, Sections
from .._numerics.arrays import trim_trailing_zeros
from ._ctf_arguments import split_flagged_ctf
from ._options import reject_extra_args
from ._overloads import Ctf, Option
from ._signals import as_sos_and_gain, is_sos_and_gain


def filtord(b: Sections | Ctf, a: ArrayLike | None = None, *options: Option) -> int:
    """Return the order of a digital filter.

    The order is the highest power of ``1/z`` whose coefficient is not zero, in the numerator or
    the denominator. Trailing zeros therefore do not count, but leading zeros do, because they are
    delays. A factor that the numerator and the denominator share is not cancelled.

    Parameters
    ----------
    b : array_like
        The numerator's :term:`transfer function coefficients`, in ascending powers of ``1/z``.
        You can also pass :term:`second-order sections`, as an (n, 6) array or as ``(sos, g)``.
    a : array_like, optional
        The denominator's coefficients. The default is 1, for an FIR filter. After second-order
        sections, this argument is their gain, which does not affect the order.
    *options : str
        ``'ctf'`` says that the filter is :term:`cascaded transfer functions`. The call is then
        ``filtord(B, A, "ctf")`` or ``filtord((B, A, g), "ctf")``.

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
    sections, extra = split_flagged_ctf((b, a, *options)) or (None, options)
    reject_extra_args(extra, "filtord(b, a) or filtord(B, A, 'ctf')")
    if sections:
        return cascade_order(sections)
    if arguments.is_default(a):
        if is_biquads("b", b):
            return cascade_order(arguments.biquads_as_cascade("sos", b))
        a = 1
    elif is_sos_and_gain(b, a):
        return cascade_order(as_sos_and_gain(b, a))
    return cascade_order(arguments.as_polynomials(b, a))


def cascade_order(sections: Cascade) -> int:
    """Return the higher of the degrees of a cascade's whole numerator and whole denominator."""
    num_degree = sum(len(trim_trailing_zeros(num)) - 1 for num, _ in sections)
    den_degree = sum(len(trim_trailing_zeros(den)) - 1 for _, den in sections)
    return max(num_degree, den_degree)
