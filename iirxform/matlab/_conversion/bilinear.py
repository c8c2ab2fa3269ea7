"""Convert an analog filter to a digital filter by the bilinear transformation."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.representable import check_coefficients, check_stability_margin
from ..._filters.coefficients import as_analog_filter
from ..._filters.detection import are_roots
from ..._forms.errors import pole_at_infinity_error
from ..._interface import arguments, frequencies, limits
from ..._interface.errors import NotSupportedError
from ..._interface.types import Array
from ..._numerics.arrays import pad_to_length
from ..._numerics.response import log_cascade
from ..._numerics.roots import gain_ratio, pair_conjugates
from ..._numerics.stability import scaled_roots
from ..._numerics.substitution import substitute
from .._overloads import Bilinear
from .analog_stability import check_analog_stability


@Bilinear.typed
def bilinear(*args: ArrayLike | None, nargout: int = 2) -> tuple[Any, ...]:
    r"""Convert an analog filter to a digital filter by the bilinear transformation.

    .. math:: s = 2 f_s \, \frac{z - 1}{z + 1}

    Call it as ``bilinear(num, den, fs)`` or as ``bilinear(z, p, k, fs, nargout=3)``. In the first
    form, the substitution is computed exactly, and each coefficient is rounded once.

    Parameters
    ----------
    *args
        First the analog filter: either ``num, den`` in descending powers of ``s``, or ``z, p, k``.
        Then the sample rate ``fs``. Last, you may pass a prewarping frequency ``fp`` in hertz. The
        analog and digital responses are then equal at that frequency.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2. If it is 3, both the analog filter and
        the result are in :term:`zero-pole-gain form`.

    Returns
    -------
    num, den : ndarray
        The digital filter's :term:`transfer function coefficients`, if `nargout` is 2.
    z, p, k : ndarray, ndarray, float
        The digital filter's zeros, poles and gain, if `nargout` is 3.

    Warns
    -----
    PrecisionWarning
        If rounding the result changes its response noticeably.
    UnstableFilterWarning
        If the analog filter has a pole in the right half plane.

    Examples
    --------
    >>> from iirxform.matlab import bilinear
    >>> bilinear(1, [1, 1], 0.5)
    (array([0.5, 0.5]), array([1., 0.]))
    """
    # SciPy's bilinear is not used, because it drops very small numerator coefficients.
    count = arguments.check_nargout(nargout, (2, 3))
    rates = args[count:]
    if len(rates) not in (1, 2):
        raise NotSupportedError(
            "the call must have the form bilinear(num, den, fs[, fp]) or "
            f"bilinear(z, p, k, fs[, fp], nargout=3); got {len(args)} arguments with "
            f"nargout={count}. The state-space form is not supported."
        )
    if count == 3:
        return _convert_roots(args[0], args[1], args[2], _bilinear_constant(*rates))
    if len(rates) == 2:
        _reject_roots(args[0], args[1])
    return _convert_polynomials(args[0], args[1], _bilinear_constant(*rates))


def _reject_roots(num: object, den: object) -> None:
    """Raise an error if ``num, den, fs, fp`` looks like ``z, p, k, fs``.

    MATLAB recognizes roots because they are columns, but Python's vectors are 1-D.
    """
    first = arguments.as_numeric("num", num, allow_empty=True)
    second = arguments.as_numeric("den", den)
    is_column = second.ndim == 2 and len(second) > 1
    like_analog_poles = np.iscomplexobj(second) and second.real.max() < 0
    if is_column or like_analog_poles or are_roots(first, second):
        raise ValueError(
            f"num and den must be rows of coefficients; got {arguments.format_value(num)} and "
            f"{arguments.format_value(den)}, which look like zeros and poles. To convert zeros "
            "and poles, pass nargout=3."
        )


def _bilinear_constant(fs: object, fp: object = None) -> float:
    """Return the constant c in s = c (z - 1) / (z + 1)."""
    nyquist = frequencies.nyquist(arguments.as_scalar("fs", fs))
    prewarp_factor = 1.0
    if not arguments.is_default(fp):
        [frequency] = frequencies.normalize("fp", fp, fs, 1)
        angle = frequency * (math.pi / 2)
        if angle:
            prewarp_factor = angle / math.tan(angle)
    constant = 4 * (nyquist * prewarp_factor)
    if math.isinf(constant):
        raise ValueError(
            "fs must be small enough that 2 * fs does not overflow; got "
            f"{arguments.format_value(fs)}."
        )
    return constant


def _convert_polynomials(num: object, den: object, constant: float) -> tuple[Array, Array]:
    analog_num, analog_den = as_analog_filter(("num", "den"), num, den)
    if len(analog_num) > len(analog_den):
        raise ValueError(
            f"num must not have a higher order than den; got orders {len(analog_num) - 1} and "
            f"{len(analog_den) - 1}."
        )
    analog_num = pad_to_length(analog_num, len(analog_den))

    def true_response(x: Array) -> Array:
        return log_cascade([(analog_num, analog_den)], 1j * constant * np.tan(-np.angle(x) / 2))

    with limits.reject_overflow(num=num, den=den, fs=constant / 2):
        try:
            b, a = substitute(analog_num, analog_den, np.array([constant, -constant]), np.ones(2))
        except ZeroDivisionError:
            raise pole_at_infinity_error("den", den) from None
        analog_poles = scaled_roots(analog_den)
        digital_poles = [(constant + pole) / (constant - pole) for pole in analog_poles]
        stable = check_analog_stability(analog_poles)
        remedy = "Call bilinear(z, p, k, fs, nargout=3) instead, and pass its result to zp2sos."
        check_coefficients(b, a, true_response, digital_poles, remedy, stable)
    return b, a


def _convert_roots(z: object, p: object, k: object, constant: float) -> tuple[Any, ...]:
    zeros = arguments.as_roots("z", z)
    poles = arguments.as_roots("p", p)
    gain = arguments.as_scalar("k", k)
    if len(zeros) > len(poles):
        raise ValueError(
            f"z must not be longer than p; got {len(zeros)} zeros and {len(poles)} poles."
        )
    if constant in poles:
        raise pole_at_infinity_error("p", p)
    stable = check_analog_stability(poles)
    with limits.reject_overflow(z=z, p=p, k=k, fs=constant / 2):
        new_zeros, new_poles, new_gain = bilinear_zpk(zeros, poles, gain, constant)
    if stable and poles:
        check_stability_margin(float(1 - np.abs(new_poles).max()), "Lower the sample rate.")
    return new_zeros, new_poles, new_gain


def bilinear_zpk(
    zeros: list[complex], poles: list[complex], gain: complex, constant: float
) -> tuple[Array, Array, complex]:
    """Return the digital zeros, poles and gain.

    The gain is computed so that it overflows only if its final value is out of range.
    """
    # A zero at s = constant maps to infinity. It becomes a delay, with another gain factor.
    factors = [-2 * constant if zero == constant else constant - zero for zero in zeros]
    _, _, symmetric = pair_conjugates(zeros, poles)
    real = symmetric and not gain.imag
    new_gain = gain_ratio([gain, *factors], [constant - pole for pole in poles], real)
    zeros_at_nyquist = [-1] * (len(poles) - len(zeros))
    new_zeros = np.append(_map_roots(zeros, constant), zeros_at_nyquist)
    return new_zeros, _map_roots(poles, constant), new_gain


def _map_roots(roots: list[complex], constant: float) -> Array:
    mapped = [(constant + root) / (constant - root) for root in roots if root != constant]
    return limits.require_finite(np.array(mapped, complex))
