"""Frequency transformations of a filter given as second-order sections.

The sections are an array of shape (n_sections, 6), as in SciPy. Use these functions for
narrow bands and high orders, where ``(b, a)`` coefficients are inaccurate.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._filters.calls import read_b_and_a
from ._filters.transforming import transform_to_biquads
from ._forms.conversion import polynomials_to_sos
from ._interface.types import Array, PackedFilter, PassFlag
from ._mapping import transformations
from ._mapping.custom import mapping_from_coefficients


def tf2sos(b: ArrayLike, a: ArrayLike) -> Array:
    """Convert transfer function coefficients to second-order sections.

    Unlike ``scipy.signal.tf2sos``, this function keeps delays and very small numerators, and
    accepts complex filters. The gain is included in the sections. For MATLAB's ``tf2sos``,
    which returns the gain separately, use `iirxform.matlab.tf2sos`.

    Parameters
    ----------
    b, a : array_like
        The :term:`transfer function coefficients`, in ascending powers of ``1/z``. They may
        also be matrices with one section of a cascade in each row.

    Returns
    -------
    sos : ndarray
        The :term:`second-order sections`, with shape (n_sections, 6), in the layout of
        ``scipy.signal.sosfilt``.

    Examples
    --------
    The leading zero of the numerator is a delay, and the section keeps it.

    >>> from iirxform import tf2sos
    >>> tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1])
    array([[ 0. ,  0.1,  0.2,  1. , -0.5,  0.1]])
    """
    return polynomials_to_sos(read_b_and_a(b, a).sections)


def sosshift(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Shift the response of a real filter along the frequency axis (second-order sections).

    The feature that the :term:`prototype` has at `wo` moves to `wt`. The filter stays real, and
    its order doubles. An upward shift keeps the response at Nyquist, and a downward shift keeps
    the response at DC.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        The frequency of any feature of the prototype. It must lie between 0 and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirshift : Transform ``(b, a)`` coefficients.
    zpkshift : Transform zeros, poles and gain.
    allpassshift : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Shift the cutoff of a lowpass filter from 0.3 to 0.8. The passband then starts at 0.5.

    >>> from scipy import signal
    >>> from iirxform import sosshift
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = sosshift(sos, 0.3, 0.8)
    >>> w, h = signal.sosfreqz(sos, [0.5, 0.8], fs=2)
    >>> abs(h).round(3)
    array([0.707, 0.707])
    """
    return transform_to_biquads(sos, transformations.shift(wo, wt, fs))


def soslp2lp(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Move the cutoff of a lowpass filter (second-order sections).

    The result has the same response at `wt` as the :term:`prototype` has at `wo`. The filter
    order does not change, and neither does the response at DC or at Nyquist.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2lp : Transform ``(b, a)`` coefficients.
    zpklp2lp : Transform zeros, poles and gain.
    allpasslp2lp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the cutoff from 0.3 to 0.001.

    >>> from scipy import signal
    >>> from iirxform import soslp2lp
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2lp(sos, 0.3, 0.001)
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.001, 0.01], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   ])
    """
    return transform_to_biquads(sos, transformations.lp2lp(wo, wt, fs))


def soslp2hp(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a highpass filter (second-order sections).

    The result has the same response at `wt` as the :term:`prototype` has at ``-wo``. For a real
    prototype, that is also the gain at `wo`. The responses at DC and at Nyquist are exchanged,
    and the order does not change.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, usually the cutoff of the highpass filter. It must lie strictly
        between 0 and Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2hp : Transform ``(b, a)`` coefficients.
    zpklp2hp : Transform zeros, poles and gain.
    allpasslp2hp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a highpass filter with its cutoff at 0.6.

    >>> from scipy import signal
    >>> from iirxform import soslp2hp
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2hp(sos, 0.3, 0.6)
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.6, 1.0], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   ])
    """
    return transform_to_biquads(sos, transformations.lp2hp(wo, wt, fs))


def soslp2bp(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a bandpass filter (second-order sections).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the passband, in either order. They must lie strictly between 0 and
        Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bp : Transform ``(b, a)`` coefficients.
    zpklp2bp : Transform zeros, poles and gain.
    allpasslp2bp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that passes the narrow band from 0.1 to 0.101.

    >>> from scipy import signal
    >>> from iirxform import soslp2bp
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2bp(sos, 0.3, [0.1, 0.101])
    >>> w, h = signal.sosfreqz(sos, [0.09, 0.1, 0.1005, 0.101], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2bp(wo, wt, fs))


def soslp2bs(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a bandstop filter (second-order sections).

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the stopband, in either order. They must lie strictly between 0 and
        Nyquist.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bs : Transform ``(b, a)`` coefficients.
    zpklp2bs : Transform zeros, poles and gain.
    allpasslp2bs : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that rejects the narrow band from 0.002 to 0.0022.

    >>> from scipy import signal
    >>> from iirxform import soslp2bs
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2bs(sos, 0.3, [0.002, 0.0022])
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.002, 0.0021, 0.0022], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2bs(wo, wt, fs))


def soslp2mb(
    sos: PackedFilter,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: PassFlag = "pass",
    *,
    fs: float | None = None,
    exact: bool | None = None,
) -> Array:
    """Transform a lowpass filter to a multiband filter (second-order sections).

    The frequencies in `wt` divide the frequency axis into passbands and stopbands, which
    alternate. The filter order is multiplied by the number of edges.

    With ``'stop'`` or ``exact=True``, the frequency `wo` of the :term:`prototype` maps to each
    band edge. Otherwise ``1 - wo`` maps to each edge, as it does in MATLAB.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The band edges, in any order. They must lie strictly between 0 and Nyquist.
    pass_ : {'pass', 'stop'}, optional
        The type of the band that starts at the lowest edge. With ``'pass'`` (the default), that
        band is a passband, so DC is in a stopband. With ``'stop'``, DC is in a passband.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.
    exact : bool, optional
        Which frequency of the prototype moves to the edges with ``'pass'``. True moves `wo`.
        False moves ``1 - wo`` (normalized), as MATLAB and Octave do. The default also moves
        ``1 - wo``, and warns if that differs from `wo`. With ``'stop'``, `wo` always moves.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.
    MatlabQuirkWarning
        If ``'pass'`` moves ``1 - wo`` instead of `wo`, and you did not pass `exact`.

    See Also
    --------
    iirlp2mb : Transform ``(b, a)`` coefficients.
    zpklp2mb : Transform zeros, poles and gain.
    allpasslp2mb : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter with one passband from 0.2 to 0.4 and another from 0.6 to 0.8.

    >>> from scipy import signal
    >>> from iirxform import soslp2mb
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2mb(sos, 0.3, [0.2, 0.4, 0.6, 0.8], "pass", exact=True)
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.2, 0.4, 0.6, 0.8], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 0.707, 0.707, 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2mb(wo, wt, pass_, fs, exact))


def soslp2xn(
    sos: PackedFilter,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: PassFlag = "pass",
    *,
    fs: float | None = None,
) -> Array:
    """Move several features of a real filter to chosen frequencies (second-order sections).

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``. The filter stays
    real, and its order is multiplied by the number of frequencies. Some requests have no stable
    solution. If the frequencies repeat or contradict each other, so that they do not determine
    one mapping, the function raises a ValueError.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : array_like
        Frequencies of the prototype. They must lie strictly between -Nyquist and Nyquist.
    wt : array_like
        The target frequency for each element of `wo`. The targets must lie strictly between
        -Nyquist and Nyquist, and must not be 0.
    pass_ : {'pass', 'stop'}, optional
        The response at DC. With ``'pass'`` (the default), the prototype's response at Nyquist
        moves to DC. With ``'stop'``, the response at DC does not change.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2xn : Transform ``(b, a)`` coefficients.
    zpklp2xn : Transform zeros, poles and gain.
    allpasslp2xn : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a bandpass filter with its lower edge at 0.4 and its peak at 0.45.

    >>> from scipy import signal
    >>> from iirxform import soslp2xn
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2xn(sos, [-0.3, 0.0], [0.4, 0.45])
    >>> w, h = signal.sosfreqz(sos, [0.4, 0.45], fs=2)
    >>> abs(h).round(3)
    array([0.707, 1.   ])
    """
    return transform_to_biquads(sos, transformations.lp2xn(wo, wt, pass_, fs))


def sosshiftc(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Rotate the response of a filter around the unit circle (second-order sections).

    Every feature of the :term:`prototype` moves by ``wt - wo``. The result is a complex filter
    of the same order, and an FIR filter stays FIR.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        The frequency of any feature of the prototype. It must lie between -Nyquist and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie between -Nyquist and Nyquist,
        inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirshiftc : Transform ``(b, a)`` coefficients.
    zpkshiftc : Transform zeros, poles and gain.
    allpassshiftc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the centre of the passband from DC to 0.5.

    >>> from scipy import signal
    >>> from iirxform import sosshiftc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = sosshiftc(sos, 0, 0.5)
    >>> w, h = signal.sosfreqz(sos, [-0.5, 0.2, 0.5, 0.8], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.shiftc(wo, wt, fs))


def soslp2bpc(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a complex bandpass filter (second-order sections).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. The result has one passband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bpc : Transform ``(b, a)`` coefficients.
    zpklp2bpc : Transform zeros, poles and gain.
    allpasslp2bpc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that passes the band from 0.4 to 0.6, and no negative frequencies.

    >>> from scipy import signal
    >>> from iirxform import soslp2bpc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2bpc(sos, 0.3, [0.4, 0.6])
    >>> w, h = signal.sosfreqz(sos, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2bpc(wo, wt, fs))


def soslp2bsc(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a complex bandstop filter (second-order sections).

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. The result has one stopband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the stopband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bsc : Transform ``(b, a)`` coefficients.
    zpklp2bsc : Transform zeros, poles and gain.
    allpasslp2bsc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that rejects the band from 0.4 to 0.6, and passes negative frequencies.

    >>> from scipy import signal
    >>> from iirxform import soslp2bsc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2bsc(sos, 0.3, [0.4, 0.6])
    >>> w, h = signal.sosfreqz(sos, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2bsc(wo, wt, fs))


def soslp2mbc(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Transform a lowpass filter to a complex multiband filter (second-order sections).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower edge of each passband, and
    `wo` maps to each upper edge. The filter order is multiplied by the number of passbands. The
    edges leave one parameter of the mapping free, and MATLAB may choose it differently.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of each passband, all in ascending order. They must lie
        between -Nyquist and Nyquist, inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2mbc : Transform ``(b, a)`` coefficients.
    zpklp2mbc : Transform zeros, poles and gain.
    allpasslp2mbc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter with one passband from -0.7 to -0.5 and another from 0.1 to 0.4.

    >>> from scipy import signal
    >>> from iirxform import soslp2mbc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2mbc(sos, 0.3, [-0.7, -0.5, 0.1, 0.4])
    >>> w, h = signal.sosfreqz(sos, [-0.7, -0.5, 0.1, 0.4], fs=2)
    >>> abs(h).round(3)
    array([0.707, 0.707, 0.707, 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2mbc(wo, wt, fs))


def soslp2xc(sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Move several features of a filter with a complex transformation (second-order sections).

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``, which may be
    anywhere on the unit circle. The result is a complex filter. The filter order is multiplied
    by half the number of frequencies. Some requests have no stable solution.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : array_like
        An even number of frequencies of the prototype, in any order. They must lie between
        -Nyquist and Nyquist, inclusive.
    wt : array_like
        The target frequency for each element of `wo`. The targets must be in ascending order,
        and must lie between -Nyquist and Nyquist, inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2xc : Transform ``(b, a)`` coefficients.
    zpklp2xc : Transform zeros, poles and gain.
    allpasslp2xc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the peak at DC to -0.2, and the cutoff at 0.3 to 0.5.

    >>> from scipy import signal
    >>> from iirxform import soslp2xc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = soslp2xc(sos, [0, 0.3], [-0.2, 0.5])
    >>> w, h = signal.sosfreqz(sos, [-0.2, 0.5], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.lp2xc(wo, wt, fs))


def sosbpc2bpc(
    sos: PackedFilter, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None
) -> Array:
    """Move the passband of a complex bandpass filter (second-order sections).

    The two band edges `wo` of the :term:`prototype` map to the two edges `wt`, and the centre
    of the band maps to the new centre. The filter order does not change.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    wo : array_like
        The lower and the upper edge of the prototype's passband, in that order. They must lie
        between -Nyquist and Nyquist, inclusive.
    wt : array_like
        The lower and the upper edge of the new passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    sos : ndarray
        The complex sections of the transformed filter, in the layout of
        ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirbpc2bpc : Transform ``(b, a)`` coefficients.
    zpkbpc2bpc : Transform zeros, poles and gain.
    allpassbpc2bpc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a complex filter that passes 0.2 to 0.8, and move its edges to -0.6 and -0.4.

    >>> from scipy import signal
    >>> from iirxform import sosbpc2bpc, sosshiftc
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = sosshiftc(sos, 0, 0.5)
    >>> sos = sosbpc2bpc(sos, [0.2, 0.8], [-0.6, -0.4])
    >>> w, h = signal.sosfreqz(sos, [-0.6, -0.5, -0.4], fs=2)
    >>> abs(h).round(3)
    array([0.707, 1.   , 0.707])
    """
    return transform_to_biquads(sos, transformations.bpc2bpc(wo, wt, fs))


def sosrateup(sos: PackedFilter, n: ArrayLike) -> Array:
    """Repeat the response of a filter n times around the unit circle (second-order sections).

    Each delay in the :term:`prototype` is replaced by `n` delays, which upsamples the impulse
    response. The filter order is multiplied by `n`, and a real filter stays real.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    n : int
        The number of repetitions. It must be a positive integer.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.

    See Also
    --------
    iirrateup : Transform ``(b, a)`` coefficients.
    zpkrateup : Transform zeros, poles and gain.
    allpassrateup : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Repeat a lowpass response twice, which adds a passband at Nyquist.

    >>> from scipy import signal
    >>> from iirxform import sosrateup
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = sosrateup(sos, 2)
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.15, 0.5, 0.85, 1.0], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   , 0.707, 1.   ])
    """
    return transform_to_biquads(sos, transformations.rateup(n))


def sosftransf(
    sos: PackedFilter, allpass_num: ArrayLike | None = None, allpass_den: ArrayLike | None = None
) -> Array:
    """Transform a filter with a mapping that you supply (second-order sections).

    Each delay ``1/z`` in the :term:`prototype` is replaced by the filter
    ``allpass_num / allpass_den``. That filter is usually an :term:`allpass mapping` from one of
    the ``allpass*`` functions. The filter order is multiplied by the order of the mapping.

    Parameters
    ----------
    sos : array_like, tuple or filter object
        The prototype, as :term:`second-order sections` or as any other :term:`packed filter`.
    allpass_num, allpass_den : array_like, optional
        The numerator and denominator of the mapping, in ascending powers of ``1/z``.
        `allpass_den` is 1 by default. If you pass neither, the result is the same filter as the
        prototype.

    Returns
    -------
    sos : ndarray
        The sections of the transformed filter, in the layout of ``scipy.signal.sosfilt``.

    Warns
    -----
    PrecisionWarning
        If rounding the sections changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle. Also if a
        mapping that is not allpass makes the result unstable.

    See Also
    --------
    iirftransf : Transform ``(b, a)`` coefficients.
    zpkftransf : Transform zeros, poles and gain.

    Examples
    --------
    Apply the mapping that moves a cutoff from 0.3 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import allpasslp2lp, sosftransf
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> sos = sosftransf(sos, *allpasslp2lp(0.3, 0.6))
    >>> w, h = signal.sosfreqz(sos, [0.0, 0.6, 1.0], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   ])
    """
    return transform_to_biquads(sos, mapping_from_coefficients(allpass_num, allpass_den))
