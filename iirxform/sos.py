"""The transformations on biquads: SciPy's (n, 6) array of second-order sections."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._forms.conversion import polynomials_to_sos
from ._forms.sections import transform
from ._interface.types import Array, Sections
from ._mapping import transformations
from ._mapping.custom import mapping_from_coefficients


def tf2sos(b: ArrayLike, a: ArrayLike) -> Array:
    """Factor a filter into biquads.

    Unlike ``scipy.signal.tf2sos``, it keeps delays and tiny numerators, and takes complex
    filters. Unlike MATLAB's, which is `iirxform.matlab.tf2sos`, it returns no gain: that is
    in the sections.

    Parameters
    ----------
    b, a : array_like
        The numerator and the denominator, ascending in ``x = 1/z``: vectors, or matrices
        with one section in each row.

    Returns
    -------
    sos : ndarray
        The biquads, of shape (n, 6), ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> tf2sos([0, 0.1, 0.2], [1, -0.5, 0.1])
    array([[ 0. ,  0.1,  0.2,  1. , -0.5,  0.1]])
    """
    return polynomials_to_sos(b, a)


def sosshift(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirshift` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirshift`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = sosshift(signal.butter(4, 0.3, output="sos"), 0.3, 0.8)
    >>> abs(signal.sosfreqz(sos, [0.5, 0.8], fs=2)[1]).round(3)
    array([0.707, 0.707])
    """
    return transform(sos, transformations.shift(wo, wt, fs))


def soslp2lp(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2lp` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2lp`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2lp(signal.butter(4, 0.3, output="sos"), 0.3, 0.001)
    >>> abs(signal.sosfreqz(sos, [0.0, 0.001, 0.01], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   ])
    """
    return transform(sos, transformations.lp2lp(wo, wt, fs))


def soslp2hp(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2hp` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2hp`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2hp(signal.butter(4, 0.3, output="sos"), 0.3, 0.6)
    >>> abs(signal.sosfreqz(sos, [0.0, 0.6, 1.0], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   ])
    """
    return transform(sos, transformations.lp2hp(wo, wt, fs))


def soslp2bp(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2bp` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2bp`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2bp(signal.butter(4, 0.3, output="sos"), 0.3, [0.1, 0.101])
    >>> abs(signal.sosfreqz(sos, [0.09, 0.1, 0.1005, 0.101], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(sos, transformations.lp2bp(wo, wt, fs))


def soslp2bs(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2bs` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2bs`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2bs(signal.butter(4, 0.3, output="sos"), 0.3, [0.002, 0.0022])
    >>> abs(signal.sosfreqz(sos, [0.0, 0.002, 0.0021, 0.0022], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(sos, transformations.lp2bs(wo, wt, fs))


def soslp2mb(
    sos: Sections,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    fs: float | None = None,
    exact: bool | None = None,
) -> Array:
    """Do as `iirlp2mb` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, pass_, fs, exact
        As in `iirlp2mb`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2mb(signal.butter(4, 0.3, output="sos"), 0.3, [0.2, 0.4, 0.6, 0.8], "stop")
    >>> abs(signal.sosfreqz(sos, [0.0, 0.2, 0.3, 0.4, 0.5], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707, 1.   ])
    """
    return transform(sos, transformations.lp2mb(wo, wt, pass_, fs, exact))


def soslp2xn(
    sos: Sections, wo: ArrayLike, wt: ArrayLike, pass_: str = "pass", *, fs: float | None = None
) -> Array:
    """Do as `iirlp2xn` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, pass_, fs
        As in `iirlp2xn`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2xn(signal.butter(4, 0.3, output="sos"), [-0.3, 0.0], [0.4, 0.45])
    >>> abs(signal.sosfreqz(sos, [0.4, 0.45], fs=2)[1]).round(3)
    array([0.707, 1.   ])
    """
    return transform(sos, transformations.lp2xn(wo, wt, pass_, fs))


def sosshiftc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirshiftc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirshiftc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = sosshiftc(signal.butter(4, 0.3, output="sos"), 0, 0.5)
    >>> abs(signal.sosfreqz(sos, [-0.5, 0.2, 0.5, 0.8], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(sos, transformations.shiftc(wo, wt, fs))


def soslp2bpc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2bpc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2bpc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2bpc(signal.butter(4, 0.3, output="sos"), 0.3, [0.2, 0.4])
    >>> abs(signal.sosfreqz(sos, [-0.3, 0.2, 0.3, 0.4], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   , 0.707])
    """
    return transform(sos, transformations.lp2bpc(wo, wt, fs))


def soslp2bsc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2bsc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2bsc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2bsc(signal.butter(4, 0.3, output="sos"), 0.3, [0.2, 0.4])
    >>> abs(signal.sosfreqz(sos, [-0.3, 0.2, 0.3, 0.4], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707])
    """
    return transform(sos, transformations.lp2bsc(wo, wt, fs))


def soslp2mbc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2mbc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2mbc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2mbc(signal.butter(4, 0.3, output="sos"), 0.3, [-0.6, -0.4, 0.1, 0.3])
    >>> abs(signal.sosfreqz(sos, [-0.6, -0.4, 0.1, 0.3], fs=2)[1]).round(3)
    array([0.707, 0.707, 0.707, 0.707])
    """
    return transform(sos, transformations.lp2mbc(wo, wt, fs))


def soslp2xc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirlp2xc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirlp2xc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = soslp2xc(signal.butter(4, 0.3, output="sos"), [-0.3, 0.0], [0.2, 0.3])
    >>> abs(signal.sosfreqz(sos, [0.2, 0.3], fs=2)[1]).round(3)
    array([0.707, 1.   ])
    """
    return transform(sos, transformations.lp2xc(wo, wt, fs))


def sosbpc2bpc(sos: Sections, wo: ArrayLike, wt: ArrayLike, *, fs: float | None = None) -> Array:
    """Do as `iirbpc2bpc` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    wo, wt, fs
        As in `iirbpc2bpc`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = sosbpc2bpc(signal.butter(4, 0.3, output="sos"), [-0.3, 0.3], [0.5, 0.7])
    >>> abs(signal.sosfreqz(sos, [0.5, 0.6, 0.7], fs=2)[1]).round(3)
    array([0.707, 1.   , 0.707])
    """
    return transform(sos, transformations.bpc2bpc(wo, wt, fs))


def sosrateup(sos: Sections, n: ArrayLike) -> Array:
    """Do as `iirrateup` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    n
        As in `iirrateup`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = sosrateup(signal.butter(4, 0.3, output="sos"), 2)
    >>> abs(signal.sosfreqz(sos, [0.0, 0.15, 0.5, 0.85, 1.0], fs=2)[1]).round(3)
    array([1.   , 0.707, 0.   , 0.707, 1.   ])
    """
    return transform(sos, transformations.rateup(n))


def sosftransf(
    sos: Sections, allpass_num: ArrayLike | None = None, allpass_den: ArrayLike | None = None
) -> Array:
    """Do as `iirftransf` does, on biquads.

    Parameters
    ----------
    sos : array_like
        The prototype's biquads, of shape (n, 6).
    allpass_num, allpass_den
        As in `iirftransf`.

    Returns
    -------
    sos : ndarray
        The new filter, ready for ``scipy.signal.sosfilt``.

    Examples
    --------
    >>> sos = sosftransf(signal.butter(4, 0.3, output="sos"), [0, -1], 1)
    >>> abs(signal.sosfreqz(sos, [0.0, 0.7, 1.0], fs=2)[1]).round(3)
    array([0.   , 0.707, 1.   ])
    """
    return transform(sos, mapping_from_coefficients(allpass_num, allpass_den))
