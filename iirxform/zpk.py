"""The transformations on zeros, poles and gain.

Missing zeros are delays, and missing poles sit at the origin. Each result is the same filter
as its ``iir*`` twin's; MATLAB's is not always.

For a result's response use ``k * signal.freqz_zpk(z, p, 1)[1]``, since SciPy 1.17 drops the
imaginary part of ``k``. SciPy's ``zpk2tf`` and ``zpk2sos`` lose the delays.
"""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._forms.roots import transform
from ._interface.overloads import ZpkMove, ZpkMultiband, ZpkPoints, ZpkRepeat
from ._interface.types import Gain, Roots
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
    """Do as `iirshift` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirshift`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2lp` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2lp`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2hp` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2hp`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2bp` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2bp`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2bs` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2bs`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
    """
    return transform(z, p, k, transformations.lp2bs(wo, wt, fs), nargout)


@ZpkMultiband.typed
def zpklp2mb(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    nargout: int = 3,
    fs: float | None = None,
    exact: bool | None = None,
) -> tuple[Any, ...]:
    """Do as `iirlp2mb` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, pass_, fs, exact
        As in `iirlp2mb`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
    """
    return transform(z, p, k, transformations.lp2mb(wo, wt, pass_, fs, exact), nargout)


@ZpkPoints.typed
def zpklp2xn(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    wo: ArrayLike,
    wt: ArrayLike,
    pass_: str = "pass",
    *,
    nargout: int = 3,
    fs: float | None = None,
) -> tuple[Any, ...]:
    """Do as `iirlp2xn` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, pass_, fs
        As in `iirlp2xn`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirshiftc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirshiftc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2bpc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2bpc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2bsc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2bsc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2mbc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2mbc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirlp2xc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirlp2xc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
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
    """Do as `iirbpc2bpc` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    wo, wt, fs
        As in `iirbpc2bpc`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
    """
    return transform(z, p, k, transformations.bpc2bpc(wo, wt, fs), nargout)


@ZpkRepeat.typed
def zpkrateup(
    z: ArrayLike, p: ArrayLike, k: ArrayLike, n: ArrayLike, *, nargout: int = 3
) -> tuple[Any, ...]:
    """Do as `iirrateup` does, on zeros, poles and gain.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    n
        As in `iirrateup`.
    nargout : {3, 4, 5}, optional
        How many of ``z, p, k, allpass_num, allpass_den`` to return.

    Returns
    -------
    z, p, k
        The new filter.
    """
    return transform(z, p, k, transformations.rateup(n), nargout)


def zpkftransf(
    z: ArrayLike,
    p: ArrayLike,
    k: ArrayLike,
    allpass_num: ArrayLike | None = None,
    allpass_den: ArrayLike | None = None,
) -> tuple[Roots, Roots, Gain]:
    """Do as `iirftransf` does, on zeros, poles and gain.

    Every ``zpk*`` function takes missing zeros as delays, and puts missing poles at the
    origin. MATLAB adds no roots for them, and inverts roots outside the unit circle;
    here each root goes to its image, so the result is the ``iir*`` twin's filter.

    Parameters
    ----------
    z, p : array_like
        The prototype's zeros and poles.
    k : float or complex
        Its gain.
    allpass_num, allpass_den
        As in `iirftransf`.

    Returns
    -------
    z, p, k
        The new filter.
    """
    return transform(z, p, k, mapping_from_coefficients(allpass_num, allpass_den))
