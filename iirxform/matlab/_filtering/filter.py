"""Run a filter on a signal."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._filters.calls import missing_arguments_error, read_vectors, split_before_signal
from ..._interface import arguments
from ..._interface.errors import NotSupportedError
from ..._interface.types import Cascade, PackedFilter
from .._options import reject_extra_args
from .._overloads import Filter
from .running import filter_signal


@Filter.typed
def filter(
    b: PackedFilter,
    a: ArrayLike | None = None,
    x: ArrayLike | None = None,
    zi: ArrayLike | None = None,
    dim: int | None = None,
    *,
    nargout: int = 1,
) -> Any:
    r"""Filter a signal with an IIR or FIR filter.

    .. math:: a_0 y[n] = \sum_{k \ge 0} b_k x[n - k] - \sum_{k \ge 1} a_k y[n - k]

    Importing this function hides Python's own ``filter``. That one is still available as
    ``builtins.filter``.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`, in ascending powers of ``1/z``. A
        :term:`packed filter` replaces both, as in ``filter(sos, x)``. If it has several sections,
        it runs as in `ctffilt`, and has the same state.
    x : array_like
        The signal. If it is a matrix, each column is filtered independently. It may contain NaN
        and Inf, which propagate to the output.
    zi : array_like, optional
        The initial state, with ``max(len(b), len(a)) - 1`` values. For several signals, you can
        pass one column of values for each signal. The default is all zeros.
    dim : int, optional
        The dimension to filter along, counted from 1 as in MATLAB. The default is the first
        dimension whose length is not 1. A 1-D array stands for a row or a column, so both 1 and 2
        filter along it.
    nargout : {1, 2}, optional
        The number of values to return. The default is 1.

    Returns
    -------
    y : ndarray
        The filtered signal, with the same shape as `x`.
    zf : ndarray
        The final state, if `nargout` is 2. Pass it as `zi` with the next block of the signal.

    Warns
    -----
    UnstableFilterWarning
        If the filter has a pole outside the unit circle. A pole on the circle, such as an
        integrator's, causes no warning.
    PrecisionWarning
        If rounding errors make the output inaccurate.

    See Also
    --------
    ctffilt : Filter with a cascade of sections.
    filtfilt : Filter forward and backward, for zero phase.

    Examples
    --------
    >>> from iirxform.matlab import filter
    >>> filter(1, [1, -0.5], [1, 0, 0, 0])
    array([1.   , 0.5  , 0.25 , 0.125])

    Filter the same signal in two blocks:

    >>> [y, zf] = filter(1, [1, -0.5], [1, 0], nargout=2)
    >>> filter(1, [1, -0.5], [0, 0], zf)
    array([0.25 , 0.125])
    """
    count = arguments.check_nargout(nargout, (1, 2))
    sections, (x, zi, dim) = _read_arguments(b, a, x, zi, dim)
    return filter_signal(sections, x, zi, dim, count, ("b", "a", "dim"))


def _read_arguments(
    b: object, a: object, x: object, zi: object, dim: object
) -> tuple[Cascade, list[Any]]:
    """Return the filter, and the arguments x, zi and dim."""
    given = [arg for arg in (a, x) if arg is not None]
    found = split_before_signal([b, *given]) if given else None
    if found is None:
        if x is None:
            raise missing_arguments_error(b, ", x")
        return read_vectors(b, a).sections, [x, zi, dim]
    # After a packed filter, each positional argument is one place early.
    if len(given) == 2:
        if zi is not None:
            reject_extra_args([dim], "filter(Hd, x, zi, dim)")
            dim = zi
        zi = x
    if np.isscalar(zi):  # MATLAB's filter(Hd, x, 2) passes the dimension in this place.
        raise NotSupportedError(
            f"zi must be a vector after a packed filter; got {zi!r}. To choose the dimension, pass "
            "dim= as a keyword."
        )
    return found[0].sections_for_filtering(), [given[0], zi, dim]
