"""Run a filter forward and backward, for zero phase."""

from __future__ import annotations

import numpy as np

from ..._checks.filtering import check_noise, check_output, find_fault, order_for_low_noise
from ..._checks.noise import rounding_noise
from ..._filters.calls import (
    missing_arguments_error,
    read_with_gain,
    split_before_signal,
    split_flagged,
)
from ..._interface import arguments, limits
from ..._interface.types import Array, Cascade, PackedFilter
from ..._interface.warnings import MatlabQuirkWarning, warn
from .._analysis.filtord import cascade_order
from .._options import reject_extra_args
from .._overloads import Option
from .._signals import restore_shape, time_axis
from .zero_phase import find_objection, run_section_by_section, run_whole_cascade


def filtfilt(
    b: PackedFilter, a: Option = None, x: Option = None, *options: Option, method: str | None = None
) -> Array:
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
        The signal. It must be finite, and longer than the padding (see Notes). If it is a matrix,
        each column is filtered independently.
    *options : str
        ``'ctf'`` says that `b` and `a` are cascaded transfer functions. You need it only if `b`
        has six columns.
    method : {'sections', 'cascade'}, optional
        How to run a cascade. ``'sections'`` is MATLAB's method, which runs each section forward and
        backward before the next one. ``'cascade'`` runs the whole cascade forward and then
        backward, as SciPy does. The default is MATLAB's method, unless it is unsafe (see Notes).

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
    MatlabQuirkWarning
        If you do not pass `method`, and MATLAB's method is not used.

    See Also
    --------
    filter : Filter a signal in one direction.

    Notes
    -----
    Each end of the signal is padded by three times the filter's order, as in MATLAB. For a cascade,
    that is three times the sum of the sections' orders. Trailing zeros do not count. A complex
    filter is conjugated for the backward pass, because its passband would otherwise be lost.

    The two methods differ near the ends of the signal. For some filters, MATLAB's method amplifies
    rounding errors or the transients at the ends. The default therefore runs the whole cascade,
    with a warning, unless all of these conditions are met:

    - Test tones of amplitude 1 stay below 10 times the peak gain of the two passes.
    - The estimated rounding noise is below 1e-9 of the peak.
    - The filter is stable, and decays quickly enough to be tested in about 100,000 samples.

    The choice depends only on the filter, so the output is always a linear function of `x`.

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
    >>> y = filtfilt(sos, g, x + 5, method="cascade")
    >>> np.allclose(y[19000:21000], x[19000:21000], atol=1e-5)
    True
    """
    sections, samples = _read_arguments(b, a, x, options)
    if not arguments.is_default(method):
        method = arguments.as_choice("method", method, ("sections", "cascade"))
    pad_length = 3 * sum(cascade_order([section]) for section in sections)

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
        if (method or _choose_method(sections, pad_length)) == "cascade":
            y = run_whole_cascade(order_for_low_noise(sections), rows, pad_length)
        else:
            y = run_section_by_section(sections, rows, pad_length)
            if method and len(sections) > 1:  # The default has tested the noise already.
                check_noise(rounding_noise(sections, passes=2), 'Pass method="cascade".')
        check_output(find_fault(sections), (), y)
    result: Array = restore_shape(np.moveaxis(y, -1, 0), data, axis)
    return result


def _choose_method(sections: Cascade, pad_length: int) -> str:
    """Return MATLAB's method if it is safe. Otherwise warn, and return the other method."""
    objection = find_objection(sections, pad_length)
    if not objection:
        return "sections"
    warn(
        f"MATLAB's method of filtfilt {objection}, so the whole cascade was run instead. The "
        "ends of the output differ from MATLAB's. Pass method=\"sections\" to get MATLAB's "
        'numbers, or method="cascade" to get this output without the warning.',
        MatlabQuirkWarning,
    )
    return "cascade"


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
