"""The allpass mapping of each transformation, without a filter to apply it to."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._checks.precision import check_mapping
from ._interface.types import Array, PassFlag
from ._mapping import transformations
from ._mapping.mapping import Mapping


def _checked_coefficients(mapping: Mapping) -> tuple[Array, Array]:
    """Return the coefficients of a mapping, and warn if rounding has made them inaccurate."""
    check_mapping(mapping)
    return mapping.num, mapping.den


def allpassshift(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that shifts the response of a real filter in frequency.

    The feature that the :term:`prototype` has at `wo` moves to `wt`. The filter stays real, and
    its order doubles. An upward shift keeps the response at Nyquist, and a downward shift keeps
    the response at DC.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirshift : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = s \frac{z^{-2} - c z^{-1}}{1 - c z^{-1}}

    where the frequencies are normalized. For an upward shift,

    .. math:: s = -1, \quad c = \frac{\cos(\pi (w_o - 2 w_t) / 2)}{\cos(\pi w_o / 2)}

    For a downward shift,

    .. math:: s = 1, \quad c = \frac{\sin(\pi (w_o - 2 w_t) / 2)}{\sin(\pi w_o / 2)}

    If `wt` equals `wo`, the mapping is :math:`z^{-1}`, which leaves the response unchanged. The
    coefficients are then padded with zeros to the usual length.

    The notes of `iirshift` describe the differences from MATLAB.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpassshift, target_frequencies
    >>> allpass_num, allpass_den = allpassshift(0.3, 0.8)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.5, 0.8])
    """
    return _checked_coefficients(transformations.shift(wo, wt, fs))


def allpasslp2lp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that moves the cutoff of a lowpass filter.

    The transformed filter has the same response at `wt` as the :term:`prototype` has at `wo`.
    The filter order does not change, and neither does the response at DC or at Nyquist.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2lp : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = \frac{z^{-1} - c}{1 - c z^{-1}}

    where the frequencies are normalized, and

    .. math:: c = \frac{\sin(\pi (w_o - w_t) / 2)}{\sin(\pi (w_o + w_t) / 2)}

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2lp, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2lp(0.3, 0.6)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.6])
    """
    return _checked_coefficients(transformations.lp2lp(wo, wt, fs))


def allpasslp2hp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a highpass filter.

    The transformed filter has the same response at `wt` as the :term:`prototype` has at
    ``-wo``. For a real prototype, that is also the gain at `wo`. The responses at DC and at
    Nyquist are exchanged, and the order does not change.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2hp : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = -\frac{z^{-1} - c}{1 - c z^{-1}}

    where the frequencies are normalized, and

    .. math:: c = \frac{\cos(\pi (w_o + w_t) / 2)}{\cos(\pi (w_o - w_t) / 2)}

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2hp, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2hp(0.3, 0.6)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.6])
    """
    return _checked_coefficients(transformations.lp2hp(wo, wt, fs))


def allpasslp2bp(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a bandpass filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2bp : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = -\frac{d_2 + d_1 z^{-1} + z^{-2}}{1 + d_1 z^{-1} + d_2 z^{-2}}

    .. math:: d_1 = \frac{-2 c k}{k + 1}, \quad d_2 = \frac{k - 1}{k + 1}

    where :math:`w_1 < w_2` are the normalized edges in `wt`, and

    .. math:: c = \frac{\cos(\pi (w_2 + w_1) / 2)}{\cos(\pi (w_2 - w_1) / 2)}

    .. math:: k = \frac{\tan(\pi w_o / 2)}{\tan(\pi (w_2 - w_1) / 2)}

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2bp, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2bp(0.3, [0.4, 0.6])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.4, 0.6])
    """
    return _checked_coefficients(transformations.lp2bp(wo, wt, fs))


def allpasslp2bs(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a bandstop filter.

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. For a real prototype, the gain at both edges is therefore the gain at `wo`.
    The filter order doubles.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2bs : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = \frac{d_2 + d_1 z^{-1} + z^{-2}}{1 + d_1 z^{-1} + d_2 z^{-2}}

    .. math:: d_1 = \frac{-2 c}{1 + k}, \quad d_2 = \frac{1 - k}{1 + k}

    where :math:`w_1 < w_2` are the normalized edges in `wt`, and

    .. math:: c = \frac{\cos(\pi (w_2 + w_1) / 2)}{\cos(\pi (w_2 - w_1) / 2)}

    .. math:: k = \tan(\pi w_o / 2) \tan(\pi (w_2 - w_1) / 2)

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2bs, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2bs(0.3, [0.4, 0.6])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.4, 0.6])
    """
    return _checked_coefficients(transformations.lp2bs(wo, wt, fs))


def allpasslp2mb(
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: PassFlag = "pass",
    *,
    fs: float | None = None,
    exact: bool | None = None,
) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a multiband filter.

    The frequencies in `wt` divide the frequency axis into passbands and stopbands, which
    alternate. The filter order is multiplied by the number of edges.

    With ``'stop'`` or ``exact=True``, the frequency `wo` of the :term:`prototype` maps to each
    band edge. Otherwise ``1 - wo`` maps to each edge, as it does in MATLAB.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.
    MatlabQuirkWarning
        If ``'pass'`` moves ``1 - wo`` instead of `wo`, and you did not pass `exact`.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2mb : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping :math:`A(z)` is a real allpass filter of order ``len(wt)``. It satisfies

    .. math:: A(e^{j \pi w_k}) = e^{-j \pi v_k}

    where :math:`w_1 < w_2 < ...` are the normalized edges in `wt`. With ``'stop'``, the
    prototype frequencies :math:`v_k` are ``wo, -wo, wo, ...``. With ``'pass'``, they are
    ``-v, v, -v, ...``, where ``v`` is `wo` if `exact` is True, and ``1 - wo`` otherwise.

    The notes of `iirlp2mb` describe the differences from MATLAB.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2mb, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2mb(0.3, [0.2, 0.4, 0.6, 0.8], "pass", exact=True)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.2, 0.4, 0.6, 0.8])
    """
    return _checked_coefficients(transformations.lp2mb(wo, wt, pass_, fs, exact))


def allpasslp2xn(
    wo: ArrayLike, wt: ArrayLike, pass_: PassFlag = "pass", *, fs: float | None = None
) -> tuple[Array, Array]:
    r"""Return the real allpass mapping that moves several features of a filter.

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``. The filter stays
    real, and its order is multiplied by the number of frequencies. Some requests have no stable
    solution. If the frequencies repeat or contradict each other, so that they do not determine
    one mapping, the function raises a ValueError.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.
    UnstableFilterWarning
        If the mapping has a pole on or outside the unit circle.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2xn : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping :math:`A(z)` is a real allpass filter of order ``len(wt)``. For each pair of
    normalized frequencies in `wo` and `wt`, it satisfies

    .. math:: A(e^{j \pi w_t}) = e^{-j \pi w_o}

    If all the poles of that solution are outside the unit circle, its reciprocal is used
    instead. The reciprocal is stable, and moves ``-wo[k]`` to ``wt[k]``. A real prototype has
    the same gain at ``-wo[k]`` as at ``wo[k]``. If there are poles on both sides of the circle,
    you get an `UnstableFilterWarning`.

    Examples
    --------
    Compute the mapping, and check which frequencies of the prototype move to 0.4 and 0.5.

    >>> from iirxform import allpasslp2xn, prototype_frequency
    >>> allpass_num, allpass_den = allpasslp2xn([-0.3, 0.2], [0.4, 0.5])
    >>> prototype_frequency([0.4, 0.5], allpass_num, allpass_den, signed=True).round(3)
    array([-0.3,  0.2])
    """
    return _checked_coefficients(transformations.lp2xn(wo, wt, pass_, fs))


def allpassshiftc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that rotates the response of a filter around the unit circle.

    Every feature of the :term:`prototype` moves by ``wt - wo``. The transformed filter is a
    complex filter of the same order, and an FIR filter stays FIR.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirshiftc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = e^{j \pi (w_t - w_o)} z^{-1}

    where the frequencies are normalized.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpassshiftc, target_frequencies
    >>> allpass_num, allpass_den = allpassshiftc(0, 0.5)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.8])
    """
    return _checked_coefficients(transformations.shiftc(wo, wt, fs))


def allpasslp2bpc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a complex bandpass filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower band edge, and `wo` maps to
    the upper edge. The transformed filter has one passband, with no mirror image on the other
    side of DC. The filter order does not change.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2bpc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = \frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m` is the centre of the band `wt`, :math:`h` is half its width, all frequencies
    are normalized, and

    .. math:: r = e^{j \pi m}, \quad c = \frac{\sin(\pi (w_o - h) / 2)}{\sin(\pi (w_o + h) / 2)}

    This is the same as `iirlp2lp` to the cutoff :math:`h`, followed by `iirshiftc` to
    :math:`m`.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2bpc, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2bpc(0.3, [0.4, 0.6])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.6])
    """
    return _checked_coefficients(transformations.lp2bpc(wo, wt, fs))


def allpasslp2bsc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a complex bandstop filter.

    The frequency `wo` of the :term:`prototype` maps to the lower band edge, and ``-wo`` maps to
    the upper edge. The transformed filter has one stopband, with no mirror image on the other
    side of DC. The filter order does not change.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2bsc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = -\frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m` is the centre of the band `wt`, :math:`h` is half its width, all frequencies
    are normalized, and

    .. math:: r = e^{j \pi m}, \quad c = \frac{\cos(\pi (w_o + h) / 2)}{\cos(\pi (w_o - h) / 2)}

    This is the same as `iirlp2hp` to the cutoff :math:`h`, followed by `iirshiftc` to
    :math:`m`.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2bsc, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2bsc(0.3, [0.4, 0.6])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.4])
    """
    return _checked_coefficients(transformations.lp2bsc(wo, wt, fs))


def allpasslp2mbc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that transforms a lowpass filter to a complex multiband filter.

    The frequency ``-wo`` of the :term:`prototype` maps to the lower edge of each passband, and
    `wo` maps to each upper edge. The filter order is multiplied by the number of passbands. The
    edges leave one parameter of the mapping free, and MATLAB may choose it differently.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2mbc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = \frac{h U - L / h}{U / h - h L}, \quad h = e^{j \pi w_o / 2}

    where the frequencies are normalized. :math:`L` is the following product over the lower
    edges :math:`w`, and :math:`U` is the same product over the upper edges.

    .. math:: \prod_w e^{j \pi w / 2} (z^{-1} - e^{-j \pi w})

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2mbc, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2mbc(0.3, [-0.7, -0.5, 0.1, 0.4])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([-0.5,  0.4])
    """
    return _checked_coefficients(transformations.lp2mbc(wo, wt, fs))


def allpasslp2xc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the complex allpass mapping that moves several features of a filter.

    The feature that the :term:`prototype` has at ``wo[k]`` moves to ``wt[k]``, which may be
    anywhere on the unit circle. The transformed filter is a complex filter. The filter order is
    multiplied by half the number of frequencies. Some requests have no stable solution.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.
    UnstableFilterWarning
        If the mapping has a pole on or outside the unit circle.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirlp2xc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping :math:`A(z)` is a complex allpass filter of order ``len(wt) / 2``. For each pair
    of normalized frequencies in `wo` and `wt`, it satisfies

    .. math:: A(e^{j \pi w_t}) = e^{-j \pi w_o}

    These conditions leave one parameter free. It is chosen to minimize the largest pole radius
    of the mapping. With more than two frequencies, MATLAB may choose it differently. If no
    choice is stable, you get an `UnstableFilterWarning`.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpasslp2xc, target_frequencies
    >>> allpass_num, allpass_den = allpasslp2xc([0, 0.3], [-0.2, 0.5])
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.5])
    """
    return _checked_coefficients(transformations.lp2xc(wo, wt, fs))


def allpassbpc2bpc(wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> tuple[Array, Array]:
    r"""Return the allpass mapping that moves the passband of a complex bandpass filter.

    The two band edges `wo` of the :term:`prototype` map to the two edges `wt`, and the centre
    of the band maps to the new centre. The filter order does not change.

    Parameters
    ----------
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
    allpass_num, allpass_den : ndarray
        The complex coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    Warns
    -----
    PrecisionWarning
        If rounding the coefficients changes the mapping noticeably.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirbpc2bpc : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = e^{-j \pi m_o} \frac{r z^{-1} - c}{1 - c r z^{-1}}

    where :math:`m_o` and :math:`m_t` are the centres of the bands `wo` and `wt`, :math:`h_o`
    and :math:`h_t` are half their widths, all frequencies are normalized, and

    .. math:: r = e^{j \pi m_t}

    .. math:: c = \frac{\sin(\pi (h_o - h_t) / 2)}{\sin(\pi (h_o + h_t) / 2)}

    This is the same as a shift from :math:`m_o` to DC, then `iirlp2lp` from :math:`h_o` to
    :math:`h_t`, and then a shift from DC to :math:`m_t`.

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.8 moves.

    >>> from iirxform import allpassbpc2bpc, target_frequencies
    >>> allpass_num, allpass_den = allpassbpc2bpc([0.2, 0.8], [-0.6, -0.4])
    >>> target_frequencies(0.8, allpass_num, allpass_den).round(3)
    array([-0.4])
    """
    return _checked_coefficients(transformations.bpc2bpc(wo, wt, fs))


def allpassrateup(n: ArrayLike) -> tuple[Array, Array]:
    """Return the allpass mapping that repeats the response of a filter n times.

    Each delay in the :term:`prototype` is replaced by `n` delays, which upsamples the impulse
    response. The filter order is multiplied by `n`, and a real filter stays real.

    Parameters
    ----------
    n : int
        The number of repetitions. It must be a positive integer.

    Returns
    -------
    allpass_num, allpass_den : ndarray
        The coefficients of the :term:`allpass mapping`, in ascending powers of ``1/z``.

    See Also
    --------
    iirftransf : Apply a mapping to ``(b, a)`` coefficients.
    iirrateup : Compute this mapping and apply it in one call.

    Notes
    -----
    The mapping is

    .. math:: A(z) = z^{-n}

    Examples
    --------
    Compute the mapping, and check where the prototype's frequency 0.3 moves.

    >>> from iirxform import allpassrateup, target_frequencies
    >>> allpass_num, allpass_den = allpassrateup(2)
    >>> target_frequencies(0.3, allpass_num, allpass_den).round(3)
    array([0.15, 0.85])
    """
    return _checked_coefficients(transformations.rateup(n))
