"""Frequency transformations of a filter given as zeros, poles and gain.

Each function returns the same filter as the ``iir*`` function of the same name, which is
not always true in MATLAB. If there are fewer zeros than poles, each missing zero is a delay
of one sample. If there are fewer poles than zeros, the missing poles are at the origin.

To compute the response of a result, use ``k * signal.freqz_zpk(z, p, 1)[1]``, because SciPy
1.17 drops the imaginary part of ``k``. SciPy's ``zpk2tf`` and ``zpk2sos`` lose the delays.
"""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._forms.roots import transform
from ._interface.overloads import ZpkMove, ZpkMultiband, ZpkPoints, ZpkRepeat
from ._interface.types import Gain, PassFlag, Roots
from ._mapping import transformations
from ._mapping.custom import mapping_from_coefficients


@ZpkMove.typed
def zpkshift(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Shift the response of a real filter along the frequency axis (zero-pole-gain form).

    The feature that the :term:`prototype` has at `wo` moves to `wt`. The filter stays real, and
    its order doubles. An upward shift keeps the response at Nyquist, and a downward shift keeps
    the response at DC.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        The frequency of any feature of the prototype. It must lie between 0 and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirshift : Transform ``(b, a)`` coefficients.
    sosshift : Transform second-order sections, which suit narrow bands and high orders.
    allpassshift : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Shift the cutoff of a lowpass filter from 0.3 to 0.8. The passband then starts at 0.5.

    >>> from scipy import signal
    >>> from iirxform import zpkshift
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpkshift(z, p, k, 0.3, 0.8)
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.5, 0.8], fs=2)
    >>> abs(k * h).round(3)
    array([0.707, 0.707])
    """
    return transform(z, p, k, transformations.shift(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2lp(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Move the cutoff of a lowpass filter (zero-pole-gain form).

    The result has the same response at `wt` as the :term:`prototype` has at `wo`. The filter
    order does not change, and neither does the response at DC or at Nyquist.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, to which `wo` moves. It must lie strictly between 0 and Nyquist.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2lp : Transform ``(b, a)`` coefficients.
    soslp2lp : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2lp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the cutoff from 0.3 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import zpklp2lp
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2lp(z, p, k, 0.3, 0.6)
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.6, 1.0], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707, 0.   ])
    """
    return transform(z, p, k, transformations.lp2lp(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2hp(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a highpass filter (zero-pole-gain form).

    The result has the same response at `wt` as the :term:`prototype` has at ``-wo``. For a real
    prototype, that is also the gain at `wo`. The responses at DC and at Nyquist are exchanged,
    and the order does not change.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : float
        The target frequency, usually the cutoff of the highpass filter. It must lie strictly
        between 0 and Nyquist.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2hp : Transform ``(b, a)`` coefficients.
    soslp2hp : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2hp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a highpass filter with its cutoff at 0.6.

    >>> from scipy import signal
    >>> from iirxform import zpklp2hp
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2hp(z, p, k, 0.3, 0.6)
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.6, 1.0], fs=2)
    >>> abs(k * h).round(3)
    array([0.   , 0.707, 1.   ])
    """
    return transform(z, p, k, transformations.lp2hp(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2bp(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a bandpass filter (zero-pole-gain form).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the passband, in either order. They must lie strictly between 0 and
        Nyquist.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bp : Transform ``(b, a)`` coefficients.
    soslp2bp : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2bp : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that passes the band from 0.4 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import zpklp2bp
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2bp(z, p, k, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.4, 0.5, 0.6], fs=2)
    >>> abs(k * h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(z, p, k, transformations.lp2bp(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2bs(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a bandstop filter (zero-pole-gain form).

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The two edges of the stopband, in either order. They must lie strictly between 0 and
        Nyquist.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bs : Transform ``(b, a)`` coefficients.
    soslp2bs : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2bs : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that rejects the band from 0.4 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import zpklp2bs
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2bs(z, p, k, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.4, 0.5, 0.6], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(z, p, k, transformations.lp2bs(wo, wt, fs), nargout)


@ZpkMultiband.typed
def zpklp2mb(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: PassFlag = "pass",
    *,
    nargout: int = 3,
    fs: float | None = None,
    exact: bool | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a multiband filter (zero-pole-gain form).

    The frequencies in `wt` divide the frequency axis into passbands and stopbands, which
    alternate. The filter order is multiplied by the number of edges.

    With ``'stop'`` or ``exact=True``, the frequency `wo` of the :term:`prototype` maps to each
    band edge. Otherwise ``1 - wo`` maps to each edge, as it does in MATLAB.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The band edges, in any order. They must lie strictly between 0 and Nyquist.
    pass_ : {'pass', 'stop'}, optional
        The type of the band that starts at the lowest edge. With ``'pass'`` (the default), that
        band is a passband, so DC is in a stopband. With ``'stop'``, DC is in a passband.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.
    exact : bool, optional
        Which frequency of the prototype moves to the edges with ``'pass'``. True moves `wo`.
        False moves ``1 - wo`` (normalized), as MATLAB and Octave do. The default also moves
        ``1 - wo``, and warns if that differs from `wo`. With ``'stop'``, `wo` always moves.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.
    MatlabQuirkWarning
        If ``'pass'`` moves ``1 - wo`` instead of `wo`, and you did not pass `exact`.

    See Also
    --------
    iirlp2mb : Transform ``(b, a)`` coefficients.
    soslp2mb : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2mb : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter with one passband from 0.2 to 0.4 and another from 0.6 to 0.8.

    >>> from scipy import signal
    >>> from iirxform import zpklp2mb
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2mb(z, p, k, 0.3, [0.2, 0.4, 0.6, 0.8], "pass", exact=True)
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.2, 0.4, 0.6, 0.8], fs=2)
    >>> abs(k * h).round(3)
    array([0.   , 0.707, 0.707, 0.707, 0.707])
    """
    return transform(z, p, k, transformations.lp2mb(wo, wt, pass_, fs, exact), nargout)


@ZpkPoints.typed
def zpklp2xn(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: PassFlag = "pass",
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Move several features of a real filter to chosen frequencies (zero-pole-gain form).

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``. The filter stays
    real, and its order is multiplied by the number of frequencies. Some requests have no stable
    solution. If the frequencies repeat or contradict each other, so that they do not determine
    one mapping, the function raises a ValueError.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : array_like
        Frequencies of the prototype. They must lie strictly between -Nyquist and Nyquist.
    wt : array_like
        The target frequency for each element of `wo`. The targets must lie strictly between
        -Nyquist and Nyquist, and must not be 0.
    pass_ : {'pass', 'stop'}, optional
        The response at DC. With ``'pass'`` (the default), the prototype's response at Nyquist
        moves to DC. With ``'stop'``, the response at DC does not change.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2xn : Transform ``(b, a)`` coefficients.
    soslp2xn : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2xn : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a bandpass filter with its lower edge at 0.4 and its peak at 0.45.

    >>> from scipy import signal
    >>> from iirxform import zpklp2xn
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2xn(z, p, k, [-0.3, 0.0], [0.4, 0.45])
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.4, 0.45], fs=2)
    >>> abs(k * h).round(3)
    array([0.707, 1.   ])
    """
    return transform(z, p, k, transformations.lp2xn(wo, wt, pass_, fs), nargout)


@ZpkMove.typed
def zpkshiftc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Rotate the response of a filter around the unit circle (zero-pole-gain form).

    Every feature of the :term:`prototype` moves by ``wt - wo``. The result is a complex filter
    of the same order, and an FIR filter stays FIR.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        The frequency of any feature of the prototype. It must lie between -Nyquist and Nyquist,
        inclusive.
    wt : float
        The target frequency, to which `wo` moves. It must lie between -Nyquist and Nyquist,
        inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirshiftc : Transform ``(b, a)`` coefficients.
    sosshiftc : Transform second-order sections, which suit narrow bands and high orders.
    allpassshiftc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the centre of the passband from DC to 0.5. The example multiplies by `k` itself, because
    ``freqz_zpk`` in SciPy 1.17 drops the imaginary part of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpkshiftc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpkshiftc(z, p, k, 0, 0.5)
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.5, 0.2, 0.5, 0.8], fs=2)
    >>> abs(k * h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(z, p, k, transformations.shiftc(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2bpc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a complex bandpass filter (zero-pole-gain form).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. The result has one passband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bpc : Transform ``(b, a)`` coefficients.
    soslp2bpc : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2bpc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that passes the band from 0.4 to 0.6, and no negative frequencies. The example
    multiplies by `k` itself, because ``freqz_zpk`` in SciPy 1.17 drops the imaginary part of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpklp2bpc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2bpc(z, p, k, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(k * h).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(z, p, k, transformations.lp2bpc(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2bsc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a complex bandstop filter (zero-pole-gain form).

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. The result has one stopband, with no mirror image on the other side of DC.
    The filter order does not change.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of the stopband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2bsc : Transform ``(b, a)`` coefficients.
    soslp2bsc : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2bsc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter that rejects the band from 0.4 to 0.6, and passes negative frequencies. The
    example multiplies by `k` itself, because ``freqz_zpk`` in SciPy 1.17 drops the imaginary part
    of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpklp2bsc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2bsc(z, p, k, 0.3, [0.4, 0.6])
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.5, 0.4, 0.5, 0.6], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(z, p, k, transformations.lp2bsc(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2mbc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Transform a lowpass filter to a complex multiband filter (zero-pole-gain form).

    The frequency ``-wo`` of the :term:`prototype` maps to the lower edge of each passband, and
    `wo` maps to each upper edge. The filter order is multiplied by the number of passbands. The
    edges leave one parameter of the mapping free, and MATLAB may choose it differently.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : float
        A frequency of the prototype, usually its cutoff. It must lie strictly between 0 and
        Nyquist.
    wt : array_like
        The lower and the upper edge of each passband, all in ascending order. They must lie
        between -Nyquist and Nyquist, inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2mbc : Transform ``(b, a)`` coefficients.
    soslp2mbc : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2mbc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a filter with one passband from -0.7 to -0.5 and another from 0.1 to 0.4. The example
    multiplies by `k` itself, because ``freqz_zpk`` in SciPy 1.17 drops the imaginary part of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpklp2mbc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2mbc(z, p, k, 0.3, [-0.7, -0.5, 0.1, 0.4])
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.7, -0.5, 0.1, 0.4], fs=2)
    >>> abs(k * h).round(3)
    array([0.707, 0.707, 0.707, 0.707])
    """
    return transform(z, p, k, transformations.lp2mbc(wo, wt, fs), nargout)


@ZpkMove.typed
def zpklp2xc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Move several features of a filter with a complex transformation (zero-pole-gain form).

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``, which may be
    anywhere on the unit circle. The result is a complex filter. The filter order is multiplied
    by half the number of frequencies. Some requests have no stable solution.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : array_like
        An even number of frequencies of the prototype, in any order. They must lie between
        -Nyquist and Nyquist, inclusive.
    wt : array_like
        The target frequency for each element of `wo`. The targets must be in ascending order,
        and must lie between -Nyquist and Nyquist, inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirlp2xc : Transform ``(b, a)`` coefficients.
    soslp2xc : Transform second-order sections, which suit narrow bands and high orders.
    allpasslp2xc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Move the peak at DC to -0.2, and the cutoff at 0.3 to 0.5. The example multiplies by `k` itself,
    because ``freqz_zpk`` in SciPy 1.17 drops the imaginary part of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpklp2xc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpklp2xc(z, p, k, [0, 0.3], [-0.2, 0.5])
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.2, 0.5], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707])
    """
    return transform(z, p, k, transformations.lp2xc(wo, wt, fs), nargout)


@ZpkMove.typed
def zpkbpc2bpc(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Move the passband of a complex bandpass filter (zero-pole-gain form).

    The two band edges `wo` of the :term:`prototype` map to the two edges `wt`, and the centre
    of the band maps to the new centre. The filter order does not change.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    wo : array_like
        The lower and the upper edge of the prototype's passband, in that order. They must lie
        between -Nyquist and Nyquist, inclusive.
    wt : array_like
        The lower and the upper edge of the new passband, in that order. They must lie between
        -Nyquist and Nyquist, inclusive.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.
    fs : float, optional
        The sample rate. If you pass it, `wo` and `wt` are in hertz. By default, each is a
        :term:`normalized frequency`, where 1 is the :term:`Nyquist frequency`.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If you pass `fs`, but `wo` looks like a normalized frequency.

    See Also
    --------
    iirbpc2bpc : Transform ``(b, a)`` coefficients.
    sosbpc2bpc : Transform second-order sections, which suit narrow bands and high orders.
    allpassbpc2bpc : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Make a complex filter that passes 0.2 to 0.8, and move its edges to -0.6 and -0.4. The example
    multiplies by `k` itself, because ``freqz_zpk`` in SciPy 1.17 drops the imaginary part of `k`.

    >>> from scipy import signal
    >>> from iirxform import zpkbpc2bpc, zpkshiftc
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpkshiftc(z, p, k, 0, 0.5)
    >>> z, p, k = zpkbpc2bpc(z, p, k, [0.2, 0.8], [-0.6, -0.4])
    >>> w, h = signal.freqz_zpk(z, p, 1, [-0.6, -0.5, -0.4], fs=2)
    >>> abs(k * h).round(3)
    array([0.707, 1.   , 0.707])
    """
    return transform(z, p, k, transformations.bpc2bpc(wo, wt, fs), nargout)


@ZpkRepeat.typed
def zpkrateup(
    z: ArrayLike, p: ArrayLike, k: ArrayLike, n: ArrayLike, *, nargout: int = 3
) -> tuple[Any, ...]:
    """Repeat the response of a filter n times around the unit circle (zero-pole-gain form).

    Each delay in the :term:`prototype` is replaced by `n` delays, which upsamples the impulse
    response. The filter order is multiplied by `n`, and a real filter stays real.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    n : int
        The number of repetitions. It must be a positive integer.
    nargout : {3, 4, 5}, optional
        The number of values to return, as in MATLAB. The default is 3.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.
    allpass_num, allpass_den : ndarray
        The numerator and denominator of the :term:`allpass mapping`. You get both if `nargout`
        is 5, and only the numerator if it is 4.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.

    See Also
    --------
    iirrateup : Transform ``(b, a)`` coefficients.
    sosrateup : Transform second-order sections, which suit narrow bands and high orders.
    allpassrateup : Return only the mapping. Its documentation has the formula.

    Examples
    --------
    Repeat a lowpass response twice, which adds a passband at Nyquist.

    >>> from scipy import signal
    >>> from iirxform import zpkrateup
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpkrateup(z, p, k, 2)
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.15, 0.5, 0.85, 1.0], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707, 0.   , 0.707, 1.   ])
    """
    return transform(z, p, k, transformations.rateup(n), nargout)


def zpkftransf(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    allpass_num: ArrayLike | None = None,
    allpass_den: ArrayLike | None = None,
) -> tuple[Roots, Roots, Gain]:
    """Transform a filter with a mapping that you supply (zero-pole-gain form).

    Each delay ``1/z`` in the :term:`prototype` is replaced by the filter
    ``allpass_num / allpass_den``. That filter is usually an :term:`allpass mapping` from one of
    the ``allpass*`` functions. The filter order is multiplied by the order of the mapping.

    Parameters
    ----------
    z, p : array_like
        The zeros and the poles of the prototype in :term:`zero-pole-gain form`.
    k : float or complex
        The gain of the prototype.
    allpass_num, allpass_den : array_like, optional
        The numerator and denominator of the mapping, in ascending powers of ``1/z``.
        `allpass_den` is 1 by default. If you pass neither, the result is the same filter as the
        prototype.

    Returns
    -------
    z, p : ndarray
        The zeros and the poles of the transformed filter, as complex arrays.
    k : float or complex
        The gain of the transformed filter.

    Warns
    -----
    PrecisionWarning
        If rounding the zeros and poles changes the response noticeably.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle. Also if a
        mapping that is not allpass makes the result unstable.

    See Also
    --------
    iirftransf : Transform ``(b, a)`` coefficients.
    sosftransf : Transform second-order sections, which suit narrow bands and high orders.

    Notes
    -----
    Like every ``zpk*`` function, this function returns the same filter as the ``iir*`` function
    of the same name. MATLAB's result can differ in two ways. MATLAB adds no roots when the
    numbers of zeros and poles differ, and it inverts roots that are outside the unit circle.

    Examples
    --------
    Apply the mapping that moves a cutoff from 0.3 to 0.6.

    >>> from scipy import signal
    >>> from iirxform import allpasslp2lp, zpkftransf
    >>> z, p, k = signal.butter(4, 0.3, output="zpk")
    >>> z, p, k = zpkftransf(z, p, k, *allpasslp2lp(0.3, 0.6))
    >>> w, h = signal.freqz_zpk(z, p, 1, [0.0, 0.6, 1.0], fs=2)
    >>> abs(k * h).round(3)
    array([1.   , 0.707, 0.   ])
    """
    return transform(z, p, k, mapping_from_coefficients(allpass_num, allpass_den))
