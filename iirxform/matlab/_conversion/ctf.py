"""Convert a filter to cascaded transfer functions."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.filtering import check_noise
from ..._checks.noise import rounding_noise
from ..._checks.representable import check_cascade
from ..._filters.coefficients import apply_gains, as_matrices, split_biquads_and_gain
from ..._interface import arguments, limits
from ..._interface.errors import NotSupportedError
from ..._interface.overloads import Pair
from ..._interface.types import Cascade, Sections
from ..._numerics.biquads import split_biquads
from ..._numerics.marginal import poles_on_circle
from ..._numerics.response import log_factors
from ..._numerics.roots import Factors
from ..._numerics.stability import all_inside_circle
from .._options import parse_properties
from .._overloads import Option, Zp2ctf
from .sections import build_table, read_zpk

#: A second-order section that does nothing. It is the partner of a section that stays alone.
UNIT_BIQUAD = np.array([1.0, 0, 0]), np.array([1.0, 0, 0])


def sos2ctf(sos: Sections, g: ArrayLike | None = None) -> Pair:
    """Convert second-order sections to cascaded transfer functions.

    Parameters
    ----------
    sos : array_like
        The :term:`second-order sections`, as an (n, 6) array or as the tuple ``(sos, g)``.
    g : float or array_like, optional
        An overall gain, or one gain for each section and then an overall gain. The default is 1.

    Returns
    -------
    B, A : ndarray
        The :term:`cascaded transfer functions`, each with shape (n, 3). The overall gain is spread
        evenly over the rows of `B`, and the last row gets its sign.

    See Also
    --------
    ctffilt : Filter a signal with the result.

    Examples
    --------
    >>> from iirxform.matlab import sos2ctf
    >>> [B, A] = sos2ctf([[1, 2, 1, 1, -0.5, 0.1], [1, 0, -1, 1, 0, 0.8]], 0.25)
    >>> B
    array([[ 0.5,  1. ,  0.5],
           [ 0.5,  0. , -0.5]])
    """
    table, own_gain = split_biquads_and_gain("sos", sos)
    return as_matrices(apply_gains(apply_gains(split_biquads(table), own_gain), g))


@Zp2ctf.typed
def zp2ctf(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike = 1,
    *pairs: Option,
    SectionOrder: ArrayLike | None = None,
    Direction: str | None = None,
    Scale: str | None = None,
    nargout: int = 2,
) -> Any:
    """Convert zeros, poles and gain to cascaded transfer functions.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the :term:`zero-pole-gain form`.
    k : float, optional
        The gain. The default is 1.
    *pairs
        The keywords below may also be written as MATLAB's pairs, such as ``"SectionOrder", 4``.
    SectionOrder : {2, 4}, optional
        The order of each section. The default is 2.
    Direction : {'up', 'down'}, optional
        With the default, ``'up'``, the complex poles that are closest to the unit circle come
        last. ``'down'`` reverses the order of the sections.
    Scale : {'none'}, optional
        MATLAB's other kinds of scaling are not supported.
    nargout : {2, 3}, optional
        The number of values to return. The default is 2.

    Returns
    -------
    B, A : ndarray
        The :term:`cascaded transfer functions`. If `nargout` is 2, the gain is spread evenly over
        the rows of `B`.
    gS : float
        The gain, if `nargout` is 3. The first nonzero coefficient in each row of `B` is then 1.

    Warns
    -----
    PrecisionWarning
        If the sections are inaccurate, or if running them in this order would amplify rounding
        errors too much. The warning says what to do instead.

    See Also
    --------
    ctffilt : Filter a signal with the result.

    Notes
    -----
    Second-order sections are those of `zp2sos`. A fourth-order section is the product of two
    neighbouring rows, which are paired from the end, as in MATLAB. An odd first row stays alone.

    Examples
    --------
    >>> from iirxform.matlab import butter, zp2ctf
    >>> [z, p, k] = butter(4, [0.2, 0.4], nargout=3)
    >>> [B, A, gS] = zp2ctf(z, p, k, SectionOrder=4, nargout=3)
    >>> B
    array([[ 1.,  4.,  6.,  4.,  1.],
           [ 1., -4.,  6., -4.,  1.]])
    """
    count = arguments.check_nargout(nargout, (2, 3))
    if isinstance(k, str):
        k, pairs = 1, (k, *pairs)
    section_order, reverse = _read_properties(
        *parse_properties(pairs, SectionOrder=SectionOrder, Direction=Direction, Scale=Scale)
    )
    zeros, poles, gain, real = read_zpk(z, p, k)
    with limits.reject_overflow(z=z, p=p, k=k):
        sections = split_biquads(build_table(zeros, poles, real))
        if section_order == 4:
            sections = _join_neighbours(sections)
        if all_inside_circle(poles) and not poles_on_circle(poles):
            remedy = "Use SectionOrder=2." if section_order == 4 else None
            check_against_roots(sections, zeros, poles, remedy)
        if reverse:
            sections = sections[::-1]
        if len(sections) > 1:
            better_call = "sos2ctf(zp2sos(z, p, k, interleave=True))"
            check_noise(rounding_noise(sections), f"Use a better order instead: {better_call}.")
        return pack_outputs(sections, gain, count)


def _read_properties(order: object, direction: object, scale: object) -> tuple[int, bool]:
    """Return the order of the sections, and whether to reverse them."""
    number = 2 if arguments.is_default(order) else arguments.as_scalar("SectionOrder", order)
    if number not in (2, 4):
        raise ValueError(f"SectionOrder must be 2 or 4; got {arguments.format_value(order)}.")
    if not (arguments.is_default(scale) or str(scale).lower() == "none"):
        raise NotSupportedError(
            f"Scale must be 'none'; got {arguments.format_value(scale)}. Other kinds of scaling "
            "are not supported."
        )
    direction = "up" if arguments.is_default(direction) else direction
    return int(number.real), arguments.as_choice("Direction", direction, ("up", "down")) == "down"


def _join_neighbours(biquads: Cascade) -> Cascade:
    """Return fourth-order sections, by the rule in the docstring of `zp2ctf`."""
    if len(biquads) % 2:
        biquads = [UNIT_BIQUAD, *biquads]
    pairs = zip(biquads[::2], biquads[1::2], strict=True)
    return [(np.convolve(b, next_b), np.convolve(a, next_a)) for (b, a), (next_b, next_a) in pairs]


def check_against_roots(
    sections: Cascade, zeros: list[complex], poles: list[complex], remedy: str | None
) -> None:
    """Warn if the sections are not the stable filter with these roots.

    `remedy` says how to get second-order sections. It is None if these are such sections already.
    """
    true_response = partial(log_factors, Factors(zeros, []), Factors(poles, []))
    remedy = remedy or "Widen the bands, or lower the sample rate."
    check_cascade(sections, true_response, poles, remedy)


def pack_outputs(sections: Cascade, gain: complex, count: int) -> tuple[Any, ...]:
    """Return B, A and the gain if `count` is 3. Otherwise spread the gain over B."""
    if count == 3:
        return *as_matrices(sections), gain
    return as_matrices(apply_gains(sections, gain))
