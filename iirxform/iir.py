"""Frequency transformations of a filter given as ``(b, a)`` coefficients, or as one argument.

The substitution is computed exactly, and each coefficient is then rounded once. The
exception is the rotation of a long filter, as in `iirshiftc`, which rounds more than once.

If rounding the coefficients changes the response noticeably, you get a `PrecisionWarning`.
It shows the equivalent call for :term:`second-order sections`.
"""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._filters.calls import split_before_mapping
from ._filters.transforming import apply_mapping, transform
from ._interface.arguments import DEFAULT_NARGOUT
from ._interface.overloads import IirCustom, IirMove, IirMultiband, IirPoints, IirRepeat
from ._interface.types import PackedFilter, PassFlag
from ._mapping import transformations
from ._mapping.custom import mapping_from_coefficients


@IirMove.typed
def iirshift(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Shift the response of a real filter along the frequency axis.

    The feature that the :term:`prototype` has at `wo` moves to `wt`. The filter stays real, and
    its order doubles. An upward shift keeps the response at Nyquist, and a downward shift keeps
    the response at DC.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirshift(Hd, wo, wt)``.
    wo : float
        The frequency of any feature of the prototype. It must lie between 0 and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `sosshift`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    sosshift : Transform second-order sections, which suit narrow bands and high orders.
    zpkshift : Transform zeros, poles and gain.
    allpassshift : Return only the mapping.
    iirlp2lp : Move the cutoff without changing the order.
    iirshiftc : Rotate the response, which makes the filter complex.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = s \frac{z^{-2} - c z^{-1}}{1 - c z^{-1}}

    where the frequencies are normalized. For an upward shift,

    .. math:: s = -1, \quad c = \frac{\cos(\pi (w_o - 2 w_t) / 2)}{\cos(\pi w_o / 2)}

    For a downward shift,

    .. math:: s = 1, \quad c = \frac{\sin(\pi (w_o - 2 w_t) / 2)}{\sin(\pi w_o / 2)}

    If `wt` equals `wo`, the mapping is :math:`z^{-1}`, which leaves the response unchanged. The
    coefficients are then padded with zeros to the usual length.

    A downward shift differs from MATLAB's. In the one recorded case, MATLAB uses the cosine
    formula for a downward shift too, which gives an unstable mapping. MATLAB's manual says that
    the feature moves in either direction, and this function does that. The manual also says
    that Nyquist stays in place, which is true here only for an upward shift.

    References
    ----------
    The allpass substitution is from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    Shift the cutoff of a lowpass filter from 0.3 to 0.8. The passband then starts at 0.5.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirshift
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirshift(b, a, 0.3, 0.8)
       >>> w, h = signal.freqz(num, den, [0.5, 0.8], fs=2)
       >>> abs(h).round(3)
       array([0.707, 0.707])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.shift, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2lp(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Move the cutoff of a lowpass filter.

    The result has the same response at `wt` as the :term:`prototype` has at `wo`. The filter
    order does not change, and neither does the response at DC or at Nyquist.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2lp(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2lp`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2lp : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2lp : Transform zeros, poles and gain.
    allpasslp2lp : Return only the mapping.
    cutoffs : Find `wo` from the coefficients.
    analoglp2lp : Transform an analog filter.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = \frac{z^{-1} - c}{1 - c z^{-1}}

    where the frequencies are normalized, and

    .. math:: c = \frac{\sin(\pi (w_o - w_t) / 2)}{\sin(\pi (w_o + w_t) / 2)}

    References
    ----------
    The allpass substitution is from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    Move the cutoff from 0.3 to 0.6.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2lp
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2lp(b, a, 0.3, 0.6)
       >>> w, h = signal.freqz(num, den, [0.0, 0.6, 1.0], fs=2)
       >>> abs(h).round(3)
       array([1.   , 0.707, 0.   ])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2lp, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2hp(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a highpass filter.

    The result has the same response at `wt` as the :term:`prototype` has at ``-wo``. For a real
    prototype, that is also the gain at `wo`. The responses at DC and at Nyquist are exchanged,
    and the order does not change.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2hp(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, usually the cutoff of the highpass filter. It must lie strictly
        between 0 and Nyquist.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2hp`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2hp : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2hp : Transform zeros, poles and gain.
    allpasslp2hp : Return only the mapping.
    firlp2hp : Transform an FIR filter and keep it FIR.
    analoglp2hp : Transform an analog filter.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = -\frac{z^{-1} - c}{1 - c z^{-1}}

    where the frequencies are normalized, and

    .. math:: c = \frac{\cos(\pi (w_o + w_t) / 2)}{\cos(\pi (w_o - w_t) / 2)}

    References
    ----------
    The allpass substitution is from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    Make a highpass filter with its cutoff at 0.6.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2hp
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2hp(b, a, 0.3, 0.6)
       >>> w, h = signal.freqz(num, den, [0.0, 0.6, 1.0], fs=2)
       >>> abs(h).round(3)
       array([0.   , 0.707, 1.   ])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2hp, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2bp(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a bandpass filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2bp(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the passband, in either order. They must lie strictly between 0 and
        Nyquist.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2bp`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2bp : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2bp : Transform zeros, poles and gain.
    allpasslp2bp : Return only the mapping.
    iirlp2bpc : Make a complex bandpass filter without changing the order.
    analoglp2bp : Transform an analog filter.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = -\frac{d_2 + d_1 z^{-1} + z^{-2}}{1 + d_1 z^{-1} + d_2 z^{-2}}

    .. math:: d_1 = \frac{-2 c k}{k + 1}, \quad d_2 = \frac{k - 1}{k + 1}

    where :math:`w_1 < w_2` are the normalized edges in `wt`, and

    .. math:: c = \frac{\cos(\pi (w_2 + w_1) / 2)}{\cos(\pi (w_2 - w_1) / 2)}

    .. math:: k = \frac{\tan(\pi w_o / 2)}{\tan(\pi (w_2 - w_1) / 2)}

    References
    ----------
    The allpass substitution is from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    Make a filter that passes the band from 0.4 to 0.6.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2bp
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2bp(b, a, 0.3, [0.4, 0.6])
       >>> w, h = signal.freqz(num, den, [0.0, 0.4, 0.5, 0.6], fs=2)
       >>> abs(h).round(3)
       array([0.   , 0.707, 1.   , 0.707])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2bp, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2bs(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a bandstop filter.

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2bs(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the stopband, in either order. They must lie strictly between 0 and
        Nyquist.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2bs`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2bs : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2bs : Transform zeros, poles and gain.
    allpasslp2bs : Return only the mapping.
    iirlp2bsc : Make a complex bandstop filter without changing the order.
    analoglp2bs : Transform an analog filter.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = \frac{d_2 + d_1 z^{-1} + z^{-2}}{1 + d_1 z^{-1} + d_2 z^{-2}}

    .. math:: d_1 = \frac{-2 c}{1 + k}, \quad d_2 = \frac{1 - k}{1 + k}

    where :math:`w_1 < w_2` are the normalized edges in `wt`, and

    .. math:: c = \frac{\cos(\pi (w_2 + w_1) / 2)}{\cos(\pi (w_2 - w_1) / 2)}

    .. math:: k = \tan(\pi w_o / 2) \tan(\pi (w_2 - w_1) / 2)

    References
    ----------
    The allpass substitution is from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    Make a filter that rejects the band from 0.4 to 0.6.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2bs
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2bs(b, a, 0.3, [0.4, 0.6])
       >>> w, h = signal.freqz(num, den, [0.0, 0.4, 0.5, 0.6], fs=2)
       >>> abs(h).round(3)
       array([1.   , 0.707, 0.   , 0.707])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2bs, (b, a, wo, wt), nargout, fs)


@IirMultiband.typed
def iirlp2mb(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    pass_: PassFlag = "pass",
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
    exact: bool | None = None,
) -> Any:
    r"""Transform a lowpass filter to a multiband filter.

    The frequencies in `wt` divide the frequency axis into passbands and stopbands, which
    alternate. The filter order is multiplied by the number of edges.

    With ``'stop'`` or ``exact=True``, the frequency `wo` of the :term:`prototype` maps to each
    band edge. Otherwise ``1 - wo`` maps to each edge, as it does in MATLAB.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2mb(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The band edges, in any order. They must lie strictly between 0 and Nyquist.
    pass_ : {'pass', 'stop'}, optional
        The type of the band that starts at the lowest edge. With ``'pass'`` (the default), that
        band is a passband, so DC is in a stopband. With ``'stop'``, DC is in a passband.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.
    exact : bool, optional
        Which frequency of the prototype moves to the edges with ``'pass'``. True moves `wo`.
        False moves ``1 - wo`` (normalized), as MATLAB and Octave do. The default also moves
        ``1 - wo``, and warns if that differs from `wo`. With ``'stop'``, `wo` always moves.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2mb`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.
    MatlabQuirkWarning
        If ``'pass'`` moves ``1 - wo`` instead of `wo`, and you did not pass `exact`.

    See Also
    --------
    soslp2mb : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2mb : Transform zeros, poles and gain.
    allpasslp2mb : Return only the mapping.
    iirlp2xn : Move features other than the cutoff.
    iirlp2mbc : Make a complex multiband filter.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping` :math:`A(z)`, which is a real allpass filter of order ``len(wt)``.
    It satisfies

    .. math:: A(e^{j \pi w_k}) = e^{-j \pi v_k}

    where :math:`w_1 < w_2 < ...` are the normalized edges in `wt`. With ``'stop'``, the
    prototype frequencies :math:`v_k` are ``wo, -wo, wo, ...``. With ``'pass'``, they are
    ``-v, v, -v, ...``, where ``v`` is `wo` if `exact` is True, and ``1 - wo`` otherwise.

    As in MATLAB and Octave, ``'pass'`` puts DC in a stopband, although MATLAB's manual says
    that DC stays in place. This function sorts the edges. MATLAB returns an unstable filter if
    they are not sorted.

    References
    ----------
    The allpass substitution is from [1]_, and its extension to higher orders is from [2]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.
    .. [2] A. Krukowski, G. D. Cain and I. Kale, "Custom designed high-order frequency
       transformations for IIR filters", 38th Midwest Symposium on Circuits and Systems, vol. 1,
       588-591, 1996.

    Examples
    --------
    Make a filter with one passband from 0.2 to 0.4 and another from 0.6 to 0.8.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2mb
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2mb(b, a, 0.3, [0.2, 0.4, 0.6, 0.8], "pass", exact=True)
       >>> w, h = signal.freqz(num, den, [0.0, 0.2, 0.4, 0.6, 0.8], fs=2)
       >>> abs(h).round(3)
       array([0.   , 0.707, 0.707, 0.707, 0.707])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2mb, (b, a, wo, wt, pass_), nargout, fs, exact)


@IirPoints.typed
def iirlp2xn(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    pass_: PassFlag = "pass",
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Move several features of a real filter to chosen frequencies.

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``. The filter stays
    real, and its order is multiplied by the number of frequencies. Some requests have no stable
    solution. If the frequencies repeat or contradict each other, so that they do not determine
    one mapping, the function raises a ValueError.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2xn(Hd, wo, wt)``.
    wo : array_like
        Frequencies of the prototype. They must lie strictly between -Nyquist and Nyquist.
    wt : array_like
        The target frequency for each element of `wo`. The targets must lie strictly between
        -Nyquist and Nyquist, and must not be 0.
    pass_ : {'pass', 'stop'}, optional
        The response at DC. With ``'pass'`` (the default), the prototype's response at Nyquist
        moves to DC. With ``'stop'``, the response at DC does not change.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2xn`.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2xn : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2xn : Transform zeros, poles and gain.
    allpasslp2xn : Return only the mapping.
    iirlp2mb : Move the cutoff to several band edges.
    target_frequencies : Find where any other frequency moves.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping` :math:`A(z)`, which is a real allpass filter of order ``len(wt)``.
    For each pair of normalized frequencies in `wo` and `wt`, it satisfies

    .. math:: A(e^{j \pi w_t}) = e^{-j \pi w_o}

    If all the poles of that solution are outside the unit circle, its reciprocal is used
    instead. The reciprocal is stable, and moves ``-wo[k]`` to ``wt[k]``. A real prototype has
    the same gain at ``-wo[k]`` as at ``wo[k]``. If there are poles on both sides of the circle,
    you get an `UnstableFilterWarning`.

    References
    ----------
    The allpass substitution is from [1]_, and its extension to higher orders is from [2]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.
    .. [2] A. Krukowski, G. D. Cain and I. Kale, "Custom designed high-order frequency
       transformations for IIR filters", 38th Midwest Symposium on Circuits and Systems, vol. 1,
       588-591, 1996.

    Examples
    --------
    Make a bandpass filter with its lower edge at 0.4 and its peak at 0.45.

    .. plot::

       >>> from scipy import signal
       >>> from iirxform import fvtool, iirlp2xn
       >>> b, a = signal.butter(4, 0.3)
       >>> num, den = iirlp2xn(b, a, [-0.3, 0.0], [0.4, 0.45])
       >>> w, h = signal.freqz(num, den, [0.4, 0.45], fs=2)
       >>> abs(h).round(3)
       array([0.707, 1.   ])
       >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(transformations.lp2xn, (b, a, wo, wt, pass_), nargout, fs)


@IirMove.typed
def iirshiftc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Rotate the response of a filter around the unit circle.

    Every feature of the :term:`prototype` moves by ``wt - wo``. The result is a complex filter
    of the same order, and an FIR filter stays FIR.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirshiftc(Hd, wo, wt)``.
    wo : float
        The frequency of any feature of the prototype. It must lie between -Nyquist and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie between -Nyquist and Nyquist,
        inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    sosshiftc : Transform second-order sections, which suit narrow bands and high orders.
    zpkshiftc : Transform zeros, poles and gain.
    allpassshiftc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = e^{j \pi (w_t - w_o)} z^{-1}

    where the frequencies are normalized.

    The running time is proportional to the length of the filter.

    Examples
    --------
    Move the centre of the passband from DC to 0.5.

    >>> from scipy import signal
    >>> from iirxform import iirshiftc
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirshiftc(b, a, 0, 0.5)
    >>> w, h = signal.freqz(num, den, [-0.5, 0.2, 0.5, 0.8], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(transformations.shiftc, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2bpc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a complex bandpass filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. The result has one passband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2bpc(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2bpc`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2bpc : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2bpc : Transform zeros, poles and gain.
    allpasslp2bpc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = \frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m` is the centre of the band `wt`, :math:`h` is half its width, all frequencies
    are normalized, and

    .. math:: r = e^{j \pi m}, \quad c = \frac{\sin(\pi (w_o - h) / 2)}{\sin(\pi (w_o + h) / 2)}

    This is the same as `iirlp2lp` to the cutoff :math:`h`, followed by `iirshiftc` to
    :math:`m`.

    Examples
    --------
    Make a filter that passes the band from 0.4 to 0.6, and no negative frequencies.

    >>> from scipy import signal
    >>> from iirxform import iirlp2bpc
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bpc(b, a, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz(num, den, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(transformations.lp2bpc, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2bsc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a complex bandstop filter.

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. The result has one stopband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2bsc(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the stopband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2bsc`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2bsc : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2bsc : Transform zeros, poles and gain.
    allpasslp2bsc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = -\frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m` is the centre of the band `wt`, :math:`h` is half its width, all frequencies
    are normalized, and

    .. math:: r = e^{j \pi m}, \quad c = \frac{\cos(\pi (w_o + h) / 2)}{\cos(\pi (w_o - h) / 2)}

    This is the same as `iirlp2hp` to the cutoff :math:`h`, followed by `iirshiftc` to
    :math:`m`.

    Examples
    --------
    Make a filter that rejects the band from 0.4 to 0.6, and passes negative frequencies.

    >>> from scipy import signal
    >>> from iirxform import iirlp2bsc
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bsc(b, a, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz(num, den, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(transformations.lp2bsc, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2mbc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Transform a lowpass filter to a complex multiband filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower edge of each passband, and
    `wo` maps to each upper edge. The filter order is multiplied by the number of passbands. The
    edges leave one parameter of the mapping free, and MATLAB may choose it differently.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2mbc(Hd, wo, wt)``.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of each passband, all in ascending order. They must lie
        between -Nyquist and Nyquist, inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2mbc`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2mbc : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2mbc : Transform zeros, poles and gain.
    allpasslp2mbc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = \frac{h U - L / h}{U / h - h L}, \quad h = e^{j \pi w_o / 2}

    where the frequencies are normalized. :math:`L` is the following product over the lower
    edges :math:`w`, and :math:`U` is the same product over the upper edges.

    .. math:: \prod_w e^{j \pi w / 2} (z^{-1} - e^{-j \pi w})

    Examples
    --------
    Make a filter with one passband from -0.7 to -0.5 and another from 0.1 to 0.4.

    >>> from scipy import signal
    >>> from iirxform import iirlp2mbc
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2mbc(b, a, 0.3, [-0.7, -0.5, 0.1, 0.4])
    >>> w, h = signal.freqz(num, den, [-0.7, -0.5, 0.1, 0.4], fs=2)
    >>> abs(h).round(3)
    array([0.707, 0.707, 0.707, 0.707])
    """
    return transform(transformations.lp2mbc, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirlp2xc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Move several features of a filter with a complex transformation.

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``, which may be
    anywhere on the unit circle. The result is a complex filter. The filter order is multiplied
    by half the number of frequencies. Some requests have no stable solution.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirlp2xc(Hd, wo, wt)``.
    wo : array_like
        An even number of frequencies of the prototype, in any order. They must lie between
        -Nyquist and Nyquist, inclusive.
    wt : array_like
        The target frequency for each element of `wo`. The targets must be in ascending order,
        and must lie between -Nyquist and Nyquist, inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `soslp2xc`.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    soslp2xc : Transform second-order sections, which suit narrow bands and high orders.
    zpklp2xc : Transform zeros, poles and gain.
    allpasslp2xc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping` :math:`A(z)`, which is a complex allpass filter of order
    ``len(wt) / 2``. For each pair of normalized frequencies in `wo` and `wt`, it satisfies

    .. math:: A(e^{j \pi w_t}) = e^{-j \pi w_o}

    These conditions leave one parameter free. It is chosen to minimize the largest pole radius
    of the mapping. With more than two frequencies, MATLAB may choose it differently. If no
    choice is stable, you get an `UnstableFilterWarning`.

    Examples
    --------
    Move the peak at DC to -0.2, and the cutoff at 0.3 to 0.5.

    >>> from scipy import signal
    >>> from iirxform import iirlp2xc
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2xc(b, a, [0, 0.3], [-0.2, 0.5])
    >>> w, h = signal.freqz(num, den, [-0.2, 0.5], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707])
    """
    return transform(transformations.lp2xc, (b, a, wo, wt), nargout, fs)


@IirMove.typed
def iirbpc2bpc(
    b: PackedFilter,
    a: ArrayLike | None = None,
    wo: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
    fs: float | None = None,
) -> Any:
    r"""Move the passband of a complex bandpass filter.

    The two band edges `wo` of the :term:`prototype` map to the two edges `wt`, and the centre
    of the band maps to the new centre. The filter order does not change.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirbpc2bpc(Hd, wo, wt)``.
    wo : array_like
        The lower and the upper edge of the prototype's passband, in that order. They must lie
        between -Nyquist and Nyquist, inclusive.
    wt : array_like
        The lower and the upper edge of the new passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    num, den : ndarray
        The complex numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `sosbpc2bpc`.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    sosbpc2bpc : Transform second-order sections, which suit narrow bands and high orders.
    zpkbpc2bpc : Transform zeros, poles and gain.
    allpassbpc2bpc : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = e^{-j \pi m_o} \frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m_o` and :math:`m_t` are the centres of the bands `wo` and `wt`, :math:`h_o`
    and :math:`h_t` are half their widths, all frequencies are normalized, and

    .. math:: r = e^{j \pi m_t}

    .. math:: c = \frac{\sin(\pi (h_o - h_t) / 2)}{\sin(\pi (h_o + h_t) / 2)}

    This is the same as a shift from :math:`m_o` to DC, then `iirlp2lp` from :math:`h_o` to
    :math:`h_t`, and then a shift from DC to :math:`m_t`.

    Examples
    --------
    Make a complex filter that passes 0.2 to 0.8, and move its edges to -0.6 and -0.4.

    >>> from scipy import signal
    >>> from iirxform import iirbpc2bpc, iirshiftc
    >>> b, a = signal.butter(4, 0.3)
    >>> b, a = iirshiftc(b, a, 0, 0.5)
    >>> num, den = iirbpc2bpc(b, a, [0.2, 0.8], [-0.6, -0.4])
    >>> w, h = signal.freqz(num, den, [-0.6, -0.5, -0.4], fs=2)
    >>> abs(h).round(3)
    array([0.707, 1.   , 0.707])
    """
    return transform(transformations.bpc2bpc, (b, a, wo, wt), nargout, fs)


@IirRepeat.typed
def iirrateup(
    b: PackedFilter,
    a: ArrayLike | None = None,
    n: ArrayLike | None = None,
    *,
    nargout: int = DEFAULT_NARGOUT,
) -> Any:
    """Repeat the response of a filter n times around the unit circle.

    Each delay in the :term:`prototype` is replaced by `n` delays, which upsamples the impulse
    response. The filter order is multiplied by `n`, and a real filter stays real.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both: ``G = iirrateup(Hd, n)``.
    n : int
        The number of repetitions. It must be a positive integer.
    nargout : int, optional
        The number of values to return, as in MATLAB. By default, only the filter is returned.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the allpass mapping. You get both if `nargout` is 4,
        or if it is 3 for a packed filter. With one output fewer, you get only the numerator.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.

    See Also
    --------
    sosrateup : Transform second-order sections, which suit narrow bands and high orders.
    zpkrateup : Transform zeros, poles and gain.
    allpassrateup : Return only the mapping.

    Notes
    -----
    The transformation replaces each :math:`z^{-1}` in the prototype by the
    :term:`allpass mapping`

    .. math:: A(z) = z^{-n}

    This inserts ``n - 1`` zeros between the coefficients. The running time is proportional to
    the length of the result.

    Examples
    --------
    Repeat a lowpass response twice, which adds a passband at Nyquist.

    >>> from scipy import signal
    >>> from iirxform import iirrateup
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirrateup(b, a, 2)
    >>> w, h = signal.freqz(num, den, [0.0, 0.15, 0.5, 0.85, 1.0], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   , 0.707, 1.   ])
    """
    return transform(transformations.rateup, (b, a, n), nargout)


@IirCustom.typed
def iirftransf(
    b: PackedFilter,
    a: ArrayLike | None = None,
    allpass_num: ArrayLike | None = None,
    allpass_den: ArrayLike | None = None,
) -> Any:
    """Transform a filter with a mapping that you supply.

    Each delay ``1/z`` in the :term:`prototype` is replaced by the filter
    ``allpass_num / allpass_den``. That filter is usually an :term:`allpass mapping` from one of
    the ``allpass*`` functions. The filter order is multiplied by the order of the mapping.

    Parameters
    ----------
    b, a : array_like
        The prototype as :term:`transfer function coefficients`, or as matrices with one section in
        each row. A :term:`packed filter` replaces both:
        ``G = iirftransf(Hd, allpass_num, allpass_den)``.
    allpass_num, allpass_den : array_like, optional
        The numerator and denominator of the mapping, in ascending powers of ``1/z``.
        `allpass_den` is 1 by default. If you pass neither, the result is the same filter as the
        prototype.

    Returns
    -------
    num, den : ndarray
        The numerator and denominator of the transformed filter, with ``den[0] == 1``.
        For a packed filter, one value ``G`` replaces them. It has the form of ``Hd``.

    Warns
    -----
    PrecisionWarning
        If rounding the ``(b, a)`` coefficients changes the response noticeably. The warning
        shows the equivalent call to `sosftransf`.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle. Also if a
        mapping that is not allpass makes the result unstable.

    See Also
    --------
    sosftransf : Transform second-order sections, which suit narrow bands and high orders.
    zpkftransf : Transform zeros, poles and gain.

    Examples
    --------
    Apply the mapping that moves a cutoff from 0.3 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import allpasslp2lp, iirftransf
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirftransf(b, a, *allpasslp2lp(0.3, 0.6))
    >>> w, h = signal.freqz(num, den, [0.0, 0.6, 1.0], fs=2)
    >>> abs(h).round(3)
    array([1.   , 0.707, 0.   ])
    """
    is_packed, rest = split_before_mapping((b, a, allpass_num, allpass_den))
    return apply_mapping(b, a, is_packed, mapping_from_coefficients(*rest), DEFAULT_NARGOUT)
