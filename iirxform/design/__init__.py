"""Design a filter with any number of bands from its specification."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._checks.filtering import check_noise
from .._checks.noise import quietest_order
from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import PrecisionWarning, collect_warnings, warn
from .._numerics.biquads import split_biquads
from .._numerics.stability import condition_bound, is_stable
from .._numerics.tolerances import ROUNDOFF
from ._specification import Specification, read_specification
from ._stages import ORDER_FORMULAS, Stage, build_stage, plan_design, total_order

# Rounding a section changes its gain by less than this many dB, times its `condition_bound`.
_ROUNDING_DECIBELS = 100 * ROUNDOFF
_NEGLIGIBLE_DECIBELS = 1e-9  # A design gets no margin for a rounding error below this.
_MAX_MISS_DECIBELS = 1e-6  # A design that misses its specification by more gives a warning.
_RELAX = "Widen the transition bands, raise gpass or lower gstop."


def sosdesign(
    wp: ArrayLike,
    ws: ArrayLike,
    gpass: float,
    gstop: float,
    *,
    ftype: Literal["ellip", "butter", "cheby1", "cheby2"] = "ellip",
    fs: float | None = None,
) -> Array:
    """Design an IIR filter with any number of passbands and stopbands.

    The arguments are those of SciPy's ``iirdesign``, which allows at most two transitions.

    Parameters
    ----------
    wp, ws : array_like
        The passband edges and the stopband edges, in ascending order. Transition ``k`` lies
        between ``wp[k]`` and ``ws[k]``. Passbands and stopbands alternate, so DC passes if
        ``wp[0] < ws[0]``. The first band starts at DC, and the last band ends at Nyquist.
    gpass : float
        The largest loss in a passband, in dB. The gain there is between ``-gpass`` and 0 dB.
    gstop : float
        The smallest loss in a stopband, in dB.
    ftype : {'ellip', 'butter', 'cheby1', 'cheby2'}, optional
        The type of the :term:`prototype`. The default is elliptic, which needs the lowest order.
    fs : float, optional
        The sample rate. If you pass it, the edges are in hertz. By default, each edge is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The :term:`second-order sections`, in an order with low rounding noise.

    Warns
    -----
    PrecisionWarning
        If rounding makes the sections unstable or noisy, or makes them miss the specification by
        more than 1e-6 dB.

    See Also
    --------
    soslp2mb : Move a prototype of your own to any number of band edges.

    Notes
    -----
    The result is whichever of two designs has the lower order:

    - One prototype is transformed as in `soslp2mb`, with its edges on `wp` or on `ws`. This suits
      bands whose transitions are about equally demanding.
    - One prototype is transformed for each stopband, and the results are cascaded. They share
      `gpass` equally.

    As in SciPy, the loss reaches `gpass` at the most demanding passband edge, and the rest of the
    order narrows the transitions. Narrow bands get a tiny margin for rounding errors.

    Examples
    --------
    Remove 50 Hz hum and its next harmonic from audio:

    >>> from scipy import signal
    >>> from iirxform import sosdesign
    >>> sos = sosdesign([45, 55, 95, 105], [49, 51, 99, 101], 1, 40, fs=48000)
    >>> len(sos)
    6
    >>> _, h = signal.sosfreqz(sos, [0.0, 50, 75, 100, 1000], fs=48000)
    >>> abs(h).round(1)
    array([1., 0., 1., 0., 1.])
    """
    spec = read_specification(wp, ws, gpass, gstop, fs)
    family = arguments.as_choice("ftype", ftype, tuple(ORDER_FORMULAS))
    with limits.reject_overflow(wp=wp, ws=ws, gpass=gpass, gstop=gstop):
        stages = plan_design(spec, family)
        _require_order(stages)
        sos = _build(stages, family)
        sos = _add_margin(sos, spec, family, total_order(stages))
    order, noise = quietest_order(split_biquads(sos))
    if _check_response(sos, spec):
        check_noise(noise, _RELAX)
    ordered: Array = sos[order]
    return ordered


def _require_order(stages: list[Stage]) -> None:
    needed = "that wp, ws, gpass and gstop need"
    highest = max(stage.prototype_order for stage in stages)
    limits.require_at_most(
        f"the prototype's order {needed}", highest, limits.MAX_POLYNOMIAL_ORDER, _RELAX
    )
    limits.require_at_most(
        f"the order {needed}", total_order(stages), limits.MAX_FACTOR_ORDER, _RELAX
    )


def _build(stages: list[Stage], ftype: str) -> Array:
    with collect_warnings():  # The whole result is checked against the specification instead.
        return np.vstack([build_stage(stage, ftype) for stage in stages])


def _add_margin(sos: Array, spec: Specification, ftype: str, order: int) -> Array:
    """Return a design that leaves room for the rounding errors of `sos`, if the order allows it."""
    margin = _ROUNDING_DECIBELS * math.fsum(condition_bound(row[3:]) for row in sos)
    if margin < _NEGLIGIBLE_DECIBELS:
        return sos
    margin = min(margin, spec.gpass / 4)
    stages = plan_design(
        spec._replace(gpass=spec.gpass - 2 * margin, gstop=spec.gstop + margin), ftype
    )
    if total_order(stages) > order:
        return sos
    stricter = _build(stages, ftype)
    stricter[0, :3] *= 10 ** (-margin / 20)
    return stricter


def _check_response(sos: Array, spec: Specification) -> bool:
    """Return whether the sections are stable and meet the specification, or else warn."""
    if not all(is_stable(row[3:]) for row in sos):
        fault = "are unstable"
    elif (miss := spec.measure_miss(sos)) > _MAX_MISS_DECIBELS:
        fault = f"miss it by {miss:.1g} dB"
    else:
        return True
    warn(
        f"double precision cannot meet this specification: the rounded sections {fault}. {_RELAX} "
        "For bands very close to DC, lower the sample rate.",
        PrecisionWarning,
    )
    return False
