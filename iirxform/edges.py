"""Band edges in both directions: from prototype to target, and from a specification back."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._interface import arguments, frequencies, limits
from ._interface.types import Array
from ._mapping.analog import define_analog_mapping
from ._mapping.custom import allpass_error, as_mapping_coefficients, classify_mapping
from ._mapping.images import make_image_finder
from ._mapping.mapping import Mapping, cispi
from ._numerics.arrays import trim_trailing_zeros
from ._numerics.tolerances import PRINTED_ALLPASS_TOLERANCE


def target_frequencies(
    w: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    fs: float | None = None,
    signed: bool = False,
) -> Array:
    """Give every frequency on which a prototype frequency lands.

    Parameters
    ----------
    w : array_like
        Frequencies of the prototype, such as its stopband edge, in [-1, 1].
    allpass_num, allpass_den : array_like
        The mapping, as an ``allpass*`` function returns it.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.
    signed : bool, optional
        For a real mapping, the default is to give where `w` or ``-w`` lands in [0, 1], since
        a real filter has one magnitude at both. True gives where `w` itself lands on the
        whole circle, as a complex mapping always does.

    Returns
    -------
    targets : ndarray
        For each `w`, along a new last axis and ascending, as many frequencies as the
        mapping's order. DC and Nyquist, being their own negatives, can give one twice.

    Examples
    --------
    >>> target_frequencies(0.5, *allpasslp2bp(0.5, [0.2, 0.4]))
    array([0.2, 0.4])
    >>> target_frequencies(0.7, *allpasslp2bp(0.5, [0.2, 0.4])).round(3)
    array([0.145, 0.506])
    """
    mapping, sources = _allpass(allpass_num, allpass_den), _digital(w, fs)
    if not mapping.stable:
        raise ValueError(
            "allpass_den must be stable, for each frequency to land once per order of the "
            f"mapping; got {arguments.format_value(allpass_den)}."
        )
    images = make_image_finder(mapping)
    with limits.reject_overflow(allpass_num=allpass_num, allpass_den=allpass_den):
        roots = np.array([images(cispi(source))[0] for source in sources.flat], complex)
    roots = roots.reshape(*sources.shape, mapping.order)
    return np.sort(_in_units(np.angle(roots), mapping, fs, signed), axis=-1)


def prototype_frequency(
    w: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    fs: float | None = None,
    signed: bool = False,
) -> Array:
    """Give the prototype frequency behind a target frequency.

    Parameters
    ----------
    w : array_like
        Frequencies of the transformed filter, in [-1, 1].
    allpass_num, allpass_den : array_like
        The mapping, as an ``allpass*`` function returns it.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.
    signed : bool, optional
        Whether to keep the sign for a real mapping. A complex mapping always keeps it.

    Returns
    -------
    sources : ndarray or float
        The frequency at which the prototype has the same response, for each `w`.

    Examples
    --------
    >>> prototype_frequency([0.2, 0.4], *allpasslp2bp(0.5, [0.2, 0.4]), signed=True)
    array([-0.5,  0.5])
    """
    mapping, targets = _allpass(allpass_num, allpass_den), _digital(w, fs)
    with np.errstate(invalid="ignore"):
        mapped = mapping.evaluate(np.exp(-1j * np.pi * targets.ravel())).reshape(targets.shape)
    if not np.isfinite(mapped).all():
        raise ValueError(
            "allpass_den must have no root on the unit circle; got "
            f"{arguments.format_value(allpass_den)}."
        )
    return _in_units(0.0 - np.angle(mapped), mapping, fs, signed)


def _allpass(allpass_num: ArrayLike, allpass_den: ArrayLike) -> Mapping:
    num, den = as_mapping_coefficients(allpass_num, allpass_den)
    if not allpass_error(num, den) < PRINTED_ALLPASS_TOLERANCE:
        raise ValueError(
            "allpass_num over allpass_den must be an allpass, to map frequencies to frequencies; "
            f"got {arguments.format_value(allpass_num)} over {arguments.format_value(allpass_den)}."
        )
    num = trim_trailing_zeros(num)
    return classify_mapping(num, den[: len(num)])


def _digital(w: ArrayLike, fs: float | None) -> Array:
    with np.errstate(over="ignore"):
        values = frequencies.as_real_array("w", w) / frequencies.nyquist(fs)
    largest = np.abs(values).max(initial=0)
    if largest > 1:
        raise frequencies.out_of_range_error("w", w, fs, "circle", largest)
    return np.asarray(values)


def _in_units(angles: Array, mapping: Mapping, fs: float | None, signed: bool) -> Array:
    keep_sign = arguments.as_bool("signed", signed) or not mapping.real
    angles = np.where(angles == -np.pi, np.pi, angles) if keep_sign else np.abs(angles)
    return angles / np.pi * frequencies.nyquist(fs)


def analog_target_frequencies(w: ArrayLike, kind: str, wo: ArrayLike, wt: ArrayLike) -> Array:
    """Give every frequency on which an analog prototype frequency lands.

    Parameters
    ----------
    w : array_like
        Frequencies of the prototype, in rad/s.
    kind : {'lp2lp', 'lp2hp', 'lp2bp', 'lp2bs'}
        The transformation.
    wo, wt : array_like
        Its arguments, as for `analoglp2bp` and its kin.

    Returns
    -------
    targets : ndarray
        For each `w`, along a new last axis and ascending, the one or two frequencies on
        which `w` or ``-w`` lands. One that lands at infinity is a ValueError.

    Examples
    --------
    >>> analog_target_frequencies(12.5, "lp2bp", 5, [40, 60])
    array([30., 80.])
    """
    return _finite(
        define_analog_mapping(kind, wo, wt).target_frequencies(frequencies.as_real_array("w", w)), w
    )


def analog_prototype_frequency(w: ArrayLike, kind: str, wo: ArrayLike, wt: ArrayLike) -> Array:
    """Give the analog prototype frequency behind a target frequency.

    Parameters
    ----------
    w : array_like
        Frequencies of the transformed filter, in rad/s.
    kind : {'lp2lp', 'lp2hp', 'lp2bp', 'lp2bs'}
        The transformation.
    wo, wt : array_like
        Its arguments, as for `analoglp2bp` and its kin.

    Returns
    -------
    sources : ndarray or float
        The frequency, without its sign, at which the prototype has the same magnitude, for
        each `w`. One that comes from infinity is a ValueError.

    Examples
    --------
    >>> analog_prototype_frequency([30, 40, 60, 80], "lp2bp", 5, [40, 60])
    array([12.5,  5. ,  5. , 12.5])
    """
    return _finite(
        np.abs(
            define_analog_mapping(kind, wo, wt).prototype_frequency(
                frequencies.as_real_array("w", w)
            )
        ),
        w,
    )


def _finite(found: Array, w: ArrayLike) -> Array:
    if not np.isfinite(found).all():
        raise ValueError(
            "w must not hold a frequency that the mapping pairs with infinity; "
            f"got {arguments.format_value(w)}."
        )
    return found


class PrototypeEdges(NamedTuple):
    """What a lowpass prototype must meet, as `prototype_edges` returns it.

    Attributes
    ----------
    kind : {'lowpass', 'highpass', 'bandpass', 'bandstop'}
        The kind of filter that the specification describes.
    wp, ws : float or ndarray
        Its passband and stopband edges in the caller's units, after any move.
    ratio : float
        The analog prototype's stopband edge over its passband edge.
    """

    kind: str
    wp: float | Array
    ws: float | Array
    ratio: float


def prototype_edges(
    wp: ArrayLike, ws: ArrayLike, *, analog: bool = False, fs: float | None = None
) -> PrototypeEdges:
    """Turn a specification's edges into what its lowpass prototype must meet.

    A band's passband and stopband edges must share a geometric centre, so one edge moves
    until they do. The move only shortens a transition band, and is the one that leaves
    the largest ratio. Digital edges are prewarped, ``tan(pi w / 2)``, for all of this.

    Parameters
    ----------
    wp, ws : float or array_like
        The passband and the stopband edge, or for a band two of each.
    analog : bool, optional
        Whether the edges are in rad/s.
    fs : float, optional
        The sample rate, if digital edges are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    edges : PrototypeEdges
        The named tuple ``(kind, wp, ws, ratio)``. Land the prototype's passband edge on `wp`.

    Examples
    --------
    >>> prototype_edges([40, 60], [30, 100], analog=True)
    PrototypeEdges(kind='bandpass', wp=array([40., 60.]), ws=array([30., 80.]), ratio=2.5)
    """
    is_analog = arguments.as_bool("analog", analog)
    if is_analog and fs is not None:
        raise ValueError(f"fs must be None when analog is True; got {arguments.format_value(fs)}.")
    passes, stops = _edges("wp", wp, is_analog, fs), _edges("ws", ws, is_analog, fs)
    got = f"got wp = {arguments.format_value(wp)} and ws = {arguments.format_value(ws)}."
    if len(passes) != len(stops) or len(passes) > 2:
        raise ValueError(f"wp and ws must hold one edge each, or two each; {got}")
    scale = math.pi / 2 / frequencies.nyquist(fs)

    def warp(edges: list[float]) -> list[float]:
        return edges if is_analog else [math.tan(scale * w) for w in edges]

    def ratio(wide: float, narrow: float) -> float:
        if not narrow or not math.isfinite(wide / narrow):
            raise ValueError(f"wp and ws must give a ratio within the range of doubles; {got}")
        return wide / narrow

    if len(passes) == 1 and passes != stops:
        low, high = sorted(warp(passes + stops))
        kind = "lowpass" if passes < stops else "highpass"
        return PrototypeEdges(kind, passes[0], stops[0], ratio(high, low))

    inner, outer = (passes, stops) if passes > stops else (stops, passes)
    if not outer[0] < inner[0] <= inner[-1] < outer[-1]:
        raise ValueError(
            "wp and ws must not overlap: they must differ, and a band's two edges must lie "
            f"strictly between the other two; {got}"
        )
    # The tighter transition fixes the ratio once the centre is chosen, and any move of an
    # inner edge takes the centre towards it. So it is always an outer edge that moves.
    (outer_low, outer_high), (low, high) = warp(outer), warp(inner)
    side = int(outer_high / high > low / outer_low)
    kept = outer_low if side else outer_high
    moved = low * (high / kept)
    if not math.isclose(moved, (outer_low, outer_high)[side], rel_tol=1e-15):
        edge = moved if is_analog else math.atan(moved) / scale
        outer[side] = min(edge, outer[side]) if side else max(edge, outer[side])
    kind = "bandpass" if inner is passes else "bandstop"
    widths = abs(kept - moved), high - low
    return PrototypeEdges(kind, np.array(passes), np.array(stops), ratio(*widths))


def _edges(name: str, value: ArrayLike, analog: bool, fs: float | None) -> list[float]:
    """Give sorted edges in the caller's units."""
    if not analog:
        frequencies.normalize(name, value, fs)
    return frequencies.sort_distinct(name, value, frequencies.as_positive(name, value))
