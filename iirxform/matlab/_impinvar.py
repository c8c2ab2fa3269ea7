"""Convert an analog filter to a digital filter by impulse invariance."""

from __future__ import annotations

import cmath

import numpy as np
from numpy.typing import ArrayLike

from .._checks.representable import check_coefficients
from .._interface import frequencies, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array
from .._numerics.arrays import pad_to_length
from .._numerics.stability import scaled_roots
from ._analog_stability import check_analog_stability
from ._impulse_invariance import sampled
from ._options import as_analog_filter, as_sample_rate, reject_extra_args
from ._overloads import Option

_FASTEST = 1e6  # A pole over fs. Each tenfold costs impinvar a digit for each pole.


def impinvar(
    b: ArrayLike, a: ArrayLike, fs: ArrayLike | None = None, *others: Option
) -> tuple[Array, Array]:
    """Give the digital filter whose impulse response is an analog filter's, sampled, over `fs`.

    Parameters
    ----------
    b, a : array_like
        A real analog filter, descending in ``s``. `b` must have the lower order.
    fs : float, optional
        The sample rate, 1 by default.
    *others
        MATLAB's ``tol`` is not offered. Repeated poles need none.

    Returns
    -------
    bz, az : ndarray
        The digital filter. `bz` ends in a zero, which makes it as long as `az`.

    Examples
    --------
    >>> impinvar(1, [1, 1], 10)
    (array([0.1, 0. ]), array([ 1.        , -0.90483742]))
    """
    reject_extra_args(others, "impinvar(b, a, fs)")
    b_terms, a_terms = as_analog_filter(
        ("b", "a"), frequencies.as_real_array("b", b), frequencies.as_real_array("a", a)
    )
    if len(b_terms) >= len(a_terms):
        raise NotSupportedError(
            f"b must have a lower order than a; got {len(b_terms) - 1} and {len(a_terms) - 1}. A "
            "response with an impulse in it cannot be sampled, so that form is not offered."
        )
    limits.require_at_most("the order of a", len(a_terms) - 1, limits.MAX_IMPINVAR_ORDER)
    hertz = as_sample_rate(fs, 1.0)
    with limits.reject_overflow(b=b, a=a, fs=hertz):
        poles = scaled_roots(a_terms)
        radius = max(map(abs, poles)) / hertz
        if radius > _FASTEST:
            raise ValueError(
                f"fs must be at least {1 / _FASTEST} of the largest pole, {radius * hertz:.3g}; "
                f"got {hertz}."
            )
        moved = [cmath.exp(pole / hertz) for pole in poles]
        num, den = sampled(pad_to_length(b_terms, len(a_terms) - 1), a_terms, hertz, radius)
        bz, az = num.to_floats(), den.to_floats()

        def truth(x: Array) -> Array:
            with np.errstate(invalid="ignore"):
                logs: Array = num.log_at(x) - den.log_at(x)
            return logs

        remedy = "Lower the order or the sample rate."
        check_coefficients(bz, az, truth, moved, remedy, check_analog_stability(poles))
    return bz, az
