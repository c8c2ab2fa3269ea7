"""Run cascaded transfer functions on a signal."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ..._filters.calls import read_b_and_a, split_before_signal
from ..._filters.detection import Form
from ..._interface import arguments
from ..._interface.types import PackedFilter
from .._options import parse_properties, reject_extra_args
from .._overloads import Ctffilt, Option
from .running import filter_signal


@Ctffilt.typed
def ctffilt(
    B: PackedFilter,
    *args: Option,
    zi: Option = None,
    Dimension: ArrayLike | None = None,
    nargout: int = 1,
) -> Any:
    """Filter a signal with a cascade of IIR or FIR sections.

    The call is ``ctffilt(B, A, x)`` or ``ctffilt((B, A, g), x)``. The sections run in the order of
    their rows, each in transposed direct form II.

    Parameters
    ----------
    B : array_like, tuple or filter object
        The numerators of the :term:`cascaded transfer functions`, with one section in each row.
        You can also pass a :term:`packed filter`, such as the tuple ``(B, A, g)``, which is
        MATLAB's ``{B, A, g}``. Then leave out ``A``.
    *args
        MATLAB's other arguments, in this order:

        - ``A``: the denominators. A scalar ``B`` or ``A`` applies to every section.
        - ``x``: the signal. If it is a matrix, each column is filtered independently. It may
          contain NaN and Inf, which propagate to the output.
        - ``zi``: the initial state, which is optional.
    zi : array_like, optional
        The initial state, as a keyword. With L sections of order r, it has L * r values, starting
        with those of the first section, or r values for all sections alike. For several signals,
        you can pass one column of values for each signal. The default is all zeros.
    Dimension : int, optional
        The dimension to filter along, counted from 1 as in MATLAB. The default is the first
        dimension whose length is not 1.
    nargout : {1, 2}, optional
        The number of values to return. The default is 1.

    Returns
    -------
    y : ndarray
        The filtered signal, with the same shape as ``x``.
    zf : ndarray
        The final state, if `nargout` is 2. It has L * r values for each signal. Pass it as ``zi``
        with the next block of the signal.

    Warns
    -----
    UnstableFilterWarning
        If a section has a pole outside the unit circle. A pole on the circle, such as an
        integrator's, causes no warning.
    PrecisionWarning
        If rounding errors make the output inaccurate.
    MatlabQuirkWarning
        If ``B, A`` look like second-order sections and their gain.

    See Also
    --------
    filter : Filter with one transfer function.
    zp2ctf, sos2ctf : Convert a filter to cascaded transfer functions.

    Notes
    -----
    On a long signal, SciPy runs second-order sections about twice as fast as fourth-order ones.
    If you neither pass a state nor ask for one, fourth-order sections are therefore factored first.
    That changes only the rounding errors.

    Examples
    --------
    A transformation turns each second-order section of the prototype into a fourth-order section:

    >>> from iirxform.matlab import ctffilt, ellip, iirlp2bp
    >>> [B, A] = ellip(4, 0.1, 30, 0.409, "ctf")
    >>> [num, den] = iirlp2bp(B, A, 0.409, [0.2, 0.4])
    >>> den.shape
    (2, 5)
    >>> ctffilt(num, den, [1, 0, 0, 0]).round(4)
    array([ 0.0493,  0.0528,  0.0085, -0.1076])
    """
    count = arguments.check_nargout(nargout, (1, 2))
    positional, pairs = arguments.split_at_text((B, *args))
    [dimension] = parse_properties(pairs, Dimension=Dimension)
    found = split_before_signal(positional or [B], Form.POLYNOMIALS)
    if found is None and len(positional) > 1:
        found = read_b_and_a(B, args[0], "B", "A"), tuple(positional[2:])
    if found is None or not found[1]:
        raise TypeError("x must follow the filter, as in ctffilt(B, A, x); got no signal.")
    digital_filter, rest = found
    x, zi, *extra = *rest, zi
    reject_extra_args(extra, "ctffilt(B, A, x, zi)")
    sections = digital_filter.sections_for_filtering()
    return filter_signal(sections, x, zi, dimension, count, ("B", "A", "Dimension"))
