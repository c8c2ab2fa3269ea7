"""Convert an analog filter to a digital filter by impulse invariance."""

from __future__ import annotations

import cmath

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.representable import check_coefficients
from ..._filters.coefficients import as_analog_filter
from ..._interface import frequencies, limits
from ..._interface.errors import NotSupportedError
from ..._interface.types import Array
from ..._numerics.arrays import pad_to_length
from ..._numerics.stability import scaled_roots
from .._options import as_sample_rate, reject_extra_args
from .._overloads import Option
from .analog_stability import check_analog_stability
from .exact_sampling import sample_impulse_response

# The limit of a pole's magnitude divided by fs. Each factor of ten makes the computation need one
# more decimal digit for each pole.
_MAX_POLE_RATIO = 1e6


def impinvar(
    b: ArrayLike, a: ArrayLike, fs: ArrayLike | None = None, *others: Option
) -> tuple[Array, Array]:
    r"""Convert an analog filter to a digital filter by impulse invariance.

    The digital impulse response is the analog one, sampled and divided by the sample rate:

    .. math:: h[n] = \frac{1}{f_s} \, h_a(n / f_s)

    Parameters
    ----------
    b, a : array_like
        The numerator and denominator of a real analog filter, in descending powers of ``s``. The
        order of `b` must be lower than the order of `a`.
    fs : float, optional
        The sample rate. The default is 1.
    *others
        MATLAB's argument ``tol`` is not supported. Repeated poles need no tolerance here.

    Returns
    -------
    bz, az : ndarray
        The digital filter's :term:`transfer function coefficients`. `bz` ends with a zero, which
        makes it as long as `az`.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the response noticeably.
    UnstableFilterWarning
        If the analog filter has a pole in the right half plane.

    Examples
    --------
    >>> from iirxform.matlab import impinvar
    >>> impinvar(1, [1, 1], 10)
    (array([0.1, 0. ]), array([ 1.        , -0.90483742]))
    """
    reject_extra_args(others, "impinvar(b, a, fs)")
    analog_num, analog_den = as_analog_filter(
        ("b", "a"), frequencies.as_real_array("b", b), frequencies.as_real_array("a", a)
    )
    order = len(analog_den) - 1
    if len(analog_num) > order:
        raise NotSupportedError(
            f"b must have a lower order than a; got orders {len(analog_num) - 1} and {order}. "
            "The impulse response would contain an impulse, which cannot be sampled, so this "
            "form is not supported."
        )
    limits.require_at_most("the order of a", order, limits.MAX_IMPINVAR_ORDER)
    rate = as_sample_rate(fs) or 1.0
    with limits.reject_overflow(b=b, a=a, fs=rate):
        analog_poles = scaled_roots(analog_den)
        pole_ratio = max(map(abs, analog_poles)) / rate
        if pole_ratio > _MAX_POLE_RATIO:
            raise ValueError(
                f"fs must be at least {1 / _MAX_POLE_RATIO} times the magnitude of the largest "
                f"pole, which is {pole_ratio * rate:.3g}; got {rate}."
            )
        digital_poles = [cmath.exp(pole / rate) for pole in analog_poles]
        analog_num = pad_to_length(analog_num, order)
        num, den = sample_impulse_response(analog_num, analog_den, rate, pole_ratio)
        bz, az = num.to_floats(), den.to_floats()

        def true_response(x: Array) -> Array:
            with np.errstate(invalid="ignore"):
                logs: Array = num.log_at(x) - den.log_at(x)
            return logs

        stable = check_analog_stability(analog_poles)
        remedy = "Lower the order or the sample rate."
        check_coefficients(bz, az, true_response, digital_poles, remedy, stable)
    return bz, az
