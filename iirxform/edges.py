"""Conversions between the frequencies of a prototype and those of the transformed filter."""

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

_SAME_EDGE_TOLERANCE = 1e-15  # A smaller relative move is only rounding, and is not made.


def target_frequencies(
    w: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    fs: float | None = None,
    signed: bool = False,
) -> Array:
    """Return every frequency to which a mapping moves a frequency of the prototype.

    For example, use it to find the stopband edges of a transformed filter.

    Parameters
    ----------
    w : array_like
        Frequencies of the :term:`prototype`. They must lie between -Nyquist and Nyquist,
        inclusive.
    allpass_num, allpass_den : array_like
        The numerator and denominator of the :term:`allpass mapping`, as the ``allpass*``
        functions return them.
    fs : float, optional
        The sample rate. If you pass it, `w` and the result are in hertz. By default, each
        frequency is a :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.
    signed : bool, optional
        If True, return the targets of `w` itself, which may be negative. If False (the
        default), return the targets of `w` and ``-w`` between 0 and Nyquist, because a real
        filter has the same gain at both. For a complex mapping, the result is always signed.

    Returns
    -------
    targets : ndarray
        The target frequencies. The array has the shape of `w` with one more axis at the end.
        That axis is in ascending order, and its length is the order of the mapping. If `w` is
        DC or Nyquist, a target can appear twice, because those two frequencies are their own
        negatives.

    See Also
    --------
    prototype_frequency : Convert in the other direction.

    Examples
    --------
    This bandpass mapping moves the cutoff 0.5 to the band edges. It moves a stopband edge at
    0.7 to 0.145 and 0.506.

    >>> from iirxform import allpasslp2bp, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2bp(0.5, [0.2, 0.4])
    >>> target_frequencies(0.5, allpass_num, allpass_den)
    array([0.2, 0.4])
    >>> target_frequencies(0.7, allpass_num, allpass_den).round(3)
    array([0.145, 0.506])
    """
    mapping, sources = _as_allpass_mapping(allpass_num, allpass_den), _as_normalized(w, fs)
    if not mapping.stable:
        raise ValueError(
            "allpass_den must be stable, because otherwise the number of targets of a frequency "
            f"is not the order of the mapping; got {arguments.format_value(allpass_den)}."
        )
    find_images = make_image_finder(mapping)
    with limits.reject_overflow(allpass_num=allpass_num, allpass_den=allpass_den):
        roots = np.array([find_images(cispi(source))[0] for source in sources.flat], complex)
    roots = roots.reshape(*sources.shape, mapping.order)
    return np.sort(_angles_to_frequencies(np.angle(roots), mapping, fs, signed), axis=-1)


def prototype_frequency(
    w: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    fs: float | None = None,
    signed: bool = False,
) -> Array:
    """Return the frequency of the prototype that a mapping moves to a given frequency.

    Parameters
    ----------
    w : array_like
        Frequencies of the transformed filter. They must lie between -Nyquist and Nyquist,
        inclusive.
    allpass_num, allpass_den : array_like
        The numerator and denominator of the :term:`allpass mapping`, as the ``allpass*``
        functions return them.
    fs : float, optional
        The sample rate. If you pass it, `w` and the result are in hertz. By default, each
        frequency is a :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.
    signed : bool, optional
        If True, keep the sign of the result. If False (the default), return its absolute value.
        For a complex mapping, the result is always signed.

    Returns
    -------
    sources : ndarray or float
        For each element of `w`, the frequency at which the :term:`prototype` has the same
        response as the transformed filter. Without the sign, only the gain is the same.

    See Also
    --------
    target_frequencies : Convert in the other direction.

    Examples
    --------
    The edges of this passband come from the frequencies -0.5 and 0.5 of the prototype.

    >>> from iirxform import allpasslp2bp, prototype_frequency
    >>> allpass_num, allpass_den = allpasslp2bp(0.5, [0.2, 0.4])
    >>> prototype_frequency([0.2, 0.4], allpass_num, allpass_den, signed=True)
    array([-0.5,  0.5])
    """
    mapping, targets = _as_allpass_mapping(allpass_num, allpass_den), _as_normalized(w, fs)
    with np.errstate(invalid="ignore"):
        mapped = mapping.evaluate(np.exp(-1j * np.pi * targets.ravel())).reshape(targets.shape)
    if not np.isfinite(mapped).all():
        raise ValueError(
            "allpass_den must have no root on the unit circle; got "
            f"{arguments.format_value(allpass_den)}."
        )
    return _angles_to_frequencies(0.0 - np.angle(mapped), mapping, fs, signed)


def _as_allpass_mapping(allpass_num: ArrayLike, allpass_den: ArrayLike) -> Mapping:
    """Return the mapping with these coefficients, or raise an error if it is not allpass."""
    num, den = as_mapping_coefficients(allpass_num, allpass_den)
    if not allpass_error(num, den) < PRINTED_ALLPASS_TOLERANCE:
        raise ValueError(
            "allpass_num / allpass_den must be an allpass filter, because only an allpass maps "
            f"frequencies to frequencies; got allpass_num = {arguments.format_value(allpass_num)} "
            f"and allpass_den = {arguments.format_value(allpass_den)}."
        )
    num = trim_trailing_zeros(num)
    return classify_mapping(num, den[: len(num)])


def _as_normalized(w: ArrayLike, fs: float | None) -> Array:
    """Return normalized frequencies in the shape of `w`, after checking their range."""
    with np.errstate(over="ignore"):
        values = frequencies.as_real_array("w", w) / frequencies.nyquist(fs)
    if np.abs(values).max(initial=0) > 1:
        raise frequencies.out_of_range_error("w", w, fs, "circle", int(np.abs(values).argmax()))
    return np.asarray(values)


def _angles_to_frequencies(
    angles: Array, mapping: Mapping, fs: float | None, signed: bool
) -> Array:
    """Convert radians per sample to the caller's unit. Nyquist is always positive."""
    if arguments.as_bool("signed", signed) or not mapping.real:
        angles = np.where(angles == -np.pi, np.pi, angles)
    else:
        angles = np.abs(angles)
    return angles / np.pi * frequencies.nyquist(fs)


def analog_target_frequencies(w: ArrayLike, kind: str, wo: ArrayLike, wt: ArrayLike) -> Array:
    """Return every frequency to which an analog transformation moves a prototype frequency.

    Parameters
    ----------
    w : array_like
        Frequencies of the :term:`prototype`, in rad/s.
    kind : {'lp2lp', 'lp2hp', 'lp2bp', 'lp2bs'}
        The transformation: lowpass to lowpass, highpass, bandpass or bandstop.
    wo : float
        The frequency of the prototype that the transformation moves, in rad/s.
    wt : float or array_like
        The frequency to which `wo` moves, or the two edges of a band, in rad/s.

    Returns
    -------
    targets : ndarray
        The nonnegative frequencies to which `w` or ``-w`` moves, in rad/s. The array has the
        shape of `w` with one more axis at the end. That axis is in ascending order, and its
        length is 2 for a bandpass or bandstop filter and 1 otherwise.

    Raises
    ------
    ValueError
        If a frequency moves to infinity, as DC does with ``'lp2hp'``.

    Examples
    --------
    A stopband edge at 12.5 rad/s moves to 30 and 80 rad/s.

    >>> from iirxform import analog_target_frequencies
    >>> analog_target_frequencies(12.5, "lp2bp", 5, [40, 60])
    array([30., 80.])
    """
    mapping = define_analog_mapping(kind, wo, wt)
    targets = mapping.target_frequencies(frequencies.as_real_array("w", w))
    return _require_finite(targets, w)


def analog_prototype_frequency(w: ArrayLike, kind: str, wo: ArrayLike, wt: ArrayLike) -> Array:
    """Return the prototype frequency that an analog transformation moves to a given frequency.

    Parameters
    ----------
    w : array_like
        Frequencies of the transformed filter, in rad/s.
    kind : {'lp2lp', 'lp2hp', 'lp2bp', 'lp2bs'}
        The transformation: lowpass to lowpass, highpass, bandpass or bandstop.
    wo : float
        The frequency of the prototype that the transformation moves, in rad/s.
    wt : float or array_like
        The frequency to which `wo` moves, or the two edges of a band, in rad/s.

    Returns
    -------
    sources : ndarray or float
        For each element of `w`, the nonnegative frequency at which a real :term:`prototype` has
        the same gain as the transformed filter, in rad/s.

    Raises
    ------
    ValueError
        If a frequency comes from infinity, as DC does with ``'lp2hp'``.

    Examples
    --------
    >>> from iirxform import analog_prototype_frequency
    >>> analog_prototype_frequency([30, 40, 60, 80], "lp2bp", 5, [40, 60])
    array([12.5,  5. ,  5. , 12.5])
    """
    mapping = define_analog_mapping(kind, wo, wt)
    sources = mapping.prototype_frequency(frequencies.as_real_array("w", w))
    return _require_finite(np.abs(sources), w)


def _require_finite(result: Array, w: ArrayLike) -> Array:
    if not np.isfinite(result).all():
        raise ValueError(
            "w must not contain a frequency that maps to or from infinity; "
            f"got {arguments.format_value(w)}."
        )
    return result


class PrototypeEdges(NamedTuple):
    """The band edges of a filter specification, and the edge ratio of its lowpass prototype.

    `prototype_edges` returns this named tuple.

    Attributes
    ----------
    kind : {'lowpass', 'highpass', 'bandpass', 'bandstop'}
        The type of filter that the specification describes.
    wp, ws : float or ndarray
        The passband and stopband edges, in the units that you passed. One edge of a bandpass or
        bandstop specification may have been moved.
    ratio : float
        The stopband edge of the analog :term:`prototype`, divided by its passband edge.

    Examples
    --------
    >>> from iirxform import prototype_edges
    >>> edges = prototype_edges(10, 25, analog=True)
    >>> edges.kind, edges.ratio
    ('lowpass', 2.5)
    """

    kind: str
    wp: float | Array
    ws: float | Array
    ratio: float


def prototype_edges(
    wp: ArrayLike, ws: ArrayLike, *, analog: bool = False, fs: float | None = None
) -> PrototypeEdges:
    r"""Convert the band edges of a filter specification to those of a lowpass prototype.

    The transformation to a bandpass or bandstop filter needs passband edges and stopband edges
    that have the same geometric mean. If they do not, this function moves one edge until they
    do. The move only narrows a transition band, so the original specification is still met. Of
    the possible moves, it chooses the one that gives the largest `ratio`.

    Digital edges are first prewarped to :math:`\tan(\pi w / 2)`, where :math:`w` is the
    normalized edge.

    Parameters
    ----------
    wp, ws : float or array_like
        The passband edge and the stopband edge. For a bandpass or bandstop filter, pass two of
        each.
    analog : bool, optional
        If True, the edges are those of an analog filter, in rad/s.
    fs : float, optional
        The sample rate. If you pass it, the edges of a digital filter are in hertz. By default,
        each frequency is a :term:`normalized frequency`, where 1 is the
        :term:`Nyquist frequency`.

    Returns
    -------
    edges : PrototypeEdges
        The named tuple ``(kind, wp, ws, ratio)``. Design a :term:`prototype` with that ratio of
        stopband edge to passband edge, and then move its passband edge to ``edges.wp``.

    Examples
    --------
    The upper stopband edge moves from 100 to 80 rad/s, because 30 * 80 equals 40 * 60.

    >>> from iirxform import prototype_edges
    >>> prototype_edges([40, 60], [30, 100], analog=True)
    PrototypeEdges(kind='bandpass', wp=array([40., 60.]), ws=array([30., 80.]), ratio=2.5)
    """
    is_analog = arguments.as_bool("analog", analog)
    if is_analog and fs is not None:
        raise ValueError(f"fs must be None when analog is True; got {arguments.format_value(fs)}.")
    pass_edges = _as_sorted_edges("wp", wp, is_analog, fs)
    stop_edges = _as_sorted_edges("ws", ws, is_analog, fs)
    got = f"got wp = {arguments.format_value(wp)} and ws = {arguments.format_value(ws)}."
    if len(pass_edges) != len(stop_edges) or len(pass_edges) > 2:
        raise ValueError(f"wp and ws must have one edge each, or two edges each; {got}")
    scale = math.pi / 2 / frequencies.nyquist(fs)

    def prewarp(edges: list[float]) -> list[float]:
        return edges if is_analog else [math.tan(scale * w) for w in edges]

    def unwarp(edge: float) -> float:
        return edge if is_analog else math.atan(edge) / scale

    def checked_ratio(wide: float, narrow: float) -> float:
        if narrow == 0 or not math.isfinite(wide / narrow):
            raise ValueError(
                f"wp and ws must give a ratio within the range of double precision; {got}"
            )
        return wide / narrow

    if len(pass_edges) == 1 and pass_edges != stop_edges:
        low, high = sorted(prewarp(pass_edges + stop_edges))
        kind = "lowpass" if pass_edges[0] < stop_edges[0] else "highpass"
        return PrototypeEdges(kind, pass_edges[0], stop_edges[0], checked_ratio(high, low))

    if pass_edges[0] > stop_edges[0]:
        kind, inner, outer = "bandpass", pass_edges, stop_edges
    else:
        kind, inner, outer = "bandstop", stop_edges, pass_edges
    if not outer[0] < inner[0] <= inner[-1] < outer[-1]:
        raise ValueError(
            "wp and ws must not overlap. Single edges must differ, and one pair of edges must lie "
            f"strictly between the other pair; {got}"
        )

    # For a given centre, the narrower transition band sets the ratio. Moving an inner edge would
    # bring the centre closer to that transition band, so the best move is always of an outer edge.
    # `outer` is the same list as `pass_edges` or `stop_edges`, so the result includes the move.
    outer_low, outer_high = prewarp(outer)
    low, high = prewarp(inner)
    if outer_high / high > low / outer_low:
        kept, moved = outer_low, low * (high / outer_low)
        if not math.isclose(moved, outer_high, rel_tol=_SAME_EDGE_TOLERANCE):
            outer[1] = min(unwarp(moved), outer[1])
    else:
        kept, moved = outer_high, low * (high / outer_high)
        if not math.isclose(moved, outer_low, rel_tol=_SAME_EDGE_TOLERANCE):
            outer[0] = max(unwarp(moved), outer[0])
    ratio = checked_ratio(abs(kept - moved), high - low)
    return PrototypeEdges(kind, np.array(pass_edges), np.array(stop_edges), ratio)


def _as_sorted_edges(name: str, value: ArrayLike, analog: bool, fs: float | None) -> list[float]:
    """Check the edges, and return them in ascending order, in the caller's unit."""
    if not analog:
        frequencies.normalize(name, value, fs)  # This call only checks the range.
    return frequencies.sort_distinct(name, value, frequencies.as_positive(name, value))
