"""Convert a filter to second-order sections and a gain, in MATLAB's pairing and order."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.filtering import check_noise, order_for_low_noise
from ..._checks.noise import rounding_noise
from ..._checks.representable import check_factored, check_paired_biquads
from ..._filters.calls import read_b_and_a
from ..._filters.coefficients import scale_biquads
from ..._forms.conversion import polynomials_to_roots
from ..._interface import arguments, limits
from ..._interface.biquads import Biquads
from ..._interface.types import Array
from ..._numerics.arrays import trim_trailing_zeros
from ..._numerics.biquads import Section, split_biquads
from ..._numerics.marginal import poles_on_circle
from ..._numerics.pairing import expand_quadratic, pair_into_sections, pop_nearest
from ..._numerics.response import log_factors
from ..._numerics.roots import Factors, gain_ratio, pad_roots, pair_conjugates
from ..._numerics.stability import all_inside_circle
from ..._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE
from .._options import parse_flags
from .._overloads import Option, Tf2sos, Zp2sos


@Tf2sos.typed
def tf2sos(b: ArrayLike, a: ArrayLike, *options: Option, nargout: int = 2) -> Any:
    """Convert transfer function coefficients to second-order sections and a gain.

    The roots are paired and ordered as in MATLAB. `zp2sos` describes the rules.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`, in ascending powers of ``1/z``. They may also
        be matrices with one section of a cascade in each row.
    *options, nargout
        The direction of the sections and the number of outputs, as in `zp2sos`.

    Returns
    -------
    sos : ndarray
        The :term:`second-order sections`, with shape (n, 6).
    g : float
        The gain. The pair ``(sos, g)`` is a `Biquads`, which every ``sos*`` function accepts.

    Warns
    -----
    PrecisionWarning
        If the sections are inaccurate, or if running them in MATLAB's order would amplify
        rounding errors too much. The warning says what to do instead.

    See Also
    --------
    iirxform.tf2sos : Return a single array, in an order that suits long cascades.

    Examples
    --------
    >>> from iirxform.matlab import soslp2bp, tf2sos
    >>> [sos, g] = tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1])
    >>> sos, g
    (array([[ 0. ,  1. ,  2. ,  1. , -0.5,  0.1]]), 0.1)

    You can pass the result to a transformation without unpacking it:

    >>> soslp2bp(tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1]), 0.3, [0.4, 0.6]).shape
    (2, 6)
    """
    count = arguments.check_nargout(nargout, (1, 2))
    reverse = _is_reversed(options)
    tables, gains = [], []
    with limits.reject_overflow(b=b, a=a):
        for section in read_b_and_a(b, a).sections:
            num, den = map(trim_trailing_zeros, section)
            zeros, poles, real = polynomials_to_roots(num, den)
            table = build_table(zeros.roots, poles.roots, real)
            gain = gain_ratio(zeros.gains, poles.gains, real)
            check_factored(_apply_gain(table, gain), num, den, poles.roots)
            tables.append(table)
            gains.append(gain)
        table = np.vstack(tables)
        if reverse:
            table = table[::-1]
        _check_section_order(table, "iirxform.tf2sos(b, a)")
        return _pack_outputs(table, gain_ratio(gains, [], real), count)


@Zp2sos.typed
def zp2sos(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike = 1,
    *options: Option,
    nargout: int = 2,
    interleave: bool = False,
) -> Any:
    """Convert zeros, poles and gain to second-order sections and a gain.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the :term:`zero-pole-gain form`.
    k : float, optional
        The gain. The default is 1.
    *options : str
        ``'down'`` reverses the order of the sections. The default is ``'up'``. Of MATLAB's
        scaling options, only ``'none'`` is supported.
    nargout : {2, 1}, optional
        The number of values to return. The default is 2. If it is 1, only `sos` is returned, and
        the gain is multiplied into its first row.
    interleave : bool, optional
        If True, and MATLAB's order would amplify rounding errors, the sections are reordered so
        that the gain stays moderate throughout the cascade. The default is False.

    Returns
    -------
    sos : ndarray
        The :term:`second-order sections`, with shape (n, 6).
    g : float
        The gain. The pair ``(sos, g)`` is a `Biquads`, which every ``sos*`` function accepts.

    Warns
    -----
    PrecisionWarning
        If the sections are inaccurate, or if running them in MATLAB's order would amplify
        rounding errors too much. The warning says what to do instead.

    Notes
    -----
    The roots are paired as in MATLAB. The complex pole pairs are matched with zeros first,
    starting with the pair that is closest to the unit circle. The real poles follow. Each pair
    of poles gets the nearest complex zeros that are left, or the nearest real zeros if no complex
    ones are left. The poles that are matched last form the first row.

    In a long cascade or a wide bandstop filter, the first sections in this order can attenuate a
    band to below the rounding noise, which the later sections then amplify.

    MATLAB rejects a complex filter. This function returns complex sections for it.

    Examples
    --------
    >>> from iirxform.matlab import zp2sos
    >>> zp2sos(-1, [0.5j, -0.5j], 2, nargout=1)
    array([[0.  , 2.  , 2.  , 1.  , 0.  , 0.25]])
    """
    count = arguments.check_nargout(nargout, (1, 2))
    reverse = _is_reversed(options)
    zeros, poles, gain, real = read_zpk(z, p, k)
    with limits.reject_overflow(z=z, p=p, k=k):
        table = build_table(zeros, poles, real)
        if all_inside_circle(poles) and not poles_on_circle(poles):
            true_response = partial(log_factors, Factors(zeros, []), Factors(poles, []))
            remedy = "Widen the bands, or lower the sample rate."
            check_paired_biquads(table, true_response, poles, remedy)
        if reverse:
            table = table[::-1]
        if arguments.as_bool("interleave", interleave):
            sections = order_for_low_noise(split_biquads(table))
            table = np.array([np.append(num, den) for num, den in sections])
        elif count == 1:
            _check_section_order(table, "zp2sos(z, p, k, interleave=True, nargout=1)")
        else:
            _check_section_order(table, "zp2sos(z, p, k, interleave=True)")
        return _pack_outputs(table, gain, count)


def read_zpk(z: object, p: object, k: object) -> tuple[list[complex], list[complex], complex, bool]:
    """Return equally many zeros and poles, the gain, and whether the roots are a real filter's."""
    zeros = arguments.as_roots("z", z)
    poles = arguments.as_roots("p", p)
    gain = 1.0 if arguments.is_default(k) else arguments.as_scalar("k", k)
    order = max(len(zeros), len(poles))
    limits.require_at_most("the order of z and p", order, limits.MAX_FACTOR_ORDER)
    zeros, poles, real = pair_conjugates(zeros, poles, IMPORTED_CONJUGATE_TOLERANCE)
    return *pad_roots(zeros, poles), gain if gain.imag else gain.real, real


def _check_section_order(table: Array, better_call: str) -> None:
    """Warn if running the sections in this order would amplify rounding errors too much."""
    if len(table) > 1:
        noise = rounding_noise(split_biquads(table))
        check_noise(noise, f"This is MATLAB's order. Use a better order instead: {better_call}.")


def _is_reversed(options: tuple[object, ...]) -> bool:
    direction, _scaling = parse_flags(options, ("up", "down"), ("none",))
    return direction == "down"


def _apply_gain(table: Array, gain: complex) -> Array:
    """Return the sections, with the gain multiplied into the first numerator."""
    return scale_biquads(table, np.array([gain]))


def _pack_outputs(table: Array, gain: complex, count: int) -> Any:
    if count == 1:
        return _apply_gain(table, gain)
    return Biquads(table.copy(), gain)


def build_table(zeros: list[complex], poles: list[complex], real: bool) -> Array:
    """Return an (n, 6) array in which the first nonzero coefficient of each numerator is 1."""
    if real and poles:
        sections = _pair_like_matlab(zeros, poles)
    else:
        sections = pair_into_sections(zeros, poles, real)
    rows = [expand_quadratic(s.zeros) + expand_quadratic(s.poles) for s in sections]
    table = np.array(rows, complex)
    if real:
        table = table.real
    return limits.require_finite(table + 0.0)  # Adding zero turns -0.0 into 0.0.


def _pair_like_matlab(zeros: list[complex], poles: list[complex]) -> list[Section]:
    """Return a real filter's sections, by the rules in the docstring of `zp2sos`."""
    poles = sorted(poles, key=lambda pole: abs(1 - abs(pole)))
    real_poles = [pole for pole in poles if not pole.imag]
    pole_groups = [[pole, pole.conjugate()] for pole in poles if pole.imag > 0]
    pole_groups += [real_poles[k : k + 2] for k in range(0, len(real_poles), 2)]
    upper_zeros = [zero for zero in zeros if zero.imag > 0]
    real_zeros = [zero for zero in zeros if not zero.imag]
    sections = []
    for group in pole_groups:
        if upper_zeros:
            zero = pop_nearest(upper_zeros, group[0])
            matched_zeros = [zero, zero.conjugate()]
        else:
            matched_zeros = [pop_nearest(real_zeros, group[0]) for _ in group]
        sections.append(Section(matched_zeros, group, [], []))
    return sections[::-1]
