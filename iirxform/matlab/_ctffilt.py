"""Run cascaded transfer functions on a signal."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.filtering import check_output, find_cascade_fault
from .._interface import arguments, limits
from .._interface.types import Array, Cascade
from .._interface.warnings import MatlabQuirkWarning, warn
from ._cascade_filter import run_cascade, run_from_rest
from ._ctf_arguments import split_ctf
from ._options import check_nargout, parse_properties, reject_extra_args, split_at_text
from ._overloads import Ctf, Ctffilt, Option
from ._signals import as_signal, fit_state, pack_filter_outputs, time_axis


@Ctffilt.typed
def ctffilt(
    B: Ctf, *args: Option, zi: Option = None, Dimension: ArrayLike | None = None, nargout: int = 1
) -> Any:
    """Filter a signal with a cascade of IIR or FIR sections.

    The call is ``ctffilt(B, A, x)`` or ``ctffilt((B, A, g), x)``. The sections run in the order of
    their rows, each in transposed direct form II.

    Parameters
    ----------
    B : array_like or tuple
        The numerators of the :term:`cascaded transfer functions`, with one section in each row.
        You can also pass the tuple ``(B, A, g)``, which is MATLAB's ``{B, A, g}``. Then leave out
        ``A``. The gain ``g`` is a scalar, or has one value for each section and then an overall
        gain.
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
    count = check_nargout(nargout, (1, 2))
    positional, pairs = split_at_text((B, *args))
    [dimension] = parse_properties(pairs, Dimension=Dimension)
    sections, rest = split_ctf(positional or [B])
    if not rest:
        raise TypeError("x must follow the filter, as in ctffilt(B, A, x); got no signal.")
    x, zi, *extra = *rest, zi
    reject_extra_args(extra, "ctffilt(B, A, x, zi)")
    _warn_if_like_biquads(sections)
    data = as_signal("x", x, allow_nonfinite=True)
    axis = time_axis(data, dimension, dim_name="Dimension")
    columns = np.moveaxis(np.atleast_1d(data), axis, 0)
    order = max(map(len, sections[0])) - 1
    initial_state = _as_state(zi, len(sections), order, columns)
    if columns.size:
        with limits.reject_overflow(B=B, x=x), np.errstate(all="ignore"):
            fault = find_cascade_fault(sections)
            if count == 1 and not fault and not initial_state.any():
                y, final_state = run_from_rest(sections, columns), initial_state
            else:
                y, final_state = run_cascade(sections, columns, initial_state)
            check_output(fault, (columns, initial_state), y, final_state, name="A")
    else:
        y = columns.astype(np.result_type(*sections[0], columns, initial_state))
        final_state = initial_state
    final_state = final_state.reshape(len(sections) * order, *columns.shape[1:])
    return pack_filter_outputs(y, final_state, data, axis, count)


def _warn_if_like_biquads(sections: Cascade) -> None:
    if len(sections) > 1 and all(len(b) == 6 and b[3] == 1 and len(a) == 1 for b, a in sections):
        warn(
            "B is read as FIR sections with six taps each, as in MATLAB, but it looks like "
            "second-order sections. To run those, use ctffilt(*sos2ctf(sos, g), x).",
            MatlabQuirkWarning,
        )


def _as_state(zi: object, count: int, order: int, columns: Array) -> Array:
    """Return the initial state. Its axes are the section, the delay, and those of the signals."""
    shape = count, order, *columns.shape[1:]
    if arguments.is_default(zi):
        return np.zeros(shape)
    given = arguments.as_numeric("zi", zi, allow_nonfinite=True)
    if (state := fit_state(given, count * order, columns)) is not None:
        return state.reshape(shape)
    if (state := fit_state(given, order, columns)) is not None:
        return np.array([state] * count)
    raise ValueError(
        f"zi must have {count * order} values, which are {order} for each section, or {order} "
        "values for all sections alike, or one such column for each signal; got shape "
        f"{given.shape}."
    )
