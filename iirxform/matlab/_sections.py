"""Biquads in MATLAB's pairing and order, with the gain apart."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.filtering import check_noise, order_for_low_noise
from .._checks.noise import rounding_noise
from .._checks.representable import check_factored, check_paired_biquads
from .._forms.conversion import polynomials_to_roots
from .._interface import arguments, limits
from .._interface.biquads import Biquads
from .._interface.types import Array
from .._numerics.arrays import trim_trailing_zeros
from .._numerics.biquads import Section
from .._numerics.marginal import poles_on_circle
from .._numerics.pairing import expand_quadratic, pair_into_sections, pop_nearest
from .._numerics.response import log_factors
from .._numerics.roots import Factors, gain_ratio, pad_roots, pair_conjugates
from .._numerics.stability import all_inside_circle
from .._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE
from ._options import check_nargout, parse_flags
from ._overloads import Option, Tf2sos, Zp2sos


@Tf2sos.typed
def tf2sos(b: ArrayLike, a: ArrayLike, *options: Option, nargout: int = 2) -> Any:
    """Factor a filter into biquads and a gain, as `zp2sos` arranges them.

    Every ``sos*`` function takes the pair whole: ``soslp2bp(tf2sos(b, a), wo, wt)``.
    `iirxform.tf2sos` gives one array instead, in an order that suits long cascades.

    Parameters
    ----------
    b, a : array_like
        The filter, ascending in ``1/z``: vectors, or matrices with one section in each row.
    *options, nargout
        As in `zp2sos`.

    Returns
    -------
    sos, g
        As from `zp2sos`.

    Examples
    --------
    >>> [sos, g] = tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1])
    >>> sos, g
    (array([[ 0. ,  1. ,  2. ,  1. , -0.5,  0.1]]), 0.1)
    """
    count, step = check_nargout(nargout, (1, 2)), _direction(options)
    tables, gains = [], []
    with limits.reject_overflow(b=b, a=a):
        for section in arguments.as_polynomials(b, a):
            num, den = map(trim_trailing_zeros, section)
            zeros, poles, real = polynomials_to_roots(num, den)
            tables.append(_rows(zeros.roots, poles.roots, real))
            gains.append(gain_ratio(zeros.gains, poles.gains, real))
            check_factored(_with_gain(tables[-1], gains[-1]), num, den, poles.roots)
        table = np.vstack(tables)[::step]
        _check_order(table, "iirxform.tf2sos(b, a)")
        return _result(table, gain_ratio(gains, [], real), count)


@Zp2sos.typed
def zp2sos(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike = 1,
    *options: Option,
    nargout: int = 2,
    interleave: bool = False,
) -> Any:
    """Arrange zeros and poles into biquads, as MATLAB does.

    Complex pole pairs choose first, from the one nearest the unit circle, and then real poles.
    Each takes the nearest complex zeros while there are any, and then real ones. The last to
    choose is the first row. A complex filter, which MATLAB refuses, gets complex biquads.

    In a long cascade, or a wide bandstop's, that order can sink a band below the rounding noise
    and raise it again. A `~iirxform.PrecisionWarning` then gives the call to make instead.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles. Missing zeros are delays, and missing poles sit at the origin.
    k : float, optional
        The gain.
    *options : str
        ``'down'`` reverses the rows; ``'up'`` is the default. Of the scalings, only ``'none'``
        is offered.
    nargout : {2, 1}, optional
        With 1, the result is `sos` alone, with the gain in its first row.
    interleave : bool, optional
        Whether to leave MATLAB's order where it is noisy, for one that keeps the gain level.

    Returns
    -------
    sos : ndarray
        The biquads, of shape (n, 6).
    g : float
        The gain. The pair is a `Biquads`.

    Examples
    --------
    >>> zp2sos(-1, [0.5j, -0.5j], 2, nargout=1)
    array([[0.  , 2.  , 2.  , 1.  , 0.  , 0.25]])
    """
    count, step = check_nargout(nargout, (1, 2)), _direction(options)
    zeros, poles = arguments.as_roots("z", z), arguments.as_roots("p", p)
    gain = 1.0 if arguments.is_default(k) else arguments.as_scalar("k", k)
    limits.require_at_most(
        "the order of z and p", max(len(zeros), len(poles)), limits.MAX_FACTOR_ORDER
    )
    zeros, poles, real = pair_conjugates(zeros, poles, IMPORTED_CONJUGATE_TOLERANCE)
    zeros, poles = pad_roots(zeros, poles)
    with limits.reject_overflow(z=z, p=p, k=k):
        table = _rows(zeros, poles, real)
        if all_inside_circle(poles) and not poles_on_circle(poles):
            truth = partial(log_factors, Factors(zeros, []), Factors(poles, []))
            check_paired_biquads(table, truth, poles, "Widen the bands, or lower the sample rate.")
        table = table[::step]
        if arguments.as_bool("interleave", interleave):
            table = np.array(
                [
                    np.append(*row)
                    for row in order_for_low_noise(arguments.biquads_as_cascade("sos", table))
                ]
            )
        else:
            _check_order(table, f"zp2sos(z, p, k, interleave=True{', nargout=1' * (count == 1)})")
        return _result(table, gain if gain.imag else gain.real, count)


def _check_order(table: Array, call: str) -> None:
    if len(table) > 1:
        noise = rounding_noise(arguments.biquads_as_cascade("sos", table))
        check_noise(noise, f"It is MATLAB's order. Interleave them instead: {call}.")


def _direction(options: tuple[object, ...]) -> int:
    return -1 if parse_flags(options, ("up", "down"), ("none",))[0] == "down" else 1


def _with_gain(table: Array, gain: complex) -> Array:
    return arguments.as_biquads("sos", (table, gain))


def _result(table: Array, gain: complex, count: int) -> Any:
    return Biquads(table.copy(), gain) if count == 2 else _with_gain(table, gain)


def _rows(zeros: list[complex], poles: list[complex], real: bool) -> Array:
    """Give biquads whose numerators start with 1, after any delay."""
    sections = _matched(zeros, poles) if real and poles else pair_into_sections(zeros, poles, real)
    table = np.array(
        [expand_quadratic(s.zeros) + expand_quadratic(s.poles) for s in sections], complex
    )
    return limits.require_finite((table.real if real else table) + 0.0)


def _matched(zeros: list[complex], poles: list[complex]) -> list[Section]:
    poles = sorted(poles, key=lambda pole: abs(1 - abs(pole)))
    singles = [pole for pole in poles if not pole.imag]
    groups = [[pole, pole.conjugate()] for pole in poles if pole.imag > 0]
    groups += [singles[k : k + 2] for k in range(0, len(singles), 2)]
    pairs, reals = [z for z in zeros if z.imag > 0], [z for z in zeros if not z.imag]
    sections = []
    for group in groups:
        if pairs:
            zero = pop_nearest(pairs, group[0])
            own = [zero, zero.conjugate()]
        else:
            own = [pop_nearest(reals, group[0]) for _ in group]
        sections.append(Section(own, group, [], []))
    return sections[::-1]
