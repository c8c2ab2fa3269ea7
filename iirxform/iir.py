"""The transformations on polynomials, (b, a).

Each result is the exact substitution, rounded once. Where doubles cannot hold it in this
form, a `PrecisionWarning` gives the call to make instead.
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._forms.polynomials import transform
from ._interface.overloads import IirMove, IirMultiband, IirPoints, IirRepeat
from ._interface.types import Array
from ._mapping import transformations
from ._mapping.custom import mapping_from_coefficients


@IirMove.typed
def iirshift(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Shift a real filter's response along the frequency axis.

    The mapping is ``A = S (x**2 - c x) / (1 - c x)``, so the order doubles. Upward,
    ``S = -1`` and ``c = cos(pi (wo - 2 wt) / 2) / cos(pi wo / 2)``; downward, ``S = 1`` with
    sines for the cosines. With ``wt == wo`` the result is the prototype, padded with zeros.

    In its one recorded downward shift MATLAB keeps the cosines, which gives an unstable
    mapping. Its manual says that the feature moves either way, which this function follows,
    and that Nyquist stays in place, which here holds upward; downward, DC stays.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        The frequency of any feature of the prototype, in (0, 1).
    wt : float
        Where it goes, in (0, 1).
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `sosshift` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    sosshift : The same on biquads, which hold narrow bands and high orders.
    zpkshift : The same on zeros and poles.
    allpassshift : The mapping alone.
    iirlp2lp : Moves a cutoff, and keeps the order.
    iirshiftc : Rotates the response, which makes the filter complex.

    References
    ----------
    The allpass substitution comes from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirshift(b, a, 0.3, 0.8)
    >>> abs(signal.freqz(num, den, [0.5, 0.8], fs=2)[1]).round(3)
    array([0.707, 0.707])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.shift(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2lp(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Move the cutoff of a lowpass filter.

    The mapping is ``A = (x - c) / (1 - c x)``, with
    ``c = sin(pi (wo - wt) / 2) / sin(pi (wo + wt) / 2)``. It lands `wo` on `wt`, and keeps
    DC, Nyquist and the order.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : float
        Where it goes, in (0, 1).
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2lp` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    soslp2lp : The same on biquads, which hold narrow bands and high orders.
    zpklp2lp : The same on zeros and poles.
    allpasslp2lp : The mapping alone.
    cutoffs : Finds `wo` from the coefficients.
    analoglp2lp : The analog transformation.

    References
    ----------
    The allpass substitution comes from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2lp(b, a, 0.3, 0.6)
    >>> abs(signal.freqz(num, den, [0.0, 0.6, 1.0], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   ])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2lp(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2hp(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a highpass filter.

    The mapping is ``A = -(x - c) / (1 - c x)``, with
    ``c = cos(pi (wo + wt) / 2) / cos(pi (wo - wt) / 2)``. It lands ``-wo`` on `wt`, swaps DC
    and Nyquist, and keeps the order.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : float
        Where it goes, in (0, 1).
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2hp` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    soslp2hp : The same on biquads, which hold narrow bands and high orders.
    zpklp2hp : The same on zeros and poles.
    allpasslp2hp : The mapping alone.
    firlp2hp : Keeps an FIR filter FIR.
    analoglp2hp : The analog transformation.

    References
    ----------
    The allpass substitution comes from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2hp(b, a, 0.3, 0.6)
    >>> abs(signal.freqz(num, den, [0.0, 0.6, 1.0], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   ])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2hp(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2bp(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a bandpass filter.

    The mapping is ``A = -(d2 + d1 x + x**2) / (1 + d1 x + d2 x**2)``, with ``d1`` and ``d2``
    such that ``-wo`` lands on the lower edge and `wo` on the upper. The order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The band's two edges, in (0, 1), in either order.
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2bp` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    soslp2bp : The same on biquads, which hold narrow bands and high orders.
    zpklp2bp : The same on zeros and poles.
    allpasslp2bp : The mapping alone.
    iirlp2bpc : A complex bandpass filter, of the same order.
    analoglp2bp : The analog transformation.

    References
    ----------
    The allpass substitution comes from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bp(b, a, 0.3, [0.4, 0.6])
    >>> abs(signal.freqz(num, den, [0.0, 0.4, 0.5, 0.6], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2bp(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2bs(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a bandstop filter.

    The mapping is ``A = (d2 + d1 x + x**2) / (1 + d1 x + d2 x**2)``, with ``d1`` and ``d2``
    such that `wo` lands on the lower edge and ``-wo`` on the upper. The order doubles.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The band's two edges, in (0, 1), in either order.
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2bs` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    soslp2bs : The same on biquads, which hold narrow bands and high orders.
    zpklp2bs : The same on zeros and poles.
    allpasslp2bs : The mapping alone.
    iirlp2bsc : A complex bandstop filter, of the same order.
    analoglp2bs : The analog transformation.

    References
    ----------
    The allpass substitution comes from [1]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bs(b, a, 0.3, [0.4, 0.6])
    >>> abs(signal.freqz(num, den, [0.0, 0.4, 0.5, 0.6], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2bs(wo, wt, fs), nargout)


@IirMultiband.typed
def iirlp2mb(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    nargout: int = 2,
    fs: float | None = None,
    exact: bool | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a multiband filter.

    The mapping is the real allpass of order ``len(wt)`` that lands ``wo, -wo, wo, ...`` on
    the edges with ``'stop'``, and ``-v, v, -v, ...`` with ``'pass'``.

    As in MATLAB and Octave, ``v`` is ``1 - wo``, not `wo`, unless ``exact=True``. And as
    there, ``'pass'`` stops DC, although MATLAB's manual says that it keeps DC in place.
    Unsorted edges are sorted, where MATLAB returns an unstable filter.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The band edges, in (0, 1), in any order.
    pass_ : {'pass', 'stop'}, optional
        What the band from the first edge to the second is. ``'pass'`` stops DC, and ``'stop'``
        passes it.
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.
    exact : bool, optional
        With ``'pass'``: True moves `wo`, and False moves ``1 - wo`` as MATLAB does. None is
        False with a `MatlabQuirkWarning` where the two differ.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2mb` to make.
    UnstableFilterWarning
        If the prototype has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.
    MatlabQuirkWarning
        If ``'pass'`` moves ``1 - wo``, and `exact` is not given.

    See Also
    --------
    soslp2mb : The same on biquads, which hold narrow bands and high orders.
    zpklp2mb : The same on zeros and poles.
    allpasslp2mb : The mapping alone.
    iirlp2xn : Moves other features than a cutoff.
    iirlp2mbc : Complex bands.

    References
    ----------
    The allpass substitution comes from [1]_, and its higher orders from [2]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.
    .. [2] A. Krukowski, G. D. Cain and I. Kale, "Custom designed high-order frequency
       transformations for IIR filters", 38th Midwest Symposium on Circuits and Systems, vol. 1,
       588-591, 1996.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2mb(b, a, 0.3, [0.2, 0.4, 0.6, 0.8], 'pass', exact=True)
    >>> abs(signal.freqz(num, den, [0.0, 0.2, 0.4, 0.6, 0.8], fs=2)[1]).round(3)
    array([0.   , 0.707, 0.707, 0.707, 0.707])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2mb(wo, wt, pass_, fs, exact), nargout)


@IirPoints.typed
def iirlp2xn(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Move several features of a real filter to chosen frequencies.

    The mapping is the real allpass of order ``len(wt)`` with
    ``A(exp(-j pi wt[k])) = exp(-j pi wo[k])``.

    Not every request has a stable answer. If all the poles of that mapping lie outside the
    unit circle, its reciprocal is used: it lands ``-wo[k]``, where a real prototype has the
    same magnitude. If they lie on both sides, the result comes with an
    `UnstableFilterWarning`. A singular request is a ValueError.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : array_like
        Frequencies of the prototype, in (-1, 1).
    wt : array_like
        Where each one goes, in (-1, 1) and not 0.
    pass_ : {'pass', 'stop'}, optional
        ``'pass'`` brings the prototype's Nyquist to DC, and ``'stop'`` keeps DC at DC.
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Warns
    -----
    PrecisionWarning
        If doubles cannot hold the result as ``(b, a)``. It gives the call of `soslp2xn` to make.
    UnstableFilterWarning
        If the prototype or the mapping has a pole on or outside the unit circle.
    FrequencyUnitWarning
        If `fs` is given, and `wo` looks like a fraction of Nyquist.

    See Also
    --------
    soslp2xn : The same on biquads, which hold narrow bands and high orders.
    zpklp2xn : The same on zeros and poles.
    allpasslp2xn : The mapping alone.
    iirlp2mb : Moves one cutoff to many edges.
    target_frequencies : Tells where any frequency lands.

    References
    ----------
    The allpass substitution comes from [1]_, and its higher orders from [2]_.

    .. [1] A. G. Constantinides, "Spectral transformations for digital filters", Proc. IEE
       117 (8), 1585-1590, 1970.
    .. [2] A. Krukowski, G. D. Cain and I. Kale, "Custom designed high-order frequency
       transformations for IIR filters", 38th Midwest Symposium on Circuits and Systems, vol. 1,
       588-591, 1996.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2xn(b, a, [-0.3, 0.0], [0.4, 0.45])
    >>> abs(signal.freqz(num, den, [0.4, 0.45], fs=2)[1]).round(3)
    array([0.707, 1.   ])
    >>> figure = fvtool(b, a, num, den, labels=["Prototype", "Result"])
    """
    return transform(b, a, transformations.lp2xn(wo, wt, pass_, fs), nargout)


@IirMove.typed
def iirshiftc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Rotate a filter's response round the unit circle.

    The mapping is ``A = exp(j pi (wt - wo)) x``. It keeps the order, keeps an FIR filter
    FIR, and takes linear time.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        The frequency of any feature of the prototype, in [-1, 1].
    wt : float
        Where it goes, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirshiftc(b, a, 0, 0.5)
    >>> abs(signal.freqz(num, den, [-0.5, 0.2, 0.5, 0.8], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(b, a, transformations.shiftc(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2bpc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a complex bandpass filter.

    The mapping is that of `iirlp2lp` to half the band's width, then that of `iirshiftc` to
    its centre: ``-wo`` and `wo` land on the edges. It keeps the order.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The band's two edges, ascending, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bpc(b, a, 0.3, [0.4, 0.6])
    >>> abs(signal.freqz(num, den, [-0.5, 0.4, 0.5, 0.6], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(b, a, transformations.lp2bpc(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2bsc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a complex bandstop filter.

    The mapping is that of `iirlp2hp` to half the band's width, then that of `iirshiftc` to
    its centre: `wo` and ``-wo`` land on the edges. It keeps the order.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The band's two edges, ascending, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2bsc(b, a, 0.3, [0.4, 0.6])
    >>> abs(signal.freqz(num, den, [-0.5, 0.4, 0.5, 0.6], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(b, a, transformations.lp2bsc(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2mbc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Turn a lowpass filter into a complex multiband filter.

    The mapping is ``A = (U h - L / h) / (U / h - L h)``, with ``h = exp(j pi wo / 2)``, and
    ``L`` and ``U`` the products of ``exp(j pi w / 2) (x - exp(-j pi w))`` over the lower and
    the upper edges. Its order is the number of bands.

    The edges leave one parameter free, and MATLAB may fix it otherwise.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : float
        A frequency of the prototype, usually its cutoff, in (0, 1).
    wt : array_like
        The lower and upper edge of each passband, ascending, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2mbc(b, a, 0.3, [-0.7, -0.5, 0.1, 0.4])
    >>> abs(signal.freqz(num, den, [-0.7, -0.5, 0.1, 0.4], fs=2)[1]).round(3)
    array([0.707, 0.707, 0.707, 0.707])
    """
    return transform(b, a, transformations.lp2mbc(wo, wt, fs), nargout)


@IirMove.typed
def iirlp2xc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Move several features of a filter to chosen frequencies on the whole circle.

    The mapping is a complex allpass of order ``len(wt) / 2`` with
    ``A(exp(-j pi wt[k])) = exp(-j pi wo[k])``. That leaves one parameter free, which is
    chosen to make the largest pole radius least; with more than two points MATLAB may fix
    it otherwise. If no choice is stable, the result comes with an `UnstableFilterWarning`.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : array_like
        An even number of frequencies of the prototype, in [-1, 1], in any order.
    wt : array_like
        Where each one goes, ascending, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirlp2xc(b, a, [0, 0.3], [-0.2, 0.5])
    >>> abs(signal.freqz(num, den, [-0.2, 0.5], fs=2)[1]).round(3)
    array([1.   , 0.707])
    """
    return transform(b, a, transformations.lp2xc(wo, wt, fs), nargout)


@IirMove.typed
def iirbpc2bpc(
    b: ArrayLike,
    a: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    *,
    nargout: int = 2,
    fs: float | None = None,
) -> tuple[Array, ...]:
    """Move the band of a complex bandpass filter.

    The mapping shifts the centre of `wo` to DC, applies `iirlp2lp` between the two half
    widths, and shifts DC to the centre of `wt`. It keeps the order.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    wo : array_like
        The two edges of the prototype's band, ascending, in [-1, 1].
    wt : array_like
        The new edges, ascending, in [-1, 1].
    nargout : {2, 3, 4}, optional
        How many of the results to return.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    num, den : ndarray
        The new complex filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> b, a = iirshiftc(*signal.butter(4, 0.3), 0, 0.5)
    >>> num, den = iirbpc2bpc(b, a, [0.2, 0.8], [-0.6, -0.4])
    >>> abs(signal.freqz(num, den, [-0.6, -0.5, -0.4], fs=2)[1]).round(3)
    array([0.707, 1.   , 0.707])
    """
    return transform(b, a, transformations.bpc2bpc(wo, wt, fs), nargout)


@IirRepeat.typed
def iirrateup(b: ArrayLike, a: ArrayLike, n: ArrayLike, *, nargout: int = 2) -> tuple[Array, ...]:
    """Repeat a filter's response n times round the unit circle.

    The mapping is ``A = x**n``, which puts ``n - 1`` zeros between coefficients. It takes
    linear time, and a real filter stays real.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    n : int
        How many times: a positive whole number.
    nargout : {2, 3, 4}, optional
        How many of the results to return.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.
    allpass_num, allpass_den : ndarray
        The mapping ``A``, which stands in for ``x``; as far as `nargout` asks.

    Examples
    --------
    >>> iirrateup([1, 1], [1, -0.5], 2)
    (array([1., 0., 1.]), array([ 1. ,  0. , -0.5]))
    """
    return transform(b, a, transformations.rateup(n), nargout)


def iirftransf(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike | None = None,
    allpass_den: ArrayLike | None = None,
) -> tuple[Array, Array]:
    """Apply your own mapping to a filter.

    The result is the prototype with ``allpass_num(x) / allpass_den(x)`` in place of ``x``.

    Parameters
    ----------
    b, a : array_like
        The prototype's numerator and denominator, ascending in ``x = 1/z``: vectors, or
        matrices with one section in each row.
    allpass_num, allpass_den : array_like, optional
        The mapping, ascending in ``x = 1/z``. `allpass_den` defaults to 1; without both,
        the prototype is returned.

    Returns
    -------
    num, den : ndarray
        The new filter, with ``den[0] == 1``.

    Examples
    --------
    >>> b, a = signal.butter(4, 0.3)
    >>> num, den = iirftransf(b, a, *allpasslp2lp(0.3, 0.6))
    >>> abs(signal.freqz(num, den, [0.6], fs=2)[1]).round(3)
    array([0.707])
    """
    num, den = transform(b, a, mapping_from_coefficients(allpass_num, allpass_den))
    return num, den
