"""Run a filter forward and backward, for zero phase."""

from __future__ import annotations

import numpy as np

from ..._checks.filtering import check_output, find_fault, order_for_low_noise
from ..._filters.calls import (
    missing_arguments_error,
    read_with_gain,
    split_before_signal,
    split_flagged,
)
from ..._interface import arguments, limits
from ..._interface.types import Array, Cascade, PackedFilter
from .._analysis.filtord import cascade_order
from .._options import reject_extra_args
from .._overloads import Option
from .._signals import (
    restore_shape,
    time_axis,
)
from .zero_phase import can_run_section_by_section, run_section_by_section, run_whole_cascade


def filtfilt(b: PackedFilter, a: Option = None, x: Option = None, *options: Option) -> Array:
    r"""Filter a signal forward and then backward, so that the phase response is zero.

    The two passes together have the squared magnitude of the filter's response:

    .. math:: Y(\omega) = |H(\omega)|^2 \, X(\omega)

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`, in ascending powers of ``1/z``. You can also
        pass the matrices of :term:`cascaded transfer functions`, or :term:`second-order sections`
        and their gain. A :term:`packed filter` replaces both, as in ``filtfilt(sos, x)``.
    x : array_like
        The signal. It must be finite, and longer than three times the filter's order. If it is a
        matrix, each column is filtered independently.
    *options : str
        ``'ctf'`` says that `b` and `a` are cascaded transfer functions. You need it only if `b`
        has six columns.

    Returns
    -------
    y : ndarray
        The filtered signal, with the same shape as `x`.

    Warns
    -----
    UnstableFilterWarning
        If the filter has a pole outside the unit circle.
    PrecisionWarning
        If rounding errors make the output inaccurate.

    See Also
    --------
    filter : Filter a signal in one direction.

    Notes
    -----
    Each end of the signal is extended by three times the filter's order, as in MATLAB. SciPy
    extends it by three more samples. A complex filter is conjugated for the backward pass,
    because its passband would otherwise be lost.

    A cascade of sections can be run in two ways, which differ only near the ends of the signal.
    MATLAB is reported to run each section forward and backward before the next one. For some
    filters, that method amplifies rounding errors or the transients at the ends. It is therefore
    used only if test tones of amplitude 1 stay below three times the peak gain of the two passes.
    In all other cases, the whole cascade is run forward and then backward, as in SciPy. That
    includes filters that decay too slowly to be tested quickly. The choice depends only on the
    filter, so the output is always a linear function of `x`.

    No MATLAB output confirms the result for a cascade. The report, which is pull
    request 107 of DSP.jl, also gives another length for the extension than the one used here.

    Examples
    --------
    The output is smoothed, but it is not delayed:

    >>> from iirxform.matlab import butter, filtfilt, zp2sos
    >>> filtfilt([0.5, 0.5], 1, [0, 0, 4, 0, 0])
    array([0., 1., 2., 1., 0.])

    Use second-order sections if a band edge is close to DC:

    >>> import numpy as np
    >>> x = np.sin(0.02 * np.pi * np.arange(40000))
    >>> [sos, g] = zp2sos(*butter(6, [0.001, 0.08], nargout=3))
    >>> y = filtfilt(sos, g, x + 5)
    >>> np.allclose(y[19000:21000], x[19000:21000], atol=1e-5)
    True
    """
    sections, samples = _read_arguments(b, a, x, options)
    pad_length = 3 * cascade_order(sections)

    data = arguments.as_signal("x", samples)
    axis = time_axis(data)
    rows = np.moveaxis(np.atleast_1d(data), axis, -1)
    if rows.shape[-1] <= pad_length:
        raise ValueError(
            f"x must be longer than three times the filter's order, which is {pad_length}; "
            f"got {rows.shape[-1]} samples."
        )

    with limits.reject_overflow(b=b, a=a, x=samples), np.errstate(all="ignore"):
        for _, den in sections:
            if den.sum() == 0:
                raise ValueError(
                    "a must have no pole at 1, because each pass starts from the filter's steady "
                    f"state; got {arguments.format_value(den)}. If the filter was designed without "
                    "such a pole, use second-order sections."
                )
        if can_run_section_by_section(sections, pad_length):
            y = run_section_by_section(sections, rows, pad_length)
        else:
            y = run_whole_cascade(order_for_low_noise(sections), rows, pad_length)
        check_output(find_fault(sections), (), y)
    result: Array = restore_shape(np.moveaxis(y, -1, 0), data, axis)
    return result


def _read_arguments(
    b: object, a: object, x: object, options: tuple[object, ...]
) -> tuple[Cascade, object]:
    """Return the filter and the signal."""
    call = "filtfilt(b, a, x) or filtfilt(B, A, x, 'ctf')"
    args = [b, *(arg for arg in (a, x) if arg is not None), *options]
    found = split_flagged(args)
    if found is None and len(args) > 2:
        found = read_with_gain(b, a), (x, *options)
    found = found or split_before_signal(args)
    if found is None:
        raise missing_arguments_error(b, ", x")
    digital_filter, rest = found
    if not rest:
        raise TypeError(f"the call must have the form {call}; got no signal.")
    reject_extra_args(rest[1:], call)
    return digital_filter.sections_for_filtering(), rest[0]
