"""Convert an analog filter to a digital filter by the bilinear transformation."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.representable import check_coefficients, check_stability_margin
from .._forms.detection import are_roots
from .._forms.errors import pole_at_infinity_error
from .._interface import arguments, frequencies, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array
from .._numerics.arrays import pad_to_length
from .._numerics.response import log_cascade
from .._numerics.roots import gain_ratio, pair_conjugates
from .._numerics.stability import scaled_roots
from .._numerics.substitution import substitute
from ._analog_stability import check_analog_stability
from ._options import as_analog_filter, check_nargout
from ._overloads import Bilinear


@Bilinear.typed
def bilinear(*args: ArrayLike | None, nargout: int = 2) -> tuple[Any, ...]:
    """Make an analog filter digital, with ``s = 2 fs (z - 1) / (z + 1)``.

    Polynomials are substituted exactly, and rounded once. Where ``(b, a)`` cannot hold the
    result, a `~iirxform.PrecisionWarning` says so.

    Parameters
    ----------
    *args
        ``num, den, fs``: the analog filter, descending in ``s``, and the sample rate. Or, with
        ``nargout=3``, ``z, p, k, fs``. A frequency ``fp`` in hertz may follow, at which the two
        responses are then equal.
    nargout : {2, 3}, optional
        With 3, the filter is taken and given as ``z, p, k``.

    Returns
    -------
    num, den : ndarray
        The digital filter, or as `nargout` asks.

    Examples
    --------
    >>> bilinear(1, [1, 1], 0.5)
    (array([0.5, 0.5]), array([1., 0.]))
    """
    count = check_nargout(nargout, (2, 3))
    if len(args) - count not in (1, 2):
        raise NotSupportedError(
            "the arguments must be num, den, fs[, fp], or with nargout=3 z, p, k, fs[, fp]; "
            f"got {len(args)} with nargout={count}. The state-space form is not offered."
        )
    if count == 2 and len(args) == 4:
        _refuse_roots(*args[:2])
    constant = _constant(*args[count:])
    if count == 3:
        return _bilinear_roots(args[0], args[1], args[2], constant)
    return _bilinear_polynomials(args[0], args[1], constant)


def _refuse_roots(num: object, den: object) -> None:
    """Refuse z, p, k, fs, which would pass for num, den, fs, fp. MATLAB knows them as columns."""
    first, second = (
        arguments.as_numeric("num", num, allow_empty=True),
        arguments.as_numeric("den", den),
    )
    column = second.ndim == 2 and len(second) > 1
    if column or are_roots(first, second) or (second.dtype.kind == "c" and second.real.max() < 0):
        raise ValueError(
            f"num and den must be rows of coefficients; got {arguments.format_value(num)} and "
            f"{arguments.format_value(den)}, which look like z and p. For those, pass nargout=3."
        )


def _constant(fs: object, fp: object = None) -> float:
    """Give c in s = c (z - 1) / (z + 1)."""
    nyquist = frequencies.nyquist(arguments.as_scalar("fs", fs))
    angle = 0.0 if arguments.is_default(fp) else frequencies.normalize("fp", fp, fs, 1)[0]
    angle *= math.pi / 2
    constant = 4 * (nyquist * (angle / math.tan(angle) if angle else 1))
    if math.isinf(constant):
        raise ValueError(
            f"fs must be within half the range of doubles; got {arguments.format_value(fs)}."
        )
    return constant


def _bilinear_polynomials(num: object, den: object, constant: float) -> tuple[Array, Array]:
    analog_num, analog_den = as_analog_filter(("num", "den"), num, den)
    if len(analog_num) > len(analog_den):
        raise ValueError(
            f"num must not have a higher order than den; got {len(analog_num) - 1} and "
            f"{len(analog_den) - 1}."
        )
    analog_num = pad_to_length(analog_num, len(analog_den))

    def truth(x: Array) -> Array:
        return log_cascade([(analog_num, analog_den)], 1j * constant * np.tan(-np.angle(x) / 2))

    with limits.reject_overflow(num=num, den=den, fs=constant / 2):
        try:
            b, a = substitute(analog_num, analog_den, np.array([constant, -constant]), np.ones(2))
        except ZeroDivisionError:
            raise pole_at_infinity_error("den", den) from None
        poles = scaled_roots(analog_den)
        moved = [(constant + pole) / (constant - pole) for pole in poles]
        remedy = "Give bilinear z, p and k instead, with nargout=3, and its result to zp2sos."
        check_coefficients(b, a, truth, moved, remedy, check_analog_stability(poles))
    return b, a


def _bilinear_roots(z: object, p: object, k: object, constant: float) -> tuple[Any, ...]:
    zeros, poles, gain = (
        arguments.as_roots("z", z),
        arguments.as_roots("p", p),
        arguments.as_scalar("k", k),
    )
    if len(zeros) > len(poles):
        raise ValueError(f"z must not outnumber p; got {len(zeros)} zeros and {len(poles)} poles.")
    if constant in poles:
        raise pole_at_infinity_error("p", p)
    stable = check_analog_stability(poles)
    with limits.reject_overflow(z=z, p=p, k=k, fs=constant / 2):
        result = mapped_roots(zeros, poles, gain, constant)
    if stable and poles:
        check_stability_margin(float(1 - np.abs(result[1]).max()), "Lower the sample rate.")
    return result


def mapped_roots(
    zeros: list[complex], poles: list[complex], gain: complex, constant: float
) -> tuple[Array, Array, complex]:
    """Apply the bilinear transformation. Only a gain that is itself out of range overflows."""
    # A zero at the constant goes to infinity, where it is a delay.
    factors = [constant - zero or -2 * constant for zero in zeros]
    real = not gain.imag and pair_conjugates(zeros, poles)[2]
    gain = gain_ratio([gain, *factors], [constant - pole for pole in poles], real)
    new_zeros, new_poles = (
        limits.require_finite(
            np.array([(constant + r) / (constant - r) for r in side if r != constant], complex)
        )
        for side in (zeros, poles)
    )
    return np.append(new_zeros, [-1] * (len(poles) - len(zeros))), new_poles, gain
